/** Filtering of images on the CPU. */
import { clamp } from '../../math/scalar.js';
import type { Image } from '../../scene/images/image.js';
import type { TextureBinding } from '../../scene/shading/shaders.js';
import type { TextureImages } from '../../scene/images/texture.js';

export type Boundaries = Pick<TextureBinding, 'uBoundary' | 'vBoundary'>;

const chains = /* @__PURE__ */ new WeakMap<TextureImages, Image[]>();

/** The levels that a texture came with, and then halves of the last, down to one pixel. */
export function mipmapsOf(images: TextureImages): readonly Image[] {
  let levels = chains.get(images);
  if (levels) return levels;
  chains.set(images, (levels = [...images.levels]));
  for (let last = levels[levels.length - 1]; last.width * last.height > 1; levels.push(last)) {
    last = resample(last, last.width >> 1 || 1, last.height >> 1 || 1, { uBoundary: 'clamp', vBoundary: 'clamp' });
  }
  return levels;
}

const texel = (index: number, size: number, wraps: boolean): number =>
  wraps ? index - size * Math.floor(index / size) : clamp(index, 0, size - 1);

/** Adds `weight` times the bilinear sample at (u, v), where v runs down from the top, to the four numbers of `out`. */
export function addSample(image: Image, u: number, v: number, edges: Boundaries, weight: number, out: number[]): void {
  const { width, height, rgba } = image;
  const column = Math.floor(u * width - 0.5);
  const row = Math.floor(v * height - 0.5);
  const s = u * width - 0.5 - column;
  const t = v * height - 0.5 - row;
  const left = 4 * texel(column, width, edges.uBoundary === 'wrap');
  const right = 4 * texel(column + 1, width, edges.uBoundary === 'wrap');
  const top = 4 * width * texel(row, height, edges.vBoundary === 'wrap');
  const bottom = 4 * width * texel(row + 1, height, edges.vBoundary === 'wrap');
  for (let k = 0; k < 4; k++) {
    const above = rgba[top + left + k] * (1 - s) + rgba[top + right + k] * s;
    const below = rgba[bottom + left + k] * (1 - s) + rgba[bottom + right + k] * s;
    out[k] += weight * (above * (1 - t) + below * t);
  }
}

/** The image at another size, which should be no less than half of its own. */
export function resample(image: Image, width: number, height: number, edges: Boundaries): Image {
  if (width === image.width && height === image.height) return image;
  const rgba = new Uint8Array(4 * width * height);
  const pixel = [0.5, 0.5, 0.5, 0.5];
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      addSample(image, (x + 0.5) / width, (y + 0.5) / height, edges, 1, pixel);
      for (let k = 0; k < 4; k++) {
        rgba[to++] = pixel[k];
        pixel[k] = 0.5;
      }
    }
  }
  return { ...image, width, height, rgba };
}
