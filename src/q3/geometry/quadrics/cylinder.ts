/** Cylinders. */
import { Cylinder, type CylinderData } from '../../../scene/geometry/cylinder.js';
import { handle, put } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { status } from '../../runtime/calls/wrappers.js';
import type {
  Out,
  Ref,
  TQ3AttributeSet,
  TQ3CylinderData,
  TQ3EndCap,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3Status,
  TQ3Vector3D,
  TQ3ViewObject,
} from '../../types/index.js';
import {
  emptyData,
  getData,
  getField,
  newGeometry,
  setData,
  setField,
  setPartSet,
  submitForm,
  type Form,
} from '../adapter.js';
import { capsMask, solidStruct, unpackCaps, unpackSolid } from './shared-fields.js';

const FORM: Form<Cylinder, CylinderData, TQ3CylinderData> = {
  type: Cylinder,
  unpack: (data) => ({
    ...unpackSolid(data),
    faceAttributes: attributesOf(data.faceAttributeSet),
    topAttributes: attributesOf(data.topAttributeSet),
    bottomAttributes: attributesOf(data.bottomAttributeSet),
    attributes: attributesOf(data.cylinderAttributeSet),
  }),
  pack: ({ shape, attributes }) => ({
    ...solidStruct(shape),
    faceAttributeSet: shape.faceAttributes,
    topAttributeSet: shape.topAttributes,
    bottomAttributeSet: shape.bottomAttributes,
    cylinderAttributeSet: attributes,
  }),
};

/** Makes a cylinder from a copy of its data. */
export function Q3Cylinder_New(cylinderData: TQ3CylinderData): Cylinder | null {
  return newGeometry(FORM, cylinderData);
}

/** Submits a cylinder in immediate mode. */
export function Q3Cylinder_Submit(cylinderData: TQ3CylinderData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, cylinderData, view);
}

/** Replaces all the data of a cylinder. */
export function Q3Cylinder_SetData(cylinder: TQ3GeometryObject, cylinderData: TQ3CylinderData): TQ3Status {
  return setData(FORM, cylinder, cylinderData);
}

/** Gives a copy of the data of a cylinder, which `Q3Cylinder_EmptyData` releases. */
export function Q3Cylinder_GetData(cylinder: TQ3GeometryObject, cylinderData: Out<TQ3CylinderData>): TQ3Status {
  return getData(FORM, cylinder, cylinderData);
}

/** Releases the data that `Q3Cylinder_GetData` gave. */
export function Q3Cylinder_EmptyData(cylinderData: TQ3CylinderData): TQ3Status {
  return emptyData(cylinderData);
}

/** Gives the centre of a cylinder's base. */
export function Q3Cylinder_GetOrigin(cylinder: TQ3GeometryObject, origin: Out<TQ3Point3D>): TQ3Status {
  return getField(Cylinder, cylinder, 'origin', origin);
}

/** Sets the centre of a cylinder's base. */
export function Q3Cylinder_SetOrigin(cylinder: TQ3GeometryObject, origin: TQ3Point3D): TQ3Status {
  return setField(Cylinder, cylinder, 'origin', origin);
}

/** Gives the vector from a cylinder's base to its top. */
export function Q3Cylinder_GetOrientation(cylinder: TQ3GeometryObject, orientation: Out<TQ3Vector3D>): TQ3Status {
  return getField(Cylinder, cylinder, 'orientation', orientation);
}

/** Sets the vector from a cylinder's base to its top. */
export function Q3Cylinder_SetOrientation(cylinder: TQ3GeometryObject, orientation: TQ3Vector3D): TQ3Status {
  return setField(Cylinder, cylinder, 'orientation', orientation);
}

/** Gives the radius of a cylinder's base at u = 0. */
export function Q3Cylinder_GetMajorRadius(cylinder: TQ3GeometryObject, majorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Cylinder, cylinder, 'majorRadius', majorRadius);
}

/** Sets the radius of a cylinder's base at u = 0. */
export function Q3Cylinder_SetMajorRadius(cylinder: TQ3GeometryObject, majorRadius: TQ3Vector3D): TQ3Status {
  return setField(Cylinder, cylinder, 'majorRadius', majorRadius);
}

/** Gives the radius of a cylinder's base at u = ¼. */
export function Q3Cylinder_GetMinorRadius(cylinder: TQ3GeometryObject, minorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Cylinder, cylinder, 'minorRadius', minorRadius);
}

/** Sets the radius of a cylinder's base at u = ¼. */
export function Q3Cylinder_SetMinorRadius(cylinder: TQ3GeometryObject, minorRadius: TQ3Vector3D): TQ3Status {
  return setField(Cylinder, cylinder, 'minorRadius', minorRadius);
}

/** Gives which openings of a cylinder are closed. */
export function Q3Cylinder_GetCaps(cylinder: TQ3GeometryObject, caps: Ref<TQ3EndCap>): TQ3Status {
  return status(() => put(caps, capsMask(handle(cylinder, Cylinder).shape.caps)));
}

/** Sets which openings of a cylinder are closed. */
export function Q3Cylinder_SetCaps(cylinder: TQ3GeometryObject, caps: TQ3EndCap): TQ3Status {
  return status(() => handle(cylinder, Cylinder).set({ caps: unpackCaps(caps) }));
}

/** Gives a new reference to the attribute set of a cylinder's curved wall, or `null`. */
export function Q3Cylinder_GetFaceAttributeSet(
  cylinder: TQ3GeometryObject,
  faceAttributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return getField(Cylinder, cylinder, 'faceAttributes', faceAttributeSet);
}

/** Sets the attribute set of a cylinder's curved wall. */
export function Q3Cylinder_SetFaceAttributeSet(
  cylinder: TQ3GeometryObject,
  faceAttributeSet: TQ3AttributeSet,
): TQ3Status {
  return setPartSet(Cylinder, cylinder, 'faceAttributes', faceAttributeSet);
}

/** Gives a new reference to the attribute set of a cylinder's top cap, or `null`. */
export function Q3Cylinder_GetTopAttributeSet(
  cylinder: TQ3GeometryObject,
  topAttributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return getField(Cylinder, cylinder, 'topAttributes', topAttributeSet);
}

/** Sets the attribute set of a cylinder's top cap. */
export function Q3Cylinder_SetTopAttributeSet(
  cylinder: TQ3GeometryObject,
  topAttributeSet: TQ3AttributeSet,
): TQ3Status {
  return setPartSet(Cylinder, cylinder, 'topAttributes', topAttributeSet);
}

/** Gives a new reference to the attribute set of a cylinder's bottom cap, or `null`. */
export function Q3Cylinder_GetBottomAttributeSet(
  cylinder: TQ3GeometryObject,
  bottomAttributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return getField(Cylinder, cylinder, 'bottomAttributes', bottomAttributeSet);
}

/** Sets the attribute set of a cylinder's bottom cap. */
export function Q3Cylinder_SetBottomAttributeSet(
  cylinder: TQ3GeometryObject,
  bottomAttributeSet: TQ3AttributeSet,
): TQ3Status {
  return setPartSet(Cylinder, cylinder, 'bottomAttributes', bottomAttributeSet);
}
