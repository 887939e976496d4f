/** Brings the nodes of a scene tree up to date, by submitting again only the groups that edits have affected. */
import { truncate } from '../../base/lists.js';
import { Geometry } from '../../scene/geometry/geometry.js';
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { SharedObject } from '../../scene/object.js';
import type { ShapeCache } from '../cache/shape-cache.js';
import type { State } from '../traversal/state.js';
import { StateVisitor } from '../traversal/state-visitor.js';
import { EditWatcher } from './edit-watcher.js';
import { GroupNode, ShapeNode, TransformNode, type AnyTransform, type ChildNode } from './nodes.js';
import { StoredState } from './stored-state.js';
import { ENTRY, NO_PARENT } from './transform-hierarchy.js';

/** The most members that the trees of a view may have in all. It bounds their memory, at about 300 bytes a member. */
const MAX_MEMBERS = 2 ** 21;

/** Inline groups are updated by recursion, so they may be nested only this deeply. */
const MAX_INLINE_DEPTH = 100;

/** Thrown for a group that a tree cannot represent. The view then walks that group directly. */
class NotCacheable extends Error {}

/** A test by `instanceof` would put the class in the bundle of a program that has no groups. */
const isGroup = (member: SharedObject): member is DisplayGroup => member.role === 'group';

const isTransform = (member: SharedObject): boolean => member.role === 'transform';

const hasNode = (member: SharedObject): boolean => isGroup(member) || member instanceof Geometry || isTransform(member);

/** A push or a pop has no data that could be edited. */
const isWatchedByGroup = (member: SharedObject): boolean => !hasNode(member) && member.role !== 'operator';

/** Updates the trees of one view, and keeps watch on the objects that they depend on. */
export class TreeUpdater extends StateVisitor {
  readonly watcher = new EditWatcher();
  /** The number of members in all the trees. */
  memberCount = 0;
  /** Running totals of the shapes that have been submitted or edited, and of the groups whose members have been read. */
  shapeCount = 0;
  rebuildCount = 0;
  readonly #cache: ShapeCache;
  /** The group that is being submitted, and the index of its next child. */
  #group!: GroupNode;
  #nextChild = 0;
  #inlineDepth = 0;
  /** The slot of the transform in force, and those that pushes have saved. The stack's own matrices are not used. */
  #transform = ENTRY;
  readonly #savedTransforms: number[] = [];

  constructor(cache: ShapeCache, initial: State) {
    super(initial);
    this.#cache = cache;
  }

  /** Whether there is room for the tree of a group. */
  hasRoomFor(group: DisplayGroup): boolean {
    return this.memberCount + group.instanceCount <= MAX_MEMBERS;
  }

