/** Bounding volume hierarchies over the triangles, segments or points of large primitives. */
import { sequence } from '../../../scene/geometry/parts/indices.js';
import type { Primitive } from '../../../scene/geometry/primitive.js';
import type { LocalPickVolume } from './pick-volume.js';

const LEAF_SIZE = 12;

/** Takes the index of a triangle, segment or point. Returning true ends the search. */
type Visitor = (element: number) => boolean | void;

/**
 * The sum of each element's vertices, which stands for its centre. They are taken from
 * the primitive's origin so that single precision will do.
 */
function centersOf(primitive: Primitive): Float32Array {
  const { positions, indices, origin } = primitive;
  const { arity } = primitive;
  const centers = new Float32Array(3 * primitive.count);
  for (let at = 0, corner = 0; at < centers.length; at += 3) {
    for (let k = 0; k < arity; k++) {
      const from = 3 * indices[corner++];
      centers[at] += positions[from] - origin.x;
      centers[at + 1] += positions[from + 1] - origin.y;
      centers[at + 2] += positions[from + 2] - origin.z;
    }
  }
  return centers;
}

/** How many of a run's centres are looked at to choose where to cut it. */
const SAMPLES = 32;

/** Reorders a run of elements into two, across the axis on which they spread most, and returns where those meet. */
function divide(order: Uint32Array, centers: Float32Array, start: number, end: number): number {
  const stride = Math.ceil((end - start) / SAMPLES);
  let axis = 0;
  let level = 0;
  for (let tried = 0, widest = -1; tried < 3; tried++) {
    // prettier-ignore
    let low = Infinity, high = -Infinity, sum = 0, count = 0;
    for (let i = start; i < end; i += stride, count++) {
      const value = centers[3 * i + tried];
      if (value < low) low = value;
      if (value > high) high = value;
      sum += value;
    }
    if (!(high - low > widest)) continue;
    widest = high - low;
    axis = tried;
    level = sum / count;
  }
  let middle = start;
  for (let last = end - 1; ; middle++, last--) {
    while (middle <= last && centers[3 * middle + axis] < level) middle++;
    while (middle <= last && !(centers[3 * last + axis] < level)) last--;
    if (middle > last) break;
    const element = order[middle];
    order[middle] = order[last];
    order[last] = element;
    for (let k = 0; k < 3; k++) {
      const value = centers[3 * middle + k];
      centers[3 * middle + k] = centers[3 * last + k];
      centers[3 * last + k] = value;
    }
  }
  return middle === start || middle === end ? (start + end) >>> 1 : middle;
}

/** A binary tree of boxes. A node's two children lie side by side, after it. */
class Hierarchy {
  /** The elements, in the order of the leaves. */
  readonly #order: Uint32Array;
  /** Three for each node: the start and the end of its run in `#order`, and its first child or 0. */
  readonly #nodes: Uint32Array;
  /** Six for each node. */
  readonly #boxes: Float64Array;

  constructor(primitive: Primitive) {
    const order = (this.#order = sequence(primitive.count));
    const centers = centersOf(primitive);
    const nodes = [0, order.length, 0];
    for (let at = 0; at < nodes.length; at += 3) {
      const start = nodes[at];
      const end = nodes[at + 1];
      if (end - start <= LEAF_SIZE) continue;
      const middle = divide(order, centers, start, end);
      nodes[at + 2] = nodes.length / 3;
      nodes.push(start, middle, 0, middle, end, 0);
    }
    this.#nodes = new Uint32Array(nodes);
    this.#boxes = new Float64Array(2 * nodes.length);
    for (let node = nodes.length / 3 - 1; node >= 0; node--) this.#measure(node, primitive);
  }

  get byteLength(): number {
    return this.#order.byteLength + this.#nodes.byteLength + this.#boxes.byteLength;
  }

  /** Visits the elements of every leaf that the probe meets. */
  search(probe: LocalPickVolume, visit: Visitor): void {
    const nodes = this.#nodes;
    for (const stack = [0]; stack.length > 0;) {
      const node = stack.pop() as number;
      if (!probe.meetsBox(this.#boxes, 6 * node)) continue;
      const child = nodes[3 * node + 2];
      if (child > 0) stack.push(child + 1, child);
      else for (let i = nodes[3 * node]; i < nodes[3 * node + 1]; i++) if (visit(this.#order[i])) return;
    }
  }

  #measure(node: number, primitive: Primitive): void {
    const { positions, indices } = primitive;
    const { arity } = primitive;
    const boxes = this.#boxes;
    const child = 6 * this.#nodes[3 * node + 2];
    for (let axis = 0; axis < 3; axis++) {
      let low = child > 0 ? Math.min(boxes[child + axis], boxes[child + 6 + axis]) : Infinity;
      let high = child > 0 ? Math.max(boxes[child + 3 + axis], boxes[child + 9 + axis]) : -Infinity;
      for (let i = this.#nodes[3 * node], end = child > 0 ? i : this.#nodes[3 * node + 1]; i < end; i++) {
        for (let k = 0, first = arity * this.#order[i]; k < arity; k++) {
          const value = positions[3 * indices[first + k] + axis];
          if (value < low) low = value;
          if (value > high) high = value;
        }
      }
      boxes[6 * node + axis] = low;
      boxes[6 * node + 3 + axis] = high;
    }
  }
}

/** A smaller primitive is quicker to scan. */
const MIN_ELEMENTS = 64;

const hierarchies = /* @__PURE__ */ new WeakMap<Primitive, Hierarchy>();

/** Gives a large primitive a hierarchy that lasts as long as it does. Returns the bytes that this call took. */
export function prepareSearch(primitive: Primitive): number {
  if (primitive.count < MIN_ELEMENTS || hierarchies.has(primitive)) return 0;
  const hierarchy = new Hierarchy(primitive);
  hierarchies.set(primitive, hierarchy);
  return hierarchy.byteLength;
}

/** Visits at least the elements that the probe meets, in no particular order. */
export function search(primitive: Primitive, probe: LocalPickVolume, visit: Visitor): void {
  const hierarchy = hierarchies.get(primitive);
  if (hierarchy) return hierarchy.search(probe, visit);
  for (let element = 0, { count } = primitive; element < count; element++) if (visit(element)) return;
}
