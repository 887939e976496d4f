/** Many points of a curve at once. */
import type { FloatArray } from '../math/types.js';
import { spanBasis } from './basis.js';
import { blend, type CurveNet } from './evaluate.js';
import { findSpan } from './knots.js';

/** Fills `out` with an xyz triple for each parameter, all of which must lie in the domain. */
export function fillCurvePoints({ order, knots, homogeneous }: CurveNet, ts: Float64Array, out: FloatArray): void {
  const basis = new Float64Array(order);
  const sum = new Float64Array(4);
  for (let i = 0; i < ts.length; i++) {
    const span = findSpan(knots, order, ts[i]);
    spanBasis(knots, order, span, ts[i], basis);
    blend(homogeneous, 4 * (span - order + 1), basis, 0, order, sum, 0);
    for (let c = 0; c < 3; c++) out[3 * i + c] = sum[c] / sum[3];
  }
}
