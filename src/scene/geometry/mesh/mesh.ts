import { checkIndex, checkPoint } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { Point3D } from '../../../base/types.js';
import { toAttributeSet, type AttributesInput } from '../../shading/attributes.js';
import { Geometry, type GeometryKind } from '../geometry.js';
import { boxOfVertices, positionsOf } from '../parts/vertices.js';
import type { MeshComponent } from './component.js';
import { MeshContour } from './contour.js';
import { NAME, parseLoop, parseMesh, type MeshData, type MeshShape } from './data.js';
import type { MeshEdge } from './edge.js';
import { MeshFace } from './face.js';
import { checkPart } from './part.js';
import { tessellateMesh } from './tessellate.js';
import { Topology } from './topology.js';
import { MeshVertex } from './vertex.js';

const KIND: GeometryKind<MeshData, MeshShape> = {
  name: NAME,
  parse: parseMesh,
  bounds: boxOfVertices,
  vertices: positionsOf,
  tessellate: tessellateMesh,
};

/** A sentinel for the stored shape after an edit to the topology. The real shape is rebuilt when it is next read. */
const STALE: MeshShape = { vertices: [], faces: [], corners: [], edges: [] };

/**
 * A polygon mesh with adjacency information, which is edited through its vertices, edges and faces. An attribute comes
 * from the first of these that has it: the corner, the vertex, the face, the mesh. Lists such as `faces` are snapshots,
 * so the mesh may be edited while you iterate over one.
 *
 * @example
 * const mesh = new Mesh();
 * const corners = points.map((point) => mesh.addVertex(point));
 * const face = mesh.addFace(corners, { diffuseColor: { r: 1, g: 0, b: 0 } });
 * corners[0].point = { x: 0, y: 0, z: 1 };
 * @category Editable meshes
 */
export class Mesh extends Geometry<MeshData, MeshShape> {
  /** The mesh has two forms, each built lazily from the other: linked parts for editing, and a shape for drawing. */
  #builtTopology: Topology | null = null;
  #snapshot: MeshShape | null = null;

  /** Creates a mesh from lists of vertices and faces. By default it is empty. */
  constructor(data: MeshData = {}) {
    super(KIND, data);
  }

  override get shape(): Readonly<MeshShape> {
    return super.shape === STALE ? (this.#snapshot ??= this.#topology.toShape()) : super.shape;
  }

  /** @internal */
  override get pickableParts(): Mesh {
    return this;
  }

  /** The vertices, in the order in which they were added. */
  get vertices(): readonly MeshVertex[] {
    return this.#topology.vertices.toArray();
  }

  /** The faces, in the order in which they were added. */
  get faces(): readonly MeshFace[] {
    return this.#topology.faces.toArray();
  }

  /** The edges of all the faces, each listed once. */
  get edges(): readonly MeshEdge[] {
    return this.#topology.edges.toArray();
  }

  /** The connected components. A vertex that belongs to no face is a component by itself. */
  get components(): readonly MeshComponent[] {
    return this.#topology.components.all;
  }

  /** The number of vertices. */
  get numVertices(): number {
    return this.#builtTopology?.vertices.size ?? this.shape.vertices.length;
  }

  /** The number of faces. */
  get numFaces(): number {
    return this.#builtTopology?.faces.size ?? this.shape.faces.length;
  }

  /** The number of edges. */
  get numEdges(): number {
    return this.#topology.edges.size;
  }

  /** The number of corners that have attributes. A vertex that has one set on several faces counts once. */
  get numCorners(): number {
    return this.shape.corners.length;
  }

  /** Whether every component is orientable. */
  get isOrientable(): boolean {
    return this.components.every((component) => component.isOrientable);
  }

  /** Returns `vertices[index]`, without rebuilding that list after an edit. */
  getVertex(index: number): MeshVertex {
    return this.#topology.vertices.at(checkIndex(NAME, 'index', index, this.numVertices));
  }

  /** Returns `faces[index]`, without rebuilding that list after an edit. */
  getFace(index: number): MeshFace {
    return this.#topology.faces.at(checkIndex(NAME, 'index', index, this.numFaces));
  }

  /** Adds a vertex that belongs to no face yet, and returns it. */
  addVertex(point: Point3D, attributes?: AttributesInput): MeshVertex {
    return this.#topology.addVertex(checkPoint(NAME, 'point', point), toAttributeSet(NAME, attributes));
  }

  /** Adds a face whose outline joins three or more vertices, counter-clockwise as seen from the front. */
  addFace(vertices: readonly MeshVertex[], attributes?: AttributesInput): MeshFace {
    const topology = this.#topology;
    const loop = parseLoop('vertices', vertices, (vertex, field) => checkPart(topology, field, vertex, MeshVertex));
    return topology.addFace([loop], toAttributeSet(NAME, attributes));
  }

  /** Cuts a hole in a face, and returns its contour. The vertices may have either winding. */
  addHole(face: MeshFace, vertices: readonly MeshVertex[]): MeshContour {
    return this.faceToContour(checkPart(this.#topology, 'face', face, MeshFace), this.addFace(vertices));
  }

  /** Deletes a vertex, and every face that uses it. */
  deleteVertex(vertex: MeshVertex): this {
    this.#topology.deleteVertex(checkPart(this.#topology, 'vertex', vertex, MeshVertex));
    return this;
  }

  /** Deletes a face, and the edges that no other face uses. Its vertices stay. */
  deleteFace(face: MeshFace): this {
    this.#topology.deleteFace(checkPart(this.#topology, 'face', face, MeshFace));
    return this;
  }

  /** Turns `face` into a hole in `container`, and returns the hole's contour. Holes in `face` become filled islands. */
  faceToContour(container: MeshFace, face: MeshFace): MeshContour {
    const topology = this.#topology;
    checkPart(topology, 'container', container, MeshFace);
    const { contours } = checkPart(topology, 'face', face, MeshFace);
    if (face === container) fail('invalid-value', NAME, 'container and face are the same; it cannot be its own hole');
    for (const contour of contours) topology.moveContour(contour, container);
    topology.deleteFace(face);
    return contours[0];
  }

  /**
   * Detaches a contour from its face, and returns it as a new face with the same attributes. If it is the face's only
   * contour, that face is returned unchanged.
   */
  contourToFace(contour: MeshContour): MeshFace {
    const topology = this.#topology;
    const { face } = checkPart(topology, 'contour', contour, MeshContour);
    if (face.loops.length === 1) return face;
    const newFace = topology.addFace([], face.attributes);
    topology.moveContour(contour, newFace);
    return newFace;
  }

  /** @internal */
  protected override setShape(shape: MeshShape): this {
    if (this.#builtTopology) this.#builtTopology.isReplaced = true;
    this.#builtTopology = this.#snapshot = null;
    return super.setShape(shape);
  }

  get #topology(): Topology {
    return (this.#builtTopology ??= new Topology(this, super.shape, () => {
      this.#snapshot = null;
      super.setShape(STALE);
    }));
  }
}
