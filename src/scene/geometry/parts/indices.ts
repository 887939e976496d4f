/** Helpers for index arrays and edge keys. */
import type { FloatArray } from '../../../base/types.js';

/** Returns the indices from 0 to `count - 1`. */
export function sequence(count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

let longestSequence = /* @__PURE__ */ sequence(0);

/** Returns the same without allocating the numbers again. The result must not be modified. */
export function sharedSequence(count: number): Uint32Array {
  if (count > longestSequence.length) longestSequence = sequence(Math.max(count, 2 * longestSequence.length));
  return longestSequence.subarray(0, count);
}

/** Whether indices are known to run from 0 up, because `sharedSequence` returned them. */
export const isSharedSequence = (indices: Uint32Array): boolean => indices.buffer === longestSequence.buffer;

/** Returns a unique key for the undirected edge between vertices `a` and `b` of a mesh with `count` vertices. */
export function edgeKey(a: number, b: number, count: number): number {
  return Math.min(a, b) * count + Math.max(a, b);
}

/** Returns the tuples of `size` numbers that `indices` select from an array, in that order. */
export function gather<T extends FloatArray | Uint32Array>(from: T, size: number, indices: ArrayLike<number>): T {
  const out = new (from.constructor as new (length: number) => T)(size * indices.length);
  for (let i = 0, to = 0; i < indices.length; i++) {
    for (let k = 0; k < size; k++) out[to++] = from[size * indices[i] + k];
  }
  return out;
}
