/**
 * The bilinearly blended Coons patch, which fills a loop of four curves. See Coons, "Surfaces for computer-aided design
 * of space forms", 1967, and Piegl and Tiller, The NURBS Book, section 10.6.
 */
import { checkItems } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { add, distance, lerp, subtract } from '../../math/vector.js';
import { checkCurve } from '../check-shape.js';
import { positionAt } from '../control-points.js';
import type { Curve } from '../curve.js';
import { makeCompatible } from '../edit/elevate.js';
import { gapTolerance, type JoinOptions } from '../edit/join.js';
import { writePoint } from '../edit/points.js';
import { clampSpline } from '../edit/refine.js';
import { reverseSpline, scaleEndWeight, withDomain } from '../edit/reparametrize.js';
import { curveSpline, splineSurface, type Spline } from '../edit/spline.js';
import type { Surface } from '../surface.js';

const SUBJECT = 'coonsPatch';

const startOf = ({ rows }: Spline): Point3D => positionAt(rows, 0);
const endOf = ({ rows }: Spline): Point3D => positionAt(rows, rows.length - 4);
const weightRatio = ({ rows }: Spline): number => rows[rows.length - 1] / rows[3];

/** Reverses sides as needed, so that the bottom and top run along u and the other two along v. */
function orient(sides: readonly Spline[], tolerance: number): Spline[] {
  const choices = sides.map((side) => [side, reverseSpline(side)]);
  let narrowest = Infinity;
  for (let flips = 0; flips < 16; flips++) {
    const oriented = choices.map((choice, i) => choice[(flips >> (3 - i)) & 1]);
    const [bottom, right, top, left] = oriented;
    const gap = Math.max(
      distance(startOf(bottom), startOf(left)),
      distance(endOf(bottom), startOf(right)),
      distance(startOf(top), endOf(left)),
      distance(endOf(top), endOf(right)),
    );
    if (gap <= tolerance) return oriented;
    narrowest = Math.min(narrowest, gap);
  }
  const rule = `each must meet the next within ${tolerance.toPrecision(2)}`;
  return fail('invalid-value', SUBJECT, `the edges leave a gap of ${narrowest} at a corner; ${rule}`);
}

/** Returns the Greville abscissae, which are the parameters associated with the control points. */
function grevilleAbscissae({ order, knots }: Spline): number[] {
  return Array.from({ length: knots.length - order }, (_, i) => {
    return knots.subarray(i + 1, i + order).reduce((sum, knot) => sum + knot) / (order - 1);
  });
}

/**
 * Returns the bilinearly blended surface whose borders are exactly four curves. They come in the order of
 * {@link boundaryCurves}: bottom, right, top, left, each in either direction. An edge may be a single point, for a
 * three-sided patch. Both domains are 0 to 1.
 *
 * @throws If an edge does not meet the next.
 * @example
 * const filled = coonsPatch(boundaryCurves(surface));
 * @category Construction
 */
export function coonsPatch(edges: readonly Curve[], options: JoinOptions = {}): Surface {
  const given = checkItems(SUBJECT, 'edges', edges, 0, checkCurve);
  if (given.length !== 4) fail('invalid-count', SUBJECT, `edges has ${given.length} curves; it must have 4`);
  const clamped = given.map((edge) => withDomain(clampSpline(curveSpline(edge)), 0, 1));
  const sides = orient(clamped, gapTolerance(SUBJECT, clamped, options));
  // The two routes to the opposite corner must give it the same weight, so the top is reparametrised to make them
  // agree.
  const mismatch = (weightRatio(sides[0]) * weightRatio(sides[1])) / (weightRatio(sides[3]) * weightRatio(sides[2]));
  if (Math.abs(mismatch - 1) > 1e-14) sides[2] = scaleEndWeight(sides[2], mismatch);
  const [bottom, top] = makeCompatible([sides[0], sides[2]]);
  const [left, right] = makeCompatible([sides[3], sides[1]]);

  const stride = bottom.rows.length;
  const rows = new Float64Array((stride * left.rows.length) / 4);
  const point = (side: Spline, i: number): Point3D => positionAt(side.rows, 4 * i);
  const logWeight = (side: Spline, i: number): number => Math.log(side.rows[4 * i + 3] / side.rows[3]);
  const us = grevilleAbscissae(bottom);
  grevilleAbscissae(left).forEach((v, row) => {
    const leftOffset = subtract(point(left, row), lerp(startOf(left), endOf(left), v));
    const rightOffset = subtract(point(right, row), lerp(startOf(right), endOf(right), v));
    const rightLogWeight = logWeight(right, row) - v * Math.log(weightRatio(right) / weightRatio(left));
    us.forEach((u, i) => {
      const position = add(lerp(point(bottom, i), point(top, i), v), lerp(leftOffset, rightOffset, u));
      // The weights are blended like the positions, but as logarithms, which keeps them positive.
      const weight = Math.exp(
        lerpScalar(logWeight(bottom, i), logWeight(top, i), v) + lerpScalar(logWeight(left, row), rightLogWeight, u),
      );
      writePoint(rows, row * stride + 4 * i, position, weight);
    });
  });
  return splineSurface(SUBJECT, bottom, { ...left, rows, stride });
}
