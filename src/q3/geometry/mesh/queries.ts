/** Queries on a mesh and its parts. */
import { MeshComponent } from '../../../scene/geometry/mesh/component.js';
import { MeshContour } from '../../../scene/geometry/mesh/contour.js';
import { MeshEdge } from '../../../scene/geometry/mesh/edge.js';
import { MeshFace } from '../../../scene/geometry/mesh/face.js';
import { Mesh } from '../../../scene/geometry/mesh/mesh.js';
import { MeshVertex } from '../../../scene/geometry/mesh/vertex.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import { outputStruct, outputValue } from '../../runtime/arguments/outputs.js';
import { statusCall } from '../../runtime/calls/wrappers.js';
import { boxStruct } from '../../runtime/structs/math.js';
import type {
  Out,
  Ref,
  TQ3Boolean,
  TQ3BoundingBox,
  TQ3GeometryObject,
  TQ3MeshComponent,
  TQ3MeshContour,
  TQ3MeshEdge,
  TQ3MeshFace,
  TQ3MeshVertex,
  TQ3PlaneEquation,
  TQ3Status,
} from '../../types/index.js';
import { checkPartOf } from './handles.js';

function outputPair(first: Ref<object | null>, second: Ref<object | null>, parts: readonly object[]): void {
  outputValue(first, parts[0]);
  outputValue(second, parts[1] ?? null);
}

/** Counts the connected components of a mesh. */
export function Q3Mesh_GetNumComponents(mesh: TQ3GeometryObject, numComponents: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(numComponents, checkHandle(mesh, Mesh).components.length));
}

/** Counts the edges of a mesh. */
export function Q3Mesh_GetNumEdges(mesh: TQ3GeometryObject, numEdges: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(numEdges, checkHandle(mesh, Mesh).numEdges));
}

/** Counts the vertices of a mesh. */
export function Q3Mesh_GetNumVertices(mesh: TQ3GeometryObject, numVertices: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(numVertices, checkHandle(mesh, Mesh).numVertices));
}

/** Counts the faces of a mesh. */
export function Q3Mesh_GetNumFaces(mesh: TQ3GeometryObject, numFaces: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(numFaces, checkHandle(mesh, Mesh).numFaces));
}

/** Counts the corners that have attribute sets. */
export function Q3Mesh_GetNumCorners(mesh: TQ3GeometryObject, numCorners: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(numCorners, checkHandle(mesh, Mesh).numCorners));
}

/** Gets whether a mesh is orientable: whether all its faces could be given a consistent winding. */
export function Q3Mesh_GetOrientable(mesh: TQ3GeometryObject, orientable: Ref<TQ3Boolean>): TQ3Status {
  return statusCall(() => outputValue(orientable, checkHandle(mesh, Mesh).isOrientable));
}

/** Counts the vertices of a component. */
export function Q3Mesh_GetComponentNumVertices(
  mesh: TQ3GeometryObject,
  component: TQ3MeshComponent,
  numVertices: Ref<number>,
): TQ3Status {
  return statusCall(() => outputValue(numVertices, checkPartOf(mesh, component, MeshComponent).vertices.length));
}

/** Counts the edges of a component. */
export function Q3Mesh_GetComponentNumEdges(
  mesh: TQ3GeometryObject,
  component: TQ3MeshComponent,
  numEdges: Ref<number>,
): TQ3Status {
  return statusCall(() => outputValue(numEdges, checkPartOf(mesh, component, MeshComponent).edges.length));
}

/** Gets whether a component is orientable: whether all its faces could be given a consistent winding. */
export function Q3Mesh_GetComponentOrientable(
  mesh: TQ3GeometryObject,
  component: TQ3MeshComponent,
  orientable: Ref<TQ3Boolean>,
): TQ3Status {
  return statusCall(() => outputValue(orientable, checkPartOf(mesh, component, MeshComponent).isOrientable));
}

/** Gets the index of a vertex in its mesh, from 0. */
export function Q3Mesh_GetVertexIndex(mesh: TQ3GeometryObject, vertex: TQ3MeshVertex, index: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(index, checkPartOf(mesh, vertex, MeshVertex).index));
}

/** Gets whether a vertex is on the boundary, so that faces do not surround it. */
export function Q3Mesh_GetVertexOnBoundary(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  onBoundary: Ref<TQ3Boolean>,
): TQ3Status {
  return statusCall(() => outputValue(onBoundary, checkPartOf(mesh, vertex, MeshVertex).isOnBoundary));
}

