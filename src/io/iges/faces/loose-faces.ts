/** Reads faces that share no edges with others: trimmed surfaces (144), bounded surfaces (143) and bare surfaces. */
import { QD3DError } from '../../../base/errors.js';
import type { ColorRGB, Point3D } from '../../../base/types.js';
import { boxDiagonal, boxOfPoints } from '../../../math/box.js';
import { lerpScalar } from '../../../math/scalar.js';
import { distance } from '../../../math/vector.js';
import type { Curve } from '../../../nurbs/curve.js';
import { closestPoint } from '../../../nurbs/measure/closest-point.js';
import { boundedSurface, type BoundedSurface } from '../../../nurbs/sew/sides.js';
import { curveOnSurface } from '../../cad/geometry/approximate.js';
import { reject } from '../../cad/report.js';
import { placementOf, type Placement } from '../geometry/matrices.js';
import { readSurface, type BaseSurface } from '../geometry/surfaces.js';
import { colorOf } from '../properties.js';
import { listIndices } from '../syntax/entity-types.js';
import type { Entity } from '../syntax/entity.js';
import { readContour, type Contour } from './boundaries.js';
import { trimPatch } from './parametric-trims.js';
import { trimByProjection } from './projected-trims.js';

/** The two forms of a boundary agree if they are within this fraction of its size. Less rejects rougher curves. */
const AGREEMENT_FRACTION = 0.01;

/** The curves of a boundary that are compared, at most. More find smaller faults, and take longer. */
const MAX_COMPARED_CURVES = 4;

interface Definition {
  readonly base: Entity;
  readonly contours: readonly Contour[];
  /** Whether the first contour is the outer one. Otherwise the surface's own border is. */
  readonly hasOuterLoop: boolean;
}

function definitionOf(entity: Entity, outer: Placement): Definition {
  const contourAt = (owner: Entity, index: number): Contour =>
    readContour(owner.entity(index), placementOf(owner, outer));
  const contours = (indices: number[]): Contour[] => indices.map((index) => contourAt(entity, index));
  switch (entity.type) {
    case 144: {
      const hasOuterLoop = entity.integer(4, 0) !== 0;
      return {
        base: entity.entity(1),
        contours: contours([...(hasOuterLoop ? [4] : []), ...listIndices(entity, 3, 5)]),
        hasOuterLoop,
      };
    }
    case 143:
      return { base: entity.entity(2), contours: contours(listIndices(entity, 3)), hasOuterLoop: true };
    case 402: {
      // A plane has its holes as its children, each of which is a bounded plane too.
      const planes = [3, ...listIndices(entity, 2, 4)].map((index) => entity.entity(index, 108));
      return { base: planes[0], contours: planes.map((plane) => contourAt(plane, 5)), hasOuterLoop: true };
    }
    default:
      return { base: entity, contours: entity.type === 108 ? contours([5]) : [], hasOuterLoop: entity.type === 108 };
  }
}

/** Writers disagree on the parameters of some surfaces, so curves in them are checked against those in space. */
function checkAgreement(surface: BaseSurface, inParameters: readonly Curve[], inSpace: readonly Curve[]): void {
  // Most curves are symmetric, so that their middles match whatever their parameters are.
  const samplesOf = (curves: readonly Curve[]): Point3D[] =>
    curves.flatMap((curve) => [0, 0.5, 1].map((t) => curve.pointAt(lerpScalar(curve.domain[0], curve.domain[1], t))));
  const samples = samplesOf(inSpace);
  const tolerance = AGREEMENT_FRACTION * boxDiagonal(boxOfPoints(samples));
  const liftedSamples = samplesOf(inParameters).map(({ x, y }) => surface.pointAt(x, y));
  const agrees = liftedSamples.slice(0, 3 * MAX_COMPARED_CURVES).every((point) => {
    if (samples.some((other) => distance(point, other) <= tolerance)) return true;
    return inSpace.some((curve) => closestPoint(curve, point).distance <= tolerance);
  });
  if (!agrees || boxDiagonal(boxOfPoints(liftedSamples)) < tolerance / AGREEMENT_FRACTION / 2) {
    reject('its trim curves disagree with its curves in space');
  }
}

/** Returns the result of the first method that does not reject. If all do, the first one's cause is given. */
function firstThatWorks<T>(methods: readonly (() => T)[]): T {
  let failure: unknown;
  for (const method of methods) {
    try {
      return method();
    } catch (error) {
      if (!(error instanceof QD3DError) || error.code === 'cycle' || error.code === 'limit-exceeded') throw error;
      failure ??= error;
    }
  }
  throw failure;
}

function trimmed(
  surface: BaseSurface,
  { base, contours, hasOuterLoop }: Definition,
  tolerance: number,
): BoundedSurface {
  const { patch } = surface;
  if (contours.length === 0)
    return patch ? boundedSurface(patch.surface) : trimByProjection(surface, [], false, tolerance);
  const lifted = ({ inParameters }: Contour): Curve[] | undefined =>
    inParameters?.().map((curve) => curveOnSurface(surface, curve));
  const projecting = (curvesOf: (contour: Contour) => Curve[] | undefined) => (): BoundedSurface =>
    trimByProjection(
      surface,
      contours.map((contour) => curvesOf(contour) ?? []),
      hasOuterLoop,
      tolerance,
    );
  const methods = [projecting((contour) => contour.inSpace?.() ?? lifted(contour))];
  if (contours.some(({ inParameters, inSpace }) => inParameters && inSpace)) {
    methods.push(projecting((contour) => lifted(contour) ?? contour.inSpace?.()));
  }
  if (patch && contours.every(({ inParameters }) => inParameters)) {
    const [{ inSpace, prefersSpace }] = contours;
    methods.splice(inSpace && prefersSpace ? 1 : 0, 0, () => {
      const loops = contours.map(({ inParameters }) => inParameters?.() ?? []);
      if (inSpace && base.type !== 128) checkAgreement(surface, loops[0], inSpace());
      return trimPatch(patch, loops, hasOuterLoop);
    });
  }
  return firstThatWorks(methods);
}

/** Returns a face as a trimmed surface, with its colour or else that of the surface that it lies on. */
export function readLooseFace(
  entity: Entity,
  outer: Placement,
  tolerance: number,
): BoundedSurface & { color?: ColorRGB } {
  const definition = definitionOf(entity, outer);
  const { base } = definition;
  const surface = readSurface(base, base === entity ? outer : placementOf(entity, outer));
  return { ...trimmed(surface, definition, tolerance), color: colorOf(entity) ?? colorOf(base) };
}

/** Returns the curves in space of a curve on a surface (142) or a boundary (141) that bounds no face. */
export function readLoneContour(entity: Entity, outer: Placement): Curve[] {
  const { inSpace, inParameters } = readContour(entity, outer);
  if (inSpace) return inSpace();
  const surface = readSurface(entity.entity(2), placementOf(entity, outer));
  return inParameters?.().map((curve) => curveOnSurface(surface, curve)) ?? [];
}
