/** A triangulation with adjacency, and the flips and insertions that refinement makes in it. */
import { allocate, doubled } from '../arena.js';

/** Flags an edge that may not be flipped: a crease, a grid line, a trim or a border. */
export const CONSTRAINED = 1;
/** Flags an edge that may not be split, because another surface, or the other side of a seam, shares it. */
export const LOCKED = 2;
/** Flags an edge on the boundary of the region that is triangulated. */
export const BOUNDARY = 4;
/** Flags an edge whose deviation from the surface is known to be within the tolerance. */
export const CHECKED = 8;
/** Flags an edge on the perimeter of an interior grid, whose triangles are added after the others. */
export const GRID_PERIMETER = 16;

/** Returns the next half-edge of the same triangle. */
export function next(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

/** Returns the previous half-edge of the same triangle, which starts at the vertex opposite `edge`. */
export function previous(edge: number): number {
  return edge % 3 === 0 ? edge + 2 : edge - 1;
}

/** Returns the first half-edge of the same triangle, by which triangles are identified. */
export function triangleOf(edge: number): number {
  return edge - (edge % 3);
}

/** Packs the two vertices of a directed edge into one exact number. No mesh comes near 2²⁶ vertices. */
export function edgeKey(from: number, to: number): number {
  return from * 2 ** 26 + to;
}

/**
 * Counter-clockwise triangles, each stored as three consecutive half-edges. See Campagna, Kobbelt and Seidel, "Directed
 * edges", 1998. The arrays are longer than `count`, and are replaced when they fill.
 */
export class HalfEdges {
  /** The number of half-edges. */
  count = 0;
  /** The vertex at which each half-edge starts. */
  origins: Int32Array;
  /** The opposite half-edge in the neighbouring triangle, or -1 if there is none. */
  twins: Int32Array;
  /** The flags of each half-edge, which equal those of its twin. */
  flags: Int32Array;

  constructor(expectedTriangles: number) {
    const capacity = 3 * Math.ceil(expectedTriangles + 1);
    this.origins = allocate(Int32Array, capacity);
    this.twins = allocate(Int32Array, capacity);
    this.flags = allocate(Int32Array, capacity);
  }

  /** Adds a triangle, and returns its first half-edge. The caller must link all three. */
  addTriangle(a: number, b: number, c: number): number {
    const first = this.count;
    if (first === this.origins.length) {
      this.origins = doubled(Int32Array, this.origins);
      this.twins = doubled(Int32Array, this.twins);
      this.flags = doubled(Int32Array, this.flags);
    }
    this.origins[first] = a;
    this.origins[first + 1] = b;
    this.origins[first + 2] = c;
    this.count += 3;
    return first;
  }

  /** Makes two half-edges twins, and sets the flags of both. `twin` is -1 for an edge with no neighbour. */
  link(edge: number, twin: number, flags: number): void {
    this.twins[edge] = twin;
    this.flags[edge] = flags;
    if (twin < 0) return;
    this.twins[twin] = edge;
    this.flags[twin] = flags;
  }

  /** Replaces an edge with the other diagonal of its two triangles. The new diagonal is `previous(edge)`. */
  flip(edge: number): void {
    const { origins, twins, flags } = this;
    const twin = twins[edge];
    const before = previous(edge);
    const twinBefore = previous(twin);
    origins[edge] = origins[twinBefore];
    origins[twin] = origins[before];
    this.link(edge, twins[twinBefore], flags[twinBefore]);
    this.link(twin, twins[before], flags[before]);
    this.link(before, twinBefore, 0);
  }

  /** Inserts a vertex inside the triangle of `edge`, and returns the three half-edges opposite the vertex. */
  splitTriangle(edge: number, vertex: number): number[] {
    return this.#fillCavity(vertex, [next(edge), previous(edge), edge], [triangleOf(edge)], 0);
  }

  /** Inserts a vertex on an edge, and returns the two or four half-edges opposite the vertex. */
  splitEdge(edge: number, vertex: number): number[] {
    const twin = this.twins[edge];
    const cavity = [next(edge), previous(edge)];
    const triangles = [triangleOf(edge)];
    if (twin >= 0) {
      cavity.push(next(twin), previous(twin));
      triangles.push(triangleOf(twin));
    }
    return this.#fillCavity(vertex, cavity, triangles, this.flags[edge] & ~CHECKED);
  }

  /**
   * Replaces `triangles` with a fan that joins a vertex to each half-edge of `cavity`, and returns the fan's triangles.
   * A cavity of two half-edges is open, since the vertex lies on the boundary.
   *
   * @param splitFlags - The flags for the two halves of a split edge, which are every second spoke of the fan.
   */
  #fillCavity(vertex: number, cavity: readonly number[], triangles: number[], splitFlags: number): number[] {
    const sides = cavity.map((edge) => ({
      from: this.origins[edge],
      to: this.origins[next(edge)],
      twin: this.twins[edge],
      flags: this.flags[edge],
    }));
    while (triangles.length < sides.length) triangles.push(this.addTriangle(0, 0, 0));
    const isOpen = sides.length === 2;
    sides.forEach(({ from, to, twin, flags }, i) => {
      const first = triangles[i];
      this.origins[first] = from;
      this.origins[first + 1] = to;
      this.origins[first + 2] = vertex;
      this.link(first, twin, flags);
      const nextSpoke = isOpen && i === 1 ? -1 : triangles[(i + 1) % triangles.length] + 2;
      this.link(first + 1, nextSpoke, i % 2 === 1 ? splitFlags : 0);
    });
    if (isOpen) this.link(triangles[0] + 2, -1, splitFlags);
    return triangles;
  }
}
