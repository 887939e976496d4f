import { describe, expect, it } from 'vitest';
import { Curve, basisFunctions, rationalBasisFunctions, toEuclidean } from 'qd3d/nurbs';
import { across, arcData, point } from '../../support/shapes.js';
import { dot, expectNear } from '../fixtures.js';
import { expectNumbers, forCurves, inside } from '../helpers.js';

describe('basis functions', () => {
  it('are the Bernstein polynomials on one clamped span', () => {
    const basis = { order: 4, knots: [0, 0, 0, 0, 1, 1, 1, 1] };
    expectNumbers(basisFunctions(basis, 0.5), [1 / 8, 3 / 8, 3 / 8, 1 / 8]);
    expectNumbers(basisFunctions(basis, 0, 1), [-3, 3, 0, 0]);
    expectNumbers(basisFunctions(basis, 0.3, 3), [-6, 18, -18, 6]);
    expectNumbers(basisFunctions(basis, 0.3, 4), [0, 0, 0, 0]);
  });

  it('are 1/6, 4/6, 1/6 at a knot of a uniform cubic', () => {
    expectNumbers(basisFunctions({ order: 4, knots: [0, 1, 2, 3, 4, 5, 6, 7, 8] }, 4), [0, 1 / 6, 4 / 6, 1 / 6, 0]);
  });

  it('are never negative and sum to 1, rational or not', () => {
    forCurves((curve) => {
      for (const t of across(curve.domain, 7)) {
        for (const values of [basisFunctions(curve, t), rationalBasisFunctions(curve, t)]) {
          expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
          expect(values.reduce((a, b) => a + b)).toBeCloseTo(1, 13);
        }
      }
    });
  });

  it('keep every point in the convex hull of the control points', () => {
    forCurves((curve, random) => {
      const position = curve.pointAt(inside(random, curve.domain));
      for (let k = 0; k < 20; k++) {
        const direction = point(random() - 0.5, random() - 0.5, random() - 0.5);
        const support = Math.max(...curve.controlPoints.map((p) => dot(toEuclidean(p), direction)));
        expect(dot(position, direction)).toBeLessThanOrEqual(support + 1e-12);
      }
    });
  });

  it('give the derivatives of a circle, past its degree too', () => {
    const arc = new Curve(arcData());
    const combine = ([a, b, c]) => point(a + b, b + c);
    expectNear(combine(rationalBasisFunctions(arc, 0.5)), point(0.6, 0.8));
    expectNear(combine(rationalBasisFunctions(arc, 0.5, 1)), point(-1.28, 0.96));
    expectNear(combine(rationalBasisFunctions(arc, 0.5, 2)), point(-0.512, -2.816));
    expectNear(combine(rationalBasisFunctions(arc, 0, 3)), point(0, -12));
  });

  it('refuse bad knots and parameters', () => {
    expect(() => basisFunctions({ order: 2, knots: [0, 1, 0.5, 2] }, 1)).toThrow(/must not decrease/);
    expect(() => basisFunctions({ order: 2, knots: [0, 0, 1, 1] }, 2)).toThrow(/outside the domain/);
  });
});
