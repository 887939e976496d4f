import { checkChoice, checkFloats, checkObject } from '../../base/check.js';
import { DataObject } from '../data-object.js';
import { checkInstance, SharedObject, type Role } from '../object.js';
import { visitorOf, type SceneVisitor, type SubmitTarget } from '../visitor.js';
import { settingsChange, type Illumination, type SettingsChange } from '../styles/settings.js';
import { Texture, type AnyTexture, type TextureImages } from '../images/texture.js';
import type { LeafType } from '../leaf-type.js';

/** Chooses the lighting model for what is submitted after it. */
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

/** Ignores the lights: a surface shows its diffuse colour, times its texture. */
export class NullIllumination extends IlluminationShader {
  constructor() {
    super('null');
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'NullIllumination';
  }
}

/** Ambient and diffuse light. A texture takes the place of the diffuse colour. */
export class LambertIllumination extends IlluminationShader {
  constructor() {
    super('lambert');
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'LambertIllumination';
  }
}

/** Lambert's light, plus a highlight of `specularColor · max(0, R·V) ^ specularControl` on the lit side. */
export class PhongIllumination extends IlluminationShader {
  constructor() {
    super('phong');
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'PhongIllumination';
  }
}

/** What a texture coordinate outside 0 to 1 does. */
export type UVBoundary = 'wrap' | 'clamp';

/** What defines a {@link TextureShader}. */
export interface TextureShaderData {
  /** With `null`, the shader turns texturing off. */
  texture: AnyTexture | null;
  /** The default is `wrap`. */
  uBoundary?: UVBoundary;
  vBoundary?: UVBoundary;
  /** Nine numbers, row by row, that multiply the row (u, v, 1). The default is the identity. */
  uvTransform?: ArrayLike<number>;
}

/** A texture shader as it was when something was drawn with it. It never changes. */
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
 * Textures the filled surfaces that have texture coordinates. Submit it, put it in a group, or make it the
 * `surfaceShader` of an attribute set.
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

  /** @internal */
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
