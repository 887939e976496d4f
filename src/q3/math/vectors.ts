/** Vectors in a plane and in space. */
import { projectPlanar } from '../../math/coordinates.js';
import type { Vector3D } from '../../base/types.js';
import { add, cross, dot, length, norm, normalize, scale, subtract, vector } from '../../math/vector.js';
import { kQ3WarningVector3DNotUnitLength } from '../constants/index.js';
import { WARNINGS } from '../runtime/errors/channels.js';
import { computed, measured } from '../runtime/calls/math.js';
import type { Out, TQ3Point3D, TQ3Vector2D, TQ3Vector3D } from '../types/index.js';

/** A zero vector stays zero, with a warning: programs normalize the normals of degenerate triangles all the time. */
function unit(direction: TQ3Vector3D): Vector3D {
  if (length(direction) === 0)
    WARNINGS.post(kQ3WarningVector3DNotUnitLength, 'a zero vector cannot be normalized, and stays zero');
  return normalize(direction);
}

/** Sets the components of a vector. */
export function Q3Vector2D_Set(vector2D: Out<TQ3Vector2D>, x: number, y: number): TQ3Vector2D | null {
  return computed(vector2D, () => ({ x, y }));
}

/** Sets the components of a vector. */
export function Q3Vector3D_Set(vector3D: Out<TQ3Vector3D>, x: number, y: number, z: number): TQ3Vector3D | null {
  return computed(vector3D, () => ({ x, y, z }));
}

/** Gives (x, y, 1). */
export function Q3Vector2D_To3D(vector2D: TQ3Vector2D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computed(result, () => ({ x: vector2D.x, y: vector2D.y, z: 1 }));
}

/** Gives (x / z, y / z). */
export function Q3Vector3D_To2D(vector3D: TQ3Vector3D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computed(result, () => projectPlanar({ ...vector3D, w: vector3D.z }));
}

/** Multiplies a vector by a number. */
export function Q3Vector2D_Scale(vector2D: TQ3Vector2D, scalar: number, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computed(result, () => ({ x: vector2D.x * scalar, y: vector2D.y * scalar }));
}

/** Multiplies a vector by a number. */
export function Q3Vector3D_Scale(vector3D: TQ3Vector3D, scalar: number, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computed(result, () => scale(vector3D, scalar));
}

/** Reverses a vector. */
export function Q3Vector2D_Negate(vector2D: TQ3Vector2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computed(result, () => ({ x: 0 - vector2D.x, y: 0 - vector2D.y }));
}

/** Reverses a vector. */
export function Q3Vector3D_Negate(vector3D: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computed(result, () => subtract(vector(0, 0, 0), vector3D));
}

/** Gives the length of a vector. */
export function Q3Vector2D_Length(vector2D: TQ3Vector2D): number {
  return measured(() => norm(vector2D.x, vector2D.y, 0));
}

/** Gives the length of a vector. */
export function Q3Vector3D_Length(vector3D: TQ3Vector3D): number {
  return measured(() => length(vector3D));
}

/** Scales a vector to length 1. A zero vector stays zero, with a warning. */
export function Q3Vector2D_Normalize(vector2D: TQ3Vector2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computed(result, () => {
    const { x, y } = unit(vector(vector2D.x, vector2D.y, 0));
    return { x, y };
  });
}

/** Scales a vector to length 1. A zero vector stays zero, with a warning. */
export function Q3Vector3D_Normalize(vector3D: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computed(result, () => unit(vector3D));
}

/** Gives v1 + v2. */
export function Q3Vector2D_Add(v1: TQ3Vector2D, v2: TQ3Vector2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computed(result, () => ({ x: v1.x + v2.x, y: v1.y + v2.y }));
}

/** Gives v1 + v2. */
export function Q3Vector3D_Add(v1: TQ3Vector3D, v2: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computed(result, () => add(v1, v2));
}

/** Gives v1 − v2. */
export function Q3Vector2D_Subtract(v1: TQ3Vector2D, v2: TQ3Vector2D, result: Out<TQ3Vector2D>): TQ3Vector2D | null {
  return computed(result, () => ({ x: v1.x - v2.x, y: v1.y - v2.y }));
}

/** Gives v1 − v2. */
export function Q3Vector3D_Subtract(v1: TQ3Vector3D, v2: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computed(result, () => subtract(v1, v2));
}

/** Gives the signed area of the parallelogram on two vectors. */
export function Q3Vector2D_Cross(v1: TQ3Vector2D, v2: TQ3Vector2D): number {
  return measured(() => v1.x * v2.y - v1.y * v2.x);
}

/** Gives v1 × v2. */
export function Q3Vector3D_Cross(v1: TQ3Vector3D, v2: TQ3Vector3D, result: Out<TQ3Vector3D>): TQ3Vector3D | null {
  return computed(result, () => cross(v1, v2));
}

/** Gives the normal of a counterclockwise triangle, at the length of twice its area. */
export function Q3Point3D_CrossProductTri(
  point1: TQ3Point3D,
  point2: TQ3Point3D,
  point3: TQ3Point3D,
  crossVector: Out<TQ3Vector3D>,
): TQ3Vector3D | null {
  return computed(crossVector, () => cross(subtract(point2, point1), subtract(point3, point2)));
}

/** Gives v1 · v2. */
export function Q3Vector2D_Dot(v1: TQ3Vector2D, v2: TQ3Vector2D): number {
  return measured(() => v1.x * v2.x + v1.y * v2.y);
}

/** Gives v1 · v2. */
export function Q3Vector3D_Dot(v1: TQ3Vector3D, v2: TQ3Vector3D): number {
  return measured(() => dot(v1, v2));
}
