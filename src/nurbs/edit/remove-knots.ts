/**
 * Knot removal within a tolerance. See Tiller, "Knot-removal algorithms for NURBS curves and surfaces", 1992, and Piegl
 * and Tiller, The NURBS Book, section 5.4.
 */
import { checkInteger, checkKeys, checkRange } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { lerpScalar } from '../../math/scalar.js';
import { norm } from '../../math/vector.js';
import type { Curve } from '../curve.js';
import { checkParameter, domainOf } from '../knots.js';
import type { Surface } from '../surface.js';
import { concatenate, extentOf } from './points.js';
import { editShape, type Direction, type Spline } from './spline.js';

/**
 * Options of {@link simplifyKnots}.
 *
 * @category Editing
 */
export interface SimplifyKnotsOptions {
  /** The distance, in model units, that any point may move. The default is 0, which allows only rounding error. */
  tolerance?: number;
}

/**
 * Options of {@link removeKnot}.
 *
 * @category Editing
 */
export interface RemoveKnotOptions extends SimplifyKnotsOptions {
  /** The greatest number of copies of the knot to remove. The default is 1. */
  times?: number;
}

/** A knot, the control row with the same index, and a bound on how far the span after the knot has moved so far. */
interface KnotEntry {
  knot: number;
  row: Float64Array;
  accumulatedError: number;
}

/** Removes knots one at a time, and accumulates a bound on the error in each span. */
class KnotRemover {
  #entries: KnotEntry[];
  #minWeight = Infinity;
  readonly #spline: Spline;
  readonly #extent: { size: number; epsilon: number };

