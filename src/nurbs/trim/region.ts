/** The part of a surface's domain that its trim loops keep. */
import { boxOfPositions } from '../../math/box.js';
import type { BoundingBox } from '../../base/types.js';
import { bezierPoint } from '../bezier/spans.js';
import type { Curve } from '../curve.js';
import type { Domain } from '../knots.js';
import type { Surface } from '../surface.js';
import { ArcBands, arcParameterAt, monotoneArcs, classifyArc, type TrimArc } from './arcs.js';
import type { TrimLoop } from './loops.js';
import { loopOutline, outlinePolygon } from './outline.js';

/** A loop that parts what is kept from what is not. */
export interface RegionLoop {
  /** Its place in `surface.trimLoops`. */
  readonly index: number;
  readonly curves: readonly Curve[];
  /** The whole loop, with straight lines across its gaps. */
  readonly arcs: readonly TrimArc[];
  readonly counterClockwise: boolean;
  /** How many loops lie around it. */
  readonly depth: number;
  /** False for a hole. */
  readonly keepsInside: boolean;
  /** Whether the kept side is on the left, walking the curves as they are stored. */
  readonly keepsLeft: boolean;
}

/** A loop, with what it takes to find the loops around it. */
interface Ring extends RegionLoop {
  readonly box: BoundingBox;
  readonly area: number;
  depth: number;
  keepsInside: boolean;
  keepsLeft: boolean;
}

/** How many points of a loop are tried, to tell whether it lies inside another. */
const PROBES = 24;

const point = /* @__PURE__ */ new Float64Array(3);

/** How far from a loop a parameter may be and still count as on it. */
function slackOf([start, end]: Domain): number {
  return 1e-12 * (end - start) + 8 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end));
}

function makeRing({ trimCurves: curves }: TrimLoop, index: number): Ring {
  const outline = loopOutline(curves);
  const corners = outlinePolygon(outline);
  let area = 0;
  for (let to = 0, from = corners.length - 3; to < corners.length; from = to, to += 3) {
    area += ((corners[from] + corners[to] - 2 * corners[0]) * (corners[to + 1] - corners[from + 1])) / 2;
  }
  const counterClockwise = area > 0;
  const sides = { counterClockwise, depth: 0, keepsInside: counterClockwise, keepsLeft: true };
  return { index, curves, arcs: monotoneArcs(outline), box: boxOfPositions(corners), area: Math.abs(area), ...sides };
}

/**
 * Whether `inner` lies in `outer`. Loops that partly overlap are nested if they run opposite ways, as with a hole
 * that bites an edge, and are side by side if they run the same way, as with two holes that merge.
 */
function liesIn(inner: Ring, outer: Ring, uSlack: number, vSlack: number): boolean {
  const [a, b] = [inner.box, outer.box];
  if (a.min.x > b.max.x || a.max.x < b.min.x || a.min.y > b.max.y || a.max.y < b.min.y) return false;
  let [inside, outside] = [0, 0];
  for (let i = 0; i < PROBES; i++) {
    const along = ((i + 0.5) / PROBES) * inner.arcs.length;
    bezierPoint(inner.arcs[Math.floor(along)].points, along % 1, point);
    const [u, v] = point;
    const places = outer.arcs.map((arc) => classifyArc(arc, u - uSlack, u + uSlack, v - vSlack, v + vSlack));
    if (places.includes('meets')) continue;
    if (places.filter((place) => place === 'right').length % 2 === 1) inside++;
    else outside++;
  }
  // A loop that is given twice is no hole in itself.
  return inner.counterClockwise === outer.counterClockwise ? inside > 0 && outside === 0 : inside > 0;
}

/**
 * What a surface's trim loops keep. The inside of a counter-clockwise outermost loop is kept, and nested loops
 * alternate whichever way they run. A clockwise outermost loop is a hole in what those keep, or in the whole domain
 * if there are none. A straight line closes each gap, and whatever lies outside the domain is dropped.
 */
export class TrimRegion {
  /** The loops that bound the region, largest first. One that encloses nothing is left out. */
  readonly loops: readonly RegionLoop[];
  /** Whether the domain's border is an implicit outer loop, so that what lies outside every loop is kept. */
  readonly keepsBorder: boolean;
  readonly #bands: ArcBands<TrimArc & { readonly loop: RegionLoop }>;
  readonly #uSlack: number;
  readonly #vSlack: number;

