import {
  Curve,
  intersectCurvePlane,
  intersectCurves,
  intersectCurveSurface,
  intersectRaySurface,
  splitCurve,
  Surface,
} from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { across, distance, point, randomCurve, randomSurface, seeded, sphereData } from '../../support/shapes.js';
import {
  bezier,
  circle,
  dot,
  expectAllNear,
  expectFailure,
  expectNear,
  holedSheet,
  mapped,
  plus,
  polyline,
  rectangle,
  roundHole,
  saddle,
  scaled,
  spline,
  times,
  trimmedSheet,
  wall,
  within,
} from '../fixtures.js';

const sphere = new Surface(sphereData());
const cast = (surface, origin, direction) =>
  intersectRaySurface({ origin: point(...origin), direction: point(...direction) }, surface);
const pluck = (hits, key) => hits.map((hit) => hit[key]);

function expectPoints(hits, triples, tolerance = 1e-12) {
  const expected = triples.map((triple) => point(...triple));
  expectAllNear(pluck(hits, 'point'), expected, tolerance);
  expect(hits.filter((hit) => hit.overlapEnd)).toEqual([]);
}

/** Each pair is where an overlap starts and ends. */
function expectOverlaps(hits, key, pairs, tolerance = 1e-9) {
  const ends = hits.flatMap((hit) => [hit[key], hit.overlapEnd?.[key]]);
  expectAllNear(ends, pairs.flat(), tolerance);
}

