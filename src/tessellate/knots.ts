/** What the meshers need to know of a knot vector. */
import type { SurfaceNet } from '../nurbs/evaluate/derivatives.js';
import { breakpoints } from '../nurbs/knots.js';

/** A parametric direction: 0 for u and 1 for v. It indexes every pair that has an entry for each. */
export type Direction = 0 | 1;
export const U = 0;
export const V = 1;
export const DIRECTIONS: readonly Direction[] = [U, V];

/** Returns the knots and the order of a surface in one direction. */
export function basisAlong(net: SurfaceNet, direction: Direction): { knots: Float64Array; order: number } {
  return direction === U ? { knots: net.uKnots, order: net.uOrder } : { knots: net.vKnots, order: net.vOrder };
}

/**
 * Returns the interior knots whose multiplicity reaches the degree. The shape is only C⁰ there, and may have a kink.
 */
export function c0Knots(knots: Float64Array, order: number): number[] {
  const [start, end] = [knots[order - 1], knots[knots.length - order]];
  const found = [];
  for (let i = order; i < knots.length - order; i++) {
    if (knots[i] === knots[i + order - 2] && knots[i] > start && knots[i] < end) found.push(knots[i]);
  }
  return found;
}

/** Returns parameters that divide each span into `count` equal segments. Below 1, each segment covers several spans. */
export function divideSpans(knots: Float64Array, order: number, count: number): number[] {
  const breaks = breakpoints(knots, order);
  const parameters = [];
  for (let i = 0; i + 1 < breaks.length; i += Math.ceil(1 / count)) {
    for (let k = 0; k < count; k++) parameters.push(breaks[i] + ((breaks[i + 1] - breaks[i]) * k) / count);
  }
  parameters.push(breaks[breaks.length - 1]);
  return parameters;
}
