/**
 * Fits a cubic spline with given knots to one segment of a stroke by least squares, and bounds the error in each span.
 * See de Boor, A Practical Guide to Splines, 1978, chapter XIV.
 */
import type { Point3D } from '../../base/types.js';
import { clamp, lerpScalar } from '../../math/scalar.js';
import { norm } from '../../math/vector.js';
import { spanBasisDerivatives } from '../basis.js';
import { writePoint } from '../edit/points.js';
import type { Spline } from '../edit/spline.js';
import { BandMatrix } from './band-matrix.js';
import { pointOnSegment, type StrokeSegment } from './segmentation.js';

/**
 * A spline whose distinct knots are `breaks`, with the error in each span as a fraction of what is allowed there.
 *
 * @internal
 */
export interface SegmentFit {
  readonly breaks: readonly number[];
  readonly spline: Spline;
  readonly errors: Float64Array;
}

/**
 * The number of evenly spaced points of the stroke that each span is fitted to, besides the samples. They stop the
 * curve from deviating between sparse samples. More of them tighten the error bound, and take longer.
 */
const GUIDE_POINTS = 8;

/**
 * Receives one point to fit, which is a sample or a guide point. `weight` is the length of stroke that it represents.
 * `allowed` is the tolerance at the point, and `allowedAfter` the tolerance between it and the next.
 */
type TargetVisitor = (
  span: number,
  arcLength: number,
  point: Point3D,
  weight: number,
  allowed: number,
  allowedAfter: number,
) => void;

/** Visits the samples and guide points of a segment, in order. */
function forEachTarget(
  segment: StrokeSegment,
  breaks: readonly number[],
  tolerance: number,
  visit: TargetVisitor,
): void {
  const { points, arcLengths, bulges } = segment;
  const last = points.length - 1;
  const chordTolerance = (chord: number): number => Math.max(tolerance, bulges[chord]?.height ?? 0);
  let next = 1;
  for (let span = 0; span < breaks.length - 1; span++) {
    const step = (breaks[span + 1] - breaks[span]) / GUIDE_POINTS;
    for (let k = 0; k < GUIDE_POINTS; k++) {
      const arcLength = breaks[span] + k * step;
      const end = k === GUIDE_POINTS - 1 ? breaks[span + 1] : arcLength + step;
      let after = next;
      while (after < last && arcLengths[after] < end) after++;
      const weight = step / (after - next + 1);
      visit(
        span,
        arcLength,
        pointOnSegment(segment, next - 1, arcLength),
        weight,
        arcLength === 0 ? tolerance : chordTolerance(next - 1),
        chordTolerance(next - 1),
      );
      for (; next < after; next++) visit(span, arcLengths[next], points[next], weight, tolerance, chordTolerance(next));
    }
  }
  visit(breaks.length - 2, arcLengths[last], points[last], 0, tolerance, tolerance);
}

/** Returns the cubic knot vector for some breakpoints: periodic if `closed`, and otherwise clamped. */
function knotsOf(breaks: readonly number[], closed: boolean): Float64Array {
  const spans = breaks.length - 1;
  return Float64Array.from({ length: spans + 7 }, (_, at) => {
    const periods = Math.floor((at - 3) / spans);
    return closed ? periods * breaks[spans] + breaks[at - 3 - periods * spans] : breaks[clamp(at - 3, 0, spans)];
  });
}

/**
 * Returns the basis functions in the power basis. Element `16 * span + 4 * k + j` is the coefficient of uᵏ in the
 * span's basis function j, where u runs from 0 to 1 over the span.
 */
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

/** Solves the normal equations, which are built from each span's moments. An open segment keeps its end points. */
function leastSquares(
  segment: StrokeSegment,
  breaks: readonly number[],
  bases: Float64Array,
  tolerance: number,
): Float64Array {
  const spans = breaks.length - 1;
  // For each span, these hold Σ w uᵏ for k up to 6, and Σ w uᵏ (x, y, z) for k up to 3.
  const powers = new Float64Array(7 * spans);
  const moments = new Float64Array(16 * spans);
  forEachTarget(segment, breaks, tolerance, (span, arcLength, { x, y, z }, weight, allowed) => {
    const u = (arcLength - breaks[span]) / (breaks[span + 1] - breaks[span]);
    let term = weight * Math.max((tolerance / allowed) ** 2, 1e-9);
    for (let k = 0, at = 16 * span; k < 7; k++, at += 4, term *= u) {
      powers[7 * span + k] += term;
      if (k > 3) continue;
      moments[at] += term * x;
      moments[at + 1] += term * y;
      moments[at + 2] += term * z;
    }
  });
  const count = segment.closed ? spans : spans + 3;
  const matrix = new BandMatrix(count, 3, segment.closed);
  const values = new Float64Array(4 * count);
  for (let span = 0; span < spans; span++) {
    for (let i = 0; i < 4; i++) {
      const row = (span + i) % count;
      if (!segment.closed && (row === 0 || row === count - 1)) continue;
      for (let j = 0; j < 4; j++) {
        let entry = 0;
        for (let k = 0; k < 4; k++) {
          const coefficient = bases[16 * span + 4 * k + i];
          values[4 * row + j] += coefficient * moments[16 * span + 4 * k + j];
          for (let m = 0; m < 4; m++) entry += coefficient * bases[16 * span + 4 * m + j] * powers[7 * span + k + m];
        }
        matrix.add(row, span + j, entry);
      }
    }
  }
  const pinEnds = (rows: Float64Array): Float64Array => {
    writePoint(rows, 0, segment.points[0]);
    writePoint(rows, rows.length - 4, segment.points[segment.points.length - 1]);
    return rows;
  };
  const unroll = (solved: Float64Array): Float64Array =>
    new Float64Array(4 * (spans + 3)).map((_, at) => (at % 4 === 3 ? 1 : solved[at % solved.length]));
  if (segment.closed) return unroll(matrix.solve(values, 4));
  for (const end of [0, count - 1]) matrix.add(end, end, 1);
  return pinEnds(unroll(matrix.solve(pinEnds(values), 4)));
}

