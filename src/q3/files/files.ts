/** The calls that create a file object, set its storage, query its state and close it. */
import { kQ3ErrorAccessRestricted, kQ3ErrorFileIsOpen } from '../constants/index.js';
import { checkHandle, checkOptionalHandle } from '../runtime/arguments/handles.js';
import { bindCallback, parseInteger } from '../runtime/arguments/inputs.js';
import { outputHandle, outputValue } from '../runtime/arguments/outputs.js';
import { catchErrors, createCall, statusCall } from '../runtime/calls/wrappers.js';
import { failCall } from '../runtime/errors/failure.js';
import { MemoryStorage } from '../runtime/objects/memory-storage.js';
import { attach } from '../runtime/objects/reference-counts.js';
import type {
  Ref,
  TQ3Boolean,
  TQ3FileMode,
  TQ3FileObject,
  TQ3FileVersion,
  TQ3Status,
  TQ3StorageObject,
} from '../types/index.js';
import { currentIOContext, FileObject, openStateOf, type OpenState } from './file-object.js';

/** An idle method, which is called before each object is read or written. Returning `kQ3Failure` cancels the file. */
export type TQ3FileIdleMethod<T = unknown> = (theFile: TQ3FileObject, idlerData: T) => TQ3Status;

const fileOf = (value: TQ3FileObject): FileObject => checkHandle(value, FileObject);

/** Marks a file as closed, and returns the state that it had while it was open. */
function takeOpenState(value: TQ3FileObject): OpenState {
  const file = fileOf(value);
  const openState = openStateOf(file);
  if (file.elementInput || file.elementOutput || currentIOContext()?.file === file)
    failCall(kQ3ErrorAccessRestricted, "an element's method cannot close its file");
  file.discardOpenState();
  return openState;
}

/** Creates a file object, which needs a storage object before it is opened. */
export function Q3File_New(): TQ3FileObject {
  return createCall(() => new FileObject());
}

/** Gets a new reference to a file's storage, or `null`. */
export function Q3File_GetStorage(theFile: TQ3FileObject, storage: Ref<TQ3StorageObject>): TQ3Status {
  return statusCall(() => outputHandle(storage, fileOf(theFile).storage));
}

/** Sets the storage of a closed file, or removes it with `null`. */
export function Q3File_SetStorage(theFile: TQ3FileObject, storage: TQ3StorageObject): TQ3Status {
  return statusCall(() => {
    const file = fileOf(theFile);
    if (file.openState) failCall(kQ3ErrorFileIsOpen, 'the file is open; close it before changing its storage');
    attach(file, 'storage', checkOptionalHandle(storage, MemoryStorage));
  });
}

/** Gets whether a file is open. */
export function Q3File_IsOpen(theFile: TQ3FileObject, isOpen: Ref<TQ3Boolean>): TQ3Status {
  return statusCall(() => outputValue(isOpen, fileOf(theFile).openState !== null));
}

/** Gets the mode of an open file. */
export function Q3File_GetMode(theFile: TQ3FileObject, mode: Ref<TQ3FileMode>): TQ3Status {
  return statusCall(() => outputValue(mode, openStateOf(fileOf(theFile)).mode));
}

/** Gets the version of an open file. */
export function Q3File_GetVersion(theFile: TQ3FileObject, version: Ref<TQ3FileVersion>): TQ3Status {
  return statusCall(() => outputValue(version, openStateOf(fileOf(theFile)).version));
}

/** Closes a file. Anything that was written is only now copied to its storage. */
export function Q3File_Close(theFile: TQ3FileObject): TQ3Status {
  return statusCall(() => takeOpenState(theFile).close());
}

/** Closes a file, and leaves its storage as it was. */
export function Q3File_Cancel(theFile: TQ3FileObject): TQ3Status {
  return statusCall(() => takeOpenState(theFile));
}

/** Sets the method that can cancel reading or writing, or removes it with `null`. */
export function Q3File_SetIdleMethod<T>(
  theFile: TQ3FileObject,
  idle: TQ3FileIdleMethod<T> | null,
  idleData: T,
): TQ3Status {
  return statusCall(() => (fileOf(theFile).idle = bindCallback(idle, theFile, idleData)));
}

/** Packs a major and a minor version into one number. */
export function Q3FileVersion(majorVersion: number, minorVersion: number): TQ3FileVersion {
  return catchErrors(
    0,
    () =>
      parseInteger(majorVersion, 'majorVersion', 0, 0xffff) * 0x10000 +
      parseInteger(minorVersion, 'minorVersion', 0, 0xffff),
  );
}
