/**
 * Brings the loops of a closed surface into its domain. They are cut where they cross a seam, each part is moved by
 * whole periods, and the loose ends are joined along the borders, as in Weiler and Atherton, "Hidden surface removal
 * using polygon area sorting", 1977. That one rule closes loops across a seam, rings around the surface, and caps.
 */
import { bracketedRoot } from '../../math/root.js';
import { clamp, lerpScalar } from '../../math/scalar.js';
import { turningPoints } from '../bezier/bernstein.js';
import { bezierSpans } from '../bezier/spans.js';
import type { Domain } from '../knots.js';
import type { BorderKind } from './borders.js';
import { segmentPoint, trimLine, wholeSegment, type TrimSegment, type UV } from './segments.js';

/**
 * A curve that passes a seam by less than this fraction of the period is not cut. More avoids wider slivers on the far
 * side of the seam, but loses more of the face.
 */
const SEAM_OVERSHOOT = 1e-4;
/** Two curves are taken to join if they are within this fraction of the domain, and so is a curve and a border. */
export const MAX_RELATIVE_TRIM_GAP = 0.01;

/** A surface's domains, for u and for v, and the kinds of its borders. */
export interface DomainShape {
  readonly domains: readonly Domain[];
  readonly borders: readonly BorderKind[];
}

/** A run of segments that starts and ends on the border of the domain. */
interface Chain<Source> {
  readonly segments: TrimSegment<Source>[];
  /** The ends, as distances around the border. See {@link perimeterPosition}. */
  readonly start: number;
  readonly end: number;
}

function fractionOf(value: number, domain: Domain): number {
  return (value - domain[0]) / (domain[1] - domain[0]);
}

/** Returns a segment's point, with the domain scaled to the unit square. */
export function relativePoint(segment: TrimSegment, t: number, domains: readonly Domain[]): UV {
  const point = segmentPoint(segment, t);
  return [fractionOf(point[0], domains[0]), fractionOf(point[1], domains[1])];
}

/** Returns ascending parameters, both ends included, between which a segment is monotone along an axis. */
function monotoneBreaks({ curve, from, to }: TrimSegment, axis: number): number[] {
  const inner = bezierSpans(curve).flatMap(({ points, start, end }) =>
    [...turningPoints(points, axis), 1].map((t) => lerpScalar(start, end, t)),
  );
  return [from, ...inner.filter((t) => t > from && t < to), to];
}

/** Cuts a segment at the seams of one axis, and moves the parts into the domain. */
function cutSegment<Source>(
  segment: TrimSegment<Source>,
  axis: number,
  domains: readonly Domain[],
): TrimSegment<Source>[] {
  const turnsAt = (t: number): number => relativePoint(segment, t, domains)[axis];
  const part = (from: number, to: number, turn: number): TrimSegment<Source> => {
    const shift = -turn * (domains[axis][1] - domains[axis][0]);
    const [u, v] = segment.offset;
    return { ...segment, from, to, offset: axis === 0 ? [u + shift, v] : [u, v + shift] };
  };

  const parts = [];
  let from = segment.from;
  let turn: number | undefined;
  const breaks = monotoneBreaks(segment, axis);
  for (let i = 1; i < breaks.length; i++) {
    const [a, b] = [turnsAt(breaks[i - 1]), turnsAt(breaks[i])];
    const step = b > a ? 1 : -1;
    const [first, last] = [Math.floor(a + step * SEAM_OVERSHOOT), Math.floor(b - step * SEAM_OVERSHOOT)];
    const staysOnSeam = [a, b].every((turns) => Math.abs(turns - Math.round(a)) <= SEAM_OVERSHOOT);
    if (staysOnSeam) continue;
    for (let next = first; step * next <= step * last; next += step) {
      if (turn !== undefined && next !== turn) {
        const level = Math.max(turn, next);
        const along = (fraction: number): number => lerpScalar(breaks[i - 1], breaks[i], fraction);
        const cut =
          (a - level) * (b - level) < 0 ? along(bracketedRoot((x) => turnsAt(along(x)) - level, 0, 1)) : along(0);
        if (cut > from) parts.push(part(from, cut, turn));
        from = cut;
      }
      turn = next;
    }
  }
  if (turn !== undefined) return [...parts, part(from, segment.to, turn)];

  // The segment runs along a seam. Joining the chains will restore it, unless it stands for something.
  if (segment.source === undefined) return [];
  const [start, end] = [segment.from, segment.to].map((t) => relativePoint(segment, t, domains));
  const hasFaceBelow = end[1 - axis] > start[1 - axis] === (axis === 0);
  return [part(from, segment.to, Math.round(start[axis]) - (hasFaceBelow ? 1 : 0))];
}

/**
 * Returns how far counter-clockwise around the unit square a point lies, from 0 to 4, or NaN if it is not on the border.
 * The whole part is the index of the border.
 */
function perimeterPosition([u, v]: UV): number {
  const [x, y] = [clamp(u, 0, 1), clamp(v, 0, 1)];
  const distances = [y, 1 - x, 1 - y, x];
  const least = Math.min(...distances);
  return least > MAX_RELATIVE_TRIM_GAP ? NaN : [x, 1 + y, 3 - x, 4 - y][distances.indexOf(least)] % 4;
}

