/** Degree elevation, and making several splines compatible: giving them one order and one knot vector. */
import { checkInteger } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Curve } from '../curve.js';
import type { Surface } from '../surface.js';
import { MAX_ORDER } from '../validate.js';
import { clampSpline, refineSpline } from './refine.js';
import { mapKnots, withDomain } from './reparametrize.js';
import { editShape, type Direction, type Spline } from './spline.js';

/** Knots on 0 to 1 merge if they round to the same multiple of 1 / this. A smaller value moves the shapes more. */
const KNOT_RESOLUTION = 2 ** 46;

/**
 * Raises the degree by 1. The result is the mean of `order` refinements of the spline (Cohen, Lyche and Schumaker,
 * "Algorithms for degree-raising of splines", 1985). Every step is a convex combination, so it stays accurate at high
 * orders and with nearly equal knots.
 */
function elevateOnce(spline: Spline): Spline {
  const { order, stride } = spline;
  const knots: number[] = [];
  const missing = Array.from({ length: order }, (): number[] => []);
  for (let first = 0, next = 1; first < spline.knots.length; first = next++) {
    const knot = spline.knots[first];
    while (spline.knots[next] === knot) next++;
    // Refinement j has all the new knots but those whose index is j + 1, modulo the order.
    for (let k = next - first + 1; k < order; k++) missing[(knots.length - 1 + k) % order].push(knot);
    for (let k = first; k <= next; k++) knots.push(knot);
  }
  const count = knots.length - order - 1;
  const rows = new Float64Array(count * stride);
  missing.forEach((added, j) => {
    const refined = refineSpline(spline, added).rows;
    for (let i = 0; i < count; i++) {
      const shift = Math.ceil((i - j) / order) * stride;
      for (let c = i * stride; c < (i + 1) * stride; c++) rows[c] += (refined[c - shift] - rows[c]) / (j + 1);
    }
  });
  return { order: order + 1, knots: Float64Array.from(knots), rows, stride };
}

/**
 * Returns the same shape with clamped knots, elevated to `order` if its own is lower.
 *
 * @internal
 */
export function elevateSpline(spline: Spline, order: number): Spline {
  let raised = clampSpline(spline);
  while (raised.order < order) raised = elevateOnce(raised);
  return raised;
}

/** @internal */
export function highestOrder(splines: readonly Spline[]): number {
  return splines.reduce((highest, { order }) => Math.max(highest, order), 2);
}

/** Returns the entries of the ascending list `all` that are missing from `some`, counting multiplicity. */
function missingKnots(all: Float64Array, some: Float64Array): number[] {
  const absent: number[] = [];
  let at = 0;
  for (const knot of all) {
    while (some[at] < knot) at++;
    if (some[at] === knot) at++;
    else absent.push(knot);
  }
  return absent;
}

/**
 * Returns the same shapes with a common order and a common clamped knot vector on 0 to 1.
 *
 * @internal
 */
export function makeCompatible(splines: readonly Spline[]): Spline[] {
  const order = highestOrder(splines);
  // Knots that differ only by rounding are merged, since each pair would otherwise leave a tiny span.
  const chosen = new Map([0, 1].map((end) => [end * KNOT_RESOLUTION, end]));
  const snap = (knot: number): number => {
    const key = Math.round(knot * KNOT_RESOLUTION);
    if (!chosen.has(key)) chosen.set(key, knot);
    return chosen.get(key) ?? knot;
  };
  const raised = splines.map((spline) => mapKnots(withDomain(elevateSpline(spline, order), 0, 1), snap));
  let union = raised[0].knots;
  for (const { knots } of raised) union = Float64Array.from([...union, ...missingKnots(knots, union)]).sort();
  return raised.map((spline) => refineSpline(spline, missingKnots(union, spline.knots)));
}

/**
 * Returns the same shape, with the same parameters, at a degree higher by `by`, which is 1 by default. The result has
 * clamped knots.
 *
 * @throws If the order would pass 16.
 * @example
 * const quartic = elevateDegree(curve); // If `curve` is a cubic.
 * const raised = elevateDegree(surface, 'v', 2);
 * @category Editing
 */
export function elevateDegree(curve: Curve, by?: number): Curve;
export function elevateDegree(surface: Surface, direction: Direction, by?: number): Surface;
export function elevateDegree(shape: Curve | Surface, ...args: unknown[]): Curve | Surface {
  const subject = 'elevateDegree';
  return editShape(subject, shape, args, (spline, by = 1) => {
    const order = spline.order + checkInteger(subject, 'by', by, 0);
    if (order > MAX_ORDER) fail('invalid-order', subject, `the order would be ${order}; the limit is ${MAX_ORDER}`);
    return elevateSpline(spline, order);
  });
}
