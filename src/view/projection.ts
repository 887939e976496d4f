import { isEmptyBox } from '../math/box.js';
import { compose, identity, isAffine, transformPoint } from '../math/matrix.js';
import type { Area, BoundingBox, Matrix4, Point2D, Point3D } from '../base/types.js';
import type { AnyCamera } from '../scene/cameras.js';
import type { DrawContext } from './draw-context.js';
import type { WindowSize } from './draw-list.js';
import { Extent } from './extent.js';

/** A camera and a draw context as they were when a loop started. */
export class Projection {
  readonly window: WindowSize;
  /** The draw context's pane, or the whole window; never empty. */
  readonly pane: Area;
  readonly worldToView: Matrix4;
  readonly viewToFrustum: Matrix4;
  readonly isPerspective: boolean;
  readonly hither: number;
  readonly yon: number;
  /** The most window pixels that a unit across the view covers: at distance 1, under perspective. */
  readonly pixelsPerUnit: number;
  /** The square of the tangent of the widest angle between the line of sight and anything in the pane. */
  readonly widestSlope: number;
  /** Frustum units for each window pixel. */
  readonly #pixelX: number;
  readonly #pixelY: number;

  constructor(camera: AnyCamera, drawContext: DrawContext) {
    const { width, height } = (this.window = drawContext.measure());
    const { min, max } = (this.pane = drawContext.pane ?? {
      min: { x: 0, y: 0 },
      max: { x: width || 1, y: height || 1 },
    });
    this.#pixelX = 2 / (max.x - min.x);
    this.#pixelY = 2 / (max.y - min.y);
    this.worldToView = camera.getWorldToView();
    const m = (this.viewToFrustum = camera.getViewToFrustum(this.#pixelY / this.#pixelX));
    this.isPerspective = m[11] !== 0;
    ({ hither: this.hither, yon: this.yon } = camera.data.range);
    this.pixelsPerUnit = Math.max(Math.abs(m[0]) / this.#pixelX, Math.abs(m[5]) / this.#pixelY);
    this.widestSlope = ((1 + Math.abs(m[8])) / m[0]) ** 2 + ((1 + Math.abs(m[9])) / m[5]) ** 2;
  }

  get worldToFrustum(): Matrix4 {
    return compose(this.worldToView, this.viewToFrustum);
  }

  /** Window y runs down, and the pane's offset is included. z is left as it is. */
  get frustumToWindow(): Matrix4 {
    const { min, max } = this.pane;
    const matrix = identity();
    matrix[0] = (max.x - min.x) / 2;
    matrix[5] = (min.y - max.y) / 2;
    matrix[12] = (min.x + max.x) / 2;
    matrix[13] = (min.y + max.y) / 2;
    return matrix;
  }

  /** `null` for a point that has no image. */
  worldToWindow(point: Point3D): Point2D | null {
    const seen = transformPoint(point, this.worldToView);
    if (this.isPerspective && seen.z >= 0) return null;
    const { x, y } = transformPoint(transformPoint(seen, this.viewToFrustum), this.frustumToWindow);
    return Number.isFinite(x + y) ? { x, y } : null;
  }

  /** Whether any of a box in view space may lie between hither and yon, and within `margin` pixels of the pane. */
  sees({ x, y, z, halfX, halfY, halfZ }: Extent, margin: number): boolean {
    if (-z + halfZ < this.hither || -z - halfZ > this.yon) return false;
    const m = this.viewToFrustum;
    const w = this.isPerspective ? halfZ - z : 1;
    const offX = Math.abs(m[0] * x + m[8] * z + m[12]) - Math.abs(m[0]) * halfX - Math.abs(m[8]) * halfZ;
    const offY = Math.abs(m[5] * y + m[9] * z + m[13]) - Math.abs(m[5]) * halfY - Math.abs(m[9]) * halfZ;
    return offX <= w * (1 + margin * this.#pixelX) && offY <= w * (1 + margin * this.#pixelY);
  }

  /** The same for a box in local coordinates. */
  seesBox(box: BoundingBox, localToWorld: Matrix4, margin: number): boolean {
    if (isEmptyBox(box)) return false;
    if (!isAffine(localToWorld)) return true;
    return this.sees(new Extent(box).transform(compose(localToWorld, this.worldToView)), margin);
  }
}
