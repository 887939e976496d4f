/** What kind of thing the library worked around. */
export type WarningCode = 'value-replaced' | 'degenerate' | 'detail-limited' | 'unmatched-pop' | 'too-many-lights';

/** A report of something that the library worked around; the call went on. */
export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
}

/** Receives warnings. */
export type WarningHandler = (warning: Warning) => void;

let handler: WarningHandler | null = null;

/** Sends warnings to `next`, or to the console if it is `null`. Returns the handler that it replaces. */
export function setWarningHandler(next: WarningHandler | null): WarningHandler | null {
  const previous = handler;
  handler = next;
  return previous;
}

/** Posts a warning that reads `subject: message`. */
export function warn(code: WarningCode, subject: string, message: string): void {
  const warning = { code, message: `${subject}: ${message}` };
  if (handler) handler(warning);
  else console.warn(warning.message);
}
