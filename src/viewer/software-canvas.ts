/** Shows the software renderer's pictures on a 2D canvas, for a viewer that cannot use WebGL. */
import { SoftwareRenderer } from '../render/software/renderer.js';
import { fitCanvas, measureCanvas } from '../render/webgl/canvas/canvas-size.js';
import type { Pixmap } from '../scene/images/pixmap.js';
import type { LeafType } from '../scene/leaf-type.js';
import { DrawContext } from '../view/draw-context.js';
import type { DrawList, WindowSize } from '../view/draw-list.js';
import type { Renderer } from '../view/renderer.js';

/**
 * A frame has at most this many samples, unless the canvas has more CSS pixels. More samples give a sharper and
 * smoother picture, but it follows a drag more slowly.
 */
const MAX_SAMPLES = 1.5e6;

function allocatePixmap(width: number, height: number): Pixmap {
  const image = new Uint8Array(4 * width * height);
  return { width, height, image, rowBytes: 4 * width, pixelType: 'RGBA32', byteOrder: 'big' };
}

/** A draw context that follows the CSS size of a canvas, as a `CanvasDrawContext` does, but draws into a pixmap. */
export class SoftwareCanvasContext extends DrawContext {
  readonly maxTileSize = 2048;
  pixmap = allocatePixmap(0, 0);
  /** The number of samples along each side of a pixel. */
  supersampling = 1;
  readonly #context2D: CanvasRenderingContext2D;

  constructor(context2D: CanvasRenderingContext2D) {
    super({});
    this.#context2D = context2D;
  }

  override get leafType(): LeafType {
    return 'PixmapDrawContext';
  }

  measure(): WindowSize {
    return measureCanvas(this.#context2D.canvas);
  }

  createRenderer(): Renderer {
    return new SoftwareCanvasRenderer(this);
  }

  copy(): SoftwareCanvasContext {
    const { clearColor, pane, mask } = this;
    return Object.assign(new SoftwareCanvasContext(this.#context2D), { clearColor, pane, mask });
  }

  /** Sets the resolution of the canvas and of the pixmap for a frame. */
  resize(): void {
    const { canvas } = this.#context2D;
    const layout = this.measure();
    const affordableRatio = Math.sqrt(MAX_SAMPLES / (layout.width * layout.height));
    fitCanvas(canvas, Math.min(devicePixelRatio, Math.max(1, affordableRatio)), measureCanvas(canvas));
    const { width, height } = canvas;
    this.supersampling = 4 * width * height <= MAX_SAMPLES ? 2 : 1;
    if (width !== this.pixmap.width || height !== this.pixmap.height) this.pixmap = allocatePixmap(width, height);
  }

  /** Copies the pixmap to the canvas. */
  present(): void {
    const { width, height, image } = this.pixmap;
    if (image.length === 0) return;
    this.#context2D.putImageData(new ImageData(new Uint8ClampedArray(image), width, height), 0, 0);
  }
}

class SoftwareCanvasRenderer extends SoftwareRenderer {
  readonly #context: SoftwareCanvasContext;

  constructor(context: SoftwareCanvasContext) {
    super(context);
    this.#context = context;
  }

  override draw(list: DrawList): 'done' | 'retraverse' {
    if (list.pass === 0) this.#context.resize();
    const status = super.draw(list);
    if (status === 'done') this.#context.present();
    return status;
  }
}
