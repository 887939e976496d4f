/**
 * Chooses the number of equal segments in each knot span straight from a control net, without evaluating the shape.
 *
 * The derivatives of a spline are splines whose control points are differences of its own, so by the convex hull
 * property the largest differences bound them. If a patch is divided into n × m cells, an edge is no longer than
 * |Su| / n + |Sv| / m, and a triangle is within (|Suu| / n² + 2 |Suv| / nm + |Svv| / m²) / 8 of the surface. See Filip,
 * Magedson and Markot, "Surface algorithms using bounds on derivatives", 1986. The factors for weights follow Zheng and
 * Sederberg, "Estimating tessellation parameter intervals for rational curves and surfaces", 2000.
 */
import type { ControlNet } from './control-net.js';
import { SINGLE_ROW, type KnotVector } from './knot-vector.js';

/** These are exact up to rounding. Unlike `Math.max` and `Math.min` they have no branch for the CPU to mispredict. */
const larger = (a: number, b: number): number => 0.5 * (a + b + Math.abs(a - b));
const smaller = (a: number, b: number): number => 0.5 * (a + b - Math.abs(a - b));

/** A box, as its centre and half of its size. */
interface CenteredBox {
  x: number;
  y: number;
  z: number;
  halfX: number;
  halfY: number;
  halfZ: number;
}

/** The bounds and the counts of one parametric direction of a net. */
class Axis {
  knots = SINGLE_ROW;
  /** The distance in the array of points from one control point to the next in this direction. */
  stride = 0;
  /** The spans of the current block. `endSpan` is exclusive. */
  firstSpan = 0;
  endSpan = 0;
  /** For each span, the number of segments that it needs so far. */
  counts = new Float64Array(0);
  /** For each span of width 1, bounds on the first derivative, and on the second plus the mixed one. */
  speeds = this.counts;
  accelerations = this.counts;
  /** For each control point of a derivative, its largest squared length in any row of the block. */
  firsts = this.counts;
  seconds = this.counts;
  twists = this.counts;

  /** The index after the last control point of the current block. */
  get endPoint(): number {
    return this.endSpan + this.knots.order - 1;
  }

  /** Starts a net. The block is the whole axis, and each span that is not empty has `count` segments. */
  start(knots: KnotVector, stride: number, count: number): void {
    const { numSpans, order, intervals } = knots;
    if (knots.numPoints > this.counts.length) this.#allocate(knots.numPoints);
    this.knots = knots;
    this.stride = stride;
    this.firstSpan = 0;
    this.endSpan = numSpans;
    for (let span = 0; span < numSpans; span++) this.counts[span] = intervals[span + order - 1] > 0 ? count : 0;
  }

  /** Finds `firsts` and `seconds` over the rows of the block. */
  measure(points: Float64Array, across: Axis): void {
    const { stride, firsts, seconds } = this;
    const { firstFactors, secondFactors } = this.knots;
    const lastPoint = this.endPoint - 1;
    const rowStride = across.stride;
    const start = across.firstSpan * rowStride;
    const end = across.endPoint * rowStride;
    for (let i = this.firstSpan; i < lastPoint; i++) {
      const hasSecond = i + 1 < lastPoint;
      const factor = firstFactors[i];
      const nextFactor = hasSecond ? firstFactors[i + 1] : 0;
      let first = 0;
      let second = 0;
      for (let row = start; row < end; row += rowStride) {
        const a = row + i * stride;
        const b = a + stride;
        const x = factor * (points[b] - points[a]);
        const y = factor * (points[b + 1] - points[a + 1]);
        const z = factor * (points[b + 2] - points[a + 2]);
        first = larger(first, x * x + y * y + z * z);
        if (!hasSecond) continue;
        const c = b + stride;
        const xx = nextFactor * (points[c] - points[b]) - x;
        const yy = nextFactor * (points[c + 1] - points[b + 1]) - y;
        const zz = nextFactor * (points[c + 2] - points[b + 2]) - z;
        second = larger(second, xx * xx + yy * yy + zz * zz);
      }
      firsts[i] = first;
      seconds[i] = second * secondFactors[i] * secondFactors[i];
    }
  }

