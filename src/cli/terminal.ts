/** All that the command prints goes through here, so that no control character reaches the terminal. */
import { getSystemErrorMap } from 'node:util';

/** Where the command writes. */
export type Streams = Record<'stdout' | 'stderr', { write(text: string): unknown }>;

/** The warnings about one file that are printed. */
const MAX_WARNINGS = 20;

/** Control characters, line separators and the marks that reorder text become escapes, which are also valid JSON. */
export function printable(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, escape);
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

  warnings(path: string, messages: Iterable<string>): void {
    const all = [...new Set(messages)];
    for (const message of all.slice(0, MAX_WARNINGS)) this.tell(`qd3d: warning: ${path}: ${message}`);
    if (all.length > MAX_WARNINGS) this.tell(`qd3d: warning: ${path}: ${all.length - MAX_WARNINGS} more warnings`);
  }
}
