/** The layouts of images, which textures, markers and masks share. */
import { decodePixmap } from '../../../scene/images/image.js';
import { PIXEL_LAYOUTS, type Bitmap, type Pixmap, type PixelType } from '../../../scene/images/pixmap.js';
import type { Fields } from '../fields.js';
import { reject } from '../read/report.js';
import { ENDIAN } from './structure.js';

const PIXEL_WORDS = { RGB32: 0, ARGB32: 1, RGB16: 2, ARGB16: 3, RGB16_565: 4, RGB24: 5 };
const PIXEL_TYPES = /* @__PURE__ */ Object.keys(PIXEL_WORDS) as PixelType[];

type ImageSize = Pick<Bitmap, 'width' | 'height' | 'rowBytes'>;

export function imageSize(io: Fields, data?: ImageSize): ImageSize {
  return { width: io.uint(data?.width), height: io.uint(data?.height), rowBytes: io.uint(data?.rowBytes) };
}

/** The type of pixel and the byte order. Early writers numbered the types otherwise, so `bits` decides if it is known. */
export function pixelFormat(io: Fields, data?: Pixmap, bits = 0): Pick<Pixmap, 'pixelType' | 'byteOrder'> {
  const number = io.word(PIXEL_WORDS, data && PIXEL_TYPES.indexOf(data.pixelType));
  const fits = (type?: PixelType): boolean => type !== undefined && 8 * PIXEL_LAYOUTS[type].bytes === bits;
  const stated: PixelType | undefined = PIXEL_TYPES[number];
  const pixelType = fits(stated) || bits === 0 ? stated : PIXEL_TYPES.find(fits);
  if (!pixelType) reject(bits ? `pixels of ${bits} bits are not supported` : `${number} is not a type of pixel`);
  // The order of bits has no effect on whole pixels.
  io.choice(ENDIAN, data?.byteOrder);
  return { pixelType, byteOrder: io.choice(ENDIAN, data?.byteOrder) };
}

export function pixmapFields(io: Fields, data?: Pixmap): Pixmap {
  const size = imageSize(io, data);
  const format = pixelFormat(io, data, io.uint(data && 8 * PIXEL_LAYOUTS[data.pixelType].bytes));
  return { ...size, ...format, image: io.raw(size.rowBytes * size.height, data?.image) };
}

/** Some writers leave out the order of the bits. */
export function bitmapFields(io: Fields, data?: Bitmap): Bitmap {
  const size = imageSize(io, data);
  const length = size.rowBytes * size.height;
  const bitOrder = io.hasFieldBefore(length) ? io.choice(ENDIAN, data?.bitOrder) : 'big';
  return { ...size, bitOrder, image: io.raw(length, data?.image) };
}

/** A pixmap that looks the same, in a type that the format has. */
export function storablePixmap(pixmap: Pixmap): Pixmap {
  if (pixmap.pixelType !== 'RGBA32') return pixmap;
  const { width, height, rgba, alpha } = decodePixmap(pixmap);
  const image = new Uint8Array(rgba.length);
  image.set(rgba.subarray(0, -1), 1);
  for (let i = 0; i < image.length; i += 4) image[i] = rgba[i + 3];
  const pixelType = alpha === 'opaque' ? 'RGB32' : 'ARGB32';
  return { width, height, rowBytes: 4 * width, pixelType, byteOrder: 'big', image };
}
