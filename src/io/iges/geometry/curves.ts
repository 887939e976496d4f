/** Reads each kind of curve. */
import type { Point3D } from '../../../base/types.js';
import { transformPoint } from '../../../math/matrix.js';
import { findInterval } from '../../../math/sorted.js';
import { vector } from '../../../math/vector.js';
import { Curve } from '../../../nurbs/curve.js';
import { packPoints } from '../../../nurbs/edit/points.js';
import { sliceCurve } from '../../../nurbs/edit/split.js';
import { transformCurve } from '../../../nurbs/edit/transform.js';
import { offsetCurve } from '../../cad/geometry/approximate.js';
import { lineSegment } from '../../../nurbs/line-segment.js';
import { joinSegments } from '../../cad/geometry/curves.js';
import { MAX_JOINED_POINTS } from '../../cad/limits.js';
import { listIndices } from '../syntax/entity-types.js';
import type { Entity } from '../syntax/entity.js';
import { readCircularArc, readConicArc } from './conics.js';
import { placementOf, type Placement } from './matrices.js';
import { unmapped, type MappedCurve } from './parameter-maps.js';
import { readBSplineCurve, readPolynomialCurve } from './splines.js';

/** Returns the points of a point (116) or of copious data (106). */
export function readPoints(entity: Entity, outer: Placement): Point3D[] {
  const placement = placementOf(entity, outer);
  return ownPoints(entity).map((point) => (placement ? transformPoint(point, placement) : point));
}

function ownPoints(entity: Entity): Point3D[] {
  if (entity.type === 116) return [entity.point(1)];
  // The tuples are pairs with a common z, triples, or triples that are each followed by a vector.
  const kind = entity.integer(1);
  if (kind === 2 || kind === 3) return listIndices(entity, 2, 3, 3 * (kind - 1)).map((i) => entity.point(i));
  if (kind !== 1) entity.reject(`its kind of tuple is ${kind}, but it must be 1, 2 or 3`);
  return listIndices(entity, 2, 4, 2).map((i) => vector(entity.number(i), entity.number(i + 1), entity.number(3)));
}

function readPolyline(entity: Entity): Curve {
  const points = ownPoints(entity);
  const knots = [0, ...points.keys(), points.length - 1];
  return new Curve({ order: 2, knots, controlPoints: packPoints(entity.label, 'points', points) }, entity.label);
}

function readOffsetCurve(entity: Entity): Curve {
  if (entity.integer(2) !== 1) entity.reject('only a constant offset is supported');
  const { curve, domain, toNURB } = readCurve(entity.entity(1), null);
  const [start, end] = [Math.max(entity.number(13, 0), domain[0]), Math.min(entity.number(14, 0), domain[1])];
  return offsetCurve(
    start < end ? sliceCurve(curve, toNURB(start), toNURB(end)) : curve,
    entity.number(6),
    entity.point(10),
  );
}

function readSimpleCurve(entity: Entity): MappedCurve {
  switch (entity.type) {
    case 100:
      return readCircularArc(entity);
    case 104:
      return readConicArc(entity);
    case 106:
      return unmapped(readPolyline(entity));
    case 110:
      return unmapped(lineSegment(entity.point(1), entity.point(4)));
    case 112:
      return unmapped(readPolynomialCurve(entity));
    case 126:
      return unmapped(readBSplineCurve(entity));
    case 130:
      return unmapped(entity.file.follow(entity, () => readOffsetCurve(entity)));
    default:
      return entity.reject('a curve is needed here');
  }
}

/** Returns the parts of a composite curve (102) in order, or any other curve as one part. */
export function readSegments(entity: Entity, outer: Placement): MappedCurve[] {
  const segments: MappedCurve[] = [];
  let count = 0;
  function add(item: Entity, parent: Placement): void {
    if (++count > MAX_JOINED_POINTS) {
      entity.file.report.abort(entity, 'limit-exceeded', `it has more than the limit of ${MAX_JOINED_POINTS} segments`);
    }
    const placement = placementOf(item, parent);
    if (item.type === 102 || item.type === 142) {
      const members = (item.type === 102 ? listIndices(item, 1) : [4]).map((index) => item.entity(index));
      // A composite curve may list points, which add nothing to its path.
      const curves = members.filter(({ type }) => type !== 116 && type !== 132);
      return item.file.follow(item, () => curves.forEach((curve) => add(curve, placement)));
    }
    const segment = readSimpleCurve(item);
    segments.push(placement ? { ...segment, curve: transformCurve(segment.curve, placement) } : segment);
  }
  add(entity, outer);
  return segments.length > 0 ? segments : entity.reject('it has no segments');
}

/** Returns a curve in one piece. The parameter of a composite curve starts at 0 and runs through those of its parts. */
export function readCurve(entity: Entity, outer: Placement): MappedCurve {
  const segments = readSegments(entity, outer);
  if (entity.type !== 102 && segments.length === 1) return segments[0];
  const curve = joinSegments(segments.map((segment) => segment.curve));
  const [starts, joinedStarts] = [[0], [curve.domain[0]]];
  segments.forEach((segment, i) => {
    starts.push(starts[i] + segment.domain[1] - segment.domain[0]);
    joinedStarts.push(joinedStarts[i] + segment.curve.domain[1] - segment.curve.domain[0]);
  });
  function toNURB(t: number): number {
    const i = Math.max(0, Math.min(findInterval(starts, t), segments.length - 1));
    const segment = segments[i];
    return joinedStarts[i] + segment.toNURB(segment.domain[0] + t - starts[i]) - segment.curve.domain[0];
  }
  const isLinear = segments.every((segment) => segment.isLinear);
  return { curve, domain: [0, starts[segments.length]], period: 0, isLinear, toNURB };
}
