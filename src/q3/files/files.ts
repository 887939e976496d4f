/** Files: their storage and their state. */
import { kQ3ErrorAccessRestricted, kQ3ErrorFileIsOpen } from '../constants/index.js';
import { bind, give, handle, optionalHandle, put, whole } from '../runtime/arguments/inputs.js';
import { attempt, create, status } from '../runtime/calls/wrappers.js';
import { refuse } from '../runtime/errors/failure.js';
import { attach } from '../runtime/objects/reference-counts.js';
import { MemoryStorage } from '../runtime/objects/memory-storage.js';
import type {
  Ref,
  TQ3Boolean,
  TQ3FileMode,
  TQ3FileObject,
  TQ3FileVersion,
  TQ3Status,
  TQ3StorageObject,
} from '../types/index.js';
import { currentTransfer, FileObject, openingOf, type Opening } from './file-object.js';

/** Called before each object that is read or written. `kQ3Failure` cancels the file. */
export type TQ3FileIdleMethod<T = unknown> = (theFile: TQ3FileObject, idlerData: T) => TQ3Status;

const fileOf = (value: TQ3FileObject): FileObject => handle(value, FileObject);

/** Closes a file, and gives what its state was. */
function shut(value: TQ3FileObject): Opening {
  const file = fileOf(value);
  const opening = openingOf(file);
  if (file.elementInput || file.elementOutput || currentTransfer()?.file === file)
    refuse(kQ3ErrorAccessRestricted, "an element's method cannot close its file");
  file.shut();
  return opening;
}

/** Makes a file object, which needs a storage object before it is opened. */
export function Q3File_New(): TQ3FileObject {
  return create(() => new FileObject());
}

/** Gives a new reference to a file's storage, or `null`. */
export function Q3File_GetStorage(theFile: TQ3FileObject, storage: Ref<TQ3StorageObject>): TQ3Status {
  return status(() => give(storage, fileOf(theFile).storage));
}

/** Gives a closed file a storage object, or none. */
export function Q3File_SetStorage(theFile: TQ3FileObject, storage: TQ3StorageObject): TQ3Status {
  return status(() => {
    const file = fileOf(theFile);
    if (file.opening) refuse(kQ3ErrorFileIsOpen, 'the file is open; close it before changing its storage');
    attach(file, 'storage', optionalHandle(storage, MemoryStorage));
  });
}

/** Gives whether a file is open. */
export function Q3File_IsOpen(theFile: TQ3FileObject, isOpen: Ref<TQ3Boolean>): TQ3Status {
  return status(() => put(isOpen, fileOf(theFile).opening !== null));
}

/** Gives the mode of an open file. */
export function Q3File_GetMode(theFile: TQ3FileObject, mode: Ref<TQ3FileMode>): TQ3Status {
  return status(() => put(mode, openingOf(fileOf(theFile)).mode));
}

/** Gives the version of an open file. */
export function Q3File_GetVersion(theFile: TQ3FileObject, version: Ref<TQ3FileVersion>): TQ3Status {
  return status(() => put(version, openingOf(fileOf(theFile)).version));
}

/** Closes a file. What was written reaches its storage now. */
export function Q3File_Close(theFile: TQ3FileObject): TQ3Status {
  return status(() => shut(theFile).close());
}

/** Closes a file, and leaves its storage as it was. */
export function Q3File_Cancel(theFile: TQ3FileObject): TQ3Status {
  return status(() => shut(theFile));
}

/** Sets the method that can cancel reading or writing, or removes it with `null`. */
export function Q3File_SetIdleMethod<T>(
  theFile: TQ3FileObject,
  idle: TQ3FileIdleMethod<T> | null,
  idleData: T,
): TQ3Status {
  return status(() => (fileOf(theFile).idle = bind(idle, theFile, idleData)));
}

/** Packs a major and a minor version into one number. */
export function Q3FileVersion(majorVersion: number, minorVersion: number): TQ3FileVersion {
  return attempt(
    0,
    () => whole(majorVersion, 'majorVersion', 0, 0xffff) * 0x10000 + whole(minorVersion, 'minorVersion', 0, 0xffff),
  );
}
