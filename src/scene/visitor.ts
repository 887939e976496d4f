import { show } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { Matrix4 } from '../base/types.js';
import type { AttributeChange, SettingsChange } from './styles/settings.js';
import type { AnyGeometry, GeometryData, GeometryKind } from './geometry/geometry.js';
import type { DisplayGroup } from './groups/display-group.js';

/** What objects and immediate data do to a traversal. Retained and immediate mode meet here. */
export interface SceneVisitor {
  /** Makes `matrix` act on geometry before the current transform does. */
  transform(matrix: Matrix4): void;
  translate(x: number, y: number, z: number): void;
  resetTransform(): void;
  changeSettings(change: SettingsChange): void;
  changeAttributes(change: AttributeChange): void;
  setPickID(id: number): void;
  push(): void;
  pop(): void;
  /** Takes a `Geometry`. */
  retained(geometry: AnyGeometry): void;
  /** Takes a `GeometryKind` and data for it. */
  immediate(kind: GeometryKind, data: GeometryData): void;
  /** Takes a `DisplayGroup`. */
  group(group: DisplayGroup): void;
}

/** Where immediate data is submitted: a `View`. */
export interface SubmitTarget {
  /** Whether the loop in progress has been cancelled, so that submissions are ignored. */
  readonly isCancelled: boolean;
  /**
   * The visitor of the loop in progress.
   * @internal
   */
  visitor(subject: string): SceneVisitor;
}

/** The visitor of a view that a user passed to an immediate `submit`. */
export function visitorOf(subject: string, view: SubmitTarget): SceneVisitor {
  if (typeof view?.visitor !== 'function') fail('invalid-object', subject, `view is ${show(view)}; it must be a View`);
  return view.visitor(subject);
}
