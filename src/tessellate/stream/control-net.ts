/** Reads the data of a NURB curve or surface into reusable storage, without making a `Curve` or a `Surface`. */
import type { Matrix4 } from '../../base/types.js';
import type { CurveData } from '../../nurbs/curve.js';
import { controlPointsOf } from '../../nurbs/net-fields.js';
import type { SurfaceData } from '../../nurbs/surface.js';
import type { ControlPoints } from '../../nurbs/validate.js';
import { combineHashes, hashOf } from './hash.js';
import { KnotVectorCache, SINGLE_ROW, type DomainEnd, type KnotVector } from './knot-vector.js';
import { PointBuffer, projectForHash } from './point-buffer.js';

/** The hash of a border ignores this many of the last bits of a double, which depend on the order of summation. */
const IGNORED_BITS = 20;

/**
 * The control net that was read last. A curve is a net with one row. Reading accepts only values that the constructor of
 * a `Curve` or a `Surface` would accept. It reports no errors: the caller leaves refused data to that constructor.
 */
export class ControlNet {
  u = SINGLE_ROW;
  v = SINGLE_ROW;
  /**
   * The Euclidean x, y and z and the weight of each point, with u varying fastest. The first weight is 1. It may be the
   * array that was given to `setPoints`, so it must not be written to.
   */
  points: Float64Array = new Float64Array(0);
  /** The number of elements of `points` that are in use. */
  length = 0;
  isRational = false;
  /** A hash of the points and the knots, as they were last given to `read`. */
  hash = 0;
  readonly knotVectors = new KnotVectorCache();
  readonly #buffer = new PointBuffer();
  /** Scratch storage for a surface's corners, as numbers and as the low and high words of those. */
  readonly #corners = new Float64Array(4);
  readonly #cornerWords = new Int32Array(this.#corners.buffer);

  get isSurface(): boolean {
    return this.v !== SINGLE_ROW;
  }

  /** Reads a curve, and returns whether it is valid. */
  readCurve(data: CurveData): boolean {
    const u = this.knotVectors.get(data.order, data.knots, this.u);
    return u !== null && this.read(u, SINGLE_ROW, controlPointsOf(data));
  }

  /** Reads a surface, and returns whether it is valid and untrimmed. */
  readSurface(data: SurfaceData): boolean {
    if (!isUntrimmed(data)) return false;
    const u = this.knotVectors.get(data.uOrder, data.uKnots, this.u);
    const v = this.knotVectors.get(data.vOrder, data.vKnots, this.v);
    if (u === null || v === null || u.numPoints !== data.numColumns || v.numPoints !== data.numRows) return false;
    return this.read(u, v, controlPointsOf(data));
  }

  /**
   * Writes a hash of each of a surface's four borders to `out`, from the index `at` on. The two that run along u come
   * first. A hash comes from the border's ends and its number of spans, so every surface that has this border gives the
   * same one, whichever way the border runs in it.
   */
  hashBorders(out: number[], at: number): void {
    const { u, v } = this;
    const corners = this.#corners;
    this.#projectCorners();
    // The offset keeps the value for a corner at the origin away from 0, where rounding would change all of its bits.
    for (let corner = 0; corner < 4; corner++) corners[corner] += Math.PI;
    const words = this.#cornerWords;
    const a = combineHashes(words[1], words[0] >>> IGNORED_BITS);
    const b = combineHashes(words[3], words[2] >>> IGNORED_BITS);
    const c = combineHashes(words[5], words[4] >>> IGNORED_BITS);
    const d = combineHashes(words[7], words[6] >>> IGNORED_BITS);
    out[at] = combineHashes(a + b, u.numSpans);
    out[at + 1] = combineHashes(c + d, u.numSpans);
    out[at + 2] = combineHashes(a + c, v.numSpans);
    out[at + 3] = combineHashes(b + d, v.numSpans);
  }

