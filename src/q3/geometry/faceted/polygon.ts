/** Polygons with one outline. */
import { Polygon, type PolygonData } from '../../../scene/geometry/polygon.js';
import { fill, give, handle, need } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { status } from '../../runtime/calls/wrappers.js';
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
import { emptyData, getData, newGeometry, setData, submitForm, type Form } from '../adapter.js';
import { unpackVertices, vertexStructs } from '../shared-fields.js';

const FORM: Form<Polygon, PolygonData, TQ3PolygonData> = {
  type: Polygon,
  unpack: (data) => ({
    vertices: unpackVertices(data.vertices, data.numVertices, 3),
    attributes: attributesOf(data.polygonAttributeSet),
  }),
  pack: ({ shape, attributes }) => ({
    numVertices: shape.vertices.length,
    vertices: vertexStructs(shape.vertices),
    polygonAttributeSet: attributes,
  }),
};

/** Makes a polygon from a copy of its data. */
export function Q3Polygon_New(polygonData: TQ3PolygonData): Polygon | null {
  return newGeometry(FORM, polygonData);
}

/** Submits a polygon in immediate mode. */
export function Q3Polygon_Submit(polygonData: TQ3PolygonData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, polygonData, view);
}

/** Replaces all the data of a polygon. */
export function Q3Polygon_SetData(polygon: TQ3GeometryObject, polygonData: TQ3PolygonData): TQ3Status {
  return setData(FORM, polygon, polygonData);
}

/** Gives a copy of the data of a polygon, which `Q3Polygon_EmptyData` releases. */
export function Q3Polygon_GetData(polygon: TQ3GeometryObject, polygonData: Out<TQ3PolygonData>): TQ3Status {
  return getData(FORM, polygon, polygonData);
}

/** Releases the data that `Q3Polygon_GetData` gave. */
export function Q3Polygon_EmptyData(polygonData: TQ3PolygonData): TQ3Status {
  return emptyData(polygonData);
}

/** Gives the position of one vertex. */
export function Q3Polygon_GetVertexPosition(
  polygon: TQ3GeometryObject,
  index: number,
  point: Out<TQ3Point3D>,
): TQ3Status {
  return status(() => fill(point, handle(polygon, Polygon).getVertexPosition(index)));
}

/** Sets the position of one vertex. */
export function Q3Polygon_SetVertexPosition(polygon: TQ3GeometryObject, index: number, point: TQ3Point3D): TQ3Status {
  return status(() => handle(polygon, Polygon).setVertexPosition(index, need(point, 'the position')));
}

/** Gives a new reference to the attribute set of one vertex, or `null`. */
export function Q3Polygon_GetVertexAttributeSet(
  polygon: TQ3GeometryObject,
  index: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return status(() => give(attributeSet, handle(polygon, Polygon).getVertexAttributes(index)));
}

/** Sets the attribute set of one vertex. */
export function Q3Polygon_SetVertexAttributeSet(
  polygon: TQ3GeometryObject,
  index: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return status(() => handle(polygon, Polygon).setVertexAttributes(index, attributesOf(attributeSet)));
}
