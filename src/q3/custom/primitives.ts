/** The calls that read and write primitive values. They work only in the read and write methods of a custom element. */
import { checkFinite } from '../../base/check.js';
import type { ElementReader, ElementWriter, NumberType } from '../../io/3dmf/element-classes.js';
import {
  kQ3ErrorInvalidMetafilePrimitive,
  kQ3ErrorReadMoreThanSize,
  kQ3ErrorReadStateInactive,
  kQ3ErrorWriteStateInactive,
} from '../constants/index.js';
import { FileObject } from '../files/file-object.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkBytes, checkNotNull, checkStruct, parseInteger } from '../runtime/arguments/inputs.js';
import { outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { catchErrors, statusCall } from '../runtime/calls/wrappers.js';
import { failCall, withErrorCode } from '../runtime/errors/failure.js';
import { matrixStruct, parseMatrix } from '../runtime/structs/math.js';
import type {
  Out,
  Ref,
  TQ3FileObject,
  TQ3Float32,
  TQ3Float64,
  TQ3Int16,
  TQ3Int32,
  TQ3Int64,
  TQ3Int8,
  TQ3Matrix4x4,
  TQ3Point2D,
  TQ3Point3D,
  TQ3RationalPoint3D,
  TQ3RationalPoint4D,
  TQ3Size,
  TQ3Status,
  TQ3Tangent2D,
  TQ3Tangent3D,
  TQ3Uns16,
  TQ3Uns32,
  TQ3Uns64,
  TQ3Uns8,
  TQ3Vector2D,
  TQ3Vector3D,
} from '../types/index.js';

/** The string whose length `Q3String_Read` has reported, and which the next such call will return. */
const pendingStrings = /* @__PURE__ */ new WeakMap<ElementReader, string>();

const padded = (size: number): number => 4 * Math.ceil(parseInteger(size, 'size') / 4);

function readCall(file: TQ3FileObject, body: (reader: ElementReader) => void): TQ3Status {
  return statusCall(() => {
    const { fields } =
      checkHandle(file, FileObject).elementInput ??
      failCall(kQ3ErrorReadStateInactive, "values can only be read in an element's read method");
    withErrorCode(fields.hasData ? kQ3ErrorInvalidMetafilePrimitive : kQ3ErrorReadMoreThanSize, () => body(fields));
  });
}

function writeCall(file: TQ3FileObject, body: (writer: ElementWriter) => void): TQ3Status {
  return statusCall(() =>
    body(
      checkHandle(file, FileObject).elementOutput ??
        failCall(kQ3ErrorWriteStateInactive, "values can only be written in an element's write method"),
    ),
  );
}

function readNumber(type: NumberType, out: Ref<number>, file: TQ3FileObject): TQ3Status {
  return readCall(file, (reader) => outputValue(out, reader.number(type)));
}

function writeNumber(type: NumberType, value: number, file: TQ3FileObject): TQ3Status {
  return writeCall(file, (writer) => writer.number(type, value));
}

function readLong(type: 'uint64' | 'int64', out: Out<TQ3Int64>, file: TQ3FileObject): TQ3Status {
  return readCall(file, (reader) => {
    const value = reader.bigint(type);
    outputStruct(out, { hi: Number(value >> 32n), lo: Number(value & 0xffffffffn) });
  });
}

function writeLong(type: 'uint64' | 'int64', value: TQ3Int64, file: TQ3FileObject): TQ3Status {
  return writeCall(file, (writer) => {
    const hi = parseInteger(checkStruct(value, 'data').hi, 'hi', -(2 ** 31));
    writer.bigint(type, (BigInt(hi) << 32n) + BigInt(parseInteger(value.lo, 'lo')));
  });
}

/** The fields of a struct, in the order of the file. */
type Layout = readonly string[];

const XY = ['x', 'y'];
const XYZ = ['x', 'y', 'z'];
const XYW = ['x', 'y', 'w'];
const XYZW = ['x', 'y', 'z', 'w'];
const UV_TANGENTS = ['uTangent', 'vTangent'];
const UVW_TANGENTS = ['uTangent', 'vTangent', 'wTangent'];

/** Reads a struct whose fields are floats or, if `inner` is given, structs with that layout. */
function structFrom(reader: ElementReader, layout: Layout, inner?: Layout): object {
  return Object.fromEntries(layout.map((key) => [key, inner ? structFrom(reader, inner) : reader.number('float32')]));
}

function floatsOf(data: unknown, layout: Layout, inner?: Layout): number[] {
  const fields = checkStruct(data, 'the data') as Record<string, unknown>;
  return layout.flatMap((key) => (inner ? floatsOf(fields[key], inner) : checkFinite('the data', key, fields[key])));
}

function readStruct(out: object, file: TQ3FileObject, layout: Layout, inner?: Layout): TQ3Status {
  return readCall(file, (reader) => outputStruct(out, structFrom(reader, layout, inner)));
}

function writeStruct(data: object, file: TQ3FileObject, layout: Layout, inner?: Layout): TQ3Status {
  return writeCall(file, (writer) => floatsOf(data, layout, inner).forEach((value) => writer.number('float32', value)));
}

/** Reads an unsigned integer of 8 bits. */
export function Q3Uns8_Read(data: Ref<TQ3Uns8>, theFile: TQ3FileObject): TQ3Status {
  return readNumber('uint8', data, theFile);
}

/** Writes an unsigned integer of 8 bits. */
export function Q3Uns8_Write(data: TQ3Uns8, theFile: TQ3FileObject): TQ3Status {
  return writeNumber('uint8', data, theFile);
}

/** Reads an unsigned integer of 16 bits. */
export function Q3Uns16_Read(data: Ref<TQ3Uns16>, theFile: TQ3FileObject): TQ3Status {
  return readNumber('uint16', data, theFile);
}

/** Writes an unsigned integer of 16 bits. */
export function Q3Uns16_Write(data: TQ3Uns16, theFile: TQ3FileObject): TQ3Status {
  return writeNumber('uint16', data, theFile);
}

/** Reads an unsigned integer of 32 bits. */
export function Q3Uns32_Read(data: Ref<TQ3Uns32>, theFile: TQ3FileObject): TQ3Status {
  return readNumber('uint32', data, theFile);
}

/** Writes an unsigned integer of 32 bits. */
export function Q3Uns32_Write(data: TQ3Uns32, theFile: TQ3FileObject): TQ3Status {
  return writeNumber('uint32', data, theFile);
}

/** Reads a signed integer of 8 bits. */
export function Q3Int8_Read(data: Ref<TQ3Int8>, theFile: TQ3FileObject): TQ3Status {
  return readNumber('int8', data, theFile);
}

/** Writes a signed integer of 8 bits. */
export function Q3Int8_Write(data: TQ3Int8, theFile: TQ3FileObject): TQ3Status {
  return writeNumber('int8', data, theFile);
}

/** Reads a signed integer of 16 bits. */
export function Q3Int16_Read(data: Ref<TQ3Int16>, theFile: TQ3FileObject): TQ3Status {
  return readNumber('int16', data, theFile);
}

/** Writes a signed integer of 16 bits. */
export function Q3Int16_Write(data: TQ3Int16, theFile: TQ3FileObject): TQ3Status {
  return writeNumber('int16', data, theFile);
}

/** Reads a signed integer of 32 bits. */
export function Q3Int32_Read(data: Ref<TQ3Int32>, theFile: TQ3FileObject): TQ3Status {
  return readNumber('int32', data, theFile);
}

/** Writes a signed integer of 32 bits. */
export function Q3Int32_Write(data: TQ3Int32, theFile: TQ3FileObject): TQ3Status {
  return writeNumber('int32', data, theFile);
}

/** Reads a number in single precision. */
export function Q3Float32_Read(data: Ref<TQ3Float32>, theFile: TQ3FileObject): TQ3Status {
  return readNumber('float32', data, theFile);
}

/** Writes a number in single precision. */
export function Q3Float32_Write(data: TQ3Float32, theFile: TQ3FileObject): TQ3Status {
  return writeNumber('float32', data, theFile);
}

/** Reads a number in double precision. */
export function Q3Float64_Read(data: Ref<TQ3Float64>, theFile: TQ3FileObject): TQ3Status {
  return readNumber('float64', data, theFile);
}

/** Writes a number in double precision. */
export function Q3Float64_Write(data: TQ3Float64, theFile: TQ3FileObject): TQ3Status {
  return writeNumber('float64', data, theFile);
}

/** Reads an unsigned integer of 64 bits, as two halves. */
export function Q3Uns64_Read(data: Out<TQ3Uns64>, theFile: TQ3FileObject): TQ3Status {
  return readLong('uint64', data, theFile);
}

/** Writes an unsigned integer of 64 bits, from two halves. */
export function Q3Uns64_Write(data: TQ3Uns64, theFile: TQ3FileObject): TQ3Status {
  return writeLong('uint64', data, theFile);
}

/** Reads a signed integer of 64 bits, as two halves. */
export function Q3Int64_Read(data: Out<TQ3Int64>, theFile: TQ3FileObject): TQ3Status {
  return readLong('int64', data, theFile);
}

/** Writes a signed integer of 64 bits, from two halves. */
export function Q3Int64_Write(data: TQ3Int64, theFile: TQ3FileObject): TQ3Status {
  return writeLong('int64', data, theFile);
}

/** Reads a point in the plane. */
export function Q3Point2D_Read(point2D: Out<TQ3Point2D>, theFile: TQ3FileObject): TQ3Status {
  return readStruct(point2D, theFile, XY);
}

/** Writes a point in the plane. */
export function Q3Point2D_Write(point2D: TQ3Point2D, theFile: TQ3FileObject): TQ3Status {
  return writeStruct(point2D, theFile, XY);
}

/** Reads a point in space. */
export function Q3Point3D_Read(point3D: Out<TQ3Point3D>, theFile: TQ3FileObject): TQ3Status {
  return readStruct(point3D, theFile, XYZ);
}

/** Writes a point in space. */
export function Q3Point3D_Write(point3D: TQ3Point3D, theFile: TQ3FileObject): TQ3Status {
  return writeStruct(point3D, theFile, XYZ);
}

/** Reads a homogeneous point in the plane. */
export function Q3RationalPoint3D_Read(point3D: Out<TQ3RationalPoint3D>, theFile: TQ3FileObject): TQ3Status {
  return readStruct(point3D, theFile, XYW);
}

/** Writes a homogeneous point in the plane. */
export function Q3RationalPoint3D_Write(point3D: TQ3RationalPoint3D, theFile: TQ3FileObject): TQ3Status {
  return writeStruct(point3D, theFile, XYW);
}

/** Reads a homogeneous point in space. */
export function Q3RationalPoint4D_Read(point4D: Out<TQ3RationalPoint4D>, theFile: TQ3FileObject): TQ3Status {
  return readStruct(point4D, theFile, XYZW);
}

/** Writes a homogeneous point in space. */
export function Q3RationalPoint4D_Write(point4D: TQ3RationalPoint4D, theFile: TQ3FileObject): TQ3Status {
  return writeStruct(point4D, theFile, XYZW);
}

/** Reads a vector in the plane. */
export function Q3Vector2D_Read(vector2D: Out<TQ3Vector2D>, theFile: TQ3FileObject): TQ3Status {
  return readStruct(vector2D, theFile, XY);
}

/** Writes a vector in the plane. */
export function Q3Vector2D_Write(vector2D: TQ3Vector2D, theFile: TQ3FileObject): TQ3Status {
  return writeStruct(vector2D, theFile, XY);
}

/** Reads a vector in space. */
export function Q3Vector3D_Read(vector3D: Out<TQ3Vector3D>, theFile: TQ3FileObject): TQ3Status {
  return readStruct(vector3D, theFile, XYZ);
}

/** Writes a vector in space. */
export function Q3Vector3D_Write(vector3D: TQ3Vector3D, theFile: TQ3FileObject): TQ3Status {
  return writeStruct(vector3D, theFile, XYZ);
}

/** Reads the two tangents of a surface. */
export function Q3Tangent2D_Read(tangent2D: Out<TQ3Tangent2D>, theFile: TQ3FileObject): TQ3Status {
  return readStruct(tangent2D, theFile, UV_TANGENTS, XYZ);
}

/** Writes the two tangents of a surface. */
export function Q3Tangent2D_Write(tangent2D: TQ3Tangent2D, theFile: TQ3FileObject): TQ3Status {
  return writeStruct(tangent2D, theFile, UV_TANGENTS, XYZ);
}

/** Reads the three tangents of a solid. */
export function Q3Tangent3D_Read(tangent3D: Out<TQ3Tangent3D>, theFile: TQ3FileObject): TQ3Status {
  return readStruct(tangent3D, theFile, UVW_TANGENTS, XYZ);
}

/** Writes the three tangents of a solid. */
export function Q3Tangent3D_Write(tangent3D: TQ3Tangent3D, theFile: TQ3FileObject): TQ3Status {
  return writeStruct(tangent3D, theFile, UVW_TANGENTS, XYZ);
}

/** Reads a matrix, row by row. */
export function Q3Matrix4x4_Read(matrix4x4: Out<TQ3Matrix4x4>, theFile: TQ3FileObject): TQ3Status {
  return readCall(theFile, (reader) =>
    outputStruct(matrix4x4, matrixStruct(Array.from({ length: 16 }, () => reader.number('float32')))),
  );
}

/** Writes a matrix, row by row. */
export function Q3Matrix4x4_Write(matrix4x4: TQ3Matrix4x4, theFile: TQ3FileObject): TQ3Status {
  return writeCall(theFile, (writer) => parseMatrix(matrix4x4).forEach((value) => writer.number('float32', value)));
}

/** Rounds a number of bytes up to a multiple of 4. */
export function Q3Size_Pad(size: TQ3Size): TQ3Size {
  return catchErrors(0, () => padded(size));
}

/** Reads a string and its length. If `data` is `null`, only the length is stored, and the string remains to be read. */
export function Q3String_Read(
  data: Ref<string | null> | null,
  length: Ref<number> | null,
  theFile: TQ3FileObject,
): TQ3Status {
  return readCall(theFile, (reader) => {
    const text = pendingStrings.get(reader) ?? reader.string();
    pendingStrings.delete(reader);
    if (data) outputValue(data, text);
    else pendingStrings.set(reader, text);
    if (length) outputValue(length, text.length);
  });
}

/** Writes a string. */
export function Q3String_Write(data: string, theFile: TQ3FileObject): TQ3Status {
  return writeCall(theFile, (writer) => writer.string(checkNotNull(data, 'data')));
}

/** Reads `size` bytes, and skips their padding. */
export function Q3RawData_Read(data: Uint8Array, size: number, theFile: TQ3FileObject): TQ3Status {
  return readCall(theFile, (reader) => {
    const total = padded(parseInteger(size, 'size', 0, checkBytes(data, 'data').length));
    data.set(reader.bytes(total).subarray(0, size));
  });
}

/** Writes `size` bytes, and zeros up to a multiple of 4. */
export function Q3RawData_Write(data: Uint8Array, size: number, theFile: TQ3FileObject): TQ3Status {
  return writeCall(theFile, (writer) => {
    const bytes = new Uint8Array(padded(parseInteger(size, 'size', 0, checkBytes(data, 'data').length)));
    bytes.set(data.subarray(0, size));
    writer.bytes(bytes);
  });
}
