/** The inside of an unbroken grid needs no triangulating: only its rim takes part, and its quads are filled in after. */
import { FIXED, next, WALL, type HalfEdges } from '../cdt/half-edges.js';
import type { Constraint } from '../cdt/triangulate.js';
import { METRIC, VERTEX, type Vertices } from '../cdt/vertices.js';

/** Marks the edges of a rim until its core is filled. */
const RIM = 16;

export class Core {
  /** The vertices of the grid, x fastest. Those inside the rim come later. */
  readonly #grid: number[] = [];
  readonly rim: Constraint[] = [];

  /** Adds the vertices of the rim. */
  constructor(
    readonly vertices: Vertices,
    readonly xs: readonly number[],
    readonly ys: readonly number[],
  ) {
    const grid = this.#grid;
    const width = xs.length;
    for (let j = 0, at = 0; j < ys.length; j++) {
      for (let i = 0; i < width; i++, at++) {
        const onRow = j === 0 || j === ys.length - 1;
        const onColumn = i === 0 || i === width - 1;
        grid.push(onRow || onColumn ? vertices.add(xs[i], ys[j]) : -1);
        if (onRow && i > 0) this.rim.push([grid[at - 1], grid[at], FIXED | WALL | RIM]);
        if (onColumn && j > 0) this.rim.push([grid[at - width], grid[at], FIXED | WALL | RIM]);
      }
    }
  }

  covers(x: number, y: number): boolean {
    const { xs, ys } = this;
    return x > xs[0] && x < xs[xs.length - 1] && y > ys[0] && y < ys[ys.length - 1];
  }

  /** @param outside - For each vertex of a rim, the half-edge around the rim that ends at it. */
  fill(mesh: HalfEdges, outside: Map<number, number>): void {
    const { vertices, xs, ys } = this;
    const grid = this.#grid;
    const width = xs.length;
    for (let at = 0; at < grid.length; at++)
      if (grid[at] < 0) grid[at] = vertices.add(xs[at % width], ys[(at / width) | 0]);
    const { data } = vertices;
    const join = (edge: number, twin = outside.get(mesh.corners[edge]) ?? -1): void =>
      mesh.link(edge, twin, twin < 0 ? FIXED : 0);
    const tops: number[] = [];
    for (let j = 1; j < ys.length; j++) {
      for (let i = 1, at = j * width + 1, right = -1; i < width; i++, at++) {
        // prettier-ignore
        const a = grid[at - width - 1], b = grid[at - width], c = grid[at], d = grid[at - 1];
        const rising = data[VERTEX * a + METRIC + 2] + data[VERTEX * c + METRIC + 2] <= 0;
        // Each triangle ends with the diagonal, and the first begins with the bottom or the left side.
        const first = rising ? mesh.add(a, b, c) : mesh.add(d, a, b);
        const second = rising ? mesh.add(c, d, a) : mesh.add(b, c, d);
        mesh.link(first + 2, second + 2, 0);
        join(rising ? first : first + 1, j > 1 ? tops[i] : undefined);
        join(rising ? second + 1 : first, i > 1 ? right : undefined);
        right = rising ? first + 1 : second;
        tops[i] = rising ? second : second + 1;
        if (i === width - 1) join(right);
        if (j === ys.length - 1) join(tops[i]);
      }
    }
  }
}

/** Fills the holes that the cores' rims left in a mesh. */
export function fillCores(mesh: HalfEdges, cores: readonly Core[]): void {
  const outside = new Map<number, number>();
  for (let edge = 0; edge < mesh.length; edge++)
    if (mesh.flags[edge] & RIM) outside.set(mesh.corners[next(edge)], edge);
  for (const core of cores) core.fill(mesh, outside);
}
