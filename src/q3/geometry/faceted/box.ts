/** The calls for boxes. */
import { Box, type BoxData } from '../../../scene/geometry/box.js';
import { cloneData } from '../../../scene/plain-data.js';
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
import { parseSets } from '../shared-fields.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import { checkNotNull } from '../../runtime/arguments/inputs.js';
import { outputHandle } from '../../runtime/arguments/outputs.js';
import { statusCall } from '../../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import type {
  Out,
  Ref,
  TQ3AttributeSet,
  TQ3BoxData,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3Status,
  TQ3Vector3D,
  TQ3ViewObject,
} from '../../types/index.js';

const ADAPTER: GeometryAdapter<Box, BoxData, TQ3BoxData> = {
  type: Box,
  parse: (data) => ({
    origin: checkNotNull(data.origin, 'origin'),
    orientation: checkNotNull(data.orientation, 'orientation'),
    majorAxis: checkNotNull(data.majorAxis, 'majorAxis'),
    minorAxis: checkNotNull(data.minorAxis, 'minorAxis'),
    faceAttributes: parseSets(data.faceAttributeSet, 6, 'faceAttributeSet'),
    attributes: parseAttributeSet(data.boxAttributeSet),
  }),
  toStruct: ({ shape, attributes }) => ({
    origin: { ...shape.origin },
    orientation: { ...shape.orientation },
    majorAxis: { ...shape.majorAxis },
    minorAxis: { ...shape.minorAxis },
    faceAttributeSet: cloneData(shape.faceAttributes),
    boxAttributeSet: attributes,
  }),
};

/** Creates a box from a copy of its data. */
export function Q3Box_New(boxData: TQ3BoxData): Box | null {
  return newGeometry(ADAPTER, boxData);
}

/** Submits a box in immediate mode. */
export function Q3Box_Submit(boxData: TQ3BoxData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, boxData, view);
}

/** Replaces all the data of a box. */
export function Q3Box_SetData(box: TQ3GeometryObject, boxData: TQ3BoxData): TQ3Status {
  return setData(ADAPTER, box, boxData);
}

/** Gets a copy of the data of a box, which `Q3Box_EmptyData` releases. */
export function Q3Box_GetData(box: TQ3GeometryObject, boxData: Out<TQ3BoxData>): TQ3Status {
  return getData(ADAPTER, box, boxData);
}

/** Releases the data that `Q3Box_GetData` gave. */
export function Q3Box_EmptyData(boxData: TQ3BoxData): TQ3Status {
  return emptyData(boxData);
}

/** Gets the corner that a box starts from. */
export function Q3Box_GetOrigin(box: TQ3GeometryObject, origin: Out<TQ3Point3D>): TQ3Status {
  return getField(Box, box, 'origin', origin);
}

/** Sets the corner that a box starts from. */
export function Q3Box_SetOrigin(box: TQ3GeometryObject, origin: TQ3Point3D): TQ3Status {
  return setField(Box, box, 'origin', origin);
}

/** Gets the edge from the bottom of a box to its top. */
export function Q3Box_GetOrientation(box: TQ3GeometryObject, orientation: Out<TQ3Vector3D>): TQ3Status {
  return getField(Box, box, 'orientation', orientation);
}

/** Sets the edge from the bottom of a box to its top. */
export function Q3Box_SetOrientation(box: TQ3GeometryObject, orientation: TQ3Vector3D): TQ3Status {
  return setField(Box, box, 'orientation', orientation);
}

/** Gets the edge from the back of a box to its front. */
export function Q3Box_GetMajorAxis(box: TQ3GeometryObject, majorAxis: Out<TQ3Vector3D>): TQ3Status {
  return getField(Box, box, 'majorAxis', majorAxis);
}

/** Sets the edge from the back of a box to its front. */
export function Q3Box_SetMajorAxis(box: TQ3GeometryObject, majorAxis: TQ3Vector3D): TQ3Status {
  return setField(Box, box, 'majorAxis', majorAxis);
}

/** Gets the edge from the left of a box to its right. */
export function Q3Box_GetMinorAxis(box: TQ3GeometryObject, minorAxis: Out<TQ3Vector3D>): TQ3Status {
  return getField(Box, box, 'minorAxis', minorAxis);
}

/** Sets the edge from the left of a box to its right. */
export function Q3Box_SetMinorAxis(box: TQ3GeometryObject, minorAxis: TQ3Vector3D): TQ3Status {
  return setField(Box, box, 'minorAxis', minorAxis);
}

/** Gets a new reference to the attribute set of one face (left, right, front, back, top, bottom), or `null`. */
export function Q3Box_GetFaceAttributeSet(
  box: TQ3GeometryObject,
  faceIndex: number,
  faceAttributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() => outputHandle(faceAttributeSet, checkHandle(box, Box).getFaceAttributes(faceIndex)));
}

/** Sets the attribute set of one face (left, right, front, back, top, bottom). */
export function Q3Box_SetFaceAttributeSet(
  box: TQ3GeometryObject,
  faceIndex: number,
  faceAttributeSet: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() => checkHandle(box, Box).setFaceAttributes(faceIndex, parseAttributeSet(faceAttributeSet)));
}
