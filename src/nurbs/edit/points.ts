/** Control points in their two conventions, and packed lists of them. */
import { checkFinite, checkList, checkPoint } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D, RationalPoint4D } from '../../base/types.js';
import { distance } from '../../math/vector.js';
import { boxMagnitude, hullBox } from '../control-points.js';
import { checkControlPoint } from '../validate.js';

/** A control point as its position, and apart from that its weight. */
export interface WeightedPoint extends Point3D {
  weight: number;
}

/**
 * The homogeneous form of a position. The weight is the argument, else the point's own `weight`, else 1.
 *
 * @example
 * toHomogeneous({ x: 1, y: 2, z: 0 }, 2); // { x: 2, y: 4, z: 0, w: 2 }
 */
export function toHomogeneous(point: Point3D | WeightedPoint, weight?: number): RationalPoint4D {
  const subject = 'toHomogeneous';
  const { x, y, z } = checkPoint(subject, 'point', point);
  const w = checkFinite(subject, 'weight', weight ?? (point as WeightedPoint).weight ?? 1);
  if (w <= 0) fail('invalid-weight', subject, `weight = ${w}; a weight must be above 0`);
  const weighted = { x: x * w, y: y * w, z: z * w, w };
  checkControlPoint(subject, 'point', weighted);
  return weighted;
}

/** The position and weight of a homogeneous point. */
export function toEuclidean(point: RationalPoint4D): WeightedPoint {
  checkControlPoint('toEuclidean', 'point', point);
  const { x, y, z, w } = point;
  return { x: x / w, y: y / w, z: z / w, weight: w };
}

export function putPoint(packed: Float64Array, at: number, { x, y, z }: Point3D, w = 1): void {
  packed[at] = x * w;
  packed[at + 1] = y * w;
  packed[at + 2] = z * w;
  packed[at + 3] = w;
}

/** Checks positions, and packs them with weights of 1. */
export function packPoints(subject: string, field: string, points: readonly Point3D[]): Float64Array {
  const packed = new Float64Array(4 * checkList(subject, field, points).length);
  for (let i = 0; i < points.length; i++) {
    const point = points[i];
    const sound = Number.isFinite(point?.x) && Number.isFinite(point.y) && Number.isFinite(point.z);
    putPoint(packed, 4 * i, sound ? point : checkPoint(subject, `${field}[${i}]`, point));
  }
  return packed;
}

export function concatenate(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The diagonal of the points' box, and the distance below which rounding may be all that parts two of them. */
export function extentOf(packed: Float64Array): { size: number; rounding: number } {
  const box = hullBox(packed);
  const size = distance(box.min, box.max);
  return { size, rounding: 1e-12 * size + 32 * Number.EPSILON * boxMagnitude(box) };
}

/** Checks a tolerance, which must be no finer than double precision can honour. */
export function checkTolerance(subject: string, tolerance: unknown, finest: number): number {
  const value = checkFinite(subject, 'tolerance', tolerance);
  if (value > 0 && value >= finest) return value;
  const rule = value > 0 ? `rounding allows no less than ${finest.toPrecision(2)} here` : 'it must be above 0';
  return fail('out-of-range', subject, `tolerance = ${value}; ${rule}`);
}