  /** Turns the measures into the bounds of each span. With `accumulates` it adds them to the previous bounds. */
  boundSpans(hasTwist: boolean, accumulates: boolean): void {
    const { firsts, seconds, twists, speeds, accelerations } = this;
    const { intervals, order } = this.knots;
    for (let span = this.firstSpan; span < this.endSpan; span++) {
      const last = span + order - 2;
      let first = firsts[last];
      let second = 0;
      let twist = hasTwist ? twists[last] : 0;
      for (let i = span; i < last; i++) {
        first = larger(first, firsts[i]);
        second = larger(second, seconds[i]);
        if (hasTwist) twist = larger(twist, twists[i]);
      }
      const width = intervals[last + 1];
      const acceleration = width * width * Math.sqrt(second) + (hasTwist ? Math.sqrt(twist) : 0);
      speeds[span] = width * Math.sqrt(first) + (accumulates ? speeds[span] : 0);
      accelerations[span] = acceleration + (accumulates ? accelerations[span] : 0);
    }
  }

  /** Raises the counts of the block's spans until this direction uses no more than its fraction of the limits. */
  raiseCounts({ maxDeviation, maxEdgeLength }: SegmentCounter, directionCount: number): void {
    const { counts, speeds, accelerations } = this;
    const perAcceleration = directionCount / (8 * maxDeviation);
    const perSpeed = directionCount / maxEdgeLength;
    for (let span = this.firstSpan; span < this.endSpan; span++) {
      const count = larger(Math.sqrt(accelerations[span] * perAcceleration), speeds[span] * perSpeed);
      if (counts[span] > 0) counts[span] = Math.max(counts[span], Math.ceil(count));
    }
  }

  /** The number of segments in all spans. It is NaN or infinite if a bound has overflowed. */
  get total(): number {
    let sum = 0;
    for (let span = 0; span < this.knots.numSpans; span++) sum += this.counts[span];
    return sum;
  }

  #allocate(length: number): void {
    for (const name of ['counts', 'speeds', 'accelerations', 'firsts', 'seconds', 'twists'] as const) {
      this[name] = new Float64Array(length);
    }
  }
}

/**
 * Counts the segments of one net at a time. It works on blocks of spans, so that each part of a large net can have its
 * own limits. A span gets the highest count of any block that it is in, which keeps the grid free of T-junctions.
 */
export class SegmentCounter {
  readonly u = new Axis();
  readonly v = new Axis();
  /** The limits for the current block, in the units of the net. */
  maxDeviation = Infinity;
  maxEdgeLength = Infinity;
  #net!: ControlNet;
  #scratch = new Float64Array(0);

  /** Starts on a net, with these counts for each span. The block is then the whole net. */
  start(net: ControlNet, uCount: number, vCount: number): void {
    const { u, v } = (this.#net = net);
    this.u.start(u, 4, uCount);
    this.v.start(v, 4 * u.numPoints, vCount);
  }

  /** Makes the block at most `size` × `size` spans, from a span in u and a span in v. */
  selectBlock(uSpan: number, vSpan: number, size: number): void {
    const { u, v } = this;
    u.firstSpan = uSpan;
    u.endSpan = Math.min(uSpan + size, u.knots.numSpans);
    v.firstSpan = vSpan;
    v.endSpan = Math.min(vSpan + size, v.knots.numSpans);
  }

  /** Writes the box of the block's control points to `out`. */
  // prettier-ignore
  boundBlock(out: CenteredBox): void {
    const { u, v } = this;
    const { points } = this.#net;
    const first = v.firstSpan * v.stride + 4 * u.firstSpan;
    let minX = points[first], minY = points[first + 1], minZ = points[first + 2];
    let maxX = minX, maxY = minY, maxZ = minZ;
    for (let row = v.firstSpan * v.stride, endRow = v.endPoint * v.stride; row < endRow; row += v.stride) {
      for (let at = row + 4 * u.firstSpan, end = row + 4 * u.endPoint; at < end; at += 4) {
        minX = smaller(minX, points[at]);     maxX = larger(maxX, points[at]);
        minY = smaller(minY, points[at + 1]); maxY = larger(maxY, points[at + 1]);
        minZ = smaller(minZ, points[at + 2]); maxZ = larger(maxZ, points[at + 2]);
      }
    }
    out.x = (minX + maxX) / 2; out.halfX = (maxX - minX) / 2;
    out.y = (minY + maxY) / 2; out.halfY = (maxY - minY) / 2;
    out.z = (minZ + maxZ) / 2; out.halfZ = (maxZ - minZ) / 2;
  }

  /** Raises the counts of the block's spans until they keep the limits. `box` is the result of `boundBlock`. */
  refineBlock(box: CenteredBox): void {
    const { points, isRational, isSurface } = this.#net;
    if (isRational) this.#boundRational(box);
    else this.#boundDerivatives(points, false);
    this.u.raiseCounts(this, isSurface ? 2 : 1);
    if (isSurface) this.v.raiseCounts(this, 2);
  }

  #boundDerivatives(points: Float64Array, accumulates: boolean): void {
    const { u, v } = this;
    const { isSurface } = this.#net;
    u.measure(points, v);
    if (isSurface) {
      v.measure(points, u);
      this.#measureTwists(points);
      v.boundSpans(true, accumulates);
    }
    u.boundSpans(isSurface, accumulates);
  }

