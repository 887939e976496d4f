import type { Point3D, Vector3D } from '../../../math/types.js';
import { addScaled, cross, subtract, vector } from '../../../math/vector.js';

/** The vector area of a closed loop: its normal by the right-hand rule, times its area. */
export function loopArea(points: readonly Point3D[]): Vector3D {
  let area = vector(0, 0, 0);
  for (let i = 2; i < points.length; i++) {
    area = addScaled(area, cross(subtract(points[i - 1], points[0]), subtract(points[i], points[0])), 0.5);
  }
  return area;
}
