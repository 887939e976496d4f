import { checkInteger, checkPositive, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { DrawContext, type DrawContextOptions } from '../../view/draw-context.js';
import type { WindowSize } from '../../view/draw-list.js';
import type { Renderer } from '../../view/renderer.js';
import { measureCanvas } from './canvas/canvas-size.js';
import { targetOf, type CanvasTarget } from './canvas/canvas-target.js';
import { WebGLRenderer } from './renderer.js';
import type { LeafType } from '../../scene/leaf-type.js';

const NAME = 'CanvasDrawContext';

/**
 * The options of a {@link CanvasDrawContext}.
 *
 * @category Draw contexts
 */
export interface CanvasDrawContextOptions extends DrawContextOptions {
  /**
   * The number of device pixels in a CSS pixel. If CSS sets the canvas's size, the default is `devicePixelRatio`. For
   * an `OffscreenCanvas` it is 1.
   */
  pixelRatio?: number;
  /**
   * The longest side of a tile, in device pixels. A larger pane is drawn in tiles, with one pass for each. The default,
   * which is also the maximum, is the device's limit.
   */
  maxTileSize?: number;
}

/**
 * Draws on a canvas with WebGL. If CSS sets the size of the canvas, each frame first sets its resolution to match.
 * Otherwise the canvas keeps its `width` and `height`.
 *
 * @throws `no-webgl`, if WebGL cannot be used on this canvas, device or page. The message says what is lacking.
 * @example
 * const view = new View({ drawContext: new CanvasDrawContext(canvas, { clearColor: { r: 1, g: 1, b: 1 } }) });
 * @category Draw contexts
 */
export class CanvasDrawContext extends DrawContext {
  /** The canvas that is drawn on. */
  readonly canvas: HTMLCanvasElement | OffscreenCanvas;
  /** The longest side of a tile, in device pixels: the smaller of the option and the device's limit. */
  readonly maxTileSize: number;
  readonly #pixelRatio: number | undefined;
  readonly #target: CanvasTarget;

  /** Creates a context that draws on a canvas element or an `OffscreenCanvas`. */
  constructor(canvas: HTMLCanvasElement | OffscreenCanvas, options: CanvasDrawContextOptions = {}) {
    super(options, ['pixelRatio', 'maxTileSize']);
    if (typeof canvas?.getContext !== 'function') {
      fail('invalid-value', NAME, `canvas is ${show(canvas)}; it must be a canvas element or an OffscreenCanvas`);
    }
    const { pixelRatio, maxTileSize = Infinity } = options;
    if (pixelRatio !== undefined) this.#pixelRatio = checkPositive(NAME, 'pixelRatio', pixelRatio);
    if (maxTileSize !== Infinity) checkInteger(NAME, 'maxTileSize', maxTileSize, 1);
    this.canvas = canvas;
    this.#target = targetOf(canvas, maxTileSize);
    this.maxTileSize = Math.min(maxTileSize, this.#target.device.maxSide);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'CanvasDrawContext';
  }

  /** The number of device pixels in a CSS pixel. See {@link CanvasDrawContextOptions.pixelRatio}. */
  get pixelRatio(): number {
    return this.#pixelRatio ?? globalThis.devicePixelRatio ?? 1;
  }

  /** @internal */
  measure(): WindowSize {
    return measureCanvas(this.canvas, this.#pixelRatio);
  }

  /** @internal */
  createRenderer(): Renderer {
    return new WebGLRenderer(this, this.#target);
  }

  /** @internal */
  copy(): CanvasDrawContext {
    const { canvas, clearColor, pane, mask, maxTileSize } = this;
    return new CanvasDrawContext(canvas, { clearColor, pane, mask, maxTileSize, pixelRatio: this.#pixelRatio });
  }
}
