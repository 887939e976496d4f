/** Finds the part of a curve that lies between two vertices. */
import type { Point3D } from '../../../base/types.js';
import { distance, lerp } from '../../../math/vector.js';
import type { Curve } from '../../../nurbs/curve.js';
import { lineSegment } from '../../../nurbs/line-segment.js';
import { isBounded, wholeCurve, type ParametricCurve } from '../geometry/curves.js';
import { wrap } from '../geometry/periodic.js';

/** An edge's curve, and whether it runs from the second vertex to the first. */
export interface EdgeCurve {
  readonly curve: Curve;
  readonly reversed: boolean;
}

/** Vertices that are closer than this, in millimetres, coincide whatever the file's tolerance is. */
const COINCIDENCE = 1e-9;

/** A spline whose ends are within this fraction of its size can be a closed edge. */
const CLOSED_EDGE_FRACTION = 0.1;

/**
 * Returns the part of a curve from `from` to `to`, or `null` if it has no length. On a closed curve it is the part that
 * follows the curve's direction, and the whole curve if the points coincide.
 */
export function curveBetween(basis: ParametricCurve, from: Point3D, to: Point3D, tolerance: number): EdgeCurve | null {
  const { domain, period } = basis;
  const chord = distance(from, to);
  if (basis.isLine) return chord > COINCIDENCE ? { curve: lineSegment(from, to), reversed: false } : null;
  const snapDistance = chord > COINCIDENCE ? Math.min(tolerance, chord / 4) : tolerance;
  const parameterOf = (point: Point3D, usualEnd: number): number =>
    Number.isFinite(usualEnd) && distance(basis.pointAt(usualEnd), point) <= snapDistance
      ? usualEnd
      : basis.parameterOf(point);
  const start = parameterOf(from, domain[0]);
  if (period) {
    // Two vertices within the tolerance may be one, with the whole curve between them.
    const width = chord > COINCIDENCE ? wrap(parameterOf(to, domain[1]) - start, 0, period) : 0;
    const isWhole = width === 0 || (chord <= tolerance / 100 && width < period / 2);
    return { curve: basis.segment(start, start + (isWhole ? period : width)), reversed: false };
  }
  if (chord <= tolerance && isBounded(basis)) {
    const [first, middle, last] = [domain[0], (domain[0] + domain[1]) / 2, domain[1]].map((t) => basis.pointAt(t));
    const gap = Math.max(distance(first, from), distance(last, to));
    if (gap < CLOSED_EDGE_FRACTION * distance(lerp(first, last, 0.5), middle))
      return { curve: wholeCurve(basis), reversed: false };
  }
  if (chord <= COINCIDENCE) return null;
  const end = parameterOf(to, domain[1]);
  if (start === end) return { curve: lineSegment(from, to), reversed: false };
  return { curve: basis.segment(Math.min(start, end), Math.max(start, end)), reversed: start > end };
}
