/** Reads and writes single pixels of a pixmap, as premultiplied RGBA from 0 to 255. */
import { PIXEL_LAYOUTS, type Bitmap, type Pixmap } from '../../scene/images/pixmap.js';

export function readPixel(pixmap: Pixmap, x: number, y: number, out: Float64Array): void {
  const { bytes, shifts, bits } = PIXEL_LAYOUTS[pixmap.pixelType];
  const at = y * pixmap.rowBytes + x * bytes;
  let pixel = 0;
  for (let k = 0; k < bytes; k++) {
    pixel = (pixel << 8) | pixmap.image[at + (pixmap.byteOrder === 'big' ? k : bytes - 1 - k)];
  }
  out[3] = 255;
  for (let k = 0; k < bits.length; k++) {
    const most = (1 << bits[k]) - 1;
    out[k] = (((pixel >>> shifts[k]) & most) * 255) / most;
  }
  if (pixmap.pixelType === 'RGBA32') for (let k = 0; k < 3; k++) out[k] *= out[3] / 255;
}

export function writePixel(pixmap: Pixmap, x: number, y: number, color: Float64Array): void {
  const { bytes, shifts, bits } = PIXEL_LAYOUTS[pixmap.pixelType];
  const full = pixmap.pixelType === 'RGBA32' ? color[3] || 255 : 255;
  let pixel = 0;
  for (let k = 0; k < bits.length; k++) {
    pixel |= Math.round(Math.min(1, color[k] / (k < 3 ? full : 255)) * ((1 << bits[k]) - 1)) << shifts[k];
  }
  const at = y * pixmap.rowBytes + x * bytes;
  for (let k = 0; k < bytes; k++)
    pixmap.image[at + (pixmap.byteOrder === 'big' ? bytes - 1 - k : k)] = pixel >>> (8 * k);
}

/** Whether a bitmap has a 1 at (x, y). It has none outside its edges. */
export function isSet({ width, height, rowBytes, image, bitOrder }: Bitmap, x: number, y: number): boolean {
  if (x < 0 || y < 0 || x >= width || y >= height) return false;
  return ((image[y * rowBytes + (x >> 3)] >> ((x & 7) ^ (bitOrder === 'big' ? 7 : 0))) & 1) === 1;
}
