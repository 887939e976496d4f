import { describe, expect, it } from 'vitest';
import {
  Curve,
  Surface,
  clampKnots,
  fullCircle,
  insertKink,
  insertKnot,
  movePoint,
  refineKnots,
  sphereSurface,
  torusSurface,
} from 'qd3d/nurbs';
import { across, distance, point, randomSurface, seeded } from '../../support/shapes.js';
import { expectNear } from '../fixtures.js';
import { expectNumbers, expectSmoothSeam, forCurves, inside, points } from '../helpers.js';

describe('movePoint', () => {
  const line = Curve.fromPoints(points([0, 0], [1, 0], [2, 0], [3, 0]));

  it('moves each control point in proportion to its basis function', () => {
    // The basis functions are (1, 3, 3, 1) / 8, and their squares add up to 20 / 64.
    expectNumbers(
      movePoint(line, 0.5, point(1.5, 1)).controlPoints.map(({ y }) => y),
      [0.4, 1.2, 1.2, 0.4],
    );
  });

  it('reaches the target on any curve and surface', () => {
    const target = point(7, -8, 9);
    forCurves((curve, random) => {
      for (const t of [inside(random, curve.domain), ...curve.domain])
        expectNear(movePoint(curve, t, target).pointAt(t), target);
      const surface = randomSurface(random);
      const [u, v] = [inside(random, surface.uDomain), inside(random, surface.vDomain)];
      expectNear(movePoint(surface, u, v, target).pointAt(u, v), target);
    });
  });

  it('makes a corner at a kink by moving one control point', () => {
    const bent = movePoint(insertKink(line, 0.5), 0.5, point(1.5, 1));
    expectNumbers(
      bent.controlPoints.map(({ y }) => y),
      [0, 0, 0, 1, 0, 0, 0],
    );
  });

  it('keeps a closed curve closed and smooth, however its seam is stored', () => {
    const random = seeded(1);
    for (const degree of [1, 2, 3, 5, 7]) {
      const ring = Curve.fromPoints(
        Array.from({ length: 9 }, () => point(random(), random(), random())),
        { closed: true, degree },
      );
      for (const curve of [ring, clampKnots(ring), insertKnot(ring, 0.03)]) {
        for (const t of [0, 0.05, 0.5, 0.97]) {
          const moved = movePoint(curve, t, point(2, 2, 2));
          expectNear(moved.pointAt(t), point(2, 2, 2), 1e-11);
          expectSmoothSeam(moved, degree - 1);
        }
      }
    }
    expectSmoothSeam(movePoint(fullCircle(), 0.1, point(2, 2)), 1);
  });

  it('tears neither the seams of a torus nor the pole of a sphere', () => {
    const target = point(2, 1, -2);
    const [torus, sphere] = [torusSurface(), sphereSurface()].map((shape) => movePoint(shape, 0.05, 0.05, target));
    for (const shape of [torus, sphere]) expectNear(shape.pointAt(0.05, 0.05), target);
    for (const t of across([0, 1], 11)) {
      for (const shape of [torus, sphere]) expectNear(shape.pointAt(0, t), shape.pointAt(1, t));
      expectNear(torus.pointAt(t, 0), torus.pointAt(t, 1));
      expectNear(sphere.pointAt(t, 0), sphere.pointAt(0, 0));
    }
    expect(distance(sphere.pointAt(0.5, 0.9), sphereSurface().pointAt(0.5, 0.9))).toBe(0);
  });

  it('moves a pole as one point that counts once for each of its control points', () => {
    // The basis functions are all 1/4. The pole has 1/2 and costs twice as much, so all four points move alike.
    const fan = Surface.fromPoints([points([0, 0], [0, 0]), points([-1, 2], [1, 2])]);
    expectNumbers(
      movePoint(fan, 0.5, 0.5, point(0, 1, 1)).controlPoints.map(({ z }) => z),
      [1, 1, 1, 1],
    );
  });

  it('keeps a pole of thousands of control points together', () => {
    const knots = Array.from({ length: 3000 }, (_, i) => (i + 0.37) / 3000);
    const moved = movePoint(refineKnots(sphereSurface(), 'u', knots), 0.3, 0.1, point(2, 1));
    expectNear(moved.pointAt(0.3, 0.1), point(2, 1));
    for (const u of across([0, 1], 11)) expectNear(moved.pointAt(u, 0), moved.pointAt(0, 0));
  });

  it('refuses a target that is not a point', () => {
    expect(() => movePoint(line, 0.5, point(NaN, 0))).toThrow(/target.x = NaN/);
  });
});
