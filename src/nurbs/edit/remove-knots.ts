/** Taking knots out, as far as a tolerance allows. */
import { checkInteger, checkKeys, checkRange } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { lerpScalar } from '../../math/scalar.js';
import { norm } from '../../math/vector.js';
import type { Curve } from '../curve.js';
import { checkParameter, domainOf } from '../knots.js';
import type { Surface } from '../surface.js';
import { concatenate, extentOf } from './points.js';
import { editShape, type Direction, type Spline } from './spline.js';

/** Options of {@link simplifyKnots}. */
export interface SimplifyKnotsOptions {
  /** How far any point may move. The default is 0, which allows only for rounding. */
  tolerance?: number;
}

/** Options of {@link removeKnot}. */
export interface RemoveKnotOptions extends SimplifyKnotsOptions {
  /** The most copies of the knot to remove. The default is 1. */
  times?: number;
}

/** A knot, the row of the same index, and how far the span that follows the knot has moved so far. */
interface Entry {
  knot: number;
  row: Float64Array;
  drift: number;
}

/** Removes knots one at a time, and keeps account of the error in each span (after Tiller, 1992). */
class Remover {
  #entries: Entry[];
  #leastWeight = Infinity;
  readonly #spline: Spline;
  readonly #extent: { size: number; rounding: number };

