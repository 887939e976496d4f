/**
 * Evaluates points and normals on a grid of parameters. For each row of the grid the control net is blended in v once,
 * which gives an isoparametric curve in u. Up to degree 3 that curve is evaluated in the power basis by Horner's rule,
 * and above that from tabulated basis functions.
 */
import type { FloatArray } from '../../base/types.js';
import { spanBasisDerivatives } from '../basis.js';
import { spanKnots } from '../knots.js';
import type { BasisTable } from './basis-table.js';
import type { SurfaceNet } from './derivatives.js';
import { surfaceNormal, type NormalScale } from './surface-normal.js';

/** Consecutive u parameters, with indices from `first` up to `end`, that lie in the same half of one span. */
interface Run {
  readonly first: number;
  end: number;
  /** The first column of the control net that affects the span. */
  readonly column: number;
  /** The width of the span. */
  readonly width: number;
  /** The span's basis functions in the power basis about the nearer knot, indexed by `4 * power + function`. */
  readonly matrix: number[];
}

/** The squared length of a cross product that is shorter than this comes too close to underflow to be accurate. */
const MIN_CROSS_LENGTH = 1e-140;

/** The coefficients of the current run. Each power has a homogeneous point, followed by its derivative by v. */
const powers = /* @__PURE__ */ new Float64Array(32);

/** Blends the rows of the net at parameter `j` of v. Each column gets a homogeneous point and its derivative by v. */
// prettier-ignore
function blendRows({ vOrder, numColumns, homogeneous: net }: SurfaceNet, { spans, basis }: BasisTable, j: number,
  first: number, last: number, row: Float64Array): void {
  for (let column = first; column <= last; column++) {
    let x = 0, y = 0, z = 0, w = 0, vx = 0, vy = 0, vz = 0, vw = 0;
    for (let k = 0, p = 4 * ((spans[j] - vOrder + 1) * numColumns + column); k < vOrder; k++, p += 4 * numColumns) {
      const value = basis[2 * vOrder * j + k], derivative = basis[2 * vOrder * j + vOrder + k];
      x += value * net[p]; y += value * net[p + 1]; z += value * net[p + 2]; w += value * net[p + 3];
      vx += derivative * net[p]; vy += derivative * net[p + 1]; vz += derivative * net[p + 2]; vw += derivative * net[p + 3];
    }
    const at = 8 * column;
    row[at] = x; row[at + 1] = y; row[at + 2] = z; row[at + 3] = w;
    row[at + 4] = vx; row[at + 5] = vy; row[at + 6] = vz; row[at + 7] = vw;
  }
}

/**
 * Groups parameters into runs, and writes each one's offset from the nearer knot, as a fraction of the span from -0.5
 * to 0.5. Expanding about the nearer knot keeps the ends exact, and stops a large weight from swamping a small one.
 */
function groupIntoRuns(
  { uOrder, uKnots }: SurfaceNet,
  { parameters, spans }: BasisTable,
  localParameters: Float64Array,
): Run[] {
  const runs: Run[] = [];
  for (let i = 0, previous = NaN; i < spans.length; i++) {
    const span = spans[i];
    const width = uKnots[span + 1] - uKnots[span];
    const origin = uKnots[parameters[i] - uKnots[span] > width / 2 ? span + 1 : span];
    localParameters[i] = (parameters[i] - origin) / width;
    if (origin !== previous || span !== spans[i - 1]) {
      spanBasisDerivatives(spanKnots(uKnots, uOrder, span, origin), uOrder, uOrder - 1, 0, uOrder - 1, powers);
      const matrix = [];
      for (let power = 0, factorial = 1; power < 4; factorial *= ++power) {
        for (let k = 0; k < 4; k++)
          matrix.push(power < uOrder && k < uOrder ? powers[power * uOrder + k] / factorial : 0);
      }
      runs.push({ first: i, end: i, column: span - uOrder + 1, width, matrix });
    }
    runs[runs.length - 1].end++;
    previous = origin;
  }
  return runs;
}

