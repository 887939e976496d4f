/** Cones. */
import { Cone, type ConeData } from '../../../scene/geometry/cone.js';
import { handle, put } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { status } from '../../runtime/calls/wrappers.js';
import type {
  Out,
  Ref,
  TQ3AttributeSet,
  TQ3ConeData,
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

const FORM: Form<Cone, ConeData, TQ3ConeData> = {
  type: Cone,
  unpack: (data) => ({
    ...unpackSolid(data),
    faceAttributes: attributesOf(data.faceAttributeSet),
    bottomAttributes: attributesOf(data.bottomAttributeSet),
    attributes: attributesOf(data.coneAttributeSet),
  }),
  pack: ({ shape, attributes }) => ({
    ...solidStruct(shape),
    faceAttributeSet: shape.faceAttributes,
    bottomAttributeSet: shape.bottomAttributes,
    coneAttributeSet: attributes,
  }),
};

/** Makes a cone from a copy of its data. */
export function Q3Cone_New(coneData: TQ3ConeData): Cone | null {
  return newGeometry(FORM, coneData);
}

/** Submits a cone in immediate mode. */
export function Q3Cone_Submit(coneData: TQ3ConeData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, coneData, view);
}

/** Replaces all the data of a cone. */
export function Q3Cone_SetData(cone: TQ3GeometryObject, coneData: TQ3ConeData): TQ3Status {
  return setData(FORM, cone, coneData);
}

/** Gives a copy of the data of a cone, which `Q3Cone_EmptyData` releases. */
export function Q3Cone_GetData(cone: TQ3GeometryObject, coneData: Out<TQ3ConeData>): TQ3Status {
  return getData(FORM, cone, coneData);
}

/** Releases the data that `Q3Cone_GetData` gave. */
export function Q3Cone_EmptyData(coneData: TQ3ConeData): TQ3Status {
  return emptyData(coneData);
}

/** Gives the centre of a cone's base. */
export function Q3Cone_GetOrigin(cone: TQ3GeometryObject, origin: Out<TQ3Point3D>): TQ3Status {
  return getField(Cone, cone, 'origin', origin);
}

/** Sets the centre of a cone's base. */
export function Q3Cone_SetOrigin(cone: TQ3GeometryObject, origin: TQ3Point3D): TQ3Status {
  return setField(Cone, cone, 'origin', origin);
}

/** Gives the vector from a cone's base to its tip. */
export function Q3Cone_GetOrientation(cone: TQ3GeometryObject, orientation: Out<TQ3Vector3D>): TQ3Status {
  return getField(Cone, cone, 'orientation', orientation);
}

/** Sets the vector from a cone's base to its tip. */
export function Q3Cone_SetOrientation(cone: TQ3GeometryObject, orientation: TQ3Vector3D): TQ3Status {
  return setField(Cone, cone, 'orientation', orientation);
}

/** Gives the radius of a cone's base at u = 0. */
export function Q3Cone_GetMajorRadius(cone: TQ3GeometryObject, majorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Cone, cone, 'majorRadius', majorRadius);
}

/** Sets the radius of a cone's base at u = 0. */
export function Q3Cone_SetMajorRadius(cone: TQ3GeometryObject, majorRadius: TQ3Vector3D): TQ3Status {
  return setField(Cone, cone, 'majorRadius', majorRadius);
}

/** Gives the radius of a cone's base at u = ¼. */
export function Q3Cone_GetMinorRadius(cone: TQ3GeometryObject, minorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Cone, cone, 'minorRadius', minorRadius);
}

/** Sets the radius of a cone's base at u = ¼. */
export function Q3Cone_SetMinorRadius(cone: TQ3GeometryObject, minorRadius: TQ3Vector3D): TQ3Status {
  return setField(Cone, cone, 'minorRadius', minorRadius);
}

/** Gives which openings of a cone are closed. */
export function Q3Cone_GetCaps(cone: TQ3GeometryObject, caps: Ref<TQ3EndCap>): TQ3Status {
  return status(() => put(caps, capsMask(handle(cone, Cone).shape.caps)));
}

/** Sets which openings of a cone are closed. */
export function Q3Cone_SetCaps(cone: TQ3GeometryObject, caps: TQ3EndCap): TQ3Status {
  return status(() => handle(cone, Cone).set({ caps: unpackCaps(caps) }));
}

/** Gives a new reference to the attribute set of a cone's curved wall, or `null`. */
export function Q3Cone_GetFaceAttributeSet(cone: TQ3GeometryObject, faceAttributeSet: Ref<TQ3AttributeSet>): TQ3Status {
  return getField(Cone, cone, 'faceAttributes', faceAttributeSet);
}

/** Sets the attribute set of a cone's curved wall. */
export function Q3Cone_SetFaceAttributeSet(cone: TQ3GeometryObject, faceAttributeSet: TQ3AttributeSet): TQ3Status {
  return setPartSet(Cone, cone, 'faceAttributes', faceAttributeSet);
}

/** Gives a new reference to the attribute set of a cone's bottom cap, or `null`. */
export function Q3Cone_GetBottomAttributeSet(
  cone: TQ3GeometryObject,
  bottomAttributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return getField(Cone, cone, 'bottomAttributes', bottomAttributeSet);
}

/** Sets the attribute set of a cone's bottom cap. */
export function Q3Cone_SetBottomAttributeSet(cone: TQ3GeometryObject, bottomAttributeSet: TQ3AttributeSet): TQ3Status {
  return setPartSet(Cone, cone, 'bottomAttributes', bottomAttributeSet);
}
