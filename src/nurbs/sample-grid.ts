/**
 * Points and normals on a grid of parameters. The net is blended in v once for each row of the grid, which leaves a
 * curve in u. Up to the cubic, that is evaluated by Horner's rule; above, from tabulated basis functions.
 */
import type { FloatArray } from '../math/types.js';
import { spanBasisDerivatives } from './basis.js';
import type { BasisTable } from './bulk.js';
import { surfaceNormal, type NormalScale } from './directions.js';
import type { SurfaceNet } from './evaluate.js';
import { spanKnots } from './knots.js';

/** Neighbouring u parameters that lie in the same half of one span. */
interface Run {
  readonly first: number;
  end: number;
  /** The first column of the net that it depends on. */
  readonly column: number;
  /** The width of the span. */
  readonly width: number;
  /** The span's basis functions in powers of the distance from the nearer knot: `[4 * power + function]`. */
  readonly matrix: number[];
}

/** The arrays that are being filled, and the places in them whose normal needs more care than du × dv. */
interface Output {
  readonly positions: FloatArray;
  readonly normals: FloatArray;
  readonly doubtful: number[];
}

/** For each power of one run: xyzw, then the derivative of that by v. */
const powers = /* @__PURE__ */ new Float64Array(32);

/** Blends the rows of the net at one v: each column gets its xyzw, then the derivative of that by v. */
// prettier-ignore
function collapseRows({ vOrder, numColumns, homogeneous: net }: SurfaceNet, { spans, basis }: BasisTable, j: number,
  first: number, last: number, row: Float64Array): void {
  for (let column = first; column <= last; column++) {
    let x = 0, y = 0, z = 0, w = 0, vx = 0, vy = 0, vz = 0, vw = 0;
    for (let k = 0, p = 4 * ((spans[j] - vOrder + 1) * numColumns + column); k < vOrder; k++, p += 4 * numColumns) {
      const value = basis[2 * vOrder * j + k], slope = basis[2 * vOrder * j + vOrder + k];
      x += value * net[p]; y += value * net[p + 1]; z += value * net[p + 2]; w += value * net[p + 3];
      vx += slope * net[p]; vy += slope * net[p + 1]; vz += slope * net[p + 2]; vw += slope * net[p + 3];
    }
    const at = 8 * column;
    row[at] = x; row[at + 1] = y; row[at + 2] = z; row[at + 3] = w;
    row[at + 4] = vx; row[at + 5] = vy; row[at + 6] = vz; row[at + 7] = vw;
  }
}

/**
 * Groups parameters into runs, and sets each one's share of its span, from -0.5 to 0.5. Expanding about the nearer
 * knot keeps the ends exact, and keeps a heavy weight from swamping a light one.
 */
