/** The single image format that renderers use, and the decoders from QuickDraw 3D's formats into it. */
import { PIXEL_LAYOUTS, type Bitmap, type Pixmap } from './pixmap.js';

/** An image as premultiplied RGBA bytes, top row first, with no padding. It is immutable, so it can be a cache key. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
  /** `opaque` if every alpha is 255, `cutout` if every alpha is 0 or 255, and otherwise `blended`. */
  readonly alpha: 'opaque' | 'cutout' | 'blended';
}

/** Decodes a pixmap of any pixel type. A premultiplied colour that exceeds its alpha is clamped to it. */
export function decodePixmap({ width, height, rowBytes, image, pixelType, byteOrder }: Pixmap): Image {
  const { bytes, shifts, bits } = PIXEL_LAYOUTS[pixelType];
  const masks = bits.map((count) => (1 << count) - 1);
  const [highByte, byteStep] = byteOrder === 'big' ? [0, 1] : [bytes - 1, -1];
  const hasStraightAlpha = pixelType === 'RGBA32';
  const rgba = new Uint8Array(4 * width * height);
  let alpha: Image['alpha'] = 'opaque';
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = y * rowBytes + highByte; x < width; x++, from += bytes, to += 4) {
      let pixel = 0;
      for (let k = 0; k < bytes; k++) pixel = (pixel << 8) | image[from + k * byteStep];
      const a = masks.length > 3 ? (((pixel >>> shifts[3]) & masks[3]) * 255) / masks[3] : 255;
      for (let c = 0; c < 3; c++) {
        const value = ((pixel >>> shifts[c]) & masks[c]) / masks[c];
        rgba[to + c] = (hasStraightAlpha ? value * a : Math.min(value * 255, a)) + 0.5;
      }
      rgba[to + 3] = a;
      if (a < 255 && alpha !== 'blended') alpha = a === 0 ? 'cutout' : 'blended';
    }
  }
  return { width, height, rgba, alpha };
}

/** Decodes a bitmap into opaque white for the 1 bits and transparent black for the 0 bits. */
export function decodeBitmap({ width, height, rowBytes, image, bitOrder }: Bitmap): Image {
  const pixels = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const shift = bitOrder === 'big' ? 7 - (x & 7) : x & 7;
      if ((image[y * rowBytes + (x >> 3)] >> shift) & 1) pixels[y * width + x] = 0xffffffff;
    }
  }
  return { width, height, rgba: new Uint8Array(pixels.buffer), alpha: 'cutout' };
}
