/** Right-handed orthonormal coordinate systems, in which CAD files define their analytic shapes. */
import type { Matrix4, Point3D, Vector3D } from '../../../base/types.js';
import { cross, length, normalize, vector } from '../../../math/vector.js';
import { reject } from '../report.js';

export interface Axes {
  readonly origin: Point3D;
  readonly x: Vector3D;
  readonly y: Vector3D;
  readonly z: Vector3D;
}

/** Directions whose angle has a smaller sine than this count as parallel. */
const PARALLEL_SINE = 1e-9;

/**
 * Returns the axes with z along `axis` and x as near to `reference` as it can be. If the reference is parallel to the
 * axis, the global x or y takes its place, as in `first_proj_axis` of ISO 10303-42.
 */
export function axesFrom(origin: Point3D, axis = vector(0, 0, 1), reference = vector(1, 0, 0)): Axes {
  if (length(axis) === 0) reject('an axis has no direction');
  const z = normalize(axis);
  let side = cross(z, normalize(reference));
  if (length(side) < PARALLEL_SINE) side = cross(z, vector(1, 0, 0));
  if (length(side) < PARALLEL_SINE) side = cross(z, vector(0, 1, 0));
  const x = normalize(cross(side, z));
  return { origin, x, y: cross(z, x), z };
}

/** Returns the point that has the local coordinates (a, b, c). */
export function fromLocal({ origin, x, y, z }: Axes, a: number, b: number, c: number): Point3D {
  return {
    x: origin.x + a * x.x + b * y.x + c * z.x,
    y: origin.y + a * x.y + b * y.y + c * z.y,
    z: origin.z + a * x.z + b * y.z + c * z.z,
  };
}

/** Returns the local coordinates of a point. */
export function toLocal({ origin, x, y, z }: Axes, point: Point3D): Point3D {
  const dx = point.x - origin.x;
  const dy = point.y - origin.y;
  const dz = point.z - origin.z;
  return { x: dx * x.x + dy * x.y + dz * x.z, y: dx * y.x + dy * y.y + dz * y.z, z: dx * z.x + dy * z.y + dz * z.z };
}

/** Returns the matrix that takes local coordinates to global ones. */
export function axesMatrix({ origin, x, y, z }: Axes): Matrix4 {
  return Float64Array.of(x.x, x.y, x.z, 0, y.x, y.y, y.z, 0, z.x, z.y, z.z, 0, origin.x, origin.y, origin.z, 1);
}
