/** Arithmetic on `{x, y, z}` values, for code that is not in a hot loop. */
import type { Point3D, Vector3D } from '../base/types.js';

export function vector(x: number, y: number, z: number): Vector3D {
  return { x, y, z };
}

/** Reads the xyz triple that starts at `offset` in a packed array. */
export function vectorAt(packed: ArrayLike<number>, offset: number): Vector3D {
  return { x: packed[offset], y: packed[offset + 1], z: packed[offset + 2] };
}

export function add(a: Point3D, b: Vector3D): Point3D {
  return { x: a.x + b.x, y: a.y + b.y, z: a.z + b.z };
}

export function subtract(a: Point3D, b: Point3D): Vector3D {
  return { x: a.x - b.x, y: a.y - b.y, z: a.z - b.z };
}

export function scale(a: Vector3D, factor: number): Vector3D {
  return { x: a.x * factor, y: a.y * factor, z: a.z * factor };
}

export function divide(a: Vector3D, divisor: number): Vector3D {
  return { x: a.x / divisor, y: a.y / divisor, z: a.z / divisor };
}

/** Returns `a + factor · b`. */
export function addScaled(a: Point3D, b: Vector3D, factor: number): Point3D {
  return { x: a.x + b.x * factor, y: a.y + b.y * factor, z: a.z + b.z * factor };
}

export function lerp(a: Point3D, b: Point3D, t: number): Point3D {
  return addScaled(a, subtract(b, a), t);
}

export function dot(a: Vector3D, b: Vector3D): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function cross(a: Vector3D, b: Vector3D): Vector3D {
  return { x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x };
}

/** Returns the length of (x, y, z). Like `Math.hypot` it cannot overflow, but it is much faster at ordinary sizes. */
export function norm(x: number, y: number, z: number): number {
  const squared = x * x + y * y + z * z;
  return squared > 1e-280 && squared < 1e280 ? Math.sqrt(squared) : Math.hypot(x, y, z);
}

export function length(a: Vector3D): number {
  return norm(a.x, a.y, a.z);
}

export function distance(a: Point3D, b: Point3D): number {
  return norm(a.x - b.x, a.y - b.y, a.z - b.z);
}

/** Returns the unit vector along `a`, or the zero vector if `a` is zero. */
export function normalize(a: Vector3D): Vector3D {
  const size = length(a) || 1;
  return { x: a.x / size, y: a.y / size, z: a.z / size };
}

/** Returns a unit vector perpendicular to `a`. It is +z if `a` is zero or lies in the xy plane. */
export function perpendicular(a: Vector3D): Vector3D {
  const unit = normalize(a);
  const axis = Math.abs(unit.z) < 0.9 ? vector(0, 0, 1) : vector(1, 0, 0);
  return normalize(addScaled(axis, unit, -dot(axis, unit)));
}

/** Returns the distance from a point to the nearest point of the segment from `a` to `b`. */
export function distanceToSegment(point: Point3D, a: Point3D, b: Point3D): number {
  const along = subtract(b, a);
  const t = dot(subtract(point, a), along) / dot(along, along);
  // A segment of zero length gives NaN, which this test turns into 0.
  return distance(point, addScaled(a, along, t > 0 ? Math.min(t, 1) : 0));
}
