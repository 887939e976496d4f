/** Collects the warnings about a CAD file, each of which names the entity that it concerns. */
import { QD3DError, type ErrorCode } from '../../base/errors.js';
import type { FileWarning, FileWarningCode } from '../3dmf/read/report.js';
import { MAX_WARNINGS } from './limits.js';

/** A part of a file that a message can name. */
export interface Located {
  /** The name by which a user can find it, such as `#12 ADVANCED_FACE`. */
  readonly label: string;
  /** Its line, counted from 1. */
  readonly line?: number;
}

/** The errors that end the reading of a whole file. They pass through {@link Report.attempt}. */
const fatalErrors = /* @__PURE__ */ new WeakSet<Error>();

/** Rejects the entity that is being read. {@link Report.attempt} turns the error into a warning. */
export function reject(cause: string): never {
  throw new QD3DError('invalid-file', cause);
}

export class Report {
  readonly #warnings: FileWarning[] = [];
  readonly #messages = new Set<string>();
  #unlisted = 0;

  /** @param subject - The start of an error's message, such as `STEP`. */
  constructor(
    readonly subject: string,
    readonly strict: boolean,
  ) {}

  /** The warnings so far. */
  get warnings(): FileWarning[] {
    if (this.#unlisted === 0) return [...this.#warnings];
    return [...this.#warnings, { code: 'damaged', message: `${this.#unlisted} more warnings are not listed` }];
  }

  /**
   * Reports a problem and its remedy. In strict mode it is an error instead, unless the code is `replaced`, which means
   * that nothing is missing.
   */
  warn(where: Located, cause: string, remedy: string, code: FileWarningCode = 'damaged'): void {
    if (this.strict && code !== 'replaced') this.abort(where, 'invalid-file', cause);
    const { label, line } = where;
    const message = `${label}: ${cause}; ${remedy}`;
    this.#add(line === undefined ? { code, message } : { code, message, line });
  }

  /** Takes over the warnings about another file, and puts its name before each. */
  adopt(other: Report): void {
    for (const { code, message } of other.warnings) this.#add({ code, message: `${other.subject}, ${message}` });
  }

  #add(warning: FileWarning): void {
    if (this.#messages.has(warning.message)) return;
    if (this.#warnings.length < MAX_WARNINGS) {
      this.#messages.add(warning.message);
      this.#warnings.push(warning);
    } else {
      this.#unlisted++;
    }
  }

  /** Ends the reading of the whole file. */
  abort(where: Located | null, code: ErrorCode, cause: string): never {
    const error = new QD3DError(code, `${this.subject}: ${where ? `${where.label}: ` : ''}${cause}`);
    fatalErrors.add(error);
    throw error;
  }

  /** Runs `work`. If that throws a `QD3DError`, this warns and returns `undefined`. */
  attempt<T>(where: Located, work: () => T, remedy = 'it is skipped'): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof QD3DError) || fatalErrors.has(error)) throw error;
      const prefix = `${where.label}: `;
      this.warn(where, error.message.startsWith(prefix) ? error.message.slice(prefix.length) : error.message, remedy);
      return undefined;
    }
  }
}
