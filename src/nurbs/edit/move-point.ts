/**
 * Moves a point of a shape by the least change to its control points. See Bartels and Beatty, "A technique for the
 * direct manipulation of spline curves", 1989.
 */
import { checkPoint } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D, Vector3D } from '../../base/types.js';
import { addScaled, distance, length, subtract, vector } from '../../math/vector.js';
import { checkShape } from '../check-shape.js';
import { positionAt } from '../control-points.js';
import { Curve } from '../curve.js';
import { basisRow } from '../evaluate/basis-functions.js';
import { checkParameter, domainOf } from '../knots.js';
import { surfaceWith, type Surface } from '../surface.js';
import { extentOf } from './points.js';
import { splineCurve } from './spline.js';

/** A linear constraint: the displacements of the control points at `indices`, times `factors`, must sum to zero. */
interface Constraint {
  readonly indices: readonly number[];
  readonly factors: readonly number[];
}

/** The indices of a curve's control points, or of a row or column of a surface's. */
type NetLine = readonly number[];

const range = (count: number, first = 0, step = 1): number[] =>
  Array.from({ length: count }, (_, i) => first + i * step);

/**
 * Returns constraints that preserve the continuity across the seam, up to the highest derivative that is now continuous
 * there. An open shape has none.
 */
function seamConstraints(
  points: Float64Array,
  order: number,
  knots: Float64Array,
  lines: readonly NetLine[],
): Constraint[] {
  const [start, end] = domainOf(knots, order);
  const { epsilon } = extentOf(points);
  const constraints: Constraint[] = [];
  for (let derivative = 0; derivative < order - 1; derivative++) {
    const ofThisDerivative: Constraint[] = [];
    for (const line of lines) {
      const weight = (i: number): number => points[4 * line[i] + 3];
      const atStart = basisRow(order, knots, start, derivative, weight);
      const jumps = basisRow(order, knots, end, derivative, weight).map((value, i) => value - atStart[i]);
      const indices = line.filter((_, i) => jumps[i] !== 0);
      const factors = Array.from(jumps.filter((jump) => jump !== 0));
      const jump = indices.reduce(
        (sum, at, i) => addScaled(sum, positionAt(points, 4 * at), factors[i]),
        vector(0, 0, 0),
      );
      if (!(length(jump) <= 100 * epsilon * Math.hypot(...factors))) return constraints;
      ofThisDerivative.push({ indices, factors });
    }
    constraints.push(...ofThisDerivative);
  }
  return constraints;
}

/** Maps the index of a control point to all the indices of its pole, which is a border that is collapsed to a point. */
type Poles = ReadonlyMap<number, NetLine>;

function findPoles(points: Float64Array, borders: readonly NetLine[]): Poles {
  const { epsilon } = extentOf(points);
  const poles = new Map<number, NetLine>();
  for (const border of borders) {
    const position = positionAt(points, 4 * border[0]);
    if (border.some((at) => distance(positionAt(points, 4 * at), position) > epsilon)) continue;
    // Collapsed borders that share a corner form one pole.
    const pole = [...new Set([border, poles.get(border[0]) ?? [], poles.get(border[border.length - 1]) ?? []].flat())];
    for (const at of pole) poles.set(at, pole);
  }
  return poles;
}

/** A vector with one entry for each control point, keyed by index. Absent entries are zero. */
type SparseVector = Map<number, number>;

/**
 * Merges the n points of each pole into one unknown, at the index of its first point, since they move together. The
 * unknown is √n times the displacement, which preserves the sum of squares.
 */
function mergePoles(values: Iterable<readonly [number, number]>, poles: Poles): SparseVector {
  const merged: SparseVector = new Map();
  for (const [at, value] of values) {
    const pole = poles.get(at) ?? [at];
    merged.set(pole[0], (merged.get(pole[0]) ?? 0) + value / Math.sqrt(pole.length));
  }
  return merged;
}

/** Subtracts from `target` its components along some orthonormal vectors (Gram–Schmidt). */
function orthogonalize(target: SparseVector, orthonormal: readonly SparseVector[]): void {
  // A second pass removes the rounding error of the first.
  for (const direction of [...orthonormal, ...orthonormal]) {
    let along = 0;
    for (const [at, value] of direction) along += value * (target.get(at) ?? 0);
    if (along !== 0) for (const [at, value] of direction) target.set(at, (target.get(at) ?? 0) - along * value);
  }
}

/**
 * Projects `basis` onto the displacements that keep each pole together and satisfy the constraints. A constraint that
 * is not connected to a non-zero entry, directly or through other constraints, is skipped.
 */
