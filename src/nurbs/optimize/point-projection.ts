/** The search for the place under a tree that is nearest to a point. All of it is in the shape's own coordinates. */
import { boxCenter } from '../../math/box.js';
import type { BoundingBox, Point3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { binomials } from '../bezier/bernstein.js';
import type { TrimRegion } from '../trim/region.js';
import { Minimum, scratchGrid } from './branch-and-bound.js';
import type { PatchNode } from '../bezier/bvh.js';
import { curvePatch, evaluatePatch, type Patch } from '../bezier/patch.js';
import { settle } from './gauss-newton.js';
import type { Threads } from '../intersect/degenerate-patches.js';

/** Relative to the squared distances on a patch, the rounding error in their coefficients. */
const ROUNDING = 4e-15;
/** Below this squared distance a result is refined, and below the next its rounding could hide a closer patch. */
const NEAR = 1e-8;
const TOUCHING = 1e-12;

const jet = /* @__PURE__ */ new Float64Array(9);

/**
 * The Bernstein coefficients of |P|², P·w and w², five numbers to a cell, where P is the patch's numerator about
 * `centre`. The squared distance to any point is a quotient of sums of these.
 */
export function distanceForm({ columns, rows, points }: Patch, centre: Point3D): Float64Array {
  const wide = 2 * columns - 1;
  const [uWays, vWays] = [binomials(columns - 1), binomials(rows - 1)];
  const scaled = new Float64Array(points.length);
  const cells = new Int32Array(columns * rows);
  for (let row = 0, i = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, i++) {
      const ways = uWays[column] * vWays[row];
      const w = points[4 * i + 3];
      scaled[4 * i] = ways * (points[4 * i] - w * centre.x);
      scaled[4 * i + 1] = ways * (points[4 * i + 1] - w * centre.y);
      scaled[4 * i + 2] = ways * (points[4 * i + 2] - w * centre.z);
      scaled[4 * i + 3] = ways * w;
      cells[i] = 5 * (row * wide + column);
    }
  }
  const form = new Float64Array(5 * wide * (2 * rows - 1));
  // prettier-ignore
  for (let i = 0; i < cells.length; i++) {
    const x = scaled[4 * i], y = scaled[4 * i + 1], z = scaled[4 * i + 2], w = scaled[4 * i + 3];
    for (let j = 0; j < cells.length; j++) {
      const at = cells[i] + cells[j], weight = scaled[4 * j + 3];
      form[at] += x * scaled[4 * j] + y * scaled[4 * j + 1] + z * scaled[4 * j + 2];
      form[at + 1] += x * weight; form[at + 2] += y * weight; form[at + 3] += z * weight; form[at + 4] += w * weight;
    }
  }
  let at = 0;
  for (const vWay of binomials(2 * rows - 2)) {
    for (const uWay of binomials(wide - 1)) for (let c = 0; c < 5; c++) form[at++] /= uWay * vWay;
  }
  return form;
}

function squaredDistanceToBox({ min, max }: BoundingBox, { x, y, z }: Point3D): number {
  const dx = x < min.x ? min.x - x : x > max.x ? x - max.x : 0;
  const dy = y < min.y ? min.y - y : y > max.y ? y - max.y : 0;
  const dz = z < min.z ? min.z - z : z > max.z ? z - max.z : 0;
  return dx * dx + dy * dy + dz * dz;
}

function searchPatch(minimum: Minimum, node: PatchNode, patch: Patch, point: Point3D, region: TrimRegion | null): void {
  const centre = boxCenter(node.box);
  const form = (node.distanceCoefficients ??= distanceForm(patch, centre));
  const [x, y, z] = [point.x - centre.x, point.y - centre.y, point.z - centre.z];
  const squared = x * x + y * y + z * z;
  const columns = 2 * patch.columns - 1;
  const rows = 2 * patch.rows - 1;
  const grid = scratchGrid(0, 2 * columns * rows);
  for (let at = 0, i = 0; at < form.length; at += 5, i += 2) {
    grid[i] = form[at] - 2 * (x * form[at + 1] + y * form[at + 2] + z * form[at + 3]) + squared * form[at + 4];
    grid[i + 1] = form[at + 4];
  }
  const { max } = node.box;
  const reach = (max.x - centre.x) ** 2 + (max.y - centre.y) ** 2 + (max.z - centre.z) ** 2;
  const { value, patch: holder, s, t } = minimum;
  // A patch that ties with the best to within rounding may still win once it is refined.
  if (value < TOUCHING) minimum.value = TOUCHING;
  minimum.search(patch, grid, columns, rows, ROUNDING * (squared + reach), region);
  if (minimum.patch === patch && minimum.value < NEAR) refine(minimum, patch, point, region);
  if (value < TOUCHING && !(minimum.value < value)) Object.assign(minimum, { value, patch: holder, s, t });
}

function searchNode(
  minimum: Minimum,
  node: PatchNode,
  point: Point3D,
  region: TrimRegion | null,
  threads?: Threads,
): void {
  if (threads && minimum.value <= (threads.rounding / 4) ** 2) return;
  const { children, patch } = node;
  if (children) {
    const first = squaredDistanceToBox(children[0].box, point);
    const second = squaredDistanceToBox(children[1].box, point);
    const nearer = first <= second ? 0 : 1;
    if (Math.min(first, second) < minimum.value) searchNode(minimum, children[nearer], point, region, threads);
    if (Math.max(first, second) < minimum.value) searchNode(minimum, children[1 - nearer], point, region, threads);
  } else if (patch) {
    const thread = threads?.of(patch);
    if (thread) threads!.search(minimum, thread, point, region);
    else searchPatch(minimum, node, patch, point, region);
  }
}

/** Squaring loses half the digits of a distance near zero, so such a result is refined on the patch itself. */
function refine(minimum: Minimum, patch: Patch, point: Point3D, region: TrimRegion | null): void {
  evaluatePatch(patch, minimum.s, minimum.t, jet);
  minimum.value = (jet[0] - point.x) ** 2 + (jet[1] - point.y) ** 2 + (jet[2] - point.z) ** 2;
  if (minimum.value < 1e-31) return;
  const { s, t, distance } = settle(
    curvePatch(Float64Array.of(point.x, point.y, point.z, 1)),
    patch,
    0,
    minimum.s,
    minimum.t,
  );
  if (region && !patch.path && !region.contains(lerpScalar(patch.u0, patch.u1, s), lerpScalar(patch.v0, patch.v1, t)))
    return;
  minimum.value = distance ** 2;
  minimum.s = s;
  minimum.t = t;
}

/**
 * The least squared distance from `point`, and its place. Its `patch` is `null` if everything is trimmed away.
 *
 * @param threads - Makes patches that have no area quick to search, at the price of three digits on those.
 */
export function nearest(
  root: PatchNode,
  point: Point3D,
  region: TrimRegion | null = null,
  edges: PatchNode | null = null,
  threads?: Threads,
): Minimum {
  const minimum = new Minimum(0);
  if (edges) searchNode(minimum, edges, point, null);
  searchNode(minimum, root, point, region, threads);
  return minimum;
}
