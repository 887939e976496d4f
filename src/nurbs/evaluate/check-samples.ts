/** Argument checks for the functions that evaluate many points in one call. */
import { checkList, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { FloatArray } from '../../base/types.js';
import { checkParameter, type Domain } from '../knots.js';

/** The greatest number of points in one call. Beyond it, the output alone would take gigabytes. */
const MAX_SAMPLES = 2 ** 27;

export function checkSampleCount(subject: string, count: number): number {
  if (count > MAX_SAMPLES)
    fail('limit-exceeded', subject, `${count} points were asked for; the limit is ${MAX_SAMPLES}`);
  return count;
}

/** Checks that an output array from the caller has room for `length` numbers. */
export function checkOutput<T extends FloatArray>(subject: string, field: string, out: T, length: number): T {
  if (!(out instanceof Float64Array || out instanceof Float32Array)) {
    fail('invalid-value', subject, `${field} is ${show(out)}; it must be a Float32Array or a Float64Array`);
  }
  if (out.length < length) fail('invalid-count', subject, `${field} holds ${out.length} numbers; ${length} are needed`);
  return out;
}

function allWithin(values: Float64Array, start: number, end: number): boolean {
  // Testing from both ends halves the number of iterations, whose overhead costs more than the comparisons.
  for (let i = 0, j = values.length - 1; i <= j; i++, j--) {
    if (!(values[i] >= start && values[i] <= end && values[j] >= start && values[j] <= end)) return false;
  }
  return true;
}

/** Checks that the parameters lie in the domain, and returns them as doubles. The result may be `values` itself. */
export function checkParameters(
  subject: string,
  field: string,
  values: ArrayLike<number>,
  domain: Domain,
): Float64Array {
  const [start, end] = domain;
  if (values instanceof Float64Array && allWithin(values, start, end)) return values;
  const copy = new Float64Array(checkList(subject, field, values).length);
  for (let i = 0; i < copy.length; i++) {
    const t = values[i];
    if (typeof t === 'number' && t >= start && t <= end) copy[i] = t;
    // A single-precision parameter may lie outside the domain because an end was rounded to single precision.
    else if (values instanceof Float32Array && t === Math.fround(start)) copy[i] = start;
    else if (values instanceof Float32Array && t === Math.fround(end)) copy[i] = end;
    else copy[i] = checkParameter(subject, `${field}[${i}]`, t, domain);
  }
  return copy;
}
