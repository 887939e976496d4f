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

/** The longest side of the software renderer's buffer, in samples. */
const BUFFER_SIDE = 4096;

/** What defines a {@link PixmapDrawContext}. */
export interface PixmapDrawContextOptions extends DrawContextOptions {
  width: number;
  height: number;
  /** Your own bytes, top row first, which are drawn into in place. By default they are made for you. */
  image?: Uint8Array | Uint8ClampedArray;
  /** The default is `RGBA32`. */
  pixelType?: PixelType;
  /** The default is `big`. */
  byteOrder?: Endian;
  /** The distance from one row to the next. By default there is no padding. */
  rowBytes?: number;
  /** Smooths edges with this many samples along each side of a pixel, from 1, the default, to 8. */
  supersampling?: number;
  /** A pane with a longer side is drawn in tiles, a pass for each. It is at most 4096 / `supersampling`. */
  maxTileSize?: number;
}

/**
 * Draws into memory with the software renderer, in a browser or in Node.
 *
 * @example
 * const drawContext = new PixmapDrawContext({ width: 640, height: 480, supersampling: 2 });
 * new View({ drawContext }).render(model);
 * const rgba = drawContext.toRGBA();
 */
export class PixmapDrawContext extends DrawContext {
  #pixmap: Readonly<Pixmap>;
  readonly supersampling: number;
  readonly maxTileSize: number;

  constructor(options: PixmapDrawContextOptions) {
    super(options, ['width', 'height', 'image', 'pixelType', 'byteOrder', 'rowBytes', 'supersampling', 'maxTileSize']);
    this.supersampling = checkInteger(NAME, 'supersampling', options.supersampling ?? 1, 1, 8);
    const limit = Math.floor(BUFFER_SIDE / this.supersampling);
    this.maxTileSize = Math.min(checkInteger(NAME, 'maxTileSize', options.maxTileSize ?? limit, 1), limit);
    this.#pixmap = Object.freeze(checkPixmap(NAME, 'options', { ...options, image: options.image ?? blank(options) }));
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'PixmapDrawContext';
  }

  /** The image itself, not a copy. Set it to draw into other bytes from the next frame on. */
  get pixmap(): Readonly<Pixmap> {
    return this.#pixmap;
  }

  set pixmap(pixmap: PixmapData) {
    this.#pixmap = Object.freeze(checkPixmap(NAME, 'pixmap', pixmap));
    this.edited();
  }

  get width(): number {
    return this.pixmap.width;
  }

  get height(): number {
    return this.pixmap.height;
  }

  /** A copy of the pixels as `ImageData` and PNG hold them: RGBA bytes, not premultiplied, with no padding. */
  toRGBA(): Uint8Array<ArrayBuffer> {
    const { width, height } = this.pixmap;
    const rgba = new Uint8ClampedArray(4 * width * height);
    const color = new Float64Array(4);
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at += 4) {
        readPixel(this.pixmap, x, y, color);
        for (let k = 0; k < 3; k++) rgba[at + k] = (255 * color[k]) / (color[3] || Infinity);
        rgba[at + 3] = color[3];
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

function blank(options: PixmapDrawContextOptions): Uint8Array {
  const width = checkInteger(NAME, 'width', options.width, 1, MAX_IMAGE_SIDE);
  const height = checkInteger(NAME, 'height', options.height, 1, MAX_IMAGE_SIDE);
  const type = checkChoice(NAME, 'pixelType', options.pixelType ?? 'RGBA32', Object.keys(PIXEL_LAYOUTS) as PixelType[]);
  const used = width * PIXEL_LAYOUTS[type].bytes;
  const rowBytes = checkInteger(NAME, 'rowBytes', options.rowBytes ?? used, used);
  if (width * height > MAX_IMAGE_PIXELS || rowBytes * height > 4 * MAX_IMAGE_PIXELS) {
    fail('limit-exceeded', NAME, `${height} rows of ${rowBytes} bytes are too many; the limit is 2²⁸ pixels and 1 GiB`);
  }
  return new Uint8Array(rowBytes * height);
}
