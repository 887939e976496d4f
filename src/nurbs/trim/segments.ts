/** Intervals of trim curves, from which loops are put together without copying the curves. */
import { bezierSpans, bezierSubcurve } from '../bezier/spans.js';
import { Curve } from '../curve.js';
import { evaluateCurve } from '../evaluate/derivatives.js';

/** A point of the parameter plane, indexed by axis. */
export type UV = readonly [u: number, v: number];

/** An interval of a trim curve, translated in the parameter plane. */
export interface TrimSegment<Source = unknown> {
  readonly curve: Curve;
  /** The curve's parameters at the start and at the end. `from` is the lesser. */
  readonly from: number;
  readonly to: number;
  /** The translation, which is a whole number of periods of a closed surface. */
  readonly offset: UV;
  /** What the segment stands for, if anything. The parts of a segment inherit it. */
  readonly source?: Source;
  /** For a segment that was added along a border, that border's index in `borderKinds`. */
  readonly border?: number;
}

const point = /* @__PURE__ */ new Float64Array(3);

/** Returns the whole of a curve as a segment. */
export function wholeSegment<Source>(curve: Curve, source?: Source): TrimSegment<Source> {
  return { curve, from: curve.domain[0], to: curve.domain[1], offset: [0, 0], source };
}

/** Returns the straight trim curve from one point to another, with the domain 0 to 1. */
export function trimLine(start: UV, end: UV): Curve {
  return new Curve({ order: 2, knots: [0, 0, 1, 1], controlPoints: Float64Array.of(...start, 0, 1, ...end, 0, 1) });
}

export function segmentPoint({ curve, offset }: TrimSegment, t: number): UV {
  const { knots, order, homogeneous } = curve;
  // Most calls ask for an end of a clamped curve, which is a control point.
  const isStart = t === knots[1] && t === knots[order - 1];
  if (isStart || (t === knots[knots.length - 2] && t === knots[knots.length - order])) {
    const at = isStart ? 0 : homogeneous.length - 4;
    return [homogeneous[at] / homogeneous[at + 3] + offset[0], homogeneous[at + 1] / homogeneous[at + 3] + offset[1]];
  }
  evaluateCurve(curve, t, 0, point);
  return [point[0] + offset[0], point[1] + offset[1]];
}

/** Returns a segment as curves of its own: the original if that is unchanged, or else one Bézier curve for each span. */
export function segmentCurves({ curve, from, to, offset }: TrimSegment): Curve[] {
  const { order, domain } = curve;
  if (from === domain[0] && to === domain[1] && offset[0] === 0 && offset[1] === 0) return [curve];
  const knots = Array.from({ length: 2 * order }, (_, i) => (i < order ? 0 : 1));
  return bezierSpans(curve).flatMap(({ points, start, end }) => {
    const [low, high] = [Math.max(from, start), Math.min(to, end)].map((t) => (t - start) / (end - start));
    if (low >= high) return [];
    const part = bezierSubcurve(points, low, high);
    const controlPoints = part.map((value, i) => (i % 4 < 2 ? value + offset[i % 4] * part[i | 3] : value));
    return new Curve({ order, knots, controlPoints });
  });
}
