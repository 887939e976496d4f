/**
 * The contract between the 3DMF reader and writer and the codecs, each of which handles one class of the format.
 *
 * A file is a tree of chunks. A container holds a root chunk and then the root's sub-objects. A sub-object is either an
 * object of the scene, such as an attribute set, or a part: a chunk that only adds data to its owner, such as the
 * `Caps` of a cone. See Apple's "3D Metafile Reference" for QuickDraw 3D 1.5.
 */
import type { SharedObject } from '../../scene/object.js';
import type { Endian } from '../../scene/images/pixmap.js';
import type { Fields } from './fields.js';
import type { Output } from './write/output.js';
import type { FileWarningCode } from './read/report.js';

/** The constructor of a class, which may be abstract. */
export type Class<T> = { prototype: T } & (abstract new (...args: never[]) => unknown);

/** Visits the fields of an object in order. `data` is given when writing, and the result is used when reading. */
export type Layout<Data> = (io: Fields, data?: Data) => Data;

/** Describes one class of the format. A class whose codec is not an {@link ObjectCodec} is usually a part. */
export interface Codec<Data = void> {
  /**
   * The four-character code in a binary file, or its number. A custom class has `null`, as each file assigns its tag.
   */
  readonly tag: string | number | null;
  /** The name of the class in a text file. */
  readonly label: string;
  /** Other spellings, which are read but not written. */
  readonly otherTags?: readonly string[];
  readonly otherLabels?: readonly string[];
  /** The tag and the label by which Quesa knows the class, if they differ. They are read too. */
  readonly quesaTag?: string;
  readonly quesaLabel?: string;
  /**
   * The dialect in which a text file has numbers in place of keywords. Quesa reads a keyword of such a class as 0. A
   * class that Apple never defined has numbers in both.
   */
  readonly numericIn?: 'quesa' | 'both';
  /** Whether the data may contain strings, inside which a text file may have parentheses. */
  readonly hasStrings?: boolean;
  /** Whether the class has no effect in this library and is kept as a `StoredObject`. */
  readonly isStored?: boolean;
  /** Whether the layout depends on counts that are stored in the owner. */
  readonly needsOwner?: boolean;
  /** The {@link Layout} of the chunk's data. */
  fields(io: Fields, data?: Data): Data;
}

/** A codec for a class that corresponds to an object of the scene. */
export interface ObjectCodec<Data, Value extends SharedObject> extends Codec<Data> {
  /** The library class whose instances this codec writes. */
  readonly type?: Class<Value>;
  /** Creates the object from its data, and takes from `chunk` the sub-objects that it understands. */
  decode(data: Data, chunk: Chunk): SharedObject;
  /** Returns the data and sub-objects to write, or `null` to omit the object. `warn` reports what is lost. */
  encode?(object: Value, warn: (cause: string) => void, file: OutputFile): Encoded<Data> | null;
}

/** The file that is being written. */
export interface OutputFile {
  readonly output: Output;
  readonly byteOrder: Endian;
  /** Returns the tag of a custom class in this file. A new class gets the `preferred` tag if that is free. */
  customTag(name: string | number, preferred?: number): number;
  /** Returns the sub-object for a custom element. If the element cannot be saved, this warns and returns `null`. */
  element(name: string, value: unknown): SubObject;
  warn(cause: string): void;
}

/** A codec of either kind, with its data type erased. */
export type AnyCodec = Codec<unknown> & Partial<ObjectCodec<unknown, SharedObject>>;

/** The fields and the sub-objects that are written for an object. */
export interface Encoded<Data = unknown> {
  readonly data: Data;
  readonly subObjects?: readonly SubObject[];
}

/** A chunk that is ready to be written. */
export interface OutputChunk<Data = unknown> extends Encoded<Data> {
  readonly codec: Codec<Data>;
}

/** A sub-object to write. Falsy entries are skipped, so that a list can contain conditional expressions. */
export type SubObject = OutputChunk | SharedObject | null | undefined | false;

export function outputChunk<Data>(codec: Codec<Data>, data: Data, subObjects?: readonly SubObject[]): OutputChunk {
  return { codec, data, subObjects };
}

/** The layout of a class with no data. */
export function noFields(): void {}

/**
 * A chunk that is being read, with the sub-objects of its container. A codec "takes" each sub-object that it uses, and
 * the reader warns of any that remain.
 */
export interface Chunk {
  /** The codec is `null` for a custom or unknown class, and for a resolved reference. */
  readonly codec: AnyCodec | null;
  readonly children: readonly Chunk[];
  /** The decoded scene object, or `null` for a part or a damaged chunk. */
  readonly value: SharedObject | null;
  /** Whether the chunk was skipped with a warning. */
  readonly isDamaged: boolean;
  /** The version of the file, such as 1.6. */
  readonly version: number;
  /** Whether the owner has used this chunk. */
  isTaken: boolean;

  /** Reads the chunk's fields. If they are damaged, this warns and returns `undefined`. */
  read<Data>(layout: Layout<Data>): Data | undefined;
  /** Runs `work`. If that throws a `QD3DError`, this marks the chunk as damaged, warns and returns `undefined`. */
  attempt<T>(work: () => T): T | undefined;
  warn(cause: string, code?: FileWarningCode): void;

  /** Reads the chunk as a custom element, with its registered class if it has one. Returns `null` for other chunks. */
  asElement(): { name: string; value: unknown } | null;

  /** Takes the first sub-object that is an instance of `type`. */
  takeObject<T>(type: Class<T>): T | null;
  /** Takes the first part of a class. */
  takePart(codec: Codec<unknown>): Chunk | undefined;
  /** Takes all the parts of a class. */
  takeParts(codec: Codec<unknown>): Chunk[];
  /** Takes the first part of a class, and reads it. */
  takeData<Data>(codec: Codec<Data>): Data | undefined;
}