function constrain(basis: SparseVector, constraints: readonly Constraint[], poles: Poles): SparseVector {
  const merged = mergePoles(basis, poles);
  const connected = new Set(merged.keys());
  const unconnected = new Set(constraints);
  const orthonormal: SparseVector[] = [];
  for (let before = -1; before !== unconnected.size;) {
    before = unconnected.size;
    for (const constraint of unconnected) {
      if (!constraint.indices.some((at) => connected.has(poles.get(at)?.[0] ?? at))) continue;
      unconnected.delete(constraint);
      const terms = constraint.indices.map((at, i) => [at, constraint.factors[i]] as const);
      const direction = mergePoles(terms, poles);
      for (const at of direction.keys()) connected.add(at);
      orthogonalize(direction, orthonormal);
      const size = Math.hypot(...direction.values());
      if (size <= 1e-11 * Math.hypot(...constraint.factors)) continue;
      orthonormal.push(new Map(Array.from(direction, ([at, value]) => [at, value / size])));
    }
  }
  orthogonalize(merged, orthonormal);
  const moves: SparseVector = new Map();
  for (const [first, value] of merged) {
    const pole = poles.get(first) ?? [first];
    for (const at of pole) moves.set(at, value / Math.sqrt(pole.length));
  }
  return moves;
}

/** Displaces the control points in proportion to `moves`, so that the point with this `basis` moves by `offset`. */
function displace(points: Float64Array, basis: SparseVector, moves: SparseVector, offset: Vector3D): Float64Array {
  let response = 0;
  for (const [at, basisValue] of basis) response += basisValue * (moves.get(at) ?? 0);
  if (!(response > 0)) fail('degenerate', 'movePoint', 'the point cannot move without opening the shape');
  const moved = points.slice();
  for (const [at, move] of moves) {
    const amount = (points[4 * at + 3] * move) / response;
    moved[4 * at] += amount * offset.x;
    moved[4 * at + 1] += amount * offset.y;
    moved[4 * at + 2] += amount * offset.z;
  }
  return moved;
}

/** Returns the non-zero rational basis functions, given the B-spline basis along the rows and across them. */
function rationalBasis(points: Float64Array, along: Float64Array, across: ArrayLike<number> = [1]): SparseVector {
  const basis: SparseVector = new Map();
  let total = 0;
  for (let row = 0; row < across.length; row++) {
    for (let i = 0; across[row] > 0 && i < along.length; i++) {
      const at = row * along.length + i;
      const basisValue = along[i] * across[row] * points[4 * at + 3];
      if (basisValue > 0) basis.set(at, basisValue);
      total += basisValue;
    }
  }
  return new Map(Array.from(basis, ([at, basisValue]) => [at, basisValue / total]));
}

function moveOnCurve(curve: Curve, t: number, target: Point3D): Curve {
  const { order, knots, homogeneous, numPoints } = curve;
  const basis = rationalBasis(homogeneous, basisRow(order, knots, t, 0));
  const constraints =
    extentOf(homogeneous).size > 0 ? seamConstraints(homogeneous, order, knots, [range(numPoints)]) : [];
  const rows = displace(
    homogeneous,
    basis,
    constrain(basis, constraints, new Map()),
    subtract(target, curve.pointAt(t)),
  );
  return splineCurve({ order, knots, rows, stride: 4 }, 'movePoint');
}

function moveOnSurface(surface: Surface, u: number, v: number, target: Point3D): Surface {
  const { uOrder, vOrder, uKnots, vKnots, numColumns, numRows, homogeneous } = surface;
  const basis = rationalBasis(homogeneous, basisRow(uOrder, uKnots, u, 0), basisRow(vOrder, vKnots, v, 0));
  const rows = range(numRows).map((row) => range(numColumns, row * numColumns));
  const columns = range(numColumns).map((column) => range(numRows, column, numColumns));
  const poles = findPoles(homogeneous, [rows[0], rows[numRows - 1], columns[0], columns[numColumns - 1]]);
  const constraints = [
    ...seamConstraints(homogeneous, uOrder, uKnots, rows),
    ...seamConstraints(homogeneous, vOrder, vKnots, columns),
  ];
  const moves = constrain(basis, constraints, poles);
  const controlPoints = displace(homogeneous, basis, moves, subtract(target, surface.pointAt(u, v)));
  return surfaceWith(surface, { controlPoints }, 'movePoint');
}

/**
 * Returns a shape that passes through `target` at the given parameters, with the least sum of squared displacements of
 * the control points. Weights, knots and trims are unchanged. A closed shape stays closed, with a seam as smooth as it
 * was, and a pole stays one point. Insert knots first to make the change more local.
 *
 * @example
 * const dragged = movePoint(curve, closestPoint(curve, grabbed).t, pointer);
 * @category Editing
 */
export function movePoint(curve: Curve, t: number, target: Point3D): Curve;
export function movePoint(surface: Surface, u: number, v: number, target: Point3D): Surface;
export function movePoint(shape: Curve | Surface, first: number, ...rest: unknown[]): Curve | Surface {
  const subject = 'movePoint';
  if (shape instanceof Curve) {
    const t = checkParameter(subject, 't', first, shape.domain);
    return moveOnCurve(shape, t, checkPoint(subject, 'target', rest[0]));
  }
  const u = checkParameter(subject, 'u', first, checkShape(subject, 'shape', shape).uDomain);
  const v = checkParameter(subject, 'v', rest[0] as number, shape.vDomain);
  return moveOnSurface(shape, u, v, checkPoint(subject, 'target', rest[1]));
}
