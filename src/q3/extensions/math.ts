/** The math calls that Quesa added, apart from its `Q3Fast…` macros, which are the ordinary calls here. */
import { unitQuaternion } from '../../math/rotation.js';
import { length, normalize, vector } from '../../math/vector.js';
import { kQ3Failure, kQ3Success } from '../constants/index.js';
import { outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { catchErrors } from '../runtime/calls/wrappers.js';
import { checkNumber, checkXY, checkXYW, checkXYZ, checkXYZW } from '../runtime/arguments/numbers.js';
import {
  checkFiniteResult,
  computeStruct,
  failNumber,
  failStruct,
  finiteNumber,
  storeXY,
  storeXYZ,
  storeXYZW,
} from '../runtime/calls/math.js';
import { boxStruct, sphereStruct } from '../runtime/structs/math.js';
import type {
  Out,
  Ref,
  TQ3Quaternion,
  TQ3Status,
  TQ3BoundingBox,
  TQ3BoundingSphere,
  TQ3Point2D,
  TQ3RationalPoint3D,
  TQ3RationalPoint4D,
  TQ3Vector2D,
  TQ3Vector3D,
} from '../types/index.js';

/** Returns the square of a vector's length. */
export function Q3Vector2D_LengthSquared(vector2D: TQ3Vector2D): number {
  try {
    const { x, y } = checkXY(vector2D, 'vector2D');
    return finiteNumber(x * x + y * y);
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the square of a vector's length. */
export function Q3Vector3D_LengthSquared(vector3D: TQ3Vector3D): number {
  try {
    const { x, y, z } = checkXYZ(vector3D, 'vector3D');
    return finiteNumber(x * x + y * y + z * z);
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns twice the signed area of a triangle, which is positive if it is counterclockwise. */
export function Q3Point2D_CrossProductTri(p1: TQ3Point2D, p2: TQ3Point2D, p3: TQ3Point2D): number {
  try {
    checkXY(p1, 'p1');
    checkXY(p2, 'p2');
    checkXY(p3, 'p3');
    return finiteNumber((p2.x - p1.x) * (p3.y - p2.y) - (p2.y - p1.y) * (p3.x - p2.x));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns (x, y) with w = 0. */
export function Q3Vector2D_ToRationalPoint3D(
  vector2D: TQ3Vector2D,
  result: Out<TQ3RationalPoint3D>,
): TQ3RationalPoint3D | null {
  return computeStruct(result, () => ({ x: checkXY(vector2D, 'vector2D').x, y: vector2D.y, w: 0 }));
}

/** Returns (x, y, z) with w = 0. */
export function Q3Vector3D_ToRationalPoint4D(
  vector3D: TQ3Vector3D,
  result: Out<TQ3RationalPoint4D>,
): TQ3RationalPoint4D | null {
  try {
    const { x, y, z } = checkXYZ(vector3D, 'vector3D');
    return storeXYZW(result, { x, y, z, w: 0 });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns (x, y), without dividing by w. */
export function Q3RationalPoint3D_ToVector2D(
  point3D: TQ3RationalPoint3D,
  result: Out<TQ3Vector2D>,
): TQ3Vector2D | null {
  try {
    return storeXY(result, checkXYW(point3D, 'point3D'));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns (x, y, z), without dividing by w. */
export function Q3RationalPoint4D_ToVector3D(
  point4D: TQ3RationalPoint4D,
  result: Out<TQ3Vector3D>,
): TQ3Vector3D | null {
  try {
    return storeXYZ(result, vector(checkXYZW(point4D, 'point4D').x, point4D.y, point4D.z));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Gets the unit axis of a rotation, which is +y for the identity, and its angle. Either output may be `null`. */
export function Q3Quaternion_GetAxisAndAngle(
  quaternion: TQ3Quaternion,
  axis: Out<TQ3Vector3D> | null,
  angle: Ref<number> | null,
): TQ3Status {
  return catchErrors(kQ3Failure, () => {
    const rotation = checkFiniteResult(unitQuaternion(checkXYZW(quaternion, 'quaternion')));
    const sine = length(rotation);
    if (axis) outputStruct(axis, sine > 0 ? normalize(rotation) : vector(0, 1, 0));
    if (angle) outputValue(angle, 2 * Math.atan2(sine, rotation.w));
    return kQ3Success;
  });
}

/** Makes a box empty. */
export function Q3BoundingBox_Reset(bBox: Out<TQ3BoundingBox>): TQ3BoundingBox | null {
  return computeStruct(bBox, () => boxStruct(null));
}

/** Makes a sphere empty. */
export function Q3BoundingSphere_Reset(bSphere: Out<TQ3BoundingSphere>): TQ3BoundingSphere | null {
  return computeStruct(bSphere, () => sphereStruct(null));
}

/** Returns the square root. */
export function Q3Math_SquareRoot(x: number): number {
  try {
    return finiteNumber(Math.sqrt(checkNumber(x, 'x')));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the reciprocal of the square root. */
export function Q3Math_InvSquareRoot(x: number): number {
  try {
    return finiteNumber(1 / Math.sqrt(checkNumber(x, 'x')));
  } catch (error) {
    return failNumber(error);
  }
}
