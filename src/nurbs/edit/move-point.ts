/** Dragging a point of a shape by the least change to its control points (Bartels and Beatty, 1989). */
import { checkPoint } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D, Vector3D } from '../../base/types.js';
import { addScaled, distance, length, subtract, vector } from '../../math/vector.js';
import { checkShape } from '../check-shape.js';
import { positionAt } from '../control-points.js';
import { Curve } from '../curve.js';
import { checkParameter, domainOf } from '../knots.js';
import { surfaceWith, type Surface } from '../surface.js';
import { basisRow } from '../evaluate/basis-functions.js';
import { extentOf } from './points.js';
import { splineCurve } from './spline.js';

/** A condition on the control points' moves: those at `indices`, times `factors`, must add up to nothing. */
interface Tie {
  readonly indices: readonly number[];
  readonly factors: readonly number[];
}

/** The indices of a curve's control points, or of a row or column of a surface's. */
type Line = readonly number[];

const range = (count: number, first = 0, step = 1): number[] =>
  Array.from({ length: count }, (_, i) => first + i * step);

/** Ties that keep each derivative equal across the seam, as far as they all now are. An open shape has none. */
function seamTies(points: Float64Array, order: number, knots: Float64Array, lines: readonly Line[]): Tie[] {
  const [start, end] = domainOf(knots, order);
  const { rounding } = extentOf(points);
  const ties: Tie[] = [];
  for (let derivative = 0; derivative < order - 1; derivative++) {
    const level: Tie[] = [];
    for (const line of lines) {
      const weight = (i: number): number => points[4 * line[i] + 3];
      const leaving = basisRow(order, knots, start, derivative, weight);
      const jumps = basisRow(order, knots, end, derivative, weight).map((value, i) => value - leaving[i]);
      const indices = line.filter((_, i) => jumps[i] !== 0);
      const factors = Array.from(jumps.filter((jump) => jump !== 0));
      const jump = indices.reduce(
        (sum, at, i) => addScaled(sum, positionAt(points, 4 * at), factors[i]),
        vector(0, 0, 0),
      );
      if (!(length(jump) <= 100 * rounding * Math.hypot(...factors))) return ties;
      level.push({ indices, factors });
    }
    ties.push(...level);
  }
  return ties;
}

/** The pole that each control point is part of: the edges of the net that are collapsed to one place. */
type Poles = ReadonlyMap<number, Line>;

function findPoles(points: Float64Array, edges: readonly Line[]): Poles {
  const { rounding } = extentOf(points);
  const poles = new Map<number, Line>();
  for (const edge of edges) {
    const place = positionAt(points, 4 * edge[0]);
    if (edge.some((at) => distance(positionAt(points, 4 * at), place) > rounding)) continue;
    // Collapsed edges that share a corner are one pole.
    const pole = [...new Set([edge, poles.get(edge[0]) ?? [], poles.get(edge[edge.length - 1]) ?? []].flat())];
    for (const at of pole) poles.set(at, pole);
  }
  return poles;
}

type Sparse = Map<number, number>;

/**
 * A pole of n points moves as one, so it is one unknown, kept at its first point. That unknown is √n times the move,
 * which leaves the sum of squares as it was.
 */
function mergePoles(values: Iterable<readonly [number, number]>, poles: Poles): Sparse {
  const merged: Sparse = new Map();
  for (const [at, value] of values) {
    const pole = poles.get(at) ?? [at];
    merged.set(pole[0], (merged.get(pole[0]) ?? 0) + value / Math.sqrt(pole.length));
  }
  return merged;
}

function removeComponents(target: Sparse, units: readonly Sparse[]): void {
  // A second round takes out what rounding left of the first (Gram–Schmidt).
  for (const unit of [...units, ...units]) {
    let along = 0;
    for (const [at, value] of unit) along += value * (target.get(at) ?? 0);
    if (along !== 0) for (const [at, value] of unit) target.set(at, (target.get(at) ?? 0) - along * value);
  }
}

