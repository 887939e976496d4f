/**
 * Evaluates a surface at scattered points of the unit square.
 *
 * Each Bézier patch is extracted when it is first needed, and its control points are multiplied by their binomial
 * coefficients. The patch is then a polynomial in t / (1 − t), which Horner's rule evaluates, times a factor that the
 * division by w cancels. The ratio is inverted past the middle of a span, so that it never exceeds 1. See Schumaker and
 * Volk, "Efficient evaluation of multivariate polynomials", 1986.
 *
 * The kernel's `BezierDecomposition` uses the same extraction, but is not used here. It extracts every patch at once
 * and keeps them for the life of the surface, which a surface that is only drawn should not pay for.
 */
import { findInterval } from '../../math/sorted.js';
import { binomials } from '../../nurbs/bezier/bernstein.js';
import { extractPatch } from '../../nurbs/bezier/spans.js';
import type { SurfaceNet } from '../../nurbs/evaluate/derivatives.js';
import { surfaceNormal, type NormalScale } from '../../nurbs/evaluate/surface-normal.js';
import { allocate } from '../arena.js';
import type { ParameterMap } from './parameter-map.js';

/** The most numbers in the patch cache. More saves extracting a large net's patches twice, and takes more memory. */
const CACHE_SIZE = 2 ** 20;

/** Bits that choose a side of a knot: the span below it in u, and in v. Without them, the span above is used. */
export const BELOW_U = 1;
export const BELOW_V = 2;

/** Points of a surface, as parallel arrays. */
export interface SurfacePoints {
  /** The x and y of each point in the unit square. */
  readonly coordinates: Float64Array;
  /** An xyz triple for each point. */
  readonly positions: Float64Array;
  /** A unit xyz triple for each point. */
  readonly normals: Float64Array;
}

/**
 * Points are passed in arrays, because V8 would allocate each double that is passed to a call that it does not inline.
 */
export class SurfaceEvaluator {
  /** The count of numbers in one patch. */
  readonly #patchSize: number;
  /** A direct-mapped cache of patches, and the index of the patch in each of its slots. */
  readonly #cache: Float64Array;
  readonly #cachedPatches: Int32Array;
  /** The column and the row of the patch that holds the current point. */
  #column = 0;
  #row = 0;
  /** The variables of the polynomial at the current point. */
  #uRatio = 0.5;
  #vRatio = 0.5;
  /** The signed offsets in the cache from one coefficient to that of the next lower power. */
  #uStride = 0;
  #vStride = 0;

