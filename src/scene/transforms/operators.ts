/** The objects that act on the traversal state and have no data: push, pop and reset. */
import { SharedObject, type Role } from '../object.js';
import { visitorOf, type SceneVisitor, type SubmitTarget } from '../visitor.js';
import type { LeafType } from '../leaf-type.js';

/**
 * Saves the transform, styles, attributes and shaders. A push that is never popped ends with its group or its pass.
 *
 * @example
 * view.render([new Push(), new TranslateTransform([2, 0, 0]), model, new Pop(), model]);
 * @category Transforms
 */
export class Push extends SharedObject {
  /** @internal */
  override get leafType(): LeafType {
    return 'Push';
  }

  /** Saves the state in immediate mode. */
  static submit(view: SubmitTarget): void {
    visitorOf('Push', view).push();
  }

  override get role(): Role {
    return 'operator';
  }

  /** @internal */
  copy(): SharedObject {
    return new Push();
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    visitor.push();
  }
}

/**
 * Restores what the latest {@link Push} saved.
 *
 * @category Transforms
 */
export class Pop extends SharedObject {
  /** @internal */
  override get leafType(): LeafType {
    return 'Pop';
  }

  /** Restores the state in immediate mode. */
  static submit(view: SubmitTarget): void {
    visitorOf('Pop', view).pop();
  }

  override get role(): Role {
    return 'operator';
  }

  /** @internal */
  copy(): SharedObject {
    return new Pop();
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    visitor.pop();
  }
}

/**
 * Makes the current transform the identity, so that what follows is in world coordinates.
 *
 * @category Transforms
 */
export class ResetTransform extends SharedObject {
  /** @internal */
  override get leafType(): LeafType {
    return 'ResetTransform';
  }

  /** Resets the transform in immediate mode. */
  static submit(view: SubmitTarget): void {
    visitorOf('ResetTransform', view).resetTransform();
  }

  override get role(): Role {
    return 'transform';
  }

  /** @internal */
  copy(): SharedObject {
    return new ResetTransform();
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    visitor.resetTransform();
  }
}
