/** How smoothly the spans of a curve or a surface join. */
import { checkChoice } from '../../math/check.js';
import { distance, length, scale, vectorAt } from '../../math/vector.js';
import { checkCurve, checkSurface } from '../check-shape.js';
import { boxMagnitude, hullBox } from '../control-points.js';
import type { Curve } from '../curve.js';
import { evaluateCurve } from '../evaluate.js';
import { breakpoints, findSpan } from '../knots.js';
import { isocurve } from '../modelling/isocurve.js';
import type { Surface } from '../surface.js';
import { MAX_ORDER } from '../validate.js';
import { curveBend, surfaceBend } from './curvature.js';
import { between } from './patch.js';
import { patchworkOf } from './patchwork.js';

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

const below = /* @__PURE__ */ new Float64Array(6 * MAX_ORDER);
const above = /* @__PURE__ */ new Float64Array(6 * MAX_ORDER);

/** A joint before it is measured. The span above it starts at `next`, which differs from `t` only at a seam. */
interface Junction {
  readonly t: number;
  readonly next: number;
  readonly multiplicity: number;
}

function isClosed(curve: Curve, { size, rounding }: { size: number; rounding: number }): boolean {
  return distance(curve.pointAt(curve.domain[0]), curve.pointAt(curve.domain[1])) <= 1e-9 * size + rounding;
}

function junctions({ knots, order, domain }: Curve, closed: boolean): Junction[] {
  const inner = breakpoints(knots, order)
    .slice(1, -1)
    .map((t) => ({ t, next: t, multiplicity: findSpan(knots, order, t) - findSpan(knots, order, t, true) }));
  return closed ? [...inner, { t: domain[1], next: domain[0], multiplicity: order - 1 }] : inner;
}

function parametricClass(curve: Curve, { t, next, multiplicity }: Junction): number {
  const { order, degree, knots, homogeneous } = curve;
  const spans = [findSpan(knots, order, t, true), findSpan(knots, order, next)];
  const nets = spans.map((span) => homogeneous.subarray(4 * (span - degree), 4 * span + 4));
  const step = Math.min(...spans.map((span) => knots[span + 1] - knots[span]));
  // Two quotients of polynomials that agree to twice their degree are the same.
  const most = nets.some((net) => net.some((w, i) => i % 4 === 3 && w !== net[3])) ? 2 * degree : degree;
  evaluateCurve(curve, t, most, below, spans[0]);
  evaluateCurve(curve, next, most, above, spans[1]);
  let noise = 16 * Number.EPSILON * Math.max(...nets.map((net) => boxMagnitude(hullBox(net))));
  for (let k = 1, factor = step; k <= most; factor *= step / ++k) {
    noise *= 2 * Math.max(1, (order - k) / k);
    const [a, b] = [scale(vectorAt(below, 3 * k), factor), scale(vectorAt(above, 3 * k), factor)];
    if (k > degree - multiplicity && distance(a, b) > AGREEMENT * length(a) + noise) return k - 1;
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
  const patchwork = patchworkOf(checkCurve('curveContinuity', 'curve', curve));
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
  const patchwork = patchworkOf(checkSurface(subject, 'surface', surface));
  const alongU = checkChoice(subject, 'direction', direction, ['u', 'v']) === 'u';
  const [knots, order] = alongU ? [surface.vKnots, surface.vOrder] : [surface.uKnots, surface.uOrder];
  const levels = breakpoints(knots, order).flatMap((end, i, breaks) =>
    Array.from({ length: i && order + 1 }, (_, k) => between(breaks[i - 1], end, (k + 0.5) / (order + 1))),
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
    parametric: curves.reduce((least, curve) => Math.min(least, parametricClass(curve, junction)), Infinity),
    geometric: levels.reduce((least, level) => least && Math.min(least, geometricClass(junction, level)), 2) as
      0 | 1 | 2,
  }));
}
