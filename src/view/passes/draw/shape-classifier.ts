import { Extent } from '../../extent.js';
import { ScaleBound } from '../../lod/scale-bound.js';
import { CULL_PADDING } from '../../projection.js';
import { BOUNDS_SIZE, RADIUS, type NodeStore } from '../../scene-tree/node-store.js';
import type { SceneTree } from '../../scene-tree/scene-tree.js';
import type { DrawListBuilder } from './draw-list-builder.js';
import { NONE } from './instance-cache.js';

/** The results of `classify` that are not a level of detail. */
const UNKNOWN = -1;
export const OUTSIDE = -2;

/**
 * When the camera or a shape moves, the shape is tested with its sphere enlarged by a margin, and needs no further test
 * until it has drifted that far. The margin doubles with each test that it passes, and is at least this many pixels. A
 * larger minimum lasts for more frames, but fewer shapes pass the test with it.
 */
const MIN_DRIFT_MARGIN = 6;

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
   * Goes through the nodes of a tree from `start` up to the next group, and returns the index of that. Each shape that
   * is still in its safe cube is included in the builder's depth range, and marked as drawn by a walk.
   */
  // prettier-ignore
  markSettled({ slots, descendantCounts, root }: SceneTree, start: number, walk: number): number {
    const { options, lensRevision, depthRange } = this.#builder;
    const { bounds, instances: { safeCubes, cubeRevisions, walks } } = root.store;
    const m = options.projection.worldToView;
    const xx = m[0], yx = m[4], zx = m[8], wx = m[12];
    const xy = m[1], yy = m[5], zy = m[9], wy = m[13];
    const xz = m[2], yz = m[6], zz = m[10], wz = m[14];
    let { near, far } = depthRange;
    let index = start;
    for (; index < slots.length && descendantCounts[index] === 0; index++) {
      const slot = slots[index];
      if (cubeRevisions[slot] !== lensRevision) continue;
      const at = slot * BOUNDS_SIZE, x = bounds[at], y = bounds[at + 1], z = bounds[at + 2];
      const half = safeCubes[4 * slot + 3];
      const viewZ = xz * x + yz * y + zz * z + wz;
      const isSafe =
        Math.abs(xx * x + yx * y + zx * z + wx - safeCubes[4 * slot]) < half &&
        Math.abs(xy * x + yy * y + zy * z + wy - safeCubes[4 * slot + 1]) < half &&
        Math.abs(viewZ - safeCubes[4 * slot + 2]) < half;
      if (!isSafe) continue;
      walks[slot] = walk;
      const radius = bounds[at + RADIUS];
      if (-viewZ - radius < near) near = -viewZ - radius;
      if (-viewZ + radius > far) far = -viewZ + radius;
    }
    depthRange.near = near;
    depthRange.far = far;
    return index;
  }

  /**
   * Tests a shape by its bounding sphere. A result that is not negative is a level of detail, and the shape can keep
   * its instances for as long as that stays the same.
   */
  classify(store: NodeStore, slot: number): number {
    const { options, lensRevision } = this.#builder;
    const { isPerspective, pixelsPerUnit, worldToView } = options.projection;
    const { levels, safeCubes, cubeRevisions } = store.instances;
    const box = this.box;
    store.getSphere(slot, worldToView, box);
    if (levels[slot] < 0) return this.#classifyBox(store, slot);

    const at = 4 * slot;
    const pixelSize = (isPerspective ? Math.abs(box.z) : 1) / pixelsPerUnit;
    const margin = Math.max(2 * safeCubes[at + 3], MIN_DRIFT_MARGIN * pixelSize);
    const radius = box.halfX;
    box.halfX = box.halfY = box.halfZ = radius + margin;
    const level = this.#classifyBox(store, slot);
    box.halfX = box.halfY = box.halfZ = radius;
    const isSafe = level === levels[slot];
    cubeRevisions[slot] = isSafe ? lensRevision : NONE;
    safeCubes[at] = box.x;
    safeCubes[at + 1] = box.y;
    safeCubes[at + 2] = box.z;
    safeCubes[at + 3] = isSafe ? margin : margin / 8;
    return level === UNKNOWN ? this.#classifyBox(store, slot) : level;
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
