import { clampedKnots, Curve, uniformKnots } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { across, arcData, homogeneous, point, randomCurve, seeded } from '../support/shapes.js';
import {
  bezier,
  dot,
  expectAllNear,
  expectFailure,
  expectNear,
  mapped,
  plus,
  pointIn,
  polyline,
  scaled,
  spline,
  times,
  within,
} from './fixtures.js';

const arc = new Curve(arcData());
const ORDERS = Array.from({ length: 15 }, (_, i) => i + 2);

/** A point by de Boor's repeated interpolation, which shares no step with the library's sums of basis functions. */
function deBoor({ degree, knots, controlPoints }, t) {
  const span = knots.findLastIndex((knot) => knot < t);
  let points = controlPoints.slice(span - degree, span + 1).map(({ x, y, z, w }) => [x, y, z, w]);
  while (points.length > 1) {
    points = points.slice(1).map((next, i, { length }) => {
      const fraction = (t - knots[span - length + 1 + i]) / (knots[span + 1 + i] - knots[span - length + 1 + i]);
      return next.map((value, c) => fraction * value + (1 - fraction) * points[i][c]);
    });
  }
  const [x, y, z, w] = points[0];
  return point(x / w, y / w, z / w);
}

describe('Curve', () => {
  it('agrees with repeated interpolation at every order', () => {
    const random = seeded(1);
    for (const order of ORDERS) {
      const curve = randomCurve(random, order);
      const inner = curve.knots.filter((knot) => knot > curve.domain[0] && knot <= curve.domain[1]);
      const ts = [...inner, ...inner.map((t) => t - 1e-15), ...[0.1, 0.5, 0.77].map((x) => within(curve.domain, x))];
      for (const t of ts) expectNear(curve.pointAt(t), deBoor(curve, t), 1e-13);
    }
  });

  it('has the derivatives of the rational quarter circle, also past its degree', () => {
    expectAllNear(arc.derivativesAt(0.5, 2), [point(0.6, 0.8), point(-1.28, 0.96), point(-0.512, -2.816)]);
    expectAllNear(arc.derivativesAt(0, 5).slice(3), [point(0, -12), point(48, 0), point(0, 240)]);
  });

  it('has derivatives that are the slopes of the lower ones', () => {
    const random = seeded(2);
    for (const order of ORDERS) {
      const curve = randomCurve(random, order);
      const t = within(curve.domain, random());
      const [before, here, after] = [t - 1e-6, t, t + 1e-6].map((at) => curve.derivativesAt(at, 4));
      for (let k = 1; k <= 4; k++) {
        const slope = times(plus(after[k - 1], times(before[k - 1], -1)), 5e5);
        expectNear(here[k], slope, 1e-6 * (1 + Math.sqrt(dot(slope, slope))));
      }
    }
  });

  it('stays in the convex hull of its control points', () => {
    const random = seeded(3);
    for (const order of ORDERS) {
      const curve = randomCurve(random, order);
      const axis = point(random() - 0.5, random() - 0.5, random() - 0.5);
      const highest = Math.max(...curve.controlPoints.map((control) => dot(control, axis) / control.w));
      for (const t of across(curve.domain, 20)) expect(dot(curve.pointAt(t), axis)).toBeLessThan(highest + 1e-13);
    }
  });

  it('keeps to the domain of unclamped knots', () => {
    const controlPoints = [homogeneous(0, 0), homogeneous(2, 4), homogeneous(6, 0)];
    const curve = new Curve({ order: 3, controlPoints, knots: [10, 11, 12, 13, 14, 15] });
    expect(curve.domain).toEqual([12, 13]);
    expectAllNear(
      [12, 12.5, 13 + 1e-14].map((t) => curve.pointAt(t)),
      [point(1, 2), point(2.25, 3), point(4, 2)],
    );
    for (const method of ['pointAt', 'tangentAt', 'derivativesAt']) {
      expectFailure(() => curve[method](10), 'outside-domain', 't = 10 is outside the domain, 12 to 13');
      expectFailure(() => curve[method](NaN), 'not-finite', 't = NaN');
      expectFailure(() => curve[method]('12'), 'not-finite', 't = "12"');
    }
  });

  it('reads control points as multiplied by their weights', () => {
    const raised = mapped(arc, (position) => ({ ...position, z: 5 }));
    expect(raised.controlPoints[2]).toEqual(homogeneous(0, 2, 10, 2));
    expectNear(raised.pointAt(0.5), point(0.6, 0.8, 5));
  });

  it('has a unit tangent where it is stationary', () => {
    const pausing = bezier([0, 0], [0, 0], [0, 0], [3, 4], [3, 0], [3, 0]);
    expectAllNear([pausing.tangentAt(0), pausing.tangentAt(1)], [point(0.6, 0.8), point(0, -1)]);
    expectNear(bezier([0, 0], [1, 1], [0, 1], [1, 0]).tangentAt(0.5), point(0, -1));
    expectNear(polyline([0, 0], [1, 0], [1, 0], [1, 2]).tangentAt(0.5), point(0, 1));
    expectFailure(() => polyline([1, 1], [1, 1]).tangentAt(0), 'degenerate', 'no tangent');
  });

  it.each([2, 3, 6, 15])('keeps its direction very near a point that is repeated %i times', (degree) => {
    const triples = [[-0.3, 0.3, 0.1], ...Array(degree).fill([0.7, 0.3, 0.1])];
    const options = { degree, weights: triples.map((_, i) => 1 + ((0.37 * i * i) % 1.1)) };
    const [stopping, starting] = [spline(triples, options), spline(triples.toReversed(), options)];
    for (let offset = 0.1; offset > 1e-17; offset /= 10) {
      expectNear(stopping.tangentAt(1 - offset), point(1, 0));
      expectNear(starting.tangentAt(offset), point(-1, 0));
    }
  });

  it.each([1e-300, 1e-12, 1e12, 1e300])('works with coordinates, weights or knots of size %s', (size) => {
    const heavy = new Curve({ ...arcData(), controlPoints: arc.homogeneous.map((value) => value * size) });
    const slow = new Curve({ ...arcData(), knots: arc.knots.map((knot) => knot * size) });
    for (const [curve, t, unit] of [
      [scaled(arc, size), 0.5, size],
      [heavy, 0.5, 1],
      [slow, size / 2, 1],
    ]) {
      expectNear(times(curve.pointAt(t), 1 / unit), point(0.6, 0.8));
      expectNear(times(pointIn(curve.pointsAt(Array(100).fill(t)), 99), 1 / unit), point(0.6, 0.8));
      expectNear(curve.tangentAt(t), point(-0.8, 0.6));
    }
  });

  it('is finite in the narrowest of spans', () => {
    const curve = new Curve({ ...polyline([0, 0], [1, 0], [1, 1]).toJSON(), knots: [0, 0, 5e-324, 1, 1] });
    expectAllNear(
      [curve.pointAt(0), curve.pointAt(5e-324), curve.tangentAt(0)],
      [point(0, 0), point(1, 0), point(1, 0)],
    );
    expectNear(pointIn(curve.pointsAt(new Float64Array(200)), 0), point(0, 0));
  });

  it('is untouched by edits to its source or to a JSON copy', () => {
    const data = arcData();
    const curve = new Curve(data);
    const copies = [curve, new Curve(curve), new Curve(JSON.parse(JSON.stringify(curve)))];
    data.controlPoints[1].x = data.knots[5] = curve.toJSON().controlPoints[1].x = 9;
    for (const copy of copies) expectNear(copy.pointAt(0.5), point(0.6, 0.8));
    expect(() => (curve.order = 2)).toThrow(TypeError);
  });
});

