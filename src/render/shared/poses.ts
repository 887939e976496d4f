import { compose, identity, invert } from '../../math/matrix.js';
import type { Matrix4 } from '../../base/types.js';
import { INSTANCE_SIZE, type Batch } from '../../view/draw-list.js';

/** Matrices that differ by less than this share of their size are the same, but for rounding. */
const ROUNDING = 4e-6;

/**
 * Where the instances of some batches were at one time. If they have since all moved as one, as they do when only the
 * camera moves, then what was made from them needs no more than another matrix.
 */
export class Poses {
  /** An instance that takes view space as it was to view space as it is. */
  readonly motion = Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 1, 1, 1);
  readonly #batches: readonly Batch[];
  readonly #counts: number[];
  readonly #revisions: number[];
  readonly #instances: Float32Array;

  constructor(batches: readonly Batch[]) {
    this.#batches = [...batches];
    this.#counts = batches.map(({ count }) => count);
    this.#revisions = batches.map(({ revision }) => revision);
    this.#instances = new Float32Array(INSTANCE_SIZE * this.#counts.reduce((total, count) => total + count, 0));
    let to = 0;
    for (const { count, instances } of batches) {
      for (let i = 0; i < INSTANCE_SIZE * count; i++) this.#instances[to++] = instances[i];
    }
  }

  /** Brings `motion` up to date, and says what has happened since the last call. After `changed` it is of no use. */
  follow(batches: readonly Batch[]): 'nothing' | 'moved' | 'changed' {
    if (batches.length !== this.#batches.length) return 'changed';
    let isRevised = false;
    for (let i = 0; i < batches.length; i++) {
      const { count, revision } = batches[i];
      if (batches[i] !== this.#batches[i] || count !== this.#counts[i]) return 'changed';
      isRevised ||= revision !== this.#revisions[i];
      this.#revisions[i] = revision;
    }
    if (!isRevised || this.#fits()) return 'nothing';
    const undo = invert(transposed(this.#instances));
    if (undo) this.motion.set(compose(transposed(batches[0].instances), undo).subarray(0, 12));
    return this.#fits() ? 'moved' : 'changed';
  }

  /** Whether `motion` takes every instance to where it is, and each has kept its colour. */
  #fits(): boolean {
    const { motion: m } = this;
    const old = this.#instances;
    let from = 0;
    for (const { count, instances: now } of this.#batches) {
      for (let at = 0; at < INSTANCE_SIZE * count; at += INSTANCE_SIZE, from += INSTANCE_SIZE) {
        for (let k = 0; k < 4; k++) {
          let slack = 0;
          for (let row = 0; row < 12; row += 4) {
            const moved = m[row] * old[from + k] + m[row + 1] * old[from + 4 + k] + m[row + 2] * old[from + 8 + k];
            const actual = now[at + row + k];
            slack += ROUNDING * Math.abs(actual) - Math.abs(moved + (k === 3 ? m[row + 3] : 0) - actual);
          }
          if (!(slack >= 0) || now[at + 12 + k] !== old[from + 12 + k]) return false;
        }
      }
    }
    return true;
  }
}

/** The transpose of the first instance's matrix, since instances are stored row by row. */
function transposed(instances: Float32Array): Matrix4 {
  const matrix = identity();
  matrix.set(instances.subarray(0, 12));
  return matrix;
}
