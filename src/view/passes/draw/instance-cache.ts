/**
 * The instances that the shapes of one scene tree keep from frame to frame. A shape is known by its node's slot, and
 * has a linked list of instances, one for each of its primitives. All is stored in parallel arrays, so that drawing a
 * tree reads memory in order.
 */
import { withRoom } from '../../../base/lists.js';
import type { Point3D } from '../../../base/types.js';
import { distance } from '../../../math/vector.js';
import { INSTANCE_SIZE } from '../../draw-list.js';
import { ENTRY, worldOffset, type TransformHierarchy } from '../../scene-tree/transform-hierarchy.js';
import { writeInstanceMatrix } from './instance.js';
import type { BatchHandle, MutableBatch } from './mutable-batch.js';

/** The end of a list, or a revision that matches no other. */
export const NONE = -1;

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
   * lens revision for which that holds. The half-extent outlasts the cube, as a hint for the size of the next one.
   */
  readonly safeCubes: number[] = [];
  readonly cubeRevisions: number[] = [];
  /** For each instance, the next of its shape, its batch, and the index in that batch that it last had. */
  readonly nexts: number[] = [];
  readonly handles: BatchHandle[] = [];
  readonly indices: number[] = [];
  /**
   * The floats of each instance, the stamp of the shape that they are for, and their origin. An instance whose index in
   * its batch shifts is copied from here, which is far quicker than computing it from the hierarchy again.
   */
  #floats = new Float32Array(INSTANCE_SIZE);
  readonly #floatStamps: number[] = [];
  #origin: Point3D = { x: 0, y: 0, z: 0 };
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
    for (let i = 0; i < 4; i++) this.safeCubes[4 * shape + i] = 0;
  }

  /** Makes a shape's instances take a new matrix. Its safe cube still holds, unless it has been resized too. */
  markMoved(shape: number): void {
    this.cameraRevisions[shape] = NONE;
    this.#stamps[shape] = nextStamp();
  }

  markResized(shape: number): void {
    this.cubeRevisions[shape] = NONE;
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
    batch.stamps[index] = this.#floatStamps[instance] = this.#stamps[shape];
    this.#floats = withRoom(this.#floats, INSTANCE_SIZE * (instance + 1));
    copyInstance(batch.instances, index, this.#floats, instance);
  }

  /** Sets the point that instances are relative to. */
  setOrigin(origin: Point3D): void {
    if (distance(origin, this.#origin) !== 0) this.#floatStamps.fill(0);
    this.#origin = origin;
  }

  /** Writes an instance of a shape to an index of its batch, unless it is there already. */
  writeTo(shape: number, instance: number, batch: MutableBatch, index: number): void {
    const stamp = this.#stamps[shape];
    this.indices[instance] = index;
    if (batch.stamps[index] === stamp) return;
    if (this.#floatStamps[instance] !== stamp) {
      const { matrices } = this.#hierarchy;
      const world = worldOffset(this.transforms[shape]);
      writeInstanceMatrix(
        this.#floats,
        INSTANCE_SIZE * instance,
        matrices,
        batch.primitive.origin,
        this.#origin,
        world,
      );
      this.#floatStamps[instance] = stamp;
    }
    copyInstance(this.#floats, instance, batch.instances, index);
    batch.markWritten(index, stamp);
  }
}

function copyInstance(from: Float32Array, fromIndex: number, to: Float32Array, toIndex: number): void {
  for (
    let i = INSTANCE_SIZE * fromIndex, j = INSTANCE_SIZE * toIndex, end = i + INSTANCE_SIZE;
    i < end;
    i += 4, j += 4
  ) {
    to[j] = from[i];
    to[j + 1] = from[i + 1];
    to[j + 2] = from[i + 2];
    to[j + 3] = from[i + 3];
  }
}
