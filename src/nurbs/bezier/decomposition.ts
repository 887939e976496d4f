/**
 * The decomposition of a curve or surface into Bézier patches (Piegl and Tiller, The NURBS Book, section 5.3). The
 * patches are in local coordinates in which the shape's size is near 1, so that no scale overflows or loses digits.
 */
import { boxDiagonal } from '../../math/box.js';
import { fail } from '../../base/errors.js';
import type { Point3D } from '../../base/types.js';
import { floorPowerOfTwo } from '../../math/scalar.js';
import { vector } from '../../math/vector.js';
import { bezierSpans, extractPatch } from './spans.js';
import { boxMagnitude, hullBox } from '../control-points.js';
import { Curve } from '../curve.js';
import type { Surface } from '../surface.js';
import { curvePatch, type Patch } from './patch.js';

/** A translation and a uniform scale: a point in model coordinates is `origin + unit · local`. */
export interface LocalCoordinates {
  readonly origin: Point3D;
  /** The model length of one local unit. It is a power of two, so scaling by it is exact. */
  readonly unit: number;
}

/** A shape's Bézier patches, and the local coordinates that they are in. */
export interface BezierDecomposition extends LocalCoordinates {
  /** One patch for each non-empty span of a curve or pair of spans of a surface, with u varying fastest. */
  readonly patches: readonly Patch[];
  /** The number of patches along u. */
  readonly uPatchCount: number;
  /** The diagonal of the control points' box, in model units. */
  readonly size: number;
  /** The rounding error in a point of the shape, in model units. */
  readonly epsilon: number;
  /** The greatest ratio of two weights in one patch. */
  readonly weightRatio: number;
}

/**
 * The greatest ratio of weights within one span that can be measured. Beyond it, a point moves visibly between one
 * double-precision parameter and the next.
 */
const MAX_WEIGHT_RATIO = 1e10;

/** Converts packed homogeneous control points from model coordinates to local coordinates. */
function toLocalControlPoints(points: Float64Array, { origin, unit }: LocalCoordinates): Float64Array {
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

/** Converts a point from model coordinates to local coordinates. */
export function toLocalPoint({ x, y, z }: Point3D, { origin, unit }: LocalCoordinates): Point3D {
  return vector((x - origin.x) / unit, (y - origin.y) / unit, (z - origin.z) / unit);
}

/**
 * Scales homogeneous points in place so that the greatest weight is near 1, which leaves the shape unchanged. Returns
 * the ratio of the greatest weight to the least.
 */
export function normalizeWeights(points: Float64Array): number {
  let [minWeight, maxWeight] = [Infinity, 0];
  for (let at = 3; at < points.length; at += 4) {
    minWeight = Math.min(minWeight, points[at]);
    maxWeight = Math.max(maxWeight, points[at]);
  }
  const divisor = floorPowerOfTwo(maxWeight);
  if (divisor !== 1) for (let at = 0; at < points.length; at++) points[at] /= divisor;
  return maxWeight / minWeight;
}

/** Returns the spans of a curve as patches in the given local coordinates. */
export function curvePatches({ order, knots, homogeneous }: Curve, coordinates: LocalCoordinates): Patch[] {
  return bezierSpans({ order, knots, homogeneous: toLocalControlPoints(homogeneous, coordinates) }).map(
    ({ points, start, end }) => curvePatch(points, start, end),
  );
}

function surfacePatches(surface: Surface, coordinates: LocalCoordinates): Patch[] {
  const { uOrder: columns, vOrder: rows, numColumns, numRows, uKnots, vKnots } = surface;
  const homogeneous = toLocalControlPoints(surface.homogeneous, coordinates);
  const net = { uOrder: columns, vOrder: rows, numColumns, numRows, uKnots, vKnots, homogeneous };
  const patches: Patch[] = [];
  for (let vSpan = rows - 1; vSpan < numRows; vSpan++) {
    for (let uSpan = columns - 1; uSpan < numColumns; uSpan++) {
      const [u0, u1, v0, v1] = [uKnots[uSpan], uKnots[uSpan + 1], vKnots[vSpan], vKnots[vSpan + 1]];
      if (u0 === u1 || v0 === v1) continue;
      const points = new Float64Array(4 * columns * rows);
      extractPatch(net, uSpan, vSpan, points);
      patches.push({ columns, rows, points, u0, u1, v0, v1, path: undefined });
    }
  }
  return patches;
}

const decompositionCache = /* @__PURE__ */ new WeakMap<Curve | Surface, BezierDecomposition>();

/** Returns the shape's decomposition, which is cached for the life of the shape. Trim loops are ignored. */
export function decompositionOf(shape: Curve | Surface): BezierDecomposition {
  let decomposition = decompositionCache.get(shape);
  if (decomposition) return decomposition;
  const box = hullBox(shape.homogeneous);
  const size = boxDiagonal(box);
  // The origin is moved only when the shape is so far away that subtracting it is exact.
  const offset = (low: number): number => (Math.abs(low) > 3 * size ? low : 0);
  const coordinates = {
    origin: vector(offset(box.min.x), offset(box.min.y), offset(box.min.z)),
    unit: floorPowerOfTwo(size),
  };
  const patches = shape instanceof Curve ? curvePatches(shape, coordinates) : surfacePatches(shape, coordinates);
  decomposition = {
    ...coordinates,
    patches,
    uPatchCount: patches.findLastIndex(({ v0 }) => v0 === patches[0].v0) + 1,
    size,
    epsilon: 16 * Number.EPSILON * boxMagnitude(box),
    weightRatio: patches.reduce((ratio, { points }) => Math.max(ratio, normalizeWeights(points)), 1),
  };
  decompositionCache.set(shape, decomposition);
  return decomposition;
}

/** Returns {@link decompositionOf}, but throws if the weights are too uneven for a parameter to resolve the shape. */
export function measurableDecomposition(subject: string, shape: Curve | Surface): BezierDecomposition {
  const decomposition = decompositionOf(shape);
  if (decomposition.weightRatio > MAX_WEIGHT_RATIO) {
    const ratio = decomposition.weightRatio.toExponential(1);
    fail('limit-exceeded', subject, `weights within one knot span differ by a factor of ${ratio}; the limit is 1e+10`);
  }
  return decomposition;
}
