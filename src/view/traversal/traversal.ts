/** Walks submitted objects and groups, maintains the current state, and hands each shape to a pass. */
import { fail } from '../../base/errors.js';
import type { Matrix4 } from '../../base/types.js';
import { parseAttributeChange } from '../../scene/shading/attributes.js';
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { AnyGeometry, GeometryData, GeometryKind } from '../../scene/geometry/geometry.js';
import type { GroupPosition } from '../../scene/groups/group.js';
import type { SharedObject } from '../../scene/object.js';
import type { SceneVisitor } from '../../scene/visitor.js';
import type { AttributeChange, SettingsChange } from '../../scene/styles/settings.js';
import type { ShapeCache } from '../cache/shape-cache.js';
import type { Loop, LoopKind, Pass, ViewStatus } from '../passes/pass.js';
import type { State } from './state.js';
import { StateStack } from './state-stack.js';

/** The maximum number of objects under one submitted group, counting a shared object once for each path to it. */
export const MAX_INSTANCES = 2 ** 23;

/** The number of shapes between calls of the idle callback. Fewer make cancellation quicker but cost more calls. */
const SHAPES_BETWEEN_IDLES = 1024;

/** The progress of the walk through one open group. */
interface GroupVisit {
  group: DisplayGroup;
  members: readonly SharedObject[];
  /** The index of the next member to submit. */
  next: number;
  /** The value to pass to `closeScope`, or −1 for an inline group. */
  scope: number;
  /** The node that `path` last created for this group. It is stale if `next` has advanced since. */
  pathNode?: PathNode;
}

/** One level of a hit path. Paths share their ancestors, so that many hits in wide or deep groups use little memory. */
interface PathNode {
  readonly siblings: readonly GroupPosition[];
  readonly next: number;
  readonly parent: PathNode | undefined;
}

function positionsOf(last: PathNode | undefined): GroupPosition[] {
  const positions: GroupPosition[] = [];
  for (let node = last; node; node = node.parent) positions.push(node.siblings[node.next - 1]);
  return positions.reverse();
}

/** The services that a view provides to its traversal. */
export interface TraversalHost {
  readonly cache: ShapeCache;
  /** Creates the state that a pass starts with. */
  initialState(): State;
  /** Called periodically during a long pass. It may cancel the loop. */
  idle(): void;
}

/** The path from a submitted group to a geometry inside it. */
export interface HitPath {
  /** The group that was submitted. */
  readonly rootGroup: DisplayGroup | null;
  /** One position for each level of nesting. The first is in `rootGroup`, and the last holds the geometry. */
  readonly positions: readonly GroupPosition[];
}

/** A rendering, picking or bounds loop. It walks groups with an explicit stack, so deep nesting cannot overflow. */
export class Traversal implements Loop, SceneVisitor {
  isCancelled = false;
  readonly #host: TraversalHost;
  readonly #cache: ShapeCache;
  readonly #stack: StateStack;
  /** The open groups, outermost first. The entries from `#depth` on are kept for reuse. */
  readonly #visits: GroupVisit[] = [];
  #depth = 0;
  #shapeCount = 0;

  constructor(
    host: TraversalHost,
    readonly pass: Pass,
  ) {
    this.#host = host;
    this.#cache = host.cache;
    this.#stack = new StateStack(host.initialState());
    host.cache.startPass(pass.streamer ?? null);
  }

  get kind(): LoopKind {
    return this.pass.kind;
  }

  get visitor(): SceneVisitor {
    return this;
  }

  get state(): State {
    return this.#stack.top;
  }

  /** The number of open groups. */
  get depth(): number {
    return this.#depth;
  }

