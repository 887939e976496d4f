/** Quaternions. In a product the left one acts first. */
import {
  axisQuaternion,
  blendQuaternions,
  composeQuaternions,
  eulerQuaternion,
  invertQuaternion,
  matrixQuaternion,
  quaternionBetween,
  quaternionDot,
  scaleQuaternion,
  slerpQuaternions,
  unitQuaternion,
} from '../../math/rotation.js';
import { kQ3RealZero } from '../constants/index.js';
import { directionOf, unpackMatrix } from '../runtime/arguments/inputs.js';
import { computed, finite, measured } from '../runtime/calls/math.js';
import type { Out, TQ3Boolean, TQ3Matrix4x4, TQ3Quaternion, TQ3Vector3D } from '../types/index.js';

/** Sets the components of a quaternion. */
export function Q3Quaternion_Set(
  quaternion: Out<TQ3Quaternion>,
  w: number,
  x: number,
  y: number,
  z: number,
): TQ3Quaternion | null {
  return computed(quaternion, () => ({ w, x, y, z }));
}

/** Sets a quaternion to no turn. */
export function Q3Quaternion_SetIdentity(quaternion: Out<TQ3Quaternion>): TQ3Quaternion | null {
  return computed(quaternion, () => ({ w: 1, x: 0, y: 0, z: 0 }));
}

/** Copies a quaternion. */
export function Q3Quaternion_Copy(quaternion: TQ3Quaternion, result: Out<TQ3Quaternion>): TQ3Quaternion | null {
  return computed(result, () => scaleQuaternion(quaternion, 1));
}

/** Whether x, y and z are all zero, to single precision. */
export function Q3Quaternion_IsIdentity(quaternion: TQ3Quaternion): TQ3Boolean {
  return measured(() =>
    Number(finite(Math.max(Math.abs(quaternion.x), Math.abs(quaternion.y), Math.abs(quaternion.z))) <= kQ3RealZero),
  );
}

/** Gives the quaternion that undoes another. */
export function Q3Quaternion_Invert(quaternion: TQ3Quaternion, result: Out<TQ3Quaternion>): TQ3Quaternion | null {
  return computed(result, () => invertQuaternion(quaternion));
}

/** Scales a quaternion to length 1, and fails if it is zero. */
export function Q3Quaternion_Normalize(quaternion: TQ3Quaternion, result: Out<TQ3Quaternion>): TQ3Quaternion | null {
  return computed(result, () => unitQuaternion(quaternion));
}

/** Gives the sum of the products of the components. */
export function Q3Quaternion_Dot(q1: TQ3Quaternion, q2: TQ3Quaternion): number {
  return measured(() => quaternionDot(q1, q2));
}

/** Gives the turn that does q1 and then q2. */
export function Q3Quaternion_Multiply(
  q1: TQ3Quaternion,
  q2: TQ3Quaternion,
  result: Out<TQ3Quaternion>,
): TQ3Quaternion | null {
  return computed(result, () => composeQuaternions(q1, q2));
}

/** Sets a quaternion to a turn about a direction. */
export function Q3Quaternion_SetRotateAboutAxis(
  quaternion: Out<TQ3Quaternion>,
  axis: TQ3Vector3D,
  angle: number,
): TQ3Quaternion | null {
  return computed(quaternion, () => axisQuaternion(directionOf(axis), angle));
}

/** Sets a quaternion to turns about x, then y, then z. */
export function Q3Quaternion_SetRotate_XYZ(
  quaternion: Out<TQ3Quaternion>,
  xAngle: number,
  yAngle: number,
  zAngle: number,
): TQ3Quaternion | null {
  return computed(quaternion, () => eulerQuaternion(xAngle, yAngle, zAngle));
}

/** Sets a quaternion to a turn about the x axis. */
export function Q3Quaternion_SetRotate_X(quaternion: Out<TQ3Quaternion>, angle: number): TQ3Quaternion | null {
  return computed(quaternion, () => eulerQuaternion(angle, 0, 0));
}

/** Sets a quaternion to a turn about the y axis. */
export function Q3Quaternion_SetRotate_Y(quaternion: Out<TQ3Quaternion>, angle: number): TQ3Quaternion | null {
  return computed(quaternion, () => eulerQuaternion(0, angle, 0));
}

/** Sets a quaternion to a turn about the z axis. */
export function Q3Quaternion_SetRotate_Z(quaternion: Out<TQ3Quaternion>, angle: number): TQ3Quaternion | null {
  return computed(quaternion, () => eulerQuaternion(0, 0, angle));
}

/** Sets a quaternion to the turn in a matrix. */
export function Q3Quaternion_SetMatrix(quaternion: Out<TQ3Quaternion>, matrix: TQ3Matrix4x4): TQ3Quaternion | null {
  return computed(quaternion, () => matrixQuaternion(unpackMatrix(matrix)));
}

/** Sets a quaternion to the shortest turn from one direction to another. */
export function Q3Quaternion_SetRotateVectorToVector(
  quaternion: Out<TQ3Quaternion>,
  v1: TQ3Vector3D,
  v2: TQ3Vector3D,
): TQ3Quaternion | null {
  return computed(quaternion, () => quaternionBetween(directionOf(v1), directionOf(v2)));
}

/** Gives q1 or −q1, which are the same turn: whichever is nearer to q2. */
export function Q3Quaternion_MatchReflection(
  q1: TQ3Quaternion,
  q2: TQ3Quaternion,
  result: Out<TQ3Quaternion>,
): TQ3Quaternion | null {
  return computed(result, () => scaleQuaternion(q1, finite(quaternionDot(q1, q2)) < 0 ? -1 : 1));
}

/** Blends two quaternions along a straight line, and scales the result to length 1. */
export function Q3Quaternion_InterpolateFast(
  q1: TQ3Quaternion,
  q2: TQ3Quaternion,
  t: number,
  result: Out<TQ3Quaternion>,
): TQ3Quaternion | null {
  return computed(result, () => blendQuaternions(q1, q2, t));
}

/** Blends two unit quaternions at an even rate, along the shorter arc. */
export function Q3Quaternion_InterpolateLinear(
  q1: TQ3Quaternion,
  q2: TQ3Quaternion,
  t: number,
  result: Out<TQ3Quaternion>,
): TQ3Quaternion | null {
  return computed(result, () => slerpQuaternions(q1, q2, t));
}
