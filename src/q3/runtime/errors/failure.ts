/** How a call fails, and which of Apple's codes stands for each error and warning of the object API. */
import { show } from '../../../base/check.js';
import { QD3DError, type ErrorCode } from '../../../base/errors.js';
import type { WarningCode } from '../../../base/warnings.js';
import {
  kQ3ErrorBadDrawContext,
  kQ3ErrorCameraNotSet,
  kQ3ErrorDegenerateGeometry,
  kQ3ErrorDrawContextNotSet,
  kQ3ErrorInvalidData,
  kQ3ErrorInvalidMetafile,
  kQ3ErrorInvalidObject,
  kQ3ErrorInvalidObjectForGroup,
  kQ3ErrorInvalidObjectType,
  kQ3ErrorInvalidParameter,
  kQ3ErrorInvalidPositionForGroup,
  kQ3ErrorNothingToPop,
  kQ3ErrorNULLParameter,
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

/** A failure that already has its code. It never leaves the call that it is thrown in. */
class Refusal extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

/** Makes the call in progress fail with one of Apple's codes. */
export function refuse(code: number, message: string): never {
  throw new Refusal(code, message);
}

/** Runs `body`, and gives any error of the object API a code that says more than the usual one. */
export function failingAs<T>(code: number, body: () => T): T {
  try {
    return body();
  } catch (error) {
    throw error instanceof QD3DError ? new Refusal(code, error.message) : error;
  }
}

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
  disposed: kQ3ErrorInvalidObject,
  unsupported: kQ3ErrorUnsupportedFunctionality,
  'invalid-file': kQ3ErrorInvalidMetafile,
};

/** Apple's code and a message for anything that was thrown. */
export function explain(error: unknown): [code: number, message: string] {
  if (error instanceof Refusal) return [error.code, error.message];
  if (error instanceof QD3DError) return [ERROR_CODES[error.code] ?? kQ3ErrorInvalidParameter, error.message];
  // Where C would follow a NULL pointer, every engine throws a TypeError that says so.
  if (error instanceof TypeError && /\b(null|undefined)\b/.test(error.message)) {
    return [kQ3ErrorNULLParameter, `an argument is null, or lacks a field (${error.message})`];
  }
  return [kQ3ErrorInvalidParameter, error instanceof Error ? error.message : `a callback threw ${show(error)}`];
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
