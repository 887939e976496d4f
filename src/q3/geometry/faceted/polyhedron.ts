/** The calls for polyhedra. */
import {
  Polyhedron,
  type PolyhedronData,
  type PolyhedronEdge,
  type PolyhedronEdgeInput,
  type PolyhedronTriangle,
  type PolyhedronTriangleInput,
} from '../../../scene/geometry/polyhedron.js';
import { kQ3ArrayIndexNULL, kQ3PolyhedronEdgeAll } from '../../constants/index.js';
import {
  emptyData,
  getData,
  newGeometry,
  outputRetainedStruct,
  setData,
  submitGeometry,
  type GeometryAdapter,
} from '../adapter.js';
import { parseNeighbor, parseVertices, vertexStructs } from '../shared-fields.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import {
  checkNotNull,
  checkStruct,
  parseArray,
  parseInteger,
  parseStructArray,
} from '../../runtime/arguments/inputs.js';
import { outputHandle, outputStruct } from '../../runtime/arguments/outputs.js';
import { statusCall } from '../../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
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

function parseTriangle(data: TQ3PolyhedronTriangleData): PolyhedronTriangleInput {
  const flags = parseInteger(
    checkStruct(data, 'a triangle').edgeFlag ?? kQ3PolyhedronEdgeAll,
    'edgeFlag',
    0,
    kQ3PolyhedronEdgeAll,
  );
  return {
    vertexIndices: parseArray(data.vertexIndices, 3, 'vertexIndices'),
    edgeFlags: [0, 1, 2].map((side) => Boolean(flags & (1 << side))),
    attributes: parseAttributeSet(data.triangleAttributeSet),
  };
}

function triangleStruct({ vertexIndices, edgeFlags, attributes }: PolyhedronTriangle): TQ3PolyhedronTriangleData {
  const edgeFlag = edgeFlags.reduce((mask, isShown, side) => mask | (Number(isShown) << side), 0);
  return { vertexIndices: [...vertexIndices], edgeFlag, triangleAttributeSet: attributes };
}

function parseEdge(data: TQ3PolyhedronEdgeData): PolyhedronEdgeInput {
  return {
    vertexIndices: parseArray(checkStruct(data, 'an edge').vertexIndices, 2, 'vertexIndices'),
    triangleIndices: parseArray(data.triangleIndices, 2, 'triangleIndices').map(parseNeighbor),
    attributes: parseAttributeSet(data.edgeAttributeSet),
  };
}

function edgeStruct({ vertexIndices, triangleIndices, attributes }: PolyhedronEdge): TQ3PolyhedronEdgeData {
  return {
    vertexIndices: [...vertexIndices],
    triangleIndices: triangleIndices.map((index) => index ?? kQ3ArrayIndexNULL),
    edgeAttributeSet: attributes,
  };
}

const ADAPTER: GeometryAdapter<Polyhedron, PolyhedronData, TQ3PolyhedronData> = {
  type: Polyhedron,
  parse: (data) => ({
    vertices: parseVertices(data.vertices, data.numVertices, 0),
    triangles: parseStructArray(data.triangles, data.numTriangles, 'triangles', parseTriangle),
    edges: parseStructArray(data.edges, data.numEdges ?? 0, 'edges', parseEdge),
    attributes: parseAttributeSet(data.polyhedronAttributeSet),
  }),
  toStruct: ({ shape, attributes }) => ({
    numVertices: shape.vertices.length,
    vertices: vertexStructs(shape.vertices),
    numEdges: shape.edges.length,
    edges: shape.edges.length > 0 ? shape.edges.map(edgeStruct) : null,
    numTriangles: shape.triangles.length,
    triangles: shape.triangles.map(triangleStruct),
    polyhedronAttributeSet: attributes,
  }),
};

/** Creates a polyhedron from a copy of its data. */
export function Q3Polyhedron_New(polyhedronData: TQ3PolyhedronData): Polyhedron | null {
  return newGeometry(ADAPTER, polyhedronData);
}

