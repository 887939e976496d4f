/** Validates and copies the packed arrays of large geometries, and recognises those that have not changed. */
import { checkFinite, checkIndex, checkList } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { BoundingBox, FloatArray } from '../../../base/types.js';
import { emptyBox, growBox } from '../../../math/box.js';
import { SharedObject } from '../../object.js';
import { simdBounds } from './simd-bounds.js';

/**
 * A box starts from this many evenly spaced points, so that sorted points do not each enlarge it. More leave fewer
 * outside, but are slower to take.
 */
const SEED_POINTS = 64;

/** Checks that a list holds whole tuples. */
export function checkPacked(subject: string, field: string, given: ArrayLike<number>, size: number): ArrayLike<number> {
  const { length } = checkList(subject, field, given);
  if (length % size !== 0) {
    fail('invalid-count', subject, `${field} has ${length} numbers; it must have a multiple of ${size}`);
  }
  return given;
}

/** Validates and copies tuples of indices below `count`. Only a bad index pays for building the name of its field. */
export function copyIndices(
  subject: string,
  field: string,
  given: ArrayLike<number>,
  size: number,
  count: number,
): Uint32Array {
  const indices = new Uint32Array(checkPacked(subject, field, given, size).length);
  for (let i = 0; i < indices.length; i++) {
    const index = given[i];
    const isValid = typeof index === 'number' && index >>> 0 === index && index < count;
    indices[i] = isValid ? index : checkIndex(subject, `${field}[${i}]`, index, count);
  }
  return indices;
}

/** Validates xyz triples and finds their box. A point inside the box so far is finite, so most need only that test. */
export function measurePoints(subject: string, points: FloatArray): BoundingBox {
  const quickBox = points instanceof Float32Array ? simdBounds(points) : null;
  if (quickBox) return quickBox;
  const box = emptyBox();
  const include = (at: number): void => {
    for (let k = at; k < at + 3; k++) if (!Number.isFinite(points[k])) checkFinite(subject, `points[${k}]`, points[k]);
    growBox(box, points[at], points[at + 1], points[at + 2]);
  };
  const { length } = points;
  if (length === 0) return box;
  for (let at = length - 3; at > 0; at -= 3 * Math.ceil(length / (3 * SEED_POINTS))) include(at);
  for (let at = length - 3; at >= 0; at = findOutside(points, at - 3, box)) include(at);
  return box;
}

/** Returns the offset of the last point up to `start` that is not in a box, or else −1. */
function findOutside(points: FloatArray, start: number, { min, max }: BoundingBox): number {
  const centerX = min.x / 2 + max.x / 2;
  const centerY = min.y / 2 + max.y / 2;
  const centerZ = min.z / 2 + max.z / 2;
  const halfX = max.x - centerX;
  const halfY = max.y - centerY;
  const halfZ = max.z - centerZ;
  for (let at = start; at >= 0; at -= 3) {
    const isInside =
      Math.abs(points[at + 2] - centerZ) <= halfZ &&
      Math.abs(points[at + 1] - centerY) <= halfY &&
      Math.abs(points[at] - centerX) <= halfX;
    if (!isInside) return at;
  }
  return -1;
}

/** Tests whether unvalidated data equals a validated copy: an array, a record of arrays, or an item of one. */
export function equalsCopy(given: unknown, copy: unknown): boolean {
  if (given === copy) return true;
  if (typeof given !== 'object' || typeof copy !== 'object' || !given || !copy) return false;
  if (copy instanceof SharedObject) return false;
  if (ArrayBuffer.isView(copy)) return equalsNumbers(given as ArrayLike<unknown>, copy as FloatArray);
  const fields = given as Record<string, unknown>;
  let count = 0;
  for (const key in fields) {
    if (fields[key] === undefined) continue;
    if (!equalsCopy(fields[key], copy[key as keyof object])) return false;
    count++;
  }
  return count === Object.keys(copy).length;
}

function equalsNumbers(given: ArrayLike<unknown>, copy: FloatArray): boolean {
  const { length } = copy;
  if (given.length !== length) return false;
  const start = given instanceof Float32Array && copy instanceof Float32Array ? equalPrefix(given, copy) : 0;
  for (let i = start; i < length; i++) if (given[i] !== copy[i]) return false;
  return true;
}

/**
 * Returns a number of leading floats that are equal in two arrays. It compares pairs of them as doubles, which is over
 * twice as fast. Equal doubles have the same bits, but for the sign of a zero, which does not count in a float either.
 */
function equalPrefix(first: Float32Array, second: Float32Array): number {
  if ((first.byteOffset | second.byteOffset) % 8 !== 0) return 0;
  const count = first.length >> 1;
  const a = new Float64Array(first.buffer, first.byteOffset, count);
  const b = new Float64Array(second.buffer, second.byteOffset, count);
  let last = 3;
  while (
    last < count &&
    a[last] === b[last] &&
    a[last - 1] === b[last - 1] &&
    a[last - 2] === b[last - 2] &&
    a[last - 3] === b[last - 3]
  )
    last += 4;
  return 2 * (last - 3);
}
