/** Walks over validated data: records, arrays and typed arrays, with shared objects among the leaves. */
import { checkKeys } from '../base/check.js';
import { SharedObject, type CopyOf } from './object.js';

export function isPlainRecord(value: object): value is Record<string, unknown> {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/**
 * Returns `data`, which was parsed from `input` and has every field, unless `input` sets a field that it lacks. A
 * vector may come with more, such as a control point's `w`.
 */
export function checkAllUsed<Data>(subject: string, input: unknown, data: Data): Data {
  const isRecord = (value: unknown): value is object => typeof value === 'object' && !!value && isPlainRecord(value);
  if (isRecord(input) && isRecord(data) && !('x' in data)) checkKeys(subject, 'data', input, Object.keys(data));
  return data;
}

/** A deep copy. Shared objects pass through `copyOf`, or stay themselves; other class instances are immutable. */
export function cloneData<T>(value: T, copyOf?: CopyOf): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => cloneData(item, copyOf)) as T;
  // A Node Buffer's own `slice` does not copy.
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value) as T;
  if (value instanceof SharedObject) return copyOf ? copyOf(value) : value;
  if (!isPlainRecord(value)) return value;
  const copy: Record<string, unknown> = {};
  for (const key in value) copy[key] = cloneData(value[key], copyOf);
  return copy as T;
}

/** Appends the shared objects in `value` to `found`, and returns that. */
export function referencesIn(value: unknown, found: SharedObject[] = []): SharedObject[] {
  if (typeof value !== 'object' || value === null) return found;
  if (value instanceof SharedObject) found.push(value);
  else if (Array.isArray(value)) for (const item of value) referencesIn(item, found);
  else if (isPlainRecord(value)) for (const key in value) referencesIn(value[key], found);
  return found;
}
