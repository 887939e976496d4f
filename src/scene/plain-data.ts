/**
 * Recursive operations on validated data: trees of records, arrays and typed arrays, whose leaves may be shared
 * objects.
 */
import { checkKeys } from '../base/check.js';
import { checkExtraFields, isPlainRecord } from '../base/extra-fields.js';
import { SharedObject, type CopyOf } from './object.js';

/** Vectors may have further fields, so that a control point with its `w` can be passed as one. */
const hasFixedFields = (data: unknown): data is Record<string, unknown> => isPlainRecord(data) && !('x' in data);

/** Compares each record inside `input` with its parsed form in `data`, at any depth. */
function checkNestedFields(subject: string, prefix: string, input: unknown, data: object): void {
  for (const key in data) {
    const parsed: unknown = data[key as keyof object];
    if (typeof parsed !== 'object' || !(hasFixedFields(parsed) || Array.isArray(parsed))) continue;
    const given = (input as Record<string, { a?: unknown } | undefined>)[key];
    if (given == null) continue;
    const field = Array.isArray(data) ? `${prefix}[${key}]` : prefix ? `${prefix}.${key}` : key;
    // An opaque `ColorARGB` may stand for a `ColorRGB`.
    const fields = { known: Object.keys(parsed), ignored: given.a === 1 ? ['a'] : [] };
    if (isPlainRecord(given)) checkExtraFields(subject, field, given, fields);
    checkNestedFields(subject, field, given, parsed);
  }
}

/**
 * Checks `input` for fields that its parsed form `data` lacks, and returns `data`. Such a field is refused at the top
 * level. Deeper down, `checkExtraFields` decides.
 */
export function checkNoUnknownFields<Data>(subject: string, input: unknown, data: Data): Data {
  if (!hasFixedFields(data)) return data;
  if (isPlainRecord(input)) checkKeys(subject, 'data', input, Object.keys(data));
  checkNestedFields(subject, '', input, data);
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
