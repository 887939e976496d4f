/** What is drawn of a curve. Each layer takes the curve in pixels, and asks the library about that. */
import {
  arcLength,
  Curve,
  curveContinuity,
  curveCurvature,
  equalLengthParameters,
  sliceCurve,
  toBezierSegments,
  type Joint,
  type Point2D,
} from 'qd3d/nurbs';
import {
  clamp,
  curvePath,
  dot,
  gap,
  label,
  lineThrough,
  MAX_DEGREE,
  path,
  pointsOf,
  positionsOf,
} from '../editing/index.js';

const TOOTH_GAP = 6;
const MAX_TEETH = 500;
const MAX_TOOTH = 64;

export const polygon = (curve: Curve): SVGElement[] => [path('polygon', lineThrough(pointsOf(curve)))];

export const hasBezier = (curve: Curve): boolean => curve.numPoints <= MAX_DEGREE + 1;

/** The one polynomial of the same points, which knows nothing of weights or knots. */
export const bezier = (curve: Curve): SVGElement[] =>
  hasBezier(curve) ? [curvePath('bezier', Curve.fromPoints(positionsOf(curve), { degree: curve.numPoints - 1 }))] : [];

/** The stretch that one control point has a share in. */
export function influence(curve: Curve, index: number, color: string): SVGElement[] {
  const [from, to] = [index, index + curve.order].map((i) => clamp(curve.knots[i], ...curve.domain));
  return from < to ? [curvePath('influence', sliceCurve(curve, from, to), `stroke: ${color}`)] : [];
}

/** Each span as a Bézier curve, with its own control polygon. */
export function pieces(curve: Curve): SVGElement[] {
  return toBezierSegments(curve).flatMap((piece, i) => {
    const style = `color: var(${i % 2 ? '--violet' : '--green'})`;
    const points = pointsOf(piece);
    const corners = points.slice(1, -1).map((point) => dot('piece-point', point, 3, style));
    return [path('piece-polygon', lineThrough(points), style), curvePath('piece', piece, style), ...corners];
  });
}

/** Teeth as long as `gain` times the curvature. Each span has an outline of its own, so a jump shows as a step. */
export function comb(curve: Curve, gain: number): SVGElement[] {
  const spacing = Math.max(TOOTH_GAP, arcLength(curve) / MAX_TEETH);
  const spans = toBezierSegments(curve).map((piece) => {
    const length = arcLength(piece);
    if (length < 0.5) return [];
    return Array.from(equalLengthParameters(piece, Math.ceil(length / spacing) + 1), (t): Point2D[] => {
      const { point, normal, curvature } = curveCurvature(piece, t);
      const tooth = Math.min(gain * curvature, MAX_TOOTH);
      return [point, { x: point.x - tooth * normal.x, y: point.y - tooth * normal.y }];
    });
  });
  return [
    path('teeth', spans.flat().map(lineThrough).join('')),
    path('comb', spans.map((teeth) => lineThrough(teeth.map(([, tip]) => tip))).join('')),
  ];
}

/** Such as C², or C⁰ G¹ where the shape is smoother than the motion along it. */
function className({ parametric, geometric }: Joint): string {
  const raised = (n: number): string => [...String(n)].map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]).join('');
  if (parametric === Infinity) return 'C∞';
  return `C${raised(parametric)}${geometric > parametric ? ` G${raised(geometric)}` : ''}`;
}

/** A dot at each joint, with its continuity inside the bend, away from the comb. Crowded labels are left out. */
export function joints(curve: Curve): SVGElement[] {
  if (arcLength(curve) < 0.5) return [];
  const taken: Point2D[] = [];
  return curveContinuity(curve).flatMap((joint) => {
    const { point, normal } = curveCurvature(curve, joint.t);
    const text = className(joint);
    const at = { x: point.x + (12 + 3 * text.length) * normal.x, y: point.y + 17 * normal.y };
    const mark = dot('joint', point, 4);
    if (taken.some((other) => gap(other, at) < 22)) return [mark];
    taken.push(at);
    return [mark, label(joint.geometric === 0 ? 'continuity kink' : 'continuity', at, text)];
  });
}
