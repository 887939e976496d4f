/** A grid of points and normals that is fine enough to see every feature of a surface, whatever the limit. */
import { sortedUnique, findInterval } from '../../math/sorted.js';
import { basisTable } from '../../nurbs/evaluate/basis-table.js';
import type { NormalScale } from '../../nurbs/evaluate/surface-normal.js';
import type { SurfaceNet } from '../../nurbs/evaluate/derivatives.js';
import { breakpoints, findSpan, type Domain } from '../../nurbs/knots.js';
import { fillGrid } from '../../nurbs/evaluate/sample-grid.js';
import { Axis } from './parameter-map.js';
import { Overflow } from '../tolerances.js';
import { scratch } from '../cdt/scratch.js';

/** Normals further apart than this, in radians, make a crease. */
const CREASE = 2e-3;
/** Past this many steps in one direction, each span gets fewer. */
const MANY_STEPS = 600;
/** Neighbouring weights further apart than this crowd the shape into the ends of a span. */
const HEAVY = 4;
/** The most probes, which bounds their memory. */
const MAX_PROBES = 2 ** 22;

/** The lines of the grid that cross one direction. Each inner knot has two, one for either side. */
export interface ProbeLines {
  readonly axis: Axis;
  readonly parameters: Float64Array;
  readonly places: number[];
  /** For each line, how many steps of some width come before it. */
  readonly counts: number[];
  /** The places of the knots across which the normal jumps. */
  readonly creases: number[];
  /** Whether the curvature can change at once across a knot: below the cubic, or with repeated or uneven knots. */
  readonly isAbrupt: boolean;
  /** About the longest way across the surface in this direction. */
  readonly length: number;
  /** The most distance on the surface for a unit of the plane. */
  readonly speed: number;
}

export interface Probes {
  readonly u: ProbeLines;
  readonly v: ProbeLines;
  readonly positions: Float64Array;
  readonly normals: Float32Array;
}

/** For each control point along one direction, the largest ratio of its weight to the next one's, in any row. */
function weightSteps({ homogeneous, numColumns, numRows }: SurfaceNet, alongV: boolean): number[] {
  const steps = new Array<number>(alongV ? numRows : numColumns).fill(1);
  const next = alongV ? 4 * numColumns : 4;
  for (let row = 0; row < numRows - +alongV; row++) {
    for (let column = 0; column < numColumns - +!alongV; column++) {
      const at = 4 * (row * numColumns + column) + 3;
      const ratio = homogeneous[at] / homogeneous[at + next];
      if (ratio !== 1) steps[alongV ? row : column] = Math.max(steps[alongV ? row : column], ratio, 1 / ratio);
    }
  }
  return steps;
}

function probeParameters(net: SurfaceNet, alongV: boolean, [start, end]: Domain, least: number): Float64Array {
  const [knots, order] = alongV ? [net.vKnots, net.vOrder] : [net.uKnots, net.uOrder];
  const breaks = [start, ...breakpoints(knots, order).filter((t) => t > start && t < end), end];
  const spans = breaks.length - 1;
  const wanted = order === 4 && spans > 5 ? 3 : order;
  const usual = order > 2 ? Math.max(2, Math.min(wanted, Math.floor(MANY_STEPS / spans))) : 1;
  const steps = weightSteps(net, alongV);
  const heavySpans = Math.min(spans, order * steps.filter((ratio) => ratio > HEAVY).length);
  const parameters: number[] = [];
  for (let i = 0; i < spans; i++) {
    const width = breaks[i + 1] - breaks[i];
    const count = Math.max(usual, Math.ceil(Math.max(least, order > 2 ? 2 * order : 0) / spans));
    let shares = [];
    for (let k = 0; k < count; k++) shares.push(k / count);
    const span = findSpan(knots, order, breaks[i]);
    const ratio = Math.min(1e9, Math.max(...steps.slice(span - order + 1, span)));
    const nearest = 0.5 / (order * ratio);
    const shrink = Math.min(0.5, (count * nearest) ** (1 / Math.ceil(MANY_STEPS / 2 / heavySpans + 1)));
    for (let near = shrink / count; ratio > HEAVY && near > 1.001 * nearest; near *= shrink)
      shares.push(near, 1 - near);
    if (shares.length > count) shares = sortedUnique(shares);
    for (const share of shares) {
      const t = breaks[i] + width * share;
      if (share === 0 || (t > parameters[parameters.length - 1] && t < breaks[i + 1])) parameters.push(t);
    }
    parameters.push(breaks[i + 1]);
  }
  const packed = scratch(Float64Array, parameters.length);
  packed.set(parameters);
  return packed;
}

