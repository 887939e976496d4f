/** Chooses the parameters at which an edge is projected onto a surface. */
import type { Point3D } from '../../../base/types.js';
import { boxesOverlap } from '../../../math/box.js';
import { lerpScalar } from '../../../math/scalar.js';
import { distance } from '../../../math/vector.js';
import { hullBox } from '../../../nurbs/control-points.js';
import type { Curve } from '../../../nurbs/curve.js';
import { closestPoint } from '../../../nurbs/measure/closest-point.js';
import type { BoundaryCurve } from './surface.js';

/** The number of equal steps into which each piece of an edge is divided. */
export const STEPS_PER_PIECE = 6;

/** A piece of an edge ends after this many knots. More knots take fewer samples, but may hide a small wave. */
const KNOTS_PER_PIECE = 4;

/** An edge passes through a pole if it comes within this many times the file's tolerance. */
export const POLE_TOLERANCE_FACTOR = 4;

/** Returns the parameters at which a curve passes through poles, other than at its ends. */
function poleParameters(curve: Curve, poles: readonly Point3D[], tolerance: number): number[] {
  const parameters: number[] = [];
  for (const pole of poles) {
    if (!boxesOverlap(hullBox(curve.homogeneous), { min: pole, max: pole }, tolerance)) continue;
    if (curve.domain.some((t) => distance(curve.pointAt(t), pole) <= 2 * tolerance)) continue;
    const closest = closestPoint(curve, pole);
    if (closest.distance <= tolerance) parameters.push(closest.t);
  }
  return parameters.sort((a, b) => a - b);
}

/** Divides an interval of a curve into pieces that end at each corner, and each piece into equal steps. */
function stepParameters({ order, knots }: Curve, start: number, end: number): number[] {
  const parameters = [start];
  const addPiece = (to: number): void => {
    const from = parameters[parameters.length - 1];
    for (let step = 1; step <= STEPS_PER_PIECE; step++) parameters.push(lerpScalar(from, to, step / STEPS_PER_PIECE));
  };
  const epsilon = 1e-9 * (end - start);
  for (let i = order, count = 0; knots[i] < end - epsilon; i++) {
    if (knots[i] <= parameters[parameters.length - 1] + epsilon) continue;
    if (++count < KNOTS_PER_PIECE && knots[i] !== knots[i + order - 2]) continue;
    addPiece(knots[i]);
    count = 0;
  }
  addPiece(end);
  return parameters;
}

/**
 * Returns parameters along an edge, in the direction of its loop. A surface's parameters jump at a pole, so there is
 * one list for each part of the edge between poles.
 */
export function edgeSamples(edge: BoundaryCurve, poles: readonly Point3D[], tolerance: number): number[][] {
  const { curve, reversed } = edge;
  if (poles.length === 0) {
    const parameters = stepParameters(curve, curve.domain[0], curve.domain[1]);
    return [reversed ? parameters.reverse() : parameters];
  }
  const cuts = [curve.domain[0], ...poleParameters(curve, poles, POLE_TOLERANCE_FACTOR * tolerance), curve.domain[1]];
  const parts = cuts.slice(1).map((end, i) => stepParameters(curve, cuts[i], end));
  return reversed ? parts.reverse().map((part) => part.reverse()) : parts;
}
