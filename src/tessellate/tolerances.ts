/** What an adaptive mesh must achieve, and what happens when that takes too much. */
import { boxDiagonal } from '../math/box.js';
import type { BoundingBox, Vector3D } from '../base/types.js';
import { boxMagnitude } from '../nurbs/control-points.js';
import type { AdaptiveDetail } from './detail.js';

/** Both adaptive methods in one form. Distances are measured after the stretch. */
export interface Goal {
  /** How far the mesh may be from the shape. */
  readonly tolerance: number;
  /** The longest edge. */
  readonly length: number;
  /** How far the tangent or the normal may turn along one edge, in radians. */
  readonly turn: number;
  /** A turn is not followed more closely than this distance, so that noise costs nothing. */
  readonly fine: number;
}

/** The distance that rounding hides among the coordinates of a box. */
export function roundingOf(box: BoundingBox): number {
  return 64 * Number.EPSILON * boxMagnitude(box) || Number.MIN_VALUE;
}

/** The goal for a shape within `box`, whose features are to be kept down to a share of `size`. */
export function goalOf(
  method: AdaptiveDetail['method'],
  limit: number,
  box: BoundingBox,
  size = boxDiagonal(box),
): Goal {
  const byLength = method === 'length';
  const rounding = roundingOf(box);
  return {
    // At the default of 20 pixels, an outline is then right to half a pixel.
    tolerance: Math.max(rounding, Math.min(byLength ? limit / 40 : limit, boxDiagonal(box))),
    length: byLength ? limit : Infinity,
    turn: byLength ? 0.27 : 0.81,
    fine: Math.max(rounding, byLength ? Math.min(limit / 400, size / 200) : Math.min(limit / 100, size / 100)),
  };
}

/** How many segments an arc needs so that none turns too far. `sag` is its distance from its chord. */
export function turnDemand(goal: Goal, turn: number, sag: number): number {
  return Math.min(turn / goal.turn, Math.sqrt(sag / goal.fine));
}

/** Control points with their x, y and z multiplied. */
export function stretched(homogeneous: Float64Array, stretch?: Vector3D): Float64Array {
  if (!stretch) return homogeneous;
  const factors = [stretch.x, stretch.y, stretch.z, 1];
  return homogeneous.map((value, i) => value * factors[i & 3]);
}

/** Takes a stretch off xyz triples, in place. That is exact, since its factors are powers of two. */
export function unstretch(positions: Float64Array, stretch?: Vector3D): void {
  for (let i = 0; stretch && i < positions.length; i += 3) {
    positions[i] /= stretch.x;
    positions[i + 1] /= stretch.y;
    positions[i + 2] /= stretch.z;
  }
}

/**
 * Ends an attempt that needs `ratio` times as many elements as it may have, or that has another `reason` to fail. It
 * never leaves this folder.
 */
export class Overflow {
  constructor(
    readonly ratio: number,
    readonly reason?: string,
  ) {}
}

export function checkBudget(count: number, most: number): void {
  if (!(count <= most)) throw new Overflow(count / most);
}

/** The result of `work`, or the overflow that ended it. */
export function attempt<T>(work: () => T): T | Overflow {
  try {
    return work();
  } catch (error) {
    if (error instanceof Overflow) return error;
    throw error;
  }
}

/**
 * Meshes with the limits doubled until the mesh fits, or gives up if the shape alone needs too much. The count of a
 * shape with that many `dimensions` says how many doublings to try.
 */
export function coarsenToFit<T>(
  detail: AdaptiveDetail,
  dimensions: number,
  mesh: (detail: AdaptiveDetail) => T,
): (T & { limited: boolean }) | undefined {
  const exponent = (detail.method === 'length' ? 1 : 2) / dimensions;
  for (let tries = 0, coarser = detail; tries < 6; tries++) {
    const result = attempt(() => mesh(coarser));
    if (!(result instanceof Overflow)) return { ...result, limited: tries > 0 };
    const limit = coarser.limit * 2 ** Math.max(1, Math.ceil(exponent * Math.log2(1.2 * result.ratio)));
    if (!(limit > 0 && limit < Infinity)) break;
    coarser = { ...detail, limit, boundaryLimits: detail.boundaryLimits?.map((own) => Math.max(own, limit)) };
  }
  return undefined;
}
