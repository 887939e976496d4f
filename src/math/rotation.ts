/** Rotations as quaternions and as matrices. A positive angle follows the right-hand rule. */
import { mat4, quat } from 'gl-matrix';
import { fail } from '../base/errors.js';
import { transformVector } from './matrix.js';
import type { Matrix4, Point3D, Quaternion, Vector3D } from '../base/types.js';
import { cross, dot, length, normalize, perpendicular, scale, subtract, vector, vectorAt } from './vector.js';

const packed = ({ w, x, y, z }: Quaternion): [number, number, number, number] => [x, y, z, w];
const unpacked = (q: ArrayLike<number>): Quaternion => ({ w: q[3], x: q[0], y: q[1], z: q[2] });

export function quaternionDot(a: Quaternion, b: Quaternion): number {
  return a.w * b.w + a.x * b.x + a.y * b.y + a.z * b.z;
}

export function scaleQuaternion({ w, x, y, z }: Quaternion, factor: number): Quaternion {
  return { w: w * factor, x: x * factor, y: y * factor, z: z * factor };
}

/** @throws If the quaternion is zero. */
export function unitQuaternion(q: Quaternion): Quaternion {
  const size = Math.hypot(q.w, q.x, q.y, q.z);
  if (size === 0) fail('degenerate', 'Quaternion', 'it is zero, which is no rotation');
  return scaleQuaternion(q, 1 / size);
}

/** @throws If the quaternion is zero. */
export function invertQuaternion(q: Quaternion): Quaternion {
  const { w, x, y, z } = unitQuaternion(q);
  return scaleQuaternion({ w, x: -x, y: -y, z: -z }, 1 / Math.hypot(q.w, q.x, q.y, q.z));
}

/** The rotation that does `first` and then `second`. */
export function composeQuaternions(first: Quaternion, second: Quaternion): Quaternion {
  return unpacked(quat.multiply([0, 0, 0, 0], packed(second), packed(first)));
}

/** `axis` may have any length but zero. */
export function axisQuaternion(axis: Vector3D, radians: number): Quaternion {
  return { w: Math.cos(radians / 2), ...scale(normalize(axis), Math.sin(radians / 2)) };
}

/** Turns about x, then y, then z. */
export function eulerQuaternion(x: number, y: number, z: number): Quaternion {
  return [
    axisQuaternion(vector(1, 0, 0), x),
    axisQuaternion(vector(0, 1, 0), y),
    axisQuaternion(vector(0, 0, 1), z),
  ].reduce(composeQuaternions);
}

/** The shortest turn from one direction to another. Between opposites it is a half turn about some perpendicular. */
export function quaternionBetween(from: Vector3D, to: Vector3D): Quaternion {
  const [a, b] = [normalize(from), normalize(to)];
  const axis = cross(a, b);
  const sine = length(axis);
  return axisQuaternion(sine > 1e-12 ? axis : perpendicular(a), Math.atan2(sine, dot(a, b)));
}

/** The rotation in the upper 3 × 3 of a matrix, without any scale along its rows. */
export function matrixQuaternion(matrix: Matrix4): Quaternion {
  const rows = [0, 4, 8].map((offset) => normalize(vectorAt(matrix, offset)));
  return unitQuaternion(
    unpacked(
      quat.fromMat3(
        [0, 0, 0, 0],
        rows.flatMap(({ x, y, z }) => [x, y, z]),
      ),
    ),
  );
}

/** Moves along the straight line between two quaternions, and rescales to unit length. */
export function blendQuaternions(a: Quaternion, b: Quaternion, t: number): Quaternion {
  return unitQuaternion(unpacked(quat.lerp([0, 0, 0, 0], packed(a), packed(b), t)));
}

/** Moves at an even rate along the shorter arc between two unit quaternions (Shoemake, 1985). */
export function slerpQuaternions(a: Quaternion, b: Quaternion, t: number): Quaternion {
  return unpacked(quat.slerp([0, 0, 0, 0], packed(a), packed(b), t));
}

/** The matrix of a rotation that leaves `pivot` in place. */
export function rotationMatrix(q: Quaternion, pivot: Point3D = vector(0, 0, 0)): Matrix4 {
  const matrix = new Float64Array(16);
  mat4.fromQuat(matrix, packed(unitQuaternion(q)));
  const { x, y, z } = subtract(pivot, transformVector(pivot, matrix));
  matrix.set([x, y, z], 12);
  return matrix;
}
