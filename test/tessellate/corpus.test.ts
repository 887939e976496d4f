import { describe, expect, it } from 'vitest';
import { Surface, tessellateSurface } from 'qd3d/nurbs';
import { meshSurface } from '../../src/tessellate/mesh-surface.js';
import { corpusJSON, hasCorpus } from '../support/corpus.js';
import { areaOf, flippedCount, hasUnitNormals, openEdges, triangleCount, deviationRatio, volumeOf } from './measure.js';

const total = (meshes, measure) => meshes.reduce((sum, mesh) => sum + measure(mesh), 0);

function load(name) {
  const model = corpusJSON(`nurbs/models/${name}.json`);
  return { ...model, surfaces: model.surfaces.map((data) => new Surface(data)) };
}

describe.skipIf(!hasCorpus)('the corpus', () => {
  it.each(['teapot', 'screw', 'hammer', 'linkrods', 'bearing'])(
    'meshes the %s within the tolerance, with fewer triangles than Open CASCADE',
    (name) => {
      const { surfaces, bounds, totalArea, volume, occtMesh } = load(name);
      const tolerance = 1e-3 * bounds.diagonal;
      const meshes = surfaces.map((surface) => tessellateSurface(surface, { tolerance }));
      meshes.forEach((mesh, i) => {
        expect([triangleCount(mesh) > 0, flippedCount(mesh), hasUnitNormals(mesh)], `face ${i}`).toEqual([
          true,
          0,
          true,
        ]);
        expect(deviationRatio(surfaces[i], mesh, tolerance, { steps: 2, count: 12 }), `face ${i}`).toBeLessThanOrEqual(
          1,
        );
      });
      expect(Math.abs(total(meshes, areaOf) / totalArea - 1)).toBeLessThan(0.01);
      expect(total(meshes, triangleCount)).toBeLessThan((occtMesh.asBSplines ?? occtMesh).triangles);

      const fine = surfaces.map((surface) => tessellateSurface(surface, { tolerance: tolerance / 10 }));
      expect(total(fine, flippedCount)).toBe(0);
      expect(Math.abs(total(fine, areaOf) / totalArea - 1)).toBeLessThan(0.001);
      if (volume) expect(Math.abs(total(fine, volumeOf) / volume - 1)).toBeLessThan(0.005);

      for (const detail of [
        { method: 'constant', u: 3, v: 3 },
        { method: 'length', limit: bounds.diagonal / 20 },
      ]) {
        const drawn = surfaces.map((surface) => meshSurface(surface, detail));
        expect(Math.abs(total(drawn, areaOf) / totalArea - 1), detail.method).toBeLessThan(0.05);
      }
    },
  );

  it.each([
    { method: 'tolerance', limit: 0.008 },
    { method: 'tolerance', limit: 0.3 },
    { method: 'length', limit: 0.4 },
  ])('welds the teapot along every shared border under $method $limit', (detail) => {
    const { surfaces } = load('teapot');
    const meshes = surfaces.map((surface) => meshSurface(surface, detail));
    const sides = [
      [0, 1, 2, 3],
      [3, 7, 11, 15],
      [15, 14, 13, 12],
      [12, 8, 4, 0],
    ];
    const key = (points) => points.map(({ x, y, z }) => [x, y, z].map((value) => value + 0)).join();
    const borders = surfaces.flatMap(({ controlPoints }, face) =>
      sides.map((side, k) => ({ face, k, points: side.map((i) => controlPoints[i]) })),
    );
    const known = new Set(borders.map(({ points }) => key(points)));
    const free = borders.filter(({ points }) => !known.has(key(points.toReversed())));
    // Every open edge must be one of those along a border that no other patch has.
    const alongFree = free.map(({ face, k }) => {
      const { uvs } = meshes[face];
      return uvs.filter((value, i) => i % 2 === 1 - (k % 2) && value === [0, 1, 1, 0][k]).length - 1;
    });
    expect(free.length).toBeLessThan(borders.length / 4);
    expect(openEdges(meshes)).toHaveLength(total(alongFree, Number));
  });
});
