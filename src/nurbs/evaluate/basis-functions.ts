/** The public functions that evaluate all the basis functions of a curve at one parameter, for example to plot them. */
import { checkInteger, checkList, checkObject } from '../../base/check.js';
import { spanBasisDerivatives } from '../basis.js';
import { binomials } from '../bezier/bernstein.js';
import { checkCurve } from '../check-shape.js';
import { Curve } from '../curve.js';
import { checkParameter, domainOf, findSpan } from '../knots.js';
import { checkKnots, checkOrder, checkPointCount } from '../validate.js';
import { MAX_DERIVATIVE } from './derivatives.js';

/**
 * The order and knots that define a set of B-spline basis functions. A {@link Curve} has both.
 *
 * @category Curves and surfaces
 */
export interface Basis {
  /** The degree plus 1: from 2 to 16. */
  readonly order: number;
  /** The non-decreasing knot vector. */
  readonly knots: ArrayLike<number>;
}

/**
 * Returns one derivative of every basis function. If `weight` is given, they are the rational basis functions.
 *
 * @internal
 */
export function basisRow(
  order: number,
  knots: Float64Array,
  t: number,
  derivative: number,
  weight?: (index: number) => number,
): Float64Array {
  const span = findSpan(knots, order, t);
  const first = span - order + 1;
  const table = new Float64Array((derivative + 1) * order);
  spanBasisDerivatives(knots, order, span, t, Math.min(derivative, order - 1), table);
  if (weight) {
    const weightDerivatives = new Float64Array(derivative + 1);
    for (let i = 0; i < table.length; i++)
      weightDerivatives[Math.floor(i / order)] += table[i] *= weight(first + (i % order));
    // This is Leibniz's rule applied to R · Σ wN = wN, and solved for the highest derivative of R.
    for (let k = 0; k <= derivative; k++) {
      const binomial = binomials(k);
      for (let at = k * order; at < (k + 1) * order; at++) {
        for (let i = 1; i <= k; i++) table[at] -= binomial[i] * weightDerivatives[i] * table[at - i * order];
        table[at] /= weightDerivatives[0];
      }
    }
  }
  const row = new Float64Array(knots.length - order);
  row.set(table.subarray(derivative * order), first);
  return row;
}

/**
 * Returns the B-spline basis functions at `t`, one for each control point, or their derivatives. Weights are ignored.
 *
 * @example
 * basisFunctions({ order: 3, knots: [0, 0, 0, 1, 1, 1] }, 0.5); // 0.25, 0.5, 0.25
 * @category Curves and surfaces
 */
export function basisFunctions(basis: Basis, t: number, derivative = 0): Float64Array {
  const subject = 'basisFunctions';
  const order = checkOrder(subject, 'order', checkObject(subject, 'basis', basis).order);
  const count = checkList(subject, 'knots', basis.knots).length - order;
  checkPointCount(subject, 'knots.length - order', count, order);
  const knots = basis instanceof Curve ? basis.knots : checkKnots(subject, 'knots', basis.knots, order, count);
  checkInteger(subject, 'derivative', derivative, 0, MAX_DERIVATIVE);
  return basisRow(order, knots, checkParameter(subject, 't', t, domainOf(knots, order)), derivative);
}

/**
 * Returns the rational basis functions at `t`, or their derivatives. The point of the curve is the sum of its Euclidean
 * control points, each multiplied by its function.
 *
 * @category Curves and surfaces
 */
export function rationalBasisFunctions(curve: Curve, t: number, derivative = 0): Float64Array {
  const subject = 'rationalBasisFunctions';
  const { order, knots, domain, homogeneous } = checkCurve(subject, 'curve', curve);
  checkInteger(subject, 'derivative', derivative, 0, MAX_DERIVATIVE);
  return basisRow(order, knots, checkParameter(subject, 't', t, domain), derivative, (i) => homogeneous[4 * i + 3]);
}
