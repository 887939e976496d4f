/** Codecs for textures, texture shaders and illumination shaders. */
import type { Pixmap } from '../../../scene/images/pixmap.js';
import {
  LambertIllumination,
  NullIllumination,
  PhongIllumination,
  TextureShader,
  type UVBoundary,
} from '../../../scene/shading/shaders.js';
import { MipmapTexture, PixmapTexture, type Mipmap } from '../../../scene/images/texture.js';
import { noFields, outputChunk, type AnyCodec, type Codec, type ObjectCodec } from '../codec.js';
import type { Enumeration } from '../fields.js';
import { imageSize, pixelFormat, pixmapFields, storablePixmap } from './images.js';
import { emptyCodec } from './factories.js';

const WRAP_MODE: Enumeration<UVBoundary> = { keywords: { Wrap: 0, Clamp: 1, Mirror: 2 }, values: ['wrap', 'clamp'] };

const WRAP_MODES: Codec<{ uBoundary: UVBoundary; vBoundary: UVBoundary }> = {
  tag: 'shdr',
  label: 'Shader',
  otherLabels: ['ShaderData'],
  fields: (io, data) => ({
    uBoundary: io.enumeration(WRAP_MODE, data?.uBoundary),
    vBoundary: io.enumeration(WRAP_MODE, data?.vBoundary),
  }),
};

const UV_TRANSFORM: Codec<ArrayLike<number>> = {
  tag: 'sduv',
  label: 'ShaderUVTransform',
  fields: (io, matrix) => io.floats(3, 3, matrix),
};

const TEXTURE_SHADER: ObjectCodec<void, TextureShader> = {
  tag: 'txsu',
  label: 'TextureShader',
  type: TextureShader,
  fields: noFields,
  decode: (_, chunk) =>
    new TextureShader({
      texture: chunk.takeObject(PixmapTexture) ?? chunk.takeObject(MipmapTexture),
      uvTransform: chunk.takeData(UV_TRANSFORM),
      ...chunk.takeData(WRAP_MODES),
    }),
  encode({ data }) {
    const isWrapped = data.uBoundary === 'wrap' && data.vBoundary === 'wrap';
    const isIdentity = Array.from(data.uvTransform).every((value, i) => value === (i % 4 === 0 ? 1 : 0));
    const subObjects = [
      !isWrapped && outputChunk(WRAP_MODES, data),
      !isIdentity && outputChunk(UV_TRANSFORM, data.uvTransform),
    ];
    return { data: undefined, subObjects: [...subObjects, data.texture] };
  },
};

const PIXMAP_TEXTURE: ObjectCodec<Pixmap, PixmapTexture> = {
  tag: 'txpm',
  label: 'PixmapTexture',
  type: PixmapTexture,
  fields: pixmapFields,
  decode: (pixmap) => new PixmapTexture(pixmap),
  encode: ({ data }) => ({ data: storablePixmap(data) }),
};

/**
 * Only one level is ever written. No document or known file shows the layout of several levels, so the reader assumes
 * that it follows the C API's structure.
 */
const MIPMAP_TEXTURE: ObjectCodec<Mipmap, MipmapTexture> = {
  tag: 'txmm',
  label: 'MipmapTexture',
  type: MipmapTexture,
  fields(io, data) {
    const first = data?.levels[0];
    const useMipmapping = io.boolean(false);
    const format = pixelFormat(io, first);
    const sizes = [{ ...imageSize(io, first), offset: io.uint(0) }];
    const imageLength = (): number =>
      Math.max(...sizes.map(({ offset, rowBytes, height }) => offset + rowBytes * height));
    // A full mipmap chain has floor(log2(size)) + 1 levels.
    const count = useMipmapping ? 32 - Math.clz32(Math.max(sizes[0].width, sizes[0].height)) : 1;
    while (sizes.length < count && io.hasFieldBefore(imageLength()))
      sizes.push({ ...imageSize(io), offset: io.uint() });
    const image = io.raw(imageLength(), first?.image);
    return {
      useMipmapping,
      levels: sizes.map(({ offset, ...size }) => ({ ...size, ...format, image: image.subarray(offset) })),
    };
  },
  decode: (mipmap) => new MipmapTexture(mipmap),
  encode({ data }, warn) {
    if (data.useMipmapping || data.levels.length > 1) warn('it is written as its first level, without mipmapping');
    return { data: { useMipmapping: false, levels: [storablePixmap(data.levels[0])] } };
  },
};

export function shaderCodecs(): AnyCodec[] {
  return [
    WRAP_MODES,
    UV_TRANSFORM,
    TEXTURE_SHADER,
    PIXMAP_TEXTURE,
    MIPMAP_TEXTURE,
    emptyCodec('lmil', 'LambertIllumination', LambertIllumination),
    emptyCodec('phil', 'PhongIllumination', PhongIllumination),
    emptyCodec('nuil', 'NULLIllumination', NullIllumination),
  ];
}
