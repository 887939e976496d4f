/** Many points of a curve at once. */
import type { FloatArray } from '../../base/types.js';
import { spanBasis } from '../basis.js';
import { bezierSubcurve, bezierSpans } from '../bezier/spans.js';
import { blend, type CurveNet } from './derivatives.js';
import { findSpan } from '../knots.js';

/** With fewer points than this for each span, a table would not repay the work of making it. */
const POINTS_PER_SPAN = 64;

/**
 * A curve cut into cells, each a polynomial in powers of the distance from one of its ends. Powers lose digits over
 * a whole span of high degree, but not over a small share of one. Each half of a span is expanded from the side of its
 * own knot, so that the heaviest weight cannot swamp the lightest.
 */
interface PowerTable {
  /** For each cell: the parameter at which the next starts, its origin, and one over its signed width. */
  readonly cells: Float64Array;
  /** For each cell, xyzw for each power, with zeros up to the cubic. */
  readonly powers: Float64Array;
  /** How many of those numbers a cell has. */
  readonly stride: number;
  /** For each of many equal slices of the domain, the first cell that reaches into it: `~cell` if it ends there. */
  readonly slices: Int32Array;
  readonly start: number;
  readonly slicesPerUnit: number;
}

const MAX_CELLS = 2 ** 16;
const BATCH = 4096;
/** The parameters in hand. */
const batch = /* @__PURE__ */ new Float64Array(BATCH);
/** For each cell, the last point of the batch that lies in it, counted from 1. It is all zeros between batches. */
const chains = /* @__PURE__ */ new Int32Array(MAX_CELLS);
/** For each point, the one before it in the same cell, counted likewise. */
const links = /* @__PURE__ */ new Int32Array(BATCH);
/** The cells that a batch has points in. */
const usedCells = /* @__PURE__ */ new Int32Array(BATCH);

const tables = /* @__PURE__ */ new WeakMap<CurveNet, PowerTable | null>();

/** Writes a Bézier curve's coefficients in powers of the distance from its first point, or from its last. */
function writePowers(points: Float64Array, fromEnd: boolean, out: Float64Array, at: number): void {
  const last = points.length - 4;
  for (let i = 0; i <= last; i += 4) for (let c = 0; c < 4; c++) out[at + i + c] = points[(fromEnd ? last - i : i) + c];
  // Each pass takes differences and brings in one more factor of the binomial coefficients.
  for (let k = 4; k <= last; k += 4) {
    for (let i = at + last + 3; i >= at + k; i--) out[i] = ((out[i] - out[i - 4]) * (last - k + 4)) / k;
  }
}

/** `null` if a span is too narrow to divide by. */
function powerTable(curve: CurveNet, parts: number): PowerTable | null {
  const spans = bezierSpans(curve);
  if (spans.some(({ start, end }) => end - start < 1e-280)) return null;
  const stride = 4 * Math.max(4, curve.order);
  const count = parts * spans.length;
  const cells = new Float64Array(3 * count);
  const powers = new Float64Array(stride * count);
  const slices = new Int32Array(Math.min(2 * MAX_CELLS, 128 * count) + 2);
  const { start } = spans[0];
  const slicesPerUnit = (slices.length - 2) / (spans[spans.length - 1].end - start);
  let cell = 0;
  let slice = 0;
  for (const { points, start: first, end: last } of spans) {
    const width = last - first;
    for (let part = 1, low = first, high; part <= parts; part++, low = high) {
      high = part < parts ? first + width * (part / parts) : last;
      if (high <= low) continue;
      const fromEnd = 2 * part > parts;
      cells[3 * cell] = high;
      cells[3 * cell + 1] = fromEnd ? high : low;
      cells[3 * cell + 2] = (fromEnd ? -1 : 1) / (high - low);
      writePowers(
        bezierSubcurve(points, (low - first) / width, (high - first) / width),
        fromEnd,
        powers,
        stride * cell,
      );
      const edge = ((high - start) * slicesPerUnit) | 0;
      for (; slice <= edge; slice++) slices[slice] = slice < edge ? cell : ~cell;
      cell++;
    }
  }
  slices.fill(cell - 1, slice);
  return { cells, powers, stride, slices, start, slicesPerUnit };
}

/** The cell that holds `t`, which is one of those from `low` to `high`. */
function searchCells(cells: Float64Array, low: number, high: number, t: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (t < cells[3 * middle]) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Chains the first `count` points of the batch together by cell, and returns how many cells they use. */
function chainByCell({ cells, slices, start, slicesPerUnit }: PowerTable, count: number): number {
  // Two short loops beat one long one, in which each point would wait for the last.
  for (let i = 0; i < count; i++) {
    const slice = ((batch[i] - start) * slicesPerUnit) | 0;
    const cell = slices[slice];
    links[i] = cell >= 0 ? cell : searchCells(cells, ~cell, Math.max(slices[slice + 1], ~slices[slice + 1]), batch[i]);
  }
  let used = 0;
  for (let i = 0; i < count; i++) {
    const cell = links[i];
    if ((links[i] = chains[cell]) === 0) usedCells[used++] = cell;
    chains[cell] = i + 1;
  }
  return used;
}

/** Fills one cell's points by Horner's rule. Points are taken cell by cell so that its coefficients are read once. */
// prettier-ignore
function fillCell(cells: Float64Array, powers: Float64Array, stride: number, cell: number, out: FloatArray): void {
  const origin = cells[3 * cell + 1], scale = cells[3 * cell + 2], at = stride * cell, top = at + stride - 4;
  const x0 = powers[at], y0 = powers[at + 1], z0 = powers[at + 2], w0 = powers[at + 3];
  const x1 = powers[at + 4], y1 = powers[at + 5], z1 = powers[at + 6], w1 = powers[at + 7];
  const x2 = powers[at + 8], y2 = powers[at + 9], z2 = powers[at + 10], w2 = powers[at + 11];
  const xTop = powers[top], yTop = powers[top + 1], zTop = powers[top + 2], wTop = powers[top + 3];
  for (let i = chains[cell] - 1; i >= 0; i = links[i] - 1) {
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
  chains[cell] = 0;
}

/** Fills `out` with an xyz triple for each parameter, all of which must lie in the domain. */
export function fillCurvePoints(curve: CurveNet, ts: Float64Array, out: FloatArray): void {
  const { order, knots, homogeneous } = curve;
  const spans = knots.length - 2 * order + 1;
  const parts = 2 * Math.ceil(order / 4);
  const tabulate = ts.length >= POINTS_PER_SPAN * spans && parts * spans <= MAX_CELLS;
  if (tabulate && !tables.has(curve)) tables.set(curve, powerTable(curve, parts));
  const table = tabulate && tables.get(curve);
  if (table) {
    for (let first = 0; first < ts.length; first += BATCH) {
      const count = Math.min(BATCH, ts.length - first);
      batch.set(ts.subarray(first, first + count));
      const used = chainByCell(table, count);
      const points = out.subarray(3 * first, 3 * (first + count));
      for (let i = 0; i < used; i++) fillCell(table.cells, table.powers, table.stride, usedCells[i], points);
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
