/** Keeps the pixels of a texture or a marker up to date with the storage object that they came from. */
import { QD3DError } from '../../../base/errors.js';
import type { Pixmap, PixmapData } from '../../../scene/images/pixmap.js';
import { kQ3WarningInconsistentData } from '../../constants/index.js';
import { WARNINGS } from '../errors/channels.js';
import { parsePixmap, pixmapFormat, toAppleFormat } from '../structs/images.js';
import type { TQ3StorageObject, TQ3StoragePixmap } from '../../types/index.js';
import { MemoryStorage } from './memory-storage.js';
import { attach, attachmentOf } from './reference-counts.js';

interface StorageLink {
  /** The result of `pixelsOf` after the last load. If it has changed since, the object API has replaced the pixels. */
  pixels: object;
  readonly pixelsOf: () => object;
  readonly load: (bytes: Uint8Array) => void;
}

const links = /* @__PURE__ */ new WeakMap<object, StorageLink>();

/** Returns the storage that an object's current pixels came from, or `null`. */
export function linkedStorage(owner: object): MemoryStorage | null {
  const link = links.get(owner);
  if (link && link.pixels !== link.pixelsOf()) attach(owner, 'storage', null);
  return attachmentOf<MemoryStorage>(owner, 'storage');
}

const reload = (owner: object): void => {
  const [storage, link] = [linkedStorage(owner), links.get(owner)];
  if (!storage || !link) return;
  try {
    link.load(storage.bytes);
    link.pixels = link.pixelsOf();
  } catch (error) {
    // This is only a warning, because a program that resizes an image sets the bytes first and the size afterwards.
    if (!(error instanceof QD3DError)) throw error;
    WARNINGS.post(kQ3WarningInconsistentData, `${error.message}; the image keeps its old pixels`);
  }
};

/**
 * Attaches a storage object to `owner`, and reloads the owner's pixels whenever the storage is edited. `pixelsOf`
 * returns an object whose identity changes with the owner's pixels. `load` gives the owner new bytes in its current
 * format.
 */
export function linkStorage(
  owner: object,
  storage: MemoryStorage,
  pixelsOf: () => object,
  load: (bytes: Uint8Array) => void,
): MemoryStorage {
  attach(owner, 'storage', storage);
  links.set(owner, { pixels: pixelsOf(), pixelsOf, load });
  storage.observe(owner, reload);
  return storage;
}

/** Accessors for the pixmap of a texture or a marker. */
export interface PixmapSlot {
  readonly owner: object;
  get(): Pixmap;
  set(pixmap: PixmapData): void;
}

/** Links a slot to the storage of the `TQ3StoragePixmap` that has just been assigned to it. */
export function linkPixmap(slot: PixmapSlot, storage: TQ3StorageObject): MemoryStorage {
  const format = pixmapFormat(toAppleFormat(slot.get()));
  return linkStorage(
    slot.owner,
    storage as MemoryStorage,
    () => slot.get().image,
    (bytes) => slot.set(parsePixmap(format, bytes)),
  );
}

/**
 * Returns a slot's pixmap as a struct. No reference to its `image` is added, so retain that before passing it to the
 * program.
 */
export function storagePixmapStruct(slot: PixmapSlot): TQ3StoragePixmap {
  const pixmap = toAppleFormat(slot.get());
  const image = linkedStorage(slot.owner) ?? linkPixmap(slot, new MemoryStorage(pixmap.image.slice()));
  return { image, ...pixmapFormat(pixmap) };
}
