/**
 * The array in which a draw list carries the streamed shapes of one pass. WebGL uploads it as a float texture, so it is
 * made of texels of four floats. All offsets in it count floats. A shape consists of:
 *
 * - a texel with its red, green, blue and opacity;
 * - a texel for the u axis, and for a surface another for the v axis, with the fields `AXIS_…` below;
 * - a texel for each control point, with u varying fastest: its position in world space, relative to
 *   `DrawList.origin`, and its weight;
 * - for each axis, the number of segments up to the end of each span.
 *
 * A knot vector is stored once, however many shapes use it, as the intervals between its knots without the outermost
 * two. Intervals keep their precision in a narrow span, as the knots themselves would not. For a textured surface they
 * are followed by the knots of the domain, from which come the texture coordinates.
 */
import { withRoom } from '../../base/lists.js';
import type { Point3D } from '../../base/types.js';
import { emptyBox } from '../../math/box.js';
import { larger, smaller } from '../../math/scalar.js';
import type { Axis } from '../../tessellate/stream/axis.js';
import type { ControlNet } from '../../tessellate/stream/control-net.js';
import type { KnotVector } from '../../tessellate/stream/knot-vector.js';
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

/** Returns the number of segments in one span of the axis at an offset. */
export function segmentsInSpan(array: Float32Array, axis: number, span: number): number {
  const at = (array[axis + AXIS_COUNTS] | 0) + span;
  return span > 0 ? array[at] - array[at - 1] : array[at];
}

let lastPassId = 0;

/** Writes the array. Its storage is reused from pass to pass. */
export class NetData {
  array = new Float32Array(0);
  length = 0;
  /** The box of the control points. */
  bounds = emptyBox();
  /** The vertex colours of each surface that has been evaluated on the CPU, by its offset. */
  readonly evaluatedColors = new Map<number, Float32Array>();
  /** The knot vectors of this pass and their offsets, and a map of them that is made only if it is needed. */
  #knotVectors: KnotVector[] = [];
  #knotOffsets: number[] = [];
  #knotsByOffset: Map<number, KnotVector> | null = null;
  #passId = 0;
  /** The world point that the control points are relative to. */
  #origin!: Point3D;

  /** Starts a pass, and lets go of the storage if the last pass used little of it. */
  begin(origin: Point3D): void {
    this.#origin = origin;
    if (8 * this.length < this.array.length) this.array = new Float32Array(2 * this.length);
    this.length = 0;
    this.#knotVectors = [];
    this.#knotOffsets = [];
    this.#knotsByOffset = null;
    if (this.evaluatedColors.size > 0) this.evaluatedColors.clear();
    this.#passId = ++lastPassId;
  }

  /** Appends room for `count` floats, rounded up to whole texels, and returns its offset. */
  allocate(count: number): number {
    const offset = this.length;
    this.length += (count + 3) & ~3;
    if (this.length > this.array.length) this.array = withRoom(this.array, this.length);
    return offset;
  }

  /** Appends a shape with only its points, which are in world space, and returns its offset. `box` is set to their box. */
  // prettier-ignore
  addPoints({ u, v, points, length, isSurface }: ControlNet, box: Extent): number {
    const header = pointsOffset(isSurface);
    const shape = this.allocate(header + length + u.numSpans + (isSurface ? v.numSpans : 0));
    const { array } = this;
    const { x: originX, y: originY, z: originZ } = this.#origin;
    let minX = points[0] - originX, minY = points[1] - originY, minZ = points[2] - originZ;
    let maxX = minX, maxY = minY, maxZ = minZ;
    let at = shape + header;
    array[at] = minX; array[at + 1] = minY; array[at + 2] = minZ; array[at + 3] = 1;
    for (let i = 4; i < length; i += 4) {
      at += 4;
      const x = (array[at] = points[i] - originX);
      const y = (array[at + 1] = points[i + 1] - originY);
      const z = (array[at + 2] = points[i + 2] - originZ);
      array[at + 3] = points[i + 3];
      minX = smaller(minX, x); minY = smaller(minY, y); minZ = smaller(minZ, z);
      maxX = larger(maxX, x); maxY = larger(maxY, y); maxZ = larger(maxZ, z);
    }
    box.x = originX + (minX + maxX) / 2; box.halfX = (maxX - minX) / 2;
    box.y = originY + (minY + maxY) / 2; box.halfY = (maxY - minY) / 2;
    box.z = originZ + (minZ + maxZ) / 2; box.halfZ = (maxZ - minZ) / 2;
    return shape;
  }

  /** Writes the running totals of an axis from the offset `totals` on, and returns its number of segments. */
  addCounts(axis: number, totals: number, counted: Axis): number {
    const { array } = this;
    const total = counted.writeTotals(array, totals);
    array[axis + AXIS_COUNTS] = totals;
    array[axis + AXIS_SPANS] = counted.knots.numSpans;
    array[axis + AXIS_SEGMENTS] = total;
    return total;
  }

  /** Gives an axis its knots, and appends them unless this pass has them already. */
  addKnots(axis: number, knots: KnotVector, isTextured: boolean): void {
    if (knots.storedIn !== this.#passId || (isTextured && !knots.isStoredWhole)) this.#storeKnots(knots, isTextured);
    this.array[axis + AXIS_KNOTS] = knots.storedAt;
  }

  /** Puts a shape in a coplanar layer. See `MergedFaces`. */
  setLayer(shape: number, layer: number): void {
    const opacity = (this.array[shape + 3] = (this.array[shape + 3] % 2) + 2 * layer);
    const colors = this.evaluatedColors.get(shape);
    for (let at = 3; colors && at < colors.length; at += 4) colors[at] = opacity;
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

  #storeKnots(vector: KnotVector, isTextured: boolean): void {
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
