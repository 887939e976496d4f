/**
 * The data of one chunk, as a sequence of fields. A layout calls one method for each field, in order. A reader ignores
 * the value that it is given and returns the one in the file, whereas a writer writes the given value and returns it. A
 * single layout therefore serves text and binary, reading and writing.
 */
import type { ColorRGB, Point3D } from '../../base/types.js';
import { MAX_RECORDS } from './limits.js';
import type { FileWarningCode } from './read/report.js';

/**
 * The keywords that a text file uses for the numbers of an enumeration or a bitfield. Where several keywords have the
 * same number, the first is written.
 */
export type Keywords = Readonly<Record<string, number>>;

/** An enumeration, with the library's value for each number. */
export interface Enumeration<T> {
  readonly keywords: Keywords;
  readonly values: readonly T[];
}

/** Identifies a chunk or a class: by an offset or a tag in a binary file, and by a name in a text file. */
export type FilePointer = number | string;

/** The size of an integer in a binary file, in bytes. */
export type ByteWidth = 1 | 2 | 4;

/**
 * Whose spelling a file has, where Apple's documents and Quesa's reader disagree.
 *
 * @category 3DMF
 */
export type MetafileDialect = 'apple' | 'quesa';

/** The format's null index. */
export const NO_INDEX = 0xffffffff;

const BOOLEAN: Keywords = { False: 0, True: 1, Off: 0, On: 1 };

export abstract class Fields {
  #recordCount = 0;

  abstract readonly isText: boolean;
  /** The dialect that a writer writes. A reader accepts both. */
  dialect: MetafileDialect = 'apple';
  /** Whether more fields follow. A writer writes every optional field. */
  abstract get hasMore(): boolean;
  /** Whether exactly `count` 32-bit fields remain, which tells two layouts apart. It is false for a writer. */
  abstract hasExactly(count: number): boolean;
  /** Whether another field precedes the `size` raw bytes that end the data. It is true for a writer. */
  abstract hasFieldBefore(size: number): boolean;
  /** Rejects the chunk if its remaining data is too short for `count` values. Call this before allocating. */
  abstract checkRemaining(count: number, width?: ByteWidth): void;

  abstract integer(width: ByteWidth, isSigned: boolean, value?: number): number;
  abstract int64(isSigned: boolean, value?: bigint): bigint;
  abstract float(value?: number): number;
  abstract double(value?: number): number;
  /** A row-major array of floats, which a text file lays out with one row on each line. */
  abstract floats(rows: number, columns: number, values?: ArrayLike<number>): Float32Array;
  abstract keyword(keywords: Keywords, value?: number): number;
  abstract flags(keywords: Keywords, value?: number): number;
  abstract string(value?: string): string;
  /** Raw bytes, by default padded to a multiple of four. A reader may return a view into the file. */
  abstract raw(size: number, value?: Uint8Array, isPadded?: boolean): Uint8Array;
  abstract pointer(value?: FilePointer): FilePointer;
  /** A class, identified by its tag in a binary file and by its label in a text file. */
  abstract classId(value?: FilePointer): FilePointer;
  /** Ends a line of text. */
  abstract endLine(): void;
  abstract warn(cause: string, code?: FileWarningCode): void;
  /** Aborts the whole file because it exceeds a limit. */
  protected abstract failLimit(cause: string): never;

  uint(value?: number): number {
    return this.integer(4, false, value);
  }

  int(value?: number): number {
    return this.integer(4, true, value);
  }

  boolean(value?: boolean): boolean {
    return this.keyword(BOOLEAN, Number(value)) !== 0;
  }

  /** An enumerated value. A reader replaces an unsupported one with the first value, and warns. */
  enumeration<T>({ keywords, values }: Enumeration<T>, value?: T): T {
    const number = this.keyword(keywords, values.indexOf(value as T));
    if (number < values.length) return values[number];
    const keyword = Object.keys(keywords).find((key) => keywords[key] === number);
    const fallback = Object.keys(keywords)[0] ?? 0;
    if (keyword) this.warn(`${keyword} is not supported, and is read as ${fallback}`, 'replaced');
    else this.warn(`${number} is not one of its choices, and is read as ${fallback}`);
    return values[0];
  }

  point(value?: Point3D): Point3D {
    const point = { x: this.float(value?.x), y: this.float(value?.y), z: this.float(value?.z) };
    this.endLine();
    return point;
  }

  color(value?: ColorRGB): ColorRGB {
    return { r: this.float(value?.r), g: this.float(value?.g), b: this.float(value?.b) };
  }

  /** An unsigned integer that ends its line in a text file. */
  count(value?: number): number {
    const count = this.uint(value);
    this.endLine();
    return count;
  }

  /** A row-major array of unsigned integers, laid out like {@link Fields.floats}. */
  indices(rows: number, columns: number, values?: ArrayLike<number>, width: ByteWidth = 4): Uint32Array {
    this.checkRemaining(rows * columns, width);
    const indices = new Uint32Array(rows * columns);
    for (let i = 0; i < indices.length;) {
      for (const end = i + columns; i < end; i++) indices[i] = this.integer(width, false, values?.[i]);
      this.endLine();
    }
    return indices;
  }

  /** Counts records that are about to be allocated against the file's limit. */
  reserve(count: number): void {
    this.#recordCount += count;
    if (this.#recordCount > MAX_RECORDS)
      this.failLimit(`the file has more vertices and faces than the limit, ${MAX_RECORDS}`);
  }

  /** Visits `count` records, each of at least one field. */
  forEachRecord(count: number, layout: (index: number) => void): void {
    this.checkRemaining(count, 1);
    this.reserve(count);
    for (let i = 0; i < count; i++) {
      layout(i);
      this.endLine();
    }
  }

  /** Visits `count` records and collects the results. */
  list<T>(count: number, items: readonly T[] | undefined, layout: (item?: T) => T): T[] {
    const list: T[] = [];
    this.forEachRecord(count, (i) => list.push(layout(items?.[i])));
    return list;
  }
}
