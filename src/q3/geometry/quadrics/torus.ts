/** The calls for tori. */
import { Torus, type TorusData } from '../../../scene/geometry/torus.js';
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
  Ref,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3Status,
  TQ3TorusData,
  TQ3Vector3D,
  TQ3ViewObject,
} from '../../types/index.js';
import { parseSolid, solidStruct } from './shared-fields.js';

const ADAPTER: GeometryAdapter<Torus, TorusData, TQ3TorusData> = {
  type: Torus,
  parse: (data) => ({ ...parseSolid(data), ratio: data.ratio, attributes: parseAttributeSet(data.torusAttributeSet) }),
  toStruct: ({ shape, attributes }) => ({ ...solidStruct(shape), ratio: shape.ratio, torusAttributeSet: attributes }),
};

/** Creates a torus from a copy of its data. */
export function Q3Torus_New(torusData: TQ3TorusData): Torus | null {
  return newGeometry(ADAPTER, torusData);
}

/** Submits a torus in immediate mode. */
export function Q3Torus_Submit(torusData: TQ3TorusData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, torusData, view);
}

/** Replaces all the data of a torus. */
export function Q3Torus_SetData(torus: TQ3GeometryObject, torusData: TQ3TorusData): TQ3Status {
  return setData(ADAPTER, torus, torusData);
}

/** Gets a copy of the data of a torus, which `Q3Torus_EmptyData` releases. */
export function Q3Torus_GetData(torus: TQ3GeometryObject, torusData: Out<TQ3TorusData>): TQ3Status {
  return getData(ADAPTER, torus, torusData);
}

/** Releases the data that `Q3Torus_GetData` gave. */
export function Q3Torus_EmptyData(torusData: TQ3TorusData): TQ3Status {
  return emptyData(torusData);
}

/** Gets the centre of a torus. */
export function Q3Torus_GetOrigin(torus: TQ3GeometryObject, origin: Out<TQ3Point3D>): TQ3Status {
  return getField(Torus, torus, 'origin', origin);
}

/** Sets the centre of a torus. */
export function Q3Torus_SetOrigin(torus: TQ3GeometryObject, origin: TQ3Point3D): TQ3Status {
  return setField(Torus, torus, 'origin', origin);
}

/** Gets the vector from the middle of a torus's tube to its top. */
export function Q3Torus_GetOrientation(torus: TQ3GeometryObject, orientation: Out<TQ3Vector3D>): TQ3Status {
  return getField(Torus, torus, 'orientation', orientation);
}

/** Sets the vector from the middle of a torus's tube to its top. */
export function Q3Torus_SetOrientation(torus: TQ3GeometryObject, orientation: TQ3Vector3D): TQ3Status {
  return setField(Torus, torus, 'orientation', orientation);
}

/** Gets the radius of a torus's ring at u = 0. */
export function Q3Torus_GetMajorRadius(torus: TQ3GeometryObject, majorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Torus, torus, 'majorRadius', majorRadius);
}

/** Sets the radius of a torus's ring at u = 0. */
export function Q3Torus_SetMajorRadius(torus: TQ3GeometryObject, majorRadius: TQ3Vector3D): TQ3Status {
  return setField(Torus, torus, 'majorRadius', majorRadius);
}

/** Gets the radius of a torus's ring at u = ¼. */
export function Q3Torus_GetMinorRadius(torus: TQ3GeometryObject, minorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Torus, torus, 'minorRadius', minorRadius);
}

/** Sets the radius of a torus's ring at u = ¼. */
export function Q3Torus_SetMinorRadius(torus: TQ3GeometryObject, minorRadius: TQ3Vector3D): TQ3Status {
  return setField(Torus, torus, 'minorRadius', minorRadius);
}

/** Gets the width of a torus's tube over its height. */
export function Q3Torus_GetRatio(torus: TQ3GeometryObject, ratio: Ref<number>): TQ3Status {
  return getField(Torus, torus, 'ratio', ratio);
}

/** Sets the width of a torus's tube over its height. */
export function Q3Torus_SetRatio(torus: TQ3GeometryObject, ratio: number): TQ3Status {
  return setField(Torus, torus, 'ratio', ratio);
}
