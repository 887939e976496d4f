/**
 * Stage 1 of the adaptive mesher: a grid of positions and normals that is fine enough to show every feature of a
 * surface, whatever the tolerance. It serves as the background grid of the later stages.
 */
import { sortedUnique, findInterval } from '../../math/sorted.js';
import { basisTable } from '../../nurbs/evaluate/basis-table.js';
import type { SurfaceNet } from '../../nurbs/evaluate/derivatives.js';
import { fillGrid } from '../../nurbs/evaluate/sample-grid.js';
import { breakpoints, findSpan } from '../../nurbs/knots.js';
import { allocate } from '../arena.js';
import { ParameterMap } from '../domain/parameter-map.js';
import type { BackgroundLines } from '../domain/vertices.js';
import { ElementLimitExceeded } from '../element-limit.js';
import {
  ABRUPT_SPAN_RATIO,
  CREASE_ANGLE,
  HEAVY_WEIGHT_RATIO,
  MIN_SAMPLE_STEPS,
  TARGET_SAMPLE_STEPS,
} from '../error-budget.js';
import { basisAlong, DIRECTIONS, U, V, type Direction } from '../knots.js';
import type { MeshingTask } from './task.js';

/** The most samples, which bounds their memory. A surface that needs more is refused. */
const MAX_SAMPLES = 2 ** 22;
/** Weight ratios are capped at this, since samples still nearer to a knot would have too few digits to differ. */
const MAX_WEIGHT_RATIO = 1e9;

/** The lines of the sample grid in one direction. Each interior knot has two, one for the normals of each side. */
export interface SampleLines extends BackgroundLines {
  readonly map: ParameterMap;
  /** The parameter of each line. */
  readonly parameters: Float64Array;
  /** The coordinates of the knots across which the normal jumps. */
  readonly creases: number[];
  /** Whether the curvature can change abruptly at a knot, as it can below degree 3, or at repeated or uneven knots. */
  readonly hasAbruptKnots: boolean;
  /** An estimate of the longest distance across the surface in this direction. */
  readonly length: number;
  /** The greatest distance on the surface for a unit of the coordinate. */
  readonly maxSpeed: number;
}

export interface SampleGrid {
  readonly u: SampleLines;
  readonly v: SampleLines;
  /** An xyz triple for each sample, with u varying fastest. */
  readonly positions: Float64Array;
  /** A unit xyz triple for each sample. */
  readonly normals: Float32Array;
}

/**
 * Returns, for each column (for u) or row (for v), the greatest ratio between one of its weights and the next one's.
 */
function weightRatios({ homogeneous, numColumns, numRows }: SurfaceNet, direction: Direction): number[] {
  const ratios = new Array<number>(direction === U ? numColumns : numRows).fill(1);
  const stride = direction === U ? 4 : 4 * numColumns;
  const columns = direction === U ? numColumns - 1 : numColumns;
  const rows = direction === U ? numRows : numRows - 1;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const at = 4 * (row * numColumns + column) + 3;
      const ratio = homogeneous[at] / homogeneous[at + stride];
      const index = direction === U ? column : row;
      if (ratio !== 1) ratios[index] = Math.max(ratios[index], ratio, 1 / ratio);
    }
  }
  return ratios;
}

/** Returns the number of equal steps for each span, so that all the spans together have at least `minSteps`. */
function stepsPerSpan(order: number, spanCount: number, minSteps: number): number {
  if (order <= 2) return Math.max(1, Math.ceil(minSteps / spanCount));
  // A span gets a step for each of its control points. In a long cubic, the most common case, three are enough.
  const preferred = order === 4 && spanCount > 5 ? 3 : order;
  const affordable = Math.max(2, Math.min(preferred, Math.floor(TARGET_SAMPLE_STEPS / spanCount)));
  return Math.max(affordable, Math.ceil(Math.max(minSteps, 2 * order) / spanCount));
}

/**
 * Returns the fractions of a span at which it is sampled, from 0 and without 1. Heavy weights crowd the shape into the
 * ends of a span, so they add fractions that approach both ends geometrically.
 */
function spanFractions(steps: number, order: number, weightRatio: number, heavySpanCount: number): number[] {
  const fractions = [];
  for (let k = 0; k < steps; k++) fractions.push(k / steps);
  if (weightRatio <= HEAVY_WEIGHT_RATIO) return fractions;

  const smallest = 0.5 / (order * weightRatio);
  const affordableSteps = Math.ceil(TARGET_SAMPLE_STEPS / 2 / heavySpanCount + 1);
  const factor = Math.min(0.5, (steps * smallest) ** (1 / affordableSteps));
  for (let fraction = factor / steps; fraction > 1.001 * smallest; fraction *= factor) {
    fractions.push(fraction, 1 - fraction);
  }
  return sortedUnique(fractions);
}