/** Whether a span and the one before it, which may be empty, differ much in width. */
function isUneven(knots: Float64Array, span: number): boolean {
  const ratio = (knots[span + 1] - knots[span]) / (knots[span] - knots[span - 1]);
  return ratio > 2 || ratio < 0.5;
}

/** The greatest distance between a line of the grid and the next. */
function widestStep(
  values: Float64Array | Float32Array,
  first: number,
  next: number,
  stride: number,
  count: number,
): number {
  let widest = 0;
  for (let k = 0, a = first; k < count; k++, a += stride) {
    const b = a + next;
    const step =
      (values[b] - values[a]) ** 2 + (values[b + 1] - values[a + 1]) ** 2 + (values[b + 2] - values[a + 2]) ** 2;
    if (step > widest) widest = step;
  }
  return Math.sqrt(widest);
}

/** Probes a window of the domain, with at least `least` steps in each direction. */
export function probe(
  net: SurfaceNet,
  scale: NormalScale,
  windows: readonly Domain[],
  least: readonly number[],
): Probes {
  const [us, vs] = windows.map((window, d) => probeParameters(net, d > 0, window, least[d]));
  if (us.length * vs.length > MAX_PROBES) throw new Overflow(Infinity, 'cannot be kept on so many spans');
  const positions = scratch(Float64Array, 3 * us.length * vs.length);
  const normals = scratch(Float32Array, positions.length);
  const uTable = basisTable(net.uKnots, net.uOrder, us, true);
  fillGrid(net, scale, uTable, basisTable(net.vKnots, net.vOrder, vs, true), positions, normals);

  const [u, v] = [us, vs].map((parameters, d): ProbeLines => {
    const [knots, order] = d ? [net.vKnots, net.vOrder] : [net.uKnots, net.uOrder];
    const [next, stride, count] = d ? [3 * us.length, 3, us.length] : [3, 3 * us.length, vs.length];
    const breaks = breakpoints(knots, order);
    const lengths = breaks.slice(1).fill(0);
    const steps = [];
    const creases = [];
    for (let i = 0; i + 1 < parameters.length; i++) {
      steps.push(widestStep(positions, i * next, next, stride, count));
      lengths[findInterval(breaks, parameters[i])] += steps[i];
      const atKnot = parameters[i] === parameters[i + 1];
      if (atKnot && widestStep(normals, i * next, next, stride, count) > CREASE) creases.push(parameters[i]);
    }
    const axis = new Axis(knots, order, windows[d], lengths);
    const places: number[] = [];
    const counts: number[] = [];
    for (let i = 0; i < parameters.length; i++) {
      places.push(axis.toPlane(parameters[i]));
      counts.push(i > 0 ? counts[i - 1] + +(places[i] > places[i - 1]) : 0);
    }
    return {
      axis,
      parameters,
      places,
      counts,
      creases: creases.map((t) => axis.toPlane(t)),
      isAbrupt: order < 4 || axis.spans.some((span, i) => i > 0 && isUneven(knots, span)),
      length: lengths.reduce((a, b) => a + b),
      speed: steps.reduce((most, step, i) => Math.max(most, step / (places[i + 1] - places[i] || 1)), 0),
    };
  });
  return { u, v, positions, normals };
}