describe('Curve.pointsAt', () => {
  const expectSameAsSingly = (curve, ts, tolerance) => {
    const points = curve.pointsAt(ts);
    const errors = Array.from(ts, (t, i) => plus(pointIn(points, i), times(curve.pointAt(t), -1)));
    expect(Math.sqrt(Math.max(...errors.map((error) => dot(error, error))))).toBeLessThanOrEqual(tolerance);
  };

  it.each(ORDERS)('agrees with single calls at order %i, for few points and for many', (order) => {
    const random = seeded(order);
    const curve = randomCurve(random, order);
    const knots = curve.knots.subarray(order - 1, curve.numPoints + 1);
    expectSameAsSingly(curve, knots, 1e-13);
    expectSameAsSingly(curve, [...Array.from({ length: 5000 }, () => within(curve.domain, random())), ...knots], 1e-13);
  });

  it('keeps its digits with wild weights and crowded knots far from zero', () => {
    const random = seeded(4);
    for (const degree of [1, 3, 7, 15]) {
      const triples = Array.from({ length: degree + 4 }, () => [random(), random(), random()]);
      const data = spline(triples, { degree, weights: triples.map(() => 10 ** (16 * random() - 8)) }).toJSON();
      const curve = new Curve({ ...data, knots: data.knots.map((knot) => 1e6 + knot ** 16) });
      expectSameAsSingly(
        curve,
        across([0, 1], 2001).map((x) => 1e6 + x ** 16),
        1e-12,
      );
    }
  });

  it('finds the right span where hundreds crowd at each end of the domain', () => {
    const ends = Array.from({ length: 200 }, (_, i) => i * 1e-9);
    const ts = [...ends, ...ends.map((t) => 1 - t).reverse()];
    const zigzag = polyline(...ts.map((_, i) => [i, i % 2]));
    const curve = new Curve({ ...zigzag.toJSON(), knots: [0, ...ts, 1] });
    const points = curve.pointsAt(Array.from({ length: 100 * ts.length }, (_, i) => ts[i % ts.length]));
    ts.forEach((_, i) => expectNear(pointIn(points, i), point(i, i % 2)));
  });

  it('fills the start of a given array of either precision', () => {
    for (const count of [3, 301]) {
      const out = new Float32Array(3 * count + 1).fill(7);
      expect(arc.pointsAt(across([0, 1], count), out)).toBe(out);
      expectNear(pointIn(out, (count - 1) / 2), point(0.6, 0.8), 1e-7);
      expect([...out.subarray(-4)]).toEqual([0, 1, 0, 7]);
    }
    expect(arc.pointsAt([])).toHaveLength(0);
  });

  it('names a bad parameter or array, and writes nothing', () => {
    const out = new Float64Array(9);
    expectFailure(() => arc.pointsAt(Float64Array.of(0, 2, 1), out), 'outside-domain', 'ts[1] = 2');
    expectFailure(() => arc.pointsAt(Float64Array.of(0, 1, NaN), out), 'not-finite', 'ts[2] = NaN');
    expectFailure(() => arc.pointsAt([0, 0, 0, 0], out), 'invalid-count', '12 are needed');
    expectFailure(() => arc.pointsAt([0], []), 'invalid-value', 'out is an array');
    expectFailure(() => arc.pointsAt(0.5), 'invalid-value', 'ts is 0.5');
    expect(out).toEqual(new Float64Array(9));
  });
});

