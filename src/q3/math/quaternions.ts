/** The calls for quaternions. In a product the left one acts first. */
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
import { checkNumber, checkXYZ, checkXYZW } from '../runtime/arguments/numbers.js';
import { checkFiniteResult, computeNumber, computeStruct, storeXYZW } from '../runtime/calls/math.js';
import { parseDirection, parseMatrix } from '../runtime/structs/math.js';
import type { Out, TQ3Boolean, TQ3Matrix4x4, TQ3Quaternion, TQ3Vector3D } from '../types/index.js';

/** Sets the components of a quaternion. */
export function Q3Quaternion_Set(
  quaternion: Out<TQ3Quaternion>,
  w: number,
  x: number,
  y: number,
  z: number,
): TQ3Quaternion | null {
  return computeStruct(quaternion, storeXYZW, () => ({ w, x, y, z }));
}

/** Sets a quaternion to the identity. */
export function Q3Quaternion_SetIdentity(quaternion: Out<TQ3Quaternion>): TQ3Quaternion | null {
  return computeStruct(quaternion, storeXYZW, () => ({ w: 1, x: 0, y: 0, z: 0 }));
}

/** Copies a quaternion. */
export function Q3Quaternion_Copy(quaternion: TQ3Quaternion, result: Out<TQ3Quaternion>): TQ3Quaternion | null {
  return computeStruct(result, storeXYZW, () => scaleQuaternion(checkXYZW(quaternion, 'quaternion'), 1));
}

/** Returns whether x, y and z are all zero, to single precision. */
export function Q3Quaternion_IsIdentity(quaternion: TQ3Quaternion): TQ3Boolean {
  return computeNumber(() => {
    checkXYZ(quaternion, 'quaternion');
    return Number(
      checkFiniteResult(Math.max(Math.abs(quaternion.x), Math.abs(quaternion.y), Math.abs(quaternion.z))) <=
        kQ3RealZero,
    );
  });
}

/** Returns the inverse of a quaternion. */
export function Q3Quaternion_Invert(quaternion: TQ3Quaternion, result: Out<TQ3Quaternion>): TQ3Quaternion | null {
  return computeStruct(result, storeXYZW, () => invertQuaternion(checkXYZW(quaternion, 'quaternion')));
}

/** Scales a quaternion to length 1, and fails if it is zero. */
export function Q3Quaternion_Normalize(quaternion: TQ3Quaternion, result: Out<TQ3Quaternion>): TQ3Quaternion | null {
  return computeStruct(result, storeXYZW, () => unitQuaternion(checkXYZW(quaternion, 'quaternion')));
}

/** Returns the dot product of two quaternions. */
export function Q3Quaternion_Dot(q1: TQ3Quaternion, q2: TQ3Quaternion): number {
  return computeNumber(() => quaternionDot(checkXYZW(q1, 'q1'), checkXYZW(q2, 'q2')));
}

/** Returns the product that applies q1 and then q2. */
export function Q3Quaternion_Multiply(
  q1: TQ3Quaternion,
  q2: TQ3Quaternion,
  result: Out<TQ3Quaternion>,
): TQ3Quaternion | null {
  return computeStruct(result, storeXYZW, () => composeQuaternions(checkXYZW(q1, 'q1'), checkXYZW(q2, 'q2')));
}

/** Sets a quaternion to a rotation about an axis. */
export function Q3Quaternion_SetRotateAboutAxis(
  quaternion: Out<TQ3Quaternion>,
  axis: TQ3Vector3D,
  angle: number,
): TQ3Quaternion | null {
  return computeStruct(quaternion, storeXYZW, () => axisQuaternion(parseDirection(axis), checkNumber(angle, 'angle')));
}

/** Sets a quaternion to rotations about x, then y, then z. */
export function Q3Quaternion_SetRotate_XYZ(
  quaternion: Out<TQ3Quaternion>,
  xAngle: number,
  yAngle: number,
  zAngle: number,
): TQ3Quaternion | null {
  return computeStruct(quaternion, storeXYZW, () =>
    eulerQuaternion(checkNumber(xAngle, 'xAngle'), checkNumber(yAngle, 'yAngle'), checkNumber(zAngle, 'zAngle')),
  );
}

/** Sets a quaternion to a rotation about the x axis. */
export function Q3Quaternion_SetRotate_X(quaternion: Out<TQ3Quaternion>, angle: number): TQ3Quaternion | null {
  return computeStruct(quaternion, storeXYZW, () => eulerQuaternion(checkNumber(angle, 'angle'), 0, 0));
}

/** Sets a quaternion to a rotation about the y axis. */
export function Q3Quaternion_SetRotate_Y(quaternion: Out<TQ3Quaternion>, angle: number): TQ3Quaternion | null {
  return computeStruct(quaternion, storeXYZW, () => eulerQuaternion(0, checkNumber(angle, 'angle'), 0));
}

/** Sets a quaternion to a rotation about the z axis. */
export function Q3Quaternion_SetRotate_Z(quaternion: Out<TQ3Quaternion>, angle: number): TQ3Quaternion | null {
  return computeStruct(quaternion, storeXYZW, () => eulerQuaternion(0, 0, checkNumber(angle, 'angle')));
}

/** Sets a quaternion to the rotation in a matrix. */
export function Q3Quaternion_SetMatrix(quaternion: Out<TQ3Quaternion>, matrix: TQ3Matrix4x4): TQ3Quaternion | null {
  return computeStruct(quaternion, storeXYZW, () => matrixQuaternion(parseMatrix(matrix)));
}

/** Sets a quaternion to the shortest rotation from one direction to another. */
export function Q3Quaternion_SetRotateVectorToVector(
  quaternion: Out<TQ3Quaternion>,
  v1: TQ3Vector3D,
  v2: TQ3Vector3D,
): TQ3Quaternion | null {
  return computeStruct(quaternion, storeXYZW, () => quaternionBetween(parseDirection(v1), parseDirection(v2)));
}

/** Returns q1 or −q1, which are the same rotation: whichever is nearer to q2. */
export function Q3Quaternion_MatchReflection(
  q1: TQ3Quaternion,
  q2: TQ3Quaternion,
  result: Out<TQ3Quaternion>,
): TQ3Quaternion | null {
  return computeStruct(result, storeXYZW, () => {
    checkXYZW(q1, 'q1');
    checkXYZW(q2, 'q2');
    return scaleQuaternion(q1, checkFiniteResult(quaternionDot(q1, q2)) < 0 ? -1 : 1);
  });
}

/** Interpolates two quaternions linearly, and normalizes the result (nlerp). */
export function Q3Quaternion_InterpolateFast(
  q1: TQ3Quaternion,
  q2: TQ3Quaternion,
  t: number,
  result: Out<TQ3Quaternion>,
): TQ3Quaternion | null {
  return computeStruct(result, storeXYZW, () =>
    blendQuaternions(checkXYZW(q1, 'q1'), checkXYZW(q2, 'q2'), checkNumber(t, 't')),
  );
}

/** Interpolates two unit quaternions spherically, along the shorter arc (slerp). */
export function Q3Quaternion_InterpolateLinear(
  q1: TQ3Quaternion,
  q2: TQ3Quaternion,
  t: number,
  result: Out<TQ3Quaternion>,
): TQ3Quaternion | null {
  return computeStruct(result, storeXYZW, () =>
    slerpQuaternions(checkXYZW(q1, 'q1'), checkXYZW(q2, 'q2'), checkNumber(t, 't')),
  );
}
