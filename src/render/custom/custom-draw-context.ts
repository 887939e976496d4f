import { checkPositive } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { DrawContext, type DrawContextOptions } from '../../view/draw-context.js';
import type { WindowSize } from '../../view/draw-list.js';
import type { Renderer } from '../../view/renderer.js';
import type { Frame, FrameMesh } from './frame.js';
import { CustomRenderer } from './renderer.js';

const NAME = 'CustomDrawContext';

/**
 * The options of a {@link CustomDrawContext}.
 *
 * @category Extending
 */
export interface CustomDrawContextOptions extends DrawContextOptions {
  /** The width of the window, in pixels. */
  width: number;
  /** The height of the window, in pixels. */
  height: number;
}

/**
 * The base class of a draw context with a renderer of your own. A view traverses, culls and tessellates the scene for a
 * window of this size, and passes the result to `draw`. It is up to `draw` to apply `clearColor` and `mask`.
 *
 * @category Extending
 * @example
 * class Counter extends CustomDrawContext {
 *   draw(frame: Frame): void { console.log(frame.instances.length); }
 * }
 * new View({ drawContext: new Counter({ width: 640, height: 480 }) }).render(model);
 */
export abstract class CustomDrawContext extends DrawContext {
  #width: number;
  #height: number;

  /** Validates the options. A subclass must keep any options of its own out of them. */
  constructor(options: CustomDrawContextOptions) {
    super(options, ['width', 'height']);
    this.#width = checkPositive(NAME, 'width', options.width);
    this.#height = checkPositive(NAME, 'height', options.height);
  }

  /** The width of the window, in pixels. A change takes effect at the next frame. */
  get width(): number {
    return this.#width;
  }

  /** Resizes the window. */
  set width(width: number) {
    this.#width = checkPositive(NAME, 'width', width);
    this.edited();
  }

  /** The height of the window, in pixels. A change takes effect at the next frame. */
  get height(): number {
    return this.#height;
  }

  /** Resizes the window. */
  set height(height: number) {
    this.#height = checkPositive(NAME, 'height', height);
    this.edited();
  }

  /** Draws one frame. It is called once in each rendering loop, and an error that it throws ends that loop. */
  abstract draw(frame: Frame): void;

  /** Frees whatever was made for a mesh. If a subclass has this, it is called once for each mesh after its last frame. */
  release?(mesh: FrameMesh): void;

  /** @internal */
  measure(): WindowSize {
    return { width: this.#width, height: this.#height, pixelRatio: 1 };
  }

  /** @internal */
  createRenderer(): Renderer {
    if (typeof this.draw !== 'function') fail('invalid-object', this.constructor.name, 'it must have a draw method');
    return new CustomRenderer(this);
  }

  /** @internal */
  copy(): never {
    fail('unsupported', this.constructor.name, 'a custom draw context cannot be duplicated');
  }
}
