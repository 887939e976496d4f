/**
 * The unit normal of a surface. Where du × dv vanishes, as at a pole or on a collapsed border, the normal is the limit
 * from inside the surface.
 */
import type { Vector3D } from '../../base/types.js';
import { boxDiagonal } from '../../math/box.js';
import {
  addScaled,
  cross,
  divide,
  length,
  norm,
  normalize,
  perpendicular,
  vector,
  vectorAt,
} from '../../math/vector.js';
import { spanBasisDerivatives } from '../basis.js';
import { boxMagnitude, hullBox, RELATIVE_EPSILON } from '../control-points.js';
import { directionIntoSpan, findSpan, spanKnots } from '../knots.js';
import { MAX_ORDER } from '../validate.js';
import { evaluateSurface, type SurfaceNet } from './derivatives.js';

/**
 * A distance below this fraction of the surface's size counts as zero, so a border that short is a pole. Files often
 * give coordinates to only nine digits; a greater value would mistake small real features for poles.
 */
const POLE_TOLERANCE = 1e-9;
/**
 * The fraction of a span at which a limit is evaluated. It is too small to change a normal, yet large enough that its
 * power at the highest degree does not underflow.
 */
const LIMIT_OFFSET = 2 ** -60;

/** These weights extrapolate a cubic from its values at 1, 2, 3 and 4 to its value at 0. */
const EXTRAPOLATION_WEIGHTS = [4, -6, 4, -1];

const scratch = /* @__PURE__ */ new Float64Array(4 * MAX_ORDER);

/** The thresholds with which {@link surfaceNormal} detects a degenerate point. They depend on the surface's size. */
export interface NormalScale {
  /** The diagonal of the control points' box. */
  readonly size: number;
  /** The fraction of `size` below which a length counts as zero. */
  readonly relativeEpsilon: number;
  /** The length of du × dv above which its direction is certainly accurate. */
  readonly minCrossLength: number;
}

export function normalScale({
  uOrder,
  vOrder,
  numColumns,
  numRows,
  uKnots,
  vKnots,
  homogeneous,
}: SurfaceNet): NormalScale {
  const box = hullBox(homogeneous);
  const size = boxDiagonal(box) || 1;
  const relativeEpsilon = Math.max(POLE_TOLERANCE, (RELATIVE_EPSILON * boxMagnitude(box)) / size);
  const uRate = size / (uKnots[numColumns] - uKnots[uOrder - 1]);
  const vRate = size / (vKnots[numRows] - vKnots[vOrder - 1]);
  return { size, relativeEpsilon, minCrossLength: 64 * relativeEpsilon * uRate * vRate };
}

/**
 * Adds `coefficient` times the difference between two control points to `sum`, in units of the surface's size, and
 * returns the length added. Coincident points add exactly nothing.
 */
// prettier-ignore
function addDifference(sum: Vector3D, net: Float64Array, scale: NormalScale, from: number, to: number, coefficient: number): number {
  const a = 1 / net[4 * from + 3], b = 1 / net[4 * to + 3];
  const x = net[4 * to] * b - net[4 * from] * a;
  const y = net[4 * to + 1] * b - net[4 * from + 1] * a;
  const z = net[4 * to + 2] * b - net[4 * from + 2] * a;
  const relativeLength = norm(x, y, z) / scale.size;
  if (relativeLength <= scale.relativeEpsilon) return 0;
  sum.x += coefficient * (x / scale.size);
  sum.y += coefficient * (y / scale.size);
  sum.z += coefficient * (z / scale.size);
  return Math.abs(coefficient) * relativeLength;
}

/**
 * The control points that affect a span in one parametric direction. Their indices in the net are `stride` apart, and
 * start at `dominant + first`.
 */
interface SpanAxis {
  readonly order: number;
  readonly stride: number;
  /** The index offset of the control point whose basis function is greatest. */
  readonly dominant: number;
  readonly first: number;
  /** The offset in `scratch` of their basis functions, which are followed by the first derivatives. */
  readonly at: number;
}

