/** Points and vectors through matrices and quaternions. */
import { project, projectPlanar, transformHomogeneous, transformPlanar } from '../../math/coordinates.js';
import { transformVector } from '../../math/matrix.js';
import { rotationMatrix } from '../../math/rotation.js';
import type { Matrix4, Point2D, Point3D, RationalPoint4D } from '../../base/types.js';
import { kQ3Failure, kQ3Success, kQ3WarningParameterOutOfRange } from '../constants/index.js';
import { fill, firstItems, struct, unpackMatrix } from '../runtime/arguments/inputs.js';
import { attempt } from '../runtime/calls/wrappers.js';
import { WARNINGS } from '../runtime/errors/channels.js';
import { computed, finite } from '../runtime/calls/math.js';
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

/** The w to divide by. A point that a projection sends to infinity is left undivided, with a warning. */
function divisor(w: number): number {
  if (w !== 0) return w;
  WARNINGS.post(kQ3WarningParameterOutOfRange, 'the matrix sends a point to infinity, so it is not divided by w');
  return 1;
}

function movePlanar(x: number, y: number, matrix: TQ3Matrix3x3): Point2D {
  const moved = transformPlanar({ x, y, w: 1 }, unpackMatrix(matrix, 3));
  return projectPlanar({ ...moved, w: divisor(moved.w) });
}

function lift({ x, y, z }: TQ3Point3D, matrix: Matrix4): RationalPoint4D {
  return transformHomogeneous({ x, y, z, w: 1 }, matrix);
}

function move(point: TQ3Point3D, matrix: Matrix4): Point3D {
  const moved = lift(point, matrix);
  moved.w = divisor(moved.w);
  return project(moved);
}

/** Fills the structs that `out` has, and adds those that it lacks. It may be the same array as `points`. */
function transformAll<In, Result extends object>(
  points: readonly In[],
  matrix: TQ3Matrix4x4,
  out: Out<Result>[],
  count: number,
  transform: (point: In, matrix: Matrix4) => Result,
): TQ3Status {
  return attempt(kQ3Failure, () => {
    const packed = unpackMatrix(matrix);
    const results = finite(firstItems(points, count, 'the points').map((point) => transform(point, packed)));
    struct(out, 'the array for the results');
    results.forEach((value, i) => fill<Result>((out[i] ??= {}), value));
    return kQ3Success;
  });
}

/** Transforms a vector by the upper 2 × 2 of a matrix. */
export function Q3Vector2D_Transform(
  vector2D: TQ3Vector2D,
  matrix3x3: TQ3Matrix3x3,
  result: Out<TQ3Vector2D>,
): TQ3Vector2D | null {
  return computed(result, () => {
    const { x, y } = transformPlanar({ x: vector2D.x, y: vector2D.y, w: 0 }, unpackMatrix(matrix3x3, 3));
    return { x, y };
  });
}

/** Transforms a vector by the upper 3 × 3 of a matrix. */
export function Q3Vector3D_Transform(
  vector3D: TQ3Vector3D,
  matrix4x4: TQ3Matrix4x4,
  result: Out<TQ3Vector3D>,
): TQ3Vector3D | null {
  return computed(result, () => transformVector(vector3D, unpackMatrix(matrix4x4)));
}

/** Transforms a point, and divides by w. */
export function Q3Point2D_Transform(
  point2D: TQ3Point2D,
  matrix3x3: TQ3Matrix3x3,
  result: Out<TQ3Point2D>,
): TQ3Point2D | null {
  return computed(result, () => movePlanar(point2D.x, point2D.y, matrix3x3));
}

/** Transforms a pair of parameters, and divides by w. */
export function Q3Param2D_Transform(
  param2D: TQ3Param2D,
  matrix3x3: TQ3Matrix3x3,
  result: Out<TQ3Param2D>,
): TQ3Param2D | null {
  return computed(result, () => {
    const { x, y } = movePlanar(param2D.u, param2D.v, matrix3x3);
    return { u: x, v: y };
  });
}

/** Transforms a point, and divides by w unless that is 0. */
export function Q3Point3D_Transform(
  point3D: TQ3Point3D,
  matrix4x4: TQ3Matrix4x4,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  return computed(result, () => move(point3D, unpackMatrix(matrix4x4)));
}

/** Transforms a homogeneous point. */
export function Q3RationalPoint4D_Transform(
  point4D: TQ3RationalPoint4D,
  matrix4x4: TQ3Matrix4x4,
  result: Out<TQ3RationalPoint4D>,
): TQ3RationalPoint4D | null {
  return computed(result, () => transformHomogeneous(point4D, unpackMatrix(matrix4x4)));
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
  return transformAll(inPoint3D, matrix, outPoint3D, numPoints, move);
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
  return transformAll(inPoint3D, matrix, outPoint4D, numPoints, lift);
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
  return transformAll(inPoint4D, matrix, outPoint4D, numPoints, transformHomogeneous);
}

/** Turns a vector by a quaternion. */
export function Q3Vector3D_TransformQuaternion(
  vector3D: TQ3Vector3D,
  quaternion: TQ3Quaternion,
  result: Out<TQ3Vector3D>,
): TQ3Vector3D | null {
  return computed(result, () => transformVector(vector3D, rotationMatrix(quaternion)));
}

/** Turns a point about the origin by a quaternion. */
export function Q3Point3D_TransformQuaternion(
  point3D: TQ3Point3D,
  quaternion: TQ3Quaternion,
  result: Out<TQ3Point3D>,
): TQ3Point3D | null {
  return computed(result, () => transformVector(point3D, rotationMatrix(quaternion)));
}
