import { transformCurve, type Curve, type Point2D, type Point3D } from 'qd3d/nurbs';
import { clamp } from './limits.js';

/** Pixels to leave clear round what is framed. */
export interface Margins {
  readonly side: number;
  readonly top: number;
  readonly bottom: number;
}

const MAX_ZOOM = 50;

/** How the xy plane lies on a board: y is up in the model, and down in pixels. */
export class Plane {
  /** Pixels to a unit. */
  scale = 1;
  #origin: Point2D = { x: 0, y: 0 };
  #framedScale = 1;

  toPixels({ x, y }: Point2D): Point3D {
    return { x: this.#origin.x + x * this.scale, y: this.#origin.y - y * this.scale, z: 0 };
  }

  toModel({ x, y }: Point2D): Point2D {
    return { x: (x - this.#origin.x) / this.scale, y: (this.#origin.y - y) / this.scale };
  }

  /** Where a point of the model goes when it is dragged by some pixels. */
  dragged({ x, y, z }: Point3D, by: Point2D): Point3D {
    return { x: x + by.x / this.scale, y: y - by.y / this.scale, z };
  }

  /** The same exact curve, in pixels. */
  project(curve: Curve): Curve {
    const { x, y } = this.#origin;
    return transformCurve(curve, [this.scale, 0, 0, 0, 0, -this.scale, 0, 0, 0, 0, 0, 0, x, y, 0, 1]);
  }

  /** Centres the points, as large as they fit. */
  frame(points: readonly Point2D[], width: number, height: number, { side, top, bottom }: Margins): void {
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    const [left, right, low, high] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const room = { x: Math.max(width - 2 * side, 20), y: Math.max(height - top - bottom, 20) };
    const unitsToPixel = Math.max((right - left) / room.x, (high - low) / room.y);
    // Points that only rounding tells apart are framed as one.
    const isPoint = unitsToPixel <= 1e-12 * Math.max(-left, right, -low, high, 1e-20);
    this.scale = this.#framedScale = isPoint ? 100 : 1 / unitsToPixel;
    this.#origin = {
      x: width / 2 - (this.scale * (left + right)) / 2,
      y: top + room.y / 2 + (this.scale * (low + high)) / 2,
    };
  }

  /** Zooms by `factor`, and carries what was at the pixel `from` to the pixel `to`. */
  move(factor: number, from: Point2D, to: Point2D): void {
    const { x, y } = this.toModel(from);
    this.scale = clamp(this.scale * factor, this.#framedScale / MAX_ZOOM, this.#framedScale * MAX_ZOOM);
    this.#origin = { x: to.x - x * this.scale, y: to.y + y * this.scale };
  }
}
