import { describe, expect, it } from 'vitest';
import { Surface } from 'qd3d/nurbs';
import { meshSurface } from '../../src/tessellate/mesh-surface.js';
import { homogeneous, point, seeded, sphereData } from '../support/shapes.js';
import { circleLoop, netSurface, randomSolid, randomTerrain, torus, trimmed } from './fixtures.js';
import { openEdges } from './measure.js';

/** A patch that leaves the last row of `surface` along y, and whose v runs along that row in the opposite direction. */
function neighbour(surface, random) {
  const border = surface.controlPoints.slice(-surface.numColumns).reverse();
  const controlPoints = border.flatMap(({ x, y, z, w }) =>
    [0, 1, 2].map((step) => homogeneous(x, y + step * w, z + step * w * random(), w)),
  );
  const vKnots = surface.uKnots.map((t) => 7 - 3 * t).reverse();
  const sizes = { uOrder: 3, vOrder: surface.uOrder, numColumns: 3, numRows: border.length };
  return new Surface({ ...sizes, controlPoints, uKnots: [0, 0, 0, 1, 1, 1], vKnots });
}

describe.each([
  { method: 'tolerance', limit: 0.004 },
  { method: 'length', limit: 0.25 },
  { method: 'tolerance', limit: 0.004, anisotropicScale: { x: 1, y: 0.25, z: 0.5 } },
])('under $method, with an anisotropic scale of $anisotropicScale', (detail) => {
  it('closes a surface across its seams, poles and creases', () => {
    const random = seeded(1);
    const ring = (x, y) => {
      const [around, radius] = [5 * x, 2 + (0.5 + 0.3 * random()) * Math.cos(5 * y)];
      return point(radius * Math.cos(around), radius * Math.sin(around), Math.sin(5 * y));
    };
    const periodic = netSurface(6, 5, ring, { uClosed: true, vClosed: true });
    const solids = Array.from({ length: 8 }, () => randomSolid(random));
    for (const surface of [new Surface(sphereData()), torus(), periodic, ...solids]) {
      expect(openEdges([meshSurface(surface, detail)])).toEqual([]);
    }
  });

  it('leaves only the boundary of a hole open on a trimmed closed surface', () => {
    const surface = trimmed(torus(), circleLoop(0.125, 0.25, -0.1));
    const open = openEdges([meshSurface(surface, detail)]);
    expect(open.length).toBeGreaterThan(8);
    expect(open.flat().filter(([x, y, z]) => !(x > 0.1 && y > 0.1 && z > 0.3))).toEqual([]);
  });

  it('joins two patches along a shared border, whatever their directions and curvatures', () => {
    const random = seeded(2);
    for (let i = 0; i < 12; i++) {
      const surface = randomTerrain(random);
      const depth = surface.pointAt(0, 1).y;
      const meshes = [surface, neighbour(surface, random)].map((own) => meshSurface(own, detail));
      const onBorder = (edge) => edge.every(([, y]) => Math.abs(y - depth) < 1e-9);
      expect(openEdges([meshes[0]]).filter(onBorder)).not.toEqual([]);
      expect(openEdges(meshes).filter(onBorder), `pair ${i}`).toEqual([]);
    }
  });
});
