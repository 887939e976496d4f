import { describe, expect, it } from 'vitest';
import {
  Curve,
  clampKnots,
  elevateDegree,
  insertKink,
  insertKnot,
  interpolateCurve,
  pointByInsertion,
  refineKnots,
  removeKnot,
  simplifyKnots,
  toEuclidean,
} from 'qd3d/nurbs';
import { across, arcData, distance, homogeneous, point, randomSurface, seeded } from '../../support/shapes.js';
import { expectNear, holedSheet } from '../fixtures.js';
import {
  curveDeviation,
  expectNumbers,
  expectSmoothSeam,
  forCurves,
  inside,
  largest,
  points,
  samples,
  surfaceDeviation,
} from '../helpers.js';

const bezier = () => Curve.fromPoints(points([0, 0], [4, 8], [8, 8], [12, 0]));
const flat = (...lists) => lists.flatMap(([x, y]) => [x, y, 0, 1]);

describe('insertion', () => {
  it("gives Boehm's control points", () => {
    expectNumbers(insertKnot(bezier(), 0.25).homogeneous, flat([0, 0], [1, 2], [5, 8], [9, 6], [12, 0]));
  });

  it('keeps the shape, for one knot or many', () => {
    forCurves((curve, random) => {
      const once = insertKnot(curve, inside(random, curve.domain), curve.degree);
      const many = refineKnots(
        curve,
        Array.from({ length: 9 }, () => inside(random, curve.domain)),
      );
      expect([once.numPoints, many.numPoints]).toEqual([curve.numPoints + curve.degree, curve.numPoints + 9]);
      expect(Math.max(curveDeviation(once, curve), curveDeviation(many, curve))).toBeLessThan(1e-12);
    });
  });

  it('keeps the shape very near a knot', () => {
    const curve = insertKnot(bezier(), 0.5, 3);
    expect(curveDeviation(refineKnots(curve, [1e-300, 0.5 + 1e-16, 0.5 - 1e-16, 1 - 1e-16]), curve)).toBeLessThan(
      1e-13,
    );
  });

  it('evaluates as pointAt does, at knots and ends too', () => {
    forCurves((curve) => {
      for (const t of [...across(curve.domain, 5), curve.knots[curve.order]]) {
        expectNear(pointByInsertion(curve, t), curve.pointAt(t));
      }
    });
  });

  it('puts a control point on the curve at a kink, and adds no more than it must', () => {
    const kinked = insertKink(insertKnot(bezier(), 0.5), 0.5);
    expect(kinked.numPoints).toBe(7);
    expectNear(kinked.controlPoints[3], point(6, 6));
  });

  it('clamps without changing the shape', () => {
    forCurves((curve) => {
      const clamped = clampKnots(curve);
      expectNear(toEuclidean(clamped.controlPoints[0]), curve.pointAt(curve.domain[0]));
      expect([clamped.knots[0], clamped.knots.at(-1)]).toEqual(curve.domain);
      expect(curveDeviation(clamped, curve)).toBeLessThan(1e-12);
    });
  });

  it('refuses a knot that would repeat too often or lies outside', () => {
    expect(() => insertKnot(bezier(), 0.5, 4)).toThrow(/would occur 4 times/);
    expect(() => insertKnot(bezier(), 2)).toThrow(/outside the domain/);
    expect(() => insertKnot(holedSheet(), 0.5)).toThrow(/direction/);
  });
});

describe('elevation', () => {
  it('raises the quarter circle to its known cubic', () => {
    const expected = [1, 0, 0, 1, 1, 2 / 3, 0, 1, 2 / 3, 4 / 3, 0, 4 / 3, 0, 2, 0, 2];
    expectNumbers(elevateDegree(new Curve(arcData())).homogeneous, expected);
  });

  it('keeps a circle round with a double knot near its end, up to order 16', () => {
    for (const by of [1, 2, 13]) {
      const raised = elevateDegree(insertKnot(new Curve(arcData()), 0.999, 2), by);
      expect(largest(samples(raised, 2001), (p) => Math.abs(Math.hypot(p.x, p.y) - 1))).toBeLessThan(1e-12);
    }
  });

  it('keeps the shape, and adds one control point a span', () => {
    forCurves((simple, random) => {
      const curve = insertKnot(simple, inside(random, simple.domain), 1 + Math.floor(random() * simple.degree));
      const raised = elevateDegree(curve);
      expect(raised.numPoints).toBe(curve.numPoints + simple.numPoints - simple.degree + 1);
      expect(curveDeviation(raised, curve)).toBeLessThan(1e-12);
    }, 15);
  });

  it('leaves a polynomial curve polynomial, and stops at order 16', () => {
    expect(elevateDegree(insertKnot(bezier(), 0.3), 5).isRational).toBe(false);
    expect(() => elevateDegree(bezier(), 13)).toThrow(/limit is 16/);
  });
});

