import { boxOfPoints } from '../../../math/box.js';
import type { BoundingBox, Vector3D } from '../../../base/types.js';
import { dot } from '../../../math/vector.js';
import type { MeshContour } from './contour.js';
import type { MeshEdge } from './edge.js';
import type { MeshFace } from './face.js';
import { loopNormal } from './loop-normal.js';
import { MeshPart, unique } from './part.js';
import type { Topology } from './topology.js';
import type { MeshVertex } from './vertex.js';

/** A connected piece of a {@link Mesh}. It lasts until a vertex, a face or a hole is added or deleted. */
export class MeshComponent extends MeshPart {
  readonly #vertices: readonly MeshVertex[];
  readonly #faces: readonly MeshFace[];
  readonly #edges: readonly MeshEdge[];

  /**
   * Gathers all that edges and faces connect to `seed`.
   * @internal
   */
  constructor(topology: Topology, seed: MeshVertex) {
    super(topology);
    const vertices = new Set([seed]);
    const faces = new Set<MeshFace>();
    for (const vertex of vertices) {
      for (const face of vertex.faces) {
        if (faces.has(face)) continue;
        faces.add(face);
        for (const next of face.vertices) vertices.add(next);
      }
    }
    this.#vertices = Object.freeze([...vertices]);
    this.#faces = Object.freeze([...faces]);
    this.#edges = Object.freeze(unique(this.#vertices.flatMap((vertex) => vertex.edges)));
  }

  get vertices(): readonly MeshVertex[] {
    this.live();
    return this.#vertices;
  }

  get edges(): readonly MeshEdge[] {
    this.live();
    return this.#edges;
  }

  get faces(): readonly MeshFace[] {
    this.live();
    return this.#faces;
  }

  get bounds(): BoundingBox {
    return boxOfPoints(this.vertices.map((vertex) => vertex.point));
  }

  /**
   * Whether its faces could be turned so that all agree on which side is the front. Those of a Möbius strip cannot,
   * and nor can three that share an edge.
   */
  get isOrientable(): boolean {
    const backward = new Set(this.faces.flatMap(backwardHoles));
    const runsForward = (use: MeshEdge['uses'][number]): boolean => use.isForward !== backward.has(use.contour);
    const isTurned = new Map<MeshFace, boolean>();
    for (const seed of this.faces) {
      if (isTurned.has(seed)) continue;
      isTurned.set(seed, false);
      const reached = [seed];
      for (const face of reached) {
        for (const { uses } of face.edges) {
          if (uses.length > 2) return false;
          if (uses.length < 2) continue;
          // Faces that agree run along their common edge in opposite directions.
          const turn = isTurned.get(face) !== (runsForward(uses[0]) === runsForward(uses[1]));
          const other = uses[uses[0].contour.face === face ? 1 : 0].contour.face;
          if (isTurned.get(other) === !turn) return false;
          if (!isTurned.has(other)) reached.push(other);
          isTurned.set(other, turn);
        }
      }
    }
    return true;
  }
}

/** The holes that run the same way round as the outline, and so have the face on their right. */
function backwardHoles(face: MeshFace): MeshContour[] {
  const [outline, ...holes] = face.contours;
  if (holes.length === 0) return holes;
  const normalOf = (contour: MeshContour): Vector3D => loopNormal(contour.vertices.map((vertex) => vertex.point));
  const normal = normalOf(outline);
  return holes.filter((hole) => dot(normalOf(hole), normal) > 0);
}

export interface Components {
  readonly all: readonly MeshComponent[];
  readonly byVertex: ReadonlyMap<MeshVertex, MeshComponent>;
}

/** @internal */
export function findComponents(topology: Topology): Components {
  const all: MeshComponent[] = [];
  const byVertex = new Map<MeshVertex, MeshComponent>();
  for (const seed of topology.vertices.toArray()) {
    if (byVertex.has(seed)) continue;
    const component = new MeshComponent(topology, seed);
    all.push(component);
    for (const vertex of component.vertices) byVertex.set(vertex, component);
  }
  return { all: Object.freeze(all), byVertex };
}
