/** The parts of meshes that picks find under a pick parts style. */
import {
  kQ3MeshPartTypeMeshEdgePart,
  kQ3MeshPartTypeMeshFacePart,
  kQ3MeshPartTypeMeshVertexPart,
  kQ3ShapePartTypeMeshPart,
  kQ3SharedTypeShapePart,
} from '../constants/index.js';
import { outputHandle, outputValue } from '../runtime/arguments/outputs.js';
import { statusCall } from '../runtime/calls/wrappers.js';
import { checkHandleOfType, subtypeCall } from '../runtime/classes/hierarchy.js';
import type {
  Ref,
  TQ3MeshComponent,
  TQ3MeshEdge,
  TQ3MeshEdgePartObject,
  TQ3MeshFace,
  TQ3MeshFacePartObject,
  TQ3MeshPartObject,
  TQ3MeshVertex,
  TQ3MeshVertexPartObject,
  TQ3ObjectType,
  TQ3ShapeObject,
  TQ3ShapePartObject,
  TQ3Status,
} from '../types/index.js';
import type { MeshPartOfHit, ShapePart } from './shape-part.js';

const partIn = (value: TQ3ShapePartObject, type: number): MeshPartOfHit =>
  checkHandleOfType<ShapePart>(value, type).part;

/** Returns the type of a shape part, which is always a mesh part. */
export function Q3ShapePart_GetType(shapePartObject: TQ3ShapePartObject): TQ3ObjectType {
  return subtypeCall(shapePartObject, kQ3SharedTypeShapePart);
}

/** Returns the type of a mesh part: face, edge or vertex. */
export function Q3MeshPart_GetType(meshPartObject: TQ3MeshPartObject): TQ3ObjectType {
  return subtypeCall(meshPartObject, kQ3ShapePartTypeMeshPart);
}

/** Gets a new reference to the mesh that a part is of. */
export function Q3ShapePart_GetShape(shapePartObject: TQ3ShapePartObject, shapeObject: Ref<TQ3ShapeObject>): TQ3Status {
  return statusCall(() => outputHandle(shapeObject, partIn(shapePartObject, kQ3SharedTypeShapePart).mesh));
}

/** Gets the component that a part is in. */
export function Q3MeshPart_GetComponent(
  meshPartObject: TQ3MeshPartObject,
  component: Ref<TQ3MeshComponent>,
): TQ3Status {
  return statusCall(() => outputValue(component, partIn(meshPartObject, kQ3ShapePartTypeMeshPart).component));
}

/** Gets the face that was hit. */
export function Q3MeshFacePart_GetFace(meshFacePartObject: TQ3MeshFacePartObject, face: Ref<TQ3MeshFace>): TQ3Status {
  return statusCall(() => outputValue(face, partIn(meshFacePartObject, kQ3MeshPartTypeMeshFacePart)));
}

/** Gets the edge that was hit. */
export function Q3MeshEdgePart_GetEdge(meshEdgePartObject: TQ3MeshEdgePartObject, edge: Ref<TQ3MeshEdge>): TQ3Status {
  return statusCall(() => outputValue(edge, partIn(meshEdgePartObject, kQ3MeshPartTypeMeshEdgePart)));
}

/** Gets the vertex that was hit. */
export function Q3MeshVertexPart_GetVertex(
  meshVertexPartObject: TQ3MeshVertexPartObject,
  vertex: Ref<TQ3MeshVertex>,
): TQ3Status {
  return statusCall(() => outputValue(vertex, partIn(meshVertexPartObject, kQ3MeshPartTypeMeshVertexPart)));
}
