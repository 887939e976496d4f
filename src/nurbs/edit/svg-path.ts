/** Converts a curve to SVG path data, approximating it by cubics where SVG cannot represent it. */
import { checkKeys } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D } from '../../base/types.js';
import { addScaled, distance, length, lerp, subtract, vector } from '../../math/vector.js';
import { binomials } from '../bezier/bernstein.js';
import { bezierSubcurve } from '../bezier/spans.js';
import { checkCurve } from '../check-shape.js';
import { hasVaryingWeights, positionAt } from '../control-points.js';
import type { Curve } from '../curve.js';
import { checkTolerance } from '../validate.js';
import { toBezierSplines } from './bezier.js';
import { extentOf } from './points.js';
import { curveSpline } from './spline.js';

/**
 * Options of {@link toSVGPath}.
 *
 * @category Editing
 */
export interface SVGPathOptions {
  /**
   * The greatest distance, in model units, between the path and a curve that SVG cannot represent exactly. The default
   * is 1/10,000 of the curve's size.
   */
  tolerance?: number;
}

/** The maximum subdivision depth. Each bisection divides the error by about 16, so only extreme weights approach it. */
const MAX_DEPTH = 200;

const positions = (points: Float64Array): Point3D[] =>
  Array.from({ length: points.length / 4 }, (_, i) => positionAt(points, 4 * i));

/** Returns the cubic that has the end points and end derivatives of a Bézier segment. */
function hermiteCubic(points: Float64Array): Point3D[] {
  const polygon = positions(points);
  const degree = polygon.length - 1;
  const handle = (end: number, next: number): Point3D =>
    lerp(polygon[end], polygon[next], (degree * points[4 * next + 3]) / (3 * points[4 * end + 3]));
  return [polygon[0], handle(0, 1), handle(degree, degree - 1), polygon[degree]];
}

/**
 * Bounds the distance from a Bézier segment to a cubic. Their difference is a rational Bézier curve, which lies in the
 * convex hull of its control points.
 */
function deviationBound(points: Float64Array, cubic: readonly Point3D[]): number {
  const polygon = positions(points);
  const binomial = binomials(polygon.length - 1);
  let bound = 0;
  for (let k = 0; k < polygon.length + 3; k++) {
    let [sum, total] = [vector(0, 0, 0), 0];
    for (let i = Math.max(0, k - 3); i <= k && i < polygon.length; i++) {
      const weight = binomial[i] * ((k - i) % 3 === 0 ? 1 : 3) * points[4 * i + 3];
      sum = addScaled(sum, subtract(polygon[i], cubic[k - i]), weight);
      total += weight;
    }
    bound = Math.max(bound, length(sum) / total);
  }
  return bound;
}

/** Returns the control polygons of polynomial curves, of degree 3 at most, that follow a Bézier segment. */
function approximateByCubics(points: Float64Array, tolerance: number, depth = 0): Point3D[][] {
  if (points.length === 8 || (points.length <= 16 && !hasVaryingWeights(points))) return [positions(points)];
  const cubic = hermiteCubic(points);
  if (deviationBound(points, cubic) <= tolerance) return [cubic];
  if (depth === MAX_DEPTH) fail('limit-exceeded', 'toSVGPath', 'the weights are too uneven to follow with cubics');
  return [0, 0.5].flatMap((from) =>
    approximateByCubics(bezierSubcurve(points, from, from + 0.5), tolerance, depth + 1),
  );
}

/**
 * Returns the `d` attribute of an SVG path along the curve's x and y; z is dropped. Polylines and polynomial curves up
 * to cubics are exact, and the rest are cubics within the tolerance. A closed curve ends with `Z`.
 *
 * @example
 * toSVGPath(Curve.fromPoints([a, b, c])); // 'M0 0 Q1 2 3 0'
 * @category Editing
 */
export function toSVGPath(curve: Curve, options: SVGPathOptions = {}): string {
  const subject = 'toSVGPath';
  const spline = curveSpline(checkCurve(subject, 'curve', curve));
  const rows = spline.rows.map((value, at) => (at % 4 === 2 ? 0 : value));
  const { size, epsilon } = extentOf(rows);
  const { tolerance = 1e-4 * size + epsilon || 1 } = checkKeys(subject, 'options', options, ['tolerance']);
  checkTolerance(subject, tolerance, epsilon);
  const polygons = toBezierSplines({ ...spline, rows }).flatMap((piece) => approximateByCubics(piece.rows, tolerance));
  const pair = ({ x, y }: Point3D): string => `${x} ${y}`;
  const commands = polygons.map((polygon) => 'LQC'[polygon.length - 2] + polygon.slice(1).map(pair).join(' '));
  const [start, last] = [polygons[0][0], polygons[polygons.length - 1]];
  return `M${pair(start)} ${commands.join(' ')}${distance(start, last[last.length - 1]) <= epsilon ? ' Z' : ''}`;
}
