/** Conversions between points and the arrays that gl-matrix works on. */
import { checkPoint } from '../base/check.js';
import type { Point3D, PointInput } from '../base/types.js';

/**
 * Returns a point or a vector as an array that gl-matrix takes for a `vec3`, in double precision.
 *
 * @example
 * const gap = vec3.distance(toVec3(hit.point), [0, 1, 0]);
 * @category Helpers
 */
export function toVec3(point: PointInput): [x: number, y: number, z: number] {
  const { x, y, z } = checkPoint('toVec3', 'point', point);
  return [x, y, z];
}

/**
 * Returns a `vec3` as a point. JavaScript can pass the array itself, but TypeScript's data types ask for a point.
 *
 * @example
 * const dot = new Point({ point: fromVec3([1, 2, 0]) });
 * @category Helpers
 */
export function fromVec3(array: PointInput): Point3D {
  return checkPoint('fromVec3', 'array', array);
}
