/**
 * Knot insertion and refinement, which add control points without changing the shape. See Boehm, "Inserting new knots
 * into B-spline curves", 1980, and Piegl and Tiller, The NURBS Book, sections 5.2 and 5.3.
 */
import { checkInteger } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { checkCurve } from '../check-shape.js';
import { positionAt } from '../control-points.js';
import type { Curve } from '../curve.js';
import { checkParameters } from '../evaluate/check-samples.js';
import { checkParameter, domainOf, findSpan } from '../knots.js';
import type { Surface } from '../surface.js';
import { MAX_ORDER } from '../validate.js';
import { curveSpline, editShape, type Direction, type Spline } from './spline.js';

/**
 * Inserts knots, which must be ascending and in the domain. The result is written from left to right and only its last
 * rows are ever revised, so the time is linear. No knot may end up with a multiplicity above `order`.
 *
 * @internal
 */
export function refineSpline(spline: Spline, added: ArrayLike<number>): Spline {
  const { order, stride } = spline;
  const knots = new Float64Array(spline.knots.length + added.length);
  const rows = new Float64Array(spline.rows.length + added.length * stride);
  let copied = 0;
  const copyUpTo = (end: number, shift: number): void => {
    knots.set(spline.knots.subarray(copied, end), copied + shift);
    rows.set(spline.rows.subarray(copied * stride, end * stride), (copied + shift) * stride);
    copied = end;
  };
  for (let done = 0; done < added.length; done++) {
    const t = added[done];
    const span = findSpan(spline.knots, order, t);
    if (span >= copied) copyUpTo(span + 1, done);
    const last = span + done;
    rows.copyWithin((last + 1) * stride, last * stride, (last + 1) * stride);
    for (let i = last; i > last - order + 1; i--) {
      const alpha = (t - knots[i]) / (spline.knots[i - done + order - 1] - knots[i]);
      for (let c = i * stride; c < (i + 1) * stride; c++) rows[c] = lerpScalar(rows[c - stride], rows[c], alpha);
    }
    knots[last + 1] = t;
  }
  copyUpTo(spline.knots.length, added.length);
  return { order, knots, rows, stride };
}

/**
 * Inserts each of some ascending, distinct parameters until its multiplicity is at least `times`.
 *
 * @internal
 */
export function raiseMultiplicity(spline: Spline, parameters: Iterable<number>, times = spline.order - 1): Spline {
  const { knots } = spline;
  const added: number[] = [];
  let at = 0;
  for (const t of parameters) {
    while (knots[at] < t) at++;
    for (let k = 0; k < times; k++) if (knots[at + k] !== t) added.push(t);
  }
  return added.length > 0 ? refineSpline(spline, added) : spline;
}

/**
 * Returns the part of a spline from `start` to `end`, with clamped knots.
 *
 * @internal
 */
export function sliceSpline(spline: Spline, start: number, end: number): Spline {
  const { order, knots, rows, stride } = raiseMultiplicity(spline, [start, end]);
  const first = findSpan(knots, order, start) - order + 1;
  const next = findSpan(knots, order, end, true) + 1;
  const kept = knots.slice(first, next + order);
  kept[0] = start;
  kept[kept.length - 1] = end;
  return { order, knots: kept, rows: rows.subarray(first * stride, next * stride), stride };
}

/**
 * Returns the same spline with clamped knots.
 *
 * @internal
 */
export function clampSpline(spline: Spline): Spline {
  return sliceSpline(spline, ...domainOf(spline.knots, spline.order));
}

/** Refines a spline, after checking that no knot's multiplicity would exceed its limit. */
function refineChecked(subject: string, spline: Spline, added: Float64Array): Spline {
  const { order, knots } = spline;
  const domain = domainOf(knots, order);
  for (let i = 0, at = 0; i < added.length;) {
    const t = added[i];
    let count = 0;
    for (; added[i] === t; i++) count++;
    for (; knots[at] <= t; at++) if (knots[at] === t) count++;
    const atEnd = domain.includes(t);
    const maxMultiplicity = atEnd ? order : order - 1;
    if (count > maxMultiplicity) {
      const rule = `order ${order} allows ${maxMultiplicity} ${atEnd ? 'at an end' : 'inside the domain'}`;
      fail('knot-multiplicity', subject, `the knot ${t} would occur ${count} times; ${rule}`);
    }
  }
  return refineSpline(spline, added);
}

