import { Extent } from '../../extent.js';
import { ScaleBound } from '../../lod/scale-bound.js';
import { CULL_PADDING } from '../../projection.js';
import type { NodeStore } from '../../scene-tree/node-store.js';
import type { DrawListBuilder } from './draw-list-builder.js';
import { NONE } from './instance-cache.js';

/** The results of `classify` that are not a level of detail. */
const UNKNOWN = -1;
export const OUTSIDE = -2;

/**
 * When the camera or a shape moves, the shape is tested with its sphere enlarged by this many pixels, and needs no further test
 * until it has drifted that far. A larger margin lasts for more frames, but fewer shapes pass the test with it.
 */
const DRIFT_MARGIN = 12;

/** Culls the shapes of scene trees, and tells whether their cached instances still have the right detail. */
export class ShapeClassifier {
  /** The view-space box around the bounding sphere of the shape that was last classified. */
  readonly box = new Extent();
  readonly #scale = new ScaleBound();
  readonly #builder: DrawListBuilder;

  constructor(builder: DrawListBuilder) {
    this.#builder = builder;
  }

  /**
   * Tests a shape by its bounding sphere. A result that is not negative is a level of detail, and the shape can keep
   * its instances for as long as that stays the same.
   */
  classify(store: NodeStore, slot: number): number {
    const { options, lensRevision } = this.#builder;
    const { instances } = store;
    const box = this.box;
    store.getSphere(slot, options.projection.worldToView, box);
    return instances.isInSafeCube(slot, box, lensRevision) ? instances.levels[slot] : this.#classifyAfresh(store, slot);
  }

  #classifyAfresh(store: NodeStore, slot: number): number {
    const { options, lensRevision } = this.#builder;
    const { isPerspective, pixelsPerUnit } = options.projection;
    const { instances } = store;
    const box = this.box;
    if (instances.levels[slot] >= 0) {
      const margin = (DRIFT_MARGIN * (isPerspective ? Math.abs(box.z) : 1)) / pixelsPerUnit;
      const radius = box.halfX;
      box.halfX = box.halfY = box.halfZ = radius + margin;
      const level = this.#classifyBox(store, slot);
      box.halfX = box.halfY = box.halfZ = radius;
      if (level === instances.levels[slot]) instances.setSafeCube(slot, box, margin, lensRevision);
      if (level !== UNKNOWN) return level;
    }
    return this.#classifyBox(store, slot);
  }

  #classifyBox(store: NodeStore, slot: number): number {
    const { options, level } = this.#builder;
    const { projection } = options;
    const box = this.box;
    if (!projection.containsExtent(box)) {
      const margin = store.getLineWidth(slot) + CULL_PADDING;
      return !box.isBounded || projection.affectsPicture(box, margin) ? UNKNOWN : OUTSIDE;
    }
    const first = store.instances.firsts[slot];
    const batch = first === NONE ? null : store.instances.handles[first].batch;
    if (!batch) return UNKNOWN;
    const { shape } = batch.mesh;
    if (!shape.curved) return 0;
    return level.uniformLevel(batch.renderState.settings.subdivision, store.getScale(slot, this.#scale), box, shape);
  }
}
