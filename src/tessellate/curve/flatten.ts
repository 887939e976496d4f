/**
 * Divides a path into chords of about equal error. The path is presampled to integrate the number of chords that it
 * needs, and the vertices are put at equal steps of that integral, as in de Boor, "Good approximation by splines with
 * variable knots", 1973. Each chord is then checked, and one that fails is split at its worst point.
 */
import { checkElementLimit } from '../element-limit.js';
import {
  ACCEPTED_CHORD_DEVIATION,
  CHORDS_PER_PRESAMPLE_STEP,
  MAX_PRESAMPLE_STEPS,
  NON_PARABOLIC_DEVIATION,
  PLANNED_CHORD_DEVIATION,
  PLANNED_CHORD_LENGTH,
  PRESAMPLE_FLATNESS,
} from '../error-budget.js';
import { segmentsForAngle, type Tolerances } from '../tolerances.js';
import { chordDot, chordLength, distanceToChord, distanceToChordAt, S, type Path, type PathPoint } from './path.js';

/** The depths at which subdivision stops, because the path parameter has run out of digits. */
const MAX_PRESAMPLE_DEPTH = 40;
const MAX_SPLIT_DEPTH = 60;
/** Even a straight step counts as this many chords. Otherwise rounding would decide where in it a vertex falls. */
const MIN_STEP_CHORDS = 1e-4;
/** A sample must be this many times worse than the worst so far to replace it, so that rounding breaks no tie. */
const TIE_FACTOR = 1.000001;
/** The iterations of the search for a cusp. Each keeps two thirds of the interval, so these leave 1e-7 of it. */
const CUSP_ITERATIONS = 40;

/** Points that are close enough together to show every bend of a path. */
interface Presample {
  readonly points: PathPoint[];
  /** For each point, the fractional number of chords that the path needs up to there. */
  readonly chordsBefore: number[];
}

/** A section of a path that has been presampled, so that its cost is known before any chord is made. */
export interface SectionPlan {
  /** About how many chords the section needs. */
  readonly chordCount: number;
  /** Makes the chords, and returns their vertices, both ends included. */
  flatten(): PathPoint[];
}

/** Halves the steps between seeds until each is nearly straight, has nearly constant speed, and needs few chords. */
function presample(path: Path, seeds: readonly number[], tolerances: Tolerances, maxStepChords: number): Presample {
  const points = [path(seeds[0])];
  const chordsBefore = [0];
  const addStep = (a: PathPoint, b: PathPoint, depth: number): void => {
    const middle = path((a[S] + b[S]) / 2);
    const sagitta = distanceToChord(middle, a, b);
    const chord = Math.sqrt(chordDot(a, b, a, b));
    const firstHalf = chordLength(a, middle);
    const secondHalf = chordLength(middle, b);
    const chords = Math.max(
      Math.sqrt(sagitta / (PLANNED_CHORD_DEVIATION * tolerances.maxDeviation)),
      (firstHalf + secondHalf) / (PLANNED_CHORD_LENGTH * tolerances.maxEdgeLength),
      // A shallow circular arc turns by 8 × sagitta / chord radians.
      segmentsForAngle(tolerances, (8 * sagitta) / chord, sagitta) || 0,
      MIN_STEP_CHORDS,
    );
    const isUneven = distanceToChordAt(middle, a, b, 0.5) > PRESAMPLE_FLATNESS * chord + tolerances.minDeviation / 16;
    if (depth < MAX_PRESAMPLE_DEPTH && (chords > maxStepChords || isUneven)) {
      addStep(a, middle, depth + 1);
      addStep(middle, b, depth + 1);
    } else {
      const before = chordsBefore[chordsBefore.length - 1];
      points.push(middle, b);
      chordsBefore.push(before + chords * (firstHalf / (firstHalf + secondHalf) || 0), before + chords);
    }
  };
  for (let i = 1; i < seeds.length; i++) addStep(points[points.length - 1], path(seeds[i]), 0);
  return { points, chordsBefore };
}

/** Whether a path turns by more than a right angle at `here`, with steps that are too long to be noise. */
function doublesBack(before: PathPoint, here: PathPoint, after: PathPoint, { minDeviation }: Tolerances): boolean {
  return chordDot(before, here, here, after) < -((minDeviation / 256) ** 2);
}

/** Finds the cusp near `here` by ternary search, as the farthest point in the direction from `before` to `here`. */
function findCusp(path: Path, before: PathPoint, here: PathPoint, after: PathPoint): PathPoint {
  let low = before[S];
  let high = after[S];
  for (let i = 0; i < CUSP_ITERATIONS; i++) {
    const third = (high - low) / 3;
    if (chordDot(before, here, path(low + third), path(high - third)) > 0) low += third;
    else high -= third;
  }
  return path((low + high) / 2);
}

/** A polyline that grows along a path, and splits each chord that exceeds the tolerances. */
class CheckedPolyline {
  readonly vertices: PathPoint[];
  /** The index of the first presampled point beyond the last vertex. */
  #nextSample = 0;
  /** The worst point found so far on the chord that is being checked, and its deviation. */
  #worst: PathPoint;
  #deviation = 0;

