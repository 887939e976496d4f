import { describe, expect, it } from 'vitest';
import {
  Curve,
  area,
  boundaryCurves,
  circularArc,
  closestPoint,
  coonsPatch,
  extrude,
  fullCircle,
  insertKnot,
  interpolateCurve,
  isocurve,
  joinCurves,
  loft,
  refineKnots,
  reverseCurve,
  ruledSurface,
  sweep,
} from 'qd3d/nurbs';
import { across, distance, point, randomCurve, randomSurface, seeded } from '../../support/shapes.js';
import {
  curveGap,
  dot,
  expectNear,
  expectSmoothSeam,
  forCurves,
  furthest,
  minus,
  overSurface,
  points,
  polyline,
  samples,
  surfaceGap,
} from '../helpers.js';

const { PI, abs, cos, sin, hypot } = Math;
/** A curve's points by the share of its domain. */
const byShare = (curve) => (s) => curve.pointAt(curve.domain[0] + s * (curve.domain[1] - curve.domain[0]));

describe('extrude', () => {
  it('slides any curve along the vector', () => {
    forCurves((curve) => {
      const expected = (u, v) => minus(curve.pointAt(u), point(-v, 2 * v, -3 * v));
      expect(surfaceGap(extrude(curve, point(1, -2, 3)), expected)).toBeLessThan(1e-12);
    });
  });

  it('faces outward, and refuses a zero vector', () => {
    expectNear(extrude(fullCircle(), point(0, 0, 1)).normalAt(0, 0.5), point(1, 0));
    expect(() => extrude(fullCircle(), point(0, 0))).toThrow(/must have a direction/);
  });
});

describe('ruledSurface and loft', () => {
  it('join unlike curves with straight lines', () => {
    forCurves((first, random) => {
      const second = randomCurve(random);
      const surface = ruledSurface(first, second);
      expect(curveGap(isocurve(surface, 'v', 0), byShare(first))).toBeLessThan(1e-11);
      expect(curveGap(isocurve(surface, 'v', 1), byShare(second))).toBeLessThan(1e-11);
      const [a, middle, b] = [0, 0.4, 1].map((v) => surface.pointAt(0.3, v));
      expect(distance(a, middle) + distance(middle, b)).toBeCloseTo(distance(a, b), 11);
    });
  });

  it.each([false, true])('pass through unlike rational sections (closed: %s)', (closed) => {
    for (let seed = 0; seed < 25; seed++) {
      const random = seeded(seed);
      const curves = Array.from({ length: 5 }, () => randomCurve(random));
      const surface = loft(curves, { closed, spacing: 'uniform', degree: 1 + (seed % 4) });
      curves.forEach((curve, i) => {
        expect(curveGap(isocurve(surface, 'v', i / (closed ? 5 : 4)), byShare(curve))).toBeLessThan(1e-10);
      });
      if (closed) expectSmoothSeam(isocurve(surface, 'u', 0.4), seed % 4);
    }
  });

  it('keep weights positive where the sections weight a point very differently', () => {
    const curves = [0.01, 50, 0.01, 0.01, 9].map((w, z) =>
      Curve.fromPoints(points([0, 0, z], [1, 1, z], [2, 0, z]), { weights: [1, w, 1] }),
    );
    const surface = loft(curves);
    curves.forEach((curve, i) => expect(curveGap(isocurve(surface, 'v', i / 4), curve)).toBeLessThan(1e-11));
  });

  it('make round sections between circles, and count a repeated one once', () => {
    const circles = [1, 2, 1.5, 1].map((radius, z) => fullCircle({ radius, center: point(0, 0, z) }));
    const surface = loft([circles[0], ...circles]);
    expect(surface.numRows).toBe(4);
    expect(overSurface(surface, ({ x, y }, _, v) => abs(hypot(x, y) - surface.pointAt(0, v).x), 14)).toBeLessThan(
      1e-12,
    );
    expect(() => loft([circles[0], circles[0]])).toThrow(/2 distinct curves/);
  });

  it('do not double knots that differ only by rounding', () => {
    const curve = refineKnots(polyline([0, 0], [1, 0]), [0.1, 0.3]);
    expect(ruledSurface(curve, reverseCurve(reverseCurve(curve))).numColumns).toBe(4);
  });
});

