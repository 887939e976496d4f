import { describe, expect, it } from 'vitest';
import { Curve, fromBezierSegments, fullCircle, toSVGPath } from 'qd3d/nurbs';
import { point } from '../../support/shapes.js';
import { polyline } from '../fixtures.js';
import { forCurves, maxDistance, largest, points, samples } from '../helpers.js';

describe('SVG paths', () => {
  function parse(path) {
    const [start, ...commands] = path.match(/[MLQC][^MLQCZ]+/g).map((command) => {
      const numbers = command.slice(1).trim().split(' ').map(Number);
      return numbers.flatMap((x, i) => (i % 2 ? [] : point(x, numbers[i + 1])));
    });
    return fromBezierSegments(commands.map((own, i) => [(commands[i - 1] ?? start).at(-1), ...own]));
  }

  it('are exact for lines, quadratics and cubics', () => {
    expect(toSVGPath(polyline([0, 0], [1, 0], [1, 3], [0, 0]))).toBe('M0 0 L1 0 L1 3 L0 0 Z');
    expect(toSVGPath(Curve.fromPoints(points([0, 0], [1, 2, 7], [3, 0])))).toBe('M0 0 Q1 2 3 0');
    expect(toSVGPath(Curve.fromPoints(points([0, 0], [4, 8], [8, 8], [12, 0])))).toBe('M0 0 C4 8 8 8 12 0');
  });

  it.each([1e-2, 1e-5, 1e-9])('follow a circle to %d', (tolerance) => {
    const drawn = parse(toSVGPath(fullCircle(), { tolerance }));
    expect(largest(samples(drawn, 3001), (p) => Math.abs(Math.hypot(p.x, p.y) - 1))).toBeLessThanOrEqual(tolerance);
  });

  it('follow rational curves of any order', () => {
    forCurves((curve) => {
      const shadow = samples(curve, 12).map(({ x, y }) => point(x, y));
      expect(maxDistance(shadow, parse(toSVGPath(curve, { tolerance: 1e-3 })))).toBeLessThanOrEqual(1e-3);
    });
  });

  it('refuse a tolerance that cannot be met', () => {
    expect(() => toSVGPath(fullCircle(), { tolerance: 0 })).toThrow(/above 0/);
    expect(() => toSVGPath(fullCircle(), { tolerance: 1e-30 })).toThrow(/rounding/);
  });
});
