/**
 * Polynomials on the interval 0 to 1 in the Bernstein basis: their values, derivatives and roots. See Farouki, "The
 * Bernstein polynomial basis: a centennial retrospective", 2012.
 */
import { bracketedRoot } from '../../math/root.js';

const binomialRows: Float64Array[] = [];

/** Returns row `n` of Pascal's triangle. The array is shared, so it must not be written to. */
export function binomials(n: number): Float64Array {
  if (!binomialRows[n]) {
    const row = new Float64Array(n + 1).fill(1);
    for (let i = 1; 2 * i <= n; i++) row[i] = row[n - i] = Math.round((row[i - 1] * (n - i + 1)) / i);
    binomialRows[n] = row;
  }
  return binomialRows[n];
}

/** Evaluates a polynomial at `t` by Horner's rule in the Bernstein basis. */
export function bernsteinValue(coefficients: Float64Array, t: number): number {
  const binomial = binomials(coefficients.length - 1);
  let value = coefficients[0];
  for (let i = 1, power = t; i < binomial.length; i++, power *= t)
    value = value * (1 - t) + power * binomial[i] * coefficients[i];
  return value;
}

/** Writes the `count` basis polynomials of degree `count - 1` at `t` to `out`. */
function bernsteinBasis(count: number, t: number, out: Float64Array): void {
  const binomial = binomials(count - 1);
  for (let i = 0, power = 1; i < count; i++, power *= t) out[i] = binomial[i] * power;
  for (let i = count - 1, power = 1; i >= 0; i--, power *= 1 - t) out[i] *= power;
}

/**
 * Writes the value and the first and second derivatives of each of `count` basis polynomials at `t` to `out`, as
 * triples. `work` is scratch space for `count` numbers.
 */
export function bernsteinDerivatives(count: number, t: number, out: Float64Array, work: Float64Array): void {
  const degree = count - 1;
  const complement = 1 - t;
  if (degree < 2) {
    out[0] = degree === 0 ? 1 : complement;
    out[1] = -degree;
    out[3] = t;
    out[4] = 1;
    out[2] = out[5] = 0;
    return;
  }
  // Each triple follows from three consecutive polynomials, a, b and c, of the basis that is two degrees lower.
  bernsteinBasis(count - 2, t, work);
  for (let i = 0, a = 0, b = 0; i < count; i++) {
    const c = i < count - 2 ? work[i] : 0;
    const before = t * a + complement * b;
    const after = t * b + complement * c;
    out[3 * i] = t * before + complement * after;
    out[3 * i + 1] = degree * (before - after);
    out[3 * i + 2] = degree * (degree - 1) * (a - 2 * b + c);
    a = b;
    b = c;
  }
}

/**
 * Returns the parameters strictly between 0 and 1 at which the polynomial changes sign, in ascending order. There are
 * none if all the coefficients have one sign. Otherwise the sign changes of the derivative divide the interval into
 * monotone parts, each of which has at most one.
 */
function signChanges(coefficients: Float64Array): number[] {
  if (coefficients.every((value) => value >= 0) || coefficients.every((value) => value <= 0)) return [];
  const derivative = coefficients.subarray(1).map((value, i) => value - coefficients[i]);
  const f = (t: number): number => bernsteinValue(coefficients, t);
  const roots: number[] = [];
  let low = 0;
  let lowValue = coefficients[0];
  for (const high of [...signChanges(derivative), 1]) {
    const highValue = f(high);
    if (highValue === 0) continue;
    if (lowValue !== 0 && lowValue < 0 !== highValue < 0) roots.push(bracketedRoot(f, low, high, lowValue, highValue));
    low = high;
    lowValue = highValue;
  }
  return roots.filter((t) => t > 0 && t < 1);
}

/**
 * Returns the coefficients of a polynomial whose roots are the parameters at which coordinate `axis` of a rational
 * Bézier curve equals `level`. The polynomial is that coordinate minus `level`, times the weight function.
 */
export function levelSetCoefficients(points: Float64Array, axis: number, level: number): Float64Array {
  const coefficients = new Float64Array(points.length / 4);
  for (let i = 0; i < coefficients.length; i++) {
    coefficients[i] = (points[4 * i + axis] / points[4 * i + 3] - level) * points[4 * i + 3];
  }
  return coefficients;
}

/**
 * Returns the parameters strictly between 0 and 1 at which coordinate `axis` of a rational Bézier curve has a local
 * extremum.
 */
export function turningPoints(points: Float64Array, axis: number): number[] {
  const degree = points.length / 4 - 1;
  const binomial = binomials(degree);
  // The numerator of the derivative is a sum over pairs of control points (Floater, "Derivatives of rational Bézier
  // curves", 1992).
  const derivative = new Float64Array(2 * degree - 1);
  for (let i = 0; i < degree; i++) {
    for (let j = i + 1; j <= degree; j++) {
      const difference = points[4 * j + axis] / points[4 * j + 3] - points[4 * i + axis] / points[4 * i + 3];
      const weights = (points[4 * i + 3] / points[3]) * (points[4 * j + 3] / points[3]);
      derivative[i + j - 1] +=
        ((j - i) * binomial[i] * binomial[j] * weights * difference) / binomials(2 * degree - 2)[i + j - 1];
    }
  }
  return signChanges(derivative);
}
