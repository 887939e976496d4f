/**
 * Aligns the sections of a loft. A loft joins points of equal parameter, so it pinches wherever two neighbouring
 * sections run in opposite directions or, if they are closed, start on different sides. Each section is compared with
 * the one before it by the cross-correlation of equally spaced samples, as in Procrustes analysis (Dryden and Mardia,
 * Statistical Shape Analysis, 1998, chapter 3).
 */
import type { Point3D, Vector3D } from '../../base/types.js';
import { maximize } from '../../math/maximize.js';
import { lerpScalar } from '../../math/scalar.js';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
} from '../../math/vector.js';
import { positionAt } from '../control-points.js';
import { Curve } from '../curve.js';
import { joinCurves } from '../edit/join.js';
import { extentOf, writePoint } from '../edit/points.js';
import { splitCurve } from '../edit/split.js';
import { reverseCurve } from '../edit/transform.js';
import { curveContinuity } from '../measure/continuity.js';
import { transportFrame } from './moving-frame.js';

/** The samples of each section. More tell finer features apart, at a quadratic cost. */
const SAMPLES = 48;
/** An open section is reversed only if it then correlates this well. Less would reverse sections that only rotate. */
const MIN_REVERSED_CORRELATION = 0.85;
/** A seam stays if it gives this fraction of the best correlation (11° off). More moves seams that were chosen well. */
const GOOD_CORRELATION = 0.98;
/** Two sections have the same shape if they correlate this well after a rotation. Less also keeps accidental twists. */
const SAME_SHAPE_CORRELATION = 0.9999;
/** A section is round if its radius varies by less than this fraction. More untwists ellipses that are nearly round. */
const ROUND_VARIATION = 1e-3;
/** A rounding allowance, for the radius of an exact circle and for an angle that is zero. */
const EPSILON = 1e-9;
/** A step leaves a section's plane if its cosine to the normal is above this. Less trusts nearly coplanar steps. */
const MIN_STEP_COSINE = 0.2;

/** Samples of a section, as offsets from their centroid, scaled so that their squared lengths add up to 1. */
interface Outline {
  readonly centroid: Point3D;
  readonly offsets: readonly Vector3D[];
}

/** Samples a curve at equal steps of its parameter. A closed curve may start at any fraction of its domain. */
function outlineOf(curve: Curve, start = 0): Outline {
  const points = Array.from({ length: SAMPLES }, (_, i) =>
    curve.pointAt(lerpScalar(...curve.domain, (start + (i + 0.5) / SAMPLES) % 1)),
  );
  const centroid = scale(points.reduce(add), 1 / SAMPLES);
  const offsets = points.map((point) => subtract(point, centroid));
  const size = Math.hypot(...offsets.map(length));
  return { centroid, offsets: offsets.map((offset) => scale(offset, 1 / size)) };
}

/** Returns 1 for equal outlines, and −1 for opposite ones. `shift` advances the second by that many samples. */
function correlation(first: readonly Vector3D[], second: readonly Vector3D[], shift = 0): number {
  return first.reduce((sum, offset, i) => sum + dot(offset, second[(i + shift) % SAMPLES]), 0);
}

/** Returns the normal about which a closed outline runs counter-clockwise, or `null` if it encloses almost nothing. */
function normalOf({ offsets }: Outline): Vector3D | null {
  const area = offsets.map((offset, i) => cross(offset, offsets[(i + 1) % SAMPLES])).reduce(add);
  return length(area) > 1e-6 ? normalize(area) : null;
}

function isClosed(curve: Curve): boolean {
  const { size, epsilon } = extentOf(curve.homogeneous);
  return distance(curve.pointAt(curve.domain[0]), curve.pointAt(curve.domain[1])) <= 1e-9 * size + epsilon;
}

/** Returns the fraction by which the distance from the centroid varies. */
function radiusVariation({ offsets }: Outline): number {
  const radii = offsets.map(length);
  return 1 - Math.min(...radii) / Math.max(...radii);
}

/** Returns the corners of a closed curve, as fractions of its domain. */
function cornersOf(curve: Curve): number[] {
  const [start, end] = curve.domain;
  return curveContinuity(curve).flatMap(({ t, geometric }) => (geometric === 0 ? [(t - start) / (end - start)] : []));
}

/** Returns the same closed curve, starting at a fraction of its domain. */
function moveSeam(curve: Curve, fraction: number): Curve {
  const [start, end] = curve.domain;
  const wanted = lerpScalar(start, end, fraction - Math.floor(fraction));
  // Splitting beside a knot would leave a needlessly short span.
  const t = curve.knots.find((knot) => Math.abs(knot - wanted) < 1e-4 * (end - start)) ?? wanted;
  return t > start && t < end ? joinCurves(splitCurve(curve, t).reverse()) : curve;
}

