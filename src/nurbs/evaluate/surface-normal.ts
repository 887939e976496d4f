/** Unit tangents and normals, taken as limits where the first derivatives do not give them. */
import { boxDiagonal } from '../../math/box.js';
import type { Vector3D } from '../../base/types.js';
import { addScaled, cross, length, norm, normalize, perpendicular, vector, vectorAt } from '../../math/vector.js';
import { spanBasisDerivatives } from '../basis.js';
import { boxMagnitude, hullBox, RELATIVE_EPSILON } from '../control-points.js';
import { evaluateSurface, type SurfaceNet } from './derivatives.js';
import { directionIntoSpan, findSpan, spanKnots } from '../knots.js';
import { MAX_ORDER } from '../validate.js';

/** Relative to the shape, an edge this short is a pole: files often give coordinates to only nine digits. */
const COLLAPSED = 1e-9;
/** A share of a span too small to turn a normal, whose power at the highest degree is still a full double. */
const HAIR = 2 ** -60;

const scratch = /* @__PURE__ */ new Float64Array(4 * MAX_ORDER);

/** What {@link surfaceNormal} needs to know of a surface's size. */
export interface NormalScale {
  /** The diagonal of the control points' box. */
  readonly size: number;
  /** The share of `size` below which a length counts as zero. */
  readonly relativeEpsilon: number;
  /** Above this length, du × dv is surely a good normal. */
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
  const relativeEpsilon = Math.max(COLLAPSED, (RELATIVE_EPSILON * boxMagnitude(box)) / size);
  const uRate = size / (uKnots[numColumns] - uKnots[uOrder - 1]);
  const vRate = size / (vKnots[numRows] - vKnots[vOrder - 1]);
  return { size, relativeEpsilon, minCrossLength: 64 * relativeEpsilon * uRate * vRate };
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
  if (share <= sizes.relativeEpsilon) return 0;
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
  spanBasisDerivatives(near, order, order - 1, hair * directionIntoSpan(near), 1, scratch, at);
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
        if (Math.abs(uneven) <= sizes.relativeEpsilon) continue;
        addLeg(sum, net, sizes, home, start, rate * uneven);
        excess += rate * uneven;
      }
    }
  }
  return length(sum) > 64 * sizes.relativeEpsilon * magnitude + 1e-290 ? normalize(sum) : vector(0, 0, 0);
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
    return length(area) > 64 * sizes.relativeEpsilon ? normalize(area) : null;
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
  if (length(plain) * length(du) * length(dv) > sizes.minCrossLength) return normalize(plain);

  let normal = limitNormal(surface, sizes, u, v, uSpan, vSpan);
  if (normal) return normal;
  const width = (knots: Float64Array, span: number): number => knots[span + 1] - knots[span];
  const narrowest = Math.min(length(du) * width(surface.uKnots, uSpan), length(dv) * width(surface.vKnots, vSpan));
  // A sliver: thinner than a pole's tolerance, yet well above rounding.
  if (length(plain) > COLLAPSED && narrowest > RELATIVE_EPSILON * sizes.size) return normalize(plain);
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