  constructor(
    readonly net: SurfaceNet,
    readonly normalScale: NormalScale,
    readonly uMap: ParameterMap,
    readonly vMap: ParameterMap,
  ) {
    this.#patchSize = 4 * net.uOrder * net.vOrder;
    const slotCount = Math.min(uMap.spans.length * vMap.spans.length, Math.floor(CACHE_SIZE / this.#patchSize));
    this.#cachedPatches = allocate(Int32Array, slotCount).fill(-1);
    this.#cache = allocate(Float64Array, this.#patchSize * slotCount);
  }

  /** Reads x and y in the unit square from `point`, and overwrites it with the position in space. */
  // prettier-ignore
  toPosition(point: Float64Array): void {
    const { uOrder, vOrder } = this.net;
    const first = this.#locate(point, 0, 0);
    const cache = this.#cache, s = this.#uRatio, t = this.#vRatio, uStride = this.#uStride, vStride = this.#vStride;
    let px = 0, py = 0, pz = 0, pw = 0;
    for (let row = 0; row < vOrder; row++) {
      let at = first + row * vStride;
      let x = cache[at], y = cache[at + 1], z = cache[at + 2], w = cache[at + 3];
      for (let column = 1; column < uOrder; column++) {
        at += uStride;
        x = x * s + cache[at]; y = y * s + cache[at + 1]; z = z * s + cache[at + 2]; w = w * s + cache[at + 3];
      }
      px = px * t + x; py = py * t + y; pz = pz * t + z; pw = pw * t + w;
    }
    point[0] = px / pw; point[1] = py / pw; point[2] = pz / pw;
  }

  /**
   * Sets the position and the normal of one point from its coordinates.
   *
   * @param sides - `BELOW_U` and `BELOW_V` bits, which choose the normal if the point lies on a crease.
   */
  // prettier-ignore
  evaluate({ coordinates, positions, normals }: SurfacePoints, index: number, sides: number): void {
    const { net, normalScale, uMap, vMap } = this;
    const { uOrder, vOrder } = net;
    const first = this.#locate(coordinates, 2 * index, sides);
    const cache = this.#cache, s = this.#uRatio, t = this.#vRatio, uStride = this.#uStride, vStride = this.#vStride;
    // These are the homogeneous point and its derivatives by the two ratios.
    let px = 0, py = 0, pz = 0, pw = 0, ux = 0, uy = 0, uz = 0, uw = 0, vx = 0, vy = 0, vz = 0, vw = 0;
    for (let row = 0; row < vOrder; row++) {
      let at = first + row * vStride;
      let x = cache[at], y = cache[at + 1], z = cache[at + 2], w = cache[at + 3], dx = 0, dy = 0, dz = 0, dw = 0;
      for (let column = 1; column < uOrder; column++) {
        at += uStride;
        dx = dx * s + x; dy = dy * s + y; dz = dz * s + z; dw = dw * s + w;
        x = x * s + cache[at]; y = y * s + cache[at + 1]; z = z * s + cache[at + 2]; w = w * s + cache[at + 3];
      }
      ux = ux * t + dx; uy = uy * t + dy; uz = uz * t + dz; uw = uw * t + dw;
      vx = vx * t + px; vy = vy * t + py; vz = vz * t + pz; vw = vw * t + pw;
      px = px * t + x; py = py * t + y; pz = pz * t + z; pw = pw * t + w;
    }
    px /= pw; py /= pw; pz /= pw;
    positions[3 * index] = px; positions[3 * index + 1] = py; positions[3 * index + 2] = pz;

    // The quotient rule gives the tangents, up to a positive factor.
    ux -= uw * px; uy -= uw * py; uz -= uw * pz;
    vx -= vw * px; vy -= vw * py; vz -= vw * pz;
    let nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
    const area = Math.sqrt(nx * nx + ny * ny + nz * nz);
    // An inverted ratio falls as its parameter rises, which reverses that tangent.
    let factor = (uStride > 0 === vStride > 0 ? 1 : -1) / area;
    if (!(area > 64 * normalScale.relativeEpsilon * (normalScale.size * pw) ** 2 && area < Infinity)) {
      // The tangents are degenerate, as at a pole, so the kernel finds the normal as a limit.
      const u = uMap.toParameter(coordinates[2 * index]), v = vMap.toParameter(coordinates[2 * index + 1]);
      const limit = surfaceNormal(net, normalScale, u, v, uMap.spans[this.#column], vMap.spans[this.#row]);
      nx = limit.x; ny = limit.y; nz = limit.z;
      factor = 1;
    }
    normals[3 * index] = nx * factor; normals[3 * index + 1] = ny * factor; normals[3 * index + 2] = nz * factor;
  }

  /** Makes the point at `offset` current, and returns the offset in the cache of its coefficient of highest power. */
  // prettier-ignore
  #locate(coordinates: Float64Array, offset: number, sides: number): number {
    const x = coordinates[offset], y = coordinates[offset + 1];
    const xs = this.uMap.coordinates, ys = this.vMap.coordinates;
    let i = this.#column, j = this.#row;
    if (!(x > xs[i] && x < xs[i + 1])) i = this.#column = findInterval(xs, x, (sides & BELOW_U) > 0);
    if (!(y > ys[j] && y < ys[j + 1])) j = this.#row = findInterval(ys, y, (sides & BELOW_V) > 0);

    const patch = j * (xs.length - 1) + i;
    const slot = patch < this.#cachedPatches.length ? patch : patch % this.#cachedPatches.length;
    if (this.#cachedPatches[slot] !== patch) this.#load(patch, slot);

    const left = x - xs[i], right = xs[i + 1] - x, below = y - ys[j], above = ys[j + 1] - y;
    const rowSize = 4 * this.net.uOrder;
    this.#uRatio = left < right ? left / right : right / left;
    this.#vRatio = below < above ? below / above : above / below;
    this.#uStride = left < right ? -4 : 4;
    this.#vStride = below < above ? -rowSize : rowSize;
    return slot * this.#patchSize + (left < right ? rowSize - 4 : 0) + (below < above ? this.#patchSize - rowSize : 0);
  }

  /** Extracts the current patch into a slot of the cache. */
  #load(patch: number, slot: number): void {
    const { uOrder, vOrder } = this.net;
    const cache = this.#cache;
    const start = slot * this.#patchSize;
    extractPatch(this.net, this.uMap.spans[this.#column], this.vMap.spans[this.#row], cache, start);
    const [uBinomials, vBinomials] = [binomials(uOrder - 1), binomials(vOrder - 1)];
    for (let row = 0, at = start; row < vOrder; row++) {
      for (let k = 0; k < 4 * uOrder; k++) cache[at++] *= vBinomials[row] * uBinomials[k >> 2];
    }
    this.#cachedPatches[slot] = patch;
  }
}