  constructor(spline: Spline) {
    const { knots, rows, stride } = (this.#spline = spline);
    this.#entries = Array.from(knots, (knot, i) => {
      return { knot, row: rows.subarray(i * stride, (i + 1) * stride), accumulatedError: 0 };
    });
    this.#extent = extentOf(rows);
    for (let at = 3; at < rows.length; at += 4) this.#minWeight = Math.min(this.#minWeight, rows[at]);
  }

  get spline(): Spline {
    const knots = Float64Array.from(this.#entries, ({ knot }) => knot);
    return { ...this.#spline, knots, rows: concatenate(this.#entries.map(({ row }) => row)) };
  }

  /** Tries to remove one copy of each inner knot that is `wanted`. Returns whether any was removed. */
  removalPass(tolerance: number, wanted: (knot: number) => boolean): boolean {
    const { order } = this.#spline;
    const [start, end] = domainOf(this.#spline.knots, order);
    const previous = this.#entries;
    const entries: KnotEntry[] = (this.#entries = []);
    for (const entry of previous) {
      const last = entries.push(entry) - 1 - order;
      const t = entries[last]?.knot;
      if (t > start && t < end && t < entries[last + 1].knot && wanted(t)) this.#remove(last, tolerance);
    }
    return entries.length < previous.length;
  }

  /**
   * Removes the knot at index `last` if the error allows. The equations of knot insertion are solved from both ends,
   * each as far as it is numerically stable. One equation is redundant, and its residual gives the error.
   */
  #remove(last: number, tolerance: number): void {
    const entries = this.#entries;
    const { order, knots } = this.#spline;
    const t = entries[last].knot;
    const alpha = (i: number): number => (t - entries[i].knot) / (entries[i + order].knot - entries[i].knot);
    const low = last - order + 1;
    let high = last;
    while (entries[high].knot === t) high--;
    const left = [entries[low - 1].row];
    const right = [entries[high + 1].row];
    const solveRow = (from: Float64Array, i: number, factor: number): Float64Array =>
      from.map((value, c) => value + (entries[i].row[c] - value) / factor);
    let redundant = low;
    for (; redundant < high && alpha(redundant) >= 0.5; redundant++)
      left.push(solveRow(left[redundant - low], redundant, alpha(redundant)));
    for (let i = high; i > redundant; i--) right.unshift(solveRow(right[0], i, 1 - alpha(i)));

    const rows = [...left, ...right];
    let minWeight = this.#minWeight;
    for (const row of rows) for (let at = 3; at < row.length; at += 4) minWeight = Math.min(minWeight, row[at]);
    if (minWeight <= 0) return;
    const restored = right[0].map((value, c) => lerpScalar(left[redundant - low][c], value, alpha(redundant)));
    const error = maxDisplacement(entries[redundant].row, restored, this.#extent.size + tolerance) / minWeight;
    // An unclamped end stays exactly as it is, so that a closed shape keeps its seam.
    const [start, end] = domainOf(knots, order);
    const movesEnd = entries[redundant].knot < start || entries[redundant + order].knot > end;
    const spans = entries.slice(redundant, redundant + order);
    const allowed = (movesEnd ? 0 : tolerance) + this.#extent.epsilon;
    if (!spans.every(({ accumulatedError }) => accumulatedError + error <= allowed)) return;

    for (const span of spans) span.accumulatedError += error;
    this.#minWeight = minWeight;
    entries[last - 1].accumulatedError = Math.max(entries[last - 1].accumulatedError, entries[last].accumulatedError);
    for (let i = low; i < last; i++) entries[i].row = i <= high ? rows[i - low + 1] : entries[i + 1].row;
    entries.splice(last, 1);
  }
}

/**
 * Bounds the displacement, multiplied by the weight function, that replacing one control row by another causes in any
 * point within `radius` of it.
 */
function maxDisplacement(before: Float64Array, after: Float64Array, radius: number): number {
  let bound = 0;
  for (let at = 0; at < before.length; at += 4) {
    const ratio = after[at + 3] / before[at + 3];
    const offset = (c: number): number => after[at + c] - ratio * before[at + c];
    bound = Math.max(bound, norm(offset(0), offset(1), offset(2)) + radius * Math.abs(after[at + 3] - before[at + 3]));
  }
  return bound;
}

function readTolerance(subject: string, options: unknown, known: readonly string[]): number {
  const { tolerance = 0 } = checkKeys(subject, 'options', options as SimplifyKnotsOptions, known);
  return checkRange(subject, 'tolerance', tolerance, 0);
}

/** Returns the original shape if the edit removed nothing, so that callers can compare by identity. */
function originalIfUnchanged(shape: Curve | Surface, edited: Curve | Surface): Curve | Surface {
  return edited.homogeneous.length < shape.homogeneous.length ? edited : shape;
}

/**
 * Removes the inner knot `t` if no point of the shape then moves further than the tolerance. If that cannot be
 * guaranteed, it returns the shape that it was given.
 *
 * @throws If `t` is not a knot inside the domain.
 * @example
 * const declined = removeKnot(curve, 0.25, { tolerance: 1e-6 }) === curve;
 * @category Editing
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
    const remover = new KnotRemover(spline);
    for (let done = 0; done < times && remover.removalPass(tolerance, (other) => other === knot);) done++;
    return remover.spline;
  });
  return originalIfUnchanged(shape, edited);
}

/**
 * Removes as many inner knots as it can while no point of the shape moves further than the tolerance in total. The
 * parametrisation and the ends are unchanged.
 *
 * @example
 * const lighter = simplifyKnots(curve, { tolerance: 0.001 });
 * @category Editing
 */
export function simplifyKnots(curve: Curve, options?: SimplifyKnotsOptions): Curve;
export function simplifyKnots(surface: Surface, direction: Direction, options?: SimplifyKnotsOptions): Surface;
export function simplifyKnots(shape: Curve | Surface, ...args: unknown[]): Curve | Surface {
  const subject = 'simplifyKnots';
  const edited = editShape(subject, shape, args, (spline, options = {}) => {
    const tolerance = readTolerance(subject, options, ['tolerance']);
    const remover = new KnotRemover(spline);
    // Removals with small errors go first. Otherwise the first knots would use up the tolerance of their neighbours.
    for (const fraction of tolerance > 0 ? [0, 1 / 256, 1 / 16, 1 / 4, 1] : [0]) {
      for (let pass = 0; pass < 2 * spline.order && remover.removalPass(fraction * tolerance, () => true);) pass++;
    }
    return remover.spline;
  });
  return originalIfUnchanged(shape, edited);
}
