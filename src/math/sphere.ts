/** Spheres around other things. `null` is the empty sphere. */
import { boxCenter, boxOfPoints } from './box.js';
import type { BoundingSphere, Point3D } from '../base/types.js';
import { distance, lerp } from './vector.js';

/** The smallest sphere around two others. */
export function encloseSpheres(a: BoundingSphere | null, b: BoundingSphere | null): BoundingSphere | null {
  if (!a || !b) return a ?? b;
  const gap = distance(a.origin, b.origin);
  if (gap + b.radius <= a.radius) return a;
  if (gap + a.radius <= b.radius) return b;
  const radius = (gap + a.radius + b.radius) / 2;
  return { origin: lerp(a.origin, b.origin, (radius - a.radius) / gap), radius };
}

/** A sphere around some points, centred on their box. It need not be the smallest. */
export function enclosePoints(points: readonly Point3D[]): BoundingSphere | null {
  if (points.length === 0) return null;
  const origin = boxCenter(boxOfPoints(points));
  return { origin, radius: points.reduce((radius, point) => Math.max(radius, distance(origin, point)), 0) };
}
