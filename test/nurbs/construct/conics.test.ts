import { describe, expect, it } from 'vitest';
import { Curve, arcLength, circularArc, conicArc, conicKind, ellipticalArc, fullCircle } from 'qd3d/nurbs';
import { arcData, distance, point } from '../../support/shapes.js';
import { dot, expectNear } from '../fixtures.js';
import { expectNumbers, largest, points, samples } from '../helpers.js';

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
