/** How one class of a metafile is laid out, and what it stands for in a scene. */
import type { SharedObject } from '../../scene/object.js';
import type { Endian } from '../../scene/images/pixmap.js';
import type { Fields } from './fields.js';
import type { Output } from './write/output.js';
import type { FileWarningCode } from './read/report.js';

/** A class of the library, or an abstract one. */
export type Class<T> = { prototype: T } & (abstract new (...args: never[]) => unknown);

/** Visits the fields of an object in order. `data` is given when writing, and the result is used when reading. */
export type Layout<Data> = (io: Fields, data?: Data) => Data;

/** A class of the format. One that is no more than this is a part of the object that holds it, like `Caps`. */
export interface Codec<Data = void> {
  /** Four characters or their number; `null` for a custom class, which a binary file announces by its label. */
  readonly tag: string | number | null;
  readonly label: string;
  /** Other spellings, which are read but not written. */
  readonly otherTags?: readonly string[];
  readonly otherLabels?: readonly string[];
  /** Set if its data may have strings, which in text may hold parentheses. */
  readonly hasStrings?: boolean;
  /** Set if it is no part of another object, and is kept as a `StoredObject`. */
  readonly isStored?: boolean;
  /** Set if it cannot be read without the counts of the object that holds it. */
  readonly needsOwner?: boolean;
  fields(io: Fields, data?: Data): Data;
}

/** A class that stands for an object of the library. */
export interface ObjectCodec<Data, Value extends SharedObject> extends Codec<Data> {
  /** The class that is written with it. */
  readonly type?: Class<Value>;
  /** Makes the object from its data, and takes the sub-objects that it understands from `chunk`. */
  build(data: Data, chunk: Chunk): SharedObject;
  /** The reverse. `warn` reports what the format cannot hold; with `null` the object is left out. */
  split?(object: Value, warn: (cause: string) => void, file: Destination): Content<Data> | null;
}

/** The file that is being written. */
export interface Destination {
  readonly output: Output;
  readonly byteOrder: Endian;
  /** The tag of a custom class in this file: the `wanted` one, if that is free. */
  customTag(name: string | number, wanted?: number): number;
  /** The part for a custom element, or `null` and a warning if it cannot be saved. */
  element(name: string, value: unknown): Part;
  warn(cause: string): void;
}

/** Any codec. */
export type AnyCodec = Codec<unknown> & Partial<ObjectCodec<unknown, SharedObject>>;

/** What is written for an object: its fields, then its sub-objects, of which those that are falsy are left out. */
export interface Content<Data = unknown> {
  readonly data: Data;
  readonly parts?: readonly Part[];
}

/** Content that is not an object of the library. */
export interface Piece<Data = unknown> extends Content<Data> {
  readonly codec: Codec<Data>;
}

export type Part = Piece | SharedObject | null | undefined | false;

export function piece<Data>(codec: Codec<Data>, data: Data, parts?: readonly Part[]): Piece {
  return { codec, data, parts };
}

/** The layout of a class with no data. */
export function noFields(): void {}

/** An object of a file that is being read, with the sub-objects of its container. Whatever is not taken is reported. */
export interface Chunk {
  /** `null` for a custom or unknown class, and for a reference. */
  readonly codec: AnyCodec | null;
  readonly children: readonly Chunk[];
  /** The object of the library that it stands for; `null` for a part, and for a damaged object. */
  readonly value: SharedObject | null;
  /** Whether it was skipped, with a warning. */
  readonly isDamaged: boolean;
  /** The version of the file, such as 1.6. */
  readonly version: number;
  isTaken: boolean;

  /** Reads its fields. Damage gives `undefined` and a warning. */
  read<Data>(layout: Layout<Data>): Data | undefined;
  /** The result of `work`, or `undefined` and a warning if that refuses this chunk's data. */
  attempt<T>(work: () => T): T | undefined;
  warn(cause: string, code?: FileWarningCode): void;

  /** The custom element that it is, read by its class if that is registered; `null` if it is none. */
  asElement(): { name: string; value: unknown } | null;

  /** Takes the first sub-object of a class of the library. */
  object<T>(type: Class<T>): T | null;
  /** Takes the first part of a class. */
  part(codec: Codec<unknown>): Chunk | undefined;
  /** Takes all the parts of a class. */
  parts(codec: Codec<unknown>): Chunk[];
  /** Takes the first part of a class, and reads it. */
  data<Data>(codec: Codec<Data>): Data | undefined;
}
