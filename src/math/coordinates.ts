/** Homogeneous, polar and spherical coordinates, and weighted means of points in any of them. */
import { fail } from '../base/errors.js';
import type { Matrix4, Point2D, Point3D, RationalPoint3D, RationalPoint4D } from '../base/types.js';
import { norm } from './vector.js';

/** Divides a homogeneous point by its weight, which must not be 0. */
export function project({ x, y, z, w }: RationalPoint4D): Point3D {
  if (w === 0) fail('out-of-range', 'RationalPoint', 'w = 0; the point is at infinity');
  return { x: x / w, y: y / w, z: z / w };
}

/** Divides a homogeneous point of a plane by its weight, which must not be 0. */
export function projectPlanar({ x, y, w }: RationalPoint3D): Point2D {
  const point = project({ x, y, z: 0, w });
  return { x: point.x, y: point.y };
}

/** Multiplies a homogeneous point, as a row vector, by a 4 × 4 matrix. */
export function transformHomogeneous({ x, y, z, w }: RationalPoint4D, m: Matrix4): RationalPoint4D {
  const column = (i: number): number => x * m[i] + y * m[4 + i] + z * m[8 + i] + w * m[12 + i];
  return { x: column(0), y: column(1), z: column(2), w: column(3) };
}

/** Multiplies a homogeneous point of a plane, as a row vector, by a 3 × 3 matrix. */
export function transformPlanar({ x, y, w }: RationalPoint3D, m: ArrayLike<number>): RationalPoint3D {
  const column = (i: number): number => x * m[i] + y * m[3 + i] + w * m[6 + i];
  return { x: column(0), y: column(1), w: column(2) };
}

/** Returns the counter-clockwise angle from +x to (x, y), from 0 to 2π. */
export function azimuth(x: number, y: number): number {
  // Adding 0 turns −0 into 0, which `atan2` would otherwise tell apart.
  const angle = Math.atan2(y + 0, x + 0);
  return angle < 0 ? angle + 2 * Math.PI : angle;
}

/** Converts a point to its radius `rho`, its azimuth `theta` and its polar angle `phi`, which is measured from +z. */
export function toSpherical({ x, y, z }: Point3D): { rho: number; theta: number; phi: number } {
  return { rho: norm(x, y, z), theta: azimuth(x, y), phi: Math.atan2(Math.hypot(x, y), z + 0) };
}

/** Inverts {@link toSpherical}. */
export function fromSpherical(rho: number, theta: number, phi: number): Point3D {
  const radial = rho * Math.sin(phi);
  return { x: radial * Math.cos(theta), y: radial * Math.sin(theta), z: rho * Math.cos(phi) };
}

/**
 * Returns the weighted mean of the named coordinates. The weights need not add up to 1.
 *
 * @throws If the weights add up to 0.
 */
export function weightedMean<K extends string>(
  keys: readonly K[],
  points: readonly Readonly<Record<K, number>>[],
  weights: readonly number[],
): Record<K, number> {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (total === 0) fail('out-of-range', 'Point', 'the weights add up to 0; they must not');
  const mean = {} as Record<K, number>;
  for (const key of keys) mean[key] = points.reduce((sum, point, i) => sum + point[key] * weights[i], 0) / total;
  return mean;
}
