/**
 * Adapts knots and weights between the library and the format, which allows discontinuous splines and stores only
 * single precision.
 */
import type { Domain } from '../../../../nurbs/knots.js';

/** A continuous section of a spline: a range of its control points, and their knots. */
export interface Section {
  first: number;
  count: number;
  knots: Float32Array;
}

/** Whether the knots are non-decreasing and define a domain of positive length. */
export function isKnotVector(knots: Float32Array, order: number): boolean {
  const count = knots.length - order;
  return count >= order && knots[order - 1] < knots[count] && knots.every((knot, i) => i === 0 || knot >= knots[i - 1]);
}

/**
 * Splits a spline at every knot of multiplicity `order` or more, where it may be discontinuous. Control points that
 * such knots leave without effect are dropped. An invalid knot vector is returned whole, for the constructor to reject.
 */
export function continuousSections(knots: Float32Array, order: number): Section[] {
  if (order < 2 || !isKnotVector(knots, order)) return [{ first: 0, count: knots.length - order, knots }];
  const sections: Section[] = [];
  let first = 0;
  const endSection = (end: number): void => {
    const sectionKnots = knots.subarray(first, end + order);
    if (isKnotVector(sectionKnots, order)) sections.push({ first, count: end - first, knots: sectionKnots });
  };
  // Each iteration covers one run of equal knots, from `start` up to `next`.
  for (let start = 0, next = 1; start < knots.length; start = next++) {
    while (knots[next] === knots[start]) next++;
    if (next - start < order) continue;
    endSection(start);
    first = next - order;
  }
  endSection(knots.length - order);
  return sections;
}

/** An affine reparameterisation, in which t becomes (t − origin) / size. */
export interface Rescaling {
  origin: number;
  size: number;
}

/**
 * The largest rounding error of a knot, as a fraction of the domain, before the domain is rescaled to [0, 1]. A smaller
 * value preserves shapes better, but changes the parameters and texture coordinates of more of them.
 */
const MAX_KNOT_ERROR = 1e-4;

/** The relative rounding error of single precision. */
const FLOAT32_ROUNDOFF = 2 ** -24;

/** Weights in this range are written unscaled. It leaves room in single precision for the weighted coordinates. */
const MIN_WEIGHT = 1e-20;
const MAX_WEIGHT = 1e20;

/**
 * Separates distinct knots that rounding has merged, by as few units in the last place as possible and in both
 * directions. Returns how many had merged.
 */
function separateMergedKnots(rounded: Float32Array, knots: Float64Array): number {
  const minGap = (i: number): number => (knots[i] === knots[i - 1] ? 0 : 1);
  const mergedCount = rounded.filter((knot, i) => i > 0 && minGap(i) && knot === rounded[i - 1]).length;
  if (mergedCount === 0 || !rounded.every(Number.isFinite)) return 0;
  // The floats are mapped to integers in the same order, so that neighbouring floats differ by 1. One sweep pushes
  // collisions upwards and another downwards, and each knot takes the mean of the two.
  const bits = new Int32Array(rounded.buffer);
  const pushedUp = Array.from(bits, (value) => (value < 0 ? -(value & 0x7fffffff) : value));
  const pushedDown = [...pushedUp];
  for (let i = 1; i < pushedUp.length; i++) pushedUp[i] = Math.max(pushedUp[i], pushedUp[i - 1] + minGap(i));
  for (let i = pushedUp.length - 1; i > 0; i--)
    pushedDown[i - 1] = Math.min(pushedDown[i - 1], pushedDown[i] - minGap(i));
  pushedUp.forEach((high, i) => {
    const middle = Math.floor((high + pushedDown[i]) / 2);
    bits[i] = middle < 0 ? -middle | 0x80000000 : middle;
  });
  return mergedCount;
}

/**
 * Rounds knots to single precision while preserving every multiplicity. If rounding would distort the shape, the domain
 * is rescaled first, and `rescaling` says how. With `isTrimmed`, every parameter in the domain must round accurately,
 * because a trim curve may use any of them.
 */
export function float32Knots(
  knots: Float64Array,
  [start, end]: Domain,
  warn: (cause: string) => void,
  isTrimmed = false,
): { knots: Float32Array; rescaling: Rescaling } {
  let rescaling = { origin: 0, size: 1 };
  const roundsAccurately = (knot: number): boolean =>
    Math.abs(Math.fround(knot) - knot) <= MAX_KNOT_ERROR * Math.max(end - start, start - knot, knot - end);
  const isCoarse =
    isTrimmed && Math.max(Math.abs(start), Math.abs(end)) * FLOAT32_ROUNDOFF > MAX_KNOT_ERROR * (end - start);
  if (isCoarse || !knots.every(roundsAccurately)) {
    rescaling = { origin: start, size: end - start };
    warn(`single precision is too coarse for its domain, ${start} to ${end}, which is written as 0 to 1`);
  }
  const rounded = Float32Array.from(knots, (knot) => (knot - rescaling.origin) / rescaling.size);
  const mergedCount = separateMergedKnots(rounded, knots);
  if (mergedCount > 0)
    warn(`single precision would merge ${mergedCount} of its knots with others, so they are moved apart`);
  return { knots: rounded, rescaling };
}

/**
 * Scales homogeneous points by a power of two if their weights are extreme for single precision. The shape is
 * unchanged.
 */
export function float32Weights(points: Float64Array, warn: (cause: string) => void): Float64Array {
  let [minWeight, maxWeight] = [Infinity, 0];
  for (let i = 3; i < points.length; i += 4)
    [minWeight, maxWeight] = [Math.min(minWeight, points[i]), Math.max(maxWeight, points[i])];
  if ((minWeight >= MIN_WEIGHT && maxWeight <= MAX_WEIGHT) || points.every((value) => Math.fround(value) === value))
    return points;
  const scale = 2 ** -Math.round((Math.log2(minWeight) + Math.log2(maxWeight)) / 2);
  if (scale !== 1)
    warn(`its weights, ${minWeight} to ${maxWeight}, are scaled to suit single precision; its shape is the same`);
  return points.map((value) => value * scale);
}
