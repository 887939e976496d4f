import type { MeshComponent } from './component.js';
import type { MeshContour } from './contour.js';
import type { MeshFace } from './face.js';
import { AttributedMeshPart, unique } from './part.js';
import type { Topology } from './topology.js';
import type { MeshVertex } from './vertex.js';

/** A side of one or more faces of a {@link Mesh}. It comes with the first of them, and goes with the last. */
export class MeshEdge extends AttributedMeshPart {
  /**
   * Each time that a contour runs along it, and whether that is from its first vertex to its second.
   * @internal
   */
  uses: { contour: MeshContour; isForward: boolean }[] = [];
  readonly #ends: readonly [MeshVertex, MeshVertex];

  /** @internal */
  constructor(topology: Topology, from: MeshVertex, to: MeshVertex) {
    super(topology);
    this.#ends = Object.freeze([from, to] as const);
  }

  get vertices(): readonly [MeshVertex, MeshVertex] {
    this.live();
    return this.#ends;
  }

  /** One on the boundary, two inside a surface, and more where sheets meet. */
  get faces(): MeshFace[] {
    this.live();
    return unique(this.uses.map((use) => use.contour.face));
  }

  /** Whether it has a face on one side only. */
  get isOnBoundary(): boolean {
    this.live();
    return this.uses.length === 1;
  }

  get component(): MeshComponent {
    return this.vertices[0].component;
  }
}
