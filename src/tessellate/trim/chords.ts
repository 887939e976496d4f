/** Divides trim loops into chords in the unit square, judged by their deviation in space. */
import { simplifyPolyline } from '../../math/simplify.js';
import { findInterval } from '../../math/sorted.js';
import type { RegionLoop, TrimRegion } from '../../nurbs/trim/region.js';
import { checkPlannedChords, planSection, type SectionPlan } from '../curve/flatten.js';
import { S, distanceToChord, seedParameters, type Path } from '../curve/path.js';
import { TRIM_PARAMETER_DEVIATION } from '../error-budget.js';
import { U, V } from '../knots.js';
import { cornerNoise, type Tolerances } from '../tolerances.js';
import { loopEvaluator, runsAlongBorder, type LoopEvaluator, type LoopPoint, type TrimAxis } from './loop-points.js';
import { findCandidates, requiredVertices, type SizedLoop } from './required-vertices.js';

/** A straight segment that stands for part of a trim loop. */
export interface TrimChord {
  readonly from: LoopPoint;
  readonly to: LoopPoint;
  readonly loop: RegionLoop;
  /** Evaluates the exact loop. */
  readonly pointAt: LoopEvaluator;
}

/** How trim loops are to be divided. */
export interface TrimSettings {
  /** The axes for u and for v. */
  readonly axes: readonly TrimAxis[];
  /** Reads x and y in the unit square from `point`, and overwrites it with the position at which error is measured. */
  toPosition(point: Float64Array): void;
  /** Returns the tolerances for a loop whose box in space has the given diagonal. */
  tolerances(loopSize: number): Tolerances;
}

/** The part of a loop between two required vertices. It has no plan if it runs along a border. */
interface Section {
  readonly chord: TrimChord;
  readonly plan?: SectionPlan;
}

/** Past this many presampling steps in a loop, its curved arcs get fewer each, since many arcs must each be short. */
const TARGET_LOOP_STEPS = 256;

const position = /* @__PURE__ */ new Float64Array(3);

/** Sets `position` to that of a loop's point. */
function evaluatePosition(settings: TrimSettings, { x, y }: LoopPoint): void {
  position[0] = x;
  position[1] = y;
  settings.toPosition(position);
}

/** Returns the diagonal of the points' box in space, and the sides of their box in the unit square. */
function measureLoop(
  points: readonly LoopPoint[],
  settings: TrimSettings,
): { size: number; width: number; height: number } {
  const min = new Array<number>(5).fill(Infinity);
  const max = new Array<number>(5).fill(-Infinity);
  for (const point of points) {
    evaluatePosition(settings, point);
    [position[0], position[1], position[2], point.x, point.y].forEach((value, c) => {
      min[c] = Math.min(min[c], value);
      max[c] = Math.max(max[c], value);
    });
  }
  const [dx, dy, dz, width, height] = max.map((value, c) => value - min[c]);
  return { size: Math.hypot(dx, dy, dz), width, height };
}

/**
 * Returns a loop as a path, scaled so that `TRIM_PARAMETER_DEVIATION` in the unit square counts as the full tolerance.
 */
function loopPath(
  { pointAt, width, height }: SizedLoop,
  size: number,
  { maxDeviation }: Tolerances,
  settings: TrimSettings,
): Path {
  const scale = Math.min(maxDeviation, size * TRIM_PARAMETER_DEVIATION || maxDeviation) / TRIM_PARAMETER_DEVIATION;
  return (s) => {
    const point = pointAt(s);
    evaluatePosition(settings, point);
    const p = (scale * point.x) / width;
    const q = (scale * point.y) / height;
    return [position[0], position[1], position[2], p, q, s];
  };
}

