/** The vertices of a surface mesh while it is being built. */
import { findInterval } from '../../math/sorted.js';
import { allocate, doubled } from '../arena.js';
import { positionsCoincide } from '../coincidence.js';
import { U, type Direction } from '../knots.js';
import { latticeKey } from './lattice.js';
import { BELOW_U, BELOW_V, type SurfaceEvaluator, type SurfacePoints } from './surface-evaluator.js';

/** The lines of a background grid in one direction. */
export interface BackgroundLines {
  /** The coordinate of each line, in ascending order. Two lines may coincide. */
  readonly coordinates: readonly number[];
  /** For each line, the number of cells of non-zero width before it. */
  readonly cellsBefore: readonly number[];
}

/** A grid over the unit square, in which each vertex is located as it is added. */
export interface BackgroundGrid {
  readonly u: BackgroundLines;
  readonly v: BackgroundLines;
}

/**
 * A growing list of points on a surface, as parallel arrays that are indexed by vertex. The arrays are longer than
 * `count` and are replaced when they fill, so they must be read again after any call that can add a vertex.
 */
export class Vertices implements SurfacePoints {
  count = 0;
  coordinates: Float64Array;
  positions: Float64Array;
  normals: Float64Array;
  /** The creases that each vertex lies on: `BELOW_U` for one at constant u, and `BELOW_V` for one at constant v. */
  creases: Uint8Array;
  /** The `BELOW_U` and `BELOW_V` bits with which each normal was evaluated. */
  sides: Uint8Array;
  /** The index of the background cell that each vertex lies in, with u varying fastest. */
  cells: Int32Array;
  /** The x and y of each vertex, measured in background cells. */
  gridCoordinates: Float64Array;
  /** The factor on the limits for the triangles at each vertex. It is above 1 on a border with a looser limit. */
  limitFactors: Float64Array;
  /** How many generations of splits for normal deviation led to each vertex. */
  normalSplits: Uint8Array;

  readonly #uCreases: Set<number>;
  readonly #vCreases: Set<number>;
  /** The copies of crease vertices, keyed by 4 × vertex + sides. */
  readonly #creaseCopies = new Map<number, number>();
  readonly #byLatticePoint = new Map<number, number>();
  /** The background cell of the last vertex, which is the likeliest for the next. */
  #column = 0;
  #row = 0;

  /**
   * @param creases - The coordinates of the creases, for u and for v.
   * @param weldTolerance - The distance within which two vertices count as one point.
   * @param expectedCount - About how many vertices there will be.
   * @param background - Without it, `cells` and `gridCoordinates` are left at zero.
   */
  constructor(
    readonly evaluator: SurfaceEvaluator,
    [uCreases, vCreases]: readonly (readonly number[])[],
    readonly weldTolerance: number,
    expectedCount: number,
    readonly background?: BackgroundGrid,
  ) {
    const capacity = Math.ceil(expectedCount + 16);
    this.coordinates = allocate(Float64Array, 2 * capacity);
    this.positions = allocate(Float64Array, 3 * capacity);
    this.normals = allocate(Float64Array, 3 * capacity);
    this.creases = allocate(Uint8Array, capacity);
    this.sides = allocate(Uint8Array, capacity);
    this.cells = allocate(Int32Array, capacity);
    this.gridCoordinates = allocate(Float64Array, 2 * capacity);
    this.limitFactors = allocate(Float64Array, capacity);
    this.normalSplits = allocate(Uint8Array, capacity);
    this.#uCreases = new Set(uCreases);
    this.#vCreases = new Set(vCreases);
  }

  /** The number of vertices that the arrays have room for. */
  get capacity(): number {
    return this.sides.length;
  }

