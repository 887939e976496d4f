/**
 * Draws scene trees. Each shape keeps its instances from frame to frame, and goes through the builder again only if it
 * needs another mesh or material. While the camera is still, the shapes that have not changed are not even visited.
 */
import { Extent } from '../../extent.js';
import { ScaleBound } from '../../lod/scale-bound.js';
import type { NodeStore } from '../../scene-tree/node-store.js';
import type { GroupNode, ShapeNode } from '../../scene-tree/nodes.js';
import type { SceneTree } from '../../scene-tree/scene-tree.js';
import type { TreeVisitor } from '../pass.js';
import { NONE } from './instance-cache.js';
import type { BatchHandle, MutableBatch } from './mutable-batch.js';
import { CULL_PADDING } from '../../projection.js';
import type { DrawListBuilder } from './draw-list-builder.js';

/** The slots of one batch that the instances of a tree fill. `end` is exclusive. */
interface Run {
  readonly handle: BatchHandle;
  readonly start: number;
  end: number;
  /** The rank of the first instance in the order of submission. */
  readonly firstOrder: number;
}

/** What one walk of a tree added to the draw list. */
export interface TreeRecord {
  readonly walk: number;
  readonly cameraRevision: number;
  readonly runs: readonly Run[];
  readonly firstOrder: number;
  readonly endOrder: number;
  readonly culled: number;
  /** The range of depths. It only widens until the next walk. */
  readonly depths: { near: number; far: number };
  /** The last pass in which the instances were in their slots. */
  pass: number;
}

/** The results of `#classify` that are not a level of detail. */
const UNKNOWN = -1;
const OUTSIDE = -2;

/**
 * When the camera moves, a shape is tested with its sphere enlarged by this many pixels, and needs no further test until
 * it has drifted that far. A larger margin lasts for more frames, but fewer shapes pass the test with it.
 */
const DRIFT_MARGIN = 12;

/** Adds the instances of scene trees to the batches of a builder. */
export class TreeDrawer {
  readonly #builder: DrawListBuilder;
  /** The view-space box of the group, or of the bounding sphere of the shape, that was last tested. */
  readonly #viewExtent = new Extent();
  readonly #scale = new ScaleBound();
  /** The batches that the last shape went to. */
  readonly #log: MutableBatch[] = [];
  #walk = 0;
  #runs: Run[] = [];
  #isReusable = true;

  constructor(builder: DrawListBuilder) {
    this.#builder = builder;
  }

  draw(tree: SceneTree, visitor: TreeVisitor): void {
    const builder = this.#builder;
    const { depthRange } = builder;
    const { near, far } = depthRange;
    const { record } = tree;
    // The range is that of the tree alone until the end, so that it can be recorded.
    Object.assign(depthRange, record?.depths);
    if (record === null || !this.#patch(tree, record)) {
      depthRange.near = Infinity;
      depthRange.far = -Infinity;
      this.#walkTree(tree, visitor);
    }
    if (tree.record) Object.assign(tree.record.depths, depthRange);
    depthRange.near = Math.min(depthRange.near, near);
    depthRange.far = Math.max(depthRange.far, far);
    tree.root.pending.forgetChanges();
  }

