/**
 * Describes point, rectangle and ray picks in one form: a convex volume around an axis. In pick space, (x / w, y / w)
 * is the offset of a point from that axis, in pixels or in world units, and z is its depth along the axis.
 */
import { compose, identity } from '../../../math/matrix.js';
import type { Matrix4, Point2D, Point3D, Ray3D, Vector3D } from '../../../base/types.js';
import { cross, dot, normalize, perpendicular, subtract, vector } from '../../../math/vector.js';
import type { Projection } from '../../projection.js';

/**
 * The distances within which a pick hits vertices and edges: pixels in the window, and world units for a ray.
 *
 * @category Picking
 */
export interface PickTolerances {
  /**
   * The maximum distance to a point, a vertex of a line or an end of a curve. The default is 3 pixels, or 0 for a ray.
   */
  vertexTolerance: number;
  /** The maximum distance to a line or a curve. The default is 3 pixels, or 0 for a ray. */
  edgeTolerance: number;
}

/** The region that a pick searches, in world space. */
export interface PickVolume extends PickTolerances {
  readonly worldToPick: Matrix4;
  /** The axis consists of the points `origin + depth · direction`. The direction need not have unit length. */
  readonly origin: Point3D;
  readonly direction: Vector3D;
  /** The range of depths in which hits count. */
  readonly near: number;
  readonly far: number;
  /** The point from which the distances of hits are measured. */
  readonly eye: Point3D;
  /** The window position that the axis passes through, or `null` for a ray. */
  readonly windowPoint: Point2D | null;
  /** Half the width and height of a rectangle pick in pixels, or `null` for other picks. */
  readonly rectHalfSize: Point2D | null;
}

/** Returns the volume around a world ray. */
export function rayVolume(ray: Ray3D, { vertexTolerance, edgeTolerance }: PickTolerances): PickVolume {
  const { origin } = ray;
  const direction = normalize(ray.direction);
  const xAxis = perpendicular(direction);
  const worldToPick = identity();
  [xAxis, cross(direction, xAxis), direction].forEach((axis, row) => {
    worldToPick[row] = axis.x;
    worldToPick[4 + row] = axis.y;
    worldToPick[8 + row] = axis.z;
    worldToPick[12 + row] = -dot(axis, origin);
  });
  return {
    worldToPick,
    origin,
    direction,
    near: 0,
    far: Infinity,
    eye: origin,
    windowPoint: null,
    rectHalfSize: null,
    vertexTolerance,
    edgeTolerance,
  };
}

/** Returns the volume around the line of sight through a window position. */
export function windowVolume(projection: Projection, windowPoint: Point2D, tolerances: PickTolerances): PickVolume {
  const { worldToView: view, viewToFrustum, isPerspective } = projection;
  const frustumToPick = projection.frustumToWindow;
  frustumToPick[12] -= windowPoint.x;
  frustumToPick[13] -= windowPoint.y;
  const viewToPick = compose(viewToFrustum, frustumToPick);
  // Depth is the linear distance in front of the camera, not the projected z.
  viewToPick[10] = -1;
  viewToPick[14] = 0;

  // The view matrix is rigid, so its transpose rotates a vector back to world space.
  const toWorld = (x: number, y: number, z: number): Vector3D =>
    vector(
      view[0] * x + view[1] * y + view[2] * z,
      view[4] * x + view[5] * y + view[6] * z,
      view[8] * x + view[9] * y + view[10] * z,
    );
  const eye = toWorld(-view[12], -view[13], -view[14]);
  const m = viewToPick;
  return {
    worldToPick: compose(view, viewToPick),
    origin: isPerspective ? eye : subtract(eye, toWorld(m[12] / m[0], m[13] / m[5], 0)),
    direction: toWorld(m[8] / m[0], m[9] / m[5], -1),
    near: projection.hither,
    far: projection.yon,
    eye,
    windowPoint,
    rectHalfSize: null,
    vertexTolerance: tolerances.vertexTolerance,
    edgeTolerance: tolerances.edgeTolerance,
  };
}
