/** The vertices and edges of a mesh that is being bisected. It measures edges and splits them on the exact shape. */
import type { Vector3D } from '../../base/types.js';
import { BELOW_U, BELOW_V } from '../domain/surface-evaluator.js';
import { POSITION, VERTEX_SIZE, type Chart, type CurvedEdge } from './exact-shape.js';

/**
 * These fields follow those of a chart's vertex record. `GAP` is the vector from the chart to the vertex, which is not
 * zero on an edge of a shell that lies off its face.
 * `FREE` has bit 0 or 1 set at a pole, where u or v has no effect on the position.
 */
export const GAP = VERTEX_SIZE;
export const FREE = GAP + 3;
export const STRIDE = FREE + 1;

/**
 * The links of an edge, each 0 if there is none: its first half, one more than the index of its arc, and the latest
 * median from its middle on either side.
 */
const FIRST_HALF = 0;
const ARC = 1;
const MEDIANS = 2;
const LINK_SIZE = 4;
/** A split adds a vertex, the two halves of its edge and two medians. */
const EDGES_PER_VERTEX = 4;

/** The step towards the other end, as a fraction of a curved edge, over which a tangent is estimated. */
const TANGENT_STEP = 1 / 64;
/** A parabola's height is this many times its height at one third. A cubic's can be 1.3 times, which margins cover. */
const PEAK_PER_THIRD = 9 / 8;

/** One face of a mesh. */
export interface Face {
  readonly index: number;
  readonly chart: Chart;
}

/** The part of a curved edge between two of its fractions. */
export interface Arc {
  readonly curve: CurvedEdge;
  readonly start: number;
  readonly end: number;
}

const point = /* @__PURE__ */ new Float64Array(STRIDE);

/**
 * A list of the last mesh to be released, which the collector may take while nothing is being refined. Growing a new
 * mesh is a long step, and makes garbage whose collection interrupts a zoom.
 */
let spares: WeakRef<EdgeMesh[]> | undefined;

/** Returns an array twice as long as `values`, which starts with a copy of them. It is never in the arena. */
export function grown<T extends Float64Array | Int32Array>(values: T): T {
  const copy = new (values.constructor as new (length: number) => T)(2 * values.length);
  copy.set(values);
  return copy;
}

/** Growing arrays of vertices and edges. They are replaced when they fill, so read them again after adding to them. */
export class EdgeMesh {
  /** The face on which edges are being split and measured. */
  face!: Face;
  /** Whether more than one tile refers to the vertices and edges, so that they must not be overwritten. */
  isShared = false;
  vertexCount = 0;
  /** `STRIDE` numbers for each vertex. */
  vertices: Float64Array;
  edgeCount = 0;
  /** The first and the last vertex of each edge. */
  ends: Int32Array;
  /** The length of each edge, and its deviation, which is −1 until {@link EdgeMesh.deviation} has measured it. */
  sizes: Float64Array;
  /** `LINK_SIZE` numbers for each edge. */
  #links: Int32Array;
  #arcs: Arc[] = [];

  /** The factors on x, y and z by which edges are measured. See `AdaptiveDetail.anisotropicScale`. */
  #scale!: Vector3D;

  /** Returns an empty mesh. A new one has room for `capacity` vertices, which must be above 0. */
  static create(scale: Vector3D, capacity: number): EdgeMesh {
    const mesh = spares?.deref()?.pop() ?? new EdgeMesh(capacity);
    mesh.#links.fill(0, 0, LINK_SIZE * mesh.edgeCount);
    mesh.vertexCount = mesh.edgeCount = mesh.#arcs.length = 0;
    mesh.#scale = scale;
    return mesh;
  }

  private constructor(capacity: number) {
    this.vertices = new Float64Array(STRIDE * capacity);
    this.ends = new Int32Array(2 * EDGES_PER_VERTEX * capacity);
    this.sizes = new Float64Array(this.ends.length);
    this.#links = new Int32Array(LINK_SIZE * EDGES_PER_VERTEX * capacity);
  }

  get byteLength(): number {
    return this.vertices.byteLength + this.ends.byteLength + this.sizes.byteLength + this.#links.byteLength;
  }

