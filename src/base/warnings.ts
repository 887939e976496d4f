import { checkCallback } from './check.js';

/** What kind of thing the library worked around. */
export type WarningCode =
  'value-replaced' | 'degenerate' | 'detail-limited' | 'loop-abandoned' | 'too-many-lights' | 'not-saved';

/** A report of something that the library worked around; the call went on. */
export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
}

/** Receives warnings. */
export type WarningHandler = (warning: Warning) => void;

let handler: WarningHandler | null = null;
/** A render loop meets the same fault in every frame, so the console hears of each only once. */
const logged = /* @__PURE__ */ new Set<string>();

/** Sends warnings to `next`, or to the console if it is `null`. Returns the handler that it replaces. */
export function setWarningHandler(next: WarningHandler | null): WarningHandler | null {
  const previous = handler;
  handler = checkCallback('setWarningHandler', 'the handler', next);
  return previous;
}

/** Posts a warning that reads `subject: message`. */
export function warn(code: WarningCode, subject: string, message: string): void {
  const warning = { code, message: `${subject}: ${message}` };
  if (handler) return handler(warning);
  if (logged.has(warning.message)) return;
  if (logged.size >= 256) logged.clear();
  logged.add(warning.message);
  console.warn(warning.message);
}
