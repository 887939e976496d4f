import { fail } from '../../../base/errors.js';
import { warn } from '../../../base/warnings.js';
import { Fields } from '../fields.js';
import { MAX_BYTES, MAX_TRANSCODED_BYTES } from '../limits.js';
import { encodeString, quote } from '../strings.js';

const NO_FLOATS = /* @__PURE__ */ new Float32Array(0);

export function checkFileSize(size: number): void {
  if (size > MAX_BYTES) fail('limit-exceeded', '3DMF', `the file would pass the limit of ${MAX_BYTES} bytes`);
}

/** What the writers of text and binary share: a buffer that grows, and the checks on what goes into it. */
export abstract class Output extends Fields {
  protected bytes = new Uint8Array(4096);
  protected view = new DataView(this.bytes.buffer);
  /** The label of the object that is being written, for messages. */
  protected label = '';
  length = 0;

  /** Starts an object. One that `holdsObjects` has those in place of fields. */
  abstract open(label: string, tag: number, holdsObjects?: boolean): void;
  abstract close(): void;
  /** Indents the members of a group, or ends that. */
  abstract indent(change: 1 | -1): void;
  /** The data of an unknown object, as it stood in a file of this encoding. */
  abstract verbatim(contents: Uint8Array): void;

  get more(): boolean {
    return true;
  }

  hasExactly(): boolean {
    return false;
  }

  hasFieldBefore(): boolean {
    return true;
  }

  expect(): void {}

  /** A layout makes no use of the numbers that it has written, so none are returned. */
  floats(rows: number, columns: number, values: ArrayLike<number> = []): Float32Array {
    for (let i = 0; i < rows * columns; this.line()) {
      for (const end = i + columns; i < end; i++) this.float(values[i]);
    }
    return NO_FLOATS;
  }

  warn(cause: string): void {
    warn('not-saved', '3DMF', `${this.label}: ${cause}`);
  }

  protected refuse(cause: string): never {
    fail('limit-exceeded', '3DMF', cause);
  }

  /** What has been written, as a view. */
  get written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Makes room for `size` more bytes, which are zero, and returns where they start. */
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

  protected single(value: number): number {
    const rounded = Math.fround(value);
    if (!Number.isFinite(rounded)) {
      fail('out-of-range', '3DMF', `${this.label} holds ${value}, which single precision cannot`);
    }
    return rounded;
  }

  /** A string as UTF-8, which has no lone surrogates, and with no NUL, which would end it. */
  protected encode(text: string): Uint8Array {
    const legal = text.replace(/[\0\p{Cs}]/gu, '\ufffd');
    if (legal !== text) this.warn(`${quote(text)} has characters that a file cannot hold; they are written as U+FFFD`);
    return this.checkText(encodeString(legal));
  }

  /** Refuses more text than a reader would make one string of. */
  protected checkText(bytes: Uint8Array): Uint8Array {
    if (bytes.length <= MAX_TRANSCODED_BYTES) return bytes;
    this.refuse(`${this.label} holds ${bytes.length} bytes of text; the limit is ${MAX_TRANSCODED_BYTES}`);
  }
}
