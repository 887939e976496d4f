/** Unit tangents and normals, taken as limits where the first derivatives do not give them. */
import { boxDiagonal } from '../../math/box.js';
import type { Vector3D } from '../../base/types.js';
import {
  addScaled,
  cross,
  length,
  norm,
  normalize,
  perpendicular,
  scale,
  subtract,
  vector,
  vectorAt,
} from '../../math/vector.js';
import { spanBasisDerivatives } from '../basis.js';
import { boxMagnitude, hullBox, positionAt } from '../control-points.js';
import { evaluateCurve, evaluateSurface, type CurveNet, type SurfaceNet } from './derivatives.js';
import { findSpan, spanKnots } from '../knots.js';
import { MAX_ORDER } from '../validate.js';

/** Relative to the coordinates, a difference this small is rounding error. */
const ROUNDING = 64 * Number.EPSILON;
/** Relative to the shape, an edge this short is a pole: files often give coordinates to only nine digits. */
const COLLAPSED = 1e-9;
/** A share of a span too small to turn a normal, whose power at the highest degree is still a full double. */
const HAIR = 2 ** -60;

const scratch = /* @__PURE__ */ new Float64Array(4 * MAX_ORDER);

/**
 * The way from the origin of some {@link spanKnots} to the middle of their span. A series taken the other way would
 * run past a standstill at the nearer knot, and come back reversed.
 */
function stepInto(near: Float64Array): number {
  return near[near.length / 2] < 0.5 ? -1 : 1;
}

/**
 * The direction of the first derivative at 0, unless `noise` in the points could decide it. Points are measured from
 * the one with the greatest share, and its repeats count as exact, so no digits are lost as the curve slows to a stop.
 */
function firstDirection({ order, knots, homogeneous }: CurveNet, noise: number): Vector3D | null {
  spanBasisDerivatives(knots, order, order - 1, 0, 1, scratch);
  const weightOf = (i: number): number => homogeneous[4 * i + 3];
  const positionOf = (i: number): Vector3D => positionAt(homogeneous, 4 * i);
  let [home, weight, growth] = [0, 0, 0];
  for (let i = 0; i < order; i++) {
    if (scratch[i] * weightOf(i) > scratch[home] * weightOf(home)) home = i;
    weight += scratch[i] * weightOf(i);
  }
  for (let i = 0; i < order; i++) growth += scratch[order + i] * (weightOf(i) / weight);
  let sum = vector(0, 0, 0);
  let doubt = 0;
  for (let i = 0; i < order; i++) {
    const offset = subtract(positionOf(i), positionOf(home));
    if (length(offset) <= noise) continue;
    const rate = (scratch[order + i] - scratch[i] * growth) * (weightOf(i) / weight);
    sum = addScaled(sum, offset, rate);
    doubt += noise * Math.abs(rate);
  }
  return length(sum) > doubt + 1e-290 && length(sum) < Infinity ? normalize(sum) : null;
}

function tangentInSpan({ order, knots, homogeneous }: CurveNet, t: number, span: number): Vector3D | null {
  const points = homogeneous.subarray(4 * (span - order + 1), 4 * span + 4);
  const near = { order, knots: spanKnots(knots, order, span, t), homogeneous: points };
  const noise = ROUNDING * order * boxMagnitude(hullBox(points));
  const direction = firstDirection(near, noise);
  if (direction) return direction;
  const step = stepInto(near.knots);
  for (let k = 1, factor = 1; k < order; factor *= step / ++k) {
    evaluateCurve(near, 0, k, scratch, order - 1);
    const term = scale(vectorAt(scratch, 3 * k), factor);
    if (length(term) > noise * 4 ** (k - 1)) return normalize(term);
  }
  return null;
}

/**
 * The direction of travel at `t`: that of the first derivative that does not vanish. Where the curve stands still
 * for a whole span, it is the direction in which it next moves, or last moved. `null` if it never moves.
 */
export function curveTangent(curve: CurveNet, t: number, fromBelow = false): Vector3D | null {
  const { order, knots } = curve;
  const home = findSpan(knots, order, t, fromBelow);
  let tangent = tangentInSpan(curve, t, home);
  for (const step of fromBelow ? [-1, 1] : [1, -1]) {
    for (let span = home + step; !tangent && span >= order - 1 && span < knots.length - order; span += step) {
      if (knots[span] < knots[span + 1]) tangent = tangentInSpan(curve, knots[step > 0 ? span : span + 1], span);
    }
  }
  return tangent;
}

