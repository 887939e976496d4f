/**
 * A stack allocator for the mesher's working arrays. They are views of one buffer that every mesh reuses, because
 * creating a buffer for each array would take longer than a small mesh does.
 */

/** The size of the buffer. A larger one serves larger meshes, but is kept for as long as the program runs. */
const ARENA_BYTES = 2 ** 21;

let buffer: ArrayBuffer | undefined;
let usedBytes = 0;
/** The number of calls to {@link withArena} that are under way. */
let openScopes = 0;

interface TypedArrayConstructor<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
}

/**
 * Runs `work`, and frees the arrays that it allocated when it returns or throws. Its result must not refer to them.
 * Calls may be nested.
 */
export function withArena<T>(work: () => T): T {
  const mark = usedBytes;
  openScopes++;
  try {
    return work();
  } finally {
    if (buffer) new Uint8Array(buffer, mark, usedBytes - mark).fill(0);
    usedBytes = mark;
    openScopes--;
  }
}

/**
 * Returns an array of zeros that is valid until the innermost {@link withArena} ends. Outside any, or when the arena
 * is full, it is an ordinary array with its own buffer.
 */
export function allocate<T>(Type: TypedArrayConstructor<T>, length: number): T {
  const bytes = 8 * Math.ceil((Type.BYTES_PER_ELEMENT * length) / 8);
  if (openScopes === 0 || usedBytes + bytes > ARENA_BYTES) return new Type(new ArrayBuffer(bytes), 0, length);
  buffer ??= new ArrayBuffer(ARENA_BYTES);
  const array = new Type(buffer, usedBytes, length);
  usedBytes += bytes;
  return array;
}

/** Allocates an array twice as long as `values`, which starts with a copy of them. */
export function doubled<T extends Float64Array | Int32Array | Uint8Array>(
  Type: TypedArrayConstructor<T>,
  values: T,
): T {
  const copy = allocate(Type, 2 * values.length);
  copy.set(values);
  return copy;
}
