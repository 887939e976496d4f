/** Conversions between homogeneous control points and Euclidean points with weights. */
import { checkFinite, checkPoint } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D, RationalPoint4D } from '../../base/types.js';
import { checkControlPoint } from '../validate.js';

/**
 * A control point as a Euclidean position and a separate weight.
 *
 * @category Editing
 */
export interface WeightedPoint extends Point3D {
  /** The weight, which is above 0. */
  weight: number;
}

/**
 * Converts a position to a homogeneous point. The weight defaults to the point's own `weight`, or else to 1.
 *
 * @example
 * toHomogeneous({ x: 1, y: 2, z: 0 }, 2); // { x: 2, y: 4, z: 0, w: 2 }
 * @category Editing
 */
export function toHomogeneous(point: Point3D | WeightedPoint, weight?: number): RationalPoint4D {
  const subject = 'toHomogeneous';
  const { x, y, z } = checkPoint(subject, 'point', point);
  const w = checkFinite(subject, 'weight', weight ?? (point as WeightedPoint).weight ?? 1);
  if (w <= 0) fail('invalid-weight', subject, `weight = ${w}; a weight must be above 0`);
  const weighted = { x: x * w, y: y * w, z: z * w, w };
  checkControlPoint(subject, 'point', weighted);
  return weighted;
}

/**
 * Converts a homogeneous point to its position and weight.
 *
 * @category Editing
 */
export function toEuclidean(point: RationalPoint4D): WeightedPoint {
  checkControlPoint('toEuclidean', 'point', point);
  const { x, y, z, w } = point;
  return { x: x / w, y: y / w, z: z / w, weight: w };
}
