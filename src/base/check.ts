/**
 * Checks for values that come from users. Each takes a `subject`, which is the function or class that was called, and
 * the name of the `field`, and puts both in its error. It returns the checked value, as a copy where it says so.
 */
import { fail } from './errors.js';
import { intendedField } from './spelling.js';
import type { BoundingBox, ColorARGB, ColorRGB, Matrix4, Point2D, Point3D, Vector3D } from './types.js';

/** Describes any value briefly, for an error message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  const name: string = value.constructor?.name ?? 'Object';
  return `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name === 'Object' || name === 'Array' ? name.toLowerCase() : name}`;
}

/** Checks that a value is an object and not `null`. */
export function checkObject<T>(subject: string, field: string, value: T): NonNullable<T> {
  if (typeof value !== 'object' || value === null) {
    fail('invalid-value', subject, `${field} is ${show(value)}; it must be an object`);
  }
  return value;
}

/** Describes a field that is not among the `known` ones, and names the one that was probably meant. */
export function describeUnknownField(field: string, key: string, record: object, known: readonly string[]): string {
  const intended = intendedField(key, record, known);
  const guess = intended ? `; did you mean ${intended}?` : '';
  return `${field} has ${show(key)}; its fields are ${known.join(', ')}${guess}`;
}

/**
 * Checks that an object sets only the `known` fields, because a misspelt option would otherwise be ignored silently.
 */
export function checkKeys<T>(subject: string, field: string, value: T, known: readonly string[]): NonNullable<T> {
  const record = checkObject(subject, field, value);
  for (const key of Object.keys(record) as (keyof T & string)[]) {
    if (known.includes(key) || record[key] == null) continue;
    fail('invalid-value', subject, describeUnknownField(field, key, record, known));
  }
  return record;
}

/** Checks that a value is a function or `null`. */
export function checkCallback<T>(subject: string, field: string, value: T | null): T | null {
  if (value !== null && typeof value !== 'function') {
    fail('invalid-value', subject, `${field} is ${show(value)}; it must be a function or null`);
  }
  return value;
}

/** Checks that a value is an array or a typed array. It is not copied. */
export function checkList<T extends ArrayLike<unknown>>(subject: string, field: string, value: T | undefined): T {
  if (!Array.isArray(value) && !(ArrayBuffer.isView(value) && 'length' in value)) {
    fail('invalid-value', subject, `${field} is ${show(value)}; it must be an array`);
  }
  return value as T;
}

/** Checks that a list has at least `minLength` items, and returns the results of checking each with `check`. */
export function checkItems<T, R>(
  subject: string,
  field: string,
  items: readonly T[],
  minLength: number,
  check: (subject: string, field: string, item: T) => R,
): R[] {
  if (checkList(subject, field, items).length < minLength) {
    fail('invalid-count', subject, `${field} has ${items.length} items; it must have at least ${minLength}`);
  }
  return Array.from(items, (item, i) => check(subject, `${field}[${i}]`, item));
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

/** Checks that a value is a finite number from `min` to `max`, inclusive. */
export function checkRange(subject: string, field: string, value: unknown, min: number, max = Infinity): number {
  const number = checkFinite(subject, field, value);
  if (number < min || number > max) {
    fail('out-of-range', subject, `${field} = ${number}; it must be ${describeRange(min, max)}`);
  }
  return number;
}

/** Checks that a value is an integer from `min` to `max`, inclusive. */
export function checkInteger(subject: string, field: string, value: unknown, min: number, max = Infinity): number {
  if (!Number.isInteger(value) || (value as number) < min || (value as number) > max) {
    fail('out-of-range', subject, `${field} = ${show(value)}; it must be a whole number, ${describeRange(min, max)}`);
  }
  return value as number;
}

/** Checks that a value is an index into a list of the given length. */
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

/**
 * Copies the named members of a record, each of which must be a finite number. An array may stand for the record, with
 * the members in order.
 */
export function checkNumbers<K extends string>(
  subject: string,
  field: string,
  value: unknown,
  keys: readonly K[],
): Record<K, number> {
  if (typeof value !== 'object' || value === null) {
    fail('invalid-value', subject, `${field} is ${show(value)}; it must be an object, { ${keys.join(', ')} }`);
  }
  const isArray = Array.isArray(value) || ArrayBuffer.isView(value);
  const list = isArray && !(keys[0] in value) ? checkFloats(subject, field, value, keys.length) : null;
  const copy = {} as Record<K, number>;
  keys.forEach((key, i) => {
    copy[key] = list ? list[i] : checkFinite(subject, `${field}.${key}`, (value as Record<K, unknown>)[key]);
  });
  return copy;
}

export function checkPoint2D(subject: string, field: string, value: unknown): Point2D {
  return checkNumbers(subject, field, value, ['x', 'y']);
}

/** Copies a point or vector with finite coordinates. */
export function checkPoint(subject: string, field: string, value: unknown): Point3D {
  const { x, y, z } = (value ?? {}) as Point3D;
  // The fast path avoids building the members' names, which only an error message needs.
  const allFinite = Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z);
  return allFinite ? { x, y, z } : checkNumbers(subject, field, value, ['x', 'y', 'z']);
}

/** Copies a vector that must not be zero. It is not normalised. */
export function checkDirection(subject: string, field: string, value: unknown): Vector3D {
  const vector = checkPoint(subject, field, value);
  if (vector.x === 0 && vector.y === 0 && vector.z === 0) {
    fail('degenerate', subject, `${field} is (0, 0, 0); it must have a direction`);
  }
  return vector;
}

/** Copies a box. It does not check that `min` is below `max`. */
export function checkBox(subject: string, field: string, value: unknown): BoundingBox {
  const { min, max } = checkObject(subject, field, value) as BoundingBox;
  return { min: checkPoint(subject, `${field}.min`, min), max: checkPoint(subject, `${field}.max`, max) };
}

/** Copies a colour with finite components, which may lie outside 0 to 1. */
export function checkColor(subject: string, field: string, value: unknown): ColorRGB {
  const { r, g, b } = (value ?? {}) as ColorRGB;
  const allFinite = Number.isFinite(r) && Number.isFinite(g) && Number.isFinite(b);
  return allFinite ? { r, g, b } : checkNumbers(subject, field, value, ['r', 'g', 'b']);
}

/** Whether a field holds an opacity other than 1, under one of the usual names. */
export function isOpacityField(key: string, value: unknown): boolean {
  return (key === 'a' || key === 'alpha' || key === 'opacity') && value != null && value !== 1;
}

/** Copies a colour with an opacity, `a`, which defaults to 1. */
export function checkColorARGB(subject: string, field: string, value: unknown): ColorARGB {
  const color = checkColor(subject, field, value);
  for (const [key, given] of Object.entries(value as object)) {
    if (key === 'a' || !isOpacityField(key, given) || 'a' in (value as object)) continue;
    fail('invalid-value', subject, `${field} has ${show(key)}; its opacity is named a`);
  }
  return { a: checkFinite(subject, `${field}.a`, (value as ColorARGB).a ?? 1), ...color };
}

/** Copies a list of finite numbers. If `length` is given, the list must have that length. */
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

/** Copies a 4 × 4 matrix of finite numbers. */
export function checkMatrix(subject: string, field: string, value: unknown): Matrix4 {
  return checkFloats(subject, field, value, 16);
}
