/**
 * The nodes of a scene tree. A node stands for one occurrence of a group or a geometry, so an object that two groups
 * share has two nodes, each with the state and the world-space box that it has there.
 */
import { isAffine, linearDeterminant } from '../../math/matrix.js';
import type { AnyGeometry } from '../../scene/geometry/geometry.js';
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { SharedObject } from '../../scene/object.js';
import type { AttributeSet } from '../../scene/shading/attributes.js';
import type { CachedShape } from '../cache/cached-shape.js';
import { Extent } from '../extent.js';
import { ScaleBound } from '../lod/scale-bound.js';
import type { CachedInstance } from '../passes/draw/mutable-batch.js';
import { State } from '../traversal/state.js';
import type { Dependent } from './edit-watcher.js';

/** The nodes of one tree that need attention. */
export class PendingNodes {
  /** The groups that have members to submit again, by their depth, and the range of the depths that have any. */
  readonly staleGroups: GroupNode[][] = [];
  minDepth = Infinity;
  maxDepth = -1;
  /** The shapes whose geometry or attribute set has been edited since the last update. */
  readonly editedShapes: ShapeNode[] = [];
  /** The shapes that have changed in any way since the tree was last drawn. */
  readonly changedShapes: ShapeNode[] = [];

  addStale(node: GroupNode): void {
    const { depth } = node;
    (this.staleGroups[depth] ??= []).push(node);
    if (depth < this.minDepth) this.minDepth = depth;
    if (depth > this.maxDepth) this.maxDepth = depth;
  }

  /** Empties `changedShapes`. */
  forgetChanges(): void {
    for (const node of this.changedShapes) node.isChanged = false;
    this.changedShapes.length = 0;
  }
}

/** The fields that both kinds of node have. */
abstract class Node {
  /** The world-space box of the node's shapes. It is meaningful only if `isBounded`. */
  readonly extent = new Extent();
  /** A shape has no useful box if it is sized in pixels, under a projective transform, or being streamed. */
  isBounded = false;
  /** The widest line or point among the node's shapes, in pixels. */
  lineWidth = 0;
  /** The index of the node's object among the traversed members of its parent. */
  index = 0;
  /** The nearest ancestor that has a box. */
  enclosing: GroupNode | null = null;
  isRemoved = false;

  constructor(
    readonly pending: PendingNodes,
    readonly parent: GroupNode | null,
  ) {}
}

/** An occurrence of a geometry. */
export class ShapeNode extends Node implements Dependent {
  /** The state in which the geometry is submitted, before its own attributes apply. */
  readonly state: State;
  /** The geometry's shape, or `null` if no pass has needed it since it was edited. */
  shape: CachedShape | null = null;
  /** The geometry's attribute set, as the view watches it. */
  attributes: AttributeSet | null = null;
  /** The radius of a sphere about the centre of `extent` that contains the shape's own box. */
  radius = NaN;
  readonly scale = new ScaleBound();
  isMirrored = false;
  /** Whether the node is among the `editedShapes`, and among the `changedShapes`. */
  isEdited = false;
  isChanged = false;

  /** The first of the instances that last drew the shape. Any change other than a move discards them. */
  instances: CachedInstance | null = null;
  /** The level of detail of those instances, or −1 if they suit only the very camera that they were made for. */
  detailKey = -1;
  /** The camera revision that they were last checked for, or −1 if the shape has moved since. */
  cameraRevision = -1;
  /** The last walk of the tree that drew them. */
  drawnInWalk = -1;

  constructor(
    readonly object: AnyGeometry,
    parent: GroupNode,
  ) {
    super(parent.pending, parent);
    this.state = new State(parent.state.renderState);
  }

  onEdit(object: SharedObject): void {
    if (!this.isEdited) this.pending.editedShapes.push(this);
    this.isEdited = true;
    this.instances = null;
    if (object === this.object) this.setShape(null);
    this.#noteChange();
  }

