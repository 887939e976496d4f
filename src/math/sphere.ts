/** Bounding spheres. `null` stands for the empty sphere. */
import type { BoundingSphere, Point3D } from '../base/types.js';
import { boxCenter, boxOfPoints } from './box.js';
import { distance, lerp } from './vector.js';

/** Returns the smallest sphere that encloses two others. */
export function encloseSpheres(a: BoundingSphere | null, b: BoundingSphere | null): BoundingSphere | null {
  if (!a || !b) return a ?? b;
  const separation = distance(a.origin, b.origin);
  if (separation + b.radius <= a.radius) return a;
  if (separation + a.radius <= b.radius) return b;
  const radius = (separation + a.radius + b.radius) / 2;
  return { origin: lerp(a.origin, b.origin, (radius - a.radius) / separation), radius };
}

/** Returns a sphere that encloses the points and is centred on their bounding box. It need not be the smallest. */
export function enclosePoints(points: readonly Point3D[]): BoundingSphere | null {
  if (points.length === 0) return null;
  const origin = boxCenter(boxOfPoints(points));
  return { origin, radius: points.reduce((radius, point) => Math.max(radius, distance(origin, point)), 0) };
}
