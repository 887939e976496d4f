/** Tests of whether two packed points lie within a tolerance of each other in each of x, y and z. */

/** Compares the xyz triples that start at offsets `a` and `b`. */
export function positionsCoincide(positions: Float64Array, a: number, b: number, tolerance: number): boolean {
  return (
    Math.abs(positions[a] - positions[b]) <= tolerance &&
    Math.abs(positions[a + 1] - positions[b + 1]) <= tolerance &&
    Math.abs(positions[a + 2] - positions[b + 2]) <= tolerance
  );
}

/**
 * Compares the homogeneous point at offset `a` of `points` with that at offset `b` of `others`, whatever their weights.
 */
export function controlPointsCoincide(
  points: Float64Array,
  a: number,
  b: number,
  tolerance: number,
  others = points,
): boolean {
  for (let c = 0; c < 3; c++) {
    if (Math.abs(points[a + c] / points[a + 3] - others[b + c] / others[b + 3]) > tolerance) return false;
  }
  return true;
}
