/** The edges that a triangulation is required to have. */
import { toLattice } from '../domain/lattice.js';
import type { Vertices } from '../domain/vertices.js';
import type { Direction } from '../knots.js';
import { CONSTRAINED } from './half-edges.js';

/** A required edge between two vertices, with the flags that its half-edges get. */
export interface Constraint {
  readonly from: number;
  readonly to: number;
  readonly flags: number;
}

/**
 * Returns constraints along whole lines of the unit square, through every vertex that lies on them.
 *
 * @param flagsByLevel - For each line, its constant coordinate in `direction`, and the flags for its edges.
 */
export function lineConstraints(
  { coordinates, count }: Vertices,
  direction: Direction,
  flagsByLevel: ReadonlyMap<number, number>,
): Constraint[] {
  const lines = new Map<number, number[]>();
  for (const level of flagsByLevel.keys()) lines.set(toLattice(level), []);
  for (let vertex = 0; vertex < count; vertex++)
    lines.get(toLattice(coordinates[2 * vertex + direction]))?.push(vertex);

  const along = 1 - direction;
  const constraints: Constraint[] = [];
  for (const [level, flags] of flagsByLevel) {
    const line = lines.get(toLattice(level)) ?? [];
    line.sort((a, b) => coordinates[2 * a + along] - coordinates[2 * b + along]);
    for (let k = 1; k < line.length; k++)
      constraints.push({ from: line[k - 1], to: line[k], flags: flags | CONSTRAINED });
  }
  return constraints;
}
