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
import { checkFiniteResult, failNumber, failStruct, finiteNumber, storeXYZW } from '../runtime/calls/math.js';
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
  try {
    return storeXYZW(quaternion, { w, x, y, z });
  } catch (error) {
    return failStruct(error, quaternion);
  }
}

/** Sets a quaternion to the identity. */
export function Q3Quaternion_SetIdentity(quaternion: Out<TQ3Quaternion>): TQ3Quaternion | null {
  try {
    return storeXYZW(quaternion, { w: 1, x: 0, y: 0, z: 0 });
  } catch (error) {
    return failStruct(error, quaternion);
  }
}

/** Copies a quaternion. */
export function Q3Quaternion_Copy(quaternion: TQ3Quaternion, result: Out<TQ3Quaternion>): TQ3Quaternion | null {
  try {
    return storeXYZW(result, scaleQuaternion(checkXYZW(quaternion, 'quaternion'), 1));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns whether x, y and z are all zero, to single precision. */
export function Q3Quaternion_IsIdentity(quaternion: TQ3Quaternion): TQ3Boolean {
  try {
    checkXYZ(quaternion, 'quaternion');
    return finiteNumber(
      Number(
        checkFiniteResult(Math.max(Math.abs(quaternion.x), Math.abs(quaternion.y), Math.abs(quaternion.z))) <=
          kQ3RealZero,
      ),
    );
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the inverse of a quaternion. */
export function Q3Quaternion_Invert(quaternion: TQ3Quaternion, result: Out<TQ3Quaternion>): TQ3Quaternion | null {
  try {
    return storeXYZW(result, invertQuaternion(checkXYZW(quaternion, 'quaternion')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Scales a quaternion to length 1, and fails if it is zero. */
export function Q3Quaternion_Normalize(quaternion: TQ3Quaternion, result: Out<TQ3Quaternion>): TQ3Quaternion | null {
  try {
    return storeXYZW(result, unitQuaternion(checkXYZW(quaternion, 'quaternion')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the dot product of two quaternions. */
export function Q3Quaternion_Dot(q1: TQ3Quaternion, q2: TQ3Quaternion): number {
  try {
    return finiteNumber(quaternionDot(checkXYZW(q1, 'q1'), checkXYZW(q2, 'q2')));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the product that applies q1 and then q2. */
export function Q3Quaternion_Multiply(
  q1: TQ3Quaternion,
  q2: TQ3Quaternion,
  result: Out<TQ3Quaternion>,
): TQ3Quaternion | null {
  try {
    return storeXYZW(result, composeQuaternions(checkXYZW(q1, 'q1'), checkXYZW(q2, 'q2')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Sets a quaternion to a rotation about an axis. */
export function Q3Quaternion_SetRotateAboutAxis(
  quaternion: Out<TQ3Quaternion>,
  axis: TQ3Vector3D,
  angle: number,
): TQ3Quaternion | null {
  try {
    return storeXYZW(quaternion, axisQuaternion(parseDirection(axis), checkNumber(angle, 'angle')));
  } catch (error) {
    return failStruct(error, quaternion);
  }
}

/** Sets a quaternion to rotations about x, then y, then z. */
export function Q3Quaternion_SetRotate_XYZ(
  quaternion: Out<TQ3Quaternion>,
  xAngle: number,
  yAngle: number,
  zAngle: number,
): TQ3Quaternion | null {
  try {
    return storeXYZW(
      quaternion,
      eulerQuaternion(checkNumber(xAngle, 'xAngle'), checkNumber(yAngle, 'yAngle'), checkNumber(zAngle, 'zAngle')),
    );
  } catch (error) {
    return failStruct(error, quaternion);
  }
}

/** Sets a quaternion to a rotation about the x axis. */
export function Q3Quaternion_SetRotate_X(quaternion: Out<TQ3Quaternion>, angle: number): TQ3Quaternion | null {
  try {
    return storeXYZW(quaternion, eulerQuaternion(checkNumber(angle, 'angle'), 0, 0));
  } catch (error) {
    return failStruct(error, quaternion);
  }
}

/** Sets a quaternion to a rotation about the y axis. */
export function Q3Quaternion_SetRotate_Y(quaternion: Out<TQ3Quaternion>, angle: number): TQ3Quaternion | null {
  try {
    return storeXYZW(quaternion, eulerQuaternion(0, checkNumber(angle, 'angle'), 0));
  } catch (error) {
    return failStruct(error, quaternion);
  }
}

/** Sets a quaternion to a rotation about the z axis. */
export function Q3Quaternion_SetRotate_Z(quaternion: Out<TQ3Quaternion>, angle: number): TQ3Quaternion | null {
  try {
    return storeXYZW(quaternion, eulerQuaternion(0, 0, checkNumber(angle, 'angle')));
  } catch (error) {
    return failStruct(error, quaternion);
  }
}

/** Sets a quaternion to the rotation in a matrix. */
export function Q3Quaternion_SetMatrix(quaternion: Out<TQ3Quaternion>, matrix: TQ3Matrix4x4): TQ3Quaternion | null {
  try {
    return storeXYZW(quaternion, matrixQuaternion(parseMatrix(matrix)));
  } catch (error) {
    return failStruct(error, quaternion);
  }
}

/** Sets a quaternion to the shortest rotation from one direction to another. */
export function Q3Quaternion_SetRotateVectorToVector(
  quaternion: Out<TQ3Quaternion>,
  v1: TQ3Vector3D,
  v2: TQ3Vector3D,
): TQ3Quaternion | null {
  try {
    return storeXYZW(quaternion, quaternionBetween(parseDirection(v1), parseDirection(v2)));
  } catch (error) {
    return failStruct(error, quaternion);
  }
}

/** Returns q1 or −q1, which are the same rotation: whichever is nearer to q2. */
export function Q3Quaternion_MatchReflection(
  q1: TQ3Quaternion,
  q2: TQ3Quaternion,
  result: Out<TQ3Quaternion>,
): TQ3Quaternion | null {
  try {
    checkXYZW(q1, 'q1');
    checkXYZW(q2, 'q2');
    return storeXYZW(result, scaleQuaternion(q1, checkFiniteResult(quaternionDot(q1, q2)) < 0 ? -1 : 1));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Interpolates two quaternions linearly, and normalizes the result (nlerp). */
export function Q3Quaternion_InterpolateFast(
  q1: TQ3Quaternion,
  q2: TQ3Quaternion,
  t: number,
  result: Out<TQ3Quaternion>,
): TQ3Quaternion | null {
  try {
    return storeXYZW(result, blendQuaternions(checkXYZW(q1, 'q1'), checkXYZW(q2, 'q2'), checkNumber(t, 't')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Interpolates two unit quaternions spherically, along the shorter arc (slerp). */
export function Q3Quaternion_InterpolateLinear(
  q1: TQ3Quaternion,
  q2: TQ3Quaternion,
  t: number,
  result: Out<TQ3Quaternion>,
): TQ3Quaternion | null {
  try {
    return storeXYZW(result, slerpQuaternions(checkXYZW(q1, 'q1'), checkXYZW(q2, 'q2'), checkNumber(t, 't')));
  } catch (error) {
    return failStruct(error, result);
  }
}
