/** The three cameras. View space has the eye at the origin looking down −z; frustum z runs from 0 at hither to −1 at yon. */
import { checkDirection, checkFinite, checkObject, checkPoint, checkPoint2D, checkPositive } from '../base/check.js';
import { fail } from '../base/errors.js';
import { compose } from '../math/matrix.js';
import type { Matrix4, Point2D, Point3D, Vector3D } from '../base/types.js';
import { cross, dot, length, normalize, subtract, vector } from '../math/vector.js';
import { DataObject } from './data-object.js';
import type { LeafType } from './leaf-type.js';

/** Where a camera is and what it looks at. */
export interface CameraPlacement {
  cameraLocation: Point3D;
  pointOfInterest: Point3D;
  upVector: Vector3D;
}

/** The nearest and farthest distances that are drawn. */
export interface CameraRange {
  hither: number;
  yon: number;
}

/** The part of the camera's image that fills the pane. `origin` is its top left; the whole is (−1, 1), 2 by 2. */
export interface CameraViewPort {
  origin: Point2D;
  width: number;
  height: number;
}

/** What every camera has. */
export interface CameraData {
  /** By default the camera is at (0, 0, 10) and looks at the origin, with y up. */
  placement?: CameraPlacement;
  /** The default is 0.1 to 1000. */
  range?: CameraRange;
  viewPort?: CameraViewPort;
}

/** What defines a {@link ViewAngleAspectCamera}. */
export interface ViewAngleAspectCameraData extends CameraData {
  /** The full angle across the shorter side, in radians. The default is π/4. */
  fov?: number;
  /** Width over height. With `null`, the default, it follows the pane. */
  aspectRatioXToY?: number | null;
}

