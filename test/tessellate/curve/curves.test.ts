import { describe, expect, it } from 'vitest';
import { Curve, MAX_TESSELLATION_ELEMENTS, tessellateCurve } from 'qd3d/nurbs';
import { meshCurve } from '../../../src/tessellate/curve/mesh-curve.js';
import { errorOf } from '../../support/recorder.js';
import { homogeneous, point, randomCurve, seeded } from '../../support/shapes.js';
import { circleData, reweighted } from '../fixtures.js';
import { curveDeviation, tripleAt } from '../measure.js';

const vertices = ({ positions, parameters }) => Array.from(parameters, (_, i) => tripleAt(positions, i));
const lengths = (mesh) =>
  vertices(mesh).flatMap((b, i, all) => (i > 0 ? Math.hypot(...b.map((value, c) => value - all[i - 1][c])) : []));

describe('tessellateCurve', () => {
  it.each([
    ['low orders', (random) => randomCurve(random), 0],
    ['orders up to 16', (random) => randomCurve(random, 8 + Math.floor(9 * random())), 0],
    ['weights from 1e-6 to 1e6', (random) => reweighted(randomCurve(random), () => 10 ** (12 * random() - 6)), 40],
  ])('keeps the tolerance both ways, with %s', (_, make, crowded) => {
    const random = seeded(3);
    for (let i = 0; i < 60; i++) {
      const [curve, tolerance] = [make(random), 10 ** (-3.5 * random())];
      const mesh = tessellateCurve(curve, { tolerance });
      expect(curveDeviation(curve, mesh, crowded), `curve ${i}`).toBeLessThanOrEqual(tolerance);
      expect([mesh.parameters[0], mesh.parameters.at(-1)]).toEqual(curve.domain);
      expect(mesh.parameters.every((t, k, all) => k === 0 || t >= all[k - 1])).toBe(true);
    }
  });

  it('puts its vertices on the curve, at their parameters', () => {
    const curve = randomCurve(seeded(4), 5);
    const { positions, parameters } = tessellateCurve(curve, { tolerance: 0.01 });
    curve.pointsAt(parameters).forEach((value, i) => expect(positions[i]).toBeCloseTo(value, 11));
  });

  it('gives a curve and its reverse the same vertices to the last bit, as a shared border needs', () => {
    const random = seeded(1);
    for (let i = 0; i < 20; i++) {
      const { order, knots, controlPoints } = randomCurve(random).toJSON();
      const reverse = { order, knots: knots.map((t) => -t).reverse(), controlPoints: controlPoints.toReversed() };
      const [forward, backward] = [{ order, knots, controlPoints }, reverse].map((data) =>
        vertices(tessellateCurve(new Curve(data), { tolerance: 0.01 })),
      );
      expect(backward.reverse(), `curve ${i}`).toEqual(forward);
    }
  });

  it('divides a circle into nearly the fewest chords that keep the tolerance', () => {
    const fewest = Math.PI / Math.acos(1 - 1e-4);
    const { parameters } = tessellateCurve(new Curve(circleData()), { tolerance: 1e-4 });
    expect(parameters.length - 1).toSatisfy((count) => count >= fewest && count < 1.15 * fewest);
  });

  it('gives a straight curve one segment', () => {
    const line = Curve.fromPoints([0, 1, 3, 4, 8, 9].map((x) => point(x, 2 * x)));
    expect(tessellateCurve(line, { tolerance: 1e-6 }).parameters).toHaveLength(2);
  });

  it.each([1e-6, 100])('has a vertex at each kink, at a tolerance of %d', (tolerance) => {
    const controlPoints = [homogeneous(0, 0), homogeneous(1, 0), homogeneous(1, 3)];
    const corner = new Curve({ order: 2, controlPoints, knots: [0, 0, 0.37, 1, 1] });
    expect(Array.from(tessellateCurve(corner, { tolerance }).positions)).toEqual([0, 0, 0, 1, 0, 0, 1, 3, 0]);

    const tripled = Curve.fromPoints([
      point(0, 0),
      point(1, 1),
      ...Array(3).fill(point(2, 0)),
      point(3, 1),
      point(4, 0),
    ]);
    const cusp = Curve.fromPoints([point(1, -0.75), point(3, 0.25), point(1, 0.25), point(3, -0.75)]);
    for (const curve of [tripled, cusp]) {
      const gaps = vertices(tessellateCurve(curve, { tolerance })).map(([x, y]) => Math.hypot(x - 2, y));
      expect(Math.min(...gaps)).toBeLessThan(1e-6);
    }
  });

  it('gives a curve that is a point one segment of no length', () => {
    expect(lengths(tessellateCurve(Curve.fromPoints(Array(4).fill(point(1, 2))), { tolerance: 0.1 }))).toEqual([0]);
  });

  it('refuses a tolerance that needs too many segments', () => {
    const error = errorOf(() => tessellateCurve(new Curve(circleData()), { tolerance: 2e-13 }));
    expect(error).toMatchObject({ code: 'limit-exceeded' });
    expect(error.message).toContain(`${MAX_TESSELLATION_ELEMENTS} segments`);
  });
});

describe('a drawn curve', () => {
  it('has no segment longer than a length limit', () => {
    const random = seeded(5);
    for (let i = 0; i < 40; i++) {
      const limit = 0.05 + random();
      expect(Math.max(...lengths(meshCurve(randomCurve(random), { method: 'length', limit })))).toBeLessThanOrEqual(
        limit,
      );
    }
  });

  it('keeps a loop inside one span, however long the limit', () => {
    const loop = Curve.fromPoints([point(0, 0), point(4, 4), point(-4, 4), point(0, 0)]);
    expect(curveDeviation(loop, meshCurve(loop, { method: 'length', limit: 1000 }))).toBeLessThan(0.1);
  });

  it.each([
    { method: 'constant', u: 1e6, v: 1 },
    { method: 'length', limit: 1e-9 },
  ])('is made coarser, and says so, past the limit under $method', (detail) => {
    const { parameters, limited } = meshCurve(new Curve(circleData()), detail);
    expect([limited, parameters.length > 2 ** 16, parameters.length <= 2 ** 19 + 1]).toEqual([true, true, true]);
  });
});
