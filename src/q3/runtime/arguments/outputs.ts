/** Stores results in a call's output parameters: the `Ref`s and structs that stand for C's pointers. */
import { SharedObject } from '../../../scene/object.js';
import { kQ3ErrorInvalidParameter } from '../../constants/index.js';
import { failCall } from '../errors/failure.js';
import { retain } from '../objects/reference-counts.js';
import type { Out, Ref, TQ3Object } from '../../types/index.js';
import { checkStruct } from './inputs.js';

/** Fails the call after an assignment has thrown, as it does if the object is frozen or the property is a getter. */
function failReadOnly(name: string): never {
  failCall(kQ3ErrorInvalidParameter, `${name} is read-only; it must be writable`);
}

/** Stores a number, an enum or a string in a `Ref`. A boolean is stored as 0 or 1. */
export function outputValue<T>(out: Ref<T>, value: T | boolean): void {
  checkStruct(out, 'the Ref for the result');
  try {
    out.value = (typeof value === 'boolean' ? Number(value) : value) as T;
  } catch {
    failReadOnly('the Ref for the result');
  }
}

/** Stores a handle in a `Ref`, and gives the caller a new reference to the object. */
export function outputHandle(out: Ref<TQ3Object>, object: object | null): void {
  outputValue(out, object);
  retain(object);
}

/** Assigns the fields of `value` to the caller's struct. Nested objects are not copied, so `value` must be a copy. */
export function outputStruct<T extends object>(out: Out<T>, value: NoInfer<T>): T {
  checkStruct(out, 'the struct for the result');
  try {
    return Object.assign(out, value);
  } catch {
    failReadOnly('the struct for the result');
  }
}

/** Stores a value through a `void*`. The value's own type says whether that is a handle, a struct or a scalar. */
export function outputAny(out: object, value: unknown): void {
  if (value instanceof SharedObject) outputHandle(out as Ref<TQ3Object>, value);
  else if (typeof value === 'object' && value !== null) outputStruct(out, value);
  else outputValue(out as Ref<unknown>, value);
}

/** Converts named flags to a bit mask. `names` lists them from the lowest bit up. */
export function bitMask<K extends string>(names: readonly K[], flags: Readonly<Record<K, boolean>>): number {
  return names.reduce((mask, key, i) => (flags[key] ? mask | (1 << i) : mask), 0);
}
