/** Exact conic arcs, circles and ellipses as rational quadratics. See Piegl and Tiller, The NURBS Book, chapter 7. */
import { checkChoice, checkDirection, checkFinite, checkKeys, checkPoint, checkPositive } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D, Vector3D } from '../../base/types.js';
import { addScaled, cross, dot, length, normalize, scale, vector } from '../../math/vector.js';
import { positionAt } from '../control-points.js';
import { Curve } from '../curve.js';
import { packPoints, writePoint } from '../edit/points.js';
import { clampSpline } from '../edit/refine.js';
import { curveSpline, splineCurve, type Spline } from '../edit/spline.js';

/**
 * The three kinds of conic. A circle is an ellipse.
 *
 * @category Construction
 */
export type ConicKind = 'ellipse' | 'parabola' | 'hyperbola';

/**
 * The position and orientation of a round shape. Angles run counter-clockwise about `axis`, from `xAxis`.
 *
 * @category Construction
 */
export interface Placement {
  /** The centre. The default is the origin. */
  center?: Point3D;
  /** The normal of a curve's plane, or a surface's axis of symmetry. The default is +z. */
  axis?: Vector3D;
  /** The direction of angle 0; its component along `axis` is ignored. The default is +x, or +y for an axis near x. */
  xAxis?: Vector3D;
}

/**
 * The ends of an arc, in radians. It runs clockwise if `endAngle` is the lesser.
 *
 * @category Construction
 */
export interface ArcAngles {
  /** The angle at the start. The default is 0. */
  startAngle?: number;
  /** The angle at the end. The default is a full turn after the start. */
  endAngle?: number;
}

/**
 * Options of {@link circularArc}.
 *
 * @category Construction
 */
export interface CircularArcOptions extends Placement, ArcAngles {
  /** The radius, in model units. The default is 1. */
  radius?: number;
}

/**
 * Options of {@link ellipticalArc}.
 *
 * @category Construction
 */
export interface EllipticalArcOptions extends Placement, ArcAngles {
  /** The semi-axis along `xAxis`, in model units. */
  xRadius: number;
  /** The other semi-axis, in model units. */
  yRadius: number;
}

/**
 * Options of {@link fullCircle}.
 *
 * @category Construction
 */
export interface FullCircleOptions extends Placement {
  /** The radius, in model units. The default is 1. */
  radius?: number;
  /** The number of quadratic arcs. Three take 7 control points; four, the default, take 9. */
  arcs?: 3 | 4;
}

/** An arc of more turns than this is refused, since each turn adds control points. */
const MAX_TURNS = 1000;

/**
 * Checks that the options have only the fields of a {@link Placement} and the `others`.
 *
 * @internal
 */
export function checkPlacementKeys<Options extends Placement>(
  subject: string,
  options: Options,
  others: readonly string[],
): Options {
  return checkKeys(subject, 'options', options, ['center', 'axis', 'xAxis', ...others]);
}

/**
 * Checks a placement, and returns its centre and its orthonormal axes.
 *
 * @internal
 */
export function readPlacement(subject: string, options: Placement): Record<'center' | 'x' | 'y' | 'z', Vector3D> {
  const { center = vector(0, 0, 0), axis = vector(0, 0, 1), xAxis } = options;
  const z = normalize(checkDirection(subject, 'axis', axis));
  const toward = xAxis ?? (Math.abs(z.x) < 0.9 ? vector(1, 0, 0) : vector(0, 1, 0));
  const side = cross(z, normalize(checkDirection(subject, 'xAxis', toward)));
  if (length(side) < 1e-9) fail('degenerate', subject, 'xAxis lies along axis; it must point away from it');
  const y = normalize(addScaled(side, z, -dot(side, z)));
  return { center: checkPoint(subject, 'center', center), x: cross(y, z), y, z };
}

/** Because π is rounded, a quarter turn would otherwise end slightly off its axis. */
const snapToZero = (value: number): number => (Math.abs(value) < 4e-16 ? 0 : value);

/**
 * Returns an arc of the unit circle about z, as equal quadratic segments. The middle weight of each is the cosine of
 * half its angle.
 *
 * @internal
 */
export function unitArc(
  start: number,
  turn: number,
  arcCount = Math.max(1, Math.ceil(Math.abs(turn) / (Math.PI / 2) - 1e-9)),
): Spline {
  const rows = new Float64Array(4 * (2 * arcCount + 1));
  const middleWeight = Math.cos(turn / (2 * arcCount));
  const cos = Math.cos(start);
  const sin = Math.sin(start);
  const knots = new Float64Array(2 * arcCount + 4).fill(1, -3);
  for (let i = 0; i <= 2 * arcCount; i++) {
    const angle = turn * (i / (2 * arcCount));
    const x = snapToZero(Math.cos(angle));
    const y = snapToZero(Math.sin(angle));
    rows[4 * i] = snapToZero(x * cos - y * sin);
    rows[4 * i + 1] = snapToZero(x * sin + y * cos);
    rows[4 * i + 3] = i % 2 ? middleWeight : 1;
    knots[i + 1] = (i >> 1) / arcCount;
  }
  return { order: 3, knots, rows, stride: 4 };
}

