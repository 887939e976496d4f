/** The trimmed region of a surface: the part of its domain that its trim loops keep. */
import type { BoundingBox } from '../../base/types.js';
import { boxOfPositions } from '../../math/box.js';
import { bezierPoint } from '../bezier/spans.js';
import type { Curve } from '../curve.js';
import type { Domain } from '../knots.js';
import type { Surface } from '../surface.js';
import { ArcBands, arcParameterAt, classifyArc, monotoneArcs, type TrimArc } from './arcs.js';
import type { TrimLoop } from './loops.js';
import { loopOutline, outlinePolygon } from './outline.js';

/** A trim loop that bounds the region, with its nesting among the others. */
export interface RegionLoop {
  /** The loop's index in `surface.trimLoops`. */
  readonly index: number;
  readonly curves: readonly Curve[];
  /** The whole loop as monotone arcs, with straight lines across its gaps. */
  readonly arcs: readonly TrimArc[];
  readonly counterClockwise: boolean;
  /** The number of loops that enclose this one. */
  readonly depth: number;
  /** Whether the region lies inside the loop. It is false for a hole. */
  readonly keepsInside: boolean;
  /** Whether the region lies to the left of the curves, in the direction in which they are stored. */
  readonly keepsLeft: boolean;
}

/** A loop with the bounding box and area from which its nesting is worked out. */
interface MeasuredLoop extends RegionLoop {
  readonly box: BoundingBox;
  readonly area: number;
  depth: number;
  keepsInside: boolean;
  keepsLeft: boolean;
}

/** The number of points of a loop that are tested against another. More detect smaller overlaps, more slowly. */
const NESTING_SAMPLES = 24;

const point = /* @__PURE__ */ new Float64Array(3);

/** Returns the rounding allowance for a domain: a parameter this close to a loop counts as lying on it. */
function epsilonOf([start, end]: Domain): number {
  return 1e-12 * (end - start) + 8 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end));
}

function measureLoop({ trimCurves: curves }: TrimLoop, index: number): MeasuredLoop {
  const outline = loopOutline(curves);
  const vertices = outlinePolygon(outline);
  let area = 0;
  for (let to = 0, from = vertices.length - 3; to < vertices.length; from = to, to += 3) {
    area += ((vertices[from] + vertices[to] - 2 * vertices[0]) * (vertices[to + 1] - vertices[from + 1])) / 2;
  }
  const counterClockwise = area > 0;
  const sides = { counterClockwise, depth: 0, keepsInside: counterClockwise, keepsLeft: true };
  return { index, curves, arcs: monotoneArcs(outline), box: boxOfPositions(vertices), area: Math.abs(area), ...sides };
}

/**
 * Returns whether `inner` is nested in `outer`. Loops that partly overlap are nested if their orientations differ, as
 * with a hole that cuts into an outer loop. They are siblings if their orientations agree, as with two holes that
 * merge.
 */
function isNestedIn(inner: MeasuredLoop, outer: MeasuredLoop, uEpsilon: number, vEpsilon: number): boolean {
  let [inside, outside] = [0, 0];
  for (let i = 0; i < NESTING_SAMPLES; i++) {
    const along = ((i + 0.5) / NESTING_SAMPLES) * inner.arcs.length;
    bezierPoint(inner.arcs[Math.floor(along)].points, along % 1, point);
    const [u, v] = point;
    const relations = outer.arcs.map((arc) => classifyArc(arc, u - uEpsilon, u + uEpsilon, v - vEpsilon, v + vEpsilon));
    if (relations.includes('intersects')) continue;
    if (relations.filter((relation) => relation === 'right').length % 2 === 1) inside++;
    else outside++;
  }
  // A duplicated loop has no point strictly inside its copy, so it does not become a hole in it.
  return inner.counterClockwise === outer.counterClockwise ? inside > 0 && outside === 0 : inside > 0;
}

/** Returns the smallest loop that encloses the one at an index. The loops are sorted largest first. */
function parentOf(
  loops: readonly MeasuredLoop[],
  index: number,
  uEpsilon: number,
  vEpsilon: number,
): MeasuredLoop | undefined {
  const { min, max } = loops[index].box;
  for (let i = index - 1; i >= 0; i--) {
    const { box } = loops[i];
    if (min.x > box.max.x || max.x < box.min.x || min.y > box.max.y || max.y < box.min.y) continue;
    if (isNestedIn(loops[index], loops[i], uEpsilon, vEpsilon)) return loops[i];
  }
  return undefined;
}

/**
 * The part of a surface's domain that its trim loops keep.
 *
 * The inside of a counter-clockwise outermost loop is kept. Nested loops alternate between holes and islands, whatever
 * their orientation. A clockwise outermost loop is a hole in the area that the counter-clockwise ones keep, or in the
 * whole domain if there are none. A straight line closes each gap, and anything outside the domain is dropped.
 */
export class TrimRegion {
  /** The loops that bound the region, largest first. A loop with no area is left out. */
  readonly loops: readonly RegionLoop[];
  /** Whether the domain's border is an implicit outer loop, so that the area outside every loop is kept. */
  readonly keepsBorder: boolean;
  readonly #bands: ArcBands<TrimArc & { readonly loop: RegionLoop }>;
  readonly #uEpsilon: number;
  readonly #vEpsilon: number;

