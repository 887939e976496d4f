/** The illumination shaders, which choose the lighting model, and the texture shader. */
import { checkChoice, checkFloats, checkObject } from '../../base/check.js';
import { DataObject } from '../data-object.js';
import { checkInstance, SharedObject, type Role } from '../object.js';
import { visitorOf, type SceneVisitor, type SubmitTarget } from '../visitor.js';
import { settingsChange, type Illumination, type SettingsChange } from '../styles/settings.js';
import { Texture, type AnyTexture, type TextureImages } from '../images/texture.js';
import type { LeafType } from '../leaf-type.js';

/**
 * A shader that sets the lighting model for everything submitted after it.
 *
 * @category Lights
 */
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

/**
 * The unlit model: a surface shows its diffuse colour multiplied by its texture.
 *
 * @example
 * const unlit = new DisplayGroup([new NullIllumination(), model]);
 * @category Lights
 */
export class NullIllumination extends IlluminationShader {
  /** Creates a shader that turns lighting off. A bare view starts with this model. */
  constructor() {
    super('null');
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'NullIllumination';
  }
}

/**
 * The Lambert model, with ambient and diffuse reflection. A texture replaces the diffuse colour.
 *
 * @example
 * const matte = new DisplayGroup([new LambertIllumination(), model]);
 * @category Lights
 */
export class LambertIllumination extends IlluminationShader {
  /** Creates a shader for matte surfaces, which have no highlights. */
  constructor() {
    super('lambert');
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'LambertIllumination';
  }
}

/**
 * The Phong model: Lambert's plus a highlight of `specularColor · max(0, R·V) ^ specularControl` on the lit side.
 *
 * @example
 * const glossy = new DisplayGroup([new PhongIllumination(), new AttributeSet({ specularControl: 80 }), model]);
 * @category Lights
 */
export class PhongIllumination extends IlluminationShader {
  /** Creates a shader for glossy surfaces. A view that is not bare starts with this model. */
  constructor() {
    super('phong');
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'PhongIllumination';
  }
}

/**
 * How texture coordinates outside the range 0 to 1 are treated.
 *
 * @category Attributes and textures
 */
export type UVBoundary = 'wrap' | 'clamp';

/**
 * The data that defines a {@link TextureShader}.
 *
 * @category Attributes and textures
 */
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
 * group.add(new TextureShader({ texture: PixmapTexture.fromImage(image) }), new Box());
 * @category Attributes and textures
 */
export class TextureShader extends DataObject<Required<TextureShaderData>, TextureShaderData> {
  readonly #change = settingsChange({ surfaceShader: this });
  #binding: TextureBinding | null = null;

  /** Creates a shader that applies a texture, which is shared and not copied. */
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
