/**
 * The three camera classes. In view space the eye is at the origin and looks along −z. In frustum space, z runs from 0
 * at the near (hither) plane to −1 at the far (yon) plane.
 */
import { checkDirection, checkFinite, checkObject, checkPoint, checkPoint2D, checkPositive } from '../base/check.js';
import { fail } from '../base/errors.js';
import { setDepthRange } from '../math/depth-range.js';
import { compose } from '../math/matrix.js';
import type { Matrix4, Point2D, Point3D, PointInput, Vector3D } from '../base/types.js';
import { cross, distance, dot, length, normalize, subtract, vector } from '../math/vector.js';
import { DataObject } from './data-object.js';
import type { LeafType } from './leaf-type.js';

/**
 * The position and orientation of a camera, in world coordinates.
 *
 * @category Cameras
 */
export interface CameraPlacement {
  /** The position of the eye. */
  cameraLocation: Point3D;
  /** The point that the camera looks at. */
  pointOfInterest: Point3D;
  /** The direction that appears upward. It must not be parallel to the line of sight. */
  upVector: Vector3D;
}

/**
 * The distances from the eye to the clipping planes, in world units.
 *
 * @category Cameras
 */
export interface CameraRange {
  /** The distance to the near plane. It must be positive for a perspective camera. */
  hither: number;
  /** The distance to the far plane. It must be greater than `hither`, and may be `Infinity`. */
  yon: number;
}

/**
 * The rectangle of the camera's image that fills the pane. The whole image runs from −1 to 1 in x and y.
 *
 * @category Cameras
 */
export interface CameraViewPort {
  /** The top left corner, which is (−1, 1) for the whole image. */
  origin: Point2D;
  /** The width, which is 2 for the whole image. */
  width: number;
  /** The height, which is 2 for the whole image. */
  height: number;
}

/**
 * The data that all cameras have in common.
 *
 * @category Cameras
 */
export interface CameraData {
  /** The position and orientation. By default the camera is at (0, 0, 10) and looks at the origin, with y up. */
  placement?: CameraPlacement;
  /** The clipping range. The default is 0.1 to 1000 world units. */
  range?: CameraRange;
  /** The part of the image that is shown. The default is the whole image. */
  viewPort?: CameraViewPort;
}

/**
 * The data that defines a {@link ViewAngleAspectCamera}.
 *
 * @category Cameras
 */
export interface ViewAngleAspectCameraData extends CameraData {
  /** The field of view across the shorter side of the image, in radians. The default is π/4. */
  fov?: number;
  /** The ratio of the image's width to its height. With `null`, the default, the camera uses that of the pane. */
  aspectRatioXToY?: number | null;
}

/**
 * The data that defines an {@link OrthographicCamera}: the edges of the image, in view space.
 *
 * @category Cameras
 */
export interface OrthographicCameraData extends CameraData {
  /** The x coordinate of the left edge, in world units. */
  left: number;
  /** The y coordinate of the top edge, in world units. */
  top: number;
  /** The x coordinate of the right edge, in world units. */
  right: number;
  /** The y coordinate of the bottom edge, in world units. */
  bottom: number;
}

/**
 * The data that defines a {@link ViewPlaneCamera}: the visible rectangle of a plane in front of the eye.
 *
 * @category Cameras
 */
export interface ViewPlaneCameraData extends CameraData {
  /** The distance from the eye to the plane, in world units. */
  viewPlane: number;
  /** Half the width of the rectangle, in world units. */
  halfWidthAtViewPlane: number;
  /** Half the height of the rectangle, in world units. */
  halfHeightAtViewPlane: number;
  /** The x coordinate of the rectangle's centre, in view space. The default is 0. */
  centerXOnViewPlane?: number;
  /** The y coordinate of the rectangle's centre, in view space. The default is 0. */
  centerYOnViewPlane?: number;
}

/**
 * Any of the three cameras.
 *
 * @category Cameras
 */
export type AnyCamera = ViewAngleAspectCamera | OrthographicCamera | ViewPlaneCamera;

