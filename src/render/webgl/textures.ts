/** Uploads images. */
import { clamp } from '../../math/scalar.js';
import type { Texture2D, Texture2DOptions } from 'regl';
import { fail } from '../../base/errors.js';
import type { Image } from '../../scene/images/image.js';
import type { TextureBinding } from '../../scene/shading/shaders.js';
import { mipmapsOf, resample } from '../shared/mipmaps.js';
import type { Store } from './resource-cache.js';

/** A key for each pair of boundaries of a texture, so that a new UV transform uploads nothing. */
const textureKeys = /* @__PURE__ */ new WeakMap<object, Record<string, object>>();

/** An image that is shown pixel for pixel. */
export function imageTexture<Key>(store: Store, key: Key, decode: (key: Key) => Image): Texture2D {
  return store.keep(key, () => {
    const { width, height, rgba } = decode(key);
    const { maxSide } = store.device;
    if (Math.max(width, height) > maxSide) {
      const problem = `a marker or mask is ${width} × ${height}; the limit is ${maxSide}`;
      fail('limit-exceeded', 'CanvasDrawContext', problem);
    }
    return store.texture({ width, height, data: rgba }, rgba.length);
  });
}

/**
 * WebGL 1 wraps and mipmaps only powers of two, so other sizes are resampled to one. Small images are enlarged
 * further, so that they are magnified much as they would have been.
 */
export function surfaceTexture(store: Store, binding: TextureBinding): Texture2D {
  const { images, uBoundary, vBoundary } = binding;
  const variants = textureKeys.get(images) ?? {};
  textureKeys.set(images, variants);
  return store.keep((variants[uBoundary + vBoundary] ??= {}), () => {
    const sources = mipmapsOf(images);
    const sides = [sources[0].width, sources[0].height];
    const powers = sides.map((side) => 2 ** Math.ceil(Math.log2(side)));
    const zoom = `${sides}` === `${powers}` ? 1 : clamp(256 / Math.max(...powers), 1, 8);
    const mipmap = [];
    let [width, height] = powers.map((side) => Math.min(side * zoom, store.device.maxSide));
    for (let isLast = false; !isLast; width = width >> 1 || 1, height = height >> 1 || 1) {
      const level = Math.floor(Math.log2(Math.max(sides[0] / width, sides[1] / height)));
      const { rgba } = resample(sources[clamp(level, 0, sources.length - 1)], width, height, binding);
      mipmap.push({ width, height, data: rgba });
      isLast = !images.useMipmapping || width * height === 1;
    }
    const [wrapS, wrapT] = [uBoundary, vBoundary].map((boundary) => (boundary === 'wrap' ? 'repeat' : 'clamp'));
    const levels = images.useMipmapping ? { ...mipmap[0], mipmap, min: 'mipmap' } : { ...mipmap[0], min: 'linear' };
    const bytes = mipmap.reduce((total, { data }) => total + data.length, 0);
    return store.texture({ ...levels, wrapS, wrapT, mag: 'linear' } as Texture2DOptions, bytes);
  });
}
