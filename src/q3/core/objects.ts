/** What all objects can do: types, references and copies. */
import { SharedObject } from '../../scene/object.js';
import {
  kQ3ErrorUnsupportedFunctionality,
  kQ3ObjectTypeInvalid,
  kQ3ObjectTypeShared,
  kQ3SharedTypeDrawContext,
  kQ3SharedTypeFile,
  kQ3SharedTypeViewHints,
} from '../constants/index.js';
import { fill, handle, refuseClass, whole } from '../runtime/arguments/inputs.js';
import { attempt, create, predicate, query, status } from '../runtime/calls/wrappers.js';
import { isShared } from '../runtime/classes/class-name.js';
import { handleOfType, isOfType, isWritable, lineageOf, typeBelow } from '../runtime/classes/hierarchy.js';
import { duplicateWithElements } from '../runtime/elements/elements.js';
import { refuse } from '../runtime/errors/failure.js';
import { disposeOf, referenceCount, release, retain, whenFreed } from '../runtime/objects/reference-counts.js';
import { submitObject } from '../runtime/calls/submit.js';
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

const objectOf = (value: TQ3Object): SharedObject => handle(value, SharedObject);

function sharedOf(value: TQ3SharedObject): SharedObject {
  const object = objectOf(value);
  if (!isShared(object)) refuseClass(object, 'Shared');
  return object;
}

/** Gives up one reference. The object is gone when neither the program nor a living object holds it. */
export function Q3Object_Dispose(object: TQ3Object): TQ3Status {
  return status(() => {
    const disposed = objectOf(object);
    if ('dispose' in disposed) whenFreed(disposed as { dispose(): void }, disposeOf);
    release(disposed);
  });
}

/** Makes a deep copy, which shares nothing with the original. Views, draw contexts and files cannot be copied. */
export function Q3Object_Duplicate(object: TQ3Object): TQ3Object {
  return create(() => {
    const original = objectOf(object);
    if (isOfType(original, kQ3SharedTypeDrawContext))
      refuse(kQ3ErrorUnsupportedFunctionality, 'a draw context cannot be duplicated; make a new one');
    return duplicateWithElements(original);
  });
}

/** Submits any drawable object, or any writable one in a writing loop. */
export function Q3Object_Submit(object: TQ3Object, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => objectOf(object));
}

/** Whether an object can be submitted for rendering, picking and bounds. */
export function Q3Object_IsDrawable(object: TQ3Object): TQ3Boolean {
  return predicate(() => objectOf(object).role !== null && !isOfType(objectOf(object), kQ3SharedTypeViewHints));
}

/** Whether an object is of a class that a file can hold. */
export function Q3Object_IsWritable(object: TQ3Object, file: TQ3FileObject): TQ3Boolean {
  return predicate(() => {
    handleOfType(file, kQ3SharedTypeFile);
    return isWritable(objectOf(object));
  });
}

/** Gives the topmost type of an object: shared, view or pick. */
export function Q3Object_GetType(object: TQ3Object): TQ3ObjectType {
  return query(kQ3ObjectTypeInvalid, () => lineageOf(objectOf(object))[0]);
}

/** Gives the most specific type of an object. */
export function Q3Object_GetLeafType(object: TQ3Object): TQ3ObjectType {
  return query(kQ3ObjectTypeInvalid, () => lineageOf(objectOf(object)).at(-1) as TQ3ObjectType);
}

/** Whether an object is of a class, or of one below it. */
export function Q3Object_IsType(object: TQ3Object, type: TQ3ObjectType): TQ3Boolean {
  return predicate(() => isOfType(objectOf(object), type));
}

/** Gives the kind of a shared object, such as shape, set or texture. */
export function Q3Shared_GetType(sharedObject: TQ3SharedObject): TQ3ObjectType {
  return typeBelow(sharedObject, kQ3ObjectTypeShared);
}

/** Gives the same object with one more reference, which the caller disposes of. */
export function Q3Shared_GetReference<T extends TQ3SharedObject>(sharedObject: T): T | null {
  return query(null, () => retain(sharedOf(sharedObject)) as T);
}

/** Whether the program and the living objects hold more than one reference to an object between them. */
export function Q3Shared_IsReferenced(sharedObject: TQ3SharedObject): TQ3Boolean {
  return predicate(() => referenceCount(sharedOf(sharedObject)) > 1);
}

/** Gives a number that changes with each edit of an object, or 0 on failure. */
export function Q3Shared_GetEditIndex(sharedObject: TQ3SharedObject): number {
  return query(0, () => sharedOf(sharedObject).editIndex);
}

/** Marks an object as changed, as after writing straight into a storage's buffer. */
export function Q3Shared_Edited(sharedObject: TQ3SharedObject): TQ3Status {
  return status(() => sharedOf(sharedObject).edited());
}

/** Lets go of the image of a bitmap that a call filled in. */
export function Q3Bitmap_Empty(bitmap: TQ3Bitmap): TQ3Status {
  return status(() =>
    fill<Omit<TQ3Bitmap, 'bitOrder'>>(bitmap, { image: new Uint8Array(0), width: 0, height: 0, rowBytes: 0 }),
  );
}

/** Gives the number of bytes in a bitmap whose rows are padded to whole bytes. */
export function Q3Bitmap_GetImageSize(width: number, height: number): number {
  return attempt(0, () => Math.ceil(whole(width, 'width') / 8) * whole(height, 'height'));
}
