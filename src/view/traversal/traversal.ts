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

/** The most objects that one submitted group may lead to, counting a shared object each time that it is reached. */
export const MAX_INSTANCES = 2 ** 23;

const SHAPES_BETWEEN_IDLES = 1024;

/** A group that is being walked. */
interface Visit {
  group: DisplayGroup;
  members: readonly SharedObject[];
  next: number;
  /** What the stack's `close` needs, or −1 for an inline group. */
  scope: number;
  /** Where it was when a path was last asked for. */
  step?: Step;
}

/** One level of a path. Paths share their outer steps, so that many hits in wide or deep groups stay cheap. */
interface Step {
  readonly siblings: readonly GroupPosition[];
  readonly next: number;
  readonly outer: Step | undefined;
}

function positionsOf(last: Step | undefined): GroupPosition[] {
  const positions: GroupPosition[] = [];
  for (let step = last; step; step = step.outer) positions.push(step.siblings[step.next - 1]);
  return positions.reverse();
}

/** What a traversal needs from its view. */
export interface TraversalHost {
  readonly cache: ShapeCache;
  /** The state that each pass starts from. */
  initialState(): State;
  /** Called now and then in a long pass. It may cancel. */
  idle(): void;
}

/** Where a shape was reached: the group that was submitted, and the position taken in it and in each group below. */
export interface HitPath {
  readonly rootGroup: DisplayGroup | null;
  readonly positions: readonly GroupPosition[];
}

/** Keeps the state that submissions build up, walks groups without recursion, and gives each shape to a pass. */
export class Traversal implements Loop, SceneVisitor {
  isCancelled = false;
  readonly #host: TraversalHost;
  readonly #cache: ShapeCache;
  readonly #stack: StateStack;
  /** The first `#depth` are in use; the rest wait to be used again. */
  readonly #visits: Visit[] = [];
  #depth = 0;
  #shapes = 0;

  constructor(
    host: TraversalHost,
    readonly pass: Pass,
  ) {
    this.#host = host;
    this.#cache = host.cache;
    this.#stack = new StateStack(host.initialState());
    host.cache.startPass();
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

  /** How many groups are open. */
  get depth(): number {
    return this.#depth;
  }

  /** The way to the shape that the pass has been given. */
  path(): HitPath {
    const visits = this.#visits;
    let known = this.#depth;
    while (known > 0 && visits[known - 1].step?.next !== visits[known - 1].next) known--;
    for (; known < this.#depth; known++) {
      const visit = visits[known];
      const siblings = visit.step?.siblings ?? visit.group.traversedPositions();
      visit.step = { siblings, next: visit.next, outer: visits[known - 1]?.step };
    }
    const last: Step | undefined = visits[this.#depth - 1]?.step;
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
      this.#cache.startPass();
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
    if (this.#isStopped()) return;
    const { shape, attributes } = this.#cache.retained(geometry);
    const state = attributes === null ? this.#stack.top : this.#stack.peek(attributes.change);
    this.pass.shape(shape, state, geometry);
  }

  immediate(kind: GeometryKind, data: GeometryData): void {
    if (this.#isStopped()) return;
    const { attributes } = data;
    const state = attributes == null ? this.#stack.top : this.#stack.peek(parseAttributeChange(kind.name, attributes));
    this.pass.shape(this.#cache.immediate(kind, data), state, null);
  }

  /** A group inside another is only opened here; the walk that found it goes on into it. */
  group(group: DisplayGroup): void {
    if (this.#depth === 0) return this.#walkFrom(group);
    if (this.pass.kind === 'rendering' && group.instanceCount === group.traversedMembers.length + 1)
      this.#runLeaf(group);
    else this.#open(group);
  }

  #walkFrom(group: DisplayGroup): void {
    if (this.isCancelled) return;
    if (group.instanceCount > MAX_INSTANCES) {
      const count = group.instanceCount.toPrecision(3);
      fail('limit-exceeded', 'View', `the group leads to ${count} objects; the limit is ${MAX_INSTANCES}`);
    }
    this.#open(group);
    if (this.#depth === 0) return;
    try {
      this.#walk();
    } finally {
      while (this.#depth > 0) this.#close();
    }
    if (!this.isCancelled) this.pass.leaves?.(group);
  }

  #walk(): void {
    while (this.#depth > 0 && !this.isCancelled) {
      const depth = this.#depth;
      const visit = this.#visits[depth - 1];
      const { members } = visit;
      while (visit.next < members.length && this.#depth === depth) members[visit.next++].submitTo(this);
      if (this.#depth === depth) this.#close();
    }
  }

  /** Most groups hold no others, so need no visit to come back to. Nor does rendering ask for `path` or `depth`. */
  #runLeaf(group: DisplayGroup): void {
    const stack = this.#stack;
    if (!this.pass.enters(group, stack.top)) return;
    const members = group.traversedMembers;
    const scope = group.state.isInline ? -1 : stack.open();
    try {
      for (let i = 0; i < members.length; i++) members[i].submitTo(this);
    } finally {
      if (scope >= 0) stack.close(scope);
    }
  }

  #open(group: DisplayGroup): void {
    if (!this.pass.enters(group, this.#stack.top)) return;
    const members = group.traversedMembers;
    const visit = (this.#visits[this.#depth++] ??= { group, members, next: 0, scope: -1 });
    visit.group = group;
    visit.members = members;
    visit.next = 0;
    visit.step = undefined;
    visit.scope = group.state.isInline ? -1 : this.#stack.open();
  }

  #close(): void {
    const { scope } = this.#visits[--this.#depth];
    if (scope >= 0) this.#stack.close(scope);
  }

  #isStopped(): boolean {
    if (++this.#shapes % SHAPES_BETWEEN_IDLES === 0 && !this.isCancelled) this.#host.idle();
    return this.isCancelled;
  }
}
