/** The calls for triangles. */
import { Triangle, type TriangleData } from '../../../scene/geometry/triangle.js';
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
  TQ3Status,
  TQ3TriangleData,
  TQ3ViewObject,
} from '../../types/index.js';

const ADAPTER: GeometryAdapter<Triangle, TriangleData, TQ3TriangleData> = {
  type: Triangle,
  parse: (data) => ({
    vertices: parseVertices(data.vertices, 3, 3),
    attributes: parseAttributeSet(data.triangleAttributeSet),
  }),
  toStruct: ({ shape, attributes }) => ({ vertices: vertexStructs(shape.vertices), triangleAttributeSet: attributes }),
};

/** Creates a triangle from a copy of its data. */
export function Q3Triangle_New(triangleData: TQ3TriangleData): Triangle | null {
  return newGeometry(ADAPTER, triangleData);
}

/** Submits a triangle in immediate mode. */
export function Q3Triangle_Submit(triangleData: TQ3TriangleData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, triangleData, view);
}

/** Replaces all the data of a triangle. */
export function Q3Triangle_SetData(triangle: TQ3GeometryObject, triangleData: TQ3TriangleData): TQ3Status {
  return setData(ADAPTER, triangle, triangleData);
}

/** Gets a copy of the data of a triangle, which `Q3Triangle_EmptyData` releases. */
export function Q3Triangle_GetData(triangle: TQ3GeometryObject, triangleData: Out<TQ3TriangleData>): TQ3Status {
  return getData(ADAPTER, triangle, triangleData);
}

/** Releases the data that `Q3Triangle_GetData` gave. */
export function Q3Triangle_EmptyData(triangleData: TQ3TriangleData): TQ3Status {
  return emptyData(triangleData, 'vertices');
}

/** Gets the position of one vertex. */
export function Q3Triangle_GetVertexPosition(
  triangle: TQ3GeometryObject,
  index: number,
  point: Out<TQ3Point3D>,
): TQ3Status {
  return statusCall(() => outputStruct(point, checkHandle(triangle, Triangle).getVertexPosition(index)));
}

/** Sets the position of one vertex. */
export function Q3Triangle_SetVertexPosition(triangle: TQ3GeometryObject, index: number, point: TQ3Point3D): TQ3Status {
  return statusCall(() =>
    checkHandle(triangle, Triangle).setVertexPosition(index, checkNotNull(point, 'the position')),
  );
}

/** Gets a new reference to the attribute set of one vertex, or `null`. */
export function Q3Triangle_GetVertexAttributeSet(
  triangle: TQ3GeometryObject,
  index: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() => outputHandle(attributeSet, checkHandle(triangle, Triangle).getVertexAttributes(index)));
}

/** Sets the attribute set of one vertex. */
export function Q3Triangle_SetVertexAttributeSet(
  triangle: TQ3GeometryObject,
  index: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() => checkHandle(triangle, Triangle).setVertexAttributes(index, parseAttributeSet(attributeSet)));
}
