/**
 * The iterators over the parts of a mesh. An iteration visits the parts that existed when it started, except those that
 * have been deleted since.
 */
import { MeshComponent } from '../../../scene/geometry/mesh/component.js';
import { MeshContour } from '../../../scene/geometry/mesh/contour.js';
import type { MeshEdge } from '../../../scene/geometry/mesh/edge.js';
import { MeshFace } from '../../../scene/geometry/mesh/face.js';
import { Mesh } from '../../../scene/geometry/mesh/mesh.js';
import type { MeshPart } from '../../../scene/geometry/mesh/part.js';
import { MeshVertex } from '../../../scene/geometry/mesh/vertex.js';
import { kQ3ErrorInvalidParameter } from '../../constants/index.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import { checkStruct } from '../../runtime/arguments/inputs.js';
import { outputStruct } from '../../runtime/arguments/outputs.js';
import { valueCall } from '../../runtime/calls/wrappers.js';
import { failCall } from '../../runtime/errors/failure.js';
import { checkAlive } from '../../runtime/objects/reference-counts.js';
import type {
  TQ3GeometryObject,
  TQ3MeshComponent,
  TQ3MeshContour,
  TQ3MeshFace,
  TQ3MeshIterator,
  TQ3MeshVertex,
} from '../../types/index.js';
import { checkPart, Iteration } from './handles.js';

/** Stores in `var2` the index of the first part from `start` on that still exists, and returns that part. */
function advance(iterator: TQ3MeshIterator, { parts }: Iteration, start: number): MeshPart | null {
  let index = start;
  if (index < parts.length) checkAlive(parts[index].mesh);
  while (parts[index]?.isDeleted) index++;
  iterator.var2 = index;
  return parts[index] ?? null;
}

function first<T extends MeshPart>(iterator: TQ3MeshIterator, name: string, parts: () => readonly T[]): T | null {
  return valueCall(null, () => {
    // The iterator is reset first, so that it does not continue an earlier iteration if this call fails.
    outputStruct<Pick<TQ3MeshIterator, 'var1'>>(checkStruct(iterator, 'iterator'), { var1: null });
    const iteration = new Iteration(name, parts());
    iterator.var1 = iteration;
    return advance(iterator, iteration, 0) as T | null;
  });
}

function next<T extends MeshPart>(iterator: TQ3MeshIterator, name: string): T | null {
  return valueCall(null, () => {
    const { var1: iteration, var2: index } = checkStruct(iterator, 'iterator');
    if (iteration instanceof Iteration && iteration.name === name)
      return advance(iterator, iteration, Number(index) + 1) as T | null;
    failCall(kQ3ErrorInvalidParameter, `the iterator has not been started by Q3Mesh_First${name}`);
  });
}

/** Starts iterating over the components of a mesh, and returns the first or `null`. */
export function Q3Mesh_FirstMeshComponent(mesh: TQ3GeometryObject, iterator: TQ3MeshIterator): MeshComponent | null {
  return first(iterator, 'MeshComponent', () => checkHandle(mesh, Mesh).components);
}

/** Returns the next of the components of a mesh, or `null`. */
export function Q3Mesh_NextMeshComponent(iterator: TQ3MeshIterator): MeshComponent | null {
  return next(iterator, 'MeshComponent');
}

/** Starts iterating over the vertices of a mesh, and returns the first or `null`. */
export function Q3Mesh_FirstMeshVertex(mesh: TQ3GeometryObject, iterator: TQ3MeshIterator): MeshVertex | null {
  return first(iterator, 'MeshVertex', () => checkHandle(mesh, Mesh).vertices);
}

/** Returns the next of the vertices of a mesh, or `null`. */
export function Q3Mesh_NextMeshVertex(iterator: TQ3MeshIterator): MeshVertex | null {
  return next(iterator, 'MeshVertex');
}

/** Starts iterating over the faces of a mesh, and returns the first or `null`. */
export function Q3Mesh_FirstMeshFace(mesh: TQ3GeometryObject, iterator: TQ3MeshIterator): MeshFace | null {
  return first(iterator, 'MeshFace', () => checkHandle(mesh, Mesh).faces);
}

/** Returns the next of the faces of a mesh, or `null`. */
export function Q3Mesh_NextMeshFace(iterator: TQ3MeshIterator): MeshFace | null {
  return next(iterator, 'MeshFace');
}

/** Starts iterating over the edges of a mesh, and returns the first or `null`. */
export function Q3Mesh_FirstMeshEdge(mesh: TQ3GeometryObject, iterator: TQ3MeshIterator): MeshEdge | null {
  return first(iterator, 'MeshEdge', () => checkHandle(mesh, Mesh).edges);
}

/** Returns the next of the edges of a mesh, or `null`. */
export function Q3Mesh_NextMeshEdge(iterator: TQ3MeshIterator): MeshEdge | null {
  return next(iterator, 'MeshEdge');
}

/** Starts iterating over the vertices of a component, and returns the first or `null`. */
export function Q3Mesh_FirstComponentVertex(component: TQ3MeshComponent, iterator: TQ3MeshIterator): MeshVertex | null {
  return first(iterator, 'ComponentVertex', () => checkPart(component, MeshComponent).vertices);
}

/** Returns the next of the vertices of a component, or `null`. */
export function Q3Mesh_NextComponentVertex(iterator: TQ3MeshIterator): MeshVertex | null {
  return next(iterator, 'ComponentVertex');
}

/** Starts iterating over the edges of a component, and returns the first or `null`. */
export function Q3Mesh_FirstComponentEdge(component: TQ3MeshComponent, iterator: TQ3MeshIterator): MeshEdge | null {
  return first(iterator, 'ComponentEdge', () => checkPart(component, MeshComponent).edges);
}

