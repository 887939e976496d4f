/** The path from a submitted group to a geometry, as a pick reports it. */
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { GroupPosition } from '../../scene/groups/group.js';
import type { GroupNode, ShapeNode, TreeNode } from '../scene-tree/nodes.js';
import type { PathStep, Traversal } from './traversal.js';

/**
 * The path from a submitted group to a geometry inside it.
 *
 * @category Picking
 */
export interface HitPath {
  /** The group that was submitted. */
  readonly rootGroup: DisplayGroup | null;
  /** One position for each level of nesting. The first is in `rootGroup`, and the last holds the geometry. */
  readonly positions: readonly GroupPosition[];
}

function positionsOf(last: PathStep | undefined): GroupPosition[] {
  const positions: GroupPosition[] = [];
  for (let step = last; step; step = step.parent) positions.push(step.siblings[step.index]);
  return positions.reverse();
}

/** Returns the path that ends with a step. Its positions are listed when they are first read. */
function pathTo(rootGroup: DisplayGroup | null, last: PathStep | undefined): HitPath {
  let positions: GroupPosition[] | undefined;
  return {
    rootGroup,
    get positions() {
      return (positions ??= positionsOf(last));
    },
  };
}

/** Finds the paths of one pass. */
export class PathFinder {
  /** The positions of the groups in trees that have been on a path, and the steps that lead to them. */
  readonly #groupsInTrees = new Map<GroupNode, Omit<PathStep, 'index'>>();

  /** Returns the path to the shape that a traversal's pass is processing. */
  pathOf({ visits, depth, node, treeRoot }: Traversal): HitPath {
    // Find the deepest level whose step is still current, and create new steps below it.
    let level = depth;
    while (level > 0 && visits[level - 1].pathStep?.index !== visits[level - 1].next - 1) level--;
    for (; level < depth; level++) {
      const visit = visits[level];
      const siblings = visit.pathStep?.siblings ?? visit.group.traversedPositions();
      visit.pathStep = { siblings, index: visit.next - 1, parent: visits[level - 1]?.pathStep };
    }
    const outer: PathStep | undefined = visits[depth - 1]?.pathStep;
    return pathTo(outer ? visits[0].group : treeRoot, node ? this.#stepTo(node, outer) : outer);
  }

  /** Returns the last step of the path to a node. `outer` is the step that leads to the root of its tree. */
  #stepTo(node: ShapeNode, outer: PathStep | undefined): PathStep {
    const known = this.#groupsInTrees;
    const stepTo = ({ parent, index }: TreeNode): PathStep =>
      ({ ...known.get(parent as GroupNode), index }) as PathStep;
    const unknown: GroupNode[] = [];
    for (let group: GroupNode | null = node.parent; group && !known.has(group); group = group.parent)
      unknown.push(group);
    for (const group of unknown.reverse()) {
      known.set(group, { siblings: group.object.traversedPositions(), parent: group.parent ? stepTo(group) : outer });
    }
    return stepTo(node);
  }
}
