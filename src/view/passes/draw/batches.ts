/** Groups the instances of a draw pass into batches that have the same primitive and material. */
import { truncate } from '../../../base/lists.js';
import type { Matrix4, Point3D } from '../../../base/types.js';
import { linearDeterminant } from '../../../math/matrix.js';
import { distance } from '../../../math/vector.js';
import type { Primitive } from '../../../scene/geometry/primitive.js';
import type { CachedMesh } from '../../cache/cached-shape.js';
import type { ShapeCache } from '../../cache/shape-cache.js';
import type { Batch, DrawList, Material } from '../../draw-list.js';
import type { StreamResult } from '../../stream/stream-batches.js';
import type { State } from '../../traversal/state.js';
import {
  KEYS_PER_MATERIAL,
  MIRRORED,
  MutableBatch,
  opacityOf,
  TRANSLUCENT,
  type BatchHandle,
} from './mutable-batch.js';

const TOPOLOGY_ORDER = { triangles: 0, lines: 1, points: 2 };
const MARKER_ORDER = 3;

/** Materials are ordered by first use rather than by id, so that the picture does not depend on earlier frames. */
function sortByMaterial(batches: Batch[]): void {
  const ranks = new Map<Material, number>();
  for (const { material } of batches) if (!ranks.has(material)) ranks.set(material, ranks.size);
  const keyOf = ({ primitive, material }: Batch): number =>
    (primitive.marker ? MARKER_ORDER : TOPOLOGY_ORDER[primitive.topology]) * ranks.size +
    (ranks.get(material) as number);
  batches.sort((a, b) => keyOf(a) - keyOf(b));
}

/** Collects the instances of a pass. Batches and their arrays are reused, so an unchanged frame allocates none. */
export class Batches {
  /** The batches that have instances in this pass, in order of first use. */
  active: MutableBatch[] = [];
  /** The number of the current pass. */
  pass = 0;
  /** The rank of the next instance in the order of submission. */
  nextOrder = 0;
  /** The origin of the instances. */
  origin: Point3D = { x: 0, y: 0, z: 0 };
  /** If this is set, `add` asks it for the slot to write to, in place of `nextSlot`. With −1 it writes nothing. */
  chooseSlot: ((batch: MutableBatch) => number) | null = null;
  readonly #cache: ShapeCache;
  /** The batches that were active in the previous pass or are new. They are deleted unless this pass fills them. */
  #previous: MutableBatch[] = [];
  readonly #byPrimitive = new Map<Primitive, Map<number, MutableBatch>>();
  /** Whether some instance has had another rank than the one before it in its slot. */
  #isReordered = false;

  constructor(cache: ShapeCache) {
    this.#cache = cache;
  }

  /** Starts a pass. Each batch's count is reset, but its slots keep their instances. */
  begin(origin: Point3D): void {
    this.#sweep();
    const emptied = this.#previous;
    this.#previous = this.active;
    this.active = emptied;
    for (const batch of this.#previous) batch.count = 0;
    const hasMoved = origin !== this.origin && distance(origin, this.origin) !== 0;
    if (hasMoved) for (const batch of this.#previous) batch.stamps.fill(0);
    this.origin = origin;
    this.chooseSlot = null;
    this.nextOrder = 0;
    this.pass++;
  }

  /** Deletes the batches of the previous pass, so that no cached instance is used again. It must follow `begin`. */
  clear(): void {
    this.#sweep();
  }

  /** Adds one instance of a primitive, with the local-to-world matrix `m`. */
  add(mesh: CachedMesh, primitive: Primitive, state: State, m: Matrix4): void {
    const { renderState, diffuseColor, transparencyColor } = state;
    const flags = (opacityOf(transparencyColor) < 1 ? TRANSLUCENT : 0) + (linearDeterminant(m) < 0 ? MIRRORED : 0);
    const key = KEYS_PER_MATERIAL * renderState.material.id + flags;
    let batch = mesh.lastBatch as MutableBatch | null;
    if (batch?.key !== key || batch.primitive !== primitive) batch = this.#find(mesh, primitive, key, state);
    const slot = this.chooseSlot ? this.chooseSlot(batch) : this.nextSlot(batch);
    if (slot >= 0) batch.write(slot, m, this.origin, diffuseColor, transparencyColor);
  }

  /** Whether cached instances may be added to a batch. If so, its mesh and shape count as used in this frame. */
  isUsable({ batch }: BatchHandle): boolean {
    if (batch === null) return false;
    if (batch.count > 0) return true;
    const { mesh } = batch;
    this.#cache.use(mesh.shape);
    // Editing a texture gives the render state a new material.
    if (mesh.isDropped || batch.material !== batch.renderState.material) return false;
    this.#cache.meshes.touch(mesh);
    return true;
  }

  /** Takes the next slot of a batch for the next instance in order of submission, and returns its index. */
  nextSlot(batch: MutableBatch): number {
    const slot = batch.count++;
    if (slot === 0) this.active.push(batch);
    if (slot === batch.orders.length) batch.grow();
    if (batch.orders[slot] !== this.nextOrder) this.#isReordered = true;
    batch.orders[slot] = this.nextOrder++;
    return slot;
  }

  /** Takes over the instances that a batch's slots held in the previous pass, up to `count`. */
  extend(batch: MutableBatch, count: number): void {
    if (batch.count === 0) this.active.push(batch);
    batch.count = count;
  }

  /** Ends the pass, and returns its batches and the streamed ones in drawing order. */
  finish(streamed: StreamResult): Pick<DrawList, 'opaque' | 'translucent' | 'antiAlias'> {
    this.#sweep();
    const opaque: Batch[] = [];
    const translucent: Batch[] = [];
    let antiAlias = streamed.antiAlias;
    let isRevised = false;
    for (const batch of this.active) {
      if (batch.revise()) isRevised = true;
      antiAlias = Math.max(antiAlias, batch.antiAlias);
      (batch.isTranslucent ? translucent : opaque).push(batch);
    }
    if (this.#isReordered && !isRevised) this.active[0]?.revise(true);
    this.#isReordered = false;
    for (const batch of streamed.opaque) opaque.push(batch);
    for (const batch of streamed.translucent) translucent.push(batch);
    if (opaque.length > 1) sortByMaterial(opaque);
    return { opaque, translucent, antiAlias: antiAlias < 0 ? null : antiAlias };
  }

  #find(mesh: CachedMesh, primitive: Primitive, key: number, state: State): MutableBatch {
    let byKey = this.#byPrimitive.get(primitive);
    if (!byKey) this.#byPrimitive.set(primitive, (byKey = new Map()));
    let batch = byKey.get(key);
    if (!batch) {
      byKey.set(key, (batch = new MutableBatch(mesh, primitive, state.renderState, key)));
      this.#previous.push(batch);
    }
    return (mesh.lastBatch = batch);
  }

  /** Deletes the batches of the previous pass that have no instances now. */
  #sweep(): void {
    for (const { count, mesh, primitive, key, handle } of this.#previous) {
      if (count > 0) continue;
      const byKey = this.#byPrimitive.get(primitive) as Map<number, MutableBatch>;
      mesh.lastBatch = handle.batch = null;
      byKey.delete(key);
      if (byKey.size === 0) this.#byPrimitive.delete(primitive);
    }
    truncate(this.#previous, 0);
  }
}