  constructor(
    readonly path: Path,
    readonly samples: readonly PathPoint[],
    readonly tolerances: Tolerances,
  ) {
    this.vertices = [samples[0]];
    this.#worst = samples[0];
  }

  /** Adds chords up to a point, unless the polyline has already passed it. */
  extendTo(point: PathPoint): void {
    if (point[S] > this.vertices[this.vertices.length - 1][S]) this.#addChord(point, 0);
  }

  #addChord(b: PathPoint, depth: number): void {
    const { vertices, samples, tolerances } = this;
    const a = vertices[vertices.length - 1];
    while (samples[this.#nextSample][S] <= a[S] && this.#nextSample < samples.length - 1) this.#nextSample++;
    this.#worst = this.path((a[S] + b[S]) / 2);
    const isTooLong = chordLength(a, b) > tolerances.maxEdgeLength;
    const fails = isTooLong || this.#measure(a, b) > ACCEPTED_CHORD_DEVIATION * tolerances.maxDeviation;
    if (fails && depth < MAX_SPLIT_DEPTH) {
      this.#addChord(this.#worst, depth + 1);
      this.#addChord(b, depth + 1);
    } else {
      vertices.push(b);
    }
  }

  /** Returns a chord's deviation. `#worst` must start as the arc's middle, and ends as its worst point. */
  #measure(a: PathPoint, b: PathPoint): number {
    const { samples } = this;
    this.#deviation = distanceToChord(this.#worst, a, b);
    // At its quarters, a parabola has three quarters of its greatest height. Any other arc may peak between them.
    const parabolic = 0.75 * this.#deviation;
    const misfit = Math.abs(this.#sampleAt(0.25, a, b) - parabolic) + Math.abs(this.#sampleAt(0.75, a, b) - parabolic);
    if (misfit > NON_PARABOLIC_DEVIATION * this.tolerances.maxDeviation) {
      for (let k = 1; k < 16; k++) if (k % 4 > 0) this.#sampleAt(k / 16, a, b);
    }
    for (let i = this.#nextSample; samples[i][S] < b[S]; i++) this.#record(samples[i], a, b);
    return this.#deviation;
  }

  #sampleAt(fraction: number, a: PathPoint, b: PathPoint): number {
    return this.#record(this.path(a[S] + fraction * (b[S] - a[S])), a, b);
  }

  /** Returns a point's distance from the chord, and keeps the point if it is the worst so far. */
  #record(point: PathPoint, a: PathPoint, b: PathPoint): number {
    const distance = distanceToChord(point, a, b);
    if (distance > TIE_FACTOR * this.#deviation) {
      this.#worst = point;
      this.#deviation = distance;
    }
    return distance;
  }
}

/** Spreads vertices evenly over each run of presampled points that ends at a cusp or at the end of the section. */
function flatten(
  path: Path,
  { points, chordsBefore }: Presample,
  tolerances: Tolerances,
  keepsCusps: boolean,
): PathPoint[] {
  const polyline = new CheckedPolyline(path, points, tolerances);
  for (let from = 0, to = 1; to < points.length; to++) {
    const isLast = to === points.length - 1;
    if (!isLast && !(keepsCusps && doublesBack(points[to - 1], points[to], points[to + 1], tolerances))) continue;
    const start = chordsBefore[from];
    const total = chordsBefore[to] - start;
    const count = Math.ceil(total);
    for (let k = 1; k < count; k++) {
      const target = start + (total * k) / count;
      while (chordsBefore[from + 1] < target) from++;
      const width = points[from + 1][S] - points[from][S];
      const offset = (width * (target - chordsBefore[from])) / (chordsBefore[from + 1] - chordsBefore[from]);
      polyline.extendTo(path(points[from][S] + offset));
    }
    polyline.extendTo(isLast ? points[to] : findCusp(path, points[to - 1], points[to], points[to + 1]));
    from = to;
  }
  return polyline.vertices;
}

/**
 * Plans the chords of a path from the first of `seeds` to the last.
 *
 * @param seeds - Ascending path parameters, so close together that no bend can hide between two.
 * @param keepsCusps - Whether each point where the path doubles back gets a vertex.
 */
export function planSection(
  path: Path,
  seeds: readonly number[],
  tolerances: Tolerances,
  keepsCusps: boolean,
): SectionPlan {
  const coarse = presample(path, seeds, tolerances, Infinity);
  const chordCount = coarse.chordsBefore[coarse.chordsBefore.length - 1];
  return {
    chordCount,
    flatten() {
      const maxStepChords = Math.max(CHORDS_PER_PRESAMPLE_STEP, chordCount / MAX_PRESAMPLE_STEPS);
      const samples = chordCount > coarse.points.length ? presample(path, seeds, tolerances, maxStepChords) : coarse;
      return flatten(path, samples, tolerances, keepsCusps);
    },
  };
}

/** @throws `ElementLimitExceeded` if the sections need more than `maxChords` in all. */
export function checkPlannedChords(plans: readonly SectionPlan[], maxChords: number): void {
  const total = plans.reduce((sum, { chordCount }) => sum + Math.ceil(chordCount), 0);
  checkElementLimit(total, maxChords);
}
