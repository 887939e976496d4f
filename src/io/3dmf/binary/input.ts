/** Reads fields from a binary file. */
import type { ByteWidth, FilePointer } from '../fields.js';
import { Input } from '../read/input.js';
import { reject, type Report } from '../read/report.js';
import type { Source } from '../read/sniff.js';
import { decodeString } from '../strings.js';

export class BinaryInput extends Input {
  readonly isText = false;
  readonly #view: DataView;
  readonly #isLittleEndian: boolean;
  readonly #legacy: TextDecoder | undefined;

  constructor({ bytes, byteOrder, legacy }: Source, report: Report) {
    super(bytes, report);
    this.#legacy = legacy;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#isLittleEndian = byteOrder === 'little';
  }

  get hasMore(): boolean {
    return this.at < this.end;
  }

  get hasSurplus(): boolean {
    // Data is padded to a multiple of four bytes.
    return this.end - this.at > 3;
  }

  hasExactly(count: number): boolean {
    return this.end - this.at === 4 * count;
  }

  hasFieldBefore(size: number): boolean {
    return size > 0 && this.end - this.at >= 4 + size;
  }

  integer(width: ByteWidth, isSigned: boolean): number {
    const at = this.#advance(width);
    const view = this.#view;
    if (width === 4)
      return isSigned ? view.getInt32(at, this.#isLittleEndian) : view.getUint32(at, this.#isLittleEndian);
    if (width === 2)
      return isSigned ? view.getInt16(at, this.#isLittleEndian) : view.getUint16(at, this.#isLittleEndian);
    return isSigned ? view.getInt8(at) : view.getUint8(at);
  }

  int64(isSigned: boolean): bigint {
    const value = this.#view.getBigUint64(this.#advance(8), this.#isLittleEndian);
    return isSigned ? BigInt.asIntN(64, value) : value;
  }

  float(): number {
    return this.#view.getFloat32(this.#advance(4), this.#isLittleEndian);
  }

  double(): number {
    return this.#view.getFloat64(this.#advance(8), this.#isLittleEndian);
  }

  floats(rows: number, columns: number): Float32Array {
    this.checkRemaining(rows * columns);
    const values = new Float32Array(rows * columns);
    const view = this.#view;
    const isLittleEndian = this.#isLittleEndian;
    const start = this.#advance(values.byteLength);
    for (let i = 0; i < values.length; i++) values[i] = view.getFloat32(start + 4 * i, isLittleEndian);
    return values;
  }

  keyword(): number {
    return this.uint();
  }

  flags(): number {
    return this.uint();
  }

  string(): string {
    const { at, bytes } = this;
    this.checkRemaining(1, 1);
    const length = bytes.subarray(at, this.end).indexOf(0);
    if (length < 0) this.warn('its string has no NUL, and ends with the data');
    this.at = length < 0 ? this.end : Math.min(at + 4 * Math.ceil((length + 1) / 4), this.end);
    return decodeString(bytes, at, length < 0 ? this.end : at + length, this.#legacy);
  }

  raw(size: number, _value?: Uint8Array, isPadded = true): Uint8Array {
    this.checkRemaining(size, 1);
    const { at } = this;
    this.at = Math.min(at + (isPadded ? 4 * Math.ceil(size / 4) : size), this.end);
    return this.bytes.subarray(at, at + size);
  }

  pointer(): FilePointer {
    return Number(this.int64(false));
  }

  classId(): FilePointer {
    return this.int();
  }

  protected capacity(width: ByteWidth): number {
    return (this.end - this.at) / width;
  }

  /** Advances the cursor by `size` bytes and returns its previous offset. */
  #advance(size: number): number {
    const { at } = this;
    if (at + size > this.end) reject('its data ends too soon');
    this.at += size;
    return at;
  }
}