/** What {@link surfaceNormal} needs to know of a surface's size. */
export interface NormalScale {
  /** The diagonal of the control points' box. */
  readonly size: number;
  /** The share of `size` below which a length counts as zero. */
  readonly negligible: number;
  /** Above this length, du × dv is surely a good normal. */
  readonly safeArea: number;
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
  const negligible = Math.max(COLLAPSED, (ROUNDING * boxMagnitude(box)) / size);
  const uRate = size / (uKnots[numColumns] - uKnots[uOrder - 1]);
  const vRate = size / (vKnots[numRows] - vKnots[vOrder - 1]);
  return { size, negligible, safeArea: 64 * negligible * uRate * vRate };
}

/**
 * Adds `rate` times the way from one control point to another to `sum`, in sizes of the surface, and returns the length
 * added. Points that count as one add exactly nothing.
 */
// prettier-ignore
function addLeg(sum: Vector3D, net: Float64Array, sizes: NormalScale, from: number, to: number, rate: number): number {
  const a = 1 / net[4 * from + 3], b = 1 / net[4 * to + 3];
  const x = net[4 * to] * b - net[4 * from] * a;
  const y = net[4 * to + 1] * b - net[4 * from + 1] * a;
  const z = net[4 * to + 2] * b - net[4 * from + 2] * a;
  const share = norm(x, y, z) / sizes.size;
  if (share <= sizes.negligible) return 0;
  sum.x += rate * (x / sizes.size);
  sum.y += rate * (y / sizes.size);
  sum.z += rate * (z / sizes.size);
  return Math.abs(rate) * share;
}

/** The control points that shape a span along one parameter. They lie `stride` apart, from `first` after `home`. */
interface Axis {
  readonly order: number;
  readonly stride: number;
  /** The one with the greatest share. */
  readonly home: number;
  readonly first: number;
  /** Where their shares are in `scratch`, followed by the shares' slopes. */
  readonly at: number;
}

// prettier-ignore
function axisOf(knots: Float64Array, order: number, span: number, t: number, hair: number, stride: number,
  at: number): Axis {
  const near = spanKnots(knots, order, span, t);
  spanBasisDerivatives(near, order, order - 1, hair * stepInto(near), 1, scratch, at);
  let top = 0;
  for (let i = 1; i < order; i++) if (scratch[at + i] > scratch[at + top]) top = i;
  return { order, stride, home: (span - order + 1 + top) * stride, first: -top * stride, at };
}

/**
 * The direction of the derivative along an axis, or zero if rounding could decide it. It is summed from legs that start
 * at that axis's home, so repeated points add nothing, and what is left keeps its digits however small it is.
 */
// prettier-ignore
function directionAlong(net: Float64Array, sizes: NormalScale, axis: Axis, other: Axis): Vector3D {
  const { order, stride, first, at } = axis;
  const home = axis.home + other.home;
  const sum = vector(0, 0, 0);
  let weight = 0, growth = 0, total = 0, excess = 0, magnitude = 0;
  for (let i = 0; i < order; i++) {
    const w = net[4 * (home + first + i * stride) + 3];
    weight += scratch[at + i] * w;
    growth += scratch[at + order + i] * w;
  }
  // Lines whose weights are out of proportion with the home line's pull on the point. A second pass balances that.
  for (let pass = 0; pass < (excess ? 2 : 1); pass++) {
    for (let j = 0, start = home + other.first; j < other.order; j++, start += other.stride) {
      for (let i = 0, along = first; i < order; i++, along += stride) {
        const w = net[4 * (start + along) + 3];
        const share = scratch[other.at + j] * (w / weight);
        if (pass) {
          addLeg(sum, net, sizes, home, start + along, (-excess / total) * share * scratch[at + i]);
          continue;
        }
        total += share * scratch[at + i];
        if (!along) continue;
        const rate = share * (scratch[at + order + i] - scratch[at + i] * (growth / weight));
        magnitude += addLeg(sum, net, sizes, start, start + along, rate);
        const uneven = 1 - (net[4 * start + 3] / w) * (net[4 * (home + along) + 3] / net[4 * home + 3]);
        if (Math.abs(uneven) <= sizes.negligible) continue;
        addLeg(sum, net, sizes, home, start, rate * uneven);
        excess += rate * uneven;
      }
    }
  }
  return length(sum) > 64 * sizes.negligible * magnitude + 1e-290 ? normalize(sum) : vector(0, 0, 0);
}

