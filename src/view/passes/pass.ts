/** The interfaces between a view's submit loop, its traversal, and the passes that do the work. */
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { AnyGeometry, GeometryKind } from '../../scene/geometry/geometry.js';
import type { SharedObject } from '../../scene/object.js';
import type { SceneVisitor } from '../../scene/visitor.js';
import type { CachedShape } from '../cache/cached-shape.js';
import type { Streamer } from '../cache/shape-cache.js';
import type { Extent } from '../extent.js';
import type { GroupNode, ShapeNode } from '../scene-tree/nodes.js';
import type { SceneTree } from '../scene-tree/scene-tree.js';
import type { State } from '../traversal/state.js';

/**
 * The result of ending a pass: `done` if the loop is complete, `retraverse` if everything must be submitted again,
 * `error` if the WebGL context is lost, or `cancelled`.
 *
 * @category Views
 */
export type ViewStatus = 'done' | 'retraverse' | 'error' | 'cancelled';

/**
 * The kinds of submit loop.
 *
 * @category Views
 */
export type LoopKind = 'rendering' | 'picking' | 'bounds' | 'writing';

/** A submit loop in progress. Every loop except a writing loop is a `Traversal`. */
export interface Loop {
  readonly kind: LoopKind;
  /** The visitor that receives immediate-mode data. */
  readonly visitor: SceneVisitor;
  /** Once this is set, submissions are ignored. */
  isCancelled: boolean;
  submit(object: SharedObject): void;
  /** Ends a pass, and prepares the next one if it returns `retraverse`. It is not called on a cancelled loop. */
  endPass(): ViewStatus;
}

/** The services that a traversal gives to a pass that walks a scene tree by itself. */
export interface TreeVisitor {
  /** Counts a shape, runs the idle callback when it is due, and returns whether the loop has been cancelled. */
  pollCancellation(): boolean;
  /** Asks the pass whether to enter a group, in the state of its node. */
  entersGroup(node: GroupNode): boolean;
  /** Submits the geometry of a node in the node's state, so that it reaches the pass as any other does. */
  visitShape(node: ShapeNode): void;
}

/** The work that a loop does with each shape that the traversal finds: drawing, picking or bounding it. */
export interface Pass {
  readonly kind: LoopKind;
  /** If this is given, it takes the shapes that are changing, and `shape` is not called for them. */
  readonly streamer?: Streamer;
  /** Returns whether to visit a group's members. `state` is the state on entry to the group. */
  enters(group: DisplayGroup, state: State): boolean;
  /**
   * Returns whether anything inside a world-space box can affect the result. A pass that has this method or `tree` is
   * run on scene trees where the view has them, and `enters` is then called only for groups with unusual flags or many
   * shapes. Any other pass sees every group.
   */
  isRelevant?(extent: Extent): boolean;
  /** Processes a whole scene tree. */
  tree?(tree: SceneTree, visitor: TreeVisitor): void;
  /** Processes a shape. `state` includes the geometry's attributes, and `geometry` is `null` in immediate mode. */
  shape(shape: CachedShape, state: State, geometry: AnyGeometry | null): void;
  /** Returns whether the pass has taken immediate data as it is, so that the data needs no cached shape. */
  merges?(kind: GeometryKind, data: object, state: State): boolean;
  /** Ends the pass, and prepares the next one if it returns `retraverse`. */
  end(): ViewStatus;
}
