/** Constant subdivision of a surface, which gives every span the same number of segments. */
import { breakpoints } from '../../nurbs/knots.js';
import type { Surface } from '../../nurbs/surface.js';
import { trimRegion } from '../../nurbs/trim/region.js';
import { basisAlong, DIRECTIONS, U, V } from '../knots.js';
import { surfaceWeldTolerance } from '../tolerances.js';
import type { TriangleMesh } from '../triangle-mesh.js';
import { gridLines, untrimmedGrid, type GridLines } from './grid.js';
import { trimmedGrid } from './trimmed-grid.js';

/** What a uniform mesh was made from. */
export interface UniformSource {
  /** The surface that the mesh now shows. An update replaces it. */
  surface: Surface;
  /** The segments for each span that were asked for, along u and along v. */
  readonly u: number;
  readonly v: number;
  /** The grid lines for u and for v. */
  readonly lines: readonly GridLines[];
  readonly weldTolerance: number;
  /**
   * For a trimmed mesh, the side of a crease that each vertex takes its normal from, as `BELOW_U` and `BELOW_V` bits.
   */
  readonly sides?: Uint8Array;
}

export interface UniformMesh extends TriangleMesh {
  /** Whether the mesh has fewer segments than were asked for. */
  readonly limited: boolean;
  readonly source: UniformSource;
}

/** The triangles allowed for each cell of a trimmed grid. More leaves room for intricate trims, but coarsens sooner. */
const TRIANGLES_PER_TRIMMED_CELL = 2.5;
/** A count that is too high shrinks by this factor at a time. More lands closer to the limit, in more steps. */
const SHRINK_FACTOR = 0.95;

/** Lowers the segments for each span, in u and v, until the grid has at most `maxCells`. They may fall below 1. */
function fitCounts(surface: Surface, requested: readonly number[], maxCells: number): number[] {
  const spanCounts = DIRECTIONS.map((direction) => {
    const { knots, order } = basisAlong(surface, direction);
    return breakpoints(knots, order).length - 1;
  });
  const counts = requested.map((count) => Math.min(count, maxCells));
  const segmentsAlong = (direction: number): number => {
    const [spans, count] = [spanCounts[direction], counts[direction]];
    return count < 1 ? Math.ceil(spans / Math.ceil(1 / count)) : spans * count;
  };
  while (segmentsAlong(U) * segmentsAlong(V) > maxCells) {
    // Knots are skipped only when neither direction has a span with several segments.
    const isVFiner = Math.max(...counts) > 1 ? counts[V] > counts[U] : segmentsAlong(V) > segmentsAlong(U);
    const finer = isVFiner ? V : U;
    counts[finer] = counts[finer] > 1 ? Math.floor(SHRINK_FACTOR * counts[finer]) : counts[finer] / 2;
  }
  return counts;
}

/** Divides each span into `u` × `v` cells, or into fewer if that would make more than `maxTriangles`. */
export function uniformSurface(surface: Surface, u: number, v: number, maxTriangles: number): UniformMesh {
  const region = trimRegion(surface);
  const counts = fitCounts(surface, [u, v], maxTriangles / (region ? TRIANGLES_PER_TRIMMED_CELL : 2));
  const weldTolerance = surfaceWeldTolerance(surface);
  const lines = DIRECTIONS.map((direction) => gridLines(surface, direction, counts[direction], weldTolerance));
  const { mesh, sides } = region
    ? trimmedGrid(surface, region, lines, Math.max(...counts), weldTolerance)
    : { mesh: untrimmedGrid(surface, lines[U].parameters, lines[V].parameters, weldTolerance), sides: undefined };
  return { ...mesh, limited: counts[U] < u || counts[V] < v, source: { surface, u, v, lines, weldTolerance, sides } };
}