describe('coonsPatch', () => {
  it("is Coons's blend of polynomial edges", () => {
    const edges = [
      points([0, 0], [1, 0, 1], [2, 0]),
      points([2, 0], [2, 1, -1], [3, 1, 2], [2, 2], [2, 3, 1]),
      points([0, 2], [2, 3, 1]),
      points([0, 0], [-1, 1, 1], [0, 2]),
    ].map((list) => Curve.fromPoints(list));
    const [bottom, right, top, left] = edges.map(byShare);
    const blend = (u, v) => {
      const terms = [
        [1 - v, bottom(u)],
        [v, top(u)],
        [1 - u, left(v)],
        [u, right(v)],
        [(u - 1) * (1 - v), bottom(0)],
        [u * (v - 1), bottom(1)],
        [(u - 1) * v, top(0)],
        [-u * v, top(1)],
      ];
      return point(...['x', 'y', 'z'].map((c) => terms.reduce((sum, [share, p]) => sum + share * p[c], 0)));
    };
    expect(surfaceGap(coonsPatch(edges), blend)).toBeLessThan(1e-12);
    expect(surfaceGap(coonsPatch(edges.map((edge, i) => (i > 1 ? reverseCurve(edge) : edge))), blend)).toBeLessThan(
      1e-12,
    );
  });

  it('has exactly the rational edges that it is given', () => {
    for (let seed = 0; seed < 12; seed++) {
      const edges = boundaryCurves(randomSurface(seeded(seed)));
      boundaryCurves(coonsPatch(edges)).forEach((edge, i) =>
        expect(curveGap(edge, byShare(edges[i]))).toBeLessThan(1e-11),
      );
    }
  });

  it('fills edges whose weights disagree at the corners, and three-sided holes', () => {
    const arc = insertKnot(Curve.fromPoints(points([1, 0], [1, 1], [0, 1]), { weights: [1, 1, 2] }), 0.3);
    const quarter = coonsPatch([polyline([0, 0], [0, 0]), polyline([0, 0], [0, 1]), arc, polyline([0, 0], [1, 0])]);
    expect(furthest(samples(isocurve(quarter, 'v', 1), 20), arc)).toBeLessThan(1e-9);
    expect(area(quarter)).toBeCloseTo(PI / 4, 7);
  });

  it('refuses edges that do not meet', () => {
    const edges = [
      polyline([0, 0], [1, 0]),
      polyline([1, 0], [1, 1]),
      polyline([0, 1], [1, 1]),
      polyline([0, 0], [0, 0.5]),
    ];
    expect(() => coonsPatch(edges)).toThrow(/gap of 0.5/);
  });
});

describe('sweep', () => {
  const tube = (rail, radius, options) =>
    sweep(fullCircle({ center: byShare(rail)(0), axis: rail.tangentAt(rail.domain[0]), radius }), rail, options);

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
    expect(curveGap(isocurve(ribbon, 'u', 1), expected, 300)).toBeLessThan(1e-6);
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

  it('meets itself round a knotted loop', () => {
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

  it('passes joints, repeated control points and knots a hair apart', () => {
    const bend = joinCurves([polyline([1, -2], [1, -1], [1, -1], [1, 0]), circularArc({ endAngle: PI })]);
    for (const rail of [bend, refineKnots(bend, [1.2, 1.2 + 1e-15, 1.5 + 1e-9])]) {
      expect(area(tube(rail, 0.25, { tolerance: 1e-6 }))).toBeCloseTo((PI / 2) * (2 + PI), 4);
    }
    const eased = Curve.fromPoints(points([0, 0], [0, 0], [1, 0], [2, 1], [2, 1]));
    expect(overSurface(tube(eased, 0.1), (p, _, v) => abs(distance(p, eased.pointAt(v)) - 0.1), 4, 99)).toBeLessThan(
      1e-4,
    );
  });

  it('follows a rail of high degree to a long standstill', () => {
    const rail = Curve.fromPoints(points([0, 0], [1, 1], ...Array(6).fill([2.3, 0.7])), { degree: 6 });
    expect(overSurface(tube(rail, 0.1), (p, _, v) => abs(distance(p, rail.pointAt(v)) - 0.1), 4, 99)).toBeLessThan(
      1e-4,
    );
  });

  it('slides a fixed profile exactly', () => {
    forCurves((profile, random) => {
      const rail = randomCurve(random);
      const expected = (u, v) => minus(profile.pointAt(u), minus(byShare(rail)(0), rail.pointAt(v)));
      expect(surfaceGap(sweep(profile, rail, { orientation: 'fixed' }), expected)).toBeLessThan(1e-12);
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
