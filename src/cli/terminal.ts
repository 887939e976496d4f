/** All of the command's output passes through here, so that no control character reaches the terminal. */
import { getSystemErrorMap } from 'node:util';
import { MAX_WARNINGS } from '../io/3dmf/limits.js';
import { escapeCodeUnits } from '../io/3dmf/strings.js';

/** The standard streams of the command. */
export interface Streams extends Record<'stdout' | 'stderr', { write(data: string | Uint8Array): unknown }> {
  readonly stdin?: AsyncIterable<Uint8Array>;
}

/** The most warnings that are printed for one file. The rest are only counted. */
const MAX_PRINTED_WARNINGS = 20;

/** Escapes control characters, line separators and bidirectional controls. The escapes are also valid in JSON. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, escapeCodeUnits);
}

/** Describes an error in plain words, without a stack trace or the name of a system call. */
export function causeOf(error: unknown): string {
  const { errno = 0, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

export class Terminal {
  /** @param workerURL - The module that a batch's threads run. Without it, all work is done on this thread. */
  constructor(
    readonly streams: Streams,
    readonly workerURL?: URL,
  ) {}

  /** Prints the lines of a result to standard output. */
  print(lines: readonly string[]): void {
    this.streams.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
  }

  /** Prints a line of progress or a message to standard error. */
  log(line: string): void {
    this.streams.stderr.write(`${printable(line)}\n`);
  }

  error(path: string, error: unknown): void {
    this.log(`qd3d: error: ${path}: ${causeOf(error)}`);
  }

  warnings(path: string, messages: ReadonlySet<string>): void {
    const lines = [...messages].slice(0, MAX_PRINTED_WARNINGS);
    // Beyond the reader's own limit, one message stands for many, so the count is only a lower bound.
    const qualifier = messages.size > MAX_WARNINGS ? 'at least ' : '';
    if (messages.size > MAX_PRINTED_WARNINGS)
      lines.push(`${qualifier}${messages.size - MAX_PRINTED_WARNINGS} more warnings`);
    for (const line of lines) this.log(`qd3d: warning: ${path}: ${line}`);
  }
}
