/**
 * Curves and surfaces that interpolate points, and curves that approximate them by least squares. See Piegl and Tiller,
 * The NURBS Book, sections 9.2 and 9.4.1.
 */
import { checkBoolean, checkDirection, checkInteger, checkItems, checkKeys } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { PointInput, Vector3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { distance, normalize, scale } from '../../math/vector.js';
import { spanBasis } from '../basis.js';
import { positionAt } from '../control-points.js';
import type { Curve } from '../curve.js';
import { concatenate, packPoints } from '../edit/points.js';
import { splineCurve, splineSurface, transpose } from '../edit/spline.js';
import { findSpan } from '../knots.js';
import type { Surface } from '../surface.js';
import { BandMatrix } from './band-matrix.js';
import {
  averagedKnots,
  chooseOrder,
  chooseSites,
  interpolateOpen,
  interpolateSites,
  solveRows,
  type Sites,
  type Spacing,
} from './collocation.js';

/**
 * Options of {@link interpolateCurve}.
 *
 * @category Fitting
 */
export interface InterpolateCurveOptions {
  /** The degree. The default is 3, or the highest that the points allow. */
  degree?: number;
  /** Whether the curve returns to the first point, as smoothly as it passes any other. The default is false. */
  closed?: boolean;
  /** How parameters are assigned to the points. The default is `centripetal`. */
  spacing?: Spacing;
  /** The direction of an open curve at its start. Its length does not matter. */
  startTangent?: Vector3D;
  /** The direction of an open curve at its end. Its length does not matter. */
  endTangent?: Vector3D;
}

/**
 * Options of {@link interpolateSurface}.
 *
 * @category Fitting
 */
export interface InterpolateSurfaceOptions {
  /** The degree in u. The default is 3, or the highest that the points allow. */
  uDegree?: number;
  /** The degree in v. The default is 3, or the highest that the points allow. */
  vDegree?: number;
  /** Whether the surface returns smoothly to its first column. The default is false. */
  uClosed?: boolean;
  /** Whether the surface returns smoothly to its first row. The default is false. */
  vClosed?: boolean;
  /** How parameters are assigned to the rows and columns. The default is `centripetal`. */
  spacing?: Spacing;
}

/**
 * Options of {@link approximateCurve}.
 *
 * @category Fitting
 */
export interface ApproximateCurveOptions {
  /** The number of control points: at least 2, and no more than there are distinct points. */
  numPoints: number;
  /** The degree. The default is 3, or the highest that `numPoints` allows. */
  degree?: number;
  /** How parameters are assigned to the points. The default is `chord`. */
  spacing?: Spacing;
}

/** Returns a derivative along `tangent`, whose magnitude is the speed along the chord from site `i` to the next. */
function endDerivative(
  subject: string,
  field: string,
  tangent: unknown,
  sites: Sites,
  i: number,
): Float64Array | undefined {
  if (tangent === undefined) return undefined;
  const { rows, parameters } = sites;
  const speed = distance(positionAt(rows, 4 * i), positionAt(rows, 4 * i + 4)) / (parameters[i + 1] - parameters[i]);
  const { x, y, z } = scale(normalize(checkDirection(subject, field, tangent)), speed);
  return Float64Array.of(x, y, z, 0);
}

/**
 * Returns a smooth curve through the points, in their order, on the domain 0 to 1. A point that repeats the one before
 * it counts once. The time is proportional to the number of points.
 *
 * @throws If there are fewer than 2 distinct points, or 3 for a closed curve.
 * @example
 * const loop = interpolateCurve(points, { closed: true });
 * @category Fitting
 */
export function interpolateCurve(points: readonly PointInput[], options: InterpolateCurveOptions = {}): Curve {
  const subject = 'interpolateCurve';
  const {
    degree,
    closed = false,
    spacing,
    startTangent,
    endTangent,
  } = checkKeys(subject, 'options', options, ['degree', 'closed', 'spacing', 'startTangent', 'endTangent']);
  const given = { rows: packPoints(subject, 'points', points), stride: 4 };
  const sites = chooseSites(subject, 'points', given, checkBoolean(subject, 'closed', closed), spacing);
  const tangents = [startTangent, endTangent].filter((tangent) => tangent !== undefined).length;
  if (tangents === 0) return splineCurve(interpolateSites(subject, sites, 'degree', degree), subject);
  if (closed) fail('invalid-value', subject, 'a closed curve has no ends, so it takes no end tangents');
  if (degree === 1) fail('invalid-order', subject, 'degree = 1; end tangents need a degree of at least 2');
  const count = sites.parameters.length;
  const order = chooseOrder(subject, 'degree', degree, count + tangents);
  const first = endDerivative(subject, 'startTangent', startTangent, sites, 0);
  const last = endDerivative(subject, 'endTangent', endTangent, sites, count - 2);
  return splineCurve(interpolateOpen(subject, sites, order, first, last), subject);
}

/**
 * Returns a smooth surface through rows of points, with both domains 0 to 1. A row runs along u. A row or column may be
 * collapsed to one point, and one that repeats its neighbour counts once.
 *
 * @example
 * const terrain = interpolateSurface(heights.map((row, y) => row.map((z, x) => ({ x, y, z }))));
 * @category Fitting
 */
export function interpolateSurface(
  points: readonly (readonly PointInput[])[],
  options: InterpolateSurfaceOptions = {},
): Surface {
  const subject = 'interpolateSurface';
  const {
    uDegree,
    vDegree,
    uClosed = false,
    vClosed = false,
    spacing,
  } = checkKeys(subject, 'options', options, ['uDegree', 'vDegree', 'uClosed', 'vClosed', 'spacing']);
  const lines = checkItems(subject, 'points', points, 2, packPoints);
  const width = lines[0].length / 4;
  const ragged = lines.findIndex((line) => line.length !== 4 * width);
  if (ragged >= 0) {
    fail(
      'invalid-count',
      subject,
      `points[${ragged}] has ${points[ragged].length} points; every row must have ${width}`,
    );
  }
  if (width < 2) fail('invalid-count', subject, `a row must have at least 2 points, not ${width}`);
  const grid = { rows: concatenate(lines), stride: 4 * width };
  const vSites = chooseSites(subject, 'rows', grid, checkBoolean(subject, 'vClosed', vClosed), spacing);
  const columns = { rows: transpose(vSites.rows, width), stride: vSites.rows.length / width };
  const uSites = chooseSites(subject, 'columns', columns, checkBoolean(subject, 'uClosed', uClosed), spacing);
  const u = interpolateSites(subject, uSites, 'uDegree', uDegree);
  const across = { ...vSites, rows: transpose(u.rows, u.stride / 4), stride: 4 * (u.knots.length - u.order) };
  return splineSurface(subject, u, interpolateSites(subject, across, 'vDegree', vDegree));
}

/**
 * Returns the least-squares approximation to the points that has a given number of control points. It passes through
 * the first and last points. To specify a tolerance instead of a count, use {@link fitCurve}.
 *
 * @example
 * const trend = approximateCurve(points, { numPoints: 8 });
 * @category Fitting
 */
export function approximateCurve(points: readonly PointInput[], options: ApproximateCurveOptions): Curve {
  const subject = 'approximateCurve';
  const {
    numPoints,
    degree,
    spacing = 'chord',
  } = checkKeys(subject, 'options', options, ['numPoints', 'degree', 'spacing']);
  const given = { rows: packPoints(subject, 'points', points), stride: 4 };
  const { rows, parameters } = chooseSites(subject, 'points', given, false, spacing);
  const last = checkInteger(subject, 'numPoints', numPoints, 2, parameters.length) - 1;
  const order = chooseOrder(subject, 'degree', degree, numPoints);
  const representatives = Float64Array.from({ length: numPoints }, (_, i) => {
    const at = (i * (parameters.length - 1)) / last;
    return lerpScalar(parameters[Math.floor(at)], parameters[Math.ceil(at)], at % 1);
  });
  const knots = averagedKnots(representatives, order);
  // Each inner normal equation is divided by the sum of its coefficients. Its right-hand side is then a weighted mean
  // of the points, as `solveRows` requires.
  const basis = new Float64Array(order * parameters.length);
  const firstColumns = Array.from(parameters, (t) => findSpan(knots, order, t) - order + 1);
  const sums = new Float64Array(numPoints);
  firstColumns.forEach((first, k) => {
    spanBasis(knots, order, first + order - 1, parameters[k], basis, k * order);
    for (let i = 0; i < order; i++) sums[first + i] += basis[k * order + i];
  });
  const matrix = new BandMatrix(numPoints, order - 1);
  const values = new Float64Array(4 * numPoints);
  firstColumns.forEach((first, k) => {
    for (let row = Math.max(first, 1); row < Math.min(first + order, last); row++) {
      const factor = basis[k * order + row - first] / sums[row];
      for (let j = 0; j < order; j++) matrix.add(row, first + j, factor * basis[k * order + j]);
      for (let c = 0; c < 4; c++) values[4 * row + c] += factor * (rows[4 * k + c] - rows[c]);
    }
  });
  for (let at = 0; at < 4 * last; at++) values[at] += rows[at % 4];
  values.set(rows.subarray(-4), 4 * last);
  for (const end of [0, last]) matrix.add(end, end, 1);
  return splineCurve({ order, knots, rows: solveRows(subject, matrix, values, 4), stride: 4 }, subject);
}
