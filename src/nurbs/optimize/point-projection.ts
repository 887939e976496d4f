/**
 * Point projection: the global search for the closest point of a shape, by branch and bound over its BVH and then over
 * the squared distance function of each patch. All values are in the shape's local coordinates.
 */
import type { BoundingBox, Point3D } from '../../base/types.js';
import { boxCenter } from '../../math/box.js';
import { lerpScalar } from '../../math/scalar.js';
import { binomials } from '../bezier/bernstein.js';
import type { PatchNode } from '../bezier/bvh.js';
import { evaluatePatch, type Patch } from '../bezier/patch.js';
import type { DegeneratePatches } from '../intersect/degenerate-patches.js';
import type { TrimRegion } from '../trim/region.js';
import { MinimumSearch, scratchGrid } from './branch-and-bound.js';
import { projectOntoPatch } from './gauss-newton.js';

/** The rounding error in the coefficients of a squared distance, as a fraction of its size on the patch. */
const RELATIVE_ERROR = 4e-15;
/** A squared distance below this has lost too many digits, and is refined. A greater value refines more often. */
const REFINE_BELOW = 1e-8;
/** Below this squared distance, rounding could hide a closer patch, so every patch that comes this close is refined. */
const TIE_BELOW = 1e-12;

const derivatives = /* @__PURE__ */ new Float64Array(9);

/**
 * Returns the Bernstein coefficients of |P|², P·w and w², five numbers to a cell, where P is the patch's numerator
 * relative to `centre` and w is its weight function. The squared distance to a point Q is |P − Q·w|² / w², whose
 * coefficients are linear combinations of these.
 */
export function distanceCoefficients({ columns, rows, points }: Patch, centre: Point3D): Float64Array {
  const productColumns = 2 * columns - 1;
  const [uBinomial, vBinomial] = [binomials(columns - 1), binomials(rows - 1)];
  const scaled = new Float64Array(points.length);
  const cells = new Int32Array(columns * rows);
  for (let row = 0, i = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, i++) {
      const binomial = uBinomial[column] * vBinomial[row];
      const w = points[4 * i + 3];
      scaled[4 * i] = binomial * (points[4 * i] - w * centre.x);
      scaled[4 * i + 1] = binomial * (points[4 * i + 1] - w * centre.y);
      scaled[4 * i + 2] = binomial * (points[4 * i + 2] - w * centre.z);
      scaled[4 * i + 3] = binomial * w;
      cells[i] = 5 * (row * productColumns + column);
    }
  }
  const coefficients = new Float64Array(5 * productColumns * (2 * rows - 1));
  // prettier-ignore
  for (let i = 0; i < cells.length; i++) {
    const x = scaled[4 * i], y = scaled[4 * i + 1], z = scaled[4 * i + 2], w = scaled[4 * i + 3];
    for (let j = 0; j < cells.length; j++) {
      const at = cells[i] + cells[j], weight = scaled[4 * j + 3];
      coefficients[at] += x * scaled[4 * j] + y * scaled[4 * j + 1] + z * scaled[4 * j + 2];
      coefficients[at + 1] += x * weight; coefficients[at + 2] += y * weight; coefficients[at + 3] += z * weight; coefficients[at + 4] += w * weight;
    }
  }
  let at = 0;
  for (const vFactor of binomials(2 * rows - 2)) {
    for (const uFactor of binomials(productColumns - 1))
      for (let c = 0; c < 5; c++) coefficients[at++] /= uFactor * vFactor;
  }
  return coefficients;
}

/** Returns how far `value` lies outside the range from `min` to `max`. */
function distanceToRange(value: number, min: number, max: number): number {
  if (value < min) return min - value;
  return value > max ? value - max : 0;
}

function squaredDistanceToBox({ min, max }: BoundingBox, { x, y, z }: Point3D): number {
  const dx = distanceToRange(x, min.x, max.x);
  const dy = distanceToRange(y, min.y, max.y);
  const dz = distanceToRange(z, min.z, max.z);
  return dx * dx + dy * dy + dz * dz;
}

