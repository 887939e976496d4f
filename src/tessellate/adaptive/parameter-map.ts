/** The plane in which a surface is triangulated. */
import { mapPiecewiseLinear } from '../../math/sorted.js';
import { breakpoints, findSpan, type Domain } from '../../nurbs/knots.js';

/** A span gets at least this much of the plane, for its share of the shape. */
const LEAST_WIDTH = 0.02;

/**
 * One direction of the plane, in which the part of the domain that is meshed runs from 0 to 1. It is the parameter,
 * scaled, except that a narrow span which holds much of the shape is widened.
 */
export class Axis {
  /** The distinct knots. */
  readonly breaks: number[];
  /** Where each of them lies in the plane. */
  readonly places: number[];
  /** For each interval between them, its index in the knot vector. */
  readonly spans: number[];

  /** @param lengths - How much of the shape each span holds, in any unit. */
  constructor(
    knots: Float64Array,
    order: number,
    readonly window: Domain,
    lengths: readonly number[],
  ) {
    const breaks = (this.breaks = breakpoints(knots, order));
    const unit = (LEAST_WIDTH * (window[1] - window[0])) / lengths.reduce((a, b) => a + b) || 0;
    const places = [0];
    this.spans = lengths.map((length, i) => {
      places[i + 1] = places[i] + Math.max(breaks[i + 1] - breaks[i], unit * length || 0);
      return findSpan(knots, order, breaks[i]);
    });
    const [start, end] = window.map((t) => mapPiecewiseLinear(breaks, places, t));
    this.places = places.map((place) => (place - start) / (end - start));
  }

  toPlane(t: number): number {
    return t <= this.window[0] ? 0 : t >= this.window[1] ? 1 : mapPiecewiseLinear(this.breaks, this.places, t);
  }

  toParameter(x: number): number {
    return x <= 0 ? this.window[0] : x >= 1 ? this.window[1] : mapPiecewiseLinear(this.places, this.breaks, x);
  }
}

/** The plane is cut into this many steps each way, few enough that products of differences are exact in doubles. */
export const LATTICE = 2 ** 26;

/** The nearest step to a coordinate. Which points are the same, or in line, is decided on the steps. */
export function onLattice(x: number): number {
  return Math.round(x * LATTICE);
}
