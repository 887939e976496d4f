import type { Point3D, Vector3D } from '../../../base/types.js';
import { floorPowerOfTwo } from '../../../math/scalar.js';
import { add, cross, distance, normalize, scale, subtract, vector } from '../../../math/vector.js';

/** The unit normal of a closed loop by the right-hand rule, or zero if it has no area. */
export function loopNormal(points: readonly Point3D[]): Vector3D {
  const [first] = points;
  // With one factor near unit size, the products can neither overflow nor vanish.
  const size = points.reduce((most, point) => Math.max(most, distance(point, first)), 0);
  const shrink = 0.5 / floorPowerOfTwo(size);
  let area = vector(0, 0, 0);
  for (let i = 2; i < points.length; i++) {
    area = add(area, cross(scale(subtract(points[i - 1], first), shrink), subtract(points[i], first)));
  }
  return normalize(area);
}
