/**
 * The shared parts of the math calls, which work before `Q3Initialize` and never produce a NaN or an infinity.
 *
 * Programs make these calls in their inner loops, where allocating a closure costs several times the arithmetic. So a
 * call with a small result has a `try` of its own, around `finiteNumber` or the `store…` function for its fields. A
 * result is complete before any of it is stored, so the output may also be an input.
 */
import { kQ3ErrorInvalidParameter } from '../../constants/index.js';
import { checkStruct } from '../arguments/inputs.js';
import { outputStruct } from '../arguments/outputs.js';
import { clearReadChannels, ERRORS } from '../errors/channels.js';
import { describeError, failCall } from '../errors/failure.js';
import { matrixRows } from '../structs/math.js';
import type {
  Out,
  TQ3ColorRGB,
  TQ3Matrix4x4,
  TQ3Param2D,
  TQ3Point2D,
  TQ3Point3D,
  TQ3RationalPoint4D,
} from '../../types/index.js';
import { catchErrors } from './wrappers.js';

function failNotFinite(): never {
  failCall(
    kQ3ErrorInvalidParameter,
    'the result is not finite; an argument lacks a field, is not a finite number, or is too large',
  );
}

function isAllFinite(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return Number.isFinite(value);
  if (Array.isArray(value)) return value.every(isAllFinite);
  for (const key in value) if (!isAllFinite(value[key as keyof object])) return false;
  return true;
}

/** Checks that a number, or every number in a struct or an array, is finite. */
export function checkFiniteResult<T>(value: T): T {
  if (!isAllFinite(value)) failNotFinite();
  return value;
}

export function storeXY(out: Out<TQ3Point2D>, { x, y }: TQ3Point2D): TQ3Point2D {
  clearReadChannels();
  if (!(Number.isFinite(x) && Number.isFinite(y))) failNotFinite();
  out.x = x;
  out.y = y;
  return out as TQ3Point2D;
}

export function storeUV(out: Out<TQ3Param2D>, { u, v }: TQ3Param2D): TQ3Param2D {
  clearReadChannels();
  if (!(Number.isFinite(u) && Number.isFinite(v))) failNotFinite();
  out.u = u;
  out.v = v;
  return out as TQ3Param2D;
}

export function storeXYZ(out: Out<TQ3Point3D>, { x, y, z }: TQ3Point3D): TQ3Point3D {
  clearReadChannels();
  if (!(Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z))) failNotFinite();
  out.x = x;
  out.y = y;
  out.z = z;
  return out as TQ3Point3D;
}

export function storeXYZW(out: Out<TQ3RationalPoint4D>, { x, y, z, w }: TQ3RationalPoint4D): TQ3RationalPoint4D {
  clearReadChannels();
  if (!(Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z) && Number.isFinite(w))) failNotFinite();
  out.x = x;
  out.y = y;
  out.z = z;
  out.w = w;
  return out as TQ3RationalPoint4D;
}

export function storeRGB(out: Out<TQ3ColorRGB>, { r, g, b }: TQ3ColorRGB): TQ3ColorRGB {
  clearReadChannels();
  if (!(Number.isFinite(r) && Number.isFinite(g) && Number.isFinite(b))) failNotFinite();
  out.r = r;
  out.g = g;
  out.b = b;
  return out as TQ3ColorRGB;
}

/** Returns the result of a call that computes a number. */
export function finiteNumber(result: number): number {
  clearReadChannels();
  return Number.isFinite(result) ? result : failNotFinite();
}

/** Posts the error of a call that computes a number, and returns 0. */
export function failNumber(error: unknown): number {
  clearReadChannels();
  ERRORS.post(...describeError(error));
  return 0;
}

/** Posts the error of a call that computes a struct. Inputs are checked, so a `TypeError` comes from storing in `out`. */
export function failStruct(error: unknown, out: unknown): null {
  return catchErrors(null, () => {
    if (!(error instanceof TypeError)) throw error;
    checkStruct(out, 'the struct for the result');
    failCall(kQ3ErrorInvalidParameter, 'the struct for the result is read-only; it must be writable');
  });
}

/** Stores the result of `body` in `out` and returns `out`, or returns `null` on failure. It takes a struct of any kind. */
export function computeStruct<T extends object>(out: Out<T>, body: () => NoInfer<T>): T | null {
  return catchErrors(null, () => outputStruct<T>(out, checkFiniteResult(body())));
}

/** Works like `computeStruct`, for a matrix that `body` returns as a flat array. */
export function computeMatrix(out: Out<TQ3Matrix4x4>, body: () => ArrayLike<number>): TQ3Matrix4x4 | null {
  clearReadChannels();
  try {
    const entries = body();
    // This sum is 0 if every entry is finite, and is NaN otherwise.
    let sum = 0;
    for (let i = 0; i < entries.length; i++) sum += 0 * entries[i];
    if (sum !== 0) failNotFinite();
    out.value = matrixRows(entries);
    return out as TQ3Matrix4x4;
  } catch (error) {
    return failStruct(error, out);
  }
}
