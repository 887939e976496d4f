import { fail } from '../../../base/errors.js';
import { warn } from '../../../base/warnings.js';
import { Fields } from '../fields.js';
import { MAX_BYTES, MAX_TRANSCODED_BYTES } from '../limits.js';
import { encodeString, quote } from '../strings.js';

const NO_FLOATS = /* @__PURE__ */ new Float32Array(0);

export function checkFileSize(size: number): void {
  if (size > MAX_BYTES) fail('limit-exceeded', '3DMF', `the file would pass the limit of ${MAX_BYTES} bytes`);
}

/** The base of the text and binary field writers: a growable buffer, with checks on the values written to it. */
export abstract class Output extends Fields {
  protected bytes = new Uint8Array(4096);
  protected view = new DataView(this.bytes.buffer);
  /** The label of the object that is being written, for messages. */
  protected label = '';
  length = 0;
  /** Whether a text file has numbers in place of keywords in the current chunk. */
  isNumeric = false;

  /** Starts a chunk. If `hasChildren` is set, the chunk contains other chunks instead of fields. */
  abstract open(label: string, tag: number, hasChildren?: boolean): void;
  abstract close(): void;
  /** Changes the indentation of a text file, for the members of a group. */
  abstract indent(change: 1 | -1): void;
  /** Writes the data of an unknown object exactly as it was read from a file of this encoding. */
  abstract verbatim(contents: Uint8Array): void;

  get hasMore(): boolean {
    return true;
  }

  hasExactly(): boolean {
    return false;
  }

  hasFieldBefore(): boolean {
    return true;
  }

  checkRemaining(): void {}

  /** Returns an empty array, which saves a copy: no layout uses the floats that it has just written. */
  floats(rows: number, columns: number, values: ArrayLike<number> = []): Float32Array {
    for (let i = 0; i < rows * columns;) {
      for (const end = i + columns; i < end; i++) this.float(values[i]);
      this.endLine();
    }
    return NO_FLOATS;
  }

  warn(cause: string): void {
    warn('not-saved', '3DMF', `${this.label}: ${cause}`);
  }

  protected failLimit(cause: string): never {
    fail('limit-exceeded', '3DMF', cause);
  }

  /** A view of the bytes written so far. */
  get written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Appends `size` zero bytes and returns their offset. This may replace `bytes` and `view`. */
  protected extend(size: number): number {
    const start = this.length;
    this.length += size;
    if (this.length > this.bytes.length) {
      checkFileSize(this.length);
      const larger = new Uint8Array(Math.min(Math.max(2 * start, this.length), MAX_BYTES));
      larger.set(this.bytes);
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    }
    return start;
  }

  protected append(bytes: Uint8Array): void {
    const start = this.extend(bytes.length);
    this.bytes.set(bytes, start);
  }

  /** Rounds a value to single precision, and throws if it is not finite afterwards. */
  protected toFloat32(value: number): number {
    const rounded = Math.fround(value);
    if (!Number.isFinite(rounded)) {
      fail('out-of-range', '3DMF', `${this.label} holds ${value}, which single precision cannot`);
    }
    return rounded;
  }

  /** Encodes a string as UTF-8. It replaces lone surrogates, which UTF-8 lacks, and NUL, which would end the string. */
  protected encode(text: string): Uint8Array {
    const legal = text.replace(/[\0\p{Cs}]/gu, '\ufffd');
    if (legal !== text) this.warn(`${quote(text)} has characters that a file cannot hold; they are written as U+FFFD`);
    return this.checkText(encodeString(legal));
  }

  /** Throws if the text is too long for the reader to decode. */
  protected checkText(bytes: Uint8Array): Uint8Array {
    if (bytes.length <= MAX_TRANSCODED_BYTES) return bytes;
    this.failLimit(`${this.label} holds ${bytes.length} bytes of text; the limit is ${MAX_TRANSCODED_BYTES}`);
  }
}
