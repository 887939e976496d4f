/** Ellipses. */
import { Ellipse, type EllipseData } from '../../../scene/geometry/ellipse.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import type {
  Out,
  TQ3EllipseData,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3Status,
  TQ3Vector3D,
  TQ3ViewObject,
} from '../../types/index.js';
import { emptyData, getData, getField, newGeometry, setData, setField, submitForm, type Form } from '../adapter.js';
import { ellipseFields } from './shared-fields.js';

const FORM: Form<Ellipse, EllipseData, TQ3EllipseData> = {
  type: Ellipse,
  unpack: (data) => ({ ...ellipseFields(data), attributes: attributesOf(data.ellipseAttributeSet) }),
  pack: ({ shape, attributes }) => ({ ...ellipseFields(shape), ellipseAttributeSet: attributes }),
};

/** Makes an ellipse from a copy of its data. */
export function Q3Ellipse_New(ellipseData: TQ3EllipseData): Ellipse | null {
  return newGeometry(FORM, ellipseData);
}

/** Submits an ellipse in immediate mode. */
export function Q3Ellipse_Submit(ellipseData: TQ3EllipseData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, ellipseData, view);
}

/** Replaces all the data of an ellipse. */
export function Q3Ellipse_SetData(ellipse: TQ3GeometryObject, ellipseData: TQ3EllipseData): TQ3Status {
  return setData(FORM, ellipse, ellipseData);
}

/** Gives a copy of the data of an ellipse, which `Q3Ellipse_EmptyData` releases. */
export function Q3Ellipse_GetData(ellipse: TQ3GeometryObject, ellipseData: Out<TQ3EllipseData>): TQ3Status {
  return getData(FORM, ellipse, ellipseData);
}

/** Releases the data that `Q3Ellipse_GetData` gave. */
export function Q3Ellipse_EmptyData(ellipseData: TQ3EllipseData): TQ3Status {
  return emptyData(ellipseData);
}

/** Gives the centre of an ellipse. */
export function Q3Ellipse_GetOrigin(ellipse: TQ3GeometryObject, origin: Out<TQ3Point3D>): TQ3Status {
  return getField(Ellipse, ellipse, 'origin', origin);
}

/** Sets the centre of an ellipse. */
export function Q3Ellipse_SetOrigin(ellipse: TQ3GeometryObject, origin: TQ3Point3D): TQ3Status {
  return setField(Ellipse, ellipse, 'origin', origin);
}

/** Gives the radius of an ellipse at u = 0. */
export function Q3Ellipse_GetMajorRadius(ellipse: TQ3GeometryObject, majorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Ellipse, ellipse, 'majorRadius', majorRadius);
}

/** Sets the radius of an ellipse at u = 0. */
export function Q3Ellipse_SetMajorRadius(ellipse: TQ3GeometryObject, majorRadius: TQ3Vector3D): TQ3Status {
  return setField(Ellipse, ellipse, 'majorRadius', majorRadius);
}

/** Gives the radius of an ellipse at u = ¼. */
export function Q3Ellipse_GetMinorRadius(ellipse: TQ3GeometryObject, minorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Ellipse, ellipse, 'minorRadius', minorRadius);
}

/** Sets the radius of an ellipse at u = ¼. */
export function Q3Ellipse_SetMinorRadius(ellipse: TQ3GeometryObject, minorRadius: TQ3Vector3D): TQ3Status {
  return setField(Ellipse, ellipse, 'minorRadius', minorRadius);
}
