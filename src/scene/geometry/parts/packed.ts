/** Validates and copies the packed arrays of large geometries, and recognises those that have not changed. */
import { checkFinite, checkIndex, checkList } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { BoundingBox, FloatArray } from '../../../base/types.js';
import { SharedObject } from '../../object.js';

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

/** Validates xyz triples and finds their box, in one pass. */
export function measurePoints(subject: string, points: FloatArray): BoundingBox {
  let minX = Infinity;
  let minY = Infinity;
  let minZ = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  let maxZ = -Infinity;
  for (let i = 0, { length } = points; i < length; i += 3) {
    const x = points[i];
    const y = points[i + 1];
    const z = points[i + 2];
    // A point inside the box so far is finite, so most points need no other test.
    if (x >= minX && x <= maxX && y >= minY && y <= maxY && z >= minZ && z <= maxZ) continue;
    if (!Number.isFinite(x + y + z)) for (let k = i; k < i + 3; k++) checkFinite(subject, `points[${k}]`, points[k]);
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
    if (z < minZ) minZ = z;
    if (z > maxZ) maxZ = z;
  }
  return { min: { x: minX, y: minY, z: minZ }, max: { x: maxX, y: maxY, z: maxZ } };
}

/** Tests whether unvalidated data equals a validated copy: an array, a record of arrays, or an item of one. */
export function equalsCopy(given: unknown, copy: unknown): boolean {
  if (given === copy) return true;
  if (typeof given !== 'object' || typeof copy !== 'object' || !given || !copy) return false;
  if (copy instanceof SharedObject) return false;
  if (ArrayBuffer.isView(copy)) return equalsNumbers(given as ArrayLike<unknown>, copy as FloatArray);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  return (
    entries.length === Object.keys(copy).length &&
    entries.every(([key, value]) => equalsCopy(value, copy[key as keyof object]))
  );
}

function equalsNumbers(given: ArrayLike<unknown>, copy: FloatArray): boolean {
  if (given.length !== copy.length) return false;
  for (let i = 0, { length } = copy; i < length; i++) if (given[i] !== copy[i]) return false;
  return true;
}
