/** Questions about a mesh and its parts. */
import { MeshComponent } from '../../../scene/geometry/mesh/component.js';
import { MeshContour } from '../../../scene/geometry/mesh/contour.js';
import { MeshEdge } from '../../../scene/geometry/mesh/edge.js';
import { MeshFace } from '../../../scene/geometry/mesh/face.js';
import { Mesh } from '../../../scene/geometry/mesh/mesh.js';
import { MeshVertex } from '../../../scene/geometry/mesh/vertex.js';
import { boxStruct, fill, handle, put } from '../../runtime/arguments/inputs.js';
import { status } from '../../runtime/calls/wrappers.js';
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
import { partOf } from './handles.js';

function putBoth(first: Ref<object | null>, second: Ref<object | null>, parts: readonly object[]): void {
  put(first, parts[0]);
  put(second, parts[1] ?? null);
}

/** Counts the connected pieces of a mesh. */
export function Q3Mesh_GetNumComponents(mesh: TQ3GeometryObject, numComponents: Ref<number>): TQ3Status {
  return status(() => put(numComponents, handle(mesh, Mesh).components.length));
}

/** Counts the edges of a mesh. */
export function Q3Mesh_GetNumEdges(mesh: TQ3GeometryObject, numEdges: Ref<number>): TQ3Status {
  return status(() => put(numEdges, handle(mesh, Mesh).numEdges));
}

/** Counts the vertices of a mesh. */
export function Q3Mesh_GetNumVertices(mesh: TQ3GeometryObject, numVertices: Ref<number>): TQ3Status {
  return status(() => put(numVertices, handle(mesh, Mesh).numVertices));
}

/** Counts the faces of a mesh. */
export function Q3Mesh_GetNumFaces(mesh: TQ3GeometryObject, numFaces: Ref<number>): TQ3Status {
  return status(() => put(numFaces, handle(mesh, Mesh).numFaces));
}

/** Counts the corners that have attribute sets. */
export function Q3Mesh_GetNumCorners(mesh: TQ3GeometryObject, numCorners: Ref<number>): TQ3Status {
  return status(() => put(numCorners, handle(mesh, Mesh).numCorners));
}

/** Gives whether all the faces of a mesh could agree on which side is the front. */
export function Q3Mesh_GetOrientable(mesh: TQ3GeometryObject, orientable: Ref<TQ3Boolean>): TQ3Status {
  return status(() => put(orientable, handle(mesh, Mesh).isOrientable));
}

/** Counts the vertices of a component. */
export function Q3Mesh_GetComponentNumVertices(
  mesh: TQ3GeometryObject,
  component: TQ3MeshComponent,
  numVertices: Ref<number>,
): TQ3Status {
  return status(() => put(numVertices, partOf(mesh, component, MeshComponent).vertices.length));
}

/** Counts the edges of a component. */
export function Q3Mesh_GetComponentNumEdges(
  mesh: TQ3GeometryObject,
  component: TQ3MeshComponent,
  numEdges: Ref<number>,
): TQ3Status {
  return status(() => put(numEdges, partOf(mesh, component, MeshComponent).edges.length));
}

/** Gives whether the faces of a component could agree on which side is the front. */
export function Q3Mesh_GetComponentOrientable(
  mesh: TQ3GeometryObject,
  component: TQ3MeshComponent,
  orientable: Ref<TQ3Boolean>,
): TQ3Status {
  return status(() => put(orientable, partOf(mesh, component, MeshComponent).isOrientable));
}

/** Gives the place of a vertex among those of its mesh, from 0. */
export function Q3Mesh_GetVertexIndex(mesh: TQ3GeometryObject, vertex: TQ3MeshVertex, index: Ref<number>): TQ3Status {
  return status(() => put(index, partOf(mesh, vertex, MeshVertex).index));
}

/** Gives whether a vertex is not surrounded by faces. */
export function Q3Mesh_GetVertexOnBoundary(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  onBoundary: Ref<TQ3Boolean>,
): TQ3Status {
  return status(() => put(onBoundary, partOf(mesh, vertex, MeshVertex).isOnBoundary));
}

/** Gives the component that a vertex is in. */
export function Q3Mesh_GetVertexComponent(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  component: Ref<TQ3MeshComponent>,
): TQ3Status {
  return status(() => put(component, partOf(mesh, vertex, MeshVertex).component));
}