  /** Reads unvalidated control points for a shape with these knots, and returns whether they are valid. */
  read(u: KnotVector, v: KnotVector, source: ControlPoints): boolean {
    const buffer = this.#buffer;
    if (!buffer.read(source, 4 * u.numPoints * v.numPoints)) return false;
    this.hash = hashOf(buffer.checksum) ^ (u.hash >> 1) ^ v.hash || 1;
    return this.setPoints(u, v, buffer.array, buffer.hasUnitWeights);
  }

  /**
   * Takes homogeneous points that are known to be finite, and returns whether their weights are positive. It copies them
   * only if it has to divide them, and leaves `hash` as it is.
   */
  setPoints(u: KnotVector, v: KnotVector, points: Float64Array, hasUnitWeights: boolean): boolean {
    this.u = u;
    this.v = v;
    this.points = points;
    this.length = 4 * u.numPoints * v.numPoints;
    this.isRational = false;
    return hasUnitWeights || this.#divideByWeights();
  }

  /** Applies an affine transform to the points. */
  // prettier-ignore
  transform(m: Matrix4): void {
    const { points, length } = this;
    const out = (this.points = this.#buffer.reserve(length));
    const xx = m[0], yx = m[4], zx = m[8], wx = m[12];
    const xy = m[1], yy = m[5], zy = m[9], wy = m[13];
    const xz = m[2], yz = m[6], zz = m[10], wz = m[14];
    for (let at = 0; at < length; at += 4) {
      const x = points[at], y = points[at + 1], z = points[at + 2];
      out[at] = xx * x + yx * y + zx * z + wx;
      out[at + 1] = xy * x + yy * y + zy * z + wy;
      out[at + 2] = xz * x + yz * y + zz * z + wz;
      out[at + 3] = points[at + 3];
    }
  }

  /** Makes homogeneous points Euclidean, and returns whether their weights are positive. */
  #divideByWeights(): boolean {
    const { points, length } = this;
    const out = (this.points = this.#buffer.reserve(length));
    const firstWeight = points[3];
    let isRational = false;
    for (let at = 0; at < length; at += 4) {
      const w = points[at + 3];
      if (!(w > 0)) return false;
      out[at] = points[at] / w;
      out[at + 1] = points[at + 1] / w;
      out[at + 2] = points[at + 2] / w;
      out[at + 3] = w / firstWeight;
      isRational ||= w !== firstWeight;
    }
    this.isRational = isRational;
    return true;
  }

  /** Sets `#corners` to `projectForHash` of the surface's corners. */
  #projectCorners(): void {
    const { u, v, points, length } = this;
    const corners = this.#corners;
    const stride = 4 * u.numPoints;
    for (let corner = 0; corner < 4; corner++) {
      if (u.isClamped && v.isClamped) {
        const at = (corner & 1 ? stride - 4 : 0) + (corner & 2 ? length - stride : 0);
        corners[corner] = projectForHash(points[at], points[at + 1], points[at + 2]);
      } else {
        corners[corner] = this.#projectBlend(u.ends[corner & 1], v.ends[corner >> 1]);
      }
    }
  }

  /** Returns `projectForHash` of the surface's point at one end of each axis. */
  #projectBlend(uEnd: DomainEnd, vEnd: DomainEnd): number {
    const { points, u } = this;
    let sum = 0;
    let totalWeight = 0;
    for (let j = 0; j < vEnd.basis.length; j++) {
      const first = 4 * ((vEnd.firstPoint + j) * u.numPoints + uEnd.firstPoint);
      for (let i = 0, at = first; i < uEnd.basis.length; i++, at += 4) {
        const weight = uEnd.basis[i] * vEnd.basis[j] * points[at + 3];
        sum += weight * projectForHash(points[at], points[at + 1], points[at + 2]);
        totalWeight += weight;
      }
    }
    return sum / totalWeight;
  }
}

/** Whether unvalidated data leaves out its trim loops or gives an empty list of them. */
export function isUntrimmed({ trimLoops }: SurfaceData): boolean {
  return trimLoops == null || (Array.isArray(trimLoops) && trimLoops.length === 0);
}
