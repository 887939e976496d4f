/** Knot vectors: constructing them, and locating a parameter in them. */
import { checkFinite } from '../base/check.js';
import { fail } from '../base/errors.js';
import { clamp } from '../math/scalar.js';
import { checkOrder, checkPointCount } from './validate.js';

/**
 * The first and last parameter of a curve, or of a surface in one direction.
 *
 * @category Curves and surfaces
 */
export type Domain = readonly [start: number, end: number];

/** The greatest number of control points for which a knot vector is constructed. */
const MAX_POINTS = 2 ** 24;

/**
 * Returns evenly spaced knots for `count` control points, with the domain 0 to 1. A curve with these knots does not
 * pass through its first and last control points.
 *
 * @example
 * uniformKnots(4, 3); // -1, -0.5, 0, 0.5, 1, 1.5, 2
 * @category Curves and surfaces
 */
export function uniformKnots(count: number, order: number): Float64Array {
  checkPointCount('knot vector', 'count', count, checkOrder('knot vector', 'order', order));
  if (count > MAX_POINTS) fail('limit-exceeded', 'knot vector', `count = ${count}; the limit is ${MAX_POINTS}`);
  return Float64Array.from({ length: count + order }, (_, i) => (i - order + 1) / (count - order + 1));
}

/**
 * Returns evenly spaced knots from 0 to 1 whose ends repeat `order` times, so that a curve passes through its first and
 * last control points.
 *
 * @example
 * clampedKnots(4, 3); // 0, 0, 0, 0.5, 1, 1, 1
 * @category Curves and surfaces
 */
export function clampedKnots(count: number, order: number): Float64Array {
  return uniformKnots(count, order).map((knot) => clamp(knot, 0, 1));
}

export function domainOf(knots: Float64Array, order: number): Domain {
  return Object.freeze([knots[order - 1], knots[knots.length - order]] as const);
}

/** Checks that `t` lies in the domain. If it is outside by no more than a rounding error, it is clamped. */
export function checkParameter(subject: string, field: string, t: number, domain: Domain): number {
  const start = domain[0];
  const end = domain[1];
  if (t >= start && t <= end && typeof t === 'number') return t;
  checkFinite(subject, field, t);
  const epsilon = 1e-12 * (end - start) + 4 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end));
  if (t < start - epsilon || t > end + epsilon) {
    fail('outside-domain', subject, `${field} = ${t} is outside the domain, ${start} to ${end}`);
  }
  return clamp(t, start, end);
}

/**
 * Returns the index `i` of the non-empty span with `knots[i] <= t < knots[i + 1]`, or with `knots[i] < t <= knots[i +
 * 1]` if `fromBelow` is set. At an end of the domain it returns the span inside. `t` must lie in the domain. See Piegl
 * and Tiller, The NURBS Book, algorithm A2.1.
 */
export function findSpan(knots: Float64Array, order: number, t: number, fromBelow = false): number {
  let low = order - 1;
  let high = knots.length - order;
  const below = t >= knots[high] || (fromBelow && t > knots[low]);
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (below ? t <= knots[middle] : t < knots[middle]) high = middle;
    else low = middle;
  }
  return low;
}

/**
 * Returns the `2 · order` knots that define one span, translated so that `origin` is 0 and scaled so that the span has
 * width 1. The span's index in the result is `order - 1`. Derivatives with respect to such knots neither overflow nor
 * underflow, whatever the size of the domain.
 */
export function spanKnots(knots: Float64Array, order: number, span: number, origin: number): Float64Array {
  const width = knots[span + 1] - knots[span];
  const localKnots = knots.slice(span - order + 1, span + order + 1);
  for (let i = 0; i < localKnots.length; i++) localKnots[i] = clamp((localKnots[i] - origin) / width, -1e300, 1e300);
  return localKnots;
}

/**
 * Returns the direction, 1 or -1, from the origin of some {@link spanKnots} toward the middle of their span. A Taylor
 * series taken in the other direction could pass a stationary point at the nearer knot, where the tangent reverses.
 */
export function directionIntoSpan(localKnots: Float64Array): number {
  return localKnots[localKnots.length / 2] < 0.5 ? -1 : 1;
}

/** Returns the distinct knots of the domain, including both ends. */
export function breakpoints(knots: Float64Array, order: number): number[] {
  const values = [knots[order - 1]];
  for (let i = order; i <= knots.length - order; i++) if (knots[i] > knots[i - 1]) values.push(knots[i]);
  return values;
}
