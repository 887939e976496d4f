/** Writes a binary file. */
import type { Endian } from '../../../scene/images/pixmap.js';
import type { ByteWidth, Pointer, Words } from '../fields.js';
import { Output } from '../write/output.js';

export class BinaryOutput extends Output {
  readonly isText = false;
  readonly #isLittle: boolean;
  /** Where the data of each open chunk starts. */
  readonly #starts: number[] = [];

  constructor(byteOrder: Endian) {
    super();
    this.#isLittle = byteOrder === 'little';
  }

  open(label: string, tag: number): void {
    this.label = label;
    this.int(tag);
    this.#starts.push(this.extend(4) + 4);
  }

  close(): void {
    const start = this.#starts.pop() as number;
    this.view.setUint32(start - 4, this.length - start, this.#isLittle);
  }

  indent(): void {}

  line(): void {}

  verbatim(contents: Uint8Array): void {
    this.append(contents);
  }

  integer(width: ByteWidth, _isSigned: boolean, value = 0): number {
    const at = this.extend(width);
    if (width === 4) this.view.setUint32(at, value, this.#isLittle);
    else if (width === 2) this.view.setUint16(at, value, this.#isLittle);
    else this.bytes[at] = value;
    return value;
  }

  long(_isSigned: boolean, value = 0n): bigint {
    const at = this.extend(8);
    this.view.setBigUint64(at, value, this.#isLittle);
    return value;
  }

  float(value = 0): number {
    const at = this.extend(4);
    this.view.setFloat32(at, this.single(value), this.#isLittle);
    return value;
  }

  double(value = 0): number {
    const at = this.extend(8);
    this.view.setFloat64(at, value, this.#isLittle);
    return value;
  }

  word(_words: Words, value = 0): number {
    return this.uint(value);
  }

  flags(_words: Words, value = 0): number {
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

  pointer(value: Pointer = 0): Pointer {
    this.long(false, BigInt(value));
    return value;
  }

  type(value: Pointer = 0): Pointer {
    return this.int(Number(value));
  }
}
