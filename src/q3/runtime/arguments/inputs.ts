/**
 * Checks and conversions for the arguments of a call. A `check…` function returns its argument unchanged, and a
 * `parse…` function converts it from its C form. Both fail the call with one of Apple's codes if it is not valid.
 */
import { show } from '../../../base/check.js';
import {
  kQ3ErrorInvalidData,
  kQ3ErrorInvalidParameter,
  kQ3ErrorNULLParameter,
  kQ3ErrorParameterOutOfRange,
} from '../../constants/index.js';
import { failCall, runCallback } from '../errors/failure.js';
import type { TQ3Object } from '../../types/index.js';

/** Checks an argument or a field that must not be NULL. */
export function checkNotNull<T>(value: T, name: string): NonNullable<T> {
  if (value == null) failCall(kQ3ErrorNULLParameter, `${name} is ${show(value)}; it must be given`);
  return value;
}

/** Checks an argument or a field that must be a struct, an array or a `Ref`. */
export function checkStruct<T>(value: T, name: string): NonNullable<T> {
  if (typeof value === 'object' && value !== null) return value;
  checkNotNull(value, name);
  failCall(kQ3ErrorInvalidParameter, `${name} is ${show(value)}; it must be an object`);
}

/** Checks a byte buffer that a call reads or writes in place. */
export function checkBytes(value: Uint8Array | null, name: string): Uint8Array {
  const bytes = checkNotNull(value, name);
  if (!ArrayBuffer.isView(bytes))
    failCall(kQ3ErrorInvalidParameter, `${name} is ${show(value)}; it must be a Uint8Array`);
  return bytes;
}

/** Converts a `TQ3Boolean` or a `TQ3Switch`. */
export function parseBoolean(value: unknown, name: string): boolean {
  if (typeof checkNotNull(value, name) !== 'boolean' && !Number.isInteger(value)) {
    failCall(kQ3ErrorInvalidParameter, `${name} = ${show(value)}; it must be 0, 1, false or true`);
  }
  return Boolean(value);
}

/** Converts an integer from `min` to `max`. The default range is that of a 32-bit `unsigned long`. */
export function parseInteger(value: unknown, name: string, min = 0, max = 0xffffffff): number {
  if (!Number.isInteger(checkNotNull(value, name)) || (value as number) < min || (value as number) > max) {
    failCall(kQ3ErrorParameterOutOfRange, `${name} = ${show(value)}; it must be a whole number from ${min} to ${max}`);
  }
  return value as number;
}

/** Converts a C enum, whose value is an index into `names`. `names.indexOf` is the inverse. */
export function parseEnum<T>(names: readonly T[], value: unknown, name: string): T {
  return names[parseInteger(value, name, 0, names.length - 1)];
}

/** Converts a bit mask to named flags. `names` lists them from the lowest bit up. */
export function parseBits<K extends string>(names: readonly K[], bits: unknown, name: string): Record<K, boolean> {
  const mask = parseInteger(bits, name, 0, 2 ** names.length - 1);
  return Object.fromEntries(names.map((key, i) => [key, Boolean(mask & (1 << i))])) as Record<K, boolean>;
}

/**
 * Returns the first `count` items of a C array, which may be longer, or may be NULL if `count` is 0. The result may be
 * the caller's own array, so it must not be modified. The items are not checked.
 */
export function parseArray<T>(items: ArrayLike<T> | null | undefined, count: unknown, name: string): readonly T[] {
  const length = parseInteger(count, `the count of ${name}`);
  if (length === 0) return [];
  const list = checkNotNull(items, name);
  if (!(list.length >= length)) {
    failCall(kQ3ErrorInvalidData, `${name} has ${list.length ?? 'no'} items; it needs ${length}`);
  }
  return Array.isArray(list) && list.length === length ? list : Array.prototype.slice.call(list, 0, length);
}

/** Converts each of the first `count` structs of a C array. An entry that is NULL or missing fails the call. */
export function parseStructArray<T, Result>(
  items: ArrayLike<T> | null | undefined,
  count: unknown,
  name: string,
  parseItem: (item: T) => Result,
): Result[] {
  const itemName = `an item of ${name}`;
  const list = parseArray(items, count, name);
  const results = new Array<Result>(list.length);
  for (let i = 0; i < list.length; i++) results[i] = parseItem(checkStruct(list[i], itemName));
  return results;
}

/** Checks a callback, and wraps it so that what it throws is reported as the program's fault. NULL is `undefined`. */
export function parseCallback<Args extends unknown[], Result>(
  callback: ((...args: Args) => Result) | null,
  name: string,
): ((...args: Args) => Result) | undefined {
  if (callback == null) return undefined;
  if (typeof callback !== 'function') {
    failCall(kQ3ErrorInvalidParameter, `${name} is ${show(callback)}; it must be a function or null`);
  }
  return (...args) => runCallback(callback, ...args);
}

/** Converts an idle or end-of-frame method, and binds the object and the user data that are its first two arguments. */
export function bindCallback<T, Rest extends unknown[], Result>(
  method: ((object: TQ3Object, data: T, ...rest: Rest) => Result) | null,
  object: TQ3Object,
  data: T,
): ((...rest: Rest) => Result) | undefined {
  const callback = parseCallback(method, 'the method');
  return callback && ((...rest) => callback(object, data, ...rest));
}
