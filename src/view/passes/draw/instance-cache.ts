/**
 * The instances that the shapes of one scene tree keep from frame to frame. A shape is known by its node's slot, and
 * has a linked list of instances, one for each of its primitives. All is stored in parallel arrays, so that drawing a
 * tree reads memory in order.
 */
import type { Matrix4, Point3D } from '../../../base/types.js';
import type { Extent } from '../../extent.js';
import { INSTANCE_SIZE } from '../../draw-list.js';
import { writeInstanceMatrix } from './instance.js';
import type { BatchHandle, MutableBatch } from './mutable-batch.js';

/** The end of a list, or a revision that matches no other. */
export const NONE = -1;

/** Stamps wrap around at this value, so that V8 stores them as small integers. */
const MAX_STAMP = 2 ** 30 - 1;
let lastStamp = 0;

/** Returns a positive number that identifies the current values of one instance. */
const nextStamp = (): number => (lastStamp = (lastStamp % MAX_STAMP) + 1);

export class InstanceCache {
  /** For each shape, its first instance, and the `uniformLevel` that its instances were made for. */
  readonly firsts: number[] = [];
  readonly levels: number[] = [];
  /** For each shape, the camera revision that they were checked for, and the origin revision that they have. */
  readonly cameraRevisions: number[] = [];
  readonly originRevisions: number[] = [];
  /** For each shape, the last walk of the tree that drew it. */
  readonly walks: number[] = [];
  /** For each shape, a view-space cube (centre and half-extent) in which its centre can move and keep its level. */
  readonly #safeCubes: number[] = [];
  /** For each instance, the next of its shape, its batch, and the index in that batch that it last had. */
  readonly nexts: number[] = [];
  readonly handles: BatchHandle[] = [];
  readonly indices: number[] = [];
  readonly #stamps: number[] = [];
  #values = new Float32Array(8 * INSTANCE_SIZE);
  #firstFree = NONE;

  /** Prepares for a new shape, in a slot that has no instances. */
  reset(shape: number): void {
    this.firsts[shape] = this.levels[shape] = this.walks[shape] = NONE;
    this.markMoved(shape);
    for (let i = 0; i < 4; i++) this.#safeCubes[4 * shape + i] = NaN;
  }

  setSafeCube(shape: number, { x, y, z }: Extent, half: number): void {
    const cubes = this.#safeCubes;
    cubes[4 * shape] = x;
    cubes[4 * shape + 1] = y;
    cubes[4 * shape + 2] = z;
    cubes[4 * shape + 3] = half;
  }

  isInSafeCube(shape: number, { x, y, z }: Extent): boolean {
    const cubes = this.#safeCubes;
    const at = 4 * shape;
    const half = cubes[at + 3];
    return Math.abs(x - cubes[at]) < half && Math.abs(y - cubes[at + 1]) < half && Math.abs(z - cubes[at + 2]) < half;
  }

  markMoved(shape: number): void {
    this.cameraRevisions[shape] = this.originRevisions[shape] = NONE;
  }

  /** Makes a shape go through the builder again. Its instances only tell which indices it has until then. */
  invalidate(shape: number): void {
    this.levels[shape] = NONE;
    this.markMoved(shape);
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

  /** Puts a copy of an instance of a batch at the front of a shape's list. */
  prepend(shape: number, batch: MutableBatch, index: number): void {
    const { nexts } = this;
    const instance = this.#firstFree === NONE ? nexts.length : this.#firstFree;
    if (this.#firstFree !== NONE) this.#firstFree = nexts[instance];
    if (instance * INSTANCE_SIZE === this.#values.length) {
      const values = this.#values;
      (this.#values = new Float32Array(2 * values.length)).set(values);
    }
    nexts[instance] = this.firsts[shape];
    this.firsts[shape] = instance;
    this.handles[instance] = batch.handle;
    this.indices[instance] = index;
    batch.stamps[index] = this.#stamps[instance] = nextStamp();
    const values = this.#values;
    for (let i = 0; i < INSTANCE_SIZE; i++)
      values[INSTANCE_SIZE * instance + i] = batch.instances[INSTANCE_SIZE * index + i];
  }

  /** Gives an instance another matrix. */
  move(instance: number, { primitive }: MutableBatch, localToWorld: Matrix4, origin: Point3D): void {
    writeInstanceMatrix(this.#values, INSTANCE_SIZE * instance, localToWorld, primitive.origin, origin);
    this.#stamps[instance] = nextStamp();
  }

  /** Copies an instance to an index of its batch, unless it is there already. */
  copyTo(instance: number, batch: MutableBatch, index: number): void {
    const stamp = this.#stamps[instance];
    this.indices[instance] = index;
    if (batch.stamps[index] !== stamp) batch.copy(index, this.#values, INSTANCE_SIZE * instance, stamp);
  }
}