/** Submits a polyhedron in immediate mode. */
export function Q3Polyhedron_Submit(polyhedronData: TQ3PolyhedronData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, polyhedronData, view);
}

/** Replaces all the data of a polyhedron. */
export function Q3Polyhedron_SetData(polyhedron: TQ3GeometryObject, polyhedronData: TQ3PolyhedronData): TQ3Status {
  return setData(ADAPTER, polyhedron, polyhedronData);
}

/** Gets a copy of the data of a polyhedron, which `Q3Polyhedron_EmptyData` releases. */
export function Q3Polyhedron_GetData(polyhedron: TQ3GeometryObject, polyhedronData: Out<TQ3PolyhedronData>): TQ3Status {
  return getData(ADAPTER, polyhedron, polyhedronData);
}

/** Releases the data that `Q3Polyhedron_GetData` gave. */
export function Q3Polyhedron_EmptyData(polyhedronData: TQ3PolyhedronData): TQ3Status {
  return emptyData(polyhedronData);
}

/** Gets the position of one vertex. */
export function Q3Polyhedron_GetVertexPosition(
  polyhedron: TQ3GeometryObject,
  index: number,
  point: Out<TQ3Point3D>,
): TQ3Status {
  return statusCall(() => outputStruct(point, checkHandle(polyhedron, Polyhedron).getVertexPosition(index)));
}

/** Sets the position of one vertex. */
export function Q3Polyhedron_SetVertexPosition(
  polyhedron: TQ3GeometryObject,
  index: number,
  point: TQ3Point3D,
): TQ3Status {
  return statusCall(() =>
    checkHandle(polyhedron, Polyhedron).setVertexPosition(index, checkNotNull(point, 'the position')),
  );
}

/** Gets a new reference to the attribute set of one vertex, or `null`. */
export function Q3Polyhedron_GetVertexAttributeSet(
  polyhedron: TQ3GeometryObject,
  index: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() => outputHandle(attributeSet, checkHandle(polyhedron, Polyhedron).getVertexAttributes(index)));
}

/** Sets the attribute set of one vertex. */
export function Q3Polyhedron_SetVertexAttributeSet(
  polyhedron: TQ3GeometryObject,
  index: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() =>
    checkHandle(polyhedron, Polyhedron).setVertexAttributes(index, parseAttributeSet(attributeSet)),
  );
}

/** Gets one triangle, with a new reference to its attribute set. */
export function Q3Polyhedron_GetTriangleData(
  polyhedron: TQ3GeometryObject,
  triangleIndex: number,
  triangleData: Out<TQ3PolyhedronTriangleData>,
): TQ3Status {
  return statusCall(() =>
    outputRetainedStruct(triangleData, triangleStruct(checkHandle(polyhedron, Polyhedron).getTriangle(triangleIndex))),
  );
}

/** Replaces one triangle. */
export function Q3Polyhedron_SetTriangleData(
  polyhedron: TQ3GeometryObject,
  triangleIndex: number,
  triangleData: TQ3PolyhedronTriangleData,
): TQ3Status {
  return statusCall(() => checkHandle(polyhedron, Polyhedron).setTriangle(triangleIndex, parseTriangle(triangleData)));
}

/** Gets one edge, with a new reference to its attribute set. */
export function Q3Polyhedron_GetEdgeData(
  polyhedron: TQ3GeometryObject,
  edgeIndex: number,
  edgeData: Out<TQ3PolyhedronEdgeData>,
): TQ3Status {
  return statusCall(() =>
    outputRetainedStruct(edgeData, edgeStruct(checkHandle(polyhedron, Polyhedron).getEdge(edgeIndex))),
  );
}

/** Replaces one edge. */
export function Q3Polyhedron_SetEdgeData(
  polyhedron: TQ3GeometryObject,
  edgeIndex: number,
  edgeData: TQ3PolyhedronEdgeData,
): TQ3Status {
  return statusCall(() => checkHandle(polyhedron, Polyhedron).setEdge(edgeIndex, parseEdge(edgeData)));
}
