import { checkChoice, checkColorARGB, checkInteger, checkObject } from '../../base/check.js';
import type { ColorARGB } from '../../base/types.js';
import { toAttributeSet, type AttributeSet } from '../shading/attributes.js';
import { Camera, type AnyCamera } from '../cameras.js';
import { DataObject } from '../data-object.js';
import { LightGroup } from '../groups/list-groups.js';
import { checkInstance, type Role } from '../object.js';
import { copyBitmap, MAX_IMAGE_SIDE, type BitmapData } from '../images/pixmap.js';
import type { LeafType } from '../leaf-type.js';

/**
 * The viewing settings that a file suggests. Each is `null` if the file does not give it.
 *
 * @category Objects from files
 */
export interface ViewHintsData {
  /** The type of renderer. */
  renderer: 'interactive' | 'wireframe' | 'generic' | null;
  /** The camera to view the model through. */
  camera: AnyCamera | null;
  /** The lights to view the model under. */
  lights: LightGroup | null;
  /** The view's default attributes. */
  attributes: AttributeSet | null;
  /** The size of the image in pixels. */
  dimensions: {
    /** The width in pixels. */
    width: number;
    /** The height in pixels. */
    height: number;
  } | null;
  /** A bitmap of the pixels that may be drawn. */
  mask: BitmapData | null;
  /** The background colour. */
  clearColor: ColorARGB | null;
}

const NAME = 'ViewHints';

function parseHints(data: Partial<ViewHintsData>): ViewHintsData {
  const { renderer, camera, lights, attributes, dimensions, mask, clearColor } = checkObject(NAME, 'data', data);
  if (camera != null) checkInstance(NAME, 'camera', camera, Camera, 'a camera');
  const parseDimension = (key: 'width' | 'height'): number =>
    checkInteger(NAME, `dimensions.${key}`, dimensions?.[key], 1, MAX_IMAGE_SIDE);
  return {
    renderer: checkChoice(NAME, 'renderer', renderer ?? null, ['interactive', 'wireframe', 'generic', null] as const),
    camera: camera ?? null,
    lights: lights == null ? null : checkInstance(NAME, 'lights', lights, LightGroup, 'a LightGroup'),
    attributes: toAttributeSet(NAME, attributes),
    dimensions: dimensions == null ? null : { width: parseDimension('width'), height: parseDimension('height') },
    mask: mask == null ? null : copyBitmap(NAME, 'mask', mask),
    clearColor: clearColor == null ? null : checkColorARGB(NAME, 'clearColor', clearColor),
  };
}

/**
 * The camera, lights and image settings that are saved with a model. Submitting them has no effect: a program applies
 * the hints that it wants.
 *
 * @example
 * const { camera } = hints.getData();
 * if (camera) view.camera = camera;
 * @category Objects from files
 */
export class ViewHints extends DataObject<ViewHintsData, Partial<ViewHintsData>> {
  /** Creates hints. Those that are left out are `null`. */
  constructor(data: Partial<ViewHintsData> = {}) {
    super(parseHints, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'ViewHints';
  }

  override get role(): Role {
    return 'unknown';
  }

  /** @internal */
  override submitTo(): void {}
}
