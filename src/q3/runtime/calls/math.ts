/**
 * Wrappers for the math calls, which work before `Q3Initialize` and never produce a NaN or an infinity. Programs make
 * these calls in their inner loops, so each wrapper is small enough for the engine to inline together with its `body`,
 * and each kind of result has a `Store` that names its fields. The result then needs no allocation.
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

/** Checks that a result is finite, and then copies it to the caller's struct. */
type Store<T> = (out: Out<T>, result: T) => void;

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

export function storeXY(out: Out<TQ3Point2D>, { x, y }: TQ3Point2D): void {
  if (!(Number.isFinite(x) && Number.isFinite(y))) failNotFinite();
  out.x = x;
  out.y = y;
}

export function storeUV(out: Out<TQ3Param2D>, { u, v }: TQ3Param2D): void {
  if (!(Number.isFinite(u) && Number.isFinite(v))) failNotFinite();
  out.u = u;
  out.v = v;
}

export function storeXYZ(out: Out<TQ3Point3D>, { x, y, z }: TQ3Point3D): void {
  if (!(Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z))) failNotFinite();
  out.x = x;
  out.y = y;
  out.z = z;
}

export function storeXYZW(out: Out<TQ3RationalPoint4D>, { x, y, z, w }: TQ3RationalPoint4D): void {
  if (!(Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z) && Number.isFinite(w))) failNotFinite();
  out.x = x;
  out.y = y;
  out.z = z;
  out.w = w;
}

export function storeRGB(out: Out<TQ3ColorRGB>, { r, g, b }: TQ3ColorRGB): void {
  if (!(Number.isFinite(r) && Number.isFinite(g) && Number.isFinite(b))) failNotFinite();
  out.r = r;
  out.g = g;
  out.b = b;
}

/** Stores a struct of any kind. It is several times slower than the stores above. */
export function storeAny<T extends object>(out: Out<T>, result: T): void {
  outputStruct(out, checkFiniteResult(result));
}

function storeMatrix(out: Out<TQ3Matrix4x4>, entries: Float64Array): void {
  // The sum of the products is 0 if every entry is finite, and is NaN otherwise.
  let sum = 0;
  for (let i = 0; i < entries.length; i++) sum += 0 * entries[i];
  if (sum !== 0) failNotFinite();
  out.value = matrixRows(entries);
}

/** Posts the error of a failed call. The arguments have been checked, so a `TypeError` comes from assigning to `out`. */
function postFailure(error: unknown, out: unknown): null {
  try {
    if (!(error instanceof TypeError)) throw error;
    checkStruct(out, 'the struct for the result');
    failCall(kQ3ErrorInvalidParameter, 'the struct for the result is read-only; it must be writable');
  } catch (cause) {
    ERRORS.post(...describeError(cause));
  }
  return null;
}

/**
 * Stores the result of `body` in `out` and returns `out`, or returns `null` on failure. The result is complete before
 * any of it is stored, so `out` may also be an input.
 */
export function computeStruct<T extends object>(
  out: Out<T>,
  store: Store<NoInfer<T>>,
  body: () => NoInfer<T>,
): T | null {
  clearReadChannels();
  try {
    store(out, body());
    return out as T;
  } catch (error) {
    return postFailure(error, out);
  }
}

/** Works like `computeStruct`, for a matrix that `body` returns as a flat array. */
export function computeMatrix(out: Out<TQ3Matrix4x4>, body: () => ArrayLike<number>): TQ3Matrix4x4 | null {
  clearReadChannels();
  try {
    storeMatrix(out, body() as Float64Array);
    return out as TQ3Matrix4x4;
  } catch (error) {
    return postFailure(error, out);
  }
}

/** Returns the result of `body`, or 0 on failure. */
export function computeNumber(body: () => number): number {
  clearReadChannels();
  try {
    const result = body();
    return Number.isFinite(result) ? result : failNotFinite();
  } catch (error) {
    ERRORS.post(...describeError(error));
    return 0;
  }
}
