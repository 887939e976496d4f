import { checkInteger, checkObject, checkString } from '../../base/check.js';
import type { SharedObject } from '../object.js';
import { UnknownObject } from './unknown-object.js';
import type { LeafType } from '../leaf-type.js';

/** Stands for an object in another file, which has not been opened. */
export class ExternalReference extends UnknownObject {
  /** The other file, as the file that refers to it spells its path. Do not trust it. */
  readonly path: string;
  /** The object's number in that file's table of contents. */
  readonly referenceID: number;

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
