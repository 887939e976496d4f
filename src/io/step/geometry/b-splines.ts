/** Reads B-spline curves and surfaces, with explicit or implied knots. See ISO 10303-42. */
import type { Curve } from '../../../nurbs/curve.js';
import { writePoint } from '../../../nurbs/edit/points.js';
import type { Surface } from '../../../nurbs/surface.js';
import { MAX_ORDER } from '../../../nurbs/validate.js';
import { clamp } from '../../../math/scalar.js';
import { bSplineCurve, bSplineSurface, type KnotVector } from '../../cad/geometry/splines.js';
import type { Entity } from '../syntax/entity.js';
import type { Units } from '../units.js';
import { readPoint } from './placements.js';

export const B_SPLINE_CURVE_TYPES = [
  'B_SPLINE_CURVE_WITH_KNOTS',
  'UNIFORM_CURVE',
  'QUASI_UNIFORM_CURVE',
  'BEZIER_CURVE',
  'B_SPLINE_CURVE',
  'RATIONAL_B_SPLINE_CURVE',
] as const;
export const B_SPLINE_SURFACE_TYPES = [
  'B_SPLINE_SURFACE_WITH_KNOTS',
  'UNIFORM_SURFACE',
  'QUASI_UNIFORM_SURFACE',
  'BEZIER_SURFACE',
  'B_SPLINE_SURFACE',
  'RATIONAL_B_SPLINE_SURFACE',
] as const;

/** The positions of the attributes that describe one direction. */
interface KnotAttributes {
  readonly degree: number;
  readonly multiplicities: number;
  readonly knots: number;
}

function readKnots(entity: Entity, type: string, count: number, at: KnotAttributes): KnotVector {
  const degree = entity.number(at.degree);
  if (!Number.isInteger(degree) || degree < 1 || degree >= MAX_ORDER) {
    entity.reject(`its degree is ${degree}, but it must be from 1 to ${MAX_ORDER - 1}`);
  }
  const order = degree + 1;
  if (count < order) entity.reject(`degree ${degree} needs ${order} control points, but there are ${count}`);
  if (type.endsWith('WITH_KNOTS')) {
    const [multiplicities, values] = [entity.numbers(at.multiplicities), entity.numbers(at.knots)];
    const total = multiplicities.reduce((sum, n) => sum + (Number.isInteger(n) && n >= 0 ? n : NaN), 0);
    if (total !== count + order || multiplicities.length !== values.length) {
      entity.reject(`its knots and their multiplicities do not make the ${count + order} knots that it needs`);
    }
    const knots: number[] = [];
    values.forEach((value, i) => {
      for (let n = 0; n < multiplicities[i]; n++) knots.push(value);
    });
    return { order, knots };
  }
  const impliedKnot = (i: number): number => {
    if (type.startsWith('UNIFORM')) return i - degree;
    if (type.startsWith('BEZIER')) return clamp(Math.floor((i - 1) / degree), 0, (count - 1) / degree);
    return clamp(i - degree, 0, count - degree);
  };
  return { order, knots: Array.from({ length: count + order }, (_, i) => impliedKnot(i)) };
}

/** Returns the list of weights, which is the last attribute of the rational type, or `null` if there is none. */
function weightsOf(entity: Entity, type: string): ReturnType<Entity['list']> | null {
  if (!entity.is(type)) return null;
  const rational = entity.as(type);
  return rational.list(rational.values.length - 1);
}

export function readBSplineCurve(item: Entity, type: string, units: Units): Curve {
  const entity = item.asItem('B_SPLINE_CURVE', 'B_SPLINE_CURVE_WITH_KNOTS');
  const references = entity.list(2);
  const knots = readKnots(entity, type, references.length, { degree: 1, multiplicities: 6, knots: 7 });
  const weights = weightsOf(item, 'RATIONAL_B_SPLINE_CURVE');
  const points = new Float64Array(4 * references.length);
  references.forEach((reference, i) => {
    writePoint(points, 4 * i, readPoint(entity.toEntity(reference), units), weights ? entity.toNumber(weights[i]) : 1);
  });
  return bSplineCurve(knots, points);
}

export function readBSplineSurface(item: Entity, type: string, units: Units): Surface {
  const entity = item.asItem('B_SPLINE_SURFACE', 'B_SPLINE_SURFACE_WITH_KNOTS');
  // The file lists the points column by column, so that v varies fastest.
  const columns = entity.list(3).map((column) => entity.toList(column));
  const numRows = columns[0]?.length ?? 0;
  if (columns.some((column) => column.length !== numRows))
    entity.reject('its lists of control points differ in length');
  const u = readKnots(entity, type, columns.length, { degree: 1, multiplicities: 8, knots: 10 });
  const v = readKnots(entity, type, numRows, { degree: 2, multiplicities: 9, knots: 11 });
  const weights = weightsOf(item, 'RATIONAL_B_SPLINE_SURFACE');
  const points = new Float64Array(4 * columns.length * numRows);
  columns.forEach((column, i) => {
    const columnWeights = weights && entity.toList(weights[i]);
    column.forEach((reference, j) => {
      const weight = columnWeights ? entity.toNumber(columnWeights[j]) : 1;
      writePoint(points, 4 * (j * columns.length + i), readPoint(entity.toEntity(reference), units), weight);
    });
  });
  return bSplineSurface(u, v, points, columns.length);
}
