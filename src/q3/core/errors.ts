/** The error manager. It works at any time. Its calls that read or register never clear a channel. */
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
import { whole } from '../runtime/arguments/inputs.js';
import { attempt } from '../runtime/calls/wrappers.js';
import { ERRORS, NOTICES, WARNINGS, type Channel } from '../runtime/errors/channels.js';
import type { Ref, TQ3Boolean, TQ3Error, TQ3Notice, TQ3Status, TQ3Warning } from '../types/index.js';

/** Hears the first unread error and the latest, during the call that fails. */
export type TQ3ErrorMethod<T = number> = (firstError: TQ3Error, lastError: TQ3Error, reference: T) => void;
/** Hears the first unread warning and the latest. */
export type TQ3WarningMethod<T = number> = (firstWarning: TQ3Warning, lastWarning: TQ3Warning, reference: T) => void;
/** Hears the first unread notice and the latest. */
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

/** Gives the latest error and writes the first. Both clear at the next call outside the error manager. */
export function Q3Error_Get(firstError?: Ref<TQ3Error> | null): TQ3Error {
  return ERRORS.read(firstError);
}

/** Gives the latest warning and writes the first, like `Q3Error_Get`. */
export function Q3Warning_Get(firstWarning?: Ref<TQ3Warning> | null): TQ3Warning {
  return WARNINGS.read(firstWarning);
}

/** Gives the latest notice and writes the first, like `Q3Error_Get`. */
export function Q3Notice_Get(firstNotice?: Ref<TQ3Notice> | null): TQ3Notice {
  return NOTICES.read(firstNotice);
}

/** Whether an error is one after which the library cannot be trusted. */
export function Q3Error_IsFatalError(error: TQ3Error): TQ3Boolean {
  return error === kQ3ErrorInternalError || error === kQ3ErrorNoRecovery ? kQ3True : kQ3False;
}

/** Says in words what the latest error was, or gives `''`. Not in Apple's library. */
export function Q3Error_GetMessage(): string {
  return ERRORS.message;
}

/** Says in words what the latest warning was, or gives `''`. Not in Apple's library. */
export function Q3Warning_GetMessage(): string {
  return WARNINGS.message;
}

function postOwn(channel: Channel, code: number): void {
  attempt(null, () =>
    channel.post(whole(code, 'the code', -(2 ** 31), 2 ** 31 - 1), `the program posted the code ${code}`),
  );
}

/** Posts an error of the program's own. */
export function Q3XError_Post(error: TQ3Error): void {
  postOwn(ERRORS, error);
}

/** Posts a warning of the program's own. */
export function Q3XWarning_Post(warning: TQ3Warning): void {
  postOwn(WARNINGS, warning);
}

/** Posts a notice of the program's own. */
export function Q3XNotice_Post(notice: TQ3Notice): void {
  postOwn(NOTICES, notice);
}
