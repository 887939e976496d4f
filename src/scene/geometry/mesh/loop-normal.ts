import type { Point3D, Vector3D } from '../../../base/types.js';
import { floorPowerOfTwo } from '../../../math/scalar.js';
import { add, cross, distance, normalize, scale, subtract, vector } from '../../../math/vector.js';

/**
 * Returns the unit normal of a closed loop by the right-hand rule, or the zero vector if the loop has no area. It sums
 * the area vectors of a triangle fan, which is equivalent to Newell's method.
 */
export function loopNormal(points: readonly Point3D[]): Vector3D {
  const [first] = points;
  // Scaling one factor to about unit length keeps the cross products from overflowing or underflowing.
  const size = points.reduce((max, point) => Math.max(max, distance(point, first)), 0);
  const unitScale = 0.5 / floorPowerOfTwo(size);
  let area = vector(0, 0, 0);
  for (let i = 2; i < points.length; i++) {
    area = add(area, cross(scale(subtract(points[i - 1], first), unitScale), subtract(points[i], first)));
  }
  return normalize(area);
}
