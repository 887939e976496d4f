/** The parts of `Curve.fromPoints` and `Surface.fromPoints`: choosing an order and knots, and weighting points. */
import { checkBoolean, checkFloats, checkInteger, checkList, checkPoint } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { Point3D, RationalPoint4D } from '../base/types.js';
import { clampedKnots, uniformKnots } from './knots.js';
import { MAX_ORDER } from './validate.js';

/** One parametric direction. A closed one repeats its first points, so `count` may exceed the points given. */
export interface Layout {
  readonly order: number;
  readonly count: number;
  readonly knots: Float64Array;
}

export function chooseLayout(
  subject: string,
  field: string,
  given: number,
  degree: number | undefined,
  closed: boolean,
  clamped: boolean,
): Layout {
  checkBoolean(subject, 'clamped', clamped);
  if (given < 2) fail('invalid-count', subject, `at least 2 points are needed in each direction, not ${given}`);
  const chosen = checkInteger(subject, field, degree ?? Math.min(3, given - 1), 1);
  if (chosen >= given) {
    fail('invalid-order', subject, `${field} = ${chosen} is too high; ${given} points allow at most ${given - 1}`);
  }
  if (chosen >= MAX_ORDER)
    fail('invalid-order', subject, `${field} = ${chosen} is too high; the limit is ${MAX_ORDER - 1}`);
  const count = closed ? given + chosen : given;
  return { order: chosen + 1, count, knots: (clamped && !closed ? clampedKnots : uniformKnots)(count, chosen + 1) };
}

/** Multiplies Euclidean points by their weights, which are 1 unless given. `suffix` extends the names in errors. */
export function weightPoints(
  subject: string,
  points: readonly Point3D[],
  weights: ArrayLike<number> | undefined,
  suffix = '',
): RationalPoint4D[] {
  checkList(subject, `points${suffix}`, points);
  const factors = weights === undefined ? undefined : checkFloats(subject, `weights${suffix}`, weights, points.length);
  return Array.from(points, (point, i) => {
    const { x, y, z } = checkPoint(subject, `points${suffix}[${i}]`, point);
    const w = factors?.[i] ?? 1;
    if (w <= 0) fail('invalid-weight', subject, `weights${suffix}[${i}] = ${w}; a weight must be above 0`);
    return { x: x * w, y: y * w, z: z * w, w };
  });
}
