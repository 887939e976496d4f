/**
 * Stage 5 of the adaptive mesher: Delaunay refinement, in an anisotropic metric that follows the surface's curvature.
 * A triangle that fails its check has an edge flipped if that cures it, and split otherwise. See Chew,
 * "Guaranteed-quality mesh generation for curved surfaces", 1993, and for the flips, Lawson, "Software for C¹ surface
 * interpolation", 1977.
 */
import type { Point3D } from '../../base/types.js';
import { distance, vectorAt } from '../../math/vector.js';
import { CHECKED, CONSTRAINED, LOCKED, next, previous, triangleOf, type HalfEdges } from '../cdt/half-edges.js';
import { isLeftOf, type Vertices } from '../domain/vertices.js';
import { checkElementLimit } from '../element-limit.js';
import { DIAGONAL_SHEAR } from '../error-budget.js';
import { ErrorEstimator, INTERIOR_ERROR, NORMAL_DEVIATION, OK, type Classification } from './error-estimator.js';
import type { InitialMesh } from './initial-mesh.js';
import type { MeshPlan } from './plan.js';
import type { SizingField } from './sizing-field.js';

/** An edge shorter than this in the unit square is at the limit of precision, and is never split. */
const MIN_EDGE_LENGTH = 1e-13;
/** Flips can cycle in a metric that varies, so one run stops after this many for each edge, plus the second number. */
const MAX_FLIPS_PER_EDGE = 16;
const EXTRA_FLIPS = 256;
/** This many triangles are checked in one step. More has less overhead, but overruns a time budget further. */
const CHECKS_PER_STEP = 256;

/** The source of the exact boundary, on which a split trim edge gets its new vertex. */
export interface ExactBoundary {
  /** Returns the coordinates for `newVertex`, if the edge from vertex `a` to vertex `b` stands for part of the boundary. */
  splitEdge(a: number, b: number, newVertex: number): { readonly x: number; readonly y: number } | undefined;
}

/**
 * Refines a mesh in place, in short steps, until every triangle passes its check.
 *
 * @throws `ElementLimitExceeded` if that takes more than `maxTriangles`.
 */
export function* refineInSteps(
  { halfEdges, unstructuredCount }: InitialMesh,
  vertices: Vertices,
  plan: MeshPlan,
  boundary: ExactBoundary | undefined,
  maxTriangles: number,
): Generator<void, void> {
  const refiner = new Refiner(halfEdges, vertices, plan.field, new ErrorEstimator(vertices, plan), boundary);
  // The triangulator used one metric for the whole surface, so its edges are first made Delaunay in the local one.
  const innerEdges = [];
  for (let edge = 0; edge < unstructuredCount; edge++) if (halfEdges.twins[edge] > edge) innerEdges.push(edge);
  refiner.legalize(innerEdges);
  do yield;
  while (refiner.checkSome(maxTriangles));
}

/** Triangles are identified by their first half-edge. */
class Refiner {
  /** The first triangle that the sweep through the mesh has not yet checked. */
  #sweep = 0;
  /** The triangles behind the sweep that have changed, in order, and those of them that are still waiting. */
  readonly #queue: number[] = [];
  readonly #queued = new Set<number>();
  /** The index of the first triangle in the queue that is still waiting. */
  #head = 0;

  constructor(
    readonly mesh: HalfEdges,
    readonly vertices: Vertices,
    readonly field: SizingField,
    readonly estimator: ErrorEstimator,
    readonly boundary: ExactBoundary | undefined,
  ) {}

