/** Trim loops as seen in the unit square. */
import { findInterval } from '../../math/sorted.js';
import { clamp } from '../../math/scalar.js';
import { bezierPoint } from '../../nurbs/bezier/spans.js';
import type { Domain } from '../../nurbs/knots.js';
import type { RegionLoop, TrimRegion } from '../../nurbs/trim/region.js';
import { isOnBorder, type ParameterMap } from '../domain/parameter-map.js';
import { DIRECTIONS, U, V, type Direction } from '../knots.js';

/** A point of a trim loop, in the unit square. */
export interface LoopPoint {
  readonly x: number;
  readonly y: number;
  /** The loop parameter. Arc `i` runs from `i` to `i + 1`, and values past the last arc wrap round. */
  readonly s: number;
}

/** Returns the point at a loop parameter. */
export type LoopEvaluator = (s: number) => LoopPoint;

/** What the trim loops must respect in one direction of the unit square. */
export interface TrimAxis {
  readonly map: ParameterMap;
  /** The ascending coordinates of the lines that no chord may cross, including 0 and 1. */
  readonly lines: readonly number[];
  /** A point of a loop that is this near a line is moved onto it. */
  readonly snapDistance: number;
  /** The ascending coordinates of lines so close together that the surface has no feature between two. */
  readonly sampleLines: readonly number[];
}

/** The unit square extends this fraction of the loops' box beyond it, so that no loop touches a false border. */
export const INTERVAL_MARGIN = 1 / 64;

const parameters = /* @__PURE__ */ new Float64Array(3);

/**
 * Returns the intervals of u and v that hold the trimmed region. One is empty if the region lies outside the domain.
 */
export function trimmedIntervals(region: TrimRegion): Domain[] {
  const domains = [region.uDomain, region.vDomain];
  if (region.keepsBorder) return domains;
  return DIRECTIONS.map((direction) => {
    // The arcs are monotone, so their ends bound them.
    let [low, high] = [Infinity, -Infinity];
    for (const { arcs } of region.loops) {
      for (const { u0, v0 } of arcs) {
        low = Math.min(low, direction === U ? u0 : v0);
        high = Math.max(high, direction === U ? u0 : v0);
      }
    }
    const [start, end] = domains[direction];
    const margin = INTERVAL_MARGIN * (high - low);
    return [Math.max(start, low - margin), Math.min(end, high + margin)];
  });
}

export function coordinateOf(point: LoopPoint, direction: Direction): number {
  return direction === U ? point.x : point.y;
}

/** Whether a chord lies in a side of the unit square. The border's own chords then replace it. */
export function runsAlongBorder(from: LoopPoint, to: LoopPoint): boolean {
  return (from.x === to.x && isOnBorder(from.x)) || (from.y === to.y && isOnBorder(from.y));
}

function snappedCoordinate({ map, lines, snapDistance }: TrimAxis, parameter: number): number {
  const x = clamp(map.toCoordinate(parameter), 0, 1);
  const i = findInterval(lines, x);
  const nearest = x - lines[i] < lines[i + 1] - x ? lines[i] : lines[i + 1];
  return Math.abs(x - nearest) <= snapDistance ? nearest : x;
}

/**
 * Returns how far, in the unit square, loops run beside a border of one direction with the region between them and it.
 * Snapping them to the border would remove that hairline from the region.
 */
export function hairlineLength({ loops }: TrimRegion, direction: Direction, axes: readonly TrimAxis[]): number {
  const [across, along] = [axes[direction], axes[1 - direction]];
  let length = 0;
  for (const { arcs, keepsLeft } of loops) {
    for (const { u0, v0, u1, v1 } of arcs) {
      const [level, endLevel, start, end] = direction === U ? [u0, u1, v0, v1] : [v0, v1, u0, u1];
      const border = snappedCoordinate(across, level);
      if (!isOnBorder(border) || snappedCoordinate(across, endLevel) !== border) continue;
      const keepsLesserSide = (end > start === (direction === U)) === keepsLeft;
      if (keepsLesserSide === (border === 0))
        length += Math.abs(along.map.toCoordinate(end) - along.map.toCoordinate(start));
    }
  }
  return length;
}

/** Returns the evaluator of a loop. Its points are clamped to the unit square, and snapped to the axes' lines. */
export function loopEvaluator({ arcs }: RegionLoop, axes: readonly TrimAxis[]): LoopEvaluator {
  return (s) => {
    bezierPoint(arcs[Math.floor(s) % arcs.length].points, s % 1, parameters);
    return { x: snappedCoordinate(axes[U], parameters[0]), y: snappedCoordinate(axes[V], parameters[1]), s };
  };
}
