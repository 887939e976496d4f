/**
 * Surfaces of revolution, including the cylinder, cone, sphere and torus. u is the angle about the axis, and v is the
 * parameter of the profile. A face gets the least range of both that covers it. See Piegl and Tiller, The NURBS Book,
 * algorithm A8.1.
 */
import type { Point3D, Vector3D } from '../../../base/types.js';
import { clamp, lerpScalar } from '../../../math/scalar.js';
import { distance, dot, norm, scale, subtract } from '../../../math/vector.js';
import { unitArc } from '../../../nurbs/construct/conics.js';
import { revolve } from '../../../nurbs/construct/revolve.js';
import { positionAt } from '../../../nurbs/control-points.js';
import type { Curve } from '../../../nurbs/curve.js';
import { extentOf, writePoint } from '../../../nurbs/edit/points.js';
import { splineSurface } from '../../../nurbs/edit/spline.js';
import type { Domain } from '../../../nurbs/knots.js';
import type { Surface } from '../../../nurbs/surface.js';
import { reject } from '../report.js';
import { axesFrom, fromLocal, toLocal, type Axes } from './axes.js';
import { isBounded, type ParametricCurve } from './curves.js';
import { edgeSamples, POLE_TOLERANCE_FACTOR } from './edge-samples.js';
import { profileNear } from './extruded.js';
import { boundaryRange, isInside, netChange, periodicRange, seamValue, type Path } from './face-extent.js';
import { arcParameter, arcSegmentCount, FULL_TURN, unwrap } from './periodic.js';
import { freeform } from './freeform.js';
import type { Boundary, FaceSurface, Pair, ParametricSurface } from './surface.js';

/** The number of steps in which a profile is searched. More steps find narrower features but take longer. */
const PROFILE_STEPS = 32;

/** A profile is in a plane through the axis if it leaves the plane by less than this fraction of its radius. */
const PLANARITY_FRACTION = 1e-6;

/** A line that meets the axis only beyond this parameter is parallel to it, apart from rounding. */
const MAX_APEX_DISTANCE = 1e12;

/** The least range of a parameter that a surface is given, so that a face without area still has one. */
const MIN_RANGE = 1e-9;

/** The part of a profile that lies on one side of the axis. */
interface Meridian {
  /** The profile lies in the xz plane of these axes, and this part has a positive x. */
  readonly axes: Axes;
  readonly profile: ParametricCurve;
  readonly domain: Domain;
  /** The period if the part is a closed curve, or 0. */
  readonly period: number;
  /** The point at each end of the domain if it is on the axis, or `null`. */
  readonly poles: readonly (Point3D | null)[];
  /** Whether most of the profile lies on the other side, as for the inner part of a self-intersecting torus. */
  readonly isMinor: boolean;
}

function radiusOf(axes: Axes, point: Point3D): number {
  const { x, y } = toLocal(axes, point);
  return norm(x, y, 0);
}

/** Turns a point about the axis into the half-plane of positive x, and projects it onto the profile. */
function projectOntoProfile(
  axes: Axes,
  profile: ParametricCurve,
  point: Point3D,
): Record<'angle' | 'radius' | 't' | 'gap', number> {
  const { x, y, z } = toLocal(axes, point);
  const radius = norm(x, y, 0);
  const turned = fromLocal(axes, radius, 0, z);
  const t = profile.parameterOf(turned);
  return { angle: Math.atan2(y, x), radius, t, gap: distance(profile.pointAt(t), turned) };
}

/** Follows a profile from `start` in one direction, and returns where it first crosses the axis, or else ends. */
function findEnd(axes: Axes, profile: ParametricCurve, start: number, direction: 1 | -1): number {
  const isBeyond = (t: number): boolean => toLocal(axes, profile.pointAt(t)).x < 0;
  const limit = profile.period ? start + direction * profile.period : profile.domain[direction > 0 ? 1 : 0];
  if (profile.isLine) {
    const slope = dot(subtract(profile.pointAt(1), profile.pointAt(0)), axes.x);
    const root = -toLocal(axes, profile.pointAt(0)).x / slope;
    const crosses = direction * slope < 0 && Math.abs(root) < MAX_APEX_DISTANCE;
    return crosses && direction * (limit - root) > 0 ? root : limit;
  }
  let inside = start;
  for (let step = 1; step <= PROFILE_STEPS; step++) {
    // On an unbounded profile the steps grow geometrically, from about 1e-6 to 1e13.
    let outside = isBounded(profile)
      ? lerpScalar(start, limit, step / PROFILE_STEPS)
      : start + direction * 4 ** (step - 11);
    if (!isBeyond(outside)) {
      inside = outside;
      continue;
    }
    for (let i = 0; i < 60; i++) {
      const middle = (inside + outside) / 2;
      if (isBeyond(middle)) outside = middle;
      else inside = middle;
    }
    return inside;
  }
  return limit;
}

