/**
 * Prepares a freehand stroke for fitting. It splits the stroke into smooth segments at its corners, assigns an arc
 * length to each sample, and estimates the stroke between sparse samples.
 */
import type { Point3D, Vector3D } from '../../base/types.js';
import { add, addScaled, distance, dot, length, lerp, normalize, scale, subtract } from '../../math/vector.js';

/**
 * The deviation of the stroke from the chord between two samples that are too sparse for a straight line. At the
 * fraction s of the chord it is s (1 − s) times the linear blend of the two offsets, which makes a cubic.
 */
interface Bulge {
  readonly startOffset: Vector3D;
  readonly endOffset: Vector3D;
  /** A bound on the distance from the chord. */
  readonly height: number;
}

/**
 * Consecutive samples with no corner among them. A closed segment repeats its first point at the end.
 *
 * @internal
 */
export interface StrokeSegment {
  readonly points: readonly Point3D[];
  readonly closed: boolean;
  /** The arc length from the start of the segment to each point. */
  readonly arcLengths: Float64Array;
  /** The bulge of each chord, or `undefined` where the stroke is straight. */
  readonly bulges: readonly (Bulge | undefined)[];
}

/** Returns the arc length at each point, measured in strides of a few tolerances so that jitter does not add to it. */
function smoothedArcLengths(points: readonly Point3D[], tolerance: number): Float64Array {
  const arcLengths = new Float64Array(points.length);
  const stride = 3 * tolerance;
  for (let anchor = 0, walked = 0, i = 1; i < points.length; i++) {
    arcLengths[i] = walked += distance(points[i - 1], points[i]);
    const direct = distance(points[anchor], points[i]);
    if (direct < stride && i < points.length - 1) continue;
    const shrink = Math.max(direct, Math.min(walked, stride / 2)) / walked;
    for (let j = anchor + 1; j <= i; j++) arcLengths[j] = arcLengths[anchor] + shrink * arcLengths[j];
    anchor = i;
    walked = 0;
  }
  return arcLengths;
}

const directionTo = (from: Point3D, to: Point3D): Vector3D => normalize(subtract(to, from));
const angleBetween = (a: Vector3D, b: Vector3D): number => 2 * Math.asin(Math.min(1, distance(a, b) / 2));

/** For each sample, finds the nearest samples at least `radius` behind and ahead of it, or else the stroke's ends. */
function windowEnds(arcLengths: Float64Array, radius: number): [behind: Int32Array, ahead: Int32Array] {
  const [behind, ahead] = [new Int32Array(arcLengths.length), new Int32Array(arcLengths.length)];
  for (let i = 0, low = 0, high = 0; i < arcLengths.length; i++) {
    while (low < i && arcLengths[low + 1] <= arcLengths[i] - radius) low++;
    while (high < arcLengths.length - 1 && arcLengths[high] < arcLengths[i] + radius) high++;
    behind[i] = low;
    ahead[i] = high;
  }
  return [behind, ahead];
}

/**
 * Returns whether a V fits the heights better than a parabola does, by least squares. `s` holds the signed distances
 * from the peak. Too few samples to tell count as a V.
 */
function fitsCornerModel(s: Float64Array, heights: Float64Array): boolean {
  const product = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const orthogonalize = (a: Float64Array, b: Float64Array): Float64Array => {
    const projection = product(a, b) / product(b, b);
    return a.map((value, i) => value - projection * b[i]);
  };
  const constant = new Float64Array(s.length).fill(1);
  const slope = orthogonalize(s, constant);
  const explained = (power: number): number => {
    const model = s.map((value) => Math.abs(value) ** power);
    const shape = orthogonalize(orthogonalize(model, constant), slope);
    return product(shape, heights) ** 2 / product(shape, shape);
  };
  return s.length < 7 || explained(1) >= explained(2);
}

/**
 * Returns the indices of the samples at which the stroke turns sharply by more than `cornerAngle`. The turn is measured
 * over a short window and over a long one. A corner has the same angle in both, a smooth bend has half the angle in the
 * short one, and jitter vanishes in the long one.
 */
function findCorners(points: readonly Point3D[], tolerance: number, cornerAngle: number): number[] {
  const arcLengths = smoothedArcLengths(points, tolerance);
  const last = points.length - 1;
  const [behind, ahead] = windowEnds(arcLengths, 5 * tolerance);
  const [midBehind, midAhead] = windowEnds(arcLengths, 7 * tolerance);
  const [farBehind, farAhead] = windowEnds(arcLengths, 10 * tolerance);
  const turn = (i: number, from: number, to: number): number =>
    angleBetween(directionTo(points[from], points[i]), directionTo(points[i], points[to]));
  const turns = arcLengths.map((arcLength, i) => {
    const clearOfEnds = Math.min(arcLength, arcLengths[last] - arcLength) > 2 * tolerance;
    return clearOfEnds ? turn(i, behind[i], ahead[i]) : 0;
  });
  const corners: number[] = [];
  for (let i = 1; i < last; i++) {
    if (turns[i] <= cornerAngle) continue;
    let peak = i;
    for (let j = i + 1; j < ahead[peak]; j++) if (turns[j] > turns[peak]) peak = j;
    // The corner is the sample that lies farthest out along the bisector.
    const outward = add(
      directionTo(points[behind[peak]], points[peak]),
      directionTo(points[ahead[peak]], points[peak]),
    );
    let apex = peak;
    for (let j = Math.max(behind[peak], corners.at(-1) ?? 0) + 1; j < ahead[peak]; j++) {
      if (dot(subtract(points[j], points[apex]), outward) > 0) apex = j;
    }
    const wide = turn(apex, farBehind[apex], farAhead[apex]);
    const [from, to] = [midBehind[apex], midAhead[apex] + 1];
    const s = arcLengths.slice(from, to).map((arcLength) => arcLength - arcLengths[apex]);
    const heights = s.map((_, j) => dot(subtract(points[from + j], points[apex]), outward));
    const sharp = wide > cornerAngle && turns[apex] > 0.7 * wide && fitsCornerModel(s, heights);
    if (sharp) corners.push(apex);
    i = ahead[sharp ? Math.max(peak, apex) : peak] - 1;
  }
  return corners;
}

