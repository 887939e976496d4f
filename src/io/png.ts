/** Encodes images as PNG files. */
import { encode } from 'fast-png';
import { checkInteger, checkObject, show } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { PixmapDrawContext } from '../render/software/pixmap-draw-context.js';

/**
 * An image in the layout of `ImageData`.
 *
 * @category glTF, STL and PNG
 */
export interface RGBAImage {
  /** The width in pixels. */
  readonly width: number;
  /** The height in pixels. */
  readonly height: number;
  /** Red, green, blue and alpha bytes, top row first, not premultiplied, with no padding. */
  readonly data: Uint8Array | Uint8ClampedArray;
}

const NAME = 'writePNG';

/** This is zlib's default. Higher levels take much longer for slightly smaller files. */
const COMPRESSION_LEVEL = 6;

/**
 * Writes the picture in a pixmap draw context, or any `ImageData`, as a PNG file with 8-bit RGBA pixels.
 *
 * @example
 * view.render(model);
 * const bytes = writePNG(drawContext);
 * @category glTF, STL and PNG
 */
export function writePNG(image: PixmapDrawContext | RGBAImage): Uint8Array<ArrayBuffer> {
  const width = checkInteger(NAME, 'width', checkObject(NAME, 'image', image).width, 1);
  const height = checkInteger(NAME, 'height', image.height, 1);
  const data = 'toRGBA' in image ? image.toRGBA() : image.data;
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1) {
    fail('invalid-value', NAME, `data is ${show(data)}; it must be a Uint8Array or a Uint8ClampedArray`);
  }
  const needed = 4 * width * height;
  if (data.length !== needed) {
    fail('invalid-count', NAME, `data has ${data.length} bytes; ${width} × ${height} RGBA pixels take ${needed}`);
  }
  // The encoder returns a view of a larger buffer, so the result is copied.
  return encode({ width, height, data }, { zlib: { level: COMPRESSION_LEVEL } }).slice();
}
