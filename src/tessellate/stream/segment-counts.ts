/**
 * Chooses the number of equal segments in each knot span straight from a control net, without evaluating the shape.
 *
 * The derivatives of a spline are splines whose control points are differences of its own, so by the convex hull
 * property the largest differences bound them. If a patch is divided into n × m cells, an edge is no longer than
 * |Su| / n + |Sv| / m, and a triangle is within (|Suu| / n² + 2 |Suv| / nm + |Svv| / m²) / 8 of the surface. See Filip,
 * Magedson and Markot, "Surface algorithms using bounds on derivatives", 1986. The factors for weights follow Zheng and
 * Sederberg, "Estimating tessellation parameter intervals for rational curves and surfaces", 2000.
 */
import { larger, smaller } from '../../math/scalar.js';
import { Axis } from './axis.js';
import type { ControlNet } from './control-net.js';

/** A box, as its centre and half of its size. */
interface CenteredBox {
  x: number;
  y: number;
  z: number;
  halfX: number;
  halfY: number;
  halfZ: number;
}

function squared(x: number, y: number, z: number): number {
  return x * x + y * y + z * z;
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
    if (net.isSurface || this.v.knots !== v) this.v.start(v, 4 * u.numPoints, vCount);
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

  /** Raises the counts of the block's spans until they keep the limits. `box` is the box of the block. */
  countBlock(box: CenteredBox): void {
    const { points, isRational, isSurface } = this.#net;
    if (!isSurface) return this.#countCurve(box);
    if (isRational) this.#boundRational(box);
    else this.#boundDerivatives(points, false);
    this.u.raiseCounts(this);
    this.v.raiseCounts(this);
  }

  /**
   * A scene may have thousands of curves, so they get short loops of their own. For a rational curve the weight times the
   * block's radius counts as a fourth coordinate, which loosens the bounds by up to √2.
   */
  // prettier-ignore
  #countCurve(box: CenteredBox): void {
    const { points, isRational } = this.#net;
    const { knots, firstSpan, endSpan, endPoint, counts, firsts, seconds } = this.u;
    const { intervals, pointFactors, order } = knots;
    const needsFirsts = this.maxEdgeLength < Infinity;
    const squaredRadius = isRational ? squared(box.halfX, box.halfY, box.halfZ) : 0;
    // These are the previous point and derivative. Each squared difference is stored at the last point that it involves.
    let x = 0, y = 0, z = 0, w = 0, dx = 0, dy = 0, dz = 0, dw = 0;
    for (let i = firstSpan, at = 4 * i; i < endPoint; i++, at += 4) {
      let nextX = points[at], nextY = points[at + 1], nextZ = points[at + 2];
      let first = 0, second = 0;
      const factor = pointFactors[2 * i];
      if (isRational) {
        const nextW = points[at + 3], nextDW = factor * (nextW - w);
        nextX = nextW * (nextX - box.x); nextY = nextW * (nextY - box.y); nextZ = nextW * (nextZ - box.z);
        first = squaredRadius * nextDW * nextDW;
        second = squaredRadius * (nextDW - dw) * (nextDW - dw);
        w = nextW; dw = nextDW;
      }
      const nextDX = factor * (nextX - x), nextDY = factor * (nextY - y), nextDZ = factor * (nextZ - z);
      if (needsFirsts) firsts[i] = first + squared(nextDX, nextDY, nextDZ);
      seconds[i] = pointFactors[2 * i + 1] * (second + squared(nextDX - dx, nextDY - dy, nextDZ - dz));
      x = nextX; y = nextY; z = nextZ; dx = nextDX; dy = nextDY; dz = nextDZ;
    }

    const scale = isRational ? Math.SQRT2 / this.#minWeight() : 1;
    const perSpeed = scale / this.maxEdgeLength;
    const perAcceleration = scale / (8 * this.maxDeviation);
    for (let span = firstSpan; span < endSpan; span++) {
      const last = span + order - 1;
      let second = seconds[last];
      for (let i = span + 2; i < last; i++) second = larger(second, seconds[i]);
      // This is the square of the number of segments for each unit of the parameter.
      let rate = perAcceleration * Math.sqrt(second);
      if (needsFirsts) {
        let first = firsts[last];
        for (let i = span + 1; i < last; i++) first = larger(first, firsts[i]);
        rate = larger(rate, perSpeed * perSpeed * first);
      }
      counts[span] = larger(counts[span], Math.ceil(intervals[last] * Math.sqrt(rate)));
    }
  }

  #boundDerivatives(points: Float64Array, accumulates: boolean): void {
    const { u, v } = this;
    this.#measure(points);
    u.boundSpans(accumulates);
    v.boundSpans(accumulates);
  }

  #minWeight(): number {
    const { u, v } = this;
    const { points } = this.#net;
    let min = Infinity;
    for (let row = v.firstSpan; row < v.endPoint; row++) {
      for (let i = u.firstSpan; i < u.endPoint; i++) min = Math.min(min, points[row * v.stride + 4 * i + 3]);
    }
    return min;
  }

  /** Finds the `firsts`, `seconds` and `twists` of both axes, in one sweep over the block's control points. */
  // prettier-ignore
  #measure(points: Float64Array): void {
    const { u, v } = this;
    const { firstSpan: firstColumn, endPoint: endColumn, firsts, seconds, twists } = u;
    const { firstSpan: firstRow, endPoint: endRow, stride } = v;
    const { firstFactors, localFactors } = u.knots;
    const needsFirsts = this.maxEdgeLength < Infinity;
    for (let i = firstColumn; i < endColumn; i++) firsts[i] = seconds[i] = twists[i] = 0;
    for (let j = firstRow; j < endRow; j++) {
      const rowsBefore = j - firstRow;
      const vFactor = rowsBefore > 0 ? v.knots.firstFactors[j - 1] : 0;
      const vFactorBefore = rowsBefore > 1 ? v.knots.firstFactors[j - 2] : 0;
      const vLocalFactor = rowsBefore > 0 ? v.knots.localFactors[j - 1] : 0;
      let vFirst = 0, vSecond = 0, vTwist = 0;
      // These are the previous point of the row, its derivative along u, and its difference from the row before.
      let x = 0, y = 0, z = 0, ux = 0, uy = 0, uz = 0, vx = 0, vy = 0, vz = 0;
      for (let i = firstColumn, at = j * stride + 4 * i; i < endColumn; i++, at += 4) {
        const nextX = points[at], nextY = points[at + 1], nextZ = points[at + 2];
        if (i > firstColumn) {
          const factor = firstFactors[i - 1];
          const dx = factor * (nextX - x), dy = factor * (nextY - y), dz = factor * (nextZ - z);
          if (needsFirsts) firsts[i - 1] = larger(firsts[i - 1], squared(dx, dy, dz));
          if (i > firstColumn + 1) seconds[i - 2] = larger(seconds[i - 2], squared(dx - ux, dy - uy, dz - uz));
          ux = dx; uy = dy; uz = dz;
        }
        x = nextX; y = nextY; z = nextZ;
        if (rowsBefore === 0) continue;

        const below = at - stride;
        const belowX = points[below], belowY = points[below + 1], belowZ = points[below + 2];
        const dx = x - belowX, dy = y - belowY, dz = z - belowZ;
        if (needsFirsts) vFirst = larger(vFirst, squared(dx, dy, dz));
        if (rowsBefore > 1) {
          vSecond = larger(vSecond, squared(
            vFactor * dx - vFactorBefore * (belowX - points[below - stride]),
            vFactor * dy - vFactorBefore * (belowY - points[below - stride + 1]),
            vFactor * dz - vFactorBefore * (belowZ - points[below - stride + 2]),
          ));
        }
        if (i > firstColumn) {
          const factor = localFactors[i - 1] * vLocalFactor;
          const twist = factor * factor * squared(dx - vx, dy - vy, dz - vz);
          vTwist = larger(vTwist, twist);
          twists[i - 1] = larger(twists[i - 1], twist);
        }
        vx = dx; vy = dy; vz = dz;
      }
      if (rowsBefore === 0) continue;
      v.firsts[j - 1] = vFactor * vFactor * vFirst;
      v.twists[j - 1] = vTwist;
      if (rowsBefore > 1) v.seconds[j - 2] = vSecond;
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
    const radius = Math.sqrt(squared(halfX, halfY, halfZ));
    const start = v.firstSpan * v.stride + 4 * u.firstSpan;
    const end = v.endPoint * v.stride;
    const rowLength = 4 * (u.endPoint - u.firstSpan);
    const perMinWeight = 1 / this.#minWeight();
    for (let isWeight = 0; isWeight < 2; isWeight++) {
      for (let row = start; row < end; row += v.stride) {
        for (let at = row; at < row + rowLength; at += 4) {
          const weight = points[at + 3] * perMinWeight;
          scratch[at] = weight * (isWeight ? radius : points[at] - x);
          scratch[at + 1] = isWeight ? 0 : weight * (points[at + 1] - y);
          scratch[at + 2] = isWeight ? 0 : weight * (points[at + 2] - z);
        }
      }
      this.#boundDerivatives(scratch, isWeight === 1);
    }
  }
}
