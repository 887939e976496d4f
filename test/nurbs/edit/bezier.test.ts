import { describe, expect, it } from 'vitest';
import { fromBezierPatches, fromBezierSegments, toBezierPatches, toBezierSegments } from 'qd3d/nurbs';
import { arcData, point, randomSurface, seeded } from '../../support/shapes.js';
import { expectNear } from '../fixtures.js';
import { curveDeviation, forCurves, points, surfaceDeviation } from '../helpers.js';

function forSurfaces(check) {
  for (let seed = 0; seed < 16; seed++) check(randomSurface(seeded(seed)), seed % 2 ? 'u' : 'v', seeded(seed + 99));
}

describe('Bézier segments and patches', () => {
  it('keep the shape of a curve, there and back', () => {
    forCurves((curve) => {
      const segments = toBezierSegments(curve);
      expect(segments.map((s) => s.numPoints)).toEqual(Array(curve.numPoints - curve.degree).fill(curve.order));
      for (const s of [...segments, fromBezierSegments(segments)]) expect(curveDeviation(s, curve)).toBeLessThan(1e-12);
    });
  });

  it('keep the shape of a surface, there and back', () => {
    forSurfaces((surface) => {
      const patches = toBezierPatches(surface);
      for (const p of [...patches.flat(), fromBezierPatches(patches)])
        expect(surfaceDeviation(p, surface)).toBeLessThan(1e-12);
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
