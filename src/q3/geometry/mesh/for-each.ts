/**
 * The `Q3ForEach…` macros. Each returns an iterable for `for…of`, and also stores each part in `item` if that is given.
 * The `iterator` argument is optional too.
 */
import type { MeshComponent } from '../../../scene/geometry/mesh/component.js';
import type { MeshContour } from '../../../scene/geometry/mesh/contour.js';
import type { MeshEdge } from '../../../scene/geometry/mesh/edge.js';
import type { MeshFace } from '../../../scene/geometry/mesh/face.js';
import type { MeshVertex } from '../../../scene/geometry/mesh/vertex.js';
import { outputValue } from '../../runtime/arguments/outputs.js';
import { statusCall } from '../../runtime/calls/wrappers.js';
import type {
  Ref,
  TQ3GeometryObject,
  TQ3MeshComponent,
  TQ3MeshContour,
  TQ3MeshEdge,
  TQ3MeshFace,
  TQ3MeshIterator,
  TQ3MeshVertex,
} from '../../types/index.js';
import {
  Q3Mesh_FirstComponentEdge,
  Q3Mesh_FirstComponentVertex,
  Q3Mesh_FirstContourEdge,
  Q3Mesh_FirstContourFace,
  Q3Mesh_FirstContourVertex,
  Q3Mesh_FirstFaceContour,
  Q3Mesh_FirstFaceEdge,
  Q3Mesh_FirstFaceFace,
  Q3Mesh_FirstFaceVertex,
  Q3Mesh_FirstMeshComponent,
  Q3Mesh_FirstMeshEdge,
  Q3Mesh_FirstMeshFace,
  Q3Mesh_FirstMeshVertex,
  Q3Mesh_FirstVertexEdge,
  Q3Mesh_FirstVertexFace,
  Q3Mesh_FirstVertexVertex,
  Q3Mesh_NextComponentEdge,
  Q3Mesh_NextComponentVertex,
  Q3Mesh_NextContourEdge,
  Q3Mesh_NextContourFace,
  Q3Mesh_NextContourVertex,
  Q3Mesh_NextFaceContour,
  Q3Mesh_NextFaceEdge,
  Q3Mesh_NextFaceFace,
  Q3Mesh_NextFaceVertex,
  Q3Mesh_NextMeshComponent,
  Q3Mesh_NextMeshEdge,
  Q3Mesh_NextMeshFace,
  Q3Mesh_NextMeshVertex,
  Q3Mesh_NextVertexEdge,
  Q3Mesh_NextVertexFace,
  Q3Mesh_NextVertexVertex,
} from './iterators.js';

function* each<Owner, T extends object>(
  first: (owner: Owner, iterator: TQ3MeshIterator) => T | null,
  next: (iterator: TQ3MeshIterator) => T | null,
  owner: Owner,
  item: Ref<object | null> | null | undefined,
  given: TQ3MeshIterator | null | undefined,
): Iterable<T> {
  const iterator = given ?? {};
  for (let part = first(owner, iterator); ; part = next(iterator)) {
    if (item && !statusCall(() => outputValue(item, part))) return;
    if (!part) return;
    yield part;
  }
}

