/** Extracts the four borders of a surface as curves, and tells which of them are seams or poles. */
import type { BoundingBox } from '../../base/types.js';
import { boxDiagonal } from '../../math/box.js';
import { spanToBezier } from '../../nurbs/bezier/spans.js';
import { hullBox } from '../../nurbs/control-points.js';
import type { CurveNet, SurfaceNet } from '../../nurbs/evaluate/derivatives.js';
import { domainOf, findSpan } from '../../nurbs/knots.js';
import type { Surface } from '../../nurbs/surface.js';
import { allocate, withArena } from '../arena.js';
import { controlPointsCoincide } from '../coincidence.js';
import { basisAlong, DIRECTIONS, U, V, type Direction } from '../knots.js';
import { surfaceWeldTolerance } from '../tolerances.js';

/** The two sides of a seam may differ by this much in the ratios of their weights, which covers single precision. */
const SEAM_WEIGHT_EPSILON = 1e-7;

/** Returns a border's index in `boundaryLimits`. `end` is 0 for the start of the direction, and 1 for its end. */
export function borderIndex(direction: Direction, end: number): number {
  return direction === V ? 2 * end : 3 - 2 * end;
}

/**
 * Returns the border at the start (`end` 0) or the end (1) of a direction, with its control points in an arena array.
 * On a clamped surface they are an exact copy of the outermost row or column.
 */
export function borderCurve(net: SurfaceNet, direction: Direction, end: number): CurveNet {
  const { numColumns, numRows } = net;
  const { knots, order } = basisAlong(net, direction);
  const acrossStride = direction === U ? 4 : 4 * numColumns;
  const alongStride = direction === U ? 4 * numColumns : 4;
  const count = direction === U ? numRows : numColumns;
  const span = findSpan(knots, order, domainOf(knots, order)[end]);

  const homogeneous = allocate(Float64Array, 4 * count);
  const across = allocate(Float64Array, 4 * order);
  for (let i = 0; i < count; i++) {
    const first = i * alongStride + (span - order + 1) * acrossStride;
    for (let k = 0; k < order; k++) {
      for (let c = 0; c < 4; c++) across[4 * k + c] = net.homogeneous[first + k * acrossStride + c];
    }
    spanToBezier(knots, order, span, across);
    for (let c = 0; c < 4; c++) homogeneous[4 * i + c] = across[4 * end * (order - 1) + c];
  }
  const along = basisAlong(net, direction === U ? V : U);
  return { order: along.order, knots: along.knots, homogeneous };
}

/**
 * Whether two opposite borders are the same curve: their control points coincide, and their weights are in proportion.
 */
export function isSeam({ homogeneous: a }: CurveNet, { homogeneous: b }: CurveNet, weldTolerance: number): boolean {
  for (let i = 0; i < a.length; i += 4) {
    if (!controlPointsCoincide(a, i, i, weldTolerance, b)) return false;
    if (Math.abs((a[i + 3] * b[3]) / (b[i + 3] * a[3]) - 1) > SEAM_WEIGHT_EPSILON) return false;
  }
  return true;
}

/**
 * Returns the box of each border that another surface could share, in the order of `boundaryLimits`. A pole or a seam
 * gives `null`, and a trimmed surface gives an empty list.
 */
export function sharedBorders(surface: Surface): (BoundingBox | null)[] {
  if (surface.trimLoops.length > 0) return [];
  const weldTolerance = surfaceWeldTolerance(surface);
  const boxes: (BoundingBox | null)[] = [null, null, null, null];
  withArena(() => {
    for (const direction of DIRECTIONS) {
      const curves = [0, 1].map((end) => borderCurve(surface, direction, end));
      curves.forEach((curve, end) => {
        const box = hullBox(curve.homogeneous);
        const isPole = boxDiagonal(box) <= weldTolerance;
        if (!isPole && !isSeam(curve, curves[1 - end], weldTolerance)) boxes[borderIndex(direction, end)] = box;
      });
    }
  });
  return boxes;
}
