/**
 * The numbers of a scene tree's nodes, packed in arrays. A pass over thousands of nodes is limited by cache misses,
 * and V8 would keep each number that is a field of an object in a heap cell of its own.
 */
import { withRoom } from '../../base/lists.js';
import type { Matrix4 } from '../../base/types.js';
import type { Extent } from '../extent.js';
import type { ScaleBound } from '../lod/scale-bound.js';
import { InstanceCache } from '../passes/draw/instance-cache.js';
import { TransformHierarchy } from './transform-hierarchy.js';

/** The bounds of a node are the centre and the half-extents of its box, followed by these. */
export const RADIUS = 6;
const SQUARED_SCALE = 7;
const AXIS_KEY = 8;
const LINE_WIDTH = 9;
export const BOUNDS_SIZE = 10;

/**
 * A sphere or a scale that changes by less than this fraction is kept as it is. It absorbs the rounding of a rigid
 * motion, and is far below the allowance with which levels of detail are chosen.
 */
const SIZE_EPSILON = 1e-12;

const isSameSize = (size: number, before: number): boolean =>
  Math.abs(size - before) <= SIZE_EPSILON * Math.min(size, before);

/** Holds the world-space bounds of the group or the shape in each slot. */
export class NodeStore {
  readonly transforms = new TransformHierarchy();
  readonly instances = new InstanceCache(this.transforms);
  /** The array is replaced when it grows. */
  bounds = new Float64Array(8 * BOUNDS_SIZE);
  #slotCount = 0;
  readonly #freeSlots: number[] = [];

  allocate(): number {
    const slot = this.#freeSlots.pop() ?? this.#slotCount++;
    this.bounds = withRoom(this.bounds, (slot + 1) * BOUNDS_SIZE);
    this.instances.reset(slot);
    return slot;
  }

  free(slot: number): void {
    this.instances.discard(slot);
    this.#freeSlots.push(slot);
  }

  getExtent(slot: number, out: Extent): Extent {
    const { bounds } = this;
    const at = slot * BOUNDS_SIZE;
    out.x = bounds[at];
    out.y = bounds[at + 1];
    out.z = bounds[at + 2];
    out.halfX = bounds[at + 3];
    out.halfY = bounds[at + 4];
    out.halfZ = bounds[at + 5];
    return out;
  }

  /** Returns the width of the widest line or point in a node, in pixels. */
  getLineWidth(slot: number): number {
    return this.bounds[slot * BOUNDS_SIZE + LINE_WIDTH];
  }

  setExtent(slot: number, extent: Extent, lineWidth: number): void {
    const { bounds } = this;
    const at = slot * BOUNDS_SIZE;
    bounds[at] = extent.x;
    bounds[at + 1] = extent.y;
    bounds[at + 2] = extent.z;
    bounds[at + 3] = extent.halfX;
    bounds[at + 4] = extent.halfY;
    bounds[at + 5] = extent.halfZ;
    bounds[at + LINE_WIDTH] = lineWidth;
  }

  /**
   * Stores the radius of a shape's bounding sphere, which has the centre of its box, and the scale of its matrix.
   * Returns whether they have changed.
   */
  setSphere(slot: number, radius: number, { squared, axisKey }: ScaleBound): boolean {
    const { bounds } = this;
    const at = slot * BOUNDS_SIZE;
    const isSameScale = isSameSize(squared, bounds[at + SQUARED_SCALE]) && axisKey === bounds[at + AXIS_KEY];
    if (isSameScale && isSameSize(radius, bounds[at + RADIUS])) return false;
    bounds[at + RADIUS] = radius;
    bounds[at + SQUARED_SCALE] = squared;
    bounds[at + AXIS_KEY] = axisKey;
    return true;
  }

  /** Sets `out` to the box around a shape's bounding sphere under a rigid transform. */
  getSphere(slot: number, m: Matrix4, out: Extent): void {
    const { bounds } = this;
    const at = slot * BOUNDS_SIZE;
    const x = bounds[at];
    const y = bounds[at + 1];
    const z = bounds[at + 2];
    out.x = m[0] * x + m[4] * y + m[8] * z + m[12];
    out.y = m[1] * x + m[5] * y + m[9] * z + m[13];
    out.z = m[2] * x + m[6] * y + m[10] * z + m[14];
    out.halfX = out.halfY = out.halfZ = bounds[at + RADIUS];
  }

  getScale(slot: number, out: ScaleBound): ScaleBound {
    out.squared = this.bounds[slot * BOUNDS_SIZE + SQUARED_SCALE];
    out.axisKey = this.bounds[slot * BOUNDS_SIZE + AXIS_KEY] | 0;
    return out;
  }
}
