/**
 * The check for unknown fields in records that may carry a program's own data besides the library's. A field that would
 * have changed the result is refused. Any other is ignored, with a warning. `checkKeys` is the strict counterpart.
 */
import { checkObject, describeUnknownField, show } from './check.js';
import { fail } from './errors.js';
import { intendedField } from './spelling.js';
import { warn } from './warnings.js';

/** Given an unknown field, returns what to write in its place if ignoring it would give a wrong result. */
export type FieldAdvice = (key: string, value: unknown, record: object) => string | undefined;

/** The fields of one type of record. */
export interface RecordFields {
  /** The fields that are read. */
  readonly known: readonly string[];
  /** Fields that the library's own objects have, so that a copy of one passes without a warning. */
  readonly ignored?: readonly string[];
  readonly advice?: FieldAdvice;
}

/** Returns whether `value` is an object literal, as opposed to an instance of a class. */
export function isPlainRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/**
 * Refuses a misspelt field, or one for which there is advice, and warns of any other unknown field. An instance of a
 * class, such as another library's vector, has fields for its own purposes and draws no warning.
 */
export function checkExtraFields<T>(subject: string, field: string, value: T, fields: RecordFields): NonNullable<T> {
  const record = checkObject(subject, field, value);
  const { known, ignored, advice } = fields;
  for (const key in record) {
    if (known.includes(key) || ignored?.includes(key) || record[key] == null) continue;
    const instead = advice?.(key, record[key], record);
    if (instead) fail('invalid-value', subject, `${field} has ${show(key)}; ${instead}`);
    if (!isPlainRecord(record)) continue;
    if (intendedField(key, record, known))
      fail('invalid-value', subject, describeUnknownField(field, key, record, known));
    // Without the indices, a list of many such records gives one message.
    const anyItem = (name: string): string => name.replace(/\[\d+\]/g, '[]');
    const message = `${anyItem(field)} has ${show(key)}, which is ignored; its fields are ${known.join(', ')}`;
    warn('unknown-field', anyItem(subject), message);
  }
  return record;
}

/**
 * Applies {@link checkExtraFields} to data that arrives thousands of times a frame. It refuses the same fields, but
 * warns of each harmless one only once.
 */
export class RepeatedFieldCheck {
  /**
   * The last known field that was seen at each position of a record. Most records have the same ones. It starts full,
   * because V8 compares strings by reference only where it has never seen `undefined`.
   */
  readonly #known: string[] = new Array(16).fill('');
  readonly #harmless = new Set<string>();

  constructor(
    readonly subject: string,
    readonly fields: RecordFields,
  ) {}

  check<T extends object>(data: T): T {
    let position = 0;
    for (const key in data) {
      if (key !== this.#known[position]) this.#checkField(data, key, position);
      position++;
    }
    return data;
  }

  #checkField(data: object, key: string, position: number): void {
    const { known, ignored, advice } = this.fields;
    const isKnown = known.includes(key) || ignored?.includes(key);
    this.#known[position] = isKnown ? key : '';
    const value = (data as Record<string, unknown>)[key];
    if (isKnown || value == null || (this.#harmless.has(key) && !advice?.(key, value, data))) return;
    checkExtraFields(this.subject, 'data', data, this.fields);
    if (isPlainRecord(data)) this.#harmless.add(key);
  }
}
