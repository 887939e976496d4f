import { describe, expect, it } from 'vitest';
import { Surface, area, fullCircle, joinCurves, joinSurfaces, sliceCurve, splitCurve, splitSurface } from 'qd3d/nurbs';
import { homogeneous, randomSurface, seeded, sheetData } from '../../support/shapes.js';
import { holedSheet, polyline } from '../fixtures.js';
import { curveDeviation, forCurves, inside, largest, samples, surfaceDeviation } from '../helpers.js';

function forSurfaces(check) {
  for (let seed = 0; seed < 16; seed++) check(randomSurface(seeded(seed)), seed % 2 ? 'u' : 'v', seeded(seed + 99));
}

describe('splitting and joining', () => {
  it('keep the shape and parameters of a curve', () => {
    forCurves((curve, random) => {
      const t = inside(random, curve.domain);
      const parts = splitCurve(curve, t);
      expect(parts.flatMap((part) => part.domain)).toEqual([curve.domain[0], t, t, curve.domain[1]]);
      for (const part of [...parts, joinCurves(parts), sliceCurve(curve, t, t + 1e-3)]) {
        expect(curveDeviation(part, curve)).toBeLessThan(1e-12);
      }
    });
  });

  it('keep the shape and parameters of a surface', () => {
    forSurfaces((surface, direction, random) => {
      const parts = splitSurface(surface, direction, inside(random, surface[`${direction}Domain`]));
      for (const part of [...parts, joinSurfaces(parts, direction)])
        expect(surfaceDeviation(part, surface)).toBeLessThan(1e-12);
    });
  });

  it('divide the area of a trimmed surface', () => {
    const areas = (direction, t) => splitSurface(holedSheet(), direction, t).map((part) => +area(part).toFixed(9));
    expect(areas('u', 0.5)).toEqual([0.35, 0.45]);
    expect(areas('v', 0.1)).toEqual([0.1, 0.7]);
  });

  it('split a surface whose trim loop has a small gap', () => {
    const controlPoints = [
      [0.2, 0.2],
      [0.8, 0.2],
      [0.2, 0.8],
      [0.2, 0.205],
    ].map((p) => homogeneous(...p));
    const trimLoops = [{ trimCurves: [{ order: 2, controlPoints, knots: [0, 0, 1, 2, 3, 3] }] }];
    const [before, after] = splitSurface(new Surface({ ...sheetData(), trimLoops }), 'v', 0.1);
    expect([area(before), area(after)]).toEqual([expect.closeTo(0, 9), expect.closeTo(0.18, 9)]);
  });

  it('survive a cut very near a knot', () => {
    const circle = fullCircle();
    for (const t of [1e-300, 0.25 + 1e-16, 1 - 1e-16]) {
      const [left, right] = splitCurve(circle, t);
      const swapped = joinCurves([right, left]);
      expect(largest(samples(swapped, 50), (p) => Math.abs(Math.hypot(p.x, p.y) - 1))).toBeLessThan(1e-12);
    }
  });

  it('refuse an empty part, a gap and a trimmed surface', () => {
    expect(() => splitCurve(fullCircle(), 1)).toThrow(/would be empty/);
    const apart = [polyline([0, 0], [1, 0]), polyline([1, 0.5], [2, 0])];
    expect(() => joinCurves(apart)).toThrow(/curves\[1\] starts 0.5 from the end of curves\[0\]/);
    expect(joinCurves(apart, { tolerance: 0.5 }).numPoints).toBe(3);
    expect(() => joinSurfaces(splitSurface(holedSheet(), 'u', 0.5), 'u')).toThrow(/trimmed/);
  });
});
