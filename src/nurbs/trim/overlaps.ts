/** Finds where overlapping trim loops intersect, because the boundary of the region has a corner there. */
import type { BoundingBox, Point3D } from '../../base/types.js';
import { boxesOverlap, boxOfPoints } from '../../math/box.js';
import { sortedUnique } from '../../math/sorted.js';
import { vectorAt } from '../../math/vector.js';
import { bezierPoint } from '../bezier/spans.js';
import { boxMagnitude } from '../control-points.js';
import type { TrimArc } from './arcs.js';
import type { TrimRegion } from './region.js';

/** Bisection stops beyond this many overlapping pairs: the arcs are then tangent or coincident, and never separate. */
const MAX_PAIRS = 128;
/** The number of bisections. Each one halves the width of the brackets around an intersection. */
const MAX_DEPTH = 30;

const point = /* @__PURE__ */ new Float64Array(3);

function pointOn({ points }: TrimArc, t: number): Point3D {
  bezierPoint(points, t, point);
  return vectorAt(point, 0);
}

/** An interval of a monotone arc, whose bounding box is that of its two ends. */
class SubArc {
  readonly box: BoundingBox;
  #halves?: SubArc[];

  constructor(
    readonly arc: TrimArc,
    readonly from = 0,
    readonly to = 1,
  ) {
    this.box = boxOfPoints([pointOn(arc, from), pointOn(arc, to)]);
  }

  get halves(): SubArc[] {
    const { arc, from, to } = this;
    return (this.#halves ??= [new SubArc(arc, from, (from + to) / 2), new SubArc(arc, (from + to) / 2, to)]);
  }
}

/** Returns parameters of `one` that closely bracket each intersection with `other`. Some may bracket none. */
function bracketIntersections(one: SubArc, other: SubArc): number[] {
  const epsilon = 1e-14 * boxMagnitude(one.box);
  let pairs = boxesOverlap(one.box, other.box, epsilon) ? [[one, other]] : [];
  for (let depth = 0; depth < MAX_DEPTH && pairs.length > 0 && pairs.length <= MAX_PAIRS; depth++) {
    const finer = [];
    for (const [first, second] of pairs) {
      for (const a of first.halves)
        for (const b of second.halves) if (boxesOverlap(a.box, b.box, epsilon)) finer.push([a, b]);
    }
    pairs = finer;
  }
  return pairs.flatMap(([{ from, to }]) => [from, to]);
}

/**
 * Returns the parameters at which an arc enters or leaves an area of the domain that other loops trim away. That can
 * happen only at the `brackets`, so the arc is classified between them and each change is located by bisection.
 */
function cutsOf(region: TrimRegion, arc: TrimArc, brackets: readonly number[]): number[] {
  const isKept = (t: number): boolean => {
    const { x, y } = pointOn(arc, t);
    return region.loopsKeep(x, y);
  };
  const midpoints = [0, ...brackets].map((t, i) => (t + (brackets[i] ?? 1)) / 2);
  const cuts: number[] = [];
  for (let i = 1, kept = isKept(midpoints[0]); i < midpoints.length; i++) {
    let [low, high] = [midpoints[i - 1], midpoints[i]];
    if (isKept(high) === kept) continue;
    while (high - low > 1e-15) {
      if (isKept((low + high) / 2) === kept) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    const { x, y } = pointOn(arc, kept ? low : high);
    if (region.contains(x, y)) cuts.push(kept ? low : high);
    kept = !kept;
  }
  return cuts;
}

const cutCache = /* @__PURE__ */ new WeakMap<TrimRegion, Map<TrimArc, number[]>>();

/**
 * Returns, for each arc that another loop intersects, the parameters at which it starts or stops bounding the region.
 * The result is cached for the life of the region.
 */
export function overlapCuts(region: TrimRegion): ReadonlyMap<TrimArc, readonly number[]> {
  let cuts = cutCache.get(region);
  if (cuts) return cuts;
  cuts = new Map();
  for (const loop of region.loops) {
    for (const arc of loop.arcs) {
      const whole = new SubArc(arc);
      const brackets = region.arcsNear(arc, loop).flatMap((other) => bracketIntersections(whole, new SubArc(other)));
      if (brackets.length > 0) cuts.set(arc, cutsOf(region, arc, sortedUnique(brackets)));
    }
  }
  cutCache.set(region, cuts);
  return cuts;
}