  /** Checks some more triangles, and returns whether any may be left. A triangle that changes is checked again. */
  checkSome(maxTriangles: number): boolean {
    const { mesh } = this;
    for (let checks = 0; checks < CHECKS_PER_STEP; checks++) {
      if (this.#sweep >= mesh.count && this.#head === this.#queue.length) return false;
      let triangle = this.#sweep;
      if (triangle < mesh.count) {
        this.#sweep += 3;
      } else {
        triangle = this.#queue[this.#head++];
        this.#queued.delete(triangle);
      }
      const { origins, twins, flags } = mesh;
      const checkedEdges =
        this.#checkedBit(triangle, 0) | this.#checkedBit(triangle + 1, 1) | this.#checkedBit(triangle + 2, 2);
      const result = this.estimator.classify(
        origins[triangle],
        origins[triangle + 1],
        origins[triangle + 2],
        checkedEdges,
      );
      if (result === OK) {
        for (let edge = triangle; edge < triangle + 3; edge++) mesh.link(edge, twins[edge], flags[edge] | CHECKED);
      } else {
        this.#improve(triangle, result);
        checkElementLimit(mesh.count / 3, maxTriangles);
      }
    }
    return true;
  }

  /**
   * Flips those of the given edges that are not locally Delaunay, and any that then cease to be. It uses up `stack`.
   */
  legalize(stack: number[]): void {
    const { mesh } = this;
    let flipsLeft = MAX_FLIPS_PER_EDGE * stack.length + EXTRA_FLIPS;
    for (let edge = stack.pop(); edge !== undefined && flipsLeft > 0; edge = stack.pop()) {
      if (mesh.flags[edge] & CONSTRAINED || !this.#violatesDelaunay(edge) || !this.#canFlip(edge)) continue;
      const twin = mesh.twins[edge];
      if (this.#flipInverts(edge)) continue;
      mesh.flip(edge);
      flipsLeft--;
      stack.push(edge, next(edge), twin, next(twin));
      this.#enqueue(edge);
      this.#enqueue(twin);
    }
  }

  /** Returns a mask with the given bit set if an edge has passed its check, and 0 otherwise. */
  #checkedBit(edge: number, bit: number): number {
    return this.mesh.flags[edge] & CHECKED ? 1 << bit : 0;
  }

  /** Queues the triangle of an edge to be checked again, unless the sweep has yet to reach it. */
  #enqueue(edge: number): void {
    const triangle = triangleOf(edge);
    if (triangle >= this.#sweep || this.#queued.has(triangle)) return;
    this.#queued.add(triangle);
    this.#queue.push(triangle);
  }

  /** Applies the in-circle test to the two triangles at an edge, in the mean metric of their four vertices. */
  // prettier-ignore
  #violatesDelaunay(edge: number): boolean {
    const { origins, twins } = this.mesh;
    const { coordinates, cells } = this.vertices;
    const { metricScales: scales, preferredDiagonals: diagonals } = this.field;
    const a = origins[edge], b = origins[twins[edge]], c = origins[previous(edge)], d = origins[previous(twins[edge])];
    const aCell = cells[a], bCell = cells[b], cCell = cells[c], dCell = cells[d];
    const xScale = scales[2 * aCell] + scales[2 * bCell] + scales[2 * cCell] + scales[2 * dCell];
    const yScale = scales[2 * aCell + 1] + scales[2 * bCell + 1] + scales[2 * cCell + 1] + scales[2 * dCell + 1];
    // Subtracting 1 gives a tied vote to the rising diagonal.
    const shear = DIAGONAL_SHEAR * (diagonals[aCell] + diagonals[bCell] + diagonals[cCell] + diagonals[dCell] - 1);
    const x = coordinates[2 * d], y = coordinates[2 * d + 1];
    const ax = xScale * (coordinates[2 * a] - x), ay = yScale * (coordinates[2 * a + 1] - y);
    const bx = xScale * (coordinates[2 * b] - x), by = yScale * (coordinates[2 * b + 1] - y);
    const cx = xScale * (coordinates[2 * c] - x), cy = yScale * (coordinates[2 * c + 1] - y);
    const determinant =
      (ax * ax + ay * ay + shear * ax * ay) * (bx * cy - by * cx) +
      (bx * bx + by * by + shear * bx * by) * (cx * ay - cy * ax) +
      (cx * cx + cy * cy + shear * cx * cy) * (ax * by - ay * bx);
    return determinant > 0;
  }

  /** Whether an edge is unconstrained, and its two triangles form a strictly convex quadrilateral. */
  #canFlip(edge: number): boolean {
    const { origins, twins, flags } = this.mesh;
    if (flags[edge] & CONSTRAINED) return false;
    const { coordinates } = this.vertices;
    const apex = origins[previous(edge)];
    const opposite = origins[previous(twins[edge])];
    const x = coordinates[2 * opposite];
    const y = coordinates[2 * opposite + 1];
    return isLeftOf(coordinates, apex, origins[edge], x, y) && isLeftOf(coordinates, origins[next(edge)], apex, x, y);
  }

