/**
 * A structured grid that no trim or crease cuts needs no Delaunay triangulation. Only its perimeter goes to the
 * triangulator, as a hole, and its quads are filled in afterwards. That makes a large mesh much faster to build.
 */
import type { Constraint } from '../cdt/constraints.js';
import { BOUNDARY, CONSTRAINED, GRID_PERIMETER, next, type HalfEdges } from '../cdt/half-edges.js';
import type { Vertices } from '../domain/vertices.js';
import type { SizingField } from './sizing-field.js';

export class InteriorGrid {
  /** The edges around the grid. */
  readonly perimeter: Constraint[] = [];
  /** The vertex at each grid point, with x varying fastest. It is -1 inside the perimeter until `fill` is called. */
  readonly #points: number[] = [];

  /** Adds the vertices on the perimeter of the grid whose lines are `xs` and `ys`. */
  constructor(
    readonly vertices: Vertices,
    readonly xs: readonly number[],
    readonly ys: readonly number[],
  ) {
    const points = this.#points;
    const width = xs.length;
    const flags = CONSTRAINED | BOUNDARY | GRID_PERIMETER;
    for (let j = 0, at = 0; j < ys.length; j++) {
      for (let i = 0; i < width; i++, at++) {
        const onOuterRow = j === 0 || j === ys.length - 1;
        const onOuterColumn = i === 0 || i === width - 1;
        points.push(onOuterRow || onOuterColumn ? vertices.add(xs[i], ys[j]) : -1);
        if (onOuterRow && i > 0) this.perimeter.push({ from: points[at - 1], to: points[at], flags });
        if (onOuterColumn && j > 0) this.perimeter.push({ from: points[at - width], to: points[at], flags });
      }
    }
  }

  /** Whether a point of the unit square lies inside the perimeter. */
  contains(x: number, y: number): boolean {
    const { xs, ys } = this;
    return x > xs[0] && x < xs[xs.length - 1] && y > ys[0] && y < ys[ys.length - 1];
  }

  /**
   * Adds the inner vertices and two triangles for each quad, and links them to the triangles around the grid.
   *
   * @param outerEdges - For each vertex on a perimeter, the half-edge outside that perimeter which ends there.
   */
  fill(mesh: HalfEdges, outerEdges: ReadonlyMap<number, number>, { preferredDiagonals }: SizingField): void {
    const { vertices, xs, ys } = this;
    const points = this.#points;
    const width = xs.length;
    for (let at = 0; at < points.length; at++) {
      if (points[at] < 0) points[at] = vertices.add(xs[at % width], ys[Math.floor(at / width)]);
    }

    const { cells } = vertices;
    const linkOutward = (edge: number): void => {
      const twin = outerEdges.get(mesh.origins[edge]) ?? -1;
      mesh.link(edge, twin, twin < 0 ? CONSTRAINED : 0);
    };
    const topEdges: number[] = [];
    for (let j = 1; j < ys.length; j++) {
      for (let i = 1, at = j * width + 1, rightEdge = -1; i < width; i++, at++) {
        // The corners run counter-clockwise from the lower left.
        // prettier-ignore
        const a = points[at - width - 1], b = points[at - width], c = points[at], d = points[at - 1];
        const isRising = preferredDiagonals[cells[a]] + preferredDiagonals[cells[c]] <= 0;
        // In both triangles the last half-edge is the diagonal.
        const lower = isRising ? mesh.addTriangle(a, b, c) : mesh.addTriangle(d, a, b);
        const upper = isRising ? mesh.addTriangle(c, d, a) : mesh.addTriangle(b, c, d);
        mesh.link(lower + 2, upper + 2, 0);

        const bottomEdge = isRising ? lower : lower + 1;
        if (j > 1) mesh.link(bottomEdge, topEdges[i], 0);
        else linkOutward(bottomEdge);
        const leftEdge = isRising ? upper + 1 : lower;
        if (i > 1) mesh.link(leftEdge, rightEdge, 0);
        else linkOutward(leftEdge);

        rightEdge = isRising ? lower + 1 : upper;
        topEdges[i] = isRising ? upper : upper + 1;
        if (i === width - 1) linkOutward(rightEdge);
        if (j === ys.length - 1) linkOutward(topEdges[i]);
      }
    }
  }
}

/** Fills the holes that the grids' perimeters left in a triangulation. */
export function fillInteriorGrids(mesh: HalfEdges, grids: readonly InteriorGrid[], field: SizingField): void {
  const outerEdges = new Map<number, number>();
  for (let edge = 0; edge < mesh.count; edge++) {
    if (mesh.flags[edge] & GRID_PERIMETER) outerEdges.set(mesh.origins[next(edge)], edge);
  }
  for (const grid of grids) grid.fill(mesh, outerEdges, field);
}
