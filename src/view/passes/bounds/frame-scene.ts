/**
 * Fits a camera to a scene. The scene's support function along the normals of the frustum's four sides says where each
 * side touches the scene, and the eye is placed where those planes intersect.
 */
import { checkChoice, checkDirection, checkKeys, checkRange } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { Point3D, Vector3D } from '../../../base/types.js';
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
  type CameraRange,
  type CameraViewPort,
} from '../../../scene/cameras.js';
import { checkInstance } from '../../../scene/object.js';
import { Projection } from '../../projection.js';
import type { Content } from '../../view-options.js';
import { View } from '../../view.js';
import { SupportPass } from './support-pass.js';
import { SphereBounds } from './sphere-bounds.js';

/**
 * The options of {@link frameScene}.
 *
 * @category Bounds
 */
export interface FrameOptions {
  /**
   * `tight`, the default, fills the pane with the shapes as seen from the viewing direction. `sphere` fits their
   * bounding sphere, so that they stay in the pane while the camera orbits.
   */
  fit?: 'tight' | 'sphere';
  /** The fraction of the pane's width and height to leave empty on each side, up to 0.45. The default is 0.05. */
  margin?: number;
  /** The viewing direction, in world space. By default the camera keeps its current one. */
  direction?: Vector3D;
}

const NAME = 'frameScene';
const DRAWN_SHAPES = { method: 'exact', drawnOnly: true } as const;

/** The up vector is replaced if the sine of its angle to the viewing direction is below this. */
const PARALLEL_EPSILON = 1e-6;
/** Content that is smaller than this fraction of its distance from the origin is treated as a single point. */
const POINT_EPSILON = 1e-13;
/** A single point is given a half-size of 1, or this fraction of its distance from the origin if that is larger. */
const POINT_SIZE_FRACTION = 1e-6;

/** An interval of the image plane along x or y. Under perspective that plane is at distance 1. */
interface ImageInterval {
  readonly center: number;
  readonly half: number;
}

interface ImageRect {
  readonly x: ImageInterval;
  readonly y: ImageInterval;
}

/** The camera's orientation: unit vectors in world space that point right, up and backward. */
interface CameraAxes {
  readonly x: Vector3D;
  readonly y: Vector3D;
  readonly z: Vector3D;
}

/** The support of the content in two opposed directions. */
interface SupportPair {
  readonly positive: number;
  readonly negative: number;
}

/** The bounds of the content, in coordinates along the camera's axes. */
interface ContentBounds {
  readonly center: Point3D;
  readonly half: Vector3D;
  readonly radius: number;
  /** The support along the outward normals of the frustum's right and left sides, and of its top and bottom. */
  readonly sidesX: SupportPair;
  readonly sidesY: SupportPair;
}

/** Returns the unit viewing direction, and an up vector that is not parallel to it. */
function orientationOf(placement: CameraPlacement, direction?: Vector3D): { forward: Vector3D; upVector: Vector3D } {
  const { cameraLocation, pointOfInterest, upVector } = placement;
  const forward = normalize(
    direction ? checkDirection(NAME, 'direction', direction) : subtract(pointOfInterest, cameraLocation),
  );
  const isParallel = length(cross(normalize(upVector), forward)) < PARALLEL_EPSILON;
  return { forward, upVector: isParallel ? scale(perpendicular(forward), -1) : upVector };
}

/** Returns the camera's whole image, with the aspect ratio of the pane if there is one. */
function imageOf(camera: AnyCamera, aspect: number | null): ImageRect {
  const fitted =
    camera instanceof ViewAngleAspectCamera && aspect ? camera.duplicate().set({ aspectRatioXToY: aspect }) : camera;
  const { centerX, centerY, halfWidth, halfHeight } = fitted.imageRectangle(1);
  return {
    x: { center: centerX, half: aspect ? aspect * Math.abs(halfHeight) : Math.abs(halfWidth) },
    y: { center: centerY, half: Math.abs(halfHeight) },
  };
}

