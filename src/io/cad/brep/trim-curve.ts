/**
 * Makes the trim curve of an edge on a surface. Samples of the edge are projected, and the result is a straight line if
 * they lie on one, or else cubic pieces with the edge's own parameter. All errors are judged in space.
 */
import type { Point3D } from '../../../base/types.js';
import { clamp, lerpScalar } from '../../../math/scalar.js';
import { distance, vector } from '../../../math/vector.js';
import { Curve } from '../../../nurbs/curve.js';
import { extentOf } from '../../../nurbs/edit/points.js';
import { CUBIC_CHECKS, CUBIC_CONTROLS, cubicKnots } from '../geometry/cubic.js';
import { lineSegment } from '../../../nurbs/line-segment.js';
import { edgeSamples, POLE_TOLERANCE_FACTOR, STEPS_PER_PIECE } from '../geometry/edge-samples.js';
import { unwrap, wrap } from '../geometry/periodic.js';
import type { BoundaryCurve, FaceSurface, Pair, Projection } from '../geometry/surface.js';

/** The error allowed, as a fraction of the edge's size. A tenth of it takes nearly twice as many pieces. */
const RELATIVE_TOLERANCE = 5e-6;

/** The error allowed besides, as a fraction of the edge's distance from the surface, below which detail is noise. */
const GAP_FRACTION = 0.5;

/** A piece is halved at most this many times, which bounds the work where the projection jumps. */
const MAX_DEPTH = 12;

/** The most halvings for each piece that an edge starts with, which bounds the work on a noisy projection. */
const MAX_SPLITS_PER_PIECE = 100;

/** An end of an edge may be at a pole if a speed there is below this fraction of the speed at the next sample. */
const POLE_SPEED_FRACTION = 0.25;

/** A seam edge lies on the surface's own seam if it is within this fraction of the period. */
const SEAM_FRACTION = 1e-4;

/** A projected point of the edge. Its parameters are changed in place, by whole periods or along a pole. */
interface Sample extends Projection {
  readonly t: number;
}

/** A trim curve, and the greatest distance of its edge from the surface. */
export interface Trim {
  readonly trimCurve: Curve;
  readonly gap: number;
}

/** Returns the distance in space that separates a sample from some nearby parameters. */
function deviation({ uv, speeds }: Sample, u: number, v: number): number {
  const du = (u - uv[0]) * speeds[0];
  const dv = (v - uv[1]) * speeds[1];
  return Math.sqrt(du * du + dv * dv);
}

/** Returns a weighted sum of one parameter of the samples that a piece interpolates. */
function combine(piece: readonly Sample[], weights: readonly number[], axis: number): number {
  return (
    weights[0] * piece[0].uv[axis] +
    weights[1] * piece[2].uv[axis] +
    weights[2] * piece[4].uv[axis] +
    weights[3] * piece[6].uv[axis]
  );
}

class TrimFitter {
  /** The greatest distance of a sample from the surface. */
  gap = 0;
  readonly #size: number;
  /** The control points so far, packed as u, v, 0, 1. */
  readonly #points: number[] = [];
  /** The parameters at the ends of the pieces so far. */
  readonly #ends: number[] = [];
  #splitsLeft = 0;

  constructor(
    readonly surface: FaceSurface,
    readonly edge: BoundaryCurve,
    readonly fileTolerance: number,
  ) {
    this.#size = extentOf(edge.curve.homogeneous).size;
  }

