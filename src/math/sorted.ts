/** Searching and interpolating in ascending lists of numbers. */

/**
 * Returns the index of the interval between consecutive values that contains `value`, by binary search. A value on the
 * end of two intervals belongs to the later one, or to the earlier if `below` is set.
 */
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

/** Evaluates the piecewise linear function that maps each `from[i]` exactly to `to[i]`. */
export function mapPiecewiseLinear(from: ArrayLike<number>, to: ArrayLike<number>, value: number): number {
  const i = findInterval(from, value);
  return value === from[i + 1]
    ? to[i + 1]
    : to[i] + ((to[i + 1] - to[i]) * (value - from[i])) / (from[i + 1] - from[i]);
}

/** Returns the distinct values in ascending order. */
export function sortedUnique(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}