/** Gets the component that a vertex is in. */
export function Q3Mesh_GetVertexComponent(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  component: Ref<TQ3MeshComponent>,
): TQ3Status {
  return statusCall(() => outputValue(component, checkPartOf(mesh, vertex, MeshVertex).component));
}

/** Counts the vertices of a face, with those of its holes. */
export function Q3Mesh_GetFaceNumVertices(
  mesh: TQ3GeometryObject,
  face: TQ3MeshFace,
  numVertices: Ref<number>,
): TQ3Status {
  return statusCall(() => outputValue(numVertices, checkPartOf(mesh, face, MeshFace).vertices.length));
}

/** Counts the outline and the holes of a face. */
export function Q3Mesh_GetFaceNumContours(
  mesh: TQ3GeometryObject,
  face: TQ3MeshFace,
  numContours: Ref<number>,
): TQ3Status {
  return statusCall(() => outputValue(numContours, checkPartOf(mesh, face, MeshFace).contours.length));
}

/** Gets the index of a face in its mesh, from 0. */
export function Q3Mesh_GetFaceIndex(mesh: TQ3GeometryObject, face: TQ3MeshFace, index: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(index, checkPartOf(mesh, face, MeshFace).index));
}

/** Gets the component that a face is in. */
export function Q3Mesh_GetFaceComponent(
  mesh: TQ3GeometryObject,
  face: TQ3MeshFace,
  component: Ref<TQ3MeshComponent>,
): TQ3Status {
  return statusCall(() => outputValue(component, checkPartOf(mesh, face, MeshFace).component));
}

/** Gets whether an edge has a face on one side only. */
export function Q3Mesh_GetEdgeOnBoundary(
  mesh: TQ3GeometryObject,
  edge: TQ3MeshEdge,
  onBoundary: Ref<TQ3Boolean>,
): TQ3Status {
  return statusCall(() => outputValue(onBoundary, checkPartOf(mesh, edge, MeshEdge).isOnBoundary));
}

/** Gets the component that an edge is in. */
export function Q3Mesh_GetEdgeComponent(
  mesh: TQ3GeometryObject,
  edge: TQ3MeshEdge,
  component: Ref<TQ3MeshComponent>,
): TQ3Status {
  return statusCall(() => outputValue(component, checkPartOf(mesh, edge, MeshEdge).component));
}

/** Gets the face that a contour bounds. */
export function Q3Mesh_GetContourFace(
  mesh: TQ3GeometryObject,
  contour: TQ3MeshContour,
  face: Ref<TQ3MeshFace>,
): TQ3Status {
  return statusCall(() => outputValue(face, checkPartOf(mesh, contour, MeshContour).face));
}

/** Counts the vertices of a contour. */
export function Q3Mesh_GetContourNumVertices(
  mesh: TQ3GeometryObject,
  contour: TQ3MeshContour,
  numVertices: Ref<number>,
): TQ3Status {
  return statusCall(() => outputValue(numVertices, checkPartOf(mesh, contour, MeshContour).vertices.length));
}

/** Gets the bounding box of a component. */
export function Q3Mesh_GetComponentBoundingBox(
  mesh: TQ3GeometryObject,
  component: TQ3MeshComponent,
  boundingBox: Out<TQ3BoundingBox>,
): TQ3Status {
  return statusCall(() => outputStruct(boundingBox, boxStruct(checkPartOf(mesh, component, MeshComponent).bounds)));
}

/** Gets the plane that fits a face, with a unit normal. */
export function Q3Mesh_GetFacePlaneEquation(
  mesh: TQ3GeometryObject,
  face: TQ3MeshFace,
  planeEquation: Out<TQ3PlaneEquation>,
): TQ3Status {
  return statusCall(() => outputStruct(planeEquation, checkPartOf(mesh, face, MeshFace).plane));
}

/** Gets the two ends of an edge. */
export function Q3Mesh_GetEdgeVertices(
  mesh: TQ3GeometryObject,
  edge: TQ3MeshEdge,
  vertex1: Ref<TQ3MeshVertex>,
  vertex2: Ref<TQ3MeshVertex>,
): TQ3Status {
  return statusCall(() => outputPair(vertex1, vertex2, checkPartOf(mesh, edge, MeshEdge).vertices));
}

/** Gets the faces on the two sides of an edge. On the boundary the second is `null`. */
export function Q3Mesh_GetEdgeFaces(
  mesh: TQ3GeometryObject,
  edge: TQ3MeshEdge,
  face1: Ref<TQ3MeshFace>,
  face2: Ref<TQ3MeshFace>,
): TQ3Status {
  return statusCall(() => outputPair(face1, face2, checkPartOf(mesh, edge, MeshEdge).faces));
}
