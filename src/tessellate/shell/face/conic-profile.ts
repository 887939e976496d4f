/** Recognises cylinders and cones: surfaces whose two rows of control points are one smooth, convex curve, scaled. */
import type { Point3D } from '../../../base/types.js';
import { addScaled, cross, distance, dot, length, normalize, subtract } from '../../../math/vector.js';
import { positionAt } from '../../../nurbs/control-points.js';
import type { Surface } from '../../../nurbs/surface.js';
import { CREASE_ANGLE } from '../../error-budget.js';
import { basisAlong, U, V, type Direction } from '../../knots.js';

/** The two rows must match to this fraction of the surface's size. Files give about nine digits. */
const ROW_EPSILON = 1e-8;

/** Whether a quadratic spline always turns the same way, with no corner. */
function isSmoothAndConvex(points: readonly Point3D[], knots: Float64Array): boolean {
  const legs = points.slice(1).map((point, i) => normalize(subtract(point, points[i])));
  const axis = cross(legs[0], legs[1]);
  return legs.slice(1).every((leg, i) => {
    const isJoin = knots[i + 2] === knots[i + 3];
    return isJoin ? distance(legs[i], leg) <= CREASE_ANGLE : dot(cross(legs[i], leg), axis) > 0;
  });
}

/** Returns the direction in which a surface bends, if it is a cylinder or a cone over a convex quadratic spline. */
export function conicProfile(surface: Surface): Direction | undefined {
  const { homogeneous, numColumns, numRows } = surface;
  const direction = numRows === 2 ? U : V;
  const { knots, order } = basisAlong(surface, direction);
  if (order !== 3 || (numRows !== 2 && numColumns !== 2)) return undefined;

  const [count, along, across] = direction === U ? [numColumns, 4, 4 * numColumns] : [numRows, 8, 4];
  const first: Point3D[] = [];
  const second: Point3D[] = [];
  for (let at = 0; at < count * along; at += along) {
    if (Math.abs(homogeneous[at + across + 3] / homogeneous[at + 3] - 1) > ROW_EPSILON) return undefined;
    first.push(positionAt(homogeneous, at));
    second.push(positionAt(homogeneous, at + across));
  }
  const [firstLeg, secondLeg] = [length(subtract(first[1], first[0])), length(subtract(second[1], second[0]))];
  const [large, small] = firstLeg > secondLeg ? [first, second] : [second, first];
  const ratio = Math.min(firstLeg, secondLeg) / Math.max(firstLeg, secondLeg);
  const epsilon = ROW_EPSILON * (firstLeg + secondLeg + distance(first[0], second[0]));
  const isScaled = large.every(
    (point, i) => distance(addScaled(small[0], subtract(point, large[0]), ratio), small[i]) <= epsilon,
  );
  return isScaled && isSmoothAndConvex(large, knots) ? direction : undefined;
}
