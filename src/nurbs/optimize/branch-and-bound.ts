/**
 * Finds the global minimum of a rational function over a shape, by branch and bound on its Bernstein coefficients. See
 * Garloff, "Convergent bounds for the range of multivariate polynomials", 1986.
 */
import type { Param2D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { bisectGrid, MAX_COEFFICIENTS, shapeParameters, type Patch } from '../bezier/patch.js';
import type { TrimRegion } from '../trim/region.js';
import { newtonMinimize } from './newton.js';

/** The maximum subdivision depth. It is enough to resolve both parameters to their last digit. */
const MAX_DEPTH = 110;
/**
 * After this many sub-patches of one patch, the tolerance starts to widen. That gives up accuracy to bound the time
 * where the function is nearly constant along a curve.
 */
const VISITS_AT_FULL_ACCURACY = 400;

const grids: Float64Array[] = [];
/** The coefficients of numerator − level · denominator on the current sub-patch. */
const levelSet = /* @__PURE__ */ new Float64Array(2 * MAX_COEFFICIENTS);
/** The s, t and value of Newton's method. */
const iterate = /* @__PURE__ */ new Float64Array(3);

/** Returns a reusable array of at least `length` numbers. Slot 0 is reserved for the grid that a caller passes in. */
export function scratchGrid(slot: number, length: number): Float64Array {
  if (!(grids[slot]?.length >= length)) grids[slot] = new Float64Array(length);
  return grids[slot];
}

/** Fills `levelSet` for one level, and returns the index of its lowest coefficient. */
function fillLevelSet(grid: Float64Array, count: number, level: number): number {
  let lowest = 0;
  for (let i = 0, lowestValue = Infinity; i < count; i++) {
    const coefficient = (levelSet[i] = grid[2 * i] - level * grid[2 * i + 1]);
    if (coefficient < lowestValue) {
      lowestValue = coefficient;
      lowest = i;
    }
  }
  return lowest;
}

/** Returns 1 if `levelSet` never decreases between cells `step` apart, -1 if it never increases, and otherwise 0. */
function monotonicity(count: number, lineLength: number, step: number): number {
  let rises = false;
  let falls = false;
  for (let first = 0; first < count; first += lineLength) {
    for (let i = first; i < first + lineLength - step; i++) {
      if (levelSet[i + step] > levelSet[i]) rises = true;
      else if (levelSet[i + step] < levelSet[i]) falls = true;
    }
    if (rises && falls) return 0;
  }
  return falls ? -1 : 1;
}

/**
 * Copies the border or corner of a grid toward which it decreases. `alongU` and `alongV` are its {@link monotonicity} in
 * each direction, and at least one of them is not 0.
 */
function copyLowBorder(
  grid: Float64Array,
  columns: number,
  rows: number,
  alongU: number,
  alongV: number,
  border: Float64Array,
): void {
  const count = (alongU ? 1 : columns) * (alongV ? 1 : rows);
  const first = (alongU < 0 ? columns - 1 : 0) + (alongV < 0 ? columns * (rows - 1) : 0);
  const stride = alongU ? 2 * columns : 2;
  for (let i = 0, at = 2 * first; i < count; i++, at += stride) {
    border[2 * i] = grid[at];
    border[2 * i + 1] = grid[at + 1];
  }
}

/** Bounds on the magnitudes of the second derivatives of the polynomial in `levelSet`. */
class HessianBounds {
  maxUU = NaN;
  maxVV = NaN;
  maxUV = NaN;

  /** Computes the bounds from second differences, and returns whether they prove the polynomial convex. */
  update(columns: number, rows: number): boolean {
    // prettier-ignore
    let minUU = Infinity, minVV = Infinity, maxUU = 0, maxVV = 0, maxUV = 0;
    for (let row = 0, i = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++, i++) {
        const here = levelSet[i];
        if (column > 1) {
          const difference = here - 2 * levelSet[i - 1] + levelSet[i - 2];
          if (difference < minUU) minUU = difference;
          if (Math.abs(difference) > maxUU) maxUU = Math.abs(difference);
        }
        if (row > 1) {
          const difference = here - 2 * levelSet[i - columns] + levelSet[i - 2 * columns];
          if (difference < minVV) minVV = difference;
          if (Math.abs(difference) > maxVV) maxVV = Math.abs(difference);
        }
        if (column > 0 && row > 0) {
          const mixed = Math.abs(here - levelSet[i - 1] - levelSet[i - columns] + levelSet[i - columns - 1]);
          if (mixed > maxUV) maxUV = mixed;
        }
      }
    }
    const uFactor = (columns - 1) * (columns - 2);
    const vFactor = (rows - 1) * (rows - 2);
    this.maxUU = maxUU * uFactor;
    this.maxVV = maxVV * vFactor;
    this.maxUV = maxUV * (columns - 1) * (rows - 1);
    if (columns === 2 || rows === 2 || minUU <= 0 || minVV <= 0) return false;
    return columns === 1 || rows === 1 || minUU * uFactor * minVV * vFactor > this.maxUV ** 2;
  }
}

