/** Reading a freehand stroke: how far along it each sample lies, where its corners are, and what lies between samples. */
import type { Point3D, Vector3D } from '../../math/types.js';
import { add, addScaled, distance, dot, length, lerp, normalize, scale, subtract } from '../../math/vector.js';

/**
 * The stretch from one sample to the next. Where the samples are so sparse that a smooth line through them must
 * leave the chord, it is a cubic that bows out by `leaving` and `arriving`.
 *
 * @internal
 */
export interface Bow {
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

/**
 * The samples at which the stroke turns by more than `least`. A corner shows the same angle over short arms as over
 * long ones, whereas a bend shows half as much, and jitter does not show over long ones.
 */
function findCorners(points: readonly Point3D[], tolerance: number, least: number): number[] {
  const marks = measure(points, tolerance);
  const last = points.length - 1;
  const [behind, ahead] = armsOf(marks, 5 * tolerance);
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
    const sharp = wide > least && turns[tip] > 0.75 * wide;
    if (sharp) corners.push(tip);
    i = ahead[sharp ? Math.max(peak, tip) : peak] - 1;
  }
  return corners;
}

function findBows(points: readonly Point3D[], closed: boolean, tolerance: number): (Bow | undefined)[] {
  const count = points.length - 1;
  const chord = (i: number): Vector3D => subtract(points[i + 1], points[i]);
  return Array.from({ length: count }, (_, i) => {
    const own = distance(points[i], points[i + 1]);
    if (own <= tolerance || count === 1) return undefined;
    const direction = normalize(chord(i));
    let reach = own;
    // How the tangent of the circle through this chord and a neighbour differs from the chord.
    const swerve = (other: number): Vector3D | undefined => {
      if (!closed && (other < 0 || other === count)) return undefined;
      const neighbour = chord((other + count) % count);
      const size = length(neighbour);
      reach = Math.min(reach, 3 * size);
      return subtract(normalize(addScaled(scale(direction, size), neighbour, own / size)), direction);
    };
    const [before, after] = [swerve(i - 1), swerve(i + 1)];
    const leaving = scale(before ?? after ?? direction, before ? reach : -reach);
    const arriving = scale(after ?? before ?? direction, after ? -reach : reach);
    const height = Math.max(length(leaving), length(arriving)) / 4;
    return height > tolerance / 2 ? { leaving, arriving, height } : undefined;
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