/** Returns the part of the profile on which a face lies. `fallback` is a point of the profile that is off the axis. */
function meridianOf(profileAxes: Axes, profile: ParametricCurve, boundary: Boundary, fallback: Point3D): Meridian {
  const poleTolerance = POLE_TOLERANCE_FACTOR * boundary.tolerance;
  let [outermost, maxRadius] = [fallback, poleTolerance];
  for (const { curve } of boundary.loops[0] ?? []) {
    const point = curve.pointAt(lerpScalar(...curve.domain, 0.4));
    const radius = radiusOf(profileAxes, point);
    if (radius > maxRadius) [outermost, maxRadius] = [point, radius];
  }
  const opposite = { ...profileAxes, x: scale(profileAxes.x, -1), y: scale(profileAxes.y, -1) };
  const [major, minor] = [profileAxes, opposite].map((axes) => projectOntoProfile(axes, profile, outermost));
  const isMinor = 2 * minor.gap + boundary.tolerance < major.gap;
  const [axes, { t }] = isMinor ? [opposite, minor] : [profileAxes, major];
  const domain: Domain = [findEnd(axes, profile, t, -1), findEnd(axes, profile, t, 1)];
  if (profile.period && domain[1] - domain[0] > 1.5 * profile.period) {
    return { axes, profile, domain: profile.domain, period: profile.period, poles: [null, null], isMinor };
  }
  const poles = domain.map((end) => {
    const point = Number.isFinite(end) ? profile.pointAt(end) : null;
    return point && radiusOf(axes, point) <= poleTolerance ? point : null;
  });
  return { axes, profile, domain, period: 0, poles, isMinor };
}

/** Samples a boundary as angles and parameters of the profile. */
function boundaryPaths({ axes, profile, domain, period, poles }: Meridian, { loops, tolerance }: Boundary): Path[] {
  const paths: Path[] = [];
  const polePoints = poles.filter((pole) => pole !== null);
  const middle = (domain[0] + domain[1]) / 2;
  for (const loop of loops) {
    let previous: Pair | null = null;
    for (const edge of loop) {
      for (const parameters of edgeSamples(edge, polePoints, tolerance)) {
        const samples = parameters.map((t) => projectOntoProfile(axes, profile, edge.curve.pointAt(t)));
        // The angle is arbitrary at a pole, so an end that is much nearer the axis takes that of its neighbour.
        const [startsAtPole, endsAtPole] = [0, samples.length - 1].map((end) => {
          const neighbor = samples[end === 0 ? 1 : end - 1];
          const isPole =
            samples[end].radius <=
            Math.min(POLE_TOLERANCE_FACTOR * tolerance, neighbor.radius / 4) + neighbor.radius / 1000;
          if (isPole) samples[end].angle = neighbor.angle;
          return isPole;
        });
        let last: Pair = [samples[0].angle, samples[0].t];
        const points = samples.map(({ angle, t }) => {
          const v = period ? unwrap(t, last[1], period) : clamp(unwrap(t, middle, profile.period), ...domain);
          return (last = [unwrap(angle, last[0], FULL_TURN), v]);
        });
        paths.push({ points, isSeam: edge.isSeam, previous: startsAtPole ? null : previous });
        previous = endsAtPole ? null : last;
      }
    }
  }
  return paths;
}

/** Returns the interval of an open profile that a face covers. It extends to any pole that the face contains. */
function openProfileRange(
  { profile, domain, poles, isMinor }: Meridian,
  paths: readonly Path[],
  isFullTurn: boolean,
  tolerance: number,
): Domain {
  if (paths.length === 0) return Number.isFinite(domain[1] - domain[0]) ? domain : reject('the face has no boundary');
  const range = boundaryRange(paths, 1).map((t) => clamp(t, ...domain));
  const isRing = Math.round(netChange(paths, 0) / FULL_TURN) % 2 !== 0;
  const [start, end] = poles.map((pole, side) => {
    if (!pole) return range[side];
    if (distance(profile.pointAt(range[side]), pole) <= POLE_TOLERANCE_FACTOR * tolerance) return domain[side];
    if (!isFullTurn) return range[side];
    // The direction of the loops is trusted only where their number does not decide.
    if (!poles[1 - side] || (isMinor && !isRing)) return isRing ? domain[side] : range[side];
    return isInside(paths, 1, (t) => t - domain[1 - side]) ? domain[side] : range[side];
  });
  return [start, end];
}

/** Returns the ranges of the angle and of the profile's parameter that a face covers, and which are whole periods. */
function faceRanges(meridian: Meridian, boundary: Boundary): { angles: Domain; interval: Domain; closed: boolean[] } {
  const { period, poles, isMinor } = meridian;
  const paths = boundaryPaths(meridian, boundary);
  const fromSeam = (axis: 0 | 1, width: number): Domain => [seamValue(paths, axis), seamValue(paths, axis) + width];
  const widened = ([start, end]: Domain): Domain => [start, Math.max(end, start + MIN_RANGE * (1 + Math.abs(start)))];
  const isCompact = period > 0 || (poles.every(Boolean) && !isMinor);
  const angles = periodicRange(paths, 0, FULL_TURN, isCompact);
  const interval = period
    ? periodicRange(paths, 1, period, angles === null)
    : openProfileRange(meridian, paths, angles === null, boundary.tolerance);
  return {
    angles: widened(angles ?? fromSeam(0, FULL_TURN)),
    interval: widened(interval ?? fromSeam(1, period)),
    closed: [angles === null, interval === null],
  };
}

