/** The arrays of a TriMesh, between C's structs and the object API's packed numbers. */
import { show } from '../../../base/check.js';
import type { AttributeArrays, AttributeArraysInput, PackedType } from '../../../scene/geometry/parts/attribute-arrays.js';
import { cloneData } from '../../../scene/plain-data.js';
import { TextureShader } from '../../../scene/shading/shaders.js';
import { kQ3ErrorAttributeInvalidType } from '../../constants/index.js';
import { firstItems, optionalHandle, whole } from '../../runtime/arguments/inputs.js';
import { ATTRIBUTE_NAMES, attributeName } from '../../runtime/elements/attributes.js';
import { elementClasses, elementClassNamed, isUnread } from '../../runtime/elements/element-classes.js';
import { refuse } from '../../runtime/errors/failure.js';
import type {
  TQ3AttributeType,
  TQ3ColorRGB,
  TQ3Param2D,
  TQ3Tangent2D,
  TQ3TriMeshAttributeData,
  TQ3Vector3D,
} from '../../types/index.js';

/** How the values of one type are laid out as numbers. */
interface Packing<T = never> {
  readonly width: number;
  write(value: T, numbers: Float64Array, at: number): void;
  read(numbers: ArrayLike<number>, at: number): unknown;
}

const SCALAR: Packing<number> = {
  width: 1,
  write: (value, numbers, at) => (numbers[at] = value),
  read: (numbers, at) => numbers[at],
};

export const XYZ: Packing<TQ3Vector3D> = {
  width: 3,
  write({ x, y, z }, numbers, at) {
    numbers[at] = x;
    numbers[at + 1] = y;
    numbers[at + 2] = z;
  },
  read: (numbers, at) => ({ x: numbers[at], y: numbers[at + 1], z: numbers[at + 2] }),
};

const RGB: Packing<TQ3ColorRGB> = {
  width: 3,
  write: ({ r, g, b }, numbers, at) => XYZ.write({ x: r, y: g, z: b }, numbers, at),
  read: (numbers, at) => ({ r: numbers[at], g: numbers[at + 1], b: numbers[at + 2] }),
};

const UV: Packing<TQ3Param2D> = {
  width: 2,
  write({ u, v }, numbers, at) {
    numbers[at] = u;
    numbers[at + 1] = v;
  },
  read: (numbers, at) => ({ u: numbers[at], v: numbers[at + 1] }),
};

const TANGENTS: Packing<TQ3Tangent2D> = {
  width: 6,
  write({ uTangent, vTangent }, numbers, at) {
    XYZ.write(uTangent, numbers, at);
    XYZ.write(vTangent, numbers, at + 3);
  },
  read: (numbers, at) => ({ uTangent: XYZ.read(numbers, at), vTangent: XYZ.read(numbers, at + 3) }),
};

const PACKINGS: Readonly<Record<PackedType, Packing>> = {
  surfaceUV: UV,
  shadingUV: UV,
  normal: XYZ,
  ambientCoefficient: SCALAR,
  diffuseColor: RGB,
  specularColor: RGB,
  specularControl: SCALAR,
  transparencyColor: RGB,
  surfaceTangent: TANGENTS,
  highlightState: SCALAR,
};

/** Packs the first `count` structs, but for those not in use. A typed array is taken to be packed already. */
export function packed(
  packing: Packing,
  items: ArrayLike<unknown>,
  count: number,
  name: string,
  use?: readonly number[],
): ArrayLike<number> {
  const size = whole(count, `the count of ${name}`) * packing.width;
  if (ArrayBuffer.isView(items) && items.length >= size) return (items as Float32Array).subarray(0, size);
  const list = firstItems(items, ArrayBuffer.isView(items) ? size : count, name);
  const numbers = new Float64Array(size);
  for (let i = 0; i < count; i++) if (!use || use[i]) packing.write(list[i] as never, numbers, i * packing.width);
  return numbers;
}

export function unpacked(packing: Packing, numbers: ArrayLike<number>): unknown[] {
  return Array.from({ length: numbers.length / packing.width }, (_, i) => packing.read(numbers, i * packing.width));
}

/** The attribute arrays of `count` triangles, edges or points. Custom values are copied as they are, with no method. */
export function unpackArrays(
  list: readonly TQ3TriMeshAttributeData[] | null,
  length: number | undefined,
  count: number,
  field: string,
): AttributeArraysInput {
  const arrays: AttributeArraysInput = {};
  for (const { attributeType, data, attributeUseArray } of firstItems(list, length ?? 0, field)) {
    const name = attributeName(attributeType);
    const label = `the data of ${name ?? 'a custom attribute'} in ${field}`;
    const use = attributeUseArray ? firstItems(attributeUseArray, count, 'attributeUseArray') : undefined;
    const used = (): unknown[] =>
      Array.from(firstItems(data, count, label), (item, i) => (!use || use[i] ? item : null));
    if (name === 'surfaceShader') arrays[name] = used().map((shader) => optionalHandle(shader, TextureShader));
    else if (name) {
      arrays[name] = packed(PACKINGS[name], data, count, label, use);
      if (use) (arrays.use ??= {})[name] = use;
    } else {
      const custom =
        elementClasses().get(attributeType) ??
        refuse(kQ3ErrorAttributeInvalidType, `the type ${show(attributeType)} in ${field} is not that of an attribute`);
      (arrays.custom ??= {})[custom.name] = used();
    }
  }
  return arrays;
}

function sparseStruct(attributeType: TQ3AttributeType, values: readonly unknown[]): TQ3TriMeshAttributeData {
  const attributeUseArray = values.includes(null) ? Uint8Array.from(values, (value) => Number(value !== null)) : null;
  return { attributeType, data: cloneData(values), attributeUseArray };
}

/** The arrays as structs, in the order that they were given. Custom ones of unregistered classes are left out. */
export function arrayStructs(arrays: AttributeArrays): TQ3TriMeshAttributeData[] {
  return (Object.keys(arrays) as (keyof AttributeArrays)[]).flatMap((key) => {
    if (key === 'use') return [];
    if (key === 'custom') {
      return Object.entries(arrays.custom ?? {}).flatMap(([name, values]) => {
        const custom = elementClassNamed(name);
        return custom && !values.some(isUnread) ? [sparseStruct(custom.type, values)] : [];
      });
    }
    const attributeType = ATTRIBUTE_NAMES.indexOf(key) + 1;
    if (key === 'surfaceShader') return [sparseStruct(attributeType, arrays[key] ?? [])];
    const attributeUseArray = arrays.use?.[key]?.slice() ?? null;
    return [{ attributeType, data: unpacked(PACKINGS[key], arrays[key] ?? []), attributeUseArray }];
  });
}
