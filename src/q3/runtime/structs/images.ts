/** Converts pixmaps and bitmaps to and from their C structs. */
import { show } from '../../../base/check.js';
import { decodePixmap } from '../../../scene/images/image.js';
import {
  PIXEL_LAYOUTS,
  type Bitmap,
  type BitmapData,
  type Endian,
  type PixelType,
  type Pixmap,
  type PixmapData,
} from '../../../scene/images/pixmap.js';
import { kQ3EndianBig, kQ3ErrorUnsupportedPixelDepth } from '../../constants/index.js';
import { checkHandle } from '../arguments/handles.js';
import { checkStruct, parseEnum } from '../arguments/inputs.js';
import { failCall } from '../errors/failure.js';
import { MemoryStorage } from '../objects/memory-storage.js';
import type { TQ3Bitmap, TQ3Pixmap, TQ3StoragePixmap } from '../../types/index.js';

export const ENDIANS: readonly Endian[] = ['big', 'little'];
const PIXEL_TYPES: readonly PixelType[] = ['RGB32', 'ARGB32', 'RGB16', 'ARGB16', 'RGB16_565', 'RGB24'];

/** The fields of a pixmap struct other than its bytes. */
type PixmapFormat = Omit<TQ3Pixmap, 'image'>;

/** Converts a pixmap's format, and combines it with `image`, which is not copied. */
export function parsePixmap(
  format: Omit<PixmapFormat, 'pixelSize' | 'bitOrder'> & { pixelSize?: number },
  image: PixmapData['image'],
): PixmapData {
  const { width, height, rowBytes, pixelSize } = format;
  const pixelType = parseEnum(PIXEL_TYPES, format.pixelType, 'pixelType');
  const bits = 8 * PIXEL_LAYOUTS[pixelType].bytes;
  if (pixelSize && pixelSize !== bits) {
    failCall(
      kQ3ErrorUnsupportedPixelDepth,
      `pixelSize = ${show(pixelSize)}; a pixel of type ${pixelType} has ${bits} bits`,
    );
  }
  return {
    image,
    width,
    height,
    rowBytes,
    pixelType,
    byteOrder: parseEnum(ENDIANS, format.byteOrder ?? kQ3EndianBig, 'byteOrder'),
  };
}

/** Converts an `RGBA32` pixmap, a pixel type that Apple lacks, to `ARGB32`. Any other pixmap is returned as it is. */
export function toAppleFormat(pixmap: Pixmap): Pixmap {
  if (pixmap.pixelType !== 'RGBA32') return pixmap;
  const { rgba, width, height } = decodePixmap(pixmap);
  // The alpha byte moves from the end of each pixel to its start.
  const image = rgba.map((_, i) => rgba[i % 4 === 0 ? i + 3 : i - 1]);
  return { image, width, height, rowBytes: 4 * width, pixelType: 'ARGB32', byteOrder: 'big' };
}

/** Returns the C format fields of a pixmap that has one of Apple's pixel types. */
export function pixmapFormat({ width, height, rowBytes, pixelType, byteOrder }: Pixmap): PixmapFormat {
  const order = ENDIANS.indexOf(byteOrder);
  return {
    width,
    height,
    rowBytes,
    pixelSize: 8 * PIXEL_LAYOUTS[pixelType].bytes,
    pixelType: PIXEL_TYPES.indexOf(pixelType),
    bitOrder: order,
    byteOrder: order,
  };
}

export function parseBitmap(bitmap: TQ3Bitmap): BitmapData {
  const { image, width, height, rowBytes, bitOrder = kQ3EndianBig } = checkStruct(bitmap, 'the bitmap');
  return { image, width, height, rowBytes, bitOrder: parseEnum(ENDIANS, bitOrder, 'bitOrder') };
}

/** Copies a bitmap into a new struct. `null` becomes a zeroed struct. */
export function bitmapStruct(bitmap: Bitmap | null): TQ3Bitmap {
  if (!bitmap) return { image: new Uint8Array(0), width: 0, height: 0, rowBytes: 0, bitOrder: kQ3EndianBig };
  return { ...bitmap, image: bitmap.image.slice(), bitOrder: ENDIANS.indexOf(bitmap.bitOrder) };
}

export function parseStoragePixmap(pixmap: TQ3StoragePixmap): PixmapData {
  return parsePixmap(pixmap, checkHandle(checkStruct(pixmap, 'the pixmap').image, MemoryStorage).bytes);
}
