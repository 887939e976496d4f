/** Uploads the textures of surfaces, and the images of markers and masks. */
import type { Texture2D, Texture2DOptions } from 'regl';
import { fail } from '../../base/errors.js';
import { clamp } from '../../math/scalar.js';
import type { Image } from '../../scene/images/image.js';
import type { TextureImages } from '../../scene/images/texture.js';
import type { TextureBinding } from '../../scene/shading/shaders.js';
import { mipmapsOf, nextLevelSide, resample } from '../shared/mipmaps.js';
import type { GPUResourceCache } from './resource-cache.js';

/**
 * Resampling to a power of two blurs an image, which shows most when a small one is magnified. So a small image is
 * enlarged toward this side, by at most this factor. Larger values blur less, but take more memory.
 */
const ENLARGED_SIDE = 256;
const MAX_ENLARGEMENT = 8;

/** For each texture, a cache key for each pair of wrap modes. The UV transform is not part of the key. */
const textureKeys = /* @__PURE__ */ new WeakMap<TextureImages, Record<string, object>>();

/** Returns the texture of a marker or a mask, which is neither filtered nor resized. */
export function imageTexture<Key>(cache: GPUResourceCache, key: Key, decode: (key: Key) => Image): Texture2D {
  return cache.getOrCreate(key, () => {
    const { width, height, rgba } = decode(key);
    const { maxSide } = cache.device;
    if (Math.max(width, height) > maxSide) {
      const problem = `a marker or mask is ${width} × ${height}; the limit is ${maxSide}`;
      fail('limit-exceeded', 'CanvasDrawContext', problem);
    }
    return cache.createTexture({ width, height, data: rgba }, rgba.length);
  });
}

/** Returns the texture of a surface. WebGL 1 wraps and mipmaps only powers of two, so other sizes are resampled. */
export function surfaceTexture(cache: GPUResourceCache, binding: TextureBinding): Texture2D {
  const { images, uBoundary, vBoundary } = binding;
  const keys = textureKeys.get(images) ?? {};
  textureKeys.set(images, keys);
  const key = (keys[uBoundary + vBoundary] ??= {});
  return cache.getOrCreate(key, () => {
    const levels = powerOfTwoLevels(binding, cache.device.maxSide);
    const mipmap = levels.map(({ width, height, rgba }) => ({ width, height, data: rgba }));
    const options = {
      ...mipmap[0],
      ...(images.useMipmapping ? { mipmap, min: 'mipmap' } : { min: 'linear' }),
      mag: 'linear',
      wrapS: uBoundary === 'wrap' ? 'repeat' : 'clamp',
      wrapT: vBoundary === 'wrap' ? 'repeat' : 'clamp',
    };
    const bytes = levels.reduce((total, { rgba }) => total + rgba.length, 0);
    return cache.createTexture(options as Texture2DOptions, bytes);
  });
}

/** Returns the levels to upload. Each is resampled from the smallest source level that is not smaller than itself. */
function powerOfTwoLevels(binding: TextureBinding, maxSide: number): Image[] {
  const sources = mipmapsOf(binding.images);
  const [base] = sources;
  let { width, height } = powerOfTwoSize(base, maxSide);
  const levels: Image[] = [];
  for (;;) {
    const sourceLevel = Math.floor(Math.log2(Math.max(base.width / width, base.height / height)));
    levels.push(resample(sources[clamp(sourceLevel, 0, sources.length - 1)], width, height, binding));
    if (!binding.images.useMipmapping || width * height === 1) return levels;
    width = nextLevelSide(width);
    height = nextLevelSide(height);
  }
}

function powerOfTwoSize(image: Image, maxSide: number): { width: number; height: number } {
  const [width, height] = [image.width, image.height].map((side) => 2 ** Math.ceil(Math.log2(side)));
  const isPowerOfTwo = width === image.width && height === image.height;
  const enlargement = isPowerOfTwo ? 1 : clamp(ENLARGED_SIDE / Math.max(width, height), 1, MAX_ENLARGEMENT);
  return { width: Math.min(width * enlargement, maxSide), height: Math.min(height * enlargement, maxSide) };
}
