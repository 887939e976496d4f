/** Knot spans as rational Bézier curves: extracting them from a spline, evaluating them and taking parts of them. */
import type { CurveNet, SurfaceNet } from '../evaluate/derivatives.js';

/** One span of a spline as a rational Bézier curve, packed as x, y, z, w, and the interval that it covers. */
export interface BezierSpan {
  readonly points: Float64Array;
  readonly start: number;
  readonly end: number;
}

/**
 * Interpolates the homogeneous points at offsets `a` and `b`, and stores the result at offset `to`. The result is exact
 * at both ends, and in any coordinate in which the points agree.
 */
function lerpPoints(points: Float64Array, to: number, a: number, b: number, t: number): void {
  const nearer = t < 0.5 ? a : b;
  const fraction = t < 0.5 ? t : t - 1;
  for (let c = 0; c < 4; c++) points[to + c] = points[nearer + c] + fraction * (points[b + c] - points[a + c]);
}

/**
 * Turns the `order` control points of one span into its Bézier points, in place, by inserting both its knots to full
 * multiplicity (Boehm, "Inserting new knots into B-spline curves", 1980). The points start at `first` and lie `stride`
 * numbers apart.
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
      lerpPoints(points, at, at, at + stride, (start - low) / (knots[span + 1 + i] - low));
    }
  }
  for (let level = 1; level < degree; level++) {
    for (let i = degree, at = first + i * stride; i > level; i--, at -= stride) {
      lerpPoints(points, at, at - stride, at, (knots[span + 1] - start) / (knots[span + 1 + i - level] - start));
    }
  }
}

/**
 * Writes the Bézier points of one pair of a surface's spans to `out`, from `offset` on, with u varying fastest. Both
 * measuring and meshing get their patches from here.
 */
export function extractPatch(net: SurfaceNet, uSpan: number, vSpan: number, out: Float64Array, offset = 0): void {
  const { uOrder, vOrder, uKnots, vKnots, numColumns, homogeneous } = net;
  const rowSize = 4 * uOrder;
  for (let row = 0; row < vOrder; row++) {
    const first = 4 * ((vSpan - vOrder + 1 + row) * numColumns + uSpan - uOrder + 1);
    for (let k = 0; k < rowSize; k++) out[offset + row * rowSize + k] = homogeneous[first + k];
    spanToBezier(uKnots, uOrder, uSpan, out, offset + row * rowSize);
  }
  for (let k = 0; k < rowSize; k += 4) spanToBezier(vKnots, vOrder, vSpan, out, offset + k, rowSize);
}

/** Returns the non-empty spans of a curve, in order. */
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
  const complement = 1 - t;
  // prettier-ignore
  let x = points[0], y = points[1], z = points[2], w = points[3];
  for (let i = 1, factor = 1; i <= degree; i++) {
    factor *= (t * (degree - i + 1)) / i;
    x = x * complement + factor * points[4 * i];
    y = y * complement + factor * points[4 * i + 1];
    z = z * complement + factor * points[4 * i + 2];
    w = w * complement + factor * points[4 * i + 3];
  }
  out[0] = x / w;
  out[1] = y / w;
  out[2] = z / w;
}

/** Returns the part of a Bézier curve between `0 <= from < to <= 1`, by de Casteljau's algorithm. */
export function bezierSubcurve(points: Float64Array, from: number, to: number): Float64Array {
  const part = points.slice();
  const last = part.length - 4;
  for (let level = 4; to < 1 && level <= last; level += 4) {
    for (let at = last; at >= level; at -= 4) lerpPoints(part, at, at - 4, at, to);
  }
  for (let level = 4; from > 0 && level <= last; level += 4) {
    for (let at = 0; at <= last - level; at += 4) lerpPoints(part, at, at, at + 4, from / to);
  }
  return part;
}
