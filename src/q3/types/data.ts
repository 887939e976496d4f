/** The structs of images, links, 64-bit integers, unknown objects and class queries. */
import type { TQ3StorageObject } from './handles.js';
import type { TCEUrlOptions, TQ3Boolean, TQ3Endian, TQ3ObjectType, TQ3PixelType, TQ3XMethodType } from './scalars.js';

/** A colour image in memory, top row first. */
export interface TQ3Pixmap {
  image: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
  rowBytes: number;
  pixelSize: number;
  pixelType: TQ3PixelType;
  bitOrder: TQ3Endian;
  byteOrder: TQ3Endian;
}

/** A colour image whose bytes are in a storage object. */
export interface TQ3StoragePixmap {
  image: TQ3StorageObject;
  width: number;
  height: number;
  rowBytes: number;
  pixelSize: number;
  pixelType: TQ3PixelType;
  bitOrder: TQ3Endian;
  byteOrder: TQ3Endian;
}

/** An image of one bit for each pixel, top row first. */
export interface TQ3Bitmap {
  image: Uint8Array;
  width: number;
  height: number;
  rowBytes: number;
  bitOrder: TQ3Endian;
}

/** The size of one level of a mipmap, and where its bytes start. */
export interface TQ3MipmapImage {
  width: number;
  height: number;
  rowBytes: number;
  offset: number;
}

/** An image and its mipmap levels, in one storage object. */
export interface TQ3Mipmap {
  image: TQ3StorageObject;
  useMipmapping: TQ3Boolean;
  pixelType: TQ3PixelType;
  bitOrder: TQ3Endian;
  byteOrder: TQ3Endian;
  reserved?: number;
  mipmaps: TQ3MipmapImage[];
}

/** The direct subclasses of a class. */
export interface TQ3SubClassData {
  numClasses: number;
  classTypes: TQ3ObjectType[];
}

/** A link that is attached to an object. */
export interface TCEUrlData {
  url: string;
  description: string | null;
  options: TCEUrlOptions;
}

/** An unsigned 64-bit integer, as two halves. */
export interface TQ3Uns64 {
  hi: number;
  lo: number;
}

/** A signed 64-bit integer, as two halves. */
export interface TQ3Int64 {
  hi: number;
  lo: number;
}

/** An object of a text file that was not understood. */
export interface TQ3UnknownTextData {
  objectName: string;
  contents: string;
}

/** An object of a binary file that was not understood. */
export interface TQ3UnknownBinaryData {
  objectType: TQ3ObjectType;
  size: number;
  byteOrder: TQ3Endian;
  contents: Uint8Array;
}

/** The files that path storage objects refer to, by path. A `Map` will do. */
export interface TQ3FileSystem {
  get(path: string): Uint8Array | undefined;
  set(path: string, contents: Uint8Array): unknown;
}

/** A metahandler. It returns the program's method for a `kQ3XMethodType…` constant, or `null`. */
export type TQ3XMetaHandler = (methodType: TQ3XMethodType) => unknown;
