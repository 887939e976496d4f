/**
 * The instances that the shapes of one scene tree keep from frame to frame. A shape is known by its node's slot, and
 * has a linked list of instances, one for each of its primitives. All is stored in parallel arrays, so that drawing a
 * tree reads memory in order.
 */
import type { Point3D } from '../../../base/types.js';
import type { Extent } from '../../extent.js';
import { INSTANCE_SIZE } from '../../draw-list.js';
import { ENTRY, worldOffset, type TransformHierarchy } from '../../scene-tree/transform-hierarchy.js';
import { writeInstanceMatrix } from './instance.js';
import type { BatchHandle, MutableBatch } from './mutable-batch.js';

/** The end of a list, or a revision that matches no other. */
export const NONE = -1;

/** An instance ends with its colour and opacity. */
const COLOR_SIZE = 4;
const COLOR_OFFSET = INSTANCE_SIZE - COLOR_SIZE;

/** Stamps wrap around at this value, so that V8 stores them as small integers. */
const MAX_STAMP = 2 ** 30 - 1;
let lastStamp = 0;

/** Returns a positive number that identifies the current values of one shape's instances. */
const nextStamp = (): number => (lastStamp = lastStamp < MAX_STAMP ? lastStamp + 1 : 1);

export class InstanceCache {
  /** For each shape, the slot of its transform, its first instance, and the `uniformLevel` that it was made for. */
  readonly transforms: number[] = [];
  readonly firsts: number[] = [];
  readonly levels: number[] = [];
  /** For each shape, the camera revision for which its instances were last found valid, unless it has moved since. */
  readonly cameraRevisions: number[] = [];
  /** For each shape, the last walk of the tree that drew it. */
  readonly walks: number[] = [];
  readonly #stamps: number[] = [];
  /**
   * For each shape, a view-space cube (centre and half-extent) in which its centre can move and keep its level, and the
   * lens revision for which that holds.
   */
  readonly #safeCubes: number[] = [];
  readonly #cubeRevisions: number[] = [];
  /** For each instance, the next of its shape, its batch, the index in that batch that it last had, and its colour. */
  readonly nexts: number[] = [];
  readonly handles: BatchHandle[] = [];
  readonly indices: number[] = [];
  readonly #colors: number[] = [];
  #firstFree = NONE;
  readonly #hierarchy: TransformHierarchy;

  constructor(hierarchy: TransformHierarchy) {
    this.#hierarchy = hierarchy;
  }

  /** Prepares for a new shape, in a slot that has no instances. */
  reset(shape: number): void {
    this.transforms[shape] = ENTRY;
    this.firsts[shape] = this.walks[shape] = NONE;
    this.invalidate(shape);
    for (let i = 0; i < 4; i++) this.#safeCubes[4 * shape + i] = NaN;
  }

  setSafeCube(shape: number, { x, y, z }: Extent, half: number, lensRevision: number): void {
    const cubes = this.#safeCubes;
    cubes[4 * shape] = x;
    cubes[4 * shape + 1] = y;
    cubes[4 * shape + 2] = z;
    cubes[4 * shape + 3] = half;
    this.#cubeRevisions[shape] = lensRevision;
  }

  isInSafeCube(shape: number, { x, y, z }: Extent, lensRevision: number): boolean {
    if (this.#cubeRevisions[shape] !== lensRevision) return false;
    const cubes = this.#safeCubes;
    const at = 4 * shape;
    const half = cubes[at + 3];
    return Math.abs(x - cubes[at]) < half && Math.abs(y - cubes[at + 1]) < half && Math.abs(z - cubes[at + 2]) < half;
  }

  /** Makes a shape's instances take a new matrix. Its safe cube still holds, unless it has been resized too. */
  markMoved(shape: number): void {
    this.cameraRevisions[shape] = NONE;
    this.#stamps[shape] = nextStamp();
  }

  markResized(shape: number): void {
    this.#cubeRevisions[shape] = NONE;
  }

  /** Makes a shape go through the builder again. Its instances only tell which indices it has until then. */
  invalidate(shape: number): void {
    this.levels[shape] = NONE;
    this.markMoved(shape);
    this.markResized(shape);
  }

  discard(shape: number): void {
    const { firsts, nexts } = this;
    while (firsts[shape] !== NONE) {
      const instance = firsts[shape];
      firsts[shape] = nexts[instance];
      nexts[instance] = this.#firstFree;
      this.#firstFree = instance;
    }
  }

  /** Puts an instance that has just been written to a batch at the front of a shape's list. */
  prepend(shape: number, batch: MutableBatch, index: number): void {
    const { nexts } = this;
    const instance = this.#firstFree === NONE ? nexts.length : this.#firstFree;
    if (this.#firstFree !== NONE) this.#firstFree = nexts[instance];
    nexts[instance] = this.firsts[shape];
    this.firsts[shape] = instance;
    this.handles[instance] = batch.handle;
    this.indices[instance] = index;
    batch.stamps[index] = this.#stamps[shape];
    for (let i = 0; i < COLOR_SIZE; i++) {
      this.#colors[COLOR_SIZE * instance + i] = batch.instances[INSTANCE_SIZE * index + COLOR_OFFSET + i];
    }
  }

  /** Writes an instance of a shape to an index of its batch, unless it is there already. */
  writeTo(shape: number, instance: number, batch: MutableBatch, index: number, origin: Point3D): void {
    const stamp = this.#stamps[shape];
    this.indices[instance] = index;
    if (batch.stamps[index] === stamp) return;
    const { instances: out, primitive } = batch;
    const offset = INSTANCE_SIZE * index;
    const { matrices } = this.#hierarchy;
    writeInstanceMatrix(out, offset, matrices, primitive.origin, origin, worldOffset(this.transforms[shape]));
    const colors = this.#colors;
    for (let i = 0; i < COLOR_SIZE; i++) out[offset + COLOR_OFFSET + i] = colors[COLOR_SIZE * instance + i];
    batch.markWritten(index, stamp);
  }
}
