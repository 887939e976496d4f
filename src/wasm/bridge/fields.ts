/** The codecs of the fields that depend on other fields of their struct: arrays above all. */
import type { CType, Field } from '../interface/description.js';
import { NO_OWNER, POINTER_SIZE, type Codec, type Struct } from './codec.js';
import type { Block, Codecs, PackedType } from './codecs.js';
import { attributeArrayBlock } from './variants.js';

type Length = (struct: Record<string, number>) => number;

const imageSize: Length = (s) => s.rowBytes * s.height;

/** The number of items that each pointer field refers to. A field `items` that is not listed has `numItems`. */
const LENGTHS: Readonly<Record<string, Length>> = {
  'TQ3Bitmap.image': imageSize,
  'TQ3BoxData.faceAttributeSet': () => 6,
  'TQ3HitPath.positions': (s) => s.depth,
  'TQ3NURBCurveData.controlPoints': (s) => s.numPoints,
  'TQ3NURBCurveData.knots': (s) => s.numPoints + s.order,
  'TQ3NURBPatchData.controlPoints': (s) => s.numRows * s.numColumns,
  'TQ3NURBPatchData.uKnots': (s) => s.numColumns + s.uOrder,
  'TQ3NURBPatchData.vKnots': (s) => s.numRows + s.vOrder,
  'TQ3NURBPatchTrimCurveData.controlPoints': (s) => s.numPoints,
  'TQ3NURBPatchTrimCurveData.knots': (s) => s.numPoints + s.order,
  'TQ3Pixmap.image': imageSize,
  'TQ3PolyLineData.segmentAttributeSet': (s) => s.numVertices - 1,
  'TQ3SubClassData.classTypes': (s) => s.numClasses,
  'TQ3TriGridData.facetAttributeSet': (s) => 2 * (s.numRows - 1) * (s.numColumns - 1),
  'TQ3TriGridData.vertices': (s) => s.numRows * s.numColumns,
  'TQ3UnknownBinaryData.contents': (s) => s.size,
};

/** The arrays that cross as one typed array, each with the number of entries in an item. */
const PACKED: Readonly<Record<string, readonly [PackedType, number]>> = {
  'TQ3TriMeshData.points': [Float32Array, 3],
  'TQ3TriMeshData.triangles': [Uint32Array, 3],
  'TQ3TriMeshData.edges': [Uint32Array, 4],
};

/** The field of a TriMesh that counts the values in each of its lists of attributes. */
const ATTRIBUTE_COUNTS: Readonly<Record<string, string>> = {
  triangleAttributeTypes: 'numTriangles',
  edgeAttributeTypes: 'numEdges',
  vertexAttributeTypes: 'numPoints',
};

/** Returns the function that gives the number of items in a pointer field. */
export function lengthOf(struct: string, name: string): (owner: Struct) => number {
  const count = `num${name[0].toUpperCase()}${name.slice(1)}`;
  const length: Length = LENGTHS[`${struct}.${name}`] ?? ((s) => s[count]);
  return (owner) => Math.max(length(owner as Record<string, number>), 0);
}

/** Returns the codec of a `TQ3TriMeshAttributeData`, whose arrays take their length from the TriMesh. */
function attributeDataCodec(codecs: Codecs, count: string, name: string): Codec {
  const { memory } = codecs;
  const length = (mesh: Struct): number => mesh[count] as number;
  const use = codecs.pointerTo(codecs.packedBlock(Uint8Array, length, `an attributeUseArray in ${name}`));
  const data = (address: number): Codec =>
    codecs.pointerTo(attributeArrayBlock(codecs, memory.readPointer(address), length, `the data in ${name}`));
  return {
    size: 3 * POINTER_SIZE,
    read: (address, mesh) => ({
      attributeType: memory.readPointer(address),
      data: data(address).read(address + POINTER_SIZE, mesh),
      attributeUseArray: use.read(address + 2 * POINTER_SIZE, mesh),
    }),
    write(address, value, mesh) {
      const item = value as Struct;
      memory.writePointer(address, item.attributeType as number);
      data(address).write(address + POINTER_SIZE, item.data, mesh);
      use.write(address + 2 * POINTER_SIZE, item.attributeUseArray, mesh);
    },
    free(address, mesh) {
      data(address).free?.(address + POINTER_SIZE, mesh);
      use.free?.(address + 2 * POINTER_SIZE, mesh);
    },
  };
}

function blockOf(codecs: Codecs, struct: string, name: string, item: CType | null): Block {
  const key = `${struct}.${name}`;
  const length = lengthOf(struct, name);
  if (key === 'TQ3Pixmap.image') {
    // The library draws into these very bytes.
    const { memory } = codecs;
    return {
      read: (address, owner) => memory.view(address, length(owner), key),
      allocate: (view) => memory.addressOf(view),
    };
  }
  if (item === null) return codecs.packedBlock(Uint8Array, length, key);
  if (key in PACKED) {
    const [type, width] = PACKED[key];
    return codecs.packedBlock(type, (owner) => width * length(owner), key);
  }
  const count = struct === 'TQ3TriMeshData' ? ATTRIBUTE_COUNTS[name] : undefined;
  return codecs.arrayBlock(count ? attributeDataCodec(codecs, count, key) : codecs.of(item, key), length, key);
}

export function fieldCodec(codecs: Codecs, struct: string, { name, type }: Field): Codec {
  const key = `${struct}.${name}`;
  if (type.kind === 'array') return codecs.pointerTo(blockOf(codecs, struct, name, type.item));
  if (type.kind === 'bytes') return codecs.pointerTo(blockOf(codecs, struct, name, null));
  const codec = codecs.of(type, key);
  if (key === 'TQ3DrawContextData.mask') {
    // Programs leave the mask unset while it is off, so its pointer must not be followed.
    return {
      ...codec,
      isDependent: true,
      read: (address, owner) => (owner.maskState ? codec.read(address, NO_OWNER) : null),
    };
  }
  if (key === 'TQ3MeshIterator.var1') {
    const write: Codec['write'] = (address, iteration) => {
      codec.write(address, iteration, NO_OWNER);
      codecs.handles.setIterator(iteration, address);
    };
    return { ...codec, write };
  }
  return codec;
}