/** Returns the next of the edges of a component, or `null`. */
export function Q3Mesh_NextComponentEdge(iterator: TQ3MeshIterator): MeshEdge | null {
  return next(iterator, 'ComponentEdge');
}

/** Starts iterating over the edges that meet at a vertex, and returns the first or `null`. */
export function Q3Mesh_FirstVertexEdge(vertex: TQ3MeshVertex, iterator: TQ3MeshIterator): MeshEdge | null {
  return first(iterator, 'VertexEdge', () => checkPart(vertex, MeshVertex).edges);
}

/** Returns the next of the edges that meet at a vertex, or `null`. */
export function Q3Mesh_NextVertexEdge(iterator: TQ3MeshIterator): MeshEdge | null {
  return next(iterator, 'VertexEdge');
}

/** Starts iterating over the vertices that edges join to a vertex, and returns the first or `null`. */
export function Q3Mesh_FirstVertexVertex(vertex: TQ3MeshVertex, iterator: TQ3MeshIterator): MeshVertex | null {
  return first(iterator, 'VertexVertex', () => checkPart(vertex, MeshVertex).neighbors);
}

/** Returns the next of the vertices that edges join to a vertex, or `null`. */
export function Q3Mesh_NextVertexVertex(iterator: TQ3MeshIterator): MeshVertex | null {
  return next(iterator, 'VertexVertex');
}

/** Starts iterating over the faces that meet at a vertex, and returns the first or `null`. */
export function Q3Mesh_FirstVertexFace(vertex: TQ3MeshVertex, iterator: TQ3MeshIterator): MeshFace | null {
  return first(iterator, 'VertexFace', () => checkPart(vertex, MeshVertex).faces);
}

/** Returns the next of the faces that meet at a vertex, or `null`. */
export function Q3Mesh_NextVertexFace(iterator: TQ3MeshIterator): MeshFace | null {
  return next(iterator, 'VertexFace');
}

/** Starts iterating over the edges of a face, and returns the first or `null`. */
export function Q3Mesh_FirstFaceEdge(face: TQ3MeshFace, iterator: TQ3MeshIterator): MeshEdge | null {
  return first(iterator, 'FaceEdge', () => checkPart(face, MeshFace).edges);
}

/** Returns the next of the edges of a face, or `null`. */
export function Q3Mesh_NextFaceEdge(iterator: TQ3MeshIterator): MeshEdge | null {
  return next(iterator, 'FaceEdge');
}

/** Starts iterating over the vertices of a face, and returns the first or `null`. */
export function Q3Mesh_FirstFaceVertex(face: TQ3MeshFace, iterator: TQ3MeshIterator): MeshVertex | null {
  return first(iterator, 'FaceVertex', () => checkPart(face, MeshFace).vertices);
}

/** Returns the next of the vertices of a face, or `null`. */
export function Q3Mesh_NextFaceVertex(iterator: TQ3MeshIterator): MeshVertex | null {
  return next(iterator, 'FaceVertex');
}

/** Starts iterating over the faces that share an edge with a face, and returns the first or `null`. */
export function Q3Mesh_FirstFaceFace(face: TQ3MeshFace, iterator: TQ3MeshIterator): MeshFace | null {
  return first(iterator, 'FaceFace', () => checkPart(face, MeshFace).neighbors);
}

/** Returns the next of the faces that share an edge with a face, or `null`. */
export function Q3Mesh_NextFaceFace(iterator: TQ3MeshIterator): MeshFace | null {
  return next(iterator, 'FaceFace');
}

/** Starts iterating over the contours of a face, and returns the first or `null`. */
export function Q3Mesh_FirstFaceContour(face: TQ3MeshFace, iterator: TQ3MeshIterator): MeshContour | null {
  return first(iterator, 'FaceContour', () => checkPart(face, MeshFace).contours);
}

/** Returns the next of the contours of a face, or `null`. */
export function Q3Mesh_NextFaceContour(iterator: TQ3MeshIterator): MeshContour | null {
  return next(iterator, 'FaceContour');
}

/** Starts iterating over the edges of a contour, and returns the first or `null`. */
export function Q3Mesh_FirstContourEdge(contour: TQ3MeshContour, iterator: TQ3MeshIterator): MeshEdge | null {
  return first(iterator, 'ContourEdge', () => checkPart(contour, MeshContour).edges);
}

/** Returns the next of the edges of a contour, or `null`. */
export function Q3Mesh_NextContourEdge(iterator: TQ3MeshIterator): MeshEdge | null {
  return next(iterator, 'ContourEdge');
}

/** Starts iterating over the vertices of a contour, and returns the first or `null`. */
export function Q3Mesh_FirstContourVertex(contour: TQ3MeshContour, iterator: TQ3MeshIterator): MeshVertex | null {
  return first(iterator, 'ContourVertex', () => checkPart(contour, MeshContour).vertices);
}

/** Returns the next of the vertices of a contour, or `null`. */
export function Q3Mesh_NextContourVertex(iterator: TQ3MeshIterator): MeshVertex | null {
  return next(iterator, 'ContourVertex');
}

/** Starts iterating over the faces beyond the edges of a contour, and returns the first or `null`. */
export function Q3Mesh_FirstContourFace(contour: TQ3MeshContour, iterator: TQ3MeshIterator): MeshFace | null {
  return first(iterator, 'ContourFace', () => checkPart(contour, MeshContour).neighbors);
}

/** Returns the next of the faces beyond the edges of a contour, or `null`. */
export function Q3Mesh_NextContourFace(iterator: TQ3MeshIterator): MeshFace | null {
  return next(iterator, 'ContourFace');
}