/** Iterates over the components of a mesh. */
export function Q3ForEachMeshComponent(
  mesh: TQ3GeometryObject,
  item?: Ref<TQ3MeshComponent> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshComponent> {
  return each(Q3Mesh_FirstMeshComponent, Q3Mesh_NextMeshComponent, mesh, item, iterator);
}

/** Iterates over the vertices of a mesh. */
export function Q3ForEachMeshVertex(
  mesh: TQ3GeometryObject,
  item?: Ref<TQ3MeshVertex> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshVertex> {
  return each(Q3Mesh_FirstMeshVertex, Q3Mesh_NextMeshVertex, mesh, item, iterator);
}

/** Iterates over the faces of a mesh. */
export function Q3ForEachMeshFace(
  mesh: TQ3GeometryObject,
  item?: Ref<TQ3MeshFace> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshFace> {
  return each(Q3Mesh_FirstMeshFace, Q3Mesh_NextMeshFace, mesh, item, iterator);
}

/** Iterates over the edges of a mesh. */
export function Q3ForEachMeshEdge(
  mesh: TQ3GeometryObject,
  item?: Ref<TQ3MeshEdge> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshEdge> {
  return each(Q3Mesh_FirstMeshEdge, Q3Mesh_NextMeshEdge, mesh, item, iterator);
}

/** Iterates over the vertices of a component. */
export function Q3ForEachComponentVertex(
  component: TQ3MeshComponent,
  item?: Ref<TQ3MeshVertex> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshVertex> {
  return each(Q3Mesh_FirstComponentVertex, Q3Mesh_NextComponentVertex, component, item, iterator);
}

/** Iterates over the edges of a component. */
export function Q3ForEachComponentEdge(
  component: TQ3MeshComponent,
  item?: Ref<TQ3MeshEdge> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshEdge> {
  return each(Q3Mesh_FirstComponentEdge, Q3Mesh_NextComponentEdge, component, item, iterator);
}

/** Iterates over the edges that meet at a vertex. */
export function Q3ForEachVertexEdge(
  vertex: TQ3MeshVertex,
  item?: Ref<TQ3MeshEdge> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshEdge> {
  return each(Q3Mesh_FirstVertexEdge, Q3Mesh_NextVertexEdge, vertex, item, iterator);
}

/** Iterates over the vertices that edges join to a vertex. */
export function Q3ForEachVertexVertex(
  vertex: TQ3MeshVertex,
  item?: Ref<TQ3MeshVertex> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshVertex> {
  return each(Q3Mesh_FirstVertexVertex, Q3Mesh_NextVertexVertex, vertex, item, iterator);
}

/** Iterates over the faces that meet at a vertex. */
export function Q3ForEachVertexFace(
  vertex: TQ3MeshVertex,
  item?: Ref<TQ3MeshFace> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshFace> {
  return each(Q3Mesh_FirstVertexFace, Q3Mesh_NextVertexFace, vertex, item, iterator);
}

/** Iterates over the edges of a face. */
export function Q3ForEachFaceEdge(
  face: TQ3MeshFace,
  item?: Ref<TQ3MeshEdge> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshEdge> {
  return each(Q3Mesh_FirstFaceEdge, Q3Mesh_NextFaceEdge, face, item, iterator);
}

/** Iterates over the vertices of a face. */
export function Q3ForEachFaceVertex(
  face: TQ3MeshFace,
  item?: Ref<TQ3MeshVertex> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshVertex> {
  return each(Q3Mesh_FirstFaceVertex, Q3Mesh_NextFaceVertex, face, item, iterator);
}

/** Iterates over the faces that share an edge with a face. */
export function Q3ForEachFaceFace(
  face: TQ3MeshFace,
  item?: Ref<TQ3MeshFace> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshFace> {
  return each(Q3Mesh_FirstFaceFace, Q3Mesh_NextFaceFace, face, item, iterator);
}

/** Iterates over the contours of a face. */
export function Q3ForEachFaceContour(
  face: TQ3MeshFace,
  item?: Ref<TQ3MeshContour> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshContour> {
  return each(Q3Mesh_FirstFaceContour, Q3Mesh_NextFaceContour, face, item, iterator);
}

/** Iterates over the edges of a contour. */
export function Q3ForEachContourEdge(
  contour: TQ3MeshContour,
  item?: Ref<TQ3MeshEdge> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshEdge> {
  return each(Q3Mesh_FirstContourEdge, Q3Mesh_NextContourEdge, contour, item, iterator);
}

/** Iterates over the vertices of a contour. */
export function Q3ForEachContourVertex(
  contour: TQ3MeshContour,
  item?: Ref<TQ3MeshVertex> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshVertex> {
  return each(Q3Mesh_FirstContourVertex, Q3Mesh_NextContourVertex, contour, item, iterator);
}

/** Iterates over the faces beyond the edges of a contour. */
export function Q3ForEachContourFace(
  contour: TQ3MeshContour,
  item?: Ref<TQ3MeshFace> | null,
  iterator?: TQ3MeshIterator | null,
): Iterable<MeshFace> {
  return each(Q3Mesh_FirstContourFace, Q3Mesh_NextContourFace, contour, item, iterator);
}
