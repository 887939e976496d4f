/** How smoothly the spans of a curve or a surface join. */
import { checkChoice } from '../../base/check.js';
import type { Vector3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { addScaled, distance, length, scale, subtract, vector } from '../../math/vector.js';
import { spanBasisDerivatives } from '../basis.js';
import { checkCurve, checkSurface } from '../check-shape.js';
import { boxMagnitude, hullBox, positionAt } from '../control-points.js';
import type { Curve } from '../curve.js';
import { blend } from '../evaluate/derivatives.js';
import { breakpoints, findSpan, spanKnots } from '../knots.js';
import { isocurve } from '../edit/isocurve.js';
import type { Surface } from '../surface.js';
import { MAX_ORDER } from '../validate.js';
import { curveBend, surfaceBend } from './curvature.js';
import { decompositionOf } from '../bezier/decomposition.js';

/** A place where two spans join. */
export interface Joint {
  /** The knot. */
  t: number;
  /** How many times it repeats. The class is at least the degree minus this; at a seam it is the degree. */
  multiplicity: number;
  /** The class C: how many derivatives agree on the two sides. It is Infinity if both are one and the same function. */
  parametric: number;
  /** The class G: 0 at a kink or a crease, 1 if only the tangents agree, and 2 if the curvatures do too. */
  geometric: 0 | 1 | 2;
}

/** Two values agree if they differ by no more than this share of their size. */
const AGREEMENT = 1e-7;
/** Relative to a control point, the error that a few edits leave in it. */
const ROUNDING = 16 * Number.EPSILON;

const basis = /* @__PURE__ */ new Float64Array(MAX_ORDER * MAX_ORDER);
const sum = /* @__PURE__ */ new Float64Array(4);

/** A joint before it is measured. The span above it starts at `next`, which differs from `t` only at a seam. */
interface Junction {
  readonly t: number;
  readonly next: number;
  readonly multiplicity: number;
}

function isClosed(curve: Curve, { size, epsilon }: { size: number; epsilon: number }): boolean {
  return distance(curve.pointAt(curve.domain[0]), curve.pointAt(curve.domain[1])) <= 1e-9 * size + epsilon;
}

function junctions({ knots, order, domain }: Curve, closed: boolean): Junction[] {
  const inner = breakpoints(knots, order)
    .slice(1, -1)
    .map((t) => ({ t, next: t, multiplicity: findSpan(knots, order, t) - findSpan(knots, order, t, true) }));
  return closed ? [...inner, { t: domain[1], next: domain[0], multiplicity: order - 1 }] : inner;
}

/** A term of a span's Taylor series, with how far its point and its weight may be off. */
interface Term {
  readonly point: Vector3D;
  readonly weight: number;
  readonly pointDoubt: number;
  readonly weightDoubt: number;
}

/**
 * The homogeneous series of a span in steps of `step` from `t`, moved and scaled to start at the origin with weight 1.
 * Rounding reaches a term through the same basis derivatives as the control points do, so they measure it.
 */
function series({ order, knots, homogeneous }: Curve, t: number, span: number, step: number, floor: number): Term[] {
  const net = homogeneous.subarray(4 * (span - order + 1), 4 * span + 4);
  const epsilon = Math.max(floor, ROUNDING * boxMagnitude(hullBox(net)));
  spanBasisDerivatives(spanKnots(knots, order, span, t), order, order - 1, 0, order - 1, basis);
  blend(net, 0, basis, 0, order, sum, 0);
  const [origin, startWeight] = [positionAt(sum, 0), sum[3]];
  const ratio = step / (knots[span + 1] - knots[span]);
  const terms: Term[] = [];
  for (let k = 0, factor = 1; k < order; factor *= ratio / ++k) {
    let [point, weight, gain] = [vector(0, 0, 0), 0, 0];
    for (let i = 0; i < order; i++) {
      const share = factor * basis[k * order + i] * (net[4 * i + 3] / startWeight);
      point = addScaled(point, subtract(positionAt(net, 4 * i), origin), share);
      weight += share;
      gain += Math.abs(share);
    }
    const pointDoubt = gain * epsilon + (AGREEMENT / 2) * length(point);
    terms.push({ point, weight, pointDoubt, weightDoubt: gain * ROUNDING + (AGREEMENT / 2) * Math.abs(weight) });
  }
  return terms;
}

/**
 * The two sides, A / v and B / w, first differ in the same power as the polynomial (B − A) v − A (w − v) does from 0.
 *
 * @param floor - The least rounding error in the control points, if they were computed from larger ones.
 */
function parametricClass(curve: Curve, { t, next, multiplicity }: Junction, floor = 0): number {
  const { order, degree, knots } = curve;
  const spans = [findSpan(knots, order, t, true), findSpan(knots, order, next)];
  const step = Math.min(...spans.map((span) => knots[span + 1] - knots[span]));
  const [below, above] = [t, next].map((at, side) => series(curve, at, spans[side], step, floor));
  // The knots alone make the terms before this one agree.
  const first = order - multiplicity;
  for (let k = first; k <= 2 * degree; k++) {
    let [jump, doubt] = [vector(0, 0, 0), 0];
    for (let j = Math.max(first, k - degree); j <= Math.min(k, degree); j++) {
      const [a, b, other] = [below[j], above[j], below[k - j]];
      jump = addScaled(addScaled(jump, subtract(b.point, a.point), other.weight), other.point, a.weight - b.weight);
      doubt += (a.pointDoubt + b.pointDoubt) * Math.abs(other.weight);
      doubt += (a.weightDoubt + b.weightDoubt) * length(other.point);
    }
    if (length(jump) > doubt) return k - 1;
  }
  return Infinity;
}

/**
 * The continuity at each distinct knot inside a curve's domain, in order, and last at the seam if the curve is closed.
 * It is measured on the shape, so a knot that was only inserted shows no loss of smoothness.
 *
 * @example
 * const kinks = curveContinuity(curve).filter((joint) => joint.geometric === 0);
 */
export function curveContinuity(curve: Curve): Joint[] {
  const patchwork = decompositionOf(checkCurve('curveContinuity', 'curve', curve));
  return junctions(curve, isClosed(curve, patchwork)).map((junction): Joint => {
    const { t, next, multiplicity } = junction;
    const joint = { t, multiplicity, parametric: parametricClass(curve, junction) };
    const [a, b] = [curveBend(curve, t, true), curveBend(curve, next, false)];
    if (!a || !b) return { ...joint, geometric: 2 };
    if (distance(a.tangent, b.tangent) > AGREEMENT) return { ...joint, geometric: 0 };
    const jump = distance(scale(a.normal, a.curvature), scale(b.normal, b.curvature));
    const agree = jump < Infinity && jump <= AGREEMENT * (a.curvature + 1 / patchwork.size);
    return { ...joint, geometric: agree || (joint.parametric > 1 && a.curvature < Infinity) ? 2 : 1 };
  });
}

/**
 * The continuity across each knot line of a surface in one direction, listed as {@link curveContinuity} lists it: the
 * least that is found along the line. Trims are ignored.
 *
 * @example
 * const creases = surfaceContinuity(surface, 'u').filter((joint) => joint.geometric === 0);
 */
export function surfaceContinuity(surface: Surface, direction: 'u' | 'v'): Joint[] {
  const subject = 'surfaceContinuity';
  const patchwork = decompositionOf(checkSurface(subject, 'surface', surface));
  const alongU = checkChoice(subject, 'direction', direction, ['u', 'v']) === 'u';
  const [knots, order] = alongU ? [surface.vKnots, surface.vOrder] : [surface.uKnots, surface.uOrder];
  const levels = breakpoints(knots, order).flatMap((end, i, breaks) =>
    Array.from({ length: i && order + 1 }, (_, k) => lerpScalar(breaks[i - 1], end, (k + 0.5) / (order + 1))),
  );
  const curves = levels.map((level) => isocurve(surface, alongU ? 'v' : 'u', level));
  const closed = curves.every((curve) => isClosed(curve, patchwork));

  const geometricClass = ({ t, next }: Junction, level: number): number => {
    const [a, b] = [t, next].map((at, side) => {
      const span = findSpan(curves[0].knots, curves[0].order, at, side === 0);
      return alongU ? surfaceBend(surface, at, level, span) : surfaceBend(surface, level, at, undefined, span);
    });
    if (!a || !b) return 2;
    if (distance(a.normal, b.normal) > AGREEMENT) return 0;
    // With one tangent plane along the line, the mean curvature settles the rest (Pegna and Wolter, 1992).
    return Math.abs(a.mean - b.mean) <= AGREEMENT * (a.max - a.min + Math.abs(a.mean) + 1 / patchwork.size) ? 2 : 1;
  };
  return junctions(curves[0], closed).map((junction) => ({
    t: junction.t,
    multiplicity: junction.multiplicity,
    parametric: curves.reduce(
      (least, curve) => Math.min(least, parametricClass(curve, junction, patchwork.epsilon)),
      Infinity,
    ),
    geometric: levels.reduce((least, level) => least && Math.min(least, geometricClass(junction, level)), 2) as
      0 | 1 | 2,
  }));
}
