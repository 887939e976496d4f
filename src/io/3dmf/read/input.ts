import { Fields, type ByteWidth } from '../fields.js';
import { reject, type FileWarningCode, type Report } from './report.js';

/** What the readers of text and binary fields share: a cursor in the data of one object. */
export abstract class Input extends Fields {
  protected at = 0;
  protected end = 0;
  #label = '';
  #origin = 0;

  constructor(
    protected readonly bytes: Uint8Array,
    private readonly report: Report,
  ) {
    super();
  }

  /** Moves to the data of the object that starts at `origin`. */
  open(label: string, origin: number, start: number, end: number): void {
    this.#label = label;
    this.#origin = origin;
    this.at = start;
    this.end = end;
  }

  /** Whether more than padding is left. */
  abstract get hasSurplus(): boolean;

  /** The most values of a width that the rest of the data could hold. */
  protected abstract room(width: ByteWidth): number;

  expect(count: number, width: ByteWidth = 4): void {
    if (count > this.room(width)) {
      reject(`its counts call for ${count} more values, but only ${this.end - this.at} bytes are left`);
    }
  }

  line(): void {}

  protected refuse(cause: string): never {
    return this.report.refuse(this.#origin, 'limit-exceeded', cause);
  }

  warn(cause: string, code?: FileWarningCode): void {
    this.report.warn(this.#origin, `${this.#label}: ${cause}`, code);
  }
}
