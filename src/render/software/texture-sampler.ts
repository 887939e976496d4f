/**
 * Filters textures anisotropically, with several trilinear samples along the pixel's footprint. See McCormack and
 * others, "Feline: Fast Elliptical Lines for Anisotropic Texture Mapping" (1999).
 */
import type { FloatArray } from '../../base/types.js';
import { clamp, saturate } from '../../math/scalar.js';
import type { Image } from '../../scene/images/image.js';
import type { TextureBinding } from '../../scene/shading/shaders.js';
import { DITHER_RANGE, DITHER_STEPS, ditherOnsetOf, MAX_ANISOTROPY, mipmapsOf } from '../shared/mipmaps.js';

/** A footprint may be this many of its widths longer than its samples cover. More saves samples, but aliases more. */
const LENGTH_TOLERANCE = 0.1;

const wrapOrClamp = (index: number, size: number, wraps: boolean): number =>
  wraps ? index - size * Math.floor(index / size) : clamp(index, 0, size - 1);

/** Writes the transformed texture coordinates of a vertex to `out`, at `offset`. */
export function transformUV(
  texture: TextureBinding,
  uvs: FloatArray,
  vertex: number,
  out: Float64Array,
  offset: number,
): void {
  const m = texture.uvTransform;
  const u = uvs[2 * vertex];
  const v = uvs[2 * vertex + 1];
  const w = u * m[2] + v * m[5] + m[8] || 1;
  out[offset] = (u * m[0] + v * m[3] + m[6]) / w;
  out[offset + 1] = (u * m[1] + v * m[4] + m[7]) / w;
}

export class TextureSampler {
  /** The caller sets these before each sample: the derivatives of u and v by x, and then by y. */
  readonly derivatives = new Float64Array(4);
  /** The last sample, as premultiplied RGBA from 0 to 1. */
  readonly texel = new Float64Array(4);
  /** The length of the last sample's footprint, in texels of the largest level. */
  #length = 0;

  sample(texture: TextureBinding, u: number, v: number): void {
    const { images } = texture;
    const { width, height } = images.levels[0];
    const ux = width * this.derivatives[0];
    const vx = height * this.derivatives[1];
    const uy = width * this.derivatives[2];
    const vy = height * this.derivatives[3];
    // The footprint is an ellipse. Its squared axes are the eigenvalues of the matrix [uu uv; uv vv].
    const uu = ux * ux + uy * uy;
    const vv = vx * vx + vy * vy;
    const uv = ux * vx + uy * vy;
    const spread = Math.sqrt(((uu - vv) / 2) ** 2 + uv * uv);
    const major = (this.#length = Math.sqrt((uu + vv) / 2 + spread));
    this.texel.fill(0);
    if (!(images.useMipmapping && major > 1)) return this.#addBilinear(texture, images.levels[0], u, v, 1);

    const minor = Math.max(Math.sqrt(Math.max((uu + vv) / 2 - spread, 0)), major / MAX_ANISOTROPY, 1);
    const count = Math.ceil(major / minor - LENGTH_TOLERANCE);
    const angle = Math.atan2(2 * uv, uu - vv) / 2;
    const step = count > 1 ? (major - minor) / (count - 1) : 0;
    const stepU = (step * Math.cos(angle)) / width;
    const stepV = (step * Math.sin(angle)) / height;
    const mipmaps = mipmapsOf(images);
    const lod = Math.min(Math.log2(minor), mipmaps.length - 1);
    const level = Math.floor(lod);
    for (let i = (1 - count) / 2; i < count / 2; i++) {
      this.#addBilinear(texture, mipmaps[level], u + i * stepU, v + i * stepV, (1 + level - lod) / count);
      if (lod > level)
        this.#addBilinear(texture, mipmaps[level + 1], u + i * stepU, v + i * stepV, (lod - level) / count);
    }
  }

  /** Whether the last sample of a cut-out is kept, at the centre (x, y) of a sample in one pass. See `DITHER_STEPS`. */
  passesAlphaTest({ images }: TextureBinding, x: number, y: number, passSample: number): boolean {
    const dither = (DITHER_STEPS.x * x + DITHER_STEPS.y * y + DITHER_STEPS.sample * passSample) % 1;
    return (
      this.texel[3] > 0.5 + saturate(this.#length / ditherOnsetOf(images.levels[0]) - 1) * DITHER_RANGE * (dither - 0.5)
    );
  }

  #addBilinear({ uBoundary, vBoundary }: TextureBinding, image: Image, u: number, v: number, weight: number): void {
    const { width, height, rgba } = image;
    // Images are stored with their top row first.
    const x = u * width - 0.5;
    const y = (1 - v) * height - 0.5;
    const column = Math.floor(x);
    const row = Math.floor(y);
    const s = x - column;
    const t = y - row;
    const left = 4 * wrapOrClamp(column, width, uBoundary === 'wrap');
    const right = 4 * wrapOrClamp(column + 1, width, uBoundary === 'wrap');
    const top = 4 * width * wrapOrClamp(row, height, vBoundary === 'wrap');
    const bottom = 4 * width * wrapOrClamp(row + 1, height, vBoundary === 'wrap');
    for (let k = 0; k < 4; k++) {
      const above = rgba[top + left + k] * (1 - s) + rgba[top + right + k] * s;
      const below = rgba[bottom + left + k] * (1 - s) + rgba[bottom + right + k] * s;
      this.texel[k] += (weight / 255) * (above * (1 - t) + below * t);
    }
  }
}
