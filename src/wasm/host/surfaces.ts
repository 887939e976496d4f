/** What a window draws on: a canvas, or pixels in memory. Several draw contexts may share one window. */
import { PixmapDrawContext } from '../../render/software/pixmap-draw-context.js';
import { CanvasDrawContext } from '../../render/webgl/canvas-draw-context.js';
import type { PixmapData } from '../../scene/images/pixmap.js';
import type { DrawContext } from '../../view/draw-context.js';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

export interface Surface {
  newContext(): DrawContext;
  resize(width: number, height: number): void;
}

export class CanvasSurface implements Surface {
  constructor(readonly canvas: Canvas) {}

  newContext(): DrawContext {
    return new CanvasDrawContext(this.canvas);
  }

  resize(width: number, height: number): void {
    const { canvas } = this;
    canvas.width = width;
    canvas.height = height;
    // The program's coordinates are CSS pixels, so nothing else may decide the size. A transform can still scale it.
    if ('style' in canvas)
      Object.assign(canvas.style, {
        width: `${width}px`,
        height: `${height}px`,
        maxWidth: 'none',
        flex: 'none',
        boxSizing: 'content-box',
      });
  }
}

export class MemorySurface implements Surface {
  #pixmap!: PixmapData;
  readonly #contexts = new Set<WeakRef<PixmapDrawContext>>();

  newContext(): DrawContext {
    const context = new PixmapDrawContext(this.#pixmap);
    this.#contexts.add(new WeakRef(context));
    return context;
  }

  resize(width: number, height: number): void {
    // A new context checks the size before it allocates. An empty window is white.
    this.#pixmap = new PixmapDrawContext({ width, height, pixelType: 'RGB32' }).pixmap;
    (this.#pixmap.image as Uint8Array).fill(0xff);
    for (const weak of this.#contexts) {
      const context = weak.deref();
      if (context) context.pixmap = this.#pixmap;
      else this.#contexts.delete(weak);
    }
  }
}
