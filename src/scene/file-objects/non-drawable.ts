import { checkInstance, SharedObject, type CopyOf, type Role } from '../object.js';

/**
 * Holds the place of an object that cannot be submitted, such as a camera or a light, among objects that can. It has
 * no effect on drawing, and a file has just its `object`.
 */
export class NonDrawable extends SharedObject {
  /** @internal */
  static readonly className = 'NonDrawable';
  readonly object: SharedObject;

  constructor(object: SharedObject) {
    super();
    this.object = checkInstance('NonDrawable', 'object', object, SharedObject, 'an object of this library');
  }

  override get role(): Role {
    return 'unknown';
  }

  /** @internal */
  override references(): readonly SharedObject[] {
    return [this.object];
  }

  /** @internal */
  copy(copyOf: CopyOf): SharedObject {
    return new NonDrawable(copyOf(this.object));
  }

  /** @internal */
  override submitTo(): void {}
}
