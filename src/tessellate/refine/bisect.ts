/**
 * View-dependent refinement of a tile, by recursive edge bisection. Whether an edge is split depends only on where that
 * edge lies in space. Triangles, tiles, faces and separate patches that share an edge therefore all split it alike, and
 * no crack or T-junction can open between them. See Chung and Field, "A simple recursive tessellator for adaptive
 * surface triangulation", 2000, and for the order of the splits, Rivara, "Algorithms for refining triangular grids
 * suitable for adaptive and multigrid techniques", 1984.
 */
import { checkElementLimit } from '../element-limit.js';
import { grown, STRIDE, type EdgeMesh, type Face } from './edge-mesh.js';
import { NORMAL, POSITION, TEXTURE } from './exact-shape.js';
import { ROOT_SIZE, type TileMesh } from './tiles.js';

/** This many elements are split or kept in one step. More has less overhead, but overruns a time budget further. */
const ELEMENTS_PER_STEP = 256;
/** The most splits that lead to one triangle. It is a guard, which a zoom within double precision does not reach. */
const MAX_DEPTH = 120;

/** An edge shorter than this fraction of its tile's coordinates is lost in rounding, and is never split. */
const MIN_RELATIVE_LENGTH = 1e-12;

/** The priority of an edge that is too coarse, but must be kept. */
const LOCKED = -1;
/** An element on the stack is three corners, the three edges that start at them, and a depth. */
const ELEMENT_SIZE = 7;
const EDGES = 3;
const DEPTH = 6;

/** Decides which edges are split. */
export interface SplitRule {
  /**
   * Returns 0 if an edge is to be kept, or NaN if that is left to another rule. Otherwise, the side of a triangle with
   * the highest priority is split first.
   *
   * @param keptLength - With `keptDeviation`, the size of a locked edge beside this one, which it need not improve on.
   */
  priority(mesh: EdgeMesh, edge: number, keptLength: number, keptDeviation: number): number;
  /** Bit k is set if the edges on border k must be kept, because a mesh that is not refined may share them. */
  readonly lockedBorders: number;
}

/** The triangles or segments of a refined tile. */
export interface RefinedMesh {
  readonly positions: Float64Array;
  readonly normals: Float32Array;
  readonly uvs: Float64Array;
  readonly indices: Uint32Array;
  /** The face of each element. */
  readonly faces: Uint32Array;
  /** The elements that the mesh lacks, because they are left to another rule. */
  readonly rest: TileMesh | null;
}

/** The working arrays of a refinement. */
class Workspace {
  /** The elements that are waiting, and the priorities of their edges at the same offsets. */
  readonly stack = new Int32Array(ELEMENT_SIZE * (MAX_DEPTH + 2));
  readonly priorities = new Float64Array(this.stack.length);
  /** Three corners and a face for each finished element. A segment has no third corner. */
  finished = new Int32Array(1024);
}

/** The workspace of the last refinement to end. Reusing it halves the garbage, whose collection interrupts a zoom. */
let spareWorkspace: Workspace | null = null;

/** One walk through the bisections of a tile, depth first. */
class Bisector {
  /** The number of finished elements. */
  count = 0;
  /** The elements that the rule could not finish, in the form of a tile's own. */
  readonly deferred = { elements: [] as number[], faces: [] as Face[] };
  readonly #stack: Int32Array;
  readonly #priorities: Float64Array;
  #top = 0;
  #nextElement = 0;
  readonly mesh: EdgeMesh;
  readonly #minLength: number;

  constructor(
    readonly tile: TileMesh,
    readonly rule: SplitRule,
    readonly workspace: Workspace,
  ) {
    this.mesh = tile.mesh;
    this.#minLength = MIN_RELATIVE_LENGTH * tile.magnitude;
    this.#stack = workspace.stack;
    this.#priorities = workspace.priorities;
  }

