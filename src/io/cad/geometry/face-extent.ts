/**
 * Finds the range of a parameter that a face covers on a surface of revolution, from samples of its boundary.
 *
 * An isocurve that meets no edge lies wholly inside the face or wholly outside it. Green's theorem tells which: with
 * the parameter measured from that isocurve, the integral for the area is positive if the isocurve is outside.
 */
import type { Domain } from '../../../nurbs/knots.js';
import { unwrap, wrap } from './periodic.js';
import { rangeOf, type Pair } from './surface.js';

/** Samples of one edge in the surface's own parameters, without jumps. The face lies to the left. */
export interface Path {
  readonly points: readonly Pair[];
  /** Whether the face lies on both sides. */
  readonly isSeam: boolean;
  /** The last point of the edge before it, which may be a small gap away, or `null` if the two meet at a pole. */
  readonly previous: Pair | null;
}

/** 0 for u and 1 for v. */
export type Axis = 0 | 1;

/**
 * A path may bulge beyond a sample by this fraction of its second difference there. A half bounds a parabola, and more
 * is safer but makes larger surfaces.
 */
const BULGE_FACTOR = 0.75;

/** A smaller fraction of the period that no edge covers is noise. A greater value makes more surfaces closed. */
const MIN_GAP_FRACTION = 2e-4;

/**
 * An area counts as negative below this fraction of the sum of its terms' magnitudes. A greater value is safer for
 * slivers, whose sign sampling may change, but misses more faces that are a whole surface less a sliver.
 */
const AREA_NOISE = 0.02;

/** At most this many of the widest gaps are tested, which bounds the time for a face with many holes. */
const MAX_GAPS = 4;

/** Returns an interval for each path that contains all its values of one parameter. */
function coveredIntervals(paths: readonly Path[], axis: Axis, period: number): Domain[] {
  return paths.map(({ points, previous }) => {
    const values = points.map((point) => point[axis]);
    for (let i = 1; i < points.length - 1; i++) {
      values.push(values[i] - BULGE_FACTOR * (values[i - 1] - 2 * values[i] + values[i + 1]));
    }
    if (previous) values.push(unwrap(previous[axis], values[0], period));
    return rangeOf(values, (value) => value);
  });
}

/** Returns the range of a parameter that is not periodic over the boundary. */
export function boundaryRange(paths: readonly Path[], axis: Axis): [min: number, max: number] {
  return rangeOf(coveredIntervals(paths, axis, 0).flat(), (value) => value);
}

/** Returns whether the isocurve from which `measure` gives the offset of a parameter lies inside the face. */
export function isInside(paths: readonly Path[], axis: Axis, measure: (value: number) => number): boolean {
  let area = 0;
  let magnitude = 0;
  for (const { points, isSeam } of paths) {
    if (isSeam) continue;
    for (let i = 1; i < points.length; i++) {
      const offset = measure((points[i - 1][axis] + points[i][axis]) / 2);
      const term = offset * (points[i][1 - axis] - points[i - 1][1 - axis]);
      area += axis === 0 ? term : -term;
      magnitude += Math.abs(term);
    }
  }
  return area <= -AREA_NOISE * magnitude;
}

/** Returns the intervals of a periodic parameter that the boundary does not cover, the widest first. */
function gaps(paths: readonly Path[], axis: Axis, period: number): Domain[] {
  const intervals = coveredIntervals(paths, axis, period)
    .map(([min, max]): Domain => [wrap(min, 0, period), wrap(min, 0, period) + max - min])
    .sort((a, b) => a[0] - b[0]);
  const found: Domain[] = [];
  let covered = rangeOf(intervals, ([, end]) => end)[1] - period;
  for (const [start, end] of intervals) {
    if (start - covered > MIN_GAP_FRACTION * period) found.push([covered, start]);
    covered = Math.max(covered, end);
  }
  return found.sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
}

/** Returns the total change of a parameter along the boundary. */
export function netChange(paths: readonly Path[], axis: Axis): number {
  return paths.reduce((sum, { points }) => sum + points[points.length - 1][axis] - points[0][axis], 0);
}

/**
 * Returns the interval of a periodic parameter that a face covers, or `null` if it goes all the way round.
 *
 * @param mayContainIsocurve - Whether an isocurve of this parameter can lie in a face without meeting its boundary.
 */
export function periodicRange(
  paths: readonly Path[],
  axis: Axis,
  period: number,
  mayContainIsocurve: boolean,
): Domain | null {
  for (const [start, end] of gaps(paths, axis, period).slice(0, MAX_GAPS)) {
    const middle = (start + end) / 2;
    if (
      mayContainIsocurve &&
      isInside(paths, axis, (value) => wrap(value, middle, period) - (end + start + period) / 2)
    )
      continue;
    return [end, start + period];
  }
  return null;
}

/** Returns the value of a periodic parameter at which a face that goes all the way round is best cut open. */
export function seamValue(paths: readonly Path[], axis: Axis): number {
  const change = (path: Path): number => Math.abs(netChange([path], axis));
  const seams = paths.filter(({ isSeam }) => isSeam).sort((a, b) => change(a) - change(b));
  const [path] = seams.length > 0 ? seams : paths.toSorted((a, b) => change(b) - change(a));
  return path ? path.points[0][axis] : 0;
}
