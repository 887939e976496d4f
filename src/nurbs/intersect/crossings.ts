/**
 * The first stage of intersection. A curve and a target are subdivided until each pair of sub-patches is separated,
 * crosses transversally, or is nearly tangent (Lane and Riesenfeld, "A theoretical development for the computer
 * generation and display of piecewise polynomial surfaces", 1980).
 */
import type { BoundingBox, Param2D } from '../../base/types.js';
import { boxDiagonal, boxesOverlap } from '../../math/box.js';
import { lerpScalar } from '../../math/scalar.js';
import type { PatchBVH, PatchNode } from '../bezier/bvh.js';
import { shapeParameters, type Patch } from '../bezier/patch.js';
import { hullBox } from '../control-points.js';
import { gaussNewton } from '../optimize/gauss-newton.js';
import type { TrimRegion } from '../trim/region.js';
import type { DegeneratePatches } from './degenerate-patches.js';
import { areSeparated, crossesAtMostOnce, crossingSine, SubPatch } from './sub-patch.js';

/** A point of the curve, and the parameters (u, v) of a point of the target that is `distance` away from it. */
export interface Proximity extends Param2D {
  /** The index of the curve's span, plus the local parameter in that span. */
  readonly spanParameter: number;
  readonly distance: number;
}

/** The results of subdivision. */
export interface Crossings {
  /** The transversal crossings. One that lies between two sub-patches is listed for each of them. */
  readonly transversal: Proximity[];
  /** Span parameters at which the curve is too nearly tangent to the target for subdivision to decide. */
  readonly tangential: Set<number>;
}

/**
 * Two flat sub-patches count as tangent if the sine of their angle is below this. A smaller value subdivides more, and
 * leaves less to the sampling stage.
 */
const TANGENTIAL_SINE = 0.1;
/** At this depth two flat sub-patches count as tangent at any angle. This ends the subdivision at a pole. */
const TANGENTIAL_DEPTH = 20;
/** The maximum subdivision depth. It is enough to resolve all three parameters to their last digit. */
const MAX_DEPTH = 160;
/** An ordinary pair of a span and a patch needs fewer visits than this. Further ones count against the work budget. */
const ORDINARY_VISITS = 4000;
/** The fixed cost of one visit, in units of one coefficient. */
const VISIT_COST = 300;

/**
 * Finds where a curve's spans, which are in the target's local coordinates, come within `tolerance` of the target.
 * `chargeWork` receives the work beyond what ordinary shapes need, and may throw to end the search.
 */
export function findCrossings(
  spans: readonly Patch[],
  target: PatchBVH,
  tolerance: number,
  degenerate: DegeneratePatches,
  chargeWork: (work: number) => void,
): Crossings {
  const found: Crossings = { transversal: [], tangential: new Set() };
  const subPatches = new Map<Patch, SubPatch>();
  // These describe the span and the patch that are being intersected, and are shared by the functions below.
  let index = 0;
  let isDegenerate = false;
  let visits = 0;
  let region: TrimRegion | null = null;

  const spanParameterOf = ({ patch }: SubPatch, fraction: number): number =>
    index + lerpScalar(patch.u0, patch.u1, fraction);

  /** Solves for the one crossing of a pair, records it unless it is trimmed away, and returns whether there is one. */
  function solve(curve: SubPatch, other: SubPatch): boolean {
    const { r, s, t, distance } = gaussNewton(curve.patch, other.patch, 0.5, 0.5, 0.5);
    if (distance > tolerance) return false;
    const { u0, u1, v0, v1 } = other.patch;
    const { u, v } = shapeParameters(other.whole, lerpScalar(u0, u1, s), lerpScalar(v0, v1, t));
    if (region?.contains(u, v) ?? true)
      found.transversal.push({ spanParameter: spanParameterOf(curve, r), distance, u, v });
    return true;
  }

  /** Bisects whichever of two sub-patches is less flat or much larger, until the pair can be classified. */
  function visit(curve: SubPatch, other: SubPatch, depth: number): void {
    if (++visits > ORDINARY_VISITS) chargeWork(VISIT_COST + other.positions.length);
    if (areSeparated(curve, other, tolerance)) return;
    if (!isDegenerate && crossesAtMostOnce(curve, other) && solve(curve, other)) return;
    const curveError = curve.flatnessError(tolerance);
    const otherError = isDegenerate ? degenerate.flatnessError(other) : other.flatnessError(tolerance);
    const tooLong = curve.size > other.size + tolerance;
    const bothFlat = curveError === 0 && otherError === 0 && !tooLong;
    // Subdivision cannot separate shapes that are already smaller than the tolerance.
    const isExhausted = isDegenerate || depth >= TANGENTIAL_DEPTH || other.size <= tolerance;
    if (depth === MAX_DEPTH || (bothFlat && (isExhausted || crossingSine(curve, other) < TANGENTIAL_SINE))) {
      for (let fraction = 0; fraction <= 1; fraction += 0.25) found.tangential.add(spanParameterOf(curve, fraction));
    } else if (curveError > otherError || curve.size > (otherError > 0 ? 4 : 1) * other.size + tolerance) {
      for (const half of curve.halves(tolerance)) visit(half, other, depth + 1);
    } else {
      for (const half of other.halves(tolerance)) visit(curve, half, depth + 1);
    }
  }

  /** Traverses the target's BVH, and bisects the curve where it is much larger than a node. */
  function traverse(curve: SubPatch, box: BoundingBox, node: PatchNode): void {
    if (!boxesOverlap(box, node.box, tolerance)) return;
    const { patch, children } = node;
    if (patch) {
      const collapsed = degenerate.of(patch);
      if (!subPatches.has(patch)) subPatches.set(patch, collapsed ?? new SubPatch(patch));
      isDegenerate = collapsed !== null;
      visits = 0;
      visit(curve, subPatches.get(patch)!, 0);
    } else if (curve.size > 2 * boxDiagonal(node.box) + tolerance && curve.patch.u1 - curve.patch.u0 > 1e-15) {
      for (const half of curve.halves(tolerance)) traverse(half, hullBox(half.patch.points), node);
    } else children?.forEach((child) => traverse(curve, box, child));
  }

  for (; index < spans.length; index++) {
    const box = hullBox(spans[index].points);
    if (!boxesOverlap(box, target.root.box, tolerance)) continue;
    const curve = new SubPatch(spans[index]);
    region = target.region;
    traverse(curve, box, target.root);
    // Intersecting the trim boundary finds near misses just outside the region, and the ends of overlaps at holes.
    region = null;
    if (target.boundary) traverse(curve, box, target.boundary);
  }
  return found;
}
