/**
 * The part of `@kninnug/constrainautor` that is used. Its own types are TypeScript source that does not compile as a
 * module, so `paths` in tsconfig.json points here instead.
 */
export default class Constrainautor {
  constructor(delaunay: { coords: ArrayLike<number>; triangles: Uint32Array; halfedges: Int32Array });
  /** Flips edges until one joins the two points. Throws if a point or another constraint lies between them. */
  constrainOne(from: number, to: number): number;
  /** Returns a half-edge between the two points. */
  findEdge(from: number, to: number): number;
}
