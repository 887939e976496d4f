import { larger, smaller } from '../../math/scalar.js';
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import { Extent } from '../extent.js';
import type { TreeRecord } from '../passes/draw/tree-drawer.js';
import type { State } from '../traversal/state.js';
import { Bypass } from './bypass.js';
import { NodeStore } from './node-store.js';
import { GroupNode, PendingNodes, TransformNode, type TreeNode } from './nodes.js';
import { ENTRY, type Leaf } from './transform-hierarchy.js';

/** The fewest shapes for which a group gets a box. It is quicker to test the shapes of a smaller group one by one. */
const MIN_BOUNDED_SHAPES = 4;

const scratchExtent = /* @__PURE__ */ new Extent();

/** A group that `flatten` is in, with the index of its next child, and the counts of nodes and shapes before it. */
interface OpenGroup {
  readonly node: GroupNode;
  next: number;
  readonly at: number;
  readonly shapesBefore: number;
}

/** Whether a pass may be able, or obliged, to skip a group. */
function isListed({ parent, object: { state, hasBoundingBox } }: GroupNode, shapeCount: number): boolean {
  if (shapeCount === 0) return false;
  return parent === null || shapeCount >= MIN_BOUNDED_SHAPES || !state.isDrawn || !state.isPicked || hasBoundingBox;
}

/** Removes an item near the end of a list. Unlike `splice`, it allocates nothing. */
function removeAt(list: unknown[], index: number): void {
  for (let i = index + 1; i < list.length; i++) list[i - 1] = list[i];
  list.pop();
}

/**
 * What a view keeps of a submitted group from one loop to the next: the state and the world-space box of every
 * occurrence of a group or a geometry in it. Drawing, picking and bounds all walk this instead of the objects.
 */
export class SceneTree {
  readonly root: GroupNode;
  /** The shapes, and the groups that a pass may skip, in order of submission. Each group precedes its descendants. */
  nodes: readonly TreeNode[] = [];
  /**
   * For each of the `nodes`, its slot in the store, and its number of descendants in that list, which is 0 only for a
   * shape. A pass that reads these in place of the nodes has few cache misses.
   */
  slots: readonly number[] = [];
  descendantCounts: readonly number[] = [];
  shapeCount = 0;
  /** Whether any group has a `boundingBox` of the user's, and whether any has that or a flag that a pass must look at. */
  hasExplicitBoxes = false;
  hasUnusualGroups = false;
  /** Where the last draw pass put the tree's instances, or `null` if `nodes` has changed since. */
  record: TreeRecord | null = null;
  readonly bypass = new Bypass();
  /** The last frame in which the tree was used. */
  usedAt = 0;

  /** `occurrence` is the number of times that a pass submits the group before the submission that this tree is for. */
  constructor(
    group: DisplayGroup,
    readonly occurrence: number,
    state: State,
  ) {
    this.root = new GroupNode(group, null, new PendingNodes(), new NodeStore(), state);
  }

  /** Lists the `nodes` again, after members or flags have changed. */
  flatten(): void {
    const nodes: TreeNode[] = [];
    const counts: number[] = [];
    const sequence: (number | Leaf)[] = [ENTRY];
    const open: OpenGroup[] = [];
    const enter = (node: GroupNode): void => {
      open.push({ node, next: 0, at: nodes.length, shapesBefore: this.shapeCount });
      nodes.push(node);
      counts.push(0);
      const { hasBoundingBox, state } = node.object;
      this.hasExplicitBoxes ||= hasBoundingBox;
      this.hasUnusualGroups ||= hasBoundingBox || !(state.isDrawn && state.isPicked && state.useBoundingBox);
    };
    this.hasExplicitBoxes = this.hasUnusualGroups = false;
    this.shapeCount = 0;
    enter(this.root);
    while (open.length > 0) {
      const top = open[open.length - 1];
      const { node, at, shapesBefore } = top;
      const child = top.next < node.children.length ? node.children[top.next++] : null;
      if (child instanceof GroupNode) {
        enter(child);
      } else if (child instanceof TransformNode) {
        sequence.push(child.slot);
      } else if (child) {
        sequence.push(child);
        nodes.push(child);
        counts.push(0);
        this.shapeCount++;
      } else {
        open.pop();
        counts[at] = nodes.length - at - 1;
        if (!isListed(node, this.shapeCount - shapesBefore)) {
          removeAt(nodes, at);
          removeAt(counts, at);
        } else if (node.slot < 0) {
          node.slot = node.store.allocate();
        }
      }
    }
    this.nodes = nodes;
    this.descendantCounts = counts;
    this.slots = nodes.map(({ slot }) => slot);
    this.#linkToEnclosingGroups();
    this.root.store.transforms.setSequence(sequence);
    this.record = null;
    this.root.pending.forgetChanges();
  }

  /** Recomputes the boxes of the groups in which a shape has changed, from the innermost outward. */
  refit(): void {
    if (this.root.isBoxStale) for (const index of this.#findGroups(true).reverse()) this.#fit(index);
  }

  /** Returns the outermost listed groups in which no shape has changed since the last `refit`. */
  unchangedGroups(): DisplayGroup[] {
    return this.#findGroups(false).map((index) => (this.nodes[index] as GroupNode).object);
  }

  /** Lists the groups whose boxes are stale, or else the outermost of the others. */
  #findGroups(isBoxStale: boolean): number[] {
    const { nodes, descendantCounts } = this;
    const found: number[] = [];
    for (let i = 0; i < nodes.length; i++) {
      if (descendantCounts[i] === 0) continue;
      const group = nodes[i] as GroupNode;
      if (group.isBoxStale === isBoxStale) found.push(i);
      if (!group.isBoxStale) i += descendantCounts[i];
    }
    return found;
  }

  #linkToEnclosingGroups(): void {
    const { nodes, descendantCounts } = this;
    descendantCounts.forEach((count, index) => {
      if (count === 0) return;
      const group = nodes[index] as GroupNode;
      group.isBoxStale = true;
      for (let i = index + 1; i <= index + count; i += 1 + descendantCounts[i]) nodes[i].enclosing = group;
    });
  }

  // prettier-ignore
  #fit(index: number): void {
    const { slots, descendantCounts } = this;
    const { store } = this.root;
    let minX = 0, minY = 0, minZ = 0, maxX = 0, maxY = 0, maxZ = 0, lineWidth = 0;
    for (let i = index + 1; i <= index + descendantCounts[index]; i += 1 + descendantCounts[i]) {
      const { x, y, z, halfX, halfY, halfZ } = store.getExtent(slots[i], scratchExtent);
      if (i === index + 1) { minX = maxX = x; minY = maxY = y; minZ = maxZ = z; }
      minX = smaller(minX, x - halfX); maxX = larger(maxX, x + halfX);
      minY = smaller(minY, y - halfY); maxY = larger(maxY, y + halfY);
      minZ = smaller(minZ, z - halfZ); maxZ = larger(maxZ, z + halfZ);
      lineWidth = Math.max(lineWidth, store.getLineWidth(slots[i]));
    }
    // An unbounded member makes the half-extents infinite or NaN, and so the group unbounded too.
    const box = scratchExtent;
    box.x = minX / 2 + maxX / 2; box.halfX = maxX - box.x;
    box.y = minY / 2 + maxY / 2; box.halfY = maxY - box.y;
    box.z = minZ / 2 + maxZ / 2; box.halfZ = maxZ - box.z;
    store.setExtent(slots[index], box, lineWidth);
    (this.nodes[index] as GroupNode).isBoxStale = false;
  }
}