/** Returns the presampling steps for an arc: enough for its own bends, and one for each sample line that it crosses. */
function stepsInArc({ arcs, pointAt }: SizedLoop, axes: readonly TrimAxis[], index: number): number {
  const [from, to] = [pointAt(index), pointAt(index + 1)];
  const columns = Math.abs(findInterval(axes[U].sampleLines, to.x) - findInterval(axes[U].sampleLines, from.x));
  const rows = Math.abs(findInterval(axes[V].sampleLines, to.y) - findInterval(axes[V].sampleLines, from.y));
  const order = arcs[index % arcs.length].points.length / 4;
  return Math.max(columns, rows, order > 2 ? Math.min(order, Math.ceil(TARGET_LOOP_STEPS / arcs.length)) : 1);
}

/** Returns, for each of a loop's points, whether the loop would move by more than `noise` without it. */
function standingOut(points: readonly LoopPoint[], path: Path, period: number, noise: number): boolean[] {
  // The middles of the arcs take part, so that a corner between two of them stands out.
  const ends = [...points.map(({ s }) => s), points[0].s + period];
  const polyline = ends.flatMap((s, i) => (i > 0 ? [path((ends[i - 1] + s) / 2), path(s)] : [path(s)]));
  const isKept = simplifyPolyline(polyline.length, noise, (i, a, b) =>
    distanceToChord(polyline[i], polyline[a], polyline[b]),
  );
  return points.map((_, i) => isKept[2 * i]);
}

/** Cuts a loop at its required vertices, and plans each section. A loop with no area in the unit square has none. */
function planLoop(region: TrimRegion, loop: RegionLoop, settings: TrimSettings, maxChords: number): Section[] {
  const { arcs } = loop;
  const { axes } = settings;
  const pointAt = loopEvaluator(loop, axes);
  const candidates = findCandidates(region, loop, pointAt, axes, maxChords);
  const { points } = candidates;
  // A point inside each arc is measured too, in case the surface maps all the joins to one position.
  const { size, width, height } = measureLoop([...points, ...arcs.map((_, i) => pointAt(i + 0.4))], settings);
  if (width === 0 || height === 0) return [];

  const sized = { arcs, pointAt, width, height };
  const tolerances = settings.tolerances(size);
  const path = loopPath(sized, size, tolerances, settings);
  const required = requiredVertices(sized, candidates, () =>
    standingOut(points, path, arcs.length, cornerNoise(tolerances, size)),
  );
  return required.map((start, k) => {
    const end = required[(k + 1) % required.length];
    const from = points[start];
    const { x, y, s } = points[end];
    const to = { x, y, s: end > start ? s : s + arcs.length };
    const chord = { from, to, loop, pointAt };
    const following = points[(start + 1) % points.length];
    if (start !== end && runsAlongBorder(from, to) && runsAlongBorder(from, following)) return { chord };
    const seeds = seedParameters(from.s, to.s, (index) => stepsInArc(sized, axes, index));
    return { chord, plan: planSection(path, seeds, tolerances, false) };
  });
}

/** Returns the chords that replace `chord` when it is split at the given points, which are in order along it. */
export function splitChord({ from, to, loop, pointAt }: TrimChord, inner: readonly LoopPoint[]): TrimChord[] {
  const starts = [from, ...inner];
  return starts.map((start, i) => ({ from: start, to: starts[i + 1] ?? to, loop, pointAt }));
}

/**
 * Returns the chords of every loop. Parts of a loop outside the domain are clamped to its border, and no chord crosses
 * a line of the axes.
 *
 * @throws `ElementLimitExceeded` if more than `maxChords` are needed.
 */
export function trimChords(region: TrimRegion, settings: TrimSettings, maxChords: number): TrimChord[] {
  const sections = region.loops.flatMap((loop) => planLoop(region, loop, settings, maxChords));
  const plans = sections.flatMap(({ plan }) => plan ?? []);
  checkPlannedChords(plans, maxChords);
  return sections.flatMap(({ chord, plan }) => {
    if (!plan) return [chord];
    const inner = plan.flatten().slice(1, -1);
    return splitChord(
      chord,
      inner.map((vertex) => chord.pointAt(vertex[S])),
    );
  });
}