/** Revolves a curve in the xz plane. The control points whose indices are in `onAxis` become exact poles. */
function revolveSegment(axes: Axes, segment: Curve, [start, end]: Domain, onAxis: readonly number[]): Surface {
  const { order, knots, homogeneous, numPoints } = segment;
  const arc = unitArc(start, end - start, arcSegmentCount(end - start));
  const stride = arc.rows.length;
  const rows = new Float64Array(numPoints * stride);
  for (let i = 0; i < numPoints; i++) {
    const { x, z } = toLocal(axes, positionAt(homogeneous, 4 * i));
    const radius = onAxis.includes(i) ? 0 : x;
    for (let at = 0; at < stride; at += 4) {
      const w = arc.rows[at + 3];
      const point = fromLocal(axes, (radius * arc.rows[at]) / w, (radius * arc.rows[at + 1]) / w, z);
      writePoint(rows, i * stride + at, point, w * homogeneous[4 * i + 3]);
    }
  }
  return splineSurface('surface of revolution', arc, { order, knots, rows, stride });
}

function cover(meridian: Meridian, boundary: Boundary): FaceSurface {
  const { axes, profile } = meridian;
  const { angles, interval, closed } = faceRanges(meridian, boundary);
  const [start, end] = interval;
  const segment = profile.segment(start, end);
  const poles = meridian.poles.map((pole, side) => (interval[side] === meridian.domain[side] ? pole : null));
  const onAxis = [0, segment.numPoints - 1].filter((i) => {
    return (
      radiusOf(axes, positionAt(segment.homogeneous, 4 * i)) <= POLE_TOLERANCE_FACTOR * boundary.tolerance &&
      poles[Math.sign(i)]
    );
  });
  const turn = angles[1] - angles[0];
  const vWidth = segment.domain[1] - segment.domain[0];
  const vSpeed = extentOf(segment.homogeneous).size / vWidth;
  return {
    surface: revolveSegment(axes, segment, angles, onAxis),
    periods: [closed[0] ? 1 : 0, closed[1] ? vWidth : 0],
    poles: poles.filter((pole) => pole !== null),
    project(point) {
      const { angle, radius, t, gap } = projectOntoProfile(axes, profile, point);
      const u = arcParameter(turn, clamp(unwrap(angle - angles[0], turn / 2, FULL_TURN), 0, turn));
      const v = profile.segmentParameter(start, end, clamp(unwrap(t, (start + end) / 2, profile.period), start, end));
      return { uv: [u, v], speeds: [radius * turn, vSpeed], gap };
    },
  };
}

/** Turns a point about the z axis. */
function rotate(axes: Axes, point: Point3D, angle: number): Point3D {
  const { x, y, z } = toLocal(axes, point);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return fromLocal(axes, x * cos - y * sin, x * sin + y * cos, z);
}

/**
 * Returns the surface that a profile in the xz plane sweeps about the z axis. `outerPoint` is a point of the profile
 * with a positive x.
 */
export function revolvedInPlane(axes: Axes, profile: ParametricCurve, outerPoint: Point3D): ParametricSurface {
  return {
    pointAt: (u, v) => rotate(axes, profile.pointAt(v), u),
    cover: (boundary) => cover(meridianOf(axes, profile, boundary, outerPoint), boundary),
  };
}

/** Returns the surface that any curve sweeps as it turns counter-clockwise about an axis. */
export function revolved(profile: ParametricCurve, origin: Point3D, axis: Vector3D): ParametricSurface {
  const [start, end] = isBounded(profile) ? profile.domain : [-1, 1];
  const samples = Array.from({ length: PROFILE_STEPS + 1 }, (_, i) =>
    profile.pointAt(lerpScalar(start, end, i / PROFILE_STEPS)),
  );
  const anyAxes = axesFrom(origin, axis);
  const outermost = samples.reduce((a, b) => (radiusOf(anyAxes, b) > radiusOf(anyAxes, a) ? b : a));
  const axes = axesFrom(origin, axis, subtract(outermost, origin));
  const radius = radiusOf(axes, outermost);
  if (!(radius > 0)) reject('the profile lies on the axis');
  const surface = revolvedInPlane(axes, profile, outermost);
  if (samples.every((point) => Math.abs(toLocal(axes, point).y) <= PLANARITY_FRACTION * radius)) return surface;
  return {
    pointAt: surface.pointAt,
    cover: (boundary) => freeform(revolve(profileNear(profile, boundary), { center: origin, axis })).cover(boundary),
  };
}
