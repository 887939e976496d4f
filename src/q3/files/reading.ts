/** Reading objects from a file. In the read method of a custom element, these calls give its sub-objects. */
import { MetafileReader } from '../../io/3dmf/read/reader.js';
import { ExternalReference } from '../../scene/file-objects/external-reference.js';
import { Group } from '../../scene/groups/group.js';
import { CString } from '../../scene/groups/list-groups.js';
import { SharedObject } from '../../scene/object.js';
import {
  kQ3ErrorEndOfContainer,
  kQ3ErrorEndOfFile,
  kQ3ErrorUnresolvableReference,
  kQ3False,
  kQ3FileCurrentlyInsideGroup,
  kQ3FileReadObjectsInGroup,
  kQ3ObjectTypeInvalid,
  kQ3True,
} from '../constants/index.js';
import { handle, put, whole } from '../runtime/arguments/inputs.js';
import { create, predicate, query, status } from '../runtime/calls/wrappers.js';
import { isOfType, lineageOf } from '../runtime/classes/hierarchy.js';
import { refuse } from '../runtime/errors/failure.js';
import { adopt } from '../runtime/objects/reference-counts.js';
import type {
  Ref,
  TQ3Boolean,
  TQ3FileMode,
  TQ3FileObject,
  TQ3FileReadGroupState,
  TQ3GroupObject,
  TQ3Object,
  TQ3ObjectType,
  TQ3SharedObject,
  TQ3Status,
} from '../types/index.js';
import { markExternal } from './external.js';
import { during, FileObject, storageToOpen, type ObjectSource } from './file-object.js';
import { FileInput, inputOf, isTracked, trackEdits, wasEdited } from './input.js';

function sourceOf(value: TQ3FileObject): ObjectSource {
  const file = handle(value, FileObject);
  return file.elementInput?.objects ?? inputOf(file);
}

function take(value: TQ3FileObject): SharedObject {
  const { elementInput, opening } = handle(value, FileObject);
  const code = elementInput ? kQ3ErrorEndOfContainer : kQ3ErrorEndOfFile;
  const object = sourceOf(value).next() ?? refuse(code, 'there are no more objects to read');
  // No object refers to an element's sub-objects, so the file has not come across them.
  if (elementInput && opening instanceof FileInput) opening.track(object);
  return object;
}

/** True if it fails, so that a loop which waits for the end stops. */
function isAtEnd(body: () => boolean): TQ3Boolean {
  return query(true, body) ? kQ3True : kQ3False;
}

/** Opens a file for reading, text or binary, and gives its mode unless `mode` is `null`. */
export function Q3File_OpenRead(theFile: TQ3FileObject, mode: Ref<TQ3FileMode> | null): TQ3Status {
  return status(() => {
    const file = handle(theFile, FileObject);
    const input = new FileInput(file, storageToOpen(file).bytes.slice());
    if (mode) put(mode, input.mode);
    file.opening = input;
  });
}

/** Gives the most specific type of the next object, or `kQ3ObjectTypeInvalid` at the end. */
export function Q3File_GetNextObjectType(theFile: TQ3FileObject): TQ3ObjectType {
  return query(kQ3ObjectTypeInvalid, () => {
    const object = sourceOf(theFile).peek();
    return object ? (lineageOf(object).at(-1) as TQ3ObjectType) : kQ3ObjectTypeInvalid;
  });
}

/** Whether the next object is of a class, or of one below it. */
export function Q3File_IsNextObjectOfType(theFile: TQ3FileObject, ofType: TQ3ObjectType): TQ3Boolean {
  return predicate(() => {
    const object = sourceOf(theFile).peek();
    return object !== null && isOfType(object, ofType);
  });
}

/** Gives the next object, which the caller disposes of. A damaged one is passed over with a warning. */
export function Q3File_ReadObject(theFile: TQ3FileObject): TQ3Object {
  return create(() => take(theFile));
}

