/** Converts a TriMesh's points and attribute data between C's arrays of structs and the object API's flat arrays. */
import { show } from '../../../base/check.js';
import type {
  AttributeArrays,
  AttributeArraysInput,
  PackedType,
} from '../../../scene/geometry/parts/attribute-arrays.js';
import { cloneData } from '../../../scene/plain-data.js';
import { TextureShader } from '../../../scene/shading/shaders.js';
import { kQ3ErrorAttributeInvalidType } from '../../constants/index.js';
import { checkOptionalHandle } from '../../runtime/arguments/handles.js';
import { checkStruct, parseArray, parseInteger } from '../../runtime/arguments/inputs.js';
import { checkNumber, checkRGB, checkUV, checkXYZ } from '../../runtime/arguments/numbers.js';
import { ATTRIBUTE_NAMES, attributeName } from '../../runtime/elements/attributes.js';
import { elementClasses, elementClassNamed, isUnknownData } from '../../runtime/elements/element-classes.js';
import { failCall } from '../../runtime/errors/failure.js';
import type {
  TQ3AttributeType,
  TQ3ColorRGB,
  TQ3Param2D,
  TQ3Tangent2D,
  TQ3TriMeshAttributeData,
  TQ3Vector3D,
} from '../../types/index.js';

/** Describes how a value of one type is stored as `width` consecutive numbers. */
interface FieldLayout<T = never> {
  readonly width: number;
  /** Checks a value, which is called `name` in errors, and stores its components. */
  write(value: T, numbers: Float64Array, offset: number, name: string): void;
  read(numbers: ArrayLike<number>, offset: number): unknown;
}

const SCALAR: FieldLayout<number> = {
  width: 1,
  write: (value, numbers, offset, name) => (numbers[offset] = checkNumber(value, name)),
  read: (numbers, offset) => numbers[offset],
};

export const XYZ: FieldLayout<TQ3Vector3D> = {
  width: 3,
  write(value, numbers, offset, name) {
    const { x, y, z } = checkXYZ(value, name);
    numbers[offset] = x;
    numbers[offset + 1] = y;
    numbers[offset + 2] = z;
  },
  read: (numbers, offset) => ({ x: numbers[offset], y: numbers[offset + 1], z: numbers[offset + 2] }),
};

const RGB: FieldLayout<TQ3ColorRGB> = {
  width: 3,
  write(value, numbers, offset, name) {
    const { r, g, b } = checkRGB(value, name);
    numbers[offset] = r;
    numbers[offset + 1] = g;
    numbers[offset + 2] = b;
  },
  read: (numbers, offset) => ({ r: numbers[offset], g: numbers[offset + 1], b: numbers[offset + 2] }),
};

const UV: FieldLayout<TQ3Param2D> = {
  width: 2,
  write(value, numbers, offset, name) {
    const { u, v } = checkUV(value, name);
    numbers[offset] = u;
    numbers[offset + 1] = v;
  },
  read: (numbers, offset) => ({ u: numbers[offset], v: numbers[offset + 1] }),
};

const TANGENTS: FieldLayout<TQ3Tangent2D> = {
  width: 6,
  write(value, numbers, offset, name) {
    const { uTangent, vTangent } = checkStruct(value, name);
    XYZ.write(uTangent, numbers, offset, 'uTangent');
    XYZ.write(vTangent, numbers, offset + 3, 'vTangent');
  },
  read: (numbers, offset) => ({ uTangent: XYZ.read(numbers, offset), vTangent: XYZ.read(numbers, offset + 3) }),
};

