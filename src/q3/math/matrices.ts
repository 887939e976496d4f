/** Matrices. Points are rows, so in a product the left matrix acts first. */
import { mat3, mat4 } from 'gl-matrix';
import { compose, identity, invert } from '../../math/matrix.js';
import { axisQuaternion, eulerQuaternion, quaternionBetween, rotationMatrix } from '../../math/rotation.js';
import { vector } from '../../math/vector.js';
import { kQ3ErrorNonInvertibleMatrix } from '../constants/index.js';
import { directionOf, need, unpackMatrix } from '../runtime/arguments/inputs.js';
import { refuse } from '../runtime/errors/failure.js';
import { computedMatrix, measured } from '../runtime/calls/math.js';
import type {
  Out,
  TQ3Matrix3x3,
  TQ3Matrix4x4,
  TQ3Point2D,
  TQ3Point3D,
  TQ3Quaternion,
  TQ3Vector3D,
} from '../types/index.js';

const nine = (): Float64Array => new Float64Array(9);
const sixteen = (): Float64Array => new Float64Array(16);

function inverse(matrix: ArrayLike<number> | null): ArrayLike<number> {
  return matrix ?? refuse(kQ3ErrorNonInvertibleMatrix, 'the matrix is singular, and has no inverse');
}

/** Copies a matrix. */
export function Q3Matrix3x3_Copy(matrix3x3: TQ3Matrix3x3, result: Out<TQ3Matrix3x3>): TQ3Matrix3x3 | null {
  return computedMatrix(result, () => unpackMatrix(matrix3x3, 3));
}

/** Copies a matrix. */
export function Q3Matrix4x4_Copy(matrix4x4: TQ3Matrix4x4, result: Out<TQ3Matrix4x4>): TQ3Matrix4x4 | null {
  return computedMatrix(result, () => unpackMatrix(matrix4x4));
}

/** Sets a matrix to the identity. */
export function Q3Matrix3x3_SetIdentity(matrix3x3: Out<TQ3Matrix3x3>): TQ3Matrix3x3 | null {
  return computedMatrix(matrix3x3, () => mat3.identity(nine()));
}

/** Sets a matrix to the identity. */
export function Q3Matrix4x4_SetIdentity(matrix4x4: Out<TQ3Matrix4x4>): TQ3Matrix4x4 | null {
  return computedMatrix(matrix4x4, () => identity());
}

/** Swaps rows with columns. */
export function Q3Matrix3x3_Transpose(matrix3x3: TQ3Matrix3x3, result: Out<TQ3Matrix3x3>): TQ3Matrix3x3 | null {
  return computedMatrix(result, () => mat3.transpose(nine(), unpackMatrix(matrix3x3, 3)));
}

/** Swaps rows with columns. */
export function Q3Matrix4x4_Transpose(matrix4x4: TQ3Matrix4x4, result: Out<TQ3Matrix4x4>): TQ3Matrix4x4 | null {
  return computedMatrix(result, () => mat4.transpose(sixteen(), unpackMatrix(matrix4x4)));
}

/** Gives the inverse, or fails with `kQ3ErrorNonInvertibleMatrix`. */
export function Q3Matrix3x3_Invert(matrix3x3: TQ3Matrix3x3, result: Out<TQ3Matrix3x3>): TQ3Matrix3x3 | null {
  return computedMatrix(result, () => inverse(mat3.invert(nine(), unpackMatrix(matrix3x3, 3))));
}

/** Gives the inverse, or fails with `kQ3ErrorNonInvertibleMatrix`. */
export function Q3Matrix4x4_Invert(matrix4x4: TQ3Matrix4x4, result: Out<TQ3Matrix4x4>): TQ3Matrix4x4 | null {
  return computedMatrix(result, () => inverse(invert(unpackMatrix(matrix4x4))));
}

/** Gives the transposed matrix of cofactors: the inverse times the determinant. */
export function Q3Matrix3x3_Adjoint(matrix3x3: TQ3Matrix3x3, result: Out<TQ3Matrix3x3>): TQ3Matrix3x3 | null {
  return computedMatrix(result, () => mat3.adjoint(nine(), unpackMatrix(matrix3x3, 3)));
}

/** Gives the matrix that does A and then B. */
export function Q3Matrix3x3_Multiply(
  matrixA: TQ3Matrix3x3,
  matrixB: TQ3Matrix3x3,
  result: Out<TQ3Matrix3x3>,
): TQ3Matrix3x3 | null {
  return computedMatrix(result, () => mat3.multiply(nine(), unpackMatrix(matrixB, 3), unpackMatrix(matrixA, 3)));
}

/** Gives the matrix that does A and then B. */
export function Q3Matrix4x4_Multiply(
  matrixA: TQ3Matrix4x4,
  matrixB: TQ3Matrix4x4,
  result: Out<TQ3Matrix4x4>,
): TQ3Matrix4x4 | null {
  return computedMatrix(result, () => compose(unpackMatrix(matrixA), unpackMatrix(matrixB)));
}

/** Gives the determinant. */
export function Q3Matrix3x3_Determinant(matrix3x3: TQ3Matrix3x3): number {
  return measured(() => mat3.determinant(unpackMatrix(matrix3x3, 3)));
}

/** Gives the determinant. */
export function Q3Matrix4x4_Determinant(matrix4x4: TQ3Matrix4x4): number {
  return measured(() => mat4.determinant(unpackMatrix(matrix4x4)));
}

