/** Sweeping a profile along a rail. */
import { checkChoice, checkKeys } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D, Vector3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { add, addScaled, cross, distance, dot, length, lerp, scale, subtract } from '../../math/vector.js';
import { checkCurve } from '../check-shape.js';
import { positionAt } from '../control-points.js';
import type { Curve } from '../curve.js';
import type { Surface } from '../surface.js';
import { bezierKnots, bezierPieces } from '../edit/bezier.js';
import { chainSplines } from '../edit/join.js';
import { checkTolerance, extentOf, putPoint } from '../edit/points.js';
import { carry, frameAt, ride, type Frame, type Stretch } from './moving-frame.js';
import { withDomain } from '../edit/reparametrize.js';
import { curveSpline, splineCurve, splineSurface, type Spline } from '../edit/spline.js';

/** Options of {@link sweep}. */
export interface SweepOptions {
  /** Whether the profile turns with the rail (`follow`, the default) or only slides along it (`fixed`). */
  orientation?: 'follow' | 'fixed';
  /** How far a following sweep may be from the true one. The default is 1/10,000 of the profile's size. */
  tolerance?: number;
}

/** Where each control point of the profile is at a parameter of the rail. */
type Section = (t: number) => Point3D[];

const SUBJECT = 'sweep';
const MAX_CONTROL_POINTS = 2 ** 20;
/** Tangents that differ by more than this many radians make a corner. */
const CORNER = 1e-6;

/** Copies of the profile's net, one at each control point of the rail. This is exact. */
function slide(profile: Curve, rail: Curve): Spline {
  const stride = profile.homogeneous.length;
  const rows = new Float64Array(stride * rail.numPoints);
  const start = rail.pointAt(rail.domain[0]);
  for (let row = 0; row < rail.numPoints; row++) {
    const offset = subtract(positionAt(rail.homogeneous, 4 * row), start);
    for (let at = 0; at < stride; at += 4) {
      const weight = profile.homogeneous[at + 3] * rail.homogeneous[4 * row + 3];
      putPoint(rows, row * stride + at, add(positionAt(profile.homogeneous, at), offset), weight);
    }
  }
  return { ...curveSpline(rail), rows, stride };
}

/** The axes of a frame turned by `twist` about its tangent, which comes last. */
function axesOf({ tangent, normal }: Frame, twist: number): Vector3D[] {
  const x = addScaled(scale(normal, Math.cos(twist)), cross(tangent, normal), Math.sin(twist));
  return [x, cross(tangent, x), tangent];
}

/** The path of the profile's control points along each stretch: carried by the frame, and mitred at corners. */
function sectionsAlong(stretches: readonly Stretch[], offsets: readonly Vector3D[], closed: boolean): Section[] {
  const count = stretches.length;
  const [head, tail] = [stretches[0], stretches[count - 1]];
  const local = offsets.map((offset) => axesOf(head.first, 0).map((axis) => dot(axis, offset)));
  if (closed && dot(tail.last.tangent, head.first.tangent) < -1 + 1e-6) {
    fail('degenerate', SUBJECT, 'the rail turns straight back where it closes, so the profile cannot follow it');
  }
  // A frame carried round a loop in space comes back turned, so the turn is undone evenly along the way.
  const [x, y] = axesOf(closed ? carry(tail.last, head.first.tangent) : head.first, 0);
  const mismatch = closed ? Math.atan2(dot(head.first.normal, y), dot(head.first.normal, x)) : 0;
  const twistAt = (t: number): number => (mismatch * (t - head.start)) / (tail.end - head.start);

  const neighbour = (i: number): Stretch | undefined => stretches[closed ? (i + count) % count : i];
  /** How far along the tangent each point must sit to lie in the mitre, or where it sits anyway if there is none. */
  const depths = (frame: Frame, t: number, other?: Frame): number[] => {
    if (!other || distance(frame.tangent, other.tangent) <= CORNER) return local.map((point) => point[2]);
    const [across, up, along] = axesOf(frame, twistAt(t)).map((axis) => dot(axis, other.tangent));
    return local.map((point) => -(point[0] * across + point[1] * up) / (1 + along));
  };
  const sections: Section[] = [];
  for (let from = 0, to = 0; from < count; from = ++to) {
    while (to < count - 1 && distance(stretches[to].last.tangent, stretches[to + 1].first.tangent) <= CORNER) to++;
    const [start, end] = [stretches[from].start, stretches[to].end];
    const entering = depths(stretches[from].first, start, neighbour(from - 1)?.last);
    const leaving = depths(stretches[to].last, end, neighbour(to + 1)?.first);
    for (const stretch of stretches.slice(from, to + 1)) {
      sections.push((t) => {
        const [across, up, along] = axesOf(frameAt(stretch, t), twistAt(t));
        const center = stretch.segment.pointAt(t);
        return local.map((point, i) => {
          const depth = lerpScalar(entering[i], leaving[i], (t - start) / (end - start));
          return addScaled(addScaled(addScaled(center, across, point[0]), up, point[1]), along, depth);
        });
      });
    }
  }
  return sections;
}