const LAYOUTS: Readonly<Record<PackedType, FieldLayout>> = {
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

/** Returns the first `count` items of a typed array that has `width` numbers for each, or `null` for any other array. */
export function packedItems(items: unknown, count: number, width: number, name: string): ArrayLike<number> | null {
  if (!ArrayBuffer.isView(items)) return null;
  const numbers = items as Float32Array;
  const size = parseInteger(count, `the count of ${name}`) * width;
  return numbers.length >= size ? numbers.subarray(0, size) : parseArray(numbers, size, name);
}

/** Flattens the first `count` structs, skipping those whose entry in `use` is 0. A typed array is already flat. */
export function flattenStructs(
  layout: FieldLayout,
  items: ArrayLike<unknown>,
  count: number,
  name: string,
  use?: readonly number[],
): ArrayLike<number> {
  const packed = packedItems(items, count, layout.width, name);
  if (packed) return packed;
  const list = parseArray(items, count, name);
  const numbers = new Float64Array(count * layout.width);
  const itemName = `an item of ${name}`;
  for (let i = 0; i < count; i++) {
    if (!use || use[i]) layout.write(list[i] as never, numbers, i * layout.width, itemName);
  }
  return numbers;
}

export function toStructs(layout: FieldLayout, numbers: ArrayLike<number>): unknown[] {
  return Array.from({ length: numbers.length / layout.width }, (_, i) => layout.read(numbers, i * layout.width));
}

/**
 * Converts the attribute arrays of `count` triangles, edges or points. Custom values bypass their class's copy method.
 */
export function parseAttributeArrays(
  list: readonly TQ3TriMeshAttributeData[] | null,
  length: number | undefined,
  count: number,
  field: string,
): AttributeArraysInput {
  const arrays: AttributeArraysInput = {};
  for (const item of parseArray(list, length ?? 0, field)) {
    const { attributeType, data, attributeUseArray } = checkStruct(item, `an item of ${field}`);
    const name = attributeName(attributeType);
    const label = `the data of ${name ?? 'a custom attribute'} in ${field}`;
    const use = attributeUseArray ? parseArray(attributeUseArray, count, 'attributeUseArray') : undefined;
    const used = (): unknown[] =>
      Array.from(parseArray(data, count, label), (value, i) => (!use || use[i] ? value : null));
    if (name === 'surfaceShader') arrays[name] = used().map((shader) => checkOptionalHandle(shader, TextureShader));
    else if (name) {
      arrays[name] = flattenStructs(LAYOUTS[name], data, count, label, use);
      if (use) (arrays.use ??= {})[name] = use;
    } else {
      const custom =
        elementClasses().get(attributeType) ??
        failCall(
          kQ3ErrorAttributeInvalidType,
          `the type ${show(attributeType)} in ${field} is not that of an attribute`,
        );
      (arrays.custom ??= {})[custom.name] = used();
    }
  }
  return arrays;
}

function sparseStruct(attributeType: TQ3AttributeType, values: readonly unknown[]): TQ3TriMeshAttributeData {
  const attributeUseArray = values.includes(null) ? Uint8Array.from(values, (value) => Number(value !== null)) : null;
  return { attributeType, data: cloneData(values), attributeUseArray };
}

/** Converts attribute arrays to structs, in their original order. Those of unregistered custom classes are omitted. */
export function attributeArrayStructs(arrays: AttributeArrays, isPacked: boolean): TQ3TriMeshAttributeData[] {
  return (Object.keys(arrays) as (keyof AttributeArrays)[]).flatMap((key) => {
    if (key === 'use') return [];
    if (key === 'custom') {
      return Object.entries(arrays.custom ?? {}).flatMap(([name, values]) => {
        const custom = elementClassNamed(name);
        return custom && !values.some(isUnknownData) ? [sparseStruct(custom.type, values)] : [];
      });
    }
    const attributeType = ATTRIBUTE_NAMES.indexOf(key) + 1;
    if (key === 'surfaceShader') return [sparseStruct(attributeType, arrays[key] ?? [])];
    const attributeUseArray = arrays.use?.[key]?.slice() ?? null;
    const numbers = arrays[key] ?? [];
    return [{ attributeType, data: isPacked ? numbers : toStructs(LAYOUTS[key], numbers), attributeUseArray }];
  });
}
