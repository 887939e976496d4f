/** The calls that create and edit a mesh. */
import { MeshContour } from '../../../scene/geometry/mesh/contour.js';
import { MeshEdge } from '../../../scene/geometry/mesh/edge.js';
import { MeshFace } from '../../../scene/geometry/mesh/face.js';
import { Mesh } from '../../../scene/geometry/mesh/mesh.js';
import { MeshVertex } from '../../../scene/geometry/mesh/vertex.js';
import type { AttributeSet } from '../../../scene/shading/attributes.js';
import { parseVertices } from '../shared-fields.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import { checkNotNull, parseArray } from '../../runtime/arguments/inputs.js';
import { outputHandle, outputStruct } from '../../runtime/arguments/outputs.js';
import { createCall, statusCall, valueCall } from '../../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import { cacheOwner } from '../../runtime/objects/reference-counts.js';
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
import { checkPartOf } from './handles.js';

/**
 * Calls `edit` to store an attribute set in a mesh. Caching the owner saves a mark phase when the set is disposed of.
 */
function assignAttributeSet<T>(
  mesh: TQ3GeometryObject,
  value: TQ3AttributeSet,
  edit: (set: AttributeSet | null) => T,
): T {
  const set = parseAttributeSet(value);
  const result = edit(set);
  if (set) cacheOwner(set, mesh as object);
  return result;
}

/** Creates a mesh with nothing in it. */
export function Q3Mesh_New(): Mesh | null {
  return createCall(() => new Mesh());
}

/** Adds a vertex, and returns its handle. */
export function Q3Mesh_VertexNew(mesh: TQ3GeometryObject, vertex: TQ3Vertex3D): MeshVertex | null {
  return valueCall(null, () => {
    const [{ point, attributes }] = parseVertices([vertex], 1, 1);
    return assignAttributeSet(mesh, attributes, (set) => checkHandle(mesh, Mesh).addVertex(point, set));
  });
}

/** Adds a face that joins three or more vertices, counter-clockwise from the front. */
export function Q3Mesh_FaceNew(
  mesh: TQ3GeometryObject,
  numVertices: number,
  vertices: readonly TQ3MeshVertex[],
  attributeSet: TQ3AttributeSet,
): MeshFace | null {
  return valueCall(null, () => {
    const corners = parseArray(vertices, numVertices, 'vertices').map((vertex) =>
      checkPartOf(mesh, vertex, MeshVertex),
    );
    return assignAttributeSet(mesh, attributeSet, (set) => checkHandle(mesh, Mesh).addFace(corners, set));
  });
}

/** Deletes a vertex, and every face that uses it. */
export function Q3Mesh_VertexDelete(mesh: TQ3GeometryObject, vertex: TQ3MeshVertex): TQ3Status {
  return statusCall(() => checkHandle(mesh, Mesh).deleteVertex(checkPartOf(mesh, vertex, MeshVertex)));
}

/** Deletes a face. Its vertices stay. */
export function Q3Mesh_FaceDelete(mesh: TQ3GeometryObject, face: TQ3MeshFace): TQ3Status {
  return statusCall(() => checkHandle(mesh, Mesh).deleteFace(checkPartOf(mesh, face, MeshFace)));
}

/** Does nothing but check the mesh, which always defers its updates until they are needed. */
export function Q3Mesh_DelayUpdates(mesh: TQ3GeometryObject): TQ3Status {
  return statusCall(() => checkHandle(mesh, Mesh));
}

/** Does nothing but check the mesh, whose queries are always up to date. */
export function Q3Mesh_ResumeUpdates(mesh: TQ3GeometryObject): TQ3Status {
  return statusCall(() => checkHandle(mesh, Mesh));
}