/** Stores the unit vector along du × dv, and returns the length of that cross product. */
// prettier-ignore
function storeNormal(normals: FloatArray, at: number, ux: number, uy: number, uz: number, vx: number, vy: number,
  vz: number): number {
  const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
  const area = Math.sqrt(x * x + y * y + z * z), inverse = 1 / area;
  normals[at] = x * inverse; normals[at + 1] = y * inverse; normals[at + 2] = z * inverse;
  return area;
}

/** Converts one run of a blended row to the power basis, in `powers`. */
// prettier-ignore
function toPowerBasis(row: Float64Array, { column, matrix }: Run): void {
  const a0 = matrix[0], b0 = matrix[1], c0 = matrix[2], d0 = matrix[3], a1 = matrix[4], b1 = matrix[5], c1 = matrix[6], d1 = matrix[7];
  const a2 = matrix[8], b2 = matrix[9], c2 = matrix[10], d2 = matrix[11], a3 = matrix[12], b3 = matrix[13], c3 = matrix[14], d3 = matrix[15];
  for (let k = 0, p = 8 * column; k < 8; k++, p++) {
    const a = row[p], b = row[p + 8], c = row[p + 16], d = row[p + 24];
    powers[k] = a0 * a + b0 * b + c0 * c + d0 * d;
    powers[k + 8] = a1 * a + b1 * b + c1 * c + d1 * d;
    powers[k + 16] = a2 * a + b2 * b + c2 * c + d2 * d;
    powers[k + 24] = a3 * a + b3 * b + c3 * c + d3 * d;
  }
}

/**
 * Evaluates one run of the row that starts at `rowStart`, from `powers`. The derivatives are not divided by w, which
 * does not affect the normal's direction. A point is added to `unreliable` unless du × dv is longer than
 * `minCrossLength`.
 *
 * The arguments are plain numbers and arrays on purpose. V8 discards optimised code when the layout of an object that
 * it reads changes, and may not fully optimise the function again.
 */
// prettier-ignore
function fillRun(localParameters: Float64Array, areas: Float64Array, first: number, end: number, minCrossLength: number,
  positions: FloatArray, normals: FloatArray, rowStart: number, unreliable: number[]): void {
  const c = powers;
  const x0 = c[0], y0 = c[1], z0 = c[2], w0 = c[3], vx0 = c[4], vy0 = c[5], vz0 = c[6], vw0 = c[7];
  const x1 = c[8], y1 = c[9], z1 = c[10], w1 = c[11], vx1 = c[12], vy1 = c[13], vz1 = c[14], vw1 = c[15];
  const x2 = c[16], y2 = c[17], z2 = c[18], w2 = c[19], vx2 = c[20], vy2 = c[21], vz2 = c[22], vw2 = c[23];
  const x3 = c[24], y3 = c[25], z3 = c[26], w3 = c[27], vx3 = c[28], vy3 = c[29], vz3 = c[30], vw3 = c[31];
  let total = 0, reciprocals = 0;
  for (let i = first, at = rowStart + 3 * first; i < end; i++, at += 3) {
    // The intermediate values of Horner's rule, A to C, also give the derivative.
    const s = localParameters[i];
    const wA = w3 * s, wB = wA + w2, wC = wB * s + w1, w = wC * s + w0, inverse = 1 / w;
    const xA = x3 * s, xB = xA + x2, xC = xB * s + x1, x = (xC * s + x0) * inverse;
    const yA = y3 * s, yB = yA + y2, yC = yB * s + y1, y = (yC * s + y0) * inverse;
    const zA = z3 * s, zB = zA + z2, zC = zB * s + z1, z = (zC * s + z0) * inverse;
    const uw = (wA + wB) * s + wC, vw = ((vw3 * s + vw2) * s + vw1) * s + vw0;
    positions[at] = x; positions[at + 1] = y; positions[at + 2] = z;
    const area = storeNormal(normals, at,
      (xA + xB) * s + xC - uw * x,
      (yA + yB) * s + yC - uw * y,
      (zA + zB) * s + zC - uw * z,
      ((vx3 * s + vx2) * s + vx1) * s + vx0 - vw * x,
      ((vy3 * s + vy2) * s + vy1) * s + vy0 - vw * y,
      ((vz3 * s + vz2) * s + vz1) * s + vz0 - vw * z);
    areas[i] = area; total += area; reciprocals += 1 / area;
  }
  // The sum of reciprocals bounds the shortest cross product, so one test usually covers the whole run.
  const maxWeight = w0 + Math.abs(w1) + Math.abs(w2) + Math.abs(w3);
  if (reciprocals * (minCrossLength * maxWeight * maxWeight + MIN_CROSS_LENGTH) < 0.5 && total < Infinity) return;
  for (let i = first; i < end; i++) {
    const s = localParameters[i], w = ((w3 * s + w2) * s + w1) * s + w0;
    if (!(areas[i] > minCrossLength * w * w + MIN_CROSS_LENGTH && areas[i] < Infinity)) unreliable.push(i);
  }
}

