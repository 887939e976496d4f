/** Tests exactly whether a NURB curve or surface intersects a rectangle pick, independent of its subdivision. */
import type { Point3D } from '../../../base/types.js';
import { lerpScalar } from '../../../math/scalar.js';
import { distance } from '../../../math/vector.js';
import type { Curve } from '../../../nurbs/curve.js';
import { bvhOf } from '../../../nurbs/bezier/bvh.js';
import { bisectPatch, type Patch } from '../../../nurbs/bezier/patch.js';
import type { Surface } from '../../../nurbs/surface.js';
import type { LocalHit } from './local-hit.js';
import { curveHit } from './nurb-curve.js';
import { surfaceHit } from './nurb-surface.js';
import { controlNetOf, candidatePatches } from './patches.js';
import type { LocalPickVolume } from './local-volume.js';

/**
 * The work budgets of the two phases of the search, in sub-patches. Larger budgets find thinner overlaps, but cost more
 * time on a shape that only grazes the rectangle.
 */
const BREADTH_FIRST_VISITS = 4000;
const DEPTH_FIRST_VISITS = 16_000;
/** The maximum subdivision depth, which is 40 bisections in each direction. */
const MAX_BISECTIONS = 80;

/** Whether a control net is longer along u than along v, estimated from its longest leg in each direction. */
function isLongerAlongU({ columns, rows }: Patch, net: readonly Point3D[]): boolean {
  let [alongU, alongV] = [0, 0];
  net.forEach((point, i) => {
    if (i % columns > 0) alongU = Math.max(alongU, (columns - 1) * distance(point, net[i - 1]));
    if (i >= columns) alongV = Math.max(alongV, (rows - 1) * distance(point, net[i - columns]));
  });
  return alongU >= alongV;
}

/**
 * Bisects the patches whose control nets may intersect the rectangle, until the centre of one is inside it. The search
 * is breadth-first at the start, which soon finds a large overlap, and then depth-first, which finds a thin one.
 *
 * @param hitAt - Returns the hit at a pair of parameters, or `null` if that point is outside the rectangle.
 */
function searchPatches(
  volume: LocalPickVolume,
  shape: Curve | Surface,
  hitAt: (u: number, v: number) => LocalHit | null,
): LocalHit[] {
  const { decomposition, region } = bvhOf(shape);
  const pending = candidatePatches(volume, shape).map((patch) => ({ patch, bisections: 0 }));
  const breadthFirstVisits = pending.length + BREADTH_FIRST_VISITS;
  for (
    let visits = 0, first = 0;
    first < pending.length && visits < breadthFirstVisits + DEPTH_FIRST_VISITS;
    visits++
  ) {
    const { patch, bisections } = visits < breadthFirstVisits ? pending[first++] : pending.pop()!;
    const net = controlNetOf(patch, decomposition);
    if (volume.excludes(net)) continue;
    const { u0, u1, v0, v1 } = patch;
    const [u, v] = [lerpScalar(u0, u1, 0.5), lerpScalar(v0, v1, 0.5)];
    if (!region || region.contains(u, v)) {
      const hit = hitAt(u, v);
      if (hit) return [hit];
    } else if (!region.intersectsLoop(u0, u1, v0, v1)) continue;
    if (bisections === MAX_BISECTIONS) continue;
    for (const half of bisectPatch(patch, isLongerAlongU(patch, net)))
      pending.push({ patch: half, bisections: bisections + 1 });
  }
  return [];
}

/** Returns one hit on the part of a curve that is inside the rectangle, or none. */
export function pickCurveInRectangle(volume: LocalPickVolume, curve: Curve): LocalHit[] {
  return searchPatches(volume, curve, (t) => (volume.excludes([curve.pointAt(t)]) ? null : curveHit(volume, curve, t)));
}

/** Returns one hit on the part of a surface that is inside the rectangle, or none. */
export function pickSurfaceInRectangle(volume: LocalPickVolume, surface: Surface): LocalHit[] {
  return searchPatches(volume, surface, (u, v) =>
    volume.excludes([surface.pointAt(u, v)]) ? null : surfaceHit(volume, surface, u, v),
  );
}
