/** Reading packed homogeneous control points. */
import { emptyBox, growBox } from '../math/box.js';
import type { BoundingBox, Point3D, RationalPoint4D } from '../base/types.js';

/** A difference smaller than this fraction of the largest coordinate is treated as rounding error. */
export const RELATIVE_EPSILON = 64 * Number.EPSILON;

export function controlPointAt(packed: Float64Array, index: number): RationalPoint4D {
  const at = 4 * index;
  return { x: packed[at], y: packed[at + 1], z: packed[at + 2], w: packed[at + 3] };
}

export function unpackControlPoints(packed: Float64Array): RationalPoint4D[] {
  return Array.from({ length: packed.length / 4 }, (_, index) => controlPointAt(packed, index));
}

/** The points as objects that cannot be changed. */
export function frozenControlPoints(packed: Float64Array): readonly Readonly<RationalPoint4D>[] {
  return Object.freeze(unpackControlPoints(packed).map((point) => Object.freeze(point)));
}

/** The box of the points' positions, which holds the shape because every weight is positive. */
export function hullBox(packed: Float64Array): BoundingBox {
  const box = emptyBox();
  for (let i = 0; i < packed.length; i += 4) {
    const w = packed[i + 3];
    growBox(box, packed[i] / w, packed[i + 1] / w, packed[i + 2] / w);
  }
  return box;
}

/** The largest absolute coordinate in a box, which sets the size of rounding errors there. */
export function boxMagnitude({ min, max }: BoundingBox): number {
  return Math.max(-min.x, -min.y, -min.z, max.x, max.y, max.z);
}

/** Whether the weights differ. */
export function hasVaryingWeights(packed: Float64Array): boolean {
  for (let i = 7; i < packed.length; i += 4) if (packed[i] !== packed[3]) return true;
  return false;
}

/** The position of the packed homogeneous point that starts at `at`. */
export function positionAt(packed: Float64Array, at: number): Point3D {
  const w = packed[at + 3];
  return { x: packed[at] / w, y: packed[at + 1] / w, z: packed[at + 2] / w };
}
