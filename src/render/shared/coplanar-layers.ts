/**
 * Makes ties between coplanar faces go to the one that was submitted last. Batching changes the order of drawing, and
 * rounding would decide most ties anyway, so the later instance is put in a higher layer, which offsets its depth a little.
 */
import { INSTANCE_SIZE, type Batch, type DrawList } from '../../view/draw-list.js';
import { nextRevision } from '../../view/passes/draw/instance.js';
import { findLayers } from './coplanar-ties.js';
import { hasRevisions, revisionsOf } from './draw-mesh.js';
import { INSTANCE_OPACITY } from './instance.js';

/** A scene of at most this many instances is searched whenever it changes. More costs moving scenes more time. */
const SMALL_SCENE = 128;

/**
 * A larger scene that keeps changing is searched only as often as a budget of instances allows, which grows by so many
 * in each frame, up to a maximum. Higher numbers notice new ties sooner, but cost more time.
 */
const BUDGET_PER_FRAME = 16;
const MAX_BUDGET = 16_384;

const HASH_FACTORS = /* @__PURE__ */ Array.from({ length: INSTANCE_SIZE }, (_, k) => Math.sqrt(k + Math.PI));

/** Identifies an instance by its contents, since its index changes as others come into sight. */
function hashOf({ instances }: Batch, index: number): number {
  let hash = 0;
  for (let k = 0; k < INSTANCE_SIZE; k++) hash += instances[INSTANCE_SIZE * index + k] * HASH_FACTORS[k];
  return hash;
}

function withLayers(batch: Batch, layers: ReadonlyMap<number, number>): Batch {
  const { primitive, material, isClockwise, normalSign, count, orders } = batch;
  const instances = batch.instances.slice(0, INSTANCE_SIZE * count);
  for (let i = 0; i < count; i++)
    instances[INSTANCE_SIZE * i + INSTANCE_OPACITY] += 2 * (layers.get(hashOf(batch, i)) ?? 0);
  return { primitive, material, isClockwise, normalSign, count, orders, instances, revision: nextRevision() };
}

export class CoplanarLayers {
  /** For each batch with ties at the last search, the layer of each tied instance by its hash. */
  #layers = new Map<Batch, Map<number, number>>();
  #revisions: readonly number[] = [];
  #isSearchDue = false;
  #budget = MAX_BUDGET;
  /** For each of those batches, a copy whose instances carry their layers. */
  #layered = new Map<Batch, Batch>();

  /** Returns a pass's batches, with the layers in their instances. See `INSTANCE_SIZE`. */
  assign({ opaque, translucent }: DrawList): Pick<DrawList, 'opaque' | 'translucent'> {
    const surfaces = opaque
      .concat(translucent)
      .filter(({ primitive, orders }) => orders && primitive.topology === 'triangles');
    const isChanged = !hasRevisions(surfaces, this.#revisions);
    this.#budget = Math.min(this.#budget + BUDGET_PER_FRAME, MAX_BUDGET);
    if (isChanged || this.#isSearchDue) {
      const count = surfaces.reduce((sum, batch) => sum + batch.count, 0);
      const cost = count > SMALL_SCENE ? count : 0;
      this.#isSearchDue = isChanged && cost > 0 && Math.min(cost, MAX_BUDGET) > this.#budget;
      if (!this.#isSearchDue) {
        this.#budget = Math.max(this.#budget - cost, 0);
        this.#search(count > 1 ? surfaces : []);
      }
      this.#revisions = revisionsOf(surfaces);
      this.#layered = new Map([...this.#layers].map(([batch, layers]) => [batch, withLayers(batch, layers)]));
    }
    const layered = (batch: Batch): Batch => this.#layered.get(batch) ?? batch;
    return { opaque: opaque.map(layered), translucent: translucent.map(layered) };
  }

  #search(surfaces: readonly Batch[]): void {
    this.#layers = new Map();
    for (const { batch, index, layer } of findLayers(surfaces)) {
      this.#layers.set(batch, (this.#layers.get(batch) ?? new Map<number, number>()).set(hashOf(batch, index), layer));
    }
  }
}
