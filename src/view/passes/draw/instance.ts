import type { Matrix4, Point3D } from '../../../base/types.js';

/**
 * Writes the three matrix rows of an instance. They take positions relative to `meshOrigin` to positions relative to
 * `worldOrigin`. Both origins are folded into the translation in double precision, before it is rounded to single.
 * The matrix starts at the index `at` of `m`.
 */
// prettier-ignore
export function writeInstanceMatrix(
  out: Float32Array,
  offset: number,
  m: Matrix4,
  meshOrigin: Point3D,
  worldOrigin: Point3D,
  at = 0,
): void {
  const { x, y, z } = meshOrigin;
  const xx = m[at], yx = m[at + 4], zx = m[at + 8];
  const xy = m[at + 1], yy = m[at + 5], zy = m[at + 9];
  const xz = m[at + 2], yz = m[at + 6], zz = m[at + 10];
  out[offset] = xx;
  out[offset + 1] = yx;
  out[offset + 2] = zx;
  out[offset + 3] = xx * x + yx * y + zx * z + (m[at + 12] - worldOrigin.x);
  out[offset + 4] = xy;
  out[offset + 5] = yy;
  out[offset + 6] = zy;
  out[offset + 7] = xy * x + yy * y + zy * z + (m[at + 13] - worldOrigin.y);
  out[offset + 8] = xz;
  out[offset + 9] = yz;
  out[offset + 10] = zz;
  out[offset + 11] = xz * x + yz * y + zz * z + (m[at + 14] - worldOrigin.z);
}

let lastRevision = 0;

/** Returns a value for `Batch.revision` that has not been used. */
export const nextRevision = (): number => ++lastRevision;
