import { checkPoint } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D, PointInput } from '../../base/types.js';
import { distance, normalize, scale, subtract } from '../../math/vector.js';
import { bvhOf } from '../bezier/bvh.js';
import { measurableDecomposition, toLocalPoint } from '../bezier/decomposition.js';
import { clampToDomain } from '../bezier/patch.js';
import { checkShape } from '../check-shape.js';
import { Curve } from '../curve.js';
import { projectPoint } from '../optimize/point-projection.js';
import type { Surface } from '../surface.js';

/**
 * The point of a curve that is closest to another point.
 *
 * @category Measurement
 */
export interface ClosestCurvePoint {
  /** The position on the curve. */
  point: Point3D;
  /** The distance to the given point, in model units. */
  distance: number;
  /** The parameter on the curve. */
  t: number;
}

/**
 * The point of a surface that is closest to another point.
 *
 * @category Measurement
 */
export interface ClosestSurfacePoint {
  /** The position on the surface. */
  point: Point3D;
  /** The distance to the given point, in model units. */
  distance: number;
  /** The u parameter on the surface. */
  u: number;
  /** The v parameter on the surface. */
  v: number;
}

/**
 * A point farther away than this many times the shape's size is moved in to that distance, where squared distances
 * still have digits to compare. From so far, almost only its direction matters.
 */
const MAX_RELATIVE_DISTANCE = 1e7;

/**
 * Returns the globally closest point of a shape. If several are equally close, it returns one of them. On a trimmed
 * surface it lies in the trimmed region. The first call on a shape builds a search tree that later calls reuse.
 *
 * @throws If the trim loops keep nothing, or weights within one span differ by more than a factor of 1e10.
 * @example
 * const { point, distance, u, v } = closestPoint(surface, { x: 1, y: 2, z: 3 });
 * @category Measurement
 */
export function closestPoint(curve: Curve, point: PointInput): ClosestCurvePoint;
export function closestPoint(surface: Surface, point: PointInput): ClosestSurfacePoint;
export function closestPoint(shape: Curve | Surface, point: PointInput): ClosestCurvePoint | ClosestSurfacePoint;
export function closestPoint(shape: Curve | Surface, point: PointInput): ClosestCurvePoint | ClosestSurfacePoint {
  const subject = 'closestPoint';
  const decomposition = measurableDecomposition(subject, checkShape(subject, 'shape', shape));
  const query = checkPoint(subject, 'point', point);
  const { root, region, boundary } = bvhOf(shape);
  const far = distance(query, decomposition.origin) > MAX_RELATIVE_DISTANCE * decomposition.unit;
  const local = far
    ? scale(normalize(subtract(query, decomposition.origin)), MAX_RELATIVE_DISTANCE)
    : toLocalPoint(query, decomposition);
  const minimum = projectPoint(root, local, region, boundary);
  if (!minimum.patch) fail('degenerate', subject, 'the trim loops keep no part of the surface');
  const parameters = minimum.parameters;
  if (shape instanceof Curve) {
    const found = shape.pointAt(parameters.u);
    return { point: found, distance: distance(found, query), t: parameters.u };
  }
  const { u, v } = clampToDomain(shape, parameters);
  const found = shape.pointAt(u, v);
  return { point: found, distance: distance(found, query), u, v };
}
