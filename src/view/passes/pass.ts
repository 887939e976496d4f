/** How a view's submit loop, a traversal and the work of one pass fit together. */
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { AnyGeometry } from '../../scene/geometry/geometry.js';
import type { SharedObject } from '../../scene/object.js';
import type { SceneVisitor } from '../../scene/visitor.js';
import type { CachedShape } from '../cache/cached-shape.js';
import type { State } from '../traversal/state.js';

/** What the end of a pass says: the loop is over, everything must be submitted again, or the loop was cut short. */
export type ViewStatus = 'done' | 'retraverse' | 'error' | 'cancelled';

/** The kinds of submit loop. */
export type LoopKind = 'rendering' | 'picking' | 'bounds' | 'writing';

/** A submit loop in progress. All but a writing loop are a `Traversal`. */
export interface Loop {
  readonly kind: LoopKind;
  /** Takes immediate data. */
  readonly visitor: SceneVisitor;
  /** Once it is set, submissions are ignored. */
  isCancelled: boolean;
  submit(object: SharedObject): void;
  /** Finishes a pass. If it asks for another, it is ready for that. It is not called once the loop is cancelled. */
  endPass(): ViewStatus;
}

/** What a loop does with the shapes that a traversal finds: draw them, pick them or measure them. */
export interface Pass {
  readonly kind: LoopKind;
  /** Whether to visit a group's members. `state` is the one that the group starts with. */
  enters(group: DisplayGroup, state: State): boolean;
  /** Called after the last member of a group that was submitted directly, not reached through another. */
  leaves?(group: DisplayGroup): void;
  /** Takes a shape, with the geometry's own attributes already in `state`. `geometry` is `null` in immediate mode. */
  shape(shape: CachedShape, state: State, geometry: AnyGeometry | null): void;
  /** Finishes a pass. If it asks for another, it is ready for that. */
  end(): ViewStatus;
}