/** Turns a face into a hole in another, and returns the hole. */
export function Q3Mesh_FaceToContour(
  mesh: TQ3GeometryObject,
  containerFace: TQ3MeshFace,
  face: TQ3MeshFace,
): MeshContour | null {
  return valueCall(null, () =>
    checkHandle(mesh, Mesh).faceToContour(
      checkPartOf(mesh, containerFace, MeshFace),
      checkPartOf(mesh, face, MeshFace),
    ),
  );
}

/** Takes a contour from its face, and returns it as a face of its own. */
export function Q3Mesh_ContourToFace(mesh: TQ3GeometryObject, contour: TQ3MeshContour): MeshFace | null {
  return valueCall(null, () => checkHandle(mesh, Mesh).contourToFace(checkPartOf(mesh, contour, MeshContour)));
}

/** Gets the position of a vertex. */
export function Q3Mesh_GetVertexCoordinates(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  coordinates: Out<TQ3Point3D>,
): TQ3Status {
  return statusCall(() => outputStruct(coordinates, checkPartOf(mesh, vertex, MeshVertex).point));
}

/** Sets the position of a vertex. */
export function Q3Mesh_SetVertexCoordinates(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  coordinates: TQ3Point3D,
): TQ3Status {
  return statusCall(() => (checkPartOf(mesh, vertex, MeshVertex).point = checkNotNull(coordinates, 'coordinates')));
}

/** Gets a new reference to the attribute set of a vertex, or `null`. */
export function Q3Mesh_GetVertexAttributeSet(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() => outputHandle(attributeSet, checkPartOf(mesh, vertex, MeshVertex).attributes));
}

/** Sets the attribute set of a vertex. */
export function Q3Mesh_SetVertexAttributeSet(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() =>
    assignAttributeSet(mesh, attributeSet, (set) => (checkPartOf(mesh, vertex, MeshVertex).attributes = set)),
  );
}

/** Gets a new reference to the attribute set of a face, or `null`. */
export function Q3Mesh_GetFaceAttributeSet(
  mesh: TQ3GeometryObject,
  face: TQ3MeshFace,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() => outputHandle(attributeSet, checkPartOf(mesh, face, MeshFace).attributes));
}

/** Sets the attribute set of a face. */
export function Q3Mesh_SetFaceAttributeSet(
  mesh: TQ3GeometryObject,
  face: TQ3MeshFace,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() =>
    assignAttributeSet(mesh, attributeSet, (set) => (checkPartOf(mesh, face, MeshFace).attributes = set)),
  );
}

/** Gets a new reference to the attribute set of an edge, or `null`. */
export function Q3Mesh_GetEdgeAttributeSet(
  mesh: TQ3GeometryObject,
  edge: TQ3MeshEdge,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() => outputHandle(attributeSet, checkPartOf(mesh, edge, MeshEdge).attributes));
}

/** Sets the attribute set of an edge. */
export function Q3Mesh_SetEdgeAttributeSet(
  mesh: TQ3GeometryObject,
  edge: TQ3MeshEdge,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() =>
    assignAttributeSet(mesh, attributeSet, (set) => (checkPartOf(mesh, edge, MeshEdge).attributes = set)),
  );
}

/** Gets a new reference to the attribute set that a vertex has on one face alone, or `null`. */
export function Q3Mesh_GetCornerAttributeSet(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  face: TQ3MeshFace,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() =>
    outputHandle(
      attributeSet,
      checkPartOf(mesh, face, MeshFace).getCornerAttributes(checkPartOf(mesh, vertex, MeshVertex)),
    ),
  );
}

/** Sets the attribute set that a vertex has on one face alone. */
export function Q3Mesh_SetCornerAttributeSet(
  mesh: TQ3GeometryObject,
  vertex: TQ3MeshVertex,
  face: TQ3MeshFace,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() =>
    assignAttributeSet(mesh, attributeSet, (set) =>
      checkPartOf(mesh, face, MeshFace).setCornerAttributes(checkPartOf(mesh, vertex, MeshVertex), set),
    ),
  );
}