/** Rotates offsets by the smallest rotation that takes one unit normal to another. */
function rotateOnto(offsets: readonly Vector3D[], from: Vector3D, to: Vector3D): Vector3D[] {
  const x = perpendicular(from);
  const movedX = transportFrame({ tangent: from, normal: x }, to).normal;
  const [before, after] = [
    [x, cross(from, x), from],
    [movedX, cross(to, movedX), to],
  ];
  return offsets.map((offset) => after.map((axis, i) => scale(axis, dot(offset, before[i]))).reduce(add));
}

function quarterTurned(offsets: readonly Vector3D[], normal: Vector3D): Vector3D[] {
  return offsets.map((offset) => cross(normal, offset));
}

/** Turns an exact circle about its axis to match the `target` offsets. Unlike moving the seam, this adds no knots. */
function turnCircle(circle: Curve, target: readonly Vector3D[], normal: Vector3D): Curve {
  const { centroid, offsets } = outlineOf(circle);
  const twist = Math.atan2(correlation(quarterTurned(target, normal), offsets), correlation(target, offsets));
  if (Math.abs(twist) < EPSILON) return circle;
  const controlPoints = circle.homogeneous.slice();
  for (let at = 0; at < controlPoints.length; at += 4) {
    const radius = subtract(positionAt(controlPoints, at), centroid);
    const turned = addScaled(scale(radius, Math.cos(twist)), cross(normal, radius), -Math.sin(twist));
    writePoint(controlPoints, at, add(centroid, turned), controlPoints[at + 3]);
  }
  return new Curve({ ...circle, controlPoints });
}

/** Returns the fraction of its domain at which a closed curve should start, to match the `target` offsets. */
function bestSeam(previous: Curve, curve: Curve, target: readonly Vector3D[], normal: Vector3D): number {
  const outline = outlineOf(curve);
  const scoreAt = (fraction: number): number => correlation(target, outlineOf(curve, fraction).offsets);
  const scores = target.map((_, shift) => correlation(target, outline.offsets, shift));
  const peak = Math.max(...scores);
  // Any seam of a circle is as good as another. Other shapes may have been twisted on purpose, by up to a right angle.
  if (radiusVariation(outline) > ROUND_VARIATION) {
    const isTwistedCopy =
      Math.hypot(scores[0], correlation(quarterTurned(target, normal), outline.offsets)) > SAME_SHAPE_CORRELATION;
    const twistLimit = cornersOf(curve).length > 0 ? Math.SQRT1_2 : 0;
    if (scores[0] >= GOOD_CORRELATION * peak || (isTwistedCopy && scores[0] > twistLimit)) return 0;
  }
  const corners = cornersOf(previous).length > 0 ? cornersOf(curve) : [];
  if (corners.length > 0) {
    const candidates = [0, ...corners].map((fraction) => ({ fraction, score: scoreAt(fraction) }));
    return candidates.reduce((best, next) => (next.score > best.score + 1e-9 ? next : best)).fraction;
  }
  const nearest = 1 + scores.indexOf(peak) / SAMPLES;
  return maximize(scoreAt, nearest - 1 / SAMPLES, nearest + 1 / SAMPLES).argument;
}

function alignClosed(previous: Curve, curve: Curve): Curve {
  const [before, after] = [outlineOf(previous), outlineOf(curve)];
  const [from, to] = [normalOf(before), normalOf(after)];
  if (!from || !to) return curve;
  // Both sections should run the same way about the step between them, even where the loft bends by a right angle.
  const step = normalize(subtract(after.centroid, before.centroid));
  const leavesPlanes = Math.min(Math.abs(dot(from, step)), Math.abs(dot(to, step))) > MIN_STEP_COSINE;
  const isReversed = (leavesPlanes ? dot(from, step) * dot(to, step) : dot(from, to)) < -1e-9;
  const [directed, normal] = isReversed ? [reverseCurve(curve), scale(to, -1)] : [curve, to];
  const target = rotateOnto(before.offsets, from, normal);
  const isCircle =
    radiusVariation(after) < EPSILON && after.offsets.every((offset) => Math.abs(dot(offset, to)) < EPSILON);
  return isCircle
    ? turnCircle(directed, target, normal)
    : moveSeam(directed, bestSeam(previous, directed, target, normal));
}

function alignOpen(previous: Curve, curve: Curve): Curve {
  const [before, after] = [outlineOf(previous).offsets, outlineOf(curve).offsets];
  const reversed = correlation(before, after.toReversed());
  return reversed > MIN_REVERSED_CORRELATION && correlation(before, after) < reversed / 2 ? reverseCurve(curve) : curve;
}

/**
 * Returns the same shapes, each with the direction and the seam that suit the one before it. A section that is a single
 * point is passed over.
 *
 * @internal
 */
export function alignSections(curves: readonly Curve[]): Curve[] {
  let previous: Curve | undefined;
  return curves.map((curve) => {
    const { size, epsilon } = extentOf(curve.homogeneous);
    if (size <= epsilon) return curve;
    if (previous) curve = (isClosed(previous) && isClosed(curve) ? alignClosed : alignOpen)(previous, curve);
    return (previous = curve);
  });
}