/**
 * A search in progress, which holds the lowest value found so far and its parameters. Call {@link search} for each
 * patch of a shape. For a trimmed surface, the patches of the trim boundary must come first.
 *
 * The function is below a level only where the polynomial numerator − level · denominator is negative. Its coefficients
 * may prove that a sub-patch has no such point, that it is monotone, so that only one border needs searching, or that
 * it is convex, so that Newton's method finds its minimum. Any other sub-patch is bisected.
 */
export class MinimumSearch {
  value = Infinity;
  /** The patch on which the value was found. */
  patch: Patch | null = null;
  /** The local parameters of the minimum on that patch, each from 0 to 1. */
  s = NaN;
  t = NaN;
  /** The number of coefficients visited while the tolerance was widened, which callers count against a work budget. */
  extraWork = 0;
  #current!: Patch;
  #tolerance = NaN;
  #visits = 0;
  readonly #hessian = new HessianBounds();

  /**
   * @param lowerBound - A value that the function never goes below. The search ends on attaining it.
   */
  constructor(readonly lowerBound = -Infinity) {}

  /** The shape's parameters at the lowest value. */
  get parameters(): Param2D {
    return shapeParameters(this.patch!, this.s, this.t);
  }

  /**
   * Searches one patch.
   *
   * @param grid - Pairs of numerator and denominator coefficients. The denominator must be positive.
   * @param tolerance - An improvement smaller than this may be missed.
   */
  search(
    patch: Patch,
    grid: Float64Array,
    columns: number,
    rows: number,
    tolerance: number,
    region: TrimRegion | null,
  ): void {
    this.#current = patch;
    this.#tolerance = tolerance;
    this.#visits = 0;
    this.#visit(grid, columns, rows, 0, 1, 0, 1, region, 0);
  }

