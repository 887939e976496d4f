import { describe, expect, it } from 'vitest';
import { Curve, area, boundaryCurves, coonsPatch, insertKnot, isocurve, reverseCurve } from 'qd3d/nurbs';
import { point, randomSurface, seeded } from '../../support/shapes.js';
import { polyline } from '../fixtures.js';
import { curveDeviation, maxDistance, points, samples, surfaceDeviation } from '../helpers.js';

const { PI } = Math;
/** A curve's points by the fraction of its domain. */
const byFraction = (curve) => (s) => curve.pointAt(curve.domain[0] + s * (curve.domain[1] - curve.domain[0]));

describe('coonsPatch', () => {
  it("is Coons's blend of polynomial edges", () => {
    const edges = [
      points([0, 0], [1, 0, 1], [2, 0]),
      points([2, 0], [2, 1, -1], [3, 1, 2], [2, 2], [2, 3, 1]),
      points([0, 2], [2, 3, 1]),
      points([0, 0], [-1, 1, 1], [0, 2]),
    ].map((list) => Curve.fromPoints(list));
    const [bottom, right, top, left] = edges.map(byFraction);
    const blend = (u, v) => {
      const terms = [
        [1 - v, bottom(u)],
        [v, top(u)],
        [1 - u, left(v)],
        [u, right(v)],
        [(u - 1) * (1 - v), bottom(0)],
        [u * (v - 1), bottom(1)],
        [(u - 1) * v, top(0)],
        [-u * v, top(1)],
      ];
      return point(...['x', 'y', 'z'].map((c) => terms.reduce((sum, [fraction, p]) => sum + fraction * p[c], 0)));
    };
    expect(surfaceDeviation(coonsPatch(edges), blend)).toBeLessThan(1e-12);
    expect(
      surfaceDeviation(coonsPatch(edges.map((edge, i) => (i > 1 ? reverseCurve(edge) : edge))), blend),
    ).toBeLessThan(1e-12);
  });

  it('has exactly the rational edges that it is given', () => {
    for (let seed = 0; seed < 12; seed++) {
      const edges = boundaryCurves(randomSurface(seeded(seed)));
      boundaryCurves(coonsPatch(edges)).forEach((edge, i) =>
        expect(curveDeviation(edge, byFraction(edges[i]))).toBeLessThan(1e-11),
      );
    }
  });

  it('fills edges whose weights disagree at the corners, and three-sided holes', () => {
    const arc = insertKnot(Curve.fromPoints(points([1, 0], [1, 1], [0, 1]), { weights: [1, 1, 2] }), 0.3);
    const quarter = coonsPatch([polyline([0, 0], [0, 0]), polyline([0, 0], [0, 1]), arc, polyline([0, 0], [1, 0])]);
    expect(maxDistance(samples(isocurve(quarter, 'v', 1), 20), arc)).toBeLessThan(1e-9);
    expect(area(quarter)).toBeCloseTo(PI / 4, 7);
  });

  it('refuses edges that do not meet', () => {
    const edges = [
      polyline([0, 0], [1, 0]),
      polyline([1, 0], [1, 1]),
      polyline([0, 1], [1, 1]),
      polyline([0, 0], [0, 0.5]),
    ];
    expect(() => coonsPatch(edges)).toThrow(/gap of 0.5/);
  });
});