describe('Curve.fromPoints', () => {
  const square = [
    [0, 0],
    [0, 6],
    [6, 6],
    [6, 0],
  ];

  it('gives the Bézier curve at the highest degree, and the control polygon at degree 1', () => {
    expectNear(spline(square, { degree: 3 }).pointAt(0.5), point(3, 4.5));
    expectAllNear(
      [1 / 3, 0.5].map((t) => spline(square, { degree: 1 }).pointAt(t)),
      [point(0, 6), point(3, 6)],
    );
  });

  it('chooses the cubic, or the highest degree that the points allow', () => {
    expect([2, 3, 4, 8].map((count) => spline([...square, ...square].slice(0, count)).degree)).toEqual([1, 2, 3, 3]);
    expectNear(spline(square.slice(0, 3)).pointAt(0.5), point(1.5, 4.5));
  });

  it('takes Euclidean points with weights', () => {
    expect(
      spline(
        [
          [1, 0],
          [1, 1],
          [0, 1],
        ],
        { weights: [1, 1, 2] },
      ).toJSON(),
    ).toEqual(arcData());
  });

  it('closes smoothly, and stops short of the ends when unclamped', () => {
    const ring = spline(square, { closed: true, weights: [1, 2, 3, 4] });
    expect(ring.domain).toEqual([0, 1]);
    expectAllNear(ring.derivativesAt(0, 2), ring.derivativesAt(1, 2), 1e-11);
    expectNear(spline(square, { clamped: false }).pointAt(0), point(1, 5));
  });

  it.each([
    [square, { degree: 4 }, 'invalid-order', 'degree = 4 is too high; 4 points allow at most 3'],
    [Array(20).fill([0, 0]), { degree: 16 }, 'invalid-order', 'the limit is 15'],
    [square, { degree: 0 }, 'out-of-range', 'degree = 0'],
    [[[0, 0]], {}, 'invalid-count', 'at least 2 points'],
    [square, { weights: [1, 1] }, 'invalid-count', 'weights has 2 numbers'],
    [square, { weights: [1, 1, 0, 1] }, 'invalid-weight', 'weights[2] = 0'],
    [
      [
        [0, 0],
        [NaN, 0],
      ],
      {},
      'not-finite',
      'points[1].x = NaN',
    ],
    [square, { closed: 'no' }, 'invalid-value', 'closed = "no"'],
    [square, { clamped: 0 }, 'invalid-value', 'clamped = 0'],
  ])('refuses bad input: %#', (triples, options, code, message) => {
    expectFailure(() => spline(triples, options), code, message);
  });
});

describe('knot vectors', () => {
  it('are even, with the domain 0 to 1', () => {
    expect([...uniformKnots(4, 3)]).toEqual([-1, -0.5, 0, 0.5, 1, 1.5, 2]);
    expect([...clampedKnots(4, 3)]).toEqual([0, 0, 0, 0.5, 1, 1, 1]);
  });

  it('refuse too few points, and too many', () => {
    expectFailure(() => clampedKnots(2, 3), 'invalid-count', 'count = 2');
    expectFailure(() => uniformKnots(1e12, 3), 'limit-exceeded', 'the limit is');
  });
});