/** Passes over the next object. */
export function Q3File_SkipObject(theFile: TQ3FileObject): TQ3Status {
  return status(() => take(theFile));
}

/** In a read method, whether the data of the element has all been read. Elsewhere it is true. */
export function Q3File_IsEndOfData(theFile: TQ3FileObject): TQ3Boolean {
  return isAtEnd(() => {
    sourceOf(theFile);
    return !handle(theFile, FileObject).elementInput?.fields.hasData;
  });
}

/** In a read method, whether the sub-objects of the element have all been read. `rootObject` is not needed. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export function Q3File_IsEndOfContainer(theFile: TQ3FileObject, rootObject: TQ3Object): TQ3Boolean {
  return isAtEnd(() => sourceOf(theFile).peek() === null || !handle(theFile, FileObject).elementInput);
}

/** Whether a file has no more objects. It is also true if the call fails. */
export function Q3File_IsEndOfFile(theFile: TQ3FileObject): TQ3Boolean {
  return isAtEnd(() => sourceOf(theFile).peek() === null);
}

/** Sets whether a group is read whole, or empty and followed by its members and an end-of-group object. */
export function Q3File_SetReadInGroup(theFile: TQ3FileObject, readGroupState: TQ3FileReadGroupState): TQ3Status {
  return status(() => {
    const state = whole(readGroupState, 'readGroupState', 0, kQ3FileReadObjectsInGroup | kQ3FileCurrentlyInsideGroup);
    handle(theFile, FileObject).readsInGroups = (state & kQ3FileReadObjectsInGroup) !== 0;
  });
}

/** Gives how groups are read, with `kQ3FileCurrentlyInsideGroup` while reading is within one. */
export function Q3File_GetReadInGroup(theFile: TQ3FileObject, readGroupState: Ref<TQ3FileReadGroupState>): TQ3Status {
  return status(() => {
    const { readsInGroups, opening } = handle(theFile, FileObject);
    const isInside = opening instanceof FileInput && opening.depth > 0;
    put(readGroupState, Number(readsInGroups) | (isInside ? kQ3FileCurrentlyInsideGroup : 0));
  });
}

/** Has an object that this file lists written as a reference to it. The path is the name of the file's storage. */
export function Q3File_MarkAsExternalReference(theFile: TQ3FileObject, sharedObject: TQ3SharedObject): TQ3Status {
  return status(() => {
    const file = handle(theFile, FileObject);
    const object = handle(sharedObject, SharedObject);
    const referenceID =
      inputOf(file).referenceIDOf(object) ??
      refuse(kQ3ErrorUnresolvableReference, "the file's table of contents does not list the object");
    const path =
      file.storage?.name ??
      refuse(kQ3ErrorUnresolvableReference, 'the storage has no path; name it with CENameElement_SetData');
    markExternal(object, new ExternalReference({ path, referenceID }));
  });
}

/** Gives a new group with the path of each external reference in an open file, or `null` if it has none. */
export function Q3File_GetExternalReferences(theFile: TQ3FileObject): TQ3GroupObject {
  return query(null, () => {
    const file = handle(theFile, FileObject);
    const paths = new Group();
    const follow = ({ path }: ExternalReference): null => (paths.add(new CString(path)), null);
    const reader = new MetafileReader(inputOf(file).bytes, { follow });
    during({ file, isSearch: true }, () => {
      while (reader.read());
    });
    return paths.size > 0 ? adopt(paths) : null;
  });
}

/** Whether an object that came from a file with custom or unknown elements has been edited since. */
export function Q3Shared_GetEditTrackingState(sharedObject: TQ3SharedObject): TQ3Boolean {
  return predicate(() => wasEdited(handle(sharedObject, SharedObject)));
}

/** Declares an object's elements to be in step with its edits so far. */
export function Q3Shared_ClearEditTracking(sharedObject: TQ3SharedObject): TQ3Status {
  return status(() => {
    const object = handle(sharedObject, SharedObject);
    if (isTracked(object)) trackEdits(object);
  });
}
