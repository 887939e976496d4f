/** Triangles. */
import { Triangle, type TriangleData } from '../../../scene/geometry/triangle.js';
import { fill, give, handle, need } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { status } from '../../runtime/calls/wrappers.js';
import type {
  Out,
  Ref,
  TQ3AttributeSet,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3Status,
  TQ3TriangleData,
  TQ3ViewObject,
} from '../../types/index.js';
import { emptyData, getData, newGeometry, setData, submitForm, type Form } from '../adapter.js';
import { unpackVertices, vertexStructs } from '../shared-fields.js';

const FORM: Form<Triangle, TriangleData, TQ3TriangleData> = {
  type: Triangle,
  unpack: (data) => ({
    vertices: unpackVertices(data.vertices, 3, 3),
    attributes: attributesOf(data.triangleAttributeSet),
  }),
  pack: ({ shape, attributes }) => ({ vertices: vertexStructs(shape.vertices), triangleAttributeSet: attributes }),
};

/** Makes a triangle from a copy of its data. */
export function Q3Triangle_New(triangleData: TQ3TriangleData): Triangle | null {
  return newGeometry(FORM, triangleData);
}

/** Submits a triangle in immediate mode. */
export function Q3Triangle_Submit(triangleData: TQ3TriangleData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, triangleData, view);
}

/** Replaces all the data of a triangle. */
export function Q3Triangle_SetData(triangle: TQ3GeometryObject, triangleData: TQ3TriangleData): TQ3Status {
  return setData(FORM, triangle, triangleData);
}

/** Gives a copy of the data of a triangle, which `Q3Triangle_EmptyData` releases. */
export function Q3Triangle_GetData(triangle: TQ3GeometryObject, triangleData: Out<TQ3TriangleData>): TQ3Status {
  return getData(FORM, triangle, triangleData);
}

/** Releases the data that `Q3Triangle_GetData` gave. */
export function Q3Triangle_EmptyData(triangleData: TQ3TriangleData): TQ3Status {
  return emptyData(triangleData, 'vertices');
}

/** Gives the position of one vertex. */
export function Q3Triangle_GetVertexPosition(
  triangle: TQ3GeometryObject,
  index: number,
  point: Out<TQ3Point3D>,
): TQ3Status {
  return status(() => fill(point, handle(triangle, Triangle).getVertexPosition(index)));
}

/** Sets the position of one vertex. */
export function Q3Triangle_SetVertexPosition(triangle: TQ3GeometryObject, index: number, point: TQ3Point3D): TQ3Status {
  return status(() => handle(triangle, Triangle).setVertexPosition(index, need(point, 'the position')));
}

/** Gives a new reference to the attribute set of one vertex, or `null`. */
export function Q3Triangle_GetVertexAttributeSet(
  triangle: TQ3GeometryObject,
  index: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return status(() => give(attributeSet, handle(triangle, Triangle).getVertexAttributes(index)));
}

/** Sets the attribute set of one vertex. */
export function Q3Triangle_SetVertexAttributeSet(
  triangle: TQ3GeometryObject,
  index: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return status(() => handle(triangle, Triangle).setVertexAttributes(index, attributesOf(attributeSet)));
}
