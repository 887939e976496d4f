/** Warnings, which report a problem that the library worked around without failing the call. */
import { checkCallback } from './check.js';

/**
 * The kind of problem that a warning reports.
 *
 * @category Errors and warnings
 */
export type WarningCode =
  | 'value-replaced'
  | 'degenerate'
  | 'detail-limited'
  | 'loop-abandoned'
  | 'too-many-lights'
  | 'not-saved'
  | 'unknown-field';

/**
 * A report of a problem that the library worked around. The call that met it went on.
 *
 * @category Errors and warnings
 */
export interface Warning {
  /** The kind of problem, for programs to test. */
  readonly code: WarningCode;
  /** A description for people, which starts with the name of the function or class. */
  readonly message: string;
}

/**
 * A function that receives warnings.
 *
 * @category Errors and warnings
 */
export type WarningHandler = (warning: Warning) => void;

/** The number of logged messages to remember. A greater number uses more memory and repeats fewer messages. */
const MAX_LOGGED = 256;

let handler: WarningHandler | null = null;
/** The messages already logged. A render loop repeats a warning in every frame, so each is logged only once. */
const logged = /* @__PURE__ */ new Set<string>();

/**
 * Sends warnings to `next`, or to the console if it is `null`. Returns the handler that it replaces.
 *
 * @example
 * const previous = setWarningHandler(({ code, message }) => console.log(code, message));
 * view.render(model);
 * setWarningHandler(previous);
 * @category Errors and warnings
 */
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
  if (logged.size >= MAX_LOGGED) logged.clear();
  logged.add(warning.message);
  console.warn(warning.message);
}
