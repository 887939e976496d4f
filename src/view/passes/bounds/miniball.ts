/**
 * Finds the smallest enclosing sphere of a set, by repeatedly pivoting on the point farthest from the current centre.
 * See Gärtner, "Fast and Robust Smallest Enclosing Balls", ESA 1999.
 */
import type { BoundingSphere, Point3D, Vector3D } from '../../../base/types.js';
import { add, addScaled, distance, dot, length, scale, subtract, vector } from '../../../math/vector.js';

/** A sphere and its basis: the one to four points on its surface that determine it. */
interface Ball extends BoundingSphere {
  readonly basis: readonly Point3D[];
}

/** The search ends when the radius is within this fraction of the optimum. A smaller value takes more iterations. */
const TOLERANCE = 1e-10;
/** This limit ends a search that converges slowly. The result is then still enclosing, but may not be minimal. */
const MAX_ITERATIONS = 200;
/** A point whose relative distance from the affine hull of the others is below this is taken to lie in it. */
const DEPENDENCE_EPSILON = 1e-12;

/** The centre of the smallest sphere through the points, by Gram–Schmidt, or `null` if they are affinely dependent. */
function circumcenter([first, ...others]: readonly Point3D[]): Point3D | null {
  let center = vector(0, 0, 0);
  const axes: Vector3D[] = [];
  for (const point of others) {
    const edge = subtract(point, first);
    const orthogonal = axes.reduce((rest, axis) => addScaled(rest, axis, -dot(rest, axis)), edge);
    const height = length(orthogonal);
    if (height <= DEPENDENCE_EPSILON * length(edge)) return null;
    const axis = scale(orthogonal, 1 / height);
    center = addScaled(center, axis, dot(scale(edge, 1 / height), subtract(scale(edge, 0.5), center)));
    axes.push(axis);
  }
  return add(first, center);
}

function farthestOf(points: readonly Point3D[], center: Point3D): Point3D {
  return points.reduce((best, point) => (distance(point, center) > distance(best, center) ? point : best));
}

/** The smallest ball that encloses a ball's basis and a point outside it. That point is always in the new basis. */
function pivot(ball: Ball, point: Point3D): Ball {
  const all = [point, ...ball.basis];
  let best: Ball = { ...ball, radius: Infinity };
  for (let subset = 0; subset < 2 ** ball.basis.length; subset++) {
    const basis = [point, ...ball.basis.filter((_, i) => subset & (1 << i))];
    const origin = basis.length <= 4 && circumcenter(basis);
    if (!origin) continue;
    const radius = distance(farthestOf(all, origin), origin);
    if (radius < best.radius) best = { origin, radius, basis };
  }
  return best;
}

/**
 * Returns the smallest enclosing sphere of a set that is accessed only through a farthest-point query, or `null` if the
 * set is empty.
 *
 * @param guess - An initial centre, which is kept if no better one is found.
 */
export function smallestSphere(
  guess: Point3D,
  farthestFrom: (center: Point3D) => Point3D | null,
): BoundingSphere | null {
  const first = farthestFrom(guess);
  if (!first) return null;
  let best = { origin: guess, radius: distance(first, guess) };
  let ball: Ball = { origin: first, radius: 0, basis: [first] };
  const knownPoints = [first];
  for (let iteration = 0; iteration < MAX_ITERATIONS && best.radius > ball.radius * (1 + TOLERANCE); iteration++) {
    const point = farthestFrom(ball.origin) as Point3D;
    const radius = distance(point, ball.origin);
    if (radius < best.radius * (1 - TOLERANCE / 2)) best = { origin: ball.origin, radius };
    knownPoints.push(point);
    // Pivot on the known points first, since that needs no further query.
    const previous = ball;
    for (
      let farthest = point, step = 0;
      step < MAX_ITERATIONS;
      step++, farthest = farthestOf(knownPoints, ball.origin)
    ) {
      if (distance(farthest, ball.origin) <= ball.radius * (1 + TOLERANCE / 4)) break;
      ball = pivot(ball, farthest);
    }
    if (ball === previous) break;
  }
  return best;
}
