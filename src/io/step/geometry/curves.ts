/** Reads each kind of curve of ISO 10303-42. */
import { distance, subtract, vector } from '../../../math/vector.js';
import { Curve } from '../../../nurbs/curve.js';
import { packPoints } from '../../../nurbs/edit/points.js';
import { reverseCurve, transformCurve } from '../../../nurbs/edit/transform.js';
import { clamp } from '../../../math/scalar.js';
import { curveOnSurface, offsetCurve } from '../../cad/geometry/approximate.js';
import {
  ellipse,
  hyperbola,
  isBounded,
  joinSegments,
  line,
  parabola,
  restrictCurve,
  spline,
  wholeCurve,
  type ParametricCurve,
} from '../../cad/geometry/curves.js';
import { wrap } from '../../cad/geometry/periodic.js';
import type { Entity } from '../syntax/entity.js';
import { Reference } from '../syntax/parameters.js';
import { B_SPLINE_CURVE_TYPES, readBSplineCurve } from './b-splines.js';
import { readAxes, readDirection, readMatrix, readVector, toLength } from './placements.js';
import type { GeometryReader, StepCurve, StepSurface } from './types.js';

type CurveReader = (entity: Entity, reader: GeometryReader, type: string) => StepCurve;

/** An interval within this fraction of a whole period, or of none, is a whole period. It allows for a rounded π. */
const PERIOD_EPSILON = 1e-7;

function untrimmed(curve: ParametricCurve, parameterScale = 1): StepCurve {
  return { curve, basis: curve, reversed: false, parameterScale };
}

/** Returns a bounded curve as a NURB curve that runs in the entity's direction. */
function directedCurve({ curve, reversed }: StepCurve): Curve {
  return reversed ? reverseCurve(wholeCurve(curve)) : wholeCurve(curve);
}

/** Returns the pieces of a bounded curve, in the entity's direction. */
export function curveSegments(curve: StepCurve): readonly Curve[] {
  return curve.segments ?? [directedCurve(curve)];
}

function readConic(item: Entity, { units }: GeometryReader, type: string): StepCurve {
  const entity = item.asItem('CONIC', type);
  const axes = readAxes(entity.entity(1), units);
  const size = (index: number): number => toLength(entity, entity.values[index], units);
  if (type === 'PARABOLA') return untrimmed(parabola(axes, size(2)));
  if (type === 'HYPERBOLA') return untrimmed(hyperbola(axes, size(2), size(3)));
  return untrimmed(ellipse(axes, size(2), size(type === 'CIRCLE' ? 2 : 3)), units.angle);
}

function readPolyline(entity: Entity, reader: GeometryReader): StepCurve {
  const points = entity.entities(1).map((point) => reader.point(point));
  const knots = Array.from({ length: points.length + 2 }, (_, i) => clamp(i - 1, 0, points.length - 1));
  return untrimmed(spline(new Curve({ order: 2, controlPoints: packPoints('polyline', 'points', points), knots })));
}

function readTrimmedCurve(entity: Entity, reader: GeometryReader): StepCurve {
  const base = reader.curve(entity.entity(1));
  const { basis, parameterScale } = base;
  const [first, second] = [2, 3].map((index) => {
    const trims = entity.list(index);
    const point = trims.find((trim) => trim instanceof Reference);
    const value = trims.find((trim) => !(trim instanceof Reference));
    const parameter = value === undefined ? undefined : entity.toNumber(value) * parameterScale;
    if (!point) return parameter ?? entity.reject('a trim is missing');
    // A point does not depend on the file's unit of angle, but a parameter that agrees with it is more exact.
    const position = reader.point(entity.toEntity(point));
    const agrees = parameter !== undefined && distance(basis.pointAt(parameter), position) <= reader.units.tolerance;
    return agrees ? parameter : basis.parameterOf(position);
  });
  const reversed = base.reversed === entity.flag(4);
  const [start, end] = reversed ? [second, first] : [first, second];
  const { period, domain } = basis;
  if (period) {
    const epsilon = PERIOD_EPSILON * period;
    const width = Math.min(wrap(end - start, epsilon, period), period);
    return { curve: restrictCurve(basis, start, start + width), basis, reversed, parameterScale };
  }
  const [low, high] = [Math.min(start, end), Math.max(start, end)].map((t) => clamp(t, ...domain));
  return {
    curve: restrictCurve(basis, low, high),
    basis,
    reversed: first === second ? reversed : first > second,
    parameterScale,
  };
}

