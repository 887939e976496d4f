/** Polynomials on 0..1, held as their Bernstein coefficients. */
import { bracketedRoot } from '../../math/root.js';

const binomialRows: Float64Array[] = [];

/** Row `n` of Pascal's triangle. It is shared, so it must not be written to. */
export function binomials(n: number): Float64Array {
  if (!binomialRows[n]) {
    const row = new Float64Array(n + 1).fill(1);
    for (let i = 1; 2 * i <= n; i++) row[i] = row[n - i] = Math.round((row[i - 1] * (n - i + 1)) / i);
    binomialRows[n] = row;
  }
  return binomialRows[n];
}

export function bernsteinValue(coefficients: Float64Array, t: number): number {
  const ways = binomials(coefficients.length - 1);
  let value = coefficients[0];
  for (let i = 1, power = t; i < ways.length; i++, power *= t)
    value = value * (1 - t) + power * ways[i] * coefficients[i];
  return value;
}

/** Writes the `count` basis polynomials of degree `count - 1` at `t` to `out`. */
function bernsteinBasis(count: number, t: number, out: Float64Array): void {
  const ways = binomials(count - 1);
  for (let i = 0, power = 1; i < count; i++, power *= t) out[i] = ways[i] * power;
  for (let i = count - 1, power = 1; i >= 0; i--, power *= 1 - t) out[i] *= power;
}

/** Writes the value, slope and second derivative of each of `count` basis polynomials at `t` to `out`, as triples. */
export function bernsteinDerivatives(count: number, t: number, out: Float64Array, work: Float64Array): void {
  const degree = count - 1;
  const rest = 1 - t;
  if (degree < 2) {
    out[0] = degree === 0 ? 1 : rest;
    out[1] = -degree;
    out[3] = t;
    out[4] = 1;
    out[2] = out[5] = 0;
    return;
  }
  // Each comes from three neighbours in the basis two degrees down.
  bernsteinBasis(count - 2, t, work);
  for (let i = 0, a = 0, b = 0; i < count; i++) {
    const c = i < count - 2 ? work[i] : 0;
    const before = t * a + rest * b;
    const after = t * b + rest * c;
    out[3 * i] = t * before + rest * after;
    out[3 * i + 1] = degree * (before - after);
    out[3 * i + 2] = degree * (degree - 1) * (a - 2 * b + c);
    a = b;
    b = c;
  }
}

/**
 * The places strictly between 0 and 1 where the polynomial changes sign, in order. Between two of those of its
 * derivative there is at most one, and there are no more than its coefficients have (Descartes' rule).
 */
function signChanges(coefficients: Float64Array): number[] {
  if (coefficients.every((value) => value >= 0) || coefficients.every((value) => value <= 0)) return [];
  const slopes = coefficients.subarray(1).map((value, i) => value - coefficients[i]);
  const f = (t: number): number => bernsteinValue(coefficients, t);
  const roots: number[] = [];
  let low = 0;
  let atLow = coefficients[0];
  for (const high of [...signChanges(slopes), 1]) {
    const atHigh = f(high);
    if (atHigh === 0) continue;
    if (atLow !== 0 && atLow < 0 !== atHigh < 0) roots.push(bracketedRoot(f, low, high, atLow, atHigh));
    low = high;
    atLow = atHigh;
  }
  return roots.filter((t) => t > 0 && t < 1);
}

/** Coordinate `axis` of a rational Bézier curve minus `level`, times its weight: zero where the curve is at that level. */
export function levelSetCoefficients(points: Float64Array, axis: number, level: number): Float64Array {
  const heights = new Float64Array(points.length / 4);
  for (let i = 0; i < heights.length; i++) {
    heights[i] = (points[4 * i + axis] / points[4 * i + 3] - level) * points[4 * i + 3];
  }
  return heights;
}

/** The parameters strictly between 0 and 1 where coordinate `axis` of a rational Bézier curve turns back. */
export function turningPoints(points: Float64Array, axis: number): number[] {
  const degree = points.length / 4 - 1;
  const ways = binomials(degree);
  // The numerator of the derivative, written as a sum over pairs of control points (Floater, 1992).
  const slopes = new Float64Array(2 * degree - 1);
  for (let i = 0; i < degree; i++) {
    for (let j = i + 1; j <= degree; j++) {
      const rise = points[4 * j + axis] / points[4 * j + 3] - points[4 * i + axis] / points[4 * i + 3];
      const weights = (points[4 * i + 3] / points[3]) * (points[4 * j + 3] / points[3]);
      slopes[i + j - 1] += ((j - i) * ways[i] * ways[j] * weights * rise) / binomials(2 * degree - 2)[i + j - 1];
    }
  }
  return signChanges(slopes);
}
