/** The codecs of numbers and of the structs that most calls pass. A codec converts one C type in memory. */
import type { NumberFormat } from '../interface/description.js';
import type { Memory } from './memory.js';

/** The fields of a struct, in the form that `qd3d/q3` takes. */
export type Struct = Record<string, unknown>;

/** Converts a value between the program's memory and JavaScript. The caller has checked `size` bytes at the address. */
export interface Codec {
  readonly size: number;
  /** `owner` is the struct that the value is a field of, with all of its fields that are not `isDependent`. */
  read(address: number, owner: Struct): unknown;
  /** Allocates whatever the value points to. */
  write(address: number, value: unknown, owner: Struct): void;
  /** Frees what `write` allocated, and sets its pointers to NULL. */
  free?(address: number, owner: Struct): void;
  /** Whether `read` needs other fields of its owner. */
  readonly isDependent?: boolean;
}

export const POINTER_SIZE = 4;

/** The owner of a value that is not a field. */
export const NO_OWNER: Struct = {};

export function numberCodec(memory: Memory, format: NumberFormat): Codec {
  const codec = (size: number, read: Codec['read'], write: (address: number, value: number) => void): Codec => ({
    size,
    read,
    write: (address, value) => write(address, Number(value ?? 0)),
  });
  switch (format) {
    case 'int8':
      return codec(
        1,
        (at) => memory.data.getInt8(at),
        (at, value) => memory.data.setInt8(at, value),
      );
    case 'uint8':
      return codec(
        1,
        (at) => memory.data.getUint8(at),
        (at, value) => memory.data.setUint8(at, value),
      );
    case 'int16':
      return codec(
        2,
        (at) => memory.data.getInt16(at, true),
        (at, value) => memory.data.setInt16(at, value, true),
      );
    case 'uint16':
      return codec(
        2,
        (at) => memory.data.getUint16(at, true),
        (at, value) => memory.data.setUint16(at, value, true),
      );
    case 'int32':
      return codec(
        4,
        (at) => memory.data.getInt32(at, true),
        (at, value) => memory.data.setInt32(at, value, true),
      );
    case 'uint32':
      return codec(
        4,
        (at) => memory.data.getUint32(at, true),
        (at, value) => memory.data.setUint32(at, value, true),
      );
    case 'float32':
      return codec(
        4,
        (at) => memory.data.getFloat32(at, true),
        (at, value) => memory.data.setFloat32(at, value, true),
      );
    case 'float64':
      return codec(
        8,
        (at) => memory.data.getFloat64(at, true),
        (at, value) => memory.data.setFloat64(at, value, true),
      );
  }
}

/**
 * Returns a quicker reader for one of the structs that render loops pass many times. An object literal is several times
 * faster to build than an object whose keys come from a list.
 */
export function literalReader(
  struct: string,
  memory: Memory,
  objectOf: (handle: number) => unknown,
): Codec['read'] | null {
  const float = (address: number): number => memory.data.getFloat32(address, true);
  const handle = (address: number): unknown => objectOf(memory.readPointer(address));
  const xyz = (at: number): Struct => ({ x: float(at), y: float(at + 4), z: float(at + 8) });
  const row = (at: number): number[] => [float(at), float(at + 4), float(at + 8), float(at + 12)];
  const vertex = (at: number): Struct => ({ point: xyz(at), attributeSet: handle(at + 12) });
  switch (struct) {
    case 'TQ3Point3D':
    case 'TQ3Vector3D':
      return xyz;
    case 'TQ3RationalPoint4D':
      return (at) => ({ x: float(at), y: float(at + 4), z: float(at + 8), w: float(at + 12) });
    case 'TQ3ColorRGB':
      return (at) => ({ r: float(at), g: float(at + 4), b: float(at + 8) });
    case 'TQ3Matrix4x4':
      return (at) => ({ value: [row(at), row(at + 16), row(at + 32), row(at + 48)] });
    case 'TQ3Vertex3D':
      return vertex;
    default:
      return null;
  }
}
