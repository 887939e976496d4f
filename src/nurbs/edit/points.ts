/** Building and measuring packed arrays of homogeneous control points. */
import { checkList, checkPoint } from '../../base/check.js';
import { checkUnweighted } from '../validate.js';
import type { Point3D, PointInput } from '../../base/types.js';
import { distance } from '../../math/vector.js';
import { boxMagnitude, hullBox } from '../control-points.js';

/** Writes a position with the weight `w` as a homogeneous point, at offset `at`. */
export function writePoint(packed: Float64Array, at: number, { x, y, z }: Point3D, w = 1): void {
  packed[at] = x * w;
  packed[at + 1] = y * w;
  packed[at + 2] = z * w;
  packed[at + 3] = w;
}

/** Checks positions, and packs them with weights of 1. */
export function packPoints(subject: string, field: string, points: readonly PointInput[]): Float64Array {
  const packed = new Float64Array(4 * checkList(subject, field, points).length);
  for (let i = 0; i < points.length; i++) {
    const point = points[i] as Point3D;
    const allFinite = Number.isFinite(point?.x) && Number.isFinite(point.y) && Number.isFinite(point.z);
    writePoint(packed, 4 * i, allFinite ? point : checkPoint(subject, `${field}[${i}]`, point));
  }
  checkUnweighted(subject, field, points, 'convert control points with toEuclidean, and leave out the weights');
  return packed;
}

export function concatenate(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Returns the diagonal of the points' bounding box, and the distance below which two of them count as coincident. */
export function extentOf(packed: Float64Array): { size: number; epsilon: number } {
  const box = hullBox(packed);
  const size = distance(box.min, box.max);
  return { size, epsilon: 1e-12 * size + 32 * Number.EPSILON * boxMagnitude(box) };
}
