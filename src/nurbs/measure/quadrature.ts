/**
 * Adaptive quadrature by Chebyshev series, which also gives the integral up to any point. See Clenshaw and Curtis, "A
 * method for numerical integration on an automatic computer", 1960.
 */

/** The degree of the series on one panel. A higher degree needs fewer panels, but costs its square for each. */
const DEGREE = 16;

/** One interval of the quadrature, with the indefinite integral over it as a Chebyshev series in x from -1 to 1. */
export interface Panel {
  readonly start: number;
  readonly end: number;
  readonly series: readonly number[];
  /** The integral over the whole panel. */
  readonly total: number;
}

const cosines = /* @__PURE__ */ Float64Array.from({ length: 2 * DEGREE }, (_, i) => Math.cos((i * Math.PI) / DEGREE));

/** Returns the integral from the start of a panel to `x`, by Clenshaw's recurrence. */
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
 * Divides the interval from `start` to `end`, which lie within 0 to 1, into panels on each of which the indefinite
 * integral of `f` is accurate to `tolerance`. A panel's ends are among its nodes, so a kink or spike near one is found.
 */
export function adaptivePanels(
  f: (x: number) => number,
  start: number,
  end: number,
  tolerance: number,
  panels: Panel[] = [],
): Panel[] {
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
  // Bisection cannot reduce the error that comes from rounding the nodes themselves.
  if (error > tolerance + Number.EPSILON * end * largest && half > 1e-16) {
    return adaptivePanels(f, start + half, end, tolerance, adaptivePanels(f, start, start + half, tolerance, panels));
  }
  terms.push(0, 0);
  const series = [0];
  for (let k = 1; k <= DEGREE + 1; k++) series.push((terms[k - 1] - terms[k + 1]) / (2 * k));
  series[0] = -integralTo(series, -1);
  panels.push({ start, end, series, total: integralTo(series, 1) });
  return panels;
}

/** Returns the integral of `f` from `start` to `end`, which lie within 0 to 1. */
export function integrate(f: (x: number) => number, start: number, end: number, tolerance: number): number {
  return adaptivePanels(f, start, end, tolerance).reduce((sum, { total }) => sum + total, 0);
}
