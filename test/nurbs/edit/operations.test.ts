import { describe, expect, it } from 'vitest';
import {
  Curve,
  Surface,
  area,
  boundaryCurves,
  fromBezierPatches,
  fromBezierSegments,
  fullCircle,
  insertKnot,
  isInsideTrim,
  isocurve,
  joinCurves,
  joinSurfaces,
  reverseCurve,
  reverseSurface,
  sliceCurve,
  splitCurve,
  splitSurface,
  toBezierPatches,
  toBezierSegments,
  toSVGPath,
  transformCurve,
  transformSurface,
  transposeSurface,
} from 'qd3d/nurbs';
import { arcData, homogeneous, point, randomSurface, seeded, sheetData } from '../../support/shapes.js';
import {
  curveGap,
  dot,
  expectNear,
  forCurves,
  furthest,
  holedSheet,
  inside,
  largest,
  points,
  polyline,
  samples,
  surfaceGap,
} from '../helpers.js';

function forSurfaces(check) {
  for (let seed = 0; seed < 16; seed++) check(randomSurface(seeded(seed)), seed % 2 ? 'u' : 'v', seeded(seed + 99));
}

describe('Bézier pieces', () => {
  it('keep the shape of a curve, there and back', () => {
    forCurves((curve) => {
      const segments = toBezierSegments(curve);
      expect(segments.map((s) => s.numPoints)).toEqual(Array(curve.numPoints - curve.degree).fill(curve.order));
      for (const s of [...segments, fromBezierSegments(segments)]) expect(curveGap(s, curve)).toBeLessThan(1e-12);
    });
  });

  it('keep the shape of a surface, there and back', () => {
    forSurfaces((surface) => {
      const patches = toBezierPatches(surface);
      for (const p of [...patches.flat(), fromBezierPatches(patches)])
        expect(surfaceGap(p, surface)).toBeLessThan(1e-12);
    });
  });

  it('are made from lists of points, of mixed degree', () => {
    const curve = fromBezierSegments([points([2, 0], [1, 0]), arcData().controlPoints]);
    expectNear(curve.pointAt(0.5), point(1.5, 0));
    expectNear(curve.pointAt(1.5), point(0.6, 0.8));
    const patch = fromBezierPatches([[[points([0, 0], [1, 0, 2], [2, 0]), points([0, 4], [1, 4], [2, 4])]]]);
    expectNear(patch.pointAt(0.5, 0.25), point(1, 1, 0.75));
  });
});

describe('splitting and joining', () => {
  it('keep the shape and parameters of a curve', () => {
    forCurves((curve, random) => {
      const t = inside(random, curve.domain);
      const parts = splitCurve(curve, t);
      expect(parts.flatMap((part) => part.domain)).toEqual([curve.domain[0], t, t, curve.domain[1]]);
      for (const part of [...parts, joinCurves(parts), sliceCurve(curve, t, t + 1e-3)]) {
        expect(curveGap(part, curve)).toBeLessThan(1e-12);
      }
    });
  });

  it('keep the shape and parameters of a surface', () => {
    forSurfaces((surface, direction, random) => {
      const parts = splitSurface(surface, direction, inside(random, surface[`${direction}Domain`]));
      for (const part of [...parts, joinSurfaces(parts, direction)])
        expect(surfaceGap(part, surface)).toBeLessThan(1e-12);
    });
  });

  it('share out the area of a trimmed surface', () => {
    const areas = (direction, t) => splitSurface(holedSheet(), direction, t).map((part) => +area(part).toFixed(9));
    expect(areas('u', 0.5)).toEqual([0.35, 0.45]);
    expect(areas('v', 0.1)).toEqual([0.1, 0.7]);
  });

  it('split a surface whose trim loop has a small gap', () => {
    const controlPoints = [
      [0.2, 0.2],
      [0.8, 0.2],
      [0.2, 0.8],
      [0.2, 0.205],
    ].map((p) => homogeneous(...p));
    const trimLoops = [{ trimCurves: [{ order: 2, controlPoints, knots: [0, 0, 1, 2, 3, 3] }] }];
    const [before, after] = splitSurface(new Surface({ ...sheetData(), trimLoops }), 'v', 0.1);
    expect([area(before), area(after)]).toEqual([expect.closeTo(0, 9), expect.closeTo(0.18, 9)]);
  });

  it('survive a cut a hair from a knot', () => {
    const circle = fullCircle();
    for (const t of [1e-300, 0.25 + 1e-16, 1 - 1e-16]) {
      const [left, right] = splitCurve(circle, t);
      const swapped = joinCurves([right, left]);
      expect(largest(samples(swapped, 50), (p) => Math.abs(Math.hypot(p.x, p.y) - 1))).toBeLessThan(1e-12);
    }
  });

  it('refuse an empty part, a gap and a trimmed surface', () => {
    expect(() => splitCurve(fullCircle(), 1)).toThrow(/would be empty/);
    const apart = [polyline([0, 0], [1, 0]), polyline([1, 0.5], [2, 0])];
    expect(() => joinCurves(apart)).toThrow(/curves\[1\] starts 0.5 from the end of curves\[0\]/);
    expect(joinCurves(apart, { tolerance: 0.5 }).numPoints).toBe(3);
    expect(() => joinSurfaces(splitSurface(holedSheet(), 'u', 0.5), 'u')).toThrow(/trimmed/);
  });
});

