/**
 * Surfaces of revolution, including the sphere, cylinder, cone and torus. See Piegl and Tiller, The NURBS Book,
 * algorithm A8.1.
 */
import { checkKeys, checkPositive, checkRange } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { add, addScaled, cross, dot, length, scale, subtract, vector } from '../../math/vector.js';
import { checkCurve } from '../check-shape.js';
import { positionAt } from '../control-points.js';
import { Curve } from '../curve.js';
import { extentOf, writePoint } from '../edit/points.js';
import { splineSurface } from '../edit/spline.js';
import { transformSurface } from '../edit/transform.js';
import type { Surface } from '../surface.js';
import { checkPlacementKeys, circularArc, fullCircle, readPlacement, unitArc, type Placement } from './conics.js';

/**
 * Options of {@link revolve}. The axis passes through `center`.
 *
 * @category Construction
 */
export interface RevolveOptions extends Pick<Placement, 'center' | 'axis'> {
  /** The angle in radians, counter-clockwise about the axis, from -2π to 2π. The default is a full turn. */
  angle?: number;
}

/**
 * Options of {@link sphereSurface}.
 *
 * @category Construction
 */
export interface SphereOptions extends Placement {
  /** The radius, in model units. The default is 1. */
  radius?: number;
}

/**
 * Options of {@link cylinderSurface}. `center` is the middle of the base.
 *
 * @category Construction
 */
export interface CylinderOptions extends SphereOptions {
  /** The length along the axis, in model units. The default is 1. */
  height?: number;
}

/**
 * Options of {@link coneSurface}. `center` is the middle of the base.
 *
 * @category Construction
 */
export interface ConeOptions extends CylinderOptions {
  /** The radius at the top, in model units. The default is 0, which makes an apex. */
  topRadius?: number;
}

/**
 * Options of {@link torusSurface}.
 *
 * @category Construction
 */
export interface TorusOptions extends Placement {
  /** The distance from the axis to the centre of the tube, in model units. The default is 1. */
  majorRadius?: number;
  /** The radius of the tube, at most `majorRadius`. The default is a quarter of that. */
  minorRadius?: number;
}

/**
 * Returns the exact surface that a curve sweeps as it turns about an axis. u goes around the axis, from 0 to 1, and v
 * is the curve's parameter. The normals point away from the axis where the curve runs in the direction of the axis.
 *
 * @example
 * const vase = revolve(profile, { axis: { x: 0, y: 1, z: 0 } });
 * @category Construction
 */
export function revolve(curve: Curve, options: RevolveOptions = {}): Surface {
  const subject = 'revolve';
  const { order, knots, homogeneous, numPoints } = checkCurve(subject, 'curve', curve);
  const { center, z } = readPlacement(subject, checkKeys(subject, 'options', options, ['center', 'axis', 'angle']));
  const fullTurn = 2 * Math.PI;
  const angle = checkRange(subject, 'angle', options.angle ?? fullTurn, -fullTurn - 1e-6, fullTurn + 1e-6);
  if (angle === 0) fail('degenerate', subject, 'angle = 0; the curve must turn');
  const arc = unitArc(0, Math.sign(angle) * Math.min(Math.abs(angle), fullTurn));
  const stride = arc.rows.length;
  const rows = new Float64Array(numPoints * stride);
  const { epsilon } = extentOf(homogeneous);
  let maxRadius = 0;
  for (let i = 0; i < numPoints; i++) {
    const point = positionAt(homogeneous, 4 * i);
    const offset = subtract(point, center);
    const radial = addScaled(offset, z, -dot(offset, z));
    // A point that is within rounding error of the axis becomes an exact pole.
    const x = length(radial) > epsilon ? radial : vector(0, 0, 0);
    const y = cross(z, x);
    maxRadius = Math.max(maxRadius, length(x));
    for (let at = 0; at < stride; at += 4) {
      const unit = positionAt(arc.rows, at);
      const turned = add(point, addScaled(scale(x, unit.x - 1), y, unit.y));
      writePoint(rows, i * stride + at, turned, homogeneous[4 * i + 3] * arc.rows[at + 3]);
    }
  }
  if (maxRadius === 0) fail('degenerate', subject, 'the curve lies on the axis, so it sweeps no surface');
  return splineSurface(subject, arc, { order, knots, rows, stride });
}

/** Revolves a profile in the xz plane about z, and transforms the result to a placement. */
function revolveInto(subject: string, profile: Curve, placement: Placement): Surface {
  const { center, x, y, z } = readPlacement(subject, placement);
  const matrix = [x, y, z, center].flatMap((column, i) => [column.x, column.y, column.z, i === 3 ? 1 : 0]);
  return transformSurface(revolve(profile), matrix);
}

/**
 * Returns an exact sphere with outward normals. u goes around the axis, and v from the pole below to the pole above.
 *
 * @example
 * const ball = new NURBSurface(sphereSurface({ radius: 2 }));
 * @category Construction
 */
export function sphereSurface(options: SphereOptions = {}): Surface {
  const subject = 'sphereSurface';
  const radius = checkPositive(subject, 'radius', checkPlacementKeys(subject, options, ['radius']).radius ?? 1);
  const meridian = circularArc({ radius, axis: vector(0, -1, 0), startAngle: -Math.PI / 2, endAngle: Math.PI / 2 });
  return revolveInto(subject, meridian, options);
}

function frustum(subject: string, options: CylinderOptions, topRadius?: number): Surface {
  const radius = checkPositive(subject, 'radius', options.radius ?? 1);
  const height = checkPositive(subject, 'height', options.height ?? 1);
  const side = Curve.fromPoints([vector(radius, 0, 0), vector(topRadius ?? radius, 0, height)]);
  return revolveInto(subject, side, options);
}

/**
 * Returns an exact cylinder with outward normals and no caps. u goes around the axis, and v along it.
 *
 * @example
 * const wall = cylinderSurface({ radius: 0.5, height: 3 });
 * @category Construction
 */
export function cylinderSurface(options: CylinderOptions = {}): Surface {
  const subject = 'cylinderSurface';
  return frustum(subject, checkPlacementKeys(subject, options, ['radius', 'height']));
}

/**
 * Returns an exact cone with outward normals and no caps. u goes around the axis, and v from the base to the top.
 *
 * @example
 * const shade = coneSurface({ radius: 2, topRadius: 1, height: 1.5 });
 * @category Construction
 */
export function coneSurface(options: ConeOptions = {}): Surface {
  const subject = 'coneSurface';
  const { topRadius = 0 } = checkPlacementKeys(subject, options, ['radius', 'height', 'topRadius']);
  return frustum(subject, options, checkRange(subject, 'topRadius', topRadius, 0));
}

/**
 * Returns an exact torus with outward normals. u goes around the axis, and v around the tube from its outer equator.
 *
 * @example
 * const ring = torusSurface({ majorRadius: 2, minorRadius: 0.5 });
 * @category Construction
 */
export function torusSurface(options: TorusOptions = {}): Surface {
  const subject = 'torusSurface';
  checkPlacementKeys(subject, options, ['majorRadius', 'minorRadius']);
  const major = checkPositive(subject, 'majorRadius', options.majorRadius ?? 1);
  const radius = checkPositive(subject, 'minorRadius', options.minorRadius ?? major / 4);
  checkRange(subject, 'minorRadius', radius, 0, major);
  return revolveInto(subject, fullCircle({ center: vector(major, 0, 0), radius, axis: vector(0, -1, 0) }), options);
}
