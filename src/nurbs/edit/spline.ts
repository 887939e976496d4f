/** The form in which the modelling algorithms see a curve, or a surface along one direction. */
import { checkChoice, checkList } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { lerpScalar } from '../../math/scalar.js';
import { checkShape } from '../check-shape.js';
import { Curve } from '../curve.js';
import { findSpan } from '../knots.js';
import { Surface, surfaceWith, type SurfaceData } from '../surface.js';

/** One of a surface's two parameters. */
export type Direction = 'u' | 'v';

/**
 * A polynomial spline whose control values are rows of `stride` numbers. A curve has one homogeneous point in a
 * row; a surface has a whole line of its net.
 *
 * @internal
 */
export interface Spline {
  readonly order: number;
  readonly knots: Float64Array;
  readonly rows: Float64Array;
  readonly stride: number;
}

/** Checks that a list has at least `least` items, and checks each of them. */
export function checkItems<T, R>(
  subject: string,
  field: string,
  items: readonly T[],
  least: number,
  check: (subject: string, field: string, item: T) => R,
): R[] {
  if (checkList(subject, field, items).length < least) {
    fail('invalid-count', subject, `${field} has ${items.length} items; it must have at least ${least}`);
  }
  return Array.from(items, (item, i) => check(subject, `${field}[${i}]`, item));
}

export function checkSurfaceDirection(subject: string, value: unknown): Direction {
  return checkChoice<Direction>(subject, 'direction', value, ['u', 'v']);
}

/** Swaps the two directions of a grid whose lines hold `width` cells of `cell` numbers. */
export function transpose(grid: Float64Array, width: number, cell = 4): Float64Array {
  const height = grid.length / (cell * width);
  const out = new Float64Array(grid.length);
  for (let line = 0, from = 0; line < height; line++) {
    for (let i = 0; i < width; i++) {
      for (let c = 0, to = cell * (i * height + line); c < cell; c++) out[to + c] = grid[from++];
    }
  }
  return out;
}

/** @internal */
export function curveSpline({ order, knots, homogeneous }: Curve): Spline {
  return { order, knots, rows: homogeneous, stride: 4 };
}

/** @internal */
export function surfaceSpline(surface: Surface, direction: Direction): Spline {
  const { homogeneous, numColumns, numRows } = surface;
  return direction === 'u'
    ? { order: surface.uOrder, knots: surface.uKnots, rows: transpose(homogeneous, numColumns), stride: 4 * numRows }
    : { order: surface.vOrder, knots: surface.vKnots, rows: homogeneous, stride: 4 * numColumns };
}

/** @internal */
export function splineCurve({ order, knots, rows }: Spline, subject?: string): Curve {
  return new Curve({ order, knots, controlPoints: rows }, subject);
}

/**
 * The members of a surface's data that a spline along `direction` decides.
 *
 * @internal
 */
export function splineData({ order, knots, rows, stride }: Spline, direction: Direction): Partial<SurfaceData> {
  const count = knots.length - order;
  return direction === 'u'
    ? { uOrder: order, uKnots: knots, numColumns: count, controlPoints: transpose(rows, stride / 4) }
    : { vOrder: order, vKnots: knots, numRows: count, controlPoints: rows };
}

/**
 * The surface that runs along `v`, each of whose rows is a curve with the order and knots of `u`.
 *
 * @internal
 */
export function splineSurface(subject: string, u: Pick<Spline, 'order' | 'knots'>, v: Spline): Surface {
  const across = { uOrder: u.order, uKnots: u.knots, numColumns: v.stride / 4 };
  return new Surface({ ...across, ...splineData(v, 'v') } as SurfaceData, subject);
}

/**
 * Applies one edit to a curve, or to a surface in a direction. `args` are the caller's arguments after the shape:
 * a surface's start with the direction, and `edit` gets the rest. Trims are kept.
 *
 * @internal
 */
export function editShape(
  subject: string,
  shape: Curve | Surface,
  args: readonly unknown[],
  edit: (spline: Spline, ...rest: unknown[]) => Spline,
): Curve | Surface {
  if (shape instanceof Curve) return splineCurve(edit(curveSpline(shape), ...args), subject);
  const surface = checkShape(subject, 'shape', shape);
  const direction = checkSurfaceDirection(subject, args[0]);
  const edited = edit(surfaceSpline(surface, direction), ...args.slice(1));
  return surfaceWith(surface, splineData(edited, direction), subject);
}

/**
 * The spline's row at `t`, which must lie in the domain (de Boor, 1972).
 *
 * @internal
 */
export function rowAt({ order, knots, rows, stride }: Spline, t: number): Float64Array {
  const first = findSpan(knots, order, t) - order + 1;
  const work = rows.slice(first * stride, (first + order) * stride);
  for (let level = 1; level < order; level++) {
    for (let j = 0; j < order - level; j++) {
      const low = knots[first + level + j];
      const share = (t - low) / (knots[first + order + j] - low);
      for (let c = j * stride; c < (j + 1) * stride; c++) work[c] = lerpScalar(work[c], work[c + stride], share);
    }
  }
  return work.subarray(0, stride);
}
