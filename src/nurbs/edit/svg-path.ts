/** Curves as SVG path data. */
import { checkKeys } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D } from '../../base/types.js';
import { addScaled, distance, length, lerp, subtract, vector } from '../../math/vector.js';
import { binomials } from '../bezier/bernstein.js';
import { bezierSubcurve } from '../bezier/spans.js';
import { checkCurve } from '../check-shape.js';
import { hasVaryingWeights, positionAt } from '../control-points.js';
import type { Curve } from '../curve.js';
import { bezierPieces } from './bezier.js';
import { checkTolerance, extentOf } from './points.js';
import { curveSpline } from './spline.js';

/** Options of {@link toSVGPath}. */
export interface SVGPathOptions {
  /** How far the path may be from a curve that SVG cannot hold exactly. The default is 1/10,000 of the curve's size. */
  tolerance?: number;
}

/** Each halving gains a factor of 16, so only extreme weights come near this. */
const MAX_DEPTH = 200;

const positions = (points: Float64Array): Point3D[] =>
  Array.from({ length: points.length / 4 }, (_, i) => positionAt(points, 4 * i));

/** The cubic with the ends and end derivatives of a Bézier piece. */
function hermiteCubic(points: Float64Array): Point3D[] {
  const polygon = positions(points);
  const degree = polygon.length - 1;
  const handle = (end: number, next: number): Point3D =>
    lerp(polygon[end], polygon[next], (degree * points[4 * next + 3]) / (3 * points[4 * end + 3]));
  return [polygon[0], handle(0, 1), handle(degree, degree - 1), polygon[degree]];
}

/** A bound on the distance from a piece to a cubic: their difference is a rational Bézier curve, inside its own hull. */
function separation(points: Float64Array, cubic: readonly Point3D[]): number {
  const polygon = positions(points);
  const ways = binomials(polygon.length - 1);
  let most = 0;
  for (let k = 0; k < polygon.length + 3; k++) {
    let [sum, total] = [vector(0, 0, 0), 0];
    for (let i = Math.max(0, k - 3); i <= k && i < polygon.length; i++) {
      const weight = ways[i] * ((k - i) % 3 === 0 ? 1 : 3) * points[4 * i + 3];
      sum = addScaled(sum, subtract(polygon[i], cubic[k - i]), weight);
      total += weight;
    }
    most = Math.max(most, length(sum) / total);
  }
  return most;
}

function polygonsWithin(points: Float64Array, tolerance: number, depth = 0): Point3D[][] {
  if (points.length === 8 || (points.length <= 16 && !hasVaryingWeights(points))) return [positions(points)];
  const cubic = hermiteCubic(points);
  if (separation(points, cubic) <= tolerance) return [cubic];
  if (depth === MAX_DEPTH) fail('limit-exceeded', 'toSVGPath', 'the weights are too uneven to follow with cubics');
  return [0, 0.5].flatMap((from) => polygonsWithin(bezierSubcurve(points, from, from + 0.5), tolerance, depth + 1));
}

/**
 * The `d` attribute of an SVG path along the curve's x and y; z is dropped. Polylines and polynomial curves up to
 * cubics are exact, and the rest are cubics within the tolerance. A closed curve ends with `Z`.
 *
 * @example
 * toSVGPath(Curve.fromPoints([a, b, c])); // 'M0 0 Q1 2 3 0'
 */
export function toSVGPath(curve: Curve, options: SVGPathOptions = {}): string {
  const subject = 'toSVGPath';
  const spline = curveSpline(checkCurve(subject, 'curve', curve));
  const rows = spline.rows.map((value, at) => (at % 4 === 2 ? 0 : value));
  const { size, rounding } = extentOf(rows);
  const { tolerance = 1e-4 * size + rounding || 1 } = checkKeys(subject, 'options', options, ['tolerance']);
  checkTolerance(subject, tolerance, rounding);
  const polygons = bezierPieces({ ...spline, rows }).flatMap((piece) => polygonsWithin(piece.rows, tolerance));
  const pair = ({ x, y }: Point3D): string => `${x} ${y}`;
  const commands = polygons.map((polygon) => 'LQC'[polygon.length - 2] + polygon.slice(1).map(pair).join(' '));
  const [start, last] = [polygons[0][0], polygons[polygons.length - 1]];
  return `M${pair(start)} ${commands.join(' ')}${distance(start, last[last.length - 1]) <= rounding ? ' Z' : ''}`;
}
