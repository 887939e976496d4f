import type { FloatArray, Vector3D } from '../base/types.js';

/** The support function of lists of xyz triples: the maximum of `direction · point`, or −∞ if there is no point. */
export function supportOfPoints(lists: readonly FloatArray[], { x, y, z }: Vector3D): number {
  let support = -Infinity;
  for (const points of lists) {
    for (let offset = 0; offset < points.length; offset += 3) {
      const value = x * points[offset] + y * points[offset + 1] + z * points[offset + 2];
      if (value > support) support = value;
    }
  }
  return support;
}
