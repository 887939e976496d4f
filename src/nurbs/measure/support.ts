/** How far a shape reaches: along a direction, or from a point. Only what the trim loops keep counts. */
import { boxCorners } from '../../math/box.js';
import { transformPoint } from '../../math/matrix.js';
import type { BoundingBox, Matrix4, Point3D, Vector3D } from '../../base/types.js';
import { addScaled, dot, length, normalize, scale, subtract, vector, vectorAt } from '../../math/vector.js';
import type { Curve } from '../curve.js';
import type { Surface } from '../surface.js';
import type { TrimRegion } from '../trim/region.js';
import { Minimum, scratchGrid } from '../optimize/branch-and-bound.js';
import { distanceForm } from '../optimize/point-projection.js';
import { bvhOf, type PatchNode, type PatchBVH } from '../bezier/bvh.js';
import { evaluatePatch, type Patch } from '../bezier/patch.js';

/** In the shape's own coordinates, where its size is about 1. */
const TOLERANCE = 1e-14;

/** A function to minimise: a value that it stays above in a box, and its coefficients on a patch. */
interface Objective {
  floor(box: BoundingBox): number;
  form(patch: Patch): [grid: Float64Array, columns: number, rows: number];
}

function minimize({ root, region, boundary: edges }: PatchBVH, { floor, form }: Objective, tolerance: number): Minimum {
  const minimum = new Minimum();
  const visit = ({ box, children, patch }: PatchNode, kept: TrimRegion | null): void => {
    if (floor(box) >= minimum.value) return;
    if (patch) minimum.search(patch, ...form(patch), tolerance, kept);
    for (const child of children?.toSorted((a, b) => floor(a.box) - floor(b.box)) ?? []) visit(child, kept);
  };
  if (edges) visit(edges, null);
  visit(root, region);
  return minimum;
}

/** The greatest `direction · point` on the shape, or −Infinity if it is all trimmed away. */
export function supportOf(shape: Curve | Surface, direction: Vector3D): number {
  const tree = bvhOf(shape);
  const { x, y, z } = scale(normalize(direction), -1);
  const objective: Objective = {
    floor: ({ min, max }) => x * (x > 0 ? min : max).x + y * (y > 0 ? min : max).y + z * (z > 0 ? min : max).z,
    form({ columns, rows, points }) {
      const grid = scratchGrid(0, 2 * columns * rows);
      for (let at = 0; at < points.length; at += 4) {
        grid[at / 2] = x * points[at] + y * points[at + 1] + z * points[at + 2];
        grid[at / 2 + 1] = points[at + 3];
      }
      return [grid, columns, rows];
    },
  };
  const { patch, value } = minimize(tree, objective, TOLERANCE);
  const { origin, unit } = tree.decomposition;
  return patch ? dot(origin, direction) - value * unit * length(direction) : -Infinity;
}

/** The point of the shape, after an affine transform, that is farthest from `center`; `null` if there is none. */
export function farthestPoint(shape: Curve | Surface, matrix: Matrix4, center: Point3D): Point3D | null {
  const tree = bvhOf(shape);
  const { origin, unit } = tree.decomposition;
  const place = (point: Point3D): Point3D => transformPoint(addScaled(origin, point, unit), matrix);
  const widest = (box: BoundingBox): number =>
    Math.max(...boxCorners(box).map((corner) => length(subtract(place(corner), center))));
  const size = widest(tree.root.box) || 1;
  const objective: Objective = {
    floor: (box) => -((widest(box) / size) ** 2),
    form(patch) {
      const points = patch.points.slice();
      for (let at = 0; at < points.length; at += 4) {
        const w = points[at + 3];
        const { x, y, z } = scale(subtract(place(scale(vectorAt(points, at), 1 / w)), center), w / size);
        points.set([x, y, z], at);
      }
      const squares = distanceForm({ ...patch, points }, vector(0, 0, 0));
      const grid = scratchGrid(0, (2 * squares.length) / 5);
      for (let at = 0, i = 0; at < squares.length; at += 5) {
        grid[i++] = -squares[at];
        grid[i++] = squares[at + 4];
      }
      return [grid, 2 * patch.columns - 1, 2 * patch.rows - 1];
    },
  };
  const { patch, s, t } = minimize(tree, objective, 100 * TOLERANCE);
  if (!patch) return null;
  const jet = new Float64Array(9);
  evaluatePatch(patch, s, t, jet);
  return place(vectorAt(jet, 0));
}
