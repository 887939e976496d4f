/** Reads each kind of surface of ISO 10303-42. */
import { invert, transformPoint } from '../../../math/matrix.js';
import { vector } from '../../../math/vector.js';
import type { Curve } from '../../../nurbs/curve.js';
import { transformCurve, transformSurface } from '../../../nurbs/edit/transform.js';
import { offsetSurface } from '../../cad/geometry/approximate.js';
import { lineSegment } from '../../../nurbs/line-segment.js';
import { cone, cylinder, sphere, torus } from '../../cad/geometry/elementary.js';
import { extruded } from '../../cad/geometry/extruded.js';
import { freeform } from '../../cad/geometry/freeform.js';
import { FULL_TURN } from '../../cad/geometry/periodic.js';
import { plane } from '../../cad/geometry/plane.js';
import { revolved } from '../../cad/geometry/revolved.js';
import type { ParametricSurface } from '../../cad/geometry/surface.js';
import type { Entity } from '../syntax/entity.js';
import { B_SPLINE_SURFACE_TYPES, readBSplineSurface } from './b-splines.js';
import { curveSegments, liftCurve } from './curves.js';
import { readAxes, readMatrix, readVector, toLength } from './placements.js';
import type { GeometryReader, StepSurface } from './types.js';

type SurfaceReader = (entity: Entity, reader: GeometryReader, type: string) => StepSurface;

function scaled(surface: ParametricSurface, uScale: number, vScale: number, reversed = false): StepSurface {
  return { surface, reversed, parameterScales: [uScale, vScale] };
}

function readElementarySurface(item: Entity, { units }: GeometryReader, type: string): StepSurface {
  const entity = item.asItem(
    'ELEMENTARY_SURFACE',
    ...(type.startsWith('DEGENERATE') ? ['TOROIDAL_SURFACE'] : []),
    type,
  );
  const axes = readAxes(entity.entity(1), units);
  const size = (index: number): number => toLength(entity, entity.values[index], units);
  const { angle, length } = units;
  switch (type) {
    case 'PLANE':
      return scaled(plane(axes), length, length);
    case 'CYLINDRICAL_SURFACE':
      return scaled(cylinder(axes, size(2)), angle, length);
    case 'CONICAL_SURFACE':
      return scaled(cone(axes, size(2), entity.number(3) * angle), angle, length);
    case 'SPHERICAL_SURFACE':
      return scaled(sphere(axes, size(2)), angle, angle);
    default: {
      const isInner = type === 'DEGENERATE_TOROIDAL_SURFACE' && !entity.flag(4);
      return scaled(torus(axes, isInner ? -size(2) : size(2), size(3)), angle, angle);
    }
  }
}

function readSweptSurface(item: Entity, reader: GeometryReader, type: string): StepSurface {
  const entity = item.asItem('SWEPT_SURFACE', type);
  const { curve, reversed, parameterScale } = reader.curve(entity.entity(1));
  if (type === 'SURFACE_OF_LINEAR_EXTRUSION') {
    return scaled(extruded(curve, readVector(entity.entity(2), reader.units)), parameterScale, 1, reversed);
  }
  const { origin, z } = readAxes(entity.entity(2), reader.units);
  return scaled(revolved(curve, origin, z), reader.units.angle, parameterScale, reversed);
}

function readOffsetSurface(entity: Entity, reader: GeometryReader): StepSurface {
  const { surface, reversed, parameterScales } = reader.surface(entity.entity(1));
  const distance = toLength(entity, entity.values[2], reader.units);
  return { surface: offsetSurface(surface, reversed ? -distance : distance), reversed, parameterScales };
}