/** Returns a viewport in coordinates in which the whole image runs from −1 to 1. */
function rectOf({ origin, width, height }: CameraViewPort): ImageRect {
  return {
    x: { center: origin.x + width / 2, half: width / 2 },
    y: { center: origin.y - height / 2, half: height / 2 },
  };
}

function crop(image: ImageInterval, viewport: ImageInterval): ImageInterval {
  return { center: image.center + image.half * viewport.center, half: image.half * viewport.half };
}

/** Evaluates the content's support function in each direction. Returns `null` if there are no shapes. */
function supportsOf(view: View, content: Content<View>, fit: string, directions: Vector3D[]): readonly number[] | null {
  if (fit === 'sphere') {
    const sphere = view.bounds(content, new SphereBounds(DRAWN_SHAPES));
    return sphere && directions.map((direction) => dot(sphere.origin, direction) + sphere.radius * length(direction));
  }
  let supports: readonly number[] = [-Infinity];
  const createPass = (): SupportPass => new SupportPass(directions, DRAWN_SHAPES, (result) => (supports = result));
  view.run(content, 'bounds', () => view.startPass(createPass));
  return supports[0] > -Infinity ? supports : null;
}

/** Measures the content along the camera's axes and against the sides of a frustum that is narrowed by `fill`. */
function measureContent(
  evaluate: (directions: Vector3D[]) => readonly number[] | null,
  axes: CameraAxes,
  visible: ImageRect,
  fill: number,
): ContentBounds | null {
  const sideNormals = (axis: 'x' | 'y'): Vector3D[] => {
    const { center, half } = visible[axis];
    return [1, -1].map((sign) => addScaled(scale(axes[axis], sign), axes.z, sign * center + fill * half));
  };
  const normals = [...sideNormals('x'), ...sideNormals('y')];
  const supports = evaluate([...[axes.x, axes.y, axes.z].flatMap((axis) => [axis, scale(axis, -1)]), ...normals]);
  if (!supports) return null;

  const [right, left, top, bottom, front, back, ...sides] = supports;
  const center = vector((right - left) / 2, (top - bottom) / 2, (front - back) / 2);
  const size = vector((right + left) / 2, (top + bottom) / 2, (front + back) / 2);
  const originDistance = Math.hypot(center.x, center.y, center.z);
  const hasSize = Math.hypot(size.x, size.y, size.z) > POINT_EPSILON * originDistance;
  const padding = hasSize ? 0 : Math.max(1, POINT_SIZE_FRACTION * originDistance);
  const half = vector(size.x + padding, size.y + padding, size.z + padding);
  const [rightSide, leftSide, topSide, bottomSide] = sides.map((side, i) => side + padding * length(normals[i]));
  return {
    center,
    half,
    radius: Math.hypot(half.x, half.y, half.z),
    sidesX: { positive: rightSide, negative: leftSide },
    sidesY: { positive: topSide, negative: bottomSide },
  };
}

/** Returns the nearest eye position, along the camera's axes, from which the content is in view and centred. */
function perspectiveEye(bounds: ContentBounds, visible: ImageRect, fill: number): Point3D {
  const { center, half, radius, sidesX, sidesY } = bounds;
  const apexZ = ({ positive, negative }: SupportPair, interval: ImageInterval): number =>
    (positive + negative) / (2 * fill * interval.half);
  // The last term keeps the eye slightly in front of the content, however wide the lens is.
  const z = Math.max(apexZ(sidesX, visible.x), apexZ(sidesY, visible.y), center.z + half.z + radius / 20);
  const centered = ({ positive, negative }: SupportPair, interval: ImageInterval): number =>
    (positive - negative) / 2 - interval.center * z;
  return vector(centered(sidesX, visible.x), centered(sidesY, visible.y), z);
}

/** Returns hither and yon planes that are close enough for depth precision, but leave room to orbit the content. */
function rangeAround({ center, half, radius }: ContentBounds, eye: Point3D): CameraRange {
  const depth = eye.z - center.z;
  return {
    hither: Math.max((depth - radius) / 2, (depth - half.z) / 10),
    yon: depth + 2 * radius + Math.hypot(eye.x - center.x, eye.y - center.y),
  };
}

