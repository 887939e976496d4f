import { fail } from '../../../base/errors.js';
import { warn } from '../../../base/warnings.js';
import { findInterval } from '../../../math/sorted.js';
import { Fields } from '../fields.js';
import { MAX_BYTES, MAX_TRANSCODED_BYTES } from '../limits.js';
import { encodeString, quote } from '../strings.js';

const NO_FLOATS = /* @__PURE__ */ new Float32Array(0);

/**
 * The size at which a block of output is set aside and a new one is started. One buffer that kept doubling would
 * allocate three times the file's size, and V8 collects the whole heap, scene and all, for every 64 MB of buffers.
 */
const BLOCK_SIZE = 2 ** 20;

/** The room that a block has beyond {@link BLOCK_SIZE}, so that a small chunk at its end need not enlarge it. */
const BLOCK_MARGIN = 2 ** 12;

/** A part of the output that starts at a chunk. */
export interface Block {
  /** Its offset in the whole output. */
  readonly start: number;
  bytes: Uint8Array;
  view: DataView;
}

function newBlock(start: number, size: number): Block {
  const bytes = new Uint8Array(size);
  return { start, bytes, view: new DataView(bytes.buffer) };
}

export function checkFileSize(size: number): void {
  if (size > MAX_BYTES) fail('limit-exceeded', '3DMF', `the file would pass the limit of ${MAX_BYTES} bytes`);
}

/** The base of the text and binary field writers: a list of blocks, with checks on the values written to it. */
export abstract class Output extends Fields {
  /** The last block, which holds the whole of the chunk that was opened last. */
  protected block = newBlock(0, BLOCK_MARGIN);
  /** The number of bytes written to the last block. */
  protected used = 0;
  readonly #blocks = [this.block];
  /** The `start` of each block, followed by infinity. */
  readonly #blockStarts = [0, Infinity];
  /** The label of the object that is being written, for messages. */
  protected label = '';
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

  /** The number of bytes written so far. */
  get length(): number {
    return this.block.start + this.used;
  }

  /** Returns views of the bytes from `start` up to `end`, in order. */
  segments(start = 0, end = this.length): Uint8Array[] {
    const starts = this.#blockStarts;
    const segments: Uint8Array[] = [];
    for (let i = findInterval(starts, start); starts[i] < end; i++) {
      const [from, to] = [Math.max(start, starts[i]), Math.min(end, starts[i + 1])];
      segments.push(this.#blocks[i].bytes.subarray(from - starts[i], to - starts[i]));
    }
    return segments;
  }

  /** Prepares for the bytes of a new chunk. */
  protected startChunk(label: string): void {
    this.label = label;
    if (this.used < BLOCK_SIZE) return;
    checkFileSize(this.length);
    this.block = newBlock(this.length, BLOCK_SIZE + BLOCK_MARGIN);
    this.used = 0;
    this.#blocks.push(this.block);
    this.#blockStarts.splice(-1, 0, this.block.start);
  }

  /** Appends `size` zero bytes to the last block and returns their offset in it. This may replace the block's arrays. */
  protected extend(size: number): number {
    const { block, used } = this;
    this.used += size;
    if (this.used > block.bytes.length) {
      checkFileSize(this.length);
      const larger = newBlock(block.start, Math.min(Math.max(2 * used, this.used), MAX_BYTES));
      larger.bytes.set(block.bytes);
      Object.assign(block, larger);
    }
    return used;
  }

  protected append(bytes: Uint8Array): void {
    const start = this.extend(bytes.length);
    this.block.bytes.set(bytes, start);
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