// prettier-ignore
describe('intersectCurves', () => {
  it('finds where two circles cross, with the parameter on each', () => {
    const other = circle(1, 1);
    const hits = intersectCurves(circle(), other);
    expectPoints(hits, [[0.5, Math.sqrt(0.75)], [0.5, -Math.sqrt(0.75)]]);
    for (const hit of hits) expectNear(other.pointAt(hit.otherT), hit.point);
  });

  it('finds all nine crossings of two cubics', () => {
    // The Chebyshev curves (s, 4s³ − 3s) and its mirror image meet where T₉(s) = s.
    const triples = [[-1, -1], [-1 / 3, 5], [1 / 3, -5], [1, 1]];
    const hits = intersectCurves(bezier(...triples), bezier(...triples.map(([x, y]) => [y, x])));
    const angles = [1, 0.8, 0.75, 0.6, 0.5, 0.4, 0.25, 0.2, 0];
    expectAllNear(hits.map((hit) => hit.point.x), angles.map((angle) => Math.cos(angle * Math.PI)));
  });

  it('lists a crossing at a knot or at the seam once', () => {
    expectPoints(intersectCurves(circle(), polyline([-2, 0], [0, 0], [2, 0])), [[1, 0], [-1, 0]]);
    expectPoints(intersectCurves(polyline([-2, 0], [1, 0], [2, 0]), circle()), [[-1, 0], [1, 0]]);
  });

  it.each([0, 0.3, 1, 2.5])('gives one point for a tangency at angle %f', (angle) => {
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    for (const other of [polyline([c + s, s - c], [c - 2 * s, s + 2 * c]), circle(2, 3 * c, 3 * s), circle(0.9, c / 10, s / 10)]) {
      expectPoints(intersectCurves(circle(), other), [[c, s]], 1e-7);
      expectPoints(intersectCurves(other, circle()), [[c, s]], 1e-7);
    }
  });

  it('gives one point at an inflection and at a flat tangency', () => {
    const axis = polyline([-2, 0], [3, 0]);
    expectPoints(intersectCurves(bezier([-1, -1], [-1 / 3, 1], [1 / 3, -1], [1, 1]), axis), [[0, 0]], 1e-5);
    expectPoints(intersectCurves(bezier([-1, 1], [-0.5, -1], [0, 1], [0.5, -1], [1, 1]), axis), [[0, 0]], 1e-4);
  });

  it.each([1e-2, 1e-4, 1e-6, 1e-8])('tells two crossings from a miss %f from a tangency', (depth) => {
    const [c, s] = [Math.cos(0.4), Math.sin(0.4)];
    const chord = (r) => polyline([r * c + s, r * s - c], [r * c - 2 * s, r * s + 2 * c]);
    const half = Math.sqrt(1 - (1 - depth) ** 2);
    const ends = [-half, half].map((side) => [(1 - depth) * c - side * s, (1 - depth) * s + side * c]);
    expectPoints(intersectCurves(circle(), chord(1 - depth)), ends, 1e-9);
    expectPoints(intersectCurves(chord(1 - depth), circle()), ends, 1e-9);
    expect(intersectCurves(circle(), chord(1 + depth))).toEqual([]);
  });

  it('locates the crossing of two nearly parallel lines', () => {
    expectPoints(intersectCurves(polyline([0, 0], [1, 0]), polyline([0, -3e-6], [1, 7e-6])), [[0.3, 0]], 1e-8);
  });

  it('gives the two ends of an overlap', () => {
    const hits = intersectCurves(polyline([0, 0], [4, 4]), polyline([5, 5], [1, 1]));
    expectOverlaps(hits, 't', [[0.25, 1]]);
    expectOverlaps(hits, 'otherT', [[1, 0.25]]);
    expectOverlaps(intersectCurves(circle(), circle()), 't', [[0, 1]]);
    const random = seeded(1);
    for (let i = 0; i < 8; i++) {
      const curve = randomCurve(random);
      const [from, to] = [within(curve.domain, 0.3), within(curve.domain, 0.7)];
      expectOverlaps(intersectCurves(splitCurve(curve, to)[0], splitCurve(curve, from)[1]), 't', [[from, to]]);
    }
  });

  it('tells curves that only join end to end from ones that overlap', () => {
    expectPoints(intersectCurves(polyline([0, 0], [1, 0]), polyline([1, 0], [2, 0])), [[1, 0]]);
    const [left, right] = splitCurve(bezier([0, 0], [1, 2], [3, 2], [4, 0]), 0.5);
    expectPoints(intersectCurves(left, right), [[2, 1.5]]);
  });

  it('finds nothing between curves that run parallel and very close', () => {
    expect(intersectCurves(circle(), circle(1 + 1e-7))).toEqual([]);
  });

  it('joins curves that pass within a given tolerance', () => {
    const [a, b] = [polyline([-1, 0], [1, 0]), polyline([0.3, -1, 0.001], [0.3, 1, 0.001])];
    expect(intersectCurves(a, b)).toEqual([]);
    expectPoints(intersectCurves(a, b, { tolerance: 0.002 }), [[0.3, 0]]);
    expectOverlaps(intersectCurves(circle(), circle(1.001), { tolerance: 0.002 }), 't', [[0, 1]]);
    expectPoints(intersectCurves(circle(), polyline([-1, 1.005], [2, 1.005]), { tolerance: 0.01 }), [[0, 1]], 1e-6);
  });

  it('copes with a curve that is one point, and with a cusp', () => {
    const spot = polyline([0.6, 0.8], [0.6, 0.8]);
    expectPoints(intersectCurves(spot, circle()), [[0.6, 0.8]]);
    expectPoints(intersectCurves(circle(), spot), [[0.6, 0.8]]);
    expectPoints(intersectCurves(bezier([0, 0], [1, 1], [0, 1], [1, 0]), polyline([0, 0.75], [1, 0.75])), [[0.5, 0.75]], 1e-9);
  });

  it.each([1e-100, 1e-6, 1e6, 1e100])('works at a scale of %f', (size) => {
    const hits = intersectCurves(scaled(circle(), size), scaled(circle(1, 1), size));
    expectAllNear(hits.map((hit) => hit.point.y / size), [Math.sqrt(0.75), -Math.sqrt(0.75)]);
  });

  it('works far from the origin', () => {
    const hits = intersectCurves(circle(1, 1e8, 1e8), circle(1, 1e8 + 1, 1e8));
    expectAllNear(hits.map((hit) => hit.point.y - 1e8), [Math.sqrt(0.75), -Math.sqrt(0.75)], 1e-6);
  });

  it('finds the same crossings of random plane curves in either order', () => {
    const random = seeded(2);
    let count = 0;
    for (let i = 0; i < 40; i++) {
      const [a, b] = [0, 1].map(() => mapped(randomCurve(random), ({ x, y }) => point(x, y)));
      const back = pluck(intersectCurves(b, a), 'otherT').sort((p, q) => p - q);
      expectAllNear(pluck(intersectCurves(a, b), 't'), back, 1e-9);
      count += back.length;
    }
    expect(count).toBeGreaterThan(40);
  });

  it('names what is wrong with its arguments', () => {
    expectFailure(() => intersectCurves(circle(), sphere), 'invalid-value', 'other is a Surface');
    expectFailure(() => intersectCurves(circle(), circle(), { tolerance: 0 }), 'out-of-range', 'tolerance = 0');
  });
});

