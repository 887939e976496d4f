/**
 * The B-spline basis functions that are non-zero in one knot span, and their derivatives, by the Cox–de Boor
 * recurrence. See Piegl and Tiller, The NURBS Book, algorithms A2.2 and A2.3.
 */
import { MAX_ORDER } from './validate.js';

/** Row `d` holds the basis functions of degree `d`. */
const triangle = /* @__PURE__ */ new Float64Array(MAX_ORDER * MAX_ORDER);

/**
 * Applies one step of the recurrence: it reads `degree` functions at offset `from`, and writes the `degree + 1`
 * functions of the next degree at offset `to`.
 */
function raiseDegree(
  knots: Float64Array,
  span: number,
  t: number,
  degree: number,
  rows: Float64Array,
  from: number,
  to: number,
): void {
  let saved = 0;
  for (let j = 0; j < degree; j++) {
    const low = knots[span - degree + 1 + j];
    const high = knots[span + 1 + j];
    const lower = rows[from + j];
    // Dividing first makes the factors exactly 0 and 1 at a knot, and keeps them finite however narrow the span is.
    rows[to + j] = saved + lower * ((high - t) / (high - low));
    saved = lower * ((t - low) / (high - low));
  }
  rows[to + degree] = saved;
}

/**
 * Writes the `order` non-zero basis functions at `t` to `out`, starting at `offset`. The first belongs to control point
 * `span - order + 1`.
 */
export function spanBasis(
  knots: Float64Array,
  order: number,
  span: number,
  t: number,
  out: Float64Array,
  offset = 0,
): void {
  out[offset] = 1;
  for (let degree = 1; degree < order; degree++) raiseDegree(knots, span, t, degree, out, offset, offset);
}

/**
 * Writes the basis functions as {@link spanBasis} does, with their derivatives up to `count`, which must be below
 * `order`. Derivative `k` of function `j` goes to `out[offset + k * order + j]`.
 */
export function spanBasisDerivatives(
  knots: Float64Array,
  order: number,
  span: number,
  t: number,
  count: number,
  out: Float64Array,
  offset = 0,
): void {
  if (count === 0) return spanBasis(knots, order, span, t, out, offset);
  triangle[0] = 1;
  for (let degree = 1; degree < order; degree++) {
    raiseDegree(knots, span, t, degree, triangle, (degree - 1) * MAX_ORDER, degree * MAX_ORDER);
  }
  // Derivative k comes from the basis that is k degrees lower, by taking differences k times.
  for (let k = 0; k <= count; k++) {
    const row = offset + k * order;
    const source = (order - 1 - k) * MAX_ORDER;
    for (let j = 0; j < order - k; j++) out[row + j] = triangle[source + j];
    for (let degree = order - k; degree < order; degree++) {
      let saved = 0;
      for (let j = 0; j < degree; j++) {
        const term = (degree * out[row + j]) / (knots[span + 1 + j] - knots[span - degree + 1 + j]);
        out[row + j] = saved - term;
        saved = term;
      }
      out[row + degree] = saved;
    }
  }
}