  /** Refines some more elements, and returns whether any are left. */
  step(): boolean {
    const { arity, faces } = this.tile;
    // Another walk may have used the mesh since the last step.
    this.mesh.face = faces[this.#nextElement - 1];
    for (let i = 0; i < ELEMENTS_PER_STEP; i++) {
      if (this.#top > 0) this.#top -= ELEMENT_SIZE;
      else if (this.#nextElement === faces.length) return false;
      else if (!this.#load(this.#nextElement++)) continue;
      if (arity === 3) this.#refineTriangle(this.#top);
      else this.#refineSegment(this.#top);
    }
    return true;
  }

  /** Puts one of the tile's own elements at the bottom of the stack. It returns `false` if it had to defer it instead. */
  #load(element: number): boolean {
    const { arity, elements, faces } = this.tile;
    const stack = this.#stack;
    for (let k = 0; k < DEPTH; k++) stack[k] = elements[ROOT_SIZE * element + k];
    stack[DEPTH] = 0;
    this.mesh.face = faces[element];
    let isJudged = true;
    for (let k = EDGES; k < EDGES + (arity === 3 ? 3 : 1); k++) {
      let priority = elements[ROOT_SIZE * element + EDGES + k];
      if (Number.isNaN(priority)) priority = this.#priorityOf(stack[k], 0, 0);
      if (priority > 0 && this.#isOnLockedBorder(stack[k])) priority = LOCKED;
      if (Number.isNaN((this.#priorities[k] = priority))) isJudged = false;
    }
    if (!isJudged) this.#defer(0);
    return isJudged;
  }

  #defer(at: number): void {
    const { elements, faces } = this.deferred;
    for (let k = 0; k < ROOT_SIZE; k++)
      elements.push(k < DEPTH ? this.#stack[at + k] : this.#priorities[at + k - EDGES]);
    faces.push(this.mesh.face);
  }

  #priorityOf(edge: number, keptLength: number, keptDeviation: number): number {
    const { mesh } = this;
    return mesh.sizes[2 * edge] > this.#minLength ? this.rule.priority(mesh, edge, keptLength, keptDeviation) : 0;
  }

  #isOnLockedBorder(edge: number): boolean {
    const { vertices, ends } = this.mesh;
    const { lockedBorders } = this.rule;
    for (let side = 0; lockedBorders >> side > 0; side++) {
      // Borders 0 and 2 have a constant v, and borders 1 and 3 a constant u.
      const parameter = 1 - (side & 1);
      const value = this.tile.borderParameters?.[side];
      const isOnBorder =
        vertices[STRIDE * ends[2 * edge] + parameter] === value &&
        vertices[STRIDE * ends[2 * edge + 1] + parameter] === value;
      if (isOnBorder && lockedBorders & (1 << side)) return true;
    }
    return false;
  }

  #finish(at: number): void {
    const { workspace } = this;
    const to = 4 * this.count++;
    if (to === workspace.finished.length) workspace.finished = grown(workspace.finished);
    for (let k = 0; k < 3; k++) workspace.finished[to + k] = this.#stack[at + k];
    workspace.finished[to + 3] = this.mesh.face.index;
  }

  /** Pushes an element, and returns its offset. The caller must set the priorities. */
  // prettier-ignore
  #push(a: number, b: number, c: number, ab: number, bc: number, ca: number, depth: number): number {
    const stack = this.#stack, at = this.#top;
    stack[at] = a; stack[at + 1] = b; stack[at + 2] = c;
    stack[at + EDGES] = ab; stack[at + EDGES + 1] = bc; stack[at + EDGES + 2] = ca;
    stack[at + DEPTH] = depth;
    this.#top += ELEMENT_SIZE;
    return at;
  }

  // prettier-ignore
  #refineSegment(at: number): void {
    const { mesh } = this;
    const stack = this.#stack, a = stack[at], b = stack[at + 1], edge = stack[at + EDGES], depth = stack[at + DEPTH];
    if (this.#priorities[at + EDGES] <= 0 || depth === MAX_DEPTH) return this.#finish(at);
    const first = mesh.halve(edge, -1), middle = mesh.ends[2 * first + 1];
    const isForward = mesh.ends[2 * edge] === a;
    const start = isForward ? first : first + 1, end = isForward ? first + 1 : first;
    const startPriority = this.#priorityOf(start, 0, 0), endPriority = this.#priorityOf(end, 0, 0);
    if (Number.isNaN(startPriority + endPriority)) return this.#defer(at);
    this.#priorities[this.#push(middle, b, 0, end, 0, 0, depth + 1) + EDGES] = endPriority;
    this.#priorities[this.#push(a, middle, 0, start, 0, 0, depth + 1) + EDGES] = startPriority;
  }

  /** Returns the side of a triangle to split next, from 0 to 2, or −1 if all three are kept. */
  #chooseSide(at: number): number {
    const { mesh } = this;
    const stack = this.#stack;
    let first = -1;
    let curved = -1;
    for (let k = 0, highest = 0; k < 3; k++) {
      const priority = this.#priorities[at + EDGES + k];
      if (priority > 0 && mesh.isCurved(stack[at + EDGES + k])) curved = k;
      if (priority <= highest) continue;
      first = k;
      highest = priority;
    }
    if (curved < 0 || mesh.isCurved(stack[at + EDGES + first])) return first;
    return mesh.middleSeesArc(stack[at + EDGES + first], stack[at + EDGES + curved]) ? first : curved;
  }

  /** Returns the priority of a median that need be no finer than a locked side. Otherwise splitting would never end. */
  #priorityBeside(median: number, first: number, second: number): number {
    const { mesh } = this;
    const length = Math.max(mesh.sizes[2 * first], mesh.sizes[2 * second]);
    return this.#priorityOf(median, length, Math.max(mesh.deviation(first), mesh.deviation(second))) || LOCKED;
  }

  // prettier-ignore
  #refineTriangle(at: number): void {
    const { mesh } = this;
    const stack = this.#stack, priorities = this.#priorities, depth = stack[at + DEPTH];
    const side = depth < MAX_DEPTH ? this.#chooseSide(at) : -1;
    if (side < 0) return this.#finish(at);
    const second = (side + 1) % 3, third = (side + 2) % 3;
    const a = stack[at + side], b = stack[at + second], c = stack[at + third];
    const ab = stack[at + EDGES + side], bc = stack[at + EDGES + second], ca = stack[at + EDGES + third];
    const bcPriority = priorities[at + EDGES + second], caPriority = priorities[at + EDGES + third];

    const first = mesh.halve(ab, c), middle = mesh.ends[2 * first + 1];
    const isForward = mesh.ends[2 * ab] === a;
    const am = isForward ? first : first + 1, mb = isForward ? first + 1 : first;
    const median = mesh.median(ab, isForward, c);
    let priority = this.#priorityOf(median, 0, 0);
    if (priority > 0 && (bcPriority === LOCKED || caPriority === LOCKED)) {
      priority = this.#priorityBeside(median, bcPriority === LOCKED ? bc : ca, caPriority === LOCKED ? ca : bc);
    }

    const amPriority = this.#priorityOf(am, 0, 0), mbPriority = this.#priorityOf(mb, 0, 0);
    if (Number.isNaN(priority + amPriority + mbPriority)) return this.#defer(at);

    let to = this.#push(middle, b, c, mb, bc, median, depth + 1) + EDGES;
    priorities[to] = mbPriority; priorities[to + 1] = bcPriority; priorities[to + 2] = priority;
    to = this.#push(a, middle, c, am, median, ca, depth + 1) + EDGES;
    priorities[to] = amPriority; priorities[to + 1] = priority; priorities[to + 2] = caPriority;
  }
}

