/** The calls for cones. */
import { Cone, type ConeData } from '../../../scene/geometry/cone.js';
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
  TQ3ConeData,
  TQ3EndCap,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3Status,
  TQ3Vector3D,
  TQ3ViewObject,
} from '../../types/index.js';
import { capsMask, parseCaps, parseSolid, solidStruct } from './shared-fields.js';

const ADAPTER: GeometryAdapter<Cone, ConeData, TQ3ConeData> = {
  type: Cone,
  parse: (data) => ({
    ...parseSolid(data),
    faceAttributes: parseAttributeSet(data.faceAttributeSet),
    bottomAttributes: parseAttributeSet(data.bottomAttributeSet),
    attributes: parseAttributeSet(data.coneAttributeSet),
  }),
  toStruct: ({ shape, attributes }) => ({
    ...solidStruct(shape),
    faceAttributeSet: shape.faceAttributes,
    bottomAttributeSet: shape.bottomAttributes,
    coneAttributeSet: attributes,
  }),
};

/** Creates a cone from a copy of its data. */
export function Q3Cone_New(coneData: TQ3ConeData): Cone | null {
  return newGeometry(ADAPTER, coneData);
}

/** Submits a cone in immediate mode. */
export function Q3Cone_Submit(coneData: TQ3ConeData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, coneData, view);
}

/** Replaces all the data of a cone. */
export function Q3Cone_SetData(cone: TQ3GeometryObject, coneData: TQ3ConeData): TQ3Status {
  return setData(ADAPTER, cone, coneData);
}

/** Gets a copy of the data of a cone, which `Q3Cone_EmptyData` releases. */
export function Q3Cone_GetData(cone: TQ3GeometryObject, coneData: Out<TQ3ConeData>): TQ3Status {
  return getData(ADAPTER, cone, coneData);
}

/** Releases the data that `Q3Cone_GetData` gave. */
export function Q3Cone_EmptyData(coneData: TQ3ConeData): TQ3Status {
  return emptyData(coneData);
}

/** Gets the centre of a cone's base. */
export function Q3Cone_GetOrigin(cone: TQ3GeometryObject, origin: Out<TQ3Point3D>): TQ3Status {
  return getField(Cone, cone, 'origin', origin);
}

/** Sets the centre of a cone's base. */
export function Q3Cone_SetOrigin(cone: TQ3GeometryObject, origin: TQ3Point3D): TQ3Status {
  return setField(Cone, cone, 'origin', origin);
}

/** Gets the vector from a cone's base to its tip. */
export function Q3Cone_GetOrientation(cone: TQ3GeometryObject, orientation: Out<TQ3Vector3D>): TQ3Status {
  return getField(Cone, cone, 'orientation', orientation);
}

/** Sets the vector from a cone's base to its tip. */
export function Q3Cone_SetOrientation(cone: TQ3GeometryObject, orientation: TQ3Vector3D): TQ3Status {
  return setField(Cone, cone, 'orientation', orientation);
}

/** Gets the radius of a cone's base at u = 0. */
export function Q3Cone_GetMajorRadius(cone: TQ3GeometryObject, majorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Cone, cone, 'majorRadius', majorRadius);
}

/** Sets the radius of a cone's base at u = 0. */
export function Q3Cone_SetMajorRadius(cone: TQ3GeometryObject, majorRadius: TQ3Vector3D): TQ3Status {
  return setField(Cone, cone, 'majorRadius', majorRadius);
}

/** Gets the radius of a cone's base at u = ¼. */
export function Q3Cone_GetMinorRadius(cone: TQ3GeometryObject, minorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Cone, cone, 'minorRadius', minorRadius);
}

/** Sets the radius of a cone's base at u = ¼. */
export function Q3Cone_SetMinorRadius(cone: TQ3GeometryObject, minorRadius: TQ3Vector3D): TQ3Status {
  return setField(Cone, cone, 'minorRadius', minorRadius);
}

/** Gets which end caps a cone has. */
export function Q3Cone_GetCaps(cone: TQ3GeometryObject, caps: Ref<TQ3EndCap>): TQ3Status {
  return statusCall(() => outputValue(caps, capsMask(checkHandle(cone, Cone).shape.caps)));
}

/** Sets which end caps a cone has. */
export function Q3Cone_SetCaps(cone: TQ3GeometryObject, caps: TQ3EndCap): TQ3Status {
  return statusCall(() => checkHandle(cone, Cone).set({ caps: parseCaps(caps) }));
}

/** Gets a new reference to the attribute set of a cone's lateral surface, or `null`. */
export function Q3Cone_GetFaceAttributeSet(cone: TQ3GeometryObject, faceAttributeSet: Ref<TQ3AttributeSet>): TQ3Status {
  return getField(Cone, cone, 'faceAttributes', faceAttributeSet);
}

/** Sets the attribute set of a cone's lateral surface. */
export function Q3Cone_SetFaceAttributeSet(cone: TQ3GeometryObject, faceAttributeSet: TQ3AttributeSet): TQ3Status {
  return setAttributeSetField(Cone, cone, 'faceAttributes', faceAttributeSet);
}

/** Gets a new reference to the attribute set of a cone's bottom cap, or `null`. */
export function Q3Cone_GetBottomAttributeSet(
  cone: TQ3GeometryObject,
  bottomAttributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return getField(Cone, cone, 'bottomAttributes', bottomAttributeSet);
}

/** Sets the attribute set of a cone's bottom cap. */
export function Q3Cone_SetBottomAttributeSet(cone: TQ3GeometryObject, bottomAttributeSet: TQ3AttributeSet): TQ3Status {
  return setAttributeSetField(Cone, cone, 'bottomAttributes', bottomAttributeSet);
}
