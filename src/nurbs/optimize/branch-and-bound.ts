/** The global minimum of a rational function over a shape, by branch and bound on its Bernstein coefficients. */
import type { Param2D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import type { TrimRegion } from '../trim/region.js';
import { descend } from './newton.js';
import { bisectGrid, MAX_COEFFICIENTS, shapeParameters, type Patch } from '../bezier/patch.js';

/** A part is halved no more often than this, which is past the last digit in both directions. */
const MAX_DEPTH = 110;
/** After this many parts of one patch the tolerance widens, so that a flat valley cannot take for ever. */
const PATIENCE = 400;

const grids: Float64Array[] = [];
/** The coefficients of numerator − level · denominator, for the part in hand. */
const heights = /* @__PURE__ */ new Float64Array(2 * MAX_COEFFICIENTS);
const spot = /* @__PURE__ */ new Float64Array(3);

/** A reusable array of at least `length` numbers. Slot 0 is the caller's. */
export function scratchGrid(slot: number, length: number): Float64Array {
  if (!(grids[slot]?.length >= length)) grids[slot] = new Float64Array(length);
  return grids[slot];
}

/** Fills `heights`, and returns the index of the lowest. */
function fillHeights(grid: Float64Array, count: number, level: number): number {
  let lowest = 0;
  for (let i = 0, least = Infinity; i < count; i++) {
    const height = (heights[i] = grid[2 * i] - level * grid[2 * i + 1]);
    if (height < least) {
      least = height;
      lowest = i;
    }
  }
  return lowest;
}

/** 1 if `heights` never fall from a cell to the one `step` on, -1 if they never rise, and otherwise 0. */
function trend(count: number, run: number, step: number): number {
  let rises = false;
  let falls = false;
  for (let first = 0; first < count; first += run) {
    for (let i = first; i < first + run - step; i++) {
      if (heights[i + step] > heights[i]) rises = true;
      else if (heights[i + step] < heights[i]) falls = true;
    }
    if (rises && falls) return 0;
  }
  return falls ? -1 : 1;
}

/** Bounds on the second derivatives of the polynomial in `heights`. */
class Bending {
  mostU = NaN;
  mostV = NaN;
  twist = NaN;

  /** Takes the bounds, and returns whether they prove the polynomial convex. */
  measure(columns: number, rows: number): boolean {
    // prettier-ignore
    let leastU = Infinity, leastV = Infinity, mostU = 0, mostV = 0, twist = 0;
    for (let row = 0, i = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++, i++) {
        const here = heights[i];
        if (column > 1) {
          const bend = here - 2 * heights[i - 1] + heights[i - 2];
          if (bend < leastU) leastU = bend;
          if (Math.abs(bend) > mostU) mostU = Math.abs(bend);
        }
        if (row > 1) {
          const bend = here - 2 * heights[i - columns] + heights[i - 2 * columns];
          if (bend < leastV) leastV = bend;
          if (Math.abs(bend) > mostV) mostV = Math.abs(bend);
        }
        if (column > 0 && row > 0) {
          const mixed = Math.abs(here - heights[i - 1] - heights[i - columns] + heights[i - columns - 1]);
          if (mixed > twist) twist = mixed;
        }
      }
    }
    const uFactor = (columns - 1) * (columns - 2);
    const vFactor = (rows - 1) * (rows - 2);
    this.mostU = mostU * uFactor;
    this.mostV = mostV * vFactor;
    this.twist = twist * (columns - 1) * (rows - 1);
    if (columns === 2 || rows === 2 || leastU <= 0 || leastV <= 0) return false;
    return columns === 1 || rows === 1 || leastU * uFactor * leastV * vFactor > this.twist ** 2;
  }
}

/**
 * The lowest value found so far, and where. Offer it the patches of a shape one by one; for a trimmed surface, offer
 * the trimmed boundary first.
 *
 * A value below `level` exists only where numerator − level · denominator is negative. That is a polynomial, so its
 * coefficients can rule a part out, show that it slopes toward one edge, or show it convex, when Newton's method is
 * sure of the answer. Other parts are halved.
 */
