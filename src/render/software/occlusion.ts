/** The test that hides a stroke whose centre is just behind a surface. `shared/strokes.ts` explains it. */
import { clamp } from '../../math/scalar.js';
import { FREE_RADII, SLOPE_TOLERANCE } from '../shared/strokes.js';
import type { RenderTarget } from './render-target.js';

/** The relative error of a difference between two depths in single precision. */
const DEPTH_NOISE = 2 ** -22;

/** The depths of the opaque surfaces that strokes are tested against. A greater depth is nearer. */
export class Occluders {
  readonly depths: Float32Array;
  readonly #target: RenderTarget;
  /** The depth at the sample that `#planeDepth` was last given. */
  #sampleDepth = 0;

  constructor(target: RenderTarget) {
    this.#target = target;
    this.depths = new Float32Array(target.depths.length);
  }

  /**
   * Whether a stroke is hidden at the sample (x, y).
   *
   * @param center - The x, y, depth and w of the nearest point of the stroke's segment.
   */
  hide(x: number, y: number, center: Float64Array, radius: number): boolean {
    const depth = center[2];
    if (!(depth < this.#planeDepth(x, y, center))) return false;
    const isBehindSample = depth < this.#sampleDepth;
    if (depth < this.#planeDepth(center[0], center[1], center)) return true;
    return (
      isBehindSample && depth - this.#sampleDepth > (FREE_RADII * radius * this.#target.depthPerSample) / center[3]
    );
  }

  /** Returns the farthest that the plane of the surface at (x, y) can be at a stroke's centre. */
  #planeDepth(x: number, y: number, center: Float64Array): number {
    const { depths } = this;
    const { left, top, width, height, depthPerSample } = this.#target;
    const column = clamp(Math.floor(x) - left, 1, width - 2);
    const row = clamp(Math.floor(y) - top, 1, height - 2);
    const sample = row * width + column;
    const depth = (this.#sampleDepth = depths[sample]);
    if (depth === 0) return 0;
    let estimate = depth;
    for (let axis = 0; axis < 2; axis++) {
      const step = axis === 0 ? 1 : width;
      const offset = center[axis] - 0.5 - (axis === 0 ? left + column : top + row);
      const before = depth - depths[sample - step];
      const after = depths[sample + step] - depth;
      estimate += Math.min(before * offset, after * offset);
      estimate -= SLOPE_TOLERANCE * Math.min(Math.abs(before), Math.abs(after));
      estimate -= Math.min(Math.abs(after - before), depthPerSample / center[3]);
      estimate -= DEPTH_NOISE * depth * (1 + Math.abs(offset));
    }
    return estimate;
  }
}
