/** The part of libtess that is used here. The package has no types of its own. */
declare module 'libtess' {
  interface Tessellator {
    gluTessProperty(which: number, value: number): void;
    gluTessNormal(x: number, y: number, z: number): void;
    gluTessCallback(which: number, callback: (...args: never[]) => unknown): void;
    gluTessBeginPolygon(data: null): void;
    gluTessBeginContour(): void;
    gluTessVertex(coordinates: number[], data: unknown): void;
    gluTessEndContour(): void;
    gluTessEndPolygon(): void;
  }
  const libtess: {
    GluTesselator: new () => Tessellator;
    gluEnum: Record<`GLU_TESS_${'VERTEX' | 'COMBINE' | 'EDGE_FLAG' | 'WINDING_RULE'}`, number>;
    windingRule: { GLU_TESS_WINDING_ODD: number };
  };
  export default libtess;
}
