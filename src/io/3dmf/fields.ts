/**
 * The data of one object, as a run of fields. A layout calls one method for each field, in order. A reader ignores
 * the value that it is given and returns what the file has; a writer writes the value and returns it. So a single
 * layout serves text and binary, reading and writing.
 */
import type { ColorRGB, Point3D } from '../../base/types.js';
import { MAX_RECORDS } from './limits.js';
import type { FileWarningCode } from './read/report.js';

/** The words that a text file has for the numbers of an enumeration or a bitfield. The first for a number is written. */
export type Words = Readonly<Record<string, number>>;

/** An enumeration, with the library's value for each number. */
export interface Choice<T> {
  readonly words: Words;
  readonly values: readonly T[];
}

/** A place in a file: an offset in binary, a name in text. */
export type Pointer = number | string;

/** The size of an integer in a binary file. */
export type ByteWidth = 1 | 2 | 4;

/** The index that stands for none. */
export const NO_INDEX = 0xffffffff;

const BOOLEAN: Words = { False: 0, True: 1, Off: 0, On: 1 };

export abstract class Fields {
  #records = 0;

  abstract readonly isText: boolean;
  /** Whether more fields follow. A writer writes every optional field. */
  abstract get more(): boolean;
  /** Whether exactly this many 32-bit fields are left, where that tells two layouts apart. Never so for a writer. */
  abstract hasExactly(count: number): boolean;
  /** Whether a field comes before the `size` raw bytes that end the data. Always so for a writer. */
  abstract hasFieldBefore(size: number): boolean;
  /** Refuses a count of values that the rest of the data is too short for. */
  abstract expect(count: number, width?: ByteWidth): void;

  abstract integer(width: ByteWidth, isSigned: boolean, value?: number): number;
  abstract long(isSigned: boolean, value?: bigint): bigint;
  abstract float(value?: number): number;
  abstract double(value?: number): number;
  /** `rows` lines of `columns` numbers. */
  abstract floats(rows: number, columns: number, values?: ArrayLike<number>): Float32Array;
  abstract word(words: Words, value?: number): number;
  abstract flags(words: Words, value?: number): number;
  abstract string(value?: string): string;
  /** Bytes. What a reader returns may be a view of the file. */
  abstract raw(size: number, value?: Uint8Array, isPadded?: boolean): Uint8Array;
  abstract pointer(value?: Pointer): Pointer;
  /** A class: its tag in binary, its label in text. */
  abstract type(value?: Pointer): Pointer;
  /** Ends a line of text. */
  abstract line(): void;
  abstract warn(cause: string, code?: FileWarningCode): void;
  /** Gives up on a file that passes a limit. */
  protected abstract refuse(cause: string): never;

  uint(value?: number): number {
    return this.integer(4, false, value);
  }

  int(value?: number): number {
    return this.integer(4, true, value);
  }

  boolean(value?: boolean): boolean {
    return this.word(BOOLEAN, Number(value)) !== 0;
  }

  choice<T>({ words, values }: Choice<T>, value?: T): T {
    const number = this.word(words, values.indexOf(value as T));
    if (number < values.length) return values[number];
    const word = Object.keys(words).find((key) => words[key] === number);
    const instead = Object.keys(words)[0] ?? 0;
    if (word) this.warn(`${word} is not supported, and is read as ${instead}`, 'replaced');
    else this.warn(`${number} is not one of its choices, and is read as ${instead}`);
    return values[0];
  }

  point(value?: Point3D): Point3D {
    const point = { x: this.float(value?.x), y: this.float(value?.y), z: this.float(value?.z) };
    this.line();
    return point;
  }

  color(value?: ColorRGB): ColorRGB {
    return { r: this.float(value?.r), g: this.float(value?.g), b: this.float(value?.b) };
  }

  /** A count that ends a line. */
  count(value?: number): number {
    const count = this.uint(value);
    this.line();
    return count;
  }

  /** `rows` lines of `columns` unsigned integers. */
  indices(rows: number, columns: number, values?: ArrayLike<number>, width: ByteWidth = 4): Uint32Array {
    this.expect(rows * columns, width);
    const indices = new Uint32Array(rows * columns);
    for (let i = 0; i < indices.length; this.line()) {
      for (const end = i + columns; i < end; i++) indices[i] = this.integer(width, false, values?.[i]);
    }
    return indices;
  }

  /** Counts records that are about to be made against the limit for the file. */
  reserve(count: number): void {
    this.#records += count;
    if (this.#records > MAX_RECORDS) this.refuse(`the file has more vertices and faces than the limit, ${MAX_RECORDS}`);
  }

  /** Visits `count` records, each of at least one field. */
  each(count: number, layout: (index: number) => void): void {
    this.expect(count, 1);
    this.reserve(count);
    for (let i = 0; i < count; i++, this.line()) layout(i);
  }

  /** The same for records that make a list. */
  list<T>(count: number, items: readonly T[] | undefined, layout: (item?: T) => T): T[] {
    const list: T[] = [];
    this.each(count, (i) => list.push(layout(items?.[i])));
    return list;
  }
}
