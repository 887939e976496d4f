import { compose, identity } from '../../../math/matrix.js';
import type { BoundingBox, Matrix4, Point2D, Point3D } from '../../../base/types.js';
import { norm } from '../../../math/vector.js';
import type { Extent } from '../../extent.js';
import type { PickVolume } from './pick-volume.js';

/** The rounding error that is allowed for, relative to the size of the coordinates. It lets a tolerance of 0 be met. */
const RELATIVE_EPSILON = 1e-13;
/** The same for an extent, which has been through more arithmetic and must never exclude what a shape's box admits. */
const EXTENT_EPSILON = 1e-10;

/**
 * A pick volume in the local coordinates of one shape or group, bounded by six planes. The planes are extracted from
 * the local-to-pick matrix as in Gribb and Hartmann, "Fast Extraction of Viewing Frustum Planes from the
 * World-View-Projection Matrix", 2001. One object is reused for a whole pass.
 */
export class LocalPickVolume {
  readonly localToPick = identity();
  /** Six planes (a, b, c, d) in local coordinates. A point is inside if ax + by + cz + d ≥ 0 for all of them. */
  readonly planes = new Float64Array(24);
  /** The allowance for rounding in the x and y of pick space, before the division by w. */
  epsilon = 0;
  /** Whether the current box is so large in pick space that tests against it would overflow. */
  overflows = false;
  readonly #box = new Float64Array(6);
  /** The weight of depth in `epsilon`. Depth is in world units, which may be far smaller than pixels. */
  readonly #depthWeight: number;

  constructor(readonly world: PickVolume) {
    const m = world.worldToPick;
    this.#depthWeight = Math.min(1, norm(m[0], m[4], m[8]));
  }

  /** Moves to the coordinates of a shape or group, and returns whether its box may be hit. The matrix must be affine. */
  setTarget(localToWorld: Matrix4, { min, max }: BoundingBox): boolean {
    const { worldToPick, rectHalfSize: half, vertexTolerance, edgeTolerance } = this.world;
    const m = compose(localToWorld, worldToPick, this.localToPick);
    const box = this.#box;
    box[0] = min.x;
    box[1] = min.y;
    box[2] = min.z;
    box[3] = max.x;
    box[4] = max.y;
    box[5] = max.z;
    // Bound the magnitude of the terms that make up x and y, and those that make up the depth.
    let lateral = 0;
    let axial = 0;
    for (let row = 0; row < 3; row++) {
      let size = Math.abs(worldToPick[12 + row]) + Math.abs(m[12 + row]);
      for (let axis = 0; axis < 3; axis++) size += Math.abs(m[4 * axis + row]) * Math.max(-box[axis], box[3 + axis]);
      if (row < 2) lateral += size;
      else axial = size;
    }
    this.epsilon = RELATIVE_EPSILON * (lateral + this.#depthWeight * axial);
    // Clipping to a rectangle subtracts two signed distances from a plane, which can double their magnitude.
    this.overflows = !Number.isFinite(half ? 2 * (lateral + (1 + half.x + half.y) * axial) : lateral + axial);
    return this.setTolerance(Math.max(vertexTolerance, edgeTolerance)).intersectsBox(box, 0);
  }

  /** Puts the four side planes at `tolerance` from the axis. For a rectangle pick they are always at its sides. */
  setTolerance(tolerance: number): this {
    const { localToPick: m, planes } = this;
    const { rectHalfSize, near, far } = this.world;
    const halfX = rectHalfSize?.x ?? tolerance;
    const halfY = rectHalfSize?.y ?? tolerance;
    for (let i = 0; i < 4; i++) {
      const epsilon = i === 3 ? this.epsilon : 0;
      planes[i] = halfX * m[4 * i + 3] - m[4 * i] + epsilon;
      planes[4 + i] = halfX * m[4 * i + 3] + m[4 * i] + epsilon;
      planes[8 + i] = halfY * m[4 * i + 3] - m[4 * i + 1] + epsilon;
      planes[12 + i] = halfY * m[4 * i + 3] + m[4 * i + 1] + epsilon;
      planes[16 + i] = m[4 * i + 2];
      planes[20 + i] = -m[4 * i + 2];
    }
    planes[19] -= near;
    planes[23] += far;
    return this;
  }

  /** Conservatively tests the box whose minimum xyz and maximum xyz are the six numbers from `offset`. */
  intersectsBox(boxes: Float64Array, offset: number): boolean {
    const { planes } = this;
    for (let i = 0; i < 24; i += 4) {
      let signedDistance = planes[i + 3];
      for (let axis = 0; axis < 3; axis++) {
        signedDistance += planes[i + axis] * boxes[offset + axis + (planes[i + axis] > 0 ? 3 : 0)];
      }
      if (!(signedDistance >= 0)) return false;
    }
    return true;
  }

  /** Whether a box is outside one of the planes, by more than rounding could account for. */
  excludesExtent({ x, y, z, halfX, halfY, halfZ }: Extent): boolean {
    const { planes } = this;
    const margin = EXTENT_EPSILON * (Math.abs(x) + Math.abs(y) + Math.abs(z) + halfX + halfY + halfZ);
    for (let i = 0; i < 24; i += 4) {
      const a = planes[i];
      const b = planes[i + 1];
      const c = planes[i + 2];
      const radius = Math.abs(a) * (halfX + margin) + Math.abs(b) * (halfY + margin) + Math.abs(c) * (halfZ + margin);
      if (a * x + b * y + c * z + planes[i + 3] + radius < 0) return true;
    }
    return false;
  }

  /** Whether all the points, and therefore their convex hull, are outside one of the planes. */
  excludes(points: readonly Point3D[]): boolean {
    const { planes } = this;
    for (let i = 0; i < 24; i += 4) {
      let isAnyInside = false;
      for (const { x, y, z } of points) {
        isAnyInside ||= planes[i] * x + planes[i + 1] * y + planes[i + 2] * z + planes[i + 3] >= 0;
      }
      if (!isAnyInside) return true;
    }
    return false;
  }

  /** Returns one pick-space coordinate of a local point. `row` runs from 0 for x to 3 for w. */
  coordinate(row: number, { x, y, z }: Point3D): number {
    const m = this.localToPick;
    return m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row];
  }

  /** Returns the offset of a local point from the axis. */
  offsetOf(point: Point3D): Point2D {
    const w = this.coordinate(3, point);
    return { x: this.coordinate(0, point) / w, y: this.coordinate(1, point) / w };
  }

  depthOf(point: Point3D): number {
    return this.coordinate(2, point);
  }

  isInRange(depth: number): boolean {
    return depth >= this.world.near && depth <= this.world.far;
  }

  /** Returns the distance of a local point from the axis, less the allowance for rounding. */
  distanceToAxis(point: Point3D): number {
    const { x, y } = this.offsetOf(point);
    return Math.max(0, Math.hypot(x, y) - (2 * this.epsilon) / this.coordinate(3, point));
  }
}
