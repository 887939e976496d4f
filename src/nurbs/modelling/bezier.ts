/** Shapes as Bézier pieces. */
import type { Curve } from '../curve.js';
import { breakpoints } from '../knots.js';
import { surfaceWith, type Surface } from '../surface.js';
import { saturate } from './refine.js';
import {
  checkCurve,
  checkSurface,
  curveSpline,
  splineCurve,
  splineData,
  surfaceSpline,
  type Spline,
} from './spline.js';

/**
 * The knots of one Bézier piece.
 *
 * @internal
 */
export function bezierKnots(order: number, start = 0, end = 1): Float64Array {
  return new Float64Array(2 * order).fill(start, 0, order).fill(end, order);
}

/**
 * One piece for each non-empty span.
 *
 * @internal
 */
export function bezierPieces(spline: Spline): Spline[] {
  const { order, knots, rows, stride } = saturate(spline, breakpoints(spline.knots, spline.order));
  const pieces: Spline[] = [];
  for (let span = order - 1; span < knots.length - order; span++) {
    if (knots[span] === knots[span + 1]) continue;
    const own = rows.subarray((span - order + 1) * stride, (span + 1) * stride);
    pieces.push({ order, knots: bezierKnots(order, knots[span], knots[span + 1]), rows: own, stride });
  }
  return pieces;
}

/** One Bézier curve, of `order` control points, for each non-empty knot span. Each keeps its span as its domain. */
export function toBezierSegments(curve: Curve): Curve[] {
  return bezierPieces(curveSpline(checkCurve('toBezierSegments', 'curve', curve))).map((piece) => splineCurve(piece));
}

/**
 * One Bézier patch for each pair of non-empty knot spans, as `patches[row][column]` with a row running along u.
 * Each keeps its spans as its domains. The patches cover the whole surface and have no trims.
 */
export function toBezierPatches(surface: Surface): Surface[][] {
  return bezierPieces(surfaceSpline(checkSurface('toBezierPatches', 'surface', surface), 'v')).map((band) => {
    const strip = surfaceWith(surface, { ...splineData(band, 'v'), trimLoops: null });
    return bezierPieces(surfaceSpline(strip, 'u')).map((piece) => surfaceWith(strip, splineData(piece, 'u')));
  });
}
