/** Reads each kind of surface that a face can lie on. */
import type { Vector3D } from '../../../base/types.js';
import { identity, linearDeterminant, transformNormal, transformPoint, transformVector } from '../../../math/matrix.js';
import { dot, scale, subtract } from '../../../math/vector.js';
import { offsetSurface } from '../../cad/geometry/approximate.js';
import { axesFrom, type Axes } from '../../cad/geometry/axes.js';
import { cone, cylinder, sphere, torus } from '../../cad/geometry/elementary.js';
import { freeform } from '../../cad/geometry/freeform.js';
import { unwrap } from '../../cad/geometry/periodic.js';
import { plane } from '../../cad/geometry/plane.js';
import type { ParametricSurface } from '../../cad/geometry/surface.js';
import type { Entity } from '../syntax/entity.js';
import { readPoints } from './curves.js';
import { placementOf, type Placement } from './matrices.js';
import type { ParameterMap } from './parameter-maps.js';
import { readPatch, type Patch } from './patches.js';

/** A surface whose `pointAt` takes the file's parameters. */
export interface BaseSurface extends ParametricSurface {
  /** The NURB form, if the surface has borders and such a form. */
  readonly patch?: Patch;
}

const DEGREE = Math.PI / 180;

function middleOf({ domain }: ParameterMap): number {
  return (domain[0] + domain[1]) / 2;
}

function fromPatch(patch: Patch): BaseSurface {
  const { cover } = freeform(patch.surface);
  const { pointAt } = freeform(patch.extended ?? patch.surface);
  const convert = (map: ParameterMap, t: number): number => map.toNURB(unwrap(t, middleOf(map), map.period));
  return { patch, cover, pointAt: (u, v) => pointAt(convert(patch.maps[0], u), convert(patch.maps[1], v)) };
}

function lengthScale(placement: Placement): number {
  return placement ? Math.cbrt(Math.abs(linearDeterminant(placement))) : 1;
}

/** Returns the plane A x + B y + C z = D (108). */
function readPlane(entity: Entity, placement: Placement): BaseSurface {
  const [normal, matrix] = [entity.point(1), placement ?? identity()];
  if (!(dot(normal, normal) > 0)) entity.reject('it has no normal');
  const origin = scale(normal, entity.number(4) / dot(normal, normal));
  const { cover } = plane(axesFrom(transformPoint(origin, matrix), transformNormal(normal, matrix)));
  // The standard gives a plane no parameters. Writers that use some take them from its own x and y.
  const own = plane(axesFrom(origin, normal));
  return { cover, pointAt: (u, v) => transformPoint(own.pointAt(u, v), matrix) };
}

/** Reads the types 190 to 198. Their angles are in degrees. */
function readAnalyticSurface(entity: Entity, placement: Placement): BaseSurface {
  const matrix = placement ?? identity();
  const [origin] = readPoints(entity.entity(1, 116), matrix);
  const direction = (index: number): Vector3D | undefined => {
    const item = entity.optionalEntity(index, 123);
    return item ? transformVector(item.point(1), placementOf(item, matrix) ?? matrix) : undefined;
  };
  const axes = (axisIndex: number, referenceIndex: number): Axes =>
    axesFrom(origin, direction(axisIndex), entity.form === 1 ? direction(referenceIndex) : undefined);
  const unit = lengthScale(placement);
  const length = (index: number): number => unit * entity.number(index);
  const scaled = (surface: ParametricSurface, uUnit: number, vUnit: number): BaseSurface => ({
    ...surface,
    pointAt: (u, v) => surface.pointAt(uUnit * u, vUnit * v),
  });
  switch (entity.type) {
    case 190:
      return scaled(plane(axes(2, 3)), unit, unit);
    case 192:
      return scaled(cylinder(axes(2, 4), length(3)), DEGREE, unit);
    case 194:
      return scaled(cone(axes(2, 5), length(3), entity.number(4) * DEGREE), DEGREE, unit);
    case 196:
      return scaled(sphere(entity.form === 1 ? axes(3, 4) : axesFrom(origin), length(2)), DEGREE, DEGREE);
    default: {
      // The standard has u go round the tube, and v clockwise round the axis.
      const surface = torus(axes(2, 5), length(3), length(4));
      return { ...surface, pointAt: (u, v) => surface.pointAt(-DEGREE * v, DEGREE * u) };
    }
  }
}

/** The first three parameters are a direction, which tells on which side of the base's middle a positive offset lies. */
function readOffsetSurface(entity: Entity, placement: Placement): BaseSurface {
  const base = readSurface(entity.entity(5), placement);
  const { pointAt } = offsetSurface({ ...base, offset: undefined }, lengthScale(placement));
  const [u, v] = base.patch?.maps.map(middleOf) ?? [0, 0];
  const indicator = placement ? transformVector(entity.point(1), placement) : entity.point(1);
  const side = dot(subtract(pointAt(u, v), base.pointAt(u, v)), indicator) < 0 ? -1 : 1;
  const offset = side * lengthScale(placement) * entity.number(4);
  return {
    cover: offsetSurface(base, offset).cover,
    pointAt: offsetSurface({ ...base, offset: undefined }, offset).pointAt,
  };
}

export function readSurface(entity: Entity, outer: Placement): BaseSurface {
  const placement = placementOf(entity, outer);
  const { type } = entity;
  if (type === 108) return readPlane(entity, placement);
  if (type === 140) return entity.file.follow(entity, () => readOffsetSurface(entity, placement));
  if (type >= 190 && type <= 198 && entity.description) return readAnalyticSurface(entity, placement);
  return fromPatch(readPatch(entity, placement) ?? entity.reject('a surface is needed here'));
}
