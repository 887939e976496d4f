import { checkInteger, checkObject, checkString } from '../../base/check.js';
import type { SharedObject } from '../object.js';
import { UnknownObject } from './unknown-object.js';
import type { LeafType } from '../leaf-type.js';

/**
 * A placeholder for an object in another file that has not been opened.
 *
 * @category Objects from files
 */
export class ExternalReference extends UnknownObject {
  /** The path of the other file, exactly as the referring file gives it. Treat it as untrusted input. */
  readonly path: string;
  /** The object's ID in the table of contents of the other file. */
  readonly referenceID: number;

  /** Creates a reference from the other file's path and the object's ID in it. The file is not opened. */
  constructor(data: { path: string; referenceID: number }) {
    super([]);
    const name = 'ExternalReference';
    this.path = checkString(name, 'path', checkObject(name, 'data', data).path);
    this.referenceID = checkInteger(name, 'referenceID', data.referenceID, 0, 0xffffffff);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'ExternalReference';
  }

  /** @internal */
  copy(): SharedObject {
    return new ExternalReference(this);
  }
}