  /** Adds the surface's point at (x, y), and returns its index. */
  add(x: number, y: number, sides = 0): number {
    const vertex = this.count++;
    if (vertex === this.capacity) this.#grow();
    this.coordinates[2 * vertex] = x;
    this.coordinates[2 * vertex + 1] = y;
    this.evaluator.evaluate(this, vertex, sides);
    if (this.#uCreases.size > 0 && this.#uCreases.has(x)) this.creases[vertex] |= BELOW_U;
    if (this.#vCreases.size > 0 && this.#vCreases.has(y)) this.creases[vertex] |= BELOW_V;
    this.sides[vertex] = sides;
    this.limitFactors[vertex] = 1;
    if (this.background) this.#locate(vertex, this.background);
    return vertex;
  }

  /** Like `add`, but returns the vertex that an earlier call of this method put on the same lattice point, if any. */
  findOrAdd(x: number, y: number): number {
    const key = latticeKey(x, y);
    let vertex = this.#byLatticePoint.get(key);
    if (vertex === undefined) {
      vertex = this.add(x, y);
      this.#byLatticePoint.set(key, vertex);
    }
    return vertex;
  }

  /** Calls `findOrAdd` for the point at `along` on the line where the coordinate in `direction` is `level`. */
  findOrAddOnLine(direction: Direction, level: number, along: number): number {
    return direction === U ? this.findOrAdd(level, along) : this.findOrAdd(along, level);
  }

  /**
   * Returns the vertex that has the normal for corner `a` of triangle abc. That is `a` itself, unless the triangle lies
   * below a crease through it. It is then a copy with the normal of that side, which is added on first use.
   */
  cornerVertex(a: number, b: number, c: number): number {
    return this.creases[a] === 0 ? a : this.#creaseCopy(a, b, c);
  }

  /** Whether triangle abc faces away from the sum of the normals at its corners. */
  // prettier-ignore
  isInverted(a: number, b: number, c: number): boolean {
    const { positions: p, normals: n } = this;
    const i = 3 * a, j = 3 * b, k = 3 * c;
    const ux = p[j] - p[i], uy = p[j + 1] - p[i + 1], uz = p[j + 2] - p[i + 2];
    const vx = p[k] - p[i], vy = p[k + 1] - p[i + 1], vz = p[k + 2] - p[i + 2];
    return (uy * vz - uz * vy) * (n[i] + n[j] + n[k]) + (uz * vx - ux * vz) * (n[i + 1] + n[j + 1] + n[k + 1]) +
      (ux * vy - uy * vx) * (n[i + 2] + n[j + 2] + n[k + 2]) < 0;
  }

  copyPosition(from: number, to: number): void {
    this.positions.copyWithin(3 * to, 3 * from, 3 * from + 3);
  }

  /**
   * Returns whether two vertices coincide in space, as on a pole. If so, the later takes the earlier's exact position.
   */
  weld(a: number, b: number): boolean {
    const coincide = positionsCoincide(this.positions, 3 * a, 3 * b, this.weldTolerance);
    if (coincide) this.copyPosition(Math.min(a, b), Math.max(a, b));
    return coincide;
  }

  #creaseCopy(a: number, b: number, c: number): number {
    const { coordinates } = this;
    const x = coordinates[2 * a];
    const y = coordinates[2 * a + 1];
    const isBelowU = coordinates[2 * b] + coordinates[2 * c] < 2 * x;
    const isBelowV = coordinates[2 * b + 1] + coordinates[2 * c + 1] < 2 * y;
    const sides = this.creases[a] & ((isBelowU ? BELOW_U : 0) | (isBelowV ? BELOW_V : 0));
    if (sides === 0) return a;
    let copy = this.#creaseCopies.get(4 * a + sides);
    if (copy === undefined) {
      copy = this.add(x, y, sides);
      this.copyPosition(a, copy);
      this.#creaseCopies.set(4 * a + sides, copy);
    }
    return copy;
  }

  #locate(vertex: number, { u, v }: BackgroundGrid): void {
    const x = this.coordinates[2 * vertex];
    const y = this.coordinates[2 * vertex + 1];
    const xs = u.coordinates;
    const ys = v.coordinates;
    if (!(x >= xs[this.#column] && x < xs[this.#column + 1])) this.#column = findInterval(xs, x);
    if (!(y >= ys[this.#row] && y < ys[this.#row + 1])) this.#row = findInterval(ys, y);
    const i = this.#column;
    const j = this.#row;
    this.cells[vertex] = j * (xs.length - 1) + i;
    this.gridCoordinates[2 * vertex] = u.cellsBefore[i] + (x - xs[i]) / (xs[i + 1] - xs[i]);
    this.gridCoordinates[2 * vertex + 1] = v.cellsBefore[j] + (y - ys[j]) / (ys[j + 1] - ys[j]);
  }

  #grow(): void {
    this.coordinates = doubled(Float64Array, this.coordinates);
    this.positions = doubled(Float64Array, this.positions);
    this.normals = doubled(Float64Array, this.normals);
    this.creases = doubled(Uint8Array, this.creases);
    this.sides = doubled(Uint8Array, this.sides);
    this.cells = doubled(Int32Array, this.cells);
    this.gridCoordinates = doubled(Float64Array, this.gridCoordinates);
    this.limitFactors = doubled(Float64Array, this.limitFactors);
    this.normalSplits = doubled(Uint8Array, this.normalSplits);
  }
}

/** Whether (x, y) lies to the left of the line from vertex `a` to vertex `b`, by more than rounding error. */
export function isLeftOf(coordinates: Float64Array, a: number, b: number, x: number, y: number): boolean {
  const dx = coordinates[2 * b] - coordinates[2 * a];
  const dy = coordinates[2 * b + 1] - coordinates[2 * a + 1];
  return dx * (y - coordinates[2 * a + 1]) - dy * (x - coordinates[2 * a]) > 1e-14 * (Math.abs(dx) + Math.abs(dy));
}