  get #tolerance(): number {
    return RELATIVE_TOLERANCE * this.#size + GAP_FRACTION * this.gap;
  }

  fit(): Curve {
    const { curve, reversed } = this.edge;
    const parts = edgeSamples(this.edge, this.surface.poles, this.fileTolerance).map((part) => this.#projectAll(part));
    const [start, end] = curve.domain;
    if (parts.length === 1 && this.#isStraight(parts[0])) {
      const [from, to] = [parts[0][0].uv, parts[0][parts[0].length - 1].uv];
      if (this.edge.isSeam) this.#chooseSide(from, to);
      return lineSegment(vector(from[0], from[1], 0), vector(to[0], to[1], 0), start, end);
    }
    const [first] = parts[0];
    this.#ends.push(reversed ? start + end - first.t : first.t);
    parts.forEach((samples, i) => {
      if (i > 0) this.#crossPole(parts[i - 1], samples);
      for (let at = 0; at < samples.length - 1; at += STEPS_PER_PIECE) {
        this.#splitsLeft += MAX_SPLITS_PER_PIECE;
        const piece = samples.slice(at, at + STEPS_PER_PIECE + 1);
        this.#addPiece(piece, 0, i === 0 && at === 0, at + STEPS_PER_PIECE === samples.length - 1);
      }
    });
    return new Curve({ order: 4, controlPoints: new Float64Array(this.#points), knots: cubicKnots(this.#ends) });
  }

  #project(t: number, near?: Pair): Sample {
    const { uv, speeds, gap } = this.surface.project(this.edge.curve.pointAt(t), near);
    this.gap = Math.max(this.gap, gap);
    return { t, uv, speeds, gap };
  }

  /** Projects from the middle outward, because the ends are where seams, poles and other sheets lie. */
  #projectAll(parameters: readonly number[]): Sample[] {
    const samples = new Array<Sample>(parameters.length);
    const middle = parameters.length >> 1;
    samples[middle] = this.#project(parameters[middle]);
    for (let i = middle + 1; i < samples.length; i++) samples[i] = this.#project(parameters[i], samples[i - 1].uv);
    for (let i = middle - 1; i >= 0; i--) samples[i] = this.#project(parameters[i], samples[i + 1].uv);
    this.#makeContinuous(samples, true, true);
    return samples;
  }

  /** Removes jumps of whole periods, and gives an end that lies at a pole the limit of the parameter that is free. */
  #makeContinuous(samples: readonly Sample[], isStart: boolean, isEnd: boolean): void {
    const { periods } = this.surface;
    const last = samples.length - 1;
    for (let axis = 0; axis < 2; axis++) {
      for (let i = isStart ? 2 : 1; i <= last; i++) {
        samples[i].uv[axis] = unwrap(samples[i].uv[axis], samples[i - 1].uv[axis], periods[axis]);
      }
      if (isStart) {
        samples[0].uv[axis] = unwrap(samples[0].uv[axis], samples[1].uv[axis], periods[axis]);
        this.#takeLimit(samples[0], samples[1], samples[2], axis);
      }
      if (isEnd) this.#takeLimit(samples[last], samples[last - 1], samples[last - 2], axis);
    }
  }

  #takeLimit(end: Sample, next: Sample, afterNext: Sample, axis: number): void {
    if (end.speeds[axis] >= POLE_SPEED_FRACTION * next.speeds[axis]) return;
    const limit = 2 * next.uv[axis] - afterNext.uv[axis];
    const movement = Math.abs(limit - end.uv[axis]) * end.speeds[axis];
    const noise = Math.max(this.fileTolerance, this.gap, 10 * RELATIVE_TOLERANCE * this.#size);
    // A speed also vanishes where control points coincide, but there the parameter is not free.
    const [u, v] = end.uv.with(axis, limit);
    const { surface } = this.surface;
    const at = (a: number, b: number): Point3D => surface.pointAt(this.#intoDomain(a, 0), this.#intoDomain(b, 1));
    const allowed = Math.PI * POLE_TOLERANCE_FACTOR * noise;
    if (movement <= allowed && distance(at(u, v), at(...end.uv)) <= allowed) {
      end.uv[axis] = this.surface.periods[axis] ? limit : this.#intoDomain(limit, axis);
    }
  }

  #intoDomain(value: number, axis: number): number {
    const { surface, periods } = this.surface;
    const [start, end] = axis === 0 ? surface.uDomain : surface.vDomain;
    return clamp(periods[axis] ? wrap(value, start, periods[axis]) : value, start, end);
  }

  /** Moves a line that runs along a seam to the border that has the domain on the line's left. */
  #chooseSide(from: Pair, to: Pair): void {
    const { surface, periods } = this.surface;
    [surface.uDomain, surface.vDomain].forEach((domain, axis) => {
      const period = periods[axis];
      const isOnSeam = (value: number): boolean =>
        Math.abs(unwrap(value, domain[0], period) - domain[0]) < SEAM_FRACTION * period;
      if (!isOnSeam(from[axis]) || !isOnSeam(to[axis]) || Math.abs(to[axis] - from[axis]) > period / 2) return;
      from[axis] = to[axis] = domain[to[1 - axis] > from[1 - axis] === (axis === 0) ? 1 : 0];
    });
  }

  /** Returns whether the samples advance steadily along the line from the first to the last. */
  #isStraight(samples: readonly Sample[]): boolean {
    const from = samples[0].uv;
    const to = samples[samples.length - 1].uv;
    const tolerance = this.#tolerance + this.gap;
    for (let i = 1, previous = 0; i < samples.length - 1; i++) {
      const { uv, speeds } = samples[i];
      const du = (to[0] - from[0]) * speeds[0];
      const dv = (to[1] - from[1]) * speeds[1];
      const along = (uv[0] - from[0]) * speeds[0] * du + (uv[1] - from[1]) * speeds[1] * dv;
      previous = clamp(along / (du * du + dv * dv) || 0, previous, 1);
      const u = lerpScalar(from[0], to[0], previous);
      if (!(deviation(samples[i], u, lerpScalar(from[1], to[1], previous)) <= tolerance)) return false;
    }
    return true;
  }

  /** `isStart` and `isEnd` say whether the piece's ends are those of the edge, and so may still move along a pole. */
  #addPiece(piece: readonly Sample[], depth: number, isStart: boolean, isEnd: boolean): void {
    this.#makeContinuous(piece, isStart, isEnd);
    const isClose = CUBIC_CHECKS.every(
      (weights, i) =>
        deviation(piece[2 * i + 1], combine(piece, weights, 0), combine(piece, weights, 1)) <= this.#tolerance,
    );
    if (!isClose && depth < MAX_DEPTH && this.#splitsLeft-- > 0) {
      const finer = [piece[0]];
      for (let i = 1; i < piece.length; i++) {
        const [a, b] = [piece[i - 1], piece[i]];
        finer.push(this.#project((a.t + b.t) / 2, [(a.uv[0] + b.uv[0]) / 2, (a.uv[1] + b.uv[1]) / 2]), b);
      }
      this.#addPiece(finer.slice(0, STEPS_PER_PIECE + 1), depth + 1, isStart, false);
      this.#addPiece(finer.slice(STEPS_PER_PIECE), depth + 1, false, isEnd);
      return;
    }
    const [first, last] = [piece[0], piece[STEPS_PER_PIECE]];
    const width = Math.abs(last.t - first.t);
    if (isStart) this.#points.push(first.uv[0], first.uv[1], 0, 1);
    if (!isClose) return this.#addLine(first.uv, last.uv, width);
    for (const weights of CUBIC_CONTROLS)
      this.#points.push(combine(piece, weights, 0), combine(piece, weights, 1), 0, 1);
    this.#points.push(last.uv[0], last.uv[1], 0, 1);
    this.#addEnd(width);
  }

  #addLine(from: Pair, to: Pair, width: number): void {
    for (let i = 1; i <= 3; i++)
      this.#points.push(lerpScalar(from[0], to[0], i / 3), lerpScalar(from[1], to[1], i / 3), 0, 1);
    this.#addEnd(width);
  }

  #addEnd(width: number): void {
    const previous = this.#ends[this.#ends.length - 1];
    this.#ends.push(previous + Math.max(width, 4 * Number.EPSILON * Math.abs(previous)));
  }

  /** Joins two parts of an edge by a line along a pole. On a closed surface it turns left, toward the face. */
  #crossPole(before: readonly Sample[], after: readonly Sample[]): void {
    const [approach, from] = before.slice(-2);
    const to = after[0].uv;
    const axis = from.speeds[0] * approach.speeds[1] < from.speeds[1] * approach.speeds[0] ? 0 : 1;
    const period = this.surface.periods[axis];
    const turnsDown = from.uv[1 - axis] > approach.uv[1 - axis] === (axis === 0);
    if (period) to[axis] = wrap(to[axis], from.uv[axis] - (turnsDown ? period : 0), period);
    this.#addLine(from.uv, to, Math.abs(from.t - approach.t));
  }
}

/** Returns the path of an edge over a surface, in the direction of its loop. It may run past a seam. */
export function makeTrim(surface: FaceSurface, edge: BoundaryCurve, tolerance: number): Trim {
  const exact = surface.projectCurve?.(edge);
  if (exact) return exact;
  const fitter = new TrimFitter(surface, edge, tolerance);
  return { trimCurve: fitter.fit(), gap: fitter.gap };
}
