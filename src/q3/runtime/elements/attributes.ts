/** Converts the built-in attributes from Apple's type numbers and `void*` data. */
import { AttributeSet, type Attributes, type AttributeType } from '../../../scene/shading/attributes.js';
import { TextureShader } from '../../../scene/shading/shaders.js';
import { checkHandle, checkOptionalHandle } from '../arguments/handles.js';
import { checkNotNull, parseBoolean } from '../arguments/inputs.js';
import type { TQ3AttributeType } from '../../types/index.js';

/** The object API's name for each built-in attribute, at the index `type - 1`. */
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

/** Returns the object API's name for a built-in attribute, or `undefined` for any other type. */
export function attributeName(type: TQ3AttributeType): AttributeType | undefined {
  return typeof type === 'number' ? ATTRIBUTE_NAMES[type - 1] : undefined;
}

/** Converts one attribute's `void*` data. A scalar or a handle may be passed by value, or in a `Ref` like C's `&x`. */
export function parseAttribute(name: AttributeType, data: unknown): Attributes {
  const given = checkNotNull(data, `the data of ${name}`);
  const value = typeof given === 'object' && 'value' in given ? checkNotNull(given.value, name) : given;
  if (name === 'surfaceShader') return { surfaceShader: checkHandle(value, TextureShader) };
  return { [name]: name === 'highlightState' ? parseBoolean(value, name) : value };
}

/** Checks the handle of an attribute set, which may be NULL. */
export function parseAttributeSet(value: unknown): AttributeSet | null {
  return checkOptionalHandle(value, AttributeSet);
}
