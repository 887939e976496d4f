/** Triangulates contours in a plane by the even-odd rule, with libtess, a port of the GLU sweep-line tessellator. */
import libtess from 'libtess';
import { fail } from '../../base/errors.js';

/** The most vertices in a polygon that is not convex. */
const MAX_POLYGON_VERTICES = 2 ** 16;
/** The most points at which the edges of one polygon may cross. */
const MAX_POLYGON_CROSSINGS = 2 ** 16;

/** A vertex that was added where two edges cross, as a weighted sum of their ends. */
export interface Crossing {
  /** The indices of the four ends, which are all below the crossing's own. */
  readonly vertices: readonly number[];
  /** The weight of each end. They add up to 1. */
  readonly weights: readonly number[];
}

/** Returns counter-clockwise triangles for packed xy pairs. Crossings are numbered after the given vertices. */
export function sweep(
  subject: string,
  points: Float64Array,
  contourSizes: readonly number[],
): { indices: Uint32Array; crossings: Crossing[] } {
  const count = points.length / 2;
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
    // libtess gives no finite weights for a crossing on an edge of zero length.
    const finiteWeights = Array.from(weights, (weight) => (Number.isFinite(weight) ? weight : 0.25));
    return count + crossings.push({ vertices: [...from] as number[], weights: finiteWeights }) - 1;
  });

  tessellator.gluTessBeginPolygon(null);
  let vertex = 0;
  for (const size of contourSizes) {
    tessellator.gluTessBeginContour();
    for (const end = vertex + size; vertex < end; vertex++) {
      tessellator.gluTessVertex([points[2 * vertex], points[2 * vertex + 1], 0], vertex);
    }
    tessellator.gluTessEndContour();
  }
  tessellator.gluTessEndPolygon();
  return { indices: Uint32Array.from(indices), crossings };
}
