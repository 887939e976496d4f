/** Checks for handles, which are the objects of the object API. */
import { show } from '../../../base/check.js';
import { SharedObject } from '../../../scene/object.js';
import { kQ3ErrorInvalidObject, kQ3ErrorInvalidObjectType } from '../../constants/index.js';
import { failCall } from '../errors/failure.js';
import { checkAlive } from '../objects/reference-counts.js';
import { checkNotNull } from './inputs.js';

/** A constructor, which may be that of an abstract class. */
export type Class<T> = abstract new (...args: never[]) => T;

/** Fails the call for a handle that is not of the class `expected`, with the code that best describes what it is. */
export function failWrongClass(value: unknown, expected: string | undefined): never {
  const found = `the handle is ${show(checkNotNull(value, 'the handle'))}`;
  if (typeof value !== 'object') failCall(kQ3ErrorInvalidObject, `${found}; it must be an object that exists`);
  if (!(value instanceof SharedObject))
    failCall(kQ3ErrorInvalidObject, `${found}; it must be an object of this library`);
  failCall(kQ3ErrorInvalidObjectType, `${found}; it must be of the class ${expected}`);
}

/** Checks that a handle is an instance of a class, and has not been disposed of. */
export function checkHandle<T extends object>(value: unknown, type: Class<T>): T {
  if (!(value instanceof type)) failWrongClass(value, type.name);
  checkAlive(value);
  return value;
}

/** Checks a handle that may be NULL. */
export function checkOptionalHandle<T extends object>(value: unknown, type: Class<T>): T | null {
  return value == null ? null : checkHandle(value, type);
}
