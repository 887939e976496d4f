/** A program's windows, each known by the address of its record. A window gets a surface when it is first drawn in. */
import type { Area } from '../../base/types.js';
import type { RGBAImage } from '../../io/png.js';
import { kQ3ErrorInvalidParameter } from '../../q3/constants/index.js';
import { failCall } from '../../q3/runtime/errors/failure.js';
import { PixmapDrawContext } from '../../render/software/pixmap-draw-context.js';
import type { PixmapData } from '../../scene/images/pixmap.js';
import type { DrawContext } from '../../view/draw-context.js';
import type { InputQueue } from './input.js';
import { listen } from './page.js';
import { PixelCopier } from './pixel-copier.js';
import { CanvasSurface, MemorySurface, type Canvas, type Surface } from './surfaces.js';

interface Window {
  width: number;
  height: number;
  surface?: Surface;
  copier?: PixelCopier;
  /** Aborts when the window closes, which removes its listeners. */
  readonly lifetime: AbortController;
}

export class Screen {
  readonly #windows = new Map<number, Window>();
  readonly #windowContexts = new WeakSet<DrawContext>();
  #isCanvasFree = true;
  #lastWindowContext: DrawContext | null = null;
  #lastPixmap: PixmapDrawContext | null = null;

  constructor(
    private readonly canvas: Canvas | undefined,
    private readonly input: InputQueue,
  ) {}

  /** Creates a window, or resizes it. */
  setWindow(address: number, width: number, height: number): void {
    const window = this.#windows.get(address) ?? { width: 0, height: 0, lifetime: new AbortController() };
    this.#windows.set(address, Object.assign(window, { width: Math.max(width, 1), height: Math.max(height, 1) }));
    window.surface?.resize(window.width, window.height);
  }

  closeWindow(address: number): void {
    const window = this.#windows.get(address);
    this.#windows.delete(address);
    window?.copier?.dispose();
    window?.lifetime.abort();
  }

  newContext(address: number): DrawContext {
    const window = this.#windows.get(address) ?? failCall(kQ3ErrorInvalidParameter, 'the window is not an open window');
    if (!window.surface) {
      const surface = this.canvas
        ? new CanvasSurface(this.#takeCanvas(this.canvas, address, window))
        : new MemorySurface();
      surface.resize(window.width, window.height);
      window.surface = surface;
    }
    const context = window.surface.newContext();
    this.#windowContexts.add(context);
    return context;
  }

  isWindowContext(context: DrawContext): boolean {
    return this.#windowContexts.has(context);
  }

  copyPixels(address: number, pixels: PixmapData, destination: Area): void {
    const window = this.#windows.get(address);
    if (!window) return;
    window.copier ??= new PixelCopier(this.newContext(address));
    window.copier.copy(pixels, destination);
    this.#lastWindowContext = window.copier.context;
  }

  /** Records a finished picture, and returns whether it is one that the user sees, unlike an offscreen one. */
  notePicture(context: DrawContext): boolean {
    if (this.isWindowContext(context)) this.#lastWindowContext = context;
    // The program may free or overwrite its pixels before it ends.
    else if (!this.#lastWindowContext && context instanceof PixmapDrawContext) this.#lastPixmap = context.copy();
    return this.isWindowContext(context) || this.#windows.size === 0;
  }

  image(): RGBAImage | null {
    const context = this.#lastWindowContext ?? this.#lastPixmap;
    return context instanceof PixmapDrawContext
      ? { width: context.width, height: context.height, data: context.toRGBA() }
      : null;
  }

  dispose(): void {
    for (const address of this.#windows.keys()) this.closeWindow(address);
  }

  /** Returns the page's canvas if no open window has it, and otherwise a new canvas beside it. */
  #takeCanvas(given: Canvas, address: number, { lifetime: { signal } }: Window): Canvas {
    let canvas = given;
    if (this.#isCanvasFree) {
      this.#isCanvasFree = false;
      signal.addEventListener('abort', () => (this.#isCanvasFree = true));
    } else if ('style' in given) {
      const added = Object.assign(document.createElement('canvas'), { className: given.className });
      given.after(added);
      signal.addEventListener('abort', () => added.remove());
      canvas = added;
    } else canvas = new OffscreenCanvas(1, 1);
    if ('style' in canvas) listen(canvas, (event) => this.input.push(event, address), signal);
    return canvas;
  }
}
