/** Scattered points of a surface, from the Bézier patches of its spans. */
import { binomials } from '../nurbs/bernstein.js';
import { spanToBezier } from '../nurbs/bezier-net.js';
import { normalScale, surfaceNormal, type NormalScale } from '../nurbs/directions.js';
import type { SurfaceNet } from '../nurbs/evaluate.js';
import type { Axis } from './axis.js';
import { intervalOf } from './sorted.js';

/** The most numbers kept in patches. */
const CACHE_SIZE = 2 ** 20;

/** Bits that ask for the span below a knot in u and in v. */
export const BELOW_U = 1;
export const BELOW_V = 2;

const uBasis = /* @__PURE__ */ new Float64Array(32);
const vBasis = /* @__PURE__ */ new Float64Array(32);

/** Writes the Bernstein polynomials of one degree at `t`. */
function fillBasis(ways: Float64Array, t: number, out: Float64Array): void {
  const count = ways.length;
  for (let i = 0, power = 1; i < count; i++, power *= t) out[i] = ways[i] * power;
  for (let i = count - 1, power = 1; i >= 0; i--, power *= 1 - t) out[i] *= power;
}

/** Writes the polynomials of one order, and from index 16 their slopes over the degree. */
function fillSlopes(order: number, t: number, out: Float64Array): void {
  fillBasis(binomials(order - 2), t, out);
  for (let i = 0, before = 0; i < order; i++) {
    const own = i < order - 1 ? out[i] : 0;
    out[i] = t * before + (1 - t) * own;
    out[16 + i] = before - own;
    before = own;
  }
}

/** Evaluates a surface at points of the plane. Each patch is extracted when it is first needed. */
export class Patches {
  readonly #scale: NormalScale;
  readonly #size: number;
  readonly #points: Float64Array;
  /** Which patch each slot of the cache holds. */
  readonly #held: Int32Array;
  readonly #uWays: Float64Array;
  readonly #vWays: Float64Array;
  /** One patch blended at one y, each number followed by its slope. The points of a grid's row share it. */
  readonly #row: number[] = [];
  #rowY = NaN;
  #rowPatch = -1;

