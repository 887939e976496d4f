/** Storage objects, which are all in memory. */
import { show } from '../../base/check.js';
import { kQ3ErrorInvalidParameter, kQ3SharedTypeStorage, kQ3StorageTypeMemory } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkNotNull, parseInteger } from '../runtime/arguments/inputs.js';
import { outputValue } from '../runtime/arguments/outputs.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import { subtypeCall } from '../runtime/classes/hierarchy.js';
import { failCall } from '../runtime/errors/failure.js';
import { MemoryStorage } from '../runtime/objects/memory-storage.js';
import type { Ref, TQ3ObjectType, TQ3Status, TQ3StorageObject } from '../types/index.js';

/** The largest size of a storage object, in bytes, which is the limit of a signed 32-bit integer. */
const MAX_SIZE = 2 ** 31 - 1;

/** Returns a view of the first `size` bytes of a buffer. */
function bytesOf(buffer: Uint8Array | ArrayBuffer | null, size: number, name: string): Uint8Array {
  const given = checkNotNull(buffer, 'the buffer');
  if (!ArrayBuffer.isView(given) && !(given instanceof ArrayBuffer)) {
    failCall(kQ3ErrorInvalidParameter, `the buffer is ${show(given)}; it must be a Uint8Array`);
  }
  parseInteger(size, name, 0, given.byteLength);
  return ArrayBuffer.isView(given)
    ? new Uint8Array(given.buffer, given.byteOffset, size)
    : new Uint8Array(given, 0, size);
}

function setBuffer(storage: MemoryStorage, buffer: Uint8Array, validSize: number, isBorrowed: boolean): MemoryStorage {
  Object.assign(storage, { buffer, validSize, isBorrowed }).edited();
  return storage;
}

function copyInto(storage: MemoryStorage, buffer: Uint8Array | null, validSize: number): MemoryStorage {
  const bytes = buffer == null ? new Uint8Array(0) : bytesOf(buffer, validSize, 'validSize').slice();
  return setBuffer(storage, bytes, bytes.length, false);
}

function borrowBuffer(
  storage: MemoryStorage,
  buffer: Uint8Array | null,
  validSize: number,
  bufferSize: number,
): MemoryStorage {
  if (buffer == null) return copyInto(storage, null, 0);
  const bytes = bytesOf(buffer, bufferSize, 'bufferSize');
  const isWhole = buffer instanceof Uint8Array && buffer.length === bufferSize;
  return setBuffer(storage, isWhole ? buffer : bytes, parseInteger(validSize, 'validSize', 0, bufferSize), true);
}

const emptyStorage = (): MemoryStorage => new MemoryStorage(new Uint8Array(0));

/** Returns the type of a storage object: memory or path. */
export function Q3Storage_GetType(storage: TQ3StorageObject): TQ3ObjectType {
  return subtypeCall(storage, kQ3SharedTypeStorage);
}

/** Gets the number of valid bytes. */
export function Q3Storage_GetSize(storage: TQ3StorageObject, size: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(size, checkHandle(storage, MemoryStorage).validSize));
}

/** Copies up to `dataSize` bytes out of a storage object, and stores the number copied in `sizeRead`. */
export function Q3Storage_GetData(
  storage: TQ3StorageObject,
  offset: number,
  dataSize: number,
  data: Uint8Array,
  sizeRead: Ref<number> | null,
): TQ3Status {
  return statusCall(() => {
    const { bytes } = checkHandle(storage, MemoryStorage);
    const found = bytes.subarray(
      parseInteger(offset, 'offset', 0, bytes.length),
      offset + parseInteger(dataSize, 'dataSize'),
    );
    bytesOf(data, found.length, 'the number of bytes to read').set(found);
    if (sizeRead) outputValue(sizeRead, found.length);
  });
}

/**
 * Copies bytes into a storage object, and stores the number that fitted in `sizeWritten`. The storage grows unless its
 * buffer belongs to the program.
 */
export function Q3Storage_SetData(
  storage: TQ3StorageObject,
  offset: number,
  dataSize: number,
  data: Uint8Array,
  sizeWritten: Ref<number> | null,
): TQ3Status {
  return statusCall(() => {
    const target = checkHandle(storage, MemoryStorage);
    const { validSize, isBorrowed } = target;
    let { buffer } = target;
    const capacity = isBorrowed ? buffer.length : MAX_SIZE;
    const bytes = bytesOf(data, dataSize, 'dataSize').subarray(
      0,
      capacity - parseInteger(offset, 'offset', 0, capacity),
    );
    if (sizeWritten) outputValue(sizeWritten, bytes.length);
    const end = offset + bytes.length;
    if (end > buffer.length) {
      buffer = new Uint8Array(Math.min(Math.max(end, 2 * buffer.length), MAX_SIZE));
      buffer.set(target.bytes);
    }
    buffer.set(bytes, offset);
    setBuffer(target, buffer.fill(0, validSize, offset), Math.max(validSize, end), isBorrowed);
  });
}

/** Returns `kQ3ObjectTypeInvalid` for memory storage, since the one type below it, the Mac's handle, is absent. */
export function Q3MemoryStorage_GetType(storage: TQ3StorageObject): TQ3ObjectType {
  return subtypeCall(storage, kQ3StorageTypeMemory);
}

/** Creates a storage object with a copy of the given bytes, or an empty one from `null`. */
export function Q3MemoryStorage_New(buffer: Uint8Array | null, validSize: number): TQ3StorageObject {
  return createCall(() => copyInto(emptyStorage(), buffer, validSize));
}

/** Replaces the contents with a copy of some bytes. Textures that were created from the storage are updated. */
export function Q3MemoryStorage_Set(
  storage: TQ3StorageObject,
  buffer: Uint8Array | null,
  validSize: number,
): TQ3Status {
  return statusCall(() => copyInto(checkHandle(storage, MemoryStorage), buffer, validSize));
}

/** Creates a storage object that uses the program's own buffer, or an empty one that grows from `null`. */
export function Q3MemoryStorage_NewBuffer(
  buffer: Uint8Array | null,
  validSize: number,
  bufferSize: number,
): TQ3StorageObject {
  return createCall(() => borrowBuffer(emptyStorage(), buffer, validSize, bufferSize));
}

/** Makes a storage object use the program's own buffer from now on. */
export function Q3MemoryStorage_SetBuffer(
  storage: TQ3StorageObject,
  buffer: Uint8Array | null,
  validSize: number,
  bufferSize: number,
): TQ3Status {
  return statusCall(() => borrowBuffer(checkHandle(storage, MemoryStorage), buffer, validSize, bufferSize));
}

/** Gets the buffer itself, the number of valid bytes, and the buffer's size. Any of the three outputs may be `null`. */
export function Q3MemoryStorage_GetBuffer(
  storage: TQ3StorageObject,
  buffer: Ref<Uint8Array | null> | null,
  validSize: Ref<number> | null,
  bufferSize: Ref<number> | null,
): TQ3Status {
  return statusCall(() => {
    const source = checkHandle(storage, MemoryStorage);
    if (buffer) outputValue(buffer, source.buffer);
    if (validSize) outputValue(validSize, source.validSize);
    if (bufferSize) outputValue(bufferSize, source.buffer.length);
  });
}
