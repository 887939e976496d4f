/** The smallest sphere round a set of points, by pivoting on the farthest (Gärtner, 1999). */
import type { BoundingSphere, Point3D, Vector3D } from '../../../base/types.js';
import { add, addScaled, distance, dot, length, scale, subtract, vector } from '../../../math/vector.js';

/** A sphere, and the points on it that hold it in place. */
interface Ball extends BoundingSphere {
  readonly support: readonly Point3D[];
}

/** The search ends when the radius is within this share of the least. */
const TOLERANCE = 1e-10;
const MAX_ROUNDS = 200;

/** The centre of the smallest sphere through some points, or `null` if one lies in the span of the others. */
function circumcenter([first, ...others]: readonly Point3D[]): Point3D | null {
  let center = vector(0, 0, 0);
  const axes: Vector3D[] = [];
  for (const point of others) {
    const side = subtract(point, first);
    const across = axes.reduce((rest, axis) => addScaled(rest, axis, -dot(rest, axis)), side);
    const height = length(across);
    if (height <= 1e-12 * length(side)) return null;
    const axis = scale(across, 1 / height);
    center = addScaled(center, axis, dot(scale(side, 1 / height), subtract(scale(side, 0.5), center)));
    axes.push(axis);
  }
  return add(first, center);
}

function farthestOf(points: readonly Point3D[], center: Point3D): Point3D {
  return points.reduce((best, point) => (distance(point, center) > distance(best, center) ? point : best));
}

/** The smallest ball round a ball's support and a point outside it, which is sure to be in the new support. */
function pivot(ball: Ball, point: Point3D): Ball {
  const all = [point, ...ball.support];
  let best: Ball = { ...ball, radius: Infinity };
  for (let subset = 0; subset < 2 ** ball.support.length; subset++) {
    const support = [point, ...ball.support.filter((_, i) => subset & (1 << i))];
    const origin = support.length <= 4 && circumcenter(support);
    if (!origin) continue;
    const radius = distance(farthestOf(all, origin), origin);
    if (radius < best.radius) best = { origin, radius, support };
  }
  return best;
}

/**
 * The smallest sphere round a set that is known only by its farthest point from any centre. It surely holds the set.
 *
 * @param guess - A first centre, which is kept if no better is found.
 */
export function smallestSphere(
  guess: Point3D,
  farthestFrom: (center: Point3D) => Point3D | null,
): BoundingSphere | null {
  const first = farthestFrom(guess);
  if (!first) return null;
  let best = { origin: guess, radius: distance(first, guess) };
  let ball: Ball = { origin: first, radius: 0, support: [first] };
  const found = [first];
  for (let round = 0; round < MAX_ROUNDS && best.radius > ball.radius * (1 + TOLERANCE); round++) {
    const point = farthestFrom(ball.origin) as Point3D;
    const radius = distance(point, ball.origin);
    if (radius < best.radius * (1 - TOLERANCE / 2)) best = { origin: ball.origin, radius };
    found.push(point);
    // The points that are already known cost nothing to try again.
    const before = ball;
    for (let outer = point, step = 0; step < MAX_ROUNDS; step++, outer = farthestOf(found, ball.origin)) {
      if (distance(outer, ball.origin) <= ball.radius * (1 + TOLERANCE / 4)) break;
      ball = pivot(ball, outer);
    }
    if (ball === before) break;
  }
  return best;
}