  /** Returns the path to the shape that the pass is processing. */
  path(): HitPath {
    const visits = this.#visits;
    // Find the deepest level whose node is still current, and create new nodes below it.
    let level = this.#depth;
    while (level > 0 && visits[level - 1].pathNode?.next !== visits[level - 1].next) level--;
    for (; level < this.#depth; level++) {
      const visit = visits[level];
      const siblings = visit.pathNode?.siblings ?? visit.group.traversedPositions();
      visit.pathNode = { siblings, next: visit.next, parent: visits[level - 1]?.pathNode };
    }
    const last: PathNode | undefined = visits[this.#depth - 1]?.pathNode;
    let positions: GroupPosition[] | undefined;
    return {
      rootGroup: last ? visits[0].group : null,
      get positions() {
        return (positions ??= positionsOf(last));
      },
    };
  }

  submit(object: SharedObject): void {
    object.submitTo(this);
  }

  endPass(): ViewStatus {
    const status = this.pass.end();
    if (status === 'retraverse') {
      this.#stack.restart(this.#host.initialState());
      this.#cache.startPass(this.pass.streamer ?? null);
    }
    return status;
  }

  transform(matrix: Matrix4): void {
    this.#stack.top.transform(matrix);
  }

  translate(x: number, y: number, z: number): void {
    this.#stack.top.translate(x, y, z);
  }

  resetTransform(): void {
    this.#stack.top.resetTransform();
  }

  changeSettings(change: SettingsChange): void {
    const { top } = this.#stack;
    top.renderState = top.renderState.with(change);
  }

  changeAttributes(change: AttributeChange): void {
    this.#stack.top.apply(change);
  }

  setPickID(id: number): void {
    this.#stack.top.pickID = id;
  }

  push(): void {
    this.#stack.push();
  }

  pop(): void {
    this.#stack.pop();
  }

  retained(geometry: AnyGeometry): void {
    if (this.#pollCancellation()) return;
    const entry = this.#cache.entryOf(geometry);
    const { attributes } = entry;
    const state = attributes === null ? this.#stack.top : this.#stack.withAttributes(attributes.change);
    const shape = this.#cache.retained(entry, state);
    if (shape !== null) this.pass.shape(shape, state, geometry);
  }

  immediate(kind: GeometryKind, data: GeometryData): void {
    if (this.#pollCancellation()) return;
    const { attributes } = data;
    const state =
      attributes == null ? this.#stack.top : this.#stack.withAttributes(parseAttributeChange(kind.name, attributes));
    const shape = this.#cache.immediate(kind, data, state);
    if (shape !== null) this.pass.shape(shape, state, null);
  }

  /** Walks a submitted group. A nested group is only opened here, and the loop in `#walk` then descends into it. */
  group(group: DisplayGroup): void {
    if (this.#depth === 0) return this.#walkFrom(group);
    const isDrawnLeaf = this.pass.kind === 'rendering' && group.instanceCount === group.traversedMembers.length + 1;
    if (isDrawnLeaf) this.#walkLeaf(group);
    else this.#openGroup(group);
  }

  #walkFrom(group: DisplayGroup): void {
    if (this.isCancelled) return;
    if (group.instanceCount > MAX_INSTANCES) {
      const count = group.instanceCount.toPrecision(3);
      fail('limit-exceeded', 'View', `the group leads to ${count} objects; the limit is ${MAX_INSTANCES}`);
    }
    this.#openGroup(group);
    if (this.#depth === 0) return;
    try {
      this.#walk();
    } finally {
      while (this.#depth > 0) this.#closeGroup();
    }
    if (!this.isCancelled) this.pass.leaves?.(group);
  }

  #walk(): void {
    while (this.#depth > 0 && !this.isCancelled) {
      const depth = this.#depth;
      const visit = this.#visits[depth - 1];
      const { members } = visit;
      while (visit.next < members.length && this.#depth === depth) members[visit.next++].submitTo(this);
      if (this.#depth === depth) this.#closeGroup();
    }
  }

  /**
   * A fast path for a group without subgroups, which needs no `GroupVisit`. Only the draw pass uses it, because that
   * pass never reads `path` or `depth`.
   */
  #walkLeaf(group: DisplayGroup): void {
    const stack = this.#stack;
    if (!this.pass.enters(group, stack.top)) return;
    const members = group.traversedMembers;
    const scope = group.state.isInline ? -1 : stack.openScope();
    try {
      for (let i = 0; i < members.length; i++) members[i].submitTo(this);
    } finally {
      if (scope >= 0) stack.closeScope(scope);
    }
  }

  #openGroup(group: DisplayGroup): void {
    if (!this.pass.enters(group, this.#stack.top)) return;
    const members = group.traversedMembers;
    const visit = (this.#visits[this.#depth++] ??= { group, members, next: 0, scope: -1 });
    visit.group = group;
    visit.members = members;
    visit.next = 0;
    visit.pathNode = undefined;
    visit.scope = group.state.isInline ? -1 : this.#stack.openScope();
  }

  #closeGroup(): void {
    const { scope } = this.#visits[--this.#depth];
    if (scope >= 0) this.#stack.closeScope(scope);
  }

  /** Counts a shape, runs the idle callback when it is due, and returns whether the loop has been cancelled. */
  #pollCancellation(): boolean {
    if (++this.#shapeCount % SHAPES_BETWEEN_IDLES === 0 && !this.isCancelled) this.#host.idle();
    return this.isCancelled;
  }
}
