/** Circular arcs (100) and conic arcs (104), which lie in a plane of constant z. */
import type { Point3D } from '../../../base/types.js';
import { distance, vector } from '../../../math/vector.js';
import { reverseCurve } from '../../../nurbs/edit/transform.js';
import { axesFrom, fromLocal, toLocal, type Axes } from '../../cad/geometry/axes.js';
import { ellipse, hyperbola, parabola, type ParametricCurve } from '../../cad/geometry/curves.js';
import { FULL_TURN, wrap } from '../../cad/geometry/periodic.js';
import type { Entity } from '../syntax/entity.js';
import { conicSegment, type MappedCurve } from './parameter-maps.js';

/** Angles closer than this are equal. A greater value takes more short arcs for whole circles. */
const ANGLE_EPSILON = 1e-8;

/** A conic is a parabola if one of its quadratic coefficients is below this fraction of the other. */
const PARABOLA_FRACTION = 1e-12;

const PARABOLA_FORM = 3;

/** Returns the arc of an ellipse that runs counter-clockwise between two points, or all of it if they coincide. */
function ellipticArc(conic: ParametricCurve, from: Point3D, to: Point3D): MappedCurve {
  const start = wrap(conic.parameterOf(from), -ANGLE_EPSILON, FULL_TURN);
  const turn = wrap(conic.parameterOf(to) - start, ANGLE_EPSILON, FULL_TURN);
  return conicSegment(conic, start, start + Math.min(turn, FULL_TURN));
}

function openArc(conic: ParametricCurve, from: Point3D, to: Point3D): MappedCurve {
  const [start, end] = [conic.parameterOf(from), conic.parameterOf(to)];
  if (start < end) return conicSegment(conic, start, end);
  const { curve, toNURB } = conicSegment(conic, end, start);
  const sum = curve.domain[0] + curve.domain[1];
  return {
    curve: reverseCurve(curve),
    domain: [-start, -end],
    period: 0,
    isLinear: false,
    toNURB: (t) => sum - toNURB(-t),
  };
}

export function readCircularArc(entity: Entity): MappedCurve {
  const [center, from, to] = [2, 4, 6].map((i) => vector(entity.number(i), entity.number(i + 1), entity.number(1)));
  return ellipticArc(ellipse(axesFrom(center), distance(center, from)), from, to);
}

/** Reads the conic A x² + B xy + C y² + D x + E y + F = 0. The coefficients tell its kind better than its form does. */
export function readConicArc(entity: Entity): MappedCurve {
  // The coefficients have no unit, so they may exceed the limit on coordinates.
  const [A, B, C, D, E, F] = [1, 2, 3, 4, 5, 6].map((i) => Number(entity.values[i] ?? 0));
  const z = entity.number(7);
  const [from, to] = [8, 10].map((i) => vector(entity.number(i), entity.number(i + 1), z));
  /** Returns the coefficients in axes that are turned by an angle. */
  const turnedBy = (angle: number): { axes: Axes; a: number; c: number; d: number; e: number } => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return {
      axes: axesFrom(vector(0, 0, z), vector(0, 0, 1), vector(cos, sin, 0)),
      a: A * cos * cos + B * cos * sin + C * sin * sin,
      c: A * sin * sin - B * cos * sin + C * cos * cos,
      d: D * cos + E * sin,
      e: E * cos - D * sin,
    };
  };
  // At this angle, and at each quarter turn from it, the term in xy vanishes.
  const principal = B === 0 ? 0 : Math.atan2(B, A - C) / 2;
  const { axes, a, c, d, e } = turnedBy(principal);
  const ratio = Math.min(Math.abs(a / c), Math.abs(c / a));
  if (ratio < (entity.form === PARABOLA_FORM ? Math.sqrt(PARABOLA_FRACTION) : PARABOLA_FRACTION)) {
    const { axes, c: yy, d: x, e: y } = turnedBy(principal + (Math.abs(a) > Math.abs(c) ? Math.PI / 2 : 0));
    const origin = fromLocal(axes, ((y * y) / (4 * yy) - F) / x, -y / (2 * yy), 0);
    return openArc(parabola({ ...axes, origin }, -x / (4 * yy)), from, to);
  }
  const origin = fromLocal(axes, -d / (2 * a), -e / (2 * c), 0);
  const constant = (d * d) / (4 * a) + (e * e) / (4 * c) - F;
  const [xSquared, ySquared] = [constant / a, constant / c];
  const [xRadius, yRadius] = [xSquared, ySquared].map((square) => Math.sqrt(Math.abs(square)));
  if (xSquared > 0 && ySquared > 0) return ellipticArc(ellipse({ ...axes, origin }, xRadius, yRadius), from, to);
  if (!(xSquared * ySquared < 0)) entity.reject('its coefficients describe no ellipse, parabola or hyperbola');
  const start = toLocal({ ...axes, origin }, from);
  const angle = xSquared > 0 ? Math.atan2(0, start.x) : (Math.sign(start.y) * Math.PI) / 2;
  const branch = { ...turnedBy(principal + angle).axes, origin };
  return openArc(xSquared > 0 ? hyperbola(branch, xRadius, yRadius) : hyperbola(branch, yRadius, xRadius), from, to);
}
