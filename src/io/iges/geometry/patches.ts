/** Surfaces that have borders of their own and an exact NURB form: splines, and ruled, revolved and tabulated surfaces. */
import type { Point3D } from '../../../base/types.js';
import { clamp, lerpScalar } from '../../../math/scalar.js';
import { distance, lerp, subtract, vector } from '../../../math/vector.js';
import { extrude, ruledSurface } from '../../../nurbs/construct/loft.js';
import { revolve } from '../../../nurbs/construct/revolve.js';
import type { Curve } from '../../../nurbs/curve.js';
import { extentOf } from '../../../nurbs/edit/points.js';
import { reverseCurve, transformCurve, transformSurface, transposeSurface } from '../../../nurbs/edit/transform.js';
import { invert } from '../../../math/matrix.js';
import { arcLength, parameterAtLength } from '../../../nurbs/measure/arc-length.js';
import type { Surface } from '../../../nurbs/surface.js';
import { curveOnSurface } from '../../cad/geometry/approximate.js';
import { axesFrom, axesMatrix } from '../../cad/geometry/axes.js';
import { lineSegment } from '../../../nurbs/line-segment.js';
import { arcParameter, FULL_TURN } from '../../cad/geometry/periodic.js';
import type { Entity } from '../syntax/entity.js';
import { readCurve, readPoints } from './curves.js';
import { chain, similarity, type Placement } from './matrices.js';
import { linearMap, normalized, type MappedCurve, type ParameterMap } from './parameter-maps.js';
import { readBSplineSurface, readPolynomialSurface } from './splines.js';

export interface Patch {
  readonly surface: Surface;
  /** The surface beyond the range of parameters that the file states, where it is defined there. */
  readonly extended?: Surface;
  /** The maps of u and of v from the file's parameters to the surface's. */
  readonly maps: readonly [ParameterMap, ParameterMap];
}

/** A sweep within this fraction of whole quarter turns is taken to be exact. Files round π to as few as five digits. */
const SWEEP_EPSILON = 1e-5;

/** The exact ruled surface is kept if it is within this fraction of its size of the true one at some samples. */
const RULING_TOLERANCE = 1e-6;
const RULING_SAMPLES = [0.13, 0.37, 0.61, 0.89];

function withOwnParameters(surface: Surface, extended?: Surface): Patch {
  return { surface, extended, maps: [linearMap(surface.uDomain), linearMap(surface.vDomain)] };
}

/** One of the two curves of a ruled surface, with the map from the surface's u to a fraction of the curve's domain. */
interface Rail {
  readonly curve: Curve;
  readonly fractionAt: (u: number) => number;
}

function railOf(mapped: MappedCurve, isByLength: boolean, isReversed: boolean): Rail {
  const { curve } = mapped;
  const [first, last] = curve.domain;
  const length = isByLength ? arcLength(curve) : 0;
  const parameterAt =
    length > 0 ? (u: number): number => parameterAtLength(curve, u * length) : normalized(mapped).toNURB;
  const fractionAt = (u: number): number => clamp((parameterAt(clamp(u, 0, 1)) - first) / (last - first), 0, 1);
  return isReversed ? { curve: reverseCurve(curve), fractionAt: (u) => 1 - fractionAt(1 - u) } : { curve, fractionAt };
}

function railPoint({ curve, fractionAt }: Rail, u: number): Point3D {
  return curve.pointAt(lerpScalar(...curve.domain, fractionAt(u)));
}

