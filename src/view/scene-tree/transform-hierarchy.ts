/**
 * The transforms of a scene tree, packed in arrays. An edit to one changes no style and no structure, so the world
 * matrices that depend on it are recomputed in one sweep, without submitting any group again.
 */
import { withRoom } from '../../base/lists.js';
import type { Matrix4 } from '../../base/types.js';
import { composeAt, identity } from '../../math/matrix.js';

/** The parent of a transform whose local matrix is its world matrix. */
export const NO_PARENT = -1;

/** The slot of the matrix under which the whole tree is submitted. */
export const ENTRY = 0;

/** Each slot has a world matrix, followed by a local one. */
const MATRIX_SIZE = 16;
const SLOT_SIZE = 2 * MATRIX_SIZE;

/** Returns the offset of a slot's world matrix in `TransformHierarchy.matrices`. */
export const worldOffset = (slot: number): number => slot * SLOT_SIZE;

const IDENTITY = /* @__PURE__ */ identity();
const scratch = /* @__PURE__ */ identity();

/** Something that is placed by the world matrix of one transform. */
export interface Leaf {
  /** The slot of that transform. */
  readonly transform: number;
  onMove(world: Matrix4): void;
}

export class TransformHierarchy {
  /** The array is replaced when it grows. */
  matrices = new Float64Array(4 * SLOT_SIZE);
  /** For each slot, its parent, its index in `#sequence`, and whether its world matrix is out of date. */
  readonly #parents: number[] = [];
  readonly #indices: number[] = [];
  readonly #isStale: boolean[] = [];
  readonly #freeSlots: number[] = [];
  /** The slots of the transforms and the leaves in order of submission, so that each comes after its parent. */
  #sequence: readonly (number | Leaf)[] = [];
  /** For each index in the sequence, the last one that depends on it. */
  #lastDependents: number[] = [];
  /** The range of the sequence that holds the stale transforms. */
  #firstStale = 0;
  #lastStale = -1;

  constructor() {
    this.allocate();
  }

  /** Returns the slot of a new identity transform. `setSequence` must list it before the next update. */
  allocate(): number {
    const slot = this.#freeSlots.pop() ?? this.#parents.length;
    this.matrices = withRoom(this.matrices, (slot + 1) * SLOT_SIZE);
    this.matrices.set(IDENTITY, slot * SLOT_SIZE + MATRIX_SIZE);
    this.#parents[slot] = NO_PARENT;
    this.#indices[slot] = 0;
    this.#isStale[slot] = true;
    return slot;
  }

  free(slot: number): void {
    this.#freeSlots.push(slot);
  }

  /** Copies a world matrix to `out`. Without that, the result is valid until the next call. */
  getWorld(slot: number, out: Matrix4 = scratch): Matrix4 {
    const { matrices } = this;
    for (let i = 0, at = worldOffset(slot); i < MATRIX_SIZE; i += 4, at += 4) {
      out[i] = matrices[at];
      out[i + 1] = matrices[at + 1];
      out[i + 2] = matrices[at + 2];
      out[i + 3] = matrices[at + 3];
    }
    return out;
  }

  setParent(slot: number, parent: number): void {
    if (parent !== this.#parents[slot]) this.#markStale(slot);
    this.#parents[slot] = parent;
  }

  setLocal(slot: number, matrix: Matrix4): void {
    const { matrices } = this;
    const at = slot * SLOT_SIZE + MATRIX_SIZE;
    let i = 0;
    while (i < MATRIX_SIZE && matrices[at + i] === matrix[i]) i++;
    if (i < MATRIX_SIZE) this.#markStale(slot);
    for (; i < MATRIX_SIZE; i++) matrices[at + i] = matrix[i];
  }

  /** Sets the translation of a local matrix, and keeps the rest. */
  setTranslation(slot: number, x: number, y: number, z: number): void {
    const { matrices } = this;
    const at = slot * SLOT_SIZE + MATRIX_SIZE + 12;
    if (matrices[at] !== x || matrices[at + 1] !== y || matrices[at + 2] !== z) this.#markStale(slot);
    matrices[at] = x;
    matrices[at + 1] = y;
    matrices[at + 2] = z;
  }

  /** Takes the order of submission, which starts with `ENTRY`, after any parent has changed. */
  setSequence(sequence: readonly (number | Leaf)[]): void {
    const indices = this.#indices;
    const lastDependents = sequence.map((item, index) => (typeof item === 'number' ? (indices[item] = index) : index));
    for (let index = sequence.length - 1; index > 0; index--) {
      const item = sequence[index];
      const parent = typeof item === 'number' ? this.#parents[item] : item.transform;
      if (parent === NO_PARENT) continue;
      lastDependents[indices[parent]] = Math.max(lastDependents[indices[parent]], lastDependents[index]);
    }
    this.#sequence = sequence;
    this.#lastDependents = lastDependents;
    this.#firstStale = 0;
    this.#lastStale = sequence.length - 1;
  }

  /** Recomputes the world matrices that depend on a stale transform, and moves their leaves. */
  update(): void {
    const sequence = this.#sequence;
    const isStale = this.#isStale;
    let lastAffected = -1;
    for (let index = this.#firstStale; index <= this.#lastStale || index <= lastAffected; index++) {
      const item = sequence[index];
      if (typeof item !== 'number') {
        if (index <= lastAffected) item.onMove(this.getWorld(item.transform));
      } else if (isStale[item] || index <= lastAffected) {
        isStale[item] = false;
        lastAffected = Math.max(lastAffected, this.#lastDependents[index]);
        this.#concatenate(item);
      }
    }
    this.#firstStale = sequence.length;
    this.#lastStale = -1;
  }

  #markStale(slot: number): void {
    this.#isStale[slot] = true;
    this.#firstStale = Math.min(this.#firstStale, this.#indices[slot]);
    this.#lastStale = Math.max(this.#lastStale, this.#indices[slot]);
  }

  /** Computes a world matrix. */
  #concatenate(slot: number): void {
    const { matrices } = this;
    const world = worldOffset(slot);
    const local = world + MATRIX_SIZE;
    const parent = this.#parents[slot];
    if (parent === NO_PARENT) matrices.copyWithin(world, local, local + MATRIX_SIZE);
    else composeAt(matrices, local, matrices, worldOffset(parent), matrices, world);
  }
}
