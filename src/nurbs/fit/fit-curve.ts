/** Fitting a compact curve to a freehand stroke. */
import { checkBoolean, checkKeys, checkRange } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { addScaled, lerp, scale, subtract } from '../../math/vector.js';
import { positionAt } from '../control-points.js';
import type { Curve } from '../curve.js';
import { bezierKnots } from '../edit/bezier.js';
import { chooseSites } from './collocation.js';
import { chainSplines } from '../edit/join.js';
import { evenBreaks, fitWithBreaks, type LegFit } from './least-squares.js';
import { checkTolerance, extentOf, packPoints, putPoint } from '../edit/points.js';
import { withDomain } from '../edit/reparametrize.js';
import { splineCurve, type Spline } from '../edit/spline.js';
import { cutIntoLegs, type Leg } from './segmentation.js';

/** Options of {@link fitCurve}. */
export interface FitCurveOptions {
  /** How far the curve may be from the stroke. Set it above the jitter. The default is 1/1,000 of the stroke's size. */
  tolerance?: number;
  /** Returns from the last point to the first. */
  closed?: boolean;
  /** A sudden turn of more than this many radians is kept as a corner. The default is 0.7, or 40°; π keeps none. */
  cornerAngle?: number;
}

const SUBJECT = 'fitCurve';
const MAX_SPANS = 2 ** 20;
const MAX_ROUNDS = 80;

const holds = ({ errors }: LegFit): boolean => errors.every((error) => error <= 1);
const fewestSpans = (leg: Leg): number => (leg.closed ? 3 : 1);

/** Halves each span that misses, until none does. */
function refine(leg: Leg, start: readonly number[], tolerance: number): LegFit {
  let breaks = start;
  for (let round = 0; round < MAX_ROUNDS && breaks.length <= MAX_SPANS; round++) {
    const fit = fitWithBreaks(leg, breaks, tolerance);
    if (holds(fit)) return fit;
    const { errors } = fit;
    // A span beside a far worse one waits, since mending that one may mend it too.
    const misses = (i: number): boolean => errors[i] > Math.max(1, (errors[i - 1] ?? 0) / 2, (errors[i + 1] ?? 0) / 2);
    const width = (i: number): number => fit.breaks[i + 1] - fit.breaks[i];
    // A far longer neighbour outweighs a span at their joint, so it must give way too.
    const outweighs = (i: number, other: number): boolean => misses(other) && width(i) > 16 * width(other);
    const count = errors.length;
    const halves = (i: number): boolean =>
      misses(i) || [i - 1, i + 1].some((other) => outweighs(i, leg.closed ? (other + count) % count : other));
    breaks = breaks.flatMap((mark, i) => (halves(i) ? [mark, mark + width(i) / 2] : mark));
  }
  return fail('limit-exceeded', SUBJECT, 'the stroke is too rough for the tolerance; raise the tolerance');
}

/** Fewer breaks, placed so that each span should use most of the tolerance: a cubic's error goes as its length⁴. */
function respace(leg: Leg, { breaks, errors }: LegFit): number[] {
  const needs = errors.map((error) => Math.max(error / 0.7, 0.01) ** 0.25);
  const total = needs.reduce((sum, need) => sum + need);
  const count = Math.max(fewestSpans(leg), Math.round(total));
  const spaced = [0];
  for (let span = 0, passed = 0; span < needs.length; passed += needs[span++]) {
    while (spaced.length < count && (spaced.length * total) / count < passed + needs[span]) {
      spaced.push(lerpScalar(breaks[span], breaks[span + 1], ((spaced.length * total) / count - passed) / needs[span]));
    }
  }
  return [...spaced, breaks[needs.length]];
}

