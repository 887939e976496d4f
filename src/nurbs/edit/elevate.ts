/** Raising the degree, and bringing several splines to one order and knot vector. */
import { checkInteger } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Curve } from '../curve.js';
import type { Surface } from '../surface.js';
import { MAX_ORDER } from '../validate.js';
import { clampSpline, refineSpline } from './refine.js';
import { mapKnots, withDomain } from './reparametrize.js';
import { editShape, type Direction, type Spline } from './spline.js';

/**
 * The raised spline is the mean of `order` refinements of the old one (Cohen, Lyche and Schumaker, 1985). Every step
 * is a convex combination, so it stays accurate at high orders and with knots a hair apart.
 */
function raiseOnce(spline: Spline): Spline {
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
 * The same shape, clamped, at an order no lower than its own.
 *
 * @internal
 */
export function elevateSpline(spline: Spline, order: number): Spline {
  let raised = clampSpline(spline);
  while (raised.order < order) raised = raiseOnce(raised);
  return raised;
}

/** @internal */
export function highestOrder(splines: readonly Spline[]): number {
  return splines.reduce((most, { order }) => Math.max(most, order), 2);
}

/** The entries of the ascending list `all` that `some` lacks, counting repeats. */
function lacking(all: Float64Array, some: Float64Array): number[] {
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
 * The same shapes with one order and one clamped knot vector on 0..1.
 *
 * @internal
 */
export function makeCompatible(splines: readonly Spline[]): Spline[] {
  const order = highestOrder(splines);
  // Knots that differ only by rounding become one, or each would leave a sliver of a span.
  const grain = 2 ** 46;
  const chosen = new Map([0, 1].map((end) => [end * grain, end]));
  const snap = (knot: number): number => {
    const key = Math.round(knot * grain);
    if (!chosen.has(key)) chosen.set(key, knot);
    return chosen.get(key) ?? knot;
  };
  const raised = splines.map((spline) => mapKnots(withDomain(elevateSpline(spline, order), 0, 1), snap));
  let union = raised[0].knots;
  for (const { knots } of raised) union = Float64Array.from([...union, ...lacking(knots, union)]).sort();
  return raised.map((spline) => refineSpline(spline, lacking(union, spline.knots)));
}

/**
 * Returns the same shape, with the same parameters, at a degree higher by `by`. The result has clamped knots.
 *
 * @throws If the order would pass 16.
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
