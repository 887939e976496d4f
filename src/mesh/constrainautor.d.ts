/** The part of the package that is used. Its own types are TypeScript source, which does not compile as a module. */
declare module '@kninnug/constrainautor' {
  export default class Constrainautor {
    constructor(delaunay: { coords: ArrayLike<number>; triangles: Uint32Array; halfedges: Int32Array });
    /** Flips edges until one joins the two points. It throws if a point or another constraint is in the way. */
    constrainOne(from: number, to: number): number;
    findEdge(from: number, to: number): number;
  }
}