  constructor(
    readonly net: SurfaceNet,
    readonly u: Axis,
    readonly v: Axis,
  ) {
    this.#scale = normalScale(net);
    this.#size = 4 * net.uOrder * net.vOrder;
    this.#held = new Int32Array(Math.min(u.spans.length * v.spans.length, Math.floor(CACHE_SIZE / this.#size))).fill(
      -1,
    );
    this.#points = new Float64Array(this.#size * this.#held.length);
    this.#uWays = binomials(net.uOrder - 1);
    this.#vWays = binomials(net.vOrder - 1);
  }

  /** Writes the position at (x, y) to `out`. */
  point(x: number, y: number, out: Float64Array): void {
    const { uOrder, vOrder } = this.net;
    const xs = this.u.places;
    const ys = this.v.places;
    const i = intervalOf(xs, x);
    const j = intervalOf(ys, y);
    fillBasis(this.#uWays, (x - xs[i]) / (xs[i + 1] - xs[i]), uBasis);
    fillBasis(this.#vWays, (y - ys[j]) / (ys[j + 1] - ys[j]), vBasis);
    const points = this.#points;
    // prettier-ignore
    let px = 0, py = 0, pz = 0, w = 0;
    for (let row = 0, p = this.#patch(i, j); row < vOrder; row++) {
      const factor = vBasis[row];
      // prettier-ignore
      for (let column = 0; column < uOrder; column++, p += 4) {
        const b = factor * uBasis[column];
        px += b * points[p]; py += b * points[p + 1]; pz += b * points[p + 2]; w += b * points[p + 3];
      }
    }
    out[0] = px / w;
    out[1] = py / w;
    out[2] = pz / w;
  }

  /** Writes the position and then the unit normal to `out`, from `at`. `sides` holds the `BELOW` bits. */
  frame(x: number, y: number, sides: number, out: Float64Array, at: number): void {
    const { net, u, v } = this;
    const { uOrder, vOrder } = net;
    const i = intervalOf(u.places, x, (sides & BELOW_U) > 0);
    const j = intervalOf(v.places, y, (sides & BELOW_V) > 0);
    fillSlopes(uOrder, (x - u.places[i]) / (u.places[i + 1] - u.places[i]), uBasis);
    const row = this.#row;
    const patch = j * u.spans.length + i;
    if (y !== this.#rowY || patch !== this.#rowPatch) {
      this.#rowY = y;
      this.#rowPatch = patch;
      fillSlopes(vOrder, (y - v.places[j]) / (v.places[j + 1] - v.places[j]), vBasis);
      const points = this.#points;
      for (let k = 0, first = this.#patch(i, j); k < 4 * uOrder; k++) {
        let value = 0;
        let slope = 0;
        for (let n = 0, p = first + k; n < vOrder; n++, p += 4 * uOrder) {
          value += vBasis[n] * points[p];
          slope += vBasis[16 + n] * points[p];
        }
        row[2 * k] = value;
        row[2 * k + 1] = slope;
      }
    }
    // prettier-ignore
    let px = 0, py = 0, pz = 0, w = 0, ux = 0, uy = 0, uz = 0, uw = 0, vx = 0, vy = 0, vz = 0, vw = 0;
    // prettier-ignore
    for (let column = 0, p = 0; column < uOrder; column++, p += 8) {
      const value = uBasis[column], slope = uBasis[16 + column];
      px += value * row[p]; py += value * row[p + 2]; pz += value * row[p + 4]; w += value * row[p + 6];
      ux += slope * row[p]; uy += slope * row[p + 2]; uz += slope * row[p + 4]; uw += slope * row[p + 6];
      vx += value * row[p + 1]; vy += value * row[p + 3]; vz += value * row[p + 5]; vw += value * row[p + 7];
    }
    out[at] = px /= w;
    out[at + 1] = py /= w;
    out[at + 2] = pz /= w;
    // prettier-ignore
    {
      ux -= uw * px; uy -= uw * py; uz -= uw * pz;
      vx -= vw * px; vy -= vw * py; vz -= vw * pz;
    }
    let nx = uy * vz - uz * vy;
    let ny = uz * vx - ux * vz;
    let nz = ux * vy - uy * vx;
    let area = Math.sqrt(nx * nx + ny * ny + nz * nz);
    const { size, negligible } = this.#scale;
    if (!(area > 8 * negligible * (size * w) ** 2 && area < Infinity)) {
      const limit = surfaceNormal(net, this.#scale, u.toParameter(x), v.toParameter(y), u.spans[i], v.spans[j]);
      [nx, ny, nz, area] = [limit.x, limit.y, limit.z, 1];
    }
    out[at + 3] = nx / area;
    out[at + 4] = ny / area;
    out[at + 5] = nz / area;
  }

  /** Where the patch of one pair of spans starts in the cache. */
  #patch(i: number, j: number): number {
    const key = j * this.u.spans.length + i;
    const slot = key < this.#held.length ? key : key % this.#held.length;
    if (this.#held[slot] !== key) this.#extract(this.u.spans[i], this.v.spans[j], slot * this.#size);
    this.#held[slot] = key;
    return slot * this.#size;
  }

  #extract(uSpan: number, vSpan: number, start: number): void {
    const { uOrder, vOrder, uKnots, vKnots, numColumns, homogeneous } = this.net;
    const width = 4 * uOrder;
    for (let row = 0; row < vOrder; row++) {
      const first = 4 * ((vSpan - vOrder + 1 + row) * numColumns + uSpan - uOrder + 1);
      for (let k = 0; k < width; k++) this.#points[start + row * width + k] = homogeneous[first + k];
      spanToBezier(uKnots, uOrder, uSpan, this.#points, start + row * width);
    }
    for (let k = 0; k < width; k += 4) spanToBezier(vKnots, vOrder, vSpan, this.#points, start + k, width);
  }
}
