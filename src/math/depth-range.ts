import type { Matrix4 } from '../base/types.js';

/** A parallel projection cannot map an infinite range to a finite one, so its matrix takes this depth instead. */
const MAX_PARALLEL_DEPTH = 1e30;

/** Sets the terms of a projection matrix that map the distance `near` to 0 and `far` to −1, and returns the matrix. */
export function setDepthRange(matrix: Matrix4, near: number, far: number): Matrix4 {
  const isPerspective = matrix[11] !== 0;
  if (far === Infinity) matrix[10] = isPerspective ? 1 : 1 / MAX_PARALLEL_DEPTH;
  else matrix[10] = (isPerspective ? far : 1) / (far - near);
  matrix[14] = matrix[10] * near;
  return matrix;
}
