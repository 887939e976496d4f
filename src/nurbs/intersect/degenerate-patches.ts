/**
 * Threads: patches that have no area, because they are collapsed to a curve or a point. Whole lines of their
 * parameters share one position, so they are searched by where they lie, not by how their parameters run.
 */
import type { Point3D, Vector3D } from '../../base/types.js';
import { lerpScalar, clamp } from '../../math/scalar.js';
import { cross, distance, dot, length, normalize, subtract, vectorAt } from '../../math/vector.js';
import type { TrimRegion } from '../trim/region.js';
import type { Minimum } from '../optimize/branch-and-bound.js';
import { curvePatch, shapeParameters, evaluatePatch, type Patch } from '../bezier/patch.js';
import { GENTLE, Piece } from './sub-patch.js';
import { settle } from '../optimize/gauss-newton.js';

/** Along a fold halving never makes a piece gentle, so it stops after this many. */
const MAX_DEPTH = 12;
/** A piece is passed over if it cannot be nearer than the best by this share. */
const GAIN = 1e-3;

const jet = /* @__PURE__ */ new Float64Array(9);

/** All that is within `radius` of the stretch from `low` to `high` along a line. */
interface Sleeve {
  readonly origin: Point3D;
  readonly axis: Vector3D;
  readonly low: number;
  readonly high: number;
  readonly radius: number;
}

function hasArea(patch: Patch, width: number): boolean {
  // du × dv has about twice the degree of the patch.
  const [columns, rows] = [2 * patch.columns, 2 * patch.rows];
  for (let i = 0; i < columns * rows; i++) {
    evaluatePatch(patch, ((i % columns) + 0.5) / columns, (Math.floor(i / columns) + 0.5) / rows, jet);
    const [du, dv] = [vectorAt(jet, 3), vectorAt(jet, 6)];
    if (length(cross(du, dv)) > width * Math.max(length(du), length(dv))) return true;
  }
  return false;
}

/** Tells the threads among a shape's patches, and keeps what is learnt of them for one search. */
export class Threads {
  readonly #roots = new Map<Patch, Piece | null>();
  readonly #sleeves = new Map<Piece, Sleeve>();

  /**
   * @param tolerance - A patch much narrower than this is a thread.
   * @param rounding - The error in a distance.
   */
  constructor(
    readonly tolerance: number,
    readonly rounding: number,
  ) {}

  /** The whole patch as a piece, if it is a thread. */
  of(patch: Patch): Piece | null {
    if (patch.rows === 1) return null;
    if (!this.#roots.has(patch)) {
      const width = Math.max(Math.min(this.tolerance / 4, 1e-8), 32 * this.rounding);
      this.#roots.set(patch, hasArea(patch, width) ? null : new Piece(patch));
    }
    return this.#roots.get(patch)!;
  }

  /** Like {@link Piece.roughness}, however a thread runs to and fro along itself. */
  roughness(piece: Piece): number {
    const { low, high, radius } = this.#sleeve(piece);
    return radius > GENTLE * (high - low) + this.tolerance ? radius : 0;
  }

  /** Lowers `minimum`, a squared distance from `point`, if a piece of a thread comes nearer. */
  search(minimum: Minimum, piece: Piece, point: Point3D, region: TrimRegion | null, depth = 0): void {
    const floor = this.#floor(piece, point);
    const isBeaten = (): boolean => floor + this.rounding / 8 >= (1 - GAIN) * Math.sqrt(minimum.value);
    if (isBeaten()) return;
    const { whole, patch } = piece;
    const found = settle(curvePatch(Float64Array.of(point.x, point.y, point.z, 1)), patch, 0, 0.5, 0.5);
    const [s, t] = [lerpScalar(patch.u0, patch.u1, found.s), lerpScalar(patch.v0, patch.v1, found.t)];
    const { u, v } = shapeParameters(whole, s, t);
    const kept = region?.contains(u, v) ?? true;
    if (kept && found.distance ** 2 < minimum.value)
      Object.assign(minimum, { value: found.distance ** 2, patch: whole, s, t });
    if (depth === MAX_DEPTH || isBeaten()) return;
    // On a nearly straight piece, a foot at right angles to it is the only one.
    const { axis } = this.#sleeve(piece);
    evaluatePatch(patch, found.s, found.t, jet);
    const gap = subtract(point, vectorAt(jet, 0));
    const isFoot = [3, 6].every((at) => isSquare(gap, vectorAt(jet, at), this.rounding));
    if (kept && isFoot && this.roughness(piece) === 0 && Math.abs(dot(gap, axis)) <= found.distance / 8) return;
    for (const half of piece.halves(this.tolerance)) this.search(minimum, half, point, region, depth + 1);
  }

  /** A distance from `point` that the piece stays beyond. */
  #floor(piece: Piece, point: Point3D): number {
    const { origin, axis, low, high, radius } = this.#sleeve(piece);
    const offset = subtract(point, origin);
    const along = dot(offset, axis);
    return Math.hypot(along - clamp(along, low, high), Math.max(0, length(cross(offset, axis)) - radius));
  }

  #sleeve(piece: Piece): Sleeve {
    let sleeve = this.#sleeves.get(piece);
    if (sleeve) return sleeve;
    const points = Array.from({ length: piece.positions.length / 3 }, (_, i) => vectorAt(piece.positions, 3 * i));
    const farthestFrom = (from: Point3D): Point3D =>
      points.reduce((best, point) => (distance(point, from) > distance(best, from) ? point : best));
    const origin = farthestFrom(points[0]);
    const chord = subtract(farthestFrom(origin), origin);
    const axis = length(chord) > 0 ? normalize(chord) : { x: 1, y: 0, z: 0 };
    const offsets = points.map((point) => subtract(point, origin));
    const heights = offsets.map((offset) => dot(offset, axis));
    const radius = Math.max(...offsets.map((offset) => length(cross(offset, axis))));
    sleeve = { origin, axis, low: Math.min(...heights), high: Math.max(...heights), radius };
    this.#sleeves.set(piece, sleeve);
    return sleeve;
  }
}

/** Whether `gap` is at right angles to a derivative, or either is no more than `rounding`. */
function isSquare(gap: Vector3D, derivative: Vector3D, rounding: number): boolean {
  return (
    Math.abs(dot(gap, derivative)) <= (1e-3 * length(gap) + rounding) * length(derivative) + rounding * length(gap)
  );
}
