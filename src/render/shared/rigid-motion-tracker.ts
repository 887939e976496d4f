import type { Matrix4 } from '../../base/types.js';
import { compose, identity, invert } from '../../math/matrix.js';
import { INSTANCE_SIZE, type Batch } from '../../view/draw-list.js';
import { INSTANCE_COLOR } from './instance.js';

/**
 * Matrix columns that differ by less than this fraction of their size count as equal. A smaller value mistakes
 * single-precision rounding for a change and rebuilds meshes needlessly; a larger one misses small real movements.
 */
const RELATIVE_EPSILON = 4e-6;

/**
 * Takes a snapshot of the instances of some batches, and later detects whether one transform has moved them all, as
 * happens when only the camera moves. A mesh that was merged from them can then be drawn again with that transform.
 */
export class RigidMotionTracker {
  /** The transform from view space at the time of the snapshot to view space now, laid out as a white instance. */
  readonly motion = Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 1, 1, 1);
  readonly #batches: readonly Batch[];
  readonly #counts: number[];
  readonly #revisions: number[];
  readonly #snapshot: Float32Array;

  constructor(batches: readonly Batch[]) {
    this.#batches = [...batches];
    this.#counts = batches.map(({ count }) => count);
    this.#revisions = batches.map(({ revision }) => revision);
    this.#snapshot = new Float32Array(INSTANCE_SIZE * this.#counts.reduce((total, count) => total + count, 0));
    let offset = 0;
    for (const { count, instances } of batches) {
      for (let i = 0; i < INSTANCE_SIZE * count; i++) this.#snapshot[offset++] = instances[i];
    }
  }

  /** Updates `motion`, and reports what happened since the last call. After `changed`, a new tracker is needed. */
  update(batches: readonly Batch[]): 'unchanged' | 'moved' | 'changed' {
    if (batches.length !== this.#batches.length) return 'changed';
    let isRevised = false;
    for (let i = 0; i < batches.length; i++) {
      const { count, revision } = batches[i];
      if (batches[i] !== this.#batches[i] || count !== this.#counts[i]) return 'changed';
      isRevised ||= revision !== this.#revisions[i];
      this.#revisions[i] = revision;
    }
    if (!isRevised || this.#matchesMotion()) return 'unchanged';
    // The motion of the first instance is the only candidate for the motion of them all.
    const inverse = invert(firstMatrixTransposed(this.#snapshot));
    if (inverse) this.motion.set(compose(firstMatrixTransposed(batches[0].instances), inverse).subarray(0, 12));
    return this.#matchesMotion() ? 'moved' : 'changed';
  }

  /** Whether `motion` maps each matrix of the snapshot to the current one, and no instance has changed its colour. */
  #matchesMotion(): boolean {
    const m = this.motion;
    const snapshot = this.#snapshot;
    let old = 0;
    for (const { count, instances } of this.#batches) {
      for (let now = 0; now < INSTANCE_SIZE * count; now += INSTANCE_SIZE, old += INSTANCE_SIZE) {
        for (let column = 0; column < 4; column++) {
          const x = snapshot[old + column];
          const y = snapshot[old + 4 + column];
          const z = snapshot[old + 8 + column];
          // The margin is the error that this column is allowed, less the error that it has.
          let margin = 0;
          for (let row = 0; row < 12; row += 4) {
            const predicted = m[row] * x + m[row + 1] * y + m[row + 2] * z + (column === 3 ? m[row + 3] : 0);
            const actual = instances[now + row + column];
            margin += RELATIVE_EPSILON * Math.abs(actual) - Math.abs(predicted - actual);
          }
          const channel = INSTANCE_COLOR + column;
          if (!(margin >= 0) || instances[now + channel] !== snapshot[old + channel]) return false;
        }
      }
    }
    return true;
  }
}

/** Reads the matrix of the first instance. The result is its transpose, because instances are stored row by row. */
function firstMatrixTransposed(instances: Float32Array): Matrix4 {
  const matrix = identity();
  matrix.set(instances.subarray(0, 12));
  return matrix;
}
