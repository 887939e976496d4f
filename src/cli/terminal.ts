/** All that the command prints goes through here, so that no control character reaches the terminal. */
import { getSystemErrorMap } from 'node:util';
import { MAX_WARNINGS } from '../io/3dmf/limits.js';
import { escapeUnits } from '../io/3dmf/strings.js';

/** Where the command writes. */
export type Streams = Record<'stdout' | 'stderr', { write(text: string): unknown }>;

/** The warnings about one file that are printed. */
const MAX_PRINTED = 20;

/** Control characters, line separators and the marks that reorder text become escapes, which are also valid JSON. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, escapeUnits);
}

/** Why something failed, in words: with no stack trace, and no name of a system call. */
export function causeOf(error: unknown): string {
  const { errno = 0, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

export class Terminal {
  constructor(readonly streams: Streams) {}

  /** Prints lines of a result. */
  print(lines: readonly string[]): void {
    this.streams.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
  }

  /** Prints a line of progress, or a message. */
  tell(line: string): void {
    this.streams.stderr.write(`${printable(line)}\n`);
  }

  error(path: string, error: unknown): void {
    this.tell(`qd3d: error: ${path}: ${causeOf(error)}`);
  }

  warnings(path: string, messages: ReadonlySet<string>): void {
    const lines = [...messages].slice(0, MAX_PRINTED);
    // Past the reader's own limit, one message stands for many.
    const about = messages.size > MAX_WARNINGS ? 'at least ' : '';
    if (messages.size > MAX_PRINTED) lines.push(`${about}${messages.size - MAX_PRINTED} more warnings`);
    for (const line of lines) this.tell(`qd3d: warning: ${path}: ${line}`);
  }
}
