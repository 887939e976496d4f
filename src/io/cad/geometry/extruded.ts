/** Surfaces that a curve sweeps as it moves along a straight line. */
import type { Vector3D } from '../../../base/types.js';
import { addScaled, cross, distance, dot, subtract } from '../../../math/vector.js';
import { positionAt } from '../../../nurbs/control-points.js';
import type { Curve } from '../../../nurbs/curve.js';
import { writePoint } from '../../../nurbs/edit/points.js';
import { splineSurface } from '../../../nurbs/edit/spline.js';
import { reject } from '../report.js';
import { axesFrom } from './axes.js';
import { isBounded, wholeCurve, type ParametricCurve } from './curves.js';
import { freeform } from './freeform.js';
import { plane } from './plane.js';
import { boundaryHull, rangeOf, type Boundary, type FaceSurface, type ParametricSurface } from './surface.js';

/** Returns a profile as a NURB curve. Of an unbounded one, it returns a part that is ample for a face. */
export function profileNear(profile: ParametricCurve, boundary: Boundary): Curve {
  if (isBounded(profile)) return wholeCurve(profile);
  const center = profile.pointAt(0);
  const [, radius] = rangeOf(boundaryHull(boundary), (point) => distance(point, center));
  let t = 1e-6;
  while (distance(profile.pointAt(t), center) < 2 * radius) t *= 1.5;
  return profile.segment(-t, t);
}

function cover(profile: ParametricCurve, direction: Vector3D, boundary: Boundary): FaceSurface {
  const curve = profileNear(profile, boundary);
  const { homogeneous, numPoints } = curve;
  const points = Array.from({ length: numPoints }, (_, i) => positionAt(homogeneous, 4 * i));
  const heightOf = (point: Vector3D): number => dot(point, direction) / dot(direction, direction);
  const [faceLow, faceHigh] = rangeOf(boundaryHull(boundary), heightOf);
  const [profileLow, profileHigh] = rangeOf(points, heightOf);
  const [low, high] = [faceLow - profileHigh, faceHigh - profileLow];
  if (!(low < high)) reject('the face has no extent along the direction of extrusion');
  const rows = new Float64Array(8 * numPoints);
  points.forEach((point, i) => {
    writePoint(rows, 4 * i, addScaled(point, direction, low), homogeneous[4 * i + 3]);
    writePoint(rows, 4 * (numPoints + i), addScaled(point, direction, high), homogeneous[4 * i + 3]);
  });
  const across = { order: 2, knots: Float64Array.of(low, low, high, high), rows, stride: 4 * numPoints };
  return freeform(splineSurface('extruded surface', curve, across)).cover(boundary);
}

/** Returns the surface `profile(u) + v · direction`. */
export function extruded(profile: ParametricCurve, direction: Vector3D): ParametricSurface {
  if (!(dot(direction, direction) > 0)) reject('an extrusion has no direction');
  const pointAt: ParametricSurface['pointAt'] = (u, v) => addScaled(profile.pointAt(u), direction, v);
  if (!profile.isLine) return { pointAt, cover: (boundary) => cover(profile, direction, boundary) };
  const origin = profile.pointAt(0);
  const along = subtract(profile.pointAt(1), origin);
  return { pointAt, cover: plane(axesFrom(origin, cross(along, direction), along)).cover };
}
