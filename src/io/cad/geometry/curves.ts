/**
 * Curves as CAD files define them: possibly unbounded or periodic, and with a parameter of their own. Any interval of
 * one converts to an exact NURB curve. The parameters are those of ISO 10303-42.
 */
import type { Point3D, Vector3D } from '../../../base/types.js';
import { clamp } from '../../../math/scalar.js';
import { addScaled, distance, dot, subtract } from '../../../math/vector.js';
import { unitArc } from '../../../nurbs/construct/conics.js';
import { Curve } from '../../../nurbs/curve.js';
import { joinCurves } from '../../../nurbs/edit/join.js';
import { extentOf, writePoint } from '../../../nurbs/edit/points.js';
import { sliceCurve } from '../../../nurbs/edit/split.js';
import type { Domain } from '../../../nurbs/knots.js';
import { lineSegment } from '../../../nurbs/line-segment.js';
import { closestPoint } from '../../../nurbs/measure/closest-point.js';
import { MAX_COORDINATE, MAX_JOINED_POINTS } from '../limits.js';
import { reject } from '../report.js';
import { fromLocal, toLocal, type Axes } from './axes.js';
import { arcParameter, arcSegmentCount, FULL_TURN, unwrap, wrap } from './periodic.js';

export interface ParametricCurve {
  /** The range of the parameter, which may be infinite. For a closed curve it is one period. */
  readonly domain: Domain;
  /** The period of a closed curve, or 0. */
  readonly period: number;
  /** Whether the curve is a straight line. */
  readonly isLine?: boolean;
  pointAt(t: number): Point3D;
  /** Returns the parameter of a point that lies on or near the curve. */
  parameterOf(point: Point3D): number;
  /** Returns the part from `start` to the greater `end`. On a closed curve they may be up to one period apart. */
  segment(start: number, end: number): Curve;
  /** Converts `t` to the parameter of `segment(start, end)`. */
  segmentParameter(start: number, end: number, t: number): number;
}

const UNBOUNDED: Domain = [-Infinity, Infinity];

/**
 * A spline is closed if its ends are within this fraction of its size. A greater value accepts sloppier files, but
 * takes more narrow slits for seams.
 */
export const CLOSURE_FRACTION = 1e-3;

/** An interval shorter than this fraction of a spline's domain is rounding error. */
const PARAMETER_EPSILON = 1e-12;

const sameParameter = (_start: number, _end: number, t: number): number => t;

/** Returns the line `origin + t · direction`. */
export function line(origin: Point3D, direction: Vector3D): ParametricCurve {
  const squaredSpeed = dot(direction, direction);
  if (!(squaredSpeed > 0)) reject('a line has no direction');
  const pointAt = (t: number): Point3D => addScaled(origin, direction, t);
  return {
    domain: UNBOUNDED,
    period: 0,
    isLine: true,
    pointAt,
    parameterOf: (point) => dot(subtract(point, origin), direction) / squaredSpeed,
    segment: (start, end) => lineSegment(pointAt(start), pointAt(end), start, end),
    segmentParameter: sameParameter,
  };
}

/** Returns the ellipse (`xRadius` cos t, `yRadius` sin t). */
export function ellipse(axes: Axes, xRadius: number, yRadius = xRadius): ParametricCurve {
  if (!(xRadius > 0 && yRadius > 0)) reject(`a radius is ${Math.min(xRadius, yRadius)}, but it must be above 0`);
  return {
    domain: [0, FULL_TURN],
    period: FULL_TURN,
    pointAt: (t) => fromLocal(axes, xRadius * Math.cos(t), yRadius * Math.sin(t), 0),
    parameterOf(point) {
      const { x, y } = toLocal(axes, point);
      return wrap(Math.atan2(y / yRadius, x / xRadius), 0, FULL_TURN);
    },
    segment(start, end) {
      const turn = Math.min(end - start, FULL_TURN);
      const { knots, rows } = unitArc(start, turn, arcSegmentCount(turn));
      for (let at = 0; at < rows.length; at += 4) {
        const w = rows[at + 3];
        writePoint(rows, at, fromLocal(axes, (xRadius * rows[at]) / w, (yRadius * rows[at + 1]) / w, 0), w);
      }
      return new Curve({ order: 3, controlPoints: rows, knots });
    },
    segmentParameter: (start, end, t) => arcParameter(end - start, t - start),
  };
}

/** Returns one rational quadratic segment on the domain `start` to `end`. */
function quadratic(points: readonly Point3D[], weight: number, start: number, end: number): Curve {
  const controlPoints = new Float64Array(12);
  points.forEach((point, i) => writePoint(controlPoints, 4 * i, point, i === 1 ? weight : 1));
  return new Curve({ order: 3, controlPoints, knots: [start, start, start, end, end, end] });
}

