/** Objects from a file that the library does not interpret. It keeps them so that it can write them back. */
import { checkChoice, checkInteger, checkList, checkObject, checkString } from '../../base/check.js';
import { checkInstance, SharedObject, type CopyOf, type Role } from '../object.js';
import type { Endian } from '../images/pixmap.js';
import type { LeafType } from '../leaf-type.js';

/**
 * The base class of uninterpreted objects. They are immutable, and submitting one has no effect.
 *
 * @category Objects from files
 */
export abstract class UnknownObject extends SharedObject {
  /** The objects that followed this one in its 3DMF container. */
  readonly subObjects: readonly SharedObject[];

  /** @internal */
  constructor(subObjects: readonly SharedObject[]) {
    super();
    const { name } = this.constructor;
    this.subObjects = Array.from(checkList(name, 'subObjects', subObjects), (object) =>
      checkInstance(name, 'a sub-object', object, SharedObject, 'an object of this library'),
    );
  }

  override get role(): Role {
    return 'unknown';
  }

  /** @internal */
  override references(): readonly SharedObject[] {
    return this.subObjects;
  }

  /** @internal */
  override submitTo(): void {}
}

/**
 * An object of an unknown class, from a text file.
 *
 * @category Objects from files
 */
export class UnknownText extends UnknownObject {
  /** The name of the object's class in the file. */
  readonly label: string;
  /** The text between the object's parentheses. */
  readonly contents: string;

  /** Creates an object from its class name, its text, and the objects that follow it in its container. */
  constructor(data: { label: string; contents: string }, subObjects: readonly SharedObject[] = []) {
    super(subObjects);
    this.label = checkString('UnknownText', 'label', checkObject('UnknownText', 'data', data).label);
    this.contents = checkString('UnknownText', 'contents', data.contents);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'UnknownText';
  }

  /** @internal */
  copy(copyOf: CopyOf): SharedObject {
    return new UnknownText(this, this.subObjects.map(copyOf));
  }
}

/**
 * The data that defines an {@link UnknownBinary}.
 *
 * @category Objects from files
 */
export interface UnknownBinaryData {
  /** The type tag as a signed 32-bit integer: four characters, or a negative number for a custom class. */
  type: number;
  /** The name of a custom class, if the file gave one. */
  label: string | null;
  /** The byte order of the file that the contents came from. */
  byteOrder: Endian;
  /** The object's bytes, without its tag and size. */
  contents: Uint8Array;
}

/**
 * An object of an unknown class, from a binary file.
 *
 * @category Objects from files
 */
export class UnknownBinary extends UnknownObject implements Readonly<UnknownBinaryData> {
  readonly type: number;
  readonly label: string | null;
  readonly byteOrder: Endian;
  readonly contents: Uint8Array;

  /** Creates an object from its tag and bytes, and the objects that follow it in its container. */
  constructor(data: UnknownBinaryData, subObjects: readonly SharedObject[] = []) {
    super(subObjects);
    const name = 'UnknownBinary';
    this.type = checkInteger(name, 'type', checkObject(name, 'data', data).type, -(2 ** 31), 2 ** 31 - 1);
    this.label = data.label === null ? null : checkString(name, 'label', data.label);
    this.byteOrder = checkChoice(name, 'byteOrder', data.byteOrder, ['big', 'little'] as const);
    this.contents = new Uint8Array(checkList(name, 'contents', data.contents));
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'UnknownBinary';
  }

  /** @internal */
  copy(copyOf: CopyOf): SharedObject {
    return new UnknownBinary(this, this.subObjects.map(copyOf));
  }
}

/**
 * An object that the library can parse but does not use, such as Quesa's `DepthRangeStyle`. Its layout is known, so it
 * can be written as text or as binary.
 *
 * @category Objects from files
 */
export class StoredObject extends UnknownObject {
  /** The name of the object's class in a text file. */
  readonly label: string;
  /**
   * The values that the object's codec read.
   * @internal
   */
  readonly data: unknown;

  /** @internal */
  constructor(label: string, data: unknown, subObjects: readonly SharedObject[]) {
    super(subObjects);
    this.label = label;
    this.data = data;
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'StoredObject';
  }

  /** @internal */
  copy(copyOf: CopyOf): SharedObject {
    return new StoredObject(this.label, this.data, this.subObjects.map(copyOf));
  }
}
