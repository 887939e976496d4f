/**
 * The boundary of a trimmed surface as exact curves in space. The trim loops are cut at the knot lines, and each part
 * is composed with the patch that it lies on (DeRose, "Composing Bézier simplexes", 1988).
 */
import { sortedUnique, findInterval } from '../../math/sorted.js';
import { binomials } from './bernstein.js';
import { bezierSubcurve, bezierPoint } from './spans.js';
import { arcParameterAt, type TrimArc } from '../trim/arcs.js';
import { overlapCuts } from '../trim/overlaps.js';
import type { TrimRegion } from '../trim/region.js';
import { curvePatch, type Patch } from './patch.js';
import { normalizeWeights, type BezierDecomposition } from './decomposition.js';

/** A part of the boundary, as a Bézier curve in the parameter plane, and the one patch that it lies on. */
export interface BoundarySegment {
  readonly path: Float64Array;
  readonly patch: Patch;
}

/** A segment is halved at most this many times in the search for positive weights. */
const MAX_DEPTH = 24;

const point = /* @__PURE__ */ new Float64Array(3);

/** Returns the distinct knots of a decomposed surface, in u and in v. */
function knotLines({ patches, uPatchCount }: BezierDecomposition): [us: number[], vs: number[]] {
  return [
    [patches[0].u0, ...patches.slice(0, uPatchCount).map(({ u1 }) => u1)],
    [patches[0].v0, ...patches.filter((_, i) => i % uPatchCount === 0).map(({ v1 }) => v1)],
  ];
}

/**
 * Returns the parameters at which an arc, whose coordinate `axis` runs between `from` and `to`, crosses the `lines`.
 */
function knotLineCrossings(arc: TrimArc, axis: number, lines: readonly number[], from: number, to: number): number[] {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  return lines
    .slice(findInterval(lines, low), findInterval(lines, high) + 2)
    .filter((line) => line > low && line <= high)
    .map((line) => arcParameterAt(arc, axis, line));
}

/** Returns the parts of the trim loops that lie in the domain and bound the region, each within one patch. */
export function boundarySegments(decomposition: BezierDecomposition, region: TrimRegion): BoundarySegment[] {
  const [us, vs] = knotLines(decomposition);
  const segments: BoundarySegment[] = [];
  const overlaps = overlapCuts(region);
  for (const arc of region.loops.flatMap((loop) => loop.arcs)) {
    const lines = [...knotLineCrossings(arc, 0, us, arc.u0, arc.u1), ...knotLineCrossings(arc, 1, vs, arc.v0, arc.v1)];
    const cuts = sortedUnique([0, 1, ...lines, ...(overlaps.get(arc) ?? [])]);
    for (let i = 1; i < cuts.length; i++) {
      bezierPoint(arc.points, (cuts[i - 1] + cuts[i]) / 2, point);
      if (!region.contains(point[0], point[1])) continue;
      const patch =
        decomposition.patches[findInterval(vs, point[1]) * decomposition.uPatchCount + findInterval(us, point[0])];
      segments.push({ path: bezierSubcurve(arc.points, cuts[i - 1], cuts[i]), patch });
    }
  }
  return segments;
}

/**
 * Adds the product of two polynomials to `sum`. They are in the scaled Bernstein basis, in which a coefficient includes
 * its binomial factor, so that a product is a convolution.
 */
function addProduct(
  a: Float64Array,
  b: Float64Array,
  sum: Float64Array = new Float64Array(a.length + b.length - 1),
): Float64Array {
  for (let i = 0; i < a.length; i++) for (let j = 0; j < b.length; j++) sum[i + j] += a[i] * b[j];
  return sum;
}

/**
 * Composes a patch's `count` basis polynomials in one direction with coordinate `axis` of a path. The results are
 * multiplied by a power of the path's weight function, which makes them polynomials.
 */
function basisAlong(path: Float64Array, axis: number, start: number, end: number, count: number): Float64Array[] {
  const binomial = binomials(path.length / 4 - 1);
  const distanceTo = (level: number, sign: number): Float64Array =>
    binomial.map((factor, i) => (sign * factor * (path[4 * i + axis] - level * path[4 * i + 3])) / (end - start));
  const [fromStart, toEnd] = [distanceTo(start, 1), distanceTo(end, -1)];
  let basis: Float64Array[] = [Float64Array.of(1)];
  while (basis.length < count) {
    const raised = [...basis.map((lower) => addProduct(lower, toEnd)), addProduct(basis[basis.length - 1], fromStart)];
    for (let i = 1; i < basis.length; i++) addProduct(basis[i - 1], fromStart, raised[i]);
    basis = raised;
  }
  return basis;
}

/** Composes a segment's path with its patch, which gives one rational Bézier curve in space. */
function composeSegment({ path, patch }: BoundarySegment): Patch {
  const { columns, rows, points } = patch;
  normalizeWeights(path);
  const uBasis = basisAlong(path, 0, patch.u0, patch.u1, columns);
  const vBasis = basisAlong(path, 1, patch.v0, patch.v1, rows);
  const binomial = binomials(uBasis[0].length + vBasis[0].length - 2);
  const lifted = new Float64Array(4 * binomial.length);
  const line = new Float64Array(uBasis[0].length);
  const sum = new Float64Array(binomial.length);
  for (let c = 0; c < 4; c++) {
    sum.fill(0);
    for (let row = 0; row < rows; row++) {
      line.fill(0);
      for (let column = 0; column < columns; column++) {
        for (let i = 0; i < line.length; i++) line[i] += points[4 * (row * columns + column) + c] * uBasis[column][i];
      }
      addProduct(line, vBasis[row], sum);
    }
    for (let i = 0; i < binomial.length; i++) lifted[4 * i + c] = sum[i] / binomial[i];
  }
  normalizeWeights(lifted);
  return curvePatch(lifted, 0, 1, path);
}

/**
 * Returns a segment as curves in space. It is halved until every weight is positive, because only then does a curve lie
 * in the convex hull of its control points.
 */
export function liftSegment(segment: BoundarySegment, depth = 0): Patch[] {
  const lifted = composeSegment(segment);
  if (depth === MAX_DEPTH || lifted.points.every((value, i) => i % 4 < 3 || value > 0)) return [lifted];
  return [0, 0.5].flatMap((from) =>
    liftSegment({ ...segment, path: bezierSubcurve(segment.path, from, from + 0.5) }, depth + 1),
  );
}
