/**
 * Makes ties between coplanar faces go to the one that was submitted last. Batching changes the order of drawing, and
 * rounding would decide most ties anyway, so the later instance is put in a higher layer, which offsets its depth a little.
 */
import { clamp } from '../../math/scalar.js';
import type { Batch, DrawList, MergedFaces } from '../../view/draw-list.js';
import { findLayers } from './coplanar-ties.js';
import { hasRevisions, revisionsOf } from './draw-mesh.js';
import { FaceProxies } from './face-proxies.js';
import { flatnessOf } from './flatness.js';
import { contentHashOf, LayeredBatch, rankHashOf } from './layered-batch.js';

/** A scene of at most this many instances is searched whenever it changes. More costs moving scenes more time. */
const SMALL_SCENE = 256;
/** So many flat triangles take as long to search as one instance does. */
const FACES_PER_INSTANCE = 16;

/**
 * A larger scene is searched only as often as a budget of instances allows. That grows by so many in each frame, up to
 * a maximum, and may be overdrawn by as much again when a shape has lost its layer. Higher numbers notice new ties
 * sooner, but cost more time.
 */
const BUDGET_PER_FRAME = 16;
const BUDGET_PER_STILL_FRAME = 1024;
const MAX_BUDGET = 16_384;

/**
 * A search of fewer instances than this makes no frame late, so it is charged only a fraction of them, down to a
 * minimum. A lower fraction notices new ties sooner in such scenes, but takes more of their time.
 */
const LONG_SEARCH = 4096;
const MIN_CHARGE = 1 / 4;

export class CoplanarLayers {
  /** The batches that have ties. */
  readonly #layered = new Map<Batch, LayeredBatch>();
  readonly #proxies = new WeakMap<MergedFaces, FaceProxies>();
  /** The batches of triangles in the last pass that changed any, and their revisions. */
  #surfaces: readonly Batch[] = [];
  #revisions: readonly number[] = [];
  #isSearchDue = false;
  #budget = MAX_BUDGET;

  /** Returns a pass's batches, with the layers in their instances, and sets the layers of its merged faces. */
  assign({ opaque, translucent, mergedFaces }: DrawList): Pick<DrawList, 'opaque' | 'translucent'> {
    const proxies = mergedFaces.map((faces) => this.#proxiesOf(faces));
    const surfaces = opaque
      .concat(translucent)
      .filter(({ primitive, orders }) => orders && primitive.topology === 'triangles')
      .concat(proxies);
    const isChanged = !hasRevisions(surfaces, this.#revisions);
    this.#isSearchDue ||= isChanged;
    this.#budget = Math.min(this.#budget + (isChanged ? BUDGET_PER_FRAME : BUDGET_PER_STILL_FRAME), MAX_BUDGET);
    if (this.#isSearchDue) this.#searchIfAffordable(surfaces, this.#budget);
    if (isChanged) {
      const hasLostLayers = this.#isSearchDue && this.#layered.size > 0 && !this.#passLayersOn(surfaces);
      if (hasLostLayers) this.#searchIfAffordable(surfaces, this.#budget + MAX_BUDGET);
      this.#surfaces = surfaces;
      this.#revisions = revisionsOf(surfaces);
    }
    for (const batch of proxies) {
      const layered = this.#layered.get(batch);
      layered?.update(batch);
      layered?.slotLayers.forEach((layer, triangle) => layer > 0 && batch.faces.setLayer(triangle, layer));
    }
    const withLayers = (batch: Batch): Batch => this.#layered.get(batch)?.update(batch) ?? batch;
    return { opaque: opaque.map(withLayers), translucent: translucent.map(withLayers) };
  }

  #proxiesOf(faces: MergedFaces): FaceProxies {
    let proxies = this.#proxies.get(faces);
    if (!proxies) this.#proxies.set(faces, (proxies = new FaceProxies(faces)));
    return proxies.update();
  }

  #layeredOf(batch: Batch): LayeredBatch {
    let layered = this.#layered.get(batch);
    if (!layered) this.#layered.set(batch, (layered = new LayeredBatch()));
    return layered;
  }

  #searchIfAffordable(surfaces: readonly Batch[], budget: number): void {
    const hasPairs = surfaces.length > 1 || surfaces[0]?.count > 1;
    const sizeOf = ({ count, primitive }: Batch): number =>
      count * (1 + flatnessOf(primitive).faces.length / FACES_PER_INSTANCE);
    const size = hasPairs ? surfaces.reduce((sum, batch) => sum + sizeOf(batch), 0) : 0;
    const cost = size > SMALL_SCENE ? Math.min(size * clamp(size / LONG_SEARCH, MIN_CHARGE, 1), MAX_BUDGET) : 0;
    if (cost > Math.max(budget, 0)) return;
    this.#budget -= cost;
    this.#isSearchDue = false;
    this.#layered.clear();
    for (const { batch, index, layer } of hasPairs ? findLayers(surfaces) : []) {
      this.#layeredOf(batch).layersByHash.set(contentHashOf(batch, index), layer);
    }
  }

  /**
   * Between searches, a shape moves to another batch if it gets a new mesh, or starts or stops being streamed or merged.
   * This gives it its old layer there, and returns `false` if some shape may have moved without being recognised.
   */
  #passLayersOn(surfaces: readonly Batch[]): boolean {
    const isReplaced = (batch: Batch, others: ReadonlySet<Batch>): boolean =>
      !others.has(batch) || (batch instanceof FaceProxies && batch.hasNewCount);
    const current = new Set(surfaces);
    const byRank = new Map<number, number>();
    for (const [batch, layered] of this.#layered) {
      if (isReplaced(batch, current)) layered.listLayers(byRank);
      if (!current.has(batch)) this.#layered.delete(batch);
    }
    if (byRank.size === 0) return true;
    const previous = new Set(this.#surfaces);
    const successors = surfaces.filter((batch) => isReplaced(batch, previous));
    const missing = new Set(byRank.keys());
    for (const batch of successors) {
      const hashes = Array.from({ length: batch.count }, (_, i) => rankHashOf(batch, i));
      const layers = hashes.map((hash) => byRank.get(hash) ?? 0);
      if (layers.some((layer) => layer > 0)) this.#layeredOf(batch).slotLayers = layers;
      for (const hash of hashes) missing.delete(hash);
    }
    return missing.size === 0 || successors.length === 0;
  }
}
