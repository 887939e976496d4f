/**
 * The array in which a draw list carries the streamed shapes of one pass. WebGL uploads it as a float texture, so it is
 * made of texels of four floats. All offsets in it count floats. A shape consists of:
 *
 * - a texel with its red, green, blue and opacity;
 * - a texel for the u axis, and for a surface another for the v axis, with the fields `AXIS_…` below;
 * - a texel for each control point, with u varying fastest: its position along the camera's axes, relative to
 *   `DrawList.origin`, and its weight;
 * - for each axis, the number of segments up to the end of each span.
 *
 * A knot vector is stored once, however many shapes use it, as the intervals between its knots without the outermost
 * two. Intervals keep their precision in a narrow span, as the knots themselves would not. For a textured surface they
 * are followed by the knots of the domain, from which come the texture coordinates.
 */
import { withRoom } from '../../base/lists.js';
import type { Matrix4, Point3D } from '../../base/types.js';
import { emptyBox } from '../../math/box.js';
import { larger, smaller } from '../../math/scalar.js';
import type { ControlNet } from '../../tessellate/stream/control-net.js';
import type { KnotVector } from '../../tessellate/stream/knot-vector.js';
import type { SegmentCounter } from '../../tessellate/stream/segment-counts.js';
import type { Extent } from '../extent.js';

/** The offsets of the axes within a shape. */
export const U_AXIS = 4;
export const V_AXIS = 8;

/** The fields of an axis: the offsets of its knots and of its segment counts, and its numbers of spans and segments. */
export const AXIS_KNOTS = 0;
export const AXIS_COUNTS = 1;
export const AXIS_SPANS = 2;
export const AXIS_SEGMENTS = 3;

/** The most floats in a pass. Single precision cannot express a larger offset. */
export const MAX_NET_DATA = 2 ** 24;

/** Returns the offset of the control points within a shape. */
export const pointsOffset = (isSurface: boolean): number => (isSurface ? V_AXIS : U_AXIS) + 4;

let lastPassId = 0;

/** Writes the array. Its storage is reused from pass to pass. */
export class NetData {
  array = new Float32Array(0);
  length = 0;
  /** The box of the control points. */
  bounds = emptyBox();
  /** The knot vectors of this pass and their offsets, and a map of them that is made only if it is needed. */
  #knotVectors: KnotVector[] = [];
  #knotOffsets: number[] = [];
  #knotsByOffset: Map<number, KnotVector> | null = null;
  #passId = 0;
  #origin!: Point3D;

  /** Starts a pass, and lets go of the storage if the last pass used little of it. */
  begin(originInView: Point3D): void {
    this.#origin = originInView;
    if (8 * this.length < this.array.length) this.array = new Float32Array(2 * this.length);
    this.length = 0;
    this.#knotVectors = [];
    this.#knotOffsets = [];
    this.#knotsByOffset = null;
    this.#passId = ++lastPassId;
  }

  /** Appends room for `count` floats, rounded up to whole texels, and returns its offset. */
  allocate(count: number): number {
    const offset = this.length;
    this.length += (count + 3) & ~3;
    if (this.length > this.array.length) this.array = withRoom(this.array, this.length);
    return offset;
  }

  /**
   * Appends a shape with only its points, and returns its offset. The affine transform `m` takes them to view space.
   * The net is left in view space too, and `box` is set to its box.
   */
  // prettier-ignore
  addPoints({ u, v, points, length, isSurface }: ControlNet, m: Matrix4, box: Extent): number {
    const header = pointsOffset(isSurface);
    const shape = this.allocate(header + length + u.numSpans + (isSurface ? v.numSpans : 0));
    const { array } = this;
    const { x: originX, y: originY, z: originZ } = this.#origin;
    const xx = m[0], yx = m[4], zx = m[8], wx = m[12];
    const xy = m[1], yy = m[5], zy = m[9], wy = m[13];
    const xz = m[2], yz = m[6], zz = m[10], wz = m[14];
    let minX = 0, minY = 0, minZ = 0, maxX = 0, maxY = 0, maxZ = 0;
    for (let i = 0, at = shape + header; i < length; i += 4, at += 4) {
      const localX = points[i], localY = points[i + 1], localZ = points[i + 2];
      const x = (points[i] = xx * localX + yx * localY + zx * localZ + wx);
      const y = (points[i + 1] = xy * localX + yy * localY + zy * localZ + wy);
      const z = (points[i + 2] = xz * localX + yz * localY + zz * localZ + wz);
      array[at] = x - originX;
      array[at + 1] = y - originY;
      array[at + 2] = z - originZ;
      array[at + 3] = points[i + 3];
      if (i === 0) {
        minX = maxX = x; minY = maxY = y; minZ = maxZ = z;
      } else {
        minX = smaller(minX, x); minY = smaller(minY, y); minZ = smaller(minZ, z);
        maxX = larger(maxX, x); maxY = larger(maxY, y); maxZ = larger(maxZ, z);
      }
    }
    box.x = (minX + maxX) / 2; box.halfX = (maxX - minX) / 2;
    box.y = (minY + maxY) / 2; box.halfY = (maxY - minY) / 2;
    box.z = (minZ + maxZ) / 2; box.halfZ = (maxZ - minZ) / 2;
    return shape;
  }

