/** Colour markers. Like a texture, each holds the storage of its pixels and follows edits of it. */
import type { MarkerPlace } from '../../../scene/geometry/parts/marker-image.js';
import { PixmapMarker, type PixmapMarkerData } from '../../../scene/geometry/pixmap-marker.js';
import { handle, need } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { status } from '../../runtime/calls/wrappers.js';
import {
  linkedStorage,
  linkPixmap,
  storagePixmapStruct,
  unpackStoragePixmap,
  type PixmapSlot,
} from '../../runtime/structs/images.js';
import type {
  Out,
  Ref,
  TQ3GeometryObject,
  TQ3PixmapMarkerData,
  TQ3Point3D,
  TQ3Status,
  TQ3StoragePixmap,
  TQ3ViewObject,
} from '../../types/index.js';
import { emptyData, getData, getField, giveStruct, newGeometry, setData, submitForm, type Form } from '../adapter.js';

function slotOf(marker: PixmapMarker): PixmapSlot {
  return { owner: marker, get: () => marker.shape.pixmap, set: (pixmap) => marker.set({ pixmap }) };
}

/** Any edit copies the pixels, so the link to their storage is made again. */
function move<K extends keyof MarkerPlace>(value: TQ3GeometryObject, key: K, data: MarkerPlace[K]): TQ3Status {
  return status(() => {
    const marker = handle(value, PixmapMarker);
    const storage = linkedStorage(marker);
    marker.set({ [key]: need(data, key) });
    if (storage) linkPixmap(slotOf(marker), storage);
  });
}

const FORM: Form<PixmapMarker, PixmapMarkerData, TQ3PixmapMarkerData> = {
  type: PixmapMarker,
  unpack: (data) => ({
    position: need(data.position, 'position'),
    xOffset: data.xOffset,
    yOffset: data.yOffset,
    pixmap: unpackStoragePixmap(data.pixmap),
    attributes: attributesOf(data.pixmapMarkerAttributeSet),
  }),
  pack: (marker) => ({
    position: { ...marker.shape.position },
    xOffset: marker.shape.xOffset,
    yOffset: marker.shape.yOffset,
    pixmap: storagePixmapStruct(slotOf(marker)),
    pixmapMarkerAttributeSet: marker.attributes,
  }),
  link: (marker, data) => linkPixmap(slotOf(marker), data.pixmap.image),
};

/** Makes a pixmap marker from a copy of its data. */
export function Q3PixmapMarker_New(pixmapMarkerData: TQ3PixmapMarkerData): PixmapMarker | null {
  return newGeometry(FORM, pixmapMarkerData);
}

/** Submits a pixmap marker in immediate mode. */
export function Q3PixmapMarker_Submit(pixmapMarkerData: TQ3PixmapMarkerData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, pixmapMarkerData, view);
}

/** Replaces all the data of a pixmap marker. */
export function Q3PixmapMarker_SetData(geometry: TQ3GeometryObject, pixmapMarkerData: TQ3PixmapMarkerData): TQ3Status {
  return setData(FORM, geometry, pixmapMarkerData);
}

/** Gives a copy of the data of a pixmap marker, which `Q3PixmapMarker_EmptyData` releases. */
export function Q3PixmapMarker_GetData(
  geometry: TQ3GeometryObject,
  pixmapMarkerData: Out<TQ3PixmapMarkerData>,
): TQ3Status {
  return getData(FORM, geometry, pixmapMarkerData);
}

/** Releases the data that `Q3PixmapMarker_GetData` gave. */
export function Q3PixmapMarker_EmptyData(pixmapMarkerData: TQ3PixmapMarkerData): TQ3Status {
  return emptyData(pixmapMarkerData);
}

/** Gives the point that a marker is pinned to. */
export function Q3PixmapMarker_GetPosition(pixmapMarker: TQ3GeometryObject, position: Out<TQ3Point3D>): TQ3Status {
  return getField(PixmapMarker, pixmapMarker, 'position', position);
}

/** Sets the point that a marker is pinned to. */
export function Q3PixmapMarker_SetPosition(pixmapMarker: TQ3GeometryObject, position: TQ3Point3D): TQ3Status {
  return move(pixmapMarker, 'position', position);
}

/** Gives the pixels from a marker's place in the window to its left side. */
export function Q3PixmapMarker_GetXOffset(pixmapMarker: TQ3GeometryObject, xOffset: Ref<number>): TQ3Status {
  return getField(PixmapMarker, pixmapMarker, 'xOffset', xOffset);
}

/** Sets the pixels from a marker's place in the window to its left side. */
export function Q3PixmapMarker_SetXOffset(pixmapMarker: TQ3GeometryObject, xOffset: number): TQ3Status {
  return move(pixmapMarker, 'xOffset', xOffset);
}

/** Gives the pixels from a marker's place in the window down to its top. */
export function Q3PixmapMarker_GetYOffset(pixmapMarker: TQ3GeometryObject, yOffset: Ref<number>): TQ3Status {
  return getField(PixmapMarker, pixmapMarker, 'yOffset', yOffset);
}

/** Sets the pixels from a marker's place in the window down to its top. */
export function Q3PixmapMarker_SetYOffset(pixmapMarker: TQ3GeometryObject, yOffset: number): TQ3Status {
  return move(pixmapMarker, 'yOffset', yOffset);
}

/** Gives a marker's image, with a new reference to its storage. */
export function Q3PixmapMarker_GetPixmap(pixmapMarker: TQ3GeometryObject, pixmap: Out<TQ3StoragePixmap>): TQ3Status {
  return status(() => giveStruct(pixmap, storagePixmapStruct(slotOf(handle(pixmapMarker, PixmapMarker)))));
}

/** Replaces a marker's image. */
export function Q3PixmapMarker_SetPixmap(pixmapMarker: TQ3GeometryObject, pixmap: TQ3StoragePixmap): TQ3Status {
  return status(() => {
    const marker = handle(pixmapMarker, PixmapMarker).set({ pixmap: unpackStoragePixmap(pixmap) });
    linkPixmap(slotOf(marker), pixmap.image);
  });
}
