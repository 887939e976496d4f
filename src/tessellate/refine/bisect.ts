/**
 * View-dependent refinement of a tile, by recursive edge bisection. Whether an edge is split depends only on where that
 * edge lies in space. Triangles, tiles, faces and separate patches that share an edge therefore all split it alike, and
 * no crack or T-junction can open between them. See Chung and Field, "A simple recursive tessellator for adaptive
 * surface triangulation", 2000, and for the order of the splits, Rivara, "Algorithms for refining triangular grids
 * suitable for adaptive and multigrid techniques", 1984.
 */
import { checkElementLimit } from '../element-limit.js';
import { SOURCE, STRIDE, type EdgeMesh, type Face } from './edge-mesh.js';
import { NORMAL, POSITION, TEXTURE } from './exact-shape.js';
import type { Tile } from './tiles.js';

/** This many splits make one step. More has less overhead, but overruns a time budget further. */
const SPLITS_PER_STEP = 256;
/** The most splits that lead to one triangle. It is a guard, which a zoom within double precision does not reach. */
const MAX_DEPTH = 200;

/** What is known about an edge. Any other state is the index of its first half. */
const KEPT = -1;
const TO_SPLIT = -2;

/** Decides which edges are split. */
export interface SplitRule {
  /**
   * Whether an edge of a mesh is too coarse for its position. A length or a deviation that is no more than the allowance
   * for it does not count.
   */
  isTooCoarse(mesh: EdgeMesh, edge: number, lengthAllowance: number, deviationAllowance: number): boolean;
  /** Whether one of a tile's own edges must be kept, because it is shared with a mesh that is not refined. */
  isLocked(mesh: EdgeMesh, edge: number): boolean;
}

/** The triangles or segments of a refined tile. */
export interface RefinedMesh {
  readonly positions: Float64Array;
  readonly normals: Float32Array;
  readonly uvs: Float64Array;
  readonly indices: Uint32Array;
  /** The face of each element. */
  readonly faces: Uint32Array;
  /** For each vertex, a vertex of the original mesh that lies on the same face. */
  readonly sources: Uint32Array;
}

class Bisector {
  readonly mesh: EdgeMesh;
  readonly indices: number[] = [];
  readonly faces: number[] = [];
  /** The elements that are waiting: three corners, three edges and a depth for each. */
  readonly #stack = new Int32Array(7 * (MAX_DEPTH + 2));
  #top = 0;
  #nextElement = 0;
  #face!: Face;
  readonly #states: number[] = [];

  constructor(
    readonly tile: Tile,
    readonly rule: SplitRule,
  ) {
    this.mesh = tile.mesh.copy(2);
  }

