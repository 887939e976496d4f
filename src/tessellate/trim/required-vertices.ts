/** Chooses the points of a trim loop that must be vertices: its corners, and its intersections with lines and loops. */
import { sortedUnique, findInterval } from '../../math/sorted.js';
import { arcParameterAt, type TrimArc } from '../../nurbs/trim/arcs.js';
import { overlapCuts } from '../../nurbs/trim/overlaps.js';
import type { RegionLoop, TrimRegion } from '../../nurbs/trim/region.js';
import { isOnBorder } from '../domain/parameter-map.js';
import { checkElementLimit } from '../element-limit.js';
import { LONG_TRIM_LINE, MAX_UNFILTERED_CORNERS, SMOOTH_JOIN_COSINE, TRIM_GAP } from '../error-budget.js';
import { DIRECTIONS, U } from '../knots.js';
import { coordinateOf, type LoopEvaluator, type LoopPoint, type TrimAxis } from './loop-points.js';

/** The step of the loop parameter over which the tangents at a join are estimated. */
const TANGENT_STEP = 1e-3;

/** The points of a loop that may become vertices. */
export interface Candidates {
  /** The joins of arcs and the intersections, in order along the loop. */
  readonly points: readonly LoopPoint[];
  /** For each point, whether it is an intersection. Unlike a corner, an intersection is never merged with another. */
  readonly isIntersection: readonly boolean[];
}

/** A loop with the size of its box in the unit square, against which its features are measured. */
export interface SizedLoop {
  readonly arcs: readonly TrimArc[];
  readonly pointAt: LoopEvaluator;
  readonly width: number;
  readonly height: number;
}

/** Returns the loop parameters at which an arc starts, or crosses one of the axes' lines. */
function joinsAndLineCrossings(arcs: readonly TrimArc[], axes: readonly TrimAxis[], maxCount: number): number[] {
  const found: number[] = [];
  arcs.forEach((arc, i) => {
    found.push(i);
    for (const direction of DIRECTIONS) {
      const { map, lines, snapDistance } = axes[direction];
      const [start, end] = direction === U ? [arc.u0, arc.u1] : [arc.v0, arc.v1];
      // An end that will snap to a line needs no separate crossing.
      const margin = (snapDistance / 2) * (map.interval[1] - map.interval[0]);
      const low = Math.min(start, end) + margin;
      const high = Math.max(start, end) - margin;
      for (let k = findInterval(lines, map.toCoordinate(low)); k < lines.length; k++) {
        const level = map.toParameter(lines[k]);
        if (level >= high) break;
        if (level > low) found.push((i + arcParameterAt(arc, direction, level)) % arcs.length);
      }
    }
    checkElementLimit(found.length, maxCount);
  });
  return found;
}

/**
 * Returns the loop parameters at which other loops cross this one, and those half way between. The latter make the
 * chords of two loops overlap even where the loops barely do.
 */
function loopCrossings(region: TrimRegion, { arcs }: RegionLoop): Set<number> {
  const cutsByArc = overlapCuts(region);
  const crossings = arcs.flatMap((arc, i) => (cutsByArc.get(arc) ?? []).map((t) => i + t));
  const middles = crossings.map((s, k) => (s + (crossings[k + 1] ?? crossings[0] + arcs.length)) / 2);
  return new Set([...crossings, ...middles].map((s) => s % arcs.length));
}

/** @throws `ElementLimitExceeded` if the loop has more than `maxCount` joins and line crossings. */
export function findCandidates(
  region: TrimRegion,
  loop: RegionLoop,
  pointAt: LoopEvaluator,
  axes: readonly TrimAxis[],
  maxCount: number,
): Candidates {
  const crossings = loopCrossings(region, loop);
  const points = sortedUnique([...joinsAndLineCrossings(loop.arcs, axes, maxCount), ...crossings]).map(pointAt);
  const lineSets = axes.map(({ lines }) => new Set(lines));
  const isIntersection = points.map((point, i) => {
    const before = points[(i + points.length - 1) % points.length];
    const after = points[(i + 1) % points.length];
    // A loop that runs along a line intersects it only where it arrives and where it leaves.
    const entersOrLeavesLine = DIRECTIONS.some((direction) => {
      const level = coordinateOf(point, direction);
      if (!lineSets[direction].has(level)) return false;
      return coordinateOf(before, direction) !== level || coordinateOf(after, direction) !== level;
    });
    return entersOrLeavesLine || crossings.has(point.s);
  });
  return { points, isIntersection };
}

/** Returns the distance between two points, with the loop's box scaled to a unit square. */
function relativeDistance({ width, height }: SizedLoop, a: LoopPoint, b: LoopPoint): number {
  return Math.hypot((b.x - a.x) / width, (b.y - a.y) / height);
}

function isLine({ points }: TrimArc): boolean {
  return points.length === 8;
}

/** Whether a point is a join of two arcs, away from the borders, that needs a vertex. */
function isCorner(loop: SizedLoop, point: LoopPoint): boolean {
  const { arcs, pointAt, width, height } = loop;
  const { s } = point;
  if (!Number.isInteger(s) || isOnBorder(point.x) || isOnBorder(point.y)) return false;

  // A vertex where a long line joins a curved arc lets the line be a single chord.
  const followsLine = isLine(arcs[(s + arcs.length - 1) % arcs.length]);
  if (followsLine !== isLine(arcs[s])) {
    const farEnd = pointAt(followsLine ? s + arcs.length - 1 : s + 1);
    if (relativeDistance(loop, point, farEnd) > LONG_TRIM_LINE) return true;
  }

  const before = pointAt(s + arcs.length - TANGENT_STEP);
  const after = pointAt(s + TANGENT_STEP);
  const [inX, inY] = [(point.x - before.x) / width, (point.y - before.y) / height];
  const [outX, outY] = [(after.x - point.x) / width, (after.y - point.y) / height];
  return !(inX * outX + inY * outY > SMOOTH_JOIN_COSINE * Math.hypot(inX, inY) * Math.hypot(outX, outY));
}

/**
 * Returns the indices of the candidates that must be vertices, of which there is at least one. Where a small gap in
 * the loop gives two, only one is kept, and an intersection is preferred to a corner.
 *
 * @param findFeatures - Returns, for each candidate, whether it stands out from the noise.
 */
export function requiredVertices(
  loop: SizedLoop,
  { points, isIntersection }: Candidates,
  findFeatures: () => boolean[],
): number[] {
  const isGap = (earlier: number, later: number): boolean => {
    // The point after the earlier one must be near too, or the loop has only come back to where it was.
    const following = points[(earlier + 1) % points.length];
    const across = relativeDistance(loop, points[later], points[earlier]);
    return across + relativeDistance(loop, points[earlier], following) < 2 * TRIM_GAP;
  };

  const corners = points.map((point, i) => !isIntersection[i] && isCorner(loop, point));
  const isFeature = corners.filter(Boolean).length > MAX_UNFILTERED_CORNERS ? findFeatures() : corners;
  const required: number[] = [];
  for (let i = 0; i < points.length; i++) {
    if (!isIntersection[i] && !(corners[i] && isFeature[i])) continue;
    const last = required.at(-1);
    if (last === undefined || !isGap(last, i) || (isIntersection[i] && isIntersection[last])) required.push(i);
    else if (isIntersection[i]) required[required.length - 1] = i;
  }

  const [first, last] = [required[0], required[required.length - 1]];
  if (required.length > 1 && isGap(last, first)) {
    if (!isIntersection[last]) required.pop();
    else if (!isIntersection[first]) required.shift();
  }
  return required.length > 0 ? required : [0];
}
