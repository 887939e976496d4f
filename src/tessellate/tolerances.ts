/** The limits that an adaptive mesh must keep, in one form for both adaptive methods. */
import type { BoundingBox } from '../base/types.js';
import { boxDiagonal } from '../math/box.js';
import { boxMagnitude, hullBox } from '../nurbs/control-points.js';
import type { Surface } from '../nurbs/surface.js';
import type { AdaptiveDetail } from './detail.js';
import {
  CORNER_NOISE_DEVIATION,
  CORNER_NOISE_SIZE,
  INVISIBLE_DEVIATION,
  LENGTH_PER_DEVIATION,
  MAX_ANGLE,
  MIN_DEVIATION_DIVISORS,
  WELD_DIVISOR,
  WELD_FRACTION,
} from './error-budget.js';

/** Distances are measured after the anisotropic scale has been applied. */
export interface Tolerances {
  /** The greatest distance between the mesh and the shape. */
  readonly maxDeviation: number;
  /** The greatest length of an edge. It is infinite under the `tolerance` method. */
  readonly maxEdgeLength: number;
  /** The most that the tangent or the normal may turn along one edge, in radians. */
  readonly maxAngle: number;
  /** An edge that deviates by less than this is exempt from `maxAngle`, so that noise is not followed. */
  readonly minDeviation: number;
}

/** Control points within this fraction of the shape's size coincide, since files often give only nine digits. */
const CONTROL_POINT_WELD_FRACTION = 1e-9;

/** Returns the rounding error to allow for in a point that is computed from coordinates within a box. */
export function roundingEpsilon(box: BoundingBox): number {
  return 64 * Number.EPSILON * boxMagnitude(box) || Number.MIN_VALUE;
}

/**
 * Returns the tolerances for a shape that lies within `box`.
 *
 * @param featureSize - The size of the smallest part that must keep its form, however large the limit is.
 */
export function tolerancesFor(
  { method, limit, limitInPixels }: AdaptiveDetail,
  box: BoundingBox,
  featureSize = boxDiagonal(box),
): Tolerances {
  const epsilon = roundingEpsilon(box);
  const deviation = method === 'length' ? limit / LENGTH_PER_DEVIATION : limit;
  const divisors = MIN_DEVIATION_DIVISORS[method];
  const invisible = limitInPixels ? Math.min(deviation, (INVISIBLE_DEVIATION * limit) / limitInPixels) : 0;
  return {
    maxDeviation: Math.max(epsilon, Math.min(deviation, boxDiagonal(box))),
    maxEdgeLength: method === 'length' ? limit : Infinity,
    maxAngle: MAX_ANGLE[method],
    minDeviation: Math.max(epsilon, invisible, Math.min(limit / divisors.limit, featureSize / divisors.size)),
  };
}

/** Returns tolerances with only the given fractions of the deviation and of the edge length. */
export function tightened(tolerances: Tolerances, deviationFraction: number, lengthFraction: number): Tolerances {
  return {
    maxDeviation: deviationFraction * tolerances.maxDeviation,
    maxEdgeLength: lengthFraction * tolerances.maxEdgeLength,
    maxAngle: tolerances.maxAngle,
    minDeviation: tolerances.minDeviation,
  };
}

/** Returns how many segments an arc needs to keep `maxAngle`. The sagitta is the arc's distance from its chord. */
export function segmentsForAngle({ maxAngle, minDeviation }: Tolerances, angle: number, sagitta: number): number {
  return Math.min(angle / maxAngle, Math.sqrt(sagitta / minDeviation));
}

/** Returns the distance within which two vertices of an adaptive mesh count as one point. */
export function adaptiveWeldTolerance(box: BoundingBox, { maxDeviation }: Tolerances): number {
  return Math.max(roundingEpsilon(box), Math.min(WELD_FRACTION * boxDiagonal(box), maxDeviation / WELD_DIVISOR));
}

/** Returns the distance within which two points of a surface count as one, whatever the detail. */
export function surfaceWeldTolerance({ homogeneous }: Surface): number {
  const box = hullBox(homogeneous);
  return Math.max(roundingEpsilon(box), CONTROL_POINT_WELD_FRACTION * boxDiagonal(box));
}

/** Returns how near to a chord the corners of a curve may lie, and still be noise that needs no vertices. */
export function cornerNoise({ maxDeviation }: Tolerances, curveSize: number): number {
  return Math.min(CORNER_NOISE_DEVIATION * maxDeviation, CORNER_NOISE_SIZE * curveSize);
}