/** Evaluates the basis at `t`, moved toward the middle of the span by the fraction `offset` of its width. */
// prettier-ignore
function spanAxis(knots: Float64Array, order: number, span: number, t: number, offset: number, stride: number,
  at: number): SpanAxis {
  const localKnots = spanKnots(knots, order, span, t);
  spanBasisDerivatives(localKnots, order, order - 1, offset * directionIntoSpan(localKnots), 1, scratch, at);
  let top = 0;
  for (let i = 1; i < order; i++) if (scratch[at + i] > scratch[at + top]) top = i;
  return { order, stride, dominant: (span - order + 1 + top) * stride, first: -top * stride, at };
}

/**
 * Returns the direction of the partial derivative along `axis`, or the zero vector if rounding could change it.
 *
 * Each line of the net contributes differences from its dominant control point. Coincident points therefore add exactly
 * nothing, and the remainder suffers no cancellation however small it is.
 */
// prettier-ignore
function derivativeDirection(net: Float64Array, scale: NormalScale, axis: SpanAxis, other: SpanAxis): Vector3D {
  const { order, stride, first, at } = axis;
  const dominant = axis.dominant + other.dominant;
  const sum = vector(0, 0, 0);
  let weight = 0, weightDerivative = 0, total = 0, excess = 0, magnitude = 0;
  for (let i = 0; i < order; i++) {
    const w = net[4 * (dominant + first + i * stride) + 3];
    weight += scratch[at + i] * w;
    weightDerivative += scratch[at + order + i] * w;
  }
  // If the weights of a line are not proportional to those of the dominant line, the derivative also has terms between
  // lines. The first pass sums their coefficients in `excess`, and the second subtracts that much of the surface point.
  for (let pass = 0; pass < (excess ? 2 : 1); pass++) {
    for (let j = 0, start = dominant + other.first; j < other.order; j++, start += other.stride) {
      for (let i = 0, step = first; i < order; i++, step += stride) {
        const w = net[4 * (start + step) + 3];
        const factor = scratch[other.at + j] * (w / weight);
        if (pass === 1) {
          addDifference(sum, net, scale, dominant, start + step, (-excess / total) * factor * scratch[at + i]);
          continue;
        }
        total += factor * scratch[at + i];
        if (step === 0) continue;
        const coefficient = factor * (scratch[at + order + i] - scratch[at + i] * (weightDerivative / weight));
        magnitude += addDifference(sum, net, scale, start, start + step, coefficient);
        const nonSeparability = 1 - (net[4 * start + 3] / w) * (net[4 * (dominant + step) + 3] / net[4 * dominant + 3]);
        if (Math.abs(nonSeparability) <= scale.relativeEpsilon) continue;
        addDifference(sum, net, scale, dominant, start, coefficient * nonSeparability);
        excess += coefficient * nonSeparability;
      }
    }
  }
  return length(sum) > 64 * scale.relativeEpsilon * magnitude + 1e-290 ? normalize(sum) : vector(0, 0, 0);
}

/** Returns the limit of the normal as (u, v) is approached from inside the spans, or `null` if they have no area. */
// prettier-ignore
function limitNormal(surface: SurfaceNet, scale: NormalScale, u: number, v: number, uSpan: number,
  vSpan: number): Vector3D | null {
  /** Returns the normal at a diagonal offset into the spans, or `null` if rounding could change it. */
  const inside = (offset: number): Vector3D | null => {
    const { uOrder, homogeneous } = surface;
    const us = spanAxis(surface.uKnots, uOrder, uSpan, u, offset, 1, 0);
    const vs = spanAxis(surface.vKnots, surface.vOrder, vSpan, v, offset, surface.numColumns, 2 * uOrder);
    const area = cross(derivativeDirection(homogeneous, scale, us, vs), derivativeDirection(homogeneous, scale, vs, us));
    return length(area) > 64 * scale.relativeEpsilon ? normalize(area) : null;
  };
  let normal = inside(LIMIT_OFFSET);
  // Where du and dv become parallel, the limit is extrapolated from the nearest normals that are reliable.
  for (let step = 2 ** -14; !normal && step < 1 / 8; step *= 32) {
    normal = vector(0, 0, 0);
    for (let k = 0; normal && k < 4; k++) {
      const sample = inside((k + 1) * step);
      normal = sample && addScaled(normal, sample, EXTRAPOLATION_WEIGHTS[k]);
    }
  }
  return normal && normalize(normal);
}

