/** Delaunay refinement in a metric that follows the surface's curvature, until every triangle passes its check. */
import { checkBudget } from '../tolerances.js';
import { CHECKED, FIXED, LOCKED, next, previous, type HalfEdges } from '../cdt/half-edges.js';
import { ASKEW, BULGING, SOUND, type Inspector } from './error-estimator.js';
import { DEPTH, isLeft, METRIC, VERTEX } from '../cdt/vertices.js';

/** Edges of the plane shorter than this are at the limit of precision. */
const LEAST_EDGE = 1e-13;
/** How much the `LEAN` shears the metric: enough to choose between equal diagonals. */
const SHEAR = 0.01;

/** Gives the point of the true trim curve between two vertices, if they are the ends of one of its chords. */
export type TrimMiddle = (from: number, to: number, vertex: number) => readonly [x: number, y: number] | undefined;

export class Refiner {
  readonly #queue: number[] = [];
  readonly #waiting = new Set<number>();
  /** The half-edges before this one have had their triangles checked once. */
  #swept = 0;

  constructor(
    readonly mesh: HalfEdges,
    readonly inspector: Inspector,
    readonly trimMiddle?: TrimMiddle,
  ) {}

  /**
   * @param rough - How many of the half-edges, from the first, may not yet be Delaunay.
   * @throws An overflow, past `most` triangles.
   */
  run(rough: number, most: number): void {
    const { mesh } = this;
    const inner = [];
    for (let edge = 0; edge < rough; edge++) if (mesh.twins[edge] > edge) inner.push(edge);
    this.#legalize(inner);
    const queue = this.#queue;
    for (let done = 0; done < queue.length || this.#swept < mesh.length;) {
      const first = this.#swept < mesh.length ? (this.#swept += 3) - 3 : queue[done++];
      if (done > 0) this.#waiting.delete(first);
      const { corners, twins, flags } = mesh;
      const known = this.#known(first) | (this.#known(first + 1) << 1) | (this.#known(first + 2) << 2);
      const verdict = this.inspector.verdict(corners[first], corners[first + 1], corners[first + 2], known);
      if (verdict === SOUND) {
        for (let edge = first; edge < first + 3; edge++) mesh.link(edge, twins[edge], flags[edge] | CHECKED);
        continue;
      }
      this.#mend(first, verdict);
      checkBudget(mesh.length / 3, most);
    }
  }