  /** Finds the `twists` of both axes, which bound the mixed derivative. */
  #measureTwists(points: Float64Array): void {
    const { u, v } = this;
    const uFactors = u.knots.localFactors;
    const vFactors = v.knots.localFactors;
    const lastColumn = u.endPoint - 1;
    const lastRow = v.endPoint - 1;
    const uTwists = u.twists;
    for (let i = u.firstSpan; i < lastColumn; i++) uTwists[i] = 0;
    for (let j = v.firstSpan; j < lastRow; j++) {
      let rowTwist = 0;
      for (let i = u.firstSpan; i < lastColumn; i++) {
        const a = j * v.stride + 4 * i;
        const b = a + v.stride;
        const x = points[b + 4] - points[b] - points[a + 4] + points[a];
        const y = points[b + 5] - points[b + 1] - points[a + 5] + points[a + 1];
        const z = points[b + 6] - points[b + 2] - points[a + 6] + points[a + 2];
        const factor = uFactors[i] * vFactors[j];
        const twist = factor * factor * (x * x + y * y + z * z);
        rowTwist = larger(rowTwist, twist);
        uTwists[i] = larger(uTwists[i], twist);
      }
      v.twists[j] = rowTwist;
    }
  }

  /**
   * A rational shape is A / w. With the origin at the centre of a sphere of radius r around it, each bound is that of
   * A plus r times that of w, divided by the least weight.
   */
  #boundRational({ x, y, z, halfX, halfY, halfZ }: CenteredBox): void {
    const { u, v } = this;
    const { points } = this.#net;
    if (this.#scratch.length < points.length) this.#scratch = new Float64Array(points.length);
    const scratch = this.#scratch;
    const radius = Math.sqrt(halfX * halfX + halfY * halfY + halfZ * halfZ);
    const start = v.firstSpan * v.stride + 4 * u.firstSpan;
    const end = v.endPoint * v.stride;
    const rowLength = 4 * (u.endPoint - u.firstSpan);
    let minWeight = Infinity;
    for (let row = start; row < end; row += v.stride) {
      for (let at = row; at < row + rowLength; at += 4) minWeight = Math.min(minWeight, points[at + 3]);
    }
    for (let isWeight = 0; isWeight < 2; isWeight++) {
      for (let row = start; row < end; row += v.stride) {
        for (let at = row; at < row + rowLength; at += 4) {
          const weight = points[at + 3] / minWeight;
          scratch[at] = weight * (isWeight ? radius : points[at] - x);
          scratch[at + 1] = isWeight ? 0 : weight * (points[at + 1] - y);
          scratch[at + 2] = isWeight ? 0 : weight * (points[at + 2] - z);
        }
      }
      this.#boundDerivatives(scratch, isWeight === 1);
    }
  }
}
