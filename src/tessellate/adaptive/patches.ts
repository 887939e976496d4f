/** Scattered points of a surface, from the Bézier patches of its spans. */
import { findInterval } from '../../math/sorted.js';
import { binomials } from '../../nurbs/bezier/bernstein.js';
import { spanToBezier } from '../../nurbs/bezier/spans.js';
import { surfaceNormal, type NormalScale } from '../../nurbs/evaluate/surface-normal.js';
import type { SurfaceNet } from '../../nurbs/evaluate/derivatives.js';
import type { Axis } from './parameter-map.js';
import { scratch } from '../cdt/scratch.js';

/** The most numbers kept in patches. */
const CACHE_SIZE = 2 ** 20;

/** Bits that ask for the span below a knot in u and in v. */
export const BELOW_U = 1;
export const BELOW_V = 2;

/**
 * Evaluates a surface at points of the plane. Each patch is extracted when it is first needed, and multiplied by its
 * binomials. It is then a polynomial in t / (1 − t), times a factor that the division by w cancels (Schumaker and
 * Volk, 1986). That ratio is taken from the nearer side, so it never passes 1.
 *
 * Points go in and out through arrays, since a call would box each number.
 */
export class Patches {
  readonly #size: number;
  readonly #points: Float64Array;
  /** Which patch each slot of the cache holds. */
  readonly #held: Int32Array;
  /** The spans of the last point, and its two ratios. */
  #i = 0;
  #j = 0;
  #s = 0.5;
  #t = 0.5;
  /** The steps from the control point of the highest power to the next, along u and along v. */
  #across = 0;
  #down = 0;