/** Returns the parameters of the sample lines in one direction. */
function sampleParameters({ net, intervals }: MeshingTask, direction: Direction, minSteps: number): Float64Array {
  const { knots, order } = basisAlong(net, direction);
  const [start, end] = intervals[direction];
  const breaks = [start, ...breakpoints(knots, order).filter((t) => t > start && t < end), end];
  const spanCount = breaks.length - 1;
  const steps = stepsPerSpan(order, spanCount, minSteps);
  const ratios = weightRatios(net, direction);
  const heavySpanCount = Math.min(spanCount, order * ratios.filter((ratio) => ratio > HEAVY_WEIGHT_RATIO).length);

  const parameters: number[] = [];
  for (let i = 0; i < spanCount; i++) {
    const span = findSpan(knots, order, breaks[i]);
    const weightRatio = Math.min(MAX_WEIGHT_RATIO, Math.max(...ratios.slice(span - order + 1, span)));
    for (const fraction of spanFractions(steps, order, weightRatio, heavySpanCount)) {
      const t = breaks[i] + (breaks[i + 1] - breaks[i]) * fraction;
      // Rounding must not repeat a parameter inside a span, because a repeat marks a knot.
      if (fraction === 0 || (t > parameters[parameters.length - 1] && t < breaks[i + 1])) parameters.push(t);
    }
    parameters.push(breaks[i + 1]);
  }
  const packed = allocate(Float64Array, parameters.length);
  packed.set(parameters);
  return packed;
}

/** Whether a span and the one before it, which may be empty, differ greatly in width. */
function isUneven(knots: Float64Array, span: number): boolean {
  const ratio = (knots[span + 1] - knots[span]) / (knots[span] - knots[span - 1]);
  return ratio > ABRUPT_SPAN_RATIO || ratio < 1 / ABRUPT_SPAN_RATIO;
}

/** Where the xyz triples of one direction's lines lie in the arrays of the grid. */
interface LineLayout {
  /** The offset from one line to the next. */
  readonly lineStride: number;
  /** The offset from one sample to the next within a line. */
  readonly sampleStride: number;
  readonly samplesPerLine: number;
}

/** Returns the greatest distance between a triple on a line and the matching one on the next line. */
function widestStep(triples: Float64Array | Float32Array, line: number, layout: LineLayout): number {
  const { lineStride, sampleStride, samplesPerLine } = layout;
  let widest = 0;
  for (let k = 0, a = line * lineStride; k < samplesPerLine; k++, a += sampleStride) {
    const b = a + lineStride;
    const squared =
      (triples[b] - triples[a]) ** 2 + (triples[b + 1] - triples[a + 1]) ** 2 + (triples[b + 2] - triples[a + 2]) ** 2;
    if (squared > widest) widest = squared;
  }
  return Math.sqrt(widest);
}

/**
 * Measures the surface across one direction's lines, finds the creases among them, and maps them to the unit square.
 */
function measureLines(
  { net, intervals }: MeshingTask,
  direction: Direction,
  parameters: Float64Array,
  { positions, normals }: Pick<SampleGrid, 'positions' | 'normals'>,
  layout: LineLayout,
): SampleLines {
  const { knots, order } = basisAlong(net, direction);
  const breaks = breakpoints(knots, order);
  const spanLengths = breaks.slice(1).fill(0);
  const stepLengths = [];
  const creaseParameters = [];
  for (let i = 0; i + 1 < parameters.length; i++) {
    stepLengths.push(widestStep(positions, i, layout));
    spanLengths[findInterval(breaks, parameters[i])] += stepLengths[i];
    const isKnot = parameters[i] === parameters[i + 1];
    if (isKnot && widestStep(normals, i, layout) > CREASE_ANGLE) creaseParameters.push(parameters[i]);
  }

  const map = new ParameterMap(knots, order, intervals[direction], spanLengths);
  const coordinates = [map.toCoordinate(parameters[0])];
  const cellsBefore = [0];
  let maxSpeed = 0;
  for (let i = 0; i < stepLengths.length; i++) {
    coordinates.push(map.toCoordinate(parameters[i + 1]));
    const width = coordinates[i + 1] - coordinates[i];
    cellsBefore.push(cellsBefore[i] + (width > 0 ? 1 : 0));
    maxSpeed = Math.max(maxSpeed, stepLengths[i] / (width || 1));
  }
  return {
    map,
    parameters,
    coordinates,
    cellsBefore,
    creases: creaseParameters.map((t) => map.toCoordinate(t)),
    hasAbruptKnots: order < 4 || map.spans.some((span, i) => i > 0 && isUneven(knots, span)),
    length: spanLengths.reduce((a, b) => a + b),
    maxSpeed,
  };
}

/**
 * Samples the task's intervals.
 *
 * @param minSteps - The fewest steps along u and along v.
 * @throws `ElementLimitExceeded` if the surface has too many spans to sample.
 */
export function sampleSurface(task: MeshingTask, minSteps = [MIN_SAMPLE_STEPS, MIN_SAMPLE_STEPS]): SampleGrid {
  const { net, normalScale } = task;
  const [us, vs] = DIRECTIONS.map((direction) => sampleParameters(task, direction, minSteps[direction]));
  if (us.length * vs.length > MAX_SAMPLES) throw new ElementLimitExceeded(Infinity, 'cannot be kept on so many spans');

  const positions = allocate(Float64Array, 3 * us.length * vs.length);
  const normals = allocate(Float32Array, positions.length);
  const uTable = basisTable(net.uKnots, net.uOrder, us, true);
  const vTable = basisTable(net.vKnots, net.vOrder, vs, true);
  fillGrid(net, normalScale, uTable, vTable, positions, normals);

  const values = { positions, normals };
  const rowSize = 3 * us.length;
  const u = measureLines(task, U, us, values, { lineStride: 3, sampleStride: rowSize, samplesPerLine: vs.length });
  const v = measureLines(task, V, vs, values, { lineStride: rowSize, sampleStride: 3, samplesPerLine: us.length });
  return { u, v, positions, normals };
}

/** Returns the sample lines of one direction. */
export function linesAlong(samples: SampleGrid, direction: Direction): SampleLines {
  return direction === U ? samples.u : samples.v;
}
