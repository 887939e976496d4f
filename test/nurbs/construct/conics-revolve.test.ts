import { describe, expect, it } from 'vitest';
import {
  Curve,
  arcLength,
  area,
  circularArc,
  coneSurface,
  conicArc,
  conicKind,
  cylinderSurface,
  ellipticalArc,
  fullCircle,
  revolve,
  sphereSurface,
  torusSurface,
} from 'qd3d/nurbs';
import { across, arcData, distance, point } from '../../support/shapes.js';
import {
  curveGap,
  dot,
  expectNear,
  expectNumbers,
  forCurves,
  largest,
  minus,
  overSurface,
  points,
  polyline,
  samples,
} from '../helpers.js';

const { PI, cos, sin, abs, hypot } = Math;
const origin = point(0, 0);

describe('conics', () => {
  it.each([
    [3, 0.5, [0, 0, 0, 1 / 3, 1 / 3, 2 / 3, 2 / 3, 1, 1, 1]],
    [4, Math.SQRT1_2, [0, 0, 0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1, 1, 1]],
  ])('make a circle from %d arcs, round to 1e-12 at any scale', (arcs, weight, knots) => {
    for (const radius of [1e-150, 1, 1e150]) {
      const circle = fullCircle({ arcs, radius, axis: point(1, 2, 3) });
      expectNumbers(circle.knots, knots);
      expect(circle.controlPoints[1].w).toBeCloseTo(weight, 15);
      expect(circle.controlPoints.at(-1)).toEqual(circle.controlPoints[0]);
      expect(largest(samples(circle, 500), (p) => abs(distance(p, origin) / radius - 1))).toBeLessThan(1e-12);
      expect(largest(samples(circle, 50), (p) => abs(dot(p, point(1, 2, 3)) / radius))).toBeLessThan(1e-12);
    }
  });

  it.each([1e-6, 1, PI, -2, 5, 2 * PI, 9])('make an arc that turns through %d', (turn) => {
    const arc = circularArc({ center: point(1, 2, 3), radius: 2, startAngle: 0.5, endAngle: 0.5 + turn });
    for (const t of [0, 0.5, 1]) {
      expectNear(arc.pointAt(t), point(1 + 2 * cos(0.5 + t * turn), 2 + 2 * sin(0.5 + t * turn), 3));
    }
    expect(arcLength(arc) / abs(turn)).toBeCloseTo(2, 7);
  });

  it('make an ellipse along the axes given', () => {
    const ellipse = ellipticalArc({ xRadius: 3, yRadius: 2, xAxis: point(0, 5, 1) });
    expectNear(ellipse.pointAt(0), point(0, 3));
    expect(largest(samples(ellipse, 99), ({ x, y }) => abs(hypot(x / 2, y / 3) - 1))).toBeLessThan(1e-12);
  });

  it.each([
    [0.25, 'ellipse'],
    [1, 'parabola'],
    [4, 'hyperbola'],
  ])('have the inner weight %d on a(n) %s', (weight, kind) => {
    const conic = conicArc(...points([-1, 0], [0, 1], [1, 0]), weight);
    expectNear(conic.pointAt(0.5), point(0, weight / (1 + weight)));
    expect([conicKind(weight), conicKind(conic)]).toEqual([kind, kind]);
  });

  it('tell the kind whatever the end weights are', () => {
    expect(conicKind(new Curve(arcData()))).toBe('ellipse');
    expect(conicKind(Curve.fromPoints(points([-1, 0], [0, 1], [1, 0]), { weights: [1, 3, 9] }))).toBe('parabola');
  });

  it('refuse what has no shape', () => {
    expect(() => circularArc({ startAngle: 1, endAngle: 1 })).toThrow(/must differ/);
    expect(() => circularArc({ endAngle: 1e12 })).toThrow(/limit/);
    expect(() => fullCircle({ radius: 0 })).toThrow(/radius = 0/);
    expect(() => fullCircle({ xAxis: point(0, 0, 2) })).toThrow(/along axis/);
    expect(() => conicArc(origin, origin, origin, -1)).toThrow(/weight = -1/);
  });
});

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
        expect(curveGap({ domain: surface.vDomain, pointAt: (v) => surface.pointAt(u, v) }, turned, 7)).toBeLessThan(
          1e-12,
        );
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
  const place = { center: point(1, 2, 3), axis: point(2, -1, 2) };
  /** Each is given by its signed distance, which is positive outside, in the radius and height about its axis. */
  const cases = [
    ['sphere', () => sphereSurface({ ...place, radius: 2 }), (r, h) => hypot(r, h) - 2, 16 * PI],
    ['cylinder', () => cylinderSurface({ ...place, radius: 2, height: 3 }), (r) => r - 2, 12 * PI],
    ['cone', () => coneSurface({ ...place, radius: 3, height: 4 }), (r, h) => (4 * r + 3 * h - 12) / 5, 15 * PI],
    [
      'frustum',
      () => coneSurface({ ...place, radius: 4, topRadius: 1, height: 4 }),
      (r, h) => (4 * r + 3 * h - 16) / 5,
      25 * PI,
    ],
    [
      'torus',
      () => torusSurface({ ...place, majorRadius: 3, minorRadius: 1 }),
      (r, h) => hypot(r - 3, h) - 1,
      12 * PI * PI,
    ],
  ];

  it.each(cases)('include an exact %s with outward normals', (_, make, signed, expectedArea) => {
    const height = (p) => {
      const offset = minus(p, place.center);
      const h = dot(offset, place.axis) / 3;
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
    expectNear(sphereSurface(place).normalAt(0.3, 1), point(2 / 3, -1 / 3, 2 / 3), 1e-9);
    expectNear(sphereSurface(place).normalAt(0.3, 0), point(-2 / 3, 1 / 3, -2 / 3), 1e-9);
  });
});