function readRectangularTrimmedSurface(entity: Entity, reader: GeometryReader): StepSurface {
  const base = reader.surface(entity.entity(1));
  const senses = [entity.flag(6), entity.flag(7)];
  function loops(): Curve[][] {
    const [us, vs] = senses.map((sense, axis) => {
      const [first, second] = [entity.number(2 + 2 * axis), entity.number(3 + 2 * axis)];
      // A range that runs against its sense passes the seam of an angle.
      const wraps = first < second !== sense && base.parameterScales[axis] === reader.units.angle;
      return [first, second + (wraps ? (sense ? FULL_TURN : -FULL_TURN) / reader.units.angle : 0)];
    });
    const corners = [
      vector(us[0], vs[0], 0),
      vector(us[1], vs[0], 0),
      vector(us[1], vs[1], 0),
      vector(us[0], vs[1], 0),
    ];
    if (base.reversed) corners.reverse();
    return [corners.map((corner, i) => liftCurve(base, lineSegment(corner, corners[(i + 1) % 4])))];
  }
  return { ...base, reversed: base.reversed === (senses[0] === senses[1]), loops, hasOnlyHoles: false };
}

function readCurveBoundedSurface(entity: Entity, reader: GeometryReader): StepSurface {
  const base = reader.surface(entity.entity(1));
  const boundaries = entity.entities(2).filter((boundary) => !boundary.is('DEGENERATE_PCURVE'));
  const loops = boundaries.map((boundary) => [...curveSegments(reader.curve(boundary))]);
  if (entity.enumeration(3) !== 'T') return { ...base, loops: () => loops, hasOnlyHoles: false };
  return { ...base, loops: () => [...(base.loops?.() ?? []), ...loops], hasOnlyHoles: base.hasOnlyHoles ?? true };
}

function readReplica(entity: Entity, reader: GeometryReader): StepSurface {
  const base = reader.surface(entity.entity(1));
  const matrix = readMatrix(entity.entity(2), reader.units);
  const inverse = invert(matrix) ?? entity.reject('its transformation is singular');
  const surface: ParametricSurface = {
    pointAt: (u, v) => transformPoint(base.surface.pointAt(u, v), matrix),
    cover(boundary) {
      const loops = boundary.loops.map((loop) =>
        loop.map((edge) => ({ ...edge, curve: transformCurve(edge.curve, inverse) })),
      );
      return freeform(transformSurface(base.surface.cover({ ...boundary, loops }).surface, matrix)).cover(boundary);
    },
  };
  const loops = (): Curve[][] => base.loops?.().map((loop) => loop.map((curve) => transformCurve(curve, matrix))) ?? [];
  return { ...base, surface, loops };
}

/** The readers by type. A complex instance takes the first that it has. */
const READERS: readonly (readonly [types: readonly string[], read: SurfaceReader])[] = [
  [
    [
      'PLANE',
      'CYLINDRICAL_SURFACE',
      'CONICAL_SURFACE',
      'SPHERICAL_SURFACE',
      'DEGENERATE_TOROIDAL_SURFACE',
      'TOROIDAL_SURFACE',
    ],
    readElementarySurface,
  ],
  [
    B_SPLINE_SURFACE_TYPES,
    (entity, { units }, type) => scaled(freeform(readBSplineSurface(entity, type, units)), 1, 1),
  ],
  [['SURFACE_OF_LINEAR_EXTRUSION', 'SURFACE_OF_REVOLUTION'], readSweptSurface],
  [['OFFSET_SURFACE'], readOffsetSurface],
  [['RECTANGULAR_TRIMMED_SURFACE'], readRectangularTrimmedSurface],
  [['CURVE_BOUNDED_SURFACE'], readCurveBoundedSurface],
  [['SURFACE_REPLICA'], readReplica],
];

export function isSurface(entity: Entity): boolean {
  return READERS.some(([types]) => entity.typeAmong(types));
}

export function readSurface(entity: Entity, reader: GeometryReader): StepSurface {
  for (const [types, read] of READERS) {
    const type = entity.typeAmong(types);
    if (type) return read(entity.asItem(type), reader, type);
  }
  return entity.reject('it is not a known kind of surface');
}
