/** Shortens a list to at most `length` items. Assigning the length is slow in V8 even if that changes nothing. */
export function truncate(list: unknown[], length: number): void {
  if (list.length > length) list.length = length;
}

/** Whether two lists have the same items. */
export function isSameList(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** A typed array grows by this factor. A larger one copies less often, but leaves more memory unused. */
const GROWTH_FACTOR = 1.5;

/** Returns an array if it has at least `length` items, and otherwise a copy of it that has room to spare. */
export function withRoom<List extends Float32Array | Float64Array | Uint32Array>(array: List, length: number): List {
  if (length <= array.length) return array;
  const grown = new (array.constructor as new (length: number) => List)(Math.ceil(GROWTH_FACTOR * length));
  grown.set(array);
  return grown;
}
