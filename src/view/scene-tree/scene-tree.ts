import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { TreeRecord } from '../passes/draw/tree-drawer.js';
import type { State } from '../traversal/state.js';
import { GroupNode, PendingNodes, ShapeNode, type TreeNode } from './nodes.js';

/** The fewest shapes for which a group gets a box. It is quicker to test the shapes of a smaller group one by one. */
const MIN_BOUNDED_SHAPES = 4;

/** Whether a pass may have to skip a group for a reason other than its computed box. */
const isConditional = ({ state, hasBoundingBox }: DisplayGroup): boolean =>
  !state.isDrawn || !state.isPicked || hasBoundingBox;

/**
 * What a view keeps of a submitted group from one loop to the next: the state and the world-space box of every
 * occurrence of a group or a geometry in it. Drawing, picking and bounds all walk this instead of the objects.
 */
export class SceneTree {
  readonly root: GroupNode;
  /** The shapes, and the groups that a pass may skip, in order of submission. Each group precedes its descendants. */
  nodes: readonly TreeNode[] = [];
  /** Whether any group has a `boundingBox` of the user's. */
  hasExplicitBoxes = false;
  /** Where the last draw pass put the tree's instances, or `null` if `nodes` has changed since. */
  record: TreeRecord | null = null;
  /** The number of updates in consecutive frames that have created most of the nodes, and the frame of the last. */
  turnovers = 0;
  turnoverAt = 0;
  /** The last frame in which the tree was used. */
  usedAt = 0;

  /** `occurrence` is the number of times that a pass submits the group before the submission that this tree is for. */
  constructor(
    group: DisplayGroup,
    readonly occurrence: number,
    state: State,
  ) {
    this.root = new GroupNode(group, null, new PendingNodes(), state);
  }

  /** Lists the `nodes` again, after members or flags have changed. */
  flatten(): void {
    const nodes: TreeNode[] = [];
    /** Each open group, with the index of its next child, and the lengths that `nodes` and `shapeCount` had at its start. */
    const open: { node: GroupNode; next: number; at: number; shapesBefore: number }[] = [];
    let shapeCount = 0;
    const enter = (node: GroupNode): void => {
      open.push({ node, next: 0, at: nodes.push(node) - 1, shapesBefore: shapeCount });
      this.hasExplicitBoxes ||= node.object.hasBoundingBox;
    };
    this.hasExplicitBoxes = false;
    enter(this.root);
    while (open.length > 0) {
      const top = open[open.length - 1];
      const { node, at, shapesBefore } = top;
      if (top.next < node.children.length) {
        const child = node.children[top.next++];
        if (child instanceof GroupNode) enter(child);
        else if (nodes.push(child)) shapeCount++;
        continue;
      }
      open.pop();
      node.descendantCount = nodes.length - at - 1;
      node.isBoxStale = true;
      const shapes = shapeCount - shapesBefore;
      if (at === 0 || shapes >= MIN_BOUNDED_SHAPES || (shapes > 0 && isConditional(node.object))) continue;
      for (let i = at + 1; i < nodes.length; i++) nodes[i - 1] = nodes[i];
      nodes.pop();
    }
    this.nodes = nodes;
    this.record = null;
    this.root.pending.forgetChanges();
  }

  /** Recomputes the boxes of the groups in which a shape has changed, from the innermost outward. */
  refit(): void {
    if (!this.root.isBoxStale) return;
    const { nodes } = this;
    const stale: number[] = [];
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      if (node instanceof ShapeNode) continue;
      if (node.isBoxStale) stale.push(i);
      else i += node.descendantCount;
    }
    for (const index of stale.reverse()) this.#fit(index);
  }

  #fit(index: number): void {
    const { nodes } = this;
    const group = nodes[index] as GroupNode;
    let [minX, minY, minZ, maxX, maxY, maxZ] = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    let isBounded = true;
    let lineWidth = 0;
    for (let i = index + 1, last = index + group.descendantCount; i <= last; i++) {
      const node = nodes[i];
      const { x, y, z, halfX, halfY, halfZ } = node.extent;
      if (x - halfX < minX) minX = x - halfX;
      if (y - halfY < minY) minY = y - halfY;
      if (z - halfZ < minZ) minZ = z - halfZ;
      if (x + halfX > maxX) maxX = x + halfX;
      if (y + halfY > maxY) maxY = y + halfY;
      if (z + halfZ > maxZ) maxZ = z + halfZ;
      if (node.lineWidth > lineWidth) lineWidth = node.lineWidth;
      isBounded &&= node.isBounded;
      node.enclosing = group;
      if (node instanceof GroupNode) i += node.descendantCount;
    }
    group.extent.setBox({ min: { x: minX, y: minY, z: minZ }, max: { x: maxX, y: maxY, z: maxZ } });
    group.isBounded = isBounded && minX <= maxX;
    group.lineWidth = lineWidth;
    group.isBoxStale = false;
  }
}
