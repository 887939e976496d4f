/** Frames, lights and draws a model of which nothing is known. */
import type { Metafile } from '../io/3dmf/read/read.js';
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
import { sideFor, studioLights } from '../viewer/studio.js';

export interface PictureOptions {
  readonly size: { readonly width: number; readonly height: number };
  readonly background: ColorARGB;
  /** From the model to the camera. By default the file's camera decides, or else the model's proportions. */
  readonly from?: Vector3D;
}

/** Supersampling is raised, as far as 3 × 3, while a picture has no more samples than this. */
const SAMPLES = 2 ** 23;

/** The objects of a file, after the default attributes that its hints ask for. */
export function drawablesOf({ objects, viewHints }: Metafile): SharedObject[] {
  const attributes = viewHints?.data.attributes;
  return attributes ? [attributes, ...objects] : objects;
}

function isBlank({ pixmap: { image } }: PixmapDrawContext): boolean {
  return image.every((byte, i) => byte === image[i % 4]);
}

/** A file's camera gives only the way to look and which way is up. Its lights are not used. */
export function picture(file: Metafile, { size, background, from }: PictureOptions): RGBAImage {
  const { width, height } = size;
  const supersampling = clamp(Math.floor(Math.sqrt(SAMPLES / (width * height))), 1, 3);
  const drawContext = new PixmapDrawContext({ width, height, supersampling, clearColor: background });
  const content = [
    new SubdivisionStyle({ method: 'screenTolerance', c1: 0.2 }),
    new LineWidthStyle(Math.max(1.5, Math.min(width, height) / 300)),
    ...drawablesOf(file),
  ];
  const placement = from ? undefined : file.viewHints?.data.camera?.data.placement;
  const camera = new ViewAngleAspectCamera({ fov: Math.PI / 6, placement });
  const view = new View({ drawContext, camera, lights: studioLights() });
  try {
    const box = view.bounds(content, new BoxBounds({ drawnOnly: true }));
    const hinted = placement && subtract(placement.cameraLocation, placement.pointOfInterest);
    const side = from ?? hinted ?? (box ? sideFor(box) : vector(0, 0, 1));
    // A one-sided model may be facing away.
    const shows = (from ? [-1] : [-1, 1]).some((sign) => {
      frameScene(view, content, { direction: scale(side, sign), margin: 0.07 });
      view.render(content);
      return !isBlank(drawContext);
    });
    if (!shows) warn('degenerate', 'render', box ? 'nothing shows in the picture' : 'the file has no shapes to draw');
    return { width, height, data: drawContext.toRGBA() };
  } finally {
    view.dispose();
  }
}
