/** Groups the instances of a draw pass into batches that have the same primitive and material. */
import type { Matrix4, Point3D } from '../../../base/types.js';
import { linearDeterminant } from '../../../math/matrix.js';
import type { Primitive } from '../../../scene/geometry/primitive.js';
import type { CachedMesh } from '../../cache/cached-shape.js';
import type { ShapeCache } from '../../cache/shape-cache.js';
import type { Batch, DrawList, Material } from '../../draw-list.js';
import type { StreamResult } from '../../stream/stream-batches.js';
import type { State } from '../../traversal/state.js';
import {
  KEYS_PER_MATERIAL,
  MIRRORED,
  MOVED,
  MutableBatch,
  opacityOf,
  TRANSLUCENT,
  type BatchHandle,
  type CachedInstance,
} from './mutable-batch.js';

const TOPOLOGY_ORDER = { triangles: 0, lines: 1, points: 2 };
const MARKER_ORDER = 3;

/** Collects the instances of a pass. Batches and their arrays are reused, so an unchanged frame allocates none. */
export class Batches {
  /** The batches that have instances in this pass, in order of first use. */
  active: MutableBatch[] = [];
  /** The number of the current pass. */
  pass = 0;
  /** The rank of the next instance in the order of submission. */
  nextOrder = 0;
  readonly #cache: ShapeCache;
  #origin: Point3D = { x: 0, y: 0, z: 0 };
  /** The batches that were active in the previous pass. */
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
    [this.#previous, this.active] = [this.active, this.#previous];
    const isSameOrigin = origin.x === this.#origin.x && origin.y === this.#origin.y && origin.z === this.#origin.z;
    for (const batch of this.#previous) {
      batch.count = 0;
      if (!isSameOrigin) batch.sources.fill(null);
    }
    this.#origin = origin;
    this.nextOrder = 0;
    this.pass++;
  }

  /** Deletes the batches of the previous pass, so that no cached instance is used again. It must follow `begin`. */
  clear(): void {
    this.#sweep();
  }

  /** Adds one instance of a primitive. If `isCached`, it returns a record with which `append` can add it again. */
  add(mesh: CachedMesh, primitive: Primitive, state: State, m: Matrix4, isCached: boolean): CachedInstance | null {
    const { renderState, diffuseColor, transparencyColor } = state;
    const flags = (opacityOf(transparencyColor) < 1 ? TRANSLUCENT : 0) + (linearDeterminant(m) < 0 ? MIRRORED : 0);
    const key = KEYS_PER_MATERIAL * renderState.material.id + flags;
    let batch = mesh.lastBatch as MutableBatch | null;
    if (batch?.key !== key || batch.primitive !== primitive) batch = this.#find(mesh, primitive, key, state);
    const slot = this.#nextSlot(batch);
    batch.write(slot, m, this.#origin, diffuseColor, transparencyColor);
    if (!isCached) return (batch.sources[slot] = null);
    const { handle } = batch;
    const instance = { handle, slot, next: null, level: -1, cameraRevision: MOVED, diffuseColor, transparencyColor };
    return (batch.sources[slot] = instance);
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

  /**
   * Adds a cached instance to its batch, which must be usable. It returns `false` if the instance must then be
   * rewritten, because its slot does not hold it already.
   */
  append(instance: CachedInstance): boolean {
    const batch = instance.handle.batch as MutableBatch;
    const slot = this.#nextSlot(batch);
    if (slot === instance.slot && batch.sources[slot] === instance) return true;
    instance.slot = slot;
    batch.sources[slot] = instance;
    return false;
  }

  /** Gives a cached instance a new matrix, in the slot that it has. */
  rewrite({ handle, slot, diffuseColor, transparencyColor }: CachedInstance, localToWorld: Matrix4): void {
    handle.batch?.write(slot, localToWorld, this.#origin, diffuseColor, transparencyColor);
  }

  /** Takes over the instances that a batch's slots held in the previous pass, up to `count`. */
  extend(batch: MutableBatch, count: number): void {
    if (batch.count === 0) this.active.push(batch);
    batch.count = count;
  }

  /** Ends the pass, and returns its batches and the streamed ones in drawing order. */
  finish(streamed: StreamResult | null): Pick<DrawList, 'opaque' | 'translucent' | 'antiAlias'> {
    this.#sweep();
    const opaque: Batch[] = [];
    const translucent: Batch[] = [];
    let antiAlias = streamed?.antiAlias ?? -1;
    let isRevised = false;
    for (const batch of this.active) {
      if (batch.revise()) isRevised = true;
      antiAlias = Math.max(antiAlias, batch.antiAlias);
      (batch.isTranslucent ? translucent : opaque).push(batch);
    }
    if (this.#isReordered && !isRevised) this.active[0]?.revise(true);
    this.#isReordered = false;
    opaque.push(...(streamed?.opaque ?? []));
    translucent.push(...(streamed?.translucent ?? []));
    // Materials are ordered by first use rather than by id, so that the picture does not depend on earlier frames.
    const materialOrder = new Map<Material, number>();
    for (const { material } of opaque)
      if (!materialOrder.has(material)) materialOrder.set(material, materialOrder.size);
    const sortKey = ({ primitive, material }: Batch): number =>
      (primitive.marker ? MARKER_ORDER : TOPOLOGY_ORDER[primitive.topology]) * materialOrder.size +
      (materialOrder.get(material) as number);
    return {
      opaque: opaque.sort((a, b) => sortKey(a) - sortKey(b)),
      translucent,
      antiAlias: antiAlias < 0 ? null : antiAlias,
    };
  }

  #nextSlot(batch: MutableBatch): number {
    const slot = batch.count++;
    if (slot === 0) this.active.push(batch);
    if (slot === batch.orders.length) batch.grow();
    if (batch.orders[slot] !== this.nextOrder) this.#isReordered = true;
    batch.orders[slot] = this.nextOrder++;
    return slot;
  }

  #find(mesh: CachedMesh, primitive: Primitive, key: number, state: State): MutableBatch {
    let byKey = this.#byPrimitive.get(primitive);
    if (!byKey) this.#byPrimitive.set(primitive, (byKey = new Map()));
    let batch = byKey.get(key);
    if (!batch) byKey.set(key, (batch = new MutableBatch(mesh, primitive, state.renderState, key)));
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
    this.#previous.length = 0;
  }
}
