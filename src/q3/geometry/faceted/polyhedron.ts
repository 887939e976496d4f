/** Polyhedra. */
import {
  Polyhedron,
  type PolyhedronData,
  type PolyhedronEdge,
  type PolyhedronEdgeInput,
  type PolyhedronTriangle,
  type PolyhedronTriangleInput,
} from '../../../scene/geometry/polyhedron.js';
import { kQ3ArrayIndexNULL, kQ3PolyhedronEdgeAll } from '../../constants/index.js';
import { fill, firstItems, give, handle, need, struct, whole } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { status } from '../../runtime/calls/wrappers.js';
import type {
  Out,
  Ref,
  TQ3AttributeSet,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3PolyhedronData,
  TQ3PolyhedronEdgeData,
  TQ3PolyhedronTriangleData,
  TQ3Status,
  TQ3ViewObject,
} from '../../types/index.js';
import { emptyData, getData, giveStruct, newGeometry, setData, submitForm, type Form } from '../adapter.js';
import { unpackNeighbor, unpackVertices, vertexStructs } from '../shared-fields.js';

function unpackTriangle(data: TQ3PolyhedronTriangleData): PolyhedronTriangleInput {
  const flags = whole(struct(data, 'a triangle').edgeFlag ?? kQ3PolyhedronEdgeAll, 'edgeFlag', 0, kQ3PolyhedronEdgeAll);
  return {
    vertexIndices: firstItems(data.vertexIndices, 3, 'vertexIndices'),
    edgeFlags: [0, 1, 2].map((side) => Boolean(flags & (1 << side))),
    attributes: attributesOf(data.triangleAttributeSet),
  };
}

function triangleStruct({ vertexIndices, edgeFlags, attributes }: PolyhedronTriangle): TQ3PolyhedronTriangleData {
  const edgeFlag = edgeFlags.reduce((mask, isShown, side) => mask | (Number(isShown) << side), 0);
  return { vertexIndices: [...vertexIndices], edgeFlag, triangleAttributeSet: attributes };
}

function unpackEdge(data: TQ3PolyhedronEdgeData): PolyhedronEdgeInput {
  return {
    vertexIndices: firstItems(struct(data, 'an edge').vertexIndices, 2, 'vertexIndices'),
    triangleIndices: firstItems(data.triangleIndices, 2, 'triangleIndices').map(unpackNeighbor),
    attributes: attributesOf(data.edgeAttributeSet),
  };
}

function edgeStruct({ vertexIndices, triangleIndices, attributes }: PolyhedronEdge): TQ3PolyhedronEdgeData {
  return {
    vertexIndices: [...vertexIndices],
    triangleIndices: triangleIndices.map((index) => index ?? kQ3ArrayIndexNULL),
    edgeAttributeSet: attributes,
  };
}

const FORM: Form<Polyhedron, PolyhedronData, TQ3PolyhedronData> = {
  type: Polyhedron,
  unpack: (data) => ({
    vertices: unpackVertices(data.vertices, data.numVertices, 0),
    triangles: firstItems(data.triangles, data.numTriangles, 'triangles').map(unpackTriangle),
    edges: firstItems(data.edges, data.numEdges ?? 0, 'edges').map(unpackEdge),
    attributes: attributesOf(data.polyhedronAttributeSet),
  }),
  pack: ({ shape, attributes }) => ({
    numVertices: shape.vertices.length,
    vertices: vertexStructs(shape.vertices),
    numEdges: shape.edges.length,
    edges: shape.edges.length > 0 ? shape.edges.map(edgeStruct) : null,
    numTriangles: shape.triangles.length,
    triangles: shape.triangles.map(triangleStruct),
    polyhedronAttributeSet: attributes,
  }),
};

/** Makes a polyhedron from a copy of its data. */
export function Q3Polyhedron_New(polyhedronData: TQ3PolyhedronData): Polyhedron | null {
  return newGeometry(FORM, polyhedronData);
}