  /**
   * Updates the tree under `root`, which is now submitted in `state`. Groups are taken in order of depth, so each is
   * submitted at most once. The world matrices are left to the tree's `TransformHierarchy`.
   *
   * @throws If the tree cannot be cached or a member fails. The tree must then be removed.
   */
  update(root: GroupNode, state: State): void {
    const { pending } = root;
    root.store.transforms.setLocal(ENTRY, state.matrix);
    if (root.save(state, ENTRY) || root.isEdited) root.markStale();
    this.stack.restart(state);
    this.#inlineDepth = 0;
    truncate(this.#savedTransforms, 0);
    for (let depth = pending.minDepth; depth <= pending.maxDepth; depth++) {
      const level = pending.staleGroups[depth] as GroupNode[] | undefined;
      if (!level) continue;
      for (let i = 0; i < level.length; i++) if (level[i].isQueued && !level[i].isRemoved) this.#updateGroup(level[i]);
      level.length = 0;
    }
    pending.minDepth = Infinity;
    pending.maxDepth = -1;
    for (const node of pending.editedShapes) if (!node.isRemoved) this.#watchAttributes(node, node.object.attributes);
    this.shapeCount += pending.editedShapes.length;
    truncate(pending.editedShapes, 0);
  }

  /** Stops watching the objects of a node and its descendants. */
  remove(top: ChildNode): void {
    for (const nodes = [top]; nodes.length > 0;) {
      const node = nodes.pop() as ChildNode;
      this.watcher.unwatch(node.object, node);
      if (node instanceof TransformNode) {
        node.hierarchy.free(node.slot);
        continue;
      }
      node.isRemoved = true;
      if (node.slot >= 0) node.store.free(node.slot);
      if (node instanceof ShapeNode) {
        this.#watchAttributes(node, null);
      } else {
        this.#forgetMembers(node);
        for (const child of node.children) nodes.push(child);
      }
    }
  }

  retained(): void {
    this.shapeCount++;
    (this.#group.children[this.#nextChild++] as ShapeNode).setState(this.stack.top, this.#transform);
  }

  group(): void {
    const parent = this.#group;
    const child = parent.children[this.#nextChild++] as GroupNode;
    const { top } = this.stack;
    if (child.save(top, this.#transform) || child.isEdited) child.markStale();
    if (!child.object.state.isInline) return;
    if (++this.#inlineDepth > MAX_INLINE_DEPTH) throw new NotCacheable();
    const nextChild = this.#nextChild;
    if (child.isQueued) this.#updateGroup(child);
    this.#inlineDepth--;
    this.#group = parent;
    this.#nextChild = nextChild;
    this.#restore(child.exitState as StoredState);
  }

  immediate(): void {
    throw new NotCacheable();
  }

  override push(): void {
    super.push();
    this.#savedTransforms.push(this.#transform);
  }

  override pop(): void {
    super.pop();
    this.#transform = this.#savedTransforms.pop() as number;
  }

  #restore(state: StoredState): void {
    state.restoreStyle(this.stack.top);
    this.#transform = state.transform;
  }

  /** Makes the next child, which is a transform, depend on the one in force. */
  #linkTransform(): void {
    const { hierarchy, slot, isAbsolute } = this.#group.children[this.#nextChild++] as TransformNode;
    hierarchy.setParent(slot, isAbsolute ? NO_PARENT : this.#transform);
    this.#transform = slot;
  }

  /** Submits the members of a group, and keeps the resulting state if the group is inline. */
  #updateGroup(node: GroupNode): void {
    if (node.isEdited) this.#rebuild(node);
    const { stack } = this;
    const { members, exitState } = node;
    const scope = stack.openScope();
    this.#restore(node);
    this.#group = node;
    this.#nextChild = 0;
    for (let i = 0; i < members.length; i++) {
      if (isTransform(members[i])) this.#linkTransform();
      else members[i].submitTo(this);
    }
    if (exitState !== null && stack.hasUnmatchedPush) throw new NotCacheable();
    exitState?.save(stack.top, this.#transform);
    stack.closeScope(scope);
    node.isQueued = false;
  }

  /** Reads the flags and members of a new or edited group. */
  #rebuild(node: GroupNode): void {
    const group = node.object;
    const { isInline, isDrawn, isPicked } = group.state;
    // Such a group would leave one state behind when drawn and another when picked.
    if (isInline && !(isDrawn && isPicked)) throw new NotCacheable();
    node.isEdited = false;
    this.rebuildCount++;
    this.#forgetMembers(node);
    if (isInline) node.exitState = new StoredState(node.store, this.stack.top);
    this.watcher.watch(group, node);
    node.members = group.traversedMembers;
    this.memberCount += node.members.length;
    for (const member of node.members) if (isWatchedByGroup(member)) this.watcher.watch(member, node);
    this.#matchChildren(node);
  }

  /** Gives each subgroup, geometry and transform of a group a node, and keeps the nodes of those that it had before. */
  #matchChildren(node: GroupNode): void {
    const { members, children: old } = node;
    const objects = members.filter(hasNode);
    // Most edits leave the members at both ends as they were, and those need no look-up.
    const shared = Math.min(old.length, objects.length);
    let head = 0;
    while (head < shared && old[head].object === objects[head]) head++;
    let tail = 0;
    while (head + tail < shared && old[old.length - 1 - tail].object === objects[objects.length - 1 - tail]) tail++;
    const spare = new Map<SharedObject, ChildNode[]>();
    for (const child of old.slice(head, old.length - tail).reverse()) {
      if (!spare.get(child.object)?.push(child)) spare.set(child.object, [child]);
    }
    for (const object of objects.slice(head, objects.length - tail)) {
      if (isGroup(object) && !spare.has(object) && !this.hasRoomFor(object)) throw new NotCacheable();
    }

    const children = objects.map((object, i) => {
      if (i < head) return old[i];
      if (i >= objects.length - tail) return old[i + old.length - objects.length];
      return spare.get(object)?.pop() ?? this.#createNode(object, node);
    });
    node.children = children;
    for (const unused of spare.values()) for (const child of unused) this.remove(child);
    for (let i = 0, next = 0; next < children.length; i++) {
      const child = children[next];
      if (members[i] !== child.object) continue;
      if (!(child instanceof TransformNode)) child.index = i;
      next++;
    }
  }

  #createNode(object: SharedObject, parent: GroupNode): ChildNode {
    const { top } = this.stack;
    if (isGroup(object)) return new GroupNode(object, parent, parent.pending, parent.store, top);
    if (!(object instanceof Geometry)) {
      const node = new TransformNode(object as AnyTransform, parent.store.transforms);
      this.watcher.watch(object, node);
      return node;
    }
    const node = new ShapeNode(object, parent, top);
    this.watcher.watch(object, node);
    this.#watchAttributes(node, object.attributes);
    node.shape = this.#cache.entryOf(object).shape;
    return node;
  }

  #watchAttributes(node: ShapeNode, attributes: ShapeNode['attributes']): void {
    node.isEdited = false;
    if (attributes === node.attributes) return;
    if (node.attributes) this.watcher.unwatch(node.attributes, node);
    if (attributes) this.watcher.watch(attributes, node);
    node.attributes = attributes;
  }

  /** Releases what `#rebuild` has taken for a group, apart from its children. */
  #forgetMembers(node: GroupNode): void {
    const { members } = node;
    this.memberCount -= members.length;
    for (const member of members) if (isWatchedByGroup(member)) this.watcher.unwatch(member, node);
    node.exitState = null;
  }
}