/** The four rows of the cubic that has a section's ends and end slopes, if it stays within the tolerance. */
function cubicAlong(section: Section, start: number, end: number, tolerance: number): Point3D[][] | undefined {
  const at = (share: number): Point3D[] => section(lerpScalar(start, end, share));
  const step = 1 / 1024;
  const handles = (ends: Point3D[], near: Point3D[], far: Point3D[]): Point3D[] =>
    ends.map((point, i) => lerp(lerp(point, near[i], 4 / (3 * step)), lerp(point, far[i], -1 / (3 * step)), 0.5));
  const [a, d] = [at(0), at(1)];
  const [b, c] = [handles(a, at(step), at(2 * step)), handles(d, at(1 - step), at(1 - 2 * step))];
  for (const s of [0.5, 0.3, 0.7, 0.15, 0.85]) {
    const strays = at(s).some((point, i) => {
      const middle = lerp(b[i], c[i], s);
      const onCubic = lerp(lerp(lerp(a[i], b[i], s), middle, s), lerp(middle, lerp(c[i], d[i], s), s), s);
      return distance(point, onCubic) > tolerance;
    });
    if (strays) return undefined;
  }
  return [a, b, c, d];
}

function follow(profile: Curve, rail: Curve, asked?: number): Spline {
  const { homogeneous, numPoints } = profile;
  const origin = rail.pointAt(rail.domain[0]);
  const offsets = Array.from({ length: numPoints }, (_, i) => subtract(positionAt(homogeneous, 4 * i), origin));
  const { size, rounding } = extentOf(rail.homogeneous);
  const reach = offsets.reduce((most, offset) => Math.max(most, length(offset)), 0);
  const finest = 1e-9 * (size + reach) + 16 * rounding;
  const tolerance = checkTolerance(SUBJECT, asked ?? Math.max(1e-4 * extentOf(homogeneous).size, finest), finest);

  // The rail is moved to the origin and to the domain 0..1. Segments too short to have a direction are passed over.
  const moved = rail.homogeneous.slice();
  for (let at = 0; at < moved.length; at += 4)
    putPoint(moved, at, subtract(positionAt(moved, at), origin), moved[at + 3]);
  const segments = bezierPieces(withDomain({ ...curveSpline(rail), rows: moved }, 0, 1))
    .filter(({ rows }) => extentOf(rows).size > Math.min(tolerance / 8, 1e-7 * size))
    .map((piece) => splineCurve(piece));
  if (size === 0 || segments.length === 0) fail('degenerate', SUBJECT, 'the rail has no length');
  const stretches = ride(SUBJECT, segments);
  const closed = distance(origin, rail.pointAt(rail.domain[1])) <= 16 * rounding;

  const stride = homogeneous.length;
  const pieces: Spline[] = [];
  const cover = (section: Section, start: number, end: number): void => {
    // The error is known at five points of a cubic, so half the tolerance is held back for between them.
    const cubic = cubicAlong(section, start, end, tolerance / 2);
    if (cubic) {
      const rows = new Float64Array(4 * stride);
      cubic
        .flat()
        .forEach((point, i) => putPoint(rows, 4 * i, add(origin, point), homogeneous[4 * (i % numPoints) + 3]));
      pieces.push({ order: 4, knots: bezierKnots(4, start, end), rows, stride });
    } else if (3 * numPoints * pieces.length > MAX_CONTROL_POINTS || end - start < 1e-12) {
      fail('limit-exceeded', SUBJECT, `tolerance = ${tolerance} is too fine for this rail; raise it`);
    } else {
      cover(section, start, (start + end) / 2);
      cover(section, (start + end) / 2, end);
    }
  };
  sectionsAlong(stretches, offsets, closed).forEach((section, i) =>
    cover(section, stretches[i].start, stretches[i].end),
  );
  const whole = chainSplines(pieces);
  if (closed) whole.rows.copyWithin(whole.rows.length - stride, 0, stride);
  return withDomain(whole, ...rail.domain);
}

/**
 * The surface that a profile traces as it is carried along a rail, from where it lies at the rail's start. u is the
 * profile's parameter and v the rail's. The normals point outward if the profile runs anticlockwise about the rail.
 *
 * A following profile turns with the rail and twists as little as it can. It is mitred at corners, and meets itself
 * at the end of a closed rail. Spans in which the rail stands still are left out, and the rest of v closes up.
 * A fixed profile gives an exact surface.
 *
 * @throws If a following profile meets a point where the rail turns straight back.
 * @example
 * const tube = sweep(fullCircle({ center: rail.pointAt(0), axis: rail.tangentAt(0), radius: 0.1 }), rail);
 */
export function sweep(profile: Curve, rail: Curve, options: SweepOptions = {}): Surface {
  checkCurve(SUBJECT, 'profile', profile);
  checkCurve(SUBJECT, 'rail', rail);
  const { orientation = 'follow', tolerance } = checkKeys(SUBJECT, 'options', options, ['orientation', 'tolerance']);
  const fixed = checkChoice(SUBJECT, 'orientation', orientation, ['follow', 'fixed']) === 'fixed';
  return splineSurface(SUBJECT, profile, fixed ? slide(profile, rail) : follow(profile, rail, tolerance));
}