/** What defines an {@link OrthographicCamera}: the edges of the image, in view space. */
export interface OrthographicCameraData extends CameraData {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** What defines a {@link ViewPlaneCamera}: the rectangle that is seen at the distance `viewPlane`. */
export interface ViewPlaneCameraData extends CameraData {
  viewPlane: number;
  halfWidthAtViewPlane: number;
  halfHeightAtViewPlane: number;
  /** The default is 0. */
  centerXOnViewPlane?: number;
  centerYOnViewPlane?: number;
}

/** Any of the three cameras. */
export type AnyCamera = ViewAngleAspectCamera | OrthographicCamera | ViewPlaneCamera;

/** The image as a rectangle in view space: at distance 1 for a perspective camera. */
interface Window {
  readonly perspective: boolean;
  readonly centerX: number;
  readonly centerY: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

function parsePlacement(name: string, given: CameraPlacement): CameraPlacement {
  const cameraLocation = checkPoint(
    name,
    'placement.cameraLocation',
    checkObject(name, 'placement', given).cameraLocation,
  );
  const pointOfInterest = checkPoint(name, 'placement.pointOfInterest', given.pointOfInterest);
  const upVector = checkDirection(name, 'placement.upVector', given.upVector);
  const back = normalize(subtract(cameraLocation, pointOfInterest));
  if (!(length(back) > 0)) fail('degenerate', name, 'cameraLocation equals pointOfInterest; they must differ');
  if (length(cross(normalize(upVector), back)) < 1e-12) {
    fail('degenerate', name, 'upVector lies along the line of sight; it must point across it');
  }
  return { cameraLocation, pointOfInterest, upVector };
}

function parseCamera(name: string, data: CameraData, perspective = true): Required<CameraData> {
  const {
    placement = { cameraLocation: vector(0, 0, 10), pointOfInterest: vector(0, 0, 0), upVector: vector(0, 1, 0) },
    range = { hither: 0.1, yon: 1000 },
    viewPort = { origin: { x: -1, y: 1 }, width: 2, height: 2 },
  } = checkObject(name, 'data', data);
  const hither = (perspective ? checkPositive : checkFinite)(
    name,
    'range.hither',
    checkObject(name, 'range', range).hither,
  );
  const yon = checkFinite(name, 'range.yon', range.yon);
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

/** What a view sees through. */
export abstract class Camera<Data extends Input & Required<CameraData>, Input extends CameraData> extends DataObject<
  Data,
  Input
> {
  /** @internal */
  abstract window(paneAspect: number): Window;

  /** Moves the camera, and keeps the parts of its placement that are not given. */
  lookAt(
    cameraLocation: Point3D,
    pointOfInterest = this.data.placement.pointOfInterest,
    upVector = this.data.placement.upVector,
  ): this {
    return this.setData({ ...this.data, placement: { cameraLocation, pointOfInterest, upVector } });
  }

  getWorldToView(): Matrix4 {
    const { cameraLocation, pointOfInterest, upVector } = this.data.placement;
    const back = normalize(subtract(cameraLocation, pointOfInterest));
    const right = normalize(cross(normalize(upVector), back));
    const matrix = new Float64Array(16);
    [right, cross(back, right), back].forEach((axis, i) => {
      matrix[i] = axis.x;
      matrix[4 + i] = axis.y;
      matrix[8 + i] = axis.z;
      matrix[12 + i] = 0 - dot(axis, cameraLocation);
    });
    matrix[15] = 1;
    return matrix;
  }

  /** The projection, viewport included. `paneAspect` matters only to a camera that follows the pane. */
  getViewToFrustum(paneAspect = 1): Matrix4 {
    const whole = this.window(checkPositive(this.constructor.name, 'paneAspect', paneAspect));
    const { origin, width, height } = this.data.viewPort;
    const { hither, yon } = this.data.range;
    const matrix = new Float64Array(16);
    matrix[0] = 2 / (whole.halfWidth * width);
    matrix[5] = 2 / (whole.halfHeight * height);
    const x = matrix[0] * (whole.centerX + whole.halfWidth * (origin.x + width / 2));
    const y = matrix[5] * (whole.centerY + whole.halfHeight * (origin.y - height / 2));
    const depth = (whole.perspective ? yon : 1) / (yon - hither);
    matrix.set(
      whole.perspective
        ? [x, y, depth, -1, 0, 0, depth * hither, 0]
        : [0, 0, depth, 0, 0 - x, 0 - y, depth * hither, 1],
      8,
    );
    return matrix;
  }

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
 * The usual perspective camera.
 *
 * @example
 * view.camera = new ViewAngleAspectCamera({ fov: 0.6 }).lookAt({ x: 4, y: 3, z: 8 });
 */
export class ViewAngleAspectCamera extends Camera<Required<ViewAngleAspectCameraData>, ViewAngleAspectCameraData> {
  constructor(data: ViewAngleAspectCameraData = {}) {
    super(parseViewAngleAspect, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'ViewAngleAspectCamera';
  }

  /** @internal */
  window(paneAspect: number): Window {
    const aspect = this.data.aspectRatioXToY ?? paneAspect;
    const half = Math.tan(this.data.fov / 2);
    return {
      perspective: true,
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

/** A camera without perspective. */
export class OrthographicCamera extends Camera<Required<OrthographicCameraData>, OrthographicCameraData> {
  constructor(data: OrthographicCameraData) {
    super(parseOrthographic, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'OrthographicCamera';
  }

  /** @internal */
  window(): Window {
    const { left, top, right, bottom } = this.data;
    return {
      perspective: false,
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

/** A perspective camera that may look off its axis. */
export class ViewPlaneCamera extends Camera<Required<ViewPlaneCameraData>, ViewPlaneCameraData> {
  constructor(data: ViewPlaneCameraData) {
    super(parseViewPlane, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'ViewPlaneCamera';
  }

  /** @internal */
  window(): Window {
    const { data } = this;
    return {
      perspective: true,
      centerX: data.centerXOnViewPlane / data.viewPlane,
      centerY: data.centerYOnViewPlane / data.viewPlane,
      halfWidth: data.halfWidthAtViewPlane / data.viewPlane,
      halfHeight: data.halfHeightAtViewPlane / data.viewPlane,
    };
  }
}
