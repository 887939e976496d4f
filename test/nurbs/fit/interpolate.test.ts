import { describe, expect, it } from 'vitest';
import { approximateCurve, arcLength, interpolateCurve, interpolateSurface } from 'qd3d/nurbs';
import { point, seeded } from '../../support/shapes.js';
import { expectNear } from '../fixtures.js';
import {
  curveDeviation,
  expectNumbers,
  expectSmoothSeam,
  maxDistance,
  largest,
  overSurface,
  points,
  samples,
} from '../helpers.js';

const list = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const wander = (random, count) => list(count, (i) => point(Math.cos(i / 3) + random() / 20, Math.sin(i / 3), i / 9));

describe('interpolateCurve', () => {
  it.each([false, true])('passes through the points at every degree (closed: %s)', (closed) => {
    for (let degree = 1; degree < 16; degree++) {
      const given = wander(seeded(degree), 20);
      const even = interpolateCurve(given, { degree, closed, spacing: 'uniform' });
      expect([even.degree, even.isRational, ...even.domain]).toEqual([degree, false, 0, 1]);
      given.forEach((p, i) => expectNear(even.pointAt(i / (closed ? 20 : 19)), p, 1e-10));
      const curve = interpolateCurve(given, { degree, closed });
      expect(maxDistance(given, curve)).toBeLessThan(1e-8);
      if (closed) expectSmoothSeam(curve, Math.min(degree - 1, 4));
    }
  });

  it('reproduces a cubic polynomial', () => {
    const cubic = (t) => point(t, t * t, t * t * t);
    expect(
      curveDeviation(
        interpolateCurve(
          list(9, (i) => cubic(i / 8)),
          { spacing: 'uniform' },
        ),
        cubic,
      ),
    ).toBeLessThan(1e-14);
  });

  it('spaces the parameters by distance or by its root', () => {
    const given = points([0, 0], [1, 0], [1, 4]);
    expectNear(interpolateCurve(given, { spacing: 'chord' }).pointAt(1 / 5), given[1]);
    expectNear(interpolateCurve(given).pointAt(1 / 3), given[1]);
  });

  it('leaves and arrives along the tangents given, together or alone', () => {
    for (const count of [2, 3, 8]) {
      const given = wander(seeded(count), count);
      const [startTangent, endTangent] = points([0, 0, 50], [-0.03, 0.04, 0]);
      for (const options of [{ startTangent }, { endTangent }, { startTangent, endTangent }]) {
        const curve = interpolateCurve(given, options);
        expect(maxDistance(given, curve)).toBeLessThan(1e-9);
        if (options.startTangent) expectNear(curve.tangentAt(0), point(0, 0, 1));
        if (options.endTangent) expectNear(curve.tangentAt(1), point(-0.6, 0.8));
      }
    }
  });

  it('closes three points smoothly, whether or not the first is repeated', () => {
    const triangle = points([0, 0], [1, 0], [0, 2]);
    const curve = interpolateCurve(triangle, { closed: true });
    expectSmoothSeam(curve, 2);
    expect(maxDistance(triangle, curve)).toBeLessThan(1e-9);
    expect(interpolateCurve([...triangle, triangle[0]], { closed: true })).toEqual(curve);
  });

  it('counts a repeated point once', () => {
    const given = points([0, 0], [2, 1], [2, 1], [5, 0], [6, 3]);
    const curve = interpolateCurve(given);
    expect(curve.numPoints).toBe(4);
    expect(maxDistance(given, curve)).toBeLessThan(1e-9);
    expect(arcLength(interpolateCurve(given.with(2, point(2 + 1e-11, 1))))).toBeLessThan(15);
  });

  it('works at any scale and far from the origin', () => {
    const given = wander(seeded(3), 12);
    const unit = interpolateCurve(given);
    for (const [size, shift] of [
      [1e-200, 0],
      [1e200, 0],
      [1, 1e7],
    ]) {
      const curve = interpolateCurve(given.map(({ x, y, z }) => point(x * size + shift, y * size, z * size)));
      const { x, y, z } = curve.pointAt(0.37);
      expectNear(point((x - shift) / size, y / size, z / size), unit.pointAt(0.37), 1e-7);
    }
  });

  it('takes 100,000 points, closed', () => {
    const given = list(1e5, (i) => point(Math.cos(i), Math.sin(i), i % 7));
    const curve = interpolateCurve(given, { closed: true, spacing: 'uniform' });
    for (const i of [0, 1, 49999, 50000, 99999]) expectNear(curve.pointAt(i / 1e5), given[i], 1e-9);
  });

  it('names what is wrong with bad input', () => {
    const three = points([0, 0], [1, 1], [2, 0]);
    expect(() => interpolateCurve(list(5, () => point(2, 1)))).toThrow(/at least 2 distinct points are needed, not 1/);
    expect(() => interpolateCurve([])).toThrow(/not 0/);
    expect(() => interpolateCurve(three, { degree: 3 })).toThrow(/degree = 3 is too high/);
    expect(() => interpolateCurve([...three, { x: 1, y: 2 }])).toThrow(/points\[3\].z = undefined/);
    expect(() => interpolateCurve(three, { closed: true, endTangent: three[1] })).toThrow(/no ends/);
    expect(() => interpolateCurve(three, { startTangent: three[0] })).toThrow(/must have a direction/);
  });
});

describe('interpolateSurface', () => {
  it.each([
    [false, false],
    [true, false],
    [false, true],
    [true, true],
  ])('passes through a grid (closed: %s, %s)', (uClosed, vClosed) => {
    const random = seeded(5);
    const grid = list(5, (row) => list(7, (column) => point(column, row, random())));
    const surface = interpolateSurface(grid, { uClosed, vClosed, uDegree: 2, spacing: 'uniform' });
    expect([surface.uOrder, surface.vOrder]).toEqual([3, 4]);
    grid.forEach((line, row) =>
      line.forEach((p, column) => expectNear(surface.pointAt(column / (uClosed ? 7 : 6), row / (vClosed ? 5 : 4)), p)),
    );
  });

  it('makes a ball from rings that collapse at the poles', () => {
    const ring = (a) =>
      list(16, (i) =>
        point(Math.sin(a) * Math.cos((i * Math.PI) / 8), Math.sin(a) * Math.sin((i * Math.PI) / 8), Math.cos(a)),
      );
    const ball = interpolateSurface(
      list(13, (i) => ring((i * Math.PI) / 12)),
      { uClosed: true },
    );
    expect(overSurface(ball, ({ x, y, z }) => Math.abs(Math.hypot(x, y, z) - 1), 20)).toBeLessThan(1e-3);
  });

  it('refuses a ragged grid', () => {
    expect(() => interpolateSurface([points([0, 0], [1, 0]), points([0, 1])])).toThrow(/every row must have 2/);
  });
});

describe('approximateCurve', () => {
  it('gives the segment for two control points', () => {
    const segment = approximateCurve(points([0, 0], [1, 2], [3, 6]), { numPoints: 2 });
    expectNumbers(segment.homogeneous, [0, 0, 0, 1, 3, 6, 0, 1]);
  });

  it('averages noise away', () => {
    const random = seeded(2);
    const given = list(2001, (i) => point(i / 2000 + 5, (i / 2000) ** 2 + (i % 2000 ? (random() - 0.5) / 50 : 0), 3));
    const curve = approximateCurve(given, { numPoints: 6, spacing: 'uniform' });
    expect([curve.numPoints, curve.isRational]).toEqual([6, false]);
    expect(largest(samples(curve, 50), ({ x, y }) => Math.abs(y - (x - 5) ** 2))).toBeLessThan(1e-3);
  });
});
