import { isSameList } from '../base/lists.js';
import { isEmptyBox } from '../math/box.js';
import { compose, identity, isAffine, transformPoint } from '../math/matrix.js';
import type { Area, BoundingBox, ColorRGB, Matrix4, Point2D, Point3D } from '../base/types.js';
import type { Plane } from '../math/plane.js';
import { clamp } from '../math/scalar.js';
import { distance, length, vector } from '../math/vector.js';
import type { AnyCamera, CameraPlacement, CameraRange } from '../scene/cameras.js';
import type { Group } from '../scene/groups/group.js';
import type { DrawContext } from './draw-context.js';
import type { DrawLight, WindowSize } from './draw-list.js';
import { Extent } from './extent.js';
import { frustumPlanes, shadowInterval } from './frustum.js';
import { lightsInView } from './lights.js';

/**
 * The origin of instances is snapped to a grid whose cells are at least this many pixels across. Larger cells rewrite
 * the instances less often as the camera travels. Smaller ones leave more of single precision for fractions of a pixel.
 */
const ORIGIN_CELL_PIXELS = 2 ** 16;
/** For a wide-angle camera, those pixels are measured at most this many times hither away. */
const MAX_ORIGIN_DEPTH = 32;

/** The cull margin is the line width plus this many pixels, which allows for anti-aliasing and small points. */
export const CULL_PADDING = 2;

/**
 * A shadow gets full detail within this many picture widths of the depth of the point of interest, and less beyond. More
 * suits a narrow view whose point of interest is off the receiver, but refines a longer strip of the caster.
 */
const SHADOW_FOCUS_WIDTHS = 4;
/** A point light enlarges a shadow at most this much. Shadow maps miss a caster that is nearer to the light. */
const MAX_SHADOW_SPREAD = 1000;

interface ProjectionOptions {
  /** The size of the draw context, if it has just been measured. */
  readonly window?: WindowSize;
  readonly lights?: Group | null;
  /** Whether the lights' shadows are drawn, so that `affectsPicture` must allow for them. */
  readonly drawsShadows?: boolean;
}

/** The matrices, sizes and lights in view space that follow from a camera and a draw context. It is immutable. */
export class Projection {
  readonly window: WindowSize;
  /** The draw context's pane, or else the whole window. It is never empty. */
  readonly pane: Area;
  readonly worldToView: Matrix4;
  readonly viewToFrustum: Matrix4;
  readonly isPerspective: boolean;
  readonly hither: number;
  readonly yon: number;
  /** Window pixels per view-space unit, along x or y, whichever is larger. Under perspective it applies at depth 1. */
  readonly pixelsPerUnit: number;
  /** The squared tangent of the largest angle between the view axis and a ray through the pane. */
  readonly maxSquaredSlope: number;
  /** See `DrawList.origin`. It depends only on the camera, so a frame does not depend on earlier ones. */
  readonly origin: Point3D;
  /** The view matrix for points that are relative to `origin`. */
  readonly originToView: Matrix4;
  /** See `DrawList.ambient` and `DrawList.lights`. */
  readonly ambient: ColorRGB;
  readonly lights: readonly DrawLight[];
  /** The camera's placement, and the distance from it to its point of interest. */
  readonly placement: CameraPlacement;
  readonly focusDistance: number;
  /** The lights whose shadows are drawn, and a key that is equal for lights in the same places. */
  readonly #shadowLights: readonly DrawLight[];
  readonly #shadowKey: string = '';
  readonly #planes: readonly Plane[] = [];
  /** The width and height of one window pixel in frustum space. */
  readonly #pixelWidth: number;
  readonly #pixelHeight: number;

