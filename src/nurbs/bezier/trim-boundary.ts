/** The trimmed boundary of a surface: cut at the knot lines, and lifted exactly into space. */
import { sortedUnique, findInterval } from '../../math/sorted.js';
import { binomials } from './bernstein.js';
import { bezierSubcurve, bezierPoint } from './spans.js';
import { arcParameterAt, type TrimArc } from '../trim/arcs.js';
import { overlapCuts } from '../trim/overlaps.js';
import type { TrimRegion } from '../trim/region.js';
import { curvePatch, type Patch } from './patch.js';
import { normalizeWeights, type BezierDecomposition } from './decomposition.js';

/** A stretch of the boundary, as a Bézier curve in the parameter plane, and the patch that it lies on. */
export interface BoundarySegment {
  readonly path: Float64Array;
  readonly patch: Patch;
}

const point = /* @__PURE__ */ new Float64Array(3);

/** The knot lines of a patchwork, in u and in v. */
function knotLines({ patches, uPatchCount: across }: BezierDecomposition): [us: number[], vs: number[]] {
  return [
    [patches[0].u0, ...patches.slice(0, across).map(({ u1 }) => u1)],
    [patches[0].v0, ...patches.filter((_, i) => i % across === 0).map(({ v1 }) => v1)],
  ];
}

function crossings(arc: TrimArc, axis: number, lines: readonly number[], from: number, to: number): number[] {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  return lines
    .slice(findInterval(lines, low), findInterval(lines, high) + 2)
    .filter((line) => line > low && line <= high)
    .map((line) => arcParameterAt(arc, axis, line));
}

/** The parts of the loops that lie in the domain and bound what is kept, each within one patch. */
export function boundarySegments(patchwork: BezierDecomposition, region: TrimRegion): BoundarySegment[] {
  const [us, vs] = knotLines(patchwork);
  const edges: BoundarySegment[] = [];
  const overlaps = overlapCuts(region);
  for (const arc of region.loops.flatMap((loop) => loop.arcs)) {
    const lines = [...crossings(arc, 0, us, arc.u0, arc.u1), ...crossings(arc, 1, vs, arc.v0, arc.v1)];
    const cuts = sortedUnique([0, 1, ...lines, ...(overlaps.get(arc) ?? [])]);
    for (let i = 1; i < cuts.length; i++) {
      bezierPoint(arc.points, (cuts[i - 1] + cuts[i]) / 2, point);
      if (!region.contains(point[0], point[1])) continue;
      const patch = patchwork.patches[findInterval(vs, point[1]) * patchwork.uPatchCount + findInterval(us, point[0])];
      edges.push({ path: bezierSubcurve(arc.points, cuts[i - 1], cuts[i]), patch });
    }
  }
  return edges;
}

/** Adds the product of two polynomials to `sum`. Their coefficients carry their binomial factors. */
function addProduct(
  a: Float64Array,
  b: Float64Array,
  sum: Float64Array = new Float64Array(a.length + b.length - 1),
): Float64Array {
  for (let i = 0; i < a.length; i++) for (let j = 0; j < b.length; j++) sum[i + j] += a[i] * b[j];
  return sum;
}

/** A patch's `count` basis polynomials in one direction, along a path, times a power of the path's weight. */
function basisAlong(path: Float64Array, axis: number, start: number, end: number, count: number): Float64Array[] {
  const ways = binomials(path.length / 4 - 1);
  const distanceTo = (level: number, sign: number): Float64Array =>
    ways.map((way, i) => (sign * way * (path[4 * i + axis] - level * path[4 * i + 3])) / (end - start));
  const [done, left] = [distanceTo(start, 1), distanceTo(end, -1)];
  let basis: Float64Array[] = [Float64Array.of(1)];
  while (basis.length < count) {
    const raised = [...basis.map((lower) => addProduct(lower, left)), addProduct(basis[basis.length - 1], done)];
    for (let i = 1; i < basis.length; i++) addProduct(basis[i - 1], done, raised[i]);
    basis = raised;
  }
  return basis;
}

/** The edge in space, as one rational Bézier curve (functional composition: DeRose, 1988). */
function composeEdge({ path, patch }: BoundarySegment): Patch {
  const { columns, rows, points } = patch;
  normalizeWeights(path);
  const uBasis = basisAlong(path, 0, patch.u0, patch.u1, columns);
  const vBasis = basisAlong(path, 1, patch.v0, patch.v1, rows);
  const ways = binomials(uBasis[0].length + vBasis[0].length - 2);
  const lifted = new Float64Array(4 * ways.length);
  const line = new Float64Array(uBasis[0].length);
  const sum = new Float64Array(ways.length);
  for (let c = 0; c < 4; c++) {
    sum.fill(0);
    for (let row = 0; row < rows; row++) {
      line.fill(0);
      for (let column = 0; column < columns; column++) {
        for (let i = 0; i < line.length; i++) line[i] += points[4 * (row * columns + column) + c] * uBasis[column][i];
      }
      addProduct(line, vBasis[row], sum);
    }
    for (let i = 0; i < ways.length; i++) lifted[4 * i + c] = sum[i] / ways[i];
  }
  normalizeWeights(lifted);
  return curvePatch(lifted, 0, 1, path);
}

/** Lifts an edge, in halves if that is what it takes for every weight to be positive, so that its net holds it. */
export function liftSegment(edge: BoundarySegment, depth = 0): Patch[] {
  const lifted = composeEdge(edge);
  if (depth === 24 || lifted.points.every((value, i) => i % 4 < 3 || value > 0)) return [lifted];
  return [0, 0.5].flatMap((from) =>
    liftSegment({ ...edge, path: bezierSubcurve(edge.path, from, from + 0.5) }, depth + 1),
  );
}
