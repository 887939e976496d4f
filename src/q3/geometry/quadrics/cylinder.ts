/** The calls for cylinders. */
import { Cylinder, type CylinderData } from '../../../scene/geometry/cylinder.js';
import {
  emptyData,
  getData,
  getField,
  newGeometry,
  setAttributeSetField,
  setData,
  setField,
  submitGeometry,
  type GeometryAdapter,
} from '../adapter.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import { outputValue } from '../../runtime/arguments/outputs.js';
import { statusCall } from '../../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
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
import { capsMask, parseCaps, parseSolid, solidStruct } from './shared-fields.js';

const ADAPTER: GeometryAdapter<Cylinder, CylinderData, TQ3CylinderData> = {
  type: Cylinder,
  parse: (data) => ({
    ...parseSolid(data),
    faceAttributes: parseAttributeSet(data.faceAttributeSet),
    topAttributes: parseAttributeSet(data.topAttributeSet),
    bottomAttributes: parseAttributeSet(data.bottomAttributeSet),
    attributes: parseAttributeSet(data.cylinderAttributeSet),
  }),
  toStruct: ({ shape, attributes }) => ({
    ...solidStruct(shape),
    faceAttributeSet: shape.faceAttributes,
    topAttributeSet: shape.topAttributes,
    bottomAttributeSet: shape.bottomAttributes,
    cylinderAttributeSet: attributes,
  }),
};

/** Creates a cylinder from a copy of its data. */
export function Q3Cylinder_New(cylinderData: TQ3CylinderData): Cylinder | null {
  return newGeometry(ADAPTER, cylinderData);
}

/** Submits a cylinder in immediate mode. */
export function Q3Cylinder_Submit(cylinderData: TQ3CylinderData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, cylinderData, view);
}

/** Replaces all the data of a cylinder. */
export function Q3Cylinder_SetData(cylinder: TQ3GeometryObject, cylinderData: TQ3CylinderData): TQ3Status {
  return setData(ADAPTER, cylinder, cylinderData);
}

/** Gets a copy of the data of a cylinder, which `Q3Cylinder_EmptyData` releases. */
export function Q3Cylinder_GetData(cylinder: TQ3GeometryObject, cylinderData: Out<TQ3CylinderData>): TQ3Status {
  return getData(ADAPTER, cylinder, cylinderData);
}

/** Releases the data that `Q3Cylinder_GetData` gave. */
export function Q3Cylinder_EmptyData(cylinderData: TQ3CylinderData): TQ3Status {
  return emptyData(cylinderData);
}

/** Gets the centre of a cylinder's base. */
export function Q3Cylinder_GetOrigin(cylinder: TQ3GeometryObject, origin: Out<TQ3Point3D>): TQ3Status {
  return getField(Cylinder, cylinder, 'origin', origin);
}

/** Sets the centre of a cylinder's base. */
export function Q3Cylinder_SetOrigin(cylinder: TQ3GeometryObject, origin: TQ3Point3D): TQ3Status {
  return setField(Cylinder, cylinder, 'origin', origin);
}

/** Gets the vector from a cylinder's base to its top. */
export function Q3Cylinder_GetOrientation(cylinder: TQ3GeometryObject, orientation: Out<TQ3Vector3D>): TQ3Status {
  return getField(Cylinder, cylinder, 'orientation', orientation);
}

/** Sets the vector from a cylinder's base to its top. */
export function Q3Cylinder_SetOrientation(cylinder: TQ3GeometryObject, orientation: TQ3Vector3D): TQ3Status {
  return setField(Cylinder, cylinder, 'orientation', orientation);
}

/** Gets the radius of a cylinder's base at u = 0. */
export function Q3Cylinder_GetMajorRadius(cylinder: TQ3GeometryObject, majorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Cylinder, cylinder, 'majorRadius', majorRadius);
}

/** Sets the radius of a cylinder's base at u = 0. */
export function Q3Cylinder_SetMajorRadius(cylinder: TQ3GeometryObject, majorRadius: TQ3Vector3D): TQ3Status {
  return setField(Cylinder, cylinder, 'majorRadius', majorRadius);
}

/** Gets the radius of a cylinder's base at u = ¼. */
export function Q3Cylinder_GetMinorRadius(cylinder: TQ3GeometryObject, minorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Cylinder, cylinder, 'minorRadius', minorRadius);
}

/** Sets the radius of a cylinder's base at u = ¼. */
export function Q3Cylinder_SetMinorRadius(cylinder: TQ3GeometryObject, minorRadius: TQ3Vector3D): TQ3Status {
  return setField(Cylinder, cylinder, 'minorRadius', minorRadius);
}

/** Gets which end caps a cylinder has. */
export function Q3Cylinder_GetCaps(cylinder: TQ3GeometryObject, caps: Ref<TQ3EndCap>): TQ3Status {
  return statusCall(() => outputValue(caps, capsMask(checkHandle(cylinder, Cylinder).shape.caps)));
}

/** Sets which end caps a cylinder has. */
export function Q3Cylinder_SetCaps(cylinder: TQ3GeometryObject, caps: TQ3EndCap): TQ3Status {
  return statusCall(() => checkHandle(cylinder, Cylinder).set({ caps: parseCaps(caps) }));
}

/** Gets a new reference to the attribute set of a cylinder's lateral surface, or `null`. */
export function Q3Cylinder_GetFaceAttributeSet(
  cylinder: TQ3GeometryObject,
  faceAttributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return getField(Cylinder, cylinder, 'faceAttributes', faceAttributeSet);
}

/** Sets the attribute set of a cylinder's lateral surface. */
export function Q3Cylinder_SetFaceAttributeSet(
  cylinder: TQ3GeometryObject,
  faceAttributeSet: TQ3AttributeSet,
): TQ3Status {
  return setAttributeSetField(Cylinder, cylinder, 'faceAttributes', faceAttributeSet);
}

/** Gets a new reference to the attribute set of a cylinder's top cap, or `null`. */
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
  return setAttributeSetField(Cylinder, cylinder, 'topAttributes', topAttributeSet);
}

/** Gets a new reference to the attribute set of a cylinder's bottom cap, or `null`. */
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
  return setAttributeSetField(Cylinder, cylinder, 'bottomAttributes', bottomAttributeSet);
}