/** Submits a polyhedron in immediate mode. */
export function Q3Polyhedron_Submit(polyhedronData: TQ3PolyhedronData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, polyhedronData, view);
}

/** Replaces all the data of a polyhedron. */
export function Q3Polyhedron_SetData(polyhedron: TQ3GeometryObject, polyhedronData: TQ3PolyhedronData): TQ3Status {
  return setData(FORM, polyhedron, polyhedronData);
}

/** Gives a copy of the data of a polyhedron, which `Q3Polyhedron_EmptyData` releases. */
export function Q3Polyhedron_GetData(polyhedron: TQ3GeometryObject, polyhedronData: Out<TQ3PolyhedronData>): TQ3Status {
  return getData(FORM, polyhedron, polyhedronData);
}

/** Releases the data that `Q3Polyhedron_GetData` gave. */
export function Q3Polyhedron_EmptyData(polyhedronData: TQ3PolyhedronData): TQ3Status {
  return emptyData(polyhedronData);
}

/** Gives the position of one vertex. */
export function Q3Polyhedron_GetVertexPosition(
  polyhedron: TQ3GeometryObject,
  index: number,
  point: Out<TQ3Point3D>,
): TQ3Status {
  return status(() => fill(point, handle(polyhedron, Polyhedron).getVertexPosition(index)));
}

/** Sets the position of one vertex. */
export function Q3Polyhedron_SetVertexPosition(
  polyhedron: TQ3GeometryObject,
  index: number,
  point: TQ3Point3D,
): TQ3Status {
  return status(() => handle(polyhedron, Polyhedron).setVertexPosition(index, need(point, 'the position')));
}

/** Gives a new reference to the attribute set of one vertex, or `null`. */
export function Q3Polyhedron_GetVertexAttributeSet(
  polyhedron: TQ3GeometryObject,
  index: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return status(() => give(attributeSet, handle(polyhedron, Polyhedron).getVertexAttributes(index)));
}

/** Sets the attribute set of one vertex. */
export function Q3Polyhedron_SetVertexAttributeSet(
  polyhedron: TQ3GeometryObject,
  index: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return status(() => handle(polyhedron, Polyhedron).setVertexAttributes(index, attributesOf(attributeSet)));
}

/** Gives one triangle, with a new reference to its attribute set. */
export function Q3Polyhedron_GetTriangleData(
  polyhedron: TQ3GeometryObject,
  triangleIndex: number,
  triangleData: Out<TQ3PolyhedronTriangleData>,
): TQ3Status {
  return status(() =>
    giveStruct(triangleData, triangleStruct(handle(polyhedron, Polyhedron).getTriangle(triangleIndex))),
  );
}

/** Replaces one triangle. */
export function Q3Polyhedron_SetTriangleData(
  polyhedron: TQ3GeometryObject,
  triangleIndex: number,
  triangleData: TQ3PolyhedronTriangleData,
): TQ3Status {
  return status(() => handle(polyhedron, Polyhedron).setTriangle(triangleIndex, unpackTriangle(triangleData)));
}

/** Gives one edge, with a new reference to its attribute set. */
export function Q3Polyhedron_GetEdgeData(
  polyhedron: TQ3GeometryObject,
  edgeIndex: number,
  edgeData: Out<TQ3PolyhedronEdgeData>,
): TQ3Status {
  return status(() => giveStruct(edgeData, edgeStruct(handle(polyhedron, Polyhedron).getEdge(edgeIndex))));
}

/** Replaces one edge. */
export function Q3Polyhedron_SetEdgeData(
  polyhedron: TQ3GeometryObject,
  edgeIndex: number,
  edgeData: TQ3PolyhedronEdgeData,
): TQ3Status {
  return status(() => handle(polyhedron, Polyhedron).setEdge(edgeIndex, unpackEdge(edgeData)));
}
