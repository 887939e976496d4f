/** Pixmap markers. Like a texture, each refers to the storage of its pixels, and is updated when that is edited. */
import type { MarkerPlace } from '../../../scene/geometry/parts/marker-image.js';
import { PixmapMarker, type PixmapMarkerData } from '../../../scene/geometry/pixmap-marker.js';
import {
  emptyData,
  getData,
  getField,
  newGeometry,
  outputRetainedStruct,
  setData,
  submitGeometry,
  type GeometryAdapter,
} from '../adapter.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import { checkNotNull } from '../../runtime/arguments/inputs.js';
import { statusCall } from '../../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import { linkedStorage, linkPixmap, storagePixmapStruct, type PixmapSlot } from '../../runtime/objects/storage-link.js';
import { parseStoragePixmap } from '../../runtime/structs/images.js';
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

function slotOf(marker: PixmapMarker): PixmapSlot {
  return { owner: marker, get: () => marker.shape.pixmap, set: (pixmap) => marker.set({ pixmap }) };
}

/** Sets the position or an offset. Any edit copies the pixels, so the link to their storage has to be renewed. */
function setPlacementField<K extends keyof MarkerPlace>(
  value: TQ3GeometryObject,
  key: K,
  data: MarkerPlace[K],
): TQ3Status {
  return statusCall(() => {
    const marker = checkHandle(value, PixmapMarker);
    const storage = linkedStorage(marker);
    marker.set({ [key]: checkNotNull(data, key) });
    if (storage) linkPixmap(slotOf(marker), storage);
  });
}

const ADAPTER: GeometryAdapter<PixmapMarker, PixmapMarkerData, TQ3PixmapMarkerData> = {
  type: PixmapMarker,
  parse: (data) => ({
    position: checkNotNull(data.position, 'position'),
    xOffset: data.xOffset,
    yOffset: data.yOffset,
    pixmap: parseStoragePixmap(data.pixmap),
    attributes: parseAttributeSet(data.pixmapMarkerAttributeSet),
  }),
  toStruct: (marker) => ({
    position: { ...marker.shape.position },
    xOffset: marker.shape.xOffset,
    yOffset: marker.shape.yOffset,
    pixmap: storagePixmapStruct(slotOf(marker)),
    pixmapMarkerAttributeSet: marker.attributes,
  }),
  link: (marker, data) => linkPixmap(slotOf(marker), data.pixmap.image),
};

/** Creates a pixmap marker from a copy of its data. */
export function Q3PixmapMarker_New(pixmapMarkerData: TQ3PixmapMarkerData): PixmapMarker | null {
  return newGeometry(ADAPTER, pixmapMarkerData);
}

/** Submits a pixmap marker in immediate mode. */
export function Q3PixmapMarker_Submit(pixmapMarkerData: TQ3PixmapMarkerData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, pixmapMarkerData, view);
}

/** Replaces all the data of a pixmap marker. */
export function Q3PixmapMarker_SetData(geometry: TQ3GeometryObject, pixmapMarkerData: TQ3PixmapMarkerData): TQ3Status {
  return setData(ADAPTER, geometry, pixmapMarkerData);
}

/** Gets a copy of the data of a pixmap marker, which `Q3PixmapMarker_EmptyData` releases. */
export function Q3PixmapMarker_GetData(
  geometry: TQ3GeometryObject,
  pixmapMarkerData: Out<TQ3PixmapMarkerData>,
): TQ3Status {
  return getData(ADAPTER, geometry, pixmapMarkerData);
}

/** Releases the data that `Q3PixmapMarker_GetData` gave. */
export function Q3PixmapMarker_EmptyData(pixmapMarkerData: TQ3PixmapMarkerData): TQ3Status {
  return emptyData(pixmapMarkerData);
}

/** Gets a marker's anchor point. */
export function Q3PixmapMarker_GetPosition(pixmapMarker: TQ3GeometryObject, position: Out<TQ3Point3D>): TQ3Status {
  return getField(PixmapMarker, pixmapMarker, 'position', position);
}

/** Sets a marker's anchor point. */
export function Q3PixmapMarker_SetPosition(pixmapMarker: TQ3GeometryObject, position: TQ3Point3D): TQ3Status {
  return setPlacementField(pixmapMarker, 'position', position);
}

/** Gets the offset, in pixels, from a marker's projected position to its left edge. */
export function Q3PixmapMarker_GetXOffset(pixmapMarker: TQ3GeometryObject, xOffset: Ref<number>): TQ3Status {
  return getField(PixmapMarker, pixmapMarker, 'xOffset', xOffset);
}

/** Sets the offset, in pixels, from a marker's projected position to its left edge. */
export function Q3PixmapMarker_SetXOffset(pixmapMarker: TQ3GeometryObject, xOffset: number): TQ3Status {
  return setPlacementField(pixmapMarker, 'xOffset', xOffset);
}

/** Gets the offset, in pixels, from a marker's projected position down to its top edge. */
export function Q3PixmapMarker_GetYOffset(pixmapMarker: TQ3GeometryObject, yOffset: Ref<number>): TQ3Status {
  return getField(PixmapMarker, pixmapMarker, 'yOffset', yOffset);
}

/** Sets the offset, in pixels, from a marker's projected position down to its top edge. */
export function Q3PixmapMarker_SetYOffset(pixmapMarker: TQ3GeometryObject, yOffset: number): TQ3Status {
  return setPlacementField(pixmapMarker, 'yOffset', yOffset);
}

/** Gets a marker's image, with a new reference to its storage. */
export function Q3PixmapMarker_GetPixmap(pixmapMarker: TQ3GeometryObject, pixmap: Out<TQ3StoragePixmap>): TQ3Status {
  return statusCall(() =>
    outputRetainedStruct(pixmap, storagePixmapStruct(slotOf(checkHandle(pixmapMarker, PixmapMarker)))),
  );
}

/** Replaces a marker's image. */
export function Q3PixmapMarker_SetPixmap(pixmapMarker: TQ3GeometryObject, pixmap: TQ3StoragePixmap): TQ3Status {
  return statusCall(() => {
    const marker = checkHandle(pixmapMarker, PixmapMarker).set({ pixmap: parseStoragePixmap(pixmap) });
    linkPixmap(slotOf(marker), pixmap.image);
  });
}
