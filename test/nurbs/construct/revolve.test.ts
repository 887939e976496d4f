import { describe, expect, it } from 'vitest';
import {
  Curve,
  area,
  coneSurface,
  cylinderSurface,
  fullCircle,
  revolve,
  sphereSurface,
  torusSurface,
} from 'qd3d/nurbs';
import { across, arcData, distance, point } from '../../support/shapes.js';
import { dot, expectNear, polyline } from '../fixtures.js';
import { curveDeviation, forCurves, minus, overSurface } from '../helpers.js';

const { PI, cos, sin, abs, hypot } = Math;

describe('revolve', () => {
  it('turns every point of any curve about the axis', () => {
    forCurves((curve, random) => {
      const angle = 12 * random() - 6;
      const surface = revolve(curve, { center: point(1, 0), angle });
      for (const u of [0, 0.5, 1]) {
        const turned = (v) => {
          const { x, y, z } = curve.pointAt(v);
          return point(
            1 + (x - 1) * cos(u * angle) - y * sin(u * angle),
            (x - 1) * sin(u * angle) + y * cos(u * angle),
            z,
          );
        };
        expect(
          curveDeviation({ domain: surface.vDomain, pointAt: (v) => surface.pointAt(u, v) }, turned, 7),
        ).toBeLessThan(1e-12);
      }
    });
  });

  it('has a normal at a pole, on the side of its neighbours', () => {
    const dome = revolve(new Curve(arcData()), { axis: point(0, 1) });
    for (const u of across([0, 1], 17)) {
      expectNear(dome.normalAt(u, 1), point(0, 1), 1e-9);
      expectNear(dome.normalAt(u, 0.99), dome.pointAt(u, 0.99), 1e-9);
    }
  });

  it('refuses a curve on the axis, and no angle', () => {
    expect(() => revolve(polyline([0, 0, 0], [0, 0, 1]))).toThrow(/lies on the axis/);
    expect(() => revolve(fullCircle(), { angle: 0 })).toThrow(/must turn/);
  });
});

describe('the classic surfaces', () => {
  const placement = { center: point(1, 2, 3), axis: point(2, -1, 2) };
  /** Each is given by its signed distance, which is positive outside, in the radius and height about its axis. */
  const cases = [
    ['sphere', () => sphereSurface({ ...placement, radius: 2 }), (r, h) => hypot(r, h) - 2, 16 * PI],
    ['cylinder', () => cylinderSurface({ ...placement, radius: 2, height: 3 }), (r) => r - 2, 12 * PI],
    ['cone', () => coneSurface({ ...placement, radius: 3, height: 4 }), (r, h) => (4 * r + 3 * h - 12) / 5, 15 * PI],
    [
      'frustum',
      () => coneSurface({ ...placement, radius: 4, topRadius: 1, height: 4 }),
      (r, h) => (4 * r + 3 * h - 16) / 5,
      25 * PI,
    ],
    [
      'torus',
      () => torusSurface({ ...placement, majorRadius: 3, minorRadius: 1 }),
      (r, h) => hypot(r - 3, h) - 1,
      12 * PI * PI,
    ],
  ];

  it.each(cases)('include an exact %s with outward normals', (_, make, signed, expectedArea) => {
    const height = (p) => {
      const offset = minus(p, placement.center);
      const h = dot(offset, placement.axis) / 3;
      return signed(distance(offset, point((2 * h) / 3, -h / 3, (2 * h) / 3)), h);
    };
    const surface = make();
    expect(overSurface(surface, (p) => abs(height(p)), 14)).toBeLessThan(1e-12);
    expect(
      overSurface(surface, (p, u, v) => abs(height(minus(p, surface.normalAt(u, v))) + 1) * (v > 0.2 && v < 0.4)),
    ).toBeLessThan(1e-9);
    expect(area(surface) / expectedArea).toBeCloseTo(1, 7);
  });

  it('have outward normals at the poles of a sphere', () => {
    expectNear(sphereSurface(placement).normalAt(0.3, 1), point(2 / 3, -1 / 3, 2 / 3), 1e-9);
    expectNear(sphereSurface(placement).normalAt(0.3, 0), point(-2 / 3, 1 / 3, -2 / 3), 1e-9);
  });
});