/** Evaluates a whole row from tabulated basis functions, which works at any order. */
// prettier-ignore
function fillRow(row: Float64Array, order: number, { spans, basis }: BasisTable, minCrossLength: number,
  positions: FloatArray, normals: FloatArray, rowStart: number, unreliable: number[]): void {
  for (let i = 0, at = rowStart; i < spans.length; i++, at += 3) {
    let x = 0, y = 0, z = 0, w = 0, ux = 0, uy = 0, uz = 0, uw = 0, vx = 0, vy = 0, vz = 0, vw = 0;
    for (let k = 0, b = 2 * order * i, p = 8 * (spans[i] - order + 1); k < order; k++, b++, p += 8) {
      const value = basis[b], derivative = basis[b + order];
      x += value * row[p]; y += value * row[p + 1]; z += value * row[p + 2]; w += value * row[p + 3];
      ux += derivative * row[p]; uy += derivative * row[p + 1]; uz += derivative * row[p + 2]; uw += derivative * row[p + 3];
      vx += value * row[p + 4]; vy += value * row[p + 5]; vz += value * row[p + 6]; vw += value * row[p + 7];
    }
    const inverse = 1 / w;
    positions[at] = x *= inverse; positions[at + 1] = y *= inverse; positions[at + 2] = z *= inverse;
    const area = storeNormal(normals, at, ux - uw * x, uy - uw * y, uz - uw * z, vx - vw * x, vy - vw * y, vz - vw * z);
    if (!(area > minCrossLength * w * w + MIN_CROSS_LENGTH && area < Infinity)) unreliable.push(i);
  }
}

/**
 * Fills `positions` and `normals` with xyz triples, with u varying fastest. The result at a point does not depend on
 * which other parameters are in the grid.
 */
export function fillGrid(
  surface: SurfaceNet,
  scale: NormalScale,
  us: BasisTable,
  vs: BasisTable,
  positions: FloatArray,
  normals: FloatArray,
): void {
  const { uOrder, numColumns } = surface;
  const { spans } = us;
  const first = spans.reduce((a, b) => Math.min(a, b), numColumns) - uOrder + 1;
  const last = spans.reduce((a, b) => Math.max(a, b), 0);
  // Two spare columns let the lower orders be read as cubics.
  const row = new Float64Array(8 * (numColumns + 2));
  const localParameters = new Float64Array(spans.length);
  const areas = new Float64Array(spans.length);
  const runs = uOrder > 4 ? [] : groupIntoRuns(surface, us, localParameters);
  /** The indices in the current row at which du × dv is too short to give an accurate normal. */
  const unreliable: number[] = [];
  for (let j = 0; j < vs.spans.length; j++) {
    const rowStart = 3 * j * spans.length;
    blendRows(surface, vs, j, first, last, row);
    if (uOrder > 4) fillRow(row, uOrder, us, scale.minCrossLength, positions, normals, rowStart, unreliable);
    for (const run of runs) {
      toPowerBasis(row, run);
      fillRun(
        localParameters,
        areas,
        run.first,
        run.end,
        scale.minCrossLength * run.width,
        positions,
        normals,
        rowStart,
        unreliable,
      );
    }
    while (unreliable.length > 0) {
      const i = unreliable.pop()!;
      const { x, y, z } = surfaceNormal(surface, scale, us.parameters[i], vs.parameters[j], spans[i], vs.spans[j]);
      normals.set([x, y, z], rowStart + 3 * i);
    }
  }
}