/** Returns the parabola `focalDistance` · (t², 2t). */
export function parabola(axes: Axes, focalDistance: number): ParametricCurve {
  if (focalDistance === 0) reject('a parabola has a focal distance of 0');
  const blossom = (s: number, t: number): Point3D => fromLocal(axes, focalDistance * s * t, focalDistance * (s + t), 0);
  return {
    domain: UNBOUNDED,
    period: 0,
    pointAt: (t) => blossom(t, t),
    parameterOf: (point) => toLocal(axes, point).y / (2 * focalDistance),
    segment: (start, end) => quadratic([blossom(start, start), blossom(start, end), blossom(end, end)], 1, start, end),
    segmentParameter: sameParameter,
  };
}

/** Returns the branch (`xRadius` cosh t, `yRadius` sinh t) of a hyperbola. */
export function hyperbola(axes: Axes, xRadius: number, yRadius: number): ParametricCurve {
  if (!(xRadius > 0 && yRadius > 0)) reject(`a semi-axis is ${Math.min(xRadius, yRadius)}, but it must be above 0`);
  const scaledPoint = (t: number, factor: number): Point3D =>
    fromLocal(axes, factor * xRadius * Math.cosh(t), factor * yRadius * Math.sinh(t), 0);
  return {
    domain: UNBOUNDED,
    period: 0,
    pointAt: (t) => scaledPoint(t, 1),
    parameterOf: (point) => Math.asinh(toLocal(axes, point).y / yRadius),
    segment(start, end) {
      const weight = Math.cosh((end - start) / 2);
      const corner = scaledPoint((start + end) / 2, 1 / weight);
      return quadratic([scaledPoint(start, 1), corner, scaledPoint(end, 1)], weight, -1, 1);
    },
    segmentParameter: (start, end, t) => Math.tanh((t - (start + end) / 2) / 2) / Math.tanh((end - start) / 4),
  };
}

/** Joins curves end to end. It closes any gap by moving the start of the later curve. */
export function joinSegments(curves: readonly Curve[]): Curve {
  const count = curves.reduce((sum, curve) => sum + curve.numPoints, 0);
  if (count > MAX_JOINED_POINTS)
    reject(`a joined curve has ${count} control points; the limit is ${MAX_JOINED_POINTS}`);
  return curves.length === 1 ? curves[0] : joinCurves(curves, { tolerance: MAX_COORDINATE });
}

/** Views a NURB curve as a parametric curve. It is periodic if its ends meet. */
export function spline(curve: Curve): ParametricCurve {
  const [first, last] = curve.domain;
  const { size } = extentOf(curve.homogeneous);
  const isClosed = distance(curve.pointAt(first), curve.pointAt(last)) < CLOSURE_FRACTION * size;
  const period = isClosed ? last - first : 0;
  const epsilon = PARAMETER_EPSILON * (last - first);
  const slice = (start: number, end: number): Curve =>
    start <= first + epsilon && end >= last - epsilon
      ? curve
      : sliceCurve(curve, Math.max(start, first), Math.min(end, last));
  /** Returns the whole periods by which an interval that begins at `start` lies beyond the domain. */
  const shiftOf = (start: number): number => (isClosed ? period * Math.floor((start + epsilon - first) / period) : 0);
  return {
    domain: curve.domain,
    period,
    pointAt: (t) => curve.pointAt(clamp(t > last || t < first ? t - shiftOf(t) : t, first, last)),
    parameterOf: (point) => closestPoint(curve, point).t,
    segment(start, end) {
      const [from, to] = [start - shiftOf(start), end - shiftOf(start)];
      if (!isClosed || to <= last + epsilon) return slice(from, to);
      return joinSegments([slice(from, last), slice(first, to - period)]);
    },
    segmentParameter: (start, _end, t) => t - shiftOf(start),
  };
}

/** Restricts a curve to the interval from `start` to the greater `end`, and keeps its parameter. */
export function restrictCurve(curve: ParametricCurve, start: number, end: number): ParametricCurve {
  const { period } = curve;
  return {
    ...curve,
    domain: [start, end],
    period: end - start >= period * (1 - PARAMETER_EPSILON) ? period : 0,
    parameterOf: (point) => clamp(unwrap(curve.parameterOf(point), (start + end) / 2, period), start, end),
  };
}

export function isBounded({ domain }: ParametricCurve): boolean {
  return Number.isFinite(domain[1] - domain[0]);
}

/** Returns the whole of a bounded curve as a NURB curve. */
export function wholeCurve(curve: ParametricCurve): Curve {
  return isBounded(curve) ? curve.segment(...curve.domain) : reject('the curve has no ends');
}
