/** The calls for vectors in a plane and in space. */
import type { Vector3D } from '../../base/types.js';
import { projectPlanar } from '../../math/coordinates.js';
import { add, cross, dot, length, norm, normalize, scale, subtract, vector } from '../../math/vector.js';
import { kQ3WarningVector3DNotUnitLength } from '../constants/index.js';
import { checkNumber, checkXY, checkXYZ } from '../runtime/arguments/numbers.js';
import { failNumber, failStruct, finiteNumber, storeXY, storeXYZ } from '../runtime/calls/math.js';
import { WARNINGS } from '../runtime/errors/channels.js';
import type { Out, TQ3Point3D, TQ3Vector2D, TQ3Vector3D } from '../types/index.js';

/** A zero vector is only a warning, because programs often normalize the normals of degenerate triangles. */
function normalizeOrWarn(direction: TQ3Vector3D): Vector3D {
  if (length(direction) === 0)
    WARNINGS.post(kQ3WarningVector3DNotUnitLength, 'a zero vector cannot be normalized, and stays zero');
  return normalize(direction);
}

/** Sets the components of a vector. */
export function Q3Vector2D_Set(vector2D: Out<TQ3Vector2D>, x: number, y: number): TQ3Vector2D | null {
  try {
    return storeXY(vector2D, { x, y });
  } catch (error) {
    return failStruct(error, vector2D);
  }
}

/** Sets the components of a vector. */
export function Q3Vector3D_Set(vector3D: Out<TQ3Vector3D>, x: number, y: number, z: number): TQ3Vector3D | null {
  try {
    return storeXYZ(vector3D, { x, y, z });
  } catch (error) {
    return failStruct(error, vector3D);
  }
}

/** Returns (x, y, 1). */
export function Q3Vector2D_To3D(vector2D: TQ3Vector2D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  try {
    checkXY(vector2D, 'vector2D');
    return storeXYZ(result, { x: vector2D.x, y: vector2D.y, z: 1 });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns (x / z, y / z). */
export function Q3Vector3D_To2D(vector3D: TQ3Vector3D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  try {
    checkXYZ(vector3D, 'vector3D');
    return storeXY(result, projectPlanar({ ...vector3D, w: vector3D.z }));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Multiplies a vector by a number. */
export function Q3Vector2D_Scale(vector2D: TQ3Vector2D, scalar: number, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  try {
    checkXY(vector2D, 'vector2D');
    checkNumber(scalar, 'scalar');
    return storeXY(result, { x: vector2D.x * scalar, y: vector2D.y * scalar });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Multiplies a vector by a number. */
export function Q3Vector3D_Scale(vector3D: TQ3Vector3D, scalar: number, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  try {
    return storeXYZ(result, scale(checkXYZ(vector3D, 'vector3D'), checkNumber(scalar, 'scalar')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Reverses a vector. */
export function Q3Vector2D_Negate(vector2D: TQ3Vector2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  try {
    checkXY(vector2D, 'vector2D');
    return storeXY(result, { x: 0 - vector2D.x, y: 0 - vector2D.y });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Reverses a vector. */
export function Q3Vector3D_Negate(vector3D: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  try {
    return storeXYZ(result, subtract(vector(0, 0, 0), checkXYZ(vector3D, 'vector3D')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the length of a vector. */
export function Q3Vector2D_Length(vector2D: TQ3Vector2D): number {
  try {
    checkXY(vector2D, 'vector2D');
    return finiteNumber(norm(vector2D.x, vector2D.y, 0));
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns the length of a vector. */
export function Q3Vector3D_Length(vector3D: TQ3Vector3D): number {
  try {
    return finiteNumber(length(checkXYZ(vector3D, 'vector3D')));
  } catch (error) {
    return failNumber(error);
  }
}

/** Scales a vector to length 1. A zero vector stays zero, with a warning. */
export function Q3Vector2D_Normalize(vector2D: TQ3Vector2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  try {
    checkXY(vector2D, 'vector2D');
    const { x, y } = normalizeOrWarn(vector(vector2D.x, vector2D.y, 0));
    return storeXY(result, { x, y });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Scales a vector to length 1. A zero vector stays zero, with a warning. */
export function Q3Vector3D_Normalize(vector3D: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  try {
    return storeXYZ(result, normalizeOrWarn(checkXYZ(vector3D, 'vector3D')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns v1 + v2. */
export function Q3Vector2D_Add(v1: TQ3Vector2D, v2: TQ3Vector2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  try {
    checkXY(v1, 'v1');
    checkXY(v2, 'v2');
    return storeXY(result, { x: v1.x + v2.x, y: v1.y + v2.y });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns v1 + v2. */
export function Q3Vector3D_Add(v1: TQ3Vector3D, v2: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  try {
    return storeXYZ(result, add(checkXYZ(v1, 'v1'), checkXYZ(v2, 'v2')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns v1 − v2. */
export function Q3Vector2D_Subtract(v1: TQ3Vector2D, v2: TQ3Vector2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  try {
    checkXY(v1, 'v1');
    checkXY(v2, 'v2');
    return storeXY(result, { x: v1.x - v2.x, y: v1.y - v2.y });
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns v1 − v2. */
export function Q3Vector3D_Subtract(v1: TQ3Vector3D, v2: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  try {
    return storeXYZ(result, subtract(checkXYZ(v1, 'v1'), checkXYZ(v2, 'v2')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the signed area of the parallelogram on two vectors. */
export function Q3Vector2D_Cross(v1: TQ3Vector2D, v2: TQ3Vector2D): number {
  try {
    checkXY(v1, 'v1');
    checkXY(v2, 'v2');
    return finiteNumber(v1.x * v2.y - v1.y * v2.x);
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns v1 × v2. */
export function Q3Vector3D_Cross(v1: TQ3Vector3D, v2: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  try {
    return storeXYZ(result, cross(checkXYZ(v1, 'v1'), checkXYZ(v2, 'v2')));
  } catch (error) {
    return failStruct(error, result);
  }
}

/** Returns the normal of a counterclockwise triangle, at the length of twice its area. */
export function Q3Point3D_CrossProductTri(
  point1: TQ3Point3D,
  point2: TQ3Point3D,
  point3: TQ3Point3D,
  crossVector: Out<TQ3Vector3D>,
): TQ3Vector3D | null {
  try {
    checkXYZ(point1, 'point1');
    checkXYZ(point2, 'point2');
    checkXYZ(point3, 'point3');
    return storeXYZ(crossVector, cross(subtract(point2, point1), subtract(point3, point2)));
  } catch (error) {
    return failStruct(error, crossVector);
  }
}

/** Returns v1 · v2. */
export function Q3Vector2D_Dot(v1: TQ3Vector2D, v2: TQ3Vector2D): number {
  try {
    checkXY(v1, 'v1');
    checkXY(v2, 'v2');
    return finiteNumber(v1.x * v2.x + v1.y * v2.y);
  } catch (error) {
    return failNumber(error);
  }
}

/** Returns v1 · v2. */
export function Q3Vector3D_Dot(v1: TQ3Vector3D, v2: TQ3Vector3D): number {
  try {
    return finiteNumber(dot(checkXYZ(v1, 'v1'), checkXYZ(v2, 'v2')));
  } catch (error) {
    return failNumber(error);
  }
}
