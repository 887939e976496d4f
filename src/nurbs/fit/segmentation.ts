/** Reading a freehand stroke: how far along it each sample lies, where its corners are, and what lies between samples. */
import type { Point3D, Vector3D } from '../../base/types.js';
import { add, addScaled, distance, dot, length, lerp, normalize, scale, subtract } from '../../math/vector.js';

/**
 * The stretch from one sample to the next. Where the samples are so sparse that a smooth line through them must
 * leave the chord, it is a cubic that bows out by `leaving` and `arriving`.
 */
interface Bow {
  readonly leaving: Vector3D;
  readonly arriving: Vector3D;
  /** The most that it stands off the chord. */
  readonly height: number;
}

/**
 * A run of samples with no corner in it. A closed one repeats its first point at the end.
 *
 * @internal
 */
export interface Leg {
  readonly points: readonly Point3D[];
  readonly closed: boolean;
  /** The distance along the leg of each point. */
  readonly marks: Float64Array;
  /** One for each chord, where it is not straight. */
  readonly bows: readonly (Bow | undefined)[];
}

/** Distances along the stroke, taken in strides of a few tolerances so that jitter does not lengthen it. */
function measure(points: readonly Point3D[], tolerance: number): Float64Array {
  const marks = new Float64Array(points.length);
  const stride = 3 * tolerance;
  for (let anchor = 0, walked = 0, i = 1; i < points.length; i++) {
    marks[i] = walked += distance(points[i - 1], points[i]);
    const direct = distance(points[anchor], points[i]);
    if (direct < stride && i < points.length - 1) continue;
    const shrink = Math.max(direct, Math.min(walked, stride / 2)) / walked;
    for (let j = anchor + 1; j <= i; j++) marks[j] = marks[anchor] + shrink * marks[j];
    anchor = i;
    walked = 0;
  }
  return marks;
}

const heading = (from: Point3D, to: Point3D): Vector3D => normalize(subtract(to, from));
const angleBetween = (a: Vector3D, b: Vector3D): number => 2 * Math.asin(Math.min(1, distance(a, b) / 2));

/** For each sample, the first one at least `reach` behind it and ahead of it, or else the end. */
function armsOf(marks: Float64Array, reach: number): [behind: Int32Array, ahead: Int32Array] {
  const [behind, ahead] = [new Int32Array(marks.length), new Int32Array(marks.length)];
  for (let i = 0, low = 0, high = 0; i < marks.length; i++) {
    while (low < i && marks[low + 1] <= marks[i] - reach) low++;
    while (high < marks.length - 1 && marks[high] < marks[i] + reach) high++;
    behind[i] = low;
    ahead[i] = high;
  }
  return [behind, ahead];
}

/** Whether heights over the distances `s` from a peak are more like a V than like a parabola, by least squares. */
function isPointed(s: Float64Array, heights: Float64Array): boolean {
  const product = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const without = (a: Float64Array, b: Float64Array): Float64Array => {
    const share = product(a, b) / product(b, b);
    return a.map((value, i) => value - share * b[i]);
  };
  const level = new Float64Array(s.length).fill(1);
  const slope = without(s, level);
  const explained = (power: number): number => {
    const model = s.map((value) => Math.abs(value) ** power);
    const shape = without(without(model, level), slope);
    return product(shape, heights) ** 2 / product(shape, shape);
  };
  return s.length < 7 || explained(1) >= explained(2);
}

/**
 * The samples at which the stroke turns by more than `least`. A corner shows the same angle over short arms as over
 * long ones, whereas a bend shows half as much, and jitter does not show over long ones.
 */
function findCorners(points: readonly Point3D[], tolerance: number, least: number): number[] {
  const marks = measure(points, tolerance);
  const last = points.length - 1;
  const [behind, ahead] = armsOf(marks, 5 * tolerance);
  const [midBehind, midAhead] = armsOf(marks, 7 * tolerance);
  const [farBehind, farAhead] = armsOf(marks, 10 * tolerance);
  const turn = (i: number, from: number, to: number): number =>
    angleBetween(heading(points[from], points[i]), heading(points[i], points[to]));
  const turns = marks.map((mark, i) => {
    const clearOfEnds = Math.min(mark, marks[last] - mark) > 2 * tolerance;
    return clearOfEnds ? turn(i, behind[i], ahead[i]) : 0;
  });
  const corners: number[] = [];
  for (let i = 1; i < last; i++) {
    if (turns[i] <= least) continue;
    let peak = i;
    for (let j = i + 1; j < ahead[peak]; j++) if (turns[j] > turns[peak]) peak = j;
    // The corner itself is the sample that sticks out furthest.
    const outward = add(heading(points[behind[peak]], points[peak]), heading(points[ahead[peak]], points[peak]));
    let tip = peak;
    for (let j = Math.max(behind[peak], corners.at(-1) ?? 0) + 1; j < ahead[peak]; j++) {
      if (dot(subtract(points[j], points[tip]), outward) > 0) tip = j;
    }
    const wide = turn(tip, farBehind[tip], farAhead[tip]);
    const [from, to] = [midBehind[tip], midAhead[tip] + 1];
    const s = marks.slice(from, to).map((mark) => mark - marks[tip]);
    const heights = s.map((_, j) => dot(subtract(points[from + j], points[tip]), outward));
    const sharp = wide > least && turns[tip] > 0.7 * wide && isPointed(s, heights);
    if (sharp) corners.push(tip);
    i = ahead[sharp ? Math.max(peak, tip) : peak] - 1;
  }
  return corners;
}