function readArc(subject: string, options: ArcAngles): Spline {
  const start = checkFinite(subject, 'startAngle', options.startAngle ?? 0);
  const turn =
    options.endAngle === undefined ? 2 * Math.PI : checkFinite(subject, 'endAngle', options.endAngle) - start;
  if (turn === 0) fail('degenerate', subject, `startAngle and endAngle are both ${start}; they must differ`);
  if (Math.abs(turn) > 2 * Math.PI * MAX_TURNS) {
    fail('limit-exceeded', subject, `the arc turns through ${turn} radians; the limit is ${MAX_TURNS} turns`);
  }
  return unitArc(start, turn);
}

/** Scales an arc of the unit circle by two radii, and transforms it to a placement. */
function placeArc(subject: string, arc: Spline, options: Placement, xRadius: number, yRadius: number): Curve {
  const { center, x, y } = readPlacement(subject, options);
  const rows = new Float64Array(arc.rows.length);
  for (let at = 0; at < rows.length; at += 4) {
    const unit = positionAt(arc.rows, at);
    const offset = addScaled(scale(x, xRadius * unit.x), y, yRadius * unit.y);
    writePoint(rows, at, addScaled(center, offset, 1), arc.rows[at + 3]);
  }
  return splineCurve({ ...arc, rows }, subject);
}

/**
 * Returns an exact arc of a circle, in segments of at most a quarter turn, on the domain 0 to 1.
 *
 * @example
 * const quarter = circularArc({ radius: 2, endAngle: Math.PI / 2 });
 * @category Construction
 */
export function circularArc(options: CircularArcOptions = {}): Curve {
  const subject = 'circularArc';
  checkPlacementKeys(subject, options, ['radius', 'startAngle', 'endAngle']);
  const radius = checkPositive(subject, 'radius', options.radius ?? 1);
  return placeArc(subject, readArc(subject, options), options, radius, radius);
}

/**
 * Returns an exact arc of the ellipse (`xRadius` cos θ, `yRadius` sin θ), or all of it, on the domain 0 to 1.
 *
 * @example
 * const oval = ellipticalArc({ xRadius: 2, yRadius: 1 });
 * @category Construction
 */
export function ellipticalArc(options: EllipticalArcOptions): Curve {
  const subject = 'ellipticalArc';
  checkPlacementKeys(subject, options, ['xRadius', 'yRadius', 'startAngle', 'endAngle']);
  const xRadius = checkPositive(subject, 'xRadius', options.xRadius);
  const yRadius = checkPositive(subject, 'yRadius', options.yRadius);
  return placeArc(subject, readArc(subject, options), options, xRadius, yRadius);
}

/**
 * Returns an exact circle as one curve of three or four arcs, on the domain 0 to 1.
 *
 * @example
 * const rim = fullCircle({ radius: 2, axis: { x: 0, y: 1, z: 0 } });
 * @category Construction
 */
export function fullCircle(options: FullCircleOptions = {}): Curve {
  const subject = 'fullCircle';
  const { radius = 1, arcs = 4 } = checkPlacementKeys(subject, options, ['radius', 'arcs']);
  const circle = unitArc(0, 2 * Math.PI, checkChoice(subject, 'arcs', arcs, [3, 4]));
  return placeArc(subject, circle, options, checkPositive(subject, 'radius', radius), radius);
}

/**
 * Returns the conic arc from `start` to `end` whose tangents there meet at `corner`. The greater the corner's `weight`,
 * the nearer the curve comes to it.
 *
 * @example
 * const quarterCircle = conicArc({ x: 1, y: 0, z: 0 }, { x: 1, y: 1, z: 0 }, { x: 0, y: 1, z: 0 }, Math.SQRT1_2);
 * @category Construction
 */
export function conicArc(start: Point3D, corner: Point3D, end: Point3D, weight: number): Curve {
  const subject = 'conicArc';
  const rows = packPoints(
    subject,
    'points',
    [start, corner, end].map((point, i) => checkPoint(subject, `points[${i}]`, point)),
  );
  writePoint(rows, 4, positionAt(rows, 4), checkPositive(subject, 'weight', weight));
  return new Curve({ order: 3, controlPoints: rows, knots: [0, 0, 0, 1, 1, 1] }, subject);
}

/**
 * Returns the kind of conic that a middle weight makes: an ellipse below 1, a parabola at 1 and a hyperbola above. It
 * also takes a quadratic curve of one span, with any weights; {@link toBezierSegments} cuts a longer one into those.
 *
 * @category Construction
 */
export function conicKind(conic: number | Curve): ConicKind {
  const weight = conic instanceof Curve ? standardWeight(conic) : checkPositive('conicKind', 'weight', conic);
  return Math.abs(weight - 1) <= 8 * Number.EPSILON ? 'parabola' : weight < 1 ? 'ellipse' : 'hyperbola';
}

/** Returns the middle weight of a conic in standard form, in which both end weights are 1. */
function standardWeight(curve: Curve): number {
  if (curve.order !== 3 || curve.numPoints !== 3) {
    const has = `the curve has order ${curve.order} and ${curve.numPoints} control points`;
    fail('invalid-value', 'conicKind', `${has}; a single conic has 3 of each`);
  }
  const { rows } = clampSpline(curveSpline(curve));
  return rows[7] / (Math.sqrt(rows[3]) * Math.sqrt(rows[11]));
}
