/** Generates mipmaps on the CPU, and holds the rules of texturing that both renderers follow. */
import { saturate } from '../../math/scalar.js';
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

/** Selects every other byte of a texel. Two channels then fit in a word, with room to weight them by up to 256. */
const EVEN_BYTES = 0x00ff00ff;
/** Sums start from this, so that they round to the nearest byte. */
const HALVES = 0x00800080;

/** The old texels that a new one covers along one axis: the first, and the weight of each. The weights add up to 256. */
interface Footprint {
  readonly first: number;
  readonly weights: readonly number[];
}

/** Resizes an image with a box filter: each new texel is the mean of the area that it covers. */
export function resize(image: Image, width: number, height: number): Image {
  if (width === image.width && height === image.height) return image;
  const source = new Int32Array(image.rgba.buffer, image.rgba.byteOffset, image.width * image.height);
  const columns = footprints(image.width, width);
  const row = new Int32Array(image.width);
  const out = new Int32Array(width * height);
  footprints(image.height, height).forEach(({ first, weights }, y) => {
    for (let x = 0; x < row.length; x++) row[x] = blend(source, first * row.length + x, row.length, weights);
    for (let x = 0; x < width; x++) out[y * width + x] = blend(row, columns[x].first, 1, columns[x].weights);
  });
  return { ...image, width, height, rgba: new Uint8Array(out.buffer) };
}

function footprints(from: number, to: number): Footprint[] {
  return Array.from({ length: to }, (_, index) => {
    const first = Math.floor((index * from) / to);
    const length = Math.ceil(((index + 1) * from) / to) - first;
    const weightBefore = (k: number): number => Math.round(256 * saturate(((first + k) * to) / from - index));
    return { first, weights: Array.from({ length }, (_, k) => weightBefore(k + 1) - weightBefore(k)) };
  });
}

/** Returns the weighted mean of texels that lie `stride` apart. */
function blend(texels: Int32Array, start: number, stride: number, weights: readonly number[]): number {
  let even = HALVES;
  let odd = HALVES;
  for (let k = 0, at = start; k < weights.length; k++, at += stride) {
    even = (even + Math.imul(weights[k], texels[at] & EVEN_BYTES)) | 0;
    odd = (odd + Math.imul(weights[k], (texels[at] >> 8) & EVEN_BYTES)) | 0;
  }
  return ((even >> 8) & EVEN_BYTES) | (odd & ~EVEN_BYTES);
}
