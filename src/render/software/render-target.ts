import type { Matrix4 } from '../../base/types.js';
import type { DrawList } from '../../view/draw-list.js';
import { isPerspective, type FramePass, type FramePlan } from '../shared/frame-plan.js';
import type { FragmentLists } from './fragment-lists.js';
import type { ShadowFilter } from './shadow-filter.js';

/**
 * The colour and depth buffers of one pass over one tile, and the projection onto them.
 *
 * Screen coordinates count samples from the top left of the whole image, so the arithmetic does not depend on how the
 * image is tiled. Depth is reversed, from 1 at hither to 0 at yon, which makes the best use of floating point.
 */
export class RenderTarget {
  /** The tile's rectangle, in samples. */
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** Premultiplied RGBA for each sample, row by row. */
  readonly colors: Uint8ClampedArray;
  readonly depths: Float32Array;
  readonly isPerspective: boolean;
  /** Divided by a point's w, this is the change in depth when the point moves one sample's width in z. */
  readonly depthPerSample: number;
  /** While this is set, fragments are collected in it instead of being blended at once. */
  fragments: FragmentLists | null = null;
  readonly #viewToScreen: Matrix4;

  /** `supersampling` is the number of samples along the side of a pixel. */
  constructor(
    readonly list: DrawList,
    plan: FramePlan,
    readonly pass: FramePass,
    readonly supersampling: number,
    readonly shadows: ShadowFilter | null,
  ) {
    this.left = supersampling * pass.tile.x;
    this.top = supersampling * pass.tile.y;
    this.width = supersampling * pass.tile.width;
    this.height = supersampling * pass.tile.height;
    this.colors = new Uint8ClampedArray(4 * this.width * this.height);
    this.depths = new Float32Array(this.width * this.height);
    const { halfWidth, halfHeight, centerX, centerY, depthPerPixel } = plan.viewportTransform(list, pass);
    const m = list.viewToFrustum.slice();
    for (let i = 0; i < 16; i += 4) {
      const w = m[i + 3];
      m[i] = supersampling * (centerX * w + halfWidth * m[i]);
      m[i + 1] = supersampling * (centerY * w - halfHeight * m[i + 1]);
      m[i + 2] += w;
    }
    this.#viewToScreen = m;
    this.isPerspective = isPerspective(list);
    this.depthPerSample = depthPerPixel / supersampling;
  }

  /** Projects the view-space position at `offset`, and writes its homogeneous x, y, depth and w to `out`. */
  project(positions: Float32Array, offset: number, out: Float64Array): void {
    const m = this.#viewToScreen;
    const x = positions[offset];
    const y = positions[offset + 1];
    const z = positions[offset + 2];
    for (let k = 0; k < 4; k++) out[k] = m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k];
  }

  /** Composites a colour over a sample. The colour runs from 0 to 1, and is not premultiplied. */
  blend(sample: number, depth: number, color: Float64Array, alpha: number): void {
    if (this.fragments) return this.fragments.add(sample, depth, color, alpha);
    const { colors } = this;
    const offset = 4 * sample;
    const sourceFactor = 255 * alpha;
    const destinationFactor = 1 - alpha;
    colors[offset] = sourceFactor * color[0] + destinationFactor * colors[offset];
    colors[offset + 1] = sourceFactor * color[1] + destinationFactor * colors[offset + 1];
    colors[offset + 2] = sourceFactor * color[2] + destinationFactor * colors[offset + 2];
    colors[offset + 3] = sourceFactor + destinationFactor * colors[offset + 3];
  }
}