/**
 * Returns the same shape with the knot `t` added `times` times, and as many more control points. The default is once.
 *
 * @throws If `t` is outside the domain, or would repeat more than `order - 1` times inside it or `order` at an end.
 * @example
 * const finer = insertKnot(curve, 0.5);
 * const creasable = insertKnot(surface, 'u', 0.5, 2);
 * @category Editing
 */
export function insertKnot(curve: Curve, t: number, times?: number): Curve;
export function insertKnot(surface: Surface, direction: Direction, t: number, times?: number): Surface;
export function insertKnot(shape: Curve | Surface, ...args: unknown[]): Curve | Surface {
  const subject = 'insertKnot';
  return editShape(subject, shape, args, (spline, t, times = 1) => {
    const knot = checkParameter(subject, 't', t as number, domainOf(spline.knots, spline.order));
    const added = new Float64Array(checkInteger(subject, 'times', times, 0, MAX_ORDER)).fill(knot);
    return refineChecked(subject, spline, added);
  });
}

/**
 * Returns the same shape with all of `knots` added, in one pass. They may come in any order, and may repeat.
 *
 * @throws As {@link insertKnot} does.
 * @example
 * const finer = refineKnots(curve, [0.25, 0.5, 0.75]);
 * @category Editing
 */
export function refineKnots(curve: Curve, knots: ArrayLike<number>): Curve;
export function refineKnots(surface: Surface, direction: Direction, knots: ArrayLike<number>): Surface;
export function refineKnots(shape: Curve | Surface, ...args: unknown[]): Curve | Surface {
  const subject = 'refineKnots';
  return editShape(subject, shape, args, (spline, knots) => {
    const added = checkParameters(subject, 'knots', knots as ArrayLike<number>, domainOf(spline.knots, spline.order));
    return refineChecked(subject, spline, added.toSorted());
  });
}

/**
 * Returns the same shape with `t` as a knot of multiplicity `order - 1`. A control point then lies on the curve at `t`,
 * and moving it, as {@link movePoint} does, makes a corner. On a surface it makes a crease.
 *
 * @category Editing
 */
export function insertKink(curve: Curve, t: number): Curve;
export function insertKink(surface: Surface, direction: Direction, t: number): Surface;
export function insertKink(shape: Curve | Surface, ...args: unknown[]): Curve | Surface {
  const subject = 'insertKink';
  return editShape(subject, shape, args, (spline, t) =>
    raiseMultiplicity(spline, [checkParameter(subject, 't', t as number, domainOf(spline.knots, spline.order))]),
  );
}

/**
 * Evaluates a curve by inserting the knot `t` until a control point lies on the curve there. `pointAt` is faster.
 *
 * @category Editing
 */
export function pointByInsertion(curve: Curve, t: number): Point3D {
  const subject = 'pointByInsertion';
  const knot = checkParameter(subject, 't', t, checkCurve(subject, 'curve', curve).domain);
  const { order, knots, rows } = raiseMultiplicity(curveSpline(curve), [knot]);
  const span = findSpan(knots, order, knot);
  return positionAt(rows, 4 * (knot === curve.domain[1] ? span : span - order + 1));
}

/**
 * Returns the same shape with end knots that repeat `order` times, so that its first and last control points lie on
 * it. A surface is clamped in both directions unless one is given.
 *
 * @category Editing
 */
export function clampKnots(curve: Curve): Curve;
export function clampKnots(surface: Surface, direction?: Direction): Surface;
export function clampKnots(shape: Curve | Surface, direction?: Direction): Curve | Surface {
  const directions = direction === undefined ? ['u', 'v'] : [direction];
  return directions.reduce((clamped, along) => editShape('clampKnots', clamped, [along], clampSpline), shape);
}