/** Sets a matrix to a move in the plane. */
export function Q3Matrix3x3_SetTranslate(
  matrix3x3: Out<TQ3Matrix3x3>,
  xTrans: number,
  yTrans: number,
): TQ3Matrix3x3 | null {
  return computedMatrix(matrix3x3, () => mat3.fromTranslation(nine(), [xTrans, yTrans]));
}

/** Sets a matrix to a scale about the origin of the plane. */
export function Q3Matrix3x3_SetScale(
  matrix3x3: Out<TQ3Matrix3x3>,
  xScale: number,
  yScale: number,
): TQ3Matrix3x3 | null {
  return computedMatrix(matrix3x3, () => mat3.fromScaling(nine(), [xScale, yScale]));
}

/** Sets a matrix to a turn about a point of the plane, from +x toward +y. */
export function Q3Matrix3x3_SetRotateAboutPoint(
  matrix3x3: Out<TQ3Matrix3x3>,
  origin: TQ3Point2D,
  angle: number,
): TQ3Matrix3x3 | null {
  return computedMatrix(matrix3x3, () => {
    const m = rotationMatrix(eulerQuaternion(0, 0, angle), vector(origin.x, origin.y, 0));
    return [m[0], m[1], 0, m[4], m[5], 0, m[12], m[13], 1];
  });
}

/** Sets a matrix to a move. */
export function Q3Matrix4x4_SetTranslate(
  matrix4x4: Out<TQ3Matrix4x4>,
  xTrans: number,
  yTrans: number,
  zTrans: number,
): TQ3Matrix4x4 | null {
  return computedMatrix(matrix4x4, () => mat4.fromTranslation(sixteen(), [xTrans, yTrans, zTrans]));
}

/** Sets a matrix to a scale about the origin. */
export function Q3Matrix4x4_SetScale(
  matrix4x4: Out<TQ3Matrix4x4>,
  xScale: number,
  yScale: number,
  zScale: number,
): TQ3Matrix4x4 | null {
  return computedMatrix(matrix4x4, () => mat4.fromScaling(sixteen(), [xScale, yScale, zScale]));
}

/** Sets a matrix to a turn about the x axis, from +y toward +z. */
export function Q3Matrix4x4_SetRotate_X(matrix4x4: Out<TQ3Matrix4x4>, angle: number): TQ3Matrix4x4 | null {
  return computedMatrix(matrix4x4, () => mat4.fromXRotation(sixteen(), angle));
}

/** Sets a matrix to a turn about the y axis, from +z toward +x. */
export function Q3Matrix4x4_SetRotate_Y(matrix4x4: Out<TQ3Matrix4x4>, angle: number): TQ3Matrix4x4 | null {
  return computedMatrix(matrix4x4, () => mat4.fromYRotation(sixteen(), angle));
}

/** Sets a matrix to a turn about the z axis, from +x toward +y. */
export function Q3Matrix4x4_SetRotate_Z(matrix4x4: Out<TQ3Matrix4x4>, angle: number): TQ3Matrix4x4 | null {
  return computedMatrix(matrix4x4, () => mat4.fromZRotation(sixteen(), angle));
}

/** Sets a matrix to turns about x, then y, then z. */
export function Q3Matrix4x4_SetRotate_XYZ(
  matrix4x4: Out<TQ3Matrix4x4>,
  xAngle: number,
  yAngle: number,
  zAngle: number,
): TQ3Matrix4x4 | null {
  return computedMatrix(matrix4x4, () => rotationMatrix(eulerQuaternion(xAngle, yAngle, zAngle)));
}

/** Sets a matrix to turns about x, then y, then z, that leave a point in place. */
export function Q3Matrix4x4_SetRotateAboutPoint(
  matrix4x4: Out<TQ3Matrix4x4>,
  origin: TQ3Point3D,
  xAngle: number,
  yAngle: number,
  zAngle: number,
): TQ3Matrix4x4 | null {
  return computedMatrix(matrix4x4, () =>
    rotationMatrix(eulerQuaternion(xAngle, yAngle, zAngle), need(origin, 'origin')),
  );
}

/** Sets a matrix to a turn about any line. */
export function Q3Matrix4x4_SetRotateAboutAxis(
  matrix4x4: Out<TQ3Matrix4x4>,
  origin: TQ3Point3D,
  orientation: TQ3Vector3D,
  angle: number,
): TQ3Matrix4x4 | null {
  return computedMatrix(matrix4x4, () =>
    rotationMatrix(axisQuaternion(directionOf(orientation), angle), need(origin, 'origin')),
  );
}

/** Sets a matrix to the shortest turn from one direction to another. */
export function Q3Matrix4x4_SetRotateVectorToVector(
  matrix4x4: Out<TQ3Matrix4x4>,
  v1: TQ3Vector3D,
  v2: TQ3Vector3D,
): TQ3Matrix4x4 | null {
  return computedMatrix(matrix4x4, () => rotationMatrix(quaternionBetween(directionOf(v1), directionOf(v2))));
}

/** Sets a matrix to the turn of a quaternion. */
export function Q3Matrix4x4_SetQuaternion(matrix: Out<TQ3Matrix4x4>, quaternion: TQ3Quaternion): TQ3Matrix4x4 | null {
  return computedMatrix(matrix, () => rotationMatrix(quaternion));
}
