/** Walks submitted objects and groups, maintains the current state, and hands each shape to a pass. */
import { fail } from '../../base/errors.js';
import { parseAttributeChange } from '../../scene/shading/attributes.js';
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { GroupPosition } from '../../scene/groups/group.js';
import type { AnyGeometry, GeometryData, GeometryKind } from '../../scene/geometry/geometry.js';
import type { SharedObject } from '../../scene/object.js';
import type { SceneVisitor } from '../../scene/visitor.js';
import type { CachedShape } from '../cache/cached-shape.js';
import type { ShapeCache } from '../cache/shape-cache.js';
import { Extent } from '../extent.js';
import type { Loop, LoopKind, Pass, TreeVisitor, ViewStatus } from '../passes/pass.js';
import type { GroupNode, ShapeNode } from '../scene-tree/nodes.js';
import type { SceneTree } from '../scene-tree/scene-tree.js';
import type { TreeCache } from '../scene-tree/tree-cache.js';
import { State } from './state.js';
import { StateVisitor } from './state-visitor.js';

/** The maximum number of objects under one submitted group, counting a shared object once for each path to it. */
export const MAX_INSTANCES = 2 ** 23;

/** The number of shapes between calls of the idle callback. Fewer make cancellation quicker but cost more calls. */
const SHAPES_BETWEEN_IDLES = 1024;

/** One level of a hit's path. Paths share their ancestors, so that many hits in wide or deep groups use little memory. */
export interface PathStep {
  readonly siblings: readonly GroupPosition[];
  readonly index: number;
  readonly parent: PathStep | undefined;
}

/** The progress of the walk through one open group. */
interface GroupVisit {
  group: DisplayGroup;
  members: readonly SharedObject[];
  /** The index of the next member to submit. */
  next: number;
  /** The value to pass to `closeScope`, or −1 for an inline group. */
  scope: number;
  /** The only descendants that may get a tree, or `null` if any may. */
  cacheable: ReadonlySet<DisplayGroup> | null;
  /** The step that a `PathFinder` last created for this group. It is stale if `next` has advanced since. */
  pathStep?: PathStep;
}

/** The services that a view provides to its traversal. */
export interface TraversalHost {
  readonly cache: ShapeCache;
  readonly trees: TreeCache;
  /** Creates the state that a pass starts with. */
  initialState(): State;
  /** Called periodically during a long pass. It may cancel the loop. */
  idle(): void;
}

/**
 * A rendering, picking or bounds loop. It takes a group's scene tree if the view has one, and otherwise walks the group
 * with an explicit stack, so that deep nesting cannot overflow.
 */
export class Traversal extends StateVisitor implements Loop, TreeVisitor {
  isCancelled = false;
  readonly #host: TraversalHost;
  readonly #cache: ShapeCache;
  /** The view's trees, or `null` if the pass must see every group. */
  readonly #trees: TreeCache | null;
  /** The open groups, outermost first. The entries from `depth` on are kept for reuse. */
  readonly visits: GroupVisit[] = [];
  #depth = 0;
  #shapesUntilIdle = SHAPES_BETWEEN_IDLES;
  /** The root of the tree that the pass is in, if any, and the node whose shape it is processing. */
  treeRoot: DisplayGroup | null = null;
  node: ShapeNode | null = null;
  /** Scratch storage for the state of a node. */
  readonly #nodeState = new State(this.stack.top.renderState);

  constructor(
    host: TraversalHost,
    readonly pass: Pass,
  ) {
    super(host.initialState());
    this.#host = host;
    this.#cache = host.cache;
    this.#trees = pass.tree || pass.isRelevant ? host.trees : null;
    this.#startPass();
  }

  get kind(): LoopKind {
    return this.pass.kind;
  }

  get visitor(): SceneVisitor {
    return this;
  }

  get state(): State {
    return this.stack.top;
  }

  /** The number of open groups. */
  get depth(): number {
    return this.#depth;
  }

  submit(object: SharedObject): void {
    object.submitTo(this);
  }