function searchPatch(
  minimum: MinimumSearch,
  node: PatchNode,
  patch: Patch,
  point: Point3D,
  region: TrimRegion | null,
): void {
  const centre = boxCenter(node.box);
  const coefficients = (node.distanceCoefficients ??= distanceCoefficients(patch, centre));
  const [x, y, z] = [point.x - centre.x, point.y - centre.y, point.z - centre.z];
  const squared = x * x + y * y + z * z;
  const columns = 2 * patch.columns - 1;
  const rows = 2 * patch.rows - 1;
  const grid = scratchGrid(0, 2 * columns * rows);
  for (let at = 0, i = 0; at < coefficients.length; at += 5, i += 2) {
    grid[i] =
      coefficients[at] -
      2 * (x * coefficients[at + 1] + y * coefficients[at + 2] + z * coefficients[at + 3]) +
      squared * coefficients[at + 4];
    grid[i + 1] = coefficients[at + 4];
  }
  const { max } = node.box;
  const squaredRadius = (max.x - centre.x) ** 2 + (max.y - centre.y) ** 2 + (max.z - centre.z) ** 2;
  const { value, patch: bestPatch, s, t } = minimum;
  // A patch that ties with the best to within rounding may still turn out closer once it is refined.
  if (value < TIE_BELOW) minimum.value = TIE_BELOW;
  minimum.search(patch, grid, columns, rows, RELATIVE_ERROR * (squared + squaredRadius), region);
  if (minimum.patch === patch && minimum.value < REFINE_BELOW) refine(minimum, patch, point, region);
  if (value < TIE_BELOW && !(minimum.value < value)) Object.assign(minimum, { value, patch: bestPatch, s, t });
}

function searchNode(
  minimum: MinimumSearch,
  node: PatchNode,
  point: Point3D,
  region: TrimRegion | null,
  degenerate?: DegeneratePatches,
): void {
  if (degenerate && minimum.value <= (degenerate.epsilon / 4) ** 2) return;
  const { children, patch } = node;
  if (children) {
    const first = squaredDistanceToBox(children[0].box, point);
    const second = squaredDistanceToBox(children[1].box, point);
    const nearer = first <= second ? 0 : 1;
    if (Math.min(first, second) < minimum.value) searchNode(minimum, children[nearer], point, region, degenerate);
    if (Math.max(first, second) < minimum.value) searchNode(minimum, children[1 - nearer], point, region, degenerate);
  } else if (patch) {
    const subPatch = degenerate?.of(patch);
    if (subPatch) degenerate!.search(minimum, subPatch, point, region);
    else searchPatch(minimum, node, patch, point, region);
  }
}

/** Squaring loses half the digits of a distance near zero, so such a result is refined on the patch itself. */
function refine(minimum: MinimumSearch, patch: Patch, point: Point3D, region: TrimRegion | null): void {
  evaluatePatch(patch, minimum.s, minimum.t, derivatives);
  minimum.value = (derivatives[0] - point.x) ** 2 + (derivatives[1] - point.y) ** 2 + (derivatives[2] - point.z) ** 2;
  if (minimum.value < 1e-31) return;
  const { s, t, distance } = projectOntoPatch(point, patch, minimum.s, minimum.t);
  const { u0, u1, v0, v1, path } = patch;
  if (region && !path && !region.contains(lerpScalar(u0, u1, s), lerpScalar(v0, v1, t))) return;
  minimum.value = distance ** 2;
  minimum.s = s;
  minimum.t = t;
}

/**
 * Finds the least squared distance from `point`, and its parameters. The result's `patch` is `null` if the whole shape
 * is trimmed away.
 *
 * @param degenerate - If this is given, patches with no area are searched quickly, but only to three digits.
 */
export function projectPoint(
  root: PatchNode,
  point: Point3D,
  region: TrimRegion | null = null,
  boundary: PatchNode | null = null,
  degenerate?: DegeneratePatches,
): MinimumSearch {
  const minimum = new MinimumSearch(0);
  if (boundary) searchNode(minimum, boundary, point, null);
  searchNode(minimum, root, point, region, degenerate);
  return minimum;
}
