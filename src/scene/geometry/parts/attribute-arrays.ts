/** The attributes of many vertices, edges or faces, stored as one packed array for each type of attribute. */
import { checkChoice, checkFinite, checkList, checkObject, checkRange } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { ColorRGB, FloatArray, Param2D, Vector3D } from '../../../base/types.js';
import type { Attributes, AttributeSet, AttributeType } from '../../shading/attributes.js';
import { checkInstance } from '../../object.js';
import { cloneData } from '../../plain-data.js';
import { TextureShader } from '../../shading/shaders.js';

/**
 * Attributes for a list of items. Each array runs parallel to the list, with its numbers packed.
 *
 * @typeParam Numbers - The type of the arrays of values.
 * @typeParam Flags - The type of the arrays of use flags.
 * @category Geometry basics
 */
export interface AttributeArrays<Numbers = FloatArray, Flags = Uint8Array> {
  /** Texture coordinates, as u and v. */
  surfaceUV?: Numbers;
  /** Texture coordinates that are used where there is no `surfaceUV`. */
  shadingUV?: Numbers;
  /** Normals of any length, as x, y and z. A zero vector counts as no normal. */
  normal?: Numbers;
  /** The fraction of ambient light that is reflected, as one number. */
  ambientCoefficient?: Numbers;
  /** Diffuse colours, as red, green and blue. */
  diffuseColor?: Numbers;
  /** Specular colours, as red, green and blue. */
  specularColor?: Numbers;
  /** Phong exponents, as one number. */
  specularControl?: Numbers;
  /** Opacities, as red, green and blue. White is opaque. */
  transparencyColor?: Numbers;
  /** Tangents, as six numbers: the u tangent and then the v tangent. */
  surfaceTangent?: Numbers;
  /** Highlight states, as 0 or 1. */
  highlightState?: Numbers;
  /** Texture shaders, with `null` for an item that has none. */
  surfaceShader?: readonly (TextureShader | null)[];
  /** For an attribute that only some items have, a flag for each item. Where it is 0 the value is not used. */
  use?: { [Type in AttributeType]?: Flags };
  /** Custom attributes by the name of their class, with `null` for an item that has none. They are not drawn. */
  custom?: Record<string, readonly unknown[]>;
}

/**
 * {@link AttributeArrays} in typed or ordinary arrays.
 *
 * @category Geometry basics
 */
export type AttributeArraysInput = AttributeArrays<ArrayLike<number>, ArrayLike<number | boolean>>;

/** An attribute whose values are numbers. */
export type PackedType = Exclude<AttributeType, 'surfaceShader'>;

/** The number of components in one value of each attribute. */
export const COMPONENT_COUNTS: Readonly<Record<PackedType, number>> = {
  surfaceUV: 2,
  shadingUV: 2,
  normal: 3,
  ambientCoefficient: 1,
  diffuseColor: 3,
  specularColor: 3,
  specularControl: 1,
  transparencyColor: 3,
  surfaceTangent: 6,
  highlightState: 1,
};

export const PACKED_TYPES = /* @__PURE__ */ Object.keys(COMPONENT_COUNTS) as readonly PackedType[];

/** Checks that a list has `components` entries for each of `count` items. */
export function checkLength<T extends ArrayLike<unknown>>(
  subject: string,
  field: string,
  list: T | undefined,
  count: number,
  components = 1,
): T {
  const checked = checkList(subject, field, list);
  if (checked.length !== count * components) {
    const rule = `it must have ${count * components}, which is ${components} for each of ${count}`;
    fail('invalid-count', subject, `${field} has ${checked.length} entries; ${rule}`);
  }
  return checked;
}

/**
 * Validates and copies finite numbers. A `Float32Array` stays in single precision, and any other array becomes double.
 * An item that is not in use may hold non-finite values, which become 0.
 */
export function copyFloats(subject: string, field: string, list: ArrayLike<number>, use?: Uint8Array): FloatArray {
  const copy = list instanceof Float32Array ? new Float32Array(list.length) : new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) {
    const value = list[i];
    if (Number.isFinite(value)) copy[i] = value;
    else if (use?.[Math.floor((i * use.length) / list.length)] !== 0) checkFinite(subject, `${field}[${i}]`, value);
  }
  return copy;
}

/** Checks that no scalar attribute in use is negative. */
function checkNonNegative(subject: string, field: string, values: FloatArray, use: Uint8Array | undefined): void {
  const index = values.findIndex((value, i) => value < 0 && use?.[i] !== 0);
  if (index >= 0) checkRange(subject, `${field}[${index}]`, values[index], 0);
}

