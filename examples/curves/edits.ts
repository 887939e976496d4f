/** Edits of a curve. Each gives a new one, or throws the reason in words for the page. */
import {
  clampedKnots,
  closestPoint,
  Curve,
  insertKnot,
  QD3DError,
  toHomogeneous,
  uniformKnots,
  type Point3D,
  type RationalPoint4D,
  type WeightedPoint,
} from 'qd3d/nurbs';
import { clamp, positionsOf, withPoint } from '../editing/index.js';

const KNOTS = { clamped: clampedKnots, uniform: uniformKnots };

/** The two kinds of evenly spaced knots. */
export type KnotKind = keyof typeof KNOTS;

const endsOf = ({ knots, domain }: Curve): KnotKind => (knots[0] === domain[0] ? 'clamped' : 'uniform');

const evenly = (controlPoints: readonly RationalPoint4D[], order: number, kind: KnotKind): Curve =>
  new Curve({ order, controlPoints, knots: KNOTS[kind](controlPoints.length, order) });

/** The kind of knots that a curve has, to the precision of a file. */
export function knotKind(curve: Curve): KnotKind | 'custom' {
  const [start, end] = curve.domain;
  const even = KNOTS[endsOf(curve)](curve.numPoints, curve.order);
  const isEven = curve.knots.every((knot, i) => Math.abs((knot - start) / (end - start) - even[i]) < 1e-5);
  return isEven ? endsOf(curve) : 'custom';
}

export const setKnots = (curve: Curve, kind: KnotKind): Curve => evenly(curve.controlPoints, curve.order, kind);

/** The same control points at another degree, which takes new knots. */
export const setDegree = (curve: Curve, degree: number): Curve =>
  degree === curve.degree ? curve : evenly(curve.controlPoints, degree + 1, endsOf(curve));

export const setPoint = (curve: Curve, index: number, changes: Partial<WeightedPoint>): Curve =>
  new Curve({ ...curve.toJSON(), controlPoints: withPoint(curve.controlPoints, index, changes) });

/** Where in the list a new point belongs: in the nearest leg of the control polygon, or beyond an end. */
export function slotFor(curve: Curve, point: Point3D): number {
  const { t } = closestPoint(Curve.fromPoints(positionsOf(curve), { degree: 1 }), point);
  return t > 1 - 1e-9 ? curve.numPoints : Math.ceil(t * (curve.numPoints - 1) - 1e-9);
}

/** Even knots stay even. Others gain one, in the widest span near the new point. */
export function addPoint(curve: Curve, index: number, point: Point3D): Curve {
  const { order, knots, numPoints } = curve;
  const controlPoints = curve.controlPoints.toSpliced(index, 0, toHomogeneous(point));
  if (knotKind(curve) !== 'custom') return evenly(controlPoints, order, endsOf(curve));
  const width = (span: number): number => knots[span + 1] - knots[span];
  const spans = Array.from({ length: order + 1 }, (_, i) => clamp(index - 1 + i, order - 1, numPoints - 1));
  const widest = spans.reduce((best, span) => (width(span) > width(best) ? span : best));
  return new Curve({ order, controlPoints, knots: insertKnot(curve, knots[widest] + width(widest) / 2).knots });
}

/** The degree drops if too few points are left for it. Uneven knots lose the one in the middle of the point's reach. */
export function deletePoint(curve: Curve, index: number): Curve {
  const { order, knots, numPoints } = curve;
  if (numPoints === 2) throw new Error('A curve needs at least two control points.');
  const controlPoints = curve.controlPoints.toSpliced(index, 1);
  if (numPoints === order || knotKind(curve) !== 'custom') {
    return evenly(controlPoints, Math.min(order, numPoints - 1), endsOf(curve));
  }
  const spare = clamp(index + (order >> 1), order, numPoints - 1);
  return new Curve({ order, controlPoints, knots: knots.filter((_, i) => i !== spare) });
}

/** Runs an edit of the knots, and rewords the library's refusal for someone who cannot see their indices. */
export function explainingKnots(curve: Curve, edit: () => Curve): Curve {
  try {
    return edit();
  } catch (error) {
    if (!(error instanceof QD3DError)) throw error;
    const rule = `degree ${curve.degree} allows ${curve.degree} inside, and ${curve.order} at an end.`;
    if (error.code === 'knot-multiplicity') throw new Error(`No more knots fit there: ${rule}`, { cause: error });
    if (error.code === 'empty-domain') throw new Error('That would leave nothing of the curve.', { cause: error });
    throw error;
  }
}

/** A knot may pass its neighbours: the list is sorted again, so it never decreases. */
export const moveKnot = (curve: Curve, index: number, to: number): Curve =>
  explainingKnots(curve, () => new Curve({ ...curve.toJSON(), knots: curve.knots.with(index, to).sort() }));

/** The knot nearest to `t` if one is within `reach`, or else `t`. */
export function snapped(knots: Iterable<number>, t: number, reach: number): number {
  const near = [...knots].filter((knot) => Math.abs(knot - t) <= reach);
  return near.sort((a, b) => Math.abs(a - t) - Math.abs(b - t))[0] ?? t;
}
