/**
 * Makes ties between coplanar faces go to the one that was submitted last. Batching changes the order of drawing, and
 * rounding would decide most ties anyway, so the later instance is put in a higher layer, which offsets its depth a little.
 */
import { INSTANCE_SIZE, type Batch, type DrawList } from '../../view/draw-list.js';
import { nextRevision } from '../../view/passes/draw/instance.js';
import { findLayers } from './coplanar-ties.js';
import { hasRevisions, revisionsOf } from './draw-mesh.js';
import { flatnessOf } from './flatness.js';
import { INSTANCE_OPACITY } from './instance.js';

/** A scene of at most this many instances is searched whenever it changes. More costs moving scenes more time. */
const SMALL_SCENE = 256;
/** So many flat triangles take as long to search as one instance does. */
const FACES_PER_INSTANCE = 16;

/**
 * A larger scene is searched only as often as a budget of instances allows, which grows by so many
 * in each frame, up to a maximum. Higher numbers notice new ties sooner, but cost more time.
 */
const BUDGET_PER_FRAME = 16;
const BUDGET_PER_STILL_FRAME = 1024;
const MAX_BUDGET = 16_384;

const HASH_FACTORS = /* @__PURE__ */ Array.from({ length: INSTANCE_SIZE }, (_, k) => Math.sqrt(k + Math.PI));

/** Identifies an instance by its contents, since its index changes as others come into sight. */
function hashOf({ instances }: Batch, index: number): number {
  let hash = 0;
  for (let k = 0; k < INSTANCE_SIZE; k++) hash += instances[INSTANCE_SIZE * index + k] * HASH_FACTORS[k];
  return hash;
}

/** A copy of a batch whose instances carry their layers. It follows the changes of its source. */
class LayeredBatch {
  /** The layer of each tied instance, by its hash. */
  readonly layers = new Map<number, number>();
  #copy: Batch | null = null;
  #sourceRevision = 0;
  /** The layer in each slot. An instance that has moved since the search keeps that of its slot. */
  #slotLayers: number[] = [];

  update(source: Batch): Batch {
    const { primitive, material, isClockwise, normalSign, count, changed } = source;
    const previous = this.#copy;
    if (previous && this.#sourceRevision === source.revision) return previous;
    const isPartial = previous?.count === count && changed?.since === this.#sourceRevision;
    const { start, end } = isPartial ? changed : { start: 0, end: count };
    const instances = isPartial ? previous.instances : new Float32Array(INSTANCE_SIZE * count);
    instances.set(source.instances.subarray(INSTANCE_SIZE * start, INSTANCE_SIZE * end), INSTANCE_SIZE * start);
    if (previous?.count !== count) this.#slotLayers = new Array<number>(count).fill(0);
    for (let i = start; i < end; i++) {
      this.#slotLayers[i] = this.layers.get(hashOf(source, i)) ?? this.#slotLayers[i];
      instances[INSTANCE_SIZE * i + INSTANCE_OPACITY] += 2 * this.#slotLayers[i];
    }
    this.#sourceRevision = source.revision;
    const change = {
      revision: nextRevision(),
      changed: isPartial ? { since: previous.revision, start, end } : undefined,
    };
    return (this.#copy = { primitive, material, isClockwise, normalSign, count, instances, ...change });
  }
}

export class CoplanarLayers {
  /** The batches that had ties at the last search. */
  readonly #layered = new Map<Batch, LayeredBatch>();
  #revisions: readonly number[] = [];
  #isSearchDue = false;
  #budget = MAX_BUDGET;

  /** Returns a pass's batches, with the layers in their instances. See `INSTANCE_SIZE`. */
  assign({ opaque, translucent }: DrawList): Pick<DrawList, 'opaque' | 'translucent'> {
    const surfaces = opaque
      .concat(translucent)
      .filter(({ primitive, orders, nets }) => orders && !nets && primitive.topology === 'triangles');
    const isChanged = !hasRevisions(surfaces, this.#revisions);
    if (isChanged) this.#revisions = revisionsOf(surfaces);
    this.#isSearchDue ||= isChanged;
    this.#budget = Math.min(this.#budget + (isChanged ? BUDGET_PER_FRAME : BUDGET_PER_STILL_FRAME), MAX_BUDGET);
    if (this.#isSearchDue) this.#searchIfAffordable(surfaces);
    const layered = (batch: Batch): Batch => this.#layered.get(batch)?.update(batch) ?? batch;
    return { opaque: opaque.map(layered), translucent: translucent.map(layered) };
  }

  #searchIfAffordable(surfaces: readonly Batch[]): void {
    const hasPairs = surfaces.length > 1 || surfaces[0]?.count > 1;
    const sizeOf = ({ count, primitive }: Batch): number =>
      count * (1 + flatnessOf(primitive).faces.length / FACES_PER_INSTANCE);
    const size = hasPairs ? surfaces.reduce((sum, batch) => sum + sizeOf(batch), 0) : 0;
    const cost = size > SMALL_SCENE ? Math.min(size, MAX_BUDGET) : 0;
    if (cost > this.#budget) return;
    this.#budget -= cost;
    this.#isSearchDue = false;
    this.#layered.clear();
    for (const { batch, index, layer } of hasPairs ? findLayers(surfaces) : []) {
      const layered = this.#layered.get(batch) ?? new LayeredBatch();
      layered.layers.set(hashOf(batch, index), layer);
      this.#layered.set(batch, layered);
    }
  }
}
