/** Relates the parameters that IGES gives a curve or a surface to those of its NURB form. An arc's differ, for one. */
import { clamp, lerpScalar } from '../../../math/scalar.js';
import type { Curve } from '../../../nurbs/curve.js';
import type { Domain } from '../../../nurbs/knots.js';
import type { ParametricCurve } from '../../cad/geometry/curves.js';

/** An increasing function from a file's parameter to a NURB parameter. */
export interface ParameterMap {
  /** The range of the file's parameter. */
  readonly domain: Domain;
  /** The period of the file's parameter if it is an angle, and otherwise 0. */
  readonly period: number;
  readonly isLinear: boolean;
  /** Converts a parameter. A map that is not linear first limits it to the domain. */
  readonly toNURB: (t: number) => number;
}

/** A NURB curve, with the map from the file's parameter to its own. */
export interface MappedCurve extends ParameterMap {
  readonly curve: Curve;
}

export function linearMap(domain: Domain, range: Domain = domain): ParameterMap {
  const slope = (range[1] - range[0]) / (domain[1] - domain[0]);
  const offset = range[0] - slope * domain[0];
  return { domain, period: 0, isLinear: true, toNURB: (t) => offset + slope * t };
}

/** Returns a curve whose parameter is the file's. */
export function unmapped(curve: Curve): MappedCurve {
  return { curve, ...linearMap(curve.domain) };
}

/** Returns the part of a conic from `start` to the greater `end`. */
export function conicSegment(conic: ParametricCurve, start: number, end: number): MappedCurve {
  const toNURB = (t: number): number => conic.segmentParameter(start, end, clamp(t, start, end));
  return { curve: conic.segment(start, end), domain: [start, end], period: conic.period, isLinear: false, toNURB };
}

/** Returns the same map for a parameter that runs from 0 to 1. */
export function normalized({ domain, isLinear, toNURB }: ParameterMap): ParameterMap {
  return { domain: [0, 1], period: 0, isLinear, toNURB: (t) => toNURB(lerpScalar(...domain, t)) };
}
