/** The support function of a shape, and its farthest point from a centre. Trims are honoured. */
import type { BoundingBox, Matrix4, Point3D, Vector3D } from '../../base/types.js';
import { boxCorners } from '../../math/box.js';
import { transformPoint } from '../../math/matrix.js';
import { addScaled, dot, length, normalize, scale, subtract, vector, vectorAt } from '../../math/vector.js';
import { bvhOf, type PatchBVH, type PatchNode } from '../bezier/bvh.js';
import { evaluatePatch, type Patch } from '../bezier/patch.js';
import type { Curve } from '../curve.js';
import { MinimumSearch, scratchGrid } from '../optimize/branch-and-bound.js';
import { distanceCoefficients } from '../optimize/point-projection.js';
import type { Surface } from '../surface.js';
import type { TrimRegion } from '../trim/region.js';

/**
 * The accuracy of a search, in local coordinates, in which the shape's size is about 1. A smaller value only costs
 * time.
 */
const TOLERANCE = 1e-14;

/** A function to minimise, given by a lower bound over a box and by its Bernstein coefficients on a patch. */
interface Objective {
  lowerBound(box: BoundingBox): number;
  coefficients(patch: Patch): [grid: Float64Array, columns: number, rows: number];
}

function minimize(
  { root, region, boundary }: PatchBVH,
  { lowerBound, coefficients }: Objective,
  tolerance: number,
): MinimumSearch {
  const minimum = new MinimumSearch();
  const visit = ({ box, children, patch }: PatchNode, trimmedBy: TrimRegion | null): void => {
    if (lowerBound(box) >= minimum.value) return;
    if (patch) minimum.search(patch, ...coefficients(patch), tolerance, trimmedBy);
    for (const child of children?.toSorted((a, b) => lowerBound(a.box) - lowerBound(b.box)) ?? [])
      visit(child, trimmedBy);
  };
  if (boundary) visit(boundary, null);
  visit(root, region);
  return minimum;
}

/** Returns the maximum of `direction · point` over the shape, or −Infinity if all of it is trimmed away. */
export function supportOf(shape: Curve | Surface, direction: Vector3D): number {
  const bvh = bvhOf(shape);
  const { x, y, z } = scale(normalize(direction), -1);
  const objective: Objective = {
    lowerBound: ({ min, max }) => x * (x > 0 ? min : max).x + y * (y > 0 ? min : max).y + z * (z > 0 ? min : max).z,
    coefficients({ columns, rows, points }) {
      const grid = scratchGrid(0, 2 * columns * rows);
      for (let at = 0; at < points.length; at += 4) {
        grid[at / 2] = x * points[at] + y * points[at + 1] + z * points[at + 2];
        grid[at / 2 + 1] = points[at + 3];
      }
      return [grid, columns, rows];
    },
  };
  const { patch, value } = minimize(bvh, objective, TOLERANCE);
  const { origin, unit } = bvh.decomposition;
  return patch ? dot(origin, direction) - value * unit * length(direction) : -Infinity;
}

/** Returns the point of the affinely transformed shape that is farthest from `center`, or `null` if there is none. */
export function farthestPoint(shape: Curve | Surface, matrix: Matrix4, center: Point3D): Point3D | null {
  const bvh = bvhOf(shape);
  const { origin, unit } = bvh.decomposition;
  const toWorld = (point: Point3D): Point3D => transformPoint(addScaled(origin, point, unit), matrix);
  const maxDistance = (box: BoundingBox): number =>
    Math.max(...boxCorners(box).map((corner) => length(subtract(toWorld(corner), center))));
  const size = maxDistance(bvh.root.box) || 1;
  const objective: Objective = {
    lowerBound: (box) => -((maxDistance(box) / size) ** 2),
    coefficients(patch) {
      const points = patch.points.slice();
      for (let at = 0; at < points.length; at += 4) {
        const w = points[at + 3];
        const { x, y, z } = scale(subtract(toWorld(scale(vectorAt(points, at), 1 / w)), center), w / size);
        points.set([x, y, z], at);
      }
      const squares = distanceCoefficients({ ...patch, points }, vector(0, 0, 0));
      const grid = scratchGrid(0, (2 * squares.length) / 5);
      for (let at = 0, i = 0; at < squares.length; at += 5) {
        grid[i++] = -squares[at];
        grid[i++] = squares[at + 4];
      }
      return [grid, 2 * patch.columns - 1, 2 * patch.rows - 1];
    },
  };
  const { patch, s, t } = minimize(bvh, objective, 100 * TOLERANCE);
  if (!patch) return null;
  const derivatives = new Float64Array(9);
  evaluatePatch(patch, s, t, derivatives);
  return toWorld(vectorAt(derivatives, 0));
}
