/** Custom classes, whose data is saved with the objects that have it among their `elements`. */
import { checkObject, checkString, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { SharedObject } from '../../scene/object.js';
import { codecByLabel } from './codecs/index.js';
import { isLabel, isStructural } from './text/labels.js';

/** The types of number that an element may have, besides those of 64 bits. */
export type NumberType = 'uint8' | 'int8' | 'uint16' | 'int16' | 'uint32' | 'int32' | 'float32' | 'float64';

/** Takes the data of an element, for a text or a binary file. */
export interface ElementWriter {
  number(type: NumberType, value: number): void;
  bigint(type: 'uint64' | 'int64', value: bigint): void;
  string(value: string): void;
  /** Writes no length and no padding. */
  bytes(value: Uint8Array): void;
  /** Adds a sub-object. These follow all the other data, and may be shared. */
  object(value: SharedObject): void;
}

/** Gives back the data of an element, in the order in which it was written. Reading past its end skips the element. */
export interface ElementReader {
  /** Whether any data is left, not counting sub-objects. */
  readonly hasData: boolean;
  /** Whether any sub-objects are left. */
  readonly hasObjects: boolean;
  number(type: NumberType): number;
  bigint(type: 'uint64' | 'int64'): bigint;
  string(): string;
  bytes(length: number): Uint8Array;
  object(): SharedObject;
}

/** How one kind of custom element, or custom attribute, is saved. */
export interface ElementClass<T = unknown> {
  /** Its key in `elements`, and its label in a file. By custom it is `Company:Class`. */
  readonly name: string;
  write(value: T, writer: ElementWriter): void;
  read(reader: ElementReader): T;
}

const classes = /* @__PURE__ */ new Map<string, ElementClass>();

/** The class that is registered under a name, in any letter case. */
export function elementClass(name: string): ElementClass | null {
  return classes.get(name.toLowerCase()) ?? null;
}

/**
 * Has the elements of a name saved in metafiles, and read from them. Returns a function that undoes this.
 *
 * @throws If the name is taken, or could not be a label in a text file.
 */
export function registerElementClass<T>(definition: ElementClass<T>): () => void {
  const subject = 'registerElementClass';
  const name = checkString(subject, 'name', checkObject(subject, 'definition', definition).name);
  if (!isLabel(name)) {
    const rule = 'start with a letter, and have at most 128 characters, none of them ( ) # " or a blank after a colon';
    fail('invalid-value', subject, `name = ${show(name)}; it must ${rule}`);
  }
  if (isStructural(name) || codecByLabel(name) || elementClass(name)) {
    fail('invalid-value', subject, `name = ${show(name)} is taken; it must be new`);
  }
  for (const key of ['write', 'read'] as const) {
    if (typeof definition[key] !== 'function') {
      fail('invalid-value', subject, `${key} is ${show(definition[key])}; it must be a function`);
    }
  }
  const key = name.toLowerCase();
  classes.set(key, definition);
  return () => void (classes.get(key) === definition && classes.delete(key));
}
