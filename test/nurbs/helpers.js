import { expect } from 'vitest';
import { Curve, Surface, closestPoint } from 'qd3d/nurbs';
import { across, distance, homogeneous, point, randomCurve, seeded, sheetData } from '../support/shapes.js';

export const points = (...lists) => lists.map((list) => point(...list));
export const polyline = (...lists) => Curve.fromPoints(points(...lists), { degree: 1 });
export const dot = (a, b) => a.x * b.x + a.y * b.y + a.z * b.z;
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

/** The furthest that `curve` is from `expected(t)` over its own domain. */
export const curveGap = (curve, expected, count = 41) =>
  largest(across(curve.domain, count), (t) => distance(curve.pointAt(t), expected.pointAt?.(t) ?? expected(t)));

/** The largest `measure(point, u, v)` over a grid on a surface. */
export const overSurface = (surface, measure, uCount = 9, vCount = uCount) =>
  largest(across(surface.uDomain, uCount), (u) =>
    largest(across(surface.vDomain, vCount), (v) => measure(surface.pointAt(u, v), u, v)),
  );

export const surfaceGap = (surface, expected) =>
  overSurface(surface, (p, u, v) => distance(p, expected.pointAt?.(u, v) ?? expected(u, v)));

/** The furthest that any of the points is from a shape. */
export const furthest = (list, shape) => largest(list, (p) => closestPoint(shape, p).distance);
export const samples = (curve, count) => Array.from(across(curve.domain, count), (t) => curve.pointAt(t));

export function expectNear(actual, expected, tolerance = 1e-12) {
  expect(distance(actual, expected)).toBeLessThanOrEqual(tolerance);
}

export function expectNumbers(actual, expected) {
  expect(Array.from(actual)).toEqual(expected.map((value) => expect.closeTo(value, 12)));
}

/** Expects a closed curve whose first `count` derivatives agree across the seam. */
export function expectSmoothSeam(curve, count) {
  const [start, end] = curve.domain.map((t) => curve.derivativesAt(t, count));
  start.forEach((value, k) => expectNear(value, end[k], 1e-8 * (1 + Math.sqrt(dot(value, value)))));
}

/** The unit square without the rectangle from (0.2, 0.2) to (0.6, 0.7). */
export function holedSheet() {
  const loop = (...corners) => {
    const controlPoints = [...corners, corners[0]].map((corner) => homogeneous(...corner));
    return { trimCurves: [{ order: 2, controlPoints, knots: [0, 0, 1, 2, 3, 4, 4] }] };
  };
  const trimLoops = [loop([0, 0], [1, 0], [1, 1], [0, 1]), loop([0.2, 0.2], [0.2, 0.7], [0.6, 0.7], [0.6, 0.2])];
  return new Surface({ ...sheetData(), trimLoops });
}
