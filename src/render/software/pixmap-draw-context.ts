import { checkChoice, checkInteger } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import {
  checkPixmap,
  MAX_IMAGE_PIXELS,
  MAX_IMAGE_SIDE,
  PIXEL_LAYOUTS,
  type Endian,
  type PixelType,
  type Pixmap,
  type PixmapData,
} from '../../scene/images/pixmap.js';
import { DrawContext, type DrawContextOptions } from '../../view/draw-context.js';
import type { WindowSize } from '../../view/draw-list.js';
import type { Renderer } from '../../view/renderer.js';
import { readPixel } from './pixels.js';
import { SoftwareRenderer } from './renderer.js';
import type { LeafType } from '../../scene/leaf-type.js';

const NAME = 'PixmapDrawContext';

/** The longest side of a render target, in samples. A larger one needs fewer tiles, but more memory. */
const MAX_TARGET_SIDE = 4096;

/**
 * The options of a {@link PixmapDrawContext}.
 *
 * @category Draw contexts
 */
export interface PixmapDrawContextOptions extends DrawContextOptions {
  /** The width of the image, in pixels. */
  width: number;
  /** The height of the image, in pixels. */
  height: number;
  /** The bytes to draw into, top row first. They are not copied. By default a new array is allocated. */
  image?: Uint8Array | Uint8ClampedArray;
  /** The format of a pixel. The default is `RGBA32`. */
  pixelType?: PixelType;
  /** The order of the bytes within a pixel. The default is `big`. */
  byteOrder?: Endian;
  /** The number of bytes from the start of one row to the start of the next. By default rows have no padding. */
  rowBytes?: number;
  /** The number of samples along each side of a pixel, from 1 to 8. More give smoother edges. The default is 1. */
  supersampling?: number;
  /**
   * The longest side of a tile, in pixels. A larger pane is drawn in tiles, with one pass for each. The default, which
   * is also the maximum, is 4096 / `supersampling`.
   */
  maxTileSize?: number;
}

/**
 * Draws into memory with the software renderer, in a browser or in Node.
 *
 * @example
 * const drawContext = new PixmapDrawContext({ width: 640, height: 480, supersampling: 2 });
 * new View({ drawContext }).render(model);
 * const rgba = drawContext.toRGBA();
 * @category Draw contexts
 */
export class PixmapDrawContext extends DrawContext {
  #pixmap: Readonly<Pixmap>;
  /** The number of samples along each side of a pixel. */
  readonly supersampling: number;
  /** The longest side of a tile, in pixels. */
  readonly maxTileSize: number;

  /** Creates a context that draws into `options.image`, or into a new image of the given size. */
  constructor(options: PixmapDrawContextOptions) {
    super(options, ['width', 'height', 'image', 'pixelType', 'byteOrder', 'rowBytes', 'supersampling', 'maxTileSize']);
    this.supersampling = checkInteger(NAME, 'supersampling', options.supersampling ?? 1, 1, 8);
    const limit = Math.floor(MAX_TARGET_SIDE / this.supersampling);
    this.maxTileSize = Math.min(checkInteger(NAME, 'maxTileSize', options.maxTileSize ?? limit, 1), limit);
    const image = options.image ?? allocateImage(options);
    this.#pixmap = Object.freeze(checkPixmap(NAME, 'options', { ...options, image }));
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'PixmapDrawContext';
  }

  /** The pixmap that is drawn into, not a copy of it. Setting another one takes effect at the next frame. */
  get pixmap(): Readonly<Pixmap> {
    return this.#pixmap;
  }

  /** Draws into another image from the next frame on. Its bytes are not copied. */
  set pixmap(pixmap: PixmapData) {
    this.#pixmap = Object.freeze(checkPixmap(NAME, 'pixmap', pixmap));
    this.edited();
  }

  /** The width of the image, in pixels. */
  get width(): number {
    return this.pixmap.width;
  }

  /** The height of the image, in pixels. */
  get height(): number {
    return this.pixmap.height;
  }

  /** Returns a copy of the pixels in the layout of `ImageData` and PNG: RGBA bytes, not premultiplied, unpadded. */
  toRGBA(): Uint8Array<ArrayBuffer> {
    const { width, height } = this.pixmap;
    const rgba = new Uint8ClampedArray(4 * width * height);
    const color = new Float64Array(4);
    for (let y = 0, offset = 0; y < height; y++) {
      for (let x = 0; x < width; x++, offset += 4) {
        readPixel(this.pixmap, x, y, color);
        for (let k = 0; k < 3; k++) rgba[offset + k] = color[3] > 0 ? (255 * color[k]) / color[3] : 0;
        rgba[offset + 3] = color[3];
      }
    }
    return new Uint8Array(rgba.buffer);
  }

  /** @internal */
  measure(): WindowSize {
    return { width: this.width, height: this.height, pixelRatio: 1 };
  }

  /** @internal */
  createRenderer(): Renderer {
    return new SoftwareRenderer(this);
  }

  /** @internal */
  copy(): PixmapDrawContext {
    const { pixmap, clearColor, pane, mask, supersampling, maxTileSize } = this;
    const image = pixmap.image.slice();
    return new PixmapDrawContext({ ...pixmap, image, clearColor, pane, mask, supersampling, maxTileSize });
  }
}

function allocateImage(options: PixmapDrawContextOptions): Uint8Array {
  const width = checkInteger(NAME, 'width', options.width, 1, MAX_IMAGE_SIDE);
  const height = checkInteger(NAME, 'height', options.height, 1, MAX_IMAGE_SIDE);
  const type = checkChoice(NAME, 'pixelType', options.pixelType ?? 'RGBA32', Object.keys(PIXEL_LAYOUTS) as PixelType[]);
  const minRowBytes = width * PIXEL_LAYOUTS[type].bytes;
  const rowBytes = checkInteger(NAME, 'rowBytes', options.rowBytes ?? minRowBytes, minRowBytes);
  if (width * height > MAX_IMAGE_PIXELS || rowBytes * height > 4 * MAX_IMAGE_PIXELS) {
    fail('limit-exceeded', NAME, `${height} rows of ${rowBytes} bytes are too many; the limit is 2²⁸ pixels and 1 GiB`);
  }
  return new Uint8Array(rowBytes * height);
}
