/** Illumination and texture shaders. */
import type { SharedObject } from '../../scene/object.js';
import {
  IlluminationShader,
  LambertIllumination,
  NullIllumination,
  PhongIllumination,
  TextureShader,
  type TextureShaderData,
  type UVBoundary,
} from '../../scene/shading/shaders.js';
import { Texture, type AnyTexture } from '../../scene/images/texture.js';
import { kQ3ShaderTypeIllumination, kQ3ShaderTypeSurface, kQ3ShapeTypeShader } from '../constants/index.js';
import { choice, fill, give, handle, matrixStruct, optionalHandle, put, unpackMatrix } from '../runtime/arguments/inputs.js';
import { create, status } from '../runtime/calls/wrappers.js';
import { typeBelow } from '../runtime/classes/hierarchy.js';
import { extrasOf, setExtras } from '../runtime/objects/extra-fields.js';
import { submitObject } from '../runtime/calls/submit.js';
import type {
  Out,
  Ref,
  TQ3Matrix3x3,
  TQ3ObjectType,
  TQ3ShaderObject,
  TQ3ShaderUVBoundary,
  TQ3Status,
  TQ3SurfaceShaderObject,
  TQ3TextureObject,
  TQ3ViewObject,
} from '../types/index.js';

const BOUNDARIES: readonly UVBoundary[] = ['wrap', 'clamp'];

function shaderOf(value: TQ3ShaderObject): SharedObject {
  return value instanceof IlluminationShader ? handle(value, IlluminationShader) : handle(value, TextureShader);
}

type UVSettings = Omit<Required<TextureShaderData>, 'texture'>;

/** In C every shader has UV settings, though a lighting model makes no use of them. */
function uvSettings(value: TQ3ShaderObject): UVSettings {
  const shader = shaderOf(value);
  if (shader instanceof TextureShader) return shader.data;
  return { ...new TextureShader({ texture: null }).data, ...extrasOf<UVSettings>(shader) };
}

function changeUV(value: TQ3ShaderObject, changes: Partial<UVSettings>): void {
  const shader = shaderOf(value);
  if (shader instanceof TextureShader) return void shader.set(changes);
  setExtras(shader, changes);
  shader.edited();
}

const textureOf = (value: TQ3TextureObject): AnyTexture | null => optionalHandle(value, Texture) as AnyTexture | null;

/** Gives the kind of a shader: surface or illumination. */
export function Q3Shader_GetType(shader: TQ3ShaderObject): TQ3ObjectType {
  return typeBelow(shader, kQ3ShapeTypeShader);
}

/** Applies a shader to what is submitted after it. */
export function Q3Shader_Submit(shader: TQ3ShaderObject, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => shaderOf(shader));
}

/** Sets the matrix that multiplies the row (u, v, 1) of texture coordinates. */
export function Q3Shader_SetUVTransform(shader: TQ3ShaderObject, uvTransform: TQ3Matrix3x3): TQ3Status {
  return status(() => changeUV(shader, { uvTransform: unpackMatrix(uvTransform, 3) }));
}

/** Gives the matrix that acts on texture coordinates. */
export function Q3Shader_GetUVTransform(shader: TQ3ShaderObject, uvTransform: Out<TQ3Matrix3x3>): TQ3Status {
  return status(() => fill(uvTransform, matrixStruct(uvSettings(shader).uvTransform)));
}

/** Sets whether a texture wraps or clamps along u. */
export function Q3Shader_SetUBoundary(shader: TQ3ShaderObject, uBoundary: TQ3ShaderUVBoundary): TQ3Status {
  return status(() => changeUV(shader, { uBoundary: choice(BOUNDARIES, uBoundary, 'uBoundary') }));
}

/** Gives whether a texture wraps or clamps along u. */
export function Q3Shader_GetUBoundary(shader: TQ3ShaderObject, uBoundary: Ref<TQ3ShaderUVBoundary>): TQ3Status {
  return status(() => put(uBoundary, BOUNDARIES.indexOf(uvSettings(shader).uBoundary)));
}

/** Sets whether a texture wraps or clamps along v. */
export function Q3Shader_SetVBoundary(shader: TQ3ShaderObject, vBoundary: TQ3ShaderUVBoundary): TQ3Status {
  return status(() => changeUV(shader, { vBoundary: choice(BOUNDARIES, vBoundary, 'vBoundary') }));
}

/** Gives whether a texture wraps or clamps along v. */
export function Q3Shader_GetVBoundary(shader: TQ3ShaderObject, vBoundary: Ref<TQ3ShaderUVBoundary>): TQ3Status {
  return status(() => put(vBoundary, BOUNDARIES.indexOf(uvSettings(shader).vBoundary)));
}

/** Gives the lighting model of a shader: Phong, Lambert or NULL. */
export function Q3IlluminationShader_GetType(shader: TQ3ShaderObject): TQ3ObjectType {
  return typeBelow(shader, kQ3ShaderTypeIllumination);
}

/** Makes a shader for ambient and diffuse light with highlights. */
export function Q3PhongIllumination_New(): PhongIllumination | null {
  return create(() => new PhongIllumination());
}

/** Makes a shader for ambient and diffuse light. */
export function Q3LambertIllumination_New(): LambertIllumination | null {
  return create(() => new LambertIllumination());
}

/** Makes a shader that ignores the lights. */
export function Q3NULLIllumination_New(): NullIllumination | null {
  return create(() => new NullIllumination());
}

/** Gives the kind of a surface shader, which is always a texture shader. */
export function Q3SurfaceShader_GetType(shader: TQ3SurfaceShaderObject): TQ3ObjectType {
  return typeBelow(shader, kQ3ShaderTypeSurface);
}

/** Makes a shader that applies a texture, or that turns texturing off if that is `null`. */
export function Q3TextureShader_New(texture: TQ3TextureObject): TextureShader | null {
  return create(() => new TextureShader({ texture: textureOf(texture) }));
}

/** Gives a new reference to a shader's texture, or `null`. */
export function Q3TextureShader_GetTexture(shader: TQ3ShaderObject, texture: Ref<TQ3TextureObject>): TQ3Status {
  return status(() => give(texture, handle(shader, TextureShader).data.texture));
}

/** Replaces a shader's texture. */
export function Q3TextureShader_SetTexture(shader: TQ3ShaderObject, texture: TQ3TextureObject): TQ3Status {
  return status(() => handle(shader, TextureShader).set({ texture: textureOf(texture) }));
}
