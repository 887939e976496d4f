/** The calls for vectors in a plane and in space. */
import type { Vector3D } from '../../base/types.js';
import { projectPlanar } from '../../math/coordinates.js';
import { add, cross, dot, length, norm, normalize, scale, subtract, vector } from '../../math/vector.js';
import { kQ3WarningVector3DNotUnitLength } from '../constants/index.js';
import { checkNumber, checkXY, checkXYZ } from '../runtime/arguments/numbers.js';
import { computeNumber, computeStruct, storeXY, storeXYZ } from '../runtime/calls/math.js';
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
  return computeStruct(vector2D, storeXY, () => ({ x, y }));
}

/** Sets the components of a vector. */
export function Q3Vector3D_Set(vector3D: Out<TQ3Vector3D>, x: number, y: number, z: number): TQ3Vector3D | null {
  return computeStruct(vector3D, storeXYZ, () => ({ x, y, z }));
}

/** Returns (x, y, 1). */
export function Q3Vector2D_To3D(vector2D: TQ3Vector2D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computeStruct(result, storeXYZ, () => {
    checkXY(vector2D, 'vector2D');
    return { x: vector2D.x, y: vector2D.y, z: 1 };
  });
}

/** Returns (x / z, y / z). */
export function Q3Vector3D_To2D(vector3D: TQ3Vector3D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computeStruct(result, storeXY, () => {
    checkXYZ(vector3D, 'vector3D');
    return projectPlanar({ ...vector3D, w: vector3D.z });
  });
}

/** Multiplies a vector by a number. */
export function Q3Vector2D_Scale(vector2D: TQ3Vector2D, scalar: number, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computeStruct(result, storeXY, () => {
    checkXY(vector2D, 'vector2D');
    checkNumber(scalar, 'scalar');
    return { x: vector2D.x * scalar, y: vector2D.y * scalar };
  });
}

/** Multiplies a vector by a number. */
export function Q3Vector3D_Scale(vector3D: TQ3Vector3D, scalar: number, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computeStruct(result, storeXYZ, () => scale(checkXYZ(vector3D, 'vector3D'), checkNumber(scalar, 'scalar')));
}

/** Reverses a vector. */
export function Q3Vector2D_Negate(vector2D: TQ3Vector2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computeStruct(result, storeXY, () => {
    checkXY(vector2D, 'vector2D');
    return { x: 0 - vector2D.x, y: 0 - vector2D.y };
  });
}

/** Reverses a vector. */
export function Q3Vector3D_Negate(vector3D: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computeStruct(result, storeXYZ, () => subtract(vector(0, 0, 0), checkXYZ(vector3D, 'vector3D')));
}

/** Returns the length of a vector. */
export function Q3Vector2D_Length(vector2D: TQ3Vector2D): number {
  return computeNumber(() => {
    checkXY(vector2D, 'vector2D');
    return norm(vector2D.x, vector2D.y, 0);
  });
}

/** Returns the length of a vector. */
export function Q3Vector3D_Length(vector3D: TQ3Vector3D): number {
  return computeNumber(() => length(checkXYZ(vector3D, 'vector3D')));
}

/** Scales a vector to length 1. A zero vector stays zero, with a warning. */
export function Q3Vector2D_Normalize(vector2D: TQ3Vector2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computeStruct(result, storeXY, () => {
    checkXY(vector2D, 'vector2D');
    const { x, y } = normalizeOrWarn(vector(vector2D.x, vector2D.y, 0));
    return { x, y };
  });
}

/** Scales a vector to length 1. A zero vector stays zero, with a warning. */
export function Q3Vector3D_Normalize(vector3D: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computeStruct(result, storeXYZ, () => normalizeOrWarn(checkXYZ(vector3D, 'vector3D')));
}

/** Returns v1 + v2. */
export function Q3Vector2D_Add(v1: TQ3Vector2D, v2: TQ3Vector2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computeStruct(result, storeXY, () => {
    checkXY(v1, 'v1');
    checkXY(v2, 'v2');
    return { x: v1.x + v2.x, y: v1.y + v2.y };
  });
}

/** Returns v1 + v2. */
export function Q3Vector3D_Add(v1: TQ3Vector3D, v2: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computeStruct(result, storeXYZ, () => add(checkXYZ(v1, 'v1'), checkXYZ(v2, 'v2')));
}

/** Returns v1 − v2. */
export function Q3Vector2D_Subtract(v1: TQ3Vector2D, v2: TQ3Vector2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computeStruct(result, storeXY, () => {
    checkXY(v1, 'v1');
    checkXY(v2, 'v2');
    return { x: v1.x - v2.x, y: v1.y - v2.y };
  });
}

/** Returns v1 − v2. */
export function Q3Vector3D_Subtract(v1: TQ3Vector3D, v2: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computeStruct(result, storeXYZ, () => subtract(checkXYZ(v1, 'v1'), checkXYZ(v2, 'v2')));
}

/** Returns the signed area of the parallelogram on two vectors. */
export function Q3Vector2D_Cross(v1: TQ3Vector2D, v2: TQ3Vector2D): number {
  return computeNumber(() => {
    checkXY(v1, 'v1');
    checkXY(v2, 'v2');
    return v1.x * v2.y - v1.y * v2.x;
  });
}

/** Returns v1 × v2. */
export function Q3Vector3D_Cross(v1: TQ3Vector3D, v2: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computeStruct(result, storeXYZ, () => cross(checkXYZ(v1, 'v1'), checkXYZ(v2, 'v2')));
}

/** Returns the normal of a counterclockwise triangle, at the length of twice its area. */
export function Q3Point3D_CrossProductTri(
  point1: TQ3Point3D,
  point2: TQ3Point3D,
  point3: TQ3Point3D,
  crossVector: Out<TQ3Vector3D>,
): TQ3Vector3D | null {
  return computeStruct(crossVector, storeXYZ, () => {
    checkXYZ(point1, 'point1');
    checkXYZ(point2, 'point2');
    checkXYZ(point3, 'point3');
    return cross(subtract(point2, point1), subtract(point3, point2));
  });
}

/** Returns v1 · v2. */
export function Q3Vector2D_Dot(v1: TQ3Vector2D, v2: TQ3Vector2D): number {
  return computeNumber(() => {
    checkXY(v1, 'v1');
    checkXY(v2, 'v2');
    return v1.x * v2.x + v1.y * v2.y;
  });
}

/** Returns v1 · v2. */
export function Q3Vector3D_Dot(v1: TQ3Vector3D, v2: TQ3Vector3D): number {
  return computeNumber(() => dot(checkXYZ(v1, 'v1'), checkXYZ(v2, 'v2')));
}
