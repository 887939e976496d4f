/**
 * Global spline interpolation, which curves through points, surfaces through grids and lofts all use. See Piegl and
 * Tiller, The NURBS Book, section 9.2.
 */
import { checkChoice, checkInteger } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { norm } from '../../math/vector.js';
import { spanBasis } from '../basis.js';
import { extentOf } from '../edit/points.js';
import { refineSpline } from '../edit/refine.js';
import type { Spline } from '../edit/spline.js';
import { findSpan } from '../knots.js';
import { MAX_ORDER } from '../validate.js';
import { BandMatrix } from './band-matrix.js';

/**
 * How parameters are assigned to points. The step between two consecutive points is proportional to their distance
 * (`chord`), proportional to its square root (`centripetal`), or constant (`uniform`). Centripetal spacing overshoots
 * least at sharp turns (Lee, "Choosing nodes in parametric curve interpolation", 1989).
 *
 * @category Fitting
 */
export type Spacing = 'centripetal' | 'chord' | 'uniform';

/**
 * The control rows to interpolate, and their parameters from 0 to 1. A closed set has one more parameter, at which it
 * returns to the first row.
 *
 * @internal
 */
export interface Sites {
  readonly rows: Float64Array;
  readonly stride: number;
  readonly parameters: Float64Array;
  readonly closed: boolean;
}

/** Returns the mean distance between the corresponding points of two rows. */
function rowDistance(rows: Float64Array, stride: number, a: number, b: number): number {
  let sum = 0;
  for (let p = a * stride, q = b * stride; p < (a + 1) * stride; p += 4, q += 4) {
    const [v, w] = [rows[p + 3], rows[q + 3]];
    sum += norm(rows[p] / v - rows[q] / w, rows[p + 1] / v - rows[q + 1] / w, rows[p + 2] / v - rows[q + 2] / w);
  }
  return sum / (stride / 4);
}

/**
 * Drops each row that repeats the one before it, and assigns parameters to the rest. `noun` names them in errors.
 *
 * @internal
 */
export function chooseSites(
  subject: string,
  noun: string,
  given: Pick<Spline, 'rows' | 'stride'>,
  closed: boolean,
  spacing: Spacing = 'centripetal',
): Sites {
  checkChoice(subject, 'spacing', spacing, ['centripetal', 'chord', 'uniform']);
  const { stride } = given;
  const rows = given.rows.slice();
  const { epsilon } = extentOf(rows);
  const tooFar = (): never => fail('not-finite', subject, `the ${noun} are too far apart to measure`);
  if (rows.length > 0 && epsilon === Infinity) tooFar();
  let count = 0;
  for (let i = 0; i * stride < rows.length; i++) {
    if (count > 0 && rowDistance(rows, stride, count - 1, i) <= epsilon) continue;
    if (count < i) rows.copyWithin(count * stride, i * stride, (i + 1) * stride);
    count++;
  }
  while (closed && count > 1 && rowDistance(rows, stride, count - 1, 0) <= epsilon) count--;
  const minCount = closed ? 3 : 2;
  if (count < minCount) fail('degenerate', subject, `at least ${minCount} distinct ${noun} are needed, not ${count}`);
  const parameters = new Float64Array(closed ? count + 1 : count);
  for (let i = 1; i < parameters.length; i++) {
    const gap = spacing === 'uniform' ? 1 : rowDistance(rows, stride, i - 1, i % count);
    parameters[i] = parameters[i - 1] + (spacing === 'centripetal' ? Math.sqrt(gap) : gap);
  }
  const total = parameters[parameters.length - 1];
  if (total === Infinity) tooFar();
  return { rows: rows.subarray(0, count * stride), stride, parameters: parameters.map((t) => t / total), closed };
}

/**
 * Checks an optional degree against the number of conditions to satisfy, and returns the order.
 *
 * @internal
 */
export function chooseOrder(subject: string, field: string, degree: number | undefined, conditions: number): number {
  const chosen = checkInteger(subject, field, degree ?? Math.min(3, conditions - 1), 1, MAX_ORDER - 1);
  if (chosen >= conditions) {
    fail('invalid-order', subject, `${field} = ${chosen} is too high; this input allows at most ${conditions - 1}`);
  }
  return chosen + 1;
}

/**
 * Returns clamped knots that are moving averages of the sites. They satisfy the Schoenberg–Whitney conditions, so the
 * system has a unique solution (The NURBS Book, equation 9.8).
 *
 * @internal
 */
export function averagedKnots(sites: ArrayLike<number>, order: number): Float64Array {
  const knots = new Float64Array(sites.length + order).fill(1, sites.length);
  for (let i = order; i < sites.length; i++) {
    for (let j = i - order + 1; j < i; j++) knots[i] += sites[j];
    knots[i] /= order - 1;
  }
  return knots;
}

