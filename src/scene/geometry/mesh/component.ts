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

/**
 * A connected component of a {@link Mesh}. It is valid until a vertex, a face or a hole is added or deleted.
 *
 * @category Editable meshes
 */
export class MeshComponent extends MeshPart {
  readonly #vertices: readonly MeshVertex[];
  readonly #faces: readonly MeshFace[];
  readonly #edges: readonly MeshEdge[];

  /**
   * Collects everything that is connected to `seed`, by a breadth-first search through the faces.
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

  /** The vertices of the component. */
  get vertices(): readonly MeshVertex[] {
    this.checkAlive();
    return this.#vertices;
  }

  /** The edges of the component. */
  get edges(): readonly MeshEdge[] {
    this.checkAlive();
    return this.#edges;
  }

  /** The faces of the component. */
  get faces(): readonly MeshFace[] {
    this.checkAlive();
    return this.#faces;
  }

  /** The bounding box of the component's vertices. */
  get bounds(): BoundingBox {
    return boxOfPoints(this.vertices.map((vertex) => vertex.point));
  }

  /**
   * Whether the faces could be flipped so that all of them have a consistent winding. This is false for a Möbius strip,
   * and for a component in which three or more faces share an edge.
   */
  get isOrientable(): boolean {
    const reversed = new Set(this.faces.flatMap(reversedHoles));
    const runsForward = (use: MeshEdge['uses'][number]): boolean => use.isForward !== reversed.has(use.contour);
    // A breadth-first search decides which faces to flip. A face that needs both answers is a contradiction.
    const isFlipped = new Map<MeshFace, boolean>();
    for (const seed of this.faces) {
      if (isFlipped.has(seed)) continue;
      isFlipped.set(seed, false);
      const queue = [seed];
      for (const face of queue) {
        for (const { uses } of face.edges) {
          if (uses.length > 2) return false;
          if (uses.length < 2) continue;
          // Two faces have a consistent winding if they run along their common edge in opposite directions.
          const mustFlip = isFlipped.get(face) !== (runsForward(uses[0]) === runsForward(uses[1]));
          const other = uses[uses[0].contour.face === face ? 1 : 0].contour.face;
          if (isFlipped.get(other) === !mustFlip) return false;
          if (!isFlipped.has(other)) queue.push(other);
          isFlipped.set(other, mustFlip);
        }
      }
    }
    return true;
  }
}

/** Returns the holes that have the same winding as the outer contour, and so have the face on their right. */
function reversedHoles(face: MeshFace): MeshContour[] {
  const [outline, ...holes] = face.contours;
  if (holes.length === 0) return holes;
  const normalOf = (contour: MeshContour): Vector3D => loopNormal(contour.vertices.map((vertex) => vertex.point));
  const normal = normalOf(outline);
  return holes.filter((hole) => dot(normalOf(hole), normal) > 0);
}

/** The connected components of a mesh, and the component of each vertex. */
export interface Components {
  readonly all: readonly MeshComponent[];
  readonly byVertex: ReadonlyMap<MeshVertex, MeshComponent>;
}

/**
 * Partitions a mesh into its connected components.
 * @internal
 */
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