/** Returns the unit tangent of the circle through two adjacent chords, at their joint, minus the first's direction. */
function tangentDeviation(chord: Vector3D, other: Vector3D): Vector3D {
  const direction = normalize(chord);
  return subtract(normalize(addScaled(scale(direction, length(other)), normalize(other), length(chord))), direction);
}

/**
 * Returns the bulge of each chord. A chord bulges only if the stroke turns to the same side at both its ends, and it is
 * not much longer than its neighbours. Straight runs, zigzags and jumps therefore stay straight.
 */
function findBulges(points: readonly Point3D[], closed: boolean, tolerance: number): (Bulge | undefined)[] {
  const count = points.length - 1;
  const chord = (i: number): Vector3D => subtract(points[((i + count) % count) + 1], points[(i + count) % count]);
  const bulgeOf = (i: number): Bulge | undefined => {
    const chordLength = distance(points[i], points[i + 1]);
    if (chordLength <= tolerance) return undefined;
    const neighbours = [chord(i - 1), chord(i + 1)];
    const [before, after] = neighbours.map((other) => tangentDeviation(chord(i), other));
    const [first, second] = [length(before), length(after)];
    const handleLength = Math.min(chordLength, 3 * length(neighbours[0]), 3 * length(neighbours[1]));
    if (dot(before, after) >= 0 || handleLength < chordLength / 3) return undefined;
    const startOffset = scale(before, handleLength * Math.min(1, (3 * second) / first));
    const endOffset = scale(after, -handleLength * Math.min(1, (3 * first) / second));
    const height = Math.max(length(startOffset), length(endOffset)) / 4;
    return height > tolerance ? { startOffset, endOffset, height } : undefined;
  };
  // An end chord has only one neighbour, and continues that neighbour's bulge.
  const endBulge = (i: number, inner: number): Bulge | undefined => {
    const next = count > 2 ? bulgeOf(inner) : undefined;
    if (!next) return undefined;
    const deviation = tangentDeviation(chord(i), chord(inner));
    const height = Math.min((length(chord(i)) * length(deviation)) / 4, 3 * next.height);
    const bulge = scale(normalize(deviation), inner > i ? -4 * height : 4 * height);
    return height > tolerance ? { startOffset: bulge, endOffset: bulge, height } : undefined;
  };
  return Array.from({ length: count }, (_, i) => {
    if (closed || (i > 0 && i < count - 1)) return bulgeOf(i);
    return endBulge(i, i === 0 ? 1 : i - 1);
  });
}

/**
 * Returns the point of a segment at an arc length that lies on the chord from sample `i` to the next.
 *
 * @internal
 */
export function pointOnSegment({ points, arcLengths, bulges }: StrokeSegment, i: number, arcLength: number): Point3D {
  const s = (arcLength - arcLengths[i]) / (arcLengths[i + 1] - arcLengths[i] || 1);
  const point = lerp(points[i], points[i + 1], s);
  const bulge = bulges[i];
  return bulge ? addScaled(point, lerp(bulge.startOffset, bulge.endOffset, s), s * (1 - s)) : point;
}

/**
 * Splits distinct samples into segments at their corners. A closed stroke with corners starts at the first of them.
 *
 * @internal
 */
export function splitAtCorners(
  points: Point3D[],
  closed: boolean,
  tolerance: number,
  cornerAngle: number,
): StrokeSegment[] {
  const makeSegment = (samples: Point3D[], isClosed: boolean): StrokeSegment => {
    return {
      points: samples,
      closed: isClosed,
      arcLengths: smoothedArcLengths(samples, tolerance),
      bulges: findBulges(samples, isClosed, tolerance),
    };
  };
  const segmentsBetween = (path: Point3D[], cuts: number[]): StrokeSegment[] =>
    cuts.slice(1).map((cut, i) => makeSegment(path.slice(cuts[i], cut + 1), false));
  const count = points.length;
  if (!closed) return segmentsBetween(points, [0, ...findCorners(points, tolerance, cornerAngle), count - 1]);
  const tripled = points.concat(points, points);
  const corners = findCorners(tripled, tolerance, cornerAngle).filter((i) => i >= count && i < 2 * count);
  return corners.length > 0
    ? segmentsBetween(tripled, [...corners, corners[0] + count])
    : [makeSegment(tripled.slice(0, count + 1), true)];
}
