/** Trim loops as chords in the plane. */
import { sortedUnique, findInterval } from '../../math/sorted.js';
import { clamp } from '../../math/scalar.js';
import { bezierPoint } from '../../nurbs/bezier/spans.js';
import type { Domain } from '../../nurbs/knots.js';
import { arcParameterAt, type TrimArc } from '../../nurbs/trim/arcs.js';
import { overlapCuts } from '../../nurbs/trim/overlaps.js';
import type { RegionLoop, TrimRegion } from '../../nurbs/trim/region.js';
import type { Axis } from '../adaptive/parameter-map.js';
import { checkDemand, planStretch, stopsBetween, type Sample, type Stretch } from '../curve/flatten.js';
import { checkBudget, type Goal } from '../tolerances.js';

/** A point of a loop: its place in the plane, and `s`, the number of arcs before it. */
export type LoopPoint = readonly [x: number, y: number, s: number];

export interface TrimChord {
  readonly from: LoopPoint;
  readonly to: LoopPoint;
  readonly loop: RegionLoop;
  /** The true loop. */
  readonly at: (s: number) => LoopPoint;
}

/** One direction of the plane, as the loops see it. */
export interface TrimAxis {
  readonly axis: Axis;
  /** The places of the lines that no chord may cross, from 0 to 1. */
  readonly lines: readonly number[];
  /** A loop this near a line is on it. */
  readonly snap: number;
  /** The places of lines so close that the surface has no feature between two. */
  readonly probes: ArrayLike<number>;
}

/** What chords are measured on. */
export interface TrimMeasure {
  readonly axes: readonly TrimAxis[];
  /** Replaces a point of the plane with its position in space. */
  place(values: Float64Array): void;
  /** The goal for a loop of this size in space. */
  goal(size: number): Goal;
}

/** A join that turns by more than the angle with this cosine is a corner. */
const SMOOTH = 0.998;
/** In the plane, a chord stays within this share of its loop's size. */
const PLANE_TOLERANCE = 0.03;
/** Corners nearer than this share of the loop's size are the two sides of a gap. */
const GAP = 3e-4;

const point = /* @__PURE__ */ new Float64Array(3);

/** The part of the domain that holds what is kept, for u and v, with a margin where the domain has room. */
export function trimWindows(region: TrimRegion): Domain[] {
  const domains = [region.uDomain, region.vDomain];
  if (region.keepsBorder) return domains;
  return domains.map(([start, end], direction) => {
    const values = sortedUnique(region.loops.flatMap(({ arcs }) => arcs.map((arc) => (direction ? arc.v0 : arc.u0))));
    const [low, high] = [values[0], values[values.length - 1]];
    return [Math.max(start, low - (high - low) / 64), Math.min(end, high + (high - low) / 64)];
  });
}

/** Whether a chord lies in a border of the plane, where the border's own chords take its place. */
export function runsAlongBorder(from: LoopPoint, to: LoopPoint): boolean {
  return (from[0] === to[0] && from[0] % 1 === 0) || (from[1] === to[1] && from[1] % 1 === 0);
}

function snapped({ axis, lines, snap }: TrimAxis, t: number): number {
  const x = clamp(axis.toPlane(t), 0, 1);
  const i = findInterval(lines, x);
  const nearest = x - lines[i] < lines[i + 1] - x ? lines[i] : lines[i + 1];
  return Math.abs(x - nearest) <= snap ? nearest : x;
}

/** The start of each arc, and each point where an arc crosses a line. */
function stationsOf(arcs: readonly TrimArc[], axes: readonly TrimAxis[], most: number): number[] {
  const stations: number[] = [];
  arcs.forEach((arc, i) => {
    stations.push(i);
    axes.forEach(({ axis, lines, snap }, direction) => {
      const ends = direction ? [arc.v0, arc.v1] : [arc.u0, arc.u1];
      const margin = (snap / 2) * (axis.window[1] - axis.window[0]);
      const [low, high] = [Math.min(...ends) + margin, Math.max(...ends) - margin];
      for (let k = findInterval(lines, axis.toPlane(low)); k < lines.length; k++) {
        const level = axis.toParameter(lines[k]);
        if (level >= high) break;
        if (level > low) stations.push((i + arcParameterAt(arc, direction, level)) % arcs.length);
      }
    });
    checkBudget(stations.length, most);
  });
  return stations;
}

/** Where other loops cut a loop, and half way between, so that the chords of two that barely overlap do so too. */
function overlapStations(region: TrimRegion, { arcs }: RegionLoop): Set<number> {
  const overlaps = overlapCuts(region);
  const cuts = arcs.flatMap((arc, i) => (overlaps.get(arc) ?? []).map((t) => i + t));
  const middles = cuts.map((s, k) => (s + (cuts[k + 1] ?? cuts[0] + arcs.length)) / 2);
  return new Set([...cuts, ...middles].map((s) => s % arcs.length));
}

