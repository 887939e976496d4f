/** The calls that read objects from a file. In the read method of a custom element, they read its sub-objects. */
import { ExternalReference } from '../../scene/file-objects/external-reference.js';
import { Group } from '../../scene/groups/group.js';
import { CString } from '../../scene/groups/list-groups.js';
import { SharedObject } from '../../scene/object.js';
import { MetafileReader } from '../../io/3dmf/read/reader.js';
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
import { checkHandle } from '../runtime/arguments/handles.js';
import { parseInteger } from '../runtime/arguments/inputs.js';
import { outputValue } from '../runtime/arguments/outputs.js';
import { booleanCall, createCall, statusCall, valueCall } from '../runtime/calls/wrappers.js';
import { ancestryOf, isOfType } from '../runtime/classes/hierarchy.js';
import { failCall } from '../runtime/errors/failure.js';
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
import { FileObject, storageToOpen, withIOContext, type ObjectSource } from './file-object.js';
import { FileInput, inputOf, isTracked, trackEdits, wasEdited } from './input.js';

function sourceOf(value: TQ3FileObject): ObjectSource {
  const file = checkHandle(value, FileObject);
  return file.elementInput?.objects ?? inputOf(file);
}

function readNext(value: TQ3FileObject): SharedObject {
  const { elementInput, openState } = checkHandle(value, FileObject);
  const code = elementInput ? kQ3ErrorEndOfContainer : kQ3ErrorEndOfFile;
  const object = sourceOf(value).next() ?? failCall(code, 'there are no more objects to read');
  // `track` has not found an element's sub-objects, because no object refers to them.
  if (elementInput && openState instanceof FileInput) openState.track(object);
  return object;
}

/** Implements an `…_IsEndOf…` call. It returns true on failure, so that the program's reading loop ends. */
function endTestCall(body: () => boolean): TQ3Boolean {
  return valueCall(true, body) ? kQ3True : kQ3False;
}

/** Opens a file for reading, text or binary, and outputs its mode unless `mode` is `null`. */
export function Q3File_OpenRead(theFile: TQ3FileObject, mode: Ref<TQ3FileMode> | null): TQ3Status {
  return statusCall(() => {
    const file = checkHandle(theFile, FileObject);
    const storage = storageToOpen(file);
    storage.prepareToRead();
    const input = new FileInput(file, storage.bytes.slice());
    if (mode) outputValue(mode, input.mode);
    file.openState = input;
  });
}

/** Returns the most specific type of the next object, or `kQ3ObjectTypeInvalid` at the end. */
export function Q3File_GetNextObjectType(theFile: TQ3FileObject): TQ3ObjectType {
  return valueCall(kQ3ObjectTypeInvalid, () => {
    const object = sourceOf(theFile).peek();
    return object ? (ancestryOf(object).at(-1) as TQ3ObjectType) : kQ3ObjectTypeInvalid;
  });
}

/** Returns whether the next object is of a class or one of its subclasses. */
export function Q3File_IsNextObjectOfType(theFile: TQ3FileObject, ofType: TQ3ObjectType): TQ3Boolean {
  return booleanCall(() => {
    const object = sourceOf(theFile).peek();
    return object !== null && isOfType(object, ofType);
  });
}

/** Returns the next object, which the caller disposes of. A damaged one is skipped with a warning. */
export function Q3File_ReadObject(theFile: TQ3FileObject): TQ3Object {
  return createCall(() => readNext(theFile));
}

/** Skips the next object. */
export function Q3File_SkipObject(theFile: TQ3FileObject): TQ3Status {
  return statusCall(() => readNext(theFile));
}

/** Returns whether an element's read method has read all of its data. Outside a read method it returns true. */
export function Q3File_IsEndOfData(theFile: TQ3FileObject): TQ3Boolean {
  return endTestCall(() => {
    sourceOf(theFile);
    return !checkHandle(theFile, FileObject).elementInput?.fields.hasData;
  });
}

/** Returns whether an element's read method has read all of its sub-objects. `rootObject` is ignored. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export function Q3File_IsEndOfContainer(theFile: TQ3FileObject, rootObject: TQ3Object): TQ3Boolean {
  return endTestCall(() => sourceOf(theFile).peek() === null || !checkHandle(theFile, FileObject).elementInput);
}

/** Returns whether a file has no more objects. It is also true if the call fails. */
export function Q3File_IsEndOfFile(theFile: TQ3FileObject): TQ3Boolean {
  return endTestCall(() => sourceOf(theFile).peek() === null);
}

/** Sets whether a group is read whole, or empty and followed by its members and an end-of-group object. */
export function Q3File_SetReadInGroup(theFile: TQ3FileObject, readGroupState: TQ3FileReadGroupState): TQ3Status {
  return statusCall(() => {
    const state = parseInteger(
      readGroupState,
      'readGroupState',
      0,
      kQ3FileReadObjectsInGroup | kQ3FileCurrentlyInsideGroup,
    );
    checkHandle(theFile, FileObject).readsInGroups = (state & kQ3FileReadObjectsInGroup) !== 0;
  });
}

/** Gets how groups are read, with `kQ3FileCurrentlyInsideGroup` while reading is within one. */
export function Q3File_GetReadInGroup(theFile: TQ3FileObject, readGroupState: Ref<TQ3FileReadGroupState>): TQ3Status {
  return statusCall(() => {
    const { readsInGroups, openState } = checkHandle(theFile, FileObject);
    const isInside = openState instanceof FileInput && openState.depth > 0;
    outputValue(readGroupState, Number(readsInGroups) | (isInside ? kQ3FileCurrentlyInsideGroup : 0));
  });
}

/**
 * Marks an object from this file's table of contents, so that other files write it as an external reference. The path
 * is the name of this file's storage.
 */
export function Q3File_MarkAsExternalReference(theFile: TQ3FileObject, sharedObject: TQ3SharedObject): TQ3Status {
  return statusCall(() => {
    const file = checkHandle(theFile, FileObject);
    const object = checkHandle(sharedObject, SharedObject);
    const referenceID =
      inputOf(file).referenceIDOf(object) ??
      failCall(kQ3ErrorUnresolvableReference, "the file's table of contents does not list the object");
    const path =
      file.storage?.name ??
      failCall(kQ3ErrorUnresolvableReference, 'the storage has no path; name it with CENameElement_SetData');
    markExternal(object, new ExternalReference({ path, referenceID }));
  });
}

/** Returns a new group with the path of each external reference in an open file, or `null` if it has none. */
export function Q3File_GetExternalReferences(theFile: TQ3FileObject): TQ3GroupObject {
  return valueCall(null, () => {
    const file = checkHandle(theFile, FileObject);
    const paths = new Group();
    const follow = ({ path }: ExternalReference): null => {
      paths.add(new CString(path));
      return null;
    };
    const reader = new MetafileReader(inputOf(file).bytes, { follow });
    withIOContext({ file, isSearch: true }, () => {
      while (reader.read());
    });
    return paths.size > 0 ? adopt(paths) : null;
  });
}

/** Returns whether an object that came from a file with custom or unknown elements has been edited since. */
export function Q3Shared_GetEditTrackingState(sharedObject: TQ3SharedObject): TQ3Boolean {
  return booleanCall(() => wasEdited(checkHandle(sharedObject, SharedObject)));
}

/** Declares that an object's elements are up to date with its edits so far. */
export function Q3Shared_ClearEditTracking(sharedObject: TQ3SharedObject): TQ3Status {
  return statusCall(() => {
    const object = checkHandle(sharedObject, SharedObject);
    if (isTracked(object)) trackEdits(object);
  });
}