function readCompositeCurve(item: Entity, reader: GeometryReader): StepCurve {
  const segments = item
    .asItem('COMPOSITE_CURVE')
    .entities(1)
    .flatMap((part) => {
      const segment = part.as('COMPOSITE_CURVE_SEGMENT');
      const parent = reader.curve(segment.entity(2));
      if (parent.curve.domain[0] === parent.curve.domain[1]) return [];
      const pieces = curveSegments(parent);
      return segment.flag(1) ? pieces : pieces.map(reverseCurve).reverse();
    });
  if (segments.length === 0) item.reject('it has no segments');
  return { ...untrimmed(spline(joinSegments(segments))), segments };
}

/** Returns the curve in space that a curve in the file's parameters of a surface traces. */
export function liftCurve({ surface, parameterScales: [uScale, vScale] }: StepSurface, curve: Curve): Curve {
  return curveOnSurface({ pointAt: (u, v) => surface.pointAt(u * uScale, v * vScale) }, curve);
}

function readPCurve(item: Entity, reader: GeometryReader): StepCurve {
  const entity = item.asItem('PCURVE');
  const planar = reader.parameterSpace.curve(entity.entity(2).entities(1)[0] ?? entity.reject('it has no curve'));
  if (!isBounded(planar.curve)) entity.reject('its curve has no ends');
  return untrimmed(spline(liftCurve(reader.surface(entity.entity(1)), directedCurve(planar))));
}

function readOffsetCurve(entity: Entity, reader: GeometryReader, type: string): StepCurve {
  const base = reader.curve(entity.entity(1));
  const reference = type === 'OFFSET_CURVE_2D' ? vector(0, 0, 1) : readDirection(entity.entity(4));
  const offset = toLength(entity, entity.values[2], reader.units);
  if (!base.curve.isLine || isBounded(base.curve))
    return untrimmed(spline(offsetCurve(directedCurve(base), offset, reference)));
  const moved = offsetCurve(base.curve.segment(0, 1), offset, reference);
  return untrimmed(line(moved.pointAt(0), subtract(moved.pointAt(1), moved.pointAt(0))));
}

function readReplica(entity: Entity, reader: GeometryReader): StepCurve {
  const matrix = readMatrix(entity.entity(2), reader.units);
  return untrimmed(spline(transformCurve(directedCurve(reader.curve(entity.entity(1))), matrix)));
}

/** The readers by type. A complex instance takes the first that it has. */
const READERS: readonly (readonly [types: readonly string[], read: CurveReader])[] = [
  [
    ['LINE'],
    (entity, reader) => untrimmed(line(reader.point(entity.entity(1)), readVector(entity.entity(2), reader.units))),
  ],
  [['CIRCLE', 'ELLIPSE', 'PARABOLA', 'HYPERBOLA'], readConic],
  [B_SPLINE_CURVE_TYPES, (entity, { units }, type) => untrimmed(spline(readBSplineCurve(entity, type, units)))],
  // The curve in space is always used. Trim curves are made from it, because most files have none.
  [
    ['SURFACE_CURVE', 'SEAM_CURVE', 'INTERSECTION_CURVE', 'BOUNDED_SURFACE_CURVE'],
    (entity, reader) => reader.curve(entity.entity(1)),
  ],
  [['TRIMMED_CURVE'], readTrimmedCurve],
  [['POLYLINE'], readPolyline],
  [['COMPOSITE_CURVE', 'COMPOSITE_CURVE_ON_SURFACE', 'BOUNDARY_CURVE', 'OUTER_BOUNDARY_CURVE'], readCompositeCurve],
  [['PCURVE', 'BOUNDED_PCURVE'], readPCurve],
  [['OFFSET_CURVE_3D', 'OFFSET_CURVE_2D'], readOffsetCurve],
  [['CURVE_REPLICA'], readReplica],
];

export function isCurve(entity: Entity): boolean {
  return READERS.some(([types]) => entity.typeAmong(types));
}

export function readCurve(entity: Entity, reader: GeometryReader): StepCurve {
  for (const [types, read] of READERS) {
    const type = entity.typeAmong(types);
    if (type) return read(entity.asItem(type), reader, type);
  }
  return entity.reject('it is not a known kind of curve');
}
