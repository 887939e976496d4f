/**
 * Evaluates a curve at many parameters. For enough of them, the curve is converted to the power basis and evaluated by
 * Horner's rule (Piegl and Tiller, The NURBS Book, algorithm A1.1); otherwise the basis functions are used directly.
 */
import type { FloatArray } from '../../base/types.js';
import { spanBasis } from '../basis.js';
import { bezierSpans, bezierSubcurve } from '../bezier/spans.js';
import { findSpan } from '../knots.js';
import { blend, type CurveNet } from './derivatives.js';

/** With fewer points than this for each span, building a {@link PowerTable} takes more time than it saves. */
const MIN_POINTS_PER_SPAN = 64;

/**
 * A curve divided into cells, each of which is a polynomial in the power basis about one of its ends. The power basis
 * is ill-conditioned over a whole span of high degree, but not over a small fraction of one. A cell is expanded about
 * the end that is toward the nearer knot, so that a large weight at the other knot cannot swamp a small one.
 */
interface PowerTable {
  /**
   * Three numbers for each cell: the parameter at which it ends, its origin, and the reciprocal of its signed width.
   */
  readonly cells: Float64Array;
  /** For each cell, the homogeneous coefficient of each power. Degrees below 3 are padded with zeros. */
  readonly powers: Float64Array;
  /** The number of entries of `powers` for each cell. */
  readonly stride: number;
  /**
   * A lookup table over equal intervals of the domain. It holds the first cell that overlaps each, or `~cell` if that
   * cell ends within the interval, so that a search is needed.
   */
  readonly buckets: Int32Array;
  readonly start: number;
  readonly bucketsPerUnit: number;
}

/** The greatest number of cells in a table, which bounds its memory. A longer curve is evaluated without a table. */
const MAX_CELLS = 2 ** 16;
/**
 * The number of parameters that are grouped at once. Larger batches reuse coefficients more, but fit the cache less.
 * It must stay below 2¹⁶: the lists have 16-bit entries, so that arithmetic on them needs no overflow checks.
 */
const BATCH_SIZE = 8192;
/** The parameters of the current batch. Its points are numbered from 1, which leaves 0 to end a list. */
const batch = /* @__PURE__ */ new Float64Array(BATCH_SIZE + 1);
/**
 * The points of the current batch. They are found in no particular order, so they are collected here, in the cache,
 * and then copied to the output together.
 */
const batchPoints = /* @__PURE__ */ new Float64Array(3 * (BATCH_SIZE + 1));
/** For each cell, the head of a linked list of the batch's points in it. It is 0 between batches. */
const listHeads = /* @__PURE__ */ new Uint16Array(MAX_CELLS);
/** For each point of the batch, the next in its cell's list. */
const listLinks = /* @__PURE__ */ new Uint16Array(BATCH_SIZE + 1);
/** The cells that contain points of the current batch. */
const usedCells = /* @__PURE__ */ new Uint16Array(BATCH_SIZE);

const tableCache = /* @__PURE__ */ new WeakMap<CurveNet, PowerTable | null>();

/** Converts a Bézier curve to the power basis about its first point, or about its last if `fromEnd` is set. */
function writePowers(points: Float64Array, fromEnd: boolean, out: Float64Array, at: number): void {
  const last = points.length - 4;
  for (let i = 0; i <= last; i += 4) for (let c = 0; c < 4; c++) out[at + i + c] = points[(fromEnd ? last - i : i) + c];
  // Each pass takes forward differences, and multiplies by one more factor of the binomial coefficients.
  for (let k = 4; k <= last; k += 4) {
    for (let i = at + last + 3; i >= at + k; i--) out[i] = ((out[i] - out[i - 4]) * (last - k + 4)) / k;
  }
}

/** Builds a curve's table. Returns `null` if a span is so narrow that the reciprocal of its width could overflow. */
function powerTable(curve: CurveNet, cellsPerSpan: number): PowerTable | null {
  const spans = bezierSpans(curve);
  if (spans.some(({ start, end }) => end - start < 1e-280)) return null;
  const stride = 4 * Math.max(4, curve.order);
  const count = cellsPerSpan * spans.length;
  const cells = new Float64Array(3 * count);
  const powers = new Float64Array(stride * count);
  const buckets = new Int32Array(Math.min(2 * MAX_CELLS, 128 * count) + 2);
  const { start } = spans[0];
  const bucketsPerUnit = (buckets.length - 2) / (spans[spans.length - 1].end - start);
  let cell = 0;
  let bucket = 0;
  for (const { points, start: first, end: last } of spans) {
    const width = last - first;
    for (let part = 1, low = first, high; part <= cellsPerSpan; part++, low = high) {
      high = part < cellsPerSpan ? first + width * (part / cellsPerSpan) : last;
      if (high <= low) continue;
      const fromEnd = 2 * part > cellsPerSpan;
      cells[3 * cell] = high;
      cells[3 * cell + 1] = fromEnd ? high : low;
      cells[3 * cell + 2] = (fromEnd ? -1 : 1) / (high - low);
      writePowers(
        bezierSubcurve(points, (low - first) / width, (high - first) / width),
        fromEnd,
        powers,
        stride * cell,
      );
      const lastBucket = ((high - start) * bucketsPerUnit) | 0;
      for (; bucket <= lastBucket; bucket++) buckets[bucket] = bucket < lastBucket ? cell : ~cell;
      cell++;
    }
  }
  buckets.fill(cell - 1, bucket);
  return { cells, powers, stride, buckets, start, bucketsPerUnit };
}

