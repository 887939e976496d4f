/** Wrappers for the math calls, which work before `Q3Initialize` and never produce a NaN or an infinity. */
import { kQ3ErrorInvalidParameter } from '../../constants/index.js';
import { outputStruct } from '../arguments/outputs.js';
import { failCall } from '../errors/failure.js';
import { matrixStruct } from '../structs/math.js';
import type { Out, TQ3Matrix4x4 } from '../../types/index.js';
import { catchErrors } from './wrappers.js';

function isAllFinite(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return Number.isFinite(value);
  if (Array.isArray(value)) return value.every(isAllFinite);
  for (const key in value) if (!isAllFinite(value[key as keyof object])) return false;
  return true;
}

/** Checks that a number, or every number in a struct or an array, is finite. */
export function checkFiniteResult<T>(value: T): T {
  if (!isAllFinite(value)) {
    failCall(
      kQ3ErrorInvalidParameter,
      'the result is not finite; an argument lacks a field, is not a finite number, or is too large',
    );
  }
  return value;
}

/**
 * Stores the result of `body` in `out` and returns `out`, or returns `null` on failure. The result is complete before
 * any of it is stored, so `out` may also be an input.
 */
export function computeStruct<T extends object>(out: Out<T>, body: () => NoInfer<T>): T | null {
  return catchErrors(null, () => outputStruct<T>(out, checkFiniteResult(body())));
}

/** Works like `computeStruct`, for a matrix that `body` returns as a flat array. */
export function computeMatrix(out: Out<TQ3Matrix4x4>, body: () => ArrayLike<number>): TQ3Matrix4x4 | null {
  return computeStruct(out, () => matrixStruct(body()));
}

/** Returns the result of `body`, or 0 on failure. */
export function computeNumber(body: () => number): number {
  return catchErrors(0, () => checkFiniteResult(body()));
}
