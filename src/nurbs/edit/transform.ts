/** Transforming shapes by a matrix, and reversing or exchanging their parameters. */
import { checkMatrix } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { checkCurve, checkSurface } from '../check-shape.js';
import type { Curve } from '../curve.js';
import { surfaceWith, type Surface } from '../surface.js';
import type { TrimLoop } from '../trim/loops.js';
import { reverseSpline } from './reparametrize.js';
import {
  checkSurfaceDirection,
  curveSpline,
  splineCurve,
  splineData,
  splineSurface,
  surfaceSpline,
  type Direction,
} from './spline.js';

function transformPoints(subject: string, points: Float64Array, matrix: ArrayLike<number>): Float64Array {
  const m = checkMatrix(subject, 'matrix', matrix);
  const moved = new Float64Array(points.length);
  for (let at = 0; at < points.length; at += 4) {
    for (let c = 0; c < 16; c++) moved[at + (c & 3)] += points[at + (c >> 2)] * m[c];
    if (Math.sign(moved[at + 3]) * Math.sign(moved[3]) <= 0) {
      fail('invalid-weight', subject, `the matrix sends control point ${at / 4} to or beyond infinity`);
    }
  }
  return moved[3] > 0 ? moved : moved.map((value) => -value);
}

/**
 * Transforms a curve exactly by a 4 × 4 matrix with the translation in elements 12 to 14. Perspective is allowed.
 *
 * @throws If the control points do not all lie on one side of a perspective matrix's eye.
 * @example
 * const raised = transformCurve(curve, new TranslateTransform([0, 1, 0]).getMatrix());
 * @category Editing
 */
export function transformCurve(curve: Curve, matrix: ArrayLike<number>): Curve {
  const subject = 'transformCurve';
  const spline = curveSpline(checkCurve(subject, 'curve', curve));
  return splineCurve({ ...spline, rows: transformPoints(subject, spline.rows, matrix) }, subject);
}

/**
 * Transforms a surface as {@link transformCurve} does a curve, and keeps its trims. A reflection turns the surface
 * inside out, which {@link reverseSurface} undoes.
 *
 * @example
 * const doubled = transformSurface(surface, new ScaleTransform([2, 2, 2]).getMatrix());
 * @category Editing
 */
export function transformSurface(surface: Surface, matrix: ArrayLike<number>): Surface {
  const subject = 'transformSurface';
  const controlPoints = transformPoints(subject, checkSurface(subject, 'surface', surface).homogeneous, matrix);
  return surfaceWith(surface, { controlPoints }, subject);
}

/**
 * Returns the same curve with its direction reversed, over the same domain.
 *
 * @category Editing
 */
export function reverseCurve(curve: Curve): Curve {
  return splineCurve(reverseSpline(curveSpline(checkCurve('reverseCurve', 'curve', curve))), 'reverseCurve');
}

/**
 * Reflects the trim loops in the parameter plane, and reverses them so that the region is still on their left. `uImage`
 * and `vImage` are the images of the unit vectors along u and v.
 */
export function mirrorTrims({ trimLoops }: Surface, uImage: number[], vImage: number[], shift = [0, 0]): TrimLoop[] {
  const matrix = [...uImage, 0, 0, ...vImage, 0, 0, 0, 0, 1, 0, ...shift, 0, 1];
  return trimLoops.map(({ trimCurves }) => ({
    trimCurves: trimCurves.map((curve) => reverseCurve(transformCurve(curve, matrix))).reverse(),
  }));
}

/**
 * Returns the same surface with one parameter reversed, which flips its normals. Trims keep the same region.
 *
 * @category Editing
 */
export function reverseSurface(surface: Surface, direction: Direction): Surface {
  const subject = 'reverseSurface';
  const { uDomain, vDomain } = checkSurface(subject, 'surface', surface);
  const trimLoops =
    checkSurfaceDirection(subject, direction) === 'u'
      ? mirrorTrims(surface, [-1, 0], [0, 1], [uDomain[0] + uDomain[1], 0])
      : mirrorTrims(surface, [1, 0], [0, -1], [0, vDomain[0] + vDomain[1]]);
  const reversed = reverseSpline(surfaceSpline(surface, direction));
  return surfaceWith(surface, { ...splineData(reversed, direction), trimLoops }, subject);
}

/**
 * Returns the same surface with u and v exchanged, which flips its normals. Trims keep the same region.
 *
 * @category Editing
 */
export function transposeSurface(surface: Surface): Surface {
  const subject = 'transposeSurface';
  const { vOrder, vKnots } = checkSurface(subject, 'surface', surface);
  const whole = splineSurface(subject, { order: vOrder, knots: vKnots }, surfaceSpline(surface, 'u'));
  return surfaceWith(whole, { trimLoops: mirrorTrims(surface, [0, 1], [1, 0]) }, subject);
}
