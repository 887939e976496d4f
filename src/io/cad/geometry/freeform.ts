/**
 * B-spline surfaces, whose inverse map is found numerically. A damped Gauss–Newton iteration continues from a nearby
 * point (Piegl and Tiller, The NURBS Book, section 6.1), and the kernel's global search checks any doubtful result.
 */
import type { Point3D } from '../../../base/types.js';
import { clamp } from '../../../math/scalar.js';
import { cross, distance, dot, length, norm, subtract } from '../../../math/vector.js';
import { positionAt } from '../../../nurbs/control-points.js';
import { extentOf } from '../../../nurbs/edit/points.js';
import { rowAt, surfaceSpline } from '../../../nurbs/edit/spline.js';
import { evaluateSurface } from '../../../nurbs/evaluate/derivatives.js';
import { closestPoint } from '../../../nurbs/measure/closest-point.js';
import { planeOf } from '../../../nurbs/shell/plane.js';
import { staysWithin } from '../../../nurbs/trim/seams.js';
import { wholeSegment } from '../../../nurbs/trim/segments.js';
import type { Surface } from '../../../nurbs/surface.js';
import { CLOSURE_FRACTION } from './curves.js';
import { wrap } from './periodic.js';
import { projectAffinely } from './plane.js';
import type { BoundaryCurve, FaceSurface, Pair, ParametricSurface, Projection } from './surface.js';

/** The most steps of one descent. Three or four are usual, and more help only near a singular point. */
const MAX_STEPS = 30;

/** A descent ends with a step that is shorter than this fraction of the surface's size. Its error is far smaller. */
const CONVERGENCE_FRACTION = 1e-7;

/**
 * A local result is accepted if its gap is at most this many times the widest that the global search has confirmed. A
 * greater value saves searches, but risks staying on the wrong side of a thin shape.
 */
const GAP_GROWTH = 3;

/** The point, dv and du, at the offsets 0, 3 and 6. */
const derivatives = /* @__PURE__ */ new Float64Array(12);

/** Returns the local minimum of the distance from a point that a descent from (u, v) finds within the domain. */
function descend(surface: Surface, point: Point3D, [u, v]: Pair, epsilon: number): Projection {
  const { uDomain, vDomain } = surface;
  const d = derivatives;
  let best: Projection = { uv: [u, v], speeds: [0, 0], gap: Infinity };
  for (let step = 0; step < MAX_STEPS; step++) {
    evaluateSurface(surface, u, v, 1, d);
    const x = point.x - d[0];
    const y = point.y - d[1];
    const z = point.z - d[2];
    const gap = norm(x, y, z);
    if (!(gap < best.gap)) {
      // The step overshot, so it is halved.
      u = (u + best.uv[0]) / 2;
      v = (v + best.uv[1]) / 2;
      if (Math.abs(u - best.uv[0]) * best.speeds[0] + Math.abs(v - best.uv[1]) * best.speeds[1] < epsilon) break;
      continue;
    }
    const uu = d[6] * d[6] + d[7] * d[7] + d[8] * d[8];
    const uv = d[6] * d[3] + d[7] * d[4] + d[8] * d[5];
    const vv = d[3] * d[3] + d[4] * d[4] + d[5] * d[5];
    const uResidual = d[6] * x + d[7] * y + d[8] * z;
    const vResidual = d[3] * x + d[4] * y + d[5] * z;
    best = { uv: [u, v], speeds: [Math.sqrt(uu), Math.sqrt(vv)], gap };
    const determinant = uu * vv - uv * uv;
    const isRegular = determinant > 1e-12 * uu * vv;
    const freeU = isRegular ? u + (uResidual * vv - vResidual * uv) / determinant : u + (uResidual / uu || 0);
    let nextU = clamp(freeU, uDomain[0], uDomain[1]);
    // Each parameter takes its best value given the other's, so that the descent slides along a border.
    const freeV = v + ((vResidual - uv * (nextU - u)) / vv || 0);
    const nextV = clamp(freeV, vDomain[0], vDomain[1]);
    if (nextV !== freeV) nextU = clamp(u + ((uResidual - uv * (nextV - v)) / uu || 0), uDomain[0], uDomain[1]);
    const stepLength = Math.abs(nextU - u) * best.speeds[0] + Math.abs(nextV - v) * best.speeds[1];
    if (stepLength < epsilon) break;
    u = nextU;
    v = nextV;
  }
  return best;
}

