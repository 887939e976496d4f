import { describe, expect, it } from 'vitest';
import { boundaryCurves, isocurve } from 'qd3d/nurbs';
import { randomSurface, seeded } from '../../support/shapes.js';
import { curveDeviation, inside } from '../helpers.js';

function forSurfaces(check) {
  for (let seed = 0; seed < 16; seed++) check(randomSurface(seeded(seed)), seed % 2 ? 'u' : 'v', seeded(seed + 99));
}

describe('isocurves', () => {
  it('lie on the surface', () => {
    forSurfaces((surface, _, random) => {
      const [u, v] = [inside(random, surface.uDomain), inside(random, surface.vDomain)];
      expect(curveDeviation(isocurve(surface, 'u', u), (t) => surface.pointAt(u, t))).toBeLessThan(1e-12);
      expect(curveDeviation(isocurve(surface, 'v', v), (t) => surface.pointAt(t, v))).toBeLessThan(1e-12);
      expect(curveDeviation(boundaryCurves(surface)[1], (t) => surface.pointAt(surface.uDomain[1], t))).toBeLessThan(
        1e-12,
      );
    });
  });
});
