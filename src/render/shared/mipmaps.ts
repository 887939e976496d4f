/** Generates mipmaps on the CPU, and holds the rules of texturing that both renderers follow. */
import { saturate } from '../../math/scalar.js';
import type { Image } from '../../scene/images/image.js';
import type { TextureImages } from '../../scene/images/texture.js';

/** The greatest ratio of a footprint's length to its width that filtering follows. More is sharper, but slower. */
export const MAX_ANISOTROPY = 16;

/**
 * A cut-out whose parts are shown as small as pixels keeps each fragment with the probability of its filtered alpha, so it
 * covers as much at any distance. The threshold is the fraction of x, y and the pass's sample times these numbers: the
 * R2 sequence of Roberts, "The Unreasonable Effectiveness of Quasirandom Sequences" (2018), and the golden ratio.
 */
export const DITHER_STEPS = { x: 0.7548776662, y: 0.569840291, sample: 0.6180339887 };

/** The thresholds span a little less than 0 to 1, so that rounding cannot keep a clear texel or drop a solid one. */
export const DITHER_RANGE = 0.996;

/**
 * Dithering frays edges, so it begins only when a pixel spans this fraction of a cut-out's narrow bars or holes, and is
 * full at twice that. More keeps edges clean for longer, but lets thin parts fade before they are dithered.
 */
const DITHER_ONSET = 1 / 3;
/** The bars and holes that count as narrow are this fraction of all the runs of solid or clear texels. */
const NARROW_RUNS = 0.1;

const ditherOnsets = /* @__PURE__ */ new WeakMap<Image, number>();

/** Returns the length of a pixel's footprint, in texels, at which a cut-out begins to be dithered. */
export function ditherOnsetOf(image: Image): number {
  if (image.alpha !== 'cutout') return 1;
  let onset = ditherOnsets.get(image);
  if (!onset) ditherOnsets.set(image, (onset = Math.max(DITHER_ONSET * narrowRunOf(image), 1)));
  return onset;
}

/** Returns the length of the narrow runs of equal alpha, along both rows and columns. */
function narrowRunOf({ width, height, rgba }: Image): number {
  const counts = new Uint32Array(Math.max(width, height) + 1);
  const columnStarts = new Uint32Array(width);
  for (let y = 0, at = 3; y < height; y++) {
    for (let x = 0, rowStart = 0; x < width; x++, at += 4) {
      if (x > 0 && rgba[at] !== rgba[at - 4]) {
        counts[x - rowStart]++;
        rowStart = x;
      }
      if (y > 0 && rgba[at] !== rgba[at - 4 * width]) {
        counts[y - columnStarts[x]]++;
        columnStarts[x] = y;
      }
    }
  }
  let remaining = NARROW_RUNS * counts.reduce((sum, count) => sum + count);
  return counts.findIndex((count) => (remaining -= count) < 0);
}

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

/** A new texel covers at most this many old ones along an axis, if the side shrinks by at most one less. */
const TAPS = 4;

/** Resizes an image with a box filter: each new texel is the mean of the area that it covers. */
export function resize(image: Image, width: number, height: number): Image {
  if (width === image.width && height === image.height) return image;
  const reachable = (side: number, from: number): number => Math.max(side, Math.ceil(from / (TAPS - 1)));
  const [newWidth, newHeight] = [reachable(width, image.width), reachable(height, image.height)];
  const source = new Int32Array(image.rgba.buffer, image.rgba.byteOffset, image.width * image.height);
  const rows = footprints(image.height, newHeight, image.width);
  const columns = footprints(image.width, newWidth, 1);
  const row = new Int32Array(image.width);
  const out = new Int32Array(newWidth * newHeight);
  for (let y = 0; y < newHeight; y++) {
    blendRows(source, rows, 2 * TAPS * y, row);
    blendColumns(row, columns, out.subarray(y * newWidth, (y + 1) * newWidth));
  }
  return resize({ ...image, width: newWidth, height: newHeight, rgba: new Uint8Array(out.buffer) }, width, height);
}

/** For each new texel, returns the offsets of `TAPS` old ones, and then their weights, which add up to 256. */
function footprints(from: number, to: number, stride: number): Int32Array {
  return new Int32Array(2 * TAPS * to).map((_, i) => {
    const index = Math.floor(i / (2 * TAPS));
    const texel = Math.floor((index * from) / to) + (i % TAPS);
    const weightBefore = (edge: number): number => Math.round(256 * saturate((edge * to) / from - index));
    return i & TAPS ? weightBefore(texel + 1) - weightBefore(texel) : stride * Math.min(texel, from - 1);
  });
}

// prettier-ignore
function blendRows(texels: Int32Array, taps: Int32Array, at: number, out: Int32Array): void {
  const a = taps[at], b = taps[at + 1], c = taps[at + 2], d = taps[at + 3];
  const wa = taps[at + 4], wb = taps[at + 5], wc = taps[at + 6], wd = taps[at + 7];
  for (let x = 0; x < out.length; x++) out[x] = blend(texels[a + x], texels[b + x], texels[c + x], texels[d + x], wa, wb, wc, wd);
}

// prettier-ignore
function blendColumns(row: Int32Array, taps: Int32Array, out: Int32Array): void {
  for (let x = 0, at = 0; x < out.length; x++, at += 2 * TAPS) {
    const a = row[taps[at]], b = row[taps[at + 1]], c = row[taps[at + 2]], d = row[taps[at + 3]];
    out[x] = blend(a, b, c, d, taps[at + 4], taps[at + 5], taps[at + 6], taps[at + 7]);
  }
}

/** Returns the weighted mean of four texels. */
function blend(a: number, b: number, c: number, d: number, wa: number, wb: number, wc: number, wd: number): number {
  const { imul } = Math;
  // The mask selects every other byte. Two channels then fit in a word, with room to weight them by up to 256.
  const mask = 0x00ff00ff;
  const halves = 0x00800080;
  const even = imul(a & mask, wa) + imul(b & mask, wb) + imul(c & mask, wc) + imul(d & mask, wd) + halves;
  const odd =
    imul((a >> 8) & mask, wa) + imul((b >> 8) & mask, wb) + imul((c >> 8) & mask, wc) + imul((d >> 8) & mask, wd);
  return ((even >> 8) & mask) | ((odd + halves) & ~mask);
}
