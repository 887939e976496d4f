/**
 * Draws scene trees. Each shape keeps its instances from frame to frame, and goes through the builder again only if it
 * needs another mesh or material. While the camera is still, the shapes that have not changed are not even visited.
 */
import { Extent } from '../../extent.js';
import { ShapeNode, type GroupNode } from '../../scene-tree/nodes.js';
import type { SceneTree } from '../../scene-tree/scene-tree.js';
import type { TreeVisitor } from '../pass.js';
import type { BatchHandle, MutableBatch } from './mutable-batch.js';
import { CULL_PADDING, type DrawListBuilder } from './draw-list-builder.js';

/** The slots of one batch that the instances of a tree fill. `end` is exclusive. */
interface Run {
  readonly handle: BatchHandle;
  readonly start: number;
  end: number;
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

/** A detail key has the level in its lowest bits, then this flag, and then the key of the anisotropic scale. */
const MIRRORED = 1 << 14;

/** Adds the instances of scene trees to the batches of a builder. */
export class TreeDrawer {
  readonly #builder: DrawListBuilder;
  /** The view-space box of the group, or of the bounding sphere of the shape, that was last tested. */
  readonly #viewExtent = new Extent();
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
    if (changed.length > tree.nodes.length / 2 || changed.some(({ shape }) => shape === null)) return false;
    if (!record.runs.every(({ handle, start }) => batches.isUsable(handle) && handle.batch?.count === start)) {
      return false;
    }
    for (const node of changed) {
      const key = this.#classify(node);
      const wasDrawn = node.drawnInWalk === record.walk;
      if (key === OUTSIDE && !wasDrawn) continue;
      if (!wasDrawn || key < 0 || key !== node.detailKey || node.instances === null) return false;
      for (let instance: typeof node.instances | null = node.instances; instance; instance = instance.next) {
        batches.rewrite(instance, node.state.matrix);
      }
      node.cameraRevision = builder.cameraRevision;
      builder.includeDepths(this.#viewExtent);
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
    const { nodes } = tree;
    const firstOrder = batches.nextOrder;
    const runs: Run[] = (this.#runs = []);
    const walk = ++this.#walk;
    this.#isReusable = true;
    tree.record = null;
    tree.refit();
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      if (!(node instanceof ShapeNode)) i += this.#enters(node) ? 0 : node.descendantCount;
      else if (visitor.pollCancellation()) return;
      else this.#drawShape(node, visitor);
    }
    if (!this.#isReusable) return;
    for (const run of runs) run.end = (run.handle.batch as MutableBatch).count;
    const { pass, nextOrder: endOrder } = batches;
    const depths = { ...builder.depthRange };
    tree.record = { walk, cameraRevision, runs, firstOrder, endOrder, culled: builder.culled - culled, depths, pass };
  }

  #enters(node: GroupNode): boolean {
    const builder = this.#builder;
    const { projection, cullsGroups } = builder.options;
    if (!builder.enters(node.object, node.state)) return false;
    if (!node.isBounded || !cullsGroups || !node.object.state.useBoundingBox) return true;
    const viewExtent = node.extent.transform(projection.worldToView, this.#viewExtent);
    if (projection.isExtentVisible(viewExtent, node.lineWidth + CULL_PADDING)) return true;
    builder.culled++;
    return false;
  }

  #drawShape(node: ShapeNode, visitor: TreeVisitor): void {
    const builder = this.#builder;
    const { batches, cameraRevision } = builder;
    const key = this.#classify(node);
    if (key === OUTSIDE) {
      builder.culled++;
      return;
    }
    const isMoved = node.cameraRevision < 0;
    let isKept =
      node.instances !== null &&
      node.isBounded &&
      (node.cameraRevision === cameraRevision || (key >= 0 && key === node.detailKey));
    for (let instance = node.instances; isKept && instance !== null; instance = instance.next) {
      isKept = batches.isUsable(instance.handle);
    }
    if (isKept) {
      for (let instance = node.instances; instance !== null; instance = instance.next) {
        batches.append(instance, node.state.matrix, isMoved);
      }
    } else {
      builder.startRecording();
      visitor.visitShape(node);
      node.instances = builder.endRecording();
      node.detailKey = key;
      this.#isReusable &&= builder.isReusable;
    }
    node.cameraRevision = cameraRevision;
    if (node.instances === null) return;
    node.drawnInWalk = this.#walk;
    if (isKept) builder.includeDepths(this.#viewExtent);
    for (let instance: typeof node.instances | null = node.instances; instance !== null; instance = instance.next) {
      const { handle, slot } = instance;
      if (handle.walk !== this.#walk) this.#runs.push({ handle, start: slot, end: slot });
      handle.walk = this.#walk;
    }
  }

  /**
   * Tests a shape by its bounding sphere. A result that is not negative is a key of its detail: the shape keeps its
   * meshes and batches for as long as that key stays the same.
   */
  #classify(node: ShapeNode): number {
    if (!node.isBounded) return UNKNOWN;
    const { options, level } = this.#builder;
    const { projection } = options;
    const box = this.#viewExtent;
    const m = projection.worldToView;
    const { x, y, z } = node.extent;
    box.x = m[0] * x + m[4] * y + m[8] * z + m[12];
    box.y = m[1] * x + m[5] * y + m[9] * z + m[13];
    box.z = m[2] * x + m[6] * y + m[10] * z + m[14];
    box.halfX = box.halfY = box.halfZ = node.radius;
    const shape = node.shape as NonNullable<typeof node.shape>;
    if (!projection.containsExtent(box)) {
      return shape.isEmpty || projection.isExtentVisible(box, node.lineWidth + CULL_PADDING) ? UNKNOWN : OUTSIDE;
    }
    const flags = node.isMirrored ? MIRRORED : 0;
    if (!shape.curved) return flags;
    const uniformLevel = level.uniformLevel(node.state.renderState.settings.subdivision, node.scale, box);
    return uniformLevel < 0 ? UNKNOWN : uniformLevel + flags + 2 * MIRRORED * node.scale.axisKey;
  }
}
