/** Finds what a `void *` points to, from the type of an element or from a pick detail. */
import {
  kQ3AttributeTypeConstructiveSolidGeometryID,
  kQ3AttributeTypeHighlightState,
  kQ3AttributeTypeSurfaceShader,
  kQ3ElementTypeDepthBits,
} from '../../q3/constants/index.js';
import { elementClasses } from '../../q3/runtime/elements/element-classes.js';
import { FLOAT, LONG, UNSIGNED_LONG } from '../interface/annotations.js';
import type { CType } from '../interface/description.js';
import type { Codec, Struct } from './codec.js';
import type { Block, Codecs } from './codecs.js';

/** The stored value of a custom element. It is kept outside the program's memory, and copied in for its methods. */
export interface ElementBytes {
  bytes: Uint8Array;
}

const struct = (name: string): CType => ({ kind: 'struct', name });
const HANDLE: CType = { kind: 'handle', name: 'TQ3Object' };
const [UV, VECTOR, RGB] = ['TQ3Param2D', 'TQ3Vector3D', 'TQ3ColorRGB'].map(struct);

/** The built-in attributes, whose types count from 1. */
const ATTRIBUTES = [UV, UV, VECTOR, FLOAT, RGB, RGB, FLOAT, RGB, struct('TQ3Tangent2D'), UNSIGNED_LONG, HANDLE];

/** The data of each built-in element, by its type. */
export const ELEMENT_TYPES: ReadonlyMap<number, CType> = new Map([
  ...ATTRIBUTES.map((type, i) => [i + 1, type] as const),
  [kQ3AttributeTypeConstructiveSolidGeometryID, LONG],
  [kQ3ElementTypeDepthBits, UNSIGNED_LONG],
]);

/** The data of each pick detail, by its bit. */
export const DETAIL_TYPES: ReadonlyMap<number, CType> = new Map(
  [
    UNSIGNED_LONG,
    struct('TQ3HitPath'),
    HANDLE,
    struct('TQ3Matrix4x4'),
    struct('TQ3Point3D'),
    FLOAT,
    VECTOR,
    HANDLE,
    UNSIGNED_LONG,
    UV,
  ].map((type, bit) => [1 << bit, type]),
);

/** Returns the size of a custom element, or `undefined` for any other type. */
export function customElementSize(type: number): number | undefined {
  const elementClass = elementClasses().get(type);
  return elementClass && 'methods' in elementClass ? elementClass.size : undefined;
}

function elementBytesCodec({ memory }: Codecs, size: number): Codec {
  return {
    size,
    read: (address): ElementBytes => ({ bytes: memory.bytes.slice(address, address + size) }),
    write: (address, value) =>
      memory.bytes.fill(0, address, address + size).set((value as ElementBytes | null)?.bytes ?? [], address),
  };
}

/** Converts the values of one attribute of a TriMesh. Those of a type that is not known are left for the call to reject. */
export function attributeArrayBlock(
  codecs: Codecs,
  type: number,
  lengthOf: (mesh: Struct) => number,
  name: string,
): Block {
  const builtIn = ELEMENT_TYPES.get(type);
  const item = builtIn ? codecs.of(builtIn, name) : elementBytesCodec(codecs, customElementSize(type) ?? 0);
  if (type === kQ3AttributeTypeHighlightState) return codecs.packedBlock(Uint32Array, lengthOf, name);
  const isFloats = type > 0 && type < kQ3AttributeTypeSurfaceShader;
  if (!isFloats) return codecs.arrayBlock(item, lengthOf, name);
  return codecs.packedBlock(
    Float32Array,
    (mesh) => (lengthOf(mesh) * item.size) / Float32Array.BYTES_PER_ELEMENT,
    name,
  );
}
