/** The checks and the edits of knots that `NURBCurve` and `NURBSurface` share. No edit modifies its arguments. */
import { checkFinite, checkIndex } from '../../base/check.js';

/** Validates an index and returns that knot. */
export function knotAt(subject: string, knots: Float64Array, index: number): number {
  return knots[checkIndex(subject, 'index', index, knots.length)];
}

/** Returns a copy of a knot vector with one knot replaced. The new curve or surface validates the order. */
export function withKnot(
  subject: string,
  field: string,
  knots: Float64Array,
  index: number,
  value: number,
): Float64Array {
  checkIndex(subject, 'index', index, knots.length);
  const copy = knots.slice();
  copy[index] = checkFinite(subject, `${field}[${index}]`, value);
  return copy;
}
