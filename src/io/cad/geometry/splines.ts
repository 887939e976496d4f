/** Makes B-spline curves and surfaces from a file's data, which may repeat a knot more often than the kernel allows. */
import type { Curve } from '../../../nurbs/curve.js';
import { splineCurve, transpose, type Spline } from '../../../nurbs/edit/spline.js';
import { Surface } from '../../../nurbs/surface.js';
import { checkOrder } from '../../../nurbs/validate.js';
import { reject } from '../report.js';

/** The order and the full knot vector of a curve, or of a surface in one direction. */
export interface KnotVector {
  readonly order: number;
  readonly knots: ArrayLike<number>;
}

/** Removes each knot that exceeds the allowed multiplicity, with the control point that it makes redundant. */
function withoutExcessKnots({ order, knots }: KnotVector, rows: Float64Array, stride: number): Spline {
  checkOrder('B-spline', 'order', order);
  const count = rows.length / stride;
  if (knots.length !== count + order) {
    reject(`${count} control points of degree ${order - 1} need ${count + order} knots, but there are ${knots.length}`);
  }
  const excess = new Set<number>();
  for (let i = 0; i < count; i++) {
    const isInside = knots[i] > knots[order - 1] && knots[i] < knots[count];
    if (knots[i] === knots[i + (isInside ? order - 1 : order)]) excess.add(i);
  }
  if (excess.size === 0) return { order, knots: new Float64Array(knots), rows, stride };
  return {
    order,
    knots: new Float64Array(knots).filter((_, i) => !excess.has(i)),
    rows: rows.filter((_, at) => !excess.has(Math.floor(at / stride))),
    stride,
  };
}

/** Makes a curve from homogeneous control points that are packed as x, y, z, w. */
export function bSplineCurve(knots: KnotVector, points: Float64Array): Curve {
  return splineCurve(withoutExcessKnots(knots, points, 4), 'B-spline');
}

/** Makes a surface from packed homogeneous control points, in rows of `numColumns` along u. */
export function bSplineSurface(u: KnotVector, v: KnotVector, points: Float64Array, numColumns: number): Surface {
  const alongV = withoutExcessKnots(v, points, 4 * numColumns);
  const numRows = alongV.knots.length - v.order;
  const alongU = withoutExcessKnots(u, transpose(alongV.rows, numColumns), 4 * numRows);
  return new Surface(
    {
      uOrder: u.order,
      vOrder: v.order,
      numColumns: alongU.knots.length - u.order,
      numRows,
      controlPoints: transpose(alongU.rows, numRows),
      uKnots: alongU.knots,
      vKnots: alongV.knots,
    },
    'B-spline',
  );
}
