/** Rotations as quaternions and as matrices. A positive angle follows the right-hand rule. */
import { mat4, quat } from 'gl-matrix';
import { fail } from '../base/errors.js';
import type { Matrix4, Point3D, Quaternion, Vector3D } from '../base/types.js';
import { transformVector } from './matrix.js';
import { cross, dot, length, normalize, perpendicular, scale, subtract, vector, vectorAt } from './vector.js';

const toArray = ({ w, x, y, z }: Quaternion): [number, number, number, number] => [x, y, z, w];
const fromArray = (q: ArrayLike<number>): Quaternion => ({ w: q[3], x: q[0], y: q[1], z: q[2] });

export function quaternionDot(a: Quaternion, b: Quaternion): number {
  return a.w * b.w + a.x * b.x + a.y * b.y + a.z * b.z;
}

export function scaleQuaternion({ w, x, y, z }: Quaternion, factor: number): Quaternion {
  return { w: w * factor, x: x * factor, y: y * factor, z: z * factor };
}

/** Returns the length. `Math.hypot` cannot overflow but is slow, so it is used only at extreme sizes. */
function quaternionLength(q: Quaternion): number {
  const squared = quaternionDot(q, q);
  return squared > 1e-280 && squared < 1e280 ? Math.sqrt(squared) : Math.hypot(q.w, q.x, q.y, q.z);
}

/** Scales a quaternion to unit length, and throws if it is zero. */
export function unitQuaternion(q: Quaternion): Quaternion {
  const size = quaternionLength(q);
  if (size === 0) fail('degenerate', 'Quaternion', 'it is zero, which is no rotation');
  return scaleQuaternion(q, 1 / size);
}

/** Returns the multiplicative inverse of a quaternion, and throws if it is zero. */
export function invertQuaternion(q: Quaternion): Quaternion {
  const { w, x, y, z } = unitQuaternion(q);
  return scaleQuaternion({ w, x: -x, y: -y, z: -z }, 1 / quaternionLength(q));
}

/** Returns the rotation that applies `first` and then `second`. */
export function composeQuaternions(first: Quaternion, second: Quaternion): Quaternion {
  const { w, x, y, z } = second;
  return {
    w: w * first.w - x * first.x - y * first.y - z * first.z,
    x: x * first.w + w * first.x + y * first.z - z * first.y,
    y: y * first.w + w * first.y + z * first.x - x * first.z,
    z: z * first.w + w * first.z + x * first.y - y * first.x,
  };
}

/** Returns the rotation about `axis`, which may have any length but zero. */
export function axisQuaternion(axis: Vector3D, radians: number): Quaternion {
  const { x, y, z } = scale(normalize(axis), Math.sin(radians / 2));
  return { w: Math.cos(radians / 2), x, y, z };
}

/** Returns the rotation about x, then y, then z, by angles in radians. */
export function eulerQuaternion(x: number, y: number, z: number): Quaternion {
  const [cx, cy, cz] = [Math.cos(x / 2), Math.cos(y / 2), Math.cos(z / 2)];
  const [sx, sy, sz] = [Math.sin(x / 2), Math.sin(y / 2), Math.sin(z / 2)];
  return {
    w: cx * cy * cz + sx * sy * sz,
    x: sx * cy * cz - cx * sy * sz,
    y: cx * sy * cz + sx * cy * sz,
    z: cx * cy * sz - sx * sy * cz,
  };
}

/**
 * Returns the smallest rotation from one direction to another. For opposite directions it is a half turn about an
 * arbitrary perpendicular.
 */
export function quaternionBetween(from: Vector3D, to: Vector3D): Quaternion {
  const [a, b] = [normalize(from), normalize(to)];
  const axis = cross(a, b);
  const sine = length(axis);
  return axisQuaternion(sine > 1e-12 ? axis : perpendicular(a), Math.atan2(sine, dot(a, b)));
}

/** Extracts the rotation from the upper 3 × 3 of a matrix, ignoring any scale along its rows. */
export function matrixQuaternion(matrix: Matrix4): Quaternion {
  const rows = [0, 4, 8].map((offset) => normalize(vectorAt(matrix, offset)));
  return unitQuaternion(
    fromArray(
      quat.fromMat3(
        [0, 0, 0, 0],
        rows.flatMap(({ x, y, z }) => [x, y, z]),
      ),
    ),
  );
}

/** Interpolates two quaternions linearly and normalises the result (nlerp). */
export function blendQuaternions(a: Quaternion, b: Quaternion, t: number): Quaternion {
  return unitQuaternion(fromArray(quat.lerp([0, 0, 0, 0], toArray(a), toArray(b), t)));
}

/**
 * Interpolates two unit quaternions at constant speed along the shorter arc (Shoemake, "Animating rotation with
 * quaternion curves", 1985).
 */
export function slerpQuaternions(a: Quaternion, b: Quaternion, t: number): Quaternion {
  return fromArray(quat.slerp([0, 0, 0, 0], toArray(a), toArray(b), t));
}

/** Returns the matrix of a rotation about the point `pivot`. */
export function rotationMatrix(
  q: Quaternion,
  pivot: Point3D = vector(0, 0, 0),
  matrix: Matrix4 = new Float64Array(16),
): Matrix4 {
  mat4.fromQuat(matrix, toArray(unitQuaternion(q)));
  const { x, y, z } = subtract(pivot, transformVector(pivot, matrix));
  matrix[12] = x;
  matrix[13] = y;
  matrix[14] = z;
  return matrix;
}
