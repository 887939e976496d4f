/** Makes a call fail, and maps exceptions and the object API's warnings to Apple's codes. */
import { show } from '../../../base/check.js';
import { QD3DError, type ErrorCode } from '../../../base/errors.js';
import type { WarningCode } from '../../../base/warnings.js';
import {
  kQ3ErrorBadDrawContext,
  kQ3ErrorCameraNotSet,
  kQ3ErrorDegenerateGeometry,
  kQ3ErrorDrawContextNotSet,
  kQ3ErrorInternalError,
  kQ3ErrorInvalidData,
  kQ3ErrorInvalidMetafile,
  kQ3ErrorInvalidObject,
  kQ3ErrorInvalidObjectForGroup,
  kQ3ErrorInvalidObjectType,
  kQ3ErrorInvalidParameter,
  kQ3ErrorInvalidPositionForGroup,
  kQ3ErrorNothingToPop,
  kQ3ErrorOutOfMemory,
  kQ3ErrorParameterOutOfRange,
  kQ3ErrorUnsupportedFunctionality,
  kQ3ErrorViewIsStarted,
  kQ3ErrorViewNotStarted,
  kQ3WarningFunctionalityNotSupported,
  kQ3WarningInconsistentData,
  kQ3WarningLowMemory,
  kQ3WarningParameterOutOfRange,
  kQ3WarningViewTraversalInProgress,
} from '../../constants/index.js';

/** An exception that carries one of Apple's codes. The wrapper of the current call catches it and posts it. */
class CallError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

/** Makes the current call fail with one of Apple's codes. */
export function failCall(code: number, message: string): never {
  throw new CallError(code, message);
}

/** Runs `body`, and reports any error from the object API with `code`, which is more specific than the default. */
export function withErrorCode<T>(code: number, body: () => T): T {
  try {
    return body();
  } catch (error) {
    throw error instanceof QD3DError ? new CallError(code, error.message) : error;
  }
}

/** The exception that one of the program's callbacks threw last. */
let callbackFailure: { readonly thrown: unknown } | null = null;

/**
 * Calls one of the program's callbacks. An exception is recorded as the program's own, and is rethrown unchanged
 * because `write3DMF` also runs the methods of custom elements, and passes their exceptions to its caller.
 */
export function runCallback<Args extends unknown[], Result>(
  callback: (...args: Args) => Result,
  ...args: Args
): Result {
  try {
    return callback(...args);
  } catch (thrown) {
    callbackFailure = { thrown };
    throw thrown;
  }
}

/** Any code that is not listed here becomes `kQ3ErrorInvalidParameter`. */
const ERROR_CODES: Partial<Record<ErrorCode, number>> = {
  'out-of-range': kQ3ErrorParameterOutOfRange,
  'outside-domain': kQ3ErrorParameterOutOfRange,
  'invalid-order': kQ3ErrorParameterOutOfRange,
  'invalid-count': kQ3ErrorInvalidData,
  'invalid-weight': kQ3ErrorInvalidData,
  'knot-order': kQ3ErrorInvalidData,
  'knot-multiplicity': kQ3ErrorInvalidData,
  'empty-domain': kQ3ErrorInvalidData,
  'invalid-trim': kQ3ErrorInvalidData,
  degenerate: kQ3ErrorDegenerateGeometry,
  'limit-exceeded': kQ3ErrorOutOfMemory,
  'invalid-object': kQ3ErrorInvalidObjectType,
  'invalid-position': kQ3ErrorInvalidPositionForGroup,
  cycle: kQ3ErrorInvalidObjectForGroup,
  'not-started': kQ3ErrorViewNotStarted,
  'already-started': kQ3ErrorViewIsStarted,
  'stack-underflow': kQ3ErrorNothingToPop,
  'no-camera': kQ3ErrorCameraNotSet,
  'no-draw-context': kQ3ErrorDrawContextNotSet,
  'no-webgl': kQ3ErrorBadDrawContext,
  'shader-failed': kQ3ErrorBadDrawContext,
  disposed: kQ3ErrorInvalidObject,
  unsupported: kQ3ErrorUnsupportedFunctionality,
  'invalid-file': kQ3ErrorInvalidMetafile,
};

/**
 * Returns the code and the message to post for an exception. An exception that no check raised and no callback threw is
 * a bug in this library, and is reported as one.
 */
export function describeError(error: unknown): [code: number, message: string] {
  if (error instanceof CallError) return [error.code, error.message];
  if (error instanceof QD3DError) return [ERROR_CODES[error.code] ?? kQ3ErrorInvalidParameter, error.message];
  const isError = error instanceof Error;
  if (callbackFailure !== null && Object.is(error, callbackFailure.thrown)) {
    return [kQ3ErrorInvalidParameter, isError ? error.message : `a callback threw ${show(error)}`];
  }
  return [kQ3ErrorInternalError, `an internal error occurred in qd3d: ${isError ? String(error) : show(error)}`];
}

const WARNING_CODES: Partial<Record<WarningCode, number>> = {
  'value-replaced': kQ3WarningParameterOutOfRange,
  'detail-limited': kQ3WarningLowMemory,
  'loop-abandoned': kQ3WarningViewTraversalInProgress,
  'too-many-lights': kQ3WarningFunctionalityNotSupported,
};

export function warningCodeOf(code: WarningCode): number {
  return WARNING_CODES[code] ?? kQ3WarningInconsistentData;
}
