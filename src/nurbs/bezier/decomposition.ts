/** A shape as a grid of Bézier patches, in coordinates of its own size so that no scale overflows or loses digits. */
import { boxDiagonal } from '../../math/box.js';
import { fail } from '../../base/errors.js';
import type { Point3D } from '../../base/types.js';
import { floorPowerOfTwo } from '../../math/scalar.js';
import { vector } from '../../math/vector.js';
import { bezierSpans, spanToBezier } from './spans.js';
import { boxMagnitude, hullBox } from '../control-points.js';
import { Curve } from '../curve.js';
import type { Surface } from '../surface.js';
import { curvePatch, type Patch } from './patch.js';

/** Local coordinates: a model point is `origin + unit · local`. */
export interface LocalCoordinates {
  readonly origin: Point3D;
  /** A power of two. */
  readonly unit: number;
}

export interface BezierDecomposition extends LocalCoordinates {
  /** One for each non-empty span or pair of spans, with u varying fastest. */
  readonly patches: readonly Patch[];
  /** How many patches lie along u. */
  readonly uPatchCount: number;
  /** The diagonal of the control points' box, in model units. */
  readonly size: number;
  /** The rounding error in a point of the shape, in model units. */
  readonly epsilon: number;
  /** The greatest ratio of two weights in one patch. */
  readonly weightRatio: number;
}

/** Beyond this ratio of weights in one span, a shape moves visibly between one double parameter and the next. */
const MAX_WEIGHT_RATIO = 1e10;

/** Packed control points in a frame's coordinates. */
function pointsInFrame(points: Float64Array, { origin, unit }: LocalCoordinates): Float64Array {
  const local = new Float64Array(points.length);
  for (let at = 0; at < points.length; at += 4) {
    const w = points[at + 3];
    local[at] = (points[at] - w * origin.x) / unit;
    local[at + 1] = (points[at + 1] - w * origin.y) / unit;
    local[at + 2] = (points[at + 2] - w * origin.z) / unit;
    local[at + 3] = w;
  }
  return local;
}

export function toLocalPoint({ x, y, z }: Point3D, { origin, unit }: LocalCoordinates): Point3D {
  return vector((x - origin.x) / unit, (y - origin.y) / unit, (z - origin.z) / unit);
}

/** Scales a net in place so that its greatest weight is near 1, and returns the ratio of that to its least. */
export function normalizeWeights(points: Float64Array): number {
  let [least, most] = [Infinity, 0];
  for (let at = 3; at < points.length; at += 4) {
    least = Math.min(least, points[at]);
    most = Math.max(most, points[at]);
  }
  const divisor = floorPowerOfTwo(most);
  if (divisor !== 1) for (let at = 0; at < points.length; at++) points[at] /= divisor;
  return most / least;
}

/** A curve's spans in a frame's coordinates. */
export function curvePatches({ order, knots, homogeneous }: Curve, frame: LocalCoordinates): Patch[] {
  return bezierSpans({ order, knots, homogeneous: pointsInFrame(homogeneous, frame) }).map(({ points, start, end }) =>
    curvePatch(points, start, end),
  );
}

function surfacePatches(surface: Surface, frame: LocalCoordinates): Patch[] {
  const { uOrder: columns, vOrder: rows, numColumns, numRows, uKnots, vKnots } = surface;
  const net = pointsInFrame(surface.homogeneous, frame);
  const patches: Patch[] = [];
  for (let vSpan = rows - 1; vSpan < numRows; vSpan++) {
    for (let uSpan = columns - 1; uSpan < numColumns; uSpan++) {
      const [u0, u1, v0, v1] = [uKnots[uSpan], uKnots[uSpan + 1], vKnots[vSpan], vKnots[vSpan + 1]];
      if (u0 === u1 || v0 === v1) continue;
      const points = new Float64Array(4 * columns * rows);
      for (let row = 0; row < rows; row++) {
        const first = 4 * ((vSpan - rows + 1 + row) * numColumns + uSpan - columns + 1);
        for (let i = 0; i < 4 * columns; i++) points[4 * row * columns + i] = net[first + i];
        spanToBezier(uKnots, columns, uSpan, points, 4 * row * columns);
      }
      for (let column = 0; column < columns; column++)
        spanToBezier(vKnots, rows, vSpan, points, 4 * column, 4 * columns);
      patches.push({ columns, rows, points, u0, u1, v0, v1, path: undefined });
    }
  }
  return patches;
}

const patchworks = /* @__PURE__ */ new WeakMap<Curve | Surface, BezierDecomposition>();

/** The shape's patches, made once and kept as long as it lives. Trims are ignored. */
export function decompositionOf(shape: Curve | Surface): BezierDecomposition {
  let patchwork = patchworks.get(shape);
  if (patchwork) return patchwork;
  const box = hullBox(shape.homogeneous);
  const size = boxDiagonal(box);
  // The origin moves only when the shape is so far off that the subtraction is exact.
  const offset = (low: number): number => (Math.abs(low) > 3 * size ? low : 0);
  const frame = {
    origin: vector(offset(box.min.x), offset(box.min.y), offset(box.min.z)),
    unit: floorPowerOfTwo(size),
  };
  const patches = shape instanceof Curve ? curvePatches(shape, frame) : surfacePatches(shape, frame);
  patchwork = {
    ...frame,
    patches,
    uPatchCount: patches.findLastIndex(({ v0 }) => v0 === patches[0].v0) + 1,
    size,
    epsilon: 16 * Number.EPSILON * boxMagnitude(box),
    weightRatio: patches.reduce((most, { points }) => Math.max(most, normalizeWeights(points)), 1),
  };
  patchworks.set(shape, patchwork);
  return patchwork;
}

/** Like {@link decompositionOf}, for work whose answer depends on resolving the parameter. */
export function measurableDecomposition(subject: string, shape: Curve | Surface): BezierDecomposition {
  const patchwork = decompositionOf(shape);
  if (patchwork.weightRatio > MAX_WEIGHT_RATIO) {
    const ratio = patchwork.weightRatio.toExponential(1);
    fail('limit-exceeded', subject, `weights within one knot span differ by a factor of ${ratio}; the limit is 1e+10`);
  }
  return patchwork;
}
