import { lerpScalar } from '../../math/scalar.js';
import { refineSpline } from '../../nurbs/edit/refine.js';
import { transpose, type Spline } from '../../nurbs/edit/spline.js';
import { breakpoints } from '../../nurbs/knots.js';
import { ControlNet } from './control-net.js';
import { KnotVector } from './knot-vector.js';

function splitSpans({ order, knots, numPoints }: KnotVector, rows: Float64Array, subspans: number): Spline {
  const ends = breakpoints(knots, order);
  const added: number[] = [];
  for (let i = 1; i < ends.length; i++) {
    for (let k = 1; k < subspans; k++) added.push(lerpScalar(ends[i - 1], ends[i], k / subspans));
  }
  return refineSpline({ order, knots, rows, stride: rows.length / numPoints }, added);
}

/** Returns a net of the same surface in which each span that is not empty is split into so many equal `subspans`. */
export function refineNet({ u, v, points, length }: ControlNet, subspans: number): ControlNet {
  const homogeneous = points.slice(0, length);
  for (let at = 0; at < length; at += 4) for (let k = 0; k < 3; k++) homogeneous[at + k] *= points[at + 3];
  const alongU = splitSpans(u, transpose(homogeneous, u.numPoints), subspans);
  const alongV = splitSpans(v, transpose(alongU.rows, v.numPoints), subspans);
  const refined = new ControlNet();
  refined.setPoints(new KnotVector(u.order, alongU.knots), new KnotVector(v.order, alongV.knots), alongV.rows, false);
  return refined;
}