  constructor(
    readonly net: SurfaceNet,
    readonly scale: NormalScale,
    readonly u: Axis,
    readonly v: Axis,
  ) {
    this.#size = 4 * net.uOrder * net.vOrder;
    const slots = Math.min(u.spans.length * v.spans.length, Math.floor(CACHE_SIZE / this.#size));
    this.#held = scratch(Int32Array, slots).fill(-1);
    this.#points = scratch(Float64Array, this.#size * slots);
  }

  /** Replaces the x and y in the plane, at the start of `values`, with the position in space. */
  // prettier-ignore
  point(values: Float64Array): void {
    const { uOrder, vOrder } = this.net;
    const first = this.#locate(values, 0, 0);
    const points = this.#points, s = this.#s, t = this.#t, across = this.#across, down = this.#down;
    let px = 0, py = 0, pz = 0, pw = 0;
    for (let row = 0; row < vOrder; row++) {
      let p = first + row * down;
      let x = points[p], y = points[p + 1], z = points[p + 2], w = points[p + 3];
      for (let column = 1; column < uOrder; column++) {
        p += across;
        x = x * s + points[p]; y = y * s + points[p + 1]; z = z * s + points[p + 2]; w = w * s + points[p + 3];
      }
      px = px * t + x; py = py * t + y; pz = pz * t + z; pw = pw * t + w;
    }
    values[0] = px / pw; values[1] = py / pw; values[2] = pz / pw;
  }

  /** Reads x and y from `at`, and writes the position and the unit normal after them. `sides` holds the `BELOW` bits. */
  // prettier-ignore
  frame(values: Float64Array, at: number, sides: number): void {
    const { net, scale, u, v } = this;
    const { uOrder, vOrder } = net;
    const first = this.#locate(values, at, sides);
    const points = this.#points, s = this.#s, t = this.#t, across = this.#across, down = this.#down;
    let px = 0, py = 0, pz = 0, pw = 0, ux = 0, uy = 0, uz = 0, uw = 0, vx = 0, vy = 0, vz = 0, vw = 0;
    for (let row = 0; row < vOrder; row++) {
      let p = first + row * down;
      let x = points[p], y = points[p + 1], z = points[p + 2], w = points[p + 3], dx = 0, dy = 0, dz = 0, dw = 0;
      for (let column = 1; column < uOrder; column++) {
        p += across;
        dx = dx * s + x; dy = dy * s + y; dz = dz * s + z; dw = dw * s + w;
        x = x * s + points[p]; y = y * s + points[p + 1]; z = z * s + points[p + 2]; w = w * s + points[p + 3];
      }
      ux = ux * t + dx; uy = uy * t + dy; uz = uz * t + dz; uw = uw * t + dw;
      vx = vx * t + px; vy = vy * t + py; vz = vz * t + pz; vw = vw * t + pw;
      px = px * t + x; py = py * t + y; pz = pz * t + z; pw = pw * t + w;
    }
    values[at + 2] = px /= pw; values[at + 3] = py /= pw; values[at + 4] = pz /= pw;
    ux -= uw * px; uy -= uw * py; uz -= uw * pz;
    vx -= vw * px; vy -= vw * py; vz -= vw * pz;
    let nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
    const area = Math.sqrt(nx * nx + ny * ny + nz * nz);
    let unit = (across > 0 === down > 0 ? 1 : -1) / area;
    if (!(area > 64 * scale.relativeEpsilon * (scale.size * pw) ** 2 && area < Infinity)) {
      const [uAt, vAt] = [u.toParameter(values[at]), v.toParameter(values[at + 1])];
      ({ x: nx, y: ny, z: nz } = surfaceNormal(net, scale, uAt, vAt, u.spans[this.#i], v.spans[this.#j]));
      unit = 1;
    }
    values[at + 5] = nx * unit; values[at + 6] = ny * unit; values[at + 7] = nz * unit;
  }

  /** Readies the fields for a point of the plane, and returns where its control point of the highest power is. */
  // prettier-ignore
  #locate(values: Float64Array, at: number, sides: number): number {
    const x = values[at], y = values[at + 1], xs = this.u.places, ys = this.v.places;
    let i = this.#i, j = this.#j;
    if (!(x > xs[i] && x < xs[i + 1])) i = this.#i = findInterval(xs, x, (sides & BELOW_U) > 0);
    if (!(y > ys[j] && y < ys[j + 1])) j = this.#j = findInterval(ys, y, (sides & BELOW_V) > 0);
    const key = j * (xs.length - 1) + i;
    const slot = key < this.#held.length ? key : key % this.#held.length;
    if (this.#held[slot] !== key) this.#extract(key, slot);
    const left = x - xs[i], right = xs[i + 1] - x, below = y - ys[j], above = ys[j + 1] - y, width = 4 * this.net.uOrder;
    this.#s = left < right ? left / right : right / left;
    this.#t = below < above ? below / above : above / below;
    this.#across = left < right ? -4 : 4;
    this.#down = below < above ? -width : width;
    return slot * this.#size + (left < right ? width - 4 : 0) + (below < above ? this.#size - width : 0);
  }

  #extract(key: number, slot: number): void {
    const { uOrder, vOrder, uKnots, vKnots, numColumns, homogeneous } = this.net;
    const [uSpan, vSpan] = [this.u.spans[this.#i], this.v.spans[this.#j]];
    const points = this.#points;
    const start = slot * this.#size;
    const width = 4 * uOrder;
    for (let row = 0; row < vOrder; row++) {
      const first = 4 * ((vSpan - vOrder + 1 + row) * numColumns + uSpan - uOrder + 1);
      for (let k = 0; k < width; k++) points[start + row * width + k] = homogeneous[first + k];
      spanToBezier(uKnots, uOrder, uSpan, points, start + row * width);
    }
    for (let k = 0; k < width; k += 4) spanToBezier(vKnots, vOrder, vSpan, points, start + k, width);
    const [uWays, vWays] = [binomials(uOrder - 1), binomials(vOrder - 1)];
    for (let row = 0, p = start; row < vOrder; row++) {
      for (let k = 0; k < width; k++) points[p++] *= vWays[row] * uWays[k >> 2];
    }
    this.#held[slot] = key;
  }
}
