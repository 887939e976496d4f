/** The first stage of intersecting: halving a curve and a target until they part, cross cleanly, or graze. */
import { boxDiagonal, boxesOverlap } from '../../math/box.js';
import type { BoundingBox, Param2D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { hullBox } from '../control-points.js';
import type { TrimRegion } from '../trim/region.js';
import type { PatchNode, PatchBVH } from '../bezier/bvh.js';
import { shapeParameters, type Patch } from '../bezier/patch.js';
import { areApart, crossingSine, crossOnce, Piece } from './sub-patch.js';
import { settle } from '../optimize/gauss-newton.js';
import type { Threads } from './degenerate-patches.js';

/** A place on a curve, and the parameters of the target's point that is `distance` from it. */
export interface Approach extends Param2D {
  /** The index of the curve's span, plus the share of that span. */
  readonly place: number;
  readonly distance: number;
}

/** What halving finds. */
export interface Crossings {
  /** Clean crossings. One on the border of two pieces is listed for each. */
  readonly clean: Approach[];
  /** Places, a few to each gentle stretch, where the curve runs so nearly along the target that halving cannot tell. */
  readonly grazing: Set<number>;
}

/** Two gentle pieces that meet at a sine below this graze each other. */
const SHALLOW = 0.1;
/** After this many halvings two gentle pieces count as grazing at any angle, as happens at a pole. */
const PATIENCE = 20;
/** This many halvings take each of three parameters to its last digit. */
const MAX_DEPTH = 160;
/** A span and a patch seldom take more visits than this. */
const ORDINARY_VISITS = 4000;
/** The fixed work of a visit, in coefficients. */
const VISIT_TOIL = 300;

/**
 * Finds where a curve's spans, given in the target's coordinates, come within `tolerance` of it. `spend` is told of
 * the work that an ordinary span and patch would not need.
 */
export function findCrossings(
  spans: readonly Patch[],
  target: PatchBVH,
  tolerance: number,
  threads: Threads,
  spend: (toil: number) => void,
): Crossings {
  const found: Crossings = { clean: [], grazing: new Set() };
  const pieces = new Map<Patch, Piece>();
  let index = 0;
  let isThread = false;
  let visits = 0;
  let region: TrimRegion | null = null;

  const placeOf = ({ patch }: Piece, share: number): number => index + lerpScalar(patch.u0, patch.u1, share);

  function solve(curve: Piece, other: Piece): boolean {
    const { along, s, t, distance } = settle(curve.patch, other.patch, 0.5, 0.5, 0.5);
    if (distance > tolerance) return false;
    const { u0, u1, v0, v1 } = other.patch;
    const { u, v } = shapeParameters(other.whole, lerpScalar(u0, u1, s), lerpScalar(v0, v1, t));
    if (region?.contains(u, v) ?? true) found.clean.push({ place: placeOf(curve, along), distance, u, v });
    return true;
  }

  function visit(curve: Piece, other: Piece, depth: number): void {
    if (++visits > ORDINARY_VISITS) spend(VISIT_TOIL + other.positions.length);
    if (areApart(curve, other, tolerance) || (!isThread && crossOnce(curve, other) && solve(curve, other))) return;
    const [own, others] = [
      curve.roughness(tolerance),
      isThread ? threads.roughness(other) : other.roughness(tolerance),
    ];
    const tooLong = curve.size > other.size + tolerance;
    const gentle = own === 0 && others === 0 && !tooLong;
    // Halving cannot part what is already smaller than the tolerance.
    const spent = isThread || depth >= PATIENCE || other.size <= tolerance;
    if (depth === MAX_DEPTH || (gentle && (spent || crossingSine(curve, other) < SHALLOW))) {
      for (let share = 0; share <= 1; share += 0.25) found.grazing.add(placeOf(curve, share));
    } else if (own > others || curve.size > (others > 0 ? 4 : 1) * other.size + tolerance) {
      for (const half of curve.halves(tolerance)) visit(half, other, depth + 1);
    } else {
      for (const half of other.halves(tolerance)) visit(curve, half, depth + 1);
    }
  }

  function descend(curve: Piece, box: BoundingBox, node: PatchNode): void {
    if (!boxesOverlap(box, node.box, tolerance)) return;
    const { patch, children } = node;
    if (patch) {
      const thread = threads.of(patch);
      if (!pieces.has(patch)) pieces.set(patch, thread ?? new Piece(patch));
      [isThread, visits] = [thread !== null, 0];
      visit(curve, pieces.get(patch)!, 0);
    } else if (curve.size > 2 * boxDiagonal(node.box) + tolerance && curve.patch.u1 - curve.patch.u0 > 1e-15) {
      for (const half of curve.halves(tolerance)) descend(half, hullBox(half.patch.points), node);
    } else children?.forEach((child) => descend(curve, box, child));
  }

  for (; index < spans.length; index++) {
    const box = hullBox(spans[index].points);
    if (!boxesOverlap(box, target.root.box, tolerance)) continue;
    const curve = new Piece(spans[index]);
    region = target.region;
    descend(curve, box, target.root);
    // The trimmed boundary catches what passes just outside it, and marks where an overlap meets a hole.
    region = null;
    if (target.boundary) descend(curve, box, target.boundary);
  }
  return found;
}
