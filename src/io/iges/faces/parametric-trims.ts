/** Trims a patch with the file's own curves in its parameters. That is quick, and it settles seams and poles. */
import type { Point3D } from '../../../base/types.js';
import { boxOfPoints, mergeBox } from '../../../math/box.js';
import { vector } from '../../../math/vector.js';
import { hullBox } from '../../../nurbs/control-points.js';
import type { Curve } from '../../../nurbs/curve.js';
import { reverseCurve, transformCurve } from '../../../nurbs/edit/transform.js';
import { boundedSurface, type BoundedSurface } from '../../../nurbs/sew/sides.js';
import { surfaceWith } from '../../../nurbs/surface.js';
import { polyline } from '../../cad/geometry/polyline.js';
import { curveOnSurface } from '../../cad/geometry/approximate.js';
import { lineSegment } from '../../../nurbs/line-segment.js';
import { unwrap } from '../../cad/geometry/periodic.js';
import { reject } from '../../cad/report.js';
import type { ParameterMap } from '../geometry/parameter-maps.js';
import type { Patch } from '../geometry/patches.js';
import { polygonOf, signedArea, simplyBounded } from './simple-loops.js';

/**
 * Loops may leave the domain by this fraction of it. A greater value accepts rougher curves, but also ones that cross a
 * seam, or that are meant for other parameters.
 */
const MAX_OVERSHOOT = 0.01;

/** A curve that varies by less than this fraction of the domain keeps a parameter constant. */
const CONSTANT_FRACTION = 1e-9;

/** A loop whose curves are further apart than this fraction of the domain may be a ring round a closed surface. */
const MAX_JUMP = 0.5;

const widthOf = ({ domain }: ParameterMap): number => domain[1] - domain[0];

export function reverseCurves(curves: readonly Curve[]): Curve[] {
  return curves.map(reverseCurve).reverse();
}

/** Returns the function that converts a curve to the patch's NURB parameters, after a shift of whole periods. */
function converter([u, v]: Patch['maps'], [uShift, vShift]: readonly number[]): (curve: Curve) => Curve[] {
  const pointAt = (s: number, t: number): Point3D => vector(u.toNURB(s + uShift), v.toNURB(t + vShift), 0);
  const [origin, end] = [pointAt(u.domain[0], v.domain[0]), pointAt(u.domain[1], v.domain[1])];
  const [uSlope, vSlope] = [(end.x - origin.x) / widthOf(u), (end.y - origin.y) / widthOf(v)];
  const [x, y] = [origin.x - uSlope * u.domain[0], origin.y - vSlope * v.domain[0]];
  const affine = [uSlope, 0, 0, 0, 0, vSlope, 0, 0, 0, 0, 1, 0, x, y, 0, 1];
  const isIdentity = uSlope === 1 && vSlope === 1 && x === 0 && y === 0;
  return (curve) => {
    const { min, max } = hullBox(curve.homogeneous);
    const isUConstant = max.x - min.x <= CONSTANT_FRACTION * widthOf(u);
    const isVConstant = max.y - min.y <= CONSTANT_FRACTION * widthOf(v);
    if (isUConstant && isVConstant) return [];
    if (isUConstant || isVConstant) {
      if (isIdentity && curve.numPoints === 2 && u.isLinear && v.isLinear) return [curve];
      const from = curve.pointAt(curve.domain[0]);
      const to = curve.pointAt(curve.domain[1]);
      return [lineSegment(pointAt(from.x, from.y), pointAt(to.x, to.y))];
    }
    if (!u.isLinear || !v.isLinear) return [curveOnSurface({ pointAt }, curve)];
    return [isIdentity ? curve : transformCurve(curve, affine)];
  };
}

function hasJump(polylines: readonly Point3D[][], [u, v]: Patch['maps']): boolean {
  return polylines.some((points, i) => {
    const end = points[points.length - 1];
    const start = polylines[(i + 1) % polylines.length][0];
    return Math.abs(start.x - end.x) > MAX_JUMP * widthOf(u) || Math.abs(start.y - end.y) > MAX_JUMP * widthOf(v);
  });
}

/**
 * Returns the patch with trim loops. The loops may run in either direction.
 *
 * @param hasOuterLoop - Whether the loop that encloses most is the outer one. Otherwise all are holes.
 */
export function trimPatch(patch: Patch, loops: readonly (readonly Curve[])[], hasOuterLoop: boolean): BoundedSurface {
  const { maps, extended } = patch;
  const polylines = loops.map((curves) => curves.map(polyline));
  const polygons = polylines.map(polygonOf);
  const { min, max } = polygons.map(boxOfPoints).reduce(mergeBox);
  const surface = hasOuterLoop && extended ? extended : patch.surface;
  const shifts = (['x', 'y'] as const).map((coordinate, axis) => {
    const map = maps[axis];
    const [start, end] = surface === extended ? [surface.uDomain, surface.vDomain][axis] : map.domain;
    const center = (min[coordinate] + max[coordinate]) / 2;
    const shift = unwrap(center, (start + end) / 2, map.period) - center;
    const overshoot = Math.max(start - min[coordinate] - shift, max[coordinate] + shift - end);
    return overshoot <= MAX_OVERSHOOT * (end - start) ? shift : reject('a trim curve leaves the surface');
  });
  const convert = converter(maps, shifts);
  const areas = polygons.map(signedArea);
  const largest = areas.reduce((best, area, i) => (Math.abs(area) > Math.abs(areas[best]) ? i : best), 0);
  // A ring encloses no area, so only its direction in the file tells which side is kept.
  const mayHaveRings = polylines.some((loop) => hasJump(loop, maps));
  const oriented = loops.map((curves, i) => {
    const converted = curves.flatMap(convert);
    const isWrong = !(mayHaveRings && loops.length > 1) && areas[i] > 0 !== (hasOuterLoop && i === largest);
    return isWrong ? reverseCurves(converted) : converted;
  });
  const trimLoops = oriented.map((trimCurves) => ({ trimCurves }));
  const isOuterFirst = hasOuterLoop && largest === 0 && !mayHaveRings;
  return (
    (isOuterFirst && simplyBounded(surface, oriented, polygons)) ||
    boundedSurface(surfaceWith(surface, { trimLoops }, 'its boundary'))
  );
}