  constructor(
    trimLoops: readonly TrimLoop[],
    readonly uDomain: Domain,
    readonly vDomain: Domain,
  ) {
    const uSlack = (this.#uSlack = slackOf(uDomain));
    const vSlack = (this.#vSlack = slackOf(vDomain));
    const rings = trimLoops
      .map(makeRing)
      .filter(({ area, box: { min, max } }) => area > uSlack * (max.y - min.y) + vSlack * (max.x - min.x))
      .sort((a, b) => b.area - a.area);
    const parents = rings.map((ring, i) => rings.findLast((outer, j) => j < i && liesIn(ring, outer, uSlack, vSlack)));
    const outermost = rings.find((ring, i) => !parents[i] && ring.counterClockwise);
    rings.forEach((ring, i) => {
      const parent = parents[i] ?? (ring.counterClockwise ? undefined : outermost);
      if (!parent) return;
      ring.depth = parent.depth + 1;
      ring.keepsInside = !parent.keepsInside;
      ring.keepsLeft = ring.keepsInside === ring.counterClockwise;
    });
    this.keepsBorder = !outermost;
    this.loops = rings;
    const innermostFirst = this.loops.toSorted((a, b) => b.depth - a.depth);
    this.#bands = new ArcBands(
      innermostFirst.flatMap((loop) =>
        loop.arcs.map(({ points, u0, v0, u1, v1 }) => ({ points, u0, v0, u1, v1, loop })),
      ),
      vSlack,
    );
  }

  /** Whether (u, v) is kept. The boundary is, to within rounding; nothing outside the domain is. */
  contains(u: number, v: number): boolean {
    const { uDomain, vDomain } = this;
    const isInU = u + this.#uSlack >= uDomain[0] && u - this.#uSlack <= uDomain[1];
    return isInU && v + this.#vSlack >= vDomain[0] && v - this.#vSlack <= vDomain[1] && this.loopsKeep(u, v);
  }

  /** The same, as if the domain had no end. */
  loopsKeep(u: number, v: number): boolean {
    const uLow = u - this.#uSlack;
    const uHigh = u + this.#uSlack;
    const vLow = v - this.#vSlack;
    const vHigh = v + this.#vSlack;
    // The innermost loop around the point decides. A point on a loop counts as lying on its kept side.
    const arcs = this.#bands.at(v);
    for (let i = 0; i < arcs.length;) {
      const { loop } = arcs[i];
      let inside = false;
      let touches = false;
      for (; i < arcs.length && arcs[i].loop === loop; i++) {
        const place = classifyArc(arcs[i], uLow, uHigh, vLow, vHigh);
        if (place === 'right') inside = !inside;
        else if (place === 'meets') touches = true;
      }
      if (touches ? loop.keepsInside : inside) return loop.keepsInside;
    }
    return this.keepsBorder;
  }

  /** Whether a loop runs through a rectangle or touches it. If none does, it is all kept or all trimmed away. */
  intersectsLoop(uLow: number, uHigh: number, vLow: number, vHigh: number): boolean {
    return this.#bands.some(vLow, vHigh, (arc) => classifyArc(arc, uLow, uHigh, vLow, vHigh) === 'meets');
  }

  /** The arcs of other loops that may meet one arc of `loop`. */
  arcsNear({ u0, v0, u1, v1 }: TrimArc, loop: RegionLoop): TrimArc[] {
    const [uLow, uHigh] = [Math.min(u0, u1) - this.#uSlack, Math.max(u0, u1) + this.#uSlack];
    return this.#bands
      .within(Math.min(v0, v1), Math.max(v0, v1))
      .filter((arc) => arc.loop !== loop && Math.max(arc.u0, arc.u1) >= uLow && Math.min(arc.u0, arc.u1) <= uHigh);
  }

  /** The stretches of u that are kept at one v, in order, from `start` to `end`. */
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

const regions = /* @__PURE__ */ new WeakMap<readonly TrimLoop[], TrimRegion>();

/** What the surface's loops keep, or `null` if it has none. Surfaces that differ only in control points share one. */
export function trimRegion({ trimLoops, uDomain, vDomain }: Surface): TrimRegion | null {
  if (trimLoops.length === 0) return null;
  // A validated list is shared only between surfaces with the same domain, so it is the whole key.
  let region = regions.get(trimLoops);
  if (!region) regions.set(trimLoops, (region = new TrimRegion(trimLoops, uDomain, vDomain)));
  return region;
}
