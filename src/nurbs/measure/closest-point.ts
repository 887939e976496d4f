import { checkPoint } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D } from '../../base/types.js';
import { distance, normalize, scale, subtract } from '../../math/vector.js';
import { checkShape } from '../check-shape.js';
import { Curve } from '../curve.js';
import type { Surface } from '../surface.js';
import { nearest } from '../optimize/point-projection.js';
import { bvhOf } from '../bezier/bvh.js';
import { clampToDomain } from '../bezier/patch.js';
import { measurableDecomposition, toLocalPoint } from '../bezier/decomposition.js';

/** The point of a curve that is closest to another point. */
export interface ClosestCurvePoint {
  point: Point3D;
  distance: number;
  t: number;
}

/** The point of a surface that is closest to another point. */
export interface ClosestSurfacePoint {
  point: Point3D;
  distance: number;
  u: number;
  v: number;
}

/** From further than this many times a shape's size, only the direction of a point matters. */
const FAR = 1e7;

/**
 * The closest point of the whole shape, not just a local best. Where several are equally close it is one of them.
 * On a trimmed surface it lies in what the loops keep. The first call on a shape builds a search tree for the rest.
 *
 * @throws If the trim loops keep nothing, or weights within one span differ by more than a factor of 1e10.
 * @example
 * const { point, distance, u, v } = closestPoint(surface, { x: 1, y: 2, z: 3 });
 */
export function closestPoint(curve: Curve, point: Point3D): ClosestCurvePoint;
export function closestPoint(surface: Surface, point: Point3D): ClosestSurfacePoint;
export function closestPoint(shape: Curve | Surface, point: Point3D): ClosestCurvePoint | ClosestSurfacePoint;
export function closestPoint(shape: Curve | Surface, point: Point3D): ClosestCurvePoint | ClosestSurfacePoint {
  const subject = 'closestPoint';
  const frame = measurableDecomposition(subject, checkShape(subject, 'shape', shape));
  const query = checkPoint(subject, 'point', point);
  const { root, region, boundary: edges } = bvhOf(shape);
  const far = distance(query, frame.origin) > FAR * frame.unit;
  const local = far ? scale(normalize(subtract(query, frame.origin)), FAR) : toLocalPoint(query, frame);
  const minimum = nearest(root, local, region, edges);
  if (!minimum.patch) fail('degenerate', subject, 'the trim loops keep no part of the surface');
  const place = minimum.parameters;
  if (shape instanceof Curve) {
    const found = shape.pointAt(place.u);
    return { point: found, distance: distance(found, query), t: place.u };
  }
  const { u, v } = clampToDomain(shape, place);
  const found = shape.pointAt(u, v);
  return { point: found, distance: distance(found, query), u, v };
}
