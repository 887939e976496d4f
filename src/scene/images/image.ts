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
export function decodePixmap(pixmap: Pixmap): Image {
  const { width, height, rowBytes, image, pixelType, byteOrder } = pixmap;
  const hasStraightAlpha = pixelType === 'RGBA32';
  const isInOrder = hasStraightAlpha && byteOrder === 'big' && rowBytes === 4 * width;
  const rgba = isInOrder ? image.slice(0, rowBytes * height) : unpack(pixmap);
  let alpha: Image['alpha'] = 'opaque';
  for (let at = 0; at < rgba.length; at += 4) {
    const a = rgba[at + 3];
    if (a === 255) continue;
    for (let k = at; k < at + 3; k++) rgba[k] = hasStraightAlpha ? (rgba[k] * a) / 255 + 0.5 : Math.min(rgba[k], a);
    if (alpha !== 'blended') alpha = a === 0 ? 'cutout' : 'blended';
  }
  return { width, height, rgba, alpha };
}

/** Returns the red, green, blue and alpha bytes of a pixmap's pixels. */
function unpack({ width, height, rowBytes, image, pixelType, byteOrder }: Pixmap): Uint8Array {
  const { bytes, shifts, bits } = PIXEL_LAYOUTS[pixelType];
  const [highByte, byteStep] = byteOrder === 'big' ? [0, 1] : [bytes - 1, -1];
  const [redShift, greenShift, blueShift, alphaShift = 0] = shifts;
  const [reds, greens, blues, alphas = Uint8Array.of(255)] = bits.map(byteValues);
  const rgba = new Uint8Array(4 * width * height);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = y * rowBytes + highByte; x < width; x++, from += bytes, to += 4) {
      let pixel = 0;
      for (let k = 0; k < bytes; k++) pixel = (pixel << 8) | image[from + k * byteStep];
      rgba[to] = reds[(pixel >> redShift) & (reds.length - 1)];
      rgba[to + 1] = greens[(pixel >> greenShift) & (greens.length - 1)];
      rgba[to + 2] = blues[(pixel >> blueShift) & (blues.length - 1)];
      rgba[to + 3] = alphas[(pixel >> alphaShift) & (alphas.length - 1)];
    }
  }
  return rgba;
}

/** Returns the byte that each value of a channel with so many bits stands for. */
function byteValues(bits: number): Uint8Array {
  return new Uint8Array(2 ** bits).map((_, value) => (255 * value) / (2 ** bits - 1) + 0.5);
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
