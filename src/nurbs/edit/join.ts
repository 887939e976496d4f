/** Joining shapes end to end. */
import { checkItems, checkKeys, checkRange } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { distance } from '../../math/vector.js';
import { checkCurve, checkSurface } from '../check-shape.js';
import { positionAt } from '../control-points.js';
import type { Curve } from '../curve.js';
import { domainOf } from '../knots.js';
import { surfaceWith, type Surface } from '../surface.js';
import { elevateSpline, highestOrder, makeCompatible } from './elevate.js';
import { concatenate, extentOf } from './points.js';
import { mapKnots, withDomain } from './reparametrize.js';
import {
  checkSurfaceDirection,
  curveSpline,
  splineCurve,
  splineData,
  surfaceSpline,
  type Direction,
  type Spline,
} from './spline.js';

/**
 * Options of the functions that join shapes.
 *
 * @category Editing
 */
export interface JoinOptions {
  /**
   * The widest gap to close, in model units. The default is a millionth of the size of all the shapes together, which
   * covers single-precision input.
   */
  tolerance?: number;
}

/**
 * Returns the widest gap that the options allow between the splines, including rounding error.
 *
 * @internal
 */
export function gapTolerance(subject: string, splines: readonly Spline[], options: JoinOptions): number {
  const { size, epsilon } = extentOf(concatenate(splines.map(({ rows }) => rows)));
  const { tolerance = 1e-6 * size } = checkKeys(subject, 'options', options, ['tolerance']);
  return checkRange(subject, 'tolerance', tolerance, 0) + epsilon;
}

/**
 * Concatenates clamped splines of one order and stride. Each one's first row is replaced by the previous one's last.
 *
 * @internal
 */
export function chainSplines(pieces: readonly Spline[]): Spline {
  const { order, stride } = pieces[0];
  let end = pieces[0].knots[0];
  const knots: Float64Array[] = [Float64Array.of(end)];
  for (const piece of pieces) {
    const [from, start] = [piece.knots[0], end];
    const moved = from === start ? piece.knots : mapKnots(piece, (knot) => start + (knot - from)).knots;
    end = moved[moved.length - 1];
    knots.push(moved.subarray(1, -order));
  }
  knots.push(new Float64Array(order).fill(end));
  const rows = concatenate(pieces.map((piece, i) => piece.rows.subarray(i > 0 ? stride : 0)));
  return { order, knots: concatenate(knots), rows, stride };
}

/**
 * Joins splines of any orders end to end. Each is scaled so that its weights match the previous one's.
 *
 * @internal
 */
export function joinSplines(
  subject: string,
  field: string,
  splines: readonly Spline[],
  options: JoinOptions = {},
): Spline {
  const tolerance = gapTolerance(subject, splines, options);
  const order = highestOrder(splines);
  const pieces = splines.map((spline) => elevateSpline(spline, order));
  for (let i = 1; i < pieces.length; i++) {
    const border = pieces[i - 1].rows.subarray(-pieces[i].stride);
    const ratio = border[3] / pieces[i].rows[3];
    const rows = pieces[i].rows.map((value) => value * ratio);
    for (let at = 0; at < border.length; at += 4) {
      const gap = distance(positionAt(border, at), positionAt(rows, at));
      if (gap > tolerance) {
        const rule = `they must meet within ${tolerance.toPrecision(2)}`;
        fail('invalid-value', subject, `${field}[${i}] starts ${gap} from the end of ${field}[${i - 1}]; ${rule}`);
      }
      if (Math.abs(rows[at + 3] / border[at + 3] - 1) > 1e-6) {
        fail('invalid-weight', subject, `${field}[${i - 1}] and ${field}[${i}] weight their shared edge differently`);
      }
    }
    pieces[i] = { ...pieces[i], rows };
  }
  return chainSplines(pieces);
}

/**
 * Joins surfaces along `direction`, after making them compatible in the other direction.
 *
 * @internal
 */
export function joinAlong(
  subject: string,
  field: string,
  surfaces: readonly Surface[],
  direction: Direction,
  options?: JoinOptions,
): Surface {
  const trimmed = surfaces.findIndex(({ trimLoops }) => trimLoops.length > 0);
  if (trimmed >= 0) fail('unsupported', subject, `${field}[${trimmed}] is trimmed; only whole surfaces can be joined`);
  const other = direction === 'u' ? 'v' : 'u';
  const across = surfaces.map((surface) => surfaceSpline(surface, other));
  const domain = domainOf(across[0].knots, across[0].order);
  const matched = makeCompatible(across).map((spline, i) =>
    surfaceWith(surfaces[i], splineData(withDomain(spline, ...domain), other), subject),
  );
  const along = matched.map((surface) => surfaceSpline(surface, direction));
  return surfaceWith(matched[0], splineData(joinSplines(subject, field, along, options), direction), subject);
}

/**
 * Joins curves end to end into one, at the highest of their orders. The first keeps its domain and the others continue
 * from it, so joining undoes {@link splitCurve}.
 *
 * @throws If a curve does not start where the one before it ends.
 * @example
 * const whole = joinCurves(splitCurve(curve, 0.5));
 * @category Editing
 */
export function joinCurves(curves: readonly Curve[], options?: JoinOptions): Curve {
  const subject = 'joinCurves';
  const splines = checkItems(subject, 'curves', curves, 1, checkCurve).map(curveSpline);
  return splineCurve(joinSplines(subject, 'curves', splines, options), subject);
}

/**
 * Joins surfaces that follow one another along `direction` into one, as {@link joinCurves} does for curves.
 *
 * @throws If one is trimmed, or two neighbours do not share an edge point for point.
 * @example
 * const whole = joinSurfaces(splitSurface(surface, 'u', 0.5), 'u');
 * @category Editing
 */
export function joinSurfaces(surfaces: readonly Surface[], direction: Direction, options?: JoinOptions): Surface {
  const subject = 'joinSurfaces';
  const checked = checkItems(subject, 'surfaces', surfaces, 1, checkSurface);
  return joinAlong(subject, 'surfaces', checked, checkSurfaceDirection(subject, direction), options);
}
