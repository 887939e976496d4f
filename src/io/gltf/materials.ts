/** Converts shading settings and textures to glTF's metallic-roughness materials and PNG images. */
import { TextureInfo, type Document, type GLTF, type Material, type Texture } from '@gltf-transform/core';
import { clamp } from '../../math/scalar.js';
import type { Image } from '../../scene/images/image.js';
import type { Settings } from '../../scene/styles/settings.js';
import type { TextureShader } from '../../scene/shading/shaders.js';
import type { State } from '../../view/traversal/state.js';
import { writePNG } from '../png.js';
import { ObjectIds, getOrCreate } from '../export/cache.js';

/** Linear red, green and blue, and opacity. */
export type LinearColor = [number, number, number, number];

/** The inputs that determine a material. */
interface MaterialInputs {
  readonly color: LinearColor;
  /** The texture shader, or `null` if the primitive is not textured. */
  readonly shader: TextureShader | null;
  readonly isLit: boolean;
  readonly isTranslucent: boolean;
  readonly settings: Settings;
}

/** Converts one channel from sRGB, in which scene colours are given, to glTF's linear values (IEC 61966-2-1). */
export function toLinear(value: number): number {
  const clamped = clamp(value, 0, 1);
  return clamped <= 0.04045 ? clamped / 12.92 : ((clamped + 0.055) / 1.055) ** 2.4;
}

export const opacityOf = ({ transparencyColor: { r, g, b } }: State): number => clamp((r + g + b) / 3, 0, 1);

/**
 * Converts a Phong exponent n to a roughness. The equivalent Blinn exponent is about 4n, which matches a microfacet
 * distribution with α² = 2 / (4n + 2), and glTF defines α as roughness². See Walter et al., "Microfacet Models for
 * Refraction through Rough Surfaces", 2007.
 */
function roughnessOf({ illumination, specularColor: { r, g, b }, specularControl }: Settings): number {
  return illumination === 'phong' && Math.max(r, g, b) > 0 ? (2 * Math.max(specularControl, 0) + 1) ** -0.25 : 1;
}

/**
 * Converts premultiplied alpha to straight alpha. A fully transparent texel takes the mean colour of its neighbours,
 * since filtering would otherwise give dark fringes.
 */
function unpremultiply({ width, height, rgba, alpha }: Image): Uint8Array | Uint8ClampedArray {
  if (alpha === 'opaque') return rgba;
  const out = new Uint8ClampedArray(rgba);
  const sum = new Float64Array(4);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const radius = rgba[at + 3] === 0 ? 1 : 0;
      sum.fill(0);
      for (let row = Math.max(y - radius, 0); row <= Math.min(y + radius, height - 1); row++) {
        for (let column = Math.max(x - radius, 0); column <= Math.min(x + radius, width - 1); column++) {
          for (let k = 0; k < 4; k++) sum[k] += rgba[4 * (row * width + column) + k];
        }
      }
      for (let k = 0; k < 3; k++) out[at + k] = (255 * sum[k]) / (sum[3] || 1);
    }
  }
  return out;
}

function alphaModeOf(isTranslucent: boolean, image?: Image): GLTF.MaterialAlphaMode {
  if (isTranslucent || image?.alpha === 'blended') return 'BLEND';
  return image?.alpha === 'cutout' ? 'MASK' : 'OPAQUE';
}

/** Creates the materials and textures of a document, each distinct one only once. */
export class Materials {
  /** The JSON of each material's extensions, by the material's index. */
  readonly extensions = new Map<number, Record<string, object>>();
  readonly #document: Document;
  readonly #materials = new Map<string, Material>();
  readonly #textures = new Map<Image, Texture>();
  readonly #ids = new ObjectIds();

  constructor(document: Document) {
    this.#document = document;
  }

  get({ color, shader, isLit, isTranslucent, settings }: MaterialInputs): Material {
    const binding = shader?.binding;
    const image = binding?.images.levels[0];
    const roughness = isLit ? roughnessOf(settings) : 1;
    const isDoubleSided = settings.backfacing !== 'remove';
    const mode = alphaModeOf(isTranslucent, image);
    const sampling = binding && [this.#ids.of(image), binding.uBoundary, binding.vBoundary];
    const { r, g, b } = settings.specularColor;
    const specularColorFactor = isLit && settings.illumination === 'phong' ? [r, g, b].map(toLinear) : null;
    const key = [color, roughness, isDoubleSided, mode, isLit, sampling, specularColorFactor].join();
    return getOrCreate(this.#materials, key, () => {
      const index = this.#materials.size;
      if (!isLit) this.extensions.set(index, { KHR_materials_unlit: {} });
      if (specularColorFactor) this.extensions.set(index, { KHR_materials_specular: { specularColorFactor } });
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
    return getOrCreate(this.#textures, image, () => {
      const png = writePNG({ width: image.width, height: image.height, data: unpremultiply(image) });
      return this.#document.createTexture(name).setMimeType('image/png').setImage(png);
    });
  }
}
