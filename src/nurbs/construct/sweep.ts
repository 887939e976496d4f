/** Swept surfaces: a profile curve moved along a rail curve. See Piegl and Tiller, The NURBS Book, section 10.4. */
import { checkChoice, checkDirection, checkKeys } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D, PointInput, Vector3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { add, addScaled, cross, distance, dot, length, lerp, normalize, scale, subtract } from '../../math/vector.js';
import { checkCurve } from '../check-shape.js';
import { positionAt } from '../control-points.js';
import type { Curve } from '../curve.js';
import { bezierKnots, toBezierSplines } from '../edit/bezier.js';
import { chainSplines } from '../edit/join.js';
import { extentOf, writePoint } from '../edit/points.js';
import { withDomain } from '../edit/reparametrize.js';
import { curveSpline, splineCurve, splineSurface, type Spline } from '../edit/spline.js';
import type { Surface } from '../surface.js';
import { checkTolerance } from '../validate.js';
import {
  frameAt,
  rotationMinimizingFrames,
  transportFrame,
  type FrameInterval,
  type MovingFrame,
} from './moving-frame.js';

/**
 * Options of {@link sweep}.
 *
 * @category Construction
 */
export interface SweepOptions {
  /** Whether the profile turns with the rail (`follow`, the default) or only slides along it (`fixed`). */
  orientation?: 'follow' | 'fixed';
  /**
   * A direction, such as the vertical, that keeps a `follow` profile from rolling: what is level at the start stays
   * level, as on a ramp or a screw thread. The rail must never run along it. By default the profile twists least.
   */
  up?: PointInput;
  /**
   * The greatest distance, in model units, between a `follow` sweep and the exact one. The default is 1/10,000 of the
   * profile's size.
   */
  tolerance?: number;
}

/** Gives the positions of the profile's control points at a parameter of the rail. */
type Section = (t: number) => Point3D[];

const SUBJECT = 'sweep';
/** A sweep that needs more control points than this is refused, which bounds its time and memory. */
const MAX_CONTROL_POINTS = 2 ** 20;
/** Tangents that differ by more than this many radians make a corner. A smaller value would mitre rounding errors. */
const CORNER_ANGLE = 1e-6;
/** A tangent within this sine of `up` runs along it. Less accepts steeper rails, on which the profile spins abruptly. */
const MIN_UP_SINE = 1e-6;
/** The level frames on the two sides of a corner may differ by this many radians. More leaves a visible twist there. */
const MAX_CORNER_ROLL = 1e-3;

/** Translates the profile's control points to each control point of the rail, which gives the exact sweep. */
function translationalSweep(profile: Curve, rail: Curve): Spline {
  const stride = profile.homogeneous.length;
  const rows = new Float64Array(stride * rail.numPoints);
  const start = rail.pointAt(rail.domain[0]);
  for (let row = 0; row < rail.numPoints; row++) {
    const offset = subtract(positionAt(rail.homogeneous, 4 * row), start);
    for (let at = 0; at < stride; at += 4) {
      const weight = profile.homogeneous[at + 3] * rail.homogeneous[4 * row + 3];
      writePoint(rows, row * stride + at, add(positionAt(profile.homogeneous, at), offset), weight);
    }
  }
  return { ...curveSpline(rail), rows, stride };
}

/** Returns the three axes of a frame after a rotation by `twist` about its tangent. The tangent is the last. */
function axesOf({ tangent, normal }: MovingFrame, twist: number): Vector3D[] {
  const x = addScaled(scale(normal, Math.cos(twist)), cross(tangent, normal), Math.sin(twist));
  return [x, cross(tangent, x), tangent];
}

/** Returns the axes of the frame whose normal is level, which is to say perpendicular to the unit vector `up`. */
function levelAxes(tangent: Vector3D, up: Vector3D): Vector3D[] {
  const side = cross(up, tangent);
  if (length(side) < MIN_UP_SINE) fail('degenerate', SUBJECT, 'the rail runs along up, so nothing is level there');
  return axesOf({ tangent, normal: normalize(side) }, 0);
}

/** Refuses a rail on which the level frame jumps: where it passes through `up`, or turns and climbs at one corner. */
function checkLevelFrames(intervals: readonly FrameInterval[], up: Vector3D, closed: boolean): void {
  const sideAt = ({ tangent }: MovingFrame): Vector3D => levelAxes(tangent, up)[0];
  intervals.forEach(({ first, last }, i) => {
    if (dot(sideAt(first), sideAt(last)) < 0)
      fail('degenerate', SUBJECT, 'the rail runs along up, so nothing is level there');
    const next = intervals[closed ? (i + 1) % intervals.length : i + 1]?.first;
    const carried = next && transportFrame({ tangent: last.tangent, normal: sideAt(last) }, next.tangent);
    if (carried && distance(carried.normal, sideAt(next)) > MAX_CORNER_ROLL) {
      fail('degenerate', SUBJECT, 'the rail turns at a corner on a slope, where no mitre is level; round that corner');
    }
  });
}

