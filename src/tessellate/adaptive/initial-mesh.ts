/** Stage 4 of the adaptive mesher: adds the points of the planned grids, and triangulates them with the boundary. */
import { findInterval } from '../../math/sorted.js';
import { lineConstraints, type Constraint } from '../cdt/constraints.js';
import type { HalfEdges } from '../cdt/half-edges.js';
import { triangulate, type RegionTest } from '../cdt/triangulate.js';
import { toLattice } from '../domain/lattice.js';
import type { ParameterMap } from '../domain/parameter-map.js';
import type { Vertices } from '../domain/vertices.js';
import { checkElementLimit } from '../element-limit.js';
import { MIN_INTERIOR_GRID_LINES, TRIM_CLEARANCE } from '../error-budget.js';
import { DIRECTIONS, U, V } from '../knots.js';
import type { Boundary } from './boundary.js';
import { fillInteriorGrids, InteriorGrid } from './interior-grids.js';
import type { BlockGrid, MeshPlan } from './plan.js';
import { linesAlong, type SampleGrid } from './sample-grid.js';
import type { MeshingTask, MeshRegion } from './task.js';

/** A triangulation that has not yet been checked against the surface. */
export interface InitialMesh {
  readonly halfEdges: HalfEdges;
  /** How many half-edges, from the first, came from the triangulator. The rest belong to interior grids. */
  readonly unstructuredCount: number;
}

/** Gives each pole that a grid touches a vertex for each grid line that ends there, all at the same position. */
function addPoleVertices(vertices: Vertices, grid: BlockGrid, { borders }: Boundary): void {
  for (const direction of DIRECTIONS) {
    borders[direction].forEach(({ pole }, end) => {
      if (pole === undefined || !grid[direction].includes(end)) return;
      for (const x of grid[1 - direction]) vertices.copyPosition(pole, vertices.findOrAddOnLine(direction, end, x));
    });
  }
}

/**
 * Returns the lines whose points a block adds: not its last, not one on a border, and only one on each lattice step.
 */
export function ownedLines(lines: readonly number[]): number[] {
  return lines.filter((x, i) => i + 1 < lines.length && toLattice(x) > 0 && toLattice(x) < toLattice(lines[i + 1]));
}

/** Returns the parameter interval around grid line `x` that a trim must stay out of, if a point on it is to be kept. */
export function clearanceAround(x: number, lines: readonly number[], map: ParameterMap): [number, number] {
  const i = findInterval(lines, x);
  const radius = TRIM_CLEARANCE * Math.min(lines[i + 1] - x, i > 0 ? x - lines[i - 1] : 1);
  return [map.toParameter(x - radius), map.toParameter(x + radius)];
}

/** Adds those of a grid's points that lie in the trimmed region, clear of its loops. */
export function addTrimmedPoints(vertices: Vertices, grid: BlockGrid, region: MeshRegion): void {
  const { uMap, vMap } = vertices.evaluator;
  const [xs, ys] = grid.map(ownedLines);
  const uClearances = xs.map((x) => clearanceAround(x, grid[U], uMap));
  for (const y of ys) {
    const [v0, v1] = clearanceAround(y, grid[V], vMap);
    xs.forEach((x, i) => {
      const [u0, u1] = uClearances[i];
      if (!region.intersectsLoop(u0, u1, v0, v1) && region.contains(u0, v0)) vertices.findOrAdd(x, y);
    });
  }
}

/** Adds the points of an untrimmed grid. A large one without creases becomes an interior grid, which is returned. */
function addUntrimmedPoints(vertices: Vertices, grid: BlockGrid, { u, v }: SampleGrid): InteriorGrid | undefined {
  const [xs, ys] = grid.map(ownedLines);
  const hasCreases = u.creases.length + v.creases.length > 0;
  if (!hasCreases && Math.min(xs.length, ys.length) >= MIN_INTERIOR_GRID_LINES)
    return new InteriorGrid(vertices, xs, ys);
  for (const y of ys) {
    for (const x of xs) {
      // A point can exist already only where two creases cross.
      if (hasCreases) vertices.findOrAdd(x, y);
      else vertices.add(x, y);
    }
  }
  return undefined;
}

/** Returns the edges along the creases and the borders, for u and then for v. */
function creaseAndBorderEdges(vertices: Vertices, samples: SampleGrid, { borders }: Boundary): Constraint[][] {
  return DIRECTIONS.map((direction) => {
    const flagsByLevel = new Map(linesAlong(samples, direction).creases.map((level) => [level, 0]));
    borders[direction].forEach(({ flags }, end) => flagsByLevel.set(end, flags));
    return lineConstraints(vertices, direction, flagsByLevel);
  });
}

/** @throws `ElementLimitExceeded` if there are too many vertices. */
export function triangulatePlan(
  { region, maxTriangles }: MeshingTask,
  plan: MeshPlan,
  boundary: Boundary,
  vertices: Vertices,
): InitialMesh {
  const interiorGrids: InteriorGrid[] = [];
  for (const grid of plan.grids) {
    addPoleVertices(vertices, grid, boundary);
    if (region) {
      addTrimmedPoints(vertices, grid, region);
    } else {
      const interior = addUntrimmedPoints(vertices, grid, plan.samples);
      if (interior) interiorGrids.push(interior);
    }
  }
  checkElementLimit(vertices.count, maxTriangles);

  const { trims, trimEdges } = boundary;
  const constraints = trimEdges.concat(
    ...creaseAndBorderEdges(vertices, plan.samples, boundary),
    ...interiorGrids.map(({ perimeter }) => perimeter),
  );
  const contains: RegionTest = trims
    ? (x, y) => trims.contains(x, y)
    : (x, y) => !interiorGrids.some((interior) => interior.contains(x, y));
  const halfEdges = triangulate(vertices, constraints, plan.aspect, contains);
  const unstructuredCount = halfEdges.count;
  fillInteriorGrids(halfEdges, interiorGrids, plan.field);
  return { halfEdges, unstructuredCount };
}