  /**
   * Whether a flip would turn a triangle over in space, although it stays upright in the unit square. That happens to a
   * sliver where the lines of constant parameter curve within the surface, as on a narrow ring.
   */
  #flipInverts(edge: number): boolean {
    const { origins, twins } = this.mesh;
    const { vertices } = this;
    const a = origins[edge];
    const b = origins[twins[edge]];
    const c = origins[previous(edge)];
    const d = origins[previous(twins[edge])];
    if (!vertices.isInverted(c, a, d) && !vertices.isInverted(d, b, c)) return false;
    return !vertices.isInverted(a, b, c) && !vertices.isInverted(b, a, d);
  }

  /** Returns the half-edge of a triangle that is longest in space. */
  #longestEdgeInSpace(triangle: number): number {
    const { origins } = this.mesh;
    const positionOf = (edge: number): Point3D => vectorAt(this.vertices.positions, 3 * origins[edge]);
    const lengths = [0, 1, 2].map((k) => distance(positionOf(triangle + k), positionOf(next(triangle + k))));
    return triangle + lengths.indexOf(Math.max(...lengths));
  }

  /** Flips an edge if both of the new triangles would pass their checks, and returns whether it did. */
  #tryFlip(edge: number): boolean {
    if (!this.#canFlip(edge)) return false;
    const { origins, twins } = this.mesh;
    const twin = twins[edge];
    const apex = origins[previous(edge)];
    const opposite = origins[previous(twin)];
    const firstChecked = this.#checkedBit(previous(edge), 0) | this.#checkedBit(next(twin), 1);
    if (this.estimator.classify(apex, origins[edge], opposite, firstChecked) !== OK) return false;
    const secondChecked = this.#checkedBit(previous(twin), 0) | this.#checkedBit(next(edge), 1);
    if (this.estimator.classify(opposite, origins[twin], apex, secondChecked) !== OK) return false;
    this.mesh.flip(edge);
    return true;
  }

  /** Returns the half-edge of a triangle that is longest in the metric. */
  #longestEdge(triangle: number): number {
    const { origins } = this.mesh;
    const { coordinates, cells } = this.vertices;
    // The scales start above zero, in case all three corners lie in empty cells.
    let xScale = 1e-9;
    let yScale = 1e-9;
    for (let edge = triangle; edge < triangle + 3; edge++) {
      xScale += this.field.metricScales[2 * cells[origins[edge]]];
      yScale += this.field.metricScales[2 * cells[origins[edge]] + 1];
    }
    let longest = triangle;
    let longestSquared = 0;
    for (let edge = triangle; edge < triangle + 3; edge++) {
      const from = 2 * origins[edge];
      const to = 2 * origins[next(edge)];
      const squared =
        (xScale * (coordinates[to] - coordinates[from])) ** 2 +
        (yScale * (coordinates[to + 1] - coordinates[from + 1])) ** 2;
      if (squared > longestSquared) {
        longest = edge;
        longestSquared = squared;
      }
    }
    return longest;
  }

  /** Flips or splits an edge of a triangle that failed its check. */
  #improve(triangle: number, failure: Classification): void {
    const isNormalFailure = failure === NORMAL_DEVIATION;
    let edge = triangle + failure;
    if (failure === INTERIOR_ERROR) edge = this.#longestEdge(triangle);
    if (isNormalFailure) edge = this.#longestEdgeInSpace(triangle);
    if (this.#tryFlip(edge)) return;
    if (isNormalFailure && (this.#tryFlip(next(edge)) || this.#tryFlip(previous(edge)))) return;

    const { mesh, vertices } = this;
    const isLocked = (mesh.flags[edge] & LOCKED) !== 0;
    // A new vertex beside a locked edge makes a thinner triangle there, which is unlikely to have a better normal.
    if (isLocked && isNormalFailure) return;
    const [a, b, c] = [mesh.origins[edge], mesh.origins[next(edge)], mesh.origins[previous(edge)]];
    const { coordinates } = vertices;
    const length =
      Math.abs(coordinates[2 * b] - coordinates[2 * a]) + Math.abs(coordinates[2 * b + 1] - coordinates[2 * a + 1]);
    if (length < MIN_EDGE_LENGTH) return;

    const vertex = isLocked ? this.#addVertexInside(a, b, c) : this.#addVertexOnEdge(a, b, c, mesh.twins[edge] < 0);
    if (vertex === undefined) return;
    const { normalSplits } = vertices;
    normalSplits[vertex] = Math.max(normalSplits[a], normalSplits[b], normalSplits[c]) + (isNormalFailure ? 1 : 0);
    const outerEdges = isLocked ? mesh.splitTriangle(edge, vertex) : mesh.splitEdge(edge, vertex);
    for (const outer of outerEdges) this.#enqueue(outer);
    this.legalize(outerEdges);
  }

  /** Adds a Steiner point half way from the middle of the locked edge ab to c, unless the triangle is too thin. */
  #addVertexInside(a: number, b: number, c: number): number | undefined {
    const { coordinates } = this.vertices;
    const x = ((coordinates[2 * a] + coordinates[2 * b]) / 2 + coordinates[2 * c]) / 2;
    const y = ((coordinates[2 * a + 1] + coordinates[2 * b + 1]) / 2 + coordinates[2 * c + 1]) / 2;
    return isLeftOf(coordinates, a, b, x, y) ? this.vertices.add(x, y) : undefined;
  }

  /**
   * Adds a vertex in the middle of edge ab. On a trim it goes on the exact loop, unless that would invert a triangle.
   */
  #addVertexOnEdge(a: number, b: number, c: number, isBoundary: boolean): number {
    const { vertices } = this;
    const { coordinates } = vertices;
    let x = (coordinates[2 * a] + coordinates[2 * b]) / 2;
    let y = (coordinates[2 * a + 1] + coordinates[2 * b + 1]) / 2;
    const exact = isBoundary ? this.boundary?.splitEdge(a, b, vertices.count) : undefined;
    if (exact && isLeftOf(coordinates, b, c, exact.x, exact.y) && isLeftOf(coordinates, c, a, exact.x, exact.y)) {
      x = exact.x;
      y = exact.y;
    }
    const vertex = vertices.add(x, y);
    // An edge that lies in a pole must stay a single point.
    if (vertices.weld(a, b)) vertices.weld(a, vertex);
    return vertex;
  }
}