/** Returns the section function of each interval. The profile moves with the frame, and is mitred at corners. */
function sectionsAlong(
  intervals: readonly FrameInterval[],
  offsets: readonly Vector3D[],
  closed: boolean,
  vertical?: Vector3D,
): Section[] {
  const count = intervals.length;
  const [head, tail] = [intervals[0], intervals[count - 1]];
  if (closed && dot(tail.last.tangent, head.first.tangent) < -1 + 1e-6) {
    fail('degenerate', SUBJECT, 'the rail turns straight back where it closes, so the profile cannot follow it');
  }
  // A frame that is transported around a closed space curve returns rotated, so an even twist cancels that rotation.
  const [x, y] = axesOf(closed ? transportFrame(tail.last, head.first.tangent) : head.first, 0);
  const mismatch = closed ? Math.atan2(dot(head.first.normal, y), dot(head.first.normal, x)) : 0;
  const twistAt = (t: number): number => (mismatch * (t - head.start)) / (tail.end - head.start);
  if (vertical) checkLevelFrames(intervals, vertical, closed);
  const axesAt = (frame: MovingFrame, t: number): Vector3D[] =>
    vertical ? levelAxes(frame.tangent, vertical) : axesOf(frame, twistAt(t));
  const local = offsets.map((offset) => axesAt(head.first, head.start).map((axis) => dot(axis, offset)));

  const neighbour = (i: number): FrameInterval | undefined => intervals[closed ? (i + count) % count : i];
  /** Returns each point's offset along the tangent: into the mitre plane at a corner, and otherwise its own offset. */
  const mitreOffsets = (frame: MovingFrame, t: number, other?: MovingFrame): number[] => {
    if (!other || distance(frame.tangent, other.tangent) <= CORNER_ANGLE) return local.map((point) => point[2]);
    const [across, up, along] = axesAt(frame, t).map((axis) => dot(axis, other.tangent));
    return local.map((point) => -(point[0] * across + point[1] * up) / (1 + along));
  };
  const sections: Section[] = [];
  for (let from = 0, to = 0; from < count; from = ++to) {
    while (to < count - 1 && distance(intervals[to].last.tangent, intervals[to + 1].first.tangent) <= CORNER_ANGLE)
      to++;
    const [start, end] = [intervals[from].start, intervals[to].end];
    const entering = mitreOffsets(intervals[from].first, start, neighbour(from - 1)?.last);
    const leaving = mitreOffsets(intervals[to].last, end, neighbour(to + 1)?.first);
    for (const interval of intervals.slice(from, to + 1)) {
      sections.push((t) => {
        const [across, up, along] = axesAt(frameAt(interval, t), t);
        const center = interval.segment.pointAt(t);
        return local.map((point, i) => {
          const tangentOffset = lerpScalar(entering[i], leaving[i], (t - start) / (end - start));
          return addScaled(addScaled(addScaled(center, across, point[0]), up, point[1]), along, tangentOffset);
        });
      });
    }
  }
  return sections;
}

/**
 * Returns the four control rows of the cubic that has a section's end points and end derivatives, or `undefined` if it
 * deviates by more than the tolerance. The derivatives are one-sided finite differences.
 */
function hermiteCubic(section: Section, start: number, end: number, tolerance: number): Point3D[][] | undefined {
  const at = (fraction: number): Point3D[] => section(lerpScalar(start, end, fraction));
  const step = 1 / 1024;
  const handles = (ends: Point3D[], near: Point3D[], far: Point3D[]): Point3D[] =>
    ends.map((point, i) => lerp(lerp(point, near[i], 4 / (3 * step)), lerp(point, far[i], -1 / (3 * step)), 0.5));
  const [a, d] = [at(0), at(1)];
  const [b, c] = [handles(a, at(step), at(2 * step)), handles(d, at(1 - step), at(1 - 2 * step))];
  for (const s of [0.5, 0.3, 0.7, 0.15, 0.85]) {
    const deviates = at(s).some((point, i) => {
      const middle = lerp(b[i], c[i], s);
      const onCubic = lerp(lerp(lerp(a[i], b[i], s), middle, s), lerp(middle, lerp(c[i], d[i], s), s), s);
      return distance(point, onCubic) > tolerance;
    });
    if (deviates) return undefined;
  }
  return [a, b, c, d];
}