/** Copies out the vertices that the elements use, in order of first use. */
function pack({ tile, workspace: { finished }, count, deferred }: Bisector): RefinedMesh {
  const { arity, mesh } = tile;
  const { vertices, vertexCount } = mesh;
  const indices = new Uint32Array(arity * count);
  const faces = new Uint32Array(count);
  const remap = new Int32Array(vertexCount).fill(-1);
  let usedCount = 0;
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < arity; k++) {
      const vertex = finished[4 * i + k];
      if (remap[vertex] < 0) remap[vertex] = usedCount++;
      indices[arity * i + k] = remap[vertex];
    }
    faces[i] = finished[4 * i + 3];
  }
  const positions = new Float64Array(3 * usedCount);
  const normals = new Float32Array(3 * usedCount);
  const uvs = new Float64Array(2 * usedCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const i = remap[vertex];
    if (i < 0) continue;
    const at = STRIDE * vertex;
    for (let c = 0; c < 3; c++) {
      positions[3 * i + c] = vertices[at + POSITION + c];
      normals[3 * i + c] = vertices[at + NORMAL + c];
    }
    uvs[2 * i] = vertices[at + TEXTURE];
    uvs[2 * i + 1] = vertices[at + TEXTURE + 1];
  }
  const rest =
    deferred.faces.length > 0
      ? { ...tile, elements: Float64Array.from(deferred.elements), faces: deferred.faces }
      : null;
  mesh.isShared ||= rest !== null;
  return { positions, normals, uvs, indices, faces, rest };
}

/**
 * Refines a tile, in steps, until the rule accepts every edge. The tile keeps the splits, so that later refinements need
 * not evaluate them again, but their results do not depend on that.
 *
 * @throws `ElementLimitExceeded` if that takes more than `maxElements` triangles or segments.
 */
export function* bisect(tile: TileMesh, rule: SplitRule, maxElements: number): Generator<void, RefinedMesh> {
  const bisector = new Bisector(tile, rule, spareWorkspace ?? new Workspace());
  spareWorkspace = null;
  for (let hasMore = true; hasMore; yield) {
    hasMore = bisector.step();
    checkElementLimit(bisector.count, maxElements);
  }
  spareWorkspace = bisector.workspace;
  return pack(bisector);
}
