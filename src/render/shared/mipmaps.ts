/** Generates mipmaps on the CPU, and holds the rules of texturing that both renderers follow. */
import type { Image } from '../../scene/images/image.js';
import type { TextureImages } from '../../scene/images/texture.js';

/** The greatest ratio of a footprint's length to its width that filtering follows. More is sharper, but slower. */
export const MAX_ANISOTROPY = 16;

/**
 * A cut-out that is shown smaller than its texels keeps each fragment with the probability of its filtered alpha, so it
 * covers as much at any distance. The threshold is the fraction of x, y and the pass's sample times these numbers: the
 * R2 sequence of Roberts, "The Unreasonable Effectiveness of Quasirandom Sequences" (2018), and the golden ratio.
 */
export const DITHER_STEPS = { x: 0.7548776662, y: 0.569840291, sample: 0.6180339887 };

/** The thresholds span a little less than 0 to 1, so that rounding cannot keep a clear texel or drop a solid one. */
export const DITHER_RANGE = 0.996;

const mipmapChains = /* @__PURE__ */ new WeakMap<TextureImages, Image[]>();

/** Returns a texture's full mipmap chain: the levels that it was given, then generated ones down to a single texel. */
export function mipmapsOf(images: TextureImages): readonly Image[] {
  let levels = mipmapChains.get(images);
  if (!levels) mipmapChains.set(images, (levels = completeChain(images.levels)));
  return levels;
}

/** Returns some mipmap levels followed by all the smaller ones. */
export function completeChain(given: readonly Image[]): Image[] {
  const levels = [...given];
  for (let last = levels[levels.length - 1]; last.width * last.height > 1; levels.push(last)) {
    last = resize(last, nextLevelSide(last.width), nextLevelSide(last.height));
  }
  return levels;
}

/** The length of a side in the next smaller mipmap level. */
export const nextLevelSide = (side: number): number => Math.max(side >> 1, 1);

/** Resizes an image with a box filter: each new texel is the mean of the area that it covers. */
export function resize(image: Image, width: number, height: number): Image {
  if (width === image.width && height === image.height) return image;
  const source = image.rgba;
  const rgba = new Uint8Array(4 * width * height);
  const scaleX = image.width / width;
  const scaleY = image.height / height;
  const row = new Float32Array(4 * image.width);
  for (let y = 0, to = 0; y < height; y++) {
    row.fill(0);
    const top = y * scaleY;
    const bottom = Math.min(top + scaleY, image.height);
    for (let sourceY = Math.floor(top); sourceY < bottom; sourceY++) {
      const weight = (Math.min(sourceY + 1, bottom) - Math.max(sourceY, top)) / (scaleX * scaleY);
      for (let i = 0, from = sourceY * row.length; i < row.length; i++) row[i] += weight * source[from + i];
    }
    for (let x = 0; x < width; x++) {
      const left = x * scaleX;
      const right = Math.min(left + scaleX, image.width);
      // Each channel starts at 0.5, so that storing it in a byte rounds to the nearest value.
      let r = 0.5;
      let g = 0.5;
      let b = 0.5;
      let a = 0.5;
      for (let sourceX = Math.floor(left); sourceX < right; sourceX++) {
        const weight = Math.min(sourceX + 1, right) - Math.max(sourceX, left);
        r += weight * row[4 * sourceX];
        g += weight * row[4 * sourceX + 1];
        b += weight * row[4 * sourceX + 2];
        a += weight * row[4 * sourceX + 3];
      }
      rgba[to++] = r;
      rgba[to++] = g;
      rgba[to++] = b;
      rgba[to++] = a;
    }
  }
  return { ...image, width, height, rgba };
}
