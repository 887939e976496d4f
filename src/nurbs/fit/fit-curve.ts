/**
 * Fits a curve with few control points to a freehand stroke. The stroke is split at its corners, and each segment is
 * fitted by least squares. Knots are added until the tolerance holds, then redistributed and merged to reduce their
 * number. The redistribution follows de Boor, A Practical Guide to Splines, 1978, chapter XII.
 */
import { checkBoolean, checkKeys, checkRange } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { PointInput } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { addScaled, lerp, scale, subtract } from '../../math/vector.js';
import { positionAt } from '../control-points.js';
import type { Curve } from '../curve.js';
import { bezierKnots } from '../edit/bezier.js';
import { chainSplines } from '../edit/join.js';
import { extentOf, packPoints, writePoint } from '../edit/points.js';
import { withDomain } from '../edit/reparametrize.js';
import { splineCurve, type Spline } from '../edit/spline.js';
import { checkTolerance } from '../validate.js';
import { chooseSites } from './collocation.js';
import { evenBreaks, fitWithBreaks, type SegmentFit } from './least-squares.js';
import { splitAtCorners, type StrokeSegment } from './segmentation.js';

/**
 * Options of {@link fitCurve}.
 *
 * @category Fitting
 */
export interface FitCurveOptions {
  /**
   * The greatest distance from the curve to the stroke, in model units. Set it above the jitter. The default is 1/1,000
   * of the stroke's size.
   */
  tolerance?: number;
  /** Whether the curve returns from the last point to the first. The default is false. */
  closed?: boolean;
  /** A sudden turn of more than this many radians is kept as a corner. The default is 0.7, or 40°; π keeps none. */
  cornerAngle?: number;
}

const SUBJECT = 'fitCurve';
/** A segment that needs more spans than this is refused, which bounds the memory used. */
const MAX_SPANS = 2 ** 20;
/** A segment that needs more rounds of bisection than this is refused, which bounds the time taken. */
const MAX_ROUNDS = 80;
/** Redistribution aims for this fraction of the tolerance. A greater one gives fewer spans, but more that fail. */
const TARGET_ERROR = 0.7;

const isWithinTolerance = ({ errors }: SegmentFit): boolean => errors.every((error) => error <= 1);
const minSpans = (segment: StrokeSegment): number => (segment.closed ? 3 : 1);

/** Bisects each span that exceeds the tolerance and fits again, until none does. */
function refineUntilWithin(segment: StrokeSegment, start: readonly number[], tolerance: number): SegmentFit {
  let breaks = start;
  for (let round = 0; round < MAX_ROUNDS && breaks.length <= MAX_SPANS; round++) {
    const fit = fitWithBreaks(segment, breaks, tolerance);
    if (isWithinTolerance(fit)) return fit;
    const { errors } = fit;
    // A span next to a much worse one is left for a later round, since refining that one may correct both.
    const exceeds = (i: number): boolean => errors[i] > Math.max(1, (errors[i - 1] ?? 0) / 2, (errors[i + 1] ?? 0) / 2);
    const width = (i: number): number => fit.breaks[i + 1] - fit.breaks[i];
    // A much longer neighbour dominates the least squares at their joint, so it must be split too.
    const dominates = (i: number, other: number): boolean => exceeds(other) && width(i) > 16 * width(other);
    const count = errors.length;
    const needsSplit = (i: number): boolean =>
      exceeds(i) || [i - 1, i + 1].some((other) => dominates(i, segment.closed ? (other + count) % count : other));
    breaks = breaks.flatMap((breakpoint, i) => (needsSplit(i) ? [breakpoint, breakpoint + width(i) / 2] : breakpoint));
  }
  return fail('limit-exceeded', SUBJECT, 'the stroke is too rough for the tolerance; raise the tolerance');
}

/**
 * Returns breakpoints at which every span should have about the target error. A cubic's error is proportional to the
 * fourth power of the span's length.
 */
function equidistribute(segment: StrokeSegment, { breaks, errors }: SegmentFit): number[] {
  const densities = errors.map((error) => Math.max(error / TARGET_ERROR, 0.01) ** 0.25);
  const total = densities.reduce((sum, density) => sum + density);
  const count = Math.max(minSpans(segment), Math.round(total));
  const spaced = [0];
  for (let span = 0, passed = 0; span < densities.length; passed += densities[span++]) {
    while (spaced.length < count && (spaced.length * total) / count < passed + densities[span]) {
      spaced.push(
        lerpScalar(breaks[span], breaks[span + 1], ((spaced.length * total) / count - passed) / densities[span]),
      );
    }
  }
  return [...spaced, breaks[densities.length]];
}

/**
 * Tries to collapse every fifth inner span to one knot, all at once. If the fit fails, it restores the spans near the
 * failures and tries again. `phase`, from 0 to 4, selects the spans.
 */