  constructor(camera: AnyCamera, drawContext: DrawContext, options: ProjectionOptions = {}) {
    this.window = options.window ?? drawContext.measure();
    const { width, height } = this.window;
    this.pane = drawContext.pane ?? { min: { x: 0, y: 0 }, max: { x: width || 1, y: height || 1 } };
    const { min, max } = this.pane;
    this.#pixelWidth = 2 / (max.x - min.x);
    this.#pixelHeight = 2 / (max.y - min.y);
    this.worldToView = camera.getWorldToView();
    this.viewToFrustum = camera.getViewToFrustum(this.#pixelHeight / this.#pixelWidth);
    const m = this.viewToFrustum;
    this.isPerspective = m[11] !== 0;
    this.hither = camera.data.range.hither;
    this.yon = camera.data.range.yon;
    this.pixelsPerUnit = Math.max(Math.abs(m[0]) / this.#pixelWidth, Math.abs(m[5]) / this.#pixelHeight);
    this.maxSquaredSlope = ((1 + Math.abs(m[8])) / m[0]) ** 2 + ((1 + Math.abs(m[9])) / m[5]) ** 2;
    const { placement } = camera.data;
    this.focusDistance = distance(placement.cameraLocation, placement.pointOfInterest);
    this.placement = placement;
    this.origin = this.#chooseOrigin(placement);
    const matrix = (this.originToView = this.worldToView.slice());
    ({ x: matrix[12], y: matrix[13], z: matrix[14] } = transformPoint(this.origin, this.worldToView));

    const { lights = null, drawsShadows = false } = options;
    ({ ambient: this.ambient, lights: this.lights } = lightsInView(lights, this.worldToView, drawsShadows));
    this.#shadowLights = this.lights.filter(({ castsShadows }) => castsShadows);
    if (this.#shadowLights.length === 0) return;
    this.#planes = frustumPlanes(m, this.hither, this.yon);
    this.#shadowKey = JSON.stringify(this.#shadowLights.map(({ location, direction }) => location ?? direction));
  }

  get hasShadows(): boolean {
    return this.#shadowLights.length > 0;
  }

  get worldToFrustum(): Matrix4 {
    return compose(this.worldToView, this.viewToFrustum);
  }

  /** The viewport transform. It includes the offset of the pane, makes y point down, and leaves z unchanged. */
  get frustumToWindow(): Matrix4 {
    const { min, max } = this.pane;
    const matrix = identity();
    matrix[0] = (max.x - min.x) / 2;
    matrix[5] = (min.y - max.y) / 2;
    matrix[12] = (min.x + max.x) / 2;
    matrix[13] = (min.y + max.y) / 2;
    return matrix;
  }

  /** Projects a point to window pixels. Returns `null` if it is in or behind the plane of a perspective camera. */
  worldToWindow(point: Point3D): Point2D | null {
    const inView = transformPoint(point, this.worldToView);
    if (this.isPerspective && inView.z >= 0) return null;
    const { x, y } = transformPoint(transformPoint(inView, this.viewToFrustum), this.frustumToWindow);
    return Number.isFinite(x + y) ? { x, y } : null;
  }

  /** Conservatively tests whether a view-space box intersects the frustum, widened on each side by `margin` pixels. */
  isExtentVisible({ x, y, z, halfX, halfY, halfZ }: Extent, margin: number, range: CameraRange = this): boolean {
    if (-z + halfZ < range.hither || -z - halfZ > range.yon) return false;
    const m = this.viewToFrustum;
    const w = this.isPerspective ? halfZ - z : 1;
    // These are lower bounds of |x| and |y| over the box in clip space, where w is at most the value above.
    const minAbsX = Math.abs(m[0] * x + m[8] * z + m[12]) - Math.abs(m[0]) * halfX - Math.abs(m[8]) * halfZ;
    const minAbsY = Math.abs(m[5] * y + m[9] * z + m[13]) - Math.abs(m[5]) * halfY - Math.abs(m[9]) * halfZ;
    return minAbsX <= w * (1 + margin * this.#pixelWidth) && minAbsY <= w * (1 + margin * this.#pixelHeight);
  }

  /** Conservatively tests whether a view-space box, or its shadow, is in sight. */
  affectsPicture(box: Extent, margin: number): boolean {
    if (this.isExtentVisible(box, margin)) return true;
    for (const light of this.#shadowLights) if (shadowInterval(this.#planes, box, light)) return true;
    return false;
  }

  /**
   * For a view-space box that is out of sight, estimates the pixels that a unit of it takes in its shadow. It returns 0
   * if the box is in sight, or its shadow is not. The receiver is not known, so it is taken to be where the shadow
   * crosses the frustum, as near as may be to the depth of the point of interest, or of the box if that is less.
   */
  shadowMagnification(box: Extent): number {
    if (this.#shadowLights.length === 0 || this.isExtentVisible(box, CULL_PADDING)) return 0;
    const { isPerspective, pixelsPerUnit, hither } = this;
    const focus = this.focusDistance;
    let greatest = 0;
    for (const light of this.#shadowLights) {
      const interval = shadowInterval(this.#planes, box, light);
      if (!interval) continue;
      const { location, direction } = light;
      const depthRate = (location ? location.z - box.z : -direction.z) || Number.EPSILON;
      const nearestTo = (depth: number): number => clamp((depth + box.z) / depthRate, ...interval);
      const t = nearestTo(Math.min(length(box), focus));
      const spread = location ? Math.min(1 + t, MAX_SHADOW_SPREAD) : 1;
      const depth = Math.max(t * depthRate - box.z - spread * box.halfZ, hither);
      const offFocus = Math.abs(nearestTo(focus) * depthRate - box.z - focus) - spread * box.halfZ;
      const minWidth = Math.min(offFocus, isPerspective ? depth : Infinity) / SHADOW_FOCUS_WIDTHS;
      const pixelSize = Math.max((isPerspective ? depth : 1) / pixelsPerUnit, (minWidth * this.#pixelWidth) / 2);
      greatest = Math.max(greatest, spread / pixelSize);
    }
    return greatest;
  }

  /** Conservatively tests whether a view-space box lies wholly inside the frustum. */
  containsExtent({ x, y, z, halfX, halfY, halfZ }: Extent): boolean {
    if (!(-z - halfZ >= this.hither && -z + halfZ <= this.yon)) return false;
    const m = this.viewToFrustum;
    const w = this.isPerspective ? -z - halfZ : 1;
    return (
      Math.abs(m[0] * x + m[8] * z + m[12]) + Math.abs(m[0]) * halfX + Math.abs(m[8]) * halfZ <= w &&
      Math.abs(m[5] * y + m[9] * z + m[13]) + Math.abs(m[5]) * halfY + Math.abs(m[9]) * halfZ <= w
    );
  }

  /** Whether another projection has the same frustum in view space, and a pane of the same size. */
  hasSameLens(other: Projection): boolean {
    const hasSamePane = this.#pixelWidth === other.#pixelWidth && this.#pixelHeight === other.#pixelHeight;
    return hasSamePane && isSameList(this.viewToFrustum, other.viewToFrustum);
  }

  /** Whether it has the same view matrix, origin and shadow lights as well. */
  equals(other: Projection): boolean {
    if (other === this) return true;
    const hasSameView = isSameList(this.worldToView, other.worldToView);
    const hasSameLights = this.#shadowKey === other.#shadowKey;
    return hasSameView && hasSameLights && distance(this.origin, other.origin) === 0 && this.hasSameLens(other);
  }

  /** Applies the test of `affectsPicture` to a box in local coordinates. */
  isBoxVisible(box: BoundingBox, localToWorld: Matrix4, margin: number): boolean {
    if (isEmptyBox(box)) return false;
    if (!isAffine(localToWorld)) return true;
    return this.affectsPicture(new Extent(box).transform(compose(localToWorld, this.worldToView)), margin);
  }

  #chooseOrigin({ cameraLocation, pointOfInterest }: CameraPlacement): Point3D {
    // A wide-angle camera needs precision near itself. The distance of a telephoto or parallel one is arbitrary.
    const isWideAngle = this.isPerspective && this.pixelsPerUnit < ORIGIN_CELL_PIXELS;
    const center = isWideAngle ? cameraLocation : pointOfInterest;
    const maxDepth = isWideAngle ? MAX_ORIGIN_DEPTH * this.hither : Infinity;
    const depth = this.isPerspective ? Math.min(this.focusDistance, maxDepth) : 1;
    const pixelSize = depth / this.pixelsPerUnit;
    const cell = 2 ** Math.ceil(Math.log2(ORIGIN_CELL_PIXELS * pixelSize));
    const snap = (coordinate: number): number => coordinate - (coordinate % cell) || 0;
    return vector(snap(center.x), snap(center.y), snap(center.z));
  }
}