/** Counts the vertices of a face, with those of its holes. */
export function Q3Mesh_GetFaceNumVertices(
  mesh: TQ3GeometryObject,
  face: TQ3MeshFace,
  numVertices: Ref<number>,
): TQ3Status {
  return status(() => put(numVertices, partOf(mesh, face, MeshFace).vertices.length));
}

/** Counts the outline and the holes of a face. */
export function Q3Mesh_GetFaceNumContours(
  mesh: TQ3GeometryObject,
  face: TQ3MeshFace,
  numContours: Ref<number>,
): TQ3Status {
  return status(() => put(numContours, partOf(mesh, face, MeshFace).contours.length));
}

/** Gives the place of a face among those of its mesh, from 0. */
export function Q3Mesh_GetFaceIndex(mesh: TQ3GeometryObject, face: TQ3MeshFace, index: Ref<number>): TQ3Status {
  return status(() => put(index, partOf(mesh, face, MeshFace).index));
}

/** Gives the component that a face is in. */
export function Q3Mesh_GetFaceComponent(
  mesh: TQ3GeometryObject,
  face: TQ3MeshFace,
  component: Ref<TQ3MeshComponent>,
): TQ3Status {
  return status(() => put(component, partOf(mesh, face, MeshFace).component));
}

/** Gives whether an edge has a face on one side only. */
export function Q3Mesh_GetEdgeOnBoundary(
  mesh: TQ3GeometryObject,
  edge: TQ3MeshEdge,
  onBoundary: Ref<TQ3Boolean>,
): TQ3Status {
  return status(() => put(onBoundary, partOf(mesh, edge, MeshEdge).isOnBoundary));
}

/** Gives the component that an edge is in. */
export function Q3Mesh_GetEdgeComponent(
  mesh: TQ3GeometryObject,
  edge: TQ3MeshEdge,
  component: Ref<TQ3MeshComponent>,
): TQ3Status {
  return status(() => put(component, partOf(mesh, edge, MeshEdge).component));
}

/** Gives the face that a contour bounds. */
export function Q3Mesh_GetContourFace(
  mesh: TQ3GeometryObject,
  contour: TQ3MeshContour,
  face: Ref<TQ3MeshFace>,
): TQ3Status {
  return status(() => put(face, partOf(mesh, contour, MeshContour).face));
}

/** Counts the vertices of a contour. */
export function Q3Mesh_GetContourNumVertices(
  mesh: TQ3GeometryObject,
  contour: TQ3MeshContour,
  numVertices: Ref<number>,
): TQ3Status {
  return status(() => put(numVertices, partOf(mesh, contour, MeshContour).vertices.length));
}

/** Gives the box round a component. */
export function Q3Mesh_GetComponentBoundingBox(
  mesh: TQ3GeometryObject,
  component: TQ3MeshComponent,
  boundingBox: Out<TQ3BoundingBox>,
): TQ3Status {
  return status(() => fill(boundingBox, boxStruct(partOf(mesh, component, MeshComponent).bounds)));
}

/** Gives the plane that fits a face, with a unit normal. */
export function Q3Mesh_GetFacePlaneEquation(
  mesh: TQ3GeometryObject,
  face: TQ3MeshFace,
  planeEquation: Out<TQ3PlaneEquation>,
): TQ3Status {
  return status(() => fill(planeEquation, partOf(mesh, face, MeshFace).plane));
}

/** Gives the two ends of an edge. */
export function Q3Mesh_GetEdgeVertices(
  mesh: TQ3GeometryObject,
  edge: TQ3MeshEdge,
  vertex1: Ref<TQ3MeshVertex>,
  vertex2: Ref<TQ3MeshVertex>,
): TQ3Status {
  return status(() => putBoth(vertex1, vertex2, partOf(mesh, edge, MeshEdge).vertices));
}

/** Gives the faces on the two sides of an edge. On the boundary the second is `null`. */
export function Q3Mesh_GetEdgeFaces(
  mesh: TQ3GeometryObject,
  edge: TQ3MeshEdge,
  face1: Ref<TQ3MeshFace>,
  face2: Ref<TQ3MeshFace>,
): TQ3Status {
  return status(() => putBoth(face1, face2, partOf(mesh, edge, MeshEdge).faces));
}
