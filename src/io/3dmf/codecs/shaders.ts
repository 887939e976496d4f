import type { Pixmap } from '../../../scene/images/pixmap.js';
import {
  LambertIllumination,
  NullIllumination,
  PhongIllumination,
  TextureShader,
  type UVBoundary,
} from '../../../scene/shading/shaders.js';
import { MipmapTexture, PixmapTexture, type Mipmap } from '../../../scene/images/texture.js';
import { noFields, piece, type AnyCodec, type Codec, type ObjectCodec } from '../codec.js';
import type { Choice } from '../fields.js';
import { imageSize, pixelFormat, pixmapFields, storablePixmap } from './images.js';
import { emptyCodec } from './simple.js';

const BOUNDARY: Choice<UVBoundary> = { words: { Wrap: 0, Clamp: 1, Mirror: 2 }, values: ['wrap', 'clamp'] };

const BOUNDARIES: Codec<{ uBoundary: UVBoundary; vBoundary: UVBoundary }> = {
  tag: 'shdr',
  label: 'Shader',
  otherLabels: ['ShaderData'],
  fields: (io, data) => ({
    uBoundary: io.choice(BOUNDARY, data?.uBoundary),
    vBoundary: io.choice(BOUNDARY, data?.vBoundary),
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
  build: (_, chunk) =>
    new TextureShader({
      texture: chunk.object(PixmapTexture) ?? chunk.object(MipmapTexture),
      uvTransform: chunk.data(UV_TRANSFORM),
      ...chunk.data(BOUNDARIES),
    }),
  split({ data }) {
    const isWrapped = data.uBoundary === 'wrap' && data.vBoundary === 'wrap';
    const isIdentity = Array.from(data.uvTransform).every((value, i) => value === (i % 4 === 0 ? 1 : 0));
    const parts = [!isWrapped && piece(BOUNDARIES, data), !isIdentity && piece(UV_TRANSFORM, data.uvTransform)];
    return { data: undefined, parts: [...parts, data.texture] };
  },
};

const PIXMAP_TEXTURE: ObjectCodec<Pixmap, PixmapTexture> = {
  tag: 'txpm',
  label: 'PixmapTexture',
  type: PixmapTexture,
  fields: pixmapFields,
  build: (pixmap) => new PixmapTexture(pixmap),
  split: ({ data }) => ({ data: storablePixmap(data) }),
};

/** No document or file shows the layout of several levels; it is taken to follow the API's, and is never written. */
const MIPMAP_TEXTURE: ObjectCodec<Mipmap, MipmapTexture> = {
  tag: 'txmm',
  label: 'MipmapTexture',
  type: MipmapTexture,
  fields(io, data) {
    const first = data?.levels[0];
    const useMipmapping = io.boolean(false);
    const format = pixelFormat(io, first);
    const sizes = [{ ...imageSize(io, first), offset: io.uint(0) }];
    const end = (): number => Math.max(...sizes.map(({ offset, rowBytes, height }) => offset + rowBytes * height));
    const count = useMipmapping ? 32 - Math.clz32(Math.max(sizes[0].width, sizes[0].height)) : 1;
    while (sizes.length < count && io.hasFieldBefore(end())) sizes.push({ ...imageSize(io), offset: io.uint() });
    const image = io.raw(end(), first?.image);
    return { useMipmapping, levels: sizes.map((size) => ({ ...size, ...format, image: image.subarray(size.offset) })) };
  },
  build: (mipmap) => new MipmapTexture(mipmap),
  split({ data }, warn) {
    if (data.useMipmapping || data.levels.length > 1) warn('it is written as its first level, without mipmapping');
    return { data: { useMipmapping: false, levels: [storablePixmap(data.levels[0])] } };
  },
};

export function shaderCodecs(): AnyCodec[] {
  return [
    BOUNDARIES,
    UV_TRANSFORM,
    TEXTURE_SHADER,
    PIXMAP_TEXTURE,
    MIPMAP_TEXTURE,
    emptyCodec('lmil', 'LambertIllumination', LambertIllumination),
    emptyCodec('phil', 'PhongIllumination', PhongIllumination),
    emptyCodec('nuil', 'NULLIllumination', NullIllumination),
  ];
}
