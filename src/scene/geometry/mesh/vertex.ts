import { checkPoint } from '../../../base/check.js';
import type { Point3D } from '../../../base/types.js';
import type { MeshComponent } from './component.js';
import { NAME } from './data.js';
import type { MeshEdge } from './edge.js';
import type { MeshFace } from './face.js';
import { AttributedMeshPart, checkPart, unique } from './part.js';
import type { Topology } from './topology.js';

/**
 * A vertex of a {@link Mesh}, which any number of faces may share.
 *
 * @category Editable meshes
 */
export class MeshVertex extends AttributedMeshPart {
  /**
   * The incident edges, keyed by the vertex at the other end.
   * @internal
   */
  readonly edgesByNeighbor = new Map<MeshVertex, MeshEdge>();
  #point: Point3D;

  /** @internal */
  constructor(topology: Topology, point: Point3D) {
    super(topology);
    this.#point = point;
  }

  /** A copy of the position. Assign to this property to move the vertex. */
  get point(): Point3D {
    this.checkAlive();
    return { ...this.#point };
  }

  /** Moves the vertex, and with it every edge and face that uses it. */
  set point(point: Point3D) {
    const topology = this.checkAlive();
    this.#point = checkPoint(NAME, 'point', point);
    topology.notifyEdit();
  }

  /** The index of this vertex in `mesh.vertices`. */
  get index(): number {
    return this.checkAlive().vertices.indexOf(this);
  }

  /** The edges that end at this vertex. */
  get edges(): MeshEdge[] {
    this.checkAlive();
    return [...this.edgesByNeighbor.values()];
  }

  /** The vertices that share an edge with this one. */
  get neighbors(): MeshVertex[] {
    this.checkAlive();
    return [...this.edgesByNeighbor.keys()];
  }

  /** The faces that use this vertex. */
  get faces(): MeshFace[] {
    return unique(this.edges.flatMap((edge) => edge.faces));
  }

  /** Whether the vertex lies on a boundary edge, or has no edges at all. */
  get isOnBoundary(): boolean {
    const { edges } = this;
    return edges.length === 0 || edges.some((edge) => edge.isOnBoundary);
  }

  /** The connected component that this part belongs to. */
  get component(): MeshComponent {
    return this.checkAlive().components.byVertex.get(this) as MeshComponent;
  }

  /** Returns the edge between this vertex and `other`, or `null` if there is none. */
  edgeTo(other: MeshVertex): MeshEdge | null {
    return this.edgesByNeighbor.get(checkPart(this.checkAlive(), 'other', other, MeshVertex)) ?? null;
  }
}
