/** The public functions that intersect a curve with a curve, a plane or a surface, and a ray with a surface. */
import { checkDirection, checkKeys, checkObject, checkPoint, checkPositive } from '../../base/check.js';
import type { Point3D, Ray3D, Vector3D } from '../../base/types.js';
import { boxCenter } from '../../math/box.js';
import { lerpScalar } from '../../math/scalar.js';
import { addScaled, cross, dot, normalize, perpendicular, subtract } from '../../math/vector.js';
import { bvhOf } from '../bezier/bvh.js';
import {
  curvePatches,
  measurableDecomposition,
  normalizeWeights,
  toLocalPoint,
  type BezierDecomposition,
} from '../bezier/decomposition.js';
import { clampToDomain, curvePatch, type Patch } from '../bezier/patch.js';
import { checkCurve, checkSurface } from '../check-shape.js';
import { hullBox } from '../control-points.js';
import type { Curve } from '../curve.js';
import { Surface } from '../surface.js';
import { ContactSearch, type Contact } from './contacts.js';
import type { Proximity } from './crossings.js';

/**
 * Options of the intersection functions.
 *
 * @category Intersection
 */
export interface IntersectOptions {
  /**
   * The distance, in model units, within which shapes count as intersecting. The default is 1e-9 of the smaller shape's
   * size. It is raised if it is below the rounding error of their coordinates.
   */
  tolerance?: number;
}

/**
 * One intersection of two shapes. A crossing or a tangency is one point. Where the shapes overlap, this is the start of
 * the overlap, and `overlapEnd` is its end.
 *
 * @category Intersection
 */
export type Intersection<Place> = Place & {
  /** The far end of an overlap. It is absent at a crossing or a tangency. */
  overlapEnd?: Place;
};

/**
 * A point of a curve, and its parameter.
 *
 * @category Intersection
 */
export interface CurvePlace {
  /** The position of the intersection. */
  point: Point3D;
  /** The parameter on the curve. */
  t: number;
}

/**
 * A point that two curves share: at `t` on the first, and at `otherT` on the second.
 *
 * @category Intersection
 */
export interface CurveCurvePlace extends CurvePlace {
  /** The parameter on the second curve. */
  otherT: number;
}

/**
 * A point that a curve shares with a surface.
 *
 * @category Intersection
 */
export interface CurveSurfacePlace extends CurvePlace {
  /** The u parameter on the surface. */
  u: number;
  /** The v parameter on the surface. */
  v: number;
}

/**
 * A point where a ray intersects a surface.
 *
 * @category Intersection
 */
export interface RayHit {
  /** The position of the hit. */
  point: Point3D;
  /** The distance from the ray's origin, in model units, whatever the length of its direction. */
  distance: number;
  /** The u parameter on the surface. */
  u: number;
  /** The v parameter on the surface. */
  v: number;
}

/**
 * An infinite plane.
 *
 * @category Intersection
 */
export interface Plane {
  /** Any point on the plane. */
  point: Point3D;
  /** A vector perpendicular to the plane, of any length but zero. */
  normal: Vector3D;
}

/** The size of a shape and the rounding error of its points, in model units. */
type ShapeScale = Pick<BezierDecomposition, 'size' | 'epsilon'>;

function chooseTolerance(subject: string, options: IntersectOptions, a: ShapeScale, b: ShapeScale): number {
  const { tolerance } = checkKeys(subject, 'options', options, ['tolerance']);
  const wanted =
    tolerance === undefined ? 1e-9 * Math.min(a.size, b.size) : checkPositive(subject, 'tolerance', tolerance);
  return Math.max(wanted, 32 * (a.epsilon + b.epsilon));
}

function search(
  subject: string,
  spans: Patch[],
  curveScale: ShapeScale,
  target: Curve | Surface,
  tolerance: number,
): Contact[] {
  const bvh = bvhOf(target);
  const { unit, size, epsilon } = bvh.decomposition;
  const [localEpsilon, smaller] = [(curveScale.epsilon + epsilon) / unit, Math.min(curveScale.size, size) / unit];
  return new ContactSearch(subject, spans, bvh, tolerance / unit, localEpsilon, smaller).contacts();
}

function report<Place>(contacts: Contact[], locate: (proximity: Proximity) => Place): Intersection<Place>[] {
  return contacts.map(({ start, end }) => ({ ...locate(start), ...(end && { overlapEnd: locate(end) }) }));
}

function intersect<Extra>(
  subject: string,
  curve: Curve,
  target: Curve | Surface,
  options: IntersectOptions,
  onTarget: (proximity: Proximity) => Extra,
): Intersection<CurvePlace & Extra>[] {
  const curveScale = measurableDecomposition(subject, curve);
  const decomposition = measurableDecomposition(subject, target);
  const tolerance = chooseTolerance(subject, options, curveScale, decomposition);
  const spans = curvePatches(curve, decomposition);
  for (const { points } of spans) normalizeWeights(points);
  return report(search(subject, spans, curveScale, target, tolerance), (proximity) => {
    const index = Math.min(Math.floor(proximity.spanParameter), spans.length - 1);
    const t = lerpScalar(spans[index].u0, spans[index].u1, proximity.spanParameter - index);
    return { point: curve.pointAt(t), t, ...onTarget(proximity) };
  });
}