  constructor(
    trimLoops: readonly TrimLoop[],
    readonly uDomain: Domain,
    readonly vDomain: Domain,
  ) {
    const uEpsilon = (this.#uEpsilon = epsilonOf(uDomain));
    const vEpsilon = (this.#vEpsilon = epsilonOf(vDomain));
    const loops = trimLoops
      .map(measureLoop)
      .filter(({ area, box: { min, max } }) => area > uEpsilon * (max.y - min.y) + vEpsilon * (max.x - min.x))
      .sort((a, b) => b.area - a.area);
    const parents = loops.map((_, i) => parentOf(loops, i, uEpsilon, vEpsilon));
    const outermost = loops.find((loop, i) => !parents[i] && loop.counterClockwise);
    loops.forEach((loop, i) => {
      const parent = parents[i] ?? (loop.counterClockwise ? undefined : outermost);
      if (!parent) return;
      loop.depth = parent.depth + 1;
      loop.keepsInside = !parent.keepsInside;
      loop.keepsLeft = loop.keepsInside === loop.counterClockwise;
    });
    this.keepsBorder = !outermost;
    this.loops = loops;
    const innermostFirst = this.loops.toSorted((a, b) => b.depth - a.depth);
    this.#bands = new ArcBands(
      innermostFirst.flatMap((loop) =>
        loop.arcs.map(({ points, u0, v0, u1, v1 }) => ({ points, u0, v0, u1, v1, loop })),
      ),
      vEpsilon,
    );
  }

  /** Returns whether (u, v) is in the region. The boundary belongs to it, to within rounding. */
  contains(u: number, v: number): boolean {
    const { uDomain, vDomain } = this;
    const isInU = u + this.#uEpsilon >= uDomain[0] && u - this.#uEpsilon <= uDomain[1];
    return isInU && v + this.#vEpsilon >= vDomain[0] && v - this.#vEpsilon <= vDomain[1] && this.loopsKeep(u, v);
  }

  /** Returns whether the loops keep (u, v), regardless of whether it lies in the domain. */
  loopsKeep(u: number, v: number): boolean {
    const uLow = u - this.#uEpsilon;
    const uHigh = u + this.#uEpsilon;
    const vLow = v - this.#vEpsilon;
    const vHigh = v + this.#vEpsilon;
    // The innermost loop around the point decides. A point on a loop counts as lying on its kept side.
    const arcs = this.#bands.at(v);
    for (let i = 0; i < arcs.length;) {
      const { loop } = arcs[i];
      let inside = false;
      let touches = false;
      for (; i < arcs.length && arcs[i].loop === loop; i++) {
        const relation = classifyArc(arcs[i], uLow, uHigh, vLow, vHigh);
        if (relation === 'right') inside = !inside;
        else if (relation === 'intersects') touches = true;
      }
      if (touches ? loop.keepsInside : inside) return loop.keepsInside;
    }
    return this.keepsBorder;
  }

  /** Returns whether a loop crosses or touches a rectangle. If none does, it is wholly kept or wholly trimmed away. */
  intersectsLoop(uLow: number, uHigh: number, vLow: number, vHigh: number): boolean {
    return this.#bands.some(vLow, vHigh, (arc) => classifyArc(arc, uLow, uHigh, vLow, vHigh) === 'intersects');
  }

  /** Returns the arcs of other loops that may intersect the given arc of `loop`. */
  arcsNear({ u0, v0, u1, v1 }: TrimArc, loop: RegionLoop): TrimArc[] {
    const [uLow, uHigh] = [Math.min(u0, u1) - this.#uEpsilon, Math.max(u0, u1) + this.#uEpsilon];
    const isNear = (arc: TrimArc & { readonly loop: RegionLoop }): boolean =>
      arc.loop !== loop && Math.max(arc.u0, arc.u1) >= uLow && Math.min(arc.u0, arc.u1) <= uHigh;
    return this.#bands.within(Math.min(v0, v1), Math.max(v0, v1), isNear);
  }

  /** Returns the intervals of u between `start` and `end` that are in the region at one v, in ascending order. */
  intervalsAt(v: number, start = this.uDomain[0], end = this.uDomain[1]): Domain[] {
    const cuts = [start, end];
    for (const arc of this.#bands.at(v)) {
      if (arc.v0 <= v === arc.v1 <= v || Math.max(arc.u0, arc.u1) < start || Math.min(arc.u0, arc.u1) > end) continue;
      bezierPoint(arc.points, arcParameterAt(arc, 1, v), point);
      if (point[0] > start && point[0] < end) cuts.push(point[0]);
    }
    return cuts
      .sort((a, b) => a - b)
      .slice(1)
      .map((high, i): Domain => [cuts[i], high])
      .filter(([low, high]) => low < high && this.contains((low + high) / 2, v));
  }
}

const regionCache = /* @__PURE__ */ new WeakMap<readonly TrimLoop[], TrimRegion>();

/**
 * Returns the surface's trimmed region, or `null` if it has no trim loops. Surfaces that differ only in their control
 * points share one region.
 */
export function trimRegion({ trimLoops, uDomain, vDomain }: Surface): TrimRegion | null {
  if (trimLoops.length === 0) return null;
  // A validated list is shared only between surfaces with the same domain, so the list alone identifies the region.
  let region = regionCache.get(trimLoops);
  if (!region) regionCache.set(trimLoops, (region = new TrimRegion(trimLoops, uDomain, vDomain)));
  return region;
}
