/** The attributes of many vertices, edges or faces, as one array for each type. */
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
 * @typeParam Numbers - What holds the values.
 * @typeParam Flags - What holds the use flags.
 */
export interface AttributeArrays<Numbers = FloatArray, Flags = Uint8Array> {
  /** u and v. */
  surfaceUV?: Numbers;
  shadingUV?: Numbers;
  /** x, y and z, at any length. A zero vector counts as no normal. */
  normal?: Numbers;
  ambientCoefficient?: Numbers;
  /** Red, green and blue, as in the other colours. */
  diffuseColor?: Numbers;
  specularColor?: Numbers;
  specularControl?: Numbers;
  transparencyColor?: Numbers;
  /** Six numbers: the u tangent, then the v tangent. */
  surfaceTangent?: Numbers;
  /** 0 or 1. */
  highlightState?: Numbers;
  /** `null` for an item that has none. */
  surfaceShader?: readonly (TextureShader | null)[];
  /** For an attribute that only some items have, a flag for each item. Where it is 0 the value is not used. */
  use?: { [Type in AttributeType]?: Flags };
  /** Custom attributes by the name of their class, with `null` for an item that has none. They are not drawn. */
  custom?: Record<string, readonly unknown[]>;
}

/** {@link AttributeArrays} in typed or ordinary arrays. */
export type AttributeArraysInput = AttributeArrays<ArrayLike<number>, ArrayLike<number | boolean>>;

/** An attribute whose values are numbers. */
export type PackedType = Exclude<AttributeType, 'surfaceShader'>;

/** How many numbers make one value. */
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

/** Checks that a list has `width` entries for each of `count` items. */
export function checkLength<T extends ArrayLike<unknown>>(
  subject: string,
  field: string,
  list: T | undefined,
  count: number,
  width = 1,
): T {
  const checked = checkList(subject, field, list);
  if (checked.length !== count * width) {
    const rule = `it must have ${count * width}, which is ${width} for each of ${count}`;
    fail('invalid-count', subject, `${field} has ${checked.length} entries; ${rule}`);
  }
  return checked;
}

/** Copies finite numbers. A `Float32Array` stays one. Items that are not in use may hold anything, and become 0. */
export function copyFloats(subject: string, field: string, list: ArrayLike<number>, use?: Uint8Array): FloatArray {
  const copy = list instanceof Float32Array ? new Float32Array(list.length) : new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) {
    const value = list[i];
    if (Number.isFinite(value)) copy[i] = value;
    else if (use?.[Math.floor((i * use.length) / list.length)] !== 0) checkFinite(subject, `${field}[${i}]`, value);
  }
  return copy;
}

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

/** Validates and copies the arrays for `count` items. They keep their order. */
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
      arrays.surfaceShader = Array.from(checkLength(subject, name, given.surfaceShader, count), (shader, i) =>
        shader == null || shader instanceof TextureShader
          ? (shader ?? null)
          : checkInstance(subject, `${name}[${i}]`, shader, TextureShader, 'a TextureShader or null'),
      );
    } else {
      const values = copyFloats(
        subject,
        name,
        checkLength(subject, name, given[type], count, COMPONENT_COUNTS[type]),
        use?.[type],
      );
      const negative =
        COMPONENT_COUNTS[type] === 1 ? values.findIndex((value, i) => value < 0 && use?.[type]?.[i] !== 0) : -1;
      if (negative >= 0) checkRange(subject, `${name}[${negative}]`, values[negative], 0);
      arrays[type] = values;
    }
  }
  return arrays;
}

/** Whether an item has a value of its own. */
export function hasValue(arrays: AttributeArrays, type: AttributeType, item: number): boolean {
  return arrays[type] !== undefined && arrays.use?.[type]?.[item] !== 0;
}

function numbersOf(value: NonNullable<Attributes[PackedType]>): number[] {
  if (typeof value !== 'object') return [Number(value)];
  if ('uTangent' in value) return [...numbersOf(value.uTangent), ...numbersOf(value.vTangent)];
  // Validated values have their members in the order r, g, b or x, y, z or u, v.
  return Object.values(value as ColorRGB | Vector3D | Param2D) as number[];
}

/** The values of a set, or of none, for each item. */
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
        numbersOf(value),
        COMPONENT_COUNTS[type] * item,
      );
      (use[type] ??= new Uint8Array(sets.length))[item] = 1;
    }
    if (values.surfaceShader) (shaders ??= sets.map(() => null))[item] = values.surfaceShader;
  });
  if (shaders) arrays.surfaceShader = shaders;
  return arrays;
}
