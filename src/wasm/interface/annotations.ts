/**
 * What the TypeScript signatures of `qd3d/q3` cannot say about C. A key is a parameter's or a field's name, or
 * `Owner.name` for one call or struct alone. The lengths of pointer fields are in `bridge/fields.ts`.
 */
import type { CType, Direction, NumberFormat } from './description.js';

const number = (name: string, format: NumberFormat): CType => ({ kind: 'number', name, format });

export const FLOAT = number('float', 'float32');
export const LONG = number('long', 'int32');
export const UNSIGNED_LONG = number('unsigned long', 'uint32');

/** User data, which the library passes back to the program unchanged. */
export const USER_DATA = number('void *', 'uint32');

/** The calls and structs that C does not have, or that the headers define as macros. */
export const NOT_IN_C =
  /^(Q3ForEach|Q3_|Q3Math_(Min|Max|Degrees|Radians)|Q3FileVersion$|T?Q3Canvas|TQ3FileSystem|Q3PathStorage_SetFileSystem)/;

/** A `number` with one of these names is an `unsigned long`. Any other is a `float`, unless `TYPES` lists it. */
export const INTEGER_NAME =
  /^(num|n|size)[A-Z]|(Index|Indices|Size|Order|Revision|ID|IDStyle)$|^(index|size|order|length|width|height|rowBytes|offset|depth|id|reserved|current|completed|lo|hi)$/;

/** The formats of the aliases of `number` that are not unsigned and 32 bits wide. */
export const ALIAS_FORMATS: Readonly<Record<string, NumberFormat>> = {
  TQ3Int8: 'int8',
  TQ3Uns8: 'uint8',
  TQ3Int16: 'int16',
  TQ3Uns16: 'uint16',
  TQ3Int32: 'int32',
  TQ3Float32: 'float32',
  TQ3Float64: 'float64',
  TQ3ObjectType: 'int32',
  TQ3ElementType: 'int32',
  TQ3AttributeType: 'int32',
  TQ3Error: 'int32',
  TQ3Warning: 'int32',
  TQ3Notice: 'int32',
};

const TEXT_BUFFER: CType = { kind: 'textBuffer' };
const bytes = (name: string): CType => ({ kind: 'bytes', name });

/** The types that differ from what the rules would give. `Call.result` is a call's result. */
export const TYPES: Readonly<Record<string, CType>> = {
  xOffset: LONG,
  yOffset: LONG,
  reference: LONG,
  'TQ3CameraViewPort.width': FLOAT,
  'TQ3CameraViewPort.height': FLOAT,
  'TQ3Int64.hi': LONG,
  'TQ3Bitmap.image': bytes('unsigned char'),
  'TQ3Pixmap.image': bytes('void'),
  'TQ3UnknownBinaryData.contents': bytes('char'),
  'TQ3TriMeshAttributeData.data': { kind: 'variant' },
  'TQ3TriMeshAttributeData.attributeUseArray': bytes('char'),
  'Q3MemoryStorage_GetBuffer.buffer': number('unsigned char *', 'uint32'),
  'Q3Bitmap_GetImageSize.result': UNSIGNED_LONG,
  'Q3Shared_GetEditIndex.result': UNSIGNED_LONG,
  'Q3Shared_GetReference.sharedObject': { kind: 'handle', name: 'TQ3SharedObject' },
  'Q3Shared_GetReference.result': { kind: 'handle', name: 'TQ3SharedObject' },
  'Q3ObjectHierarchy_GetStringFromType.objectClassString': TEXT_BUFFER,
  'Q3RendererClass_GetNickNameString.rendererClassString': TEXT_BUFFER,
  'Q3String_Read.data': TEXT_BUFFER,
  'Q3PathStorage_Get.pathName': TEXT_BUFFER,
  'TQ3XMetaHandler.result': number('TQ3XFunctionPointer', 'uint32'),
};

/** The lengths of the arrays that lie inside their structs, outermost first. */
export const FIXED_LENGTHS: Readonly<Record<string, readonly number[]>> = {
  'TQ3Matrix3x3.value': [3, 3],
  'TQ3Matrix4x4.value': [4, 4],
  'TQ3Mipmap.mipmaps': [32],
  'TQ3LineData.vertices': [2],
  'TQ3TriangleData.vertices': [3],
  'TQ3PolyhedronEdgeData.vertexIndices': [2],
  'TQ3PolyhedronEdgeData.triangleIndices': [2],
  'TQ3PolyhedronTriangleData.vertexIndices': [3],
  'TQ3TriMeshTriangleData.pointIndices': [3],
  'TQ3TriMeshEdgeData.pointIndices': [2],
  'TQ3TriMeshEdgeData.triangleIndices': [2],
};

/** The directions that differ from what the rules would give. */
export const DIRECTIONS: Readonly<Record<string, Direction>> = {
  iterator: 'inout',
  'Q3ColorRGB_Accumulate.result': 'inout',
  'Q3MemoryStorage_NewBuffer.buffer': 'inout',
  'Q3MemoryStorage_SetBuffer.buffer': 'inout',
  'Q3Object_GetProperty.buffer': 'out',
  'Q3RawData_Read.data': 'out',
  'Q3Renderer_GetConfigurationData.dataBuffer': 'out',
  'Q3Storage_GetData.data': 'out',
  'Q3Int64_Write.data': 'value',
  'Q3Uns64_Write.data': 'value',
};

/** The structs whose fields C has in another order, because WebAssembly is little-endian. */
export const REVERSED_STRUCTS = ['TQ3Int64', 'TQ3Uns64'];

/** The fields of a mesh iterator: an iteration, an index, and padding up to the size of Apple's struct. */
export const MESH_ITERATOR_FIELDS = [
  { name: 'var1', type: { kind: 'handle', name: 'TQ3Object' } },
  { name: 'var2', type: UNSIGNED_LONG },
  { name: 'var3', type: UNSIGNED_LONG },
  { name: 'var4', type: { kind: 'fixedArray', item: UNSIGNED_LONG, length: 2 } },
] as const;
