/** The pixmap and bitmap formats of QuickDraw 3D, and their validation. */
import { checkChoice, checkInteger, checkObject, show } from '../../base/check.js';
import { checkExtraFields } from '../../base/extra-fields.js';
import { fail } from '../../base/errors.js';

/**
 * The layout of a pixel. A pixel is one integer, whose channels run from the high bits to the low in the order of the
 * name. The colours of `ARGB32` and `ARGB16` are premultiplied by alpha. Those of `RGBA32`, the layout of `ImageData`,
 * are not.
 *
 * @category Attributes and textures
 */
export type PixelType = 'RGB32' | 'ARGB32' | 'RGB16' | 'ARGB16' | 'RGB16_565' | 'RGB24' | 'RGBA32';

/**
 * Whether the most significant byte or bit comes first (`big`) or last (`little`).
 *
 * @category Attributes and textures
 */
export type Endian = 'big' | 'little';

/**
 * A colour image, top row first.
 *
 * @category Attributes and textures
 */
export interface PixmapData {
  /** The width in pixels. */
  width: number;
  /** The height in pixels. */
  height: number;
  /** The bytes of the pixels, row by row. */
  image: Uint8Array | Uint8ClampedArray;
  /** The layout of a pixel. The default is `RGBA32`. */
  pixelType?: PixelType;
  /** The order of the bytes within a pixel. The default is `big`. */
  byteOrder?: Endian;
  /** The stride from one row to the next, in bytes. By default the rows have no padding. */
  rowBytes?: number;
}

/**
 * A pixmap with its defaults filled in.
 *
 * @category Attributes and textures
 */
export interface Pixmap extends Required<PixmapData> {
  /** The bytes of the pixels, row by row. */
  image: Uint8Array;
}

/**
 * An image of one bit for each pixel, top row first.
 *
 * @category Attributes and textures
 */
export interface BitmapData {
  /** The width in pixels. */
  width: number;
  /** The height in pixels. */
  height: number;
  /** The bits of the pixels, row by row. */
  image: Uint8Array;
  /** The order of the pixels within a byte. With `big`, the default, the leftmost pixel is the top bit. */
  bitOrder?: Endian;
  /** The stride from one row to the next, in bytes. By default each row is padded to a whole byte. */
  rowBytes?: number;
}

/**
 * A bitmap with its defaults filled in.
 *
 * @category Attributes and textures
 */
export type Bitmap = Required<BitmapData>;

/** The limit on the width and the height of an image, in pixels. */
export const MAX_IMAGE_SIDE = 32768;
/** The limit on the number of pixels in an image. At this size the decoded image takes 1 GiB. */
export const MAX_IMAGE_PIXELS = 2 ** 28;

/** The size of a pixel in bytes, and the shift and bit count of its red, green, blue and optional alpha channels. */
export interface PixelLayout {
  readonly bytes: number;
  readonly shifts: readonly number[];
  readonly bits: readonly number[];
}

export const PIXEL_LAYOUTS: Readonly<Record<PixelType, PixelLayout>> = {
  RGB32: { bytes: 4, shifts: [16, 8, 0], bits: [8, 8, 8] },
  ARGB32: { bytes: 4, shifts: [16, 8, 0, 24], bits: [8, 8, 8, 8] },
  RGB16: { bytes: 2, shifts: [10, 5, 0], bits: [5, 5, 5] },
  ARGB16: { bytes: 2, shifts: [10, 5, 0, 15], bits: [5, 5, 5, 1] },
  RGB16_565: { bytes: 2, shifts: [11, 5, 0], bits: [5, 6, 5] },
  RGB24: { bytes: 3, shifts: [16, 8, 0], bits: [8, 8, 8] },
  RGBA32: { bytes: 4, shifts: [24, 16, 8, 0], bits: [8, 8, 8, 8] },
};

const ENDIANS: readonly Endian[] = ['big', 'little'];

/** Checks that an image's width and height are within the limits. */
export function checkPixmapSize(subject: string, field: string, width: number, height: number): void {
  checkInteger(subject, `${field}.width`, width, 1, MAX_IMAGE_SIDE);
  checkInteger(subject, `${field}.height`, height, 1, MAX_IMAGE_SIDE);
  if (width * height > MAX_IMAGE_PIXELS) {
    fail('limit-exceeded', subject, `${field} has ${width} × ${height} pixels; the limit is ${MAX_IMAGE_PIXELS}`);
  }
}

/** Validates an image's dimensions against the length of its bytes. The returned `image` is a view, not a copy. */
function checkRows(subject: string, field: string, data: PixmapData, bitsPerPixel: number): Omit<Bitmap, 'bitOrder'> {
  const { width, height } = data;
  checkPixmapSize(subject, field, width, height);
  const unpaddedRowBytes = Math.ceil((width * bitsPerPixel) / 8);
  const rowBytes = checkInteger(subject, `${field}.rowBytes`, data.rowBytes ?? unpaddedRowBytes, unpaddedRowBytes);
  const { image } = data;
  if (!ArrayBuffer.isView(image) || image.BYTES_PER_ELEMENT !== 1) {
    fail('invalid-value', subject, `${field}.image is ${show(image)}; it must be a Uint8Array`);
  }
  const needed = rowBytes * (height - 1) + unpaddedRowBytes;
  if (image.length < needed) {
    fail('invalid-count', subject, `${field}.image has ${image.length} bytes; ${height} rows need ${needed}`);
  }
  return {
    width,
    height,
    rowBytes,
    image: new Uint8Array(image.buffer, image.byteOffset, Math.min(image.length, rowBytes * height)),
  };
}

/** Validates a pixmap without copying its bytes. */
export function checkPixmap(subject: string, field: string, data: PixmapData): Pixmap {
  const types = Object.keys(PIXEL_LAYOUTS) as PixelType[];
  checkObject(subject, field, data);
  const pixelType = checkChoice(subject, `${field}.pixelType`, data.pixelType ?? 'RGBA32', types);
  const byteOrder = checkChoice(subject, `${field}.byteOrder`, data.byteOrder ?? 'big', ENDIANS);
  return { ...checkRows(subject, field, data, 8 * PIXEL_LAYOUTS[pixelType].bytes), pixelType, byteOrder };
}

/** Validates and copies a pixmap. */
export function copyPixmap(subject: string, field: string, data: PixmapData): Pixmap {
  const pixmap = checkPixmap(subject, field, data);
  checkExtraFields(subject, field, data, { known: Object.keys(pixmap) });
  return { ...pixmap, image: pixmap.image.slice() };
}

/** Validates and copies a bitmap. */
export function copyBitmap(subject: string, field: string, data: BitmapData): Bitmap {
  const rows = checkRows(subject, field, checkObject(subject, field, data), 1);
  const bitOrder = checkChoice(subject, `${field}.bitOrder`, data.bitOrder ?? 'big', ENDIANS);
  checkExtraFields(subject, field, data, { known: [...Object.keys(rows), 'bitOrder'] });
  return { ...rows, image: rows.image.slice(), bitOrder };
}
