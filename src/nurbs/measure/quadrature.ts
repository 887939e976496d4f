/** Adaptive integration by Chebyshev series (Clenshaw and Curtis, 1960). */

/** The degree of the series that stands in for the function on one stretch. */
const DEGREE = 16;

/** A running integral over one stretch, as a Chebyshev series in x from -1 to 1. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly series: readonly number[];
  /** The integral over the whole stretch. */
  readonly total: number;
}

const cosines = /* @__PURE__ */ Float64Array.from({ length: 2 * DEGREE }, (_, i) => Math.cos((i * Math.PI) / DEGREE));

/** The integral from the start of a stretch to x, by Clenshaw's recurrence. */
export function integralTo(series: readonly number[], x: number): number {
  let next = 0;
  let after = 0;
  for (let k = series.length - 1; k > 0; k--) {
    const term = series[k] + 2 * x * next - after;
    after = next;
    next = term;
  }
  return series[0] + x * next - after;
}

/**
 * Cuts `start` to `end`, which lie within 0 to 1, into stretches on each of which the running integral of `f` is good
 * to `tolerance`. The ends of each stretch are among its nodes, so a kink or a spike beside one is not missed.
 */
export function stretches(
  f: (x: number) => number,
  start: number,
  end: number,
  tolerance: number,
  found: Stretch[] = [],
): Stretch[] {
  const half = (end - start) / 2;
  const values: number[] = [];
  let largest = 0;
  for (let j = 0; j <= DEGREE; j++) {
    const value = f(start + half * (1 + cosines[j]));
    largest = Math.max(largest, Math.abs(value));
    values.push(j === 0 || j === DEGREE ? value / 2 : value);
  }
  const terms: number[] = [];
  for (let k = 0; k <= DEGREE; k++) {
    let sum = 0;
    for (let j = 0; j <= DEGREE; j++) sum += values[j] * cosines[(j * k) % (2 * DEGREE)];
    terms.push((sum * half * (k === DEGREE ? 1 : 2)) / DEGREE);
  }
  const error = Math.abs(terms[DEGREE]) + Math.abs(terms[DEGREE - 1]) + Math.abs(terms[DEGREE - 2]);
  // No halving can make up for the rounding of the nodes themselves.
  if (error > tolerance + Number.EPSILON * end * largest && half > 1e-16) {
    return stretches(f, start + half, end, tolerance, stretches(f, start, start + half, tolerance, found));
  }
  terms.push(0, 0);
  const series = [0];
  for (let k = 1; k <= DEGREE + 1; k++) series.push((terms[k - 1] - terms[k + 1]) / (2 * k));
  series[0] = -integralTo(series, -1);
  found.push({ start, end, series, total: integralTo(series, 1) });
  return found;
}

/** The integral of `f` from `start` to `end`, which lie within 0 to 1. */
export function integrate(f: (x: number) => number, start: number, end: number, tolerance: number): number {
  return stretches(f, start, end, tolerance).reduce((sum, { total }) => sum + total, 0);
}