/** Tries to shrink every fifth inner span to one knot, all at once, and gives back those near which the fit fails. */
function thin(leg: Leg, fit: LegFit, phase: number, tolerance: number): LegFit {
  const { breaks } = fit;
  let chosen = new Set(breaks.map((_, i) => i).filter((i) => i % 5 === phase && i > 0 && i < breaks.length - 2));
  for (let reach = 2; reach < 8 && chosen.size > 0; reach++) {
    const kept = breaks.map((_, i) => i).filter((i) => !chosen.has(i - 1));
    if (kept.length <= fewestSpans(leg)) break;
    const marks = kept.map((i) => (chosen.has(i) ? (breaks[i] + breaks[i + 1]) / 2 : breaks[i]));
    const trial = fitWithBreaks(leg, marks, tolerance);
    if (holds(trial)) return trial;
    const fails = (at: number): boolean =>
      trial.errors.subarray(Math.max(0, at - reach), at + reach).some((error) => !(error <= 1));
    chosen = new Set(kept.filter((i, at) => chosen.has(i) && !fails(at)));
  }
  return fit;
}

function fitLeg(leg: Leg, tolerance: number): Spline {
  const { points, marks } = leg;
  const end = marks[marks.length - 1];
  if (points.length === 2) {
    const line = [0, 1, 2, 3].map((i) => lerp(points[0], points[1], i / 3));
    return { order: 4, knots: bezierKnots(4, 0, end), rows: packPoints(SUBJECT, 'points', line), stride: 4 };
  }
  // Starting from a number of spans in proportion to the work keeps the number of rounds from growing with it.
  const start = Math.max(fewestSpans(leg), Math.floor(Math.min(points.length, end / tolerance) / 512));
  let fit = refine(leg, evenBreaks(end, start), tolerance);
  for (let round = 0, trial = fit; round < 3; round++) {
    const spaced = respace(leg, trial);
    if (spaced.length >= fit.breaks.length) break;
    trial = refine(leg, spaced, tolerance);
    if (trial.breaks.length < fit.breaks.length) fit = trial;
  }
  for (let pass = 0; pass < 10; pass++) fit = thin(leg, fit, (1 + 2 * pass) % 5, tolerance);
  return fit.spline;
}

/**
 * One cubic curve with few control points that follows a stroke, on the domain 0 to 1. It keeps the ends and the
 * corners, and is C² elsewhere. A closed stroke with corners starts at the first of them.
 *
 * Every point is within the tolerance of the curve, and the curve is within the tolerance of the polyline through
 * the points. Only where the points are too sparse for that, as with a dozen on a circle, does it bow out as a smooth
 * line through them must. The time is proportional to the number of points.
 *
 * @throws If there are fewer than 2 distinct points, or 3 for a closed curve.
 * @example
 * const curve = fitCurve(pointerPositions, { tolerance: 2 });
 */
export function fitCurve(points: readonly Point3D[], options: FitCurveOptions = {}): Curve {
  const {
    closed = false,
    cornerAngle = 0.7,
    tolerance: asked,
  } = checkKeys(SUBJECT, 'options', options, ['tolerance', 'closed', 'cornerAngle']);
  checkRange(SUBJECT, 'cornerAngle', cornerAngle, 0, Math.PI);
  const given = { rows: packPoints(SUBJECT, 'points', points), stride: 4 };
  const { rows } = chooseSites(SUBJECT, 'points', given, checkBoolean(SUBJECT, 'closed', closed), 'uniform');
  const { size, rounding } = extentOf(rows);
  const finest = 1e-9 * size + 4 * rounding;
  const tolerance = checkTolerance(SUBJECT, asked ?? Math.max(1e-3 * size, finest), finest);

  // The work is done near the origin and near unit size; a power of two scales without rounding.
  const origin = positionAt(rows, 0);
  const unit = 2 ** Math.round(Math.log2(size));
  const local = Array.from({ length: rows.length / 4 }, (_, i) =>
    scale(subtract(positionAt(rows, 4 * i), origin), 1 / unit),
  );
  const within = Math.min(tolerance - 2 * rounding, size) / unit;
  const legs = cutIntoLegs(local, closed, within, cornerAngle);
  const pieces = legs.map((leg) => fitLeg(leg, within));
  const spline = withDomain(legs[0].closed ? pieces[0] : chainSplines(pieces), 0, 1);
  const placed = new Float64Array(spline.rows.length);
  for (let at = 0; at < placed.length; at += 4)
    putPoint(placed, at, addScaled(origin, positionAt(spline.rows, at), unit));
  if (!closed) placed.set(given.rows.subarray(-4), placed.length - 4);
  return splineCurve({ ...spline, rows: placed }, SUBJECT);
}