/**
 * Solves for the control rows, as offsets from the first row so that a constant coordinate or weight stays exact. It
 * throws if the solution is so large that rounding alone would make the spline miss the points.
 *
 * @internal
 */
export function solveRows(subject: string, matrix: BandMatrix, values: Float64Array, stride: number): Float64Array {
  const offsets = new Float64Array(values.length);
  let limit = 0;
  for (let at = 0; at < values.length; at++) {
    offsets[at] = values[at] - values[at % stride];
    limit = Math.max(limit, 1e7 * Math.abs(offsets[at]));
  }
  const solved = matrix.solve(offsets, stride);
  for (let at = 0; at < solved.length; at++) {
    if (!(Math.abs(solved[at]) <= limit)) {
      fail('degenerate', subject, 'the spacing is too uneven for this degree; lower the degree or even out the points');
    }
    solved[at] += values[at % stride];
  }
  return solved;
}

/**
 * Returns the clamped spline through open sites. `first` and `last` are optional derivatives at its ends.
 *
 * @internal
 */
export function interpolateOpen(
  subject: string,
  { rows, stride, parameters }: Sites,
  order: number,
  first?: Float64Array,
  last?: Float64Array,
): Spline {
  const lead = first ? 1 : 0;
  const count = parameters.length + lead + (last ? 1 : 0);
  const sites = new Float64Array(count).fill(1, lead + 1);
  sites.set(parameters, lead);
  const knots = averagedKnots(sites, order);
  const values = new Float64Array(count * stride);
  values.set(rows, lead * stride);
  // An end derivative fixes the control point next to the end.
  const setEnd = (end: number, next: number, derivative: Float64Array, step: number): void => {
    for (let c = 0; c < stride; c++) {
      values[end * stride + c] = values[next * stride + c];
      values[next * stride + c] += (derivative[c] * step) / (order - 1);
    }
  };
  if (first) setEnd(0, 1, first, knots[order]);
  if (last) setEnd(count - 1, count - 2, last, knots[count - 1] - 1);
  const matrix = new BandMatrix(count, order - 1);
  const basis = new Float64Array(order);
  for (let i = 0; i < count; i++) {
    if (i <= lead || i >= count - (last ? 2 : 1)) {
      matrix.add(i, i, 1);
      continue;
    }
    const span = Math.min(Math.max(findSpan(knots, order, sites[i]), i), i + order - 1);
    spanBasis(knots, order, span, sites[i], basis);
    for (let j = 0; j < order; j++) matrix.add(i, span - order + 1 + j, basis[j]);
  }
  const solved = solveRows(subject, matrix, values, stride);
  solved.set(rows.subarray(0, stride));
  solved.set(rows.subarray(-stride), solved.length - stride);
  return { order, knots, rows: solved, stride };
}

/**
 * Returns the periodic spline through closed sites. Its knots are at the sites if the degree is odd, and midway between
 * them if it is even.
 */
function interpolateClosed(subject: string, { rows, stride, parameters }: Sites, order: number): Spline {
  const count = parameters.length - 1;
  const site = (i: number): number => Math.floor(i / count) + parameters[((i % count) + count) % count];
  const evenDegree = order % 2;
  const knots = Float64Array.from({ length: count + 2 * order - 1 + evenDegree }, (_, i) =>
    evenDegree ? (site(i - order) + site(i - order + 1)) / 2 : site(i - order + 1),
  );
  const middle = (order - 1) >> 1;
  const matrix = new BandMatrix(count, order >> 1, true);
  const basis = new Float64Array(order);
  const values = new Float64Array(rows.length);
  for (let i = 0; i < count; i++) {
    spanBasis(knots, order, i + order - 1, parameters[i], basis);
    for (let j = 0; j < order; j++) matrix.add(i + middle, i + j, basis[j]);
    for (let c = 0; c < stride; c++) values[((i + middle) % count) * stride + c] = rows[i * stride + c];
  }
  const solved = solveRows(subject, matrix, values, stride);
  const wrapped = new Float64Array((knots.length - order) * stride);
  for (let at = 0; at < wrapped.length; at += solved.length) wrapped.set(solved.subarray(0, wrapped.length - at), at);
  const spline = { order, knots, rows: wrapped, stride };
  if (!evenDegree) return spline;
  // The first site is inserted as a knot, so that the domain can start there.
  const refined = refineSpline(spline, [0, 1]);
  return { ...refined, knots: refined.knots.subarray(1, -1), rows: refined.rows.subarray(stride, -stride) };
}

/**
 * Returns the open or closed spline through the sites. `field` names the degree in errors.
 *
 * @internal
 */
export function interpolateSites(subject: string, sites: Sites, field: string, degree?: number): Spline {
  const order = chooseOrder(subject, field, degree, sites.closed ? Infinity : sites.parameters.length);
  return (sites.closed ? interpolateClosed : interpolateOpen)(subject, sites, order);
}
