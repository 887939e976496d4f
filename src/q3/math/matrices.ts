/** The calls for matrices. Points are rows, so in a product the left matrix acts first. */
import { mat3, mat4 } from 'gl-matrix';
import { compose, invert } from '../../math/matrix.js';
import { axisQuaternion, eulerQuaternion, quaternionBetween, rotationMatrix } from '../../math/rotation.js';
import { vector } from '../../math/vector.js';
import { kQ3ErrorNonInvertibleMatrix } from '../constants/index.js';
import { checkNumber, checkXY, checkXYZ, checkXYZW } from '../runtime/arguments/numbers.js';
import { computeMatrix, failNumber, finiteNumber } from '../runtime/calls/math.js';
import { failCall } from '../runtime/errors/failure.js';
import { parseDirection, parseMatrix } from '../runtime/structs/math.js';
import type {
  Out,
  TQ3Matrix3x3,
  TQ3Matrix4x4,
  TQ3Point2D,
  TQ3Point3D,
  TQ3Quaternion,
  TQ3Vector3D,
} from '../types/index.js';

// Allocating a typed array takes longer than a product does, so operands and results are kept in these.
const A3 = /* @__PURE__ */ new Float64Array(9);
const B3 = /* @__PURE__ */ new Float64Array(9);
const RESULT3 = /* @__PURE__ */ new Float64Array(9);
const A4 = /* @__PURE__ */ new Float64Array(16);
const B4 = /* @__PURE__ */ new Float64Array(16);
const RESULT4 = /* @__PURE__ */ new Float64Array(16);

const ORIGIN = { x: 0, y: 0, z: 0 };

function checkInvertible(matrix: ArrayLike<number> | null): ArrayLike<number> {
  return matrix ?? failCall(kQ3ErrorNonInvertibleMatrix, 'the matrix is singular, and has no inverse');
}

/** Copies a matrix. */
export function Q3Matrix3x3_Copy(matrix3x3: TQ3Matrix3x3, result: Out<TQ3Matrix3x3>): TQ3Matrix3x3 | null {
  return computeMatrix(result, () => parseMatrix(matrix3x3, A3));
}

/** Copies a matrix. */
export function Q3Matrix4x4_Copy(matrix4x4: TQ3Matrix4x4, result: Out<TQ3Matrix4x4>): TQ3Matrix4x4 | null {
  return computeMatrix(result, () => parseMatrix(matrix4x4, A4));
}

/** Sets a matrix to the identity. */
export function Q3Matrix3x3_SetIdentity(matrix3x3: Out<TQ3Matrix3x3>): TQ3Matrix3x3 | null {
  return computeMatrix(matrix3x3, () => mat3.identity(RESULT3));
}

/** Sets a matrix to the identity. */
export function Q3Matrix4x4_SetIdentity(matrix4x4: Out<TQ3Matrix4x4>): TQ3Matrix4x4 | null {
  return computeMatrix(matrix4x4, () => mat4.identity(RESULT4));
}

/** Returns the transpose. */
export function Q3Matrix3x3_Transpose(matrix3x3: TQ3Matrix3x3, result: Out<TQ3Matrix3x3>): TQ3Matrix3x3 | null {
  return computeMatrix(result, () => mat3.transpose(RESULT3, parseMatrix(matrix3x3, A3)));
}

/** Returns the transpose. */
export function Q3Matrix4x4_Transpose(matrix4x4: TQ3Matrix4x4, result: Out<TQ3Matrix4x4>): TQ3Matrix4x4 | null {
  return computeMatrix(result, () => mat4.transpose(RESULT4, parseMatrix(matrix4x4, A4)));
}

/** Returns the inverse, or fails with `kQ3ErrorNonInvertibleMatrix`. */
export function Q3Matrix3x3_Invert(matrix3x3: TQ3Matrix3x3, result: Out<TQ3Matrix3x3>): TQ3Matrix3x3 | null {
  return computeMatrix(result, () => checkInvertible(mat3.invert(RESULT3, parseMatrix(matrix3x3, A3))));
}

/** Returns the inverse, or fails with `kQ3ErrorNonInvertibleMatrix`. */
export function Q3Matrix4x4_Invert(matrix4x4: TQ3Matrix4x4, result: Out<TQ3Matrix4x4>): TQ3Matrix4x4 | null {
  return computeMatrix(result, () => checkInvertible(invert(parseMatrix(matrix4x4, A4), RESULT4)));
}