describe('reversing and transforming', () => {
  it('runs a curve backward over the same domain', () => {
    forCurves((curve) => {
      const reversed = reverseCurve(curve);
      expect(reversed.domain).toEqual(curve.domain);
      expect(curveGap(reversed, (t) => curve.pointAt(curve.domain[0] + curve.domain[1] - t))).toBeLessThan(1e-11);
    });
  });

  it('keeps knots apart that rounding would merge', () => {
    const reversed = reverseCurve(insertKnot(new Curve(arcData()), 1e-30, 2));
    expectNear(reversed.pointAt(0.5), point(0.6, 0.8));
  });

  it('flips the normals of a surface and keeps its trimmed region', () => {
    const cases = [
      [reverseSurface(holedSheet(), 'u'), 0.7, 0.25],
      [reverseSurface(holedSheet(), 'v'), 0.3, 0.75],
      [transposeSurface(holedSheet()), 0.25, 0.3],
    ];
    for (const [surface, u, v] of cases) {
      expectNear(surface.pointAt(u, v), point(0.3, 0.25));
      expect(isInsideTrim(surface, u, v)).toBe(false);
      expect(dot(surface.normalAt(u, v), point(0, 0, 1))).toBeCloseTo(-1, 12);
      expect(area(surface)).toBeCloseTo(0.8, 9);
    }
    forSurfaces((surface) =>
      expect(surfaceGap(transposeSurface(surface), (u, v) => surface.pointAt(v, u))).toBeLessThan(1e-12),
    );
  });

  it('multiplies a translation by the weights', () => {
    const up = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 5, 1];
    expect(transformCurve(new Curve(arcData()), up).controlPoints[2]).toEqual(homogeneous(0, 2, 10, 2));
    expect(area(transformSurface(holedSheet(), up.with(0, 3)))).toBeCloseTo(2.4, 9);
  });

  it('projects exactly, and refuses a curve that passes the eye', () => {
    const divideByXPlus = (d) => [1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, d];
    expectNear(transformCurve(new Curve(arcData()), divideByXPlus(1.4)).pointAt(0.5), point(0.3, 0.4));
    expect(() => transformCurve(fullCircle(), divideByXPlus(0.5))).toThrow(/infinity/);
  });
});

describe('isocurves', () => {
  it('lie on the surface', () => {
    forSurfaces((surface, _, random) => {
      const [u, v] = [inside(random, surface.uDomain), inside(random, surface.vDomain)];
      expect(curveGap(isocurve(surface, 'u', u), (t) => surface.pointAt(u, t))).toBeLessThan(1e-12);
      expect(curveGap(isocurve(surface, 'v', v), (t) => surface.pointAt(t, v))).toBeLessThan(1e-12);
      expect(curveGap(boundaryCurves(surface)[1], (t) => surface.pointAt(surface.uDomain[1], t))).toBeLessThan(1e-12);
    });
  });
});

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
      expect(furthest(shadow, parse(toSVGPath(curve, { tolerance: 1e-3 })))).toBeLessThanOrEqual(1e-3);
    });
  });

  it('refuse a tolerance that cannot be met', () => {
    expect(() => toSVGPath(fullCircle(), { tolerance: 0 })).toThrow(/above 0/);
    expect(() => toSVGPath(fullCircle(), { tolerance: 1e-30 })).toThrow(/rounding/);
  });
});
