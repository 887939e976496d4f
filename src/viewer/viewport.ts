import type { Point2D } from '../base/types.js';
import { CanvasDrawContext } from '../render/webgl/canvas-draw-context.js';
import { ViewAngleAspectCamera } from '../scene/cameras.js';
import type { DisplayGroup } from '../scene/groups/display-group.js';
import type { ViewHintsData } from '../scene/file-objects/view-hints.js';
import { BoxBounds } from '../view/passes/bounds/bounds-query.js';
import { defaultAttributes } from '../view/defaults.js';
import { View } from '../view/view.js';
import { OrbitControl } from './orbit-control.js';
import { sideFor, studioLights } from './studio.js';

const TRANSPARENT = { a: 0, r: 0, g: 0, b: 0 };

/** The resources that the viewer element has while it is on a page: a canvas, a view and an orbit control. */
export class Viewport {
  readonly canvas = document.createElement('canvas');
  readonly #drawContext = new CanvasDrawContext(this.canvas, { clearColor: TRANSPARENT });
  readonly view = new View({ drawContext: this.#drawContext });
  readonly orbit: OrbitControl;
  readonly #draw: () => void;
  readonly #resizeObserver = new ResizeObserver(() => this.drawNow());
  /** The id of the pending animation frame, or 0. */
  #frameRequest = 0;

  /** @throws `no-webgl`, if WebGL is not available. */
  constructor(draw: () => void, onTap: (point: Point2D) => void) {
    this.#draw = draw;
    this.canvas.role = 'application';
    this.canvas.setAttribute('part', 'canvas');
    this.orbit = new OrbitControl(this.view, this.canvas, { onChange: this.redraw, onTap });
    this.#resizeObserver.observe(this.canvas);
    // The pixel ratio changes when the page is zoomed, though the canvas may keep its size.
    addEventListener('resize', this.redraw);
  }

  /** Schedules a frame. Several calls before that frame result in only one. */
  readonly redraw = (): void => {
    this.#frameRequest ||= requestAnimationFrame(() => this.drawNow());
  };

  /** Draws at once, and cancels any frame that was scheduled. */
  drawNow(): void {
    cancelAnimationFrame(this.#frameRequest);
    this.#frameRequest = 0;
    this.#draw();
  }

  /**
   * Sets up the view for a scene and its file's view hints. Only the placement of the file's camera is used, because
   * the range and field of view of many such cameras miss the model or clip it.
   */
  applyViewHints(scene: DisplayGroup, { camera, attributes, clearColor }: Partial<ViewHintsData>): void {
    const { view } = this;
    view.lights = studioLights();
    view.defaultAttributes = { ...defaultAttributes(false), ...attributes?.data };
    // Old files leave the alpha of their clear colour at 0, but mean the colour to be opaque.
    this.#drawContext.clearColor = clearColor ? { ...clearColor, a: 1 } : TRANSPARENT;
    view.camera = new ViewAngleAspectCamera({ fov: Math.PI / 6, placement: camera?.data.placement });
    const box = !camera && view.bounds(scene, new BoxBounds({ method: 'approximate', drawnOnly: true }));
    if (box) view.camera.lookAt(sideFor(box));
    this.redraw();
  }

  dispose(): void {
    cancelAnimationFrame(this.#frameRequest);
    removeEventListener('resize', this.redraw);
    this.#resizeObserver.disconnect();
    this.orbit.dispose();
    this.view.dispose();
    // A page may have only a few WebGL contexts, and one that is waiting for the garbage collector still counts.
    this.canvas.getContext('webgl')?.getExtension('WEBGL_lose_context')?.loseContext();
    this.canvas.remove();
  }
}
