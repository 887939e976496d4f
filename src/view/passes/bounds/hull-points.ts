/** Finds the points that represent a shape in a bounds query when it has no closed-form support function. */
import { boxCorners } from '../../../math/box.js';
import { fail } from '../../../base/errors.js';
import type { FloatArray, Matrix4 } from '../../../base/types.js';
import { hullPoints } from '../../../scene/geometry/hull-points.js';
import type { CachedShape } from '../../cache/cached-shape.js';

/**
 * `exact` measures the shapes themselves. `approximate` measures each shape's box, which is faster but may be looser.
 *
 * @category Bounds
 */
export type BoundsMethod = 'exact' | 'approximate';

const hullPointCache = /* @__PURE__ */ new WeakMap<CachedShape, readonly FloatArray[]>();

function cornersOf(shape: CachedShape): FloatArray[] {
  return [Float64Array.from(boxCorners(shape.bounds).flatMap(({ x, y, z }) => [x, y, z]))];
}

/** Returns xyz triples that have the same convex hull as the shape, or as its box if the method is `approximate`. */
export function hullPointsOf(shape: CachedShape, method: BoundsMethod): readonly FloatArray[] {
  if (method === 'approximate') return cornersOf(shape);
  let points = hullPointCache.get(shape);
  if (!points) hullPointCache.set(shape, (points = hullPoints(shape.kind, shape.shape)));
  return points.length > 0 ? points : cornersOf(shape);
}

/** Returns the hull points in world space under a projective transform. If w changes sign, the shape is unbounded. */
export function projectedHullPoints(shape: CachedShape, method: BoundsMethod, m: Matrix4): Float64Array[] {
  let signOfW = 0;
  return hullPointsOf(shape, method).map((points) => {
    const out = new Float64Array(points.length);
    for (let offset = 0; offset < points.length; offset += 3) {
      const clip = (row: number): number =>
        m[row] * points[offset] + m[4 + row] * points[offset + 1] + m[8 + row] * points[offset + 2] + m[12 + row];
      const w = clip(3);
      signOfW ||= Math.sign(w);
      if (!(signOfW * w > 0)) failUnbounded(shape);
      for (let row = 0; row < 3; row++) out[offset + row] = clip(row) / w;
    }
    return out;
  });
}

/** Throws the error for a shape whose transformed coordinates are not finite. */
export function failUnbounded(shape: CachedShape): never {
  fail('not-finite', shape.kind.name, 'the current transform takes it beyond the range of numbers');
}
