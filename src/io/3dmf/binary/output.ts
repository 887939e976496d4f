/** Writes fields to a binary file. */
import type { Endian } from '../../../scene/images/pixmap.js';
import type { ByteWidth, FilePointer, Keywords } from '../fields.js';
import { Output } from '../write/output.js';

export class BinaryOutput extends Output {
  readonly isText = false;
  readonly #isLittleEndian: boolean;
  /** The offset of each open chunk's data. The size before it is filled in when the chunk is closed. */
  readonly #dataStarts: number[] = [];

  constructor(byteOrder: Endian) {
    super();
    this.#isLittleEndian = byteOrder === 'little';
  }

  open(label: string, tag: number): void {
    this.label = label;
    this.int(tag);
    this.#dataStarts.push(this.extend(4) + 4);
  }

  close(): void {
    const start = this.#dataStarts.pop() as number;
    this.view.setUint32(start - 4, this.length - start, this.#isLittleEndian);
  }

  indent(): void {}

  endLine(): void {}

  verbatim(contents: Uint8Array): void {
    this.append(contents);
  }

  integer(width: ByteWidth, _isSigned: boolean, value = 0): number {
    const at = this.extend(width);
    if (width === 4) this.view.setUint32(at, value, this.#isLittleEndian);
    else if (width === 2) this.view.setUint16(at, value, this.#isLittleEndian);
    else this.bytes[at] = value;
    return value;
  }

  int64(_isSigned: boolean, value = 0n): bigint {
    const at = this.extend(8);
    this.view.setBigUint64(at, value, this.#isLittleEndian);
    return value;
  }

  float(value = 0): number {
    const at = this.extend(4);
    this.view.setFloat32(at, this.toFloat32(value), this.#isLittleEndian);
    return value;
  }

  double(value = 0): number {
    const at = this.extend(8);
    this.view.setFloat64(at, value, this.#isLittleEndian);
    return value;
  }

  keyword(_words: Keywords, value = 0): number {
    return this.uint(value);
  }

  flags(_words: Keywords, value = 0): number {
    return this.uint(value);
  }

  string(value = ''): string {
    const bytes = this.encode(value);
    this.raw(bytes.length + 1, bytes);
    return value;
  }

  raw(size: number, value: Uint8Array = new Uint8Array(0), isPadded = true): Uint8Array {
    const at = this.extend(isPadded ? 4 * Math.ceil(size / 4) : size);
    this.bytes.set(value.subarray(0, size), at);
    return value;
  }

  pointer(value: FilePointer = 0): FilePointer {
    this.int64(false, BigInt(value));
    return value;
  }

  classId(value: FilePointer = 0): FilePointer {
    return this.int(Number(value));
  }
}
