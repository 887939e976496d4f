/** The three constructions, as curves. */
import { circularArc, conicArc, Curve, fullCircle, type Point2D, type Point3D } from 'qd3d/nurbs';

export const CONSTRUCTIONS = { conic: 'Conic', arc: 'Arc', triangle: 'Circle of 3', square: 'Circle of 4' };
export const WEIGHTS = { min: 0.1, max: 5 };
export const ANGLES = { min: 10, max: 360 };

/** An arc of more degrees than this is made in pieces, since one corner would lie far out. */
const WIDEST_PIECE = 120;

/** How far from the origin a conic is followed. That is out of sight, and a longer dashed line is slow to draw. */
const FARTHEST = 10;

/** All that the page's controls set. */
export interface Settings {
  construction: keyof typeof CONSTRUCTIONS;
  /** The conic's start, corner and end. */
  points: Point3D[];
  weight: number;
  /** The arc's, in degrees. */
  angle: number;
  /** Where the ray from the origin meets the curve. */
  t: number;
}

/** A curve, and the call that makes it. */
export interface Figure {
  readonly curve: Curve;
  readonly code: string;
}

const polar = (radius: number, angle: number): Point3D => ({
  x: radius * Math.cos(angle),
  y: radius * Math.sin(angle),
  z: 0,
});

/** An arc of the unit circle, with its middle at the top. */
function arc(degrees: number): Figure {
  const half = (degrees * Math.PI) / 360;
  const [startAngle, endAngle] = [Math.PI / 2 + half, Math.PI / 2 - half];
  if (degrees > WIDEST_PIECE) {
    return { curve: circularArc({ startAngle, endAngle }), code: 'circularArc({ startAngle, endAngle });' };
  }
  const weight = Math.cos(half);
  return {
    curve: conicArc(polar(1, startAngle), polar(1 / weight, Math.PI / 2), polar(1, endAngle), weight),
    code: 'conicArc(a, b, c, Math.cos(angle / 2));',
  };
}

export function figureOf({ construction, points: [a, b, c], weight, angle }: Settings): Figure {
  if (construction === 'conic') return { curve: conicArc(a, b, c, weight), code: `conicArc(a, b, c, ${weight});` };
  if (construction === 'arc') return arc(angle);
  const arcs = construction === 'triangle' ? 3 : 4;
  return { curve: fullCircle({ arcs, xAxis: { x: 0, y: -1, z: 0 } }), code: `fullCircle({ arcs: ${arcs} });` };
}

/** The curve before the division by w: a polynomial one in (wx, wy, w), with w as its z. */
export function homogeneous({ order, knots, controlPoints }: Curve): Curve {
  return new Curve({ order, knots, controlPoints: controlPoints.map(({ x, y, w }) => ({ x, y, z: w, w: 1 })) });
}

/**
 * The rest of the conic that a one-span arc lies on, as runs of points. It is the same arc with its inner weight
 * negated. No `Curve` may have such a weight, so the homogeneous curve is sampled, and divided here. It is broken
 * where w passes 0, which is where it goes off to infinity.
 */
export function restOfConic(arc: Curve): Point2D[][] {
  const [start, { x, y, z }, end] = homogeneous(arc).controlPoints;
  const rest = Curve.fromPoints([start, { x: -x, y: -y, z: -z }, end]);
  const runs: Point2D[][] = [];
  let side = 0;
  for (let i = 0; i <= 600; i++) {
    const { x, y, z: w } = rest.pointAt(i / 600);
    const next = Math.hypot(x, y) >= FARTHEST * Math.abs(w) ? 0 : Math.sign(w);
    if (next !== side) runs.push([]);
    if ((side = next) !== 0) runs[runs.length - 1].push({ x: x / w, y: y / w });
  }
  return runs;
}
