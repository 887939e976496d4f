/** Where a curve meets a curve, a plane or a surface, and where a ray meets a surface. */
import { boxCenter } from '../../math/box.js';
import { checkDirection, checkKeys, checkObject, checkPoint, checkPositive } from '../../base/check.js';
import type { Point3D, Ray3D, Vector3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { addScaled, cross, dot, normalize, perpendicular, subtract } from '../../math/vector.js';
import { checkCurve, checkSurface } from '../check-shape.js';
import { hullBox } from '../control-points.js';
import type { Curve } from '../curve.js';
import { Surface } from '../surface.js';
import { ContactSearch, type Contact } from './contacts.js';
import type { Approach } from './crossings.js';
import { bvhOf } from '../bezier/bvh.js';
import { curvePatch, clampToDomain, type Patch } from '../bezier/patch.js';
import {
  curvePatches,
  normalizeWeights,
  measurableDecomposition,
  toLocalPoint,
  type BezierDecomposition,
} from '../bezier/decomposition.js';

/** Options of the functions that intersect. */
export interface IntersectOptions {
  /**
   * Shapes that come this close meet. The default is 1e-9 of the smaller one's size. It is never less than the
   * rounding of their coordinates.
   */
  tolerance?: number;
}

/**
 * One meeting of two shapes. A crossing or a tangency is one point. Where the shapes run together, this is the start
 * of the shared stretch, and `overlapEnd` is its end.
 */
export type Intersection<Place> = Place & { overlapEnd?: Place };

/** A point of a curve, and its parameter. */
export interface CurvePlace {
  point: Point3D;
  t: number;
}

/** A point that two curves share: at `t` on the first, and at `otherT` on the second. */
export interface CurveCurvePlace extends CurvePlace {
  otherT: number;
}

/** A point that a curve shares with a surface. */
export interface CurveSurfacePlace extends CurvePlace {
  u: number;
  v: number;
}

/** A point where a ray meets a surface. */
export interface RayHit {
  point: Point3D;
  /** From the ray's origin, in model units, whatever the length of its direction. */
  distance: number;
  u: number;
  v: number;
}

/** The plane through `point` at right angles to `normal`, which may have any length but zero. */
export interface Plane {
  point: Point3D;
  normal: Vector3D;
}

/** The size of a shape and the rounding of its points, in model units. */
type Scale = Pick<BezierDecomposition, 'size' | 'epsilon'>;

function chooseTolerance(subject: string, options: IntersectOptions, a: Scale, b: Scale): number {
  const { tolerance } = checkKeys(subject, 'options', options, ['tolerance']);
  const wanted =
    tolerance === undefined ? 1e-9 * Math.min(a.size, b.size) : checkPositive(subject, 'tolerance', tolerance);
  return Math.max(wanted, 32 * (a.epsilon + b.epsilon));
}

function search(subject: string, spans: Patch[], own: Scale, target: Curve | Surface, tolerance: number): Contact[] {
  const tree = bvhOf(target);
  const { unit, size, epsilon } = tree.decomposition;
  const [noise, smaller] = [(own.epsilon + epsilon) / unit, Math.min(own.size, size) / unit];
  return new ContactSearch(subject, spans, tree, tolerance / unit, noise, smaller).contacts();
}

function report<Place>(contacts: Contact[], locate: (approach: Approach) => Place): Intersection<Place>[] {
  return contacts.map(({ start, end }) => ({ ...locate(start), ...(end && { overlapEnd: locate(end) }) }));
}

function intersect<Extra>(
  subject: string,
  curve: Curve,
  target: Curve | Surface,
  options: IntersectOptions,
  onTarget: (approach: Approach) => Extra,
): Intersection<CurvePlace & Extra>[] {
  const own = measurableDecomposition(subject, curve);
  const frame = measurableDecomposition(subject, target);
  const tolerance = chooseTolerance(subject, options, own, frame);
  const spans = curvePatches(curve, frame);
  for (const { points } of spans) normalizeWeights(points);
  return report(search(subject, spans, own, target, tolerance), (approach) => {
    const index = Math.min(Math.floor(approach.place), spans.length - 1);
    const t = lerpScalar(spans[index].u0, spans[index].u1, approach.place - index);
    return { point: curve.pointAt(t), t, ...onTarget(approach) };
  });
}

/**
 * Where two curves meet, in space, in order along the first. Each place on the first curve is listed once, and so is
 * the seam of a closed one. A tangency is one point, and a shared stretch is one entry with an `overlapEnd`.
 *
 * @throws If weights within one span differ by more than a factor of 1e10.
 * @example
 * for (const { point, t, otherT } of intersectCurves(road, river)) console.log(point, t, otherT);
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
 * Where a curve meets what a surface's trim loops keep, listed as {@link intersectCurves} lists them.
 *
 * @throws If weights within one span differ by more than a factor of 1e10, or if a meeting where the surface is a
 * sliver, or is folded flat on itself, takes too many steps to resolve.
 * @example
 * const [{ point, t, u, v }] = intersectCurveSurface(cable, wall);
 */
export function intersectCurveSurface(
  curve: Curve,
  surface: Surface,
  options: IntersectOptions = {},
): Intersection<CurveSurfacePlace>[] {
  const subject = 'intersectCurveSurface';
  checkCurve(subject, 'curve', curve);
  checkSurface(subject, 'surface', surface);
  return intersect(subject, curve, surface, options, (approach) => clampToDomain(surface, approach));
}

/**
 * Where a curve meets a plane, listed as {@link intersectCurves} lists them.
 *
 * @example
 * const crossings = intersectCurvePlane(curve, { point: { x: 0, y: 0, z: 1 }, normal: { x: 0, y: 0, z: 1 } });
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
  // A square that reaches well past the curve stands in for the plane.
  const middle = boxCenter(hullBox(curve.homogeneous));
  const centre = addScaled(middle, normal, dot(subtract(point, middle), normal));
  const across = perpendicular(normal);
  const sides = [-1, 1].map((side) => side * (size + epsilon));
  const square = Surface.fromPoints(
    sides.map((v) => sides.map((u) => addScaled(addScaled(centre, across, u), cross(normal, across), v))),
  );
  return intersect(subject, curve, square, options, () => ({}));
}

/**
 * Where a ray meets what a surface's trim loops keep, from either side, nearest first. A seam or a pole gives one hit,
 * and so does a tangency. Where the ray runs in the surface, the hit is where that starts, with an `overlapEnd`.
 *
 * @throws As {@link intersectCurveSurface} does.
 * @example
 * const [hit] = intersectRaySurface({ origin, direction }, surface);
 * if (hit) console.log(hit.distance, surface.normalAt(hit.u, hit.v));
 */
export function intersectRaySurface(
  ray: Ray3D,
  surface: Surface,
  options: IntersectOptions = {},
): Intersection<RayHit>[] {
  const subject = 'intersectRaySurface';
  const origin = checkPoint(subject, 'ray.origin', checkObject(subject, 'ray', ray).origin);
  const direction = normalize(checkDirection(subject, 'ray.direction', ray.direction));
  const frame = measurableDecomposition(subject, checkSurface(subject, 'surface', surface));
  const own = { size: frame.size, epsilon: 0 };
  const tolerance = chooseTolerance(subject, options, own, frame);
  // Only the stretch of the ray beside the surface's box matters.
  const local = toLocalPoint(origin, frame);
  const middle = dot(subtract(boxCenter(bvhOf(surface).root.box), local), direction);
  const reach = (0.6 * frame.size + tolerance) / frame.unit;
  const [near, far] = [Math.max(0, middle - reach), middle + reach];
  if (!(far >= 0 && far < Infinity)) return [];
  const start = addScaled(local, direction, near);
  const end = addScaled(start, direction, Math.min(far, 2 * reach));
  const segment = curvePatch(Float64Array.of(start.x, start.y, start.z, 1, end.x, end.y, end.z, 1));
  return report(search(subject, [segment], own, surface, tolerance), (approach) => {
    const { u, v } = clampToDomain(surface, approach);
    return { point: surface.pointAt(u, v), distance: lerpScalar(near, far, approach.place) * frame.unit, u, v };
  });
}
