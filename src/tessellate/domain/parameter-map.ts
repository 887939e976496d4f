/**
 * Surfaces are triangulated in normalised parameter space, which this layer calls the unit square. Its coordinates x
 * and y run from 0 to 1 over the part of the domain that is meshed, and correspond to the parameters u and v.
 */
import { mapPiecewiseLinear } from '../../math/sorted.js';
import { breakpoints, findSpan, type Domain } from '../../nurbs/knots.js';
import { MIN_SPAN_WIDTH } from '../error-budget.js';

/**
 * The piecewise linear map between one parameter and its coordinate in the unit square. It is a plain rescaling,
 * except that a narrow span which holds much of the shape is widened.
 */
export class ParameterMap {
  /** The distinct knots of the whole domain. */
  readonly breakpoints: number[];
  /** The coordinate of each breakpoint. Those outside `interval` lie below 0 or above 1. */
  readonly coordinates: number[];
  /** For each non-empty span, its index in the knot vector. */
  readonly spans: number[];

  /**
   * @param interval - The parameters that map to 0 and 1.
   * @param spanLengths - The length of the shape within each non-empty span, in any unit.
   */
  constructor(
    knots: Float64Array,
    order: number,
    readonly interval: Domain,
    spanLengths: readonly number[],
  ) {
    const breaks = breakpoints(knots, order);
    const minWidthPerLength = (MIN_SPAN_WIDTH * (interval[1] - interval[0])) / spanLengths.reduce((a, b) => a + b) || 0;
    const widened = [0];
    spanLengths.forEach((length, i) => {
      widened.push(widened[i] + Math.max(breaks[i + 1] - breaks[i], minWidthPerLength * length || 0));
    });
    const [start, end] = interval.map((t) => mapPiecewiseLinear(breaks, widened, t));
    this.breakpoints = breaks;
    this.coordinates = widened.map((value) => (value - start) / (end - start));
    this.spans = spanLengths.map((_, i) => findSpan(knots, order, breaks[i]));
  }

  /** Returns the coordinate of a parameter, clamped to the unit square. */
  toCoordinate(t: number): number {
    if (t <= this.interval[0]) return 0;
    if (t >= this.interval[1]) return 1;
    return mapPiecewiseLinear(this.breakpoints, this.coordinates, t);
  }

  /** Returns the parameter at a coordinate, clamped to `interval`. */
  toParameter(x: number): number {
    if (x <= 0) return this.interval[0];
    if (x >= 1) return this.interval[1];
    return mapPiecewiseLinear(this.coordinates, this.breakpoints, x);
  }
}

/** Whether a coordinate is 0 or 1, so that it lies on a side of the unit square. */
export function isOnBorder(x: number): boolean {
  return x === 0 || x === 1;
}
