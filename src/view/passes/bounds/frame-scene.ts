import { checkChoice, checkDirection, checkKeys, checkRange } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { Vector3D } from '../../../base/types.js';
import {
  addScaled,
  cross,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
  vector,
} from '../../../math/vector.js';
import {
  OrthographicCamera,
  ViewAngleAspectCamera,
  type AnyCamera,
  type CameraPlacement,
  type CameraViewPort,
} from '../../../scene/cameras.js';
import { checkInstance } from '../../../scene/object.js';
import { Projection } from '../../projection.js';
import type { Content } from '../../view-options.js';
import { View } from '../../view.js';
import { SupportPass } from './support-pass.js';
import { SphereBounds } from './sphere-bounds.js';

/** How {@link frameScene} frames. */
export interface FrameOptions {
  /**
   * `tight`, the default, fills the pane with the shapes as they look from here. `sphere` fits the sphere round them,
   * so that they stay in the pane while the camera orbits.
   */
  fit?: 'tight' | 'sphere';
  /** The share of the pane's width and height to leave clear on each side, up to 0.45. The default is 0.05. */
  margin?: number;
  /** The way to look. By default the camera keeps its own. */
  direction?: Vector3D;
}

const NAME = 'frameScene';
const WHAT_SHOWS = { method: 'exact', drawnOnly: true } as const;

/** One way across the image: its middle and half its size, at distance 1 under perspective. */
interface Span {
  readonly center: number;
  readonly half: number;
}

/** The unit direction to look in, and an up vector that does not lie along it. */
function bearingOf(placement: CameraPlacement, direction?: Vector3D): { ahead: Vector3D; upVector: Vector3D } {
  const { cameraLocation, pointOfInterest, upVector } = placement;
  const ahead = normalize(
    direction ? checkDirection(NAME, 'direction', direction) : subtract(pointOfInterest, cameraLocation),
  );
  const isUpAhead = length(cross(normalize(upVector), ahead)) < 1e-6;
  return { ahead, upVector: isUpAhead ? scale(perpendicular(ahead), -1) : upVector };
}

/** The camera's whole image, with the aspect ratio of the pane if there is one. */
function imageOf(camera: AnyCamera, aspect: number | null): [x: Span, y: Span] {
  const fitted =
    camera instanceof ViewAngleAspectCamera && aspect ? camera.duplicate().set({ aspectRatioXToY: aspect }) : camera;
  const { centerX, centerY, halfWidth, halfHeight } = fitted.window(1);
  const width = aspect ? aspect * Math.abs(halfHeight) : Math.abs(halfWidth);
  return [
    { center: centerX, half: width },
    { center: centerY, half: Math.abs(halfHeight) },
  ];
}

/** The part of an image that fills the pane. The whole runs from −1 to 1. */
function shownBy({ origin, width, height }: CameraViewPort): [x: Span, y: Span] {
  return [
    { center: origin.x + width / 2, half: width / 2 },
    { center: origin.y - height / 2, half: height / 2 },
  ];
}

/** The greatest `direction · point` of the content for each direction, or `null` if there is nothing. */
function reachesOf(view: View, content: Content<View>, fit: string, directions: Vector3D[]): readonly number[] | null {
  if (fit === 'sphere') {
    const sphere = view.bounds(content, new SphereBounds(WHAT_SHOWS));
    return sphere && directions.map((along) => dot(sphere.origin, along) + sphere.radius * length(along));
  }
  let found: readonly number[] = [-Infinity];
  view.run(content, 'bounds', () =>
    view.startPass(() => new SupportPass(directions, WHAT_SHOWS, (all) => (found = all))),
  );
  return found[0] > -Infinity ? found : null;
}

/** What is to be framed, along the camera's axes. */
interface Subject {
  readonly middle: readonly number[];
  readonly half: readonly number[];
  readonly radius: number;
  /** Its reach through the right, left, top and bottom of the frustum. */
  readonly sides: readonly number[];
}

/** A lone point has no size to go by, and is framed as a ball of radius 1, or more if it is very far out. */
function subjectOf(reaches: readonly number[], directions: readonly Vector3D[]): Subject {
  const middle = [0, 2, 4].map((i) => (reaches[i] - reaches[i + 1]) / 2);
  const sizes = [0, 2, 4].map((i) => (reaches[i] + reaches[i + 1]) / 2);
  const remoteness = Math.hypot(...middle);
  const added = Math.hypot(...sizes) > 1e-13 * remoteness ? 0 : Math.max(1, 1e-6 * remoteness);
  const half = sizes.map((size) => size + added);
  const sides = [6, 7, 8, 9].map((i) => reaches[i] + added * length(directions[i]));
  return { middle, half, radius: Math.hypot(...half), sides };
}