/** How the tangent of the circle through two neighbouring chords, where they meet, differs from the first's direction. */
function swerveOf(chord: Vector3D, other: Vector3D): Vector3D {
  const direction = normalize(chord);
  return subtract(normalize(addScaled(scale(direction, length(other)), normalize(other), length(chord))), direction);
}

/**
 * A chord bows only where the stroke turns the same way at both its ends, and it is not far longer than a neighbour.
 * So straight runs, zigzags and jumps stay straight.
 */
function findBows(points: readonly Point3D[], closed: boolean, tolerance: number): (Bow | undefined)[] {
  const count = points.length - 1;
  const chord = (i: number): Vector3D => subtract(points[((i + count) % count) + 1], points[(i + count) % count]);
  const bowOf = (i: number): Bow | undefined => {
    const own = distance(points[i], points[i + 1]);
    if (own <= tolerance) return undefined;
    const neighbours = [chord(i - 1), chord(i + 1)];
    const [before, after] = neighbours.map((other) => swerveOf(chord(i), other));
    const [first, second] = [length(before), length(after)];
    const reach = Math.min(own, 3 * length(neighbours[0]), 3 * length(neighbours[1]));
    if (dot(before, after) >= 0 || reach < own / 3) return undefined;
    const leaving = scale(before, reach * Math.min(1, (3 * second) / first));
    const arriving = scale(after, -reach * Math.min(1, (3 * first) / second));
    const height = Math.max(length(leaving), length(arriving)) / 4;
    return height > tolerance ? { leaving, arriving, height } : undefined;
  };
  // An end chord has one neighbour, and carries on that one's bow.
  const endBow = (i: number, inner: number): Bow | undefined => {
    const next = count > 2 ? bowOf(inner) : undefined;
    if (!next) return undefined;
    const swerve = swerveOf(chord(i), chord(inner));
    const height = Math.min((length(chord(i)) * length(swerve)) / 4, 3 * next.height);
    const bow = scale(normalize(swerve), inner > i ? -4 * height : 4 * height);
    return height > tolerance ? { leaving: bow, arriving: bow, height } : undefined;
  };
  return Array.from({ length: count }, (_, i) => {
    if (closed || (i > 0 && i < count - 1)) return bowOf(i);
    return endBow(i, i === 0 ? 1 : i - 1);
  });
}

/**
 * The point of a leg at the distance `mark`, which lies on the chord that starts at sample `i`.
 *
 * @internal
 */
export function pointOnLeg({ points, marks, bows }: Leg, i: number, mark: number): Point3D {
  const s = (mark - marks[i]) / (marks[i + 1] - marks[i] || 1);
  const point = lerp(points[i], points[i + 1], s);
  const bow = bows[i];
  return bow ? addScaled(point, lerp(bow.leaving, bow.arriving, s), s * (1 - s)) : point;
}

/**
 * Cuts distinct samples into legs at their corners. A closed stroke that has corners starts at the first of them.
 *
 * @internal
 */
export function cutIntoLegs(points: Point3D[], closed: boolean, tolerance: number, cornerAngle: number): Leg[] {
  const leg = (own: Point3D[], loops: boolean): Leg => {
    return { points: own, closed: loops, marks: measure(own, tolerance), bows: findBows(own, loops, tolerance) };
  };
  const between = (path: Point3D[], cuts: number[]): Leg[] =>
    cuts.slice(1).map((cut, i) => leg(path.slice(cuts[i], cut + 1), false));
  const count = points.length;
  if (!closed) return between(points, [0, ...findCorners(points, tolerance, cornerAngle), count - 1]);
  const laps = points.concat(points, points);
  const corners = findCorners(laps, tolerance, cornerAngle).filter((i) => i >= count && i < 2 * count);
  return corners.length > 0 ? between(laps, [...corners, corners[0] + count]) : [leg(laps.slice(0, count + 1), true)];
}
