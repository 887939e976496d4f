/** Stage 2 of the adaptive mesher: plans the grids, so that a mesh that is too large is refused before it is made. */
import { clamp } from '../../math/scalar.js';
import { SurfaceEvaluator } from '../domain/surface-evaluator.js';
import { Vertices } from '../domain/vertices.js';
import { checkElementLimit } from '../element-limit.js';
import {
  MAX_KNOT_LINES,
  MAX_RESAMPLE_STEPS,
  MIN_SAMPLE_STEPS,
  RESAMPLE_RATIO,
  SEGMENTS_PER_SAMPLE_STEP,
} from '../error-budget.js';
import { basisAlong, c0Knots, DIRECTIONS, U, V, type Direction } from '../knots.js';
import { adaptiveWeldTolerance, tolerancesFor, type Tolerances } from '../tolerances.js';
import { BlockPlanner, quadCount, type Block } from './blocks.js';
import { linesAlong, sampleSurface, type SampleGrid } from './sample-grid.js';
import { sizingField, type SizingField } from './sizing-field.js';
import type { MeshingTask } from './task.js';

/** The lines of one block's grid: their coordinates for u and for v, both ends included. */
export type BlockGrid = readonly (readonly number[])[];

export interface MeshPlan {
  readonly tolerances: Tolerances;
  /** The samples that the plan was made from, which may be finer than those that it was given. */
  readonly samples: SampleGrid;
  readonly field: SizingField;
  /** Grids that together cover the unit square. */
  readonly grids: readonly BlockGrid[];
  /** About how many times more segments the mesh has along x than along y. */
  readonly aspect: number;
  /** About how many vertices the finished mesh will have. */
  readonly expectedVertices: number;
}

/** Returns, for each sample line, whether it must be a grid line. */
function requiredLines({ net, region }: MeshingTask, samples: SampleGrid, direction: Direction): boolean[] {
  const { map, coordinates, creases } = linesAlong(samples, direction);
  const { knots, order } = basisAlong(net, direction);
  const required = new Set(creases);
  // The curvature jumps at C⁰ knots, and the borders of an untrimmed surface have vertices there.
  const kinks = order > 2 && !region ? c0Knots(knots, order) : [];
  if (kinks.length <= MAX_KNOT_LINES) for (const t of kinks) required.add(map.toCoordinate(t));
  return coordinates.map((x) => required.has(x));
}

function plannerFor(task: MeshingTask, samples: SampleGrid, tolerances: Tolerances): BlockPlanner {
  const required = DIRECTIONS.map((direction) => requiredLines(task, samples, direction));
  return new BlockPlanner(samples, sizingField(samples, tolerances, task.region), required);
}

/** Returns the steps in u and v with which to sample again, if the mesh is so fine that a better plan is worth that. */
function resampleSteps({ u, v }: Block): number[] | undefined {
  const steps = [u, v].map(({ segmentCount }) =>
    clamp(segmentCount / SEGMENTS_PER_SAMPLE_STEP, MIN_SAMPLE_STEPS, MAX_RESAMPLE_STEPS),
  );
  const isWorthwhile =
    steps[U] > RESAMPLE_RATIO * u.axialDensities.length || steps[V] > RESAMPLE_RATIO * v.axialDensities.length;
  return isWorthwhile ? steps : undefined;
}

/** @throws `ElementLimitExceeded` if the grids, or the creases alone, need too many triangles. */
export function planMesh(task: MeshingTask, firstSamples: SampleGrid): MeshPlan {
  const { detail, box, maxTriangles } = task;
  const featureSize = Math.min(firstSamples.u.length, firstSamples.v.length);
  const tolerances = tolerancesFor(detail, box, featureSize);

  let planner = plannerFor(task, firstSamples, tolerances);
  let root = planner.root();
  const steps = resampleSteps(root);
  if (steps) {
    planner = plannerFor(task, sampleSurface(task, steps), tolerances);
    root = planner.root();
  }
  const { samples, field } = planner;
  const blocks = planner.split(root);
  const quads = quadCount(blocks);
  checkElementLimit(2 * quads, maxTriangles);
  checkElementLimit(2 * samples.u.creases.length * samples.v.creases.length, maxTriangles);

  return {
    tolerances,
    samples,
    field,
    grids: blocks.map((block) => DIRECTIONS.map((direction) => planner.gridLines(block, direction))),
    aspect: root.u.segmentCount / root.v.segmentCount,
    // There is a vertex for each quad, some room for refinement, and the four borders.
    expectedVertices: 1.3 * quads + 2 * (root.u.segmentCount + root.v.segmentCount),
  };
}

/** Returns the vertex list for a planned mesh. It starts with a vertex wherever two creases cross. */
export function createVertices({ net, normalScale, box }: MeshingTask, plan: MeshPlan): Vertices {
  const { samples, tolerances, expectedVertices } = plan;
  const { u, v } = samples;
  const evaluator = new SurfaceEvaluator(net, normalScale, u.map, v.map);
  const weldTolerance = adaptiveWeldTolerance(box, tolerances);
  const vertices = new Vertices(evaluator, [u.creases, v.creases], weldTolerance, expectedVertices, samples);
  for (const x of u.creases) for (const y of v.creases) vertices.findOrAdd(x, y);
  return vertices;
}