/**
 * Returns the intersections of two curves in space, in order along the first. Each parameter of the first curve is
 * listed once, and so is the seam of a closed one. A tangency is one point, and an overlap is one entry with an
 * `overlapEnd`.
 *
 * @throws If weights within one span differ by more than a factor of 1e10.
 * @example
 * for (const { point, t, otherT } of intersectCurves(road, river)) console.log(point, t, otherT);
 * @category Intersection
 */
export function intersectCurves(
  curve: Curve,
  other: Curve,
  options: IntersectOptions = {},
): Intersection<CurveCurvePlace>[] {
  const subject = 'intersectCurves';
  checkCurve(subject, 'curve', curve);
  return intersect(subject, curve, checkCurve(subject, 'other', other), options, ({ u }) => ({ otherT: u }));
}

/**
 * Returns the intersections of a curve with a surface, listed as by {@link intersectCurves}. Trims are honoured.
 *
 * @throws If weights within one span differ by more than a factor of 1e10, or if an intersection where the surface is a
 * sliver, or is folded flat on itself, takes too many steps to resolve.
 * @example
 * const [{ point, t, u, v }] = intersectCurveSurface(cable, wall);
 * @category Intersection
 */
export function intersectCurveSurface(
  curve: Curve,
  surface: Surface,
  options: IntersectOptions = {},
): Intersection<CurveSurfacePlace>[] {
  const subject = 'intersectCurveSurface';
  checkCurve(subject, 'curve', curve);
  checkSurface(subject, 'surface', surface);
  return intersect(subject, curve, surface, options, (proximity) => clampToDomain(surface, proximity));
}

/**
 * Returns the intersections of a curve with a plane, listed as by {@link intersectCurves}.
 *
 * @example
 * const crossings = intersectCurvePlane(curve, { point: { x: 0, y: 0, z: 1 }, normal: { x: 0, y: 0, z: 1 } });
 * @category Intersection
 */
export function intersectCurvePlane(
  curve: Curve,
  plane: Plane,
  options: IntersectOptions = {},
): Intersection<CurvePlace>[] {
  const subject = 'intersectCurvePlane';
  const { size, epsilon } = measurableDecomposition(subject, checkCurve(subject, 'curve', curve));
  const point = checkPoint(subject, 'plane.point', checkObject(subject, 'plane', plane).point);
  const normal = normalize(checkDirection(subject, 'plane.normal', plane.normal));
  // The plane is represented by a square that extends well beyond the curve.
  const middle = boxCenter(hullBox(curve.homogeneous));
  const centre = addScaled(middle, normal, dot(subtract(point, middle), normal));
  const xAxis = perpendicular(normal);
  const sides = [-1, 1].map((side) => side * (size + epsilon));
  const square = Surface.fromPoints(
    sides.map((v) => sides.map((u) => addScaled(addScaled(centre, xAxis, u), cross(normal, xAxis), v))),
  );
  return intersect(subject, curve, square, options, () => ({}));
}

/**
 * Returns the hits of a ray on either side of a surface, nearest first. Trims are honoured. A seam, a pole or a
 * tangency gives one hit. Where the ray lies in the surface, the hit is the start of the overlap, and has an
 * `overlapEnd`.
 *
 * @throws As {@link intersectCurveSurface} does.
 * @example
 * const [hit] = intersectRaySurface({ origin, direction }, surface);
 * if (hit) console.log(hit.distance, surface.normalAt(hit.u, hit.v));
 * @category Intersection
 */
export function intersectRaySurface(
  ray: Ray3D,
  surface: Surface,
  options: IntersectOptions = {},
): Intersection<RayHit>[] {
  const subject = 'intersectRaySurface';
  const origin = checkPoint(subject, 'ray.origin', checkObject(subject, 'ray', ray).origin);
  const direction = normalize(checkDirection(subject, 'ray.direction', ray.direction));
  const decomposition = measurableDecomposition(subject, checkSurface(subject, 'surface', surface));
  const curveScale = { size: decomposition.size, epsilon: 0 };
  const tolerance = chooseTolerance(subject, options, curveScale, decomposition);
  // The ray is clipped to the segment that passes the surface's bounding sphere.
  const local = toLocalPoint(origin, decomposition);
  const middle = dot(subtract(boxCenter(bvhOf(surface).root.box), local), direction);
  const radius = (0.6 * decomposition.size + tolerance) / decomposition.unit;
  const [near, far] = [Math.max(0, middle - radius), middle + radius];
  if (!(far >= 0 && far < Infinity)) return [];
  const start = addScaled(local, direction, near);
  const end = addScaled(start, direction, Math.min(far, 2 * radius));
  const segment = curvePatch(Float64Array.of(start.x, start.y, start.z, 1, end.x, end.y, end.z, 1));
  return report(search(subject, [segment], curveScale, surface, tolerance), (proximity) => {
    const { u, v } = clampToDomain(surface, proximity);
    return {
      point: surface.pointAt(u, v),
      distance: lerpScalar(near, far, proximity.spanParameter) * decomposition.unit,
      u,
      v,
    };
  });
}