/** Returns straight segments that run counter-clockwise along the border, between two perimeter positions. */
export function borderSegments(from: number, to: number, [uDomain, vDomain]: readonly Domain[]): TrimSegment<never>[] {
  const segments = [];
  for (let side = Math.floor(from); side < to; side++) {
    const border = side % 4;
    const [start, end] = [Math.max(from - side, 0), Math.min(to - side, 1)].map((t): UV => {
      const [x, y] = [[t, 1, 1 - t, 0][border], [0, t, 1, 1 - t][border]];
      return [lerpScalar(...uDomain, x), lerpScalar(...vDomain, y)];
    });
    // An end that misses a corner by a rounding error must not put a sliver on the next border.
    const length = Math.min(to - side, 1) - Math.max(from - side, 0);
    if (length > SEAM_OVERSHOOT || to - from === length) {
      segments.push({ ...wholeSegment<never>(trimLine(start, end)), border });
    }
  }
  return segments;
}

/** Whether a loop jumps just before its segment at an index. */
export function jumpsBefore(loop: readonly TrimSegment[], index: number, domains: readonly Domain[]): boolean {
  const before = loop[(index || loop.length) - 1];
  const end = relativePoint(before, before.to, domains);
  const start = relativePoint(loop[index], loop[index].from, domains);
  return (start[0] - end[0]) ** 2 + (start[1] - end[1]) ** 2 > MAX_RELATIVE_TRIM_GAP ** 2;
}

/** Breaks a loop wherever it jumps. A loop with no jump gives no chains. */
function chainsOf<Source>(loop: readonly TrimSegment<Source>[], domains: readonly Domain[]): Chain<Source>[] {
  const firsts = [...loop.keys()].filter((i) => jumpsBefore(loop, i, domains));
  const twice = [...loop, ...loop];
  return firsts.map((first, k) => {
    const next = firsts[k + 1] ?? firsts[0] + loop.length;
    const last = twice[next - 1];
    return {
      segments: twice.slice(first, next),
      start: perimeterPosition(relativePoint(loop[first], loop[first].from, domains)),
      end: perimeterPosition(relativePoint(last, last.to, domains)),
    };
  });
}

/** Joins the end of each chain to the next start around the border. That fails unless ends and starts alternate. */
function joinChains<Source>(chains: Chain<Source>[], domains: readonly Domain[]): TrimSegment<Source>[][] | undefined {
  chains.sort((a, b) => a.start - b.start);
  const successors = new Map(
    chains.map((chain) => [chain, chains.find(({ start }) => start > chain.end) ?? chains[0]]),
  );
  const isOffBorder = chains.some(({ start, end }) => Number.isNaN(start + end));
  if (isOffBorder || new Set(successors.values()).size < chains.length) return undefined;

  const loops = [];
  for (const first of chains) {
    const loop = [];
    for (let chain = first, next; (next = successors.get(chain)); chain = next) {
      successors.delete(chain);
      loop.push(
        ...chain.segments,
        ...borderSegments(chain.end, next.start + (next.start > chain.end ? 0 : 4), domains),
      );
    }
    if (loop.length > 0) loops.push(loop);
  }
  return loops;
}

/**
 * Returns loops that close within the domain and bound the same part of the surface. It returns `undefined` if the
 * given loops bound none, because they are open in space, or would cover part of the surface twice.
 */
export function cutAtSeams<Source>(
  loops: readonly (readonly TrimSegment<Source>[])[],
  { domains, borders }: DomainShape,
): TrimSegment<Source>[][] | undefined {
  const closedLoops = [];
  const chains = [];
  for (const loop of loops) {
    let segments = [...loop];
    if (borders[1] === 'seam') segments = segments.flatMap((segment) => cutSegment(segment, 0, domains));
    if (borders[0] === 'seam') segments = segments.flatMap((segment) => cutSegment(segment, 1, domains));
    const parts = chainsOf(segments, domains);
    if (parts.length > 0) chains.push(...parts);
    else if (segments.length > 0) closedLoops.push(segments);
  }
  const joined = joinChains(chains, domains);
  return joined && [...joined, ...closedLoops];
}

function isWithin(value: number, domain: Domain): boolean {
  return Math.abs(fractionOf(value, domain) - 0.5) <= 0.5 + SEAM_OVERSHOOT;
}

/** Whether a segment stays within the domain of one axis, apart from noise. */
export function staysWithin(segment: TrimSegment, axis: number, domain: Domain): boolean {
  // The control points settle most curves, by the convex hull property.
  const points = segment.curve.homogeneous;
  for (let at = 0; at < points.length; at += 4) {
    if (isWithin(points[at + axis] / points[at + 3] + segment.offset[axis], domain)) continue;
    return monotoneBreaks(segment, axis).every((t) => isWithin(segmentPoint(segment, t)[axis], domain));
  }
  return true;
}

/** Whether loops need no cutting: no curve passes a border of the given axes, and no loop jumps. */
export function closeWithinDomain(
  loops: readonly (readonly TrimSegment[])[],
  domains: readonly Domain[],
  axes = [0, 1],
): boolean {
  return loops.every((loop) =>
    loop.every(
      (segment, i) => !jumpsBefore(loop, i, domains) && axes.every((axis) => staysWithin(segment, axis, domains[axis])),
    ),
  );
}
