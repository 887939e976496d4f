/** The error manager. Its calls work before `Q3Initialize`, and those that read or register never clear a channel. */
import { show } from '../../base/check.js';
import {
  kQ3ErrorInternalError,
  kQ3ErrorInvalidParameter,
  kQ3ErrorNoRecovery,
  kQ3Failure,
  kQ3False,
  kQ3Success,
  kQ3True,
} from '../constants/index.js';
import { parseInteger } from '../runtime/arguments/inputs.js';
import { catchErrors } from '../runtime/calls/wrappers.js';
import { ERRORS, NOTICES, WARNINGS, type Channel } from '../runtime/errors/channels.js';
import type { Ref, TQ3Boolean, TQ3Error, TQ3Notice, TQ3Status, TQ3Warning } from '../types/index.js';

/** An error handler. It is called during the failing call, with the first unread error and the latest. */
export type TQ3ErrorMethod<T = number> = (firstError: TQ3Error, lastError: TQ3Error, reference: T) => void;
/** A warning handler. It is called with the first unread warning and the latest. */
export type TQ3WarningMethod<T = number> = (firstWarning: TQ3Warning, lastWarning: TQ3Warning, reference: T) => void;
/** A notice handler. It is called with the first unread notice and the latest. */
export type TQ3NoticeMethod<T = number> = (firstNotice: TQ3Notice, lastNotice: TQ3Notice, reference: T) => void;

function register<T>(channel: Channel, handler: TQ3ErrorMethod<T> | null, reference: T): TQ3Status {
  if (handler != null && typeof handler !== 'function') {
    ERRORS.post(kQ3ErrorInvalidParameter, `the handler is ${show(handler)}; it must be a function or null`);
    return kQ3Failure;
  }
  channel.register(handler, reference);
  return kQ3Success;
}

/** Sets the one handler of errors, or removes it with `null`. */
export function Q3Error_Register<T>(errorPost: TQ3ErrorMethod<T> | null, reference: T): TQ3Status {
  return register(ERRORS, errorPost, reference);
}

/** Sets the one handler of warnings, or removes it with `null`. */
export function Q3Warning_Register<T>(warningPost: TQ3WarningMethod<T> | null, reference: T): TQ3Status {
  return register(WARNINGS, warningPost, reference);
}

/** Sets the one handler of notices, or removes it with `null`. */
export function Q3Notice_Register<T>(noticePost: TQ3NoticeMethod<T> | null, reference: T): TQ3Status {
  return register(NOTICES, noticePost, reference);
}

/**
 * Returns the latest error, and stores the first in `firstError`. The next call outside the error manager clears both.
 */
export function Q3Error_Get(firstError?: Ref<TQ3Error> | null): TQ3Error {
  return ERRORS.read(firstError);
}

/** Returns the latest warning, and stores the first in `firstWarning`. They are cleared as for `Q3Error_Get`. */
export function Q3Warning_Get(firstWarning?: Ref<TQ3Warning> | null): TQ3Warning {
  return WARNINGS.read(firstWarning);
}

/** Returns the latest notice, and stores the first in `firstNotice`. They are cleared as for `Q3Error_Get`. */
export function Q3Notice_Get(firstNotice?: Ref<TQ3Notice> | null): TQ3Notice {
  return NOTICES.read(firstNotice);
}

/** Returns whether an error is one after which the library cannot be trusted. */
export function Q3Error_IsFatalError(error: TQ3Error): TQ3Boolean {
  return error === kQ3ErrorInternalError || error === kQ3ErrorNoRecovery ? kQ3True : kQ3False;
}

/** Returns the message of the latest error, or `''`. This call is not in Apple's library. */
export function Q3Error_GetMessage(): string {
  return ERRORS.message;
}

/** Returns the message of the latest warning, or `''`. This call is not in Apple's library. */
export function Q3Warning_GetMessage(): string {
  return WARNINGS.message;
}

function postProgramCode(channel: Channel, code: number): void {
  catchErrors(null, () =>
    channel.post(parseInteger(code, 'the code', -(2 ** 31), 2 ** 31 - 1), `the program posted the code ${code}`),
  );
}

/** Posts an error of the program's own. */
export function Q3XError_Post(error: TQ3Error): void {
  postProgramCode(ERRORS, error);
}

/** Posts a warning of the program's own. */
export function Q3XWarning_Post(warning: TQ3Warning): void {
  postProgramCode(WARNINGS, warning);
}

/** Posts a notice of the program's own. */
export function Q3XNotice_Post(notice: TQ3Notice): void {
  postProgramCode(NOTICES, notice);
}
