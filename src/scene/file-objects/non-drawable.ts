import { checkInstance, SharedObject, type CopyOf, type Role } from '../object.js';
import type { LeafType } from '../leaf-type.js';

/**
 * A wrapper that lets a display group hold an object that cannot be submitted, such as a camera or a light. It has no
 * effect on drawing, and only the wrapped object is written to a file.
 *
 * @category Objects from files
 */
export class NonDrawable extends SharedObject {
  /** The wrapped object. */
  readonly object: SharedObject;

  /** Wraps an object, which is shared and not copied. */
  constructor(object: SharedObject) {
    super();
    this.object = checkInstance('NonDrawable', 'object', object, SharedObject, 'an object of this library');
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'NonDrawable';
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
