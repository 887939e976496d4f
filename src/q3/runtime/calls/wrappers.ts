/**
 * The wrappers that turn code written against the object API into a C-style call, which never throws: a failure posts
 * an error and returns a fallback value. Each exported call is a plain function whose body uses one wrapper, so that it
 * keeps its own name and argument count, and can be tree-shaken.
 */
import { setWarningHandler, type Warning, type WarningHandler } from '../../../base/warnings.js';
import { kQ3ErrorNotInitialized, kQ3Failure, kQ3False, kQ3Success, kQ3True } from '../../constants/index.js';
import { clearReadChannels, ERRORS, WARNINGS } from '../errors/channels.js';
import { describeError, failCall, runCallback, warningCodeOf } from '../errors/failure.js';
import { adopt } from '../objects/reference-counts.js';
import type { TQ3Boolean, TQ3FileSystem, TQ3Status } from '../../types/index.js';

export const SESSION = {
  /** The number of `Q3Initialize` calls that have not yet been matched by a `Q3Exit`. */
  depth: 0,
  /** The last `Q3Exit` calls each of these once, after it has freed every object. */
  atExit: [] as (() => void)[],
  /** The files that path storage objects refer to. */
  files: null as TQ3FileSystem | null,
};

/** The warning handler that the program set with the object API. Warnings are forwarded to it during a call. */
let outerHandler: WarningHandler | null = null;

const postWarning = (warning: Warning): void => {
  WARNINGS.post(warningCodeOf(warning.code), warning.message);
  if (outerHandler) runCallback(outerHandler, warning);
};

/**
 * Returns the result of `body`, or posts what it throws as an error and returns `fallback`. It also works before
 * `Q3Initialize`.
 */
export function catchErrors<T, F>(fallback: F, body: () => T): T | F {
  clearReadChannels();
  const previous = setWarningHandler(postWarning);
  if (previous !== postWarning) outerHandler = previous;
  try {
    return body();
  } catch (error) {
    ERRORS.post(...describeError(error));
    return fallback;
  } finally {
    setWarningHandler(previous);
  }
}

function failUninitialized(): never {
  failCall(kQ3ErrorNotInitialized, 'the library is not initialized; call Q3Initialize first');
}

/** Implements a call that needs an initialized library. It returns the result of `body`, or `fallback` on failure. */
export function valueCall<T, F>(fallback: F, body: () => T): T | F {
  return catchErrors(fallback, SESSION.depth > 0 ? body : failUninitialized);
}

/** Implements a call that returns a `TQ3Status`. `body` may return `false` to fail without posting an error. */
export function statusCall(body: () => unknown): TQ3Status {
  return valueCall(false, body) === false ? kQ3Failure : kQ3Success;
}

/** Implements a call that returns a `TQ3Boolean`, which is false on failure. */
export function booleanCall(body: () => boolean): TQ3Boolean {
  return valueCall(false, body) ? kQ3True : kQ3False;
}

/** Implements a call that returns a new object with one reference, or `null` on failure. */
export function createCall<T extends object>(body: () => T): T | null {
  return valueCall(null, () => adopt(body()));
}
