/**
 * The generalised surface of revolution that models every quadric.
 *
 * The ring is the ellipse e(u) = major·cos 2πu + minor·sin 2πu. A profile point (r, w, h) is swept around it to the
 * position origin + r·e(u) + w·tubeHalfWidth·unit(e(u)) + h·orientation. The profile curve gives such a point for each
 * v. A third parameter, s, spans the interior of the solid: it runs from the spine (the axis, or the centre circle of a
 * torus) at 0 to the wall (the lateral surface) at 1. Caps and cut faces are parameterised by it.
 */
import type { Point3D } from '../../../base/types.js';
import { lerpScalar } from '../../../math/scalar.js';
import type { AttributeSet } from '../../shading/attributes.js';
import type { Axes } from '../parts/axes.js';

/** A point or a vector in the plane of the profile. */
export interface ProfilePoint {
  /** The radial coordinate, as a multiple of the ring's radius e(u). */
  readonly r: number;
  /** A further radial offset, as a multiple of the tube's half-width. Only a torus uses it. */
  readonly w: number;
  /** The height, as a multiple of the orientation vector. */
  readonly h: number;
}

/** The curve that is swept around the axis (the generatrix). */
export interface Profile {
  /** The angle in turns that the profile bends through as v runs from 0 to 1: 0 for a line, 1 for a closed circle. */
  readonly turns: number;
  /** Returns the point of the wall at v. */
  at(v: number): ProfilePoint;
  /** Returns the direction of the profile's tangent at v. */
  tangent(v: number): ProfilePoint;
  /** Returns the point of the spine that belongs to v. */
  spine(v: number): ProfilePoint;
}

/** An interval of a parameter, with `start` ≤ `end`. */
export type Interval = readonly [start: number, end: number];

/**
 * The sides of a solid: the wall, the caps at the ends of v, and the cut faces at the ends of u. A side's index here is
 * its face index in `Primitive.faces`.
 */
export const SIDES = ['wall', 'vStart', 'vEnd', 'uStart', 'uEnd'] as const;
export type Side = (typeof SIDES)[number];

/** A quadric as a profile, the axes that it is swept about, and the intervals of u, v and s that are drawn. */
export interface Revolution {
  readonly origin: Point3D;
  readonly axes: Axes;
  /** The radial half-width of a torus's tube. It is 0 for other quadrics. */
  readonly tubeHalfWidth: number;
  readonly profile: Profile;
  readonly u: Interval;
  readonly v: Interval;
  readonly s: Interval;
  /** Whether `constant` subdivision divides the wall along v. */
  readonly hasBands: boolean;
  /** The sides that are drawn, each with its own attributes. */
  readonly sides: ReadonlyMap<Side, AttributeSet | null>;
}

export const TAU = 2 * Math.PI;

/** Returns sin 2πt. It is exact at quarter turns, so that the vertices at seams and poles coincide. */
export function sinTurns(t: number): number {
  const turn = t - Math.floor(t);
  return turn === 0.5 ? 0 : Math.sin(TAU * turn);
}

/** Returns cos 2πt, which is also exact at quarter turns. */
export function cosTurns(t: number): number {
  return sinTurns(t - Math.floor(t) + 0.25);
}

export const intervalLength = ([start, end]: Interval): number => end - start;

/** Returns an interval of an angle in turns. If `min` is above `max`, the interval passes through a whole turn. */
export function wrappedInterval(min: number, max: number): Interval {
  return [min, max < min ? max + 1 : max];
}

export function sortedInterval(a: number, b: number): Interval {
  return [Math.min(a, b), Math.max(a, b)];
}

/** Returns the profile of a cylinder (`taper` 0) or a cone (`taper` 1), whose radius is 1 − taper·v. */
export function straightProfile(taper: number): Profile {
  return {
    turns: 0,
    at: (v) => ({ r: 1 - taper * v, w: 0, h: v }),
    tangent: () => ({ r: -taper, w: 0, h: 1 }),
    spine: (v) => ({ r: 0, w: 0, h: v }),
  };
}

/** Returns the profile point at v that lies the fraction s of the distance from the spine to the wall. */
export function profilePointAt(profile: Profile, v: number, s: number): ProfilePoint {
  const [spine, wall] = [profile.spine(v), profile.at(v)];
  return { r: lerpScalar(spine.r, wall.r, s), w: lerpScalar(spine.w, wall.w, s), h: lerpScalar(spine.h, wall.h, s) };
}
