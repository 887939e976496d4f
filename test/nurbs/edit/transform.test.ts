import { describe, expect, it } from 'vitest';
import {
  Curve,
  area,
  fullCircle,
  insertKnot,
  isInsideTrim,
  reverseCurve,
  reverseSurface,
  transformCurve,
  transformSurface,
  transposeSurface,
} from 'qd3d/nurbs';
import { arcData, homogeneous, point, randomSurface, seeded } from '../../support/shapes.js';
import { dot, expectNear, holedSheet } from '../fixtures.js';
import { curveDeviation, forCurves, surfaceDeviation } from '../helpers.js';

function forSurfaces(check) {
  for (let seed = 0; seed < 16; seed++) check(randomSurface(seeded(seed)), seed % 2 ? 'u' : 'v', seeded(seed + 99));
}

describe('reversing and transforming', () => {
  it('runs a curve backward over the same domain', () => {
    forCurves((curve) => {
      const reversed = reverseCurve(curve);
      expect(reversed.domain).toEqual(curve.domain);
      expect(curveDeviation(reversed, (t) => curve.pointAt(curve.domain[0] + curve.domain[1] - t))).toBeLessThan(1e-11);
    });
  });

  it('keeps knots apart that rounding would merge', () => {
    const reversed = reverseCurve(insertKnot(new Curve(arcData()), 1e-30, 2));
    expectNear(reversed.pointAt(0.5), point(0.6, 0.8));
  });

  it('flips the normals of a surface and keeps its trimmed region', () => {
    const cases = [
      [reverseSurface(holedSheet(), 'u'), 0.7, 0.25],
      [reverseSurface(holedSheet(), 'v'), 0.3, 0.75],
      [transposeSurface(holedSheet()), 0.25, 0.3],
    ];
    for (const [surface, u, v] of cases) {
      expectNear(surface.pointAt(u, v), point(0.3, 0.25));
      expect(isInsideTrim(surface, u, v)).toBe(false);
      expect(dot(surface.normalAt(u, v), point(0, 0, 1))).toBeCloseTo(-1, 12);
      expect(area(surface)).toBeCloseTo(0.8, 9);
    }
    forSurfaces((surface) =>
      expect(surfaceDeviation(transposeSurface(surface), (u, v) => surface.pointAt(v, u))).toBeLessThan(1e-12),
    );
  });

  it('multiplies a translation by the weights', () => {
    const up = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 5, 1];
    expect(transformCurve(new Curve(arcData()), up).controlPoints[2]).toEqual(homogeneous(0, 2, 10, 2));
    expect(area(transformSurface(holedSheet(), up.with(0, 3)))).toBeCloseTo(2.4, 9);
  });

  it('projects exactly, and refuses a curve that passes the eye', () => {
    const divideByXPlus = (d) => [1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, d];
    expectNear(transformCurve(new Curve(arcData()), divideByXPlus(1.4)).pointAt(0.5), point(0.3, 0.4));
    expect(() => transformCurve(fullCircle(), divideByXPlus(0.5))).toThrow(/infinity/);
  });
});
