/** The validation and tessellation that `Marker` and `PixmapMarker` share. */
import { checkInteger } from '../../../base/check.js';
import type { Point3D } from '../../../base/types.js';
import type { Image } from '../../images/image.js';
import type { Bitmap, Pixmap } from '../../images/pixmap.js';
import type { GeometryData, Tessellation } from '../geometry.js';
import { Primitive } from '../primitive.js';
import { checkFields, parsePosition } from './fields.js';

/**
 * The placement of a marker's image.
 *
 * @category Points, lines and markers
 */
export interface MarkerPlace {
  /** The point that the image is anchored to. The default is the origin. */
  position: Point3D;
  /** The offset from the anchor's window position to the left side of the image, in whole pixels. The default is 0. */
  xOffset: number;
  /** The offset from the anchor's window position down to the top of the image, in whole pixels. The default is 0. */
  yOffset: number;
}

/**
 * A rounding allowance, in pixels, that is added to a marker's window position before it is rounded down. Without it,
 * an anchor exactly on a pixel boundary could land on either side, and differently in each renderer.
 */
export const MARKER_EPSILON = 1 / 64;

/** Validates the placement fields of a marker's data. `imageField` names the one other field that is allowed. */
export function parsePlacement(
  subject: string,
  data: Partial<MarkerPlace> & GeometryData,
  imageField: string,
): MarkerPlace {
  checkFields(subject, 'data', data, ['position', 'xOffset', 'yOffset', imageField]);
  return {
    position: parsePosition(subject, 'position', data.position),
    xOffset: checkInteger(subject, 'xOffset', data.xOffset ?? 0, -(2 ** 31), 2 ** 31 - 1),
    yOffset: checkInteger(subject, 'yOffset', data.yOffset ?? 0, -(2 ** 31), 2 ** 31 - 1),
  };
}

/** Recently decoded images, newest first. Identical markers, as in a scatter plot, share one image and one texture. */
const recentImages: { source: Bitmap | Pixmap; image: Image }[] = [];
/** The number of images that are kept. More lets more kinds of marker share textures, but lengthens each search. */
const MAX_RECENT_IMAGES = 16;
/** The size in bytes of the largest image that is kept. It bounds the memory held and the cost of a comparison. */
const MAX_RECENT_BYTES = 2 ** 16;

function areEqual<Source extends Bitmap | Pixmap>(a: Source, b: Source): boolean {
  for (const key in a) if (key !== 'image' && a[key] !== b[key]) return false;
  return a.image.length === b.image.length && a.image.every((byte, i) => byte === b.image[i]);
}

/** Tessellates a marker into a single point that carries its decoded image. */
export function tessellateMarker<Source extends Bitmap | Pixmap>(
  { position, xOffset, yOffset }: MarkerPlace,
  source: Source,
  decode: (source: Source) => Image,
  isTinted: boolean,
): Tessellation {
  let image = recentImages.find((entry) => areEqual(entry.source, source))?.image;
  if (image === undefined) {
    image = decode(source);
    const isSmall = Math.max(image.rgba.length, source.image.length) <= MAX_RECENT_BYTES;
    if (isSmall) recentImages.unshift({ source, image });
    if (recentImages.length > MAX_RECENT_IMAGES) recentImages.pop();
  }
  const positions = Float64Array.of(position.x, position.y, position.z);
  const marker = { image, xOffset, yOffset, isTinted };
  return { primitives: [new Primitive({ topology: 'points', positions, indices: Uint32Array.of(0), marker })] };
}
