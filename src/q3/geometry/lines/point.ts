/** The calls for points. */
import { Point, type PointData } from '../../../scene/geometry/point.js';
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
import { checkNotNull } from '../../runtime/arguments/inputs.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import type { Out, TQ3GeometryObject, TQ3Point3D, TQ3PointData, TQ3Status, TQ3ViewObject } from '../../types/index.js';

const ADAPTER: GeometryAdapter<Point, PointData, TQ3PointData> = {
  type: Point,
  parse: (data) => ({
    point: checkNotNull(data.point, 'point'),
    attributes: parseAttributeSet(data.pointAttributeSet),
  }),
  toStruct: ({ shape, attributes }) => ({ point: { ...shape.point }, pointAttributeSet: attributes }),
};

/** Creates a point from a copy of its data. */
export function Q3Point_New(pointData: TQ3PointData): Point | null {
  return newGeometry(ADAPTER, pointData);
}

/** Submits a point in immediate mode. */
export function Q3Point_Submit(pointData: TQ3PointData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, pointData, view);
}

/** Replaces all the data of a point. */
export function Q3Point_SetData(point: TQ3GeometryObject, pointData: TQ3PointData): TQ3Status {
  return setData(ADAPTER, point, pointData);
}

/** Gets a copy of the data of a point, which `Q3Point_EmptyData` releases. */
export function Q3Point_GetData(point: TQ3GeometryObject, pointData: Out<TQ3PointData>): TQ3Status {
  return getData(ADAPTER, point, pointData);
}

/** Releases the data that `Q3Point_GetData` gave. */
export function Q3Point_EmptyData(pointData: TQ3PointData): TQ3Status {
  return emptyData(pointData);
}

/** Gets the position of a point. */
export function Q3Point_GetPosition(point: TQ3GeometryObject, position: Out<TQ3Point3D>): TQ3Status {
  return getField(Point, point, 'point', position);
}

/** Sets the position of a point. */
export function Q3Point_SetPosition(point: TQ3GeometryObject, position: TQ3Point3D): TQ3Status {
  return setField(Point, point, 'point', position);
}
