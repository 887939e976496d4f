/** The calls for polygons with one outline. */
import { Polygon, type PolygonData } from '../../../scene/geometry/polygon.js';
import { emptyData, getData, newGeometry, setData, submitGeometry, type GeometryAdapter } from '../adapter.js';
import { parseVertices, vertexStructs } from '../shared-fields.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import { checkNotNull } from '../../runtime/arguments/inputs.js';
import { outputHandle, outputStruct } from '../../runtime/arguments/outputs.js';
import { statusCall } from '../../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import type {
  Out,
  Ref,
  TQ3AttributeSet,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3PolygonData,
  TQ3Status,
  TQ3ViewObject,
} from '../../types/index.js';

const ADAPTER: GeometryAdapter<Polygon, PolygonData, TQ3PolygonData> = {
  type: Polygon,
  parse: (data) => ({
    vertices: parseVertices(data.vertices, data.numVertices, 3),
    attributes: parseAttributeSet(data.polygonAttributeSet),
  }),
  toStruct: ({ shape, attributes }) => ({
    numVertices: shape.vertices.length,
    vertices: vertexStructs(shape.vertices),
    polygonAttributeSet: attributes,
  }),
};

/** Creates a polygon from a copy of its data. */
export function Q3Polygon_New(polygonData: TQ3PolygonData): Polygon | null {
  return newGeometry(ADAPTER, polygonData);
}

/** Submits a polygon in immediate mode. */
export function Q3Polygon_Submit(polygonData: TQ3PolygonData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, polygonData, view);
}

/** Replaces all the data of a polygon. */
export function Q3Polygon_SetData(polygon: TQ3GeometryObject, polygonData: TQ3PolygonData): TQ3Status {
  return setData(ADAPTER, polygon, polygonData);
}

/** Gets a copy of the data of a polygon, which `Q3Polygon_EmptyData` releases. */
export function Q3Polygon_GetData(polygon: TQ3GeometryObject, polygonData: Out<TQ3PolygonData>): TQ3Status {
  return getData(ADAPTER, polygon, polygonData);
}

/** Releases the data that `Q3Polygon_GetData` gave. */
export function Q3Polygon_EmptyData(polygonData: TQ3PolygonData): TQ3Status {
  return emptyData(polygonData);
}

/** Gets the position of one vertex. */
export function Q3Polygon_GetVertexPosition(
  polygon: TQ3GeometryObject,
  index: number,
  point: Out<TQ3Point3D>,
): TQ3Status {
  return statusCall(() => outputStruct(point, checkHandle(polygon, Polygon).getVertexPosition(index)));
}

/** Sets the position of one vertex. */
export function Q3Polygon_SetVertexPosition(polygon: TQ3GeometryObject, index: number, point: TQ3Point3D): TQ3Status {
  return statusCall(() => checkHandle(polygon, Polygon).setVertexPosition(index, checkNotNull(point, 'the position')));
}

/** Gets a new reference to the attribute set of one vertex, or `null`. */
export function Q3Polygon_GetVertexAttributeSet(
  polygon: TQ3GeometryObject,
  index: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() => outputHandle(attributeSet, checkHandle(polygon, Polygon).getVertexAttributes(index)));
}

/** Sets the attribute set of one vertex. */
export function Q3Polygon_SetVertexAttributeSet(
  polygon: TQ3GeometryObject,
  index: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() => checkHandle(polygon, Polygon).setVertexAttributes(index, parseAttributeSet(attributeSet)));
}
