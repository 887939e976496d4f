/** Validation of the orders, control points and knots that define a curve or a surface. */
import { checkFinite, checkFloats, checkList, checkObject, show } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { RationalPoint4D } from '../base/types.js';

/** The highest order of a curve, or of a surface in either direction. */
export const MAX_ORDER = 16;

/**
 * Homogeneous control points, either as objects or packed as x, y, z, w.
 *
 * @category Curves and surfaces
 */
export type ControlPoints = readonly Readonly<RationalPoint4D>[] | Float64Array | Float32Array;

const COMPONENTS = ['x', 'y', 'z', 'w'] as const;

export function checkOrder(subject: string, field: string, order: number): number {
  if (!Number.isInteger(order) || order < 2 || order > MAX_ORDER) {
    fail('invalid-order', subject, `${field} = ${show(order)}; an order must be a whole number from 2 to ${MAX_ORDER}`);
  }
  return order;
}

/** Checks that there are enough control points for the order. */
export function checkPointCount(subject: string, field: string, count: number, order: number): number {
  if (!Number.isInteger(count) || count < order) {
    fail('invalid-count', subject, `${field} = ${show(count)}; order ${order} needs at least ${order} control points`);
  }
  return count;
}

/** Checks that a homogeneous point has a positive weight and a finite position. */
export function checkControlPoint(subject: string, field: string, point: RationalPoint4D): void {
  checkObject(subject, field, point);
  for (const key of COMPONENTS) checkFinite(subject, `${field}.${key}`, point[key]);
  const { x, y, z, w } = point;
  if (w <= 0) fail('invalid-weight', subject, `${field}.w = ${w}; a weight must be above 0`);
  if (!isValidPoint(x, y, z, w))
    fail('not-finite', subject, `${field} lies at infinity once divided by its weight, ${w}`);
}

/** The quick form of {@link checkControlPoint}, for components that are known to be numbers. */
export function isValidPoint(x: number, y: number, z: number, w: number): boolean {
  return w > 0 && w < Infinity && (Math.abs(x) + Math.abs(y) + Math.abs(z)) / w < Infinity;
}

/** Checks control points, and copies them packed as x, y, z, w. */
export function packControlPoints(subject: string, points: ControlPoints): Float64Array {
  checkList(subject, 'controlPoints', points);
  if (!ArrayBuffer.isView(points)) {
    const packed = new Float64Array(4 * points.length);
    for (let i = 0; i < points.length; i++) {
      const { x, y, z, w } = points[i] ?? {};
      const numeric = typeof x === 'number' && typeof y === 'number' && typeof z === 'number' && typeof w === 'number';
      if (!numeric || !isValidPoint(x, y, z, w)) checkControlPoint(subject, `controlPoints[${i}]`, points[i]);
      packed[4 * i] = x;
      packed[4 * i + 1] = y;
      packed[4 * i + 2] = z;
      packed[4 * i + 3] = w;
    }
    return packed;
  }
  if (points.length % 4 !== 0) {
    fail('invalid-count', subject, `controlPoints has ${points.length} numbers; packed points take 4 each`);
  }
  const packed = new Float64Array(points);
  for (let i = 0; i < packed.length; i += 4) {
    if (!isValidPoint(packed[i], packed[i + 1], packed[i + 2], packed[i + 3])) {
      const [x, y, z, w] = packed.subarray(i, i + 4);
      checkControlPoint(subject, `controlPoints[${i / 4}]`, { x, y, z, w });
    }
  }
  return packed;
}

/**
 * Refuses a list of positions whose members have different weights, which would be ignored. A `w` could also mean that
 * the coordinates are homogeneous, so it cannot simply be honoured.
 */
export function checkUnweighted(subject: string, field: string, points: readonly unknown[], advice: string): void {
  const weightOf = (point: unknown): unknown => {
    const { w, weight } = (point ?? {}) as { w?: unknown; weight?: unknown };
    return w ?? weight ?? 1;
  };
  const first = weightOf(points[0]);
  const index = points.findIndex((point) => weightOf(point) !== first);
  if (index < 0) return;
  const weights = `${field}[0] has the weight ${show(first)} and ${field}[${index}] has ${show(weightOf(points[index]))}`;
  fail('invalid-value', subject, `${weights}, but they must be plain positions; ${advice}`);
}

/** Checks that a tolerance is positive and no less than `finest`, the least that rounding allows. */
export function checkTolerance(subject: string, tolerance: unknown, finest: number): number {
  const value = checkFinite(subject, 'tolerance', tolerance);
  if (value > 0 && value >= finest) return value;
  const rule = value > 0 ? `rounding allows no less than ${finest.toPrecision(2)} here` : 'it must be above 0';
  return fail('out-of-range', subject, `tolerance = ${value}; ${rule}`);
}

/** Checks and copies a knot vector for `count` control points. */
export function checkKnots(
  subject: string,
  field: string,
  values: ArrayLike<number>,
  order: number,
  count: number,
): Float64Array {
  const knots = checkFloats(subject, field, values);
  const last = knots.length - 1;
  if (knots.length !== count + order) {
    const need = `${count} control points of order ${order} need ${count + order}`;
    fail('invalid-count', subject, `${field} has ${knots.length} values; ${need}`);
  }
  const name = (i: number): string => `${field}[${i}] = ${knots[i]}`;
  for (let i = 1; i <= last; i++) {
    if (knots[i] < knots[i - 1]) {
      fail('knot-order', subject, `${name(i)} is less than ${name(i - 1)}; knots must not decrease`);
    }
  }
  if (knots[last] - knots[0] === Infinity) fail('not-finite', subject, `${name(last)} is too far from ${name(0)}`);
  if (knots[order - 1] === knots[count]) {
    fail('empty-domain', subject, `${name(order - 1)} and ${name(count)} bound the domain, which must not be empty`);
  }
  for (let first = 0, next = 1; first <= last; first = next++) {
    while (knots[next] === knots[first]) next++;
    const inside = knots[first] > knots[order - 1] && knots[first] < knots[count];
    const maxMultiplicity = inside ? order - 1 : order;
    if (next - first > maxMultiplicity) {
      const rule = `order ${order} allows ${maxMultiplicity} ${inside ? 'inside the domain' : 'at an end'}`;
      fail('knot-multiplicity', subject, `${name(first)} occurs ${next - first} times; ${rule}`);
    }
  }
  return knots;
}
