/** The B-spline basis functions that are not zero in one span, and their derivatives. */
import { MAX_ORDER } from './validate.js';

/** Row `d` holds the basis functions of degree `d`. */
const triangle = /* @__PURE__ */ new Float64Array(MAX_ORDER * MAX_ORDER);

/** Raises `degree` functions at `from` to `degree + 1` functions at `to` (Cox, 1972; de Boor, 1972). */
function raise(
  knots: Float64Array,
  span: number,
  t: number,
  degree: number,
  rows: Float64Array,
  from: number,
  to: number,
): void {
  let carry = 0;
  for (let j = 0; j < degree; j++) {
    const low = knots[span - degree + 1 + j];
    const high = knots[span + 1 + j];
    const lower = rows[from + j];
    // Dividing first makes the shares exactly 0 and 1 at a knot, and finite however narrow the span.
    rows[to + j] = carry + lower * ((high - t) / (high - low));
    carry = lower * ((t - low) / (high - low));
  }
  rows[to + degree] = carry;
}

/** Writes the `order` functions at `t` to `out`, from `offset`. The first belongs to control point `span - order + 1`. */
export function spanBasis(
  knots: Float64Array,
  order: number,
  span: number,
  t: number,
  out: Float64Array,
  offset = 0,
): void {
  out[offset] = 1;
  for (let degree = 1; degree < order; degree++) raise(knots, span, t, degree, out, offset, offset);
}

/**
 * Like {@link spanBasis}, with the derivatives up to `count`, which must be below `order`. Derivative `k` of
 * function `j` goes to `out[offset + k * order + j]`.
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
    raise(knots, span, t, degree, triangle, (degree - 1) * MAX_ORDER, degree * MAX_ORDER);
  }
  // Derivative k is the row k degrees down, differenced k times.
  for (let k = 0; k <= count; k++) {
    const row = offset + k * order;
    const source = (order - 1 - k) * MAX_ORDER;
    for (let j = 0; j < order - k; j++) out[row + j] = triangle[source + j];
    for (let degree = order - k; degree < order; degree++) {
      let carry = 0;
      for (let j = 0; j < degree; j++) {
        const share = (degree * out[row + j]) / (knots[span + 1 + j] - knots[span - degree + 1 + j]);
        out[row + j] = carry - share;
        carry = share;
      }
      out[row + degree] = carry;
    }
  }
}