// prettier-ignore
describe('intersectCurvePlane', () => {
  it('finds a root for each change of side, at any order', () => {
    const random = seeded(3);
    for (let i = 0; i < 45; i++) {
      const curve = randomCurve(random, 2 + (i % 15));
      const plane = { point: curve.pointAt(within(curve.domain, random())), normal: point(random(), 1, -random()) };
      const height = (position) => dot(position, plane.normal) - dot(plane.point, plane.normal);
      const sides = Array.from(across(curve.domain, 3000), (t) => height(curve.pointAt(t)) > 0);
      const hits = intersectCurvePlane(curve, plane);
      expect(hits).toHaveLength(sides.filter((side, k) => k > 0 && side !== sides[k - 1]).length);
      for (const hit of hits) expectNear(height(hit.point), 0, 1e-11);
    }
  });

  it('reports a tangency, an overlap with the plane and a miss', () => {
    const level = (y) => ({ point: point(7, y, -3), normal: point(0, 5, 0) });
    expectPoints(intersectCurvePlane(circle(), level(1)), [[0, 1]], 1e-8);
    expect(intersectCurvePlane(circle(), level(1e30))).toEqual([]);
    expectOverlaps(intersectCurvePlane(polyline([0, 1], [1, 0], [2, 0], [3, 1]), level(0)), 't', [[1 / 3, 2 / 3]]);
    expectOverlaps(intersectCurvePlane(circle(), { point: point(0, 0), normal: point(0, 0, 1) }), 't', [[0, 1]]);
    expectFailure(() => intersectCurvePlane(circle(), { point: point(0, 0), normal: point(0, 0) }), 'degenerate', 'plane.normal');
  });

  it('takes a curve that is one point, but for the rounding of its weights', () => {
    const spot = point(0.3, 0.7, 0.1);
    const curve = Curve.fromPoints([spot, spot, spot, spot], { weights: [1, 0.3, 2.7, 0.9] });
    expectPoints(intersectCurvePlane(curve, { point: spot, normal: point(1, 2, 3) }), [[0.3, 0.7, 0.1]]);
    expect(intersectCurvePlane(curve, { point: point(0, 0), normal: point(1, 2, 3) })).toEqual([]);
  });
});

// prettier-ignore
describe('intersectCurveSurface', () => {
  it('finds where a circle enters and leaves a sphere', () => {
    const hits = intersectCurveSurface(circle(1, 1), sphere);
    expectPoints(hits, [[0.5, Math.sqrt(0.75)], [0.5, -Math.sqrt(0.75)]]);
    for (const { point: found, u, v } of hits) expectNear(sphere.pointAt(u, v), found);
  });

  it('reports a curve that lies in the surface, also through its poles', () => {
    const tilted = mapped(circle(), ({ x, y }) => point(0.6 * x, y, 0.8 * x));
    const upright = mapped(circle(), ({ x, y }) => point(0.6 * x, 0.8 * x, y));
    for (const curve of [tilted, upright]) expectOverlaps(intersectCurveSurface(curve, sphere), 't', [[0, 1]]);
    expect(intersectCurveSurface(scaled(tilted, 1 + 1e-7), sphere)).toEqual([]);
  });

  it('breaks an overlap at a hole, however small', () => {
    const line = polyline([-1, 0.43], [2, 0.43]);
    const hits = intersectCurveSurface(line, trimmedSheet(roundHole(1e-3, 0.41, 0.43)));
    expectOverlaps(hits, 'u', [[0, 0.409], [0.411, 1]]);
  });

  it('takes curves with many spans', () => {
    const zigzag = spline(Array.from({ length: 2001 }, (_, i) => [i / 2000, 0.9, i % 2 ? 1 : -1]), { degree: 1 });
    expect(intersectCurveSurface(new Curve(zigzag), holedSheet())).toHaveLength(2000);
  });
});

