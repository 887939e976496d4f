import { describe, expect, it } from 'vitest';
import { Curve, extrude, fullCircle, isocurve, loft, refineKnots, reverseCurve, ruledSurface } from 'qd3d/nurbs';
import { distance, point, randomCurve, seeded } from '../../support/shapes.js';
import { expectNear, polyline } from '../fixtures.js';
import {
  curveDeviation,
  expectSmoothSeam,
  forCurves,
  minus,
  overSurface,
  points,
  surfaceDeviation,
} from '../helpers.js';

const { abs, hypot } = Math;
/** A curve's points by the fraction of its domain. */
const byFraction = (curve) => (s) => curve.pointAt(curve.domain[0] + s * (curve.domain[1] - curve.domain[0]));

describe('extrude', () => {
  it('slides any curve along the vector', () => {
    forCurves((curve) => {
      const expected = (u, v) => minus(curve.pointAt(u), point(-v, 2 * v, -3 * v));
      expect(surfaceDeviation(extrude(curve, point(1, -2, 3)), expected)).toBeLessThan(1e-12);
    });
  });

  it('faces outward, and refuses a zero vector', () => {
    expectNear(extrude(fullCircle(), point(0, 0, 1)).normalAt(0, 0.5), point(1, 0));
    expect(() => extrude(fullCircle(), point(0, 0))).toThrow(/must have a direction/);
  });
});

describe('ruledSurface and loft', () => {
  it('join unlike curves with straight lines', () => {
    forCurves((first, random) => {
      const second = randomCurve(random);
      const surface = ruledSurface(first, second);
      expect(curveDeviation(isocurve(surface, 'v', 0), byFraction(first))).toBeLessThan(1e-11);
      expect(curveDeviation(isocurve(surface, 'v', 1), byFraction(second))).toBeLessThan(1e-11);
      const [a, middle, b] = [0, 0.4, 1].map((v) => surface.pointAt(0.3, v));
      expect(distance(a, middle) + distance(middle, b)).toBeCloseTo(distance(a, b), 11);
    });
  });

  it.each([false, true])('pass through unlike rational sections (closed: %s)', (closed) => {
    for (let seed = 0; seed < 25; seed++) {
      const random = seeded(seed);
      const curves = Array.from({ length: 5 }, () => randomCurve(random));
      const surface = loft(curves, { closed, spacing: 'uniform', degree: 1 + (seed % 4), align: false });
      curves.forEach((curve, i) => {
        expect(curveDeviation(isocurve(surface, 'v', i / (closed ? 5 : 4)), byFraction(curve))).toBeLessThan(1e-10);
      });
      if (closed) expectSmoothSeam(isocurve(surface, 'u', 0.4), seed % 4);
    }
  });

  it('keep weights positive where the sections weight a point very differently', () => {
    const curves = [0.01, 50, 0.01, 0.01, 9].map((w, z) =>
      Curve.fromPoints(points([0, 0, z], [1, 1, z], [2, 0, z]), { weights: [1, w, 1] }),
    );
    const surface = loft(curves);
    curves.forEach((curve, i) => expect(curveDeviation(isocurve(surface, 'v', i / 4), curve)).toBeLessThan(1e-11));
  });

  it('make round sections between circles, and count a repeated one once', () => {
    const circles = [1, 2, 1.5, 1].map((radius, z) => fullCircle({ radius, center: point(0, 0, z) }));
    const surface = loft([circles[0], ...circles]);
    expect(surface.numRows).toBe(4);
    expect(overSurface(surface, ({ x, y }, _, v) => abs(hypot(x, y) - surface.pointAt(0, v).x), 14)).toBeLessThan(
      1e-12,
    );
    expect(() => loft([circles[0], circles[0]])).toThrow(/2 distinct curves/);
  });

  it('do not double knots that differ only by rounding', () => {
    const curve = refineKnots(polyline([0, 0], [1, 0]), [0.1, 0.3]);
    expect(ruledSurface(curve, reverseCurve(reverseCurve(curve))).numColumns).toBe(4);
  });
});
