/** Chords along any path: a curve, a surface's border, or a trim loop on its surface. */
import { checkBudget, turnDemand, type Goal } from '../tolerances.js';

/**
 * A point of a path. `p` and `q` are two more coordinates, in which a trim loop is also kept near its chords in the
 * parameter plane. `demand` is how many chords the path needs up to here.
 */
export type Sample = [x: number, y: number, z: number, p: number, q: number, s: number, demand: number];

/** Gives the point at `s`. */
export type Path = (s: number) => Sample;

const S = 5;
const DEMAND = 6;
/** The share of the tolerance that sampled points may use. The rest is for what lies between them. */
const ACCEPTED = 0.95;
/** The share that chords are planned for, so that few fail. */
const PLANNED = 0.88;

function span(a: Sample, b: Sample): number {
  return Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2 + (b[2] - a[2]) ** 2);
}

/** (b − a) · (d − c). */
function dot(a: Sample, b: Sample, c: Sample, d: Sample): number {
  let sum = 0;
  for (let i = 0; i < S; i++) sum += (b[i] - a[i]) * (d[i] - c[i]);
  return sum;
}

/** The distance from `point` to the place a given share along the chord: by default, the nearest. */
function offChord(point: Sample, a: Sample, b: Sample, share = dot(a, point, a, b) / dot(a, b, a, b)): number {
  const along = share > 0 ? Math.min(share, 1) : 0;
  let sum = 0;
  for (let i = 0; i < S; i++) sum += (point[i] - a[i] - along * (b[i] - a[i])) ** 2;
  return Math.sqrt(sum);
}

/** Samples until each step is nearly straight, evenly paced and needs at most `cap` chords, and adds up the demand. */
function survey(path: Path, stops: readonly number[], goal: Goal, cap: number): Sample[] {
  const samples = [path(stops[0])];
  const step = (a: Sample, b: Sample, depth: number): void => {
    const middle = path((a[S] + b[S]) / 2);
    const sag = offChord(middle, a, b);
    const chord = Math.sqrt(dot(a, b, a, b));
    const first = span(a, middle);
    const second = span(middle, b);
    const demand = Math.max(
      Math.sqrt(sag / (PLANNED * goal.tolerance)),
      (first + second) / (0.97 * goal.length),
      turnDemand(goal, (8 * sag) / chord, sag) || 0,
      // Even a straight stretch counts for a little, or rounding would decide where in it a vertex falls.
      1e-4,
    );
    if (depth < 40 && (demand > cap || offChord(middle, a, b, 0.5) > 0.09 * chord + goal.fine / 16)) {
      step(a, middle, depth + 1);
      step(middle, b, depth + 1);
    } else {
      middle[DEMAND] = a[DEMAND] + demand * (first / (first + second) || 0);
      b[DEMAND] = a[DEMAND] + demand;
      samples.push(middle, b);
    }
  };
  for (let i = 1; i < stops.length; i++) step(samples[samples.length - 1], path(stops[i]), 0);
  return samples;
}

/** The point between `low` and `high` where a path doubles back: the farthest in the direction from `a` to `b`. */
function findCusp(path: Path, a: Sample, b: Sample, low: number, high: number): Sample {
  for (let i = 0; i < 40; i++) {
    const third = (high - low) / 3;
    if (dot(a, b, path(low + third), path(high - third)) > 0) low += third;
    else high -= third;
  }
  return path((low + high) / 2);
}

/** A stretch of a path that has been surveyed, so that its cost is known before any chord is made. */
export interface Stretch {
  /** About how many chords it needs. */
  readonly demand: number;
  /** The ends of its chords. */
  flatten(): Sample[];
}

/** Surveys a path from the first of `stops` to the last. They must be close enough that no bend hides between two. */
export function planStretch(path: Path, stops: readonly number[], goal: Goal, keepsCusps = true): Stretch {
  const samples = survey(path, stops, goal, Infinity);
  const demand = samples[samples.length - 1][DEMAND];
  const fine = (): Sample[] => survey(path, stops, goal, Math.max(3, demand / 4096));
  return { demand, flatten: () => flatten(path, demand > samples.length ? fine() : samples, goal, keepsCusps) };
}

/** @throws An overflow, if the stretches need more than `most` chords. */
export function checkDemand(stretches: readonly Stretch[], most: number): void {
  checkBudget(
    stretches.reduce((sum, { demand }) => sum + Math.ceil(demand), 0),
    most,
  );
}

/** Chords are spread so that each has the same error (de Boor, 1973). One that fails its check is cut at its worst point. */
function flatten(path: Path, samples: readonly Sample[], goal: Goal, keepsCusps: boolean): Sample[] {
  const ends = [samples[0]];
  let passed = 0;
  const reach = (b: Sample, depth: number): void => {
    const a = ends[ends.length - 1];
    while (samples[passed][S] <= a[S] && passed < samples.length - 1) passed++;
    let worst = path((a[S] + b[S]) / 2);
    let error = offChord(worst, a, b);
    const tooLong = span(a, b) > goal.length;
    const consider = (sample: Sample): number => {
      const distance = offChord(sample, a, b);
      if (distance > 1.000001 * error) [worst, error] = [sample, distance];
      return distance;
    };
    if (!tooLong) {
      const arch = 0.75 * error;
      const at = (share: number): number => consider(path(a[S] + share * (b[S] - a[S])));
      // Unless the arc is nearly a parabola, its peak can lie between the quarters.
      const isUneven = Math.abs(at(0.25) - arch) + Math.abs(at(0.75) - arch) > 0.15 * goal.tolerance;
      for (let k = 1; isUneven && k < 16; k++) if (k % 4 > 0) at(k / 16);
      for (let i = passed; samples[i][S] < b[S]; i++) consider(samples[i]);
    }
    if (depth < 60 && (tooLong || error > ACCEPTED * goal.tolerance)) {
      reach(worst, depth + 1);
      reach(b, depth + 1);
    } else {
      ends.push(b);
    }
  };

  for (let from = 0, to = 1; to < samples.length; to++) {
    const before = samples[to - 1];
    const here = samples[to];
    const after = samples[to + 1] as Sample | undefined;
    if (after && !(keepsCusps && dot(before, here, here, after) < -((goal.fine / 256) ** 2))) continue;
    const start = samples[from][DEMAND];
    const count = Math.ceil(here[DEMAND] - start);
    for (let k = 1; k < count; k++) {
      const demand = start + ((here[DEMAND] - start) * k) / count;
      while (samples[from + 1][DEMAND] < demand) from++;
      const [a, b] = [samples[from], samples[from + 1]];
      const s = a[S] + ((b[S] - a[S]) * (demand - a[DEMAND])) / (b[DEMAND] - a[DEMAND]);
      if (s > ends[ends.length - 1][S]) reach(path(s), 0);
    }
    const end = after ? findCusp(path, before, here, before[S], after[S]) : here;
    if (end[S] > ends[ends.length - 1][S]) reach(end, 0);
    from = to;
  }
  return ends;
}

/** Stops from `from` to `to` on a path whose piece `i` runs from `i` to `i + 1` and takes `steps(i)` steps. */
export function stopsBetween(from: number, to: number, steps: (piece: number) => number): number[] {
  const stops = [from];
  for (let piece = Math.floor(from); piece < to; piece++) {
    const [start, end] = [Math.max(from, piece), Math.min(to, piece + 1)];
    const count = Math.ceil(steps(piece) * (end - start));
    for (let k = 1; k < count; k++) stops.push(start + ((end - start) * k) / count);
    stops.push(end);
  }
  return stops;
}
