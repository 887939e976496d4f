/**
 * The texture calls. A texture refers to the storage object that its pixels came from, and is updated when that is
 * edited.
 */
import { checkList } from '../../base/check.js';
import { MipmapTexture, PixmapTexture, Texture, type MipmapData } from '../../scene/images/texture.js';
import { cloneData } from '../../scene/plain-data.js';
import { kQ3SharedTypeTexture } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkNotNull, checkStruct, parseBoolean, parseInteger } from '../runtime/arguments/inputs.js';
import { outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import { subtypeCall } from '../runtime/classes/hierarchy.js';
import { MemoryStorage } from '../runtime/objects/memory-storage.js';
import { retain } from '../runtime/objects/reference-counts.js';
import {
  linkedStorage,
  linkPixmap,
  linkStorage,
  storagePixmapStruct,
  type PixmapSlot,
} from '../runtime/objects/storage-link.js';
import { parsePixmap, parseStoragePixmap, pixmapFormat, toAppleFormat } from '../runtime/structs/images.js';
import type {
  Out,
  Ref,
  TQ3Mipmap,
  TQ3MipmapImage,
  TQ3ObjectType,
  TQ3Status,
  TQ3StoragePixmap,
  TQ3TextureObject,
} from '../types/index.js';

function slotOf(texture: PixmapTexture): PixmapSlot {
  return { owner: texture, get: () => texture.data, set: (pixmap) => texture.setData(pixmap) };
}

/** The fields of a mipmap struct other than its storage. */
type Layout = Omit<TQ3Mipmap, 'image'>;

/** The layouts that mipmap textures were given, which say where each level lies in their storage. */
const layouts = /* @__PURE__ */ new WeakMap<MipmapTexture, Layout>();

/** Copies a layout. Its list of levels ends at one pixel, or at the first entry that is missing or has no size. */
function layoutOf(mipmap: TQ3Mipmap): Layout {
  const { pixelType, byteOrder, bitOrder = byteOrder } = checkStruct(mipmap, 'mipmap');
  const useMipmapping = Number(parseBoolean(mipmap.useMipmapping, 'useMipmapping'));
  const levels = checkList('TQ3Mipmap', 'mipmaps', checkNotNull(mipmap.mipmaps, 'mipmaps'));
  const mipmaps: TQ3MipmapImage[] = [];
  for (const level of levels) {
    if (mipmaps.length > 0 && !level?.width) break;
    const { width, height, rowBytes, offset } = checkStruct(level, 'an item of mipmaps');
    mipmaps.push({ width, height, rowBytes, offset: parseInteger(offset, 'offset') });
    if (!useMipmapping || (width === 1 && height === 1)) break;
  }
  return { useMipmapping, pixelType, bitOrder, byteOrder, reserved: 0, mipmaps };
}

function parseMipmap(layout: Layout, bytes: Uint8Array): MipmapData {
  const levels = layout.mipmaps.map((level) => parsePixmap({ ...layout, ...level }, bytes.subarray(level.offset)));
  return { levels, useMipmapping: Boolean(layout.useMipmapping) };
}

function linkMipmap(texture: MipmapTexture, layout: Layout, storage: MemoryStorage): MemoryStorage {
  layouts.set(texture, layout);
  return linkStorage(
    texture,
    storage,
    () => texture.data,
    (bytes) => texture.setData(parseMipmap(layout, bytes)),
  );
}

function loadMipmap(mipmap: TQ3Mipmap, load: (data: MipmapData) => MipmapTexture): MipmapTexture {
  const layout = layoutOf(mipmap);
  const storage = checkHandle(mipmap.image, MemoryStorage);
  const texture = load(parseMipmap(layout, storage.bytes));
  linkMipmap(texture, layout, storage);
  return texture;
}

/** Creates a storage object for a texture that came from a file or from the object API. */
function storeMipmap(texture: MipmapTexture): MemoryStorage {
  const all = texture.data.levels.map(toAppleFormat);
  // A struct has one format for all levels, so the list stops at the first level that differs. The rest are
  // regenerated.
  const firstMismatch = all.findIndex(
    (level) => level.pixelType !== all[0].pixelType || level.byteOrder !== all[0].byteOrder,
  );
  const levels = firstMismatch < 0 ? all : all.slice(0, firstMismatch);
  let size = 0;
  const mipmaps = levels.map(({ width, height, rowBytes }) => {
    const offset = size;
    size += rowBytes * height;
    return { width, height, rowBytes, offset };
  });
  const bytes = new Uint8Array(size);
  levels.forEach(({ image }, i) => bytes.set(image, mipmaps[i].offset));
  const { pixelType, bitOrder, byteOrder } = pixmapFormat(levels[0]);
  const layout = { useMipmapping: Number(texture.useMipmapping), pixelType, bitOrder, byteOrder, reserved: 0, mipmaps };
  return linkMipmap(texture, layout, new MemoryStorage(bytes));
}

/** Returns the type of a texture: pixmap or mipmap. */
export function Q3Texture_GetType(texture: TQ3TextureObject): TQ3ObjectType {
  return subtypeCall(texture, kQ3SharedTypeTexture);
}

/** Gets a texture's width in pixels. */
export function Q3Texture_GetWidth(texture: TQ3TextureObject, width: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(width, checkHandle(texture, Texture).width));
}

/** Gets a texture's height in pixels. */
export function Q3Texture_GetHeight(texture: TQ3TextureObject, height: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(height, checkHandle(texture, Texture).height));
}

/** Creates a texture from one image in a storage object. */
export function Q3PixmapTexture_New(pixmap: TQ3StoragePixmap): PixmapTexture | null {
  return createCall(() => {
    const texture = new PixmapTexture(parseStoragePixmap(pixmap));
    linkPixmap(slotOf(texture), pixmap.image);
    return texture;
  });
}

/** Gets a texture's image, with a new reference to its storage. */
export function Q3PixmapTexture_GetPixmap(texture: TQ3TextureObject, pixmap: Out<TQ3StoragePixmap>): TQ3Status {
  return statusCall(() =>
    retain(outputStruct(pixmap, storagePixmapStruct(slotOf(checkHandle(texture, PixmapTexture)))).image),
  );
}

/** Replaces a texture's image. */
export function Q3PixmapTexture_SetPixmap(texture: TQ3TextureObject, pixmap: TQ3StoragePixmap): TQ3Status {
  return statusCall(() =>
    linkPixmap(slotOf(checkHandle(texture, PixmapTexture).setData(parseStoragePixmap(pixmap))), pixmap.image),
  );
}

/** Creates a texture from a chain of mipmap levels, or from the first level alone if `useMipmapping` is off. */
export function Q3MipmapTexture_New(mipmap: TQ3Mipmap): MipmapTexture | null {
  return createCall(() => loadMipmap(mipmap, (data) => new MipmapTexture(data)));
}

/** Gets a texture's levels, with a new reference to their storage. */
export function Q3MipmapTexture_GetMipmap(texture: TQ3TextureObject, mipmap: Out<TQ3Mipmap>): TQ3Status {
  return statusCall(() => {
    const owner = checkHandle(texture, MipmapTexture);
    const image = linkedStorage(owner) ?? storeMipmap(owner);
    retain(outputStruct(mipmap, { ...cloneData(layouts.get(owner) as Layout), image }).image);
  });
}

/** Replaces a texture's levels. */
export function Q3MipmapTexture_SetMipmap(texture: TQ3TextureObject, mipmap: TQ3Mipmap): TQ3Status {
  return statusCall(() => loadMipmap(mipmap, (data) => checkHandle(texture, MipmapTexture).setData(data)));
}
