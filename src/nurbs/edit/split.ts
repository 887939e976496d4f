/** Splitting curves and surfaces at a parameter. */
import { fail } from '../../base/errors.js';
import { distance } from '../../math/vector.js';
import { checkCurve, checkSurface } from '../check-shape.js';
import { Curve } from '../curve.js';
import { checkParameter, domainOf } from '../knots.js';
import { surfaceWith, type Surface } from '../surface.js';
import type { TrimLoop } from '../trim/loops.js';
import { extentOf } from './points.js';
import { sliceSpline } from './refine.js';
import {
  checkSurfaceDirection,
  curveSpline,
  splineCurve,
  splineData,
  surfaceSpline,
  type Direction,
  type Spline,
} from './spline.js';

function halves(subject: string, spline: Spline, t: number): [Spline, Spline] {
  const [start, end] = domainOf(spline.knots, spline.order);
  const cut = checkParameter(subject, 't', t, [start, end]);
  if (cut === start || cut === end) {
    fail('empty-domain', subject, `t = ${t} is an end of the domain, ${start} to ${end}; one part would be empty`);
  }
  return [sliceSpline(spline, start, cut), sliceSpline(spline, cut, end)];
}

/**
 * Splits a curve into the parts before and after `t`, which must lie strictly inside the domain. Each keeps its
 * parameters.
 *
 * @example
 * const [left, right] = splitCurve(curve, 0.25); // right.domain is 0.25 to 1
 * @category Editing
 */
export function splitCurve(curve: Curve, t: number): [left: Curve, right: Curve] {
  const [left, right] = halves('splitCurve', curveSpline(checkCurve('splitCurve', 'curve', curve)), t);
  return [splineCurve(left), splineCurve(right)];
}

/**
 * Returns the part of a curve from `start` to `end`, which become its domain.
 *
 * @category Editing
 */
export function sliceCurve(curve: Curve, start: number, end: number): Curve {
  const subject = 'sliceCurve';
  const { domain } = checkCurve(subject, 'curve', curve);
  const from = checkParameter(subject, 'start', start, domain);
  const to = checkParameter(subject, 'end', end, domain);
  if (from >= to) fail('empty-domain', subject, `start = ${start} must be less than end = ${end}`);
  return splineCurve(sliceSpline(curveSpline(curve), from, to));
}

/**
 * Closes a loop's gaps with explicit lines. The allowed gap is relative to the domain, which splitting makes smaller.
 */
function bridgeGaps({ trimCurves }: TrimLoop): TrimLoop {
  return {
    trimCurves: trimCurves.flatMap((curve, i) => {
      const next = trimCurves[(i + 1) % trimCurves.length];
      const ends = [curve.pointAt(curve.domain[1]), next.pointAt(next.domain[0])];
      return distance(ends[0], ends[1]) > extentOf(curve.homogeneous).epsilon ? [curve, Curve.fromPoints(ends)] : curve;
    }),
  };
}

/**
 * Splits a surface into the parts before and after the parameter `t` of `direction`. Each keeps its parameters and all
 * the trim loops, so together they cover the same region as the surface.
 *
 * @example
 * const [before, after] = splitSurface(surface, 'u', 0.5);
 * @category Editing
 */
export function splitSurface(surface: Surface, direction: Direction, t: number): [before: Surface, after: Surface] {
  const subject = 'splitSurface';
  const trimLoops = checkSurface(subject, 'surface', surface).trimLoops.map(bridgeGaps);
  const [before, after] = halves(subject, surfaceSpline(surface, checkSurfaceDirection(subject, direction)), t);
  const part = (half: Spline): Surface => surfaceWith(surface, { ...splineData(half, direction), trimLoops }, subject);
  return [part(before), part(after)];
}
