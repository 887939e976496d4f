/** The parametric and geometric continuity at the joints between the spans of a curve or a surface. */
import { checkChoice } from '../../base/check.js';
import type { Vector3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { addScaled, distance, length, scale, subtract, vector } from '../../math/vector.js';
import { spanBasisDerivatives } from '../basis.js';
import { decompositionOf } from '../bezier/decomposition.js';
import { checkCurve, checkSurface } from '../check-shape.js';
import { boxMagnitude, hullBox, positionAt } from '../control-points.js';
import type { Curve } from '../curve.js';
import { isocurve } from '../edit/isocurve.js';
import { blend } from '../evaluate/derivatives.js';
import { breakpoints, findSpan, spanKnots } from '../knots.js';
import type { Surface } from '../surface.js';
import { MAX_ORDER } from '../validate.js';
import { curvatureInSpans, curvatureOnSide } from './curvature.js';

/**
 * The continuity where two spans join.
 *
 * @category Measurement
 */
export interface Joint {
  /** The knot at which they join. */
  t: number;
  /** The knot's multiplicity. The class C is at least the degree minus this. At a seam it is given as the degree. */
  multiplicity: number;
  /**
   * The class C: the number of derivatives that agree on the two sides. It is Infinity if both are the same function.
   */
  parametric: number;
  /** The class G: 0 at a kink or a crease, 1 if only the tangents agree, and 2 if the curvatures do too. */
  geometric: 0 | 1 | 2;
}

/**
 * Two values agree if they differ by at most this fraction of their size. A smaller value detects smaller jumps, but
 * also reports the noise in imported data.
 */
const RELATIVE_TOLERANCE = 1e-7;
/** The rounding error that a few edits leave in a control point, as a fraction of its magnitude. */
const CONTROL_POINT_ERROR = 16 * Number.EPSILON;

const basis = /* @__PURE__ */ new Float64Array(MAX_ORDER * MAX_ORDER);
const sum = /* @__PURE__ */ new Float64Array(4);

/** The knot of a joint. The span above it starts at `next`, which differs from `t` only at a seam. */
interface JointKnot {
  readonly t: number;
  readonly next: number;
  readonly multiplicity: number;
}

function isClosed(curve: Curve, { size, epsilon }: { size: number; epsilon: number }): boolean {
  return distance(curve.pointAt(curve.domain[0]), curve.pointAt(curve.domain[1])) <= 1e-9 * size + epsilon;
}

function jointKnots({ knots, order, domain }: Curve, closed: boolean): JointKnot[] {
  const inner = breakpoints(knots, order)
    .slice(1, -1)
    .map((t) => ({ t, next: t, multiplicity: findSpan(knots, order, t) - findSpan(knots, order, t, true) }));
  return closed ? [...inner, { t: domain[1], next: domain[0], multiplicity: order - 1 }] : inner;
}

/** A term of a span's homogeneous Taylor series, with error bounds on its point and its weight. */
interface TaylorTerm {
  readonly point: Vector3D;
  readonly weight: number;
  readonly pointError: number;
  readonly weightError: number;
}

/**
 * Returns the homogeneous Taylor series of a span about `t`, in powers of a parameter whose unit is `step`. It is
 * translated and scaled to start at the origin with weight 1. An error in the control points is multiplied by the same
 * basis derivatives as the points are, which gives the error bounds.
 */
function taylorSeries(
  { order, knots, homogeneous }: Curve,
  t: number,
  span: number,
  step: number,
  minEpsilon: number,
): TaylorTerm[] {
  const net = homogeneous.subarray(4 * (span - order + 1), 4 * span + 4);
  const epsilon = Math.max(minEpsilon, CONTROL_POINT_ERROR * boxMagnitude(hullBox(net)));
  spanBasisDerivatives(spanKnots(knots, order, span, t), order, order - 1, 0, order - 1, basis);
  blend(net, 0, basis, 0, order, sum, 0);
  const [origin, startWeight] = [positionAt(sum, 0), sum[3]];
  const ratio = step / (knots[span + 1] - knots[span]);
  const terms: TaylorTerm[] = [];
  for (let k = 0, factor = 1; k < order; factor *= ratio / ++k) {
    let [point, weight, amplification] = [vector(0, 0, 0), 0, 0];
    for (let i = 0; i < order; i++) {
      const coefficient = factor * basis[k * order + i] * (net[4 * i + 3] / startWeight);
      point = addScaled(point, subtract(positionAt(net, 4 * i), origin), coefficient);
      weight += coefficient;
      amplification += Math.abs(coefficient);
    }
    const pointError = amplification * epsilon + (RELATIVE_TOLERANCE / 2) * length(point);
    terms.push({
      point,
      weight,
      pointError,
      weightError: amplification * CONTROL_POINT_ERROR + (RELATIVE_TOLERANCE / 2) * Math.abs(weight),
    });
  }
  return terms;
}

/**
 * Returns the class C at a joint. The series of its two sides, A / v and B / w, first differ at the lowest power that
 * is non-zero in the polynomial (B − A) v − A (w − v).
 *
 * @param minEpsilon - The least rounding error in the control points, if they were computed from larger ones.
 */
function parametricClass(curve: Curve, { t, next, multiplicity }: JointKnot, minEpsilon = 0): number {
  const { order, degree, knots } = curve;
  const spans = [findSpan(knots, order, t, true), findSpan(knots, order, next)];
  const step = Math.min(...spans.map((span) => knots[span + 1] - knots[span]));
  const [below, above] = [t, next].map((at, side) => taylorSeries(curve, at, spans[side], step, minEpsilon));
  // The knot's multiplicity guarantees that all earlier terms agree.
  const first = order - multiplicity;
  for (let k = first; k <= 2 * degree; k++) {
    let [jump, errorBound] = [vector(0, 0, 0), 0];
    for (let j = Math.max(first, k - degree); j <= Math.min(k, degree); j++) {
      const [a, b, other] = [below[j], above[j], below[k - j]];
      jump = addScaled(addScaled(jump, subtract(b.point, a.point), other.weight), other.point, a.weight - b.weight);
      errorBound += (a.pointError + b.pointError) * Math.abs(other.weight);
      errorBound += (a.weightError + b.weightError) * length(other.point);
    }
    if (length(jump) > errorBound) return k - 1;
  }
  return Infinity;
}

/**
 * Returns the continuity at each distinct knot inside a curve's domain, in order, and last at the seam if the curve is
 * closed. It is measured on the shape, so a knot that was only inserted shows no loss of smoothness.
 *
 * @example
 * const kinks = curveContinuity(curve).filter((joint) => joint.geometric === 0);
 * @category Measurement
 */
export function curveContinuity(curve: Curve): Joint[] {
  const decomposition = decompositionOf(checkCurve('curveContinuity', 'curve', curve));
  return jointKnots(curve, isClosed(curve, decomposition)).map((jointKnot): Joint => {
    const { t, next, multiplicity } = jointKnot;
    const joint = { t, multiplicity, parametric: parametricClass(curve, jointKnot) };
    const [a, b] = [curvatureOnSide(curve, t, true), curvatureOnSide(curve, next, false)];
    if (!a || !b) return { ...joint, geometric: 2 };
    if (distance(a.tangent, b.tangent) > RELATIVE_TOLERANCE) return { ...joint, geometric: 0 };
    const jump = distance(scale(a.normal, a.curvature), scale(b.normal, b.curvature));
    const agree = jump < Infinity && jump <= RELATIVE_TOLERANCE * (a.curvature + 1 / decomposition.size);
    return { ...joint, geometric: agree || (joint.parametric > 1 && a.curvature < Infinity) ? 2 : 1 };
  });
}

/**
 * Returns the continuity across each knot line of a surface in one direction, listed as by {@link curveContinuity}.
 * Each class is the lowest among samples along the line. Trims are ignored.
 *
 * @example
 * const creases = surfaceContinuity(surface, 'u').filter((joint) => joint.geometric === 0);
 * @category Measurement
 */
export function surfaceContinuity(surface: Surface, direction: 'u' | 'v'): Joint[] {
  const subject = 'surfaceContinuity';
  const decomposition = decompositionOf(checkSurface(subject, 'surface', surface));
  const alongU = checkChoice(subject, 'direction', direction, ['u', 'v']) === 'u';
  const [knots, order] = alongU ? [surface.vKnots, surface.vOrder] : [surface.uKnots, surface.uOrder];
  const breaks = breakpoints(knots, order);
  const isoValues = breaks
    .slice(1)
    .flatMap((end, i) =>
      Array.from({ length: order + 1 }, (_, k) => lerpScalar(breaks[i], end, (k + 0.5) / (order + 1))),
    );
  const curves = isoValues.map((isoValue) => isocurve(surface, alongU ? 'v' : 'u', isoValue));
  const closed = curves.every((curve) => isClosed(curve, decomposition));

  const geometricClass = ({ t, next }: JointKnot, isoValue: number): Joint['geometric'] => {
    const [a, b] = [t, next].map((at, side) => {
      const span = findSpan(curves[0].knots, curves[0].order, at, side === 0);
      return alongU
        ? curvatureInSpans(surface, at, isoValue, span)
        : curvatureInSpans(surface, isoValue, at, undefined, span);
    });
    if (!a || !b) return 2;
    if (distance(a.normal, b.normal) > RELATIVE_TOLERANCE) return 0;
    // If the tangent planes agree along the line, equal mean curvatures imply G2 (Pegna and Wolter, "Geometrical
    // criteria to guarantee curvature continuity of blend surfaces", 1992).
    return Math.abs(a.mean - b.mean) <= RELATIVE_TOLERANCE * (a.max - a.min + Math.abs(a.mean) + 1 / decomposition.size)
      ? 2
      : 1;
  };
  const lowestGeometricClass = (jointKnot: JointKnot): Joint['geometric'] => {
    let lowest: Joint['geometric'] = 2;
    for (let i = 0; i < isoValues.length && lowest > 0; i++) {
      const found = geometricClass(jointKnot, isoValues[i]);
      if (found < lowest) lowest = found;
    }
    return lowest;
  };
  return jointKnots(curves[0], closed).map((jointKnot) => ({
    t: jointKnot.t,
    multiplicity: jointKnot.multiplicity,
    parametric: curves.reduce(
      (least, curve) => Math.min(least, parametricClass(curve, jointKnot, decomposition.epsilon)),
      Infinity,
    ),
    geometric: lowestGeometricClass(jointKnot),
  }));
}
