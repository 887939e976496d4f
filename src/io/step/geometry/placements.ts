/** Reads points, directions, placements and transformations, and converts their lengths to millimetres. */
import type { Matrix4, Point3D, Vector3D } from '../../../base/types.js';
import { cross, dot, length, normalize, scale, vector } from '../../../math/vector.js';
import { axesFrom, axesMatrix, type Axes } from '../../cad/geometry/axes.js';
import { MAX_COORDINATE } from '../../cad/limits.js';
import type { Entity } from '../syntax/entity.js';
import type { Value } from '../syntax/parameters.js';
import type { Units } from '../units.js';

/** Returns an instance in the simple form of the first of some types that it has, or rejects it. */
export function expectItem(entity: Entity, ...types: string[]): Entity {
  return entity.asItem(entity.typeAmong(types) ?? entity.reject(`a ${types[0]} is needed here`));
}

/** Converts a length that belongs to an entity to millimetres. */
export function toLength(entity: Entity, value: Value | undefined, units: Units): number {
  const millimetres = entity.toNumber(value) * units.length;
  if (Math.abs(millimetres) <= MAX_COORDINATE) return millimetres;
  return entity.reject(`a length of ${millimetres} mm is beyond the limit of ${MAX_COORDINATE.toExponential()}`);
}

/** Reads a point with two or three coordinates. */
export function readPoint(entity: Entity, units: Units): Point3D {
  const point = expectItem(entity, 'CARTESIAN_POINT');
  const values = point.list(1);
  const z = values.length > 2 ? toLength(point, values[2], units) : 0;
  return vector(toLength(point, values[0], units), toLength(point, values[1], units), z);
}

/** Reads a direction as a unit vector. */
export function readDirection(entity: Entity): Vector3D {
  const values = expectItem(entity, 'DIRECTION').numbers(1);
  const direction = vector(values[0] ?? 0, values[1] ?? 0, values[2] ?? 0);
  return length(direction) > 0 ? normalize(direction) : entity.reject('it has no length');
}

export function readVector(entity: Entity, units: Units): Vector3D {
  const item = expectItem(entity, 'VECTOR');
  return scale(readDirection(item.entity(1)), toLength(item, item.values[2], units));
}

function optionalDirection(entity: Entity, index: number): Vector3D | undefined {
  return entity.has(index) ? readDirection(entity.entity(index)) : undefined;
}

export const PLACEMENT_TYPES = ['AXIS2_PLACEMENT_3D', 'AXIS2_PLACEMENT_2D', 'AXIS1_PLACEMENT'];

export function readAxes(entity: Entity, units: Units): Axes {
  const type = entity.typeAmong(PLACEMENT_TYPES) ?? entity.reject('a placement is needed here');
  const placement = entity.asItem('PLACEMENT', type);
  const origin = readPoint(placement.entity(1), units);
  if (type === 'AXIS2_PLACEMENT_2D') return axesFrom(origin, undefined, optionalDirection(placement, 2));
  return axesFrom(origin, optionalDirection(placement, 2), optionalDirection(placement, 3));
}

/** Reads a placement, or an operator that may also scale and mirror, as the matrix from its local coordinates. */
export function readMatrix(entity: Entity, units: Units): Matrix4 {
  if (!entity.is('CARTESIAN_TRANSFORMATION_OPERATOR_3D')) return axesMatrix(readAxes(entity, units));
  const operator = entity.as('CARTESIAN_TRANSFORMATION_OPERATOR', 'CARTESIAN_TRANSFORMATION_OPERATOR_3D');
  // Systems disagree on how many names come first, so the five attributes are counted from the end.
  const first = operator.values.length - 5;
  const [xAxis, yAxis, zAxis] = [0, 1, 4].map((index) => optionalDirection(operator, first + index));
  const { origin, x, y, z } = axesFrom(readPoint(operator.entity(first + 2), units), zAxis, xAxis);
  const factor = operator.has(first + 3) ? operator.number(first + 3) : 1;
  if (!(factor > 0 && factor < MAX_COORDINATE)) operator.reject(`its scale is ${factor}`);
  const handedness = yAxis && dot(cross(x, yAxis), z) < 0 ? -1 : 1;
  return axesMatrix({ origin, x: scale(x, factor), y: scale(y, handedness * factor), z: scale(z, factor) });
}
