/** Rational Bézier patches, the pieces that every measurement works on. A curve's has one row; a point's, one point. */
import type { Param2D } from '../../base/types.js';
import { lerpScalar, clamp } from '../../math/scalar.js';
import { bernsteinDerivatives } from './bernstein.js';
import { bezierPoint } from './spans.js';
import type { Surface } from '../surface.js';
import { MAX_ORDER } from '../validate.js';

/** A net of `columns` × `rows` points, as packed x, y, z, w, and the parameters of the shape that it covers. */
export interface Patch {
  readonly columns: number;
  readonly rows: number;
  readonly points: Float64Array;
  readonly u0: number;
  readonly u1: number;
  readonly v0: number;
  readonly v1: number;
  /** For a curve on a surface: the Bézier curve that it follows in the parameter plane. */
  readonly path?: Float64Array;
}

/** The most coefficients in one direction: those of a squared distance to the highest curve on the highest surface. */
export const MAX_COEFFICIENTS = 4 * (MAX_ORDER - 1) ** 2 + 1;

const uJets = /* @__PURE__ */ new Float64Array(3 * MAX_COEFFICIENTS);
const vJets = /* @__PURE__ */ new Float64Array(3 * MAX_ORDER);
const work = /* @__PURE__ */ new Float64Array(MAX_COEFFICIENTS);

export function curvePatch(points: Float64Array, u0 = 0, u1 = 1, path?: Float64Array): Patch {
  return { columns: points.length / 4, rows: 1, points, u0, u1, v0: 0, v1: 1, path };
}

/** The shape's parameters at the place (s, t) of one of its patches, each from 0 to 1. */
export function shapeParameters({ path, u0, u1, v0, v1 }: Patch, s: number, t: number): Param2D {
  if (!path) return { u: lerpScalar(u0, u1, s), v: lerpScalar(v0, v1, t) };
  bezierPoint(path, s, work);
  return { u: work[0], v: work[1] };
}

/** Moves parameters found on a trim loop, which may overshoot by rounding, onto the domain. */
export function clampToDomain({ uDomain, vDomain }: Surface, { u, v }: Param2D): Param2D {
  return { u: clamp(u, uDomain[0], uDomain[1]), v: clamp(v, vDomain[0], vDomain[1]) };
}

/** Writes the position at (s, t), each from 0 to 1, and then its derivatives by s and by t, as xyz triples. */
export function evaluatePatch({ columns, rows, points }: Patch, s: number, t: number, out: Float64Array): void {
  bernsteinDerivatives(columns, s, uJets, work);
  bernsteinDerivatives(rows, t, vJets, work);
  // prettier-ignore
  let x = 0, y = 0, z = 0, w = 0, sx = 0, sy = 0, sz = 0, sw = 0, tx = 0, ty = 0, tz = 0, tw = 0;
  // prettier-ignore
  for (let row = 0, at = 0; row < rows; row++) {
    let px = 0, py = 0, pz = 0, pw = 0, dx = 0, dy = 0, dz = 0, dw = 0;
    for (let column = 0; column < columns; column++, at += 4) {
      const value = uJets[3 * column], slope = uJets[3 * column + 1];
      px += value * points[at]; py += value * points[at + 1]; pz += value * points[at + 2]; pw += value * points[at + 3];
      dx += slope * points[at]; dy += slope * points[at + 1]; dz += slope * points[at + 2]; dw += slope * points[at + 3];
    }
    const value = vJets[3 * row], slope = vJets[3 * row + 1];
    x += value * px; y += value * py; z += value * pz; w += value * pw;
    sx += value * dx; sy += value * dy; sz += value * dz; sw += value * dw;
    tx += slope * px; ty += slope * py; tz += slope * pz; tw += slope * pw;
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
 * Halves a grid of Bernstein coefficients, with `width` numbers in a cell, along its rows or its columns
 * (de Casteljau, 1959).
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
  const run = alongU ? columns * width : size;
  for (let i = 0; i < size; i++) high[i] = grid[i];
  for (let first = 0; first < size; first += run) {
    for (let done = 0; done < run; done += step) {
      for (let i = first; i < first + step; i++) low[i + done] = high[i];
      for (let i = first, end = first + run - done - step; i < end; i++) high[i] = 0.5 * (high[i] + high[i + step]);
    }
  }
}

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
