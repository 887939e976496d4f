/** Isoparametric curves, along which one parameter of a surface is constant. */
import { checkSurface } from '../check-shape.js';
import { Curve } from '../curve.js';
import { checkParameter } from '../knots.js';
import type { Surface } from '../surface.js';
import { checkSurfaceDirection, rowAt, surfaceSpline, type Direction } from './spline.js';

/**
 * Returns the exact curve on which the parameter `fixed` equals `value`. It runs along the other parameter, and ignores
 * trims.
 *
 * @example
 * isocurve(surface, 'u', 0.25).pointAt(v); // surface.pointAt(0.25, v)
 * @category Editing
 */
export function isocurve(surface: Surface, fixed: Direction, value: number): Curve {
  const subject = 'isocurve';
  const { uOrder, vOrder, uKnots, vKnots, uDomain, vDomain } = checkSurface(subject, 'surface', surface);
  const alongV = checkSurfaceDirection(subject, fixed) === 'u';
  const t = checkParameter(subject, fixed, value, alongV ? uDomain : vDomain);
  const controlPoints = rowAt(surfaceSpline(surface, fixed), t);
  return new Curve({ order: alongV ? vOrder : uOrder, knots: alongV ? vKnots : uKnots, controlPoints }, subject);
}

/**
 * Returns the four borders of the untrimmed surface: at the first v, the last u, the last v and the first u. Each runs
 * in the direction in which the surface's parameter increases.
 *
 * @category Editing
 */
export function boundaryCurves(surface: Surface): [bottom: Curve, right: Curve, top: Curve, left: Curve] {
  const { uDomain, vDomain } = checkSurface('boundaryCurves', 'surface', surface);
  return [
    isocurve(surface, 'v', vDomain[0]),
    isocurve(surface, 'u', uDomain[1]),
    isocurve(surface, 'v', vDomain[1]),
    isocurve(surface, 'u', uDomain[0]),
  ];
}
