import type { Matrix4 } from '../../base/types.js';
import type { AnyGeometry, GeometryData, GeometryKind } from '../../scene/geometry/geometry.js';
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { AttributeChange, SettingsChange } from '../../scene/styles/settings.js';
import type { SceneVisitor } from '../../scene/visitor.js';
import type { State } from './state.js';
import { StateStack } from './state-stack.js';

/** Applies transforms, styles and attributes to a state stack. A subclass decides what to do with shapes and groups. */
export abstract class StateVisitor implements SceneVisitor {
  protected readonly stack: StateStack;

  constructor(initial: State) {
    this.stack = new StateStack(initial);
  }

  abstract retained(geometry: AnyGeometry): void;
  abstract immediate(kind: GeometryKind, data: GeometryData): void;
  abstract group(group: DisplayGroup): void;

  transform(matrix: Matrix4): void {
    this.stack.top.transform(matrix);
  }

  translate(x: number, y: number, z: number): void {
    this.stack.top.translate(x, y, z);
  }

  resetTransform(): void {
    this.stack.top.resetTransform();
  }

  changeSettings(change: SettingsChange): void {
    const { top } = this.stack;
    top.renderState = top.renderState.with(change);
  }

  changeAttributes(change: AttributeChange): void {
    this.stack.top.apply(change);
  }

  setPickID(id: number): void {
    this.stack.top.pickID = id;
  }

  push(): void {
    this.stack.push();
  }

  pop(): void {
    this.stack.pop();
  }
}
