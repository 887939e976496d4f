/** Rational B-splines (126 and 128), and splines of cubic polynomials (112 and 114). */
import type { Curve } from '../../../nurbs/curve.js';
import { sliceSpline } from '../../../nurbs/edit/refine.js';
import { sliceCurve } from '../../../nurbs/edit/split.js';
import { splineData, surfaceSpline } from '../../../nurbs/edit/spline.js';
import type { Domain } from '../../../nurbs/knots.js';
import { surfaceWith, type Surface } from '../../../nurbs/surface.js';
import { cubicKnots } from '../../cad/geometry/cubic.js';
import { bSplineCurve, bSplineSurface, type KnotVector } from '../../cad/geometry/splines.js';
import type { Entity } from '../syntax/entity.js';

/** A stated range that is within this fraction of the knots' domain differs only by rounding. */
const RANGE_EPSILON = 1e-7;

/** The weight of the coefficient of each power of t in each Bézier point of a cubic. */
const POWERS_TO_BEZIER = [
  [1, 0, 0, 0],
  [1, 1 / 3, 0, 0],
  [1, 2 / 3, 1 / 3, 0],
  [1, 1, 1, 1],
];

function readKnots(entity: Entity, first: number, count: number, degreeIndex: number): KnotVector {
  const order = entity.count(degreeIndex) + 1;
  return { order, knots: entity.numbers(first, count + order) };
}

/** Reads some weights and the points that follow them, as homogeneous points. */
function readControlPoints(entity: Entity, first: number, count: number, isPolynomial: boolean): Float64Array {
  const numbers = entity.numbers(first, 4 * count);
  const points = new Float64Array(4 * count);
  for (let i = 0; i < count; i++) {
    const weight = numbers[i] || (isPolynomial ? 1 : 0);
    for (let axis = 0; axis < 3; axis++) points[4 * i + axis] = weight * numbers[count + 3 * i + axis];
    points[4 * i + 3] = weight;
  }
  return points;
}

/** Returns the range that two parameters state, or `null` if it is the whole domain or none of it. */
function narrowerRange(entity: Entity, index: number, [first, last]: Domain): Domain | null {
  const margin = RANGE_EPSILON * (last - first);
  const [start, end] = [entity.number(index, first), entity.number(index + 1, last)];
  const range: Domain = [start > first + margin ? start : first, end < last - margin ? end : last];
  return range[0] < range[1] && (range[0] > first || range[1] < last) ? range : null;
}

export function readBSplineCurve(entity: Entity): Curve {
  const count = entity.count(1) + 1;
  const knots = readKnots(entity, 7, count, 2);
  const first = 7 + knots.knots.length;
  const curve = bSplineCurve(knots, readControlPoints(entity, first, count, entity.number(5) === 1));
  const range = narrowerRange(entity, first + 4 * count, curve.domain);
  return range ? sliceCurve(curve, ...range) : curve;
}

/** Returns the surface within its stated range, and the `extended` one that its knots define. */
export function readBSplineSurface(entity: Entity): { surface: Surface; extended: Surface } {
  const [numColumns, numRows] = [entity.count(1) + 1, entity.count(2) + 1];
  const u = readKnots(entity, 10, numColumns, 3);
  const v = readKnots(entity, 10 + u.knots.length, numRows, 4);
  const [first, count] = [10 + u.knots.length + v.knots.length, numColumns * numRows];
  const extended = bSplineSurface(u, v, readControlPoints(entity, first, count, entity.number(7) === 1), numColumns);
  const surface = (['u', 'v'] as const).reduce((whole, direction, axis) => {
    const range = narrowerRange(entity, first + 4 * count + 2 * axis, whole[`${direction}Domain`]);
    return range
      ? surfaceWith(whole, splineData(sliceSpline(surfaceSpline(whole, direction), ...range), direction))
      : whole;
  }, extended);
  return { surface, extended };
}

/** One Bézier point of a chain of cubics: the segment that it comes from, and the weights of that one's coefficients. */
interface BezierPoint {
  readonly segment: number;
  readonly weights: readonly number[];
}

function bezierPoints(entity: Entity, breaks: Float64Array): BezierPoint[] {
  if (breaks.length < 2) entity.reject('it has no segments');
  return Array.from({ length: 3 * breaks.length - 2 }, (_, i) => {
    const segment = Math.min(Math.floor(i / 3), breaks.length - 2);
    const width = breaks[segment + 1] - breaks[segment];
    return { segment, weights: POWERS_TO_BEZIER[i - 3 * segment].map((weight, power) => weight * width ** power) };
  });
}

const cubic = (breaks: Float64Array): KnotVector => ({ order: 4, knots: cubicKnots([...breaks]) });

function weightedSum(entity: Entity, first: number, weights: readonly number[]): number {
  return weights.reduce((sum, weight, i) => sum + weight * entity.number(first + i), 0);
}

export function readPolynomialCurve(entity: Entity): Curve {
  const breaks = entity.numbers(5, entity.count(4) + 1);
  const points = bezierPoints(entity, breaks).flatMap(({ segment, weights }) => {
    const first = 5 + breaks.length + 12 * segment;
    return [...[0, 4, 8].map((axis) => weightedSum(entity, first + axis, weights)), 1];
  });
  return bSplineCurve(cubic(breaks), new Float64Array(points));
}

export function readPolynomialSurface(entity: Entity): Surface {
  const us = entity.numbers(5, entity.count(3) + 1);
  const vs = entity.numbers(5 + us.length, entity.count(4) + 1);
  const columns = bezierPoints(entity, us);
  const points = bezierPoints(entity, vs).flatMap((row) =>
    columns.flatMap((column) => {
      // The patches are listed with v varying fastest, and an unused one ends each run.
      const first = 5 + us.length + vs.length + 48 * (column.segment * vs.length + row.segment);
      const weights = row.weights.flatMap((v) => column.weights.map((u) => u * v));
      return [...[0, 16, 32].map((axis) => weightedSum(entity, first + axis, weights)), 1];
    }),
  );
  return bSplineSurface(cubic(us), cubic(vs), new Float64Array(points), columns.length);
}
