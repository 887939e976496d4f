/** The one image format that renderers see, and decoding into it. */
import { PIXEL_LAYOUTS, type Bitmap, type Pixmap } from './pixmap.js';

/** Premultiplied RGBA bytes, top row first, with no padding. It never changes, so its identity is a cache key. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
  /** Whether every alpha is 255, every alpha is 0 or 255, or some lie between. */
  readonly alpha: 'opaque' | 'cutout' | 'blended';
}

export function decodePixmap({ width, height, rowBytes, image, pixelType, byteOrder }: Pixmap): Image {
  const { bytes, shifts, bits } = PIXEL_LAYOUTS[pixelType];
  const masks = bits.map((count) => (1 << count) - 1);
  const [first, step] = byteOrder === 'big' ? [0, 1] : [bytes - 1, -1];
  const isStraight = pixelType === 'RGBA32';
  const rgba = new Uint8Array(4 * width * height);
  let alpha: Image['alpha'] = 'opaque';
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = y * rowBytes + first; x < width; x++, from += bytes, to += 4) {
      let pixel = 0;
      for (let k = 0; k < bytes; k++) pixel = (pixel << 8) | image[from + k * step];
      const a = masks.length > 3 ? (((pixel >>> shifts[3]) & masks[3]) * 255) / masks[3] : 255;
      for (let c = 0; c < 3; c++) {
        const value = ((pixel >>> shifts[c]) & masks[c]) / masks[c];
        rgba[to + c] = (isStraight ? value * a : Math.min(value * 255, a)) + 0.5;
      }
      rgba[to + 3] = a;
      if (a < 255 && alpha !== 'blended') alpha = a === 0 ? 'cutout' : 'blended';
    }
  }
  return { width, height, rgba, alpha };
}

/** Opaque white where a bit is 1, and clear where it is 0. */
export function decodeBitmap({ width, height, rowBytes, image, bitOrder }: Bitmap): Image {
  const pixels = new Uint32Array(width * height);
  const flip = bitOrder === 'big' ? 7 : 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) pixels[y * width + x] = -((image[y * rowBytes + (x >> 3)] >> ((x & 7) ^ flip)) & 1);
  }
  return { width, height, rgba: new Uint8Array(pixels.buffer), alpha: 'cutout' };
}