  /** Decides some more of the tile's own edges, and returns whether any are left. */
  decideEdges(): boolean {
    const { mesh, rule } = this;
    const end = Math.min(mesh.edgeCount, this.#states.length + 4 * SPLITS_PER_STEP);
    for (let edge = this.#states.length; edge < end; edge++) {
      this.#states.push(!rule.isLocked(mesh, edge) && rule.isTooCoarse(mesh, edge, 0, 0) ? TO_SPLIT : KEPT);
    }
    return end < mesh.edgeCount;
  }

  /** Refines some more elements, and returns whether any are left. */
  step(): boolean {
    const { arity, elements, faces } = this.tile;
    const stack = this.#stack;
    for (let i = 0; i < SPLITS_PER_STEP; i++) {
      if (this.#top === 0) {
        if (this.#nextElement === faces.length) return false;
        for (let k = 0; k < 6; k++) stack[k] = elements[6 * this.#nextElement + k];
        stack[6] = 0;
        this.#face = faces[this.#nextElement++];
      } else {
        this.#top -= 7;
      }
      if (arity === 3) this.#refineTriangle(this.#top);
      else this.#refineSegment(this.#top);
    }
    return true;
  }

  // prettier-ignore
  #push(a: number, b: number, c: number, ab: number, bc: number, ca: number, depth: number): void {
    const stack = this.#stack, at = this.#top;
    stack[at] = a; stack[at + 1] = b; stack[at + 2] = c;
    stack[at + 3] = ab; stack[at + 4] = bc; stack[at + 5] = ca;
    stack[at + 6] = depth;
    this.#top += 7;
  }

  /** Returns the first half of an edge, which is split unless the triangle on its other side has done so. */
  #halve(edge: number, apex: number): number {
    const states = this.#states;
    if (states[edge] === TO_SPLIT) {
      const first = this.mesh.split(edge, this.#face, apex);
      states[edge] = first;
      states.push(this.rule.isTooCoarse(this.mesh, first, 0, 0) ? TO_SPLIT : KEPT);
      states.push(this.rule.isTooCoarse(this.mesh, first + 1, 0, 0) ? TO_SPLIT : KEPT);
    }
    return states[edge];
  }

  #refineSegment(at: number): void {
    const [a, b, , edge, , , depth] = this.#stack.subarray(at, at + 7);
    if (this.#states[edge] === KEPT || depth === MAX_DEPTH) {
      this.indices.push(a, b);
      this.faces.push(this.#face.index);
      return;
    }
    const first = this.#halve(edge, -1);
    const middle = this.mesh.ends[2 * first + 1];
    const isForward = this.mesh.ends[2 * edge] === a;
    this.#push(middle, b, 0, isForward ? first + 1 : first, 0, 0, depth + 1);
    this.#push(a, middle, 0, isForward ? first : first + 1, 0, 0, depth + 1);
  }

  /** Returns the side of a triangle to split next, from 0 to 2, or −1 if all three are kept. */
  #chooseSide(at: number): number {
    const { sizes, arcs } = this.mesh;
    const stack = this.#stack;
    let longest = -1;
    let curved = -1;
    for (let k = 0; k < 3; k++) {
      const edge = stack[at + 3 + k];
      if (this.#states[edge] === KEPT) continue;
      if (longest < 0 || sizes[2 * edge] > sizes[2 * stack[at + 3 + longest]]) longest = k;
      if (arcs[edge]) curved = k;
    }
    if (curved < 0 || arcs[stack[at + 3 + longest]]) return longest;
    return this.mesh.middleSeesArc(stack[at + 3 + longest], stack[at + 3 + curved]) ? longest : curved;
  }

  // prettier-ignore
  #refineTriangle(at: number): void {
    const { mesh } = this;
    const stack = this.#stack, states = this.#states, depth = stack[at + 6];
    const side = depth < MAX_DEPTH ? this.#chooseSide(at) : -1;
    if (side < 0) {
      this.indices.push(stack[at], stack[at + 1], stack[at + 2]);
      this.faces.push(this.#face.index);
      return;
    }
    const second = (side + 1) % 3, third = (side + 2) % 3;
    const a = stack[at + side], b = stack[at + second], c = stack[at + third];
    const ab = stack[at + 3 + side], bc = stack[at + 3 + second], ca = stack[at + 3 + third];
    const first = this.#halve(ab, c);
    const middle = mesh.ends[2 * first + 1];
    const median = mesh.addEdge(middle, c, this.#face);

    // The median need be no finer than a side that is kept. Without this, splits beside a locked edge would never end.
    const { sizes } = mesh;
    const keepsBC = states[bc] === KEPT, keepsCA = states[ca] === KEPT;
    const length = Math.max(keepsBC ? sizes[2 * bc] : 0, keepsCA ? sizes[2 * ca] : 0);
    const deviation = Math.max(keepsBC ? sizes[2 * bc + 1] : 0, keepsCA ? sizes[2 * ca + 1] : 0);
    states.push(this.rule.isTooCoarse(mesh, median, length, deviation) ? TO_SPLIT : KEPT);

    const isForward = mesh.ends[2 * ab] === a;
    this.#push(middle, b, c, isForward ? first + 1 : first, bc, median, depth + 1);
    this.#push(a, middle, c, isForward ? first : first + 1, median, ca, depth + 1);
  }
}

function pack({ mesh: { vertices, vertexCount }, indices, faces }: Bisector): RefinedMesh {
  const positions = new Float64Array(3 * vertexCount);
  const normals = new Float32Array(3 * vertexCount);
  const uvs = new Float64Array(2 * vertexCount);
  const sources = new Uint32Array(vertexCount);
  for (let i = 0, at = 0; i < vertexCount; i++, at += STRIDE) {
    for (let c = 0; c < 3; c++) {
      positions[3 * i + c] = vertices[at + POSITION + c];
      normals[3 * i + c] = vertices[at + NORMAL + c];
    }
    uvs[2 * i] = vertices[at + TEXTURE];
    uvs[2 * i + 1] = vertices[at + TEXTURE + 1];
    sources[i] = vertices[at + SOURCE];
  }
  return { positions, normals, uvs, sources, indices: new Uint32Array(indices), faces: new Uint32Array(faces) };
}

/**
 * Refines a tile, in steps, until the rule accepts every edge.
 *
 * @throws `ElementLimitExceeded` if that takes more than `maxElements` triangles or segments.
 */
export function* bisect(tile: Tile, rule: SplitRule, maxElements: number): Generator<void, RefinedMesh> {
  const bisector = new Bisector(tile, rule);
  while (bisector.decideEdges()) yield;
  while (bisector.step()) {
    checkElementLimit(bisector.faces.length, maxElements);
    yield;
  }
  return pack(bisector);
}
