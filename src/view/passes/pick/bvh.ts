/**
 * A bounding volume hierarchy (BVH) over the triangles, segments or points of a large primitive. It is built top-down,
 * splitting at the mean of the centroids along their longest axis. See Ericson, "Real-Time Collision Detection", 2005,
 * section 6.2.1.
 */
import { sequence } from '../../../scene/geometry/parts/indices.js';
import type { Primitive } from '../../../scene/geometry/primitive.js';
import type { LocalPickVolume } from './local-volume.js';

/** A primitive with fewer elements gets no BVH, because scanning it is quicker than building one. */
const MIN_ELEMENTS = 64;

/** The maximum number of elements in a leaf. Larger leaves build faster and use less memory, but search slower. */
const LEAF_SIZE = 12;

/** The number of centroids that are sampled to choose a split. More give a better balance but a slower build. */
const SPLIT_SAMPLES = 32;

/** A node is three integers: the start and end of its range of elements, and its first child, or 0 for a leaf. */
const START = 0;
const END = 1;
const FIRST_CHILD = 2;
const NODE_SIZE = 3;

/** Receives the index of a triangle, segment or point. It returns `true` to end the search. */
type ElementVisitor = (element: number) => boolean | void;

/**
 * Returns the centroid of each element, multiplied by its number of vertices. The centroids are relative to the
 * primitive's origin, so that single precision is enough.
 */
function scaledCentroids({ positions, indices, origin, arity, count }: Primitive): Float32Array {
  const centroids = new Float32Array(3 * count);
  for (let offset = 0, corner = 0; offset < centroids.length; offset += 3) {
    for (let k = 0; k < arity; k++) {
      const vertex = 3 * indices[corner++];
      centroids[offset] += positions[vertex] - origin.x;
      centroids[offset + 1] += positions[vertex + 1] - origin.y;
      centroids[offset + 2] += positions[vertex + 2] - origin.z;
    }
  }
  return centroids;
}

/** Partitions a range of elements and their centroids in place, and returns the index at which the second part starts. */
function partition(order: Uint32Array, centroids: Float32Array, start: number, end: number): number {
  const stride = Math.ceil((end - start) / SPLIT_SAMPLES);
  let splitAxis = 0;
  let splitValue = 0;
  let widest = -1;
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    let sum = 0;
    let count = 0;
    for (let i = start; i < end; i += stride, count++) {
      const value = centroids[3 * i + axis];
      if (value < low) low = value;
      if (value > high) high = value;
      sum += value;
    }
    if (high - low > widest) {
      widest = high - low;
      splitAxis = axis;
      splitValue = sum / count;
    }
  }
  let middle = start;
  for (let last = end - 1; ; middle++, last--) {
    while (middle <= last && centroids[3 * middle + splitAxis] < splitValue) middle++;
    while (middle <= last && !(centroids[3 * last + splitAxis] < splitValue)) last--;
    if (middle > last) break;
    const element = order[middle];
    order[middle] = order[last];
    order[last] = element;
    for (let k = 0; k < 3; k++) {
      const value = centroids[3 * middle + k];
      centroids[3 * middle + k] = centroids[3 * last + k];
      centroids[3 * last + k] = value;
    }
  }
  // Coincident centroids all fall on one side, and are then split by count.
  return middle === start || middle === end ? (start + end) >>> 1 : middle;
}

/** A binary tree of axis-aligned boxes in flat arrays. The two children of a node are adjacent, and come after it. */
class ElementBVH {
  /** The indices of the elements, in the order of the leaves. */
  readonly #order: Uint32Array;
  readonly #nodes: Uint32Array;
  /** The minimum xyz and maximum xyz of each node. */
  readonly #boxes: Float64Array;

  constructor(primitive: Primitive) {
    this.#order = sequence(primitive.count);
    const centroids = scaledCentroids(primitive);
    const nodes = [0, primitive.count, 0];
    for (let offset = 0; offset < nodes.length; offset += NODE_SIZE) {
      const start = nodes[offset + START];
      const end = nodes[offset + END];
      if (end - start <= LEAF_SIZE) continue;
      const middle = partition(this.#order, centroids, start, end);
      nodes[offset + FIRST_CHILD] = nodes.length / NODE_SIZE;
      nodes.push(start, middle, 0, middle, end, 0);
    }
    const nodeCount = nodes.length / NODE_SIZE;
    this.#nodes = new Uint32Array(nodes);
    this.#boxes = new Float64Array(6 * nodeCount);
    for (let node = nodeCount - 1; node >= 0; node--) {
      const child = nodes[NODE_SIZE * node + FIRST_CHILD];
      if (child > 0) this.#boundChildren(node, child);
      else this.#boundLeaf(node, primitive);
    }
  }

  get byteLength(): number {
    return this.#order.byteLength + this.#nodes.byteLength + this.#boxes.byteLength;
  }

  /** Visits the elements of every leaf whose box intersects the volume. */
  search(volume: LocalPickVolume, visit: ElementVisitor): void {
    const nodes = this.#nodes;
    const stack = [0];
    while (stack.length > 0) {
      const node = stack.pop() as number;
      if (!volume.intersectsBox(this.#boxes, 6 * node)) continue;
      const offset = NODE_SIZE * node;
      const child = nodes[offset + FIRST_CHILD];
      if (child > 0) stack.push(child + 1, child);
      else for (let i = nodes[offset + START]; i < nodes[offset + END]; i++) if (visit(this.#order[i])) return;
    }
  }

  #boundChildren(node: number, firstChild: number): void {
    const boxes = this.#boxes;
    const left = 6 * firstChild;
    const right = left + 6;
    for (let axis = 0; axis < 3; axis++) {
      boxes[6 * node + axis] = Math.min(boxes[left + axis], boxes[right + axis]);
      boxes[6 * node + 3 + axis] = Math.max(boxes[left + 3 + axis], boxes[right + 3 + axis]);
    }
  }

  #boundLeaf(node: number, { positions, indices, arity }: Primitive): void {
    const start = this.#nodes[NODE_SIZE * node + START];
    const end = this.#nodes[NODE_SIZE * node + END];
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = start; i < end; i++) {
        const first = arity * this.#order[i];
        for (let k = 0; k < arity; k++) {
          const value = positions[3 * indices[first + k] + axis];
          if (value < low) low = value;
          if (value > high) high = value;
        }
      }
      this.#boxes[6 * node + axis] = low;
      this.#boxes[6 * node + 3 + axis] = high;
    }
  }
}

const bvhCache = /* @__PURE__ */ new WeakMap<Primitive, ElementBVH>();

/** Builds the BVH of a large primitive if it has none yet, and returns the number of bytes that were allocated. */
export function ensureBVH(primitive: Primitive): number {
  if (primitive.count < MIN_ELEMENTS || bvhCache.has(primitive)) return 0;
  const bvh = new ElementBVH(primitive);
  bvhCache.set(primitive, bvh);
  return bvh.byteLength;
}

/** Visits every element that may intersect the volume, in no particular order. Without a BVH, it visits them all. */
export function forEachCandidate(primitive: Primitive, volume: LocalPickVolume, visit: ElementVisitor): void {
  const bvh = bvhCache.get(primitive);
  if (bvh) return bvh.search(volume, visit);
  const { count } = primitive;
  for (let element = 0; element < count; element++) if (visit(element)) return;
}
