/** A surface's four borders, as curves. */
import { boxDiagonal } from '../../math/box.js';
import type { BoundingBox } from '../../base/types.js';
import { spanToBezier } from '../../nurbs/bezier/spans.js';
import { hullBox } from '../../nurbs/control-points.js';
import type { CurveNet, SurfaceNet } from '../../nurbs/evaluate/derivatives.js';
import { domainOf, findSpan } from '../../nurbs/knots.js';
import type { Surface } from '../../nurbs/surface.js';
import { coincide } from './chords.js';
import { negligibleOn } from '../uniform/grid.js';
import { scratch } from '../cdt/scratch.js';

/** The border at the start (`end` 0) or end (1) of u (`direction` 0) or v (1). On a clamped surface it is exact. */
export function borderCurve(net: SurfaceNet, direction: number, end: number): CurveNet {
  const { uOrder, vOrder, uKnots, vKnots, numColumns, numRows } = net;
  const [knots, order, step, stride] = direction ? [vKnots, vOrder, numColumns, 1] : [uKnots, uOrder, 1, numColumns];
  const span = findSpan(knots, order, domainOf(knots, order)[end]);
  const homogeneous = scratch(Float64Array, 4 * (direction ? numColumns : numRows));
  const across = scratch(Float64Array, 4 * order);
  for (let i = 0; i < homogeneous.length; i += 4) {
    const first = i * stride + 4 * step * (span - order + 1);
    for (let k = 0; k < across.length; k++) across[k] = net.homogeneous[first + step * (k & ~3) + (k & 3)];
    spanToBezier(knots, order, span, across);
    for (let c = 0; c < 4; c++) homogeneous[i + c] = across[end * (across.length - 4) + c];
  }
  return direction ? { order: uOrder, knots: uKnots, homogeneous } : { order: vOrder, knots: vKnots, homogeneous };
}

/** Whether two borders have the same control points, and weights in proportion. */
export function isSeam(a: Float64Array, b: Float64Array, slack: number): boolean {
  for (let i = 0; i < a.length; i += 4) {
    if (!coincide(a, i, i, slack, b) || Math.abs((a[i + 3] * b[3]) / (b[i + 3] * a[3]) - 1) > 1e-7) return false;
  }
  return true;
}

/** The boxes of the borders, in the order of `boundaryLimits`. A pole or a seam is no other patch's, and has none. */
export function sharedBorders(surface: Surface): (BoundingBox | null)[] {
  if (surface.trimLoops.length > 0) return [];
  const negligible = negligibleOn(surface);
  const curves = [0, 1, 1, 0].map((end, side) => borderCurve(surface, 1 - (side & 1), end).homogeneous);
  return curves.map((curve, side) => {
    const box = hullBox(curve);
    return boxDiagonal(box) <= negligible || isSeam(curve, curves[side ^ 2], negligible) ? null : box;
  });
}
