import { forEachSide } from './data.js';
import type { MeshEdge } from './edge.js';
import type { MeshFace } from './face.js';
import { MeshPart, unique } from './part.js';
import type { Topology } from './topology.js';
import type { MeshVertex } from './vertex.js';

/**
 * A closed loop of vertices that bounds a face of a {@link Mesh}: its outer contour or a hole.
 *
 * @category Editable meshes
 */
export class MeshContour extends MeshPart {
  /** @internal */
  owner: MeshFace;
  readonly #vertices: readonly MeshVertex[];

  /** @internal */
  constructor(topology: Topology, owner: MeshFace, vertices: MeshVertex[]) {
    super(topology);
    this.owner = owner;
    this.#vertices = Object.freeze(vertices);
  }

  /** The face that the contour bounds. */
  get face(): MeshFace {
    this.checkAlive();
    return this.owner;
  }

  /** The vertices in order around the loop. */
  get vertices(): readonly MeshVertex[] {
    this.checkAlive();
    return this.#vertices;
  }

  /** The edges in order around the loop, starting with the one that leaves the first vertex. */
  get edges(): MeshEdge[] {
    const edges: MeshEdge[] = [];
    forEachSide(this.vertices, (from, to) => edges.push(from.edgesByNeighbor.get(to) as MeshEdge));
    return edges;
  }

  /** The faces on the other side of the contour's edges. */
  get neighbors(): MeshFace[] {
    return unique(this.edges.flatMap((edge) => edge.faces)).filter((face) => face !== this.owner);
  }
}
