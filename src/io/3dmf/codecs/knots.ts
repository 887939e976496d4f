/** Knots and weights on their way from a file, whose rules are looser than the library's, and on their way to one. */
import type { Domain } from '../../../nurbs/knots.js';

/** A run of a spline's control points, with the knots that go with it. */
export interface Stretch {
  first: number;
  count: number;
  knots: Float32Array;
}

/** Whether knots never decrease, and span a domain. */
export function isKnotVector(knots: Float32Array, order: number): boolean {
  const count = knots.length - order;
  return count >= order && knots[order - 1] < knots[count] && knots.every((knot, i) => i === 0 || knot >= knots[i - 1]);
}

/**
 * The pieces of a spline between the knots that occur `order` times or more, where it may jump. Control points that
 * such knots leave with no effect are dropped. Knots that are beyond help are passed on whole, to be refused.
 */
export function stretches(knots: Float32Array, order: number): Stretch[] {
  if (order < 2 || !isKnotVector(knots, order)) return [{ first: 0, count: knots.length - order, knots }];
  const found: Stretch[] = [];
  let first = 0;
  const end = (last: number): void => {
    const own = knots.subarray(first, last + order);
    if (isKnotVector(own, order)) found.push({ first, count: last - first, knots: own });
  };
  for (let start = 0, next = 1; start < knots.length; start = next++) {
    while (knots[next] === knots[start]) next++;
    if (next - start < order) continue;
    end(start);
    first = next - order;
  }
  end(knots.length - order);
  return found;
}

/** A change of parameter: t becomes (t − origin) / size. */
export interface Rescaling {
  origin: number;
  size: number;
}

/** The most that rounding may move a knot, as a share of the domain, before the domain is moved to 0 to 1. */
const KNOT_ERROR = 1e-4;

/** Moves apart, evenly and by as little as can be, the rounded knots whose originals differ. Returns how many had met. */
function separate(single: Float32Array, knots: Float64Array): number {
  const step = (i: number): number => Number(knots[i] !== knots[i - 1]);
  const met = single.filter((knot, i) => i > 0 && step(i) && knot === single[i - 1]).length;
  if (met === 0 || !single.every(Number.isFinite)) return 0;
  // As integers of the same order, neighbouring floats differ by 1.
  const bits = new Int32Array(single.buffer);
  const up = Array.from(bits, (value) => (value < 0 ? -(value & 0x7fffffff) : value));
  const down = [...up];
  for (let i = 1; i < up.length; i++) up[i] = Math.max(up[i], up[i - 1] + step(i));
  for (let i = up.length - 1; i > 0; i--) down[i - 1] = Math.min(down[i - 1], down[i] - step(i));
  up.forEach((high, i) => {
    const middle = Math.floor((high + down[i]) / 2);
    bits[i] = middle < 0 ? -middle | 0x80000000 : middle;
  });
  return met;
}

/**
 * Knots in single precision that repeat exactly where the given ones do, so that they are as legal. If they had to
 * be rescaled to keep the shape, `rescaling` says how. With `isTrimmed`, every parameter between the knots must
 * round well too, since a trim curve may have any.
 */
export function singleKnots(
  knots: Float64Array,
  [start, end]: Domain,
  warn: (cause: string) => void,
  isTrimmed = false,
): { knots: Float32Array; rescaling: Rescaling } {
  let rescaling = { origin: 0, size: 1 };
  const isSharp = (knot: number): boolean =>
    Math.abs(Math.fround(knot) - knot) <= KNOT_ERROR * Math.max(end - start, start - knot, knot - end);
  const isCoarse = isTrimmed && Math.max(Math.abs(start), Math.abs(end)) * 2 ** -24 > KNOT_ERROR * (end - start);
  if (isCoarse || !knots.every(isSharp)) {
    rescaling = { origin: start, size: end - start };
    warn(`single precision is too coarse for its domain, ${start} to ${end}, which is written as 0 to 1`);
  }
  const single = Float32Array.from(knots, (knot) => (knot - rescaling.origin) / rescaling.size);
  const met = separate(single, knots);
  if (met > 0) warn(`single precision would merge ${met} of its knots with others, so they are moved apart`);
  return { knots: single, rescaling };
}

/** Homogeneous points for the same shape, scaled if their weights would be lost in single precision. */
export function singleWeights(points: Float64Array, warn: (cause: string) => void): Float64Array {
  let [least, most] = [Infinity, 0];
  for (let i = 3; i < points.length; i += 4) [least, most] = [Math.min(least, points[i]), Math.max(most, points[i])];
  if ((least >= 1e-20 && most <= 1e20) || points.every((value) => Math.fround(value) === value)) return points;
  const scale = 2 ** -Math.round((Math.log2(least) + Math.log2(most)) / 2);
  if (scale !== 1) warn(`its weights, ${least} to ${most}, are scaled to suit single precision; its shape is the same`);
  return points.map((value) => value * scale);
}
