/** The calls for illumination and texture shaders. */
import { Texture, type AnyTexture } from '../../scene/images/texture.js';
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
import { kQ3ShaderTypeIllumination, kQ3ShaderTypeSurface, kQ3ShapeTypeShader } from '../constants/index.js';
import { checkHandle, checkOptionalHandle } from '../runtime/arguments/handles.js';
import { parseEnum } from '../runtime/arguments/inputs.js';
import { outputHandle, outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { submitObject } from '../runtime/calls/submit.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import { subtypeCall } from '../runtime/classes/hierarchy.js';
import { extraFieldsOf, setExtraFields } from '../runtime/objects/extra-fields.js';
import { matrixStruct, parseMatrix } from '../runtime/structs/math.js';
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
  return value instanceof IlluminationShader
    ? checkHandle(value, IlluminationShader)
    : checkHandle(value, TextureShader);
}

type UVSettings = Omit<Required<TextureShaderData>, 'texture'>;

/** In C every shader has UV settings, though a lighting model makes no use of them. */
function uvSettings(value: TQ3ShaderObject): UVSettings {
  const shader = shaderOf(value);
  if (shader instanceof TextureShader) return shader.data;
  return { ...new TextureShader({ texture: null }).data, ...extraFieldsOf<UVSettings>(shader) };
}

function changeUV(value: TQ3ShaderObject, changes: Partial<UVSettings>): void {
  const shader = shaderOf(value);
  if (shader instanceof TextureShader) {
    shader.set(changes);
  } else {
    setExtraFields(shader, changes);
    shader.edited();
  }
}

const textureOf = (value: TQ3TextureObject): AnyTexture | null =>
  checkOptionalHandle(value, Texture) as AnyTexture | null;

/** Returns the type of a shader: surface or illumination. */
export function Q3Shader_GetType(shader: TQ3ShaderObject): TQ3ObjectType {
  return subtypeCall(shader, kQ3ShapeTypeShader);
}

/** Applies a shader to what is submitted after it. */
export function Q3Shader_Submit(shader: TQ3ShaderObject, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => shaderOf(shader));
}

/** Sets the matrix that multiplies the row (u, v, 1) of texture coordinates. */
export function Q3Shader_SetUVTransform(shader: TQ3ShaderObject, uvTransform: TQ3Matrix3x3): TQ3Status {
  return statusCall(() => changeUV(shader, { uvTransform: parseMatrix(uvTransform, new Float64Array(9)) }));
}

/** Gets the matrix that acts on texture coordinates. */
export function Q3Shader_GetUVTransform(shader: TQ3ShaderObject, uvTransform: Out<TQ3Matrix3x3>): TQ3Status {
  return statusCall(() => outputStruct(uvTransform, matrixStruct(uvSettings(shader).uvTransform)));
}

/** Sets whether a texture wraps or clamps along u. */
export function Q3Shader_SetUBoundary(shader: TQ3ShaderObject, uBoundary: TQ3ShaderUVBoundary): TQ3Status {
  return statusCall(() => changeUV(shader, { uBoundary: parseEnum(BOUNDARIES, uBoundary, 'uBoundary') }));
}

/** Gets whether a texture wraps or clamps along u. */
export function Q3Shader_GetUBoundary(shader: TQ3ShaderObject, uBoundary: Ref<TQ3ShaderUVBoundary>): TQ3Status {
  return statusCall(() => outputValue(uBoundary, BOUNDARIES.indexOf(uvSettings(shader).uBoundary)));
}

/** Sets whether a texture wraps or clamps along v. */
export function Q3Shader_SetVBoundary(shader: TQ3ShaderObject, vBoundary: TQ3ShaderUVBoundary): TQ3Status {
  return statusCall(() => changeUV(shader, { vBoundary: parseEnum(BOUNDARIES, vBoundary, 'vBoundary') }));
}

/** Gets whether a texture wraps or clamps along v. */
export function Q3Shader_GetVBoundary(shader: TQ3ShaderObject, vBoundary: Ref<TQ3ShaderUVBoundary>): TQ3Status {
  return statusCall(() => outputValue(vBoundary, BOUNDARIES.indexOf(uvSettings(shader).vBoundary)));
}

/** Returns the lighting model of a shader: Phong, Lambert or NULL. */
export function Q3IlluminationShader_GetType(shader: TQ3ShaderObject): TQ3ObjectType {
  return subtypeCall(shader, kQ3ShaderTypeIllumination);
}

/** Creates a shader for ambient and diffuse light with highlights. */
export function Q3PhongIllumination_New(): PhongIllumination | null {
  return createCall(() => new PhongIllumination());
}

/** Creates a shader for ambient and diffuse light. */
export function Q3LambertIllumination_New(): LambertIllumination | null {
  return createCall(() => new LambertIllumination());
}

/** Creates a shader that ignores the lights. */
export function Q3NULLIllumination_New(): NullIllumination | null {
  return createCall(() => new NullIllumination());
}

/** Returns the type of a surface shader, which is always a texture shader. */
export function Q3SurfaceShader_GetType(shader: TQ3SurfaceShaderObject): TQ3ObjectType {
  return subtypeCall(shader, kQ3ShaderTypeSurface);
}

/** Creates a shader that applies a texture, or that turns texturing off if that is `null`. */
export function Q3TextureShader_New(texture: TQ3TextureObject): TextureShader | null {
  return createCall(() => new TextureShader({ texture: textureOf(texture) }));
}

/** Gets a new reference to a shader's texture, or `null`. */
export function Q3TextureShader_GetTexture(shader: TQ3ShaderObject, texture: Ref<TQ3TextureObject>): TQ3Status {
  return statusCall(() => outputHandle(texture, checkHandle(shader, TextureShader).data.texture));
}

/** Replaces a shader's texture. */
export function Q3TextureShader_SetTexture(shader: TQ3ShaderObject, texture: TQ3TextureObject): TQ3Status {
  return statusCall(() => checkHandle(shader, TextureShader).set({ texture: textureOf(texture) }));
}
