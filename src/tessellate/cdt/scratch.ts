/** Working arrays from one buffer that is used again and again, since a new buffer costs more than a small mesh does. */

const SIZE = 2 ** 21;

let buffer: ArrayBuffer | undefined;
let used = 0;

/** Begins a mesh. The arrays that were handed out before must no longer be in use. */
export function resetScratch(): void {
  if (buffer) new Uint8Array(buffer, 0, used).fill(0);
  used = 0;
}

interface ArrayKind<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
}

/** An array of zeros that lasts until the next reset. One that does not fit gets a buffer of its own. */
export function scratch<T>(Kind: ArrayKind<T>, length: number): T {
  const bytes = 8 * Math.ceil((Kind.BYTES_PER_ELEMENT * length) / 8);
  if (used + bytes > SIZE) return new Kind(new ArrayBuffer(bytes), 0, length);
  used += bytes;
  return new Kind((buffer ??= new ArrayBuffer(SIZE)), used - bytes, length);
}

/** A copy of an array, twice as long. */
export function doubled<T extends Float64Array | Int32Array>(Kind: ArrayKind<T>, values: T): T {
  const copy = scratch(Kind, 2 * values.length);
  copy.set(values);
  return copy;
}
