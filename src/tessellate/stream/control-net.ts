/** Reads the data of a NURB curve or surface into reusable storage, without making a `Curve` or a `Surface`. */
import type { CurveData } from '../../nurbs/curve.js';
import { controlPointsOf } from '../../nurbs/net-fields.js';
import type { SurfaceData } from '../../nurbs/surface.js';
import type { ControlPoints } from '../../nurbs/validate.js';
import { combineHashes, hashOf } from './hash.js';
import { KnotVectorCache, SINGLE_ROW, type KnotVector } from './knot-vector.js';

/** Projects a point to one number, by arbitrary factors with no simple ratio. */
function projectForHash(x: number, y: number, z: number): number {
  return 0.7548776662 * x + 0.569840291 * y + 0.4301597091 * z;
}

/** The hash of a border ignores the last 20 bits of a double, which depend on the order of summation. */
const BORDER_HASH_MASK = -1 << 20;

/**
 * The control net that was read last. A curve is a net with one row. Reading accepts only values that the constructor of
 * a `Curve` or a `Surface` would accept. It reports no errors: the caller leaves refused data to that constructor.
 */
export class ControlNet {
  u = SINGLE_ROW;
  v = SINGLE_ROW;
  /** The Euclidean x, y and z and the weight of each point, with u varying fastest. The first weight is 1. */
  points = new Float64Array(0);
  /** The number of elements of `points` that are in use. */
  length = 0;
  isRational = false;
  /** A hash of the points and the knots, as they were read. */
  hash = 0;
  readonly knotVectors = new KnotVectorCache();
  /** Scratch storage for the hashes of a surface's corners. */
  readonly #corners = new Int32Array(4);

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
    const { ends: uEnds } = u;
    const { ends: vEnds } = v;
    const corners = this.#corners;
    for (let corner = 0; corner < 4; corner++) {
      const { firstPoint: firstColumn, basis: uBasis } = uEnds[corner & 1];
      const { firstPoint: firstRow, basis: vBasis } = vEnds[corner >> 1];
      const { points } = this;
      let sum = 0;
      let totalWeight = 0;
      for (let j = 0; j < vBasis.length; j++) {
        for (let i = 0, k = 4 * ((firstRow + j) * u.numPoints + firstColumn); i < uBasis.length; i++, k += 4) {
          const weight = uBasis[i] * vBasis[j] * points[k + 3];
          sum += weight * projectForHash(points[k], points[k + 1], points[k + 2]);
          totalWeight += weight;
        }
      }
      // The offset keeps the value for a corner at the origin away from 0, where rounding would change all of its bits.
      corners[corner] = hashOf(sum / totalWeight + Math.PI, BORDER_HASH_MASK);
    }
    out[at] = combineHashes(corners[0] + corners[1], u.numSpans);
    out[at + 1] = combineHashes(corners[2] + corners[3], u.numSpans);
    out[at + 2] = combineHashes(corners[0] + corners[2], v.numSpans);
    out[at + 3] = combineHashes(corners[1] + corners[3], v.numSpans);
  }

  /** Reads the control points of a shape with these knots, and returns whether they are valid. */
  read(u: KnotVector, v: KnotVector, source: ControlPoints): boolean {
    const length = 4 * u.numPoints * v.numPoints;
    if (length > this.points.length) this.points = new Float64Array(length);
    const { points } = this;
    this.u = u;
    this.v = v;
    this.length = length;
    if (!copyControlPoints(source, points, length)) return false;

    const firstWeight = points[3];
    let isRational = false;
    let sum = 0;
    for (let at = 0, factor = Math.PI; at < length; at += 4, factor++) {
      const w = points[at + 3];
      if (w !== 1 || firstWeight !== 1) {
        if (!(w > 0)) return false;
        points[at] /= w;
        points[at + 1] /= w;
        points[at + 2] /= w;
        points[at + 3] = w / firstWeight;
        isRational ||= w !== firstWeight;
      }
      sum += factor * (projectForHash(points[at], points[at + 1], points[at + 2]) + w);
    }
    this.isRational = isRational;
    this.hash = hashOf(sum) ^ (this.u.hash >> 1) ^ this.v.hash || 1;
    // The sum is finite only if every coordinate is.
    return Number.isFinite(sum);
  }
}

/** Whether unvalidated data leaves out its trim loops or gives an empty list of them. */
export function isUntrimmed({ trimLoops }: SurfaceData): boolean {
  return trimLoops == null || (Array.isArray(trimLoops) && trimLoops.length === 0);
}

/** Packs control points as x, y, z, w, and returns whether they are `length` numbers. It does not check their values. */
export function copyControlPoints(source: ControlPoints, out: Float64Array, length: number): boolean {
  if (Array.isArray(source)) {
    if (4 * source.length !== length) return false;
    for (let i = 0, at = 0; at < length; i++, at += 4) {
      const point = source[i];
      if (point === undefined || point === null) return false;
      const { x, y, z, w } = point;
      if (typeof x !== 'number' || typeof y !== 'number' || typeof z !== 'number' || typeof w !== 'number')
        return false;
      out[at] = x;
      out[at + 1] = y;
      out[at + 2] = z;
      out[at + 3] = w;
    }
    return true;
  }
  if (!(source instanceof Float32Array || source instanceof Float64Array) || source.length !== length) return false;
  for (let at = 0; at < length; at += 4) {
    out[at] = source[at];
    out[at + 1] = source[at + 1];
    out[at + 2] = source[at + 2];
    out[at + 3] = source[at + 3];
  }
  return true;
}
