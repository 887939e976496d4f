/** The layouts of images, which textures, markers and masks share. */
import { decodePixmap } from '../../../scene/images/image.js';
import { PIXEL_LAYOUTS, type Bitmap, type Pixmap, type PixelType } from '../../../scene/images/pixmap.js';
import type { Fields } from '../fields.js';
import { reject } from '../read/report.js';
import { ENDIAN } from './structure.js';

const PIXEL_KEYWORDS = { RGB32: 0, ARGB32: 1, RGB16: 2, ARGB16: 3, RGB16_565: 4, RGB24: 5 };
const PIXEL_TYPES = /* @__PURE__ */ Object.keys(PIXEL_KEYWORDS) as PixelType[];

type ImageSize = Pick<Bitmap, 'width' | 'height' | 'rowBytes'>;

export function imageSize(io: Fields, data?: ImageSize): ImageSize {
  return { width: io.uint(data?.width), height: io.uint(data?.height), rowBytes: io.uint(data?.rowBytes) };
}

/**
 * The pixel type and the byte order. Early writers numbered the types differently, so the pixel size in `bits` takes
 * precedence unless it is 0.
 */
export function pixelFormat(io: Fields, data?: Pixmap, bits = 0): Pick<Pixmap, 'pixelType' | 'byteOrder'> {
  const number = io.keyword(PIXEL_KEYWORDS, data && PIXEL_TYPES.indexOf(data.pixelType));
  const fits = (type?: PixelType): boolean => type !== undefined && 8 * PIXEL_LAYOUTS[type].bytes === bits;
  const stated: PixelType | undefined = PIXEL_TYPES[number];
  const pixelType = fits(stated) || bits === 0 ? stated : PIXEL_TYPES.find(fits);
  if (!pixelType) reject(bits ? `pixels of ${bits} bits are not supported` : `${number} is not a type of pixel`);
  // The bit order is skipped, since it has no effect on whole pixels.
  io.enumeration(ENDIAN, data?.byteOrder);
  return { pixelType, byteOrder: io.enumeration(ENDIAN, data?.byteOrder) };
}

export function pixmapFields(io: Fields, data?: Pixmap): Pixmap {
  const size = imageSize(io, data);
  const format = pixelFormat(io, data, io.uint(data && 8 * PIXEL_LAYOUTS[data.pixelType].bytes));
  return { ...size, ...format, image: io.raw(size.rowBytes * size.height, data?.image) };
}

/** A bitmap. Some writers omit its bit order. */
export function bitmapFields(io: Fields, data?: Bitmap): Bitmap {
  const size = imageSize(io, data);
  const length = size.rowBytes * size.height;
  const bitOrder = io.hasFieldBefore(length) ? io.enumeration(ENDIAN, data?.bitOrder) : 'big';
  return { ...size, bitOrder, image: io.raw(length, data?.image) };
}

/** Converts `RGBA32`, which the format lacks, to `ARGB32`, or to `RGB32` if it is opaque. */
export function storablePixmap(pixmap: Pixmap): Pixmap {
  if (pixmap.pixelType !== 'RGBA32') return pixmap;
  const { width, height, rgba, alpha } = decodePixmap(pixmap);
  const image = new Uint8Array(rgba.length);
  // Shifting by one byte puts red, green and blue in position, and the loop moves each alpha to the front.
  image.set(rgba.subarray(0, -1), 1);
  for (let i = 0; i < image.length; i += 4) image[i] = rgba[i + 3];
  const pixelType = alpha === 'opaque' ? 'RGB32' : 'ARGB32';
  return { width, height, rowBytes: 4 * width, pixelType, byteOrder: 'big', image };
}
