/** Collects the warnings about a file, and locates each by line or by byte offset. */
import { QD3DError, type ErrorCode } from '../../../base/errors.js';
import { MAX_WARNINGS } from '../limits.js';
import type { Source } from './sniff.js';
import { CR, LF } from '../text/characters.js';

/**
 * The kind of a {@link FileWarning}.
 *
 * - `damaged`: something broke the format's rules, and was skipped or repaired. With `strict` it is an error.
 * - `replaced`: a legal value that the library lacks was replaced by the nearest one that it has.
 * - `unknown-object`: an object of an unknown class is kept, but has no effect.
 * - `external-reference`: an object lies in another file, which was not opened.
 *
 * @category 3DMF
 */
export type FileWarningCode = 'damaged' | 'replaced' | 'unknown-object' | 'external-reference';

/**
 * Reports something in a file that was skipped, repaired or replaced.
 *
 * @category 3DMF
 */
export interface FileWarning {
  /** The kind of problem. */
  readonly code: FileWarningCode;
  /** The location and the cause, with no control characters. */
  readonly message: string;
  /** The line number, counted from 1, if the file is text. */
  readonly line?: number;
  /** The offset in bytes, if the file is binary. */
  readonly offset?: number;
}

/** Line numbers are cached for each block of this many bytes. Smaller blocks locate faster but take more memory. */
const LINE_BLOCK_SIZE = 16384;

/** Rejects the chunk that is being read. {@link Report.attempt} turns the error into a warning and skips the chunk. */
export function reject(cause: string): never {
  throw new QD3DError('invalid-file', cause);
}

export class Report {
  readonly #source: Source;
  readonly #strict: boolean;
  readonly #warnings: FileWarning[] = [];
  /** The line number at the start of each block, computed on demand. */
  readonly #blockStartLines = [1];
  #unlisted = 0;
  /** The code of the summary warning: `damaged` if any unlisted warning has that code, or else the first one's code. */
  #unlistedCode: FileWarningCode = 'damaged';
  /** The previous warning. Two fields of one chunk may have the same fault, which is reported once. */
  #last = { at: -1, cause: '' };
  #fatal: QD3DError | null = null;

  constructor(source: Source, strict: boolean) {
    this.#source = source;
    this.#strict = strict;
  }

  /** The warnings so far, in file order. */
  get warnings(): FileWarning[] {
    const summary: FileWarning = {
      code: this.#unlistedCode,
      message: `${this.#unlisted} more warnings are not listed`,
    };
    const locationOf = ({ line, offset }: FileWarning): number => line ?? offset ?? 0;
    const listed = this.#warnings.toSorted((a, b) => locationOf(a) - locationOf(b));
    return this.#unlisted > 0 ? [...listed, summary] : listed;
  }

  warn(at: number, cause: string, code: FileWarningCode = 'damaged'): void {
    if (this.#strict && code === 'damaged') this.abort(at, 'invalid-file', cause);
    if (at === this.#last.at && cause === this.#last.cause) return;
    this.#last = { at, cause };
    if (this.#warnings.length < MAX_WARNINGS) this.#warnings.push({ code, ...this.#locate(at, cause) });
    else if (this.#unlisted++ === 0 || code === 'damaged') this.#unlistedCode = code;
  }

  /** Reports damage and its remedy. In strict mode there is no remedy, so the error names only the cause. */
  warnRepaired(at: number, cause: string, remedy: string): void {
    this.warn(at, this.#strict ? cause : `${cause}; ${remedy}`);
  }

  /** Aborts reading the whole file. {@link Report.attempt} does not catch this error. */
  abort(at: number, code: ErrorCode, cause: string): never {
    throw (this.#fatal = new QD3DError(code, `3DMF: ${this.#locate(at, cause).message}`));
  }

  /** Runs `work`. If that throws a `QD3DError`, this warns that the chunk is skipped and returns `undefined`. */
  attempt<T>(at: number, label: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof QD3DError) || error === this.#fatal) throw error;
      const cause = error.message.startsWith(`${label}: `) ? error.message : `${label}: ${error.message}`;
      this.warnRepaired(at, cause, 'it is skipped');
      return undefined;
    }
  }

  #locate(at: number, cause: string): Omit<FileWarning, 'code'> {
    if (this.#source.format === 'binary') {
      const offset = this.#source.base + at;
      return { message: `byte ${offset}: ${cause}`, offset };
    }
    const [startLines, block] = [this.#blockStartLines, Math.floor(at / LINE_BLOCK_SIZE)];
    for (let i = startLines.length; i <= block; i++)
      startLines.push(startLines[i - 1] + this.#countLineEnds((i - 1) * LINE_BLOCK_SIZE, i * LINE_BLOCK_SIZE));
    const line = startLines[block] + this.#countLineEnds(block * LINE_BLOCK_SIZE, at);
    return { message: `line ${line}: ${cause}`, line };
  }

  #countLineEnds(start: number, end: number): number {
    const { bytes } = this.#source;
    let count = 0;
    for (let i = start; i < end; i++) if (bytes[i] === LF || (bytes[i] === CR && bytes[i + 1] !== LF)) count++;
    return count;
  }
}
