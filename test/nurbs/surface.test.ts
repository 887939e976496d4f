import { Curve, Surface } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { across, distance, point, randomSurface, seeded, sheetData, sphereData } from '../support/shapes.js';
import {
  expectAllNear,
  expectFailure,
  expectNear,
  mapped,
  plus,
  pointIn,
  polyline,
  saddle,
  scaled,
  spline,
  times,
  wall,
  within,
} from './fixtures.js';

const sphere = new Surface(sphereData());
const doubles = (count) => ({ positions: new Float64Array(3 * count), normals: new Float64Array(3 * count) });

/** Calls `check` with the point and normal at each pair of parameters, from a single call and from the grid. */
function eachSample(surface, us, vs, check) {
  const { positions, normals } = surface.sampleGrid(us, vs, doubles(us.length * vs.length));
  vs.forEach((v, j) =>
    us.forEach((u, i) => {
      check(surface.pointAt(u, v), surface.normalAt(u, v), u, v);
      check(pointIn(positions, j * us.length + i), pointIn(normals, j * us.length + i), u, v);
    }),
  );
}

describe('Surface', () => {
  it('is the curve in v through the points of its rows', () => {
    const random = seeded(1);
    for (let order = 2; order <= 16; order++) {
      const surface = randomSurface(random, order, 18 - order);
      const [u, v] = [within(surface.uDomain, random()), within(surface.vDomain, random())];
      const { numColumns, controlPoints } = surface;
      const column = Array.from({ length: surface.numRows }, (_, i) => {
        const row = controlPoints.slice(i * numColumns, (i + 1) * numColumns);
        const along = (map) => new Curve({ order, controlPoints: row.map(map), knots: surface.uKnots }).pointAt(u);
        return { ...along((p) => ({ ...p, w: 1 })), w: along(({ w }) => ({ x: w, y: 0, z: 0, w: 1 })).x };
      });
      const curve = new Curve({ order: surface.vOrder, controlPoints: column, knots: surface.vKnots });
      expectNear(surface.pointAt(u, v), curve.pointAt(v));
      expectAllNear(surface.derivativesAt(u, v, 2)[0], curve.derivativesAt(v, 2), 1e-9);
    }
  });

  it('indexes derivatives by u and then by v', () => {
    const [[position, dv], [du, duv]] = saddle().derivativesAt(0.75, 1);
    expectAllNear([position, du, dv, duv], [point(0.5, 1, 0.5), point(2, 0, 2), point(0, 2, 1), point(0, 0, 4)]);
    const [before, here, after] = [-1e-6, 0, 1e-6].map((step) => sphere.derivativesAt(0.1 + step, 0.3, 3));
    expectNear(here[3][2], times(plus(after[2][2], times(before[2][2], -1)), 5e5), 1e-3);
  });

  it.each([1e-150, 1e-6, 1, 1000, 1e150])(
    'has outward unit normals on a sphere of radius %s, poles included',
    (radius) => {
      eachSample(
        new Surface(sphereData(radius)),
        across([0, 1], 13),
        [0, 1e-12, 1e-5, 0.3, 0.5, 1],
        (position, normal) => {
          expectNear(distance(position, point(0, 0)) / radius, 1);
          expectNear(normal, times(position, 1 / radius), 1e-9);
        },
      );
    },
  );

  it('has the normal of a pole that is far from the origin', () => {
    const far = new Surface(sphereData(1, point(1e6, -1e6, 1e6)));
    eachSample(far, across([0, 1], 13), [0, 1], (_, normal, u, v) => expectNear(normal, point(0, 0, 2 * v - 1), 1e-7));
  });

  it('has the normal of each ruling at the tip of a cone', () => {
    const base = [point(1, 0), point(1, 1), point(0, 1)];
    const weights = [1, 1, 2];
    const cone = Surface.fromPoints([base, base.map(() => point(0, 0, 1))], { weights: [weights, weights] });
    eachSample(cone, [0.5], [0.5, 1], (_, normal) => expectNear(normal, times(point(0.6, 0.8, 1), Math.SQRT1_2)));
  });

  it.each([2, 3])('keeps the side of its normal very near a column that is repeated %i times', (degree) => {
    const fence = wall(spline([[0, 0], ...Array(degree).fill([1, 0])], { degree }));
    for (let offset = 0.1; offset > 1e-17; offset /= 10) {
      expectNear(fence.normalAt(1 - offset, 0.5), point(0, -1));
      expectNear(pointIn(fence.sampleGrid([0.6, 1 - offset], [0.5]).normals, 1), point(0, -1));
    }
  });

  it('has a unit normal where it has no area', () => {
    const sheet = new Surface(sheetData());
    const shapes = [
      scaled(sheet, 0),
      mapped(sheet, ({ x, y }) => point(x + y, 0)),
      wall(polyline([0, 0], [0, 0], [1, 0])),
    ];
    for (const shape of shapes) {
      eachSample(shape, [0, 0.25, 1], [0, 1], (_, normal) => expectNear(distance(normal, point(0, 0)), 1));
    }
  });

  it.each([1e-300, 1e-9, 1e300])('works on a domain of width %s', (size) => {
    const data = sphereData();
    const [uKnots, vKnots] = [data.uKnots, data.vKnots].map((knots) => knots.map((knot) => knot * size));
    const ts = across([0, size], 6);
    eachSample(new Surface({ ...data, uKnots, vKnots }), ts, ts, (position, normal) =>
      expectNear(normal, position, 1e-9),
    );
  });

  it('names the parameter that is outside its domain', () => {
    expectFailure(() => sphere.pointAt(0, 1.1), 'outside-domain', 'v = 1.1');
    expectFailure(() => sphere.normalAt(-1, 0), 'outside-domain', 'u = -1');
    expectFailure(() => sphere.derivativesAt(0, 0, -1), 'out-of-range', 'count = -1');
  });
});

