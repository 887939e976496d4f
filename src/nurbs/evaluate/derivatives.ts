/** Points and derivatives at one parameter, written to packed arrays. Nothing here checks its arguments. */
import { spanBasisDerivatives } from '../basis.js';
import { findSpan } from '../knots.js';
import { MAX_ORDER } from '../validate.js';

/** The numbers that define a curve. */
export interface CurveNet {
  readonly order: number;
  readonly knots: Float64Array;
  readonly homogeneous: Float64Array;
}

/** The numbers that define a surface. */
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
/** Homogeneous derivatives: (i, j) is at `4 * (i * MAX_ORDER + j)`. */
const sums = /* @__PURE__ */ new Float64Array(4 * MAX_ORDER * MAX_ORDER);

/** Sums `count` consecutive xyzw quadruples from `points[first]`, weighted by `basis` from `offset`. */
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

/**
 * Turns the homogeneous derivatives in `sums`, which are zero past (`uMost`, `vMost`), into derivative (i, j) of
 * the shape by Leibniz's rule. The lower derivatives must already be in `out`, in rows of `stride`.
 */
function project(i: number, j: number, uMost: number, vMost: number, out: Float64Array, stride: number): void {
  const own = 4 * (i * MAX_ORDER + j);
  const known = i <= uMost && j <= vMost;
  let x = known ? sums[own] : 0;
  let y = known ? sums[own + 1] : 0;
  let z = known ? sums[own + 2] : 0;
  for (let a = 0, uWays = 1; a <= i && a <= uMost; uWays = (uWays * (i - a)) / ++a) {
    for (let b = 0, ways = uWays; b <= j && b <= vMost; ways = (ways * (j - b)) / ++b) {
      if (a + b === 0) continue;
      const factor = ways * sums[4 * (a * MAX_ORDER + b) + 3];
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
  const most = Math.min(count, order - 1);
  spanBasisDerivatives(knots, order, span, t, most, uBasis);
  for (let k = 0; k <= most; k++) blend(homogeneous, 4 * (span - order + 1), uBasis, k * order, order, sums, 4 * k);
  for (let k = 0; k <= count; k++) project(0, k, 0, most, out, 0);
}

/**
 * Writes the derivative `i` times by u and `j` times by v to `out[3 * (i * (count + 1) + j)]`, for every `i` and
 * `j` up to `count` whose sum is at most `total`.
 */
export function evaluateSurface(
  { uOrder, vOrder, numColumns, uKnots, vKnots, homogeneous }: SurfaceNet,
  u: number,
  v: number,
  count: number,
  out: Float64Array,
  uSpan = findSpan(uKnots, uOrder, u),
  vSpan = findSpan(vKnots, vOrder, v),
  total = count,
): void {
  const uMost = Math.min(count, uOrder - 1);
  const vMost = Math.min(count, vOrder - 1);
  spanBasisDerivatives(uKnots, uOrder, uSpan, u, uMost, uBasis);
  spanBasisDerivatives(vKnots, vOrder, vSpan, v, vMost, vBasis);
  const corner = (vSpan - vOrder + 1) * numColumns + uSpan - uOrder + 1;
  for (let i = 0; i <= uMost; i++) {
    for (let row = 0; row < vOrder; row++) {
      blend(homogeneous, 4 * (corner + row * numColumns), uBasis, i * uOrder, uOrder, rowSums, 4 * row);
    }
    for (let j = 0; j <= vMost && i + j <= total; j++) {
      blend(rowSums, 0, vBasis, j * vOrder, vOrder, sums, 4 * (i * MAX_ORDER + j));
    }
  }
  for (let i = 0; i <= count; i++) {
    for (let j = 0; j <= count && i + j <= total; j++) project(i, j, uMost, vMost, out, count + 1);
  }
}
