/** Uploads the textures of surfaces, and the images of markers and masks. */
import type { Texture2D, Texture2DOptions } from 'regl';
import { fail } from '../../base/errors.js';
import { floorPowerOfTwo } from '../../math/scalar.js';
import type { Image } from '../../scene/images/image.js';
import type { TextureImages } from '../../scene/images/texture.js';
import type { TextureBinding } from '../../scene/shading/shaders.js';
import {
  completeChain,
  DITHER_STEPS,
  ditherOnsetOf,
  MAX_ANISOTROPY,
  nextLevelSide,
  resize,
} from '../shared/mipmaps.js';
import type { PassContext } from './pass-context.js';
import type { GPUResourceCache } from './resource-cache.js';
import type { TexturingUniforms } from './shaders/texturing.js';

/**
 * Below a base level whose sides are not powers of two, the first mipmap has at most this fraction of each side. More
 * is sharper where the texture is seen at a slant, but takes more memory.
 */
const MAX_MIPMAP_SCALE = 0.75;

type SurfaceTextures = Pick<TexturingUniforms, 'surfaceTexture' | 'baseLevel' | 'baseLayout' | 'usesMipmaps'>;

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

/** Returns the uniforms that map a texture onto a surface in a pass. */
export function textureUniforms({ cache, pass, glTile }: PassContext, binding: TextureBinding): TexturingUniforms {
  const { images, uBoundary, vBoundary, uvTransform } = binding;
  const keys = textureKeys.get(images) ?? {};
  textureKeys.set(images, keys);
  const textures = cache.getOrCreate((keys[uBoundary + vBoundary] ??= {}), () => uploadTexture(cache, binding));
  // This is the pixel of the image, with y down, at which WebGL's window coordinates are (0, 0).
  const x = pass.tile.x - glTile.x;
  const y = pass.tile.y + glTile.y + glTile.height;
  const ditherPhase = (DITHER_STEPS.x * x + DITHER_STEPS.y * y + DITHER_STEPS.sample * pass.sample) % 1;
  const [image] = images.levels;
  return {
    ...textures,
    uvTransform,
    ditherPhase,
    ditherOnset: ditherOnsetOf(image),
    isTextureBlended: image.alpha === 'blended',
  };
}

/**
 * WebGL 1 wraps and mipmaps only textures whose sides are powers of two. Any other image is uploaded as it is, for the
 * shader to filter where it is magnified, together with smaller mipmaps whose sides are powers of two.
 */
function uploadTexture(cache: GPUResourceCache, binding: TextureBinding): SurfaceTextures {
  const { levels, useMipmapping: usesMipmaps } = binding.images;
  const { maxSide } = cache.device;
  const base = resize(levels[0], Math.min(levels[0].width, maxSide), Math.min(levels[0].height, maxSide));
  const { width, height, rgba } = base;
  const baseLayout = [width, height, Number(binding.uBoundary === 'wrap'), Number(binding.vBoundary === 'wrap')];
  if (width === floorPowerOfTwo(width) && height === floorPowerOfTwo(height)) {
    return {
      surfaceTexture: uploadLevels(cache, binding, base, levels.slice(1)),
      baseLevel: null,
      baseLayout,
      usesMipmaps,
    };
  }
  const baseLevel = cache.createTexture({ width, height, data: rgba }, rgba.length);
  if (!usesMipmaps) return { surfaceTexture: baseLevel, baseLevel, baseLayout, usesMipmaps };
  const mipmapSide = (side: number): number => floorPowerOfTwo(Math.max(MAX_MIPMAP_SCALE * side, 1));
  const first = resize(levels[1] ?? base, mipmapSide(width), mipmapSide(height));
  return { surfaceTexture: uploadLevels(cache, binding, first, levels.slice(2)), baseLevel, baseLayout, usesMipmaps };
}

/** Uploads an image whose sides are powers of two. The GPU makes its mipmaps, unless the user has given some. */
function uploadLevels(cache: GPUResourceCache, binding: TextureBinding, first: Image, given: Image[]): Texture2D {
  const { useMipmapping } = binding.images;
  const levels = [first];
  for (const level of useMipmapping ? given : []) {
    const { width, height } = levels[levels.length - 1];
    if (width * height > 1) levels.push(resize(level, nextLevelSide(width), nextLevelSide(height)));
  }
  const toData = ({ width, height, rgba }: Image): object => ({ width, height, data: rgba });
  const mipmaps = {
    mipmap: levels.length > 1 ? completeChain(levels).map(toData) : true,
    min: 'mipmap',
    anisotropic: Math.min(cache.device.regl.limits.maxAnisotropic, MAX_ANISOTROPY),
  };
  const options = {
    ...toData(first),
    ...(useMipmapping ? mipmaps : { min: 'linear' }),
    mag: 'linear',
    wrapS: binding.uBoundary === 'wrap' ? 'repeat' : 'clamp',
    wrapT: binding.vBoundary === 'wrap' ? 'repeat' : 'clamp',
  };
  return cache.createTexture(options as Texture2DOptions, Math.round(first.rgba.length * (useMipmapping ? 4 / 3 : 1)));
}
