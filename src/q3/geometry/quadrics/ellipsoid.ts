/** The calls for ellipsoids. */
import { Ellipsoid, type EllipsoidData } from '../../../scene/geometry/ellipsoid.js';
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
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import type {
  Out,
  TQ3EllipsoidData,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3Status,
  TQ3Vector3D,
  TQ3ViewObject,
} from '../../types/index.js';
import { parseSolid, solidStruct } from './shared-fields.js';

const ADAPTER: GeometryAdapter<Ellipsoid, EllipsoidData, TQ3EllipsoidData> = {
  type: Ellipsoid,
  parse: (data) => ({ ...parseSolid(data), attributes: parseAttributeSet(data.ellipsoidAttributeSet) }),
  toStruct: ({ shape, attributes }) => ({ ...solidStruct(shape), ellipsoidAttributeSet: attributes }),
};

/** Creates an ellipsoid from a copy of its data. */
export function Q3Ellipsoid_New(ellipsoidData: TQ3EllipsoidData): Ellipsoid | null {
  return newGeometry(ADAPTER, ellipsoidData);
}

/** Submits an ellipsoid in immediate mode. */
export function Q3Ellipsoid_Submit(ellipsoidData: TQ3EllipsoidData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, ellipsoidData, view);
}

/** Replaces all the data of an ellipsoid. */
export function Q3Ellipsoid_SetData(ellipsoid: TQ3GeometryObject, ellipsoidData: TQ3EllipsoidData): TQ3Status {
  return setData(ADAPTER, ellipsoid, ellipsoidData);
}

/** Gets a copy of the data of an ellipsoid, which `Q3Ellipsoid_EmptyData` releases. */
export function Q3Ellipsoid_GetData(ellipsoid: TQ3GeometryObject, ellipsoidData: Out<TQ3EllipsoidData>): TQ3Status {
  return getData(ADAPTER, ellipsoid, ellipsoidData);
}

/** Releases the data that `Q3Ellipsoid_GetData` gave. */
export function Q3Ellipsoid_EmptyData(ellipsoidData: TQ3EllipsoidData): TQ3Status {
  return emptyData(ellipsoidData);
}

/** Gets the centre of an ellipsoid. */
export function Q3Ellipsoid_GetOrigin(ellipsoid: TQ3GeometryObject, origin: Out<TQ3Point3D>): TQ3Status {
  return getField(Ellipsoid, ellipsoid, 'origin', origin);
}

/** Sets the centre of an ellipsoid. */
export function Q3Ellipsoid_SetOrigin(ellipsoid: TQ3GeometryObject, origin: TQ3Point3D): TQ3Status {
  return setField(Ellipsoid, ellipsoid, 'origin', origin);
}

/** Gets the vector from an ellipsoid's centre to a pole. */
export function Q3Ellipsoid_GetOrientation(ellipsoid: TQ3GeometryObject, orientation: Out<TQ3Vector3D>): TQ3Status {
  return getField(Ellipsoid, ellipsoid, 'orientation', orientation);
}

/** Sets the vector from an ellipsoid's centre to a pole. */
export function Q3Ellipsoid_SetOrientation(ellipsoid: TQ3GeometryObject, orientation: TQ3Vector3D): TQ3Status {
  return setField(Ellipsoid, ellipsoid, 'orientation', orientation);
}

/** Gets the radius of an ellipsoid's equator at u = 0. */
export function Q3Ellipsoid_GetMajorRadius(ellipsoid: TQ3GeometryObject, majorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Ellipsoid, ellipsoid, 'majorRadius', majorRadius);
}

/** Sets the radius of an ellipsoid's equator at u = 0. */
export function Q3Ellipsoid_SetMajorRadius(ellipsoid: TQ3GeometryObject, majorRadius: TQ3Vector3D): TQ3Status {
  return setField(Ellipsoid, ellipsoid, 'majorRadius', majorRadius);
}

/** Gets the radius of an ellipsoid's equator at u = ¼. */
export function Q3Ellipsoid_GetMinorRadius(ellipsoid: TQ3GeometryObject, minorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Ellipsoid, ellipsoid, 'minorRadius', minorRadius);
}

/** Sets the radius of an ellipsoid's equator at u = ¼. */
export function Q3Ellipsoid_SetMinorRadius(ellipsoid: TQ3GeometryObject, minorRadius: TQ3Vector3D): TQ3Status {
  return setField(Ellipsoid, ellipsoid, 'minorRadius', minorRadius);
}
