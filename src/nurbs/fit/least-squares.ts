/** The least-squares cubic spline along one leg of a stroke, for given knots, and where it misses the tolerance. */
import type { Point3D } from '../../base/types.js';
import { lerpScalar, clamp } from '../../math/scalar.js';
import { norm } from '../../math/vector.js';
import { spanBasisDerivatives } from '../basis.js';
import { BandMatrix } from './band-matrix.js';
import { putPoint } from '../edit/points.js';
import { type Spline } from '../edit/spline.js';
import { pointOnLeg, type Leg } from './segmentation.js';

/**
 * A spline whose distinct knots are `breaks`, with the error in each span as a share of what is allowed there.
 *
 * @internal
 */
export interface LegFit {
  readonly breaks: readonly number[];
  readonly spline: Spline;
  readonly errors: Float64Array;
}

/** Each span is also held to the stroke at this many even steps, so that it cannot wander between samples. */
const GUIDES = 8;

/**
 * Visits the samples and guides in order. `allowed` is how far the curve may be from that point, and `allowedAfter`
 * how far from the line to the next one. `step` is the length of the leg that the point stands for.
 */
type Visitor = (
  span: number,
  mark: number,
  point: Point3D,
  step: number,
  allowed: number,
  allowedAfter: number,
) => void;

function walk(leg: Leg, breaks: readonly number[], tolerance: number, visit: Visitor): void {
  const { points, marks, bows } = leg;
  const last = points.length - 1;
  const slack = (chord: number): number => Math.max(tolerance, bows[chord]?.height ?? 0);
  let next = 1;
  for (let span = 0; span < breaks.length - 1; span++) {
    const step = (breaks[span + 1] - breaks[span]) / GUIDES;
    for (let k = 0; k < GUIDES; k++) {
      const mark = breaks[span] + k * step;
      const end = k === GUIDES - 1 ? breaks[span + 1] : mark + step;
      let after = next;
      while (after < last && marks[after] < end) after++;
      const share = step / (after - next + 1);
      visit(
        span,
        mark,
        pointOnLeg(leg, next - 1, mark),
        share,
        mark === 0 ? tolerance : slack(next - 1),
        slack(next - 1),
      );
      for (; next < after; next++) visit(span, marks[next], points[next], share, tolerance, slack(next));
    }
  }
  visit(breaks.length - 2, marks[last], points[last], 0, tolerance, tolerance);
}

function knotsOf(breaks: readonly number[], closed: boolean): Float64Array {
  const spans = breaks.length - 1;
  return Float64Array.from({ length: spans + 7 }, (_, at) => {
    const laps = Math.floor((at - 3) / spans);
    return closed ? laps * breaks[spans] + breaks[at - 3 - laps * spans] : breaks[clamp(at - 3, 0, spans)];
  });
}

/** Element `16 * span + 4 * k + j` is the coefficient of uᵏ in the span's basis function j, for u from 0 to 1. */
function powerBases(knots: Float64Array): Float64Array {
  const bases = new Float64Array(16 * (knots.length - 7));
  for (let at = 0, span = 3; at < bases.length; at += 16, span++) {
    spanBasisDerivatives(knots, 4, span, knots[span], 3, bases, at);
    for (let k = 1, factor = 1; k < 4; k++) {
      factor *= (knots[span + 1] - knots[span]) / k;
      for (let j = 0; j < 4; j++) bases[at + 4 * k + j] *= factor;
    }
  }
  return bases;
}

/** Solves the normal equations, which are built from each span's moments. An open leg keeps its two ends. */
function leastSquares(leg: Leg, breaks: readonly number[], bases: Float64Array, tolerance: number): Float64Array {
  const spans = breaks.length - 1;
  // For each span: Σ w uᵏ for k to 6, and Σ w uᵏ (x, y, z) for k to 3.
  const powers = new Float64Array(7 * spans);
  const moments = new Float64Array(16 * spans);
  walk(leg, breaks, tolerance, (span, mark, { x, y, z }, step, allowed) => {
    const u = (mark - breaks[span]) / (breaks[span + 1] - breaks[span]);
    let term = step * Math.max((tolerance / allowed) ** 2, 1e-9);
    for (let k = 0, at = 16 * span; k < 7; k++, at += 4, term *= u) {
      powers[7 * span + k] += term;
      if (k > 3) continue;
      moments[at] += term * x;
      moments[at + 1] += term * y;
      moments[at + 2] += term * z;
    }
  });
  const count = leg.closed ? spans : spans + 3;
  const matrix = new BandMatrix(count, 3, leg.closed);
  const values = new Float64Array(4 * count);
  for (let span = 0; span < spans; span++) {
    for (let i = 0; i < 4; i++) {
      const row = (span + i) % count;
      if (!leg.closed && (row === 0 || row === count - 1)) continue;
      for (let j = 0; j < 4; j++) {
        let entry = 0;
        for (let k = 0; k < 4; k++) {
          const own = bases[16 * span + 4 * k + i];
          values[4 * row + j] += own * moments[16 * span + 4 * k + j];
          for (let m = 0; m < 4; m++) entry += own * bases[16 * span + 4 * m + j] * powers[7 * span + k + m];
        }
        matrix.add(row, span + j, entry);
      }
    }
  }
  const pinEnds = (rows: Float64Array): Float64Array => {
    putPoint(rows, 0, leg.points[0]);
    putPoint(rows, rows.length - 4, leg.points[leg.points.length - 1]);
    return rows;
  };
  const unroll = (solved: Float64Array): Float64Array =>
    new Float64Array(4 * (spans + 3)).map((_, at) => (at % 4 === 3 ? 1 : solved[at % solved.length]));
  if (leg.closed) return unroll(matrix.solve(values, 4));
  for (const end of [0, count - 1]) matrix.add(end, end, 1);
  return pinEnds(unroll(matrix.solve(pinEnds(values), 4)));
}

