/**
 * Degenerate patches, which have no area because they are collapsed to a curve or a point. Whole lines of their
 * parameters map to one position, so tests on the control net's rows and columns fail. They are bounded by cylinders
 * instead.
 */
import type { Point3D, Vector3D } from '../../base/types.js';
import { clamp, lerpScalar } from '../../math/scalar.js';
import { cross, distance, dot, length, normalize, subtract, vectorAt } from '../../math/vector.js';
import { evaluatePatch, shapeParameters, type Patch } from '../bezier/patch.js';
import type { MinimumSearch } from '../optimize/branch-and-bound.js';
import { projectOntoPatch } from '../optimize/gauss-newton.js';
import type { TrimRegion } from '../trim/region.js';
import { FLATNESS_TOLERANCE, SubPatch } from './sub-patch.js';

/** The maximum subdivision depth. It is needed because sub-patches on a fold never pass the flatness test. */
const MAX_DEPTH = 12;
/** A sub-patch is skipped unless it could be closer by this fraction. A smaller value is more accurate and slower. */
const MIN_IMPROVEMENT = 1e-3;

const derivatives = /* @__PURE__ */ new Float64Array(9);

/** A cylinder of the given `radius`, which extends from `low` to `high` along `axis` from `origin`. */
interface BoundingCylinder {
  readonly origin: Point3D;
  readonly axis: Vector3D;
  readonly low: number;
  readonly high: number;
  readonly radius: number;
}

/** Returns whether a patch is wider than `width` at any point of a grid of samples. */
function hasArea(patch: Patch, width: number): boolean {
  // There are twice as many samples as control points in each direction, since du × dv has about twice the degree.
  const [columns, rows] = [2 * patch.columns, 2 * patch.rows];
  for (let i = 0; i < columns * rows; i++) {
    evaluatePatch(patch, ((i % columns) + 0.5) / columns, (Math.floor(i / columns) + 0.5) / rows, derivatives);
    const [du, dv] = [vectorAt(derivatives, 3), vectorAt(derivatives, 6)];
    if (length(cross(du, dv)) > width * Math.max(length(du), length(dv))) return true;
  }
  return false;
}

/** Detects the degenerate patches of a shape, and caches their bounds for the length of one intersection. */
export class DegeneratePatches {
  readonly #roots = new Map<Patch, SubPatch | null>();
  readonly #cylinders = new Map<SubPatch, BoundingCylinder>();

  /**
   * @param tolerance - A patch much narrower than this is degenerate.
   * @param epsilon - The rounding error in a distance.
   */
  constructor(
    readonly tolerance: number,
    readonly epsilon: number,
  ) {}

  /** Returns the whole patch as a sub-patch if it is degenerate, and otherwise `null`. */
  of(patch: Patch): SubPatch | null {
    if (patch.rows === 1) return null;
    if (!this.#roots.has(patch)) {
      const width = Math.max(Math.min(this.tolerance / 4, 1e-8), 32 * this.epsilon);
      this.#roots.set(patch, hasArea(patch, width) ? null : new SubPatch(patch));
    }
    return this.#roots.get(patch)!;
  }

  /** Replaces {@link SubPatch.flatnessError} for a degenerate patch, whose net may run back and forth along a line. */
  flatnessError(subPatch: SubPatch): number {
    const { low, high, radius } = this.#boundingCylinder(subPatch);
    return radius > FLATNESS_TOLERANCE * (high - low) + this.tolerance ? radius : 0;
  }

  /** Lowers `minimum`, which is a squared distance from `point`, if a degenerate sub-patch comes closer. */
  search(minimum: MinimumSearch, subPatch: SubPatch, point: Point3D, region: TrimRegion | null, depth = 0): void {
    const lowerBound = this.#distanceBound(subPatch, point);
    const cannotImprove = (): boolean =>
      lowerBound + this.epsilon / 8 >= (1 - MIN_IMPROVEMENT) * Math.sqrt(minimum.value);
    if (cannotImprove()) return;
    const { whole, patch } = subPatch;
    const found = projectOntoPatch(point, patch, 0.5, 0.5);
    const [s, t] = [lerpScalar(patch.u0, patch.u1, found.s), lerpScalar(patch.v0, patch.v1, found.t)];
    const { u, v } = shapeParameters(whole, s, t);
    const kept = region?.contains(u, v) ?? true;
    if (kept && found.distance ** 2 < minimum.value)
      Object.assign(minimum, { value: found.distance ** 2, patch: whole, s, t });
    if (depth === MAX_DEPTH || cannotImprove()) return;
    // A nearly straight sub-patch has only one foot of a perpendicular, so finding it ends the search.
    const { axis } = this.#boundingCylinder(subPatch);
    evaluatePatch(patch, found.s, found.t, derivatives);
    const residual = subtract(point, vectorAt(derivatives, 0));
    const isFoot = [3, 6].every((at) => isPerpendicular(residual, vectorAt(derivatives, at), this.epsilon));
    if (kept && isFoot && this.flatnessError(subPatch) === 0 && Math.abs(dot(residual, axis)) <= found.distance / 8)
      return;
    for (const half of subPatch.halves(this.tolerance)) this.search(minimum, half, point, region, depth + 1);
  }

  /** Returns a lower bound on the distance from `point` to a sub-patch. */
  #distanceBound(subPatch: SubPatch, point: Point3D): number {
    const { origin, axis, low, high, radius } = this.#boundingCylinder(subPatch);
    const offset = subtract(point, origin);
    const along = dot(offset, axis);
    return Math.hypot(along - clamp(along, low, high), Math.max(0, length(cross(offset, axis)) - radius));
  }

  #boundingCylinder(subPatch: SubPatch): BoundingCylinder {
    let cylinder = this.#cylinders.get(subPatch);
    if (cylinder) return cylinder;
    const points = Array.from({ length: subPatch.positions.length / 3 }, (_, i) => vectorAt(subPatch.positions, 3 * i));
    const farthestFrom = (from: Point3D): Point3D =>
      points.reduce((best, point) => (distance(point, from) > distance(best, from) ? point : best));
    const origin = farthestFrom(points[0]);
    const chord = subtract(farthestFrom(origin), origin);
    const axis = length(chord) > 0 ? normalize(chord) : { x: 1, y: 0, z: 0 };
    const offsets = points.map((point) => subtract(point, origin));
    const heights = offsets.map((offset) => dot(offset, axis));
    const radius = Math.max(...offsets.map((offset) => length(cross(offset, axis))));
    cylinder = { origin, axis, low: Math.min(...heights), high: Math.max(...heights), radius };
    this.#cylinders.set(subPatch, cylinder);
    return cylinder;
  }
}

/** Returns whether `residual` is perpendicular to a derivative, or either of them is no longer than `epsilon`. */
function isPerpendicular(residual: Vector3D, derivative: Vector3D, epsilon: number): boolean {
  return (
    Math.abs(dot(residual, derivative)) <=
    (1e-3 * length(residual) + epsilon) * length(derivative) + epsilon * length(residual)
  );
}
