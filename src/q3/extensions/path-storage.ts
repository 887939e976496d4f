/** Quesa's storage objects that refer to a file by its path. The files are only those that the program supplies. */
import { checkString, show } from '../../base/check.js';
import type { LeafType } from '../../scene/leaf-type.js';
import type { SharedObject } from '../../scene/object.js';
import { kQ3ErrorInvalidParameter, kQ3ErrorStorageNotOpen, kQ3Failure, kQ3Success } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkNotNull } from '../runtime/arguments/inputs.js';
import { outputValue } from '../runtime/arguments/outputs.js';
import { catchErrors, createCall, SESSION, statusCall } from '../runtime/calls/wrappers.js';
import { failCall } from '../runtime/errors/failure.js';
import { MemoryStorage } from '../runtime/objects/memory-storage.js';
import type { Ref, TQ3FileSystem, TQ3Status, TQ3StorageObject } from '../types/index.js';

const fileSystem = (): TQ3FileSystem => (SESSION.files ??= new Map());

/** A memory storage object that holds a copy of a file, and writes the file whenever it is edited. */
class PathStorage extends MemoryStorage {
  path = '';

  constructor(path: string) {
    super(new Uint8Array(0));
    this.load(path);
  }

  override get leafType(): LeafType {
    return 'PathStorage';
  }

  /** Reads a file, and returns whether it exists. A file that does not exist is empty until it is written. */
  load(path: string): boolean {
    const contents = fileSystem().get(checkString('PathStorage', 'pathName', checkNotNull(path, 'pathName')));
    this.path = path;
    this.buffer = new Uint8Array(contents ?? []);
    this.validSize = this.buffer.length;
    return contents !== undefined;
  }

  override prepareToRead(): void {
    if (!this.load(this.path)) failCall(kQ3ErrorStorageNotOpen, `there is no file with the path ${show(this.path)}`);
  }

  override edited(): void {
    fileSystem().set(this.path, this.bytes.slice());
    super.edited();
  }

  override copy(): SharedObject {
    return new PathStorage(this.path);
  }
}

/**
 * Sets the files that path storage objects read and write. At first there are none. This is not in Apple's library or
 * in Quesa.
 *
 * @example
 * Q3PathStorage_SetFileSystem(new Map([['teapot.3dmf', bytes]]));
 * const storage = Q3PathStorage_New('teapot.3dmf');
 */
export function Q3PathStorage_SetFileSystem(files: TQ3FileSystem): TQ3Status {
  return catchErrors(kQ3Failure, () => {
    if (typeof files?.get !== 'function' || typeof files.set !== 'function')
      failCall(kQ3ErrorInvalidParameter, `files is ${show(files)}; it must have get and set methods, as a Map has`);
    SESSION.files = files;
    return kQ3Success;
  });
}

/** Creates a storage object for a file, which need not exist until it is read. */
export function Q3PathStorage_New(pathName: string): TQ3StorageObject {
  return createCall(() => new PathStorage(pathName));
}

/** Makes a storage object refer to another file. */
export function Q3PathStorage_Set(storage: TQ3StorageObject, pathName: string): TQ3Status {
  return statusCall(() => void checkHandle(storage, PathStorage).load(pathName));
}

/** Gets the path of a storage object. */
export function Q3PathStorage_Get(storage: TQ3StorageObject, pathName: Ref<string | null>): TQ3Status {
  return statusCall(() => outputValue(pathName, checkHandle(storage, PathStorage).path));
}
