/** Bilinear sampling, resampling and mipmap generation on the CPU. */
import { clamp } from '../../math/scalar.js';
import type { Image } from '../../scene/images/image.js';
import type { TextureImages } from '../../scene/images/texture.js';
import type { TextureBinding } from '../../scene/shading/shaders.js';

/** Says whether each texture coordinate wraps or is clamped. */
export type WrapModes = Pick<TextureBinding, 'uBoundary' | 'vBoundary'>;

const CLAMP_BOTH: WrapModes = { uBoundary: 'clamp', vBoundary: 'clamp' };

const mipmapChains = /* @__PURE__ */ new WeakMap<TextureImages, Image[]>();

/** Returns a texture's full mipmap chain: the levels that it was given, then generated ones down to a single texel. */
export function mipmapsOf(images: TextureImages): readonly Image[] {
  const cached = mipmapChains.get(images);
  if (cached) return cached;
  const levels = [...images.levels];
  let last = levels[levels.length - 1];
  while (last.width * last.height > 1) {
    last = resample(last, nextLevelSide(last.width), nextLevelSide(last.height), CLAMP_BOTH);
    levels.push(last);
  }
  mipmapChains.set(images, levels);
  return levels;
}

/** The length of a side in the next smaller mipmap level. */
export const nextLevelSide = (side: number): number => Math.max(side >> 1, 1);

const wrapOrClamp = (index: number, size: number, wraps: boolean): number =>
  wraps ? index - size * Math.floor(index / size) : clamp(index, 0, size - 1);

/** Adds `weight` times the bilinear RGBA sample at (u, v) to `out`. Here v runs down from the top of the image. */
export function addBilinearSample(
  image: Image,
  u: number,
  v: number,
  modes: WrapModes,
  weight: number,
  out: number[],
): void {
  const { width, height, rgba } = image;
  const column = Math.floor(u * width - 0.5);
  const row = Math.floor(v * height - 0.5);
  const s = u * width - 0.5 - column;
  const t = v * height - 0.5 - row;
  const left = 4 * wrapOrClamp(column, width, modes.uBoundary === 'wrap');
  const right = 4 * wrapOrClamp(column + 1, width, modes.uBoundary === 'wrap');
  const top = 4 * width * wrapOrClamp(row, height, modes.vBoundary === 'wrap');
  const bottom = 4 * width * wrapOrClamp(row + 1, height, modes.vBoundary === 'wrap');
  for (let k = 0; k < 4; k++) {
    const above = rgba[top + left + k] * (1 - s) + rgba[top + right + k] * s;
    const below = rgba[bottom + left + k] * (1 - s) + rgba[bottom + right + k] * s;
    out[k] += weight * (above * (1 - t) + below * t);
  }
}

/** Resizes an image with a bilinear filter. Shrinking it to less than half of its size causes aliasing. */
export function resample(image: Image, width: number, height: number, modes: WrapModes): Image {
  if (width === image.width && height === image.height) return image;
  const rgba = new Uint8Array(4 * width * height);
  // Each channel starts at 0.5, so that storing it in a byte rounds to the nearest value.
  const pixel = [0.5, 0.5, 0.5, 0.5];
  for (let y = 0, offset = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      addBilinearSample(image, (x + 0.5) / width, (y + 0.5) / height, modes, 1, pixel);
      for (let k = 0; k < 4; k++) {
        rgba[offset++] = pixel[k];
        pixel[k] = 0.5;
      }
    }
  }
  return { ...image, width, height, rgba };
}