/** The stretches of a loop between its corners and the lines and loops that it meets, each as a chord and a plan. */
function loopStretches(
  region: TrimRegion,
  loop: RegionLoop,
  measure: TrimMeasure,
  most: number,
): [TrimChord, Stretch?][] {
  const { arcs } = loop;
  const { axes } = measure;
  const at = (s: number): LoopPoint => {
    bezierPoint(arcs[Math.floor(s) % arcs.length].points, s % 1, point);
    return [snapped(axes[0], point[0]), snapped(axes[1], point[1]), s];
  };
  const place = (x: number, y: number): void => {
    point[0] = x;
    point[1] = y;
    measure.place(point);
  };
  const cuts = overlapStations(region, loop);
  const stations = sortedUnique([...stationsOf(arcs, axes, most), ...cuts]).map(at);
  const count = stations.length;

  // The loop's box, in space and then in the plane.
  const low = new Array<number>(5).fill(Infinity);
  const high = new Array<number>(5).fill(-Infinity);
  for (const [x, y] of [...stations, ...arcs.map((_, i) => at(i + 0.4))]) {
    place(x, y);
    [...point, x, y].forEach((value, c) => {
      low[c] = Math.min(low[c], value);
      high[c] = Math.max(high[c], value);
    });
  }
  const [dx, dy, dz, width, height] = high.map((value, c) => value - low[c]);
  if (width === 0 || height === 0) return [];
  const size = Math.hypot(dx, dy, dz);
  const goal = measure.goal(size);
  const apart = (a: LoopPoint, b: LoopPoint): number[] => [(b[0] - a[0]) / width, (b[1] - a[1]) / height];

  const lineSets = axes.map(({ lines }) => new Set(lines));
  const meetsLine = (i: number): boolean =>
    lineSets.some((lines, c) => {
      const own = stations[i][c];
      return lines.has(own) && (stations[(i + 1) % count][c] !== own || stations[(i + count - 1) % count][c] !== own);
    });
  const isCorner = (i: number): boolean => {
    const here = stations[i];
    const s = here[2];
    if (s % 1 !== 0 || lineSets.some((_, c) => here[c] % 1 === 0)) return false;
    const [ax, ay] = apart(at(s + arcs.length - 1e-3), here);
    const [bx, by] = apart(here, at(s + 1e-3));
    const [before, after] = [arcs[(s + arcs.length - 1) % arcs.length], arcs[s]].map(
      ({ points }) => points.length === 8,
    );
    const straight = Math.hypot(...apart(here, at(before ? s + arcs.length - 1 : s + 1)));
    // Where a long straight piece meets a curve, a vertex saves others.
    return (
      (before !== after && straight > 0.05) || !(ax * bx + ay * by > SMOOTH * Math.hypot(ax, ay) * Math.hypot(bx, by))
    );
  };
  const isPinned = stations.map(([, , s], i) => meetsLine(i) || cuts.has(s));
  const breaks: number[] = [];
  const isGap = (i: number, k: number): boolean => {
    const between = stations[(k + 1) % count];
    return Math.hypot(...apart(stations[i], stations[k])) + Math.hypot(...apart(stations[k], between)) < 2 * GAP;
  };
  for (let i = 0; i < count; i++) {
    if (!isPinned[i] && !isCorner(i)) continue;
    const last = breaks.at(-1);
    if (last !== undefined && isGap(i, last) && !(isPinned[i] && isPinned[last])) {
      if (isPinned[i]) breaks[breaks.length - 1] = i;
    } else {
      breaks.push(i);
    }
  }
  const last = breaks[breaks.length - 1];
  if (breaks.length > 1 && isGap(breaks[0], last)) {
    if (!isPinned[last]) breaks.pop();
    else if (!isPinned[breaks[0]]) breaks.shift();
  }
  if (breaks.length === 0) breaks.push(0);

  const weight = Math.min(goal.tolerance, size * PLANE_TOLERANCE || goal.tolerance) / PLANE_TOLERANCE;
  const path = (s: number): Sample => {
    const [x, y] = at(s);
    place(x, y);
    return [point[0], point[1], point[2], (weight * x) / width, (weight * y) / height, s, 0];
  };
  const steps = (piece: number): number => {
    const [from, to] = [at(piece), at(piece + 1)];
    const crossed = axes.map(({ probes }, c) => Math.abs(findInterval(probes, to[c]) - findInterval(probes, from[c])));
    const order = arcs[piece % arcs.length].points.length / 4;
    return Math.max(1, ...crossed, order > 2 ? Math.min(order, Math.ceil(256 / arcs.length)) : 1);
  };
  return breaks.map((i, k) => {
    const j = breaks[(k + 1) % breaks.length];
    const from = stations[i];
    const end: LoopPoint = [stations[j][0], stations[j][1], stations[j][2] + (j > i ? 0 : arcs.length)];
    const isBorder = i !== j && runsAlongBorder(from, end) && runsAlongBorder(from, stations[(i + 1) % count]);
    const chord = { from, to: end, loop, at };
    return isBorder ? [chord] : [chord, planStretch(path, stopsBetween(from[2], end[2], steps), goal, false)];
  });
}

/** The chords of every loop, pressed onto the border where they leave the domain. None crosses a line of `measure`. */
export function trimChords(region: TrimRegion, measure: TrimMeasure, most: number): TrimChord[] {
  const stretches = region.loops.flatMap((loop) => loopStretches(region, loop, measure, most));
  checkDemand(
    stretches.flatMap(([, stretch]) => stretch ?? []),
    most,
  );
  return stretches.flatMap(([{ from, to, loop, at }, stretch]) => {
    const points = [from, ...(stretch?.flatten().slice(1, -1) ?? []).map((sample) => at(sample[5])), to];
    return points.slice(1).map((end, i) => ({ from: points[i], to: end, loop, at }));
  });
}
