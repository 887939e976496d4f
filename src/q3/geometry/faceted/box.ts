/** Boxes. */
import { Box, type BoxData } from '../../../scene/geometry/box.js';
import { cloneData } from '../../../scene/plain-data.js';
import { give, handle, need } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { status } from '../../runtime/calls/wrappers.js';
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
import { emptyData, getData, getField, newGeometry, setData, setField, submitForm, type Form } from '../adapter.js';
import { unpackSets } from '../shared-fields.js';

const FORM: Form<Box, BoxData, TQ3BoxData> = {
  type: Box,
  unpack: (data) => ({
    origin: need(data.origin, 'origin'),
    orientation: need(data.orientation, 'orientation'),
    majorAxis: need(data.majorAxis, 'majorAxis'),
    minorAxis: need(data.minorAxis, 'minorAxis'),
    faceAttributes: unpackSets(data.faceAttributeSet, 6, 'faceAttributeSet'),
    attributes: attributesOf(data.boxAttributeSet),
  }),
  pack: ({ shape, attributes }) => ({
    origin: { ...shape.origin },
    orientation: { ...shape.orientation },
    majorAxis: { ...shape.majorAxis },
    minorAxis: { ...shape.minorAxis },
    faceAttributeSet: cloneData(shape.faceAttributes),
    boxAttributeSet: attributes,
  }),
};

/** Makes a box from a copy of its data. */
export function Q3Box_New(boxData: TQ3BoxData): Box | null {
  return newGeometry(FORM, boxData);
}

/** Submits a box in immediate mode. */
export function Q3Box_Submit(boxData: TQ3BoxData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, boxData, view);
}

/** Replaces all the data of a box. */
export function Q3Box_SetData(box: TQ3GeometryObject, boxData: TQ3BoxData): TQ3Status {
  return setData(FORM, box, boxData);
}

/** Gives a copy of the data of a box, which `Q3Box_EmptyData` releases. */
export function Q3Box_GetData(box: TQ3GeometryObject, boxData: Out<TQ3BoxData>): TQ3Status {
  return getData(FORM, box, boxData);
}

/** Releases the data that `Q3Box_GetData` gave. */
export function Q3Box_EmptyData(boxData: TQ3BoxData): TQ3Status {
  return emptyData(boxData);
}

/** Gives the corner that a box starts from. */
export function Q3Box_GetOrigin(box: TQ3GeometryObject, origin: Out<TQ3Point3D>): TQ3Status {
  return getField(Box, box, 'origin', origin);
}

/** Sets the corner that a box starts from. */
export function Q3Box_SetOrigin(box: TQ3GeometryObject, origin: TQ3Point3D): TQ3Status {
  return setField(Box, box, 'origin', origin);
}

/** Gives the edge from the bottom of a box to its top. */
export function Q3Box_GetOrientation(box: TQ3GeometryObject, orientation: Out<TQ3Vector3D>): TQ3Status {
  return getField(Box, box, 'orientation', orientation);
}

/** Sets the edge from the bottom of a box to its top. */
export function Q3Box_SetOrientation(box: TQ3GeometryObject, orientation: TQ3Vector3D): TQ3Status {
  return setField(Box, box, 'orientation', orientation);
}

/** Gives the edge from the back of a box to its front. */
export function Q3Box_GetMajorAxis(box: TQ3GeometryObject, majorAxis: Out<TQ3Vector3D>): TQ3Status {
  return getField(Box, box, 'majorAxis', majorAxis);
}

/** Sets the edge from the back of a box to its front. */
export function Q3Box_SetMajorAxis(box: TQ3GeometryObject, majorAxis: TQ3Vector3D): TQ3Status {
  return setField(Box, box, 'majorAxis', majorAxis);
}

/** Gives the edge from the left of a box to its right. */
export function Q3Box_GetMinorAxis(box: TQ3GeometryObject, minorAxis: Out<TQ3Vector3D>): TQ3Status {
  return getField(Box, box, 'minorAxis', minorAxis);
}

/** Sets the edge from the left of a box to its right. */
export function Q3Box_SetMinorAxis(box: TQ3GeometryObject, minorAxis: TQ3Vector3D): TQ3Status {
  return setField(Box, box, 'minorAxis', minorAxis);
}

/** Gives a new reference to the attribute set of one face (left, right, front, back, top, bottom), or `null`. */
export function Q3Box_GetFaceAttributeSet(
  box: TQ3GeometryObject,
  faceIndex: number,
  faceAttributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return status(() => give(faceAttributeSet, handle(box, Box).getFaceAttributes(faceIndex)));
}

/** Sets the attribute set of one face (left, right, front, back, top, bottom). */
export function Q3Box_SetFaceAttributeSet(
  box: TQ3GeometryObject,
  faceIndex: number,
  faceAttributeSet: TQ3AttributeSet,
): TQ3Status {
  return status(() => handle(box, Box).setFaceAttributes(faceIndex, attributesOf(faceAttributeSet)));
}
