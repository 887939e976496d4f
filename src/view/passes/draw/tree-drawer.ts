/**
 * Draws scene trees. Each shape keeps its instances from frame to frame, and goes through the builder again only if it
 * needs another mesh or material. While the camera is still, the shapes that have not changed are not even visited.
 */
import { Extent } from '../../extent.js';
import type { NodeStore } from '../../scene-tree/node-store.js';
import type { GroupNode, ShapeNode } from '../../scene-tree/nodes.js';
import type { SceneTree } from '../../scene-tree/scene-tree.js';
import type { TreeVisitor } from '../pass.js';
import { NONE } from './instance-cache.js';
import type { BatchHandle, MutableBatch } from './mutable-batch.js';
import { CULL_PADDING } from '../../projection.js';
import type { DrawListBuilder } from './draw-list-builder.js';
import { OUTSIDE, ShapeClassifier } from './shape-classifier.js';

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

/**
 * While most shapes move, fitting boxes around them takes as long as culling them one by one, so it is done only once
 * in this many passes. More saves time, but is slower to cull a group that has come to rest.
 */
const PASSES_PER_REFIT = 16;

const hasMostlyChanged = ({ root, nodes }: SceneTree): boolean => root.pending.changedShapes.length > nodes.length / 2;

/** Adds the instances of scene trees to the batches of a builder. */
export class TreeDrawer {
  readonly #builder: DrawListBuilder;
  readonly #scratchExtent = new Extent();
  readonly #classifier: ShapeClassifier;
  /** The batches and the indices in them that the builder has given the current shape. */
  readonly #newBatches: MutableBatch[] = [];
  readonly #newIndices: number[] = [];
  #walk = 0;
  #runs: Run[] = [];
  #isReusable = true;

  constructor(builder: DrawListBuilder) {
    this.#builder = builder;
    this.#classifier = new ShapeClassifier(builder);
  }

