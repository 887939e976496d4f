/** The built-in attributes, by Apple's type numbers. */
import { AttributeSet, type Attributes, type AttributeType } from '../../../scene/shading/attributes.js';
import { TextureShader } from '../../../scene/shading/shaders.js';
import type { TQ3AttributeType } from '../../types/index.js';
import { handle, need, optionalHandle, truth } from '../arguments/inputs.js';

/** Type 1 is the first. */
export const ATTRIBUTE_NAMES: readonly AttributeType[] = [
  'surfaceUV',
  'shadingUV',
  'normal',
  'ambientCoefficient',
  'diffuseColor',
  'specularColor',
  'specularControl',
  'transparencyColor',
  'surfaceTangent',
  'highlightState',
  'surfaceShader',
];

/** The object API's name for a type, unless it is not that of a built-in attribute. */
export function attributeName(type: TQ3AttributeType): AttributeType | undefined {
  return typeof type === 'number' ? ATTRIBUTE_NAMES[type - 1] : undefined;
}

/** One attribute's `void*` data for the object API. A scalar or a handle may come in a `Ref`, as `&x` would. */
export function unpackAttribute(name: AttributeType, data: unknown): Attributes {
  const given = need(data, `the data of ${name}`);
  const value = typeof given === 'object' && 'value' in given ? need(given.value, name) : given;
  if (name === 'surfaceShader') return { surfaceShader: handle(value, TextureShader) };
  return { [name]: name === 'highlightState' ? truth(value, name) : value };
}

/** An attribute set, or NULL. */
export function attributesOf(value: unknown): AttributeSet | null {
  return optionalHandle(value, AttributeSet);
}
