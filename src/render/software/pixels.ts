/** Reads and writes single pixels of any pixel type. Colours are premultiplied RGBA, from 0 to 255. */
import { PIXEL_LAYOUTS, type Bitmap, type Pixmap } from '../../scene/images/pixmap.js';

/** Reads the pixel at (x, y) into `out`. A pixel type without alpha is opaque. */
export function readPixel(pixmap: Pixmap, x: number, y: number, out: Float64Array): void {
  const { bytes, shifts, bits } = PIXEL_LAYOUTS[pixmap.pixelType];
  const offset = y * pixmap.rowBytes + x * bytes;
  let pixel = 0;
  for (let k = 0; k < bytes; k++) {
    pixel = (pixel << 8) | pixmap.image[offset + (pixmap.byteOrder === 'big' ? k : bytes - 1 - k)];
  }
  out[3] = 255;
  for (let k = 0; k < bits.length; k++) {
    const maxValue = (1 << bits[k]) - 1;
    out[k] = (((pixel >>> shifts[k]) & maxValue) * 255) / maxValue;
  }
  // RGBA32 is the only pixel type whose alpha is stored straight, rather than premultiplied.
  if (pixmap.pixelType === 'RGBA32') for (let k = 0; k < 3; k++) out[k] *= out[3] / 255;
}

/** Writes `color` to the pixel at (x, y). */
export function writePixel(pixmap: Pixmap, x: number, y: number, color: Float64Array): void {
  const { bytes, shifts, bits } = PIXEL_LAYOUTS[pixmap.pixelType];
  // Dividing by alpha undoes the premultiplication for RGBA32.
  const colorDivisor = pixmap.pixelType === 'RGBA32' ? color[3] || 255 : 255;
  let pixel = 0;
  for (let k = 0; k < bits.length; k++) {
    const fraction = Math.min(1, color[k] / (k < 3 ? colorDivisor : 255));
    pixel |= Math.round(fraction * ((1 << bits[k]) - 1)) << shifts[k];
  }
  const offset = y * pixmap.rowBytes + x * bytes;
  for (let k = 0; k < bytes; k++) {
    pixmap.image[offset + (pixmap.byteOrder === 'big' ? bytes - 1 - k : k)] = pixel >>> (8 * k);
  }
}

/** Whether the bit at (x, y) of a bitmap is 1. Bits outside the bitmap count as 0. */
export function isBitSet({ width, height, rowBytes, image, bitOrder }: Bitmap, x: number, y: number): boolean {
  if (x < 0 || y < 0 || x >= width || y >= height) return false;
  const bit = bitOrder === 'big' ? 7 - (x & 7) : x & 7;
  return ((image[y * rowBytes + (x >> 3)] >> bit) & 1) === 1;
}
