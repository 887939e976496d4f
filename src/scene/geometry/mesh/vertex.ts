import { checkPoint } from '../../../base/check.js';
import type { Point3D } from '../../../base/types.js';
import type { MeshComponent } from './component.js';
import { NAME } from './data.js';
import type { MeshEdge } from './edge.js';
import type { MeshFace } from './face.js';
import { AttributedMeshPart, checkPart, unique } from './part.js';
import type { Topology } from './topology.js';

/** A point of a {@link Mesh}, which any number of faces may share. */
export class MeshVertex extends AttributedMeshPart {
  /**
   * Its edges, by the vertex at the other end.
   * @internal
   */
  readonly links = new Map<MeshVertex, MeshEdge>();
  #point: Point3D;

  /** @internal */
  constructor(topology: Topology, point: Point3D) {
    super(topology);
    this.#point = point;
  }

  /** A copy of its position. Assign to it to move the vertex. */
  get point(): Point3D {
    this.live();
    return { ...this.#point };
  }

  set point(point: Point3D) {
    const topology = this.live();
    this.#point = checkPoint(NAME, 'point', point);
    topology.changed();
  }

  /** Its place in `mesh.vertices`. */
  get index(): number {
    return this.live().vertices.indexOf(this);
  }

  get edges(): MeshEdge[] {
    this.live();
    return [...this.links.values()];
  }

  /** The vertices that an edge joins to it. */
  get neighbors(): MeshVertex[] {
    this.live();
    return [...this.links.keys()];
  }

  get faces(): MeshFace[] {
    return unique(this.edges.flatMap((edge) => edge.faces));
  }

  /** Whether it is not surrounded by faces: one of its edges is on the boundary, or it has none. */
  get isOnBoundary(): boolean {
    const { edges } = this;
    return edges.length === 0 || edges.some((edge) => edge.isOnBoundary);
  }

  get component(): MeshComponent {
    return this.live().components.byVertex.get(this) as MeshComponent;
  }

  /** The edge that joins it to `other`, if there is one. */
  edgeTo(other: MeshVertex): MeshEdge | null {
    return this.links.get(checkPart(this.live(), 'other', other, MeshVertex)) ?? null;
  }
}