export class Minimum {
  value = Infinity;
  /** The patch on which the value was found. */
  patch: Patch | null = null;
  /** The place on that patch, each from 0 to 1. */
  s = NaN;
  t = NaN;
  /** How many coefficients were visited after patience ran out. */
  toil = 0;
  #current!: Patch;
  #tolerance = NaN;
  #visits = 0;
  readonly #bending = new Bending();

  /** @param floor - A value that the function never goes below. */
  constructor(readonly floor = -Infinity) {}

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

  #offer(value: number, s: number, t: number, region: TrimRegion | null): void {
    if (!(value < this.value)) return;
    const { u0, u1, v0, v1 } = this.#current;
    if (region && !region.contains(lerpScalar(u0, u1, s), lerpScalar(v0, v1, t))) return;
    this.value = value;
    this.patch = this.#current;
    this.s = s;
    this.t = t;
  }

  // prettier-ignore
  #visit(grid: Float64Array, columns: number, rows: number, s0: number, s1: number, t0: number, t1: number,
    region: TrimRegion | null, depth: number): void {
    const count = columns * rows;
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
    const tolerance = this.#tolerance * (1 + (++this.#visits / PATIENCE) ** 3);
    if (this.#visits > PATIENCE) this.toil += count;
    if (this.value - this.#tolerance <= this.floor) return;

    // What holds at one level need not hold at a lower, so a part is tried again after its edge has improved the best.
    let lowest: number;
    for (;;) {
      const before = this.value;
      lowest = fillHeights(grid, count, before - tolerance);
      if (heights[lowest] >= 0) return;
      const alongU = columns > 1 ? trend(count, columns, 1) : 0;
      const alongV = rows > 1 ? trend(count, count, columns) : 0;
      if (alongU === 0 && alongV === 0) break;
      const edgeColumns = alongU ? 1 : columns, edgeRows = alongV ? 1 : rows;
      const edge = scratchGrid(2 * depth + 1, 2 * count);
      const first = (alongU < 0 ? columns - 1 : 0) + (alongV < 0 ? count - columns : 0);
      for (let i = 0, at = 2 * first; i < edgeColumns * edgeRows; i++, at += alongU ? 2 * columns : 2) {
        edge[2 * i] = grid[at];
        edge[2 * i + 1] = grid[at + 1];
      }
      this.#visit(edge, edgeColumns, edgeRows, alongU < 0 ? s1 : s0, alongU > 0 ? s0 : s1,
        alongV < 0 ? t1 : t0, alongV > 0 ? t0 : t1, region, depth + 1);
      if (!(this.value < before)) return;
    }

    const bending = this.#bending;
    const s = (spot[0] = (lowest % columns) / (columns - 1 || 1));
    const t = (spot[1] = Math.floor(lowest / columns) / (rows - 1 || 1));
    if (bending.measure(columns, rows) && descend(grid, columns, rows, spot)) {
      const value = spot[2];
      this.#offer(value, lerpScalar(s0, s1, spot[0]), lerpScalar(t0, t1, spot[1]), region);
      // The minimum is trimmed away, and the way from it to any kept point crosses the boundary, which is no lower.
      if (value < this.value - tolerance) return;
      fillHeights(grid, count, value);
      if (bending.measure(columns, rows)) return;
    }

    const twisted = bending.twist > Math.max(bending.mostU, bending.mostV);
    const alongU = rows === 1 || (columns > 1 && (twisted ? s1 - s0 > t1 - t0 : bending.mostU > bending.mostV));
    const low = scratchGrid(2 * depth + 1, 2 * count), high = scratchGrid(2 * depth + 2, 2 * count);
    bisectGrid(grid, columns, rows, 2, alongU, low, high);
    const sMiddle = (s0 + s1) / 2, tMiddle = (t0 + t1) / 2;
    for (let turn = 0, takeLow = (alongU ? s : t) < 0.5; turn < 2; turn++, takeLow = !takeLow) {
      if (takeLow) this.#visit(low, columns, rows, s0, alongU ? sMiddle : s1, t0, alongU ? t1 : tMiddle, region, depth + 1);
      else this.#visit(high, columns, rows, alongU ? sMiddle : s0, s1, alongU ? t0 : tMiddle, t1, region, depth + 1);
    }
  }
}