/**
 * Returns the limit normal of the nearest span that has area, or `null` if there is none. It searches in both senses of
 * u and then of v, and passes over rows and columns of control points that only repeat their neighbours.
 */
// prettier-ignore
function neighbouringNormal(surface: SurfaceNet, scale: NormalScale, u: number, v: number, uSpan: number,
  vSpan: number): Vector3D | null {
  const { uOrder, vOrder, numColumns, homogeneous } = surface;
  for (const alongU of [true, false]) {
    const { knots, order, startSpan, stride, lineStride, lineCount } = alongU
      ? { knots: surface.uKnots, order: uOrder, startSpan: uSpan, stride: 1, lineStride: numColumns, lineCount: vOrder }
      : { knots: surface.vKnots, order: vOrder, startSpan: vSpan, stride: numColumns, lineStride: 1, lineCount: uOrder };
    for (const step of [1, -1]) {
      let hasMoved = false;
      for (let span = startSpan + step; span >= order - 1 && span < knots.length - order; span += step) {
        // This is the index of a control point that affects this span but not the one before it in the search.
        const entering = vSpan * numColumns + uSpan + (span - startSpan - (step > 0 ? 0 : order - 1)) * stride;
        for (let i = 0, at = entering; i < lineCount; i++, at -= lineStride) {
          hasMoved ||= addDifference(vector(0, 0, 0), homogeneous, scale, at, at - step * stride, 1) > 0;
        }
        if (!hasMoved || knots[span] === knots[span + 1]) continue;
        const t = knots[step > 0 ? span : span + 1];
        const normal = alongU
          ? limitNormal(surface, scale, t, v, span, vSpan)
          : limitNormal(surface, scale, u, t, uSpan, span);
        if (normal) return normal;
        break;
      }
    }
  }
  return null;
}

/**
 * Returns the unit normal at (u, v), as seen from inside the given spans. It is always finite: where the surface has
 * collapsed to a curve or a point, it is an arbitrary perpendicular.
 */
export function surfaceNormal(
  surface: SurfaceNet,
  scale: NormalScale,
  u: number,
  v: number,
  uSpan = findSpan(surface.uKnots, surface.uOrder, u),
  vSpan = findSpan(surface.vKnots, surface.vOrder, v),
): Vector3D {
  evaluateSurface(surface, u, v, 1, scratch, uSpan, vSpan);
  const du = vectorAt(scratch, 6);
  const dv = vectorAt(scratch, 3);
  const uSpeed = length(du);
  const vSpeed = length(dv);
  const direct = cross(divide(du, uSpeed || 1), divide(dv, vSpeed || 1));
  const sine = length(direct);
  if (sine * uSpeed * vSpeed > scale.minCrossLength) return divide(direct, sine);

  const limit = limitNormal(surface, scale, u, v, uSpan, vSpan);
  if (limit) return limit;
  const width = (knots: Float64Array, span: number): number => knots[span + 1] - knots[span];
  const narrowest = Math.min(uSpeed * width(surface.uKnots, uSpan), vSpeed * width(surface.vKnots, vSpan));
  // A sliver that is thinner than the pole tolerance, but well above rounding error, still has a usable du × dv.
  if (sine > POLE_TOLERANCE && narrowest > RELATIVE_EPSILON * scale.size) return normalize(direct);
  const neighbouring = neighbouringNormal(surface, scale, u, v, uSpan, vSpan);
  if (neighbouring) return neighbouring;
  return sine > POLE_TOLERANCE ? normalize(direct) : perpendicular(uSpeed > vSpeed ? du : dv);
}