  endPass(): ViewStatus {
    const status = this.pass.end();
    if (status === 'retraverse') {
      this.stack.restart(this.#host.initialState());
      this.#startPass();
    }
    return status;
  }

  retained(geometry: AnyGeometry): void {
    if (!this.pollCancellation()) this.#visitGeometry(geometry, this.stack.top);
  }

  immediate(kind: GeometryKind, data: GeometryData): void {
    if (this.pollCancellation()) return;
    const { attributes } = data;
    const { top } = this.stack;
    const state =
      attributes == null ? top : this.stack.withAttributes(top, parseAttributeChange(kind.name, attributes));
    if (this.pass.merges?.(kind, data, state)) return;
    const shape = this.#cache.immediate(kind, data, state);
    if (shape !== null) this.pass.shape(shape, state, null);
  }

  /** Walks a submitted group. A nested group is only opened here, and the loop in `#walk` then descends into it. */
  group(group: DisplayGroup): void {
    const { top } = this.stack;
    if (this.isCancelled || !this.pass.enters(group, top)) return;
    // Inside a bypassed tree, only the groups that were not changing get trees of their own.
    const outer = this.#depth > 0 ? this.visits[this.#depth - 1].cacheable : null;
    const isCacheable = outer === null || (outer.size > 0 && outer.has(group));
    const tree = isCacheable ? this.#trees?.treeOf(group, top) : null;
    if (tree && !tree.bypass.isActive) return this.#visitTree(tree);
    const cacheable = isCacheable ? (tree?.bypass.unchangedGroups ?? null) : outer;
    if (this.#depth > 0) return this.#openGroup(group, cacheable);
    if (group.instanceCount > MAX_INSTANCES) {
      const count = group.instanceCount.toPrecision(3);
      fail('limit-exceeded', 'View', `the group leads to ${count} objects; the limit is ${MAX_INSTANCES}`);
    }
    this.#openGroup(group, cacheable);
    try {
      this.#walk();
    } finally {
      while (this.#depth > 0) this.#closeGroup();
    }
  }

  pollCancellation(): boolean {
    if (--this.#shapesUntilIdle > 0) return this.isCancelled;
    this.#shapesUntilIdle = SHAPES_BETWEEN_IDLES;
    if (!this.isCancelled) this.#host.idle();
    return this.isCancelled;
  }

  entersGroup(node: GroupNode): boolean {
    return this.pass.enters(node.object, node.restore(this.#nodeState));
  }

  visitShape(node: ShapeNode): void {
    this.node = node;
    node.setShape(this.#visitGeometry(node.object, node.restore(this.#nodeState)));
  }

  #startPass(): void {
    this.#cache.startPass(this.pass.streamer ?? null);
    this.#host.trees.startPass();
  }

  /** Hands a geometry's shape to the pass and returns it, or returns `null` if it has been streamed. */
  #visitGeometry(geometry: AnyGeometry, inherited: State): CachedShape | null {
    const entry = this.#cache.entryOf(geometry);
    const { attributes } = entry;
    const state = attributes === null ? inherited : this.stack.withAttributes(inherited, attributes.change);
    const shape = this.#cache.retained(entry, state);
    if (shape !== null) this.pass.shape(shape, state, geometry);
    return shape;
  }

  #visitTree(tree: SceneTree): void {
    this.treeRoot = tree.root.object;
    try {
      if (this.pass.tree) this.pass.tree(tree, this);
      else this.#visitRelevantNodes(tree);
    } finally {
      this.node = this.treeRoot = null;
    }
    tree.root.exitState?.restore(this.stack.top);
  }

  #visitRelevantNodes(tree: SceneTree): void {
    const { pass } = this;
    const { nodes, slots, descendantCounts, root } = tree;
    const extent = new Extent();
    tree.refit();
    for (let i = 0; i < nodes.length; i++) {
      const isRelevant = !root.store.getExtent(slots[i], extent).isBounded || pass.isRelevant?.(extent);
      if (descendantCounts[i] === 0) {
        if (this.pollCancellation()) return;
        if (isRelevant) this.visitShape(nodes[i] as ShapeNode);
      } else if (!isRelevant || !this.entersGroup(nodes[i] as GroupNode)) {
        i += descendantCounts[i];
      }
    }
  }

  #walk(): void {
    while (this.#depth > 0 && !this.isCancelled) {
      const depth = this.#depth;
      const visit = this.visits[depth - 1];
      const { members } = visit;
      while (visit.next < members.length && this.#depth === depth) members[visit.next++].submitTo(this);
      if (this.#depth === depth) this.#closeGroup();
    }
  }

  #openGroup(group: DisplayGroup, cacheable: GroupVisit['cacheable']): void {
    const members = group.traversedMembers;
    const visit = (this.visits[this.#depth++] ??= {
      group,
      members,
      next: 0,
      scope: -1,
      cacheable,
      pathStep: undefined,
    });
    visit.group = group;
    visit.members = members;
    visit.next = 0;
    visit.cacheable = cacheable;
    visit.pathStep = undefined;
    visit.scope = group.state.isInline ? -1 : this.stack.openScope();
  }

  #closeGroup(): void {
    const { scope } = this.visits[--this.#depth];
    if (scope >= 0) this.stack.closeScope(scope);
  }
}
