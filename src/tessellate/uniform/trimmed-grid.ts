/**
 * Constant subdivision of a trimmed surface. Whole cells stay as they are, and those that a trim cuts are triangulated.
 * The triangulation depends only on the knots and the trims, so it stays valid when control points move.
 */
import { sortedUnique } from '../../math/sorted.js';
import { clamp } from '../../math/scalar.js';
import { breakpoints } from '../../nurbs/knots.js';
import type { Surface } from '../../nurbs/surface.js';
import type { TrimRegion } from '../../nurbs/trim/region.js';
import { withArena } from '../arena.js';
import { lineConstraints } from '../cdt/constraints.js';
import { BOUNDARY } from '../cdt/half-edges.js';
import { packMesh } from '../cdt/pack.js';
import { triangulate } from '../cdt/triangulate.js';
import { LATTICE_STEPS } from '../domain/lattice.js';
import { isOnBorder, ParameterMap } from '../domain/parameter-map.js';
import { SurfaceEvaluator } from '../domain/surface-evaluator.js';
import { Vertices } from '../domain/vertices.js';
import { basisAlong, DIRECTIONS } from '../knots.js';
import { emptyMesh, type TriangleMesh } from '../triangle-mesh.js';
import { trimChords, type TrimSettings } from '../trim/chords.js';
import { trimmedIntervals, type TrimAxis } from '../trim/loop-points.js';
import { TrimPolygons } from '../trim/polygons.js';
import type { GridLines } from './grid.js';

/** The range of the chords that a trim gets for a right angle. More keep holes rounder, with more triangles. */
const MIN_CHORDS_PER_RIGHT_ANGLE = 6;
const MAX_CHORDS_PER_RIGHT_ANGLE = 64;
/** A trim snaps to a grid line within this fraction of a mean cell. More avoids wider slivers, but moves the trim. */
const SNAP_FRACTION = 1e-6;

/** Returns an evaluator, valid in the current arena, whose parameter maps do not depend on the control points. */
export function trimmedGridEvaluator(surface: Surface, region: TrimRegion): SurfaceEvaluator {
  const intervals = trimmedIntervals(region);
  const [uMap, vMap] = DIRECTIONS.map((direction) => {
    const { knots, order } = basisAlong(surface, direction);
    const equalLengths = breakpoints(knots, order).slice(1).fill(1);
    return new ParameterMap(knots, order, intervals[direction], equalLengths);
  });
  return new SurfaceEvaluator(surface, surface.normalScale, uMap, vMap);
}

function trimAxis(map: ParameterMap, { parameters }: GridLines): TrimAxis {
  const lines = sortedUnique([0, 1, ...parameters.map((t) => map.toCoordinate(t))]);
  return { map, lines, snapDistance: SNAP_FRACTION / lines.length + 1 / LATTICE_STEPS, sampleLines: [0, 1] };
}

/** Returns settings that divide trim loops by the angle that they turn in the unit square, ignoring the surface. */
function trimSettings(axes: readonly TrimAxis[], segmentsPerSpan: number): TrimSettings {
  const maxAngle = Math.PI / 2 / clamp(segmentsPerSpan, MIN_CHORDS_PER_RIGHT_ANGLE, MAX_CHORDS_PER_RIGHT_ANGLE);
  return {
    axes,
    toPosition: (point) => point.fill(0, 2),
    tolerances(loopSize) {
      // This is the sagitta of an arc that turns by `maxAngle`, on a circle as wide as the loop.
      const maxDeviation = (loopSize * maxAngle ** 2) / 16;
      return { maxDeviation, maxEdgeLength: Infinity, maxAngle, minDeviation: maxDeviation / 16 };
    },
  };
}

/**
 * Returns the mesh of a grid that is cut by trims, and the side of a crease that each vertex takes its normal from.
 *
 * @param segmentsPerSpan - The greater of the counts for u and v, which sets how finely the trims are divided.
 */
export function trimmedGrid(
  surface: Surface,
  region: TrimRegion,
  grid: readonly GridLines[],
  segmentsPerSpan: number,
  weldTolerance: number,
): { mesh: TriangleMesh; sides?: Uint8Array } {
  if (trimmedIntervals(region).some(([start, end]) => start >= end)) return { mesh: emptyMesh() };
  return withArena(() => {
    const evaluator = trimmedGridEvaluator(surface, region);
    const axes = [evaluator.uMap, evaluator.vMap].map((map, direction) => trimAxis(map, grid[direction]));
    const [xs, ys] = axes.map(({ lines }) => lines);
    const creases = axes.map(({ map }, direction) =>
      grid[direction].creases.map((t) => map.toCoordinate(t)).filter((x) => x > 0 && x < 1),
    );
    const vertices = new Vertices(evaluator, creases, weldTolerance, xs.length * ys.length);
    for (const y of ys) for (const x of xs) vertices.findOrAdd(x, y);

    const trims = new TrimPolygons(region, trimChords(region, trimSettings(axes, segmentsPerSpan), Infinity));
    const trimEdges = trims.addTo(vertices);
    const gridEdges = DIRECTIONS.flatMap((direction) => {
      const flagsByLevel = new Map(axes[direction].lines.map((level) => [level, isOnBorder(level) ? BOUNDARY : 0]));
      return lineConstraints(vertices, direction, flagsByLevel);
    });
    const constraints = [...trimEdges, ...gridEdges];
    const halfEdges = triangulate(vertices, constraints, xs.length / ys.length, (x, y) => trims.contains(x, y));
    const { mesh, sides } = packMesh(vertices, halfEdges);
    return { mesh, sides: sides.slice() };
  });
}
