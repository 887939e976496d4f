/** Applies a detail's anisotropic scale to a shape before it is meshed, and removes it from the finished mesh. */
import type { Vector3D } from '../base/types.js';

/** Returns a scaled copy of packed xyzw control points, or the same array if there is no scale. */
export function scaleControlPoints(homogeneous: Float64Array, scale?: Vector3D): Float64Array {
  if (!scale) return homogeneous;
  const factors = [scale.x, scale.y, scale.z, 1];
  return homogeneous.map((value, i) => value * factors[i % 4]);
}

/** Removes the scale from xyz triples, in place. This is exact, because the factors are powers of two. */
export function unscalePositions(positions: Float64Array, scale?: Vector3D): void {
  if (!scale) return;
  for (let i = 0; i < positions.length; i += 3) {
    positions[i] /= scale.x;
    positions[i + 1] /= scale.y;
    positions[i + 2] /= scale.z;
  }
}

/** Removes the scale from unit normals, in place. Normals take the inverse transpose, so they are multiplied. */
export function unscaleNormals(normals: Float32Array, scale?: Vector3D): void {
  if (!scale) return;
  for (let i = 0; i < normals.length; i += 3) {
    const x = scale.x * normals[i];
    const y = scale.y * normals[i + 1];
    const z = scale.z * normals[i + 2];
    const length = Math.sqrt(x * x + y * y + z * z);
    normals[i] = x / length;
    normals[i + 1] = y / length;
    normals[i + 2] = z / length;
  }
}
