/** Textures. Each holds the storage object that its pixels came from, and follows edits of it. */
import { cloneData } from '../../scene/plain-data.js';
import { MipmapTexture, PixmapTexture, Texture, type MipmapData } from '../../scene/images/texture.js';
import { kQ3SharedTypeTexture } from '../constants/index.js';
import { fill, handle, need, put, struct, truth, whole } from '../runtime/arguments/inputs.js';
import { create, status } from '../runtime/calls/wrappers.js';
import { typeBelow } from '../runtime/classes/hierarchy.js';
import {
  inAppleFormat,
  linkedStorage,
  linkPixmap,
  linkStorage,
  pixmapFormat,
  storagePixmapStruct,
  unpackPixmap,
  unpackStoragePixmap,
  type PixmapSlot,
} from '../runtime/structs/images.js';
import { retain } from '../runtime/objects/reference-counts.js';
import { MemoryStorage } from '../runtime/objects/memory-storage.js';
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

/** All of a mipmap struct but its storage. */
type Layout = Omit<TQ3Mipmap, 'image'>;

/** The layouts that mipmap textures were given, which say where each level lies in their storage. */
const layouts = /* @__PURE__ */ new WeakMap<MipmapTexture, Layout>();

/** Copies a layout. Its list of levels ends at one pixel, or at the first entry that is missing or has no size. */
function layoutOf(mipmap: TQ3Mipmap): Layout {
  const { pixelType, byteOrder, bitOrder = byteOrder } = struct(mipmap, 'mipmap');
  const useMipmapping = Number(truth(mipmap.useMipmapping, 'useMipmapping'));
  const mipmaps: TQ3MipmapImage[] = [];
  for (const level of need(mipmap.mipmaps, 'mipmaps')) {
    if (mipmaps.length > 0 && !level?.width) break;
    const { width, height, rowBytes, offset } = level;
    mipmaps.push({ width, height, rowBytes, offset: whole(offset, 'offset') });
    if (!useMipmapping || (width === 1 && height === 1)) break;
  }
  return { useMipmapping, pixelType, bitOrder, byteOrder, reserved: 0, mipmaps };
}

function unpackMipmap(layout: Layout, bytes: Uint8Array): MipmapData {
  const levels = layout.mipmaps.map((level) => unpackPixmap({ ...layout, ...level }, bytes.subarray(level.offset)));
  return { levels, useMipmapping: Boolean(layout.useMipmapping) };
}

function linkMipmap(texture: MipmapTexture, layout: Layout, storage: MemoryStorage): MemoryStorage {
  layouts.set(texture, layout);
  return linkStorage(
    texture,
    storage,
    () => texture.data,
    (bytes) => texture.setData(unpackMipmap(layout, bytes)),
  );
}

function loadMipmap(mipmap: TQ3Mipmap, load: (data: MipmapData) => MipmapTexture): MipmapTexture {
  const layout = layoutOf(mipmap);
  const storage = handle(mipmap.image, MemoryStorage);
  const texture = load(unpackMipmap(layout, storage.bytes));
  linkMipmap(texture, layout, storage);
  return texture;
}

/** Makes a storage object for a texture that came from a file or from the object API. */
function storeMipmap(texture: MipmapTexture): MemoryStorage {
  const all = texture.data.levels.map(inAppleFormat);
  // A struct has one format for all levels. Those that are left out are made again.
  const stranger = all.findIndex(
    (level) => level.pixelType !== all[0].pixelType || level.byteOrder !== all[0].byteOrder,
  );
  const levels = stranger < 0 ? all : all.slice(0, stranger);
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

/** Gives the kind of a texture: pixmap or mipmap. */
export function Q3Texture_GetType(texture: TQ3TextureObject): TQ3ObjectType {
  return typeBelow(texture, kQ3SharedTypeTexture);
}

/** Gives a texture's width in pixels. */
export function Q3Texture_GetWidth(texture: TQ3TextureObject, width: Ref<number>): TQ3Status {
  return status(() => put(width, handle(texture, Texture).width));
}

/** Gives a texture's height in pixels. */
export function Q3Texture_GetHeight(texture: TQ3TextureObject, height: Ref<number>): TQ3Status {
  return status(() => put(height, handle(texture, Texture).height));
}

/** Makes a texture from one image in a storage object. */
export function Q3PixmapTexture_New(pixmap: TQ3StoragePixmap): PixmapTexture | null {
  return create(() => {
    const texture = new PixmapTexture(unpackStoragePixmap(pixmap));
    linkPixmap(slotOf(texture), pixmap.image);
    return texture;
  });
}

/** Gives a texture's image, with a new reference to its storage. */
export function Q3PixmapTexture_GetPixmap(texture: TQ3TextureObject, pixmap: Out<TQ3StoragePixmap>): TQ3Status {
  return status(() => retain(fill(pixmap, storagePixmapStruct(slotOf(handle(texture, PixmapTexture)))).image));
}

/** Replaces a texture's image. */
export function Q3PixmapTexture_SetPixmap(texture: TQ3TextureObject, pixmap: TQ3StoragePixmap): TQ3Status {
  return status(() =>
    linkPixmap(slotOf(handle(texture, PixmapTexture).setData(unpackStoragePixmap(pixmap))), pixmap.image),
  );
}

/** Makes a texture from an image and its halvings, or from the first alone if `useMipmapping` is off. */
export function Q3MipmapTexture_New(mipmap: TQ3Mipmap): MipmapTexture | null {
  return create(() => loadMipmap(mipmap, (data) => new MipmapTexture(data)));
}

/** Gives a texture's levels, with a new reference to their storage. */
export function Q3MipmapTexture_GetMipmap(texture: TQ3TextureObject, mipmap: Out<TQ3Mipmap>): TQ3Status {
  return status(() => {
    const owner = handle(texture, MipmapTexture);
    const image = linkedStorage(owner) ?? storeMipmap(owner);
    retain(fill(mipmap, { ...cloneData(layouts.get(owner) as Layout), image }).image);
  });
}

/** Replaces a texture's levels. */
export function Q3MipmapTexture_SetMipmap(texture: TQ3TextureObject, mipmap: TQ3Mipmap): TQ3Status {
  return status(() => loadMipmap(mipmap, (data) => handle(texture, MipmapTexture).setData(data)));
}
