import type { Point3D } from '../../../base/types.js';
import type { AttributeSet } from '../../shading/attributes.js';
import { findComponents, type Components } from './component.js';
import { MeshContour } from './contour.js';
import { forEachSide, type MeshShape } from './data.js';
import { MeshEdge } from './edge.js';
import { MeshFace } from './face.js';
import type { Mesh } from './mesh.js';
import { IndexedList } from './indexed-list.js';
import { MeshVertex } from './vertex.js';

/**
 * The adjacency structure of a mesh. Each edge lists the contours that use it, so non-manifold meshes are allowed. The
 * methods do not validate their arguments, and take time in proportion to the parts that they touch.
 * @internal
 */
export class Topology {
  readonly vertices = new IndexedList<MeshVertex>();
  readonly edges = new IndexedList<MeshEdge>();
  readonly faces = new IndexedList<MeshFace>();
  /** Whether the mesh has been given new data, which invalidates every part of this topology. */
  isReplaced = false;
  /** Notifies the mesh of an edit. It does nothing until the constructor has finished. */
  notifyEdit = (): void => {};
  #components: Components | null = null;

  constructor(
    readonly mesh: Mesh,
    shape: MeshShape,
    notifyEdit: () => void,
  ) {
    const vertices = shape.vertices.map(({ point, attributes }) => this.addVertex(point, attributes));
    const faces = shape.faces.map((face) => {
      const loops = [face.vertices, ...face.holes].map((loop) => loop.map((index) => vertices[index]));
      return this.addFace(loops, face.attributes);
    });
    for (const { vertex, faces: indices, attributes } of shape.corners) {
      for (const index of indices) (faces[index].corners ??= new Map()).set(vertices[vertex], attributes);
    }
    for (const { vertices: ends, attributes } of shape.edges) {
      (vertices[ends[0]].edgesByNeighbor.get(vertices[ends[1]]) as MeshEdge).attributeSet = attributes;
    }
    this.notifyEdit = notifyEdit;
  }

  get components(): Components {
    return (this.#components ??= findComponents(this));
  }

  addVertex(point: Point3D, attributes: AttributeSet | null): MeshVertex {
    const vertex = this.vertices.add(new MeshVertex(this, point));
    vertex.attributeSet = attributes;
    this.#connectivityChanged();
    return vertex;
  }

  addFace(loops: readonly MeshVertex[][], attributes: AttributeSet | null): MeshFace {
    const face = this.faces.add(new MeshFace(this));
    face.attributeSet = attributes;
    face.loops = loops.map((loop) => new MeshContour(this, face, loop));
    for (const contour of face.loops) {
      forEachSide(contour.vertices, (from, to) => {
        const edge = from.edgesByNeighbor.get(to) ?? this.#addEdge(from, to);
        edge.uses.push({ contour, isForward: edge.vertices[0] === from });
      });
    }
    this.#connectivityChanged();
    return face;
  }

  deleteVertex(vertex: MeshVertex): void {
    for (const face of vertex.faces) this.deleteFace(face);
    this.vertices.remove(vertex);
    this.#connectivityChanged();
  }

  deleteFace(face: MeshFace): void {
    for (const edge of new Set(face.edges)) {
      edge.uses = edge.uses.filter((use) => use.contour.owner !== face);
      if (edge.uses.length > 0) continue;
      const [from, to] = edge.vertices;
      from.edgesByNeighbor.delete(to);
      to.edgesByNeighbor.delete(from);
      this.edges.remove(edge);
    }
    for (const contour of face.loops) contour.slot = -1;
    this.faces.remove(face);
    this.#connectivityChanged();
  }

  /** Moves a contour, with its corner attributes, to another face. */
  moveContour(contour: MeshContour, to: MeshFace): void {
    const from = contour.owner;
    from.loops.splice(from.loops.lastIndexOf(contour), 1);
    to.loops.push(contour);
    contour.owner = to;
    from.vertexSet = null;
    const remaining = from.corners && new Set(from.vertices);
    for (const vertex of contour.vertices) {
      to.vertexSet?.add(vertex);
      const corner = from.corners?.get(vertex);
      if (corner && !to.corners?.has(vertex)) (to.corners ??= new Map()).set(vertex, corner);
      if (!remaining?.has(vertex)) from.corners?.delete(vertex);
    }
    this.#connectivityChanged();
  }

  /** Converts the linked parts to plain data. */
  toShape(): MeshShape {
    const indicesOf = (contour: MeshContour): number[] => contour.vertices.map((vertex) => vertex.index);
    return {
      vertices: this.vertices.toArray().map(({ point, attributes }) => ({ point, attributes })),
      faces: this.faces.toArray().map(({ loops, attributes }) => ({
        vertices: indicesOf(loops[0]),
        holes: loops.slice(1).map(indicesOf),
        attributes,
      })),
      corners: this.#corners(),
      edges: this.edges.toArray().flatMap(({ vertices: [from, to], attributes }): MeshShape['edges'] => {
        return attributes ? [{ vertices: [from.index, to.index], attributes }] : [];
      }),
    };
  }

  /** Lists the corner attributes, with one entry for all the faces on which a vertex has the same set. */
  #corners(): MeshShape['corners'] {
    const corners = new Map<string, MeshShape['corners'][number]>();
    for (const face of this.faces.toArray()) {
      face.corners?.forEach((attributes, { index: vertex }) => {
        const key = `${vertex} ${attributes.id}`;
        const corner = corners.get(key);
        if (corner) corner.faces.push(face.index);
        else corners.set(key, { vertex, faces: [face.index], attributes });
      });
    }
    return [...corners.values()];
  }

  #addEdge(from: MeshVertex, to: MeshVertex): MeshEdge {
    const edge = this.edges.add(new MeshEdge(this, from, to));
    from.edgesByNeighbor.set(to, edge);
    to.edgesByNeighbor.set(from, edge);
    return edge;
  }

  /** Invalidates the components after a change of connectivity, and notifies the mesh. */
  #connectivityChanged(): void {
    for (const component of this.#components?.all ?? []) component.slot = -1;
    this.#components = null;
    this.notifyEdit();
  }
}
