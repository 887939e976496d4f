/** Renders an arbitrary model with the software renderer, choosing the camera and the lights automatically. */
import type { Metafile } from '../io/3dmf/read/read.js';
import type { OpenedFile } from '../io/opened-file.js';
import type { RGBAImage } from '../io/png.js';
import type { ColorARGB, Vector3D } from '../base/types.js';
import { clamp } from '../math/scalar.js';
import { scale, subtract, vector } from '../math/vector.js';
import { warn } from '../base/warnings.js';
import { PixmapDrawContext } from '../render/software/pixmap-draw-context.js';
import { ViewAngleAspectCamera } from '../scene/cameras.js';
import type { SharedObject } from '../scene/object.js';
import { LineWidthStyle } from '../scene/styles/styles.js';
import { SubdivisionStyle } from '../scene/styles/subdivision-style.js';
import { BoxBounds } from '../view/passes/bounds/bounds-query.js';
import { frameScene } from '../view/passes/bounds/frame-scene.js';
import { View } from '../view/view.js';
import { GroundShadow } from '../viewer/ground-shadow.js';
import { sideFor, studioLights } from '../viewer/studio.js';

export interface PictureOptions {
  readonly size: { readonly width: number; readonly height: number };
  readonly background: ColorARGB;
  /**
   * The direction from the model to the camera. The default comes from the file's camera or the model's proportions.
   */
  readonly from?: Vector3D;
  /** Whether the model casts a shadow on an invisible ground. */
  readonly shadow?: boolean;
}

/** Supersampling is reduced to stay within this many samples, which trades smooth edges for time and memory. */
const MAX_SAMPLES = 2 ** 23;
const MAX_SUPERSAMPLING = 3;

/** The tessellation tolerance in pixels. A smaller one gives smoother outlines but more triangles. */
const PIXEL_TOLERANCE = 0.2;

/** Lines are this many pixels wide at least, and widen with the picture's shorter side so that they stay visible. */
const MIN_LINE_WIDTH = 1.5;
const SIDE_TO_LINE_WIDTH = 300;

const FIELD_OF_VIEW = Math.PI / 6;

/** The margin around the model, as `frameScene` takes it. */
const MARGIN = 0.07;

/** Returns a file's objects, preceded by the default attributes from its view hints. */
export function drawablesOf({ objects, viewHints }: Metafile): SharedObject[] {
  const attributes = viewHints?.data.attributes;
  return attributes ? [attributes, ...objects] : objects;
}

function isBlank({ pixmap: { image } }: PixmapDrawContext): boolean {
  return image.every((byte, i) => byte === image[i % 4]);
}

/** Renders a file. Only the view direction and the up vector of the file's camera are used, and none of its lights. */
export function renderPicture(file: OpenedFile, { size, background, from, shadow }: PictureOptions): RGBAImage {
  const { width, height } = size;
  const supersampling = clamp(Math.floor(Math.sqrt(MAX_SAMPLES / (width * height))), 1, MAX_SUPERSAMPLING);
  const drawContext = new PixmapDrawContext({ width, height, supersampling, clearColor: background });
  const model = [
    new SubdivisionStyle({ method: 'screenTolerance', c1: PIXEL_TOLERANCE }),
    new LineWidthStyle(Math.max(MIN_LINE_WIDTH, Math.min(width, height) / SIDE_TO_LINE_WIDTH)),
    ...drawablesOf(file),
  ];
  const placement = from && !file.cad ? undefined : file.viewHints?.data.camera?.data.placement;
  const camera = new ViewAngleAspectCamera({ fov: FIELD_OF_VIEW, placement });
  const view = new View({ drawContext, camera, lights: studioLights() });
  try {
    const box = view.bounds(model, new BoxBounds({ drawnOnly: true }));
    const hintedDirection = placement && subtract(placement.cameraLocation, placement.pointOfInterest);
    const toCamera = from ?? hintedDirection ?? (box ? sideFor(box) : vector(0, 0, 1));
    const ground = shadow && box ? new GroundShadow(box, camera.data.placement.upVector, toCamera) : null;
    if (ground) view.lights?.add(ground.light);
    view.shadows = ground !== null;
    const content = (): void => {
      ground?.submit(view);
      for (const object of model) view.submit(object);
    };
    // A one-sided model may face away from the camera, so a blank picture is tried again from the opposite side.
    const isVisible = (from ? [-1] : [-1, 1]).some((sign) => {
      frameScene(view, content, { direction: scale(toCamera, sign), margin: MARGIN });
      view.render(content);
      return !isBlank(drawContext);
    });
    if (!isVisible)
      warn('degenerate', 'render', box ? 'nothing shows in the picture' : 'the file has no shapes to draw');
    return { width, height, data: drawContext.toRGBA() };
  } finally {
    view.dispose();
  }
}