/** The limit of the normal on the way to (u, v) from inside the spans; `null` if they have no area. */
// prettier-ignore
function limitNormal(surface: SurfaceNet, sizes: NormalScale, u: number, v: number, uSpan: number,
  vSpan: number): Vector3D | null {
  /** The normal a `hair` of the spans' widths diagonally inward, unless rounding could decide it. */
  const inside = (hair: number): Vector3D | null => {
    const { uOrder, homogeneous } = surface;
    const us = axisOf(surface.uKnots, uOrder, uSpan, u, hair, 1, 0);
    const vs = axisOf(surface.vKnots, surface.vOrder, vSpan, v, hair, surface.numColumns, 2 * uOrder);
    const area = cross(directionAlong(homogeneous, sizes, us, vs), directionAlong(homogeneous, sizes, vs, us));
    return length(area) > 64 * sizes.negligible ? normalize(area) : null;
  };
  let normal = inside(HAIR);
  // Where du and dv end up parallel, the limit is extrapolated from the nearest normals that can be trusted.
  for (let step = 2 ** -14; !normal && step < 1 / 8; step *= 32) {
    normal = vector(0, 0, 0);
    for (let k = 0; normal && k < 4; k++) {
      const sample = inside((k + 1) * step);
      normal = sample && addScaled(normal, sample, [4, -6, 4, -1][k]);
    }
  }
  return normal && normalize(normal);
}

/**
 * The unit normal, seen from inside the given spans. It is always finite: where the surface has no area at all,
 * it is some direction at right angles to what is there.
 */
export function surfaceNormal(
  surface: SurfaceNet,
  sizes: NormalScale,
  u: number,
  v: number,
  uSpan = findSpan(surface.uKnots, surface.uOrder, u),
  vSpan = findSpan(surface.vKnots, surface.vOrder, v),
): Vector3D {
  evaluateSurface(surface, u, v, 1, scratch, uSpan, vSpan);
  const du = vectorAt(scratch, 6);
  const dv = vectorAt(scratch, 3);
  const plain = cross(normalize(du), normalize(dv));
  if (length(plain) * length(du) * length(dv) > sizes.safeArea) return normalize(plain);

  let normal = limitNormal(surface, sizes, u, v, uSpan, vSpan);
  if (normal) return normal;
  const width = (knots: Float64Array, span: number): number => knots[span + 1] - knots[span];
  const narrowest = Math.min(length(du) * width(surface.uKnots, uSpan), length(dv) * width(surface.vKnots, vSpan));
  // A sliver: thinner than a pole's tolerance, yet well above rounding.
  if (length(plain) > COLLAPSED && narrowest > ROUNDING * sizes.size) return normalize(plain);
  // The spans have no area of their own. Past the rows or columns that repeat, on any side, there may be some.
  const { uOrder, vOrder, numColumns } = surface;
  for (const alongU of [true, false]) {
    const [knots, order, home, stride, across, count] = alongU
      ? [surface.uKnots, uOrder, uSpan, 1, numColumns, vOrder]
      : [surface.vKnots, vOrder, vSpan, numColumns, 1, uOrder];
    for (const step of [1, -1]) {
      for (
        let span = home + step, moves = 0;
        !normal && span >= order - 1 && span < knots.length - order;
        span += step
      ) {
        const entering = vSpan * numColumns + uSpan + (span - home - (step > 0 ? 0 : order - 1)) * stride;
        for (let i = 0, at = entering; i < count; i++, at -= across)
          moves ||= addLeg(vector(0, 0, 0), surface.homogeneous, sizes, at, at - step * stride, 1);
        if (!moves || !width(knots, span)) continue;
        const t = knots[step > 0 ? span : span + 1];
        normal = alongU
          ? limitNormal(surface, sizes, t, v, span, vSpan)
          : limitNormal(surface, sizes, u, t, uSpan, span);
        break;
      }
    }
  }
  return normal ?? (length(plain) > COLLAPSED ? normalize(plain) : perpendicular(length(du) > length(dv) ? du : dv));
}
