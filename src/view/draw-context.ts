import { checkColorARGB, checkKeys, checkPoint2D } from '../base/check.js';
import { checkExtraFields } from '../base/extra-fields.js';
import { fail } from '../base/errors.js';
import type { Area, ColorARGB, ColorRGB } from '../base/types.js';
import { SharedObject } from '../scene/object.js';
import { copyBitmap, type Bitmap, type BitmapData } from '../scene/images/pixmap.js';
import { cloneData } from '../scene/plain-data.js';
import type { WindowSize } from './draw-list.js';
import type { Renderer } from './renderer.js';

/**
 * The options that are common to all draw contexts.
 *
 * @category Draw contexts
 */
export interface DrawContextOptions {
  /**
   * The colour to which the pane is cleared before each frame; `a` is 1 if omitted. With `null` the pane is not
   * cleared. The default is dark grey.
   */
  clearColor?: ColorRGB | ColorARGB | null;
  /** The area to draw in, in window pixels with y down. The default, `null`, is the whole window. */
  pane?: Area | null;
  /**
   * A bitmap with one bit for each window pixel, aligned with the top left corner of the pane. Only pixels whose bit is
   * 1 are changed. The default is no mask.
   */
  mask?: BitmapData | null;
}

const NAME = 'DrawContext';

/**
 * The target that a view draws to: a `CanvasDrawContext` or a `PixmapDrawContext`. To write a renderer of your own,
 * extend `CustomDrawContext`.
 *
 * @category Draw contexts
 */
export abstract class DrawContext extends SharedObject {
  #clearColor: ColorARGB | null = { a: 1, r: 0.09, g: 0.1, b: 0.12 };
  #pane: Area | null = null;
  #mask: Bitmap | null = null;

  /**
   * `fields` lists the additional options that the subclass accepts.
   * @internal
   */
  constructor(options: DrawContextOptions, fields: readonly string[] = []) {
    super();
    const { clearColor, pane, mask } = checkKeys(NAME, 'options', options, [...fields, 'clearColor', 'pane', 'mask']);
    if (clearColor !== undefined) this.clearColor = clearColor;
    if (pane != null) this.pane = pane;
    if (mask != null) this.mask = mask;
  }

  /** The colour to which the pane is cleared before each frame, or `null` if it is not. The default is dark grey. */
  get clearColor(): ColorARGB | null {
    return this.#clearColor && { ...this.#clearColor };
  }

  /** Sets the colour, whose `a` is 1 if omitted. With `null`, each frame is drawn over what is there. */
  set clearColor(color: ColorRGB | ColorARGB | null) {
    this.#clearColor = color === null ? null : checkColorARGB(NAME, 'clearColor', color);
    this.edited();
  }

  /** The area to draw in, in window pixels with y down. The default, `null`, is the whole window. */
  get pane(): Area | null {
    return this.#pane && cloneData(this.#pane);
  }

  /** Restricts drawing to an area, whose `max` must be beyond its `min`. `null` restores the whole window. */
  set pane(pane: Area | null) {
    this.#pane = pane === null ? null : checkPane(pane);
    this.edited();
  }

  /** The bitmap of the pixels that may be changed, or by default `null`. Do not modify it; assign a new one. */
  get mask(): Readonly<Bitmap> | null {
    return this.#mask;
  }

  /** Sets the mask to a copy of a bitmap, as {@link DrawContextOptions.mask} describes. `null` removes it. */
  set mask(mask: BitmapData | null) {
    this.#mask = mask === null ? null : copyBitmap(NAME, 'mask', mask);
    this.edited();
  }

  /**
   * Returns the current size of the window, which may be zero.
   * @internal
   */
  abstract measure(): WindowSize;

  /**
   * Creates a renderer that draws to this context. The view that asks for it owns it.
   * @internal
   */
  abstract createRenderer(): Renderer;
}

function checkPane(pane: Area): Area {
  const min = checkPoint2D(NAME, 'pane.min', checkExtraFields(NAME, 'pane', pane, { known: ['min', 'max'] }).min);
  const max = checkPoint2D(NAME, 'pane.max', pane.max);
  if (!(min.x < max.x && min.y < max.y)) {
    fail('out-of-range', NAME, `pane runs from (${min.x}, ${min.y}) to (${max.x}, ${max.y}); max must be beyond min`);
  }
  return { min, max };
}
