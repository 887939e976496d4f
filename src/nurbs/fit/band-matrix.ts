/**
 * Banded linear systems, solved in linear time by Gaussian elimination with partial pivoting. See Golub and Van Loan,
 * Matrix Computations, section 4.3.
 */

/**
 * A square matrix whose non-zero entries are at most `bandwidth` from the diagonal. In a cyclic matrix the band wraps
 * around at the corners. Its rows and columns are stored in the order 0, n − 1, 1, n − 2..., which makes it an ordinary
 * band of twice the width.
 *
 * @internal
 */
export class BandMatrix {
  readonly #size: number;
  readonly #cyclic: boolean;
  readonly #bandwidth: number;
  /**
   * Entry (row, column) is at `(3 * row + 1) * bandwidth + column`. A third of each row is room for pivoting fill-in.
   */
  readonly #entries: Float64Array;

  constructor(size: number, bandwidth: number, cyclic = false) {
    this.#size = size;
    this.#cyclic = cyclic;
    this.#bandwidth = cyclic ? 2 * bandwidth : bandwidth;
    this.#entries = new Float64Array(size * (3 * this.#bandwidth + 1));
  }

  #storageIndex(index: number): number {
    if (!this.#cyclic) return index;
    const twice = 2 * (index % this.#size);
    return twice < this.#size ? twice : 2 * this.#size - 1 - twice;
  }

  /** Adds to an entry. The indices of a cyclic matrix may run past its size. */
  add(row: number, column: number, value: number): void {
    this.#entries[(3 * this.#storageIndex(row) + 1) * this.#bandwidth + this.#storageIndex(column)] += value;
  }

  /**
   * Solves for `stride` right-hand sides at once. It overwrites the matrix, so it can be called only once. A singular
   * matrix gives values that are not finite.
   */
  solve(values: Float64Array, stride: number): Float64Array {
    const [size, bandwidth, entries] = [this.#size, this.#bandwidth, this.#entries];
    const rowOffset = (row: number): number => (3 * row + 1) * bandwidth;
    const x = new Float64Array(values.length);
    for (let i = 0; i < size; i++) {
      for (let c = 0, to = this.#storageIndex(i) * stride; c < stride; c++) x[to + c] = values[i * stride + c];
    }
    for (let k = 0; k < size; k++) {
      const lastRow = Math.min(size - 1, k + bandwidth);
      const width = Math.min(size - k, 2 * bandwidth + 1);
      let pivotRow = k;
      for (let i = k + 1; i <= lastRow; i++) {
        if (Math.abs(entries[rowOffset(i) + k]) > Math.abs(entries[rowOffset(pivotRow) + k])) pivotRow = i;
      }
      const pivot = rowOffset(k) + k;
      if (pivotRow !== k) {
        swapRanges(entries, pivot, rowOffset(pivotRow) + k, width);
        swapRanges(x, k * stride, pivotRow * stride, stride);
      }
      for (let i = k + 1; i <= lastRow; i++) {
        const factor = entries[rowOffset(i) + k] / entries[pivot];
        if (factor === 0) continue;
        subtractScaled(entries, rowOffset(i) + k, pivot, width, factor);
        subtractScaled(x, i * stride, k * stride, stride, factor);
      }
    }
    for (let k = size - 1; k >= 0; k--) {
      for (let j = Math.min(size - 1, k + 2 * bandwidth); j > k; j--) {
        subtractScaled(x, k * stride, j * stride, stride, entries[rowOffset(k) + j]);
      }
      for (let c = 0; c < stride; c++) x[k * stride + c] /= entries[rowOffset(k) + k];
    }
    if (!this.#cyclic) return x;
    const unfolded = new Float64Array(x.length);
    for (let i = 0; i < size; i++) {
      for (let c = 0, from = this.#storageIndex(i) * stride; c < stride; c++) unfolded[i * stride + c] = x[from + c];
    }
    return unfolded;
  }
}

function swapRanges(values: Float64Array, a: number, b: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const value = values[a + i];
    values[a + i] = values[b + i];
    values[b + i] = value;
  }
}

function subtractScaled(values: Float64Array, to: number, from: number, count: number, factor: number): void {
  for (let i = 0; i < count; i++) values[to + i] -= factor * values[from + i];
}