/** The cross-section of the view volume, in view space. For a perspective camera it is taken at distance 1. */
interface ImageRectangle {
  readonly isPerspective: boolean;
  readonly centerX: number;
  readonly centerY: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

/** An up vector lies along the line of sight if the sine of the angle between them is below this rounding allowance. */
const PARALLEL_SINE = 1e-12;

/**
 * If `back`, the direction to the eye, is parallel to `up`, returns the up vector that a camera has after tilting there
 * from its `old` placement. Otherwise it returns `null`.
 */
function upVectorAtPole(old: CameraPlacement, up: Vector3D, back: Vector3D): Vector3D | null {
  if (!(length(back) > 0) || length(cross(normalize(up), normalize(back))) >= PARALLEL_SINE) return null;
  const right = cross(old.upVector, subtract(old.cameraLocation, old.pointOfInterest));
  return normalize(cross(back, right));
}

function parsePlacement(name: string, given: CameraPlacement): CameraPlacement {
  checkObject(name, 'placement', given);
  const cameraLocation = checkPoint(name, 'placement.cameraLocation', given.cameraLocation);
  const pointOfInterest = checkPoint(name, 'placement.pointOfInterest', given.pointOfInterest);
  const upVector = checkDirection(name, 'placement.upVector', given.upVector);
  const back = normalize(subtract(cameraLocation, pointOfInterest));
  if (!(length(back) > 0)) fail('degenerate', name, 'cameraLocation equals pointOfInterest; they must differ');
  if (length(cross(normalize(upVector), back)) < PARALLEL_SINE) {
    fail('degenerate', name, 'upVector lies along the line of sight; it must point across it');
  }
  return { cameraLocation, pointOfInterest, upVector };
}

function parseCamera(name: string, data: CameraData, isPerspective = true): Required<CameraData> {
  const {
    placement = { cameraLocation: vector(0, 0, 10), pointOfInterest: vector(0, 0, 0), upVector: vector(0, 1, 0) },
    range = { hither: 0.1, yon: 1000 },
    viewPort = { origin: { x: -1, y: 1 }, width: 2, height: 2 },
  } = checkObject(name, 'data', data);
  checkObject(name, 'range', range);
  const checkHither = isPerspective ? checkPositive : checkFinite;
  const hither = checkHither(name, 'range.hither', range.hither);
  const yon = range.yon === Infinity ? Infinity : checkFinite(name, 'range.yon', range.yon);
  if (yon <= hither) fail('out-of-range', name, `range.yon = ${yon}; it must be above range.hither = ${hither}`);
  return {
    placement: parsePlacement(name, placement),
    range: { hither, yon },
    viewPort: {
      origin: checkPoint2D(name, 'viewPort.origin', checkObject(name, 'viewPort', viewPort).origin),
      width: checkPositive(name, 'viewPort.width', viewPort.width),
      height: checkPositive(name, 'viewPort.height', viewPort.height),
    },
  };
}

/**
 * The base class of cameras. A camera gives the transforms from world space to view space and on to frustum space.
 *
 * @category Cameras
 */
export abstract class Camera<Data extends Input & Required<CameraData>, Input extends CameraData> extends DataObject<
  Data,
  Input
> {
  /** While `lookAt` has the camera looking along its up vector, this holds that vector and the one used instead. */
  #tilt: { readonly original: Vector3D; readonly substitute: Vector3D } | null = null;

  /**
   * Returns the rectangle of the whole image, before the viewport is applied.
   * @internal
   */
  abstract imageRectangle(paneAspect: number): ImageRectangle;

  /**
   * Moves the camera, and keeps the parts of its placement that are not given. If it comes to look along the up vector
   * that it kept, as in a top view, it tilts there from its present direction, and the next call restores that vector.
   *
   * @example
   * camera.lookAt({ x: 0, y: 10, z: 0 }); // From above, with −z at the top of the picture.
   */
  lookAt(cameraLocation: PointInput, pointOfInterest?: PointInput, upVector?: PointInput): this {
    const { name } = this.constructor;
    const old = this.data.placement;
    const eye = checkPoint(name, 'cameraLocation', cameraLocation);
    const target =
      pointOfInterest === undefined ? old.pointOfInterest : checkPoint(name, 'pointOfInterest', pointOfInterest);
    const keptUp =
      this.#tilt && distance(this.#tilt.substitute, old.upVector) === 0 ? this.#tilt.original : old.upVector;
    const up = upVector === undefined ? keptUp : checkDirection(name, 'upVector', upVector);
    const substitute = upVector === undefined ? upVectorAtPole(old, up, subtract(eye, target)) : null;
    this.setData({
      ...this.data,
      placement: { cameraLocation: eye, pointOfInterest: target, upVector: substitute ?? up },
    });
    this.#tilt = substitute && { original: up, substitute };
    return this;
  }

  /** Returns the view matrix, which takes world coordinates to view space. */
  getWorldToView(): Matrix4 {
    const { cameraLocation, pointOfInterest, upVector } = this.data.placement;
    const back = normalize(subtract(cameraLocation, pointOfInterest));
    const right = normalize(cross(normalize(upVector), back));
    const matrix = new Float64Array(16);
    [right, cross(back, right), back].forEach((axis, i) => {
      matrix[i] = axis.x;
      matrix[4 + i] = axis.y;
      matrix[8 + i] = axis.z;
      // Subtracting from 0, unlike negating, never gives −0.
      matrix[12 + i] = 0 - dot(axis, cameraLocation);
    });
    matrix[15] = 1;
    return matrix;
  }

  /**
   * Returns the projection matrix, with the viewport applied. `paneAspect` is the pane's width over its height, and
   * matters only to a camera whose `aspectRatioXToY` is `null`.
   */
  getViewToFrustum(paneAspect = 1): Matrix4 {
    const image = this.imageRectangle(checkPositive(this.constructor.name, 'paneAspect', paneAspect));
    const { origin, width, height } = this.data.viewPort;
    const { hither, yon } = this.data.range;
    const matrix = new Float64Array(16);
    matrix[0] = 2 / (image.halfWidth * width);
    matrix[5] = 2 / (image.halfHeight * height);
    const x = matrix[0] * (image.centerX + image.halfWidth * (origin.x + width / 2));
    const y = matrix[5] * (image.centerY + image.halfHeight * (origin.y - height / 2));
    // The last two rows hold the offset of the centre and the perspective divide.
    if (image.isPerspective) matrix.set([x, y, 0, -1], 8);
    else matrix.set([0 - x, 0 - y, 0, 1], 12);
    return setDepthRange(matrix, hither, yon);
  }

  /** Returns the view matrix followed by the projection matrix. */
  getWorldToFrustum(paneAspect = 1): Matrix4 {
    return compose(this.getWorldToView(), this.getViewToFrustum(paneAspect));
  }
}

function parseViewAngleAspect(data: ViewAngleAspectCameraData): Required<ViewAngleAspectCameraData> {
  const name = 'ViewAngleAspectCamera';
  const common = parseCamera(name, data);
  const fov = checkPositive(name, 'fov', data.fov ?? Math.PI / 4);
  if (fov >= Math.PI) fail('out-of-range', name, `fov = ${fov}; it is in radians, and must be below π`);
  const aspect = data.aspectRatioXToY;
  return { ...common, fov, aspectRatioXToY: aspect == null ? null : checkPositive(name, 'aspectRatioXToY', aspect) };
}

/**
 * A perspective camera that is defined by its field of view.
 *
 * @example
 * view.camera = new ViewAngleAspectCamera({ fov: 0.6 }).lookAt({ x: 4, y: 3, z: 8 });
 * @category Cameras
 */
export class ViewAngleAspectCamera extends Camera<Required<ViewAngleAspectCameraData>, ViewAngleAspectCameraData> {
  /** Creates a camera. By default it looks at the origin from (0, 0, 10), with a field of view of π/4. */
  constructor(data: ViewAngleAspectCameraData = {}) {
    super(parseViewAngleAspect, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'ViewAngleAspectCamera';
  }

  /** @internal */
  imageRectangle(paneAspect: number): ImageRectangle {
    const aspect = this.data.aspectRatioXToY ?? paneAspect;
    const half = Math.tan(this.data.fov / 2);
    return {
      isPerspective: true,
      centerX: 0,
      centerY: 0,
      halfWidth: half * Math.max(aspect, 1),
      halfHeight: half / Math.min(aspect, 1),
    };
  }
}

function parseOrthographic(data: OrthographicCameraData): Required<OrthographicCameraData> {
  const name = 'OrthographicCamera';
  const common = parseCamera(name, data, false);
  const [left, top, right, bottom] = (['left', 'top', 'right', 'bottom'] as const).map((edge) =>
    checkFinite(name, edge, data[edge]),
  );
  if (left === right) fail('degenerate', name, `left and right are both ${left}; they must differ`);
  if (top === bottom) fail('degenerate', name, `top and bottom are both ${top}; they must differ`);
  return { ...common, left, top, right, bottom };
}

/**
 * A camera with a parallel projection.
 *
 * @example
 * view.camera = new OrthographicCamera({ left: -4, right: 4, bottom: -3, top: 3 }).lookAt([5, 5, 5]);
 * @category Cameras
 */
export class OrthographicCamera extends Camera<Required<OrthographicCameraData>, OrthographicCameraData> {
  /** Creates a camera from the four edges of its image. By default it looks at the origin from (0, 0, 10). */
  constructor(data: OrthographicCameraData) {
    super(parseOrthographic, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'OrthographicCamera';
  }

  /** @internal */
  imageRectangle(): ImageRectangle {
    const { left, top, right, bottom } = this.data;
    return {
      isPerspective: false,
      centerX: (left + right) / 2,
      centerY: (top + bottom) / 2,
      halfWidth: (right - left) / 2,
      halfHeight: (top - bottom) / 2,
    };
  }
}

function parseViewPlane(data: ViewPlaneCameraData): Required<ViewPlaneCameraData> {
  const name = 'ViewPlaneCamera';
  return {
    ...parseCamera(name, data),
    viewPlane: checkPositive(name, 'viewPlane', data.viewPlane),
    halfWidthAtViewPlane: checkPositive(name, 'halfWidthAtViewPlane', data.halfWidthAtViewPlane),
    halfHeightAtViewPlane: checkPositive(name, 'halfHeightAtViewPlane', data.halfHeightAtViewPlane),
    centerXOnViewPlane: checkFinite(name, 'centerXOnViewPlane', data.centerXOnViewPlane ?? 0),
    centerYOnViewPlane: checkFinite(name, 'centerYOnViewPlane', data.centerYOnViewPlane ?? 0),
  };
}

/**
 * A perspective camera whose frustum may be asymmetric (an off-axis projection).
 *
 * @example
 * view.camera = new ViewPlaneCamera({ viewPlane: 1, halfWidthAtViewPlane: 0.4, halfHeightAtViewPlane: 0.3 });
 * @category Cameras
 */
export class ViewPlaneCamera extends Camera<Required<ViewPlaneCameraData>, ViewPlaneCameraData> {
  /** Creates a camera from the rectangle that it sees. By default it looks at the origin from (0, 0, 10). */
  constructor(data: ViewPlaneCameraData) {
    super(parseViewPlane, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'ViewPlaneCamera';
  }

  /** @internal */
  imageRectangle(): ImageRectangle {
    const { data } = this;
    return {
      isPerspective: true,
      centerX: data.centerXOnViewPlane / data.viewPlane,
      centerY: data.centerYOnViewPlane / data.viewPlane,
      halfWidth: data.halfWidthAtViewPlane / data.viewPlane,
      halfHeight: data.halfHeightAtViewPlane / data.viewPlane,
    };
  }
}
