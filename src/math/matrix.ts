/** Double-precision 4 × 4 matrices, built on gl-matrix. */
import { mat4 } from 'gl-matrix';
import type { Matrix4, Point3D, Vector3D } from '../base/types.js';
import { floorPowerOfTwo } from './scalar.js';
import { add, cross, dot, length, normalize, scale, vectorAt } from './vector.js';

export function identity(): Matrix4 {
  const matrix = new Float64Array(16);
  matrix[0] = matrix[5] = matrix[10] = matrix[15] = 1;
  return matrix;
}

/** Returns the transform that applies `first` and then `second`. `out` may be either of them. */
export function compose(first: Matrix4, second: Matrix4, out: Matrix4 = new Float64Array(16)): Matrix4 {
  composeAt(first, 0, second, 0, out, 0);
  return out;
}

/** Does the work of `compose` for matrices that start at the given indices of larger arrays. */
// prettier-ignore
export function composeAt(
  first: Matrix4, firstAt: number, second: Matrix4, secondAt: number, out: Matrix4, outAt: number,
): void {
  const m = second, at = secondAt;
  const xx = m[at], yx = m[at + 4], zx = m[at + 8], wx = m[at + 12];
  const xy = m[at + 1], yy = m[at + 5], zy = m[at + 9], wy = m[at + 13];
  const xz = m[at + 2], yz = m[at + 6], zz = m[at + 10], wz = m[at + 14];
  const xw = m[at + 3], yw = m[at + 7], zw = m[at + 11], ww = m[at + 15];
  for (let from = firstAt, to = outAt; to < outAt + 16; from += 4, to += 4) {
    const x = first[from], y = first[from + 1], z = first[from + 2], w = first[from + 3];
    out[to] = xx * x + yx * y + zx * z + wx * w;
    out[to + 1] = xy * x + yy * y + zy * z + wy * w;
    out[to + 2] = xz * x + yz * y + zz * z + wz * w;
    out[to + 3] = xw * x + yw * y + zw * z + ww * w;
  }
}

/** Returns the inverse, or `null` if the matrix is singular. */
export function invert(matrix: Matrix4, out: Matrix4 = new Float64Array(16)): Matrix4 | null {
  if (!mat4.invert(out, matrix)) return null;
  for (let i = 0; i < 16; i++) if (!Number.isFinite(out[i])) return null;
  return out;
}

/** Returns whether the matrix is affine, that is, has no perspective part. */
export function isAffine(m: Matrix4): boolean {
  return m[3] === 0 && m[7] === 0 && m[11] === 0 && m[15] === 1;
}

/** Returns the determinant of the upper 3 × 3, which is negative for a reflection. */
export function linearDeterminant(m: Matrix4): number {
  return m[0] * (m[5] * m[10] - m[6] * m[9]) + m[1] * (m[6] * m[8] - m[4] * m[10]) + m[2] * (m[4] * m[9] - m[5] * m[8]);
}

/** Transforms a point and divides by w, unless that is 0. */
export function transformPoint({ x, y, z }: Point3D, m: Matrix4): Point3D {
  const w = x * m[3] + y * m[7] + z * m[11] + m[15] || 1;
  return {
    x: (x * m[0] + y * m[4] + z * m[8] + m[12]) / w,
    y: (x * m[1] + y * m[5] + z * m[9] + m[13]) / w,
    z: (x * m[2] + y * m[6] + z * m[10] + m[14]) / w,
  };
}

/** Transforms a vector by the upper 3 × 3. */
export function transformVector({ x, y, z }: Vector3D, m: Matrix4): Vector3D {
  return { x: x * m[0] + y * m[4] + z * m[8], y: x * m[1] + y * m[5] + z * m[9], z: x * m[2] + y * m[6] + z * m[10] };
}

/**
 * Returns a function that transforms a normal and normalises it. It uses the cofactor matrix in place of the inverse
 * transpose, so it also works for a singular matrix that flattens a shape into a plane.
 */
export function normalTransform(m: Matrix4): (normal: Vector3D) => Vector3D {
  const axes = [0, 4, 8].map((offset) => vectorAt(m, offset));
  // The axes are scaled to about unit length, so that the cofactors neither overflow nor underflow.
  const [, medianLength] = axes.map(length).sort((a, b) => a - b);
  const [a, b, c] = axes.map((axis) => scale(axis, 1 / Math.max(floorPowerOfTwo(medianLength), 2 ** -1000)));
  const [xCofactor, yCofactor, zCofactor] = [cross(b, c), cross(c, a), cross(a, b)];
  const sign = dot(a, xCofactor) < 0 ? -1 : 1;
  return ({ x, y, z }) =>
    normalize(scale(add(add(scale(xCofactor, x), scale(yCofactor, y)), scale(zCofactor, z)), sign));
}

/** Transforms one normal as {@link normalTransform} does. */
export function transformNormal(normal: Vector3D, m: Matrix4): Vector3D {
  return normalTransform(m)(normal);
}