/** Approximates the sweep of a profile that turns with the rail, by adaptive piecewise cubics. */
function rotatingSweep(profile: Curve, rail: Curve, requestedTolerance?: number, up?: Vector3D): Spline {
  const { homogeneous, numPoints } = profile;
  const origin = rail.pointAt(rail.domain[0]);
  const offsets = Array.from({ length: numPoints }, (_, i) => subtract(positionAt(homogeneous, 4 * i), origin));
  const { size, epsilon } = extentOf(rail.homogeneous);
  const radius = offsets.reduce((greatest, offset) => Math.max(greatest, length(offset)), 0);
  const finest = 1e-9 * (size + radius) + 16 * epsilon;
  const tolerance = checkTolerance(
    SUBJECT,
    requestedTolerance ?? Math.max(1e-4 * extentOf(homogeneous).size, finest),
    finest,
  );

  // The rail is moved to the origin and to the domain 0 to 1. Segments too short to have a direction are skipped.
  const moved = rail.homogeneous.slice();
  for (let at = 0; at < moved.length; at += 4)
    writePoint(moved, at, subtract(positionAt(moved, at), origin), moved[at + 3]);
  const segments = toBezierSplines(withDomain({ ...curveSpline(rail), rows: moved }, 0, 1))
    .filter(({ rows }) => extentOf(rows).size > Math.min(tolerance / 8, 1e-7 * size))
    .map((piece) => splineCurve(piece));
  if (size === 0 || segments.length === 0) fail('degenerate', SUBJECT, 'the rail has no length');
  const intervals = rotationMinimizingFrames(SUBJECT, segments);
  const closed = distance(origin, rail.pointAt(rail.domain[1])) <= 16 * epsilon;

  const stride = homogeneous.length;
  const pieces: Spline[] = [];
  const approximate = (section: Section, start: number, end: number): void => {
    // The error is sampled at only five parameters, so half the tolerance is reserved for the error between them.
    const cubic = hermiteCubic(section, start, end, tolerance / 2);
    if (cubic) {
      const rows = new Float64Array(4 * stride);
      cubic
        .flat()
        .forEach((point, i) => writePoint(rows, 4 * i, add(origin, point), homogeneous[4 * (i % numPoints) + 3]));
      pieces.push({ order: 4, knots: bezierKnots(4, start, end), rows, stride });
    } else if (3 * numPoints * pieces.length > MAX_CONTROL_POINTS || end - start < 1e-12) {
      fail('limit-exceeded', SUBJECT, `tolerance = ${tolerance} is too fine for this rail; raise it`);
    } else {
      approximate(section, start, (start + end) / 2);
      approximate(section, (start + end) / 2, end);
    }
  };
  sectionsAlong(intervals, offsets, closed, up).forEach((section, i) =>
    approximate(section, intervals[i].start, intervals[i].end),
  );
  const whole = chainSplines(pieces);
  if (closed) whole.rows.copyWithin(whole.rows.length - stride, 0, stride);
  return withDomain(whole, ...rail.domain);
}

/**
 * Returns the surface that a profile traces as it moves along a rail, starting from its own position at the rail's
 * start. u is the profile's parameter and v the rail's. The normals point outward if the profile runs counter-clockwise
 * about the rail.
 *
 * A `follow` profile turns with the rail and twists as little as it can, or stays level if `up` is given. It is mitred at corners, and joins itself at
 * the end of a closed rail. Spans in which the rail is stationary are left out, and the others fill the domain of v. A
 * `fixed` profile gives an exact surface.
 *
 * @throws If the orientation is `follow` and the rail reverses its direction at a point.
 * @example
 * const tube = sweep(fullCircle({ center: rail.pointAt(0), axis: rail.tangentAt(0), radius: 0.1 }), rail);
 * @category Construction
 */
export function sweep(profile: Curve, rail: Curve, options: SweepOptions = {}): Surface {
  checkCurve(SUBJECT, 'profile', profile);
  checkCurve(SUBJECT, 'rail', rail);
  const {
    orientation = 'follow',
    tolerance,
    up,
  } = checkKeys(SUBJECT, 'options', options, ['orientation', 'tolerance', 'up']);
  const vertical = up === undefined ? undefined : normalize(checkDirection(SUBJECT, 'up', up));
  const fixed = checkChoice(SUBJECT, 'orientation', orientation, ['follow', 'fixed']) === 'fixed';
  return splineSurface(
    SUBJECT,
    profile,
    fixed ? translationalSweep(profile, rail) : rotatingSweep(profile, rail, tolerance, vertical),
  );
}
