/**
 * Sub-patches, which recursive subdivision makes, and the tests that tell whether and how often a curve crosses one.
 */
import type { Vector3D } from '../../base/types.js';
import { addScaled, cross, dot, length, norm, normalize, subtract, vector, vectorAt } from '../../math/vector.js';
import { bisectPatch, type Patch } from '../bezier/patch.js';

/**
 * A row or column of a control net is flat if it deviates from its chord by less than this fraction of its length. A
 * smaller value subdivides further before a near-tangency is handed to the slower sampling stage.
 */
export const FLATNESS_TOLERANCE = 1 / 64;
/**
 * If the sine of the angle between two shapes is below this, Newton's method cannot locate their crossing accurately.
 */
const MIN_CROSSING_SINE = 1e-3;

/** A summary of all the rows, or all the columns, of a control net. */
interface NetLines {
  /** The normalised sum of their chords. */
  readonly direction: Vector3D;
  /** The length of the longest chord. */
  readonly length: number;
  /**
   * The greatest distance of a control point from its evenly spaced position on the chord. Uneven weights add to it.
   */
  readonly deviation: number;
}

function measureLines(
  positions: number[],
  points: Float64Array,
  count: number,
  step: number,
  lines: number,
  lineStride: number,
): NetLines {
  const sum = vector(0, 0, 0);
  let longest = 0;
  let deviation = 0;
  for (let line = 0; line < lines && count > 1; line++) {
    const first = line * lineStride;
    const start = vectorAt(positions, 3 * first);
    const chord = subtract(vectorAt(positions, 3 * (first + (count - 1) * step)), start);
    let minWeight = Infinity;
    let maxWeight = 0;
    for (let i = 0, at = first; i < count; i++, at += step) {
      const { x, y, z } = addScaled(start, chord, i / (count - 1));
      deviation = Math.max(
        deviation,
        norm(positions[3 * at] - x, positions[3 * at + 1] - y, positions[3 * at + 2] - z),
      );
      minWeight = Math.min(minWeight, points[4 * at + 3]);
      maxWeight = Math.max(maxWeight, points[4 * at + 3]);
    }
    longest = Math.max(longest, length(chord));
    deviation = Math.max(deviation, 2 * FLATNESS_TOLERANCE * length(chord) * (1 - minWeight / maxWeight));
    sum.x += chord.x;
    sum.y += chord.y;
    sum.z += chord.z;
  }
  return { direction: normalize(sum), length: longest, deviation };
}

/** A part of the patch `whole`. The parameter range of its own `patch` is in the local parameters of `whole`. */
export class SubPatch {
  /** The Euclidean control points, as xyz triples. */
  readonly positions: number[] = [];
  readonly u: NetLines;
  readonly v: NetLines;
  /** The unit normal of its mean plane, or zero for a curve. */
  readonly normal: Vector3D;
  #halves?: SubPatch[];

  constructor(
    readonly whole: Patch,
    readonly patch: Patch = { ...whole, u0: 0, u1: 1, v0: 0, v1: 1 },
  ) {
    const { columns, rows, points } = patch;
    for (let at = 0; at < points.length; at += 4) {
      const w = points[at + 3];
      this.positions.push(points[at] / w, points[at + 1] / w, points[at + 2] / w);
    }
    this.u = measureLines(this.positions, points, columns, 1, rows, columns);
    this.v = measureLines(this.positions, points, rows, columns, columns, 1);
    this.normal = normalize(cross(this.u.direction, this.v.direction));
  }

  get size(): number {
    return Math.max(this.u.length + 2 * this.u.deviation, this.v.length + 2 * this.v.deviation);
  }

  /** Returns the deviation from a straight line or a plane, or 0 if the sub-patch counts as flat at this tolerance. */
  flatnessError(tolerance: number): number {
    const [low, high] = this.extent(this.normal);
    const warp =
      high - low > 4 * FLATNESS_TOLERANCE * Math.min(this.u.length, this.v.length) + tolerance ? high - low : 0;
    return Math.max(excessDeviation(this.u, tolerance), excessDeviation(this.v, tolerance), warp);
  }

