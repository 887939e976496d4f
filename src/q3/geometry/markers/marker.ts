/** The calls for bitmap markers. */
import { Marker, type MarkerData } from '../../../scene/geometry/marker.js';
import {
  emptyData,
  getData,
  getField,
  newGeometry,
  setData,
  setField,
  submitGeometry,
  type GeometryAdapter,
} from '../adapter.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import { checkNotNull } from '../../runtime/arguments/inputs.js';
import { outputStruct } from '../../runtime/arguments/outputs.js';
import { statusCall } from '../../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import { bitmapStruct, parseBitmap } from '../../runtime/structs/images.js';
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

const ADAPTER: GeometryAdapter<Marker, MarkerData, TQ3MarkerData> = {
  type: Marker,
  parse: (data) => ({
    position: checkNotNull(data.location, 'location'),
    xOffset: data.xOffset,
    yOffset: data.yOffset,
    bitmap: parseBitmap(data.bitmap),
    attributes: parseAttributeSet(data.markerAttributeSet),
  }),
  toStruct: ({ shape, attributes }) => ({
    location: { ...shape.position },
    xOffset: shape.xOffset,
    yOffset: shape.yOffset,
    bitmap: bitmapStruct(shape.bitmap),
    markerAttributeSet: attributes,
  }),
};

/** Creates a marker from a copy of its data. */
export function Q3Marker_New(markerData: TQ3MarkerData): Marker | null {
  return newGeometry(ADAPTER, markerData);
}

/** Submits a marker in immediate mode. */
export function Q3Marker_Submit(markerData: TQ3MarkerData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, markerData, view);
}

/** Replaces all the data of a marker. */
export function Q3Marker_SetData(geometry: TQ3GeometryObject, markerData: TQ3MarkerData): TQ3Status {
  return setData(ADAPTER, geometry, markerData);
}

/** Gets a copy of the data of a marker, which `Q3Marker_EmptyData` releases. */
export function Q3Marker_GetData(geometry: TQ3GeometryObject, markerData: Out<TQ3MarkerData>): TQ3Status {
  return getData(ADAPTER, geometry, markerData);
}

/** Releases the data that `Q3Marker_GetData` gave. */
export function Q3Marker_EmptyData(markerData: TQ3MarkerData): TQ3Status {
  return emptyData(markerData);
}

/** Gets a marker's anchor point. */
export function Q3Marker_GetPosition(marker: TQ3GeometryObject, location: Out<TQ3Point3D>): TQ3Status {
  return getField(Marker, marker, 'position', location);
}

/** Sets a marker's anchor point. */
export function Q3Marker_SetPosition(marker: TQ3GeometryObject, location: TQ3Point3D): TQ3Status {
  return setField(Marker, marker, 'position', location);
}

/** Gets the offset, in pixels, from a marker's projected position to its left edge. */
export function Q3Marker_GetXOffset(marker: TQ3GeometryObject, xOffset: Ref<number>): TQ3Status {
  return getField(Marker, marker, 'xOffset', xOffset);
}

/** Sets the offset, in pixels, from a marker's projected position to its left edge. */
export function Q3Marker_SetXOffset(marker: TQ3GeometryObject, xOffset: number): TQ3Status {
  return setField(Marker, marker, 'xOffset', xOffset);
}

/** Gets the offset, in pixels, from a marker's projected position down to its top edge. */
export function Q3Marker_GetYOffset(marker: TQ3GeometryObject, yOffset: Ref<number>): TQ3Status {
  return getField(Marker, marker, 'yOffset', yOffset);
}

/** Sets the offset, in pixels, from a marker's projected position down to its top edge. */
export function Q3Marker_SetYOffset(marker: TQ3GeometryObject, yOffset: number): TQ3Status {
  return setField(Marker, marker, 'yOffset', yOffset);
}

/** Gets a marker's image, as a copy. */
export function Q3Marker_GetBitmap(marker: TQ3GeometryObject, bitmap: Out<TQ3Bitmap>): TQ3Status {
  return statusCall(() => outputStruct(bitmap, bitmapStruct(checkHandle(marker, Marker).shape.bitmap)));
}

/** Sets a marker's image, as a copy. */
export function Q3Marker_SetBitmap(marker: TQ3GeometryObject, bitmap: TQ3Bitmap): TQ3Status {
  return statusCall(() => checkHandle(marker, Marker).set({ bitmap: parseBitmap(bitmap) }));
}
