/** Pixmaps and bitmaps, and the link between an image and the storage object that it came from. */
import { show } from '../../../base/check.js';
import { QD3DError } from '../../../base/errors.js';
import { decodePixmap } from '../../../scene/images/image.js';
import {
  PIXEL_LAYOUTS,
  type Bitmap,
  type BitmapData,
  type Endian,
  type PixelType,
  type Pixmap,
  type PixmapData,
} from '../../../scene/images/pixmap.js';
import { kQ3EndianBig, kQ3ErrorUnsupportedPixelDepth, kQ3WarningInconsistentData } from '../../constants/index.js';
import type { TQ3Bitmap, TQ3Pixmap, TQ3StorageObject, TQ3StoragePixmap } from '../../types/index.js';
import { choice, handle, struct } from '../arguments/inputs.js';
import { WARNINGS } from '../errors/channels.js';
import { refuse } from '../errors/failure.js';
import { attach, attached } from '../objects/reference-counts.js';
import { MemoryStorage } from '../objects/memory-storage.js';

export const ENDIANS: readonly Endian[] = ['big', 'little'];
const PIXEL_TYPES: readonly PixelType[] = ['RGB32', 'ARGB32', 'RGB16', 'ARGB16', 'RGB16_565', 'RGB24'];

/** All of a pixmap struct but its bytes. */
type PixmapFormat = Omit<TQ3Pixmap, 'image'>;

/** A pixmap struct in the object API's terms, around the same bytes. */
export function unpackPixmap(
  format: Omit<PixmapFormat, 'pixelSize' | 'bitOrder'> & { pixelSize?: number },
  image: PixmapData['image'],
): PixmapData {
  const { width, height, rowBytes, pixelSize } = format;
  const pixelType = choice(PIXEL_TYPES, format.pixelType, 'pixelType');
  const bits = 8 * PIXEL_LAYOUTS[pixelType].bytes;
  if (pixelSize && pixelSize !== bits) {
    refuse(
      kQ3ErrorUnsupportedPixelDepth,
      `pixelSize = ${show(pixelSize)}; a pixel of type ${pixelType} has ${bits} bits`,
    );
  }
  return {
    image,
    width,
    height,
    rowBytes,
    pixelType,
    byteOrder: choice(ENDIANS, format.byteOrder ?? kQ3EndianBig, 'byteOrder'),
  };
}

/** The pixmap itself, or an `ARGB32` copy if it is of the one type that Apple lacks. */
export function inAppleFormat(pixmap: Pixmap): Pixmap {
  if (pixmap.pixelType !== 'RGBA32') return pixmap;
  const { rgba, width, height } = decodePixmap(pixmap);
  const image = rgba.map((_, i) => rgba[i % 4 === 0 ? i + 3 : i - 1]);
  return { image, width, height, rowBytes: 4 * width, pixelType: 'ARGB32', byteOrder: 'big' };
}

/** The format of a pixmap that is of one of Apple's types. */
export function pixmapFormat({ width, height, rowBytes, pixelType, byteOrder }: Pixmap): PixmapFormat {
  const order = ENDIANS.indexOf(byteOrder);
  return {
    width,
    height,
    rowBytes,
    pixelSize: 8 * PIXEL_LAYOUTS[pixelType].bytes,
    pixelType: PIXEL_TYPES.indexOf(pixelType),
    bitOrder: order,
    byteOrder: order,
  };
}

export function unpackBitmap(bitmap: TQ3Bitmap): BitmapData {
  const { image, width, height, rowBytes, bitOrder = kQ3EndianBig } = struct(bitmap, 'the bitmap');
  return { image, width, height, rowBytes, bitOrder: choice(ENDIANS, bitOrder, 'bitOrder') };
}

/** A copy of a bitmap as a struct, which is all zero for `null`. */
export function bitmapStruct(bitmap: Bitmap | null): TQ3Bitmap {
  if (!bitmap) return { image: new Uint8Array(0), width: 0, height: 0, rowBytes: 0, bitOrder: kQ3EndianBig };
  return { ...bitmap, image: bitmap.image.slice(), bitOrder: ENDIANS.indexOf(bitmap.bitOrder) };
}

export function unpackStoragePixmap(pixmap: TQ3StoragePixmap): PixmapData {
  return unpackPixmap(pixmap, handle(struct(pixmap, 'the pixmap').image, MemoryStorage).bytes);
}

interface StorageLink {
  /** The owner's pixels as they were last loaded. If it has others now, the object API has replaced them. */
  pixels: object;
  readonly pixelsOf: () => object;
  readonly load: (bytes: Uint8Array) => void;
}

const links = /* @__PURE__ */ new WeakMap<object, StorageLink>();

/** The storage that an object's present pixels came from, or `null`. */
export function linkedStorage(owner: object): MemoryStorage | null {
  const link = links.get(owner);
  if (link && link.pixels !== link.pixelsOf()) attach(owner, 'storage', null);
  return attached<MemoryStorage>(owner, 'storage');
}

const reload = (owner: object): void => {
  const [storage, link] = [linkedStorage(owner), links.get(owner)];
  if (!storage || !link) return;
  try {
    link.load(storage.bytes);
    link.pixels = link.pixelsOf();
  } catch (error) {
    // A program that changes an image's size sets the bytes first and the size afterwards.
    if (!(error instanceof QD3DError)) throw error;
    WARNINGS.post(kQ3WarningInconsistentData, `${error.message}; the image keeps its old pixels`);
  }
};

/**
 * Makes `owner` hold a storage object and follow its edits. `pixelsOf` gives any value that is replaced when the
 * owner's pixels are, and `load` gives the owner new bytes in its present format.
 */
export function linkStorage(
  owner: object,
  storage: MemoryStorage,
  pixelsOf: () => object,
  load: (bytes: Uint8Array) => void,
): MemoryStorage {
  attach(owner, 'storage', storage);
  links.set(owner, { pixels: pixelsOf(), pixelsOf, load });
  storage.watch(owner, reload);
  return storage;
}

/** How to read and replace the one pixmap of a texture or a marker. */
export interface PixmapSlot {
  readonly owner: object;
  get(): Pixmap;
  set(pixmap: PixmapData): void;
}

/** Links a slot to the storage of the `TQ3StoragePixmap` that has just been put in it. */
export function linkPixmap(slot: PixmapSlot, storage: TQ3StorageObject): MemoryStorage {
  const format = pixmapFormat(inAppleFormat(slot.get()));
  return linkStorage(
    slot.owner,
    storage as MemoryStorage,
    () => slot.get().image,
    (bytes) => slot.set(unpackPixmap(format, bytes)),
  );
}

/** The pixmap in a slot as a struct. Its `image` is held by the owner; retain it for the caller. */
export function storagePixmapStruct(slot: PixmapSlot): TQ3StoragePixmap {
  const pixmap = inAppleFormat(slot.get());
  const image = linkedStorage(slot.owner) ?? linkPixmap(slot, new MemoryStorage(pixmap.image.slice()));
  return { image, ...pixmapFormat(pixmap) };
}
