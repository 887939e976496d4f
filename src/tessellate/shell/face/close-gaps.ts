/**
 * The last resort that keeps a shell watertight. Where the loops of a face really cross, or come closer than the
 * triangulator can resolve, its mesh does not end exactly at its boundary chords. The difference between the two
 * boundaries is always a set of closed cycles, and these are filled with slivers. See Barequet and Sharir, "Filling
 * gaps in the boundary of a polyhedron", 1995.
 */
import { distance, vectorAt } from '../../../math/vector.js';
import type { Surface } from '../../../nurbs/surface.js';
import { edgeKey, next } from '../../cdt/half-edges.js';
import type { BoundaryChord, BoundaryPoint } from '../face-boundary.js';
import type { FaceMesh } from '../face-mesh.js';

/** A multiset of directed edges, in which an edge and its opposite cancel. */
class EdgeChain {
  readonly #successors = new Map<number, number[]>();

  add(from: number, to: number): void {
    if (from === to) return;
    const opposites = this.#successors.get(to) ?? [];
    if (opposites.includes(from)) opposites.splice(opposites.indexOf(from), 1);
    else this.#successors.set(from, [...(this.#successors.get(from) ?? []), to]);
  }

  /** Removes the edges, and returns them as cycles that visit no vertex twice. */
  takeCycles(): number[][] {
    const cycles = [];
    for (const start of this.#successors.keys()) {
      const path = [start];
      for (let to; (to = this.#successors.get(path[path.length - 1])?.pop()) !== undefined;) {
        const at = path.indexOf(to);
        if (at >= 0) cycles.push(path.splice(at));
        path.push(to);
      }
    }
    return cycles;
  }
}

/** Triangulates a cycle by always cutting off the corner that leaves the shortest new side. */
function fillCycle(mesh: FaceMesh, cycle: number[]): void {
  const at = (i: number): number => cycle[(i + cycle.length) % cycle.length];
  const diagonalAt = (i: number): number =>
    distance(vectorAt(mesh.positions, 3 * at(i - 1)), vectorAt(mesh.positions, 3 * at(i + 1)));
  const diagonals = cycle.map((_, i) => diagonalAt(i));
  while (cycle.length >= 3) {
    const corner = diagonals.reduce((best, length, i) => (length < diagonals[best] ? i : best), 0);
    mesh.addTriangle(at(corner - 1), at(corner), at(corner + 1));
    cycle.splice(corner, 1);
    diagonals.splice(corner, 1);
    for (const i of [corner - 1, corner]) diagonals[(i + cycle.length) % cycle.length] = diagonalAt(i);
  }
}

/** Adds the triangles that make the boundary of a mesh exactly the given chords. */
export function closeGaps(mesh: FaceMesh, chords: readonly BoundaryChord[], surface: Surface): void {
  const { positions, indices } = mesh;
  const byPosition = new Map<string, number>();
  const welded = Array.from({ length: positions.length / 3 }, (_, vertex) => {
    const key = positions.slice(3 * vertex, 3 * vertex + 3).join();
    if (!byPosition.has(key)) byPosition.set(key, vertex);
    return byPosition.get(key) ?? vertex;
  });
  const vertexOf = ({ position, onSurface: { u, v } }: BoundaryPoint): number => {
    const key = [position.x, position.y, position.z].join();
    const vertex = byPosition.get(key) ?? mesh.addVertex(position, surface.normalAt(u, v), u, v);
    byPosition.set(key, vertex);
    return vertex;
  };

  const gaps = new EdgeChain();
  for (let i = 0; i < indices.length; i++) gaps.add(welded[indices[next(i)]], welded[indices[i]]);
  for (const { from, to } of chords) gaps.add(vertexOf(from), vertexOf(to));
  for (const cycle of gaps.takeCycles()) fillCycle(mesh, cycle);

  const weld = (vertex: number): number => welded[vertex] ?? vertex;
  const byEnds = new Map(chords.map((chord) => [edgeKey(vertexOf(chord.from), vertexOf(chord.to)), chord]));
  mesh.curvedEdges = [];
  indices.forEach((from, i) =>
    mesh.addChord(from, indices[next(i)], byEnds.get(edgeKey(weld(from), weld(indices[next(i)])))),
  );
}
