/** The calls for ellipses. */
import { Ellipse, type EllipseData } from '../../../scene/geometry/ellipse.js';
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
  TQ3EllipseData,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3Status,
  TQ3Vector3D,
  TQ3ViewObject,
} from '../../types/index.js';
import { ellipseFields } from './shared-fields.js';

const ADAPTER: GeometryAdapter<Ellipse, EllipseData, TQ3EllipseData> = {
  type: Ellipse,
  parse: (data) => ({ ...ellipseFields(data), attributes: parseAttributeSet(data.ellipseAttributeSet) }),
  toStruct: ({ shape, attributes }) => ({ ...ellipseFields(shape), ellipseAttributeSet: attributes }),
};

/** Creates an ellipse from a copy of its data. */
export function Q3Ellipse_New(ellipseData: TQ3EllipseData): Ellipse | null {
  return newGeometry(ADAPTER, ellipseData);
}

/** Submits an ellipse in immediate mode. */
export function Q3Ellipse_Submit(ellipseData: TQ3EllipseData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, ellipseData, view);
}

/** Replaces all the data of an ellipse. */
export function Q3Ellipse_SetData(ellipse: TQ3GeometryObject, ellipseData: TQ3EllipseData): TQ3Status {
  return setData(ADAPTER, ellipse, ellipseData);
}

/** Gets a copy of the data of an ellipse, which `Q3Ellipse_EmptyData` releases. */
export function Q3Ellipse_GetData(ellipse: TQ3GeometryObject, ellipseData: Out<TQ3EllipseData>): TQ3Status {
  return getData(ADAPTER, ellipse, ellipseData);
}

/** Releases the data that `Q3Ellipse_GetData` gave. */
export function Q3Ellipse_EmptyData(ellipseData: TQ3EllipseData): TQ3Status {
  return emptyData(ellipseData);
}

/** Gets the centre of an ellipse. */
export function Q3Ellipse_GetOrigin(ellipse: TQ3GeometryObject, origin: Out<TQ3Point3D>): TQ3Status {
  return getField(Ellipse, ellipse, 'origin', origin);
}

/** Sets the centre of an ellipse. */
export function Q3Ellipse_SetOrigin(ellipse: TQ3GeometryObject, origin: TQ3Point3D): TQ3Status {
  return setField(Ellipse, ellipse, 'origin', origin);
}

/** Gets the radius of an ellipse at u = 0. */
export function Q3Ellipse_GetMajorRadius(ellipse: TQ3GeometryObject, majorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Ellipse, ellipse, 'majorRadius', majorRadius);
}

/** Sets the radius of an ellipse at u = 0. */
export function Q3Ellipse_SetMajorRadius(ellipse: TQ3GeometryObject, majorRadius: TQ3Vector3D): TQ3Status {
  return setField(Ellipse, ellipse, 'majorRadius', majorRadius);
}

/** Gets the radius of an ellipse at u = ¼. */
export function Q3Ellipse_GetMinorRadius(ellipse: TQ3GeometryObject, minorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Ellipse, ellipse, 'minorRadius', minorRadius);
}

/** Sets the radius of an ellipse at u = ¼. */
export function Q3Ellipse_SetMinorRadius(ellipse: TQ3GeometryObject, minorRadius: TQ3Vector3D): TQ3Status {
  return setField(Ellipse, ellipse, 'minorRadius', minorRadius);
}