/** The moves nearest to `shares` that keep the poles and the ties. Ties that nothing connects to a share are passed over. */
function constrain(shares: Sparse, ties: readonly Tie[], poles: Poles): Sparse {
  const merged = mergePoles(shares, poles);
  const reached = new Set(merged.keys());
  const waiting = new Set(ties);
  const units: Sparse[] = [];
  for (let before = -1; before !== waiting.size;) {
    before = waiting.size;
    for (const tie of waiting) {
      if (!tie.indices.some((at) => reached.has(poles.get(at)?.[0] ?? at))) continue;
      waiting.delete(tie);
      const terms = tie.indices.map((at, i) => [at, tie.factors[i]] as const);
      const unit = mergePoles(terms, poles);
      for (const at of unit.keys()) reached.add(at);
      removeComponents(unit, units);
      const size = Math.hypot(...unit.values());
      if (size <= 1e-11 * Math.hypot(...tie.factors)) continue;
      units.push(new Map(Array.from(unit, ([at, value]) => [at, value / size])));
    }
  }
  removeComponents(merged, units);
  const moves: Sparse = new Map();
  for (const [first, value] of merged) {
    const pole = poles.get(first) ?? [first];
    for (const at of pole) moves.set(at, value / Math.sqrt(pole.length));
  }
  return moves;
}

/** Moves the control points in proportion to `moves`, so that the point in which they have `shares` moves by `offset`. */
function displace(points: Float64Array, shares: Sparse, moves: Sparse, offset: Vector3D): Float64Array {
  let effect = 0;
  for (const [at, share] of shares) effect += share * (moves.get(at) ?? 0);
  if (!(effect > 0)) fail('degenerate', 'movePoint', 'the point cannot move without opening the shape');
  const moved = points.slice();
  for (const [at, move] of moves) {
    const amount = (points[4 * at + 3] * move) / effect;
    moved[4 * at] += amount * offset.x;
    moved[4 * at + 1] += amount * offset.y;
    moved[4 * at + 2] += amount * offset.z;
  }
  return moved;
}

/** The share of each control point in the point that has these basis functions along and across the rows. */
function sharesOf(points: Float64Array, along: Float64Array, across: ArrayLike<number> = [1]): Sparse {
  const shares: Sparse = new Map();
  let total = 0;
  for (let row = 0; row < across.length; row++) {
    for (let i = 0; across[row] > 0 && i < along.length; i++) {
      const at = row * along.length + i;
      const share = along[i] * across[row] * points[4 * at + 3];
      if (share > 0) shares.set(at, share);
      total += share;
    }
  }
  return new Map(Array.from(shares, ([at, share]) => [at, share / total]));
}

function moveOnCurve(curve: Curve, t: number, target: Point3D): Curve {
  const { order, knots, homogeneous, numPoints } = curve;
  const shares = sharesOf(homogeneous, basisRow(order, knots, t, 0));
  const ties = extentOf(homogeneous).size > 0 ? seamTies(homogeneous, order, knots, [range(numPoints)]) : [];
  const rows = displace(homogeneous, shares, constrain(shares, ties, new Map()), subtract(target, curve.pointAt(t)));
  return splineCurve({ order, knots, rows, stride: 4 }, 'movePoint');
}

function moveOnSurface(surface: Surface, u: number, v: number, target: Point3D): Surface {
  const { uOrder, vOrder, uKnots, vKnots, numColumns, numRows, homogeneous } = surface;
  const shares = sharesOf(homogeneous, basisRow(uOrder, uKnots, u, 0), basisRow(vOrder, vKnots, v, 0));
  const rows = range(numRows).map((row) => range(numColumns, row * numColumns));
  const columns = range(numColumns).map((column) => range(numRows, column, numColumns));
  const poles = findPoles(homogeneous, [rows[0], rows[numRows - 1], columns[0], columns[numColumns - 1]]);
  const ties = [...seamTies(homogeneous, uOrder, uKnots, rows), ...seamTies(homogeneous, vOrder, vKnots, columns)];
  const moves = constrain(shares, ties, poles);
  const controlPoints = displace(homogeneous, shares, moves, subtract(target, surface.pointAt(u, v)));
  return surfaceWith(surface, { controlPoints }, 'movePoint');
}

/**
 * Returns a shape that passes through `target` at the given parameters, with the least sum of squared moves of the
 * control points. Weights, knots and trims stay. A closed shape stays closed, with a seam as smooth as it was, and a
 * pole stays one point. Insert knots first to make the change more local.
 *
 * @example
 * const dragged = movePoint(curve, closestPoint(curve, grabbed).t, pointer);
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
