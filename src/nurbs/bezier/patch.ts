/**
 * Rational Bézier patches, on which all measurements work. A curve is a patch with one row, and a point is a patch with
 * one control point. The local parameters of a patch are s and t, each from 0 to 1.
 */
import type { Param2D } from '../../base/types.js';
import { lerpScalar, clamp } from '../../math/scalar.js';
import { bernsteinDerivatives } from './bernstein.js';
import { bezierPoint } from './spans.js';
import type { Surface } from '../surface.js';
import { MAX_ORDER } from '../validate.js';

/** A net of `columns` × `rows` control points that covers the parameters `u0` to `u1` and `v0` to `v1` of a shape. */
export interface Patch {
  readonly columns: number;
  readonly rows: number;
  /** The control points, packed as x, y, z, w, row after row. */
  readonly points: Float64Array;
  readonly u0: number;
  readonly u1: number;
  readonly v0: number;
  readonly v1: number;
  /** If the patch is a curve on a surface, this is the same curve in the surface's parameter plane. */
  readonly path?: Float64Array;
}

/**
 * The greatest number of Bernstein coefficients in one direction. It occurs in the squared distance to a trim curve of
 * the highest order on a surface of the highest order.
 */
export const MAX_COEFFICIENTS = 4 * (MAX_ORDER - 1) ** 2 + 1;

const uBasis = /* @__PURE__ */ new Float64Array(3 * MAX_COEFFICIENTS);
const vBasis = /* @__PURE__ */ new Float64Array(3 * MAX_ORDER);
const work = /* @__PURE__ */ new Float64Array(MAX_COEFFICIENTS);

/** Wraps the control points of a Bézier curve as a patch with one row. */
export function curvePatch(points: Float64Array, u0 = 0, u1 = 1, path?: Float64Array): Patch {
  return { columns: points.length / 4, rows: 1, points, u0, u1, v0: 0, v1: 1, path };
}

/** Converts the local parameters (s, t) of a patch to the parameters of its shape. */
export function shapeParameters({ path, u0, u1, v0, v1 }: Patch, s: number, t: number): Param2D {
  if (!path) return { u: lerpScalar(u0, u1, s), v: lerpScalar(v0, v1, t) };
  bezierPoint(path, s, work);
  return { u: work[0], v: work[1] };
}

/** Clamps parameters to a surface's domain. Those found on a trim loop may lie outside it by a rounding error. */
export function clampToDomain({ uDomain, vDomain }: Surface, { u, v }: Param2D): Param2D {
  return { u: clamp(u, uDomain[0], uDomain[1]), v: clamp(v, vDomain[0], vDomain[1]) };
}

/** Writes the position at (s, t) to `out`, followed by its derivatives by s and by t, as three xyz triples. */
export function evaluatePatch({ columns, rows, points }: Patch, s: number, t: number, out: Float64Array): void {
  bernsteinDerivatives(columns, s, uBasis, work);
  bernsteinDerivatives(rows, t, vBasis, work);
  // prettier-ignore
  let x = 0, y = 0, z = 0, w = 0, sx = 0, sy = 0, sz = 0, sw = 0, tx = 0, ty = 0, tz = 0, tw = 0;
  // prettier-ignore
  for (let row = 0, at = 0; row < rows; row++) {
    let px = 0, py = 0, pz = 0, pw = 0, dx = 0, dy = 0, dz = 0, dw = 0;
    for (let column = 0; column < columns; column++, at += 4) {
      const value = uBasis[3 * column], derivative = uBasis[3 * column + 1];
      px += value * points[at]; py += value * points[at + 1]; pz += value * points[at + 2]; pw += value * points[at + 3];
      dx += derivative * points[at]; dy += derivative * points[at + 1]; dz += derivative * points[at + 2]; dw += derivative * points[at + 3];
    }
    const value = vBasis[3 * row], derivative = vBasis[3 * row + 1];
    x += value * px; y += value * py; z += value * pz; w += value * pw;
    sx += value * dx; sy += value * dy; sz += value * dz; sw += value * dw;
    tx += derivative * px; ty += derivative * py; tz += derivative * pz; tw += derivative * pw;
  }
  const inverse = 1 / w;
  out[0] = x *= inverse;
  out[1] = y *= inverse;
  out[2] = z *= inverse;
  out[3] = (sx - sw * x) * inverse;
  out[4] = (sy - sw * y) * inverse;
  out[5] = (sz - sw * z) * inverse;
  out[6] = (tx - tw * x) * inverse;
  out[7] = (ty - tw * y) * inverse;
  out[8] = (tz - tw * z) * inverse;
}

/**
 * Splits a grid of Bernstein coefficients, with `width` numbers in each cell, at the middle of u or of v by de
 * Casteljau's algorithm. The two halves are written to `low` and `high`.
 */
export function bisectGrid(
  grid: Float64Array,
  columns: number,
  rows: number,
  width: number,
  alongU: boolean,
  low: Float64Array,
  high: Float64Array,
): void {
  const size = columns * rows * width;
  const step = alongU ? width : columns * width;
  const lineLength = alongU ? columns * width : size;
  for (let i = 0; i < size; i++) high[i] = grid[i];
  for (let first = 0; first < size; first += lineLength) {
    for (let offset = 0; offset < lineLength; offset += step) {
      for (let i = first; i < first + step; i++) low[i + offset] = high[i];
      for (let i = first, end = first + lineLength - offset - step; i < end; i++)
        high[i] = 0.5 * (high[i] + high[i + step]);
    }
  }
}

/** Splits a patch at the middle of u or of v. */
export function bisectPatch({ columns, rows, points, u0, u1, v0, v1 }: Patch, alongU: boolean): [Patch, Patch] {
  const low = new Float64Array(points.length);
  const high = new Float64Array(points.length);
  bisectGrid(points, columns, rows, 4, alongU, low, high);
  const u = lerpScalar(u0, u1, 0.5);
  const v = lerpScalar(v0, v1, 0.5);
  return [
    { columns, rows, points: low, u0, u1: alongU ? u : u1, v0, v1: alongU ? v1 : v, path: undefined },
    { columns, rows, points: high, u0: alongU ? u : u0, u1, v0: alongU ? v0 : v, v1, path: undefined },
  ];
}
