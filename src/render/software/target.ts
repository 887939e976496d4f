import type { Matrix4 } from '../../base/types.js';
import type { DrawList } from '../../view/draw-list.js';
import type { Frame, FramePass } from '../shared/frame.js';

/**
 * The samples of one tile. Coordinates count samples from the top left of the whole image, so that the way in which
 * it is tiled changes no arithmetic. Depth runs from 1 at hither to 0 at yon, which suits floating point.
 */
export class Target {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** Premultiplied RGBA. */
  readonly colors: Uint8ClampedArray;
  readonly depths: Float32Array;
  readonly isPerspective: boolean;
  /** See `Frame.placement`. */
  readonly depthPerSample: number;
  /** Takes view space to x, y and depth, each times w, and w. */
  readonly #matrix: Matrix4;

  /** `scale` is the number of samples along a pixel's side. */
  constructor(
    readonly list: DrawList,
    readonly frame: Frame,
    readonly pass: FramePass,
    readonly scale: number,
  ) {
    const { x, y, width, height } = pass.tile;
    [this.left, this.top, this.width, this.height] = [x, y, width, height].map((pixels) => scale * pixels);
    this.colors = new Uint8ClampedArray(4 * this.width * this.height);
    this.depths = new Float32Array(this.width * this.height);
    const { halfWidth, halfHeight, centerX, centerY, depthPerPixel } = frame.placement(list, pass);
    const m = (this.#matrix = list.viewToFrustum.slice());
    for (let at = 0; at < 16; at += 4) {
      m[at] = scale * (centerX * m[at + 3] + halfWidth * m[at]);
      m[at + 1] = scale * (centerY * m[at + 3] - halfHeight * m[at + 1]);
      m[at + 2] += m[at + 3];
    }
    this.isPerspective = m[11] !== 0;
    this.depthPerSample = depthPerPixel / scale;
  }

  /** Writes x, y and depth, each times w, and then w, for the point that starts at `points[at]`. */
  project(points: Float32Array, at: number, out: Float64Array): void {
    const m = this.#matrix;
    for (let k = 0; k < 4; k++) {
      out[k] = m[k] * points[at] + m[4 + k] * points[at + 1] + m[8 + k] * points[at + 2] + m[12 + k];
    }
  }

  /** Lays a colour, which is not premultiplied, over a sample. */
  blend(sample: number, color: Float64Array, alpha: number): void {
    const { colors } = this;
    const at = 4 * sample;
    const weight = 255 * alpha;
    const kept = 1 - alpha;
    colors[at] = weight * color[0] + kept * colors[at];
    colors[at + 1] = weight * color[1] + kept * colors[at + 1];
    colors[at + 2] = weight * color[2] + kept * colors[at + 2];
    colors[at + 3] = weight + kept * colors[at + 3];
  }
}
