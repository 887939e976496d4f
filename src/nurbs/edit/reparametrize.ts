/** Reparametrisations, which change a spline's parameter but not its shape. */
import { lerpScalar } from '../../math/scalar.js';
import { domainOf } from '../knots.js';
import type { Spline } from './spline.js';

/**
 * Applies an increasing function to the knots. Distinct knots stay distinct, even where rounding would merge them, and
 * the end of the domain is exactly the value that `map` gives it.
 *
 * @internal
 */
export function mapKnots(spline: Spline, map: (knot: number) => number): Spline {
  const old = spline.knots;
  const knots = old.map(map);
  const end = knots.length - spline.order;
  const minSeparation = (knot: number): number => Math.max(Math.abs(knot) * Number.EPSILON, 1e-100);
  const separate = (i: number, step: number): void => {
    const neighbour = knots[i - step];
    if (old[i] === old[i - step]) knots[i] = neighbour;
    else if ((knots[i] - neighbour) * step <= 0) knots[i] = neighbour + step * minSeparation(neighbour);
  };
  for (let i = spline.order; i < end; i++) separate(i, 1);
  for (let i = end + 1; i < knots.length; i++) separate(i, 1);
  for (let i = end - 1; i >= 0; i--) separate(i, -1);
  return { ...spline, knots };
}

/**
 * Maps a spline's domain linearly onto `start` to `end`.
 *
 * @internal
 */
export function withDomain(spline: Spline, start: number, end: number): Spline {
  const [from, to] = domainOf(spline.knots, spline.order);
  if (from === start && to === end) return spline;
  return mapKnots(spline, (knot) => lerpScalar(start, end, (knot - from) / (to - from)));
}

/**
 * Returns the same spline with its direction reversed, over the same domain.
 *
 * @internal
 */
export function reverseSpline({ order, knots, rows, stride }: Spline): Spline {
  const reversed = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at += stride) {
    reversed.set(rows.subarray(at, at + stride), rows.length - stride - at);
  }
  const mirrored = { order, knots: knots.map((knot) => 0 - knot).reverse(), rows: reversed, stride };
  return withDomain(mirrored, ...domainOf(knots, order));
}

/**
 * Multiplies the last weight of a clamped curve on 0 to 1 by `ratio`, and keeps the first. The parameter changes by a
 * Möbius map, and the shape does not change (Lee and Lucian, "Möbius reparametrizations of rational B-splines", 1991).
 *
 * @internal
 */
export function scaleEndWeight(spline: Spline, ratio: number): Spline {
  const { order, rows } = spline;
  const root = ratio ** (1 / (order - 1));
  const { knots } = mapKnots(spline, (t) => t / (t + root * (1 - t)));
  const factor = (index: number): number =>
    knots.subarray(index + 1, index + order).reduce((product, s) => product * lerpScalar(1, root, s), 1);
  return { ...spline, knots, rows: rows.map((value, at) => value * factor(at >> 2)) };
}
