/** Planes, and the convex polyhedra that they bound. */
import type { Point3D, Vector3D } from '../base/types.js';
import { addScaled, cross, dot, length, scale } from './vector.js';

/** The function x·p.x + y·p.y + z·p.z + w of a point p. The point is inside the plane if it is not negative. */
export interface Plane extends Vector3D {
  readonly w: number;
}

/** Planes count as parallel if the sine of their angle is below this. */
const MIN_SINE = 1e-9;

export const planeAt = (plane: Plane, point: Point3D): number => dot(plane, point) + plane.w;

export const planeThrough = (point: Point3D, normal: Vector3D): Plane => ({ ...normal, w: -dot(normal, point) });

/** Returns the function s·a + t·b. */
export function combinePlanes(s: number, a: Plane, t: number, b: Plane): Plane {
  return { x: s * a.x + t * b.x, y: s * a.y + t * b.y, z: s * a.z + t * b.z, w: s * a.w + t * b.w };
}

/** Returns the corners of the bounded region that is inside all the planes, with repeats. It may be empty. */
export function cornersOf(planes: readonly Plane[]): Point3D[] {
  const units = planes.filter((plane) => length(plane) > 0).map((p) => combinePlanes(1 / length(p), p, 0, p));
  const corners: Point3D[] = [];
  units.forEach((a, i) => {
    for (const b of units.slice(0, i)) corners.push(...edgeBetween(a, b, units));
  });
  return corners;
}

/** Returns the ends of the part of two planes' common line that is inside the others. The normals have length 1. */
function edgeBetween(a: Plane, b: Plane, planes: readonly Plane[]): Point3D[] {
  const direction = cross(a, b);
  const squaredSine = dot(direction, direction);
  if (squaredSine < MIN_SINE ** 2) return [];
  const start = scale(cross(combinePlanes(b.w, a, -a.w, b), direction), 1 / squaredSine);
  let from = -Infinity;
  let to = Infinity;
  for (const plane of planes) {
    if (plane === a || plane === b) continue;
    const rate = dot(plane, direction);
    const value = planeAt(plane, start);
    if (rate > 0) from = Math.max(from, -value / rate);
    else if (rate < 0) to = Math.min(to, -value / rate);
    else if (value < 0) return [];
    if (from > to) return [];
  }
  return Number.isFinite(to - from) ? [addScaled(start, direction, from), addScaled(start, direction, to)] : [];
}