/** Returns the Greville abscissae of the control point that is nearest to a point. */
function nearestControlPoint(surface: Surface, point: Point3D): Pair {
  const { homogeneous, numColumns } = surface;
  let [nearest, least] = [0, Infinity];
  for (let at = 0; at < homogeneous.length; at += 4) {
    const w = homogeneous[at + 3];
    const gap = norm(
      homogeneous[at] / w - point.x,
      homogeneous[at + 1] / w - point.y,
      homogeneous[at + 2] / w - point.z,
    );
    if (gap < least) [nearest, least] = [at / 4, gap];
  }
  const abscissa = (knots: Float64Array, order: number, index: number): number =>
    knots.subarray(index + 1, index + order).reduce((sum, knot) => sum + knot, 0) / (order - 1);
  return [
    abscissa(surface.uKnots, surface.uOrder, nearest % numColumns),
    abscissa(surface.vKnots, surface.vOrder, Math.floor(nearest / numColumns)),
  ];
}

/** Returns the greatest distance between corresponding points of two rows. */
function rowDistance(a: Float64Array, b: Float64Array): number {
  let greatest = 0;
  for (let at = 0; at < a.length; at += 4)
    greatest = Math.max(greatest, distance(positionAt(a, at), positionAt(b, at)));
  return greatest;
}

/** Finds the directions in which a surface is closed, and its poles. */
function borderTopology(surface: Surface, tolerance: number): Pick<FaceSurface, 'periods' | 'poles'> {
  const poles: Point3D[] = [];
  const [uPeriod, vPeriod] = (['u', 'v'] as const).map((direction) => {
    const spline = surfaceSpline(surface, direction);
    const [start, end] = direction === 'u' ? surface.uDomain : surface.vDomain;
    const [first, middle, last] = [start, (start + end) / 2, end].map((t) => rowAt(spline, t));
    for (const border of [first, last]) if (extentOf(border).size <= tolerance) poles.push(positionAt(border, 0));
    return rowDistance(first, last) < 2 * CLOSURE_FRACTION * rowDistance(first, middle) ? end - start : 0;
  });
  return { periods: [uPeriod, vPeriod], poles };
}

/** Returns the exact trim curve of an edge, if the surface is a parallelogram and the edge stays within it. */
function projectOnPlane(surface: Surface, edge: BoundaryCurve): ReturnType<typeof projectAffinely> | undefined {
  const plane = planeOf(surface);
  if (!plane) return undefined;
  const { origin, du, dv } = plane;
  const normal = cross(du, dv);
  const area = length(normal);
  if (!(area > 0)) return undefined;
  const trim = projectAffinely((point) => {
    const offset = subtract(point, origin);
    const u = dot(cross(offset, dv), normal) / area ** 2;
    return { x: u, y: dot(cross(du, offset), normal) / area ** 2, z: dot(offset, normal) / area };
  }, edge);
  const segment = wholeSegment(trim.trimCurve);
  return [surface.uDomain, surface.vDomain].every((domain, axis) => staysWithin(segment, axis, domain))
    ? trim
    : undefined;
}

function withInverseMap(surface: Surface, tolerance: number): FaceSurface {
  const { periods, poles } = borderTopology(surface, tolerance);
  const domains = [surface.uDomain, surface.vDomain];
  const epsilon = Math.min(CONVERGENCE_FRACTION * extentOf(surface.homogeneous).size, tolerance / 4);
  const intoDomain = (value: number, axis: number): number => {
    const [start, end] = domains[axis];
    return clamp(
      periods[axis] && (value < start || value > end) ? wrap(value, start, periods[axis]) : value,
      start,
      end,
    );
  };
  let acceptedGap = tolerance;

  function project(point: Point3D, near = nearestControlPoint(surface, point)): Projection {
    let best = descend(surface, point, [intoDomain(near[0], 0), intoDomain(near[1], 1)], epsilon);
    const tryFrom = (start: Pair): void => {
      const other = descend(surface, point, start, epsilon);
      if (other.gap < best.gap - epsilon) best = other;
    };
    // A descent that ends on a seam continues from its other side.
    for (let axis = 0; axis < 2 && best.gap > epsilon; axis++) {
      const side = periods[axis] ? domains[axis].indexOf(best.uv[axis]) : -1;
      if (side >= 0) tryFrom(best.uv.with(axis, domains[axis][1 - side]) as Pair);
    }
    if (best.gap > acceptedGap) {
      const closest = closestPoint(surface, point);
      if (closest.distance < best.gap / 2) tryFrom([closest.u, closest.v]);
      acceptedGap = Math.max(acceptedGap, GAP_GROWTH * best.gap);
    }
    return best;
  }

  return { surface, periods, poles, project, projectCurve: (edge) => projectOnPlane(surface, edge) };
}

/** Views a NURB surface as a parametric surface. Every face on it shares it whole, with its own parameters. */
export function freeform(surface: Surface): ParametricSurface {
  let faceSurface: FaceSurface | undefined;
  return {
    pointAt: (u, v) => surface.pointAt(clamp(u, ...surface.uDomain), clamp(v, ...surface.vDomain)),
    cover: ({ tolerance }) => (faceSurface ??= withInverseMap(surface, tolerance)),
  };
}