describe('removal', () => {
  it('restores the control points from before an insertion', () => {
    const restored = removeKnot(insertKnot(bezier(), 0.25), 0.25);
    expectNumbers(restored.homogeneous, flat([0, 0], [4, 8], [8, 8], [12, 0]));
  });

  it('declines a knot that the shape needs', () => {
    const controlPoints = [
      [0, 0],
      [1, 2],
      [5, 9],
      [9, 6],
      [12, 0],
    ].map((p) => homogeneous(...p));
    const curve = new Curve({ order: 4, controlPoints, knots: [0, 0, 0, 0, 0.25, 1, 1, 1, 1] });
    expect(removeKnot(curve, 0.25, { tolerance: 1e-6 })).toBe(curve);
    expect(removeKnot(curve, 0.25, { tolerance: 2 }).numPoints).toBe(4);
    expect(() => removeKnot(curve, 0.3)).toThrow(/not a knot/);
  });

  it('undoes repeated insertion at any order', () => {
    forCurves((curve, random) => {
      const [t, times] = [inside(random, curve.domain), Math.min(3, curve.degree)];
      const restored = removeKnot(insertKnot(curve, t, times), t, { times, tolerance: 1e-9 });
      expect(restored.knots).toEqual(curve.knots);
      expect(curveDeviation(restored, curve)).toBeLessThan(1e-9);
    });
  });

  it('never moves a point further than the tolerance, however many knots go', () => {
    forCurves((coarse, random) => {
      const curve = refineKnots(
        coarse,
        Array.from({ length: 8 }, () => inside(random, coarse.domain)),
      );
      const tolerance = 10 ** (1 - 3 * random());
      const simpler = simplifyKnots(curve, { tolerance });
      expect(simpler.numPoints).toBeLessThanOrEqual(coarse.numPoints);
      expect(curveDeviation(simpler, curve, 200)).toBeLessThanOrEqual(tolerance);
    }, 8);
  });

  it('thins a dense closed curve and keeps its seam', () => {
    const ring = Array.from({ length: 400 }, (_, i) =>
      point(Math.cos((i * Math.PI) / 200), Math.sin((i * Math.PI) / 200)),
    );
    const curve = interpolateCurve(ring, { closed: true });
    const simpler = simplifyKnots(curve, { tolerance: 1e-3 });
    expect(simpler.numPoints).toBeLessThan(50);
    expect(curveDeviation(simpler, curve, 1000)).toBeLessThanOrEqual(1e-3);
    expectSmoothSeam(simpler, 2);
  });
});

describe.each(['u', 'v'])('on a surface along %s', (direction) => {
  it('every knot operation keeps the shape', () => {
    for (let seed = 0; seed < 12; seed++) {
      const random = seeded(seed);
      const surface = randomSurface(random);
      const t = inside(random, surface[`${direction}Domain`]);
      const finer = insertKnot(surface, direction, t);
      const restored = removeKnot(finer, direction, t);
      expect(finer[`${direction}Knots`]).toContain(t);
      expect(restored[`${direction}Knots`]).toEqual(surface[`${direction}Knots`]);
      const others = [insertKink(surface, direction, t), elevateDegree(surface, direction, 2), clampKnots(surface)];
      for (const edited of [finer, restored, ...others]) expect(surfaceDeviation(edited, surface)).toBeLessThan(1e-11);
      expect(
        distance(toEuclidean(others[2].controlPoints[0]), surface.pointAt(surface.uDomain[0], surface.vDomain[0])),
      ).toBeLessThan(1e-12);
    }
  });

  it('trims are kept', () => {
    const sheet = holedSheet();
    expect(elevateDegree(insertKnot(sheet, direction, 0.5), direction).toJSON().trimLoops).toEqual(
      sheet.toJSON().trimLoops,
    );
  });
});
