import { checkBoolean, checkInteger, checkKeys, checkObject } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { FloatArray, Point3D, RationalPoint4D, Vector3D } from '../base/types.js';
import { vectorAt } from '../math/vector.js';
import { checkOutput, checkParameters, checkSampleCount } from './evaluate/check-samples.js';
import { frozenControlPoints, hasVaryingWeights, unpackControlPoints } from './control-points.js';
import { curveTangent } from './evaluate/curve-tangent.js';
import { evaluateCurve, MAX_DERIVATIVE } from './evaluate/derivatives.js';
import { chooseLayout, weightPoints } from './from-points.js';
import { checkParameter, domainOf, type Domain } from './knots.js';
import { fillCurvePoints } from './evaluate/sample-curve.js';
import { checkKnots, checkOrder, checkPointCount, packControlPoints, type ControlPoints } from './validate.js';

/** What defines a curve. */
export interface CurveData {
  /** The degree plus 1: from 2 to 16. */
  readonly order: number;
  /** At least `order` homogeneous points, with `x = w·X` and `w > 0`. */
  readonly controlPoints: ControlPoints;
  /** As many values as there are points, plus `order`; they never decrease. */
  readonly knots: ArrayLike<number>;
}

/** A curve as plain data that survives JSON. */
export interface PlainCurve {
  order: number;
  controlPoints: RationalPoint4D[];
  knots: number[];
}

/** Options of {@link Curve.fromPoints}. */
export interface CurveFromPointsOptions {
  /** From 1 to one less than the number of points. The default is 3, or the highest that the points allow. */
  degree?: number;
  /** One weight for each point. The default is 1. */
  weights?: ArrayLike<number>;
  /** Joins the end to the start, as smoothly as at any other knot. Do not repeat the first point. */
  closed?: boolean;
  /** Whether an open curve reaches its first and last points, as it does by default. */
  clamped?: boolean;
}

const scratch = /* @__PURE__ */ new Float64Array(3 * (MAX_DERIVATIVE + 1));

/**
 * An exact NURB curve: immutable, and validated once. Its arrays must not be written to.
 *
 * @example
 * const curve = Curve.fromPoints([{ x: 0, y: 0, z: 0 }, { x: 1, y: 2, z: 0 }, { x: 3, y: 0, z: 0 }]);
 * curve.pointAt(0.5); // { x: 1.25, y: 1, z: 0 }
 */
export class Curve {
  /** The degree plus 1. */
  readonly order: number;
  /** The number of control points. */
  readonly numPoints: number;
  /** The control points, packed as x, y, z, w. */
  readonly homogeneous: Float64Array;
  readonly knots: Float64Array;
  /** From `knots[order - 1]` to `knots[numPoints]`. */
  readonly domain: Domain;
  #controlPoints?: readonly Readonly<RationalPoint4D>[];

  /**
   * @param data - Copied, so it may be reused.
   * @param subject - What to call the curve in an error message.
   */
  constructor(data: CurveData, subject = 'Curve') {
    this.order = checkOrder(subject, 'order', checkObject(subject, 'data', data).order);
    this.homogeneous = packControlPoints(subject, data instanceof Curve ? data.homogeneous : data.controlPoints);
    this.numPoints = checkPointCount(subject, 'controlPoints.length', this.homogeneous.length / 4, this.order);
    this.knots = checkKnots(subject, 'knots', data.knots, this.order, this.numPoints);
    this.domain = domainOf(this.knots, this.order);
    Object.freeze(this);
  }

  /** A curve over Euclidean control points, with evenly spaced knots and the domain 0 to 1. */
  static fromPoints(points: readonly Point3D[], options: CurveFromPointsOptions = {}): Curve {
    const subject = 'Curve.fromPoints';
    const {
      degree,
      weights,
      closed = false,
      clamped = true,
    } = checkKeys(subject, 'options', options, ['degree', 'weights', 'closed', 'clamped']);
    checkBoolean(subject, 'closed', closed);
    const weighted = weightPoints(subject, points, weights);
    const { order, count, knots } = chooseLayout(subject, 'degree', points.length, degree, closed, clamped);
    const controlPoints = Array.from({ length: count }, (_, i) => weighted[i % weighted.length]);
    return new Curve({ order, controlPoints, knots }, subject);
  }

  get degree(): number {
    return this.order - 1;
  }

  /** The homogeneous control points, as objects. */
  get controlPoints(): readonly Readonly<RationalPoint4D>[] {
    return (this.#controlPoints ??= frozenControlPoints(this.homogeneous));
  }

  /** Whether the weights differ, so that the curve is not a plain polynomial spline. */
  get isRational(): boolean {
    return hasVaryingWeights(this.homogeneous);
  }

  /** @throws If `t` is outside the domain by more than rounding. */
  pointAt(t: number): Point3D {
    evaluateCurve(this, checkParameter('Curve', 't', t, this.domain), 0, scratch);
    return vectorAt(scratch, 0);
  }

  /** The point and its first `count` derivatives, up to 64. At a knot they are those of the span that follows. */
  derivativesAt(t: number, count = 1): Vector3D[] {
    checkInteger('Curve', 'count', count, 0, MAX_DERIVATIVE);
    evaluateCurve(this, checkParameter('Curve', 't', t, this.domain), count, scratch);
    return Array.from({ length: count + 1 }, (_, k) => vectorAt(scratch, 3 * k));
  }

  /**
   * The unit direction of travel, also where the first derivative vanishes.
   *
   * @throws If the whole curve is one point.
   */
  tangentAt(t: number): Vector3D {
    const tangent = curveTangent(this, checkParameter('Curve', 't', t, this.domain));
    return tangent ?? fail('degenerate', 'Curve', 'all its control points coincide, so it has no tangent');
  }

  /** The points at many parameters, in any order, as xyz triples. It fills `out` if that is given. */
  pointsAt(ts: ArrayLike<number>): Float64Array;
  pointsAt<T extends FloatArray>(ts: ArrayLike<number>, out: T): T;
  pointsAt(ts: ArrayLike<number>, out?: FloatArray): FloatArray {
    const parameters = checkParameters('Curve', 'ts', ts, this.domain);
    const length = 3 * checkSampleCount('Curve', parameters.length);
    const points = out === undefined ? new Float64Array(length) : checkOutput('Curve', 'out', out, length);
    fillCurvePoints(this, parameters, points);
    return points;
  }

  /** A plain copy, which the constructor takes back. */
  toJSON(): PlainCurve {
    return { order: this.order, controlPoints: unpackControlPoints(this.homogeneous), knots: Array.from(this.knots) };
  }
}
