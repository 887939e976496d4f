/**
 * Checks for values that come from users. Each takes the subject and the field to name in its error, and returns
 * the value, as a fresh copy if it is an object.
 */
import { fail } from './errors.js';
import type { BoundingBox, ColorARGB, ColorRGB, Matrix4, Point2D, Point3D, Vector3D } from './types.js';

/** A short, safe description of any value, for an error message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  const name: string = value.constructor?.name ?? 'Object';
  return `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name === 'Object' || name === 'Array' ? name.toLowerCase() : name}`;
}

export function checkObject<T>(subject: string, field: string, value: T): NonNullable<T> {
  if (typeof value !== 'object' || value === null) {
    fail('invalid-value', subject, `${field} is ${show(value)}; it must be an object`);
  }
  return value;
}

/** An object that sets no field but those that are `known`, since a misspelt one would quietly do nothing. */
export function checkKeys<T>(subject: string, field: string, value: T, known: readonly string[]): NonNullable<T> {
  const record = checkObject(subject, field, value);
  for (const key of Object.keys(record) as (keyof T & string)[]) {
    if (known.includes(key) || record[key] == null) continue;
    fail('invalid-value', subject, `${field} has ${show(key)}; its fields are ${known.join(', ')}`);
  }
  return record;
}

export function checkCallback<T>(subject: string, field: string, value: T | null): T | null {
  if (value !== null && typeof value !== 'function') {
    fail('invalid-value', subject, `${field} is ${show(value)}; it must be a function or null`);
  }
  return value;
}

/** Accepts an array or a typed array, and does not copy it. */
export function checkList<T extends ArrayLike<unknown>>(subject: string, field: string, value: T | undefined): T {
  if (!Array.isArray(value) && !(ArrayBuffer.isView(value) && 'length' in value)) {
    fail('invalid-value', subject, `${field} is ${show(value)}; it must be an array`);
  }
  return value as T;
}

export function checkFinite(subject: string, field: string, value: unknown): number {
  if (!Number.isFinite(value)) fail('not-finite', subject, `${field} = ${show(value)}; it must be a finite number`);
  return value as number;
}

export function checkPositive(subject: string, field: string, value: unknown): number {
  const number = checkFinite(subject, field, value);
  if (number <= 0) fail('out-of-range', subject, `${field} = ${number}; it must be above 0`);
  return number;
}

function describeRange(min: number, max: number): string {
  return max === Infinity ? `at least ${min}` : `from ${min} to ${max}`;
}

export function checkRange(subject: string, field: string, value: unknown, min: number, max = Infinity): number {
  const number = checkFinite(subject, field, value);
  if (number < min || number > max) {
    fail('out-of-range', subject, `${field} = ${number}; it must be ${describeRange(min, max)}`);
  }
  return number;
}

export function checkInteger(subject: string, field: string, value: unknown, min: number, max = Infinity): number {
  if (!Number.isInteger(value) || (value as number) < min || (value as number) > max) {
    fail('out-of-range', subject, `${field} = ${show(value)}; it must be a whole number, ${describeRange(min, max)}`);
  }
  return value as number;
}

export function checkIndex(subject: string, field: string, value: unknown, length: number): number {
  if (length === 0) fail('out-of-range', subject, `${field} = ${show(value)}, but the list is empty`);
  return checkInteger(subject, field, value, 0, length - 1);
}

export function checkChoice<T>(subject: string, field: string, value: unknown, choices: readonly T[]): T {
  if (!choices.includes(value as T)) {
    fail('invalid-value', subject, `${field} = ${show(value)}; it must be one of ${choices.map(show).join(', ')}`);
  }
  return value as T;
}

export function checkBoolean(subject: string, field: string, value: unknown): boolean {
  if (typeof value !== 'boolean') fail('invalid-value', subject, `${field} = ${show(value)}; it must be true or false`);
  return value;
}

export function checkString(subject: string, field: string, value: unknown): string {
  if (typeof value !== 'string') fail('invalid-value', subject, `${field} = ${show(value)}; it must be a string`);
  return value;
}

/** Copies the named members of a record, each of which must be a finite number. */
export function checkNumbers<K extends string>(
  subject: string,
  field: string,
  value: unknown,
  keys: readonly K[],
): Record<K, number> {
  const source = checkObject(subject, field, value) as Record<K, unknown>;
  const copy = {} as Record<K, number>;
  for (const key of keys) copy[key] = checkFinite(subject, `${field}.${key}`, source[key]);
  return copy;
}

export function checkPoint2D(subject: string, field: string, value: unknown): Point2D {
  return checkNumbers(subject, field, value, ['x', 'y']);
}

export function checkPoint(subject: string, field: string, value: unknown): Point3D {
  const { x, y, z } = checkObject(subject, field, value) as Point3D;
  // The names of the members are built only on the way to an error.
  const sound = Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z);
  return sound ? { x, y, z } : checkNumbers(subject, field, value, ['x', 'y', 'z']);
}

/** A vector that is not zero. It is returned at its own length. */
export function checkDirection(subject: string, field: string, value: unknown): Vector3D {
  const vector = checkPoint(subject, field, value);
  if (vector.x === 0 && vector.y === 0 && vector.z === 0) {
    fail('degenerate', subject, `${field} is (0, 0, 0); it must have a direction`);
  }
  return vector;
}

/** Copies the corners of a box, in whatever order they are. */
export function checkBox(subject: string, field: string, value: unknown): BoundingBox {
  const { min, max } = checkObject(subject, field, value) as BoundingBox;
  return { min: checkPoint(subject, `${field}.min`, min), max: checkPoint(subject, `${field}.max`, max) };
}

export function checkColor(subject: string, field: string, value: unknown): ColorRGB {
  const { r, g, b } = checkObject(subject, field, value) as ColorRGB;
  const sound = Number.isFinite(r) && Number.isFinite(g) && Number.isFinite(b);
  return sound ? { r, g, b } : checkNumbers(subject, field, value, ['r', 'g', 'b']);
}

/** A colour whose `a` is 1 if it is left out. */
export function checkColorARGB(subject: string, field: string, value: unknown): ColorARGB {
  const color = checkColor(subject, field, value);
  return { a: checkFinite(subject, `${field}.a`, (value as ColorARGB).a ?? 1), ...color };
}

/** Copies a list of finite numbers, of exactly `length` if that is given. */
export function checkFloats(subject: string, field: string, value: unknown, length?: number): Float64Array {
  const list = checkList(subject, field, value as ArrayLike<number>);
  if (length !== undefined && list.length !== length) {
    fail('invalid-count', subject, `${field} has ${list.length} numbers; it must have ${length}`);
  }
  const copy = new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) {
    copy[i] = Number.isFinite(list[i]) ? list[i] : checkFinite(subject, `${field}[${i}]`, list[i]);
  }
  return copy;
}

export function checkMatrix(subject: string, field: string, value: unknown): Matrix4 {
  return checkFloats(subject, field, value, 16);
}
