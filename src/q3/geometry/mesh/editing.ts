/** Making and editing meshes. */
import { AttributeSet } from '../../../scene/shading/attributes.js';
import { MeshContour } from '../../../scene/geometry/mesh/contour.js';
import { MeshEdge } from '../../../scene/geometry/mesh/edge.js';
import { MeshFace } from '../../../scene/geometry/mesh/face.js';
import { Mesh } from '../../../scene/geometry/mesh/mesh.js';
import { MeshVertex } from '../../../scene/geometry/mesh/vertex.js';
import { fill, firstItems, give, handle, need } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { create, query, status } from '../../runtime/calls/wrappers.js';
import { noteOwner } from '../../runtime/objects/reference-counts.js';
import type {
  Out,
  Ref,
  TQ3AttributeSet,
  TQ3GeometryObject,
  TQ3MeshContour,
  TQ3MeshEdge,
  TQ3MeshFace,
  TQ3MeshVertex,
  TQ3Point3D,
  TQ3Status,
  TQ3Vertex3D,
} from '../../types/index.js';
import { partOf } from './handles.js';
import { unpackVertices } from '../shared-fields.js';

/** Gives a mesh an attribute set by `edit`. Noting the owner spares a search when the program disposes of the set. */
function withSet<T>(mesh: TQ3GeometryObject, value: TQ3AttributeSet, edit: (set: AttributeSet | null) => T): T {
  const set = attributesOf(value);
  const result = edit(set);
  if (set) noteOwner(set, mesh as object);
  return result;
}

/** Makes a mesh with nothing in it. */
export function Q3Mesh_New(): Mesh | null {
  return create(() => new Mesh());
}

/** Adds a vertex, and gives its handle. */
export function Q3Mesh_VertexNew(mesh: TQ3GeometryObject, vertex: TQ3Vertex3D): MeshVertex | null {
  return query(null, () => {
    const [{ point, attributes }] = unpackVertices([vertex], 1, 1);
    return withSet(mesh, attributes, (set) => handle(mesh, Mesh).addVertex(point, set));
  });
}

/** Adds a face that joins three or more vertices, counter-clockwise from the front. */
export function Q3Mesh_FaceNew(
  mesh: TQ3GeometryObject,
  numVertices: number,
  vertices: readonly TQ3MeshVertex[],
  attributeSet: TQ3AttributeSet,
): MeshFace | null {
  return query(null, () => {
    const corners = firstItems(vertices, numVertices, 'vertices').map((vertex) => partOf(mesh, vertex, MeshVertex));
    return withSet(mesh, attributeSet, (set) => handle(mesh, Mesh).addFace(corners, set));
  });
}

/** Deletes a vertex, and every face that uses it. */
export function Q3Mesh_VertexDelete(mesh: TQ3GeometryObject, vertex: TQ3MeshVertex): TQ3Status {
  return status(() => handle(mesh, Mesh).deleteVertex(partOf(mesh, vertex, MeshVertex)));
}

/** Deletes a face. Its vertices stay. */
export function Q3Mesh_FaceDelete(mesh: TQ3GeometryObject, face: TQ3MeshFace): TQ3Status {
  return status(() => handle(mesh, Mesh).deleteFace(partOf(mesh, face, MeshFace)));
}

/** Succeeds for any mesh, since a mesh always puts off its updates until they are needed. */
export function Q3Mesh_DelayUpdates(mesh: TQ3GeometryObject): TQ3Status {
  return status(() => handle(mesh, Mesh));
}

/** Succeeds for any mesh, whose answers are up to date with or without this call. */
export function Q3Mesh_ResumeUpdates(mesh: TQ3GeometryObject): TQ3Status {
  return status(() => handle(mesh, Mesh));
}

/** Turns a face into a hole in another, and gives the hole. */
export function Q3Mesh_FaceToContour(
  mesh: TQ3GeometryObject,
  containerFace: TQ3MeshFace,
  face: TQ3MeshFace,
): MeshContour | null {
  return query(null, () =>
    handle(mesh, Mesh).faceToContour(partOf(mesh, containerFace, MeshFace), partOf(mesh, face, MeshFace)),
  );
}

/** Takes a contour from its face, and gives it as a face of its own. */
export function Q3Mesh_ContourToFace(mesh: TQ3GeometryObject, contour: TQ3MeshContour): MeshFace | null {
  return query(null, () => handle(mesh, Mesh).contourToFace(partOf(mesh, contour, MeshContour)));
}

/** Gives the position of a vertex. */
export function Q3Mesh_GetVertexCoordinates(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  coordinates: Out<TQ3Point3D>,
): TQ3Status {
  return status(() => fill(coordinates, partOf(mesh, vertex, MeshVertex).point));
}

/** Sets the position of a vertex. */
export function Q3Mesh_SetVertexCoordinates(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  coordinates: TQ3Point3D,
): TQ3Status {
  return status(() => (partOf(mesh, vertex, MeshVertex).point = need(coordinates, 'coordinates')));
}

/** Gives a new reference to the attribute set of a vertex, or `null`. */
export function Q3Mesh_GetVertexAttributeSet(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return status(() => give(attributeSet, partOf(mesh, vertex, MeshVertex).attributes));
}

/** Sets the attribute set of a vertex. */
export function Q3Mesh_SetVertexAttributeSet(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return status(() => withSet(mesh, attributeSet, (set) => (partOf(mesh, vertex, MeshVertex).attributes = set)));
}

/** Gives a new reference to the attribute set of a face, or `null`. */
export function Q3Mesh_GetFaceAttributeSet(
  mesh: TQ3GeometryObject,
  face: TQ3MeshFace,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return status(() => give(attributeSet, partOf(mesh, face, MeshFace).attributes));
}

/** Sets the attribute set of a face. */
export function Q3Mesh_SetFaceAttributeSet(
  mesh: TQ3GeometryObject,
  face: TQ3MeshFace,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return status(() => withSet(mesh, attributeSet, (set) => (partOf(mesh, face, MeshFace).attributes = set)));
}

/** Gives a new reference to the attribute set of an edge, or `null`. */
export function Q3Mesh_GetEdgeAttributeSet(
  mesh: TQ3GeometryObject,
  edge: TQ3MeshEdge,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return status(() => give(attributeSet, partOf(mesh, edge, MeshEdge).attributes));
}

/** Sets the attribute set of an edge. */
export function Q3Mesh_SetEdgeAttributeSet(
  mesh: TQ3GeometryObject,
  edge: TQ3MeshEdge,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return status(() => withSet(mesh, attributeSet, (set) => (partOf(mesh, edge, MeshEdge).attributes = set)));
}

/** Gives a new reference to the attribute set that a vertex has on one face alone, or `null`. */
export function Q3Mesh_GetCornerAttributeSet(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  face: TQ3MeshFace,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return status(() =>
    give(attributeSet, partOf(mesh, face, MeshFace).getCornerAttributes(partOf(mesh, vertex, MeshVertex))),
  );
}

/** Sets the attribute set that a vertex has on one face alone. */
export function Q3Mesh_SetCornerAttributeSet(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  face: TQ3MeshFace,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return status(() =>
    withSet(mesh, attributeSet, (set) =>
      partOf(mesh, face, MeshFace).setCornerAttributes(partOf(mesh, vertex, MeshVertex), set),
    ),
  );
}
