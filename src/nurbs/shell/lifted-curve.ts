/** A trim curve as it lies in space, on its surface. */
import type { Point3D } from '../../base/types.js';
import { bracketedRoot } from '../../math/root.js';
import { clamp, lerpScalar } from '../../math/scalar.js';
import { findInterval } from '../../math/sorted.js';
import { distance, distanceToSegment, lerp } from '../../math/vector.js';
import { evaluateCurve, evaluateSurface } from '../evaluate/derivatives.js';
import type { Domain } from '../knots.js';
import type { Surface } from '../surface.js';
import type { TrimSegment } from '../trim/segments.js';
import { planeOf, type Plane } from './plane.js';

/** A position on a lifted curve, with its parameters on the trim curve and on the surface. */
export interface LiftedPoint extends Point3D {
  readonly s: number;
  readonly u: number;
  readonly v: number;
}

/** A polyline that follows a lifted curve closely enough to bracket the projection of a point. */
export interface LiftedPolyline {
  readonly points: readonly LiftedPoint[];
  /** The length of the polyline up to each point. */
  readonly lengths: readonly number[];
}

/** A face whose loops close within the domain of its surface, and have the face on their left. */
export interface LiftedFace {
  readonly surface: Surface;
  readonly loops: readonly (readonly { readonly trim: LiftedCurve }[])[];
}

/** A straight trim curve keeps a parameter constant if that changes by less than this fraction of the domain. */
const CONSTANT_FRACTION = 1e-9;

/** The polyline starts with this many steps or more. Fewer are faster, but a bend can hide within one. */
const MIN_STEPS = 4;
/** A step of a long curve covers up to this many spans. More are faster, but a wave can hide within one. */
const SPANS_PER_STEP = 4;

/** It starts with at most this many steps, however many spans the trim curve has. */
const MAX_STEPS = 64;
/** A step is halved if its middle is off by this fraction of its length. Less brackets better, with more points. */
const FLATNESS = 0.06;
const MAX_HALVINGS = 10;
/** A projection stops within this fraction of its bracket's length. Less only takes more steps. */
const PROJECTION_PRECISION = 1e-6;

const values = /* @__PURE__ */ new Float64Array(3);

/** Returns (point − origin) · (b − a). */
function advance(point: Point3D, origin: Point3D, a: Point3D, b: Point3D): number {
  return (point.x - origin.x) * (b.x - a.x) + (point.y - origin.y) * (b.y - a.y) + (point.z - origin.z) * (b.z - a.z);
}

/** Returns the ends of a segment, and the distinct knots between them. */
export function segmentBreaks({ curve: { knots, order }, from, to }: TrimSegment): number[] {
  const breaks = [from];
  for (let i = order; knots[i] < to; i++) if (knots[i] > breaks[breaks.length - 1]) breaks.push(knots[i]);
  breaks.push(to);
  return breaks;
}

/** The image of a trim segment on a surface. Parts of the segment outside the domain are clamped to it. */
export class LiftedCurve {
  readonly #plane: Plane | undefined;
  #polyline?: LiftedPolyline;

  constructor(
    readonly surface: Surface,
    readonly segment: TrimSegment,
  ) {
    this.#plane = planeOf(surface);
  }