/** Finds the cell that contains `t`, among those from `low` to `high`, by binary search. */
function searchCells(cells: Float64Array, low: number, high: number, t: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (t < cells[3 * middle]) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Links the first `count` points of the batch into one list for each cell, and returns the number of cells used. */
function groupByCell({ cells, buckets, start, bucketsPerUnit }: PowerTable, count: number): number {
  let used = 0;
  for (let i = 1; i <= count; i++) {
    const bucket = ((batch[i] - start) * bucketsPerUnit) | 0;
    let cell = buckets[bucket];
    if (cell < 0) cell = searchCells(cells, ~cell, Math.max(buckets[bucket + 1], ~buckets[bucket + 1]), batch[i]);
    if ((listLinks[i] = listHeads[cell]) === 0) usedCells[used++] = cell;
    listHeads[cell] = i;
  }
  return used;
}

/** Evaluates all the batch's points in one cell by Horner's rule, so that its coefficients are loaded only once. */
// prettier-ignore
function fillCell(cells: Float64Array, powers: Float64Array, stride: number, cell: number): void {
  const out = batchPoints;
  const origin = cells[3 * cell + 1], scale = cells[3 * cell + 2], at = stride * cell, top = at + stride - 4;
  const x0 = powers[at], y0 = powers[at + 1], z0 = powers[at + 2], w0 = powers[at + 3];
  const x1 = powers[at + 4], y1 = powers[at + 5], z1 = powers[at + 6], w1 = powers[at + 7];
  const x2 = powers[at + 8], y2 = powers[at + 9], z2 = powers[at + 10], w2 = powers[at + 11];
  const xTop = powers[top], yTop = powers[top + 1], zTop = powers[top + 2], wTop = powers[top + 3];
  for (let i = listHeads[cell]; i !== 0; i = listLinks[i]) {
    const s = (batch[i] - origin) * scale;
    let x = xTop * s, y = yTop * s, z = zTop * s, w = wTop * s;
    if (stride > 16) {
      for (let k = top - 4; k > at + 8; k -= 4) {
        x = (x + powers[k]) * s; y = (y + powers[k + 1]) * s; z = (z + powers[k + 2]) * s; w = (w + powers[k + 3]) * s;
      }
    }
    const inverse = 1 / (((w + w2) * s + w1) * s + w0);
    out[3 * i] = (((x + x2) * s + x1) * s + x0) * inverse;
    out[3 * i + 1] = (((y + y2) * s + y1) * s + y0) * inverse;
    out[3 * i + 2] = (((z + z2) * s + z1) * s + z0) * inverse;
  }
  listHeads[cell] = 0;
}

/** Returns the points at no more than {@link BATCH_SIZE} parameters, in an array that the next call overwrites. */
function evaluateBatch(table: PowerTable, ts: Float64Array): Float64Array {
  batch.set(ts, 1);
  const used = groupByCell(table, ts.length);
  for (let i = 0; i < used; i++) fillCell(table.cells, table.powers, table.stride, usedCells[i]);
  return batchPoints.subarray(3, 3 + 3 * ts.length);
}

/** Fills `out` with an xyz triple for each parameter, all of which must lie in the domain. */
export function fillCurvePoints(curve: CurveNet, ts: Float64Array, out: FloatArray): void {
  const { order, knots, homogeneous } = curve;
  const spans = knots.length - 2 * order + 1;
  const cellsPerSpan = 2 * Math.ceil(order / 4);
  const tabulate = ts.length >= MIN_POINTS_PER_SPAN * spans && cellsPerSpan * spans <= MAX_CELLS;
  if (tabulate && !tableCache.has(curve)) tableCache.set(curve, powerTable(curve, cellsPerSpan));
  const table = tabulate && tableCache.get(curve);
  if (table) {
    for (let first = 0; first < ts.length; first += BATCH_SIZE) {
      out.set(evaluateBatch(table, ts.subarray(first, first + BATCH_SIZE)), 3 * first);
    }
    return;
  }
  const basis = new Float64Array(order);
  const sum = new Float64Array(4);
  for (let i = 0; i < ts.length; i++) {
    const span = findSpan(knots, order, ts[i]);
    spanBasis(knots, order, span, ts[i], basis);
    blend(homogeneous, 4 * (span - order + 1), basis, 0, order, sum, 0);
    for (let c = 0; c < 3; c++) out[3 * i + c] = sum[c] / sum[3];
  }
}
