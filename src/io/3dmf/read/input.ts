import { Fields, type ByteWidth } from '../fields.js';
import { reject, type FileWarningCode, type Report } from './report.js';

/** The base of the text and binary field readers: a cursor into the data of one chunk. */
export abstract class Input extends Fields {
  protected at = 0;
  protected end = 0;
  #label = '';
  #chunkStart = 0;

  constructor(
    protected readonly bytes: Uint8Array,
    private readonly report: Report,
  ) {
    super();
  }

  /** Moves the cursor to a chunk's data, from `start` to `end`. Warnings are located at `chunkStart`. */
  open(label: string, chunkStart: number, start: number, end: number): void {
    this.#label = label;
    this.#chunkStart = chunkStart;
    this.at = start;
    this.end = end;
  }

  /** Whether any data other than padding remains. */
  abstract get hasSurplus(): boolean;

  /** An upper bound on the number of values of this width in the remaining data. */
  protected abstract capacity(width: ByteWidth): number;

  checkRemaining(count: number, width: ByteWidth = 4): void {
    if (count > this.capacity(width)) {
      reject(`its counts call for ${count} more values, but only ${this.end - this.at} bytes are left`);
    }
  }

  endLine(): void {}

  protected failLimit(cause: string): never {
    return this.report.abort(this.#chunkStart, 'limit-exceeded', cause);
  }

  warn(cause: string, code?: FileWarningCode): void {
    this.report.warn(this.#chunkStart, `${this.#label}: ${cause}`, code);
  }
}
