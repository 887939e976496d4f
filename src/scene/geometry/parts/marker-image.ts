/** What the two kinds of marker share. */
import { checkInteger } from '../../../base/check.js';
import type { Point3D } from '../../../base/types.js';
import type { Image } from '../../images/image.js';
import type { Bitmap, Pixmap } from '../../images/pixmap.js';
import type { GeometryData, Tessellation } from '../geometry.js';
import { Primitive } from '../primitive.js';
import { checkFields, parsePosition } from './fields.js';

/** Where a marker's image goes. */
export interface MarkerPlace {
  position: Point3D;
  /** Whole pixels from the position's place in the window to the image's left side. The default is 0. */
  xOffset: number;
  /** The same, downward, to the image's top. */
  yOffset: number;
}

/** Pixels added to a marker's place, so that rounding cannot move one that falls exactly between two pixels. */
export const MARKER_EPSILON = 1 / 64;

/** Validates the fields other than `imageField`. */
export function parsePlace(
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

/** The last few small images. Markers that look alike, as in a scatter plot, share one, and so share a texture. */
const recent: { source: Bitmap | Pixmap; image: Image }[] = [];
const RECENT_IMAGES = 16;
const RECENT_BYTES = 2 ** 16;

function areAlike<Source extends Bitmap | Pixmap>(a: Source, b: Source): boolean {
  for (const key in a) if (key !== 'image' && a[key] !== b[key]) return false;
  return a.image.length === b.image.length && a.image.every((byte, i) => byte === b.image[i]);
}

/** The one primitive of a marker. */
export function markerOf<Source extends Bitmap | Pixmap>(
  { position, xOffset, yOffset }: MarkerPlace,
  source: Source,
  decode: (source: Source) => Image,
  isTinted: boolean,
): Tessellation {
  let image = recent.find((entry) => areAlike(entry.source, source))?.image;
  if (image === undefined) {
    image = decode(source);
    const isSmall = Math.max(image.rgba.length, source.image.length) <= RECENT_BYTES;
    if (isSmall && recent.unshift({ source, image }) > RECENT_IMAGES) recent.pop();
  }
  const positions = Float64Array.of(position.x, position.y, position.z);
  const marker = { image, xOffset, yOffset, isTinted };
  return { primitives: [new Primitive({ topology: 'points', positions, indices: Uint32Array.of(0), marker })] };
}