  /** Gives up the mesh, so that the next one may take its arrays. */
  release(): void {
    if (this.isShared) return;
    if (!spares?.deref()?.splice(0, 1, this)) spares = new WeakRef([this]);
  }

  /** Adds a copy of a vertex record, and returns its index. */
  addVertex(record: Float64Array): number {
    const at = STRIDE * this.vertexCount;
    if (at === this.vertices.length) this.vertices = grown(this.vertices);
    const { vertices } = this;
    for (let i = 0; i < STRIDE; i++) vertices[at + i] = record[i];
    return this.vertexCount++;
  }

  /** Adds an edge, and returns its index. */
  addEdge(from: number, to: number, arc?: Arc): number {
    const edge = this.edgeCount++;
    if (2 * edge === this.ends.length) {
      this.ends = grown(this.ends);
      this.sizes = grown(this.sizes);
      this.#links = grown(this.#links);
    }
    this.ends[2 * edge] = from;
    this.ends[2 * edge + 1] = to;
    if (arc) this.#links[LINK_SIZE * edge + ARC] = this.#arcs.push(arc);
    const { vertices } = this;
    const scale = this.#scale;
    const a = STRIDE * from + POSITION, b = STRIDE * to + POSITION; // prettier-ignore
    const x = scale.x * (vertices[b] - vertices[a]);
    const y = scale.y * (vertices[b + 1] - vertices[a + 1]);
    const z = scale.z * (vertices[b + 2] - vertices[a + 2]);
    this.sizes[2 * edge] = Math.sqrt(x * x + y * y + z * z);
    this.sizes[2 * edge + 1] = -1;
    return edge;
  }

  isCurved(edge: number): boolean {
    return this.#links[LINK_SIZE * edge + ARC] > 0;
  }

  /**
   * Returns the first half of an edge, which ends at its middle. The second half is the next edge. They are added if the
   * edge has not been split before.
   *
   * @param apex - The third corner of a triangle on the edge, which chooses the side of a crease, or −1 for a segment.
   */
  halve(edge: number, apex: number): number {
    let first = this.#links[LINK_SIZE * edge + FIRST_HALF];
    if (first === 0) {
      first = this.#split(edge, apex);
      this.#links[LINK_SIZE * edge + FIRST_HALF] = first;
    }
    return first;
  }

  /** Returns the edge from the middle of a halved edge to the apex of the triangle on its left, or else on its right. */
  median(edge: number, isLeft: boolean, apex: number): number {
    const slot = LINK_SIZE * edge + MEDIANS + (isLeft ? 0 : 1);
    let median = this.#links[slot];
    if (median === 0 || this.ends[2 * median + 1] !== apex) {
      median = this.addEdge(this.ends[2 * this.#links[LINK_SIZE * edge + FIRST_HALF] + 1], apex);
      this.#links[slot] = median;
    }
    return median;
  }

  #arcOf(edge: number): Arc | undefined {
    return this.isCurved(edge) ? this.#arcs[this.#links[LINK_SIZE * edge + ARC] - 1] : undefined;
  }

  #split(edge: number, apex: number): number {
    const from = this.ends[2 * edge];
    const to = this.ends[2 * edge + 1];
    const arc = this.#arcOf(edge);
    const { vertices, face } = this;
    this.#locate(edge, 0.5);
    if (apex >= 0 || !arc) {
      const x = point[POSITION], y = point[POSITION + 1], z = point[POSITION + 2]; // prettier-ignore
      const isBelowU = apex >= 0 && vertices[STRIDE * apex] < point[0];
      const isBelowV = apex >= 0 && vertices[STRIDE * apex + 1] < point[1];
      face.chart.evaluate(point, (isBelowU ? BELOW_U : 0) | (isBelowV ? BELOW_V : 0));
      if (arc) setPosition(x, y, z);
      else for (let c = 0; c < 3; c++) point[POSITION + c] += point[GAP + c];
    }
    const middle = this.addVertex(point);
    const half = arc ? (arc.start + arc.end) / 2 : 0;
    const first = this.addEdge(from, middle, arc && { curve: arc.curve, start: arc.start, end: half });
    this.addEdge(middle, to, arc && { curve: arc.curve, start: half, end: arc.end });
    return first;
  }