  /** Returns the two halves, bisected in the direction that deviates more, or else in the longer one. */
  halves(tolerance: number): SubPatch[] {
    const bias =
      excessDeviation(this.u, tolerance) - excessDeviation(this.v, tolerance) || this.u.length - this.v.length;
    return (this.#halves ??= bisectPatch(this.patch, bias >= 0).map((half) => new SubPatch(this.whole, half)));
  }

  /** Returns the interval that the control points cover when they are projected onto an axis. */
  extent({ x, y, z }: Vector3D): [low: number, high: number] {
    const { positions } = this;
    let low = Infinity;
    let high = -Infinity;
    for (let at = 0; at < positions.length; at += 3) {
      const height = x * positions[at] + y * positions[at + 1] + z * positions[at + 2];
      if (height < low) low = height;
      if (height > high) high = height;
    }
    return [low, high];
  }
}

function excessDeviation(lines: NetLines, tolerance: number): number {
  return lines.deviation > FLATNESS_TOLERANCE * lines.length + tolerance ? lines.deviation : 0;
}

/**
 * Returns whether one of a few candidate axes separates a sub-curve from another sub-patch by more than `tolerance`.
 */
export function areSeparated(curve: SubPatch, other: SubPatch, tolerance: number): boolean {
  const separates = (direction: Vector3D): boolean => {
    const axis = normalize(direction);
    const first = curve.extent(axis);
    const second = other.extent(axis);
    return first[0] > second[1] + tolerance || second[0] > first[1] + tolerance;
  };
  const along = curve.u.direction;
  const [u, v] = [other.u.direction, other.v.direction];
  if (separates(cross(along, u)) || separates(along)) return true;
  if (other.patch.rows > 1 && (separates(cross(along, v)) || separates(other.normal))) return true;
  const offset = subtract(vectorAt(other.positions, 0), vectorAt(curve.positions, 0));
  return separates(cross(along, cross(along, offset))) || separates(cross(u, cross(u, offset))) || separates(offset);
}

/** Returns the sine of the angle between the mean direction of a sub-curve and another sub-patch. */
export function crossingSine(curve: SubPatch, other: SubPatch): number {
  const along = curve.u.direction;
  return other.patch.rows > 1 ? Math.abs(dot(along, other.normal)) : length(cross(along, other.u.direction));
}

/**
 * Returns whether every difference of consecutive control points, in one direction of the net, has a component along
 * `own` that is at least twice the sum of its components along the `others`.
 */
function isDominant({ positions, patch }: SubPatch, alongU: boolean, own: Vector3D, ...others: Vector3D[]): boolean {
  const step = alongU ? 1 : patch.columns;
  for (let i = step; 3 * i < positions.length; i++) {
    if (alongU && i % patch.columns === 0) continue;
    const difference = subtract(vectorAt(positions, 3 * i), vectorAt(positions, 3 * (i - step)));
    if (Math.abs(dot(difference, others[0])) + Math.abs(dot(difference, others[1])) > 0.5 * dot(difference, own))
      return false;
  }
  return true;
}

function hasEvenWeights({ patch: { points } }: SubPatch): boolean {
  for (let at = 7; at < points.length; at += 4) if (Math.abs(points[at] / points[3] - 1) > 0.3) return false;
  return true;
}

/**
 * Returns whether a sub-curve provably crosses another sub-patch at most once. It does if, in the basis of their three
 * mean directions, the Jacobian of the difference between them is diagonally dominant throughout, because that makes
 * the difference injective.
 */
export function crossesAtMostOnce(curve: SubPatch, other: SubPatch): boolean {
  const isSurface = other.patch.rows > 1;
  const [a, u] = [curve.u.direction, other.u.direction];
  const v = isSurface ? other.v.direction : normalize(cross(a, u));
  const volume = dot(a, cross(u, v));
  if (Math.abs(volume) < MIN_CROSSING_SINE || (isSurface && !hasEvenWeights(other))) return false;
  const [dualA, dualU, dualV] =
    volume > 0 ? [cross(u, v), cross(v, a), cross(a, u)] : [cross(v, u), cross(a, v), cross(u, a)];
  return (
    isDominant(curve, true, dualA, dualU, dualV) &&
    isDominant(other, true, dualU, dualA, dualV) &&
    isDominant(other, false, dualV, dualA, dualU)
  );
}
