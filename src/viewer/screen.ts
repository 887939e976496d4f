/** What the viewer element holds while it is on a page: a canvas, its view and orbit control, and the next frame. */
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

const CLEAR = { a: 0, r: 0, g: 0, b: 0 };

export class Screen {
  readonly canvas = document.createElement('canvas');
  readonly #drawContext = new CanvasDrawContext(this.canvas, { clearColor: CLEAR });
  readonly view = new View({ drawContext: this.#drawContext });
  readonly orbit: OrbitControl;
  readonly #draw: () => void;
  readonly #observer = new ResizeObserver(() => this.drawNow());
  #request = 0;

  /** @throws `no-webgl`, if there is none. */
  constructor(draw: () => void, onTap: (point: Point2D) => void) {
    this.#draw = draw;
    this.canvas.role = 'application';
    this.canvas.setAttribute('part', 'canvas');
    this.orbit = new OrbitControl(this.view, this.canvas, { onChange: this.redraw, onTap });
    this.#observer.observe(this.canvas);
    // The pixel ratio changes when the page is zoomed, though the canvas may keep its size.
    addEventListener('resize', this.redraw);
  }

  /** Asks for a frame. Any number of calls before it give one. */
  readonly redraw = (): void => {
    this.#request ||= requestAnimationFrame(() => this.drawNow());
  };

  drawNow(): void {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    this.#draw();
  }

  /** Of a file's camera only the bearing is taken, since many such cameras miss the model or cut it. */
  adopt(scene: DisplayGroup, { camera, attributes, clearColor }: Partial<ViewHintsData>): void {
    const { view } = this;
    view.lights = studioLights();
    view.defaultAttributes = { ...defaultAttributes(false), ...attributes?.data };
    // Files from the years before alpha leave it at 0, and still mean the colour.
    this.#drawContext.clearColor = clearColor ? { ...clearColor, a: 1 } : CLEAR;
    view.camera = new ViewAngleAspectCamera({ fov: Math.PI / 6, placement: camera?.data.placement });
    const box = !camera && view.bounds(scene, new BoxBounds({ method: 'approximate', drawnOnly: true }));
    if (box) view.camera.lookAt(sideFor(box));
    this.redraw();
  }

  dispose(): void {
    cancelAnimationFrame(this.#request);
    removeEventListener('resize', this.redraw);
    this.#observer.disconnect();
    this.orbit.dispose();
    this.view.dispose();
    // A page may have only a few contexts, and one that waits for the garbage collector still counts.
    this.canvas.getContext('webgl')?.getExtension('WEBGL_lose_context')?.loseContext();
    this.canvas.remove();
  }
}
