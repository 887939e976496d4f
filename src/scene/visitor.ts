import { show } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { Matrix4 } from '../base/types.js';
import type { AttributeChange, SettingsChange } from './styles/settings.js';
import type { AnyGeometry, GeometryData, GeometryKind } from './geometry/geometry.js';
import type { DisplayGroup } from './groups/display-group.js';

/** The operations that a transform performs on a traversal. */
export interface TransformVisitor {
  /** Concatenates `matrix` with the current transform, so that `matrix` acts on geometry first. */
  transform(matrix: Matrix4): void;
  /** Concatenates a translation. It is faster than `transform` with the equivalent matrix. */
  translate(x: number, y: number, z: number): void;
  /** Sets the current transform to the identity. */
  resetTransform(): void;
}

/**
 * The operations that submissions perform on a traversal. Retained objects and immediate data call the same methods,
 * so the two modes share one code path. The view implements this interface.
 */
export interface SceneVisitor extends TransformVisitor {
  /** Applies a style or a shader. */
  changeSettings(change: SettingsChange): void;
  /** Applies an attribute set. */
  changeAttributes(change: AttributeChange): void;
  /** Sets the ID that picks report for the geometry that follows. */
  setPickID(id: number): void;
  /** Saves the traversal state. */
  push(): void;
  /** Restores the traversal state that was saved last. */
  pop(): void;
  /** Visits a geometry object. */
  retained(geometry: AnyGeometry): void;
  /** Visits geometry data in immediate mode. `kind` has not validated the data yet. */
  immediate(kind: GeometryKind, data: GeometryData): void;
  /** Visits a display group and its members. */
  group(group: DisplayGroup): void;
}

/**
 * The destination of immediate-mode submissions. `View` implements it.
 *
 * @category Views
 */
export interface SubmitTarget {
  /** Whether the loop in progress has been cancelled, so that submissions are ignored. */
  readonly isCancelled: boolean;
  /**
   * Returns the visitor of the submit loop in progress. `subject` names the caller in the error if there is no loop.
   * @internal
   */
  visitor(subject: string): SceneVisitor;
}

/** Validates the `view` argument of a static `submit` method, and returns its visitor. */
export function visitorOf(subject: string, view: SubmitTarget): SceneVisitor {
  if (typeof view?.visitor !== 'function') fail('invalid-object', subject, `view is ${show(view)}; it must be a View`);
  return view.visitor(subject);
}
