import type { Point3D } from '../base/types.js';
import { Curve } from './curve.js';

/** Returns the straight curve from `a` to `b`, with the domain `start` to `end`. */
export function lineSegment(a: Point3D, b: Point3D, start = 0, end = 1): Curve {
  const controlPoints = Float64Array.of(a.x, a.y, a.z, 1, b.x, b.y, b.z, 1);
  return new Curve({ order: 2, controlPoints, knots: [start, start, end, end] });
}
