/**
 * Divides a NURB curve into chords. The result depends only on the curve's Bézier spans, and not on its direction or
 * its parameter range, so two surfaces that are meshed apart get the same vertices on a border that they share.
 */
import { sortedUnique, mapPiecewiseLinear } from '../../math/sorted.js';
import { bezierPoint, bezierSpans } from '../../nurbs/bezier/spans.js';
import type { CurveNet } from '../../nurbs/evaluate/derivatives.js';
import { breakpoints } from '../../nurbs/knots.js';
import { controlPointsCoincide } from '../coincidence.js';
import { checkElementLimit } from '../element-limit.js';
import { c0Knots } from '../knots.js';
import type { Tolerances } from '../tolerances.js';
import { checkPlannedChords, planSection } from './flatten.js';
import { S, seedParameters, X, Y, Z, type Path, type PathPoint } from './path.js';

/** The vertices of a polyline on a curve. */
export interface Polyline {
  /** An xyz triple for each vertex. */
  readonly positions: number[];
  /** The curve's parameter at each vertex. */
  readonly parameters: number[];
}

const position = /* @__PURE__ */ new Float64Array(3);

/** Whether control points run against their canonical direction, which is the lesser in lexicographic order. */
function runsBackward(points: Float64Array, epsilon: number): boolean {
  for (let a = 0, b = points.length - 4; a < b; a += 4, b -= 4) {
    for (let c = 0; c < 3; c++) {
      const difference = points[a + c] / points[a + 3] - points[b + c] / points[b + 3];
      if (Math.abs(difference) > epsilon) return difference > 0;
    }
  }
  return false;
}

function reversed({ order, knots, homogeneous }: CurveNet): CurveNet {
  const points = homogeneous.slice();
  for (let to = 0, from = points.length - 4; from >= 0; to += 4, from -= 4) {
    for (let c = 0; c < 4; c++) points[to + c] = homogeneous[from + c];
  }
  return { order, knots: knots.map((knot) => -knot).reverse(), homogeneous: points };
}

/** Returns the path whose pieces are the given Bézier spans. */
function bezierPath(spans: readonly Float64Array[]): Path {
  return (s) => {
    const points = spans[Math.max(0, Math.ceil(s) - 1)];
    if (Number.isInteger(s)) {
      // A span's end is read from its control point, so that all the surfaces at a corner agree to the last bit.
      const end = s === 0 ? 0 : points.length - 4;
      for (let c = 0; c < 3; c++) position[c] = points[end + c] / points[end + 3];
    } else {
      bezierPoint(points, s % 1, position);
    }
    return [position[0], position[1], position[2], 0, 0, s];
  };
}

/**
 * Whether the derivative vanishes on both sides of the join before span `index`. A kink there needs no repeated knot.
 */
function isStationaryJoin(spans: readonly Float64Array[], index: number, epsilon: number): boolean {
  if (index === 0 || index === spans.length) return false;
  const before = spans[index - 1];
  return (
    controlPointsCoincide(spans[index], 0, 4, epsilon) &&
    controlPointsCoincide(before, before.length - 8, before.length - 4, epsilon)
  );
}

/** Returns the vertices of a path from the first of `sectionEnds` to the last, which include them all. */
function flattenSections(
  path: Path,
  sectionEnds: readonly number[],
  stepsPerSpan: number,
  tolerances: Tolerances,
  maxChords: number,
): PathPoint[] {
  checkElementLimit(sectionEnds.length - 1, maxChords);
  const plans = sectionEnds.slice(1).map((to, i) => {
    const seeds = seedParameters(sectionEnds[i], to, () => stepsPerSpan);
    return planSection(path, seeds, tolerances, true);
  });
  checkPlannedChords(plans, maxChords);

  const vertices = [path(sectionEnds[0])];
  for (const plan of plans) {
    const section = plan.flatten();
    for (let k = 1; k < section.length; k++) vertices.push(section[k]);
  }
  checkElementLimit(vertices.length - 1, maxChords);
  return vertices;
}

/**
 * Divides part of a curve into chords. Stationary points at knots always become vertices.
 *
 * @param required - Ascending parameters that become vertices. The polyline runs from the first to the last.
 * @param kinks - More parameters that become vertices if they lie within that interval.
 * @throws `ElementLimitExceeded` if more than `maxChords` are needed.
 */
export function curveChords(
  curve: CurveNet,
  tolerances: Tolerances,
  maxChords: number,
  required: readonly number[],
  kinks = c0Knots(curve.knots, curve.order),
): Polyline {
  const { order } = curve;
  const epsilon = tolerances.minDeviation / 1024;
  // Working in the canonical direction gives a curve and its reverse the same rounding, and so the same vertices.
  const isBackward = runsBackward(curve.homogeneous, epsilon);
  const spans = bezierSpans(isBackward ? reversed(curve) : curve).map(({ points }) => points);

  const breaks = breakpoints(curve.knots, order);
  const breakIndices = breaks.map((_, i) => i);
  const oriented = (s: number): number => (isBackward ? spans.length - s : s);
  const stationary = breaks.filter((_, i) => isStationaryJoin(spans, oriented(i), epsilon));
  const inner = [...kinks, ...stationary].filter((t) => t > required[0] && t < required[required.length - 1]);
  // These parameters are kept by their path parameter, so that they come back without rounding.
  const exactParameters = new Map(
    [...inner, ...required].map((t) => [oriented(mapPiecewiseLinear(breaks, breakIndices, t)), t]),
  );

  const sectionEnds = sortedUnique(exactParameters.keys());
  const vertices = flattenSections(bezierPath(spans), sectionEnds, order > 2 ? order : 1, tolerances, maxChords);
  if (isBackward) vertices.reverse();

  const polyline: Polyline = { positions: [], parameters: [] };
  for (const vertex of vertices) {
    const s = vertex[S];
    polyline.positions.push(vertex[X], vertex[Y], vertex[Z]);
    polyline.parameters.push(exactParameters.get(s) ?? mapPiecewiseLinear(breakIndices, breaks, oriented(s)));
  }
  return polyline;
}
