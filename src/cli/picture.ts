/** Frames, lights and draws a model of which nothing is known. */
import type { Metafile } from '../io/3dmf/read.js';
import type { RGBAImage } from '../io/png.js';
import type { BoundingBox, ColorARGB, Vector3D } from '../math/types.js';
import { clamp, scale, subtract, vector } from '../math/vector.js';
import { warn } from '../math/warnings.js';
import { PixmapDrawContext } from '../render/software/pixmap-draw-context.js';
import { ViewAngleAspectCamera, type CameraPlacement } from '../scene/cameras.js';
import { AmbientLight, DirectionalLight } from '../scene/lights.js';
import type { SharedObject } from '../scene/object.js';
import { LineWidthStyle } from '../scene/styles.js';
import { SubdivisionStyle } from '../scene/subdivision-style.js';
import { frameScene } from '../view/bounds/frame-scene.js';
import { View } from '../view/view.js';

export interface PictureOptions {
  readonly size: { readonly width: number; readonly height: number };
  readonly background: ColorARGB;
  /** The side to look from, as a vector from the model to the camera. By default the file's camera says, or else the model's shape. */
  readonly from?: Vector3D;
}

/** A model whose depth is less than this share of its width and height is seen almost face on. */
const FLAT = 0.1;

/** Supersampling is raised, as far as 3 × 3, while a picture has no more samples than this. */
const SAMPLES = 2 ** 23;

/** The objects of a file, after the default attributes that its hints ask for. */
export function drawablesOf({ objects, viewHints }: Metafile): SharedObject[] {
  const attributes = viewHints?.data.attributes;
  return attributes ? [attributes, ...objects] : objects;
}

/** From the front, the right and above; but a flat model shows its face, and a thin one its length. */
function sideFor({ min, max }: BoundingBox): Vector3D {
  const { x, y, z } = subtract(max, min);
  if (z <= FLAT * Math.min(x, y)) return vector(0.25, 0.2, 1);
  if (x <= FLAT * Math.min(y, z)) return vector(1, 0.2, 0.25);
  if (y <= FLAT * Math.min(x, z)) return vector(0.3, 1, 0.7);
  return z > 1.5 * x ? vector(1, 0.5, 0.7) : vector(0.65, 0.5, 1);
}

function studio(drawContext: PixmapDrawContext, placement?: CameraPlacement): View {
  const shining = (brightness: number, x: number, y: number, z: number): DirectionalLight =>
    new DirectionalLight({ brightness, direction: vector(x, y, z), followsCamera: true });
  return new View({
    drawContext,
    camera: new ViewAngleAspectCamera({ fov: Math.PI / 6, placement }),
    lights: [
      new AmbientLight({ brightness: 0.36 }),
      shining(0.66, 0.4, -0.55, -0.73),
      shining(0.32, -0.6, 0.35, -0.72),
    ],
  });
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
  const view = studio(drawContext, placement);
  try {
    const box = view.bounds(content);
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
