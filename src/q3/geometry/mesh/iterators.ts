/** Walks over the parts of a mesh. A walk has the parts that there were at its start, less those deleted since. */
import { MeshComponent } from '../../../scene/geometry/mesh/component.js';
import { MeshContour } from '../../../scene/geometry/mesh/contour.js';
import { MeshEdge } from '../../../scene/geometry/mesh/edge.js';
import { MeshFace } from '../../../scene/geometry/mesh/face.js';
import { Mesh } from '../../../scene/geometry/mesh/mesh.js';
import { MeshPart } from '../../../scene/geometry/mesh/part.js';
import { MeshVertex } from '../../../scene/geometry/mesh/vertex.js';
import { kQ3ErrorInvalidParameter } from '../../constants/index.js';
import { handle, struct } from '../../runtime/arguments/inputs.js';
import { query } from '../../runtime/calls/wrappers.js';
import { refuse } from '../../runtime/errors/failure.js';
import { checkAlive } from '../../runtime/objects/reference-counts.js';
import type {
  TQ3GeometryObject,
  TQ3MeshComponent,
  TQ3MeshContour,
  TQ3MeshFace,
  TQ3MeshIterator,
  TQ3MeshVertex,
} from '../../types/index.js';
import { livingPart } from './handles.js';

/** What an iterator holds in `var1`. */
class Walk {
  #next = 0;

  constructor(
    readonly name: string,
    readonly parts: readonly MeshPart[],
  ) {}