  #known(edge: number): number {
    return this.mesh.flags[edge] & CHECKED ? 1 : 0;
  }

  /** Has a changed triangle checked again, unless the sweep has yet to reach it. */
  #enqueue(edge: number): void {
    const first = edge - (edge % 3);
    if (first >= this.#swept || this.#waiting.has(first)) return;
    this.#waiting.add(first);
    this.#queue.push(first);
  }

  #canFlip(edge: number): boolean {
    const { corners, twins, flags } = this.mesh;
    if (flags[edge] & FIXED) return false;
    const { data } = this.inspector.vertices;
    const apex = corners[previous(edge)];
    const far = VERTEX * corners[previous(twins[edge])];
    return (
      isLeft(data, apex, corners[edge], data[far], data[far + 1]) &&
      isLeft(data, corners[next(edge)], apex, data[far], data[far + 1])
    );
  }

  /** Flips edges that are not Delaunay (Lawson, 1977). A metric that varies could go round for ever, hence the count. */
  #legalize(stack: number[]): void {
    const { corners, twins, flags } = this.mesh;
    const { data } = this.inspector.vertices;
    for (let flips = 16 * stack.length + 256; stack.length > 0 && flips > 0;) {
      const edge = stack.pop() as number;
      if (flags[edge] & FIXED) continue;
      const twin = twins[edge];
      // prettier-ignore
      const a = VERTEX * corners[edge], b = VERTEX * corners[twin], c = VERTEX * corners[previous(edge)], d = VERTEX * corners[previous(twin)];
      const xScale = data[a + METRIC] + data[b + METRIC] + data[c + METRIC] + data[d + METRIC];
      const yScale = data[a + METRIC + 1] + data[b + METRIC + 1] + data[c + METRIC + 1] + data[d + METRIC + 1];
      const shear =
        SHEAR * (data[a + METRIC + 2] + data[b + METRIC + 2] + data[c + METRIC + 2] + data[d + METRIC + 2] - 1);
      // prettier-ignore
      const ax = xScale * (data[a] - data[d]), ay = yScale * (data[a + 1] - data[d + 1]),
        bx = xScale * (data[b] - data[d]), by = yScale * (data[b + 1] - data[d + 1]),
        cx = xScale * (data[c] - data[d]), cy = yScale * (data[c + 1] - data[d + 1]);
      const inCircle =
        (ax * ax + ay * ay + shear * ax * ay) * (bx * cy - by * cx) +
        (bx * bx + by * by + shear * bx * by) * (cx * ay - cy * ax) +
        (cx * cx + cy * cy + shear * cx * cy) * (ax * by - ay * bx);
      if (!(inCircle > 0 && this.#canFlip(edge))) continue;
      this.mesh.flip(edge);
      flips--;
      stack.push(edge, next(edge), twin, next(twin));
      this.#enqueue(edge);
      this.#enqueue(twin);
    }
  }

  /** Flips an edge if that leaves both its triangles sound. */
  #flipIfSound(edge: number): boolean {
    if (!this.#canFlip(edge)) return false;
    const { corners, twins } = this.mesh;
    const twin = twins[edge];
    const [apex, far] = [corners[previous(edge)], corners[previous(twin)]];
    const ours = this.#known(previous(edge)) | (this.#known(next(twin)) << 1);
    if (this.inspector.verdict(apex, corners[edge], far, ours) !== SOUND) return false;
    const theirs = this.#known(previous(twin)) | (this.#known(next(edge)) << 1);
    if (this.inspector.verdict(far, corners[twin], apex, theirs) !== SOUND) return false;
    this.mesh.flip(edge);
    return true;
  }

  /** The edge of a triangle that is longest in the metric. */
  #longestEdge(first: number): number {
    const { data } = this.inspector.vertices;
    const starts = [0, 1, 2].map((k) => VERTEX * this.mesh.corners[first + k]);
    const [xScale, yScale] = [0, 1].map((k) => starts.reduce((sum, at) => sum + data[at + METRIC + k], 1e-9));
    const lengths = starts.map((from, k) => {
      const to = starts[(k + 1) % 3];
      return (xScale * (data[to] - data[from])) ** 2 + (yScale * (data[to + 1] - data[from + 1])) ** 2;
    });
    return first + Math.max(0, lengths.indexOf(Math.max(...lengths)));
  }

  #mend(first: number, verdict: number): void {
    const { corners, twins, flags } = this.mesh;
    const { vertices } = this.inspector;
    const edge = verdict < BULGING ? first + verdict : this.#longestEdge(first);
    if (this.#flipIfSound(edge)) return;
    if (verdict === ASKEW && (this.#flipIfSound(next(edge)) || this.#flipIfSound(previous(edge)))) return;

    const [a, b, c] = [corners[edge], corners[next(edge)], corners[previous(edge)]];
    const { data } = vertices;
    const [from, to, apex] = [VERTEX * a, VERTEX * b, VERTEX * c];
    if (Math.abs(data[to] - data[from]) + Math.abs(data[to + 1] - data[from + 1]) < LEAST_EDGE) return;
    let x = (data[from] + data[to]) / 2;
    let y = (data[from + 1] + data[to + 1]) / 2;
    const locked = (flags[edge] & LOCKED) > 0;
    if (locked) {
      // The edge must stay whole, so its triangle gets a lower apex. One that is merely askew needs a sure gain.
      if (verdict === ASKEW) return;
      x = (x + data[apex]) / 2;
      y = (y + data[apex + 1]) / 2;
      if (!isLeft(data, a, b, x, y)) return;
    } else if (twins[edge] < 0) {
      const middle = this.trimMiddle?.(a, b, vertices.count);
      if (middle && isLeft(data, b, c, ...middle) && isLeft(data, c, a, ...middle)) [x, y] = middle;
    }
    const vertex = vertices.add(x, y);
    if (!locked && vertices.weld(a, b)) vertices.weld(a, vertex);
    vertices.data[VERTEX * vertex + DEPTH] =
      Math.max(data[from + DEPTH], data[to + DEPTH], data[apex + DEPTH]) + (verdict === ASKEW ? 1 : 0);
    const rim = this.mesh.insert(vertex, edge, locked);
    for (const own of rim) this.#enqueue(own);
    this.#legalize(rim);
  }
}
