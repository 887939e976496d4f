/** The groups that cannot be drawn, which hold lights or strings. */
import { checkString } from '../../base/check.js';
import { DataObject } from '../data-object.js';
import { Group } from './group.js';
import { Light } from '../shading/lights.js';
import type { SharedObject } from '../object.js';
import type { LeafType } from '../leaf-type.js';

/**
 * A group that holds only lights. Assign one to `view.lights`.
 *
 * @example
 * view.lights = new LightGroup([new AmbientLight({ brightness: 0.2 }), new DirectionalLight({ direction })]);
 * @category Lights
 */
export class LightGroup extends Group {
  /** @internal */
  override get leafType(): LeafType {
    return 'LightGroup';
  }

  /** @internal */
  protected override unmetRequirement(object: SharedObject): string | null {
    return object instanceof Light ? null : 'lights';
  }
}

/**
 * A string as an object, so that a group or a file can hold it.
 *
 * @category Objects and groups
 */
export class CString extends DataObject<string> {
  /** Creates an object that holds `text`. `getData` returns the text, and `setData` replaces it. */
  constructor(text: string) {
    super((given) => checkString('CString', 'text', given), text);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'CString';
  }
}

/**
 * A group that holds only {@link CString}s, which describe a model: its author, for example.
 *
 * @category Objects and groups
 */
export class InfoGroup extends Group {
  /** @internal */
  override get leafType(): LeafType {
    return 'InfoGroup';
  }

  /** @internal */
  protected override unmetRequirement(object: SharedObject): string | null {
    return object instanceof CString ? null : 'strings';
  }
}
