/** Even-odd triangulation of contours in a plane, on libtess. */
import libtess from 'libtess';
import { fail } from '../../base/errors.js';

/** The most vertices in a polygon that is not convex. */
export const MAX_POLYGON_VERTICES = 2 ** 16;
/** The most places where the sides of one polygon may cross. */
export const MAX_POLYGON_CROSSINGS = 2 ** 16;

/** A vertex made where two sides cross: a blend of four vertices with lower numbers. The weights add up to 1. */
export interface Crossing {
  readonly vertices: readonly number[];
  readonly weights: readonly number[];
}

/** Triangles that run counter-clockwise in the plane, for packed xy pairs. Crossings are numbered after those. */
export function sweep(
  subject: string,
  plane: Float64Array,
  contourSizes: readonly number[],
): { indices: Uint32Array; crossings: Crossing[] } {
  const count = plane.length / 2;
  if (count > MAX_POLYGON_VERTICES) {
    const rule = `the limit for one that is not convex is ${MAX_POLYGON_VERTICES}`;
    fail('limit-exceeded', subject, `a polygon has ${count} vertices; ${rule}`);
  }
  const indices: number[] = [];
  const crossings: Crossing[] = [];
  const { gluEnum, windingRule } = libtess;
  const tessellator = new libtess.GluTesselator();
  tessellator.gluTessNormal(0, 0, 1);
  tessellator.gluTessProperty(gluEnum.GLU_TESS_WINDING_RULE, windingRule.GLU_TESS_WINDING_ODD);
  // Asking for edge flags rules out fans and strips.
  tessellator.gluTessCallback(gluEnum.GLU_TESS_EDGE_FLAG, () => {});
  tessellator.gluTessCallback(gluEnum.GLU_TESS_VERTEX, (vertex: number) => indices.push(vertex));
  tessellator.gluTessCallback(gluEnum.GLU_TESS_COMBINE, (_: unknown, from: (number | null)[], weights: number[]) => {
    const areCoincident = from[2] === null;
    if (areCoincident) return from[0];
    if (crossings.length === MAX_POLYGON_CROSSINGS) {
      fail('limit-exceeded', subject, `a polygon crosses itself more than ${MAX_POLYGON_CROSSINGS} times, the limit`);
    }
    // A crossing on a side of no length has no weights.
    const shares = Array.from(weights, (weight) => (Number.isFinite(weight) ? weight : 0.25));
    return count + crossings.push({ vertices: [...from] as number[], weights: shares }) - 1;
  });

  tessellator.gluTessBeginPolygon(null);
  let vertex = 0;
  for (const size of contourSizes) {
    tessellator.gluTessBeginContour();
    for (const end = vertex + size; vertex < end; vertex++) {
      tessellator.gluTessVertex([plane[2 * vertex], plane[2 * vertex + 1], 0], vertex);
    }
    tessellator.gluTessEndContour();
  }
  tessellator.gluTessEndPolygon();
  return { indices: Uint32Array.from(indices), crossings };
}
