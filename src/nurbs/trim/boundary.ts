/** The boundary of a surface's trimmed region, as loops that have the region on their left and do not overlap. */
import { clamp, lerpScalar } from '../../math/scalar.js';
import { sortedUnique } from '../../math/sorted.js';
import { Curve } from '../curve.js';
import { bezierKnots } from '../edit/bezier.js';
import { reverseCurve } from '../edit/transform.js';
import type { Domain } from '../knots.js';
import type { Surface } from '../surface.js';
import { arcParameterAt, type TrimArc } from './arcs.js';
import { overlapCuts } from './overlaps.js';
import { trimRegion, type RegionLoop, type TrimRegion } from './region.js';
import { borderSegments, closeWithinDomain, relativePoint } from './seams.js';
import { segmentPoint, trimLine, wholeSegment, type TrimSegment } from './segments.js';

/** The region is probed at this distance to each side of a segment, as a fraction of the domain. */
const PROBE_OFFSET = 1e-7;
/** A gap in a loop gets a segment of its own if it is wider than this fraction of the domain. Less adds tiny edges. */
const MIN_GAP = 1e-4;

function gapBetween(before: TrimSegment, after: TrimSegment, domains: readonly Domain[]): number {
  const end = relativePoint(before, before.to, domains);
  const start = relativePoint(after, after.from, domains);
  return Math.sqrt((start[0] - end[0]) ** 2 + (start[1] - end[1]) ** 2);
}

/** Returns a loop with a line across each gap. */
export function bridgedSegments(segments: readonly TrimSegment[], domains: readonly Domain[]): TrimSegment[] {
  const bridged: TrimSegment[] = [];
  segments.forEach((segment, i) => {
    const next = segments[(i + 1) % segments.length];
    bridged.push(segment);
    if (gapBetween(segment, next, domains) <= MIN_GAP) return;
    bridged.push(wholeSegment(trimLine(segmentPoint(segment, segment.to), segmentPoint(next, next.from))));
  });
  return bridged;
}

/** Returns a loop's own curves with the region on their left, and a line across each gap. */
function orientedSegments({ curves, keepsLeft }: RegionLoop, domains: readonly Domain[]): TrimSegment[] {
  const segments = (keepsLeft ? curves : curves.map(reverseCurve).reverse()).map((curve) => wholeSegment(curve));
  return bridgedSegments(segments, domains);
}

/** Returns the parameters at which an arc crosses a border of the domain. */
function borderCuts(arc: TrimArc, domains: readonly Domain[]): number[] {
  return domains.flatMap((domain, axis) => {
    const [start, end] = axis === 0 ? [arc.u0, arc.u1] : [arc.v0, arc.v1];
    return domain
      .filter((level) => (start - level) * (end - level) < 0)
      .map((level) => arcParameterAt(arc, axis, level));
  });
}

/** Returns the parts of a curve between some cuts that have the region on their left and not on their right. */
function boundingParts(region: TrimRegion, curve: Curve, cuts: readonly number[]): TrimSegment[] {
  const domains = [region.uDomain, region.vDomain];
  const ends = sortedUnique([0, ...cuts, 1]);
  const parts = ends.slice(1).map((to, i) => ({ ...wholeSegment(curve), from: ends[i], to }));
  return parts.filter((part) => {
    const [a, [x, y], b] = [0.49, 0.5, 0.51].map((t) =>
      relativePoint(part, lerpScalar(part.from, part.to, t), domains),
    );
    const [left, right] = [1, -1].map((side) => {
      const step = (side * PROBE_OFFSET) / Math.hypot(b[0] - a[0], b[1] - a[1]);
      const [u, v] = [x - step * (b[1] - a[1]), y + step * (b[0] - a[0])];
      return region.contains(lerpScalar(...region.uDomain, u), lerpScalar(...region.vDomain, v));
    });
    return left && !right;
  });
}

/** Returns the boundary of a region whose loops overlap each other or the border, as segments in no particular order. */
function clippedSegments(region: TrimRegion): TrimSegment[] {
  const domains = [region.uDomain, region.vDomain];
  const cutsByArc = overlapCuts(region);
  const segments = region.loops.flatMap(({ arcs, keepsLeft }) =>
    arcs.flatMap((arc) => {
      const order = arc.points.length / 4;
      const curve = new Curve({ order, knots: bezierKnots(order), controlPoints: arc.points });
      const cuts = [...(cutsByArc.get(arc) ?? []), ...borderCuts(arc, domains)];
      if (keepsLeft) return boundingParts(region, curve, cuts);
      return boundingParts(
        region,
        reverseCurve(curve),
        cuts.map((t) => 1 - t),
      );
    }),
  );
  const isOnBorder = (value: number): boolean => Math.abs(value - 0.5) > 0.5 - PROBE_OFFSET;
  const inner = segments.filter((part) => !relativePoint(part, (part.from + part.to) / 2, domains).some(isOnBorder));
  const contacts = inner
    .flatMap((part) => [part.from, part.to].map((t) => relativePoint(part, t, domains)))
    .filter((point) => point.some(isOnBorder));
  const borders = borderSegments(0, 4, domains).flatMap(({ curve }, border) => {
    const touching = contacts.filter(
      (point) => Math.abs(point[1 - (border % 2)] - [0, 1, 1, 0][border]) < PROBE_OFFSET,
    );
    const cuts = touching.map((point) => clamp(border < 2 ? point[border] : 1 - point[border - 2], 0, 1));
    return boundingParts(region, curve, cuts);
  });
  return [...inner, ...borders];
}

/** Puts segments into loops, by following each with the one that starts nearest to its end. */
function chainSegments(segments: TrimSegment[], domains: readonly Domain[]): TrimSegment[][] {
  const loops = [];
  for (let first = segments.pop(); first; first = segments.pop()) {
    const loop = [first];
    for (;;) {
      const gaps = [first, ...segments].map((segment) => gapBetween(loop[loop.length - 1], segment, domains));
      const nearest = gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
      if (nearest === 0) break;
      loop.push(...segments.splice(nearest - 1, 1));
    }
    loops.push(loop);
  }
  return loops;
}

/** Returns the loops that bound a surface. There are none if its trims keep nothing. */
export function regionBoundary(surface: Surface): TrimSegment[][] {
  const domains = [surface.uDomain, surface.vDomain];
  const region = trimRegion(surface);
  if (!region) return [borderSegments(0, 4, domains)];
  const loops = region.loops.map((loop) => orientedSegments(loop, domains));
  const overlaps = loops.length > 1 && [...overlapCuts(region).values()].some((cuts) => cuts.length > 0);
  if (overlaps || !closeWithinDomain(loops, domains)) return chainSegments(clippedSegments(region), domains);
  return region.keepsBorder ? [borderSegments(0, 4, domains), ...loops] : loops;
}
