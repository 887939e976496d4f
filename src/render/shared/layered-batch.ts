/** Keeps the coplanar layers of a batch's instances from one search for ties to the next. */
import { INSTANCE_SIZE, type Batch } from '../../view/draw-list.js';
import { nextRevision } from '../../view/passes/draw/instance.js';
import { INSTANCE_COLOR, INSTANCE_OPACITY } from './instance.js';

const HASH_FACTORS = /* @__PURE__ */ Array.from({ length: INSTANCE_SIZE }, (_, k) => Math.sqrt(k + Math.PI));

/** Identifies an instance by its contents, since its index changes as others come into sight. */
export function contentHashOf({ instances }: Batch, index: number): number {
  let hash = 0;
  for (let k = 0; k < INSTANCE_SIZE; k++) hash += instances[INSTANCE_SIZE * index + k] * HASH_FACTORS[k];
  return hash;
}

/** Identifies a shape whose mesh has been replaced, by its rank in the order of submission and by how it looks. */
export function rankHashOf({ instances, orders, material }: Batch, index: number): number {
  let hash = (orders?.[index] ?? 0) + HASH_FACTORS[0] * material.id;
  for (let k = INSTANCE_COLOR; k < INSTANCE_OPACITY; k++)
    hash += instances[INSTANCE_SIZE * index + k] * HASH_FACTORS[k];
  return hash;
}

/** A copy of a batch whose instances carry their layers. It follows the changes of its source. */
export class LayeredBatch {
  /** The layer of each tied instance, by its hash. */
  readonly layersByHash = new Map<number, number>();
  /** The layer in each slot. An instance that has moved since the search keeps that of its slot. */
  slotLayers: number[] = [];
  #copy: Batch | null = null;
  #sourceRevision = 0;

  /** Adds the layers of the last update to a map, by `rankHashOf`. */
  listLayers(byRank: Map<number, number>): void {
    this.slotLayers.forEach((layer, i) => layer > 0 && byRank.set(rankHashOf(this.#copy as Batch, i), layer));
  }

  update(source: Batch): Batch {
    const { primitive, material, isClockwise, normalSign, count, changed } = source;
    const previous = this.#copy;
    if (previous && this.#sourceRevision === source.revision) return previous;
    const isPartial = previous?.count === count && changed?.since === this.#sourceRevision;
    const { start, end } = isPartial ? changed : { start: 0, end: count };
    const instances = isPartial ? previous.instances : new Float32Array(INSTANCE_SIZE * count);
    instances.set(source.instances.subarray(INSTANCE_SIZE * start, INSTANCE_SIZE * end), INSTANCE_SIZE * start);
    if (this.slotLayers.length !== count) this.slotLayers = new Array<number>(count).fill(0);
    for (let i = start; i < end; i++) {
      this.slotLayers[i] = this.layersByHash.get(contentHashOf(source, i)) ?? this.slotLayers[i];
      instances[INSTANCE_SIZE * i + INSTANCE_OPACITY] += 2 * this.slotLayers[i];
    }
    this.#sourceRevision = source.revision;
    const change = {
      orders: isPartial ? previous.orders : source.orders?.slice(0, count),
      revision: nextRevision(),
      changed: isPartial ? { since: previous.revision, start, end } : undefined,
    };
    return (this.#copy = { primitive, material, isClockwise, normalSign, count, instances, ...change });
  }
}
