import { checkInteger, checkPositive, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { DrawContext, type DrawContextOptions } from '../../view/draw-context.js';
import type { WindowSize } from '../../view/draw-list.js';
import type { Renderer } from '../../view/renderer.js';
import { Device } from './device.js';
import { WebGLRenderer } from './renderer.js';
import { measureCanvas } from './sizing.js';
import type { LeafType } from '../../scene/leaf-type.js';

const NAME = 'CanvasDrawContext';

/** What a {@link CanvasDrawContext} may be given. */
export interface CanvasDrawContextOptions extends DrawContextOptions {
  /** Device pixels for each CSS pixel, where the page sets the canvas's size. By default it is the screen's. */
  pixelRatio?: number;
  /** A pane with a longer side, in device pixels, is drawn in tiles, a pass for each. The device has a limit too. */
  maxTileSize?: number;
}

/**
 * Draws on a canvas with WebGL. If CSS sets the size of the canvas, each frame first gives it the pixels that this
 * size needs. Otherwise it keeps its `width` and `height`.
 *
 * @throws `no-webgl`, if the browser or the canvas cannot give a WebGL context.
 * @example
 * const view = new View({ drawContext: new CanvasDrawContext(canvas, { clearColor: { r: 1, g: 1, b: 1 } }) });
 */
export class CanvasDrawContext extends DrawContext {
  readonly canvas: HTMLCanvasElement | OffscreenCanvas;
  /** The longest side of a tile: the option, or else the device's limit. */
  readonly maxTileSize: number;
  readonly #pixelRatio: number | undefined;
  readonly #device: Device;

  constructor(canvas: HTMLCanvasElement | OffscreenCanvas, options: CanvasDrawContextOptions = {}) {
    super(options, ['pixelRatio', 'maxTileSize']);
    if (typeof canvas?.getContext !== 'function') {
      fail('invalid-value', NAME, `canvas is ${show(canvas)}; it must be a canvas element or an OffscreenCanvas`);
    }
    const { pixelRatio, maxTileSize = Infinity } = options;
    if (pixelRatio !== undefined) this.#pixelRatio = checkPositive(NAME, 'pixelRatio', pixelRatio);
    if (maxTileSize !== Infinity) checkInteger(NAME, 'maxTileSize', maxTileSize, 1);
    this.canvas = canvas;
    this.#device = Device.of(canvas, maxTileSize);
    this.maxTileSize = Math.min(maxTileSize, this.#device.maxSide);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'CanvasDrawContext';
  }

  /** See {@link CanvasDrawContextOptions.pixelRatio}. */
  get pixelRatio(): number {
    return this.#pixelRatio ?? globalThis.devicePixelRatio ?? 1;
  }

  /** @internal */
  measure(): WindowSize {
    return measureCanvas(this.canvas);
  }

  /** @internal */
  createRenderer(): Renderer {
    return new WebGLRenderer(this, this.#device);
  }

  /** @internal */
  copy(): CanvasDrawContext {
    const { canvas, clearColor, pane, mask, maxTileSize } = this;
    return new CanvasDrawContext(canvas, { clearColor, pane, mask, maxTileSize, pixelRatio: this.#pixelRatio });
  }
}