function planRuns({ uOrder, uKnots }: SurfaceNet, { parameters, spans }: BasisTable, shares: Float64Array): Run[] {
  const runs: Run[] = [];
  for (let i = 0, previous = NaN; i < spans.length; i++) {
    const span = spans[i];
    const width = uKnots[span + 1] - uKnots[span];
    const origin = uKnots[parameters[i] - uKnots[span] > width / 2 ? span + 1 : span];
    shares[i] = (parameters[i] - origin) / width;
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

/** Stores the unit vector along u × v, and returns whether that is longer than `least` and so to be trusted. */
// prettier-ignore
function storeNormal(normals: FloatArray, at: number, ux: number, uy: number, uz: number, vx: number, vy: number, vz: number,
  least: number): boolean {
  const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
  const area = Math.sqrt(x * x + y * y + z * z), unit = 1 / area;
  normals[at] = x * unit; normals[at + 1] = y * unit; normals[at + 2] = z * unit;
  return area > least + 1e-140 && area < Infinity;
}

/** Sets `powers` for one run of one row. */
// prettier-ignore
function expand(row: Float64Array, { column, matrix }: Run): void {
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

/** Fills one run of the row that starts at `rowStart`, from `powers`. Derivatives are left times w, which a normal does not mind. */
// prettier-ignore
function fillRun({ first, end, width }: Run, shares: Float64Array, { safeArea }: NormalScale,
  { positions, normals, doubtful }: Output, rowStart: number): void {
  const least = safeArea * width, c = powers;
  for (let i = first, at = rowStart + 3 * first; i < end; i++, at += 3) {
    const s = shares[i], s2 = s + s, s3 = 1.5 * s;
    const w = ((c[27] * s + c[19]) * s + c[11]) * s + c[3], inverse = 1 / w;
    const x = (((c[24] * s + c[16]) * s + c[8]) * s + c[0]) * inverse;
    const y = (((c[25] * s + c[17]) * s + c[9]) * s + c[1]) * inverse;
    const z = (((c[26] * s + c[18]) * s + c[10]) * s + c[2]) * inverse;
    const uw = (c[27] * s3 + c[19]) * s2 + c[11], vw = ((c[31] * s + c[23]) * s + c[15]) * s + c[7];
    const sure = storeNormal(normals, at,
      (c[24] * s3 + c[16]) * s2 + c[8] - uw * x,
      (c[25] * s3 + c[17]) * s2 + c[9] - uw * y,
      (c[26] * s3 + c[18]) * s2 + c[10] - uw * z,
      ((c[28] * s + c[20]) * s + c[12]) * s + c[4] - vw * x,
      ((c[29] * s + c[21]) * s + c[13]) * s + c[5] - vw * y,
      ((c[30] * s + c[22]) * s + c[14]) * s + c[6] - vw * z, least * w * w);
    positions[at] = x; positions[at + 1] = y; positions[at + 2] = z;
    if (!sure) doubtful.push(i);
  }
}

/** Fills a whole row at any order. */
// prettier-ignore
function fillRow(row: Float64Array, order: number, { spans, basis }: BasisTable, { safeArea }: NormalScale,
  { positions, normals, doubtful }: Output, rowStart: number): void {
  for (let i = 0, at = rowStart; i < spans.length; i++, at += 3) {
    let x = 0, y = 0, z = 0, w = 0, ux = 0, uy = 0, uz = 0, uw = 0, vx = 0, vy = 0, vz = 0, vw = 0;
    for (let k = 0, b = 2 * order * i, p = 8 * (spans[i] - order + 1); k < order; k++, b++, p += 8) {
      const value = basis[b], slope = basis[b + order];
      x += value * row[p]; y += value * row[p + 1]; z += value * row[p + 2]; w += value * row[p + 3];
      ux += slope * row[p]; uy += slope * row[p + 1]; uz += slope * row[p + 2]; uw += slope * row[p + 3];
      vx += value * row[p + 4]; vy += value * row[p + 5]; vz += value * row[p + 6]; vw += value * row[p + 7];
    }
    const inverse = 1 / w;
    positions[at] = x *= inverse; positions[at + 1] = y *= inverse; positions[at + 2] = z *= inverse;
    const sure = storeNormal(normals, at,
      ux - uw * x, uy - uw * y, uz - uw * z, vx - vw * x, vy - vw * y, vz - vw * z, safeArea * w * w);
    if (!sure) doubtful.push(i);
  }
}

/** Fills `positions` and `normals` with xyz triples, u fastest. A point's value does not depend on the other parameters. */
export function fillGrid(
  surface: SurfaceNet,
  sizes: NormalScale,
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
  const shares = new Float64Array(spans.length);
  const runs = uOrder > 4 ? [] : planRuns(surface, us, shares);
  const output: Output = { positions, normals, doubtful: [] };
  for (let j = 0; j < vs.spans.length; j++) {
    const rowStart = 3 * j * spans.length;
    collapseRows(surface, vs, j, first, last, row);
    if (uOrder > 4) fillRow(row, uOrder, us, sizes, output, rowStart);
    for (const run of runs) {
      expand(row, run);
      fillRun(run, shares, sizes, output, rowStart);
    }
    while (output.doubtful.length > 0) {
      const i = output.doubtful.pop()!;
      const { x, y, z } = surfaceNormal(surface, sizes, us.parameters[i], vs.parameters[j], spans[i], vs.spans[j]);
      normals.set([x, y, z], rowStart + 3 * i);
    }
  }
}