  step(): MeshPart | null {
    while (this.#next < this.parts.length) {
      const part = this.parts[this.#next++];
      checkAlive(part.mesh);
      if (!part.isDeleted) return part;
    }
    return null;
  }
}

function first<T extends MeshPart>(iterator: TQ3MeshIterator, name: string, parts: () => readonly T[]): T | null {
  return query(null, () => {
    struct(iterator, 'iterator').var1 = null;
    const walk = (iterator.var1 = new Walk(name, parts()));
    return walk.step() as T | null;
  });
}

function next<T extends MeshPart>(iterator: TQ3MeshIterator, name: string): T | null {
  return query(null, () => {
    const walk = struct(iterator, 'iterator').var1;
    if (walk instanceof Walk && walk.name === name) return walk.step() as T | null;
    refuse(kQ3ErrorInvalidParameter, `the iterator has not been started by Q3Mesh_First${name}`);
  });
}

/** Starts a walk over the components of a mesh, and gives the first or `null`. */
export function Q3Mesh_FirstMeshComponent(mesh: TQ3GeometryObject, iterator: TQ3MeshIterator): MeshComponent | null {
  return first(iterator, 'MeshComponent', () => handle(mesh, Mesh).components);
}

/** Gives the next of the components of a mesh, or `null`. */
export function Q3Mesh_NextMeshComponent(iterator: TQ3MeshIterator): MeshComponent | null {
  return next(iterator, 'MeshComponent');
}

/** Starts a walk over the vertices of a mesh, and gives the first or `null`. */
export function Q3Mesh_FirstMeshVertex(mesh: TQ3GeometryObject, iterator: TQ3MeshIterator): MeshVertex | null {
  return first(iterator, 'MeshVertex', () => handle(mesh, Mesh).vertices);
}

/** Gives the next of the vertices of a mesh, or `null`. */
export function Q3Mesh_NextMeshVertex(iterator: TQ3MeshIterator): MeshVertex | null {
  return next(iterator, 'MeshVertex');
}

/** Starts a walk over the faces of a mesh, and gives the first or `null`. */
export function Q3Mesh_FirstMeshFace(mesh: TQ3GeometryObject, iterator: TQ3MeshIterator): MeshFace | null {
  return first(iterator, 'MeshFace', () => handle(mesh, Mesh).faces);
}

/** Gives the next of the faces of a mesh, or `null`. */
export function Q3Mesh_NextMeshFace(iterator: TQ3MeshIterator): MeshFace | null {
  return next(iterator, 'MeshFace');
}

/** Starts a walk over the edges of a mesh, and gives the first or `null`. */
export function Q3Mesh_FirstMeshEdge(mesh: TQ3GeometryObject, iterator: TQ3MeshIterator): MeshEdge | null {
  return first(iterator, 'MeshEdge', () => handle(mesh, Mesh).edges);
}

/** Gives the next of the edges of a mesh, or `null`. */
export function Q3Mesh_NextMeshEdge(iterator: TQ3MeshIterator): MeshEdge | null {
  return next(iterator, 'MeshEdge');
}

/** Starts a walk over the vertices of a component, and gives the first or `null`. */
export function Q3Mesh_FirstComponentVertex(component: TQ3MeshComponent, iterator: TQ3MeshIterator): MeshVertex | null {
  return first(iterator, 'ComponentVertex', () => livingPart(component, MeshComponent).vertices);
}

/** Gives the next of the vertices of a component, or `null`. */
export function Q3Mesh_NextComponentVertex(iterator: TQ3MeshIterator): MeshVertex | null {
  return next(iterator, 'ComponentVertex');
}

/** Starts a walk over the edges of a component, and gives the first or `null`. */
export function Q3Mesh_FirstComponentEdge(component: TQ3MeshComponent, iterator: TQ3MeshIterator): MeshEdge | null {
  return first(iterator, 'ComponentEdge', () => livingPart(component, MeshComponent).edges);
}

/** Gives the next of the edges of a component, or `null`. */
export function Q3Mesh_NextComponentEdge(iterator: TQ3MeshIterator): MeshEdge | null {
  return next(iterator, 'ComponentEdge');
}

/** Starts a walk over the edges that meet at a vertex, and gives the first or `null`. */
export function Q3Mesh_FirstVertexEdge(vertex: TQ3MeshVertex, iterator: TQ3MeshIterator): MeshEdge | null {
  return first(iterator, 'VertexEdge', () => livingPart(vertex, MeshVertex).edges);
}

/** Gives the next of the edges that meet at a vertex, or `null`. */
export function Q3Mesh_NextVertexEdge(iterator: TQ3MeshIterator): MeshEdge | null {
  return next(iterator, 'VertexEdge');
}

/** Starts a walk over the vertices that edges join to a vertex, and gives the first or `null`. */
export function Q3Mesh_FirstVertexVertex(vertex: TQ3MeshVertex, iterator: TQ3MeshIterator): MeshVertex | null {
  return first(iterator, 'VertexVertex', () => livingPart(vertex, MeshVertex).neighbors);
}

/** Gives the next of the vertices that edges join to a vertex, or `null`. */
export function Q3Mesh_NextVertexVertex(iterator: TQ3MeshIterator): MeshVertex | null {
  return next(iterator, 'VertexVertex');
}

/** Starts a walk over the faces that meet at a vertex, and gives the first or `null`. */
export function Q3Mesh_FirstVertexFace(vertex: TQ3MeshVertex, iterator: TQ3MeshIterator): MeshFace | null {
  return first(iterator, 'VertexFace', () => livingPart(vertex, MeshVertex).faces);
}

/** Gives the next of the faces that meet at a vertex, or `null`. */
export function Q3Mesh_NextVertexFace(iterator: TQ3MeshIterator): MeshFace | null {
  return next(iterator, 'VertexFace');
}

/** Starts a walk over the edges of a face, and gives the first or `null`. */
export function Q3Mesh_FirstFaceEdge(face: TQ3MeshFace, iterator: TQ3MeshIterator): MeshEdge | null {
  return first(iterator, 'FaceEdge', () => livingPart(face, MeshFace).edges);
}

/** Gives the next of the edges of a face, or `null`. */
export function Q3Mesh_NextFaceEdge(iterator: TQ3MeshIterator): MeshEdge | null {
  return next(iterator, 'FaceEdge');
}

/** Starts a walk over the vertices of a face, and gives the first or `null`. */
export function Q3Mesh_FirstFaceVertex(face: TQ3MeshFace, iterator: TQ3MeshIterator): MeshVertex | null {
  return first(iterator, 'FaceVertex', () => livingPart(face, MeshFace).vertices);
}

/** Gives the next of the vertices of a face, or `null`. */
export function Q3Mesh_NextFaceVertex(iterator: TQ3MeshIterator): MeshVertex | null {
  return next(iterator, 'FaceVertex');
}

/** Starts a walk over the faces that share an edge with a face, and gives the first or `null`. */
export function Q3Mesh_FirstFaceFace(face: TQ3MeshFace, iterator: TQ3MeshIterator): MeshFace | null {
  return first(iterator, 'FaceFace', () => livingPart(face, MeshFace).neighbors);
}

/** Gives the next of the faces that share an edge with a face, or `null`. */
export function Q3Mesh_NextFaceFace(iterator: TQ3MeshIterator): MeshFace | null {
  return next(iterator, 'FaceFace');
}

/** Starts a walk over the contours of a face, and gives the first or `null`. */
export function Q3Mesh_FirstFaceContour(face: TQ3MeshFace, iterator: TQ3MeshIterator): MeshContour | null {
  return first(iterator, 'FaceContour', () => livingPart(face, MeshFace).contours);
}

/** Gives the next of the contours of a face, or `null`. */
export function Q3Mesh_NextFaceContour(iterator: TQ3MeshIterator): MeshContour | null {
  return next(iterator, 'FaceContour');
}

/** Starts a walk over the edges of a contour, and gives the first or `null`. */
export function Q3Mesh_FirstContourEdge(contour: TQ3MeshContour, iterator: TQ3MeshIterator): MeshEdge | null {
  return first(iterator, 'ContourEdge', () => livingPart(contour, MeshContour).edges);
}

/** Gives the next of the edges of a contour, or `null`. */
export function Q3Mesh_NextContourEdge(iterator: TQ3MeshIterator): MeshEdge | null {
  return next(iterator, 'ContourEdge');
}

/** Starts a walk over the vertices of a contour, and gives the first or `null`. */
export function Q3Mesh_FirstContourVertex(contour: TQ3MeshContour, iterator: TQ3MeshIterator): MeshVertex | null {
  return first(iterator, 'ContourVertex', () => livingPart(contour, MeshContour).vertices);
}

/** Gives the next of the vertices of a contour, or `null`. */
export function Q3Mesh_NextContourVertex(iterator: TQ3MeshIterator): MeshVertex | null {
  return next(iterator, 'ContourVertex');
}

/** Starts a walk over the faces beyond the edges of a contour, and gives the first or `null`. */
export function Q3Mesh_FirstContourFace(contour: TQ3MeshContour, iterator: TQ3MeshIterator): MeshFace | null {
  return first(iterator, 'ContourFace', () => livingPart(contour, MeshContour).neighbors);
}

/** Gives the next of the faces beyond the edges of a contour, or `null`. */
export function Q3Mesh_NextContourFace(iterator: TQ3MeshIterator): MeshFace | null {
  return next(iterator, 'ContourFace');
}
