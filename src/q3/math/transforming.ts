/** The calls that transform points and vectors by matrices and quaternions. */
import type { Matrix4, Point2D, Point3D, RationalPoint4D } from '../../base/types.js';
import { project, projectPlanar, transformHomogeneous, transformPlanar } from '../../math/coordinates.js';
import { transformVector } from '../../math/matrix.js';
import { rotationMatrix } from '../../math/rotation.js';
import { kQ3Failure, kQ3Success, kQ3WarningParameterOutOfRange } from '../constants/index.js';
import { checkStruct, parseStructArray } from '../runtime/arguments/inputs.js';
import { checkUV, checkXY, checkXYZ, checkXYZW } from '../runtime/arguments/numbers.js';
import { outputStruct } from '../runtime/arguments/outputs.js';
import { checkFiniteResult, failStruct, storeUV, storeXY, storeXYZ, storeXYZW } from '../runtime/calls/math.js';
import { catchErrors } from '../runtime/calls/wrappers.js';
import { WARNINGS } from '../runtime/errors/channels.js';
import { checkRows, parseMatrix } from '../runtime/structs/math.js';
import type {
  Out,
  TQ3Matrix3x3,
  TQ3Matrix4x4,
  TQ3Param2D,
  TQ3Point2D,
  TQ3Point3D,
  TQ3Quaternion,
  TQ3RationalPoint4D,
  TQ3Status,
  TQ3Vector2D,
  TQ3Vector3D,
} from '../types/index.js';

/* eslint-disable @typescript-eslint/no-unused-vars -- C's byte strides are accepted and ignored. */

// Allocating a typed array takes longer than a transform does, so the matrix is kept in one of these.
const MATRIX3 = /* @__PURE__ */ new Float64Array(9);
const MATRIX4 = /* @__PURE__ */ new Float64Array(16);

const ORIGIN = { x: 0, y: 0, z: 0 };

/** Returns the divisor for the perspective divide. A point at infinity is left undivided, with a warning. */
function divisor(w: number): number {
  if (w !== 0) return w;
  WARNINGS.post(kQ3WarningParameterOutOfRange, 'the matrix sends a point to infinity, so it is not divided by w');
  return 1;
}

function transformPoint2D(x: number, y: number, matrix: TQ3Matrix3x3): Point2D {
  const transformed = transformPlanar({ x, y, w: 1 }, parseMatrix(matrix, MATRIX3));
  return projectPlanar({ ...transformed, w: divisor(transformed.w) });
}

function transformTo4D({ x, y, z }: TQ3Point3D, matrix: Matrix4): RationalPoint4D {
  return transformHomogeneous({ x, y, z, w: 1 }, matrix);
}

function transformPoint3D(point: TQ3Point3D, matrix: Matrix4): Point3D {
  const transformed = transformTo4D(point, matrix);
  transformed.w = divisor(transformed.w);
  return project(transformed);
}

/** Transforms an array. It fills in the structs that `out` has and adds any that it lacks. `out` may be `points`. */
function transformAll<In, Result extends object>(
  points: readonly In[],
  matrix: TQ3Matrix4x4,
  out: Out<Result>[],
  count: number,
  checkInput: (point: In, name: string) => In,
  transform: (point: In, matrix: Matrix4) => Result,
): TQ3Status {
  return catchErrors(kQ3Failure, () => {
    const entries = parseMatrix(matrix);
    const results = checkFiniteResult(
      parseStructArray(points, count, 'the points', (point) => transform(checkInput(point, 'a point'), entries)),
    );
    checkStruct(out, 'the array for the results');
    results.forEach((value, i) => {
      if (out[i] == null) outputStruct(out as object, { [i]: value });
      else outputStruct<Result>(out[i], value);
    });
    return kQ3Success;
  });
}