// prettier-ignore
describe('intersectRaySurface', () => {
  it('agrees with the quadratic formula on a sphere', () => {
    const random = seeded(4);
    for (let i = 0; i < 200; i++) {
      const origin = point(4 * random() - 2, 4 * random() - 2, 4 * random() - 2);
      const direction = plus(times(origin, -1), point(2 * random() - 1, 2 * random() - 1, 2 * random() - 1));
      const along = -dot(origin, direction) / Math.sqrt(dot(direction, direction));
      const half = Math.sqrt(1 - dot(origin, origin) + along ** 2);
      const expected = [along - half, along + half].filter((root) => root >= 0);
      expectAllNear(pluck(intersectRaySurface({ origin, direction }, sphere), 'distance'), expected, 1e-10);
    }
  });

  it('gives one hit at a pole, a seam and a tangency', () => {
    expectPoints(cast(sphere, [0, 0, 5], [0, 0, -1]), [[0, 0, 1], [0, 0, -1]]);
    expectPoints(cast(sphere, [3, 0, 5], [-3, 0, -4]), [[0, 0, 1], [-0.96, 0, -0.28]]);
    expectPoints(cast(sphere, [5, 0, 0], [-2, 0, 0]), [[1, 0, 0], [-1, 0, 0]]);
    expectPoints(cast(sphere, [0.6, 0.8, 4], [0, 0, -1]), [[0.6, 0.8, 0]], 1e-8);
    expectPoints(cast(sphere, [-3, -1, 1], [3, 1, 0]), [[0, 0, 1]], 1e-8);
  });

  it('counts a hit at its origin, and none behind', () => {
    expectAllNear(pluck(cast(sphere, [0.6, 0.8, 0], [0.6, 0.8, 0]), 'distance'), [0]);
    expect(cast(sphere, [0, 0, 2], [0, 0, 1])).toEqual([]);
  });

  it('misses in a hole, and hits beside it and on its boundary', () => {
    expect(cast(holedSheet(), [0.4, 0.4, 2], [0, 0, -1])).toEqual([]);
    for (const u of [0.8, 0.6, 1]) {
      const hits = cast(holedSheet(), [u, 0.4, 2], [0, 0, -7]);
      expectAllNear(hits.flatMap((hit) => [hit.u, hit.v, hit.distance]), [u, 0.4, 2]);
    }
    const bowl = new Surface({ ...sphereData(), trimLoops: [rectangle(0, 0, 1, 0.5)] });
    expectPoints(cast(bowl, [0.6, 0, 5], [0, 0, -1]), [[0.6, 0, -0.8]]);
    expect(cast(trimmedSheet(rectangle(2, 2, 3, 3)), [-1, 0.5, 0], [1, 0, 0])).toEqual([]);
  });

  it('reports the intervals where it runs in the surface', () => {
    expectOverlaps(cast(holedSheet(), [-1, 0.5, 0], [1, 0, 0]), 'distance', [[1, 1.2], [1.6, 2]]);
    expectOverlaps(cast(wall(circle(), 3), [0.6, 0.8, -1], [0, 0, 1]), 'distance', [[1, 4]]);
    expectOverlaps(cast(saddle(), [0.75, -2, -1.5], [0, 4, 3]), 'distance', [[1.25, 3.75]]);
  });

  it('finds both sides of a long thin tube at a shallow angle', () => {
    expectPoints(cast(wall(circle(), 1e4), [2, 0, 0], [-1, 0, 2000]), [[1, 0, 2000], [-1, 0, 6000]], 1e-7);
    expectPoints(cast(wall(circle(), 1e4), [3, 0.6, 700], [-1, 0, 0]), [[0.8, 0.6, 700], [-0.8, 0.6, 700]], 1e-9);
  });

  it('hits the point that it is aimed at on tangled surfaces', () => {
    const random = seeded(5);
    for (let i = 0; i < 60; i++) {
      const surface = i % 20 ? randomSurface(random) : randomSurface(random, 16, 9);
      const target = surface.pointAt(within(surface.uDomain, random()), within(surface.vDomain, random()));
      const direction = point(random() - 0.5, random() - 0.5, random() - 0.5);
      const origin = plus(target, times(direction, -50));
      const hits = intersectRaySurface({ origin, direction }, surface);
      expect(hits.filter((hit) => distance(hit.point, target) < 1e-9)).toHaveLength(1);
      for (const hit of hits) expectNear(distance(hit.point, origin), hit.distance, 1e-9);
    }
  });

  it('works at any scale and from far away', () => {
    for (const size of [1e-100, 1e100]) {
      expectAllNear(cast(scaled(sphere, size), [0.6 * size, 0, 0], [0, 1, 0]).map((hit) => hit.distance / size), [0.8]);
    }
    expectPoints(cast(sphere, [0.6, -1e9, 0], [0, 1, 0]), [[0.6, -0.8, 0], [0.6, 0.8, 0]]);
  });

  it('refuses a ray with no direction', () => {
    expectFailure(() => cast(sphere, [0, 0, 0], [0, 0, 0]), 'degenerate', 'ray.direction');
    expectFailure(() => cast(sphere, [NaN, 0, 0], [0, 0, 1]), 'not-finite', 'ray.origin.x');
  });
});
