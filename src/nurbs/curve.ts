import { checkBoolean, checkInteger, checkKeys } from '../base/check.js';
import { checkExtraFields } from '../base/extra-fields.js';
import { fail } from '../base/errors.js';
import type { FloatArray, Point3D, PointInput, RationalPoint4D, Vector3D } from '../base/types.js';
import { vectorAt } from '../math/vector.js';
import { frozenControlPoints, hasVaryingWeights, unpackControlPoints } from './control-points.js';
import { checkOutput, checkParameters, checkSampleCount } from './evaluate/check-samples.js';
import { curveTangent } from './evaluate/curve-tangent.js';
import { evaluateCurve, MAX_DERIVATIVE } from './evaluate/derivatives.js';
import { fillCurvePoints } from './evaluate/sample-curve.js';
import { chooseLayout, weightPoints } from './from-points.js';
import { checkParameter, domainOf, type Domain } from './knots.js';
import { controlPointsOf, CURVE_FIELDS } from './net-fields.js';
import { checkKnots, checkOrder, checkPointCount, packControlPoints, type ControlPoints } from './validate.js';

/**
 * The data that defines a NURB curve.
 *
 * @category Curves and surfaces
 */
export interface CurveData {
  /** The degree plus 1: from 2 to 16. */
  readonly order: number;
  /**
   * At least `order` homogeneous points. The coordinates are already multiplied by the weight `w`, which is above 0.
   */
  readonly controlPoints: ControlPoints;
  /** As many non-decreasing values as there are control points, plus `order`. */
  readonly knots: ArrayLike<number>;
}

/**
 * A curve as plain data that survives JSON.
 *
 * @category Curves and surfaces
 */
export interface PlainCurve {
  /** The degree plus 1. */
  order: number;
  /** The homogeneous control points. */
  controlPoints: RationalPoint4D[];
  /** The knot vector. */
  knots: number[];
}

/**
 * Options of {@link Curve.fromPoints}.
 *
 * @category Curves and surfaces
 */
export interface CurveFromPointsOptions {
  /**
   * The degree, from 1 to one less than the number of points. The default is 3, or the highest that the points allow.
   */
  degree?: number;
  /** One weight for each point. The default is 1. */
  weights?: ArrayLike<number>;
  /**
   * Whether the curve is periodic, joining its end to its start as smoothly as at any other knot. Do not repeat the
   * first point. The default is false.
   */
  closed?: boolean;
  /** Whether an open curve passes through its first and last points. The default is true. */
  clamped?: boolean;
}

const scratch = /* @__PURE__ */ new Float64Array(3 * (MAX_DERIVATIVE + 1));

/**
 * An exact NURB curve. It is immutable and is validated once, so its arrays must not be written to.
 *
 * @example
 * const curve = Curve.fromPoints([{ x: 0, y: 0, z: 0 }, { x: 1, y: 2, z: 0 }, { x: 3, y: 0, z: 0 }]);
 * curve.pointAt(0.5); // { x: 1.25, y: 1, z: 0 }
 * @category Curves and surfaces
 */
export class Curve {
  /** The degree plus 1. */
  readonly order: number;
  /** The number of control points. */
  readonly numPoints: number;
  /** The control points, packed as x, y, z, w. */
  readonly homogeneous: Float64Array;
  /** The knot vector, which has `numPoints + order` values. */
  readonly knots: Float64Array;
  /** The range of the parameter, from `knots[order - 1]` to `knots[numPoints]`. */
  readonly domain: Domain;
  #controlPoints?: readonly Readonly<RationalPoint4D>[];

  /**
   * Validates the data of a curve. To start from Euclidean points, use {@link Curve.fromPoints}.
   *
   * @param data - The definition. It is copied, so the caller may reuse it.
   * @param subject - The name of the curve in an error message.
   */
  constructor(data: CurveData, subject = 'Curve') {
    this.order = checkOrder(subject, 'order', checkExtraFields(subject, 'data', data, CURVE_FIELDS).order);
    this.homogeneous = packControlPoints(subject, controlPointsOf(data));
    this.numPoints = checkPointCount(subject, 'controlPoints.length', this.homogeneous.length / 4, this.order);
    this.knots = checkKnots(subject, 'knots', data.knots, this.order, this.numPoints);
    this.domain = domainOf(this.knots, this.order);
    Object.freeze(this);
  }

  /**
   * Creates a curve from Euclidean control points, with evenly spaced knots and the domain 0 to 1.
   *
   * @example
   * const loop = Curve.fromPoints([[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0]], { closed: true });
   */
  static fromPoints(points: readonly PointInput[], options: CurveFromPointsOptions = {}): Curve {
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

  /** The order minus 1. */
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

  /**
   * Returns the point at the parameter `t`.
   *
   * @throws If `t` is outside the domain by more than rounding.
   */
  pointAt(t: number): Point3D {
    evaluateCurve(this, checkParameter('Curve', 't', t, this.domain), 0, scratch);
    return vectorAt(scratch, 0);
  }

  /**
   * Returns the point at `t` and its first `count` derivatives, at most 64. At a knot they are those of the next span.
   */
  derivativesAt(t: number, count = 1): Vector3D[] {
    checkInteger('Curve', 'count', count, 0, MAX_DERIVATIVE);
    evaluateCurve(this, checkParameter('Curve', 't', t, this.domain), count, scratch);
    return Array.from({ length: count + 1 }, (_, k) => vectorAt(scratch, 3 * k));
  }

  /**
   * Returns the unit tangent at `t`. Where the first derivative vanishes, it is the limit of the tangent.
   *
   * @throws If the whole curve is one point.
   */
  tangentAt(t: number): Vector3D {
    const tangent = curveTangent(this, checkParameter('Curve', 't', t, this.domain));
    return tangent ?? fail('degenerate', 'Curve', 'all its control points coincide, so it has no tangent');
  }

  /**
   * Returns the points at many parameters, which may be in any order, as xyz triples. It fills `out` if that is given.
   */
  pointsAt(ts: ArrayLike<number>): Float64Array;
  pointsAt<T extends FloatArray>(ts: ArrayLike<number>, out: T): T;
  pointsAt(ts: ArrayLike<number>, out?: FloatArray): FloatArray {
    const parameters = checkParameters('Curve', 'ts', ts, this.domain);
    const length = 3 * checkSampleCount('Curve', parameters.length);
    const points = out === undefined ? new Float64Array(length) : checkOutput('Curve', 'out', out, length);
    fillCurvePoints(this, parameters, points);
    return points;
  }

  /** Returns a plain copy that the constructor accepts. */
  toJSON(): PlainCurve {
    return { order: this.order, controlPoints: unpackControlPoints(this.homogeneous), knots: Array.from(this.knots) };
  }
}
