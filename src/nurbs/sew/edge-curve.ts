/** Finds the curve in space that a trim curve describes on its surface. */
import type { Point3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { addScaled, distance, subtract, vectorAt } from '../../math/vector.js';
import { bezierPoint } from '../bezier/spans.js';
import { hullBox } from '../control-points.js';
import { Curve } from '../curve.js';
import { isocurve } from '../edit/isocurve.js';
import { packPoints, writePoint } from '../edit/points.js';
import { sliceCurve } from '../edit/split.js';
import { reverseCurve, transformCurve } from '../edit/transform.js';
import { lineSegment } from '../line-segment.js';
import { segmentBreaks, type LiftedCurve, type LiftedPoint } from '../shell/lifted-curve.js';
import { planeOf } from '../shell/plane.js';

/** A trim curve within this fraction of the domain of a constant parameter is taken to be isoparametric. */
const ISOPARAMETRIC_EPSILON = 1e-7;
/** The most halvings of one span of a trim curve. They run out only at a crease. */
const MAX_HALVINGS = 12;
/** The fractions of a cubic at which it is compared with the curve. */
const CHECKED_FRACTIONS = [0.12, 0.5, 0.88];

const packed = /* @__PURE__ */ new Float64Array(16);
const position = /* @__PURE__ */ new Float64Array(3);

/** Returns a segment's interval of its trim curve, as a curve of its own. */
export function ownTrimCurve({ segment: { curve, from, to } }: LiftedCurve): Curve {
  return from === curve.domain[0] && to === curve.domain[1] ? curve : sliceCurve(curve, from, to);
}

/** Returns the exact curve in space if it is straight, or if one parameter is constant along it. */
export function isoparametricSpaceCurve(trim: LiftedCurve): Curve | undefined {
  const { surface, segment } = trim;
  const { points } = trim.polyline;
  const start = points[0];
  const end = points[points.length - 1];
  if (trim.isStraight) return lineSegment(start, end, segment.from, segment.to);
  const { min, max } = hullBox(ownTrimCurve(trim).homogeneous);
  const spreads = { u: max.x - min.x, v: max.y - min.y };
  for (const [fixed, along] of [
    ['u', 'v'],
    ['v', 'u'],
  ] as const) {
    const [first, last] = surface[`${fixed}Domain`];
    const extent = end[along] - start[along];
    if (spreads[fixed] > ISOPARAMETRIC_EPSILON * (last - first) || !(Math.abs(extent) > spreads[along] / 2)) continue;
    const line = isocurve(surface, fixed, start[fixed]);
    return extent > 0
      ? sliceCurve(line, start[along], end[along])
      : reverseCurve(sliceCurve(line, end[along], start[along]));
  }
  return undefined;
}

/** Returns the exact curve in space if it lies on a plane. */
export function planarSpaceCurve(trim: LiftedCurve): Curve | undefined {
  const plane = planeOf(trim.surface);
  if (!plane) return undefined;
  const { origin, du, dv } = plane;
  // prettier-ignore
  return transformCurve(ownTrimCurve(trim), [du.x, du.y, du.z, 0, dv.x, dv.y, dv.z, 0, 0, 0, 1, 0, origin.x, origin.y, origin.z, 1]);
}

/** Returns the Bézier point next to `a` of the cubic through a, b, c and d at equal steps. */
function innerControlPoint(a: Point3D, b: Point3D, c: Point3D, d: Point3D): Point3D {
  return addScaled(addScaled(addScaled(a, subtract(b, a), 3), subtract(c, a), -1.5), subtract(d, a), 1 / 3);
}

/** Returns a chain of cubics that follows a lifted curve within `tolerance`, and has the same parameter. */
export function fittedSpaceCurve(trim: LiftedCurve, tolerance: number): Curve {
  const { from, to } = trim.segment;
  const first = trim.pointAt(from);
  const points: Point3D[] = [first];
  const knots = [from, from, from, from];
  const addCubics = (a: LiftedPoint, d: LiftedPoint, joins: readonly number[], halvings: number): void => {
    const pointAt = (fraction: number): LiftedPoint => trim.pointAt(lerpScalar(a.s, d.s, fraction));
    const [b, c] = [pointAt(1 / 3), pointAt(2 / 3)];
    const cubic = [a, innerControlPoint(a, b, c, d), innerControlPoint(d, c, b, a), d];
    cubic.forEach((point, i) => writePoint(packed, 4 * i, point));
    const isNear = (fraction: number): boolean => {
      bezierPoint(packed, fraction, position);
      return distance(vectorAt(position, 0), pointAt(fraction)) <= tolerance;
    };
    const fits = CHECKED_FRACTIONS.every(isNear) && joins.every((s) => isNear((s - a.s) / (d.s - a.s)));
    const half = joins.length >> 1;
    const s = joins[half] ?? (a.s + d.s) / 2;
    if (fits || halvings === MAX_HALVINGS || s <= a.s || s >= d.s) {
      points.push(...cubic.slice(1));
      knots.push(d.s, d.s, d.s);
      return;
    }
    const middle = trim.pointAt(s);
    const depth = joins.length > 0 ? 0 : halvings + 1;
    addCubics(a, middle, joins.slice(0, half), depth);
    addCubics(middle, d, joins.slice(half + 1), depth);
  };
  addCubics(first, trim.pointAt(to), segmentBreaks(trim.segment).slice(1, -1), 0);
  return new Curve({ order: 4, knots: [...knots, to], controlPoints: packPoints('sewSurfaces', 'points', points) });
}
