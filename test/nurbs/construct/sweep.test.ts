import { describe, expect, it } from 'vitest';
import {
  Curve,
  area,
  circularArc,
  closestPoint,
  fullCircle,
  interpolateCurve,
  isocurve,
  joinCurves,
  refineKnots,
  sweep,
} from 'qd3d/nurbs';
import { across, distance, point, randomCurve, seeded } from '../../support/shapes.js';
import { dot, expectNear, polyline } from '../fixtures.js';
import { curveDeviation, forCurves, minus, overSurface, points, surfaceDeviation } from '../helpers.js';

const { PI, abs, cos, sin, hypot } = Math;
/** A curve's points by the fraction of its domain. */
const byFraction = (curve) => (s) => curve.pointAt(curve.domain[0] + s * (curve.domain[1] - curve.domain[0]));

describe('sweep', () => {
  const tube = (rail, radius, options) =>
    sweep(fullCircle({ center: byFraction(rail)(0), axis: rail.tangentAt(rail.domain[0]), radius }), rail, options);

  it.each([1e-2, 1e-4, 1e-7])('makes a torus from two circles, to %d', (tolerance) => {
    const torus = tube(fullCircle({ radius: 3 }), 1, { tolerance });
    expect(overSurface(torus, ({ x, y, z }) => abs(hypot(hypot(x, y) - 3, z) - 1), 9, 400)).toBeLessThanOrEqual(
      tolerance,
    );
    expect(dot(torus.normalAt(0, 0), minus(torus.pointAt(0, 0), point(3, 0)))).toBeCloseTo(1, 3);
  });

  it('turns against the torsion of a helix, so that it does not twist', () => {
    // The helix (cos a, sin a, a) has torsion 1/2 and speed √2, so a twist-free normal falls back by a / √2.
    const rail = interpolateCurve(
      Array.from(across([0, 6], 400), (a) => point(cos(a), sin(a), a)),
      { degree: 5 },
    );
    const ribbon = sweep(polyline([1, 0, 0], [0.5, 0, 0]), rail, { tolerance: 1e-6 });
    const expected = (v) => {
      const [a, back] = [6 * v, (6 * v) / Math.SQRT2];
      const [inward, binormal] = [cos(back) / 2, -sin(back) / 2 / Math.SQRT2];
      return point((1 - inward) * cos(a) + binormal * sin(a), (1 - inward) * sin(a) - binormal * cos(a), a + binormal);
    };
    expect(curveDeviation(isocurve(ribbon, 'u', 1), expected, 300)).toBeLessThan(1e-6);
  });

  it('keeps its distance from any rail', () => {
    for (let seed = 0; seed < 15; seed++) {
      const rail = randomCurve(seeded(seed), 3 + (seed % 14));
      const surface = tube(rail, 0.1, { tolerance: 1e-4 });
      expect(overSurface(surface, (p, _, v) => abs(distance(p, rail.pointAt(v)) - 0.1), 4, 200)).toBeLessThanOrEqual(
        1e-4,
      );
    }
  });

  it('closes up around a knotted loop', () => {
    const knot = Array.from({ length: 30 }, (_, i) => (i * PI) / 15).map((a) =>
      point(sin(a) + 2 * sin(2 * a), cos(a) - 2 * cos(2 * a), sin(3 * a)),
    );
    const rail = interpolateCurve(knot, { closed: true });
    const surface = tube(rail, 0.3);
    expectNear(surface.pointAt(0.3, 1), surface.pointAt(0.3, 0));
    expectNear(surface.normalAt(0.3, 1), surface.normalAt(0.3, 0), 1e-3);
    expect(overSurface(surface, (p) => abs(closestPoint(rail, p).distance - 0.3), 4, 200)).toBeLessThan(1e-4);
  });

  it('mitres corners, the seam among them', () => {
    const frame = sweep(polyline([0, 0, 0], [0, -1, 0]), polyline([0, 0], [4, 0], [4, 4], [0, 4], [0, 0]));
    points([-1, -1], [5, -1], [5, 5], [-1, 5], [-1, -1]).forEach((p, i) =>
      expectNear(frame.pointAt(1, i / 4), p, 1e-9),
    );
    expect(area(frame)).toBeCloseTo(20, 7);
  });

  it('passes joints, repeated control points and nearly equal knots', () => {
    const bend = joinCurves([polyline([1, -2], [1, -1], [1, -1], [1, 0]), circularArc({ endAngle: PI })]);
    for (const rail of [bend, refineKnots(bend, [1.2, 1.2 + 1e-15, 1.5 + 1e-9])]) {
      expect(area(tube(rail, 0.25, { tolerance: 1e-6 }))).toBeCloseTo((PI / 2) * (2 + PI), 4);
    }
    const eased = Curve.fromPoints(points([0, 0], [0, 0], [1, 0], [2, 1], [2, 1]));
    expect(overSurface(tube(eased, 0.1), (p, _, v) => abs(distance(p, eased.pointAt(v)) - 0.1), 4, 99)).toBeLessThan(
      1e-4,
    );
  });

  it('follows a rail of high degree to a long stationary interval', () => {
    const rail = Curve.fromPoints(points([0, 0], [1, 1], ...Array(6).fill([2.3, 0.7])), { degree: 6 });
    expect(overSurface(tube(rail, 0.1), (p, _, v) => abs(distance(p, rail.pointAt(v)) - 0.1), 4, 99)).toBeLessThan(
      1e-4,
    );
  });

  it('slides a fixed profile exactly', () => {
    forCurves((profile, random) => {
      const rail = randomCurve(random);
      const expected = (u, v) => minus(profile.pointAt(u), minus(byFraction(rail)(0), rail.pointAt(v)));
      expect(surfaceDeviation(sweep(profile, rail, { orientation: 'fixed' }), expected)).toBeLessThan(1e-12);
    });
  });

  it('refuses a rail with no length or a cusp', () => {
    expect(() => sweep(fullCircle(), polyline([1, 1], [1, 1]))).toThrow(/no length/);
    expect(() => sweep(fullCircle(), polyline([0, 0], [0, 0, 1], [0, 0, 0.5]))).toThrow(/straight back/);
    expect(() => sweep(fullCircle(), Curve.fromPoints(points([0, 0], [1, 1], [0, 1], [1, 0])))).toThrow(
      /straight back/,
    );
  });
});
