/** From the way that a view shades a primitive to glTF's materials and images. */
import { TextureInfo, type Document, type Material, type Texture } from '@gltf-transform/core';
import { clamp } from '../../math/scalar.js';
import type { Image } from '../../scene/images/image.js';
import type { Settings } from '../../scene/styles/settings.js';
import type { TextureShader } from '../../scene/shading/shaders.js';
import type { State } from '../../view/traversal/state.js';
import { writePNG } from '../png.js';
import { Numbering, remember } from './remember.js';

/** Linear red, green and blue, and opacity. */
export type LinearColor = [number, number, number, number];

/** What a material is made from. */
interface Finish {
  readonly color: LinearColor;
  /** A shader that has a texture. */
  readonly shader: TextureShader | null;
  readonly isLit: boolean;
  readonly isTranslucent: boolean;
  readonly settings: Settings;
}

/** A colour here is what the screen shows, which is sRGB. glTF's factors and vertex colours are linear. */
export function toLinear(value: number): number {
  const level = clamp(value, 0, 1);
  return level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;
}

export const opacityOf = ({ transparencyColor: { r, g, b } }: State): number => clamp((r + g + b) / 3, 0, 1);

/** Phong's exponent n is about Blinn's 4n, whose lobe has α² = 2 / (4n + 2) (Walter et al., 2007). α is roughness². */
function roughnessOf({ illumination, specularColor: { r, g, b }, specularControl }: Settings): number {
  return illumination === 'phong' && Math.max(r, g, b) > 0 ? (2 * Math.max(specularControl, 0) + 1) ** -0.25 : 1;
}

/** Undoes premultiplying. A clear texel takes the colour of those around it, or filtering would give dark fringes. */
function straighten({ width, height, rgba, alpha }: Image): Uint8Array | Uint8ClampedArray {
  if (alpha === 'opaque') return rgba;
  const out = new Uint8ClampedArray(rgba);
  const sum = new Float64Array(4);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const reach = rgba[at + 3] === 0 ? 1 : 0;
      sum.fill(0);
      for (let row = Math.max(y - reach, 0); row <= Math.min(y + reach, height - 1); row++) {
        for (let column = Math.max(x - reach, 0); column <= Math.min(x + reach, width - 1); column++) {
          for (let k = 0; k < 4; k++) sum[k] += rgba[4 * (row * width + column) + k];
        }
      }
      for (let k = 0; k < 3; k++) out[at + k] = (255 * sum[k]) / (sum[3] || 1);
    }
  }
  return out;
}

/** The materials of a document. Equal ones are made once, and so is each image. */
export class Materials {
  /** The indices of those that ignore light. */
  readonly unlit: number[] = [];
  readonly #document: Document;
  readonly #materials = new Map<string, Material>();
  readonly #textures = new Map<Image, Texture>();
  readonly #numbers = new Numbering();

  constructor(document: Document) {
    this.#document = document;
  }

  get({ color, shader, isLit, isTranslucent, settings }: Finish): Material {
    const binding = shader?.binding;
    const image = binding?.images.levels[0];
    const roughness = isLit ? roughnessOf(settings) : 1;
    const isDoubleSided = settings.backfacing !== 'remove';
    const mode = isTranslucent || image?.alpha === 'blended' ? 'BLEND' : image?.alpha === 'cutout' ? 'MASK' : 'OPAQUE';
    const sampling = binding && [this.#numbers.of(image), binding.uBoundary, binding.vBoundary];
    return remember(this.#materials, [color, roughness, isDoubleSided, mode, isLit, sampling].join(), () => {
      if (!isLit) this.unlit.push(this.#materials.size);
      const material = this.#document.createMaterial(shader?.name ?? '').setBaseColorFactor(color);
      material.setMetallicFactor(0).setRoughnessFactor(roughness).setDoubleSided(isDoubleSided).setAlphaMode(mode);
      if (!image) return material;
      const { WrapMode, MagFilter, MinFilter } = TextureInfo;
      const wrap = { wrap: WrapMode.REPEAT, clamp: WrapMode.CLAMP_TO_EDGE };
      material.setBaseColorTexture(this.#textureOf(image, shader?.data.texture?.name ?? ''));
      (material.getBaseColorTextureInfo() as TextureInfo)
        .setWrapS(wrap[binding.uBoundary])
        .setWrapT(wrap[binding.vBoundary])
        .setMagFilter(MagFilter.LINEAR)
        .setMinFilter(binding.images.useMipmapping ? MinFilter.LINEAR_MIPMAP_LINEAR : MinFilter.LINEAR);
      return material;
    });
  }

  #textureOf(image: Image, name: string): Texture {
    return remember(this.#textures, image, () => {
      const png = writePNG({ width: image.width, height: image.height, data: straighten(image) });
      return this.#document.createTexture(name).setMimeType('image/png').setImage(png);
    });
  }
}