function mergeBreaks(segment: StrokeSegment, fit: SegmentFit, phase: number, tolerance: number): SegmentFit {
  const { breaks } = fit;
  let chosen = new Set(breaks.map((_, i) => i).filter((i) => i % 5 === phase && i > 0 && i < breaks.length - 2));
  for (let margin = 2; margin < 8 && chosen.size > 0; margin++) {
    const kept = breaks.map((_, i) => i).filter((i) => !chosen.has(i - 1));
    if (kept.length <= minSpans(segment)) break;
    const merged = kept.map((i) => (chosen.has(i) ? (breaks[i] + breaks[i + 1]) / 2 : breaks[i]));
    const trial = fitWithBreaks(segment, merged, tolerance);
    if (isWithinTolerance(trial)) return trial;
    const fails = (at: number): boolean =>
      trial.errors.subarray(Math.max(0, at - margin), at + margin).some((error) => !(error <= 1));
    chosen = new Set(kept.filter((i, at) => chosen.has(i) && !fails(at)));
  }
  return fit;
}

function fitSegment(segment: StrokeSegment, tolerance: number): Spline {
  const { points, arcLengths } = segment;
  const end = arcLengths[arcLengths.length - 1];
  if (points.length === 2) {
    const line = [0, 1, 2, 3].map((i) => lerp(points[0], points[1], i / 3));
    return { order: 4, knots: bezierKnots(4, 0, end), rows: packPoints(SUBJECT, 'points', line), stride: 4 };
  }
  // The initial number of spans grows with the input, so that the number of rounds does not.
  const start = Math.max(minSpans(segment), Math.floor(Math.min(points.length, end / tolerance) / 512));
  let fit = refineUntilWithin(segment, evenBreaks(end, start), tolerance);
  for (let round = 0, trial = fit; round < 3; round++) {
    const spaced = equidistribute(segment, trial);
    if (spaced.length >= fit.breaks.length) break;
    trial = refineUntilWithin(segment, spaced, tolerance);
    if (trial.breaks.length < fit.breaks.length) fit = trial;
  }
  for (let pass = 0; pass < 10; pass++) fit = mergeBreaks(segment, fit, (1 + 2 * pass) % 5, tolerance);
  return fit.spline;
}

/**
 * Returns one cubic curve with few control points that follows a stroke, on the domain 0 to 1. It keeps the ends and
 * the corners, and is C² elsewhere. A closed stroke with corners starts at the first of them.
 *
 * Every point is within the tolerance of the curve, and the curve is within the tolerance of the polyline through the
 * points. Only where the points are too sparse for that, as with a dozen on a circle, does it bulge outward, as a
 * smooth curve through them must. The time is proportional to the number of points.
 *
 * @throws If there are fewer than 2 distinct points, or 3 for a closed curve.
 * @example
 * const curve = fitCurve(pointerPositions, { tolerance: 2 });
 * @category Fitting
 */
export function fitCurve(points: readonly PointInput[], options: FitCurveOptions = {}): Curve {
  const {
    closed = false,
    cornerAngle = 0.7,
    tolerance: requestedTolerance,
  } = checkKeys(SUBJECT, 'options', options, ['tolerance', 'closed', 'cornerAngle']);
  checkRange(SUBJECT, 'cornerAngle', cornerAngle, 0, Math.PI);
  const given = { rows: packPoints(SUBJECT, 'points', points), stride: 4 };
  const { rows } = chooseSites(SUBJECT, 'points', given, checkBoolean(SUBJECT, 'closed', closed), 'uniform');
  const { size, epsilon } = extentOf(rows);
  const finest = 1e-9 * size + 4 * epsilon;
  const tolerance = checkTolerance(SUBJECT, requestedTolerance ?? Math.max(1e-3 * size, finest), finest);

  // The fit is done near the origin and near unit size. Scaling by a power of two is exact.
  const origin = positionAt(rows, 0);
  const unit = 2 ** Math.round(Math.log2(size));
  const local = Array.from({ length: rows.length / 4 }, (_, i) =>
    scale(subtract(positionAt(rows, 4 * i), origin), 1 / unit),
  );
  const localTolerance = Math.min(tolerance - 2 * epsilon, size) / unit;
  const segments = splitAtCorners(local, closed, localTolerance, cornerAngle);
  const pieces = segments.map((segment) => fitSegment(segment, localTolerance));
  const spline = withDomain(segments[0].closed ? pieces[0] : chainSplines(pieces), 0, 1);
  const modelRows = new Float64Array(spline.rows.length);
  for (let at = 0; at < modelRows.length; at += 4)
    writePoint(modelRows, at, addScaled(origin, positionAt(spline.rows, at), unit));
  if (!closed) modelRows.set(given.rows.subarray(-4), modelRows.length - 4);
  return splineCurve({ ...spline, rows: modelRows }, SUBJECT);
}
