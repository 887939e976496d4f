import { describe, expect, it } from 'vitest';
import { Curve, arcLength, fitCurve } from 'qd3d/nurbs';
import { distance, point, seeded } from '../../support/shapes.js';
import { expectNear, polyline } from '../fixtures.js';
import { expectSmoothSeam, maxDistance, points, samples } from '../helpers.js';

function stroke(count, path, noise = 0, random = seeded(count)) {
  return Array.from({ length: count }, (_, i) => {
    const { x, y, z } = path(i / (count - 1));
    return point(x + noise * (2 * random() - 1), y + noise * (2 * random() - 1), z);
  });
}

const circle = (t) => point(Math.cos(2 * Math.PI * t), Math.sin(2 * Math.PI * t));
const cornersOf = (curve) =>
  Array.from(
    curve.knots.filter((t, i) => t > 0 && t < 1 && curve.knots[i + 2] === t),
    (t) => curve.pointAt(t),
  );

/** Expects the promise in both directions. */
function expectWithin(curve, given, tolerance) {
  expect(maxDistance(given, curve)).toBeLessThanOrEqual(tolerance);
  expect(maxDistance(samples(curve, 300), Curve.fromPoints(given, { degree: 1 }))).toBeLessThanOrEqual(tolerance);
}

describe('fitCurve', () => {
  it('follows a noisy stroke in space with few control points, and keeps its ends', () => {
    const given = stroke(600, (t) => point(300 * t, 60 * Math.sin(8 * t), 40 * t * t), 0.5);
    const curve = fitCurve(given, { tolerance: 1.5 });
    expectWithin(curve, given, 1.5);
    expect(curve.numPoints).toBeLessThan(16);
    expect(cornersOf(curve)).toEqual([]);
    expect(samples(curve, 2)).toEqual([given[0], given[599]]);
  });

  it('keeps the corners of a noisy stroke, with one cubic between each two', () => {
    const shape = polyline([0, 0], [100, 0], [0, 60], [100, 60]);
    const curve = fitCurve(
      stroke(601, (t) => shape.pointAt(t), 0.7),
      { tolerance: 2 },
    );
    expect(curve.numPoints).toBe(10);
    cornersOf(curve).forEach((corner, i) => expectNear(corner, shape.controlPoints[i + 1], 2));
  });

  it('keeps the tip where a stroke doubles straight back', () => {
    const given = points([0, 0], [3, 0], [6, 0], [6, 5], [6, 0], [9, 0], [12, 0]);
    const curve = fitCurve(given, { tolerance: 0.01 });
    expectWithin(curve, given, 0.01);
    expect(arcLength(curve)).toBeCloseTo(22, 6);
  });

  it('does not shoot away between sparse samples', () => {
    const given = points([0, 0], [0.1, 0.1], [0.2, 0], [50, 0], [50.1, 0.1], [50.2, 0]);
    for (const tolerance of [0.5, 0.05, 1e-4]) {
      const curve = fitCurve(given, { tolerance });
      expectWithin(curve, given, tolerance);
      expect(arcLength(curve)).toBeLessThan(50.5);
    }
  });

  it('keeps straight runs straight beside a gentle bend', () => {
    const given = points([0, 0], [10, 0], [20, 0], [30, 4], [40, 8]);
    expectWithin(fitCurve(given, { tolerance: 0.01 }), given, 0.01);
  });

  it('closes a sparse circle with no corner at the seam', () => {
    const given = stroke(25, circle).slice(0, 24);
    const curve = fitCurve(given, { tolerance: 0.001, closed: true });
    expect(maxDistance(given, curve)).toBeLessThanOrEqual(0.001);
    expectSmoothSeam(curve, 2);
    expect(Math.abs(arcLength(curve) / (2 * Math.PI) - 1)).toBeLessThan(0.002);
    expect(curve.numPoints).toBeLessThan(16);
  });

  it('closes a square that was begun in the middle of a side', () => {
    const square = polyline([1, 0], [2, 0], [2, 2], [0, 2], [0, 0], [1, 0]);
    const curve = fitCurve(
      stroke(201, (t) => square.pointAt(t)),
      { tolerance: 0.01, closed: true },
    );
    expect(curve.numPoints).toBe(13);
    expect(arcLength(curve)).toBeCloseTo(8, 6);
    expect(distance(curve.pointAt(0), curve.pointAt(1))).toBe(0);
  });

  it('rounds every corner when asked to keep none', () => {
    const given = points([0, 0], [1, 0], [1, 1]);
    const curve = fitCurve(given, { tolerance: 0.01, cornerAngle: Math.PI });
    expectWithin(curve, given, 0.01);
    expect(cornersOf(curve)).toEqual([]);
  });

  it('keeps its promise on random walks with pauses and jumps, at any scale', () => {
    for (let seed = 0; seed < 80; seed++) {
      const random = seeded(seed);
      const size = 10 ** (60 * random() - 30);
      const given = [point(0, 0)];
      for (let i = 0, heading = 0; i < 3 + seed; i++) {
        const step = i > 2 && random() < 0.1 ? 0 : size * 10 ** (3 * random() - 2);
        heading += (random() - 0.5) * (1 + (seed % 6));
        given.push(
          point(given[i].x + step * Math.cos(heading), given[i].y + step * Math.sin(heading), (seed % 2) * step),
        );
      }
      const tolerance = size * 10 ** (1 - 6 * random());
      expect(maxDistance(given, fitCurve(given, { tolerance, closed: seed % 3 === 0 }))).toBeLessThanOrEqual(tolerance);
    }
  });

  it('gives a straight line for points in a line', () => {
    const curve = fitCurve(points([0, 0], [1, 2], [3, 6]), { tolerance: 1e-6 });
    expect(curve.numPoints).toBe(4);
    expectNear(curve.pointAt(0.5), point(1.5, 3), 1e-9);
  });

  it('names what is wrong with bad input', () => {
    const two = points([0, 0], [1, 1]);
    expect(() => fitCurve([two[0], two[0]], { tolerance: 1 })).toThrow(/distinct points/);
    expect(() => fitCurve(two, { tolerance: 0 })).toThrow(/above 0/);
    expect(() => fitCurve(two, { tolerance: 1e-20 })).toThrow(/rounding/);
    expect(() => fitCurve(two, { tolerance: NaN })).toThrow(/finite/);
  });
});
