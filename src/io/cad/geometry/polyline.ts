/** Coarse samples of a curve, from which the direction and the extent of a loop are told. */
import type { Point3D } from '../../../base/types.js';
import { lerpScalar } from '../../../math/scalar.js';
import type { Curve } from '../../../nurbs/curve.js';
import { positionAt } from '../../../nurbs/control-points.js';
import { breakpoints } from '../../../nurbs/knots.js';

/** A curve that is not straight is sampled at least this many times. More samples decide thinner slivers. */
const MIN_STEPS = 8;

/** Returns points along a curve, including the ends of all its spans. */
export function polyline(curve: Curve): Point3D[] {
  if (curve.numPoints === 2) return [positionAt(curve.homogeneous, 0), positionAt(curve.homogeneous, 4)];
  const spans = breakpoints(curve.knots, curve.order);
  const steps = curve.order === 2 ? 1 : Math.ceil(MIN_STEPS / (spans.length - 1));
  const points = [curve.pointAt(spans[0])];
  for (let i = 1; i < spans.length; i++) {
    for (let step = 1; step <= steps; step++)
      points.push(curve.pointAt(lerpScalar(spans[i - 1], spans[i], step / steps)));
  }
  return points;
}
