/**
 * Points and normals on a grid of parameters. The net is blended in v once for each row of the grid, which leaves a
 * curve in u. Up to the cubic, that is evaluated by Horner's rule; above, from tabulated basis functions.
 */
import type { FloatArray } from '../../base/types.js';
import { spanBasisDerivatives } from '../basis.js';
import type { BasisTable } from './basis-table.js';
import { surfaceNormal, type NormalScale } from './surface-normal.js';
import type { SurfaceNet } from './derivatives.js';
import { spanKnots } from '../knots.js';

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

/** A cross product shorter than this has a square too small to keep its digits. */
const FAINT = 1e-140;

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

/** Stores the unit vector along u × v, and returns the length that it had. */
// prettier-ignore
function storeNormal(normals: FloatArray, at: number, ux: number, uy: number, uz: number, vx: number, vy: number,
  vz: number): number {
  const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
  const area = Math.sqrt(x * x + y * y + z * z), unit = 1 / area;
  normals[at] = x * unit; normals[at + 1] = y * unit; normals[at + 2] = z * unit;
  return area;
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

/**
 * Fills one run of the row that starts at `rowStart`, from `powers`. Derivatives are left times w, which a normal does
 * not mind. A normal is `doubtful` unless du × dv is longer than `least`.
 *
 * It takes no records: V8 discards compiled code when a record's layout changes, and may never compile it whole again.
 */
// prettier-ignore
function fillRun(shares: Float64Array, areas: Float64Array, first: number, end: number, least: number,
  positions: FloatArray, normals: FloatArray, rowStart: number, doubtful: number[]): void {
  const c = powers;
  const x0 = c[0], y0 = c[1], z0 = c[2], w0 = c[3], vx0 = c[4], vy0 = c[5], vz0 = c[6], vw0 = c[7];
  const x1 = c[8], y1 = c[9], z1 = c[10], w1 = c[11], vx1 = c[12], vy1 = c[13], vz1 = c[14], vw1 = c[15];
  const x2 = c[16], y2 = c[17], z2 = c[18], w2 = c[19], vx2 = c[20], vy2 = c[21], vz2 = c[22], vw2 = c[23];
  const x3 = c[24], y3 = c[25], z3 = c[26], w3 = c[27], vx3 = c[28], vy3 = c[29], vz3 = c[30], vw3 = c[31];
  let total = 0, reciprocals = 0;
  for (let i = first, at = rowStart + 3 * first; i < end; i++, at += 3) {
    // The steps of Horner's rule, A to C, give the derivative too.
    const s = shares[i];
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
  // Two sums vouch for a whole run, more cheaply than a test at each point.
  const heaviest = w0 + Math.abs(w1) + Math.abs(w2) + Math.abs(w3);
  if (reciprocals * (least * heaviest * heaviest + FAINT) < 0.5 && total < Infinity) return;
  for (let i = first; i < end; i++) {
    const s = shares[i], w = ((w3 * s + w2) * s + w1) * s + w0;
    if (!(areas[i] > least * w * w + FAINT && areas[i] < Infinity)) doubtful.push(i);
  }
}

/** Fills a whole row at any order. */
// prettier-ignore
function fillRow(row: Float64Array, order: number, { spans, basis }: BasisTable, safeArea: number,
  positions: FloatArray, normals: FloatArray, rowStart: number, doubtful: number[]): void {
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
    const area = storeNormal(normals, at, ux - uw * x, uy - uw * y, uz - uw * z, vx - vw * x, vy - vw * y, vz - vw * z);
    if (!(area > safeArea * w * w + FAINT && area < Infinity)) doubtful.push(i);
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
  const areas = new Float64Array(spans.length);
  const runs = uOrder > 4 ? [] : planRuns(surface, us, shares);
  /** The places in a row whose normal needs more care than du × dv. */
  const doubtful: number[] = [];
  for (let j = 0; j < vs.spans.length; j++) {
    const rowStart = 3 * j * spans.length;
    collapseRows(surface, vs, j, first, last, row);
    if (uOrder > 4) fillRow(row, uOrder, us, sizes.minCrossLength, positions, normals, rowStart, doubtful);
    for (const run of runs) {
      expand(row, run);
      fillRun(
        shares,
        areas,
        run.first,
        run.end,
        sizes.minCrossLength * run.width,
        positions,
        normals,
        rowStart,
        doubtful,
      );
    }
    while (doubtful.length > 0) {
      const i = doubtful.pop()!;
      const { x, y, z } = surfaceNormal(surface, sizes, us.parameters[i], vs.parameters[j], spans[i], vs.spans[j]);
      normals.set([x, y, z], rowStart + 3 * i);
    }
  }
}
