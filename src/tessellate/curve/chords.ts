/** Adaptive chords of a curve. They depend on its shape and its spans alone, so that patches agree on a shared border. */
import { sortedUnique, mapPiecewiseLinear } from '../../math/sorted.js';
import { bezierPoint, bezierSpans } from '../../nurbs/bezier/spans.js';
import type { CurveNet } from '../../nurbs/evaluate/derivatives.js';
import { breakpoints } from '../../nurbs/knots.js';
import { checkDemand, planStretch, stopsBetween, type Path } from './flatten.js';
import { checkBudget, type Goal } from '../tolerances.js';

/** The vertices of a polyline. */
export interface Chords {
  readonly positions: number[];
  readonly parameters: number[];
}

const point = /* @__PURE__ */ new Float64Array(3);

/** Whether two control points, given by their offsets, are within `slack` of each other in x, y and z. */
export function coincide(points: Float64Array, a: number, b: number, slack: number, others = points): boolean {
  for (let c = 0; c < 3; c++) {
    if (Math.abs(points[a + c] / points[a + 3] - others[b + c] / others[b + 3]) > slack) return false;
  }
  return true;
}

/** The inner knots that repeat so often that the shape may have a corner there. */
export function fullKnots(knots: Float64Array, order: number): number[] {
  const found = [];
  for (let i = order; i < knots.length - order; i++) {
    if (knots[i] === knots[i + order - 2] && knots[i] > knots[order - 1] && knots[i] < knots[knots.length - order]) {
      found.push(knots[i]);
    }
  }
  return found;
}

/** Whether the control points come later in dictionary order than they do backwards. */
function runsBackward(points: Float64Array, slack: number): boolean {
  for (let a = 0, b = points.length - 4; a < b; a += 4, b -= 4) {
    for (let c = 0; c < 3; c++) {
      const difference = points[a + c] / points[a + 3] - points[b + c] / points[b + 3];
      if (Math.abs(difference) > slack) return difference > 0;
    }
  }
  return false;
}

function reversed({ order, knots, homogeneous }: CurveNet): CurveNet {
  const points = homogeneous.slice();
  for (let i = 0; i < points.length; i++) points[i] = homogeneous[points.length - 4 - (i & ~3) + (i & 3)];
  return { order, knots: knots.map((knot) => -knot).reverse(), homogeneous: points };
}

/**
 * Chords from the first of `cuts` to the last, with a vertex at each cut, wherever the curve stops at a knot, and at
 * each of `corners` in between. A curve and its reverse are worked in the same direction, and get the same points.
 */
export function curveChords(
  curve: CurveNet,
  goal: Goal,
  most: number,
  cuts: readonly number[],
  corners = fullKnots(curve.knots, curve.order),
): Chords {
  const { order } = curve;
  const slack = goal.fine / 1024;
  const backward = runsBackward(curve.homogeneous, slack);
  const spans = bezierSpans(backward ? reversed(curve) : curve).map(({ points }) => points);
  const path: Path = (s) => {
    const points = spans[Math.max(0, Math.ceil(s) - 1)];
    // The ends are read off, so that the patches around a corner agree on it to the last bit.
    const end = s === 0 ? 0 : 4 * order - 4;
    if (s % 1 === 0) for (let c = 0; c < 3; c++) point[c] = points[end + c] / points[end + 3];
    else bezierPoint(points, s % 1, point);
    return [point[0], point[1], point[2], 0, 0, s, 0];
  };

  const breaks = breakpoints(curve.knots, order);
  const places = breaks.map((_, i) => i);
  const turned = (s: number): number => (backward ? spans.length - s : s);
  const halts = breaks.filter((_, i) => {
    const s = turned(i);
    return (
      s > 0 &&
      s < spans.length &&
      coincide(spans[s], 0, 4, slack) &&
      coincide(spans[s - 1], 4 * order - 8, 4 * order - 4, slack)
    );
  });
  const inner = [...corners, ...halts].filter((t) => t > cuts[0] && t < cuts[cuts.length - 1]);
  const required = new Map([...inner, ...cuts].map((t) => [turned(mapPiecewiseLinear(breaks, places, t)), t]));
  const sections = sortedUnique(required.keys());
  checkBudget(sections.length - 1, most);
  const steps = (): number => (order > 2 ? order : 1);
  const stretches = sections.slice(1).map((to, i) => planStretch(path, stopsBetween(sections[i], to, steps), goal));
  checkDemand(stretches, most);

  const samples = [path(sections[0])];
  for (const stretch of stretches) {
    const ends = stretch.flatten();
    for (let k = 1; k < ends.length; k++) samples.push(ends[k]);
  }
  checkBudget(samples.length - 1, most);
  const chords: Chords = { positions: [], parameters: [] };
  for (const sample of backward ? samples.reverse() : samples) {
    const s = sample[5];
    chords.positions.push(sample[0], sample[1], sample[2]);
    chords.parameters.push(required.get(s) ?? mapPiecewiseLinear(places, breaks, turned(s)));
  }
  return chords;
}
