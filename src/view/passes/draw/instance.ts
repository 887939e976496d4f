import type { Matrix4, Point3D } from '../../../base/types.js';

/**
 * Writes the three matrix rows of an instance. They take positions relative to `meshOrigin` to positions relative to
 * `worldOrigin`. Both origins are folded into the translation in double precision, before it is rounded to single.
 */
export function writeInstanceMatrix(
  out: Float32Array,
  offset: number,
  m: Matrix4,
  meshOrigin: Point3D,
  worldOrigin: Point3D,
): void {
  const { x, y, z } = meshOrigin;
  out[offset] = m[0];
  out[offset + 1] = m[4];
  out[offset + 2] = m[8];
  out[offset + 3] = m[0] * x + m[4] * y + m[8] * z + (m[12] - worldOrigin.x);
  out[offset + 4] = m[1];
  out[offset + 5] = m[5];
  out[offset + 6] = m[9];
  out[offset + 7] = m[1] * x + m[5] * y + m[9] * z + (m[13] - worldOrigin.y);
  out[offset + 8] = m[2];
  out[offset + 9] = m[6];
  out[offset + 10] = m[10];
  out[offset + 11] = m[2] * x + m[6] * y + m[10] * z + (m[14] - worldOrigin.z);
}

let lastRevision = 0;

/** Returns a value for `Batch.revision` that has not been used. */
export const nextRevision = (): number => ++lastRevision;
