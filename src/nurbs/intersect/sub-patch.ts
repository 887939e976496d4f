/** Parts of patches, with the tests that tell whether a part of a curve can meet one, and how often. */
import type { Vector3D } from '../../base/types.js';
import { addScaled, cross, dot, length, norm, normalize, subtract, vector, vectorAt } from '../../math/vector.js';
import { bisectPatch, type Patch } from '../bezier/patch.js';

/** A line of a net is gentle when it strays from its chord by less than this share of its length. */
export const GENTLE = 1 / 64;
/** Below this sine of the angle between two shapes, Newton's method cannot place their crossing well. */
const LEAST_SINE = 1e-3;

/** The lines of a net that run in one direction. */
interface Lines {
  /** The sum of their chords, made unit length. */
  readonly direction: Vector3D;
  /** The longest chord. */
  readonly length: number;
  /** How far a point strays from its even place on the chord. Uneven weights count as straying. */
  readonly bend: number;
}

function measureLines(
  positions: number[],
  points: Float64Array,
  count: number,
  step: number,
  lines: number,
  across: number,
): Lines {
  const sum = vector(0, 0, 0);
  let longest = 0;
  let bend = 0;
  for (let line = 0; line < lines && count > 1; line++) {
    const first = line * across;
    const start = vectorAt(positions, 3 * first);
    const chord = subtract(vectorAt(positions, 3 * (first + (count - 1) * step)), start);
    let lightest = Infinity;
    let heaviest = 0;
    for (let i = 0, at = first; i < count; i++, at += step) {
      const { x, y, z } = addScaled(start, chord, i / (count - 1));
      bend = Math.max(bend, norm(positions[3 * at] - x, positions[3 * at + 1] - y, positions[3 * at + 2] - z));
      lightest = Math.min(lightest, points[4 * at + 3]);
      heaviest = Math.max(heaviest, points[4 * at + 3]);
    }
    longest = Math.max(longest, length(chord));
    bend = Math.max(bend, 2 * GENTLE * length(chord) * (1 - lightest / heaviest));
    sum.x += chord.x;
    sum.y += chord.y;
    sum.z += chord.z;
  }
  return { direction: normalize(sum), length: longest, bend };
}

/** A part of a patch. Its own patch's parameters say which part, each from 0 to 1. */
export class Piece {
  /** The Euclidean control points, as xyz triples. */
  readonly positions: number[] = [];
  readonly u: Lines;
  readonly v: Lines;
  /** The unit normal of its mean plane, or zero for a curve. */
  readonly normal: Vector3D;
  #halves?: Piece[];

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
    return Math.max(this.u.length + 2 * this.u.bend, this.v.length + 2 * this.v.bend);
  }

  /** How far it is from being nearly straight or flat: 0 if it is so, or if it strays by no more than `tolerance`. */
  roughness(tolerance: number): number {
    const [low, high] = this.extent(this.normal);
    const warp = high - low > 4 * GENTLE * Math.min(this.u.length, this.v.length) + tolerance ? high - low : 0;
    return Math.max(excess(this.u, tolerance), excess(this.v, tolerance), warp);
  }

  /** Its two halves, cut across the direction that is more bent, or else longer. */
  halves(tolerance: number): Piece[] {
    const bias = excess(this.u, tolerance) - excess(this.v, tolerance) || this.u.length - this.v.length;
    return (this.#halves ??= bisectPatch(this.patch, bias >= 0).map((half) => new Piece(this.whole, half)));
  }

  /** The least and greatest height of its net along `axis`. */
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

function excess(lines: Lines, tolerance: number): number {
  return lines.bend > GENTLE * lines.length + tolerance ? lines.bend : 0;
}

/** Whether a plane is found that keeps a part of a curve more than `tolerance` from another piece. */
export function areApart(curve: Piece, other: Piece, tolerance: number): boolean {
  const parts = (direction: Vector3D): boolean => {
    const axis = normalize(direction);
    const first = curve.extent(axis);
    const second = other.extent(axis);
    return first[0] > second[1] + tolerance || second[0] > first[1] + tolerance;
  };
  const along = curve.u.direction;
  const [u, v] = [other.u.direction, other.v.direction];
  if (parts(cross(along, u)) || parts(along)) return true;
  if (other.patch.rows > 1 && (parts(cross(along, v)) || parts(other.normal))) return true;
  const offset = subtract(vectorAt(other.positions, 0), vectorAt(curve.positions, 0));
  return parts(cross(along, cross(along, offset))) || parts(cross(u, cross(u, offset))) || parts(offset);
}

/** The sine of the angle at which a part of a curve runs to another piece. */
export function crossingSine(curve: Piece, other: Piece): number {
  const along = curve.u.direction;
  return other.patch.rows > 1 ? Math.abs(dot(along, other.normal)) : length(cross(along, other.u.direction));
}

/** Whether every leg of a net, in one direction, has a part along `own` that is well above those along the `others`. */
function keepsTo({ positions, patch }: Piece, alongU: boolean, own: Vector3D, ...others: Vector3D[]): boolean {
  const step = alongU ? 1 : patch.columns;
  for (let i = step; 3 * i < positions.length; i++) {
    if (alongU && i % patch.columns === 0) continue;
    const leg = subtract(vectorAt(positions, 3 * i), vectorAt(positions, 3 * (i - step)));
    if (Math.abs(dot(leg, others[0])) + Math.abs(dot(leg, others[1])) > 0.5 * dot(leg, own)) return false;
  }
  return true;
}

function hasEvenWeights({ patch: { points } }: Piece): boolean {
  for (let at = 7; at < points.length; at += 4) if (Math.abs(points[at] / points[3] - 1) > 0.3) return false;
  return true;
}

/**
 * Whether a part of a curve can cross another piece only once. In the frame of their three mean directions the
 * Jacobian of the gap between them is then diagonally dominant throughout, so the gap never repeats a value.
 */
export function crossOnce(curve: Piece, other: Piece): boolean {
  const isSurface = other.patch.rows > 1;
  const [a, u] = [curve.u.direction, other.u.direction];
  const v = isSurface ? other.v.direction : normalize(cross(a, u));
  const volume = dot(a, cross(u, v));
  if (Math.abs(volume) < LEAST_SINE || (isSurface && !hasEvenWeights(other))) return false;
  const [byA, byU, byV] =
    volume > 0 ? [cross(u, v), cross(v, a), cross(a, u)] : [cross(v, u), cross(a, v), cross(u, a)];
  return (
    keepsTo(curve, true, byA, byU, byV) && keepsTo(other, true, byU, byA, byV) && keepsTo(other, false, byV, byA, byU)
  );
}