/** Transforms a vector by the upper 2 × 2 of a matrix. */
export function Q3Vector2D_Transform(
  vector2D: TQ3Vector2D,
  matrix3x3: TQ3Matrix3x3,
  result: Out<TQ3Vector2D>,
): TQ3Vector2D | null {
  try {
    checkXY(vector2D, 'vector2D');
    const { x, y } = transformPlanar({ x: vector2D.x, y: vector2D.y, w: 0 }, parseMatrix(matrix3x3, MATRIX3));
    return storeXY(result, { x, y });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Transforms a vector by the upper 3 × 3 of a matrix. */
export function Q3Vector3D_Transform(
  vector3D: TQ3Vector3D,
  matrix4x4: TQ3Matrix4x4,
  result: Out<TQ3Vector3D>,
): TQ3Vector3D | null {
  try {
    const { x, y, z } = checkXYZ(vector3D, 'vector3D');
    const m = checkRows(matrix4x4);
    return storeXYZ(result, {
      x: x * m[0][0] + y * m[1][0] + z * m[2][0],
      y: x * m[0][1] + y * m[1][1] + z * m[2][1],
      z: x * m[0][2] + y * m[1][2] + z * m[2][2],
    });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Transforms a point, and divides by w. */
export function Q3Point2D_Transform(
  point2D: TQ3Point2D,
  matrix3x3: TQ3Matrix3x3,
  result: Out<TQ3Point2D>,
): TQ3Point2D | null {
  try {
    checkXY(point2D, 'point2D');
    return storeXY(result, transformPoint2D(point2D.x, point2D.y, matrix3x3));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Transforms a pair of parameters, and divides by w. */
export function Q3Param2D_Transform(
  param2D: TQ3Param2D,
  matrix3x3: TQ3Matrix3x3,
  result: Out<TQ3Param2D>,
): TQ3Param2D | null {
  try {
    checkUV(param2D, 'param2D');
    const { x, y } = transformPoint2D(param2D.u, param2D.v, matrix3x3);
    return storeUV(result, { u: x, v: y });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Transforms a point, and divides by w unless that is 0. */
export function Q3Point3D_Transform(
  point3D: TQ3Point3D,
  matrix4x4: TQ3Matrix4x4,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  try {
    const { x, y, z } = checkXYZ(point3D, 'point3D');
    const m = checkRows(matrix4x4);
    const w = divisor(x * m[0][3] + y * m[1][3] + z * m[2][3] + m[3][3]);
    return storeXYZ(result, {
      x: (x * m[0][0] + y * m[1][0] + z * m[2][0] + m[3][0]) / w,
      y: (x * m[0][1] + y * m[1][1] + z * m[2][1] + m[3][1]) / w,
      z: (x * m[0][2] + y * m[1][2] + z * m[2][2] + m[3][2]) / w,
    });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Transforms a homogeneous point. */
export function Q3RationalPoint4D_Transform(
  point4D: TQ3RationalPoint4D,
  matrix4x4: TQ3Matrix4x4,
  result: Out<TQ3RationalPoint4D>,
): TQ3RationalPoint4D | null {
  try {
    const { x, y, z, w } = checkXYZW(point4D, 'point4D');
    const m = checkRows(matrix4x4);
    return storeXYZW(result, {
      x: x * m[0][0] + y * m[1][0] + z * m[2][0] + w * m[3][0],
      y: x * m[0][1] + y * m[1][1] + z * m[2][1] + w * m[3][1],
      z: x * m[0][2] + y * m[1][2] + z * m[2][2] + w * m[3][2],
      w: x * m[0][3] + y * m[1][3] + z * m[2][3] + w * m[3][3],
    });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Transforms an array of points, and divides each by its w. */
export function Q3Point3D_To3DTransformArray(
  inPoint3D: readonly TQ3Point3D[],
  matrix: TQ3Matrix4x4,
  outPoint3D: Out<TQ3Point3D>[],
  numPoints: number,
  inStructSize: number,
  outStructSize: number,
): TQ3Status {
  return transformAll(inPoint3D, matrix, outPoint3D, numPoints, checkXYZ, transformPoint3D);
}

/** Transforms an array of points into homogeneous ones. */
export function Q3Point3D_To4DTransformArray(
  inPoint3D: readonly TQ3Point3D[],
  matrix: TQ3Matrix4x4,
  outPoint4D: Out<TQ3RationalPoint4D>[],
  numPoints: number,
  inStructSize: number,
  outStructSize: number,
): TQ3Status {
  return transformAll(inPoint3D, matrix, outPoint4D, numPoints, checkXYZ, transformTo4D);
}

/** Transforms an array of homogeneous points. */
export function Q3RationalPoint4D_To4DTransformArray(
  inPoint4D: readonly TQ3RationalPoint4D[],
  matrix: TQ3Matrix4x4,
  outPoint4D: Out<TQ3RationalPoint4D>[],
  numPoints: number,
  inStructSize: number,
  outStructSize: number,
): TQ3Status {
  return transformAll(inPoint4D, matrix, outPoint4D, numPoints, checkXYZW, transformHomogeneous);
}

/** Rotates a vector by a quaternion. */
export function Q3Vector3D_TransformQuaternion(
  vector3D: TQ3Vector3D,
  quaternion: TQ3Quaternion,
  result: Out<TQ3Vector3D>,
): TQ3Vector3D | null {
  try {
    return storeXYZ(
      result,
      transformVector(
        checkXYZ(vector3D, 'vector3D'),
        rotationMatrix(checkXYZW(quaternion, 'quaternion'), ORIGIN, MATRIX4),
      ),
    );
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Rotates a point about the origin by a quaternion. */
export function Q3Point3D_TransformQuaternion(
  point3D: TQ3Point3D,
  quaternion: TQ3Quaternion,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  try {
    return storeXYZ(
      result,
      transformVector(
        checkXYZ(point3D, 'point3D'),
        rotationMatrix(checkXYZW(quaternion, 'quaternion'), ORIGIN, MATRIX4),
      ),
    );
  } catch (error) {
    return failStruct(error, result);
  }
}
