/** Ties the boundary chords of a face to the edges of its triangulation. */
import type { Point3D } from '../../../base/types.js';
import type { ExactBoundary } from '../../adaptive/refiner.js';
import type { Constraint } from '../../cdt/constraints.js';
import { BOUNDARY, CHECKED, CONSTRAINED, LOCKED, edgeKey, next, type HalfEdges } from '../../cdt/half-edges.js';
import type { BoundaryChord, BoundaryPoint } from '../face-boundary.js';

/** Where a mesher puts the points of a face's boundary. */
export interface BoundaryPlacement {
  /** Returns a point's coordinates in the unit square. */
  coordinatesOf(point: BoundaryPoint): { x: number; y: number };
  /** Returns the vertex at some coordinates, and adds it if there is none. */
  findOrAdd(x: number, y: number): number;
}

export class BoundaryEdges implements ExactBoundary {
  readonly constraints: Constraint[] = [];
  /** The position that each boundary vertex gets in the finished mesh. */
  readonly positions: (Point3D | undefined)[] = [];
  /** The chords that are edges of the triangulation, by their `edgeKey`. */
  readonly #chords = new Map<number, BoundaryChord>();
  /** The chords that are too short, or too close to another, to have an edge of their own. */
  readonly #merged: BoundaryChord[] = [];

  /** @param isLocked - Whether refinement must leave the shell's edges as they are. */
  constructor(
    chords: readonly BoundaryChord[],
    readonly placement: BoundaryPlacement,
    isLocked: boolean,
  ) {
    for (const chord of chords) {
      const [from, to] = [this.#vertexOf(chord.from), this.#vertexOf(chord.to)];
      if (from === to || this.#chords.has(edgeKey(from, to))) {
        this.#merged.push(chord);
        continue;
      }
      this.#chords.set(edgeKey(from, to), chord);
      const lock = isLocked && chord.side.division ? LOCKED | CHECKED : 0;
      this.constraints.push({ from, to, flags: CONSTRAINED | BOUNDARY | lock });
    }
  }

  /** The present chords, including any that refinement has made. */
  get chords(): BoundaryChord[] {
    return [...this.#chords.values(), ...this.#merged];
  }

  /** Returns the chord that runs from vertex `a` to vertex `b`, if there is one. */
  chordAt(a: number, b: number): BoundaryChord | undefined {
    return this.#chords.get(edgeKey(a, b));
  }

  /** Returns the chords that do not bound a triangulation. They cross others, or lie on the wrong side of them. */
  missingFrom({ origins, twins, count }: HalfEdges): BoundaryChord[] {
    const found = new Set<BoundaryChord | undefined>();
    for (let edge = 0; edge < count; edge++) {
      if (twins[edge] < 0) found.add(this.#chords.get(edgeKey(origins[edge], origins[next(edge)])));
    }
    if (found.size === this.#chords.size && !found.has(undefined)) return [];
    return [...this.#chords.values()].filter((chord) => !found.has(chord));
  }

  /** Whether the boundary of a triangulation is exactly the chords. */
  matches({ origins, twins, count }: HalfEdges): boolean {
    let matchCount = 0;
    for (let edge = 0; edge < count; edge++) {
      if (twins[edge] >= 0) continue;
      const chord = this.#chords.get(edgeKey(origins[edge], origins[next(edge)]));
      if (!chord || !isSamePosition(chord.from.position, this.positions[origins[edge]])) return false;
      if (!isSamePosition(chord.to.position, this.positions[origins[next(edge)]])) return false;
      matchCount++;
    }
    const isPoint = ({ from, to }: BoundaryChord): boolean => isSamePosition(from.position, to.position);
    return matchCount === this.#chords.size && this.#merged.every(isPoint);
  }

  /** Splits the chord from vertex `a` to vertex `b`, and with it the edge of the shell. */
  splitEdge(a: number, b: number, newVertex: number): { x: number; y: number } | undefined {
    const chord = this.#chords.get(edgeKey(a, b));
    if (!chord) return undefined;
    const { from, to, side } = chord;
    const middle = side.pointBetween(from, to, 0.5);
    side.add(middle);
    this.#chords.delete(edgeKey(a, b));
    this.#chords.set(edgeKey(a, newVertex), { from, to: middle, side });
    this.#chords.set(edgeKey(newVertex, b), { from: middle, to, side });
    this.positions[newVertex] = middle.position;
    return this.placement.coordinatesOf(middle);
  }

  #vertexOf(point: BoundaryPoint): number {
    const { x, y } = this.placement.coordinatesOf(point);
    const vertex = this.placement.findOrAdd(x, y);
    this.positions[vertex] ??= point.position;
    return vertex;
  }
}

function isSamePosition(a: Point3D, b: Point3D | undefined): boolean {
  return a.x === b?.x && a.y === b.y && a.z === b.z;
}