/**
 * Finds for each sample and guide a point of the curve near it. Between two of those the curve stays within
 * Δt² · max |C″| / 8 of a straight line, which bounds its distance from the stroke everywhere, not only at samples.
 */
function spanErrors(leg: Leg, breaks: readonly number[], cubics: Float64Array, tolerance: number): Float64Array {
  const errors = new Float64Array(breaks.length - 1);
  const bends = errors.map((_, span) => {
    const bend = (u: number): number => {
      const along = (c: number): number => 2 * cubics[12 * span + 6 + c] + 6 * u * cubics[12 * span + 9 + c];
      return norm(along(0), along(1), along(2));
    };
    return Math.max(bend(0), bend(1)) / (breaks[span + 1] - breaks[span]) ** 2;
  });
  const before = { span: 0, foundSpan: 0, t: 0, miss: 0, allowed: Infinity };
  walk(leg, breaks, tolerance, (span, mark, point, _, allowed, allowedAfter) => {
    let [foundSpan, found, miss] = [span, mark, Infinity];
    // Slide along the curve (Gauss–Newton) while the point is not comfortably near. The ends of the leg stay put.
    const slides = mark === 0 || mark === breaks[breaks.length - 1] ? 0 : 3;
    for (let slide = 0, near = span, t = mark; slide <= slides && miss > allowed / 2; slide++) {
      while (t < breaks[near]) near--;
      while (t > breaks[near + 1]) near++;
      const width = breaks[near + 1] - breaks[near];
      const u = (t - breaks[near]) / width;
      let [squared, along, speed] = [0, 0, 0];
      for (let c = 0, at = 12 * near; c < 3; c++, at++) {
        const target = c === 0 ? point.x : c === 1 ? point.y : point.z;
        const offset = cubics[at] + u * (cubics[at + 3] + u * (cubics[at + 6] + u * cubics[at + 9])) - target;
        const slope = cubics[at + 3] + u * (2 * cubics[at + 6] + 3 * u * cubics[at + 9]);
        squared += offset * offset;
        along += offset * slope;
        speed += slope * slope;
      }
      if (!(Math.sqrt(squared) < miss)) break;
      [foundSpan, found, miss] = [near, t, Math.sqrt(squared)];
      t = clamp(
        t - (width * along) / (speed || 1),
        breaks[Math.max(0, span - 1)],
        breaks[Math.min(errors.length, span + 2)],
      );
    }
    let bend = bends[foundSpan];
    for (let s = before.foundSpan; s !== foundSpan; s += s < foundSpan ? 1 : -1) bend = Math.max(bend, bends[s]);
    const stray = Math.max(miss, before.miss) + ((found - before.t) ** 2 * bend) / 8;
    errors[before.span] = Math.max(errors[before.span], stray / before.allowed || 0);
    errors[span] = Math.max(errors[span], miss / allowed);
    before.span = span;
    before.foundSpan = foundSpan;
    before.t = found;
    before.miss = miss;
    before.allowed = allowedAfter;
  });
  return errors;
}

/** @internal */
export function fitWithBreaks(leg: Leg, breaks: readonly number[], tolerance: number): LegFit {
  const knots = knotsOf(breaks, leg.closed);
  const bases = powerBases(knots);
  const rows = leastSquares(leg, breaks, bases, tolerance);
  const cubics = new Float64Array(12 * (breaks.length - 1));
  for (let at = 0; at < cubics.length; at++) {
    const [span, power] = [Math.floor(at / 12), Math.floor(at / 3)];
    for (let j = 0; j < 4; j++) cubics[at] += bases[4 * power + j] * rows[4 * (span + j) + (at % 3)];
  }
  return { breaks, spline: { order: 4, knots, rows, stride: 4 }, errors: spanErrors(leg, breaks, cubics, tolerance) };
}

/**
 * `count` equal spans from 0 to `end`.
 *
 * @internal
 */
export function evenBreaks(end: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => lerpScalar(0, end, i / count));
}
