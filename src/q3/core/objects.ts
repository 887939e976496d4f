/** The calls that apply to any object: type queries, reference counting and duplication. */
import { SharedObject } from '../../scene/object.js';
import {
  kQ3ErrorUnsupportedFunctionality,
  kQ3ObjectTypeInvalid,
  kQ3ObjectTypeShared,
  kQ3SharedTypeDrawContext,
  kQ3SharedTypeFile,
  kQ3SharedTypeViewHints,
} from '../constants/index.js';
import { checkHandle, failWrongClass } from '../runtime/arguments/handles.js';
import { parseInteger } from '../runtime/arguments/inputs.js';
import { outputStruct } from '../runtime/arguments/outputs.js';
import { submitObject } from '../runtime/calls/submit.js';
import { booleanCall, catchErrors, createCall, statusCall, valueCall } from '../runtime/calls/wrappers.js';
import { isShared } from '../runtime/classes/class-name.js';
import { ancestryOf, checkHandleOfType, isOfType, isWritable, subtypeCall } from '../runtime/classes/hierarchy.js';
import { duplicateWithElements } from '../runtime/elements/elements.js';
import { failCall } from '../runtime/errors/failure.js';
import {
  addFinalizer,
  disposeResources,
  referenceCount,
  release,
  retain,
} from '../runtime/objects/reference-counts.js';
import type {
  TQ3Bitmap,
  TQ3Boolean,
  TQ3FileObject,
  TQ3Object,
  TQ3ObjectType,
  TQ3SharedObject,
  TQ3Status,
  TQ3ViewObject,
} from '../types/index.js';

const objectOf = (value: TQ3Object): SharedObject => checkHandle(value, SharedObject);

function sharedOf(value: TQ3SharedObject): SharedObject {
  const object = objectOf(value);
  if (!isShared(object)) failWrongClass(object, 'Shared');
  return object;
}

/** Releases one reference. The object is freed when neither the program nor a live object refers to it. */
export function Q3Object_Dispose(object: TQ3Object): TQ3Status {
  return statusCall(() => {
    const disposed = objectOf(object);
    if ('dispose' in disposed) addFinalizer(disposed as { dispose(): void }, disposeResources);
    release(disposed);
  });
}

/** Creates a deep copy, which shares nothing with the original. Views, draw contexts and files cannot be copied. */
export function Q3Object_Duplicate(object: TQ3Object): TQ3Object {
  return createCall(() => {
    const original = objectOf(object);
    if (isOfType(original, kQ3SharedTypeDrawContext))
      failCall(kQ3ErrorUnsupportedFunctionality, 'a draw context cannot be duplicated; make a new one');
    return duplicateWithElements(original);
  });
}

/** Submits any drawable object, or any writable one in a writing loop. */
export function Q3Object_Submit(object: TQ3Object, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => objectOf(object));
}

/** Returns whether an object can be submitted for rendering, picking and bounds. */
export function Q3Object_IsDrawable(object: TQ3Object): TQ3Boolean {
  return booleanCall(() => objectOf(object).role !== null && !isOfType(objectOf(object), kQ3SharedTypeViewHints));
}

/** Returns whether an object is of a class that can be written to a file. */
export function Q3Object_IsWritable(object: TQ3Object, file: TQ3FileObject): TQ3Boolean {
  return booleanCall(() => {
    checkHandleOfType(file, kQ3SharedTypeFile);
    return isWritable(objectOf(object));
  });
}

/** Returns the topmost type of an object: shared, view or pick. */
export function Q3Object_GetType(object: TQ3Object): TQ3ObjectType {
  return valueCall(kQ3ObjectTypeInvalid, () => ancestryOf(objectOf(object))[0]);
}

/** Returns the most specific type of an object. */
export function Q3Object_GetLeafType(object: TQ3Object): TQ3ObjectType {
  return valueCall(kQ3ObjectTypeInvalid, () => ancestryOf(objectOf(object)).at(-1) as TQ3ObjectType);
}

/** Returns whether an object is of a class or one of its subclasses. */
export function Q3Object_IsType(object: TQ3Object, type: TQ3ObjectType): TQ3Boolean {
  return booleanCall(() => isOfType(objectOf(object), type));
}

/** Returns the type of a shared object, such as shape, set or texture. */
export function Q3Shared_GetType(sharedObject: TQ3SharedObject): TQ3ObjectType {
  return subtypeCall(sharedObject, kQ3ObjectTypeShared);
}

/** Returns the same object with a new reference, which the caller must dispose of. */
export function Q3Shared_GetReference<T extends TQ3SharedObject>(sharedObject: T): T | null {
  return valueCall(null, () => retain(sharedOf(sharedObject)) as T);
}

/** Returns whether an object has more than one reference, from the program and other objects together. */
export function Q3Shared_IsReferenced(sharedObject: TQ3SharedObject): TQ3Boolean {
  return booleanCall(() => referenceCount(sharedOf(sharedObject)) > 1);
}

/** Returns a number that changes with each edit of an object, or 0 on failure. */
export function Q3Shared_GetEditIndex(sharedObject: TQ3SharedObject): number {
  return valueCall(0, () => sharedOf(sharedObject).editIndex);
}

/** Marks an object as changed, as after writing straight into a storage's buffer. */
export function Q3Shared_Edited(sharedObject: TQ3SharedObject): TQ3Status {
  return statusCall(() => sharedOf(sharedObject).edited());
}

/** Releases the image of a bitmap that a call filled in. */
export function Q3Bitmap_Empty(bitmap: TQ3Bitmap): TQ3Status {
  return statusCall(() =>
    outputStruct<Omit<TQ3Bitmap, 'bitOrder'>>(bitmap, { image: new Uint8Array(0), width: 0, height: 0, rowBytes: 0 }),
  );
}

/** Returns the number of bytes in a bitmap whose rows are padded to whole bytes. */
export function Q3Bitmap_GetImageSize(width: number, height: number): number {
  return catchErrors(0, () => Math.ceil(parseInteger(width, 'width') / 8) * parseInteger(height, 'height'));
}
