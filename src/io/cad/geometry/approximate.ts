/**
 * Curves and surfaces that have no exact NURB form: offsets, and curves that are given in a surface's parameters. Each
 * is interpolated through ever more samples until it is within a tolerance.
 */
import type { Point3D, Vector3D } from '../../../base/types.js';
import { boxDiagonal, boxOfPoints } from '../../../math/box.js';
import { lerpScalar } from '../../../math/scalar.js';
import { addScaled, cross, distance, lerp, normalize, subtract } from '../../../math/vector.js';
import { Curve } from '../../../nurbs/curve.js';
import { packPoints } from '../../../nurbs/edit/points.js';
import { interpolateSurface } from '../../../nurbs/fit/interpolate.js';
import { breakpoints } from '../../../nurbs/knots.js';
import type { Surface } from '../../../nurbs/surface.js';
import { cubicKnots, CUBIC_CONTROLS, CUBIC_CHECKS } from './cubic.js';
import { freeform } from './freeform.js';
import type { ParametricSurface } from './surface.js';

/** The tolerance as a fraction of the shape's size. A smaller value is more exact but takes more control points. */
const RELATIVE_TOLERANCE = 2e-6;

/** A span of a curve is halved at most this many times, which bounds the work at a cusp. */
const MAX_DEPTH = 8;

/** An offset surface is not refined beyond this many control points, which bounds the work where it folds. */
const MAX_GRID_POINTS = 20_000;

/** The step of the differences that estimate a normal, in a surface's parameters. */
const DIFFERENCE_STEP = 1e-6;

/** Approximates the image of a curve under a map, by cubic pieces with the curve's own parameter. */
function mapCurve(curve: Curve, pointAt: (t: number) => Point3D): Curve {
  const spans = breakpoints(curve.knots, curve.order);
  const samplesOf = (start: number, end: number): Point3D[] =>
    Array.from({ length: 7 }, (_, i) => pointAt(lerpScalar(start, end, i / 6)));
  const size = boxDiagonal(boxOfPoints(spans.slice(1).flatMap((end, i) => samplesOf(spans[i], end))));
  const points = [pointAt(spans[0])];
  const ends = [spans[0]];
  function addPiece(start: number, end: number, depth: number): void {
    const samples = samplesOf(start, end);
    const combine = (weights: readonly number[]): Point3D =>
      weights.reduce((sum, weight, i) => addScaled(sum, samples[2 * i], weight), { x: 0, y: 0, z: 0 });
    const isClose = CUBIC_CHECKS.every(
      (weights, i) => distance(combine(weights), samples[2 * i + 1]) <= RELATIVE_TOLERANCE * size + 1e-9,
    );
    if (isClose || depth === MAX_DEPTH) {
      points.push(...CUBIC_CONTROLS.map(combine), samples[6]);
      ends.push(end);
      return;
    }
    addPiece(start, (start + end) / 2, depth + 1);
    addPiece((start + end) / 2, end, depth + 1);
  }
  for (let i = 1; i < spans.length; i++) addPiece(spans[i - 1], spans[i], 0);
  return new Curve({ order: 4, controlPoints: packPoints('curve', 'points', points), knots: cubicKnots(ends) });
}

/** Returns the curve in space that a curve in a surface's parameters, with u for x and v for y, traces on it. */
export function curveOnSurface(surface: Pick<ParametricSurface, 'pointAt'>, curve: Curve): Curve {
  return mapCurve(curve, (t) => {
    const { x, y } = curve.pointAt(t);
    return surface.pointAt(x, y);
  });
}

/** Returns the curve that lies at a distance from another, along `reference` × its tangent. */
export function offsetCurve(curve: Curve, offset: number, reference: Vector3D): Curve {
  return mapCurve(curve, (t) => addScaled(curve.pointAt(t), normalize(cross(reference, curve.tangentAt(t))), offset));
}

/** Inserts a value in the middle of each interval for which `split` holds. */
function bisect(values: readonly number[], split: (index: number) => boolean = () => true): number[] {
  return values.flatMap((value, i) => (i > 0 && split(i - 1) ? [(values[i - 1] + value) / 2, value] : [value]));
}

function approximateOffset(base: Surface, offset: number, tolerance: number): Surface {
  const exactAt = (u: number, v: number): Point3D => addScaled(base.pointAt(u, v), base.normalAt(u, v), offset);
  let us = bisect(bisect(breakpoints(base.uKnots, base.uOrder)));
  let vs = bisect(bisect(breakpoints(base.vKnots, base.vOrder)));
  for (;;) {
    const grid = vs.map((v) => us.map((u) => exactAt(u, v)));
    const surface = interpolateSurface(grid, { spacing: 'chord' });
    if (4 * us.length * vs.length > MAX_GRID_POINTS) return surface;
    const allowed = RELATIVE_TOLERANCE * boxDiagonal(boxOfPoints(grid.flat()));
    const { project } = freeform(surface).cover({ loops: [], tolerance });
    const deviates = (u: number, v: number): boolean => project(exactAt(u, v)).gap > allowed;
    // Each interval is tested on a few isocurves that pass through samples, so that the other direction has no part.
    const few = (values: number[]): number[] =>
      [0, 0.3, 0.5, 0.7, 1].map((f) => values[Math.round(f * (values.length - 1))]);
    const nextUs = bisect(us, (i) => few(vs).some((v) => deviates((us[i] + us[i + 1]) / 2, v)));
    const nextVs = bisect(vs, (i) => few(us).some((u) => deviates(u, (vs[i] + vs[i + 1]) / 2)));
    if (nextUs.length === us.length && nextVs.length === vs.length) return surface;
    [us, vs] = [nextUs, nextVs];
  }
}

/** Returns the surface that lies at a distance from another, along its normals. It is exact for an analytic base. */
export function offsetSurface(base: ParametricSurface, offset: number): ParametricSurface {
  if (offset === 0) return base;
  if (base.offset) return base.offset(offset);
  const approximations = new WeakMap<Surface, ParametricSurface>();
  return {
    pointAt(u, v) {
      const [left, right] = [base.pointAt(u - DIFFERENCE_STEP, v), base.pointAt(u + DIFFERENCE_STEP, v)];
      const [below, above] = [base.pointAt(u, v - DIFFERENCE_STEP), base.pointAt(u, v + DIFFERENCE_STEP)];
      return addScaled(lerp(left, right, 0.5), normalize(cross(subtract(right, left), subtract(above, below))), offset);
    },
    cover(boundary) {
      const { surface } = base.cover(boundary);
      const approximation =
        approximations.get(surface) ?? freeform(approximateOffset(surface, offset, boundary.tolerance));
      approximations.set(surface, approximation);
      return approximation.cover(boundary);
    },
    offset: (further) => offsetSurface(base, offset + further),
  };
}
