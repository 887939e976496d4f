import type { MeshComponent } from './component.js';
import type { MeshContour } from './contour.js';
import type { MeshFace } from './face.js';
import { AttributedMeshPart, unique } from './part.js';
import type { Topology } from './topology.js';
import type { MeshVertex } from './vertex.js';

/**
 * An edge of a {@link Mesh}. It is created with the first face that uses it, and deleted with the last.
 *
 * @category Editable meshes
 */
export class MeshEdge extends AttributedMeshPart {
  /**
   * One entry for each pass of a contour along the edge. `isForward` is true if it runs from the first vertex.
   * @internal
   */
  uses: { contour: MeshContour; isForward: boolean }[] = [];
  readonly #ends: readonly [MeshVertex, MeshVertex];

  /** @internal */
  constructor(topology: Topology, from: MeshVertex, to: MeshVertex) {
    super(topology);
    this.#ends = Object.freeze([from, to] as const);
  }

  /** The two end vertices. */
  get vertices(): readonly [MeshVertex, MeshVertex] {
    this.checkAlive();
    return this.#ends;
  }

  /** The faces that use this edge: one on a boundary, two inside a surface, and more where the mesh is non-manifold. */
  get faces(): MeshFace[] {
    this.checkAlive();
    return unique(this.uses.map((use) => use.contour.face));
  }

  /** Whether the edge has a face on one side only. */
  get isOnBoundary(): boolean {
    this.checkAlive();
    return this.uses.length === 1;
  }

  /** The connected component that this part belongs to. */
  get component(): MeshComponent {
    return this.vertices[0].component;
  }
}