function parseShaders(subject: string, field: string, list: readonly unknown[]): (TextureShader | null)[] {
  return Array.from(list, (shader, i) => {
    if (shader == null) return null;
    // Testing first avoids building the name of the field for each valid shader.
    if (shader instanceof TextureShader) return shader;
    return checkInstance(subject, `${field}[${i}]`, shader, TextureShader, 'a TextureShader or null');
  });
}

/** Validates the use flags, and converts them to 0 or 1. */
function parseUse(subject: string, field: string, given: AttributeArraysInput, count: number): AttributeArrays['use'] {
  const use: AttributeArrays['use'] = {};
  for (const [key, flags] of Object.entries(checkObject(subject, field, given.use))) {
    if (flags == null) continue;
    const type = checkChoice<AttributeType>(subject, `a key of ${field}`, key, [...PACKED_TYPES, 'surfaceShader']);
    const list = checkLength(subject, `${field}.${type}`, flags, count);
    use[type] = new Uint8Array(count).map((_, i) => {
      const flag: unknown = list[i];
      return (typeof flag === 'boolean' ? flag : checkFinite(subject, `${field}.${type}[${i}]`, flag)) ? 1 : 0;
    });
  }
  return use;
}

/** Validates and copies the arrays for `count` items. The result has its keys in the order that they were given. */
export function parseArrays(
  subject: string,
  field: string,
  given: AttributeArraysInput | null | undefined,
  count: number,
): AttributeArrays {
  const arrays: AttributeArrays = {};
  if (given == null) return arrays;
  const use =
    checkObject(subject, field, given).use == null ? undefined : parseUse(subject, `${field}.use`, given, count);
  const keys: (keyof AttributeArrays)[] = [...PACKED_TYPES, 'surfaceShader', 'use', 'custom'];
  for (const key of Object.keys(given)) {
    const type = checkChoice(subject, `a key of ${field}`, key, keys);
    const name = `${field}.${type}`;
    if (given[type] == null) continue;
    if (type === 'use') {
      arrays.use = use;
    } else if (type === 'custom') {
      const lists = Object.entries(checkObject(subject, name, given.custom));
      arrays.custom = Object.fromEntries(
        lists.map(([id, list]) => [id, cloneData(checkLength(subject, `${name}.${id}`, list, count))]),
      );
    } else if (type === 'surfaceShader') {
      arrays.surfaceShader = parseShaders(subject, name, checkLength(subject, name, given.surfaceShader, count));
    } else {
      const list = checkLength(subject, name, given[type], count, COMPONENT_COUNTS[type]);
      arrays[type] = copyFloats(subject, name, list, use?.[type]);
      if (COMPONENT_COUNTS[type] === 1) checkNonNegative(subject, name, arrays[type], use?.[type]);
    }
  }
  return arrays;
}

/** Returns whether an item has a value for an attribute. */
export function hasValue(arrays: AttributeArrays, type: AttributeType, item: number): boolean {
  return arrays[type] !== undefined && arrays.use?.[type]?.[item] !== 0;
}

/** Returns the components of an attribute's value. */
function componentsOf(value: NonNullable<Attributes[PackedType]>): number[] {
  if (typeof value !== 'object') return [Number(value)];
  if ('uTangent' in value) return [...componentsOf(value.uTangent), ...componentsOf(value.vTangent)];
  // Validated values have their members in the order r, g, b or x, y, z or u, v.
  return Object.values(value as ColorRGB | Vector3D | Param2D) as number[];
}

/** Converts a list with an attribute set or `null` for each item to attribute arrays. */
export function arraysOfSets(sets: readonly (AttributeSet | null)[] | null): AttributeArrays {
  const use: AttributeArrays['use'] = {};
  const arrays: AttributeArrays = { use };
  let shaders: (TextureShader | null)[] | undefined;
  sets?.forEach((set, item) => {
    if (set === null) return;
    const values = set.data;
    for (const type of PACKED_TYPES) {
      const value = values[type];
      if (value === undefined) continue;
      (arrays[type] ??= new Float64Array(COMPONENT_COUNTS[type] * sets.length)).set(
        componentsOf(value),
        COMPONENT_COUNTS[type] * item,
      );
      (use[type] ??= new Uint8Array(sets.length))[item] = 1;
    }
    if (values.surfaceShader) (shaders ??= sets.map(() => null))[item] = values.surfaceShader;
  });
  if (shaders) arrays.surfaceShader = shaders;
  return arrays;
}
