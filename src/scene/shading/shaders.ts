/** The illumination shaders, which choose the lighting model, and the texture shader. */
import { checkChoice, checkFloats, checkObject } from '../../base/check.js';
import { DataObject } from '../data-object.js';
import { checkInstance, SharedObject, type Role } from '../object.js';
import { visitorOf, type SceneVisitor, type SubmitTarget } from '../visitor.js';
import { settingsChange, type Illumination, type SettingsChange } from '../styles/settings.js';
import { Texture, type AnyTexture, type TextureImages } from '../images/texture.js';
import type { LeafType } from '../leaf-type.js';

/** A shader that sets the lighting model for everything submitted after it. */
export abstract class IlluminationShader extends SharedObject {
  readonly #change: SettingsChange;

  /** @internal */
  constructor(illumination: Illumination) {
    super();
    this.#change = settingsChange({ illumination });
  }

  override get role(): Role {
    return 'shader';
  }

  /** Sets the lighting model in immediate mode. */
  static submit(this: new () => IlluminationShader, view: SubmitTarget): void {
    new this().submitTo(visitorOf('IlluminationShader', view));
  }

  /** @internal */
  copy(): SharedObject {
    return new (this.constructor as new () => SharedObject)();
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    visitor.changeSettings(this.#change);
  }
}

/** The unlit model: a surface shows its diffuse colour multiplied by its texture. */
export class NullIllumination extends IlluminationShader {
  constructor() {
    super('null');
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'NullIllumination';
  }
}

/** The Lambert model, with ambient and diffuse reflection. A texture replaces the diffuse colour. */
export class LambertIllumination extends IlluminationShader {
  constructor() {
    super('lambert');
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'LambertIllumination';
  }
}

/** The Phong model: Lambert's plus a highlight of `specularColor · max(0, R·V) ^ specularControl` on the lit side. */
export class PhongIllumination extends IlluminationShader {
  constructor() {
    super('phong');
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'PhongIllumination';
  }
}

/** How texture coordinates outside the range 0 to 1 are treated. */
export type UVBoundary = 'wrap' | 'clamp';

/** The data that defines a {@link TextureShader}. */
export interface TextureShaderData {
  /** The texture to apply. With `null`, the shader turns texturing off. */
  texture: AnyTexture | null;
  /** The wrap mode along u. The default is `wrap`. */
  uBoundary?: UVBoundary;
  /** The wrap mode along v. The default is `wrap`. */
  vBoundary?: UVBoundary;
  /** A 3 × 3 matrix, row by row, by which the row vector (u, v, 1) is multiplied. The default is the identity. */
  uvTransform?: ArrayLike<number>;
}

/** An immutable snapshot of a texture shader, which a draw list can keep while the shader is edited. */
export interface TextureBinding {
  readonly images: TextureImages;
  readonly uBoundary: UVBoundary;
  readonly vBoundary: UVBoundary;
  readonly uvTransform: ArrayLike<number>;
}

function parseTextureShader(data: TextureShaderData): Required<TextureShaderData> {
  const subject = 'TextureShader';
  const { texture, uBoundary = 'wrap', vBoundary = 'wrap', uvTransform } = checkObject(subject, 'data', data);
  if (texture !== null) checkInstance(subject, 'texture', texture, Texture, 'a PixmapTexture, a MipmapTexture or null');
  return {
    texture,
    uBoundary: checkChoice(subject, 'uBoundary', uBoundary, ['wrap', 'clamp'] as const),
    vBoundary: checkChoice(subject, 'vBoundary', vBoundary, ['wrap', 'clamp'] as const),
    uvTransform: checkFloats(subject, 'uvTransform', uvTransform ?? [1, 0, 0, 0, 1, 0, 0, 0, 1], 9),
  };
}

/**
 * A shader that textures the filled surfaces that have texture coordinates. Submit it, put it in a group, or make it
 * the `surfaceShader` of an attribute set.
 *
 * @example
 * group.add(new TextureShader({ texture: PixmapTexture.fromImage(image) }), surface);
 */
export class TextureShader extends DataObject<Required<TextureShaderData>, TextureShaderData> {
  readonly #change = settingsChange({ surfaceShader: this });
  #binding: TextureBinding | null = null;

  constructor(data: TextureShaderData) {
    super(parseTextureShader, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'TextureShader';
  }

  override get role(): Role {
    return 'shader';
  }

  /**
   * The current snapshot, or `null` if there is no texture. It is replaced when the shader or its texture is edited.
   * @internal
   */
  get binding(): TextureBinding | null {
    const { texture, uBoundary, vBoundary, uvTransform } = this.data;
    if (texture === null) return null;
    const { images } = texture;
    if (this.#binding?.images !== images) this.#binding = { images, uBoundary, vBoundary, uvTransform };
    return this.#binding;
  }

  override edited(): void {
    super.edited();
    this.#binding = null;
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    visitor.changeSettings(this.#change);
  }
}