  constructor(spline: Spline) {
    const { knots, rows, stride } = (this.#spline = spline);
    this.#entries = Array.from(knots, (knot, i) => {
      return { knot, row: rows.subarray(i * stride, (i + 1) * stride), drift: 0 };
    });
    this.#extent = extentOf(rows);
    for (let at = 3; at < rows.length; at += 4) this.#leastWeight = Math.min(this.#leastWeight, rows[at]);
  }

  get spline(): Spline {
    const knots = Float64Array.from(this.#entries, ({ knot }) => knot);
    return { ...this.#spline, knots, rows: concatenate(this.#entries.map(({ row }) => row)) };
  }

  /** Tries to remove one copy of each inner knot that is `wanted`. Returns whether any went. */
  sweep(tolerance: number, wanted: (knot: number) => boolean): boolean {
    const { order } = this.#spline;
    const [start, end] = domainOf(this.#spline.knots, order);
    const waiting = this.#entries;
    const entries: Entry[] = (this.#entries = []);
    for (const entry of waiting) {
      const last = entries.push(entry) - 1 - order;
      const t = entries[last]?.knot;
      if (t > start && t < end && t < entries[last + 1].knot && wanted(t)) this.#remove(last, tolerance);
    }
    return entries.length < waiting.length;
  }

  /** Undoes an insertion from both ends, each while that is stable. One equation is left over, and gives the error. */
  #remove(last: number, tolerance: number): void {
    const entries = this.#entries;
    const { order, knots } = this.#spline;
    const t = entries[last].knot;
    const share = (i: number): number => (t - entries[i].knot) / (entries[i + order].knot - entries[i].knot);
    const low = last - order + 1;
    let high = last;
    while (entries[high].knot === t) high--;
    const left = [entries[low - 1].row];
    const right = [entries[high + 1].row];
    const extend = (from: Float64Array, i: number, part: number): Float64Array =>
      from.map((value, c) => value + (entries[i].row[c] - value) / part);
    let spare = low;
    for (; spare < high && share(spare) >= 0.5; spare++) left.push(extend(left[spare - low], spare, share(spare)));
    for (let i = high; i > spare; i--) right.unshift(extend(right[0], i, 1 - share(i)));

    const rows = [...left, ...right];
    let leastWeight = this.#leastWeight;
    for (const row of rows) for (let at = 3; at < row.length; at += 4) leastWeight = Math.min(leastWeight, row[at]);
    if (leastWeight <= 0) return;
    const restored = right[0].map((value, c) => lerpScalar(left[spare - low][c], value, share(spare)));
    const error = largestPull(entries[spare].row, restored, this.#extent.size + tolerance) / leastWeight;
    // An unclamped end stays exactly as it is, so that a closed shape keeps its seam.
    const [start, end] = domainOf(knots, order);
    const movesEnd = entries[spare].knot < start || entries[spare + order].knot > end;
    const spans = entries.slice(spare, spare + order);
    const allowed = (movesEnd ? 0 : tolerance) + this.#extent.rounding;
    if (!spans.every(({ drift }) => drift + error <= allowed)) return;

    for (const span of spans) span.drift += error;
    this.#leastWeight = leastWeight;
    entries[last - 1].drift = Math.max(entries[last - 1].drift, entries[last].drift);
    for (let i = low; i < last; i++) entries[i].row = i <= high ? rows[i - low + 1] : entries[i + 1].row;
    entries.splice(last, 1);
  }
}

/** Bounds how far, times its weight, changing one row to another moves a point no further than `reach` from it. */
function largestPull(before: Float64Array, after: Float64Array, reach: number): number {
  let most = 0;
  for (let at = 0; at < before.length; at += 4) {
    const ratio = after[at + 3] / before[at + 3];
    const offset = (c: number): number => after[at + c] - ratio * before[at + c];
    most = Math.max(most, norm(offset(0), offset(1), offset(2)) + reach * Math.abs(after[at + 3] - before[at + 3]));
  }
  return most;
}

function readTolerance(subject: string, options: unknown, known: readonly string[]): number {
  const { tolerance = 0 } = checkKeys(subject, 'options', options as SimplifyKnotsOptions, known);
  return checkRange(subject, 'tolerance', tolerance, 0);
}

/** Hands back the very shape that was given if the edit removed nothing. */
function ifSmaller(shape: Curve | Surface, edited: Curve | Surface): Curve | Surface {
  return edited.homogeneous.length < shape.homogeneous.length ? edited : shape;
}

/**
 * Removes the inner knot `t` if no point of the shape then moves further than the tolerance. If that cannot be
 * promised, it returns the shape that it was given.
 *
 * @throws If `t` is not a knot inside the domain.
 * @example
 * const declined = removeKnot(curve, 0.25, { tolerance: 1e-6 }) === curve;
 */
export function removeKnot(curve: Curve, t: number, options?: RemoveKnotOptions): Curve;
export function removeKnot(surface: Surface, direction: Direction, t: number, options?: RemoveKnotOptions): Surface;
export function removeKnot(shape: Curve | Surface, ...args: unknown[]): Curve | Surface {
  const subject = 'removeKnot';
  const edited = editShape(subject, shape, args, (spline, t, options = {}) => {
    const tolerance = readTolerance(subject, options, ['tolerance', 'times']);
    const times = checkInteger(subject, 'times', (options as RemoveKnotOptions).times ?? 1, 0);
    const [start, end] = domainOf(spline.knots, spline.order);
    const asked = checkParameter(subject, 't', t as number, [start, end]);
    const knot = spline.knots.reduce((a, b) => (Math.abs(b - asked) < Math.abs(a - asked) ? b : a));
    if (knot <= start || knot >= end || Math.abs(knot - asked) > 1e-12 * (end - start)) {
      fail('invalid-value', subject, `t = ${asked} is not a knot inside the domain; the nearest knot is ${knot}`);
    }
    const remover = new Remover(spline);
    for (let done = 0; done < times && remover.sweep(tolerance, (other) => other === knot);) done++;
    return remover.spline;
  });
  return ifSmaller(shape, edited);
}

/**
 * Removes every inner knot that it can, such that no point of the shape moves further than the tolerance in all.
 * The parameters and the ends stay as they are.
 */
export function simplifyKnots(curve: Curve, options?: SimplifyKnotsOptions): Curve;
export function simplifyKnots(surface: Surface, direction: Direction, options?: SimplifyKnotsOptions): Surface;
export function simplifyKnots(shape: Curve | Surface, ...args: unknown[]): Curve | Surface {
  const subject = 'simplifyKnots';
  const edited = editShape(subject, shape, args, (spline, options = {}) => {
    const tolerance = readTolerance(subject, options, ['tolerance']);
    const remover = new Remover(spline);
    // Cheap removals go first, or the first knots met would use up the allowance of their neighbours.
    for (const share of tolerance > 0 ? [0, 1 / 256, 1 / 16, 1 / 4, 1] : [0]) {
      for (let pass = 0; pass < 2 * spline.order && remover.sweep(share * tolerance, () => true);) pass++;
    }
    return remover.spline;
  });
  return ifSmaller(shape, edited);
}
