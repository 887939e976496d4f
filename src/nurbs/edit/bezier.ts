/** Conversions between splines and Bézier segments or patches. See Piegl and Tiller, The NURBS Book, section 5.3. */
import { checkItems, checkObject } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D, RationalPoint4D } from '../../base/types.js';
import { checkCurve, checkSurface } from '../check-shape.js';
import { Curve } from '../curve.js';
import { breakpoints } from '../knots.js';
import { Surface, surfaceWith } from '../surface.js';
import { checkOrder, packControlPoints } from '../validate.js';
import { joinAlong, joinSplines } from './join.js';
import { concatenate } from './points.js';
import { raiseMultiplicity } from './refine.js';
import { curveSpline, splineCurve, splineData, splineSurface, surfaceSpline, type Spline } from './spline.js';

/**
 * Returns the knot vector of one Bézier segment.
 *
 * @internal
 */
export function bezierKnots(order: number, start = 0, end = 1): Float64Array {
  return new Float64Array(2 * order).fill(start, 0, order).fill(end, order);
}

/**
 * Returns one Bézier segment for each non-empty span.
 *
 * @internal
 */
export function toBezierSplines(spline: Spline): Spline[] {
  const { order, knots, rows, stride } = raiseMultiplicity(spline, breakpoints(spline.knots, spline.order));
  const pieces: Spline[] = [];
  for (let span = order - 1; span < knots.length - order; span++) {
    if (knots[span] === knots[span + 1]) continue;
    const spanRows = rows.subarray((span - order + 1) * stride, (span + 1) * stride);
    pieces.push({ order, knots: bezierKnots(order, knots[span], knots[span + 1]), rows: spanRows, stride });
  }
  return pieces;
}

/**
 * Returns one Bézier curve, of `order` control points, for each non-empty knot span. Each keeps its span as its domain.
 *
 * @example
 * const controlPolygons = toBezierSegments(curve).map((segment) => segment.controlPoints);
 * @category Editing
 */
export function toBezierSegments(curve: Curve): Curve[] {
  return toBezierSplines(curveSpline(checkCurve('toBezierSegments', 'curve', curve))).map((piece) =>
    splineCurve(piece),
  );
}

/**
 * Returns one Bézier patch for each pair of non-empty knot spans, as `patches[row][column]` with a row running along u.
 * Each keeps its spans as its domains. The patches cover the whole surface and have no trims.
 *
 * @example
 * const patchCount = toBezierPatches(surface).flat().length;
 * @category Editing
 */
export function toBezierPatches(surface: Surface): Surface[][] {
  return toBezierSplines(surfaceSpline(checkSurface('toBezierPatches', 'surface', surface), 'v')).map((band) => {
    const strip = surfaceWith(surface, { ...splineData(band, 'v'), trimLoops: null });
    return toBezierSplines(surfaceSpline(strip, 'u')).map((piece) => surfaceWith(strip, splineData(piece, 'u')));
  });
}

/**
 * The control points of a Bézier curve, or one row of a patch: positions, or homogeneous points if they have a `w`.
 *
 * @category Editing
 */
export type BezierPoints = readonly (Point3D | RationalPoint4D)[];

function readPoints(subject: string, field: string, points: BezierPoints): Spline {
  const weighted = checkItems(subject, field, points, 2, checkObject).map((point) => {
    return { x: point.x, y: point.y, z: point.z, w: 'w' in point ? point.w : 1 };
  });
  const order = checkOrder(subject, `${field}.length`, weighted.length);
  return { order, knots: bezierKnots(order), rows: packControlPoints(`${subject}: ${field}`, weighted), stride: 4 };
}

function readPatch(subject: string, field: string, patch: Surface | readonly BezierPoints[]): Surface {
  if (patch instanceof Surface) return patch;
  const lines = checkItems(subject, field, patch, 2, readPoints);
  if (lines.some((line) => line.order !== lines[0].order)) {
    fail('invalid-count', subject, `the rows of ${field} differ in length; each must have ${lines[0].order} points`);
  }
  const order = checkOrder(subject, `${field}.length`, lines.length);
  const rows = concatenate(lines.map((line) => line.rows));
  return splineSurface(subject, lines[0], { order, knots: bezierKnots(order), rows, stride: 4 * lines[0].order });
}

/**
 * Builds one curve from Bézier segments that run end to end. A segment is a curve, which keeps the length of its
 * domain, or a list of control points, whose domain has length 1. Their degrees may differ.
 *
 * @example
 * fromBezierSegments([[a, b, c, d], [d, e, f]]); // a cubic on 0..1, then a quadratic on 1..2
 * @category Editing
 */
export function fromBezierSegments(segments: readonly (Curve | BezierPoints)[]): Curve {
  const subject = 'fromBezierSegments';
  const pieces = checkItems(subject, 'segments', segments, 1, (_, field, segment) =>
    segment instanceof Curve ? curveSpline(segment) : readPoints(subject, field, segment),
  );
  return splineCurve(joinSplines(subject, 'segments', pieces), subject);
}

/**
 * Builds one surface from `patches[row][column]` that share their edges, with a row running along u. A patch is a
 * surface, or its rows of control points.
 *
 * @category Editing
 */
export function fromBezierPatches(patches: readonly (readonly (Surface | readonly BezierPoints[])[])[]): Surface {
  const subject = 'fromBezierPatches';
  const strips = checkItems(subject, 'patches', patches, 1, (_, field, row) =>
    joinAlong(subject, field, checkItems(subject, field, row, 1, readPatch), 'u'),
  );
  return joinAlong(subject, 'patches', strips, 'v');
}
