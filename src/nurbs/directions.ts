/** Unit tangents and normals, taken as limits where the first derivatives do not give them. */
import { boxDiagonal } from '../math/box.js';
import type { Vector3D } from '../math/types.js';
import {
  add,
  addScaled,
  cross,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
  vector,
  vectorAt,
} from '../math/vector.js';
import { spanBasisDerivatives } from './basis.js';
import { boxMagnitude, hullBox, positionAt } from './control-points.js';
import { evaluateCurve, evaluateSurface, type CurveNet, type SurfaceNet } from './evaluate.js';
import { breakpoints, findSpan, spanKnots } from './knots.js';

/** Relative to the coordinates, a difference this small is rounding error. */
const ROUNDING = 64 * Number.EPSILON;
/** Relative to the shape, an edge this short is a pole: files often give coordinates to only nine digits. */
const COLLAPSED = 1e-9;
/** The most terms of a Taylor series that are searched for a normal. */
const TERMS = 8;

const scratch = /* @__PURE__ */ new Float64Array(3 * (TERMS + 1) * (TERMS + 1));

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
 * Walks from (u, v) diagonally into the span and expands du × dv as a power series in the distance walked. The
 * first term that does not vanish is the limit of the normal.
 */
function limitNormal(
  surface: SurfaceNet,
  { size, negligible }: NormalScale,
  u: number,
  v: number,
  uSpan: number,
  vSpan: number,
): Vector3D | null {
  const { uOrder, vOrder, numColumns, numRows } = surface;
  const uKnots = spanKnots(surface.uKnots, uOrder, uSpan, u);
  const vKnots = spanKnots(surface.vKnots, vOrder, vSpan, v);
  const homogeneous = surface.homogeneous.subarray(4 * ((vSpan - vOrder + 1) * numColumns + uSpan - uOrder + 1));
  const near = { uOrder, vOrder, numColumns, numRows, uKnots, vKnots, homogeneous };
  const uStep = stepInto(uKnots);
  const vStep = stepInto(vKnots);
  const du: Vector3D[] = [];
  const dv: Vector3D[] = [];
  for (let n = 0; n < TERMS; n++) {
    evaluateSurface(near, 0, 0, n + 1, scratch, uOrder - 1, vOrder - 1);
    du[n] = dv[n] = vector(0, 0, 0);
    for (let i = 0; i <= n + 1; i++) {
      const j = n + 1 - i;
      const factor = ((uStep ** i / factorial(i)) * (vStep ** j / factorial(j))) / size;
      const term = scale(vectorAt(scratch, 3 * (i * (n + 2) + j)), factor);
      if (!(length(term) > negligible * 4 ** n)) continue;
      du[n] = addScaled(du[n], term, i * uStep);
      dv[n] = addScaled(dv[n], term, j * vStep);
    }
    let sum = vector(0, 0, 0);
    let magnitude = 0;
    for (let k = 0; k <= n; k++) {
      sum = add(sum, cross(du[k], dv[n - k]));
      magnitude += length(du[k]) * length(dv[n - k]);
    }
    if (length(sum) > negligible * magnitude) return normalize(sum);
  }
  return null;
}

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

/** The knots that end the spans on either side of `t`, for a span that has no area of its own. */
function neighbours(knots: Float64Array, order: number, span: number): [t: number, span: number][] {
  const breaks = breakpoints(knots, order);
  const index = breaks.indexOf(knots[span]);
  const found: [number, number][] = [];
  if (index + 2 < breaks.length) found.push([breaks[index + 1], findSpan(knots, order, breaks[index + 1])]);
  if (index > 0) found.push([breaks[index], findSpan(knots, order, breaks[index], true)]);
  return found;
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
  for (const [t, span] of neighbours(surface.uKnots, surface.uOrder, uSpan))
    normal ??= limitNormal(surface, sizes, t, v, span, vSpan);
  for (const [t, span] of neighbours(surface.vKnots, surface.vOrder, vSpan))
    normal ??= limitNormal(surface, sizes, u, t, uSpan, span);
  return normal ?? (length(plain) > COLLAPSED ? normalize(plain) : perpendicular(length(du) > length(dv) ? du : dv));
}
