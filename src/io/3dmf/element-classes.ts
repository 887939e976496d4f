/** The registry of custom classes, which save the entries of an object's `elements` in a metafile. */
import { checkObject, checkString, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { SharedObject } from '../../scene/object.js';
import { codecByLabel } from './codecs/index.js';
import { isLabel, isStructural } from './text/labels.js';

/**
 * The types of number that an element may have, besides those of 64 bits.
 *
 * @category Custom elements
 */
export type NumberType = 'uint8' | 'int8' | 'uint16' | 'int16' | 'uint32' | 'int32' | 'float32' | 'float64';

/**
 * Receives the data of an element. The same calls serve text and binary files.
 *
 * @category Custom elements
 */
export interface ElementWriter {
  /** Writes a number, which must be finite and fit the type. */
  number(type: NumberType, value: number): void;
  /** Writes a 64-bit integer, which must fit the type. */
  bigint(type: 'uint64' | 'int64', value: bigint): void;
  /** Writes a string in UTF-8. */
  string(value: string): void;
  /** Writes raw bytes, with no length and no padding. */
  bytes(value: Uint8Array): void;
  /** Adds a sub-object, which may be shared. Sub-objects are stored after all the other data. */
  object(value: SharedObject): void;
}

/**
 * Returns the data of an element in the order in which it was written. Reading past the end of the data skips the
 * element with a warning.
 *
 * @category Custom elements
 */
export interface ElementReader {
  /** Whether any data is left, not counting sub-objects. */
  readonly hasData: boolean;
  /** Whether any sub-objects are left. */
  readonly hasObjects: boolean;
  /** Reads a number of the type that was written. */
  number(type: NumberType): number;
  /** Reads a 64-bit integer. */
  bigint(type: 'uint64' | 'int64'): bigint;
  /** Reads a string. */
  string(): string;
  /** Reads `length` raw bytes into a new array. */
  bytes(length: number): Uint8Array;
  /** Returns the next sub-object. */
  object(): SharedObject;
}

/**
 * How one kind of custom element, or custom attribute, is saved.
 *
 * @category Custom elements
 */
export interface ElementClass<T = unknown> {
  /** The element's key in `elements` and its label in a file, by convention `Company:Class`. */
  readonly name: string;
  /** Writes the element's data. */
  write(value: T, writer: ElementWriter): void;
  /** Reads back the data that `write` wrote, and returns the element. */
  read(reader: ElementReader): T;
}

const classes = /* @__PURE__ */ new Map<string, ElementClass>();

/** Returns the class that is registered under a name, ignoring letter case. */
export function findElementClass(name: string): ElementClass | null {
  return classes.get(name.toLowerCase()) ?? null;
}

/**
 * Registers a class, so that elements with its name are written to metafiles and read from them. Returns a function
 * that unregisters the class.
 *
 * @throws If the name is taken, or could not be a label in a text file.
 * @example
 * registerElementClass<number>({
 *   name: 'Acme:Mass',
 *   write: (mass, writer) => writer.number('float32', mass),
 *   read: (reader) => reader.number('float32'),
 * });
 * model.elements.set('Acme:Mass', 2.5);
 * @category Custom elements
 */
export function registerElementClass<T>(definition: ElementClass<T>): () => void {
  const subject = 'registerElementClass';
  const name = checkString(subject, 'name', checkObject(subject, 'definition', definition).name);
  if (!isLabel(name)) {
    const rule = 'start with a letter, and have at most 128 characters, none of them ( ) # " or a blank after a colon';
    fail('invalid-value', subject, `name = ${show(name)}; it must ${rule}`);
  }
  if (isStructural(name) || codecByLabel(name) || findElementClass(name)) {
    fail('invalid-value', subject, `name = ${show(name)} is taken; it must be new`);
  }
  for (const key of ['write', 'read'] as const) {
    if (typeof definition[key] !== 'function') {
      fail('invalid-value', subject, `${key} is ${show(definition[key])}; it must be a function`);
    }
  }
  const key = name.toLowerCase();
  classes.set(key, definition);
  return () => {
    if (classes.get(key) === definition) classes.delete(key);
  };
}
