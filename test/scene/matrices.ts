/** Helpers for the tests of transforms and cameras. */
import { expect } from 'vitest';

/** The relative error allowed against the corpus, whose matrices are in single precision. */
export const SINGLE_PRECISION = 2e-6;

export const apply = ({ x, y, z }, m) => {
  const [X, Y, Z, W] = [0, 1, 2, 3].map((i) => x * m[i] + y * m[4 + i] + z * m[8 + i] + m[12 + i]);
  return [X / W, Y / W, Z / W];
};

export function expectNear(ours, theirs, tolerance = 1e-12) {
  const size = Math.max(1, ...theirs.map(Math.abs));
  theirs.forEach((value, i) => expect(Math.abs(ours[i] - value)).toBeLessThanOrEqual(tolerance * size));
}
