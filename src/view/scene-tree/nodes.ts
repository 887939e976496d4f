/**
 * The nodes of a scene tree. A node stands for one occurrence of a group, a geometry or a transform, so an object
 * that two groups share has two nodes, each with the state and the world-space box that it has there.
 */
import { isAffine, linearDeterminant } from '../../math/matrix.js';
import type { Matrix4 } from '../../base/types.js';
import type { AnyGeometry } from '../../scene/geometry/geometry.js';
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { SharedObject } from '../../scene/object.js';
import type { AttributeSet } from '../../scene/shading/attributes.js';
import type { TransformVisitor } from '../../scene/visitor.js';
import type { CachedShape } from '../cache/cached-shape.js';
import { Extent } from '../extent.js';
import { ScaleBound } from '../lod/scale-bound.js';
import type { State } from '../traversal/state.js';
import type { Dependent } from './edit-watcher.js';
import type { NodeStore } from './node-store.js';
import { StoredState } from './stored-state.js';
import type { Leaf, TransformHierarchy } from './transform-hierarchy.js';

const UNBOUNDED = /* @__PURE__ */ Object.assign(new Extent(), { halfX: Infinity, halfY: Infinity, halfZ: Infinity });
const scratchExtent = /* @__PURE__ */ new Extent();
const scratchScale = /* @__PURE__ */ new ScaleBound();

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
  /** The number of times that `changedShapes` has been emptied. */
  generation = 0;

  addStale(node: GroupNode): void {
    const { depth } = node;
    (this.staleGroups[depth] ??= []).push(node);
    if (depth < this.minDepth) this.minDepth = depth;
    if (depth > this.maxDepth) this.maxDepth = depth;
  }

  /** Empties `changedShapes`. */
  forgetChanges(): void {
    this.generation++;
    this.changedShapes.length = 0;
  }
}

/** The fields that the nodes of groups and shapes have. */
interface Node extends StoredState, Dependent {
  /** The slot of the store that has the world-space box of the node's shapes. */
  readonly slot: number;
  readonly pending: PendingNodes;
  readonly parent: GroupNode | null;
  /** The index of the node's object among the traversed members of its parent. */
  index: number;
  /** The nearest ancestor that has a box. */
  enclosing: GroupNode | null;
  isRemoved: boolean;
}

/** An occurrence of a geometry, with the state in which it is submitted, before its own attributes apply. */
export class ShapeNode extends StoredState implements Node, Leaf {
  readonly slot: number;
  readonly pending: PendingNodes;
  /** The geometry's shape, or `null` if no pass has needed it since it was edited. */
  shape: CachedShape | null = null;
  /** Twice the `ScaleBound.axisKey` of the matrix, plus 1 if it mirrors. With another, it needs other batches. */
  matrixKey = 0;
  enclosing: GroupNode | null = null;
  /** The last generation of the `changedShapes` that the node was among. */
  changedIn = -1;
  /** Whether the node is among the `editedShapes`. */
  isEdited = false;
  /** The geometry's attribute set, as the view watches it. */
  attributes: AttributeSet | null = null;
  index = 0;
  isRemoved = false;
  readonly object: AnyGeometry;
  readonly parent: GroupNode;

  constructor(object: AnyGeometry, parent: GroupNode, like: State) {
    super(parent.store, like);
    this.slot = parent.store.allocate();
    this.pending = parent.pending;
    this.object = object;
    this.parent = parent;
  }

  onEdit(object: SharedObject): void {
    if (!this.isEdited) this.pending.editedShapes.push(this);
    this.isEdited = true;
    this.#invalidateInstances();
    if (object === this.object) this.setShape(null);
    this.#invalidateBoxes();
    this.#noteChange();
  }

  onMove(world: Matrix4): void {
    this.#measure(world);
    this.#noteChange();
  }

  setState(state: State, transform: number): void {
    if (!this.save(state, transform)) return;
    const { store, slot } = this;
    store.instances.transforms[slot] = transform;
    this.#invalidateInstances();
    // If this matrix is out of date, the hierarchy moves the shape again when it is updated.
    this.onMove(store.transforms.getWorld(transform));
  }

  setShape(shape: CachedShape | null): void {
    if (shape === this.shape) return;
    this.shape = shape;
    this.#invalidateInstances();
    this.#measure(this.store.transforms.getWorld(this.transform));
  }

