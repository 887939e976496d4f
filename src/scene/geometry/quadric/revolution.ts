/**
 * The one model behind every quadric. With e(u) = major·cos 2πu + minor·sin 2πu, a section (r, w, h) stands for
 * the point origin + r·e(u) + w·width·unit(e(u)) + h·orientation. A profile gives a section for each v, and a third
 * parameter, s, runs from the solid's core at 0 to its wall at 1.
 */
import type { Point3D } from '../../../base/types.js';
import { lerpScalar } from '../../../math/scalar.js';
import type { AttributeSet } from '../../shading/attributes.js';
import type { Axes } from '../parts/axes.js';

export interface Section {
  readonly r: number;
  readonly w: number;
  readonly h: number;
}

export interface Profile {
  /** The part of a full turn that the profile bends through as v runs from 0 to 1. At 1 it is closed. */
  readonly turns: number;
  at(v: number): Section;
  /** The direction in which `at` moves. */
  slope(v: number): Section;
  /** The section at s = 0: on the axis, or on the ring of a torus. */
  core(v: number): Section;
}

/** From a start to an end that is not below it. */
export type Range = readonly [start: number, end: number];

/** The wall at s = 1, or a face at one end of v or u. Their order gives the numbers in `Primitive.faces`. */
export const SIDES = ['wall', 'vStart', 'vEnd', 'uStart', 'uEnd'] as const;
export type Side = (typeof SIDES)[number];

export interface Revolution {
  readonly origin: Point3D;
  readonly axes: Axes;
  /** The half-width of a torus's tube, or 0. */
  readonly width: number;
  readonly profile: Profile;
  readonly u: Range;
  readonly v: Range;
  readonly s: Range;
  /** Whether the `constant` method divides v. */
  readonly hasBands: boolean;
  /** The sides that are drawn, each with its own attributes. */
  readonly sides: ReadonlyMap<Side, AttributeSet | null>;
}

export const TAU = 2 * Math.PI;

/** sin 2πt, exact at quarter turns, so that seams and poles close. */
export function sinTurns(t: number): number {
  const turn = t - Math.floor(t);
  return turn === 0.5 ? 0 : Math.sin(TAU * turn);
}

export function cosTurns(t: number): number {
  return sinTurns(t - Math.floor(t) + 0.25);
}

export const spanOf = ([start, end]: Range): number => end - start;

/** A range of an angle in turns, which passes through 0 if `min` is above `max`. */
export function wrappedRange(min: number, max: number): Range {
  return [min, max < min ? max + 1 : max];
}

export function sortedRange(a: number, b: number): Range {
  return [Math.min(a, b), Math.max(a, b)];
}

/** A straight profile from r = 1 at the base, which loses `taper` on the way to the top. */
export function straightProfile(taper: number): Profile {
  return {
    turns: 0,
    at: (v) => ({ r: 1 - taper * v, w: 0, h: v }),
    slope: () => ({ r: -taper, w: 0, h: 1 }),
    core: (v) => ({ r: 0, w: 0, h: v }),
  };
}

/** The section at (v, s). */
export function sectionAt(profile: Profile, v: number, s: number): Section {
  const [core, wall] = [profile.core(v), profile.at(v)];
  return { r: lerpScalar(core.r, wall.r, s), w: lerpScalar(core.w, wall.w, s), h: lerpScalar(core.h, wall.h, s) };
}
