/**
 * The curvature of curves and surfaces. See do Carmo, Differential Geometry of Curves and Surfaces, 1976, chapter 3.
 */
import { fail } from '../../base/errors.js';
import type { Point3D, Vector3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { addScaled, cross, dot, length, normalize, perpendicular, scale, vectorAt } from '../../math/vector.js';
import { checkCurve, checkSurface } from '../check-shape.js';
import { boxMagnitude, hullBox, RELATIVE_EPSILON } from '../control-points.js';
import type { Curve } from '../curve.js';
import { curveTangent } from '../evaluate/curve-tangent.js';
import { evaluateCurve, evaluateSurface } from '../evaluate/derivatives.js';
import { surfaceNormal } from '../evaluate/surface-normal.js';
import { checkParameter, findSpan } from '../knots.js';
import type { Surface } from '../surface.js';
import { MAX_ORDER } from '../validate.js';

/**
 * The curvature of a curve at one point, with its tangent and principal normal.
 *
 * @category Measurement
 */
export interface CurveCurvature {
  /** The position on the curve. */
  point: Point3D;
  /** The unit tangent. */
  tangent: Vector3D;
  /**
   * The unit vector toward the centre of curvature. Where the curve is straight it is some perpendicular, which points
   * to the left for a curve in the xy plane.
   */
  normal: Vector3D;
  /**
   * The reciprocal of the radius of curvature, per model unit. It is 0 where the curve is straight, and Infinity at a
   * cusp.
   */
  curvature: number;
}

/**
 * The curvatures of a surface at one point. A curvature is positive where the surface bends toward its normal.
 *
 * @category Measurement
 */
export interface SurfaceCurvature {
  /** The position on the surface. */
  point: Point3D;
  /** The unit normal. */
  normal: Vector3D;
  /** The product of the principal curvatures, per square model unit. */
  gaussian: number;
  /** The mean of the principal curvatures, per model unit. */
  mean: number;
  /** The lesser principal curvature, per model unit. */
  min: number;
  /** The greater principal curvature, per model unit. */
  max: number;
  /** The principal direction of `min`, as a unit vector. */
  minDirection: Vector3D;
  /** The principal direction of `max`, as a unit vector. */
  maxDirection: Vector3D;
}

/**
 * Within this fraction of a span from a pole, rounding swamps the second derivatives. A greater value has less rounding
 * error, but measures farther from the point that was asked for.
 */
const POLE_DISTANCE = 1e-4;
/** These fractions of the distance to the middle of the span are tried in turn, until one is clear of a pole. */
const INWARD_OFFSETS = [0, 4 * POLE_DISTANCE, 40 * POLE_DISTANCE, 400 * POLE_DISTANCE];

const derivatives = /* @__PURE__ */ new Float64Array(6 * MAX_ORDER);

/** Returns the curvature at a valid parameter, on either side of a knot, or `null` if the curve is one point. */
export function curvatureOnSide(curve: Curve, t: number, fromBelow: boolean): CurveCurvature | null {
  const tangent = curveTangent(curve, t, fromBelow);
  if (!tangent) return null;
  const { order, knots, homogeneous } = curve;
  const span = findSpan(knots, order, t, fromBelow);
  const box = hullBox(homogeneous.subarray(4 * (span - order + 1), 4 * span + 4));
  const epsilon = RELATIVE_EPSILON * order * boxMagnitude(box);
  const step = (knots[span + 1] - knots[span]) * (t === knots[span + 1] ? -1 : 1);
  evaluateCurve(curve, t, 0, derivatives, span);
  const straight = {
    point: vectorAt(derivatives, 0),
    tangent,
    normal: cross(perpendicular(tangent), tangent),
    curvature: 0,
  };
  // Let m be the first non-zero power of the Taylor series, and k the first with a component across the tangent. The
  // curvature then behaves as the power k − 2m, so its limit is infinite, finite or zero as k is below, at or above 2m.
  for (let k = 1, m = 0, leadingLength = 0, factor = step; m ? k <= 2 * m : k < order; factor *= step / ++k) {
    evaluateCurve(curve, t, k, derivatives, span);
    const term = scale(vectorAt(derivatives, 3 * k), factor);
    const transverse = addScaled(term, tangent, -dot(term, tangent));
    if (m === 0 && length(term) > epsilon * 4 ** (k - 1)) [m, leadingLength] = [k, length(term)];
    else if (m > 0 && length(transverse) > (epsilon / 16) * 4 ** (k - 2) * (1 + length(term) / leadingLength)) {
      const curvature = k < 2 * m ? Infinity : (2 * length(transverse)) / leadingLength / leadingLength;
      return { ...straight, normal: normalize(transverse), curvature };
    }
  }
  return straight;
}

/**
 * Returns the curvature at `t`, with the directions that a curvature comb needs. At a knot it is that of the span that
 * follows. Where the first derivative vanishes it is the limit.
 *
 * @throws If `t` is outside the domain, or the whole curve is one point.
 * @example
 * const { point, normal, curvature } = curveCurvature(curve, 0.5);
 * const tooth = { x: point.x - curvature * normal.x, y: point.y - curvature * normal.y, z: point.z - curvature * normal.z };
 * @category Measurement
 */
export function curveCurvature(curve: Curve, t: number): CurveCurvature {
  const subject = 'curveCurvature';
  const result = curvatureOnSide(
    curve,
    checkParameter(subject, 't', t, checkCurve(subject, 'curve', curve).domain),
    false,
  );
  return result ?? fail('degenerate', subject, 'all the control points coincide, so the curve has no curvature');
}

/** Returns the curvatures at valid parameters, as seen from the given spans, or `null` where there is no area. */
export function curvatureInSpans(
  surface: Surface,
  u: number,
  v: number,
  uSpan = findSpan(surface.uKnots, surface.uOrder, u),
  vSpan = findSpan(surface.vKnots, surface.vOrder, v),
): SurfaceCurvature | null {
  const { uKnots, vKnots, normalScale } = surface;
  const [uWidth, vWidth] = [uKnots[uSpan + 1] - uKnots[uSpan], vKnots[vSpan + 1] - vKnots[vSpan]];
  const point = surface.pointAt(u, v);
  const epsilon = RELATIVE_EPSILON * (length(point) + normalScale.size);
  const inward = (knots: Float64Array, span: number, t: number, fraction: number): number =>
    lerpScalar(
      t,
      lerpScalar(knots[span], knots[span + 1], t === (knots[span] + knots[span + 1]) / 2 ? 0.75 : 0.5),
      fraction,
    );
  for (const fraction of INWARD_OFFSETS) {
    evaluateSurface(
      surface,
      inward(uKnots, uSpan, u, fraction),
      inward(vKnots, vSpan, v, fraction),
      2,
      derivatives,
      uSpan,
      vSpan,
    );
    const [dv, dvv, du, duv, duu] = [3, 6, 9, 12, 18].map((at) => vectorAt(derivatives, at));
    const [uSpeed, vSpeed] = [length(du), length(dv)];
    const first = normalize(du);
    const crossProduct = cross(first, normalize(dv));
    const [cosine, sine] = [dot(first, normalize(dv)), length(crossProduct)];
    const [uExtent, vExtent] = [uSpeed * uWidth, vSpeed * vWidth];
    const twist = length(duv) * uWidth * vWidth;
    const nearPole =
      uExtent < POLE_DISTANCE * (twist + length(duu) * uWidth * uWidth) ||
      vExtent < POLE_DISTANCE * (twist + length(dvv) * vWidth * vWidth);
    if (!(sine * Math.min(uExtent, vExtent) > epsilon) || (nearPole && fraction !== INWARD_OFFSETS.at(-1))) continue;

    // The second fundamental form is [a b; b c] in the orthonormal basis of `first` and `second`.
    const unitNormal = normalize(crossProduct);
    const second = cross(unitNormal, first);
    const a = dot(duu, unitNormal) / uSpeed / uSpeed;
    const mixed = dot(duv, unitNormal) / uSpeed / vSpeed;
    const b = (mixed - a * cosine) / sine;
    const c = (dot(dvv, unitNormal) / vSpeed / vSpeed - 2 * mixed * cosine + a * cosine * cosine) / (sine * sine);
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
 * Returns the principal, mean and Gaussian curvatures at (u, v). At a pole or a collapsed border they are measured
 * slightly inside the surface, which gives about four digits. A sphere with outward normals has a mean curvature of −1
 * / radius.
 *
 * @throws If a parameter is outside its domain, or the surface has no area there.
 * @example
 * const isSaddle = surfaceCurvature(surface, 0.5, 0.5).gaussian < 0;
 * @category Measurement
 */
export function surfaceCurvature(surface: Surface, u: number, v: number): SurfaceCurvature {
  const subject = 'surfaceCurvature';
  const { uDomain, vDomain } = checkSurface(subject, 'surface', surface);
  const result = curvatureInSpans(
    surface,
    checkParameter(subject, 'u', u, uDomain),
    checkParameter(subject, 'v', v, vDomain),
  );
  return result ?? fail('degenerate', subject, `the surface has no area at (${u}, ${v}), so it has no curvature`);
}
