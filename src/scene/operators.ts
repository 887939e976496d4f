/** Objects that act on a traversal's state and have no data of their own. */
import { SharedObject, type Role } from './object.js';
import { receiverOf, type Receiver, type SubmitTarget } from './receiver.js';

/** Saves the transform, styles, attributes and shaders. A push that is never popped ends with its group or its pass. */
export class Push extends SharedObject {
  /** @internal */
  static readonly className = 'Push';

  /** Saves the state in immediate mode. */
  static submit(view: SubmitTarget): void {
    receiverOf('Push', view).push();
  }

  override get role(): Role {
    return 'operator';
  }

  /** @internal */
  copy(): SharedObject {
    return new Push();
  }

  /** @internal */
  override submitTo(receiver: Receiver): void {
    receiver.push();
  }
}

/** Restores what the latest {@link Push} saved. */
export class Pop extends SharedObject {
  /** @internal */
  static readonly className = 'Pop';

  /** Restores the state in immediate mode. */
  static submit(view: SubmitTarget): void {
    receiverOf('Pop', view).pop();
  }

  override get role(): Role {
    return 'operator';
  }

  /** @internal */
  copy(): SharedObject {
    return new Pop();
  }

  /** @internal */
  override submitTo(receiver: Receiver): void {
    receiver.pop();
  }
}

/** Makes the current transform the identity, so that what follows is in world coordinates. */
export class ResetTransform extends SharedObject {
  /** @internal */
  static readonly className = 'ResetTransform';

  /** Resets the transform in immediate mode. */
  static submit(view: SubmitTarget): void {
    receiverOf('ResetTransform', view).resetTransform();
  }

  override get role(): Role {
    return 'transform';
  }

  /** @internal */
  copy(): SharedObject {
    return new ResetTransform();
  }

  /** @internal */
  override submitTo(receiver: Receiver): void {
    receiver.resetTransform();
  }
}
