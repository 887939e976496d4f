/** The common form of a curve, and of a surface along one direction, so that one algorithm can edit either. */
import { checkChoice } from '../../base/check.js';
import { lerpScalar } from '../../math/scalar.js';
import { checkShape } from '../check-shape.js';
import { Curve } from '../curve.js';
import { findSpan } from '../knots.js';
import { Surface, surfaceWith, type SurfaceData } from '../surface.js';

/**
 * One of a surface's two parameters.
 *
 * @category Editing
 */
export type Direction = 'u' | 'v';

/**
 * A polynomial spline whose control values are rows of `stride` numbers. For a curve, a row is one homogeneous point.
 * For a surface, it is a whole row or column of the control net.
 *
 * @internal
 */
export interface Spline {
  readonly order: number;
  readonly knots: Float64Array;
  readonly rows: Float64Array;
  readonly stride: number;
}

export function checkSurfaceDirection(subject: string, value: unknown): Direction {
  return checkChoice<Direction>(subject, 'direction', value, ['u', 'v']);
}

/** Transposes a grid that is `width` cells wide, with `cell` numbers in each cell. */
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

/**
 * Views a curve as a spline. The arrays are shared.
 *
 * @internal
 */
export function curveSpline({ order, knots, homogeneous }: Curve): Spline {
  return { order, knots, rows: homogeneous, stride: 4 };
}

/**
 * Views a surface as a spline along one direction. The arrays may be shared.
 *
 * @internal
 */
export function surfaceSpline(surface: Surface, direction: Direction): Spline {
  const { homogeneous, numColumns, numRows } = surface;
  return direction === 'u'
    ? { order: surface.uOrder, knots: surface.uKnots, rows: transpose(homogeneous, numColumns), stride: 4 * numRows }
    : { order: surface.vOrder, knots: surface.vKnots, rows: homogeneous, stride: 4 * numColumns };
}

/**
 * Creates a curve from a spline whose rows are single points.
 *
 * @internal
 */
export function splineCurve({ order, knots, rows }: Spline, subject?: string): Curve {
  return new Curve({ order, knots, controlPoints: rows }, subject);
}

/**
 * Returns the fields of a surface's data that a spline along `direction` determines.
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
 * Creates a surface from the spline `v`, each of whose rows is a curve with the order and knots of `u`.
 *
 * @internal
 */
export function splineSurface(subject: string, u: Pick<Spline, 'order' | 'knots'>, v: Spline): Surface {
  const uData = { uOrder: u.order, uKnots: u.knots, numColumns: v.stride / 4 };
  return new Surface({ ...uData, ...splineData(v, 'v') } as SurfaceData, subject);
}

/**
 * Applies an edit to a curve, or to a surface in one direction, and keeps any trims. `args` are the public function's
 * arguments after the shape. For a surface the first of them is the direction, and `edit` receives the rest.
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
 * Evaluates a spline at `t`, which must lie in the domain, by de Boor's algorithm.
 *
 * @internal
 */
export function rowAt({ order, knots, rows, stride }: Spline, t: number): Float64Array {
  const first = findSpan(knots, order, t) - order + 1;
  const work = rows.slice(first * stride, (first + order) * stride);
  for (let level = 1; level < order; level++) {
    for (let j = 0; j < order - level; j++) {
      const low = knots[first + level + j];
      const alpha = (t - low) / (knots[first + order + j] - low);
      for (let c = j * stride; c < (j + 1) * stride; c++) work[c] = lerpScalar(work[c], work[c + stride], alpha);
    }
  }
  return work.subarray(0, stride);
}