  /** The polyline, which is made at first use. */
  get polyline(): LiftedPolyline {
    return (this.#polyline ??= this.#sample());
  }

  /** Whether the curve is known to be straight in space: it is a line on a plane, or a ruling. */
  get isStraight(): boolean {
    const { surface } = this;
    const points = this.segment.curve.homogeneous;
    if (points.length > 8) return false;
    const isConstant = (axis: number, domain: Domain): boolean =>
      Math.abs(points[axis] / points[3] - points[4 + axis] / points[7]) <= CONSTANT_FRACTION * (domain[1] - domain[0]);
    return (
      (surface.numRows === 2 && isConstant(0, surface.uDomain)) ||
      (surface.numColumns === 2 && isConstant(1, surface.vDomain)) ||
      this.#plane !== undefined
    );
  }

  pointAt(s: number): LiftedPoint {
    const { surface, segment } = this;
    evaluateCurve(segment.curve, s, 0, values);
    const u = clamp(values[0] + segment.offset[0], surface.uDomain[0], surface.uDomain[1]);
    const v = clamp(values[1] + segment.offset[1], surface.vDomain[0], surface.vDomain[1]);
    if (this.#plane) {
      const { origin: o, du, dv } = this.#plane;
      return { s, u, v, x: o.x + u * du.x + v * dv.x, y: o.y + u * du.y + v * dv.y, z: o.z + u * du.z + v * dv.z };
    }
    evaluateSurface(surface, u, v, 0, values);
    return { s, u, v, x: values[0], y: values[1], z: values[2] };
  }

  /** Returns the point between `a` and `b` that is level with `target` along their chord, or else the nearer of them. */
  projectBetween(target: Point3D, a: LiftedPoint, b: LiftedPoint): LiftedPoint {
    const before = advance(a, target, a, b);
    const after = advance(b, target, a, b);
    if (before >= 0) return a;
    if (after <= 0) return b;
    let found = a;
    const residual = (fraction: number): number => {
      found = this.pointAt(lerpScalar(a.s, b.s, fraction));
      const value = advance(found, target, a, b);
      return Math.abs(value) < PROJECTION_PRECISION * (after - before) ? 0 : value;
    };
    const s = lerpScalar(a.s, b.s, bracketedRoot(residual, 0, 1, before, after));
    return found.s === s ? found : this.pointAt(s);
  }

  /** Returns the projection of `target` that is nearest to a fraction of the curve's length. */
  projectNear(target: Point3D, fraction: number): LiftedPoint {
    const { points, lengths } = this.polyline;
    let i = findInterval(lengths, fraction * lengths[lengths.length - 1]);
    const first = i;
    while (i + 2 < points.length && advance(target, points[i + 1], points[i], points[i + 1]) >= 0) i++;
    while (i > 0 && i <= first && advance(target, points[i], points[i], points[i + 1]) <= 0) i--;
    return this.projectBetween(target, points[i], points[i + 1]);
  }

  /** Returns the projection of `target` that is nearest to it. */
  project(target: Point3D): LiftedPoint {
    const { points } = this.polyline;
    let [nearest, least] = [0, Infinity];
    for (let i = 0; i + 1 < points.length; i++) {
      const gap = distanceToSegment(target, points[i], points[i + 1]);
      if (gap < least) [nearest, least] = [i, gap];
    }
    // The curve bulges from its chords, so the projection can lie in a neighbouring step.
    let best = points[nearest];
    for (let i = Math.max(0, nearest - 1); i <= nearest + 1 && i + 1 < points.length; i++) {
      const point = this.projectBetween(target, points[i], points[i + 1]);
      if (distance(point, target) < distance(best, target)) best = point;
    }
    return best;
  }

  #sample(): LiftedPolyline {
    const { isStraight } = this;
    const breaks = segmentBreaks(this.segment);
    const spanCount = breaks.length - 1;
    const stepsPerSpan = isStraight ? 1 : Math.ceil(MIN_STEPS / spanCount);
    const spansPerStep = Math.max(
      Math.ceil(spanCount / MAX_STEPS),
      Math.min(SPANS_PER_STEP, Math.floor(spanCount / (2 * MIN_STEPS))),
    );
    const points = [this.pointAt(breaks[0])];
    const lengths = [0];
    const extendTo = (b: LiftedPoint, halvings: number): void => {
      const a = points[points.length - 1];
      const middle = this.pointAt((a.s + b.s) / 2);
      const length = distance(a, b);
      if (isStraight || halvings === MAX_HALVINGS || distance(middle, lerp(a, b, 0.5)) <= FLATNESS * length + noise) {
        const halfway = lengths[lengths.length - 1] + distance(a, middle);
        lengths.push(halfway, halfway + distance(middle, b));
        points.push(middle, b);
      } else {
        extendTo(middle, halvings + 1);
        extendTo(b, halvings + 1);
      }
    };
    const { size, relativeEpsilon } = this.surface.normalScale;
    const noise = 64 * relativeEpsilon * size;
    for (let i = 0; i < spanCount; i += spansPerStep) {
      const end = breaks[Math.min(i + spansPerStep, spanCount)];
      for (let k = 1; k <= stepsPerSpan; k++) extendTo(this.pointAt(lerpScalar(breaks[i], end, k / stepsPerSpan)), 0);
    }
    return { points, lengths };
  }
}