/** Returns the factor by which an orthographic image must be scaled. A line that is seen end on gets a small width. */
function orthographicZoom({ half, radius }: ContentBounds, visible: ImageRect, fill: number): number {
  const zoomAlong = (axis: 'x' | 'y'): number => Math.max(half[axis], radius / 1000) / visible[axis].half;
  return Math.max(zoomAlong('x'), zoomAlong('y')) / fill;
}

/**
 * Moves a view's camera so that `content` fills the pane, and sets hither and yon close to the content, with room to
 * orbit. It also sets the edges of an orthographic camera, and gives any camera the pane's aspect ratio. Groups that
 * are not drawn are ignored.
 *
 * @returns Whether there was anything to frame. If not, the camera is unchanged.
 * @example
 * frameScene(view, model, { direction: { x: -1, y: -1, z: -2 } });
 * view.render(model);
 * @category Bounds
 */
export function frameScene(view: View, content: Content<View>, options: FrameOptions = {}): boolean {
  const { camera, drawContext } = checkInstance(NAME, 'view', view, View, 'a View');
  if (!camera) fail('no-camera', NAME, 'the view has no camera; set camera first');
  checkKeys(NAME, 'options', options, ['fit', 'margin', 'direction']);
  const fit = checkChoice(NAME, 'fit', options.fit ?? 'tight', ['tight', 'sphere']);
  const fill = 1 - 2 * checkRange(NAME, 'margin', options.margin ?? 0.05, 0, 0.45);

  const { forward, upVector } = orientationOf(camera.data.placement, options.direction);
  const right = normalize(cross(forward, normalize(upVector)));
  const axes = { x: right, y: cross(right, forward), z: scale(forward, -1) };
  const pane = drawContext && new Projection(camera, drawContext).pane;
  const aspect = pane && (pane.max.x - pane.min.x) / (pane.max.y - pane.min.y);
  const image = imageOf(camera, aspect);
  const viewport = rectOf(camera.data.viewPort);
  const visible = { x: crop(image.x, viewport.x), y: crop(image.y, viewport.y) };

  const bounds = measureContent((directions) => supportsOf(view, content, fit, directions), axes, visible, fill);
  if (!bounds) return false;
  const { center, radius } = bounds;
  const isOrthographic = camera instanceof OrthographicCamera;
  const eye = isOrthographic
    ? vector(center.x, center.y, center.z + 3 * radius)
    : perspectiveEye(bounds, visible, fill);
  let cameraLocation = vector(0, 0, 0);
  for (const axis of ['x', 'y', 'z'] as const) cameraLocation = addScaled(cameraLocation, axes[axis], eye[axis]);
  const placement = { cameraLocation, pointOfInterest: addScaled(cameraLocation, forward, eye.z - center.z), upVector };
  const range = rangeAround(bounds, eye);

  if (isOrthographic) {
    const zoom = orthographicZoom(bounds, visible, fill);
    const current = camera.imageRectangle();
    const halfWidth = Math.sign(current.halfWidth) * zoom * image.x.half;
    const halfHeight = Math.sign(current.halfHeight) * zoom * image.y.half;
    const left = -halfWidth * (1 + viewport.x.center);
    const bottom = -halfHeight * (1 + viewport.y.center);
    camera.set({ placement, range, left, right: left + 2 * halfWidth, bottom, top: bottom + 2 * halfHeight });
  } else if (camera instanceof ViewAngleAspectCamera) {
    // A camera without a fixed aspect ratio already follows the pane.
    const fixedAspect = camera.data.aspectRatioXToY;
    camera.set({ placement, range, aspectRatioXToY: fixedAspect && (aspect ?? fixedAspect) });
  } else {
    camera.set({ placement, range, halfWidthAtViewPlane: image.x.half * camera.data.viewPlane });
  }
  return true;
}
