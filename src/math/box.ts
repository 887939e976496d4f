/** Axis-aligned boxes. An empty box has its minimum above its maximum, so growing it needs no special case. */
import type { BoundingBox, Matrix4, Point3D } from '../base/types.js';
import { transformPoint } from './matrix.js';
import { distance, lerp } from './vector.js';

export function emptyBox(): BoundingBox {
  return { min: { x: Infinity, y: Infinity, z: Infinity }, max: { x: -Infinity, y: -Infinity, z: -Infinity } };
}

export function isEmptyBox(box: BoundingBox): boolean {
  return box.min.x > box.max.x;
}

/** Enlarges a box in place to contain (x, y, z). */
export function growBox({ min, max }: BoundingBox, x: number, y: number, z: number): void {
  if (x < min.x) min.x = x;
  if (x > max.x) max.x = x;
  if (y < min.y) min.y = y;
  if (y > max.y) max.y = y;
  if (z < min.z) min.z = z;
  if (z > max.z) max.z = z;
}

/** Enlarges `box` in place to contain `other`, and returns it. */
export function mergeBox(box: BoundingBox, other: BoundingBox): BoundingBox {
  if (isEmptyBox(other)) return box;
  growBox(box, other.min.x, other.min.y, other.min.z);
  growBox(box, other.max.x, other.max.y, other.max.z);
  return box;
}

export function boxOfPoints(points: Iterable<Point3D>): BoundingBox {
  const box = emptyBox();
  for (const { x, y, z } of points) growBox(box, x, y, z);
  return box;
}

/** Returns the bounding box of packed xyz triples. */
export function boxOfPositions(positions: ArrayLike<number>): BoundingBox {
  const box = emptyBox();
  for (let i = 0; i < positions.length; i += 3) growBox(box, positions[i], positions[i + 1], positions[i + 2]);
  return box;
}

/** Returns the eight corners. Bits 0, 1 and 2 of a corner's index select the maximum of x, y and z. */
export function boxCorners({ min, max }: BoundingBox): Point3D[] {
  return Array.from({ length: 8 }, (_, i) => ({
    x: i & 1 ? max.x : min.x,
    y: i & 2 ? max.y : min.y,
    z: i & 4 ? max.z : min.z,
  }));
}

/** Returns the bounding box of the transformed corners. */
export function transformBox(box: BoundingBox, matrix: Matrix4): BoundingBox {
  return isEmptyBox(box) ? emptyBox() : boxOfPoints(boxCorners(box).map((corner) => transformPoint(corner, matrix)));
}

/** Returns the centre of a box, or the origin if it is empty. */
export function boxCenter(box: BoundingBox): Point3D {
  return isEmptyBox(box) ? { x: 0, y: 0, z: 0 } : lerp(box.min, box.max, 0.5);
}

/** Returns the length of a box's diagonal, or 0 if it is empty. */
export function boxDiagonal(box: BoundingBox): number {
  return isEmptyBox(box) ? 0 : distance(box.min, box.max);
}

/** Returns whether two boxes come within `margin` of each other along every axis. */
export function boxesOverlap(a: BoundingBox, b: BoundingBox, margin: number): boolean {
  const gap = Math.max(a.min.x - b.max.x, a.min.y - b.max.y, a.min.z - b.max.z);
  return Math.max(gap, b.min.x - a.max.x, b.min.y - a.max.y, b.min.z - a.max.z) <= margin;
}
