/**
 * Recursive operations on validated data: trees of records, arrays and typed arrays, whose leaves may be shared
 * objects.
 */
import { checkKeys } from '../base/check.js';
import { SharedObject, type CopyOf } from './object.js';

/** Returns whether `value` is an object literal, as opposed to an instance of a class. */
export function isPlainRecord(value: object): value is Record<string, unknown> {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/**
 * Throws if `input` sets a field that its parsed form `data` lacks, which usually means a misspelling, and otherwise
 * returns `data`. Vectors are exempt, so that a control point with its `w` can be passed as one.
 */
export function checkNoUnknownFields<Data>(subject: string, input: unknown, data: Data): Data {
  const isRecord = (value: unknown): value is object => typeof value === 'object' && !!value && isPlainRecord(value);
  if (isRecord(input) && isRecord(data) && !('x' in data)) checkKeys(subject, 'data', input, Object.keys(data));
  return data;
}

/**
 * Returns a deep copy. A shared object is replaced by its `copyOf`, or is kept if that is not given. Instances of other
 * classes are immutable, and are kept.
 */
export function cloneData<T>(value: T, copyOf?: CopyOf): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => cloneData(item, copyOf)) as T;
  // The `slice` method of a Node Buffer returns a view, so the typed array's method is called instead.
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value) as T;
  if (value instanceof SharedObject) return copyOf ? copyOf(value) : value;
  if (!isPlainRecord(value)) return value;
  const copy: Record<string, unknown> = {};
  for (const key in value) copy[key] = cloneData(value[key], copyOf);
  return copy as T;
}

/** Appends the shared objects in `value` to `found`, and returns `found`. */
export function referencesIn(value: unknown, found: SharedObject[] = []): SharedObject[] {
  if (typeof value !== 'object' || value === null) return found;
  if (value instanceof SharedObject) found.push(value);
  else if (Array.isArray(value)) for (const item of value) referencesIn(item, found);
  else if (isPlainRecord(value)) for (const key in value) referencesIn(value[key], found);
  return found;
}
