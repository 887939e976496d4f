/** The boundaries of trimmed and bounded surfaces, which a file may give in space, in the surface's parameters, or both. */
import type { Curve } from '../../../nurbs/curve.js';
import { readSegments } from '../geometry/curves.js';
import { placementOf, type Placement } from '../geometry/matrices.js';
import { curveUses } from '../syntax/entity-types.js';
import type { Entity } from '../syntax/entity.js';
import { reverseCurves } from './parametric-trims.js';

/** One closed boundary. Each form of it is read when it is asked for, and is `null` if the file lacks it. */
export interface Contour {
  readonly inSpace: (() => Curve[]) | null;
  /** The curves with u for x and v for y. */
  readonly inParameters: (() => Curve[]) | null;
  readonly prefersSpace: boolean;
}

function curvesOf(entity: Entity, placement: Placement): Curve[] {
  return readSegments(entity, placement).map(({ curve }) => curve);
}

/** Reads a boundary (141), whose curves in space each have a sense, and any number of curves in parameters. */
function readBoundary(entity: Entity, placement: Placement): Contour {
  const { uses } = curveUses(entity);
  const inSpace = (): Curve[] =>
    uses.flatMap(({ index }) => {
      const curves = curvesOf(entity.entity(index), placement);
      return entity.integer(index + 1) === 2 ? reverseCurves(curves) : curves;
    });
  const indices = uses.flatMap(({ parameterCurves }) => parameterCurves);
  const inParameters = (): Curve[] => indices.flatMap((index) => curvesOf(entity.entity(index), null));
  return { inSpace, inParameters: indices.length > 0 ? inParameters : null, prefersSpace: entity.integer(2) === 1 };
}

/** Reads a curve on a surface (142), a boundary (141), or any closed curve in space. */
export function readContour(entity: Entity, outer: Placement): Contour {
  if (entity.type === 141) return readBoundary(entity, placementOf(entity, outer));
  if (entity.type !== 142) return { inSpace: () => curvesOf(entity, outer), inParameters: null, prefersSpace: true };
  const [inParameters, inSpace] = [entity.optionalEntity(3), entity.optionalEntity(4)];
  if (!inParameters && !inSpace) entity.reject('it has no curve');
  return {
    inSpace: inSpace && (() => curvesOf(inSpace, placementOf(entity, outer))),
    inParameters: inParameters && (() => curvesOf(inParameters, null)),
    prefersSpace: entity.integer(5, 0) === 2,
  };
}
