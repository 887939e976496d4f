/** Bitmap markers. */
import { Marker, type MarkerData } from '../../../scene/geometry/marker.js';
import { fill, handle, need } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { status } from '../../runtime/calls/wrappers.js';
import { bitmapStruct, unpackBitmap } from '../../runtime/structs/images.js';
import type {
  Out,
  Ref,
  TQ3Bitmap,
  TQ3GeometryObject,
  TQ3MarkerData,
  TQ3Point3D,
  TQ3Status,
  TQ3ViewObject,
} from '../../types/index.js';
import { emptyData, getData, getField, newGeometry, setData, setField, submitForm, type Form } from '../adapter.js';

const FORM: Form<Marker, MarkerData, TQ3MarkerData> = {
  type: Marker,
  unpack: (data) => ({
    position: need(data.location, 'location'),
    xOffset: data.xOffset,
    yOffset: data.yOffset,
    bitmap: unpackBitmap(data.bitmap),
    attributes: attributesOf(data.markerAttributeSet),
  }),
  pack: ({ shape, attributes }) => ({
    location: { ...shape.position },
    xOffset: shape.xOffset,
    yOffset: shape.yOffset,
    bitmap: bitmapStruct(shape.bitmap),
    markerAttributeSet: attributes,
  }),
};

/** Makes a marker from a copy of its data. */
export function Q3Marker_New(markerData: TQ3MarkerData): Marker | null {
  return newGeometry(FORM, markerData);
}

/** Submits a marker in immediate mode. */
export function Q3Marker_Submit(markerData: TQ3MarkerData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, markerData, view);
}

/** Replaces all the data of a marker. */
export function Q3Marker_SetData(geometry: TQ3GeometryObject, markerData: TQ3MarkerData): TQ3Status {
  return setData(FORM, geometry, markerData);
}

/** Gives a copy of the data of a marker, which `Q3Marker_EmptyData` releases. */
export function Q3Marker_GetData(geometry: TQ3GeometryObject, markerData: Out<TQ3MarkerData>): TQ3Status {
  return getData(FORM, geometry, markerData);
}

/** Releases the data that `Q3Marker_GetData` gave. */
export function Q3Marker_EmptyData(markerData: TQ3MarkerData): TQ3Status {
  return emptyData(markerData);
}

/** Gives the point that a marker is pinned to. */
export function Q3Marker_GetPosition(marker: TQ3GeometryObject, location: Out<TQ3Point3D>): TQ3Status {
  return getField(Marker, marker, 'position', location);
}

/** Sets the point that a marker is pinned to. */
export function Q3Marker_SetPosition(marker: TQ3GeometryObject, location: TQ3Point3D): TQ3Status {
  return setField(Marker, marker, 'position', location);
}

/** Gives the pixels from a marker's place in the window to its left side. */
export function Q3Marker_GetXOffset(marker: TQ3GeometryObject, xOffset: Ref<number>): TQ3Status {
  return getField(Marker, marker, 'xOffset', xOffset);
}

/** Sets the pixels from a marker's place in the window to its left side. */
export function Q3Marker_SetXOffset(marker: TQ3GeometryObject, xOffset: number): TQ3Status {
  return setField(Marker, marker, 'xOffset', xOffset);
}

/** Gives the pixels from a marker's place in the window down to its top. */
export function Q3Marker_GetYOffset(marker: TQ3GeometryObject, yOffset: Ref<number>): TQ3Status {
  return getField(Marker, marker, 'yOffset', yOffset);
}

/** Sets the pixels from a marker's place in the window down to its top. */
export function Q3Marker_SetYOffset(marker: TQ3GeometryObject, yOffset: number): TQ3Status {
  return setField(Marker, marker, 'yOffset', yOffset);
}

/** Gives a marker's image, as a copy. */
export function Q3Marker_GetBitmap(marker: TQ3GeometryObject, bitmap: Out<TQ3Bitmap>): TQ3Status {
  return status(() => fill(bitmap, bitmapStruct(handle(marker, Marker).shape.bitmap)));
}

/** Sets a marker's image, as a copy. */
export function Q3Marker_SetBitmap(marker: TQ3GeometryObject, bitmap: TQ3Bitmap): TQ3Status {
  return status(() => handle(marker, Marker).set({ bitmap: unpackBitmap(bitmap) }));
}
