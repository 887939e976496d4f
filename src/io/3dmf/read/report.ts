/** What went wrong in a file, and where. */
import { QD3DError, type ErrorCode } from '../../../base/errors.js';
import { MAX_WARNINGS } from '../limits.js';
import type { Source } from './sniff.js';
import { CR, LF } from '../text/characters.js';

/**
 * - `damaged`: something broke the format's rules, and was skipped or repaired. With `strict` it is an error.
 * - `replaced`: a legal value that the library lacks was replaced by the nearest one that it has.
 * - `unknown-object`: an object of an unknown class is kept, but has no effect.
 * - `external-reference`: an object lies in another file, which was not opened.
 */
export type FileWarningCode = 'damaged' | 'replaced' | 'unknown-object' | 'external-reference';

/** Something in a file that was not read as it stands. */
export interface FileWarning {
  readonly code: FileWarningCode;
  /** The place and the cause, with no control characters. */
  readonly message: string;
  /** In a text file: the line, from 1. */
  readonly line?: number;
  /** In a binary file: the offset in bytes. */
  readonly offset?: number;
}

/** Lines are counted once for each block of this many bytes, and only if there is something to report. */
const BLOCK = 16384;

/** Refuses the object that is being read. */
export function reject(cause: string): never {
  throw new QD3DError('invalid-file', cause);
}

export class Report {
  readonly #source: Source;
  readonly #strict: boolean;
  readonly #warnings: FileWarning[] = [];
  readonly #linesBefore = [1];
  #unlisted = 0;
  /** For the warning that counts the unlisted: `damaged` if any of them is, or else the code of the first. */
  #unlistedCode: FileWarningCode = 'damaged';
  /** Two fields of one object may have the same fault, which is told once. */
  #last = { at: -1, cause: '' };
  #fatal: QD3DError | null = null;

  constructor(source: Source, strict: boolean) {
    this.#source = source;
    this.#strict = strict;
  }

  /** The warnings so far, in the order of the file. */
  get warnings(): FileWarning[] {
    const rest: FileWarning = { code: this.#unlistedCode, message: `${this.#unlisted} more warnings are not listed` };
    const place = ({ line, offset }: FileWarning): number => line ?? offset ?? 0;
    const listed = this.#warnings.toSorted((a, b) => place(a) - place(b));
    return this.#unlisted > 0 ? [...listed, rest] : listed;
  }

  warn(at: number, cause: string, code: FileWarningCode = 'damaged'): void {
    if (this.#strict && code === 'damaged') this.refuse(at, 'invalid-file', cause);
    if (at === this.#last.at && cause === this.#last.cause) return;
    this.#last = { at, cause };
    if (this.#warnings.length < MAX_WARNINGS) this.#warnings.push({ code, ...this.#locate(at, cause) });
    else if (this.#unlisted++ === 0 || code === 'damaged') this.#unlistedCode = code;
  }

  /** Reports damage and what was done about it. An error has the cause alone. */
  mend(at: number, cause: string, remedy: string): void {
    this.warn(at, this.#strict ? cause : `${cause}; ${remedy}`);
  }

  /** Gives up on the whole file. */
  refuse(at: number, code: ErrorCode, cause: string): never {
    throw (this.#fatal = new QD3DError(code, `3DMF: ${this.#locate(at, cause).message}`));
  }

  /** The result of `work`, or `undefined` and a warning if it refuses what it was given. */
  attempt<T>(at: number, label: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof QD3DError) || error === this.#fatal) throw error;
      const cause = error.message.startsWith(`${label}: `) ? error.message : `${label}: ${error.message}`;
      this.mend(at, cause, 'it is skipped');
      return undefined;
    }
  }

  #locate(at: number, cause: string): Omit<FileWarning, 'code'> {
    if (this.#source.format === 'binary') {
      const offset = this.#source.base + at;
      return { message: `byte ${offset}: ${cause}`, offset };
    }
    const [known, block] = [this.#linesBefore, Math.floor(at / BLOCK)];
    for (let i = known.length; i <= block; i++) known.push(known[i - 1] + this.#lineEnds((i - 1) * BLOCK, i * BLOCK));
    const line = known[block] + this.#lineEnds(block * BLOCK, at);
    return { message: `line ${line}: ${cause}`, line };
  }

  #lineEnds(start: number, end: number): number {
    const { bytes } = this.#source;
    let count = 0;
    for (let i = start; i < end; i++) if (bytes[i] === LF || (bytes[i] === CR && bytes[i + 1] !== LF)) count++;
    return count;
  }
}
