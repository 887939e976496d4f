/** The checks and edits that `NURBCurve` and `NURBSurface` share. No edit modifies its arguments. */
import { checkFinite, checkIndex } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { RationalPoint4D } from '../../base/types.js';
import { controlPointAt } from '../../nurbs/control-points.js';
import { checkControlPoint } from '../../nurbs/validate.js';

/** Refuses a `weights` field. Other libraries take one, and ignoring it would silently give the wrong shape. */
export function checkNoWeights<Data extends object>(subject: string, data: Data): Data {
  if ((data as { weights?: unknown }).weights != null) {
    fail('invalid-value', subject, 'data has "weights"; a control point carries its own, as (w·x, w·y, w·z, w)');
  }
  return data;
}

/** Returns a copy of packed homogeneous control points with one of them replaced. */
export function withControlPoint(
  subject: string,
  packed: Float64Array,
  index: number,
  point: RationalPoint4D,
): Float64Array {
  checkControlPoint(subject, `controlPoints[${index}]`, point);
  const copy = packed.slice();
  copy.set([point.x, point.y, point.z, point.w], 4 * index);
  return copy;
}

/** Returns a homogeneous control point with the same Euclidean position and a new weight. */
export function reweighted(subject: string, packed: Float64Array, index: number, weight: number): RationalPoint4D {
  if (checkFinite(subject, 'weight', weight) <= 0)
    fail('invalid-weight', subject, `weight = ${weight}; a weight must be above 0`);
  const { x, y, z, w } = controlPointAt(packed, index);
  return { x: (x / w) * weight, y: (y / w) * weight, z: (z / w) * weight, w: weight };
}

/** Validates an index and returns that knot. */
export function knotAt(subject: string, knots: Float64Array, index: number): number {
  return knots[checkIndex(subject, 'index', index, knots.length)];
}

/** Returns a copy of a knot vector with one knot replaced. The new curve or surface validates the order. */
export function withKnot(
  subject: string,
  field: string,
  knots: Float64Array,
  index: number,
  value: number,
): Float64Array {
  checkIndex(subject, 'index', index, knots.length);
  const copy = knots.slice();
  copy[index] = checkFinite(subject, `${field}[${index}]`, value);
  return copy;
}
