/**
 * Piecewise cubic interpolation. Each piece has seven equally spaced samples. Its cubic passes through the four with
 * even indices and is checked at the other three, and halving the piece reuses all seven.
 */

/** The weights of the four interpolated samples in the two inner Bézier control points. */
export const CUBIC_CONTROLS: readonly (readonly number[])[] = [
  [-5 / 6, 3, -3 / 2, 1 / 3],
  [1 / 3, -3 / 2, 3, -5 / 6],
];

/** The weights of the four interpolated samples in the cubic's values at the three others, by Lagrange's formula. */
export const CUBIC_CHECKS: readonly (readonly number[])[] = [
  [5 / 16, 15 / 16, -5 / 16, 1 / 16],
  [-1 / 16, 9 / 16, 9 / 16, -1 / 16],
  [1 / 16, -5 / 16, 15 / 16, 5 / 16],
];

/** Returns the knots of a chain of cubic Bézier pieces with the given ends. */
export function cubicKnots(ends: readonly number[]): number[] {
  const knots = [ends[0]];
  for (const end of ends) knots.push(end, end, end);
  knots.push(ends[ends.length - 1]);
  return knots;
}
