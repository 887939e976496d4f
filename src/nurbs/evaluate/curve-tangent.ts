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
 * Returns the direction of the first derivative at parameter 0, or `null` if an error of `epsilon` in the control
 * points could change it. The derivative is summed from offsets to the dominant control point, the one with the
 * greatest rational basis function. Points that coincide with it add exactly nothing, so there is no cancellation near
 * a stationary point.
 */
function firstDerivativeDirection({ order, knots, homogeneous }: CurveNet, epsilon: number): Vector3D | null {
  spanBasisDerivatives(knots, order, order - 1, 0, 1, scratch);
  const weightOf = (i: number): number => homogeneous[4 * i + 3];
  const positionOf = (i: number): Vector3D => positionAt(homogeneous, 4 * i);
  let [dominant, weight, logWeightRate] = [0, 0, 0];
  for (let i = 0; i < order; i++) {
    if (scratch[i] * weightOf(i) > scratch[dominant] * weightOf(dominant)) dominant = i;
    weight += scratch[i] * weightOf(i);
  }
  for (let i = 0; i < order; i++) logWeightRate += scratch[order + i] * (weightOf(i) / weight);
  let sum = vector(0, 0, 0);
  let errorBound = 0;
  for (let i = 0; i < order; i++) {
    const offset = subtract(positionOf(i), positionOf(dominant));
    if (length(offset) <= epsilon) continue;
    const coefficient = (scratch[order + i] - scratch[i] * logWeightRate) * (weightOf(i) / weight);
    sum = addScaled(sum, offset, coefficient);
    errorBound += epsilon * Math.abs(coefficient);
  }
  return length(sum) > errorBound + 1e-290 && length(sum) < Infinity ? normalize(sum) : null;
}

/** Returns the direction of the first Taylor term that exceeds rounding error, or `null` if the span is one point. */
function tangentInSpan({ order, knots, homogeneous }: CurveNet, t: number, span: number): Vector3D | null {
  const points = homogeneous.subarray(4 * (span - order + 1), 4 * span + 4);
  const localSpan = { order, knots: spanKnots(knots, order, span, t), homogeneous: points };
  const epsilon = RELATIVE_EPSILON * order * boxMagnitude(hullBox(points));
  const direction = firstDerivativeDirection(localSpan, epsilon);
  if (direction) return direction;
  const step = directionIntoSpan(localSpan.knots);
  for (let k = 1, factor = 1; k < order; factor *= step / ++k) {
    evaluateCurve(localSpan, 0, k, scratch, order - 1);
    const term = scale(vectorAt(scratch, 3 * k), factor);
    if (length(term) > epsilon * 4 ** (k - 1)) return normalize(term);
  }
  return null;
}

/**
 * Returns the unit tangent at `t`, which is along the first derivative that does not vanish. If the whole span is one
 * point, the tangent comes from the next span that is not, or else from the previous one. It is `null` if the whole
 * curve is one point.
 */
export function curveTangent(curve: CurveNet, t: number, fromBelow = false): Vector3D | null {
  const { order, knots } = curve;
  const startSpan = findSpan(knots, order, t, fromBelow);
  let tangent = tangentInSpan(curve, t, startSpan);
  for (const step of fromBelow ? [-1, 1] : [1, -1]) {
    for (let span = startSpan + step; !tangent && span >= order - 1 && span < knots.length - order; span += step) {
      if (knots[span] < knots[span + 1]) tangent = tangentInSpan(curve, knots[step > 0 ? span : span + 1], span);
    }
  }
  return tangent;
}