  #invalidateInstances(): void {
    this.store.instances.invalidate(this.slot);
  }

  #noteChange(): void {
    this.store.instances.markMoved(this.slot);
    const { generation, changedShapes } = this.pending;
    if (this.changedIn !== generation) changedShapes.push(this);
    this.changedIn = generation;
  }

  #invalidateBoxes(): void {
    for (let node = this.enclosing; node !== null && !node.isBoxStale; node = node.enclosing) node.isBoxStale = true;
  }

  #measure(matrix: Matrix4): void {
    this.#invalidateBoxes();
    if (this.#storeBounds(matrix)) return;
    this.store.setExtent(this.slot, UNBOUNDED, 0);
    this.store.setSphere(this.slot, Infinity, scratchScale);
    this.#invalidateInstances();
  }

  /** Returns `false` for a shape that is being streamed, is sized in pixels, or is under a projective transform. */
  #storeBounds(matrix: Matrix4): boolean {
    const { shape, store, slot } = this;
    if (shape === null || !(shape.mayBeCulled || shape.isEmpty) || !isAffine(matrix)) return false;
    const extent = shape.extent.transform(matrix, scratchExtent);
    const scale = scratchScale.measure(matrix);
    const radius = Math.sqrt(Math.min(scale.squared * shape.extent.squaredRadius, extent.squaredRadius));
    store.setExtent(slot, extent, this.renderState.settings.lineWidth);
    if (store.setSphere(slot, radius, scale)) store.instances.markResized(slot);
    const matrixKey = 2 * scale.axisKey + (linearDeterminant(matrix) < 0 ? 1 : 0);
    if (matrixKey !== this.matrixKey) this.#invalidateInstances();
    this.matrixKey = matrixKey;
    // Squaring overflows or underflows at extreme sizes, and the radius is then of no use.
    const isRadiusValid = radius > 0 || extent.halfX + extent.halfY + extent.halfZ === 0;
    return isRadiusValid && Number.isFinite(extent.x + extent.y + extent.z + radius);
  }
}

/** An object whose role is `transform`. It concatenates at most one matrix, and may reset the transform before that. */
export type AnyTransform = SharedObject & { submitTo(visitor: TransformVisitor): void };

/** An occurrence of a transform. It keeps the local matrix in its slot of the hierarchy equal to the object's. */
export class TransformNode implements Dependent, TransformVisitor {
  readonly slot: number;
  /** Whether the object replaces the current transform, rather than being concatenated with it. */
  isAbsolute = false;

  constructor(
    readonly object: AnyTransform,
    readonly hierarchy: TransformHierarchy,
  ) {
    this.slot = hierarchy.allocate();
    this.onEdit();
  }

  onEdit(): void {
    this.object.submitTo(this);
  }

  transform(matrix: Matrix4): void {
    this.hierarchy.setLocal(this.slot, matrix);
  }

  translate(x: number, y: number, z: number): void {
    this.hierarchy.setTranslation(this.slot, x, y, z);
  }

  resetTransform(): void {
    this.isAbsolute = true;
  }
}

/** An occurrence of a display group, with the state on entry to it. */
export class GroupNode extends StoredState implements Node {
  /** It is −1 until the tree lists the group. Most groups are too small for that. */
  slot = -1;
  readonly depth: number;
  /** The traversed members, and the nodes of those that are groups, geometries or transforms. */
  members: readonly SharedObject[] = [];
  children: readonly ChildNode[] = [];
  /** For an inline group, the state that it leaves behind. Otherwise it is `null`. */
  exitState: StoredState | null = null;
  /** Whether the group itself has been edited, so that its members and flags must be read again. */
  isEdited = true;
  /** Whether the node is among the `staleGroups`. */
  isQueued = false;
  isBoxStale = true;
  enclosing: GroupNode | null = null;
  index = 0;
  isRemoved = false;

  constructor(
    readonly object: DisplayGroup,
    readonly parent: GroupNode | null,
    readonly pending: PendingNodes,
    store: NodeStore,
    like: State,
  ) {
    super(store, like);
    this.depth = parent ? parent.depth + 1 : 0;
  }

  onEdit(object: SharedObject): void {
    this.markStale();
    if (object !== this.object) return;
    this.isEdited = true;
    if (this.object.state.isInline) this.parent?.markStale();
  }

  /** Queues the group for the next update. An inline group affects what follows it, so its parent is queued too. */
  markStale(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    this.pending.addStale(this);
    if (this.exitState !== null) this.parent?.markStale();
  }
}

/** The nodes that passes visit. */
export type TreeNode = GroupNode | ShapeNode;

/** Any kind of node. */
export type ChildNode = TreeNode | TransformNode;
