import { QD3DError } from '../base/errors.js';
import type { Point2D } from '../base/types.js';
import { subtract } from '../math/vector.js';
import { CanvasDrawContext } from '../render/webgl/canvas-draw-context.js';
import { ViewAngleAspectCamera } from '../scene/cameras.js';
import type { DisplayGroup } from '../scene/groups/display-group.js';
import type { ViewHintsData } from '../scene/file-objects/view-hints.js';
import type { AnyLight } from '../scene/shading/lights.js';
import { BoxBounds } from '../view/passes/bounds/bounds-query.js';
import { defaultAttributes } from '../view/defaults.js';
import type { DrawContext } from '../view/draw-context.js';
import { View } from '../view/view.js';
import { FrameScheduler } from './frame-scheduler.js';
import { GroundShadow } from './ground-shadow.js';
import { OrbitControl } from './orbit-control.js';
import { SoftwareCanvasContext } from './software-canvas.js';
import { sideFor, studioLights } from './studio.js';

/** The milliseconds of meshing in a frame. More reaches full detail in fewer frames, but makes a zoom less smooth. */
const MESHING_BUDGET = 8;

const TRANSPARENT = { a: 0, r: 0, g: 0, b: 0 };

/** Makes a canvas that is drawn on with WebGL, or in software if the device or the page does not allow that. */
function openCanvas(): { canvas: HTMLCanvasElement; drawContext: DrawContext } {
  try {
    const canvas = document.createElement('canvas');
    return { canvas, drawContext: new CanvasDrawContext(canvas) };
  } catch (error) {
    if (!(error instanceof QD3DError)) throw error;
    // The first canvas may have been given a WebGL context, which rules out a 2D one.
    const context2D = document.createElement('canvas').getContext('2d');
    if (!context2D) throw error;
    return { canvas: context2D.canvas, drawContext: new SoftwareCanvasContext(context2D) };
  }
}

/** The resources that the viewer element has while it is on a page: a canvas, a view and an orbit control. */
export class Viewport {
  readonly canvas: HTMLCanvasElement;
  readonly view: View;
  readonly orbit: OrbitControl;
  readonly frames: FrameScheduler;
  ground: GroundShadow | null = null;
  readonly #drawContext: DrawContext;

  /** @throws `no-webgl`, if the browser gives neither a WebGL context nor a 2D one. */
  constructor(draw: (isComplete: boolean) => void, onTap: (point: Point2D) => void) {
    const { canvas, drawContext } = openCanvas();
    canvas.role = 'application';
    canvas.setAttribute('part', 'canvas');
    this.canvas = canvas;
    this.#drawContext = drawContext;
    this.view = new View({ drawContext, meshingBudget: MESHING_BUDGET });
    this.frames = new FrameScheduler(canvas, draw);
    this.orbit = new OrbitControl(this.view, canvas, { onChange: this.frames.request, onTap });
  }

  /**
   * Sets up the view for a scene and its file's view hints. Only the placement of the file's camera is used, because
   * the range and field of view of many such cameras miss the model or clip it.
   */
  applyViewHints(scene: DisplayGroup, { camera, attributes, clearColor }: Partial<ViewHintsData>): void {
    const { view } = this;
    this.placeGround(null);
    view.lights = studioLights();
    view.defaultAttributes = { ...defaultAttributes(false), ...attributes?.data };
    // Old files leave the alpha of their clear colour at 0, but mean the colour to be opaque.
    this.#drawContext.clearColor = clearColor ? { ...clearColor, a: 1 } : TRANSPARENT;
    view.camera = new ViewAngleAspectCamera({ fov: Math.PI / 6, placement: camera?.data.placement });
    const box = !camera && view.bounds(scene, new BoxBounds({ method: 'approximate', drawnOnly: true }));
    if (box) view.camera.lookAt(sideFor(box));
    this.frames.request();
  }

  /** Puts a ground shadow under a scene. With `null` it takes the shadow away. */
  placeGround(scene: DisplayGroup | null): void {
    const { view, ground: old } = this;
    const box = scene && view.bounds(scene, new BoxBounds({ drawnOnly: true }));
    const placement = view.camera?.data.placement;
    const toCamera = placement && subtract(placement.cameraLocation, placement.pointOfInterest);
    const ground = box && toCamera ? new GroundShadow(box, placement.upVector, toCamera) : null;
    if (!old && !ground) return;
    const others = [...(view.lights ?? [])].filter((light) => light !== old?.light) as AnyLight[];
    view.lights = ground ? [...others, ground.light] : others;
    view.shadows = ground !== null;
    this.ground = ground;
    this.frames.request();
  }

  dispose(): void {
    this.frames.stop();
    this.orbit.dispose();
    this.view.dispose();
    // Nothing draws on this canvas again, so its context, if it has one, can make room for another canvas's.
    this.canvas.getContext('webgl')?.getExtension('WEBGL_lose_context')?.loseContext();
    this.canvas.remove();
  }
}
