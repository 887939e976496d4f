/** Groups that are not scene content: of lights, and of strings. */
import { checkString } from '../../base/check.js';
import { DataObject } from '../data-object.js';
import { Group } from './group.js';
import { Light } from '../shading/lights.js';
import type { SharedObject } from '../object.js';
import type { LeafType } from '../leaf-type.js';

/** The lights of a view. */
export class LightGroup extends Group {
  /** @internal */
  override get leafType(): LeafType {
    return 'LightGroup';
  }

  /** @internal */
  protected override refusal(object: SharedObject): string | null {
    return object instanceof Light ? null : 'lights';
  }
}

/** A piece of text, as an object that a group or a file can hold. */
export class CString extends DataObject<string> {
  constructor(text: string) {
    super((given) => checkString('CString', 'text', given), text);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'CString';
  }
}

/** Notes about a model, such as its author, as {@link CString}s. */
export class InfoGroup extends Group {
  /** @internal */
  override get leafType(): LeafType {
    return 'InfoGroup';
  }

  /** @internal */
  protected override refusal(object: SharedObject): string | null {
    return object instanceof CString ? null : 'strings';
  }
}
