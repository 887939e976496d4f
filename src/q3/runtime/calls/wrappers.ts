/**
 * What makes a C call of some code on the object API. Each call is a plain function, so that it has its own name,
 * length and place in a bundle, and its body is one of these wrappers, which never throw.
 */
import { setWarningHandler, type Warning, type WarningHandler } from '../../../base/warnings.js';
import { kQ3ErrorNotInitialized, kQ3Failure, kQ3False, kQ3Success, kQ3True } from '../../constants/index.js';
import type { TQ3Boolean, TQ3Status } from '../../types/index.js';
import { ERRORS, NOTICES, WARNINGS } from '../errors/channels.js';
import { explain, refuse, warningCodeOf } from '../errors/failure.js';
import { adopt } from '../objects/reference-counts.js';

export const SESSION = {
  /** How many calls of `Q3Initialize` have not yet met their `Q3Exit`. */
  depth: 0,
  /** What the last `Q3Exit` calls, once, after it has freed every object. */
  atExit: [] as (() => void)[],
};

/** The object API's warning handler, which goes on hearing warnings during a call. */
let outerHandler: WarningHandler | null = null;

const postWarning = (warning: Warning): void => {
  WARNINGS.post(warningCodeOf(warning.code), warning.message);
  outerHandler?.(warning);
};

/** Gives the result of `body`, or posts what it throws and gives `fallback`. It works before `Q3Initialize`. */
export function attempt<T, F>(fallback: F, body: () => T): T | F {
  ERRORS.clearIfRead();
  WARNINGS.clearIfRead();
  NOTICES.clearIfRead();
  const previous = setWarningHandler(postWarning);
  if (previous !== postWarning) outerHandler = previous;
  try {
    return body();
  } catch (error) {
    ERRORS.post(...explain(error));
    return fallback;
  } finally {
    setWarningHandler(previous);
  }
}

function refuseUninitialized(): never {
  refuse(kQ3ErrorNotInitialized, 'the library is not initialized; call Q3Initialize first');
}

/** A call that gives the result of `body`, or `fallback` if it fails. */
export function query<T, F>(fallback: F, body: () => T): T | F {
  return attempt(fallback, SESSION.depth > 0 ? body : refuseUninitialized);
}

/** A call that gives a `TQ3Status`. `body` may give `false` to fail without an error. */
export function status(body: () => unknown): TQ3Status {
  return query(false, body) === false ? kQ3Failure : kQ3Success;
}

/** A call that gives a `TQ3Boolean`, which is false if it fails. */
export function predicate(body: () => boolean): TQ3Boolean {
  return query(false, body) ? kQ3True : kQ3False;
}

/** A call that makes an object and gives the caller its one reference, or `null`. */
export function create<T extends object>(body: () => T): T | null {
  return query(null, () => adopt(body()));
}
