/**
 * Points and derivatives of a curve or surface at one parameter, written to packed arrays. Nothing here checks its
 * arguments. See Piegl and Tiller, The NURBS Book, algorithms A3.2, A3.6, A4.2 and A4.4.
 */
import { spanBasis, spanBasisDerivatives } from '../basis.js';
import { findSpan } from '../knots.js';
import { MAX_ORDER } from '../validate.js';

/** The fields of a curve that evaluation needs. */
export interface CurveNet {
  readonly order: number;
  readonly knots: Float64Array;
  readonly homogeneous: Float64Array;
}

/** The fields of a surface that evaluation needs. */
export interface SurfaceNet {
  readonly uOrder: number;
  readonly vOrder: number;
  readonly numColumns: number;
  readonly numRows: number;
  readonly uKnots: Float64Array;
  readonly vKnots: Float64Array;
  readonly homogeneous: Float64Array;
}

/** The highest derivative that may be asked for. Beyond it, factorials swamp double precision. */
export const MAX_DERIVATIVE = 64;

const uBasis = /* @__PURE__ */ new Float64Array(MAX_ORDER * MAX_ORDER);
const vBasis = /* @__PURE__ */ new Float64Array(MAX_ORDER * MAX_ORDER);
const rowSums = /* @__PURE__ */ new Float64Array(4 * MAX_ORDER);
/** The homogeneous derivatives. The one taken `i` times by u and `j` times by v starts at `4 * (i * MAX_ORDER + j)`. */
const sums = /* @__PURE__ */ new Float64Array(4 * MAX_ORDER * MAX_ORDER);

/**
 * Writes a linear combination of `count` consecutive homogeneous points to `out[at]`. The points start at
 * `points[first]`, and their coefficients at `basis[offset]`.
 */
export function blend(
  points: Float64Array,
  first: number,
  basis: Float64Array,
  offset: number,
  count: number,
  out: Float64Array,
  at: number,
): void {
  let x = 0;
  let y = 0;
  let z = 0;
  let w = 0;
  for (let j = 0, p = first; j < count; j++, p += 4) {
    const b = basis[offset + j];
    x += b * points[p];
    y += b * points[p + 1];
    z += b * points[p + 2];
    w += b * points[p + 3];
  }
  out[at] = x;
  out[at + 1] = y;
  out[at + 2] = z;
  out[at + 3] = w;
}

/** Writes the Euclidean position of a linear combination of homogeneous points. */
function blendToPosition(
  points: Float64Array,
  first: number,
  basis: Float64Array,
  count: number,
  out: Float64Array,
): void {
  blend(points, first, basis, 0, count, sums, 0);
  out[0] = sums[0] / sums[3];
  out[1] = sums[1] / sums[3];
  out[2] = sums[2] / sums[3];
}

/**
 * Computes derivative (i, j) of the rational shape from the homogeneous derivatives in `sums`, by Leibniz's rule. Those
 * are zero beyond (`uHighest`, `vHighest`). The lower derivatives must already be in `out`, in rows of `stride`.
 */
function rationalDerivative(
  i: number,
  j: number,
  uHighest: number,
  vHighest: number,
  out: Float64Array,
  stride: number,
): void {
  const source = 4 * (i * MAX_ORDER + j);
  const isNonZero = i <= uHighest && j <= vHighest;
  let x = isNonZero ? sums[source] : 0;
  let y = isNonZero ? sums[source + 1] : 0;
  let z = isNonZero ? sums[source + 2] : 0;
  for (let a = 0, uBinomial = 1; a <= i && a <= uHighest; uBinomial = (uBinomial * (i - a)) / ++a) {
    for (let b = 0, binomial = uBinomial; b <= j && b <= vHighest; binomial = (binomial * (j - b)) / ++b) {
      if (a + b === 0) continue;
      const factor = binomial * sums[4 * (a * MAX_ORDER + b) + 3];
      const lower = 3 * ((i - a) * stride + j - b);
      x -= factor * out[lower];
      y -= factor * out[lower + 1];
      z -= factor * out[lower + 2];
    }
  }
  const at = 3 * (i * stride + j);
  out[at] = x / sums[3];
  out[at + 1] = y / sums[3];
  out[at + 2] = z / sums[3];
}

/** Writes the point and its first `count` derivatives to `out` as xyz triples. */
export function evaluateCurve(
  { order, knots, homogeneous }: CurveNet,
  t: number,
  count: number,
  out: Float64Array,
  span = findSpan(knots, order, t),
): void {
  if (count === 0) {
    spanBasis(knots, order, span, t, uBasis);
    return blendToPosition(homogeneous, 4 * (span - order + 1), uBasis, order, out);
  }
  const highest = Math.min(count, order - 1);
  spanBasisDerivatives(knots, order, span, t, highest, uBasis);
  for (let k = 0; k <= highest; k++) blend(homogeneous, 4 * (span - order + 1), uBasis, k * order, order, sums, 4 * k);
  for (let k = 0; k <= count; k++) rationalDerivative(0, k, 0, highest, out, 0);
}

/**
 * Writes the derivative `i` times by u and `j` times by v to `out[3 * (i * (count + 1) + j)]`, for every `i` and `j` up
 * to `count` whose sum is at most `maxTotal`.
 */
export function evaluateSurface(
  { uOrder, vOrder, numColumns, uKnots, vKnots, homogeneous }: SurfaceNet,
  u: number,
  v: number,
  count: number,
  out: Float64Array,
  uSpan = findSpan(uKnots, uOrder, u),
  vSpan = findSpan(vKnots, vOrder, v),
  maxTotal = count,
): void {
  const uHighest = Math.min(count, uOrder - 1);
  const vHighest = Math.min(count, vOrder - 1);
  spanBasisDerivatives(uKnots, uOrder, uSpan, u, uHighest, uBasis);
  spanBasisDerivatives(vKnots, vOrder, vSpan, v, vHighest, vBasis);
  const corner = (vSpan - vOrder + 1) * numColumns + uSpan - uOrder + 1;
  for (let i = 0; i <= uHighest; i++) {
    for (let row = 0; row < vOrder; row++) {
      blend(homogeneous, 4 * (corner + row * numColumns), uBasis, i * uOrder, uOrder, rowSums, 4 * row);
    }
    if (count === 0) return blendToPosition(rowSums, 0, vBasis, vOrder, out);
    for (let j = 0; j <= vHighest && i + j <= maxTotal; j++) {
      blend(rowSums, 0, vBasis, j * vOrder, vOrder, sums, 4 * (i * MAX_ORDER + j));
    }
  }
  for (let i = 0; i <= count; i++) {
    for (let j = 0; j <= count && i + j <= maxTotal; j++) rationalDerivative(i, j, uHighest, vHighest, out, count + 1);
  }
}
