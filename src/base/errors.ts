/**
 * The kind of rule that a failed call broke.
 *
 * @category Errors and warnings
 */
export type ErrorCode =
  | 'invalid-value'
  | 'not-finite'
  | 'out-of-range'
  | 'invalid-order'
  | 'invalid-count'
  | 'invalid-weight'
  | 'knot-order'
  | 'knot-multiplicity'
  | 'empty-domain'
  | 'outside-domain'
  | 'invalid-trim'
  | 'degenerate'
  | 'limit-exceeded'
  | 'invalid-object'
  | 'invalid-position'
  | 'cycle'
  | 'not-started'
  | 'already-started'
  | 'stack-underflow'
  | 'no-camera'
  | 'no-draw-context'
  | 'no-webgl'
  | 'shader-failed'
  | 'context-lost'
  | 'disposed'
  | 'unsupported'
  | 'invalid-file'
  | 'trap';

/**
 * The only type of error that the library throws. Its message names the field, the value and the rule.
 *
 * @example
 * try {
 *   curve.pointAt(2);
 * } catch (error) {
 *   if (error instanceof QD3DError) console.log(error.code); // 'outside-domain'
 * }
 * @category Errors and warnings
 */
export class QD3DError extends Error {
  /** The name of the class, which a stack trace shows before the message. */
  override readonly name = 'QD3DError';

  /** Creates an error. The library throws these itself, so only code that extends it needs to make one. */
  constructor(
    /** The kind of rule that was broken, for programs to test. */
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** Throws a {@link QD3DError} that reads `subject: message`. */
export function fail(code: ErrorCode, subject: string, message: string): never {
  throw new QD3DError(code, `${subject}: ${message}`);
}