/** Evaluates one coordinate of a span. `cubics` has the xyz coefficients of u⁰ to u³ for each span in turn. */
function cubicValue(cubics: Float64Array, at: number, u: number): number {
  return cubics[at] + u * (cubics[at + 3] + u * (cubics[at + 6] + u * cubics[at + 9]));
}

function cubicDerivative(cubics: Float64Array, at: number, u: number): number {
  return cubics[at + 3] + u * (2 * cubics[at + 6] + 3 * u * cubics[at + 9]);
}

/** A parameter of the spline, the span that it lies in, and the distance from there to a point of the stroke. */
interface Projection {
  span: number;
  t: number;
  distance: number;
}

/**
 * Projects a point of the stroke onto the spline by Gauss–Newton steps from its own arc length. It stops once the
 * distance is `nearEnough`, and stays within one span of where it began. The ends of the segment are not moved.
 */
function project(
  breaks: readonly number[],
  cubics: Float64Array,
  startSpan: number,
  arcLength: number,
  point: Point3D,
  nearEnough: number,
): Projection {
  const last = breaks.length - 1;
  const best = { span: startSpan, t: arcLength, distance: Infinity };
  const maxSteps = arcLength === 0 || arcLength === breaks[last] ? 0 : 3;
  for (let step = 0, span = startSpan, t = arcLength; step <= maxSteps && best.distance > nearEnough; step++) {
    while (t < breaks[span]) span--;
    while (t > breaks[span + 1]) span++;
    const width = breaks[span + 1] - breaks[span];
    const u = (t - breaks[span]) / width;
    const at = 12 * span;
    const x = cubicValue(cubics, at, u) - point.x;
    const y = cubicValue(cubics, at + 1, u) - point.y;
    const z = cubicValue(cubics, at + 2, u) - point.z;
    const distance = Math.sqrt(x * x + y * y + z * z);
    if (!(distance < best.distance)) break;
    best.span = span;
    best.t = t;
    best.distance = distance;
    const dx = cubicDerivative(cubics, at, u);
    const dy = cubicDerivative(cubics, at + 1, u);
    const dz = cubicDerivative(cubics, at + 2, u);
    const next = t - (width * (x * dx + y * dy + z * dz)) / (dx * dx + dy * dy + dz * dz || 1);
    t = clamp(next, breaks[Math.max(0, startSpan - 1)], breaks[Math.min(last, startSpan + 2)]);
  }
  return best;
}

/**
 * Returns the error in each span, as a fraction of its tolerance. Each sample and guide point is projected onto the
 * curve. Between two projections the curve stays within Δt² · max |C″| / 8 of their chord, which bounds its distance
 * from the stroke everywhere, not only at the samples.
 */
function spanErrors(
  segment: StrokeSegment,
  breaks: readonly number[],
  cubics: Float64Array,
  tolerance: number,
): Float64Array {
  const errors = new Float64Array(breaks.length - 1);
  const secondDerivativeBounds = errors.map((_, span) => {
    const secondDerivative = (u: number): number => {
      const along = (c: number): number => 2 * cubics[12 * span + 6 + c] + 6 * u * cubics[12 * span + 9 + c];
      return norm(along(0), along(1), along(2));
    };
    return Math.max(secondDerivative(0), secondDerivative(1)) / (breaks[span + 1] - breaks[span]) ** 2;
  });
  let previous: Projection = { span: 0, t: 0, distance: 0 };
  let previousSpan = 0;
  let previousAllowed = Infinity;
  forEachTarget(segment, breaks, tolerance, (span, arcLength, point, _, allowed, allowedAfter) => {
    const found = project(breaks, cubics, span, arcLength, point, allowed / 2);
    let secondDerivative = 0;
    for (let i = Math.min(previous.span, found.span); i <= Math.max(previous.span, found.span); i++) {
      secondDerivative = Math.max(secondDerivative, secondDerivativeBounds[i]);
    }
    const deviation =
      Math.max(found.distance, previous.distance) + ((found.t - previous.t) ** 2 * secondDerivative) / 8;
    errors[previousSpan] = Math.max(errors[previousSpan], deviation / previousAllowed || 0);
    errors[span] = Math.max(errors[span], found.distance / allowed);
    previous = found;
    previousSpan = span;
    previousAllowed = allowedAfter;
  });
  return errors;
}

/**
 * Fits a segment with the given breakpoints, which are arc lengths along it.
 *
 * @internal
 */
export function fitWithBreaks(segment: StrokeSegment, breaks: readonly number[], tolerance: number): SegmentFit {
  const knots = knotsOf(breaks, segment.closed);
  const bases = powerBases(knots);
  const rows = leastSquares(segment, breaks, bases, tolerance);
  const cubics = new Float64Array(12 * (breaks.length - 1));
  for (let at = 0; at < cubics.length; at++) {
    const [span, power] = [Math.floor(at / 12), Math.floor(at / 3)];
    for (let j = 0; j < 4; j++) cubics[at] += bases[4 * power + j] * rows[4 * (span + j) + (at % 3)];
  }
  return {
    breaks,
    spline: { order: 4, knots, rows, stride: 4 },
    errors: spanErrors(segment, breaks, cubics, tolerance),
  };
}

/**
 * Returns the breakpoints of `count` equal spans from 0 to `end`.
 *
 * @internal
 */
export function evenBreaks(end: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => lerpScalar(0, end, i / count));
}