/** The nearest place, along the camera's axes, from which a perspective camera has it all in sight and centred. */
function eyeOf({ middle, half, radius, sides }: Subject, spans: readonly Span[], fill: number): number[] {
  const needed = spans.map((span, i) => (sides[2 * i] + sides[2 * i + 1]) / (2 * fill * span.half));
  const z = Math.max(...needed, middle[2] + half[2] + radius / 20);
  return [...spans.map((span, i) => (sides[2 * i] - sides[2 * i + 1]) / 2 - span.center * z), z];
}

/**
 * Moves a view's camera so that `content` fills the pane, and sets hither and yon closely round it, with room to
 * orbit. An orthographic camera's edges are set, and any camera takes on the pane's aspect ratio. Groups that are
 * not drawn are left out.
 *
 * @returns Whether there was anything to frame. If not, the camera is left as it was.
 * @example
 * frameScene(view, model, { direction: { x: -1, y: -1, z: -2 } });
 * view.render(model);
 */
export function frameScene(view: View, content: Content<View>, options: FrameOptions = {}): boolean {
  const { camera, drawContext } = checkInstance(NAME, 'view', view, View, 'a View');
  if (!camera) fail('no-camera', NAME, 'the view has no camera; set camera first');
  checkKeys(NAME, 'options', options, ['fit', 'margin', 'direction']);
  const fit = checkChoice(NAME, 'fit', options.fit ?? 'tight', ['tight', 'sphere']);
  const fill = 1 - 2 * checkRange(NAME, 'margin', options.margin ?? 0.05, 0, 0.45);
  const { ahead, upVector } = bearingOf(camera.data.placement, options.direction);
  const right = normalize(cross(ahead, normalize(upVector)));
  const axes = [right, cross(right, ahead), scale(ahead, -1)];
  const pane = drawContext && new Projection(camera, drawContext).pane;
  const aspect = pane && (pane.max.x - pane.min.x) / (pane.max.y - pane.min.y);
  const image = imageOf(camera, aspect);
  const shown = shownBy(camera.data.viewPort);
  const spans = image.map(({ center, half }, i) => ({
    center: center + half * shown[i].center,
    half: half * shown[i].half,
  }));

  // Both ways along the camera's axes, and then out through the sides of its frustum.
  const directions = [
    ...axes.flatMap((axis) => [axis, scale(axis, -1)]),
    ...spans.flatMap(({ center, half }, i) =>
      [1, -1].map((sign) => addScaled(scale(axes[i], sign), axes[2], sign * center + fill * half)),
    ),
  ];
  const reaches = reachesOf(view, content, fit, directions);
  if (!reaches) return false;
  const subject = subjectOf(reaches, directions);
  const isOrthographic = camera instanceof OrthographicCamera;
  const eye = isOrthographic
    ? [subject.middle[0], subject.middle[1], subject.middle[2] + 3 * subject.radius]
    : eyeOf(subject, spans, fill);
  const cameraLocation = axes.reduce((sum, axis, i) => addScaled(sum, axis, eye[i]), vector(0, 0, 0));
  const away = eye[2] - subject.middle[2];
  const placement = { cameraLocation, pointOfInterest: addScaled(cameraLocation, ahead, away), upVector };
  const range = {
    hither: Math.max((away - subject.radius) / 2, (away - subject.half[2]) / 10),
    yon: away + 2 * subject.radius + Math.hypot(eye[0] - subject.middle[0], eye[1] - subject.middle[1]),
  };

  if (isOrthographic) {
    const zoom =
      Math.max(...spans.map((span, i) => Math.max(subject.half[i], subject.radius / 1000) / span.half)) / fill;
    const { halfWidth, halfHeight } = camera.window();
    const x = Math.sign(halfWidth) * zoom * image[0].half;
    const y = Math.sign(halfHeight) * zoom * image[1].half;
    const [left, bottom] = [-x * (1 + shown[0].center), -y * (1 + shown[1].center)];
    camera.set({ placement, range, left, right: left + 2 * x, bottom, top: bottom + 2 * y });
  } else if (camera instanceof ViewAngleAspectCamera) {
    const own = camera.data.aspectRatioXToY;
    camera.set({ placement, range, aspectRatioXToY: own && (aspect ?? own) });
  } else camera.set({ placement, range, halfWidthAtViewPlane: image[0].half * camera.data.viewPlane });
  return true;
}
