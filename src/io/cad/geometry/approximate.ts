/**
 * Curves and surfaces that have no exact NURB form: offsets, and curves that are given in a surface's parameters. Each
 * is interpolated through ever more samples until it is within a tolerance.
 */
import type { Point3D, Vector3D } from '../../../base/types.js';
import { boxDiagonal, boxOfPoints } from '../../../math/box.js';
import { lerpScalar } from '../../../math/scalar.js';
import { addScaled, cross, distance, lerp, normalize, subtract } from '../../../math/vector.js';
import { Curve } from '../../../nurbs/curve.js';
import { extentOf, packPoints } from '../../../nurbs/edit/points.js';
import { breakpoints } from '../../../nurbs/knots.js';
import type { Surface } from '../../../nurbs/surface.js';
import { cubicKnots, CUBIC_CONTROLS, CUBIC_CHECKS } from './cubic.js';
import { freeform } from './freeform.js';
import { bSplineSurface } from './splines.js';
import type { ParametricSurface } from './surface.js';

/** The tolerance as a fraction of the shape's size. A smaller value is more exact but takes more control points. */
const RELATIVE_TOLERANCE = 2e-6;

/** A span is halved at most this many times, which bounds the work at a cusp. */
const MAX_DEPTH = 8;

/** An offset surface is not refined beyond this many control points, which bounds the work where it folds. */
const MAX_GRID_POINTS = 20_000;

/** The step of the differences that estimate a normal, in a surface's parameters. */
const DIFFERENCE_STEP = 1e-6;

/** Returns the seven samples of a piece. */
function samplesOf(start: number, end: number, pointAt: (t: number) => Point3D): Point3D[] {
  return [0, 1, 2, 3, 4, 5, 6].map((i) => pointAt(lerpScalar(start, end, i / 6)));
}

/** Returns a weighted sum of some points, which start at `first` and lie `stride` apart. */
function combine(points: readonly Point3D[], weights: readonly number[], first = 0, stride = 2): Point3D {
  return weights.reduce((sum, weight, i) => addScaled(sum, points[first + stride * i], weight), { x: 0, y: 0, z: 0 });
}

/** Returns whether the cubic through four of a piece's samples comes near the other three. */
function isCubic(samples: readonly Point3D[], tolerance: number): boolean {
  return CUBIC_CHECKS.every((weights, i) => distance(combine(samples, weights), samples[2 * i + 1]) <= tolerance);
}

/** Approximates the image of a curve under a map, by cubic pieces with the curve's own parameter. */
function mapCurve(curve: Curve, pointAt: (t: number) => Point3D): Curve {
  const spans = breakpoints(curve.knots, curve.order);
  const pieces = spans.slice(1).map((end, i) => samplesOf(spans[i], end, pointAt));
  const tolerance = RELATIVE_TOLERANCE * boxDiagonal(boxOfPoints(pieces.flat())) + 1e-9;
  const points = [pointAt(spans[0])];
  const ends = [spans[0]];
  function addPiece(start: number, end: number, depth: number, samples = samplesOf(start, end, pointAt)): void {
    if (isCubic(samples, tolerance) || depth === MAX_DEPTH) {
      points.push(...CUBIC_CONTROLS.map((weights) => combine(samples, weights)), samples[6]);
      ends.push(end);
      return;
    }
    addPiece(start, (start + end) / 2, depth + 1);
    addPiece((start + end) / 2, end, depth + 1);
  }
  pieces.forEach((samples, i) => addPiece(spans[i], spans[i + 1], 0, samples));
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

/** Returns the control points of the cubics through each run of four points, which share their ends. */
function cubicControls(points: readonly Point3D[]): Point3D[] {
  return points.map((point, i) => (i % 3 === 0 ? point : combine(points, CUBIC_CONTROLS[(i % 3) - 1], i - (i % 3), 1)));
}

/** Returns the parameters that divide each span into thirds. */
function thirds(ends: readonly number[]): number[] {
  return ends.flatMap((end, i) => (i > 0 ? [1, 2, 3].map((k) => lerpScalar(ends[i - 1], end, k / 3)) : end));
}

/** Approximates an offset by bicubic patches with the base's own parameters. */
function approximateOffset(base: Surface, offset: number): Surface {
  const exactAt = (u: number, v: number): Point3D => addScaled(base.pointAt(u, v), base.normalAt(u, v), offset);
  const allowed = RELATIVE_TOLERANCE * (extentOf(base.homogeneous).size + Math.abs(offset));
  let uEnds = breakpoints(base.uKnots, base.uOrder);
  let vEnds = breakpoints(base.vKnots, base.vOrder);
  /** Halves each span in which a cubic misses one of a few isocurves. */
  function refined(ends: number[], across: number[], pointAt: (t: number, level: number) => Point3D): number[] {
    const levels = [0, 0.3, 0.5, 0.7, 1].map((f) => lerpScalar(across[0], across[across.length - 1], f));
    const fits = (start: number, end: number): boolean =>
      levels.every((level) =>
        isCubic(
          samplesOf(start, end, (t) => pointAt(t, level)),
          allowed,
        ),
      );
    return ends.flatMap((end, i) => (i === 0 || fits(ends[i - 1], end) ? end : [(ends[i - 1] + end) / 2, end]));
  }
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const [us, vs] = [refined(uEnds, vEnds, exactAt), refined(vEnds, uEnds, (v, u) => exactAt(u, v))];
    if (us.length + vs.length === uEnds.length + vEnds.length || 9 * us.length * vs.length > MAX_GRID_POINTS) break;
    [uEnds, vEnds] = [us, vs];
  }
  const [us, vs] = [thirds(uEnds), thirds(vEnds)];
  const columns = us.map((u) => cubicControls(vs.map((v) => exactAt(u, v))));
  const rows = vs.flatMap((_, row) => cubicControls(columns.map((column) => column[row])));
  const [u, v] = [uEnds, vEnds].map((ends) => ({ order: 4, knots: cubicKnots(ends) }));
  return bSplineSurface(u, v, packPoints('offset surface', 'points', rows), us.length);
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
      const approximation = approximations.get(surface) ?? freeform(approximateOffset(surface, offset));
      approximations.set(surface, approximation);
      return approximation.cover(boundary);
    },
    offset: (further) => offsetSurface(base, offset + further),
  };
}