describe('Surface.sampleGrid', () => {
  it.each([2, 3, 4, 5, 9, 16])('agrees with single calls at order %i, in any order of parameters', (order) => {
    const random = seeded(order);
    const surface = randomSurface(random, order, 18 - order);
    const scattered = Array.from({ length: 8 }, () => within(surface.uDomain, random()));
    const us = [...across(surface.uDomain, 20), ...scattered, ...surface.uKnots.subarray(order - 1, 1 - order)];
    eachSample(surface, us, across(surface.vDomain, 5), (position, normal, u, v) => {
      expectNear(position, surface.pointAt(u, v), 1e-13);
      expectNear(normal, surface.normalAt(u, v), 1e-11);
    });
  });

  it('keeps its digits with wild weights, and meets its corners exactly', () => {
    const random = seeded(2);
    const net = (make) => Array.from({ length: 5 }, () => Array.from({ length: 5 }, make));
    const points = net(() => point(random(), random(), random()));
    const wild = Surface.fromPoints(points, { weights: net(() => 10 ** (16 * random() - 8)) });
    const ts = [0, 1e-9, 0.25, 0.26, 0.5, 0.8, 1 - 1e-9, 1];
    eachSample(wild, ts, ts, (position, _, u, v) => expectNear(position, wild.pointAt(u, v)));
    eachSample(Surface.fromPoints(points), [0, 1], [0, 1], (position, _, u, v) =>
      expect(position).toEqual(points[4 * v][4 * u]),
    );
  });

  it('gives single precision with u fastest, unless it is given arrays', () => {
    const { positions, normals } = scaled(new Surface(sheetData()), 1000).sampleGrid([0, 0.5, 1], [0.25]);
    expect(positions).toEqual(Float32Array.of(0, 250, 0, 500, 250, 0, 1000, 250, 0));
    expect(normals).toEqual(Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1));
    expect(sphere.sampleGrid([0], [0], { normals }).normals).toBe(normals);
    expect(sphere.sampleGrid([], [0, 1]).positions).toHaveLength(0);
  });

  it('refuses bad parameters, short arrays and huge grids', () => {
    expectFailure(() => sphere.sampleGrid([0], [0, 2]), 'outside-domain', 'vs[1] = 2');
    expectFailure(() => sphere.sampleGrid([0, 1], [0], doubles(1)), 'invalid-count', 'out.positions holds 3 numbers');
    expectFailure(() => sphere.sampleGrid(new Float64Array(2e4), new Float64Array(2e4)), 'limit-exceeded', 'the limit');
  });
});

describe('Surface.fromPoints', () => {
  const rows = [0, 1, 2].map((y) => [0, 1, 2, 3, 4].map((x) => point(x, y, y === 1 ? 4 : 0)));

  it('takes a degree for each direction', () => {
    expect(Surface.fromPoints(rows)).toMatchObject({ uOrder: 4, vOrder: 3, numColumns: 5, numRows: 3 });
    expectNear(Surface.fromPoints(rows, { uDegree: 4, vDegree: 2 }).pointAt(0.25, 0.5), point(1, 1, 2));
    expectNear(Surface.fromPoints(rows, { uDegree: 1, vDegree: 1 }).pointAt(0.25, 0.5), point(1, 1, 4));
  });

  it('closes in either direction', () => {
    const ring = Surface.fromPoints(rows, { uClosed: true, vClosed: true });
    expectAllNear(ring.derivativesAt(0, 0).flat(), ring.derivativesAt(1, 1).flat(), 1e-11);
  });

  it('refuses ragged rows and a degree that is too high', () => {
    expectFailure(() => Surface.fromPoints(rows.with(1, rows[1].slice(1))), 'invalid-count', 'points[1] has 4 points');
    expectFailure(() => Surface.fromPoints(rows, { vDegree: 3 }), 'invalid-order', 'vDegree = 3 is too high');
    expectFailure(() => Surface.fromPoints(rows, { weights: [] }), 'invalid-count', 'weights has 0 rows');
    expectFailure(() => Surface.fromPoints(rows, { weights: 0 }), 'invalid-value', 'weights is 0');
    expectFailure(() => Surface.fromPoints(rows, { uClosed: 1 }), 'invalid-value', 'uClosed = 1');
    expectFailure(() => Surface.fromPoints([]), 'invalid-count', 'at least 2 points');
  });
});
