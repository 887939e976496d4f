import type { BoundingBox, Point3D, Vector3D } from '../../base/types.js';
import { vector } from '../../math/vector.js';
import { checkShape } from '../check-shape.js';
import type { Curve } from '../curve.js';
import type { Surface } from '../surface.js';
import { supportOf } from './support.js';

/**
 * Returns the tight axis-aligned bounding box of the shape itself, not of its control points, to about 1e-12 of its
 * size. Trims are honoured; if they keep nothing, `min` is Infinity and `max` is -Infinity.
 *
 * @example
 * const { min, max } = boundingBox(surface);
 * @category Measurement
 */
export function boundingBox(shape: Curve | Surface): BoundingBox {
  checkShape('boundingBox', 'shape', shape);
  return boxOfSupport((direction) => supportOf(shape, direction));
}

/** Returns the box of a shape, given its support function. */
export function boxOfSupport(support: (direction: Vector3D) => number): BoundingBox {
  const corner = (sign: number): Point3D => {
    // Adding 0 turns −0 into 0.
    const along = (x: number, y: number, z: number): number => sign * support(vector(x, y, z)) + 0;
    return vector(along(sign, 0, 0), along(0, sign, 0), along(0, 0, sign));
  };
  return { min: corner(-1), max: corner(1) };
}
