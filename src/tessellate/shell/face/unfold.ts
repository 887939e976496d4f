/**
 * A face is refined on its surface, and its boundary is then moved onto the shell's edges. Where those lie off the
 * surface, that can turn a thin triangle over. Such a triangle is collapsed or flipped away, if that leaves fewer of them.
 */
import type { Point3D } from '../../../base/types.js';
import { add, cross, distance, dot, subtract, vectorAt } from '../../../math/vector.js';
import { CONSTRAINED, next, previous, type HalfEdges } from '../../cdt/half-edges.js';
import type { Vertices } from '../../domain/vertices.js';

/** An inner vertex may move by this many times its neighbour's gap. More cures more folds, but strays from the surface. */
const MAX_COLLAPSE_GAPS = 2;

/** One cure can make another possible. More passes over the mesh cure longer fans of slivers. */
const MAX_PASSES = 12;

/** @param positions - The position of each boundary vertex. An inner vertex that is collapsed gets its neighbour's. */
export function unfold(mesh: HalfEdges, vertices: Vertices, positions: (Point3D | undefined)[]): void {
  const { origins, twins, flags } = mesh;
  const onSurface = (vertex: number): Point3D => vectorAt(vertices.positions, 3 * vertex);
  const positionOf = (vertex: number): Point3D => positions[vertex] ?? onSurface(vertex);
  const normalOf = (vertex: number): Point3D => vectorAt(vertices.normals, 3 * vertex);
  function isInverted(a: number, b: number, c: number): boolean {
    const normal = cross(subtract(positionOf(b), positionOf(a)), subtract(positionOf(c), positionOf(a)));
    return dot(normal, add(add(normalOf(a), normalOf(b)), normalOf(c))) < 0;
  }
  const isInvertedAt = (edge: number): boolean =>
    isInverted(origins[edge], origins[next(edge)], origins[previous(edge)]);

  /** Returns the half-edges that leave the origin of an edge, in both directions up to the boundary. */
  function starOf(edge: number): number[] {
    const star = new Set([edge]);
    for (const spoke of star) {
      if (twins[spoke] >= 0) star.add(next(twins[spoke]));
      if (twins[previous(spoke)] >= 0) star.add(twins[previous(spoke)]);
    }
    return [...star];
  }

  function collapse(edge: number, target: number): boolean {
    const [vertex, position] = [origins[edge], positions[target]];
    if (positions[vertex] || !position) return false;
    if (distance(onSurface(vertex), position) > MAX_COLLAPSE_GAPS * distance(onSurface(target), position)) return false;
    const count = (): number => starOf(edge).filter(isInvertedAt).length;
    const before = count();
    positions[vertex] = position;
    if (count() >= before) positions[vertex] = undefined;
    return positions[vertex] !== undefined;
  }

  function flip(edge: number): boolean {
    if (flags[edge] & CONSTRAINED) return false;
    const [a, b, c, d] = [edge, next(edge), previous(edge), previous(twins[edge])].map((side) => origins[side]);
    const isJoined = starOf(previous(edge)).some((side) => origins[next(side)] === d || origins[previous(side)] === d);
    if (isJoined || isInverted(c, a, d) || isInverted(d, b, c)) return false;
    mesh.flip(edge);
    return true;
  }

  const cure = (edge: number): boolean =>
    collapse(edge, origins[next(edge)]) || collapse(edge, origins[previous(edge)]) || flip(edge);
  for (let pass = 0, hasChanged = true; hasChanged && pass < MAX_PASSES; pass++) {
    hasChanged = false;
    for (let edge = 0; edge < mesh.count; edge += 3) {
      const isMoved = positions[origins[edge]] ?? positions[origins[edge + 1]] ?? positions[origins[edge + 2]];
      if (isMoved && isInvertedAt(edge) && [edge, edge + 1, edge + 2].some(cure)) hasChanged = true;
    }
  }
}
