/** Stage 3 of the adaptive mesher: divides the trim loops and the borders into chords, and adds their vertices. */
import type { TrimRegion } from '../../nurbs/trim/region.js';
import type { Constraint } from '../cdt/constraints.js';
import { LATTICE_STEPS } from '../domain/lattice.js';
import type { SurfaceEvaluator } from '../domain/surface-evaluator.js';
import type { Vertices } from '../domain/vertices.js';
import { MAX_TRIM_SNAP, TRIM_LENGTH, TRIM_SNAP_DIVISOR, UNLOCKED_BOUNDARY_DEVIATION } from '../error-budget.js';
import { DIRECTIONS } from '../knots.js';
import { cornerNoise, tightened, tolerancesFor, type Tolerances } from '../tolerances.js';
import { trimChords, type TrimSettings } from '../trim/chords.js';
import { hairlineLength, type TrimAxis } from '../trim/loop-points.js';
import { TrimPolygons } from '../trim/polygons.js';
import { addBorders, type Border } from './borders.js';
import type { SampleGrid, SampleLines } from './sample-grid.js';
import type { MeshingTask } from './task.js';

/** The outline of the region that is meshed, once its vertices have been added. */
export interface Boundary {
  /** The polygons of the trim loops, if the surface is trimmed. */
  readonly trims?: TrimPolygons;
  /** The edges of those polygons, apart from any along a border. */
  readonly trimEdges: readonly Constraint[];
  /** For u and for v, the borders at the start and at the end. */
  readonly borders: readonly (readonly Border[])[];
}

function trimAxis({ map, creases, coordinates, maxSpeed }: SampleLines, { maxDeviation }: Tolerances): TrimAxis {
  const snapDistance = Math.min(MAX_TRIM_SNAP, maxDeviation / (TRIM_SNAP_DIVISOR * maxSpeed));
  return {
    map,
    lines: [0, ...creases, 1],
    snapDistance: Math.max(1 / LATTICE_STEPS, snapDistance),
    sampleLines: coordinates,
  };
}

/** Returns the axes for u and v. One of them does not snap if that would remove a hairline longer than the tolerance. */
function trimAxes(region: TrimRegion, { u, v }: SampleGrid, tolerances: Tolerances): TrimAxis[] {
  const axes = [trimAxis(u, tolerances), trimAxis(v, tolerances)];
  return DIRECTIONS.map((direction) => {
    const hairline = hairlineLength(region, direction, axes) * [v, u][direction].maxSpeed;
    return hairline > cornerNoise(tolerances, Infinity)
      ? { ...axes[direction], snapDistance: 1 / LATTICE_STEPS }
      : axes[direction];
  });
}

function divideTrims(
  { detail, box, maxTriangles }: MeshingTask,
  region: TrimRegion,
  axes: readonly TrimAxis[],
  evaluator: SurfaceEvaluator,
): TrimPolygons {
  const settings: TrimSettings = {
    axes,
    toPosition: (point) => evaluator.toPosition(point),
    tolerances: (loopSize) => tightened(tolerancesFor(detail, box, loopSize), UNLOCKED_BOUNDARY_DEVIATION, TRIM_LENGTH),
  };
  return new TrimPolygons(region, trimChords(region, settings, maxTriangles));
}

/** @throws `ElementLimitExceeded` if the boundary alone needs too many chords. */
export function divideBoundary(
  task: MeshingTask<TrimRegion>,
  samples: SampleGrid,
  tolerances: Tolerances,
  vertices: Vertices,
): Boundary {
  let trims: TrimPolygons | undefined;
  if (task.region) {
    const axes = trimAxes(task.region, samples, tolerances);
    trims = divideTrims(task, task.region, axes, vertices.evaluator);
  }
  const trimEdges = trims?.addTo(vertices) ?? [];
  const borders = DIRECTIONS.map((direction) => addBorders(task, samples, trims, direction, vertices));
  return { trims, trimEdges, borders };
}
