/** Writes fields to a binary file. */
import type { Endian } from '../../../scene/images/pixmap.js';
import type { ByteWidth, FilePointer, Keywords } from '../fields.js';
import { Output, type Block } from '../write/output.js';

export class BinaryOutput extends Output {
  readonly isText = false;
  readonly #isLittleEndian: boolean;
  /** Where the size of each open chunk goes. It is filled in when the chunk is closed. */
  readonly #sizeFields: { block: Block; at: number }[] = [];

  constructor(byteOrder: Endian) {
    super();
    this.#isLittleEndian = byteOrder === 'little';
  }

  open(label: string, tag: number): void {
    this.startChunk(label);
    this.int(tag);
    this.#sizeFields.push({ block: this.block, at: this.extend(4) });
  }

  close(): void {
    const { block, at } = this.#sizeFields.pop()!;
    block.view.setUint32(at, this.length - (block.start + at + 4), this.#isLittleEndian);
  }

  indent(): void {}

  endLine(): void {}

  verbatim(contents: Uint8Array): void {
    this.append(contents);
  }

  integer(width: ByteWidth, _isSigned: boolean, value = 0): number {
    const at = this.extend(width);
    if (width === 4) this.block.view.setUint32(at, value, this.#isLittleEndian);
    else if (width === 2) this.block.view.setUint16(at, value, this.#isLittleEndian);
    else this.block.bytes[at] = value;
    return value;
  }

  int64(_isSigned: boolean, value = 0n): bigint {
    const at = this.extend(8);
    this.block.view.setBigUint64(at, value, this.#isLittleEndian);
    return value;
  }

  float(value = 0): number {
    const at = this.extend(4);
    this.block.view.setFloat32(at, this.toFloat32(value), this.#isLittleEndian);
    return value;
  }

  double(value = 0): number {
    const at = this.extend(8);
    this.block.view.setFloat64(at, value, this.#isLittleEndian);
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
    this.block.bytes.set(value.subarray(0, size), at);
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
