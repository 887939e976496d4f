/** Ascending lists of numbers. */

/** The index of the interval that holds `value`: at a shared end the later one, or the earlier if `below` is set. */
export function findInterval(values: ArrayLike<number>, value: number, below = false): number {
  let low = 0;
  let high = values.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (below ? value <= values[middle] : value < values[middle]) high = middle;
    else low = middle;
  }
  return low;
}

/** Carries `value` from one list to the same place in another, exactly at their entries. */
export function mapPiecewiseLinear(from: ArrayLike<number>, to: ArrayLike<number>, value: number): number {
  const i = findInterval(from, value);
  return value === from[i + 1]
    ? to[i + 1]
    : to[i] + ((to[i + 1] - to[i]) * (value - from[i])) / (from[i + 1] - from[i]);
}

/** The distinct values, in order. */
export function sortedUnique(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}