  setState(state: State): void {
    const isMoved = this.state.copyMatrix(state);
    const isRestyled = this.state.copyStyle(state);
    if (isRestyled) this.instances = null;
    if (!isMoved && !isRestyled) return;
    this.#measure();
    this.#noteChange();
  }

  setShape(shape: CachedShape | null): void {
    if (shape === this.shape) return;
    this.shape = shape;
    this.instances = null;
    this.#measure();
  }

  #noteChange(): void {
    this.cameraRevision = -1;
    if (!this.isChanged) this.pending.changedShapes.push(this);
    this.isChanged = true;
  }

  #measure(): void {
    for (let node = this.enclosing; node !== null && !node.isBoxStale; node = node.enclosing) node.isBoxStale = true;
    const { shape, extent } = this;
    const { matrix, renderState } = this.state;
    this.isBounded = false;
    if (shape === null || !(shape.mayBeCulled || shape.isEmpty) || !isAffine(matrix)) return;
    shape.extent.transform(matrix, extent);
    const squaredScale = this.scale.measure(matrix).squared;
    this.radius = Math.sqrt(Math.min(squaredScale * shape.extent.squaredRadius, extent.squaredRadius));
    this.isMirrored = linearDeterminant(matrix) < 0;
    this.lineWidth = renderState.settings.lineWidth;
    // Squaring overflows or underflows at extreme sizes, and the radius is then of no use.
    const isRadiusValid = this.radius > 0 || extent.halfX + extent.halfY + extent.halfZ === 0;
    this.isBounded = isRadiusValid && Number.isFinite(extent.x + extent.y + extent.z + this.radius);
  }
}

/**
 * A range of a group's members that can be submitted again by itself, because the state at its start is stored and its
 * pushes and pops match. An edit in a long list of members therefore costs only the sections that it affects.
 */
export class Section implements Dependent {
  readonly state: State;
  next: Section | null = null;
  isStale = true;
  /** The range of members. `end` is exclusive. */
  start = 0;
  end = 0;
  /** The index of the section's first child among those of its group. */
  firstChild = 0;

  constructor(
    readonly owner: GroupNode,
    like: State,
  ) {
    this.state = new State(like.renderState);
  }

  onEdit(): void {
    this.isStale = true;
    this.owner.markStale();
  }
}

/** An occurrence of a display group. */
export class GroupNode extends Node implements Dependent {
  readonly depth: number;
  /** The traversed members, and the nodes of those that are groups or geometries. */
  members: readonly SharedObject[] = [];
  children: readonly TreeNode[] = [];
  readonly firstSection: Section;
  /** The section of the parent that submits this group. */
  parentSection: Section | null = null;
  /** For an inline group, the state that it leaves behind. Otherwise it is `null`. */
  exitState: State | null = null;
  /** Whether the group itself has been edited, so that its members and flags must be read again. */
  isEdited = true;
  /** Whether the node is among the `staleGroups`. */
  isStale = false;
  isBoxStale = true;
  /** The number of entries after this one in its tree's `nodes` that are its descendants. */
  descendantCount = 0;

  constructor(
    readonly object: DisplayGroup,
    parent: GroupNode | null,
    pending: PendingNodes,
    like: State,
  ) {
    super(pending, parent);
    this.depth = parent ? parent.depth + 1 : 0;
    this.firstSection = new Section(this, like);
  }

  /** The state on entry to the group. */
  get state(): State {
    return this.firstSection.state;
  }

  onEdit(): void {
    this.isEdited = true;
    this.markStale();
    if (this.object.state.isInline) this.parentSection?.onEdit();
  }

  /** Queues the group for the next update. An inline group affects what follows it, so its parent is queued too. */
  markStale(): void {
    if (this.isStale) return;
    this.isStale = true;
    this.pending.addStale(this);
    if (this.exitState !== null) this.parentSection?.onEdit();
  }
}

/** Either kind of node. */
export type TreeNode = GroupNode | ShapeNode;
