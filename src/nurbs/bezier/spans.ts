/** Single knot spans as rational Bézier nets: extracting them, evaluating them and cutting them. */
import type { CurveNet } from '../evaluate/derivatives.js';

/** One rational Bézier curve, as packed x, y, z, w, and the parameters of the spline that it covers. */
export interface BezierSpan {
  readonly points: Float64Array;
  readonly start: number;
  readonly end: number;
}

/** Sets the xyzw quadruple at `to` to a blend of those at `a` and `b`. It is exact at both ends, and where they agree. */
function mix(points: Float64Array, to: number, a: number, b: number, t: number): void {
  const near = t < 0.5 ? a : b;
  const share = t < 0.5 ? t : t - 1;
  for (let c = 0; c < 4; c++) points[to + c] = points[near + c] + share * (points[b + c] - points[a + c]);
}

/**
 * Turns the `order` control points of one span into its Bézier points, in place, by inserting both its knots to
 * full multiplicity (Boehm, 1980). The points start at `first` and lie `stride` numbers apart.
 */
export function spanToBezier(
  knots: Float64Array,
  order: number,
  span: number,
  points: Float64Array,
  first = 0,
  stride = 4,
): void {
  const start = knots[span];
  const degree = order - 1;
  for (let level = 1; level < degree; level++) {
    for (let i = 0, at = first; i < degree - level; i++, at += stride) {
      const low = knots[span - degree + i + level];
      mix(points, at, at, at + stride, (start - low) / (knots[span + 1 + i] - low));
    }
  }
  for (let level = 1; level < degree; level++) {
    for (let i = degree, at = first + i * stride; i > level; i--, at -= stride) {
      mix(points, at, at - stride, at, (knots[span + 1] - start) / (knots[span + 1 + i - level] - start));
    }
  }
}

/** The non-empty spans of a curve, in order. */
export function bezierSpans({ order, knots, homogeneous }: CurveNet): BezierSpan[] {
  const spans: BezierSpan[] = [];
  for (let span = order - 1; span < knots.length - order; span++) {
    if (knots[span] === knots[span + 1]) continue;
    const points = homogeneous.slice(4 * (span - order + 1), 4 * span + 4);
    spanToBezier(knots, order, span, points);
    spans.push({ points, start: knots[span], end: knots[span + 1] });
  }
  return spans;
}

/** Writes the position at `t`, from 0 to 1, to `out`, by Horner's rule in the Bernstein basis. */
export function bezierPoint(points: Float64Array, t: number, out: Float64Array): void {
  const degree = points.length / 4 - 1;
  const rest = 1 - t;
  // prettier-ignore
  let x = points[0], y = points[1], z = points[2], w = points[3];
  for (let i = 1, factor = 1; i <= degree; i++) {
    factor *= (t * (degree - i + 1)) / i;
    x = x * rest + factor * points[4 * i];
    y = y * rest + factor * points[4 * i + 1];
    z = z * rest + factor * points[4 * i + 2];
    w = w * rest + factor * points[4 * i + 3];
  }
  out[0] = x / w;
  out[1] = y / w;
  out[2] = z / w;
}

/** The part of a Bézier curve from `from` to `to`, where `0 <= from < to <= 1` (de Casteljau, 1959). */
export function bezierSubcurve(points: Float64Array, from: number, to: number): Float64Array {
  const part = points.slice();
  const last = part.length - 4;
  for (let level = 4; to < 1 && level <= last; level += 4) {
    for (let at = last; at >= level; at -= 4) mix(part, at, at - 4, at, to);
  }
  for (let level = 4; from > 0 && level <= last; level += 4) {
    for (let at = 0; at <= last - level; at += 4) mix(part, at, at, at + 4, from / to);
  }
  return part;
}
