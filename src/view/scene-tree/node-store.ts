/**
 * The numbers of a scene tree's nodes, packed in arrays. A pass over thousands of nodes is limited by cache misses,
 * and V8 would keep each number that is a field of an object in a heap cell of its own.
 */
import type { Matrix4 } from '../../base/types.js';
import type { Extent } from '../extent.js';
import type { ScaleBound } from '../lod/scale-bound.js';
import { InstanceCache } from '../passes/draw/instance-cache.js';

const MATRIX_SIZE = 16;

/** The bounds of a node are the centre and the half-extents of its box, followed by these. */
const RADIUS = 6;
const SQUARED_SCALE = 7;
const AXIS_KEY = 8;
const LINE_WIDTH = 9;
const BOUNDS_SIZE = 10;

const scratch = /* @__PURE__ */ new Float64Array(MATRIX_SIZE);

/** Holds the matrix and the world-space bounds of the node in each slot. */
export class NodeStore {
  readonly instances = new InstanceCache();
  #matrices = new Float64Array(8 * MATRIX_SIZE);
  #bounds = new Float64Array(8 * BOUNDS_SIZE);
  #slotCount = 0;
  readonly #freeSlots: number[] = [];

  /** Returns a slot whose matrix equals no other. */
  allocate(): number {
    const slot = this.#freeSlots.pop() ?? this.#slotCount++;
    if (slot * MATRIX_SIZE === this.#matrices.length) {
      const [matrices, bounds] = [this.#matrices, this.#bounds];
      (this.#matrices = new Float64Array(2 * matrices.length)).set(matrices);
      (this.#bounds = new Float64Array(2 * bounds.length)).set(bounds);
    }
    this.#matrices[slot * MATRIX_SIZE] = NaN;
    this.instances.reset(slot);
    return slot;
  }

  free(slot: number): void {
    this.instances.discard(slot);
    this.#freeSlots.push(slot);
  }

  /** Copies the matrix of a slot to `out`. Without that, the result is valid until the next call. */
  getMatrix(slot: number, out: Matrix4 = scratch): Matrix4 {
    const matrices = this.#matrices;
    for (let i = 0, at = slot * MATRIX_SIZE; i < MATRIX_SIZE; i++) out[i] = matrices[at + i];
    return out;
  }

  /** Stores a matrix, and returns whether it differs from the one before. */
  setMatrix(slot: number, matrix: Matrix4): boolean {
    const matrices = this.#matrices;
    const at = slot * MATRIX_SIZE;
    let i = 0;
    while (i < MATRIX_SIZE && matrices[at + i] === matrix[i]) i++;
    if (i === MATRIX_SIZE) return false;
    for (; i < MATRIX_SIZE; i++) matrices[at + i] = matrix[i];
    return true;
  }

  getExtent(slot: number, out: Extent): Extent {
    const bounds = this.#bounds;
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
    return this.#bounds[slot * BOUNDS_SIZE + LINE_WIDTH];
  }

  setExtent(slot: number, extent: Extent, lineWidth: number): void {
    const bounds = this.#bounds;
    const at = slot * BOUNDS_SIZE;
    bounds[at] = extent.x;
    bounds[at + 1] = extent.y;
    bounds[at + 2] = extent.z;
    bounds[at + 3] = extent.halfX;
    bounds[at + 4] = extent.halfY;
    bounds[at + 5] = extent.halfZ;
    bounds[at + LINE_WIDTH] = lineWidth;
  }

  /** Stores the radius of a shape's bounding sphere, which has the centre of its box, and the scale of its matrix. */
  setSphere(slot: number, radius: number, scale: ScaleBound): void {
    const at = slot * BOUNDS_SIZE;
    this.#bounds[at + RADIUS] = radius;
    this.#bounds[at + SQUARED_SCALE] = scale.squared;
    this.#bounds[at + AXIS_KEY] = scale.axisKey;
  }

  /** Sets `out` to the box around a shape's bounding sphere under a rigid transform, and `scale` to its scale. */
  getSphere(slot: number, m: Matrix4, out: Extent, scale: ScaleBound): void {
    const bounds = this.#bounds;
    const at = slot * BOUNDS_SIZE;
    const x = bounds[at];
    const y = bounds[at + 1];
    const z = bounds[at + 2];
    out.x = m[0] * x + m[4] * y + m[8] * z + m[12];
    out.y = m[1] * x + m[5] * y + m[9] * z + m[13];
    out.z = m[2] * x + m[6] * y + m[10] * z + m[14];
    out.halfX = out.halfY = out.halfZ = bounds[at + RADIUS];
    scale.squared = bounds[at + SQUARED_SCALE];
    scale.axisKey = bounds[at + AXIS_KEY] | 0;
  }
}
