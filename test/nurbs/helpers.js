import { expect } from 'vitest';
import { closestPoint } from 'qd3d/nurbs';
import { across, distance, point, randomCurve, seeded } from '../support/shapes.js';
import { dot, expectNear } from './fixtures.js';

export const points = (...lists) => lists.map((list) => point(...list));
export const minus = (a, b) => point(a.x - b.x, a.y - b.y, a.z - b.z);
export const inside = (random, [start, end]) => start + (0.02 + 0.96 * random()) * (end - start);
export const largest = (values, measure) => Array.from(values).reduce((most, v) => Math.max(most, measure(v)), 0);

/** Runs a check on rational curves of every order, clamped and not. */
export function forCurves(check, highestOrder = 16) {
  for (let seed = 0; seed < 60; seed++) {
    const random = seeded(seed);
    check(randomCurve(random, 2 + (seed % (highestOrder - 1))), random);
  }
}

/** The greatest distance between `curve` and `expected(t)` over its own domain. */
export const curveDeviation = (curve, expected, count = 41) =>
  largest(across(curve.domain, count), (t) => distance(curve.pointAt(t), expected.pointAt?.(t) ?? expected(t)));

/** The largest `measure(point, u, v)` over a grid on a surface. */
export const overSurface = (surface, measure, uCount = 9, vCount = uCount) =>
  largest(across(surface.uDomain, uCount), (u) =>
    largest(across(surface.vDomain, vCount), (v) => measure(surface.pointAt(u, v), u, v)),
  );

export const surfaceDeviation = (surface, expected) =>
  overSurface(surface, (p, u, v) => distance(p, expected.pointAt?.(u, v) ?? expected(u, v)));

/** The greatest distance from any of the points to a shape. */
export const maxDistance = (list, shape) => largest(list, (p) => closestPoint(shape, p).distance);
export const samples = (curve, count) => Array.from(across(curve.domain, count), (t) => curve.pointAt(t));

export function expectNumbers(actual, expected) {
  expect(Array.from(actual)).toEqual(expected.map((value) => expect.closeTo(value, 12)));
}

/** Expects a closed curve whose first `count` derivatives agree across the seam. */
export function expectSmoothSeam(curve, count) {
  const [start, end] = curve.domain.map((t) => curve.derivativesAt(t, count));
  start.forEach((value, k) => expectNear(value, end[k], 1e-8 * (1 + Math.sqrt(dot(value, value)))));
}
