/**
 * The steps that `Curve.fromPoints` and `Surface.fromPoints` share: choosing an order and knots, and applying weights.
 */
import { checkBoolean, checkFloats, checkInteger, checkList, checkPoint } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { PointInput, RationalPoint4D } from '../base/types.js';
import { clampedKnots, uniformKnots } from './knots.js';
import { checkUnweighted, MAX_ORDER } from './validate.js';

/**
 * The order, the number of control points and the knots in one parametric direction. A closed direction repeats its
 * first points, so `count` may exceed the number of points given.
 */
export interface Layout {
  readonly order: number;
  readonly count: number;
  readonly knots: Float64Array;
}

/** Chooses uniform knots for `pointCount` points. `field` is the name of the degree in an error message. */
export function chooseLayout(
  subject: string,
  field: string,
  pointCount: number,
  degree: number | undefined,
  closed: boolean,
  clamped: boolean,
): Layout {
  checkBoolean(subject, 'clamped', clamped);
  if (pointCount < 2)
    fail('invalid-count', subject, `at least 2 points are needed in each direction, not ${pointCount}`);
  const chosenDegree = checkInteger(subject, field, degree ?? Math.min(3, pointCount - 1), 1);
  if (chosenDegree >= pointCount) {
    fail(
      'invalid-order',
      subject,
      `${field} = ${chosenDegree} is too high; ${pointCount} points allow at most ${pointCount - 1}`,
    );
  }
  if (chosenDegree >= MAX_ORDER)
    fail('invalid-order', subject, `${field} = ${chosenDegree} is too high; the limit is ${MAX_ORDER - 1}`);
  const count = closed ? pointCount + chosenDegree : pointCount;
  return {
    order: chosenDegree + 1,
    count,
    knots: (clamped && !closed ? clampedKnots : uniformKnots)(count, chosenDegree + 1),
  };
}

/**
 * Multiplies Euclidean points by their weights, which are 1 unless given. `suffix` is appended to the field names in an
 * error message.
 */
export function weightPoints(
  subject: string,
  points: readonly PointInput[],
  weights: ArrayLike<number> | undefined,
  suffix = '',
): RationalPoint4D[] {
  checkList(subject, `points${suffix}`, points);
  const factors = weights === undefined ? undefined : checkFloats(subject, `weights${suffix}`, weights, points.length);
  if (!factors) checkUnweighted(subject, `points${suffix}`, points, 'give the weights in options.weights');
  return Array.from(points, (point, i) => {
    const { x, y, z } = checkPoint(subject, `points${suffix}[${i}]`, point);
    const w = factors?.[i] ?? 1;
    if (w <= 0) fail('invalid-weight', subject, `weights${suffix}[${i}] = ${w}; a weight must be above 0`);
    return { x: x * w, y: y * w, z: z * w, w };
  });
}