/** Form 0 joins the points at equal fractions of the curves' lengths, and form 1 those of their parameters. */
function readRuledSurface(entity: Entity): Patch {
  const rails = [1, 2].map((index) => {
    const item = entity.entity(index);
    if (item.type !== 116)
      return railOf(readCurve(item, null), entity.form === 0, index === 2 && entity.integer(3, 0) === 1);
    const [apex] = readPoints(item, null);
    return { curve: lineSegment(apex, apex), fractionAt: (u: number) => u };
  });
  const exact = ruledSurface(rails[0].curve, rails[1].curve);
  const tolerance = RULING_TOLERANCE * extentOf(exact.homogeneous).size;
  const { fractionAt } = rails[0];
  const isExact = RULING_SAMPLES.every((u) => {
    const middle = lerp(railPoint(rails[0], u), railPoint(rails[1], u), 0.5);
    return distance(exact.pointAt(fractionAt(u), 0.5), middle) <= tolerance;
  });
  if (isExact) {
    const isLinear = RULING_SAMPLES.every((u) => Math.abs(fractionAt(u) - u) < RULING_TOLERANCE);
    return { surface: exact, maps: [{ domain: [0, 1], period: 0, isLinear, toNURB: fractionAt }, linearMap([0, 1])] };
  }
  const unitInterval = lineSegment(vector(0, 0, 0), vector(1, 0, 0));
  const [first, second] = rails.map((rail) => curveOnSurface({ pointAt: (u) => railPoint(rail, u) }, unitInterval));
  return withOwnParameters(ruledSurface(first, second));
}

/** u is the parameter of the generatrix, and v the angle. */
function readSurfaceOfRevolution(entity: Entity): Patch {
  const line = readCurve(entity.entity(1), null).curve;
  const [origin, tip] = line.domain.map((t) => line.pointAt(t));
  const generatrix = readCurve(entity.entity(2), null);
  const start = entity.number(3, 0);
  const sweep = entity.number(4, FULL_TURN) - start;
  const turn = sweep > 0 ? sweep : sweep + FULL_TURN;
  const quarters = (Math.round((4 * turn) / FULL_TURN) * FULL_TURN) / 4;
  const angle = Math.min(Math.abs(quarters / turn - 1) < SWEEP_EPSILON ? quarters : turn, FULL_TURN);
  if (!(angle > 0)) entity.reject('its angles enclose nothing');
  const axis = subtract(tip, origin);
  const frame = axesMatrix(axesFrom(origin, axis));
  const toStart = start === 0 ? null : chain(chain(invert(frame), similarity(1, 0, 0, 0, start)), frame);
  const profile = toStart ? transformCurve(generatrix.curve, toStart) : generatrix.curve;
  const width = Math.min(turn, FULL_TURN);
  const toNURB = (v: number): number => arcParameter(angle, angle * clamp((v - start) / width, 0, 1));
  return {
    surface: transposeSurface(revolve(profile, { center: origin, axis, angle })),
    maps: [generatrix, { domain: [start, start + width], period: FULL_TURN, isLinear: false, toNURB }],
  };
}

function readTabulatedCylinder(entity: Entity): Patch {
  const directrix = readCurve(entity.entity(1), null);
  const { curve } = directrix;
  const surface = extrude(curve, subtract(entity.point(2), curve.pointAt(curve.domain[0])));
  return { surface, maps: [normalized(directrix), linearMap([0, 1])] };
}

function readOwnPatch(entity: Entity): Patch | undefined {
  switch (entity.type) {
    case 114:
      return withOwnParameters(readPolynomialSurface(entity));
    case 118:
      return readRuledSurface(entity);
    case 120:
      return readSurfaceOfRevolution(entity);
    case 122:
      return readTabulatedCylinder(entity);
    case 128: {
      const { surface, extended } = readBSplineSurface(entity);
      return withOwnParameters(surface, extended === surface ? undefined : extended);
    }
    default:
      return undefined;
  }
}

/** Returns a patch, or `undefined` if the entity is of another type. `placement` includes the entity's own matrix. */
export function readPatch(entity: Entity, placement: Placement): Patch | undefined {
  const patch = readOwnPatch(entity);
  if (!patch || !placement) return patch;
  const { surface, extended, maps } = patch;
  return {
    surface: transformSurface(surface, placement),
    extended: extended && transformSurface(extended, placement),
    maps,
  };
}