  /**
   * Keeps the instances of the previous pass in their slots, and rewrites those of the shapes that have moved. It
   * returns `false` if that is not enough, because some instance has to enter or leave a batch.
   */
  #patch(tree: SceneTree, record: TreeRecord): boolean {
    const builder = this.#builder;
    const { batches } = builder;
    const changed = tree.root.pending.changedShapes;
    if (record.pass !== batches.pass - 1 || record.cameraRevision !== builder.cameraRevision) return false;
    if (record.firstOrder !== batches.nextOrder || (tree.hasExplicitBoxes && changed.length > 0)) return false;
    // With this many changes, some shape nearly always needs another level, and the patching would be wasted.
    if (changed.length > tree.nodes.length / 2) return false;
    // Touching the old mesh of an edited geometry would keep it from being updated in place.
    if (changed.some(({ shape }) => shape === null)) return false;
    if (!record.runs.every(({ handle, start }) => batches.isUsable(handle) && handle.batch?.count === start)) {
      return false;
    }
    const { store } = tree.root;
    const { firsts, nexts, handles, indices, levels, walks } = store.instances;
    for (const { slot } of changed) {
      const level = this.#classify(store, slot);
      const wasDrawn = walks[slot] === record.walk;
      if (level === OUTSIDE && !wasDrawn) continue;
      if (!wasDrawn || level < 0 || level !== levels[slot]) return false;
      this.#revalidate(store, slot);
      for (let i = firsts[slot]; i !== NONE; i = nexts[i]) {
        store.instances.copyTo(i, handles[i].batch as MutableBatch, indices[i]);
      }
    }
    for (const { handle, end } of record.runs) batches.extend(handle.batch as MutableBatch, end);
    batches.nextOrder = record.endOrder;
    builder.culled += record.culled;
    record.pass = batches.pass;
    return true;
  }

  /** Culls the tree from the top down, and adds the instances of the shapes that remain. */
  #walkTree(tree: SceneTree, visitor: TreeVisitor): void {
    const builder = this.#builder;
    const { batches, cameraRevision, culled } = builder;
    const { nodes, slots, descendantCounts } = tree;
    const { store } = tree.root;
    const firstOrder = batches.nextOrder;
    const runs: Run[] = (this.#runs = []);
    const walk = ++this.#walk;
    this.#isReusable = true;
    this.#log.length = 0;
    tree.record = null;
    tree.refit();
    for (let i = 0; i < nodes.length; i++) {
      if (descendantCounts[i] > 0) i += this.#enters(nodes[i] as GroupNode, visitor) ? 0 : descendantCounts[i];
      else if (visitor.pollCancellation()) return;
      else if (!this.#drawCached(store, slots[i])) this.#drawAfresh(nodes[i] as ShapeNode, visitor);
    }
    if (!this.#isReusable) return;
    for (const run of runs) run.end = (run.handle.batch as MutableBatch).count;
    // A patch must make the batches active in the order in which this walk did.
    runs.sort((a, b) => a.firstOrder - b.firstOrder);
    const { pass, nextOrder: endOrder } = batches;
    const depths = { ...builder.depthRange };
    tree.record = { walk, cameraRevision, runs, firstOrder, endOrder, culled: builder.culled - culled, depths, pass };
  }

  #enters(node: GroupNode, visitor: TreeVisitor): boolean {
    const builder = this.#builder;
    const { projection, cullsGroups } = builder.options;
    if (!visitor.entersGroup(node)) return false;
    const { store, slot } = node;
    const extent = store.getExtent(slot, this.#viewExtent);
    if (!extent.isBounded || !cullsGroups || !node.object.state.useBoundingBox) return true;
    extent.transform(projection.worldToView);
    if (projection.isExtentVisible(extent, store.getLineWidth(slot) + CULL_PADDING)) return true;
    builder.culled++;
    return false;
  }

  /** Culls a shape or adds its cached instances, without reading its node. It returns `false` if it can do neither. */
  #drawCached(store: NodeStore, slot: number): boolean {
    const builder = this.#builder;
    const { batches, cameraRevision } = builder;
    const { instances } = store;
    const { nexts, handles } = instances;
    const level = this.#classify(store, slot);
    if (level === OUTSIDE) {
      builder.culled++;
      return true;
    }
    const first = instances.firsts[slot];
    const isSameDetail =
      level >= 0 ? level === instances.levels[slot] : instances.cameraRevisions[slot] === cameraRevision;
    if (first === NONE || !isSameDetail) return false;
    for (let i = first; i !== NONE; i = nexts[i]) if (!batches.isUsable(handles[i])) return false;
    this.#revalidate(store, slot);
    for (let i = first; i !== NONE; i = nexts[i]) {
      const batch = handles[i].batch as MutableBatch;
      instances.copyTo(i, batch, batches.nextSlot(batch));
      this.#noteRun(batch);
    }
    instances.walks[slot] = this.#walk;
    return true;
  }

  /** Brings the instances of the shape that was last classified up to date with its matrix, the origin and the camera. */
  #revalidate(store: NodeStore, slot: number): void {
    const builder = this.#builder;
    const { origin, originRevision } = builder.batches;
    const { instances } = store;
    builder.includeDepths(this.#viewExtent);
    instances.cameraRevisions[slot] = builder.cameraRevision;
    if (instances.originRevisions[slot] === originRevision) return;
    instances.originRevisions[slot] = originRevision;
    for (let i = instances.firsts[slot]; i !== NONE; i = instances.nexts[i]) {
      instances.move(i, instances.handles[i].batch as MutableBatch, store.getMatrix(slot), origin);
    }
  }

  /** Sends a shape through the builder, and keeps the resulting instances if it can. */
  #drawAfresh(node: ShapeNode, visitor: TreeVisitor): void {
    const builder = this.#builder;
    const { batches } = builder;
    const { store, slot } = node;
    const { instances } = store;
    const log = (batches.log = this.#log);
    builder.isReusable = true;
    visitor.visitShape(node);
    batches.log = null;
    this.#isReusable &&= builder.isReusable;
    instances.discard(slot);
    instances.markMoved(slot);
    if (log.length > 0) instances.walks[slot] = this.#walk;
    const isKept = builder.isReusable && store.getExtent(slot, this.#viewExtent).isBounded;
    for (let batch = log.pop(); batch !== undefined; batch = log.pop()) {
      this.#noteRun(batch);
      if (isKept) instances.prepend(slot, batch);
    }
    instances.levels[slot] = this.#classify(store, slot);
    instances.cameraRevisions[slot] = builder.cameraRevision;
    instances.originRevisions[slot] = batches.originRevision;
  }

  /** Starts a run with the last instance of a batch, unless this walk has one there already. */
  #noteRun({ handle, count, orders }: MutableBatch): void {
    if (handle.walk === this.#walk) return;
    this.#runs.push({ handle, start: count - 1, end: count, firstOrder: orders[count - 1] });
    handle.walk = this.#walk;
  }

  /**
   * Tests a shape by its bounding sphere. A result that is not negative is a level of detail, and the shape can keep its
   * instances for as long as that stays the same.
   */
  #classify(store: NodeStore, slot: number): number {
    const { options, lensRevision } = this.#builder;
    const { instances } = store;
    const box = this.#viewExtent;
    store.getSphere(slot, options.projection.worldToView, box, this.#scale);
    const hasOnlyPoseChanged = instances.cameraRevisions[slot] >= lensRevision;
    if (hasOnlyPoseChanged && instances.isInSafeCube(slot, box)) return instances.levels[slot];
    return this.#classifyAfresh(store, slot, hasOnlyPoseChanged);
  }

  #classifyAfresh(store: NodeStore, slot: number, triesMargin: boolean): number {
    const { isPerspective, pixelsPerUnit } = this.#builder.options.projection;
    const { instances } = store;
    const box = this.#viewExtent;
    if (triesMargin && instances.firsts[slot] !== NONE) {
      const margin = (DRIFT_MARGIN * (isPerspective ? Math.abs(box.z) : 1)) / pixelsPerUnit;
      const radius = box.halfX;
      box.halfX = box.halfY = box.halfZ = radius + margin;
      const level = this.#classifyBox(store, slot);
      box.halfX = box.halfY = box.halfZ = radius;
      if (level >= 0) instances.setSafeCube(slot, box, margin);
      if (level !== UNKNOWN) return level;
    }
    instances.setSafeCube(slot, box, 0);
    return this.#classifyBox(store, slot);
  }

  #classifyBox(store: NodeStore, slot: number): number {
    const { options, level } = this.#builder;
    const { projection } = options;
    const box = this.#viewExtent;
    if (!projection.containsExtent(box)) {
      const margin = store.getLineWidth(slot) + CULL_PADDING;
      return !box.isBounded || projection.isExtentVisible(box, margin) ? UNKNOWN : OUTSIDE;
    }
    const first = store.instances.firsts[slot];
    const batch = first === NONE ? null : store.instances.handles[first].batch;
    if (!batch) return UNKNOWN;
    const { shape } = batch.mesh;
    return shape.curved ? level.uniformLevel(batch.renderState.settings.subdivision, this.#scale, box, shape) : 0;
  }
}
