/** The corners that trim loops make by overlapping each other. */
import { boxesOverlap, boxOfPoints } from '../../math/box.js';
import { sortedUnique } from '../../math/sorted.js';
import type { BoundingBox, Point3D } from '../../base/types.js';
import { vectorAt } from '../../math/vector.js';
import { bezierPoint } from '../bezier/spans.js';
import { boxMagnitude } from '../control-points.js';
import type { TrimArc } from './arcs.js';
import type { TrimRegion } from './region.js';

/** Past this many pairs of parts, two arcs touch or run side by side, and halving would not part them. */
const MAX_PAIRS = 128;
const MAX_DEPTH = 30;

const point = /* @__PURE__ */ new Float64Array(3);

function pointOn({ points }: TrimArc, t: number): Point3D {
  bezierPoint(points, t, point);
  return vectorAt(point, 0);
}

/** A stretch of an arc. Its ends bound it. */
class Part {
  readonly box: BoundingBox;
  #halves?: Part[];

  constructor(
    readonly arc: TrimArc,
    readonly from = 0,
    readonly to = 1,
  ) {
    this.box = boxOfPoints([pointOn(arc, from), pointOn(arc, to)]);
  }

  get halves(): Part[] {
    const { arc, from, to } = this;
    return (this.#halves ??= [new Part(arc, from, (from + to) / 2), new Part(arc, (from + to) / 2, to)]);
  }
}

/** Parameters of `one` that lie close on either side of each place where it meets `other`. There may be more. */
function meetingsOf(one: Part, other: Part): number[] {
  const slack = 1e-14 * boxMagnitude(one.box);
  let pairs = boxesOverlap(one.box, other.box, slack) ? [[one, other]] : [];
  for (let depth = 0; depth < MAX_DEPTH && pairs.length > 0 && pairs.length <= MAX_PAIRS; depth++) {
    const finer = [];
    for (const [ours, theirs] of pairs) {
      for (const a of ours.halves)
        for (const b of theirs.halves) if (boxesOverlap(a.box, b.box, slack)) finer.push([a, b]);
    }
    pairs = finer;
  }
  return pairs.flatMap(([{ from, to }]) => [from, to]);
}

/** Where in the domain an arc passes into what other loops take away, or out of it. That is only among `meetings`. */
function cutsOf(region: TrimRegion, arc: TrimArc, meetings: readonly number[]): number[] {
  const isKept = (t: number): boolean => {
    const { x, y } = pointOn(arc, t);
    return region.loopsKeep(x, y);
  };
  const probes = [0, ...meetings].map((place, i) => (place + (meetings[i] ?? 1)) / 2);
  const cuts: number[] = [];
  for (let i = 1, kept = isKept(probes[0]); i < probes.length; i++) {
    let [low, high] = [probes[i - 1], probes[i]];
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

const known = /* @__PURE__ */ new WeakMap<TrimRegion, Map<TrimArc, number[]>>();

/** For each arc that another loop meets, the parameters at which it starts or stops bounding what is kept. */
export function overlapCuts(region: TrimRegion): ReadonlyMap<TrimArc, readonly number[]> {
  let cuts = known.get(region);
  if (cuts) return cuts;
  cuts = new Map();
  for (const loop of region.loops) {
    for (const arc of loop.arcs) {
      const whole = new Part(arc);
      const meetings = region.arcsNear(arc, loop).flatMap((other) => meetingsOf(whole, new Part(other)));
      if (meetings.length > 0) cuts.set(arc, cutsOf(region, arc, sortedUnique(meetings)));
    }
  }
  known.set(region, cuts);
  return cuts;
}