  /**
   * Whether the middle of `edge` sees all of `curvedEdge`, the two being sides of one triangle. It does if it lies on
   * the same side of both end tangents as it does of the chord. Otherwise a line from it would cross the arc.
   */
  middleSeesArc(edge: number, curvedEdge: number): boolean {
    const { vertices, ends } = this;
    this.#locate(edge, 0.5);
    const u = point[0], v = point[1]; // prettier-ignore
    const side = (vertex: number, towardsU: number, towardsV: number): number => {
      const [u0, v0] = [vertices[STRIDE * vertex], vertices[STRIDE * vertex + 1]];
      return (towardsU - u0) * (v - v0) - (towardsV - v0) * (u - u0);
    };
    const [from, to] = [ends[2 * curvedEdge], ends[2 * curvedEdge + 1]];
    const chordSide = side(from, vertices[STRIDE * to], vertices[STRIDE * to + 1]);
    this.#locate(curvedEdge, TANGENT_STEP);
    if (chordSide * side(from, point[0], point[1]) <= 0) return false;
    this.#locate(curvedEdge, 1 - TANGENT_STEP);
    return chordSide * side(to, point[0], point[1]) < 0;
  }

  /** Sets the parameters of `point` to those at a fraction of an edge, and its position on an arc or else its gap. */
  #locate(edge: number, t: number, needsParameters = true): void {
    const arc = this.#arcOf(edge);
    if (arc) return arc.curve.pointAt(arc.start + t * (arc.end - arc.start), point, needsParameters);
    const { vertices } = this;
    const a = STRIDE * this.ends[2 * edge];
    const b = STRIDE * this.ends[2 * edge + 1];
    // This form of interpolation gives the same middle from either end, to the last bit.
    for (let c = 0; c < 2; c++) {
      // An edge leaves a pole along a meridian, so that it is the same curve for the triangles on both sides of it.
      const start = vertices[(vertices[a + FREE] & (1 << c) ? b : a) + c];
      const end = vertices[(vertices[b + FREE] & (1 << c) ? a : b) + c];
      point[c] = (1 - t) * start + t * end;
    }
    for (let c = GAP; c < GAP + 3; c++) point[c] = (1 - t) * vertices[a + c] + t * vertices[b + c];
  }

  /** Returns an edge's deviation, which is estimated at the first call from the shape's points at its thirds. */
  deviation(edge: number): number {
    if (this.sizes[2 * edge + 1] < 0) this.#measureDeviation(edge);
    return this.sizes[2 * edge + 1];
  }

  // prettier-ignore
  #measureDeviation(edge: number): void {
    const { vertices } = this;
    const scale = this.#scale;
    const a = STRIDE * this.ends[2 * edge] + POSITION, b = STRIDE * this.ends[2 * edge + 1] + POSITION;
    const x = scale.x * (vertices[b] - vertices[a]);
    const y = scale.y * (vertices[b + 1] - vertices[a + 1]);
    const z = scale.z * (vertices[b + 2] - vertices[a + 2]);
    let squaredDeviation = 0;
    for (let third = 1; third < 3; third++) {
      this.#locate(edge, third / 3, false);
      if (!this.isCurved(edge)) {
        this.face.chart.position(point);
        for (let c = 0; c < 3; c++) point[POSITION + c] += point[GAP + c];
      }
      const px = scale.x * (point[POSITION] - vertices[a]);
      const py = scale.y * (point[POSITION + 1] - vertices[a + 1]);
      const pz = scale.z * (point[POSITION + 2] - vertices[a + 2]);
      const t = Math.min(1, Math.max(0, (px * x + py * y + pz * z) / this.sizes[2 * edge] ** 2 || 0));
      squaredDeviation = Math.max(squaredDeviation, (px - t * x) ** 2 + (py - t * y) ** 2 + (pz - t * z) ** 2);
    }
    this.sizes[2 * edge + 1] = PEAK_PER_THIRD * Math.sqrt(squaredDeviation);
  }
}

/** Moves `point` from its chart to a position, and records the gap. */
function setPosition(x: number, y: number, z: number): void {
  point[GAP] = x - point[POSITION];
  point[GAP + 1] = y - point[POSITION + 1];
  point[GAP + 2] = z - point[POSITION + 2];
  point[POSITION] = x;
  point[POSITION + 1] = y;
  point[POSITION + 2] = z;
}