/** Returns the transposed matrix of cofactors: the inverse times the determinant. */
export function Q3Matrix3x3_Adjoint(matrix3x3: TQ3Matrix3x3, result: Out<TQ3Matrix3x3>): TQ3Matrix3x3 | null {
  return computeMatrix(result, () => mat3.adjoint(RESULT3, parseMatrix(matrix3x3, A3)));
}

/** Returns the product A × B, which applies A and then B. */
export function Q3Matrix3x3_Multiply(
  matrixA: TQ3Matrix3x3,
  matrixB: TQ3Matrix3x3,
  result: Out<TQ3Matrix3x3>,
): TQ3Matrix3x3 | null {
  return computeMatrix(result, () => mat3.multiply(RESULT3, parseMatrix(matrixB, B3), parseMatrix(matrixA, A3)));
}

/** Returns the product A × B, which applies A and then B. */
export function Q3Matrix4x4_Multiply(
  matrixA: TQ3Matrix4x4,
  matrixB: TQ3Matrix4x4,
  result: Out<TQ3Matrix4x4>,
): TQ3Matrix4x4 | null {
  return computeMatrix(result, () => compose(parseMatrix(matrixA, A4), parseMatrix(matrixB, B4), RESULT4));
}

/** Returns the determinant. */
export function Q3Matrix3x3_Determinant(matrix3x3: TQ3Matrix3x3): number {
  try {
    return finiteNumber(mat3.determinant(parseMatrix(matrix3x3, A3)));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the determinant. */
export function Q3Matrix4x4_Determinant(matrix4x4: TQ3Matrix4x4): number {
  try {
    return finiteNumber(mat4.determinant(parseMatrix(matrix4x4, A4)));
  } catch (error) {
    return failNumber(error);
  }
}

/** Sets a matrix to a translation in the plane. */
export function Q3Matrix3x3_SetTranslate(
  matrix3x3: Out<TQ3Matrix3x3>,
  xTrans: number,
  yTrans: number,
): TQ3Matrix3x3 | null {
  return computeMatrix(matrix3x3, () =>
    mat3.fromTranslation(RESULT3, [checkNumber(xTrans, 'xTrans'), checkNumber(yTrans, 'yTrans')]),
  );
}

/** Sets a matrix to a scale about the origin of the plane. */
export function Q3Matrix3x3_SetScale(
  matrix3x3: Out<TQ3Matrix3x3>,
  xScale: number,
  yScale: number,
): TQ3Matrix3x3 | null {
  return computeMatrix(matrix3x3, () =>
    mat3.fromScaling(RESULT3, [checkNumber(xScale, 'xScale'), checkNumber(yScale, 'yScale')]),
  );
}

/** Sets a matrix to a rotation about a point of the plane, from +x toward +y. */
export function Q3Matrix3x3_SetRotateAboutPoint(
  matrix3x3: Out<TQ3Matrix3x3>,
  origin: TQ3Point2D,
  angle: number,
): TQ3Matrix3x3 | null {
  return computeMatrix(matrix3x3, () => {
    checkXY(origin, 'origin');
    checkNumber(angle, 'angle');
    const m = rotationMatrix(eulerQuaternion(0, 0, angle), vector(origin.x, origin.y, 0), RESULT4);
    return mat3.set(RESULT3, m[0], m[1], 0, m[4], m[5], 0, m[12], m[13], 1);
  });
}

/** Sets a matrix to a translation. */
export function Q3Matrix4x4_SetTranslate(
  matrix4x4: Out<TQ3Matrix4x4>,
  xTrans: number,
  yTrans: number,
  zTrans: number,
): TQ3Matrix4x4 | null {
  return computeMatrix(matrix4x4, () =>
    mat4.fromTranslation(RESULT4, [
      checkNumber(xTrans, 'xTrans'),
      checkNumber(yTrans, 'yTrans'),
      checkNumber(zTrans, 'zTrans'),
    ]),
  );
}

/** Sets a matrix to a scale about the origin. */
export function Q3Matrix4x4_SetScale(
  matrix4x4: Out<TQ3Matrix4x4>,
  xScale: number,
  yScale: number,
  zScale: number,
): TQ3Matrix4x4 | null {
  return computeMatrix(matrix4x4, () =>
    mat4.fromScaling(RESULT4, [
      checkNumber(xScale, 'xScale'),
      checkNumber(yScale, 'yScale'),
      checkNumber(zScale, 'zScale'),
    ]),
  );
}

/** Sets a matrix to a rotation about the x axis, from +y toward +z. */
export function Q3Matrix4x4_SetRotate_X(matrix4x4: Out<TQ3Matrix4x4>, angle: number): TQ3Matrix4x4 | null {
  return computeMatrix(matrix4x4, () => mat4.fromXRotation(RESULT4, checkNumber(angle, 'angle')));
}

/** Sets a matrix to a rotation about the y axis, from +z toward +x. */
export function Q3Matrix4x4_SetRotate_Y(matrix4x4: Out<TQ3Matrix4x4>, angle: number): TQ3Matrix4x4 | null {
  return computeMatrix(matrix4x4, () => mat4.fromYRotation(RESULT4, checkNumber(angle, 'angle')));
}

/** Sets a matrix to a rotation about the z axis, from +x toward +y. */
export function Q3Matrix4x4_SetRotate_Z(matrix4x4: Out<TQ3Matrix4x4>, angle: number): TQ3Matrix4x4 | null {
  return computeMatrix(matrix4x4, () => mat4.fromZRotation(RESULT4, checkNumber(angle, 'angle')));
}

/** Sets a matrix to rotations about x, then y, then z. */
export function Q3Matrix4x4_SetRotate_XYZ(
  matrix4x4: Out<TQ3Matrix4x4>,
  xAngle: number,
  yAngle: number,
  zAngle: number,
): TQ3Matrix4x4 | null {
  return computeMatrix(matrix4x4, () =>
    rotationMatrix(
      eulerQuaternion(checkNumber(xAngle, 'xAngle'), checkNumber(yAngle, 'yAngle'), checkNumber(zAngle, 'zAngle')),
      ORIGIN,
      RESULT4,
    ),
  );
}

/** Sets a matrix to rotations about x, then y, then z, centred on a point. */
export function Q3Matrix4x4_SetRotateAboutPoint(
  matrix4x4: Out<TQ3Matrix4x4>,
  origin: TQ3Point3D,
  xAngle: number,
  yAngle: number,
  zAngle: number,
): TQ3Matrix4x4 | null {
  return computeMatrix(matrix4x4, () =>
    rotationMatrix(
      eulerQuaternion(checkNumber(xAngle, 'xAngle'), checkNumber(yAngle, 'yAngle'), checkNumber(zAngle, 'zAngle')),
      checkXYZ(origin, 'origin'),
      RESULT4,
    ),
  );
}

/** Sets a matrix to a rotation about an arbitrary axis. */
export function Q3Matrix4x4_SetRotateAboutAxis(
  matrix4x4: Out<TQ3Matrix4x4>,
  origin: TQ3Point3D,
  orientation: TQ3Vector3D,
  angle: number,
): TQ3Matrix4x4 | null {
  return computeMatrix(matrix4x4, () =>
    rotationMatrix(
      axisQuaternion(parseDirection(orientation), checkNumber(angle, 'angle')),
      checkXYZ(origin, 'origin'),
      RESULT4,
    ),
  );
}

/** Sets a matrix to the shortest rotation from one direction to another. */
export function Q3Matrix4x4_SetRotateVectorToVector(
  matrix4x4: Out<TQ3Matrix4x4>,
  v1: TQ3Vector3D,
  v2: TQ3Vector3D,
): TQ3Matrix4x4 | null {
  return computeMatrix(matrix4x4, () =>
    rotationMatrix(quaternionBetween(parseDirection(v1), parseDirection(v2)), ORIGIN, RESULT4),
  );
}

/** Sets a matrix to the rotation of a quaternion. */
export function Q3Matrix4x4_SetQuaternion(matrix: Out<TQ3Matrix4x4>, quaternion: TQ3Quaternion): TQ3Matrix4x4 | null {
  return computeMatrix(matrix, () => rotationMatrix(checkXYZW(quaternion, 'quaternion'), ORIGIN, RESULT4));
}