  draw(tree: SceneTree, visitor: TreeVisitor): void {
    const builder = this.#builder;
    const { depthRange, culled } = builder;
    const { near, far } = depthRange;
    const { record } = tree;
    tree.root.store.instances.setOrigin(builder.batches.origin);
    // The range is that of the tree alone until the end, so that it can be recorded.
    Object.assign(depthRange, record?.depths);
    if (record === null || !this.#patch(tree, record, visitor)) {
      builder.culled = culled;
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
   * Keeps the instances of the previous pass in their slots, and rewrites those of the shapes that have changed. It
   * returns `false` if that is not enough, because some instance has to enter or leave a batch.
   */
  #patch(tree: SceneTree, record: TreeRecord, visitor: TreeVisitor): boolean {
    const builder = this.#builder;
    const { batches } = builder;
    const changed = tree.root.pending.changedShapes;
    if (record.pass !== batches.pass - 1 || record.cameraRevision !== builder.cameraRevision) return false;
    if (record.firstOrder !== batches.nextOrder || (tree.hasExplicitBoxes && changed.length > 0)) return false;
    // With this many changes, some shape nearly always needs another level, and the patching would be wasted.
    if (hasMostlyChanged(tree)) return false;
    // Touching the old mesh of an edited geometry would keep it from being updated in place.
    if (changed.some(({ shape }) => shape === null)) return false;
    if (!record.runs.every(({ handle, start }) => batches.isUsable(handle) && handle.batch?.count === start)) {
      return false;
    }
    const { store } = tree.root;
    const { firsts, nexts, handles, indices, levels, walks, cameraRevisions } = store.instances;
    for (const node of changed) {
      const { slot } = node;
      const level = this.#classifier.classify(store, slot);
      const wasDrawn = walks[slot] === record.walk;
      if (level === OUTSIDE && !wasDrawn) continue;
      if (!wasDrawn || firsts[slot] === NONE) return false;
      if (level < 0 || level !== levels[slot]) {
        if (this.#rebuildInPlace(node, visitor)) continue;
        return false;
      }
      builder.includeDepths(this.#classifier.box);
      cameraRevisions[slot] = builder.cameraRevision;
      for (let i = firsts[slot]; i !== NONE; i = nexts[i]) {
        store.instances.writeTo(slot, i, handles[i].batch as MutableBatch, indices[i]);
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
    if (tree.record === null || !hasMostlyChanged(tree) || batches.pass % PASSES_PER_REFIT === 0) tree.refit();
    tree.record = null;
    for (let i = 0; i < nodes.length;) {
      if (descendantCounts[i] > 0) {
        i += this.#enters(tree, i, visitor) ? 1 : 1 + descendantCounts[i];
        continue;
      }
      for (const end = this.#classifier.markSettled(tree, i, walk); i < end; i++) {
        if (visitor.pollCancellation()) return;
        if (!this.#drawCached(store, slots[i])) this.#drawAfresh(nodes[i] as ShapeNode, visitor);
      }
    }
    if (!this.#isReusable) return;
    for (const run of runs) run.end = (run.handle.batch as MutableBatch).count;
    // A patch must make the batches active in the order in which this walk did.
    runs.sort((a, b) => a.firstOrder - b.firstOrder);
    const { pass, nextOrder: endOrder } = batches;
    const depths = { ...builder.depthRange };
    tree.record = { walk, cameraRevision, runs, firstOrder, endOrder, culled: builder.culled - culled, depths, pass };
  }

  #enters(
    { nodes, slots, root: { store }, hasUnusualGroups }: SceneTree,
    index: number,
    visitor: TreeVisitor,
  ): boolean {
    const builder = this.#builder;
    const { projection, cullsGroups } = builder.options;
    const node = nodes[index] as GroupNode;
    if (hasUnusualGroups && !visitor.entersGroup(node)) return false;
    if (node.isBoxStale) return true;
    const slot = slots[index];
    const extent = store.getExtent(slot, this.#scratchExtent);
    if (!extent.isBounded || !cullsGroups || (hasUnusualGroups && !node.object.state.useBoundingBox)) return true;
    extent.transform(projection.worldToView);
    if (projection.affectsPicture(extent, store.getLineWidth(slot) + CULL_PADDING)) return true;
    builder.culled++;
    return false;
  }

  /** Culls a shape or adds its cached instances, without reading its node. It returns `false` if it can do neither. */
  #drawCached(store: NodeStore, slot: number): boolean {
    const builder = this.#builder;
    const { batches, cameraRevision } = builder;
    const { instances } = store;
    const { nexts, handles, walks } = instances;
    const first = instances.firsts[slot];
    if (walks[slot] !== this.#walk) {
      const level = this.#classifier.classify(store, slot);
      if (level === OUTSIDE) {
        builder.culled++;
        return true;
      }
      const isSameDetail =
        level >= 0 ? level === instances.levels[slot] : instances.cameraRevisions[slot] === cameraRevision;
      if (!isSameDetail || first === NONE) return false;
      builder.includeDepths(this.#classifier.box);
      instances.cameraRevisions[slot] = cameraRevision;
      walks[slot] = this.#walk;
    }
    for (let i = first; i !== NONE; i = nexts[i]) if (!batches.isUsable(handles[i])) return false;
    for (let i = first; i !== NONE; i = nexts[i]) {
      const batch = handles[i].batch as MutableBatch;
      instances.writeTo(slot, i, batch, batches.nextSlot(batch));
      this.#noteRun(batch);
    }
    return true;
  }

  /** Sends a shape through the builder, and adds the resulting instances to their batches. */
  #drawAfresh(node: ShapeNode, visitor: TreeVisitor): void {
    this.#build(node, visitor, this.#takeNextSlot);
    this.#isReusable &&= this.#builder.isReusable;
    node.store.instances.walks[node.slot] = this.#newBatches.length > 0 ? this.#walk : NONE;
    this.#keepNewInstances(node);
  }

  readonly #takeNextSlot = (batch: MutableBatch): number => {
    const index = this.#builder.batches.nextSlot(batch);
    this.#noteRun(batch);
    this.#newBatches.push(batch);
    this.#newIndices.push(index);
    return index;
  };

  /** Sends a shape through the builder, and returns whether its instances could take the indices of its old ones. */
  #rebuildInPlace(node: ShapeNode, visitor: TreeVisitor): boolean {
    const { firsts, nexts, handles, indices } = node.store.instances;
    let old = firsts[node.slot];
    let fits = true;
    this.#build(node, visitor, (batch) => {
      fits &&= old !== NONE && handles[old] === batch.handle;
      if (!fits) return -1;
      const index = indices[old];
      this.#newBatches.push(batch);
      this.#newIndices.push(index);
      old = nexts[old];
      return index;
    });
    if (!fits || old !== NONE || !this.#builder.isReusable) return false;
    this.#keepNewInstances(node);
    return true;
  }

  #build(node: ShapeNode, visitor: TreeVisitor, chooseSlot: (batch: MutableBatch) => number): void {
    const builder = this.#builder;
    if (this.#newBatches.length > 0) this.#newBatches.length = this.#newIndices.length = 0;
    node.store.instances.invalidate(node.slot);
    builder.isReusable = true;
    builder.batches.chooseSlot = chooseSlot;
    try {
      visitor.visitShape(node);
    } finally {
      builder.batches.chooseSlot = null;
    }
  }

  /** Replaces the cached instances of a shape with those that the builder has just made, if they can be used again. */
  #keepNewInstances({ store, slot }: ShapeNode): void {
    const builder = this.#builder;
    const { instances } = store;
    instances.discard(slot);
    if (!builder.isReusable || !store.getExtent(slot, this.#scratchExtent).isBounded) return;
    for (let batch = this.#newBatches.pop(); batch; batch = this.#newBatches.pop()) {
      instances.prepend(slot, batch, this.#newIndices.pop() as number);
    }
    instances.levels[slot] = this.#classifier.classify(store, slot);
    instances.cameraRevisions[slot] = builder.cameraRevision;
  }

  /** Starts a run with the last instance of a batch, unless this walk has one there already. */
  #noteRun({ handle, count, orders }: MutableBatch): void {
    if (handle.walk === this.#walk) return;
    this.#runs.push({ handle, start: count - 1, end: count, firstOrder: orders[count - 1] });
    handle.walk = this.#walk;
  }
}
