/**
 * The integer lattice on which coincidence and collinearity are decided. Coordinates in the unit square are rounded to
 * it, which makes those tests exact.
 */

/** The number of lattice steps across the unit square. With more, products of differences would round in doubles. */
export const LATTICE_STEPS = 2 ** 26;

/** Returns the lattice step that is nearest to a coordinate. */
export function toLattice(x: number): number {
  return Math.round(x * LATTICE_STEPS);
}

/** Returns a number that identifies the lattice point nearest to a point of the unit square. */
export function latticeKey(x: number, y: number): number {
  return toLattice(x) * (LATTICE_STEPS + 1) + toLattice(y);
}
