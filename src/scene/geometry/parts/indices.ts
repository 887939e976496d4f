/** Numbering vertices and edges. */

/** The numbers from 0 to `count - 1`. */
export function sequence(count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

/** One number for the edge between two of `count` vertices, whichever way it runs. */
export function edgeKey(a: number, b: number, count: number): number {
  return Math.min(a, b) * count + Math.max(a, b);
}
