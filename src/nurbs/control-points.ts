/** Functions on homogeneous control points that are packed as x, y, z, w. */
import type { BoundingBox, Point3D, RationalPoint4D } from '../base/types.js';
import { emptyBox, growBox } from '../math/box.js';

/** A difference smaller than this fraction of the largest coordinate is treated as rounding error. */
export const RELATIVE_EPSILON = 64 * Number.EPSILON;

export function controlPointAt(packed: Float64Array, index: number): RationalPoint4D {
  const at = 4 * index;
  return { x: packed[at], y: packed[at + 1], z: packed[at + 2], w: packed[at + 3] };
}

export function unpackControlPoints(packed: Float64Array): RationalPoint4D[] {
  return Array.from({ length: packed.length / 4 }, (_, index) => controlPointAt(packed, index));
}

/** Returns the points as a frozen array of frozen objects. */
export function frozenControlPoints(packed: Float64Array): readonly Readonly<RationalPoint4D>[] {
  return Object.freeze(unpackControlPoints(packed).map((point) => Object.freeze(point)));
}

/** Returns the bounding box of the control points. It contains the shape, by the convex hull property. */
export function hullBox(packed: Float64Array): BoundingBox {
  const box = emptyBox();
  for (let i = 0; i < packed.length; i += 4) {
    const w = packed[i + 3];
    growBox(box, packed[i] / w, packed[i + 1] / w, packed[i + 2] / w);
  }
  return box;
}

/** Returns the largest absolute coordinate in a box, to which rounding errors there are proportional. */
export function boxMagnitude({ min, max }: BoundingBox): number {
  return Math.max(-min.x, -min.y, -min.z, max.x, max.y, max.z);
}

/** Returns whether any two weights differ. */
export function hasVaryingWeights(packed: Float64Array): boolean {
  for (let i = 7; i < packed.length; i += 4) if (packed[i] !== packed[3]) return true;
  return false;
}

/** Returns the Euclidean position of the homogeneous point that starts at offset `at`. */
export function positionAt(packed: Float64Array, at: number): Point3D {
  const w = packed[at + 3];
  return { x: packed[at] / w, y: packed[at + 1] / w, z: packed[at + 2] / w };
}
