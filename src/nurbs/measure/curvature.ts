/** How sharply curves and surfaces bend. */
import { fail } from '../../base/errors.js';
import type { Point3D, Vector3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { addScaled, cross, dot, length, normalize, perpendicular, scale, vectorAt } from '../../math/vector.js';
import { checkCurve, checkSurface } from '../check-shape.js';
import { boxMagnitude, hullBox } from '../control-points.js';
import type { Curve } from '../curve.js';
import { curveTangent } from '../evaluate/curve-tangent.js';
import { surfaceNormal } from '../evaluate/surface-normal.js';
import { evaluateCurve, evaluateSurface } from '../evaluate/derivatives.js';
import { checkParameter, findSpan } from '../knots.js';
import type { Surface } from '../surface.js';
import { MAX_ORDER } from '../validate.js';

/** How a curve bends at one point. */
export interface CurveCurvature {
  point: Point3D;
  /** The unit direction of travel. */
  tangent: Vector3D;
  /** The unit vector toward the centre of the bend. Where the curve is straight, it is one across it: to the left, in the xy plane. */
  normal: Vector3D;
  /** One over the radius of the bend: 0 where the curve is straight, and Infinity at a cusp. */
  curvature: number;
}

/** How a surface bends at one point. A curvature is positive where the surface bends toward its normal. */
export interface SurfaceCurvature {
  point: Point3D;
  normal: Vector3D;
  /** The product of the principal curvatures. */
  gaussian: number;
  /** Their mean. */
  mean: number;
  /** The lesser principal curvature. */
  min: number;
  /** The greater principal curvature. */
  max: number;
  /** The unit tangent along which the surface bends by `min`. */
  minDirection: Vector3D;
  /** The unit tangent along which it bends by `max`. */
  maxDirection: Vector3D;
}

/** Within this share of a span from a pole, rounding swamps the second derivatives. */
const POLE = 1e-4;
/** There, curvature is measured at the first of these shares of the way to the middle of the span that is sound. */
const STEPS_INSIDE = [0, 4 * POLE, 40 * POLE, 400 * POLE];

const jet = /* @__PURE__ */ new Float64Array(6 * MAX_ORDER);

/** {@link curveCurvature} at a checked parameter, on either side of a knot. `null` if the curve is one point. */
export function curveBend(curve: Curve, t: number, fromBelow: boolean): CurveCurvature | null {
  const tangent = curveTangent(curve, t, fromBelow);
  if (!tangent) return null;
  const { order, knots, homogeneous } = curve;
  const span = findSpan(knots, order, t, fromBelow);
  const box = hullBox(homogeneous.subarray(4 * (span - order + 1), 4 * span + 4));
  const noise = 64 * Number.EPSILON * order * boxMagnitude(box);
  const step = (knots[span + 1] - knots[span]) * (t === knots[span + 1] ? -1 : 1);
  evaluateCurve(curve, t, 0, jet, span);
  const straight = { point: vectorAt(jet, 0), tangent, normal: cross(perpendicular(tangent), tangent), curvature: 0 };
  // If the Taylor series first moves with power m and first turns aside with power k, curvature goes as power k − 2m.
  for (let k = 1, m = 0, lead = 0, factor = step; m ? k <= 2 * m : k < order; factor *= step / ++k) {
    evaluateCurve(curve, t, k, jet, span);
    const term = scale(vectorAt(jet, 3 * k), factor);
    const aside = addScaled(term, tangent, -dot(term, tangent));
    if (m === 0 && length(term) > noise * 4 ** (k - 1)) [m, lead] = [k, length(term)];
    else if (m > 0 && length(aside) > (noise / 16) * 4 ** (k - 2) * (1 + length(term) / lead)) {
      const curvature = k < 2 * m ? Infinity : (2 * length(aside)) / lead / lead;
      return { ...straight, normal: normalize(aside), curvature };
    }
  }
  return straight;
}

/**
 * The curvature at `t`, with the directions that a curvature comb needs. At a knot it is that of the span that
 * follows. Where the first derivative vanishes it is the limit.
 *
 * @throws If `t` is outside the domain, or the whole curve is one point.
 * @example
 * const { point, normal, curvature } = curveCurvature(curve, 0.5);
 * const tooth = { x: point.x - curvature * normal.x, y: point.y - curvature * normal.y, z: point.z - curvature * normal.z };
 */
export function curveCurvature(curve: Curve, t: number): CurveCurvature {
  const subject = 'curveCurvature';
  const bend = curveBend(curve, checkParameter(subject, 't', t, checkCurve(subject, 'curve', curve).domain), false);
  return bend ?? fail('degenerate', subject, 'all the control points coincide, so the curve has no curvature');
}

/** {@link surfaceCurvature} at checked parameters, seen from given spans. `null` where the surface has no area. */
export function surfaceBend(
  surface: Surface,
  u: number,
  v: number,
  uSpan = findSpan(surface.uKnots, surface.uOrder, u),
  vSpan = findSpan(surface.vKnots, surface.vOrder, v),
): SurfaceCurvature | null {
  const { uKnots, vKnots, normalScale } = surface;
  const [uWidth, vWidth] = [uKnots[uSpan + 1] - uKnots[uSpan], vKnots[vSpan + 1] - vKnots[vSpan]];
  const point = surface.pointAt(u, v);
  const rounding = 64 * Number.EPSILON * (length(point) + normalScale.size);
  const inward = (knots: Float64Array, span: number, t: number, share: number): number =>
    lerpScalar(
      t,
      lerpScalar(knots[span], knots[span + 1], t === (knots[span] + knots[span + 1]) / 2 ? 0.75 : 0.5),
      share,
    );
  for (const share of STEPS_INSIDE) {
    evaluateSurface(surface, inward(uKnots, uSpan, u, share), inward(vKnots, vSpan, v, share), 2, jet, uSpan, vSpan);
    const [dv, dvv, du, duv, duu] = [3, 6, 9, 12, 18].map((at) => vectorAt(jet, at));
    const [uSpeed, vSpeed] = [length(du), length(dv)];
    const first = normalize(du);
    const upward = cross(first, normalize(dv));
    const [cosine, sine] = [dot(first, normalize(dv)), length(upward)];
    const [uLeg, vLeg] = [uSpeed * uWidth, vSpeed * vWidth];
    const twist = length(duv) * uWidth * vWidth;
    const nearPole =
      uLeg < POLE * (twist + length(duu) * uWidth * uWidth) || vLeg < POLE * (twist + length(dvv) * vWidth * vWidth);
    if (!(sine * Math.min(uLeg, vLeg) > rounding) || (nearPole && share !== STEPS_INSIDE.at(-1))) continue;

    // The second fundamental form, in the square frame of `first` and `second`.
    const up = normalize(upward);
    const second = cross(up, first);
    const a = dot(duu, up) / uSpeed / uSpeed;
    const mixed = dot(duv, up) / uSpeed / vSpeed;
    const b = (mixed - a * cosine) / sine;
    const c = (dot(dvv, up) / vSpeed / vSpeed - 2 * mixed * cosine + a * cosine * cosine) / (sine * sine);
    const [mean, spread, angle] = [(a + c) / 2, Math.hypot((a - c) / 2, b), Math.atan2(2 * b, a - c) / 2];
    const normal = surfaceNormal(surface, normalScale, u, v, uSpan, vSpan);
    const minDirection = normalize(cross(normal, addScaled(scale(first, Math.cos(angle)), second, Math.sin(angle))));
    const [min, max] = [mean - spread, mean + spread];
    return {
      point,
      normal,
      gaussian: min * max,
      mean,
      min,
      max,
      minDirection,
      maxDirection: cross(minDirection, normal),
    };
  }
  return null;
}

/**
 * The principal, mean and Gaussian curvatures at (u, v). At a pole or a collapsed edge they are measured a hair inside
 * the surface, which gives about four digits. A sphere with outward normals has a mean curvature of −1 / radius.
 *
 * @throws If a parameter is outside its domain, or the surface has no area there.
 * @example
 * const isSaddle = surfaceCurvature(surface, 0.5, 0.5).gaussian < 0;
 */
export function surfaceCurvature(surface: Surface, u: number, v: number): SurfaceCurvature {
  const subject = 'surfaceCurvature';
  const { uDomain, vDomain } = checkSurface(subject, 'surface', surface);
  const bend = surfaceBend(surface, checkParameter(subject, 'u', u, uDomain), checkParameter(subject, 'v', v, vDomain));
  return bend ?? fail('degenerate', subject, `the surface has no area at (${u}, ${v}), so it has no curvature`);
}
