/** Storage objects, which are all in memory. */
import { show } from '../../base/check.js';
import { kQ3ErrorInvalidParameter, kQ3SharedTypeStorage, kQ3StorageTypeMemory } from '../constants/index.js';
import { handle, need, put, whole } from '../runtime/arguments/inputs.js';
import { create, status } from '../runtime/calls/wrappers.js';
import { typeBelow } from '../runtime/classes/hierarchy.js';
import { refuse } from '../runtime/errors/failure.js';
import { MemoryStorage } from '../runtime/objects/memory-storage.js';
import type { Ref, TQ3ObjectType, TQ3Status, TQ3StorageObject } from '../types/index.js';

/** The most bytes that a storage object is given room for. */
const MAX_SIZE = 2 ** 31 - 1;

/** The first `size` bytes of a buffer, without a copy. */
function bytesOf(buffer: Uint8Array | ArrayBuffer | null, size: number, name: string): Uint8Array {
  const given = need(buffer, 'the buffer');
  if (!ArrayBuffer.isView(given) && !(given instanceof ArrayBuffer)) {
    refuse(kQ3ErrorInvalidParameter, `the buffer is ${show(given)}; it must be a Uint8Array`);
  }
  whole(size, name, 0, given.byteLength);
  return ArrayBuffer.isView(given)
    ? new Uint8Array(given.buffer, given.byteOffset, size)
    : new Uint8Array(given, 0, size);
}

function use(storage: MemoryStorage, buffer: Uint8Array, validSize: number, isBorrowed: boolean): MemoryStorage {
  Object.assign(storage, { buffer, validSize, isBorrowed }).edited();
  return storage;
}

function copyInto(storage: MemoryStorage, buffer: Uint8Array | null, validSize: number): MemoryStorage {
  const bytes = buffer == null ? new Uint8Array(0) : bytesOf(buffer, validSize, 'validSize').slice();
  return use(storage, bytes, bytes.length, false);
}

function lendTo(
  storage: MemoryStorage,
  buffer: Uint8Array | null,
  validSize: number,
  bufferSize: number,
): MemoryStorage {
  if (buffer == null) return copyInto(storage, null, 0);
  const bytes = bytesOf(buffer, bufferSize, 'bufferSize');
  const isWhole = buffer instanceof Uint8Array && buffer.length === bufferSize;
  return use(storage, isWhole ? buffer : bytes, whole(validSize, 'validSize', 0, bufferSize), true);
}

const empty = (): MemoryStorage => new MemoryStorage(new Uint8Array(0));

/** Gives the kind of a storage object, which is always memory. */
export function Q3Storage_GetType(storage: TQ3StorageObject): TQ3ObjectType {
  return typeBelow(storage, kQ3SharedTypeStorage);
}

/** Gives the number of valid bytes. */
export function Q3Storage_GetSize(storage: TQ3StorageObject, size: Ref<number>): TQ3Status {
  return status(() => put(size, handle(storage, MemoryStorage).validSize));
}

/** Copies up to `dataSize` bytes out, and gives how many there were. */
export function Q3Storage_GetData(
  storage: TQ3StorageObject,
  offset: number,
  dataSize: number,
  data: Uint8Array,
  sizeRead: Ref<number> | null,
): TQ3Status {
  return status(() => {
    const { bytes } = handle(storage, MemoryStorage);
    const found = bytes.subarray(whole(offset, 'offset', 0, bytes.length), offset + whole(dataSize, 'dataSize'));
    bytesOf(data, found.length, 'the number of bytes to read').set(found);
    if (sizeRead) put(sizeRead, found.length);
  });
}

/** Copies bytes in, and gives how many fitted. A storage object grows, unless its buffer is the program's. */
export function Q3Storage_SetData(
  storage: TQ3StorageObject,
  offset: number,
  dataSize: number,
  data: Uint8Array,
  sizeWritten: Ref<number> | null,
): TQ3Status {
  return status(() => {
    const target = handle(storage, MemoryStorage);
    const { validSize, isBorrowed } = target;
    let { buffer } = target;
    const room = isBorrowed ? buffer.length : MAX_SIZE;
    const bytes = bytesOf(data, dataSize, 'dataSize').subarray(0, room - whole(offset, 'offset', 0, room));
    if (sizeWritten) put(sizeWritten, bytes.length);
    const end = offset + bytes.length;
    if (end > buffer.length) {
      buffer = new Uint8Array(Math.min(Math.max(end, 2 * buffer.length), MAX_SIZE));
      buffer.set(target.bytes);
    }
    buffer.set(bytes, offset);
    use(target, buffer.fill(0, validSize, offset), Math.max(validSize, end), isBorrowed);
  });
}

/** Gives `kQ3ObjectTypeInvalid` for memory storage, since the one kind below it, the Mac's handle, is absent. */
export function Q3MemoryStorage_GetType(storage: TQ3StorageObject): TQ3ObjectType {
  return typeBelow(storage, kQ3StorageTypeMemory);
}

/** Makes a storage object with a copy of some bytes, or an empty one from `null`. */
export function Q3MemoryStorage_New(buffer: Uint8Array | null, validSize: number): TQ3StorageObject {
  return create(() => copyInto(empty(), buffer, validSize));
}

/** Replaces the contents with a copy of some bytes. Textures that were made from the storage follow. */
export function Q3MemoryStorage_Set(
  storage: TQ3StorageObject,
  buffer: Uint8Array | null,
  validSize: number,
): TQ3Status {
  return status(() => copyInto(handle(storage, MemoryStorage), buffer, validSize));
}

/** Makes a storage object that uses the program's own buffer, or an empty one that grows from `null`. */
export function Q3MemoryStorage_NewBuffer(
  buffer: Uint8Array | null,
  validSize: number,
  bufferSize: number,
): TQ3StorageObject {
  return create(() => lendTo(empty(), buffer, validSize, bufferSize));
}

/** Has a storage object use the program's own buffer from now on. */
export function Q3MemoryStorage_SetBuffer(
  storage: TQ3StorageObject,
  buffer: Uint8Array | null,
  validSize: number,
  bufferSize: number,
): TQ3Status {
  return status(() => lendTo(handle(storage, MemoryStorage), buffer, validSize, bufferSize));
}

/** Gives the buffer itself, how much of it is valid, and its size. Any of the three may be `null`. */
export function Q3MemoryStorage_GetBuffer(
  storage: TQ3StorageObject,
  buffer: Ref<Uint8Array | null> | null,
  validSize: Ref<number> | null,
  bufferSize: Ref<number> | null,
): TQ3Status {
  return status(() => {
    const source = handle(storage, MemoryStorage);
    if (buffer) put(buffer, source.buffer);
    if (validSize) put(validSize, source.validSize);
    if (bufferSize) put(bufferSize, source.buffer.length);
  });
}
