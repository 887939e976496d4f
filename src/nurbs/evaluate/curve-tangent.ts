/** The unit tangent of a curve, which is taken as a limit where the first derivative vanishes. */
import type { Vector3D } from '../../base/types.js';
import { addScaled, length, normalize, scale, subtract, vector, vectorAt } from '../../math/vector.js';
import { spanBasisDerivatives } from '../basis.js';
import { boxMagnitude, hullBox, positionAt, RELATIVE_EPSILON } from '../control-points.js';
import { directionIntoSpan, findSpan, spanKnots } from '../knots.js';
import { MAX_ORDER } from '../validate.js';
import { evaluateCurve, type CurveNet } from './derivatives.js';

const scratch = /* @__PURE__ */ new Float64Array(4 * MAX_ORDER);

/**
 * The direction of the first derivative at 0, unless `noise` in the points could decide it. Points are measured from
 * the one with the greatest share, and its repeats count as exact, so no digits are lost as the curve slows to a stop.
 */
function firstDirection({ order, knots, homogeneous }: CurveNet, noise: number): Vector3D | null {
  spanBasisDerivatives(knots, order, order - 1, 0, 1, scratch);
  const weightOf = (i: number): number => homogeneous[4 * i + 3];
  const positionOf = (i: number): Vector3D => positionAt(homogeneous, 4 * i);
  let [home, weight, growth] = [0, 0, 0];
  for (let i = 0; i < order; i++) {
    if (scratch[i] * weightOf(i) > scratch[home] * weightOf(home)) home = i;
    weight += scratch[i] * weightOf(i);
  }
  for (let i = 0; i < order; i++) growth += scratch[order + i] * (weightOf(i) / weight);
  let sum = vector(0, 0, 0);
  let doubt = 0;
  for (let i = 0; i < order; i++) {
    const offset = subtract(positionOf(i), positionOf(home));
    if (length(offset) <= noise) continue;
    const rate = (scratch[order + i] - scratch[i] * growth) * (weightOf(i) / weight);
    sum = addScaled(sum, offset, rate);
    doubt += noise * Math.abs(rate);
  }
  return length(sum) > doubt + 1e-290 && length(sum) < Infinity ? normalize(sum) : null;
}

function tangentInSpan({ order, knots, homogeneous }: CurveNet, t: number, span: number): Vector3D | null {
  const points = homogeneous.subarray(4 * (span - order + 1), 4 * span + 4);
  const near = { order, knots: spanKnots(knots, order, span, t), homogeneous: points };
  const noise = RELATIVE_EPSILON * order * boxMagnitude(hullBox(points));
  const direction = firstDirection(near, noise);
  if (direction) return direction;
  const step = directionIntoSpan(near.knots);
  for (let k = 1, factor = 1; k < order; factor *= step / ++k) {
    evaluateCurve(near, 0, k, scratch, order - 1);
    const term = scale(vectorAt(scratch, 3 * k), factor);
    if (length(term) > noise * 4 ** (k - 1)) return normalize(term);
  }
  return null;
}

/**
 * The direction of travel at `t`: that of the first derivative that does not vanish. Where the curve stands still
 * for a whole span, it is the direction in which it next moves, or last moved. `null` if it never moves.
 */
export function curveTangent(curve: CurveNet, t: number, fromBelow = false): Vector3D | null {
  const { order, knots } = curve;
  const home = findSpan(knots, order, t, fromBelow);
  let tangent = tangentInSpan(curve, t, home);
  for (const step of fromBelow ? [-1, 1] : [1, -1]) {
    for (let span = home + step; !tangent && span >= order - 1 && span < knots.length - order; span += step) {
      if (knots[span] < knots[span + 1]) tangent = tangentInSpan(curve, knots[step > 0 ? span : span + 1], span);
    }
  }
  return tangent;
}