  /** Adds the axes of the shape at an offset. They have a count for each span until `sumCounts` is called. */
  addAxes(shape: number, { u, v, length, isSurface }: ControlNet, counter: SegmentCounter, isTextured: boolean): void {
    const counts = shape + pointsOffset(isSurface) + length;
    this.#writeAxis(shape + U_AXIS, u, counts, counter.u.counts, isTextured);
    if (isSurface) this.#writeAxis(shape + V_AXIS, v, counts + u.numSpans, counter.v.counts, isTextured);
  }

  /** Replaces the counts of each axis of some shapes with their running totals, and sets its number of segments. */
  sumCounts(shapes: readonly number[], areSurfaces: boolean): void {
    const { array } = this;
    const lastAxis = areSurfaces ? V_AXIS : U_AXIS;
    for (let i = 0; i < shapes.length; i++) {
      for (let axis = shapes[i] + U_AXIS; axis <= shapes[i] + lastAxis; axis += V_AXIS - U_AXIS) {
        const start = array[axis + AXIS_COUNTS] | 0;
        const end = start + (array[axis + AXIS_SPANS] | 0);
        let total = 0;
        for (let at = start; at < end; at++) array[at] = total += array[at] | 0;
        array[axis + AXIS_SEGMENTS] = total;
      }
    }
  }

  /** Appends a list of the offsets of shapes, and returns its own offset. */
  addList(shapes: readonly number[]): number {
    const offset = this.allocate(shapes.length);
    for (let i = 0; i < shapes.length; i++) this.array[offset + i] = shapes[i];
    return offset;
  }

  /** Returns the knots of an axis. It may be called only when all shapes have been added. */
  knotsOf(axis: number): KnotVector {
    this.#knotsByOffset ??= new Map(this.#knotOffsets.map((offset, i) => [offset, this.#knotVectors[i]]));
    return this.#knotsByOffset.get(this.array[axis + AXIS_KNOTS]) as KnotVector;
  }

  #writeAxis(axis: number, knots: KnotVector, countsOffset: number, counts: Float64Array, isTextured: boolean): void {
    if (knots.storedIn !== this.#passId || (isTextured && !knots.isStoredWhole)) this.#addKnots(knots, isTextured);
    const { array } = this;
    const { storedAt, numSpans } = knots;
    array[axis + AXIS_KNOTS] = storedAt;
    array[axis + AXIS_COUNTS] = countsOffset;
    array[axis + AXIS_SPANS] = numSpans;
    for (let span = 0; span < numSpans; span++) array[countsOffset + span] = counts[span];
  }

  #addKnots(vector: KnotVector, isTextured: boolean): void {
    const { intervals, knots, order, numPoints, numSpans } = vector;
    const count = intervals.length - 2;
    const offset = this.allocate(isTextured ? count + numSpans + 1 : count);
    for (let i = 0; i < count; i++) this.array[offset + i] = intervals[i + 1];
    if (isTextured) this.array.set(knots.subarray(order - 1, numPoints + 1), offset + count);
    vector.storedIn = this.#passId;
    vector.storedAt = offset;
    vector.isStoredWhole = isTextured;
    this.#knotVectors.push(vector);
    this.#knotOffsets.push(offset);
  }
}
