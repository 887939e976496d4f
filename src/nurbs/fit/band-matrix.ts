/** Linear systems whose entries lie near the diagonal, solved in time proportional to their size. */

/**
 * A square matrix with no entry further than `reach` from the diagonal. A cyclic one measures that distance round
 * the corners as well. It is stored folded, in the order 0, n − 1, 1, n − 2..., which makes it a band twice as wide.
 *
 * @internal
 */
export class BandMatrix {
  readonly #size: number;
  readonly #cyclic: boolean;
  readonly #reach: number;
  /** Entry (row, column) is at `3 * reach * row + reach + column`; a third of each row is room for pivoting. */
  readonly #entries: Float64Array;

  constructor(size: number, reach: number, cyclic = false) {
    this.#size = size;
    this.#cyclic = cyclic;
    this.#reach = cyclic ? 2 * reach : reach;
    this.#entries = new Float64Array(size * (3 * this.#reach + 1));
  }

  #place(index: number): number {
    if (!this.#cyclic) return index;
    const twice = 2 * (index % this.#size);
    return twice < this.#size ? twice : 2 * this.#size - 1 - twice;
  }

  /** Adds to an entry. The indices of a cyclic matrix may run past its size. */
  add(row: number, column: number, value: number): void {
    this.#entries[(3 * this.#place(row) + 1) * this.#reach + this.#place(column)] += value;
  }

  /**
   * Solves for `stride` right-hand sides by Gaussian elimination with row exchanges, which uses the matrix up.
   * A singular matrix gives values that are not finite.
   */
  solve(values: Float64Array, stride: number): Float64Array {
    const [size, reach, entries] = [this.#size, this.#reach, this.#entries];
    const start = (row: number): number => (3 * row + 1) * reach;
    const x = new Float64Array(values.length);
    for (let i = 0; i < size; i++) {
      for (let c = 0, to = this.#place(i) * stride; c < stride; c++) x[to + c] = values[i * stride + c];
    }
    for (let k = 0; k < size; k++) {
      const lastRow = Math.min(size - 1, k + reach);
      const width = Math.min(size - k, 2 * reach + 1);
      let best = k;
      for (let i = k + 1; i <= lastRow; i++) {
        if (Math.abs(entries[start(i) + k]) > Math.abs(entries[start(best) + k])) best = i;
      }
      const pivot = start(k) + k;
      if (best !== k) {
        exchange(entries, pivot, start(best) + k, width);
        exchange(x, k * stride, best * stride, stride);
      }
      for (let i = k + 1; i <= lastRow; i++) {
        const factor = entries[start(i) + k] / entries[pivot];
        if (factor === 0) continue;
        subtractScaled(entries, start(i) + k, pivot, width, factor);
        subtractScaled(x, i * stride, k * stride, stride, factor);
      }
    }
    for (let k = size - 1; k >= 0; k--) {
      for (let j = Math.min(size - 1, k + 2 * reach); j > k; j--) {
        subtractScaled(x, k * stride, j * stride, stride, entries[start(k) + j]);
      }
      for (let c = 0; c < stride; c++) x[k * stride + c] /= entries[start(k) + k];
    }
    if (!this.#cyclic) return x;
    const unfolded = new Float64Array(x.length);
    for (let i = 0; i < size; i++) {
      for (let c = 0, from = this.#place(i) * stride; c < stride; c++) unfolded[i * stride + c] = x[from + c];
    }
    return unfolded;
  }
}

function exchange(values: Float64Array, a: number, b: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const held = values[a + i];
    values[a + i] = values[b + i];
    values[b + i] = held;
  }
}

function subtractScaled(values: Float64Array, to: number, from: number, count: number, factor: number): void {
  for (let i = 0; i < count; i++) values[to + i] -= factor * values[from + i];
}