  /** Records a candidate if it is the lowest so far and is not trimmed away. */
  #offer(value: number, s: number, t: number, region: TrimRegion | null): void {
    if (!(value < this.value)) return;
    const { u0, u1, v0, v1 } = this.#current;
    if (region && !region.contains(lerpScalar(u0, u1, s), lerpScalar(v0, v1, t))) return;
    this.value = value;
    this.patch = this.#current;
    this.s = s;
    this.t = t;
  }

  /** Searches the sub-patch from (s0, t0) to (s1, t1). `region` is `null` if no part of it is trimmed away. */
  // prettier-ignore
  #visit(grid: Float64Array, columns: number, rows: number, s0: number, s1: number, t0: number, t1: number,
    region: TrimRegion | null, depth: number): void {
    const count = columns * rows;
    // The corner coefficients are values of the function, so they are candidates for the minimum.
    for (let corner = 0; corner < 4; corner++) {
      const at = 2 * ((corner & 1 ? columns - 1 : 0) + (corner & 2 ? count - columns : 0));
      const value = grid[at] / grid[at + 1];
      if (value < this.value) this.#offer(value, corner & 1 ? s1 : s0, corner & 2 ? t1 : t0, region);
    }
    if (count === 1 || depth > MAX_DEPTH) return;
    if (region) {
      const { u0, u1, v0, v1 } = this.#current;
      const u = lerpScalar(u0, u1, s0), v = lerpScalar(v0, v1, t0);
      if (!region.intersectsLoop(u, lerpScalar(u0, u1, s1), v, lerpScalar(v0, v1, t1))) {
        if (!region.contains(lerpScalar(u0, u1, (s0 + s1) / 2), lerpScalar(v0, v1, (t0 + t1) / 2))) return;
        region = null;
      }
    }
    const tolerance = this.#tolerance * (1 + (++this.#visits / VISITS_AT_FULL_ACCURACY) ** 3);
    if (this.#visits > VISITS_AT_FULL_ACCURACY) this.extraWork += count;
    if (this.value - this.#tolerance <= this.lowerBound) return;

    // A polynomial that is monotone at one level need not be at a lower one, so the test is repeated whenever the
    // search of a border lowers the minimum.
    let lowest: number;
    for (;;) {
      const before = this.value;
      lowest = fillLevelSet(grid, count, before - tolerance);
      if (levelSet[lowest] >= 0) return;
      const alongU = columns > 1 ? monotonicity(count, columns, 1) : 0;
      const alongV = rows > 1 ? monotonicity(count, count, columns) : 0;
      if (alongU === 0 && alongV === 0) break;
      const border = scratchGrid(2 * depth + 1, 2 * count);
      copyLowBorder(grid, columns, rows, alongU, alongV, border);
      this.#visit(border, alongU ? 1 : columns, alongV ? 1 : rows, alongU < 0 ? s1 : s0, alongU > 0 ? s0 : s1,
        alongV < 0 ? t1 : t0, alongV > 0 ? t0 : t1, region, depth + 1);
      if (!(this.value < before)) return;
    }

    // Newton's method starts from the lowest coefficient, and is trusted only where the polynomial is convex.
    const hessian = this.#hessian;
    const s = (iterate[0] = (lowest % columns) / (columns - 1 || 1));
    const t = (iterate[1] = Math.floor(lowest / columns) / (rows - 1 || 1));
    if (hessian.update(columns, rows) && newtonMinimize(grid, columns, rows, iterate)) {
      const value = iterate[2];
      this.#offer(value, lerpScalar(s0, s1, iterate[0]), lerpScalar(t0, t1, iterate[1]), region);
      // If the minimum was not accepted, it is trimmed away. By convexity no point of the region is then lower than the
      // trim boundary, which has been searched already.
      if (value < this.value - tolerance) return;
      fillLevelSet(grid, count, value);
      if (hessian.update(columns, rows)) return;
    }

    // The sub-patch is bisected across the direction in which it curves more, and the more promising half goes first.
    const mixedDominates = hessian.maxUV > Math.max(hessian.maxUU, hessian.maxVV);
    const alongU = rows === 1 || (columns > 1 && (mixedDominates ? s1 - s0 > t1 - t0 : hessian.maxUU > hessian.maxVV));
    const low = scratchGrid(2 * depth + 1, 2 * count), high = scratchGrid(2 * depth + 2, 2 * count);
    bisectGrid(grid, columns, rows, 2, alongU, low, high);
    const sMiddle = (s0 + s1) / 2, tMiddle = (t0 + t1) / 2;
    for (let half = 0, takeLow = (alongU ? s : t) < 0.5; half < 2; half++, takeLow = !takeLow) {
      if (takeLow) this.#visit(low, columns, rows, s0, alongU ? sMiddle : s1, t0, alongU ? t1 : tMiddle, region, depth + 1);
      else this.#visit(high, columns, rows, alongU ? sMiddle : s0, s1, alongU ? t0 : tMiddle, t1, region, depth + 1);
    }
  }
}
