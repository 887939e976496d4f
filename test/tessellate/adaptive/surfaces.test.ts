import { describe, expect, it } from 'vitest';
import { NURBSurface } from 'qd3d';
import { Curve, extrude, MAX_TESSELLATION_ELEMENTS, Surface, tessellateSurface } from 'qd3d/nurbs';
import { meshSurface } from '../../../src/tessellate/mesh-surface.js';
import { errorOf } from '../../support/recorder.js';
import { across, arcData, point, seeded, sphereData } from '../../support/shapes.js';
import { awkwardSurfaces, cylinder, netSurface, randomTerrain, sheet, torus, revolved, waves } from '../fixtures.js';
import * as measure from '../measure.js';

const { areaOf, flippedCount, hasUnitNormals, triangleCount, trianglesOf, tripleAt, deviationRatio } = measure;

describe('tessellateSurface', () => {
  it.each(Object.keys(awkwardSurfaces))('keeps the tolerance both ways, with %s', (name) => {
    const random = seeded(7);
    for (let i = 0; i < 6; i++) {
      const [surface, tolerance] = [awkwardSurfaces[name](random), 0.05 * 0.05 ** random()];
      const mesh = tessellateSurface(surface, { tolerance });
      const crowded = name.includes('billion') ? 16 : 0;
      expect(deviationRatio(surface, mesh, tolerance, { steps: 2, crowded }), `surface ${i}`).toBeLessThanOrEqual(1);
      expect(hasUnitNormals(mesh)).toBe(true);
    }
  });

  it('follows a crease that bends within the plane of the faces beside it', () => {
    const lens = revolved([
      [0, 0],
      [1, 0.05],
      [0, 0.1],
    ]);
    for (const tolerance of [0.02, 0.003]) {
      const crease = Array.from({ length: 999 }, (_, i) => [Math.cos(i / 159), Math.sin(i / 159), 0.05]);
      const mesh = tessellateSurface(lens, { tolerance });
      expect(measure.pointsToMesh(crease, mesh, 0.9 * tolerance)).toBeLessThanOrEqual(tolerance);
    }
  });

  it('follows the sharp bend that a narrow span puts along a knot', () => {
    const random = seeded(21);
    for (let i = 0; i < 12; i++) {
      const data = netSurface(5, 5, (x, y) => point(x, y, 0.3 * random()), { uDegree: 2 }).toJSON();
      const surface = new Surface({ ...data, uKnots: [0, 0, 0, 0.03, 0.6, 1, 1, 1] });
      const along = Array.from(across([0, 1], 300), (v) => Object.values(surface.pointAt(0.0295, v)));
      expect(measure.pointsToMesh(along, tessellateSurface(surface, { tolerance: 0.002 }), 0.0019)).toBeLessThanOrEqual(
        0.002,
      );
    }
  });

  it.each([
    [1, 1, 1],
    [1, 3, 2 / 3],
    [3, 1, 2 / 3],
  ])('finds a shallow bump that no edge or centroid touches, at degrees %d and %d', (uDegree, vDegree, basisPeak) => {
    // The bump is too shallow to make creases, so it can lie wholly inside a large triangle.
    const [tolerance, peak] = [1e-5, 1.1e-5];
    const controlPoint = (x, y, i, j) => point(x, y, i === 3 && j === 6 ? peak / basisPeak : 0);
    const surface = netSurface(16, 16, controlPoint, { uDegree, vDegree });
    const summit = measure.surfacePoints(surface, 30).reduce((a, b) => (b[2] > a[2] ? b : a));
    expect(summit[2]).toBeGreaterThan(tolerance);
    expect(measure.pointsToMesh([summit], tessellateSurface(surface, { tolerance }))).toBeLessThanOrEqual(tolerance);
  });

  it('gives each vertex the point and the normal of its parameters', () => {
    const surface = waves(7);
    const { positions, normals, uvs } = tessellateSurface(surface, { tolerance: 0.003 });
    for (let i = 0; 2 * i < uvs.length; i++) {
      const near = (vector, digits) => Object.values(vector).map((value) => expect.closeTo(value, digits));
      expect(tripleAt(positions, i)).toEqual(near(surface.pointAt(uvs[2 * i], uvs[2 * i + 1]), 12));
      expect(tripleAt(normals, i)).toEqual(near(surface.normalAt(uvs[2 * i], uvs[2 * i + 1]), 6));
    }
  });

  it('holds a sphere between two radii, facing outward, also far from the origin', () => {
    for (const centre of [point(0, 0, 0), point(1e7, -1e7, 1e7)]) {
      const mesh = tessellateSurface(new Surface(sphereData(1, centre)), { tolerance: 0.001 });
      const depths = trianglesOf(mesh).map(({ corners: [a], normal }) => {
        const [x, y, z] = normal.map((value) => value / Math.hypot(...normal));
        return x * (a[0] - centre.x) + y * (a[1] - centre.y) + z * (a[2] - centre.z);
      });
      expect(Math.min(...depths)).toBeGreaterThan(0.998);
      expect(areaOf(mesh) / (4 * Math.PI)).toSatisfy((fraction) => fraction > 0.998 && fraction < 1);
      expect(flippedCount(mesh)).toBe(0);
    }
  });

  it('gives a flat face two triangles, however many spans it has', () => {
    for (const flat of [sheet(), netSurface(30, 20, (x, y) => point(x, y * y, x))]) {
      expect(triangleCount(tessellateSurface(flat, { tolerance: 1e-5 }))).toBe(2);
    }
  });

  it('refines a cylinder in one direction only', () => {
    const mesh = tessellateSurface(cylinder(1, 50), { tolerance: 1e-3 });
    expect(new Set(mesh.positions.filter((_, i) => i % 3 === 2).map((z) => Math.round(z * 1e6)))).toEqual(
      new Set([0, 5e7]),
    );
    expect(triangleCount(mesh)).toBeLessThan((2 * 1.4 * Math.PI) / Math.acos(1 - 1e-3));
    const quarter = tessellateSurface(extrude(new Curve(arcData()), point(0, 0, 1)), { tolerance: 0.001 });
    expect(areaOf(quarter) / (Math.PI / 2)).toBeCloseTo(1, 3);
  });

  it('puts its triangles where the curvature is', () => {
    const bump = netSurface(24, 24, (x, y) => point(x, y, 0.2 * Math.exp(-150 * ((x - 0.25) ** 2 + (y - 0.25) ** 2))));
    const triangles = trianglesOf(tessellateSurface(bump, { tolerance: 2e-4 }));
    const near = triangles.filter(({ corners: [[x, y]] }) => x < 0.5 && y < 0.5);
    expect(near.length / triangles.length).toBeGreaterThan(0.9);
  });

  it('does not depend on the size of the model or of its domain', () => {
    const data = torus().toJSON();
    const usual = triangleCount(tessellateSurface(torus(), { tolerance: 0.01 }));
    for (const factor of [1e-30, 1e30]) {
      const controlPoints = data.controlPoints.map(({ x, y, z, w }) => ({
        x: x * factor,
        y: y * factor,
        z: z * factor,
        w,
      }));
      const scaled = new Surface({ ...data, controlPoints, uKnots: data.uKnots.map((t) => t * factor) });
      expect(triangleCount(tessellateSurface(scaled, { tolerance: 0.01 * factor })) / usual).toBeCloseTo(1, 1);
    }
  });

  it('gives a surface with no area no triangles', () => {
    for (const at of [() => point(1, 2, 3), (x) => point(x, x * x)]) {
      expect(triangleCount(tessellateSurface(netSurface(4, 4, at), { tolerance: 0.01 }))).toBe(0);
    }
  });

  it.each([0, -1, NaN, Infinity, '0.1', undefined])('refuses a tolerance of %s', (tolerance) => {
    expect(() => tessellateSurface(sheet(), { tolerance })).toThrow(/tessellateSurface: tolerance/);
  });

  it('meshes around one overwhelming weight, and refuses weights that the parameter cannot resolve', () => {
    const pulled = (weight) => new NURBSurface(waves(5, 0.4)).setWeight(2, 2, weight).shape;
    const mesh = tessellateSurface(pulled(1e9), { tolerance: 0.01 });
    expect(measure.pointsToMesh(measure.surfacePoints(pulled(1e9), 6, 30), mesh, 0.009)).toBeLessThanOrEqual(0.01);
    expect(() => tessellateSurface(pulled(1e14), { tolerance: 0.01 })).toThrow(/weights within one knot span/);
  });

  it('refuses what is not a surface, and a tolerance that is lost in rounding or needs too much', () => {
    expect(() => tessellateSurface(sphereData(), { tolerance: 1 })).toThrow(/must be a Surface/);
    expect(() => tessellateSurface(torus(), { tolerance: 1e-300 })).toThrow(/lost in rounding/);
    for (const tolerance of [1e-6, 1e-12]) {
      const error = errorOf(() => tessellateSurface(torus(), { tolerance }));
      expect(error.code).toBe('limit-exceeded');
      expect(error.message).toContain(`${MAX_TESSELLATION_ELEMENTS} triangles`);
    }
  });
});

describe('a drawn surface', () => {
  it('has no edge longer than a length limit', () => {
    const random = seeded(8);
    for (const make of Object.values(awkwardSurfaces)) {
      const limit = 0.06 + 0.2 * random();
      expect(measure.longestEdge(meshSurface(make(random), { method: 'length', limit }))).toBeLessThanOrEqual(limit);
    }
  });

  it('keeps its shape, however long the limit', () => {
    const mesh = meshSurface(torus(2, 0.5), { method: 'length', limit: 1000 });
    expect(measure.volumeOf(mesh) / Math.PI ** 2).toSatisfy((fraction) => fraction > 0.93 && fraction < 1);
  });

  it('has exactly the requested segments in each span under constant subdivision', () => {
    const surface = randomTerrain(seeded(9));
    const [uSpans, vSpans] = [surface.uKnots, surface.vKnots].map((knots) => new Set(knots).size - 1);
    expect(triangleCount(meshSurface(surface, { method: 'constant', u: 3, v: 5 }))).toBe(2 * 15 * uSpans * vSpans);
  });

  it.each([
    { method: 'constant', u: 3, v: 3 },
    { method: 'length', limit: 0.3 },
    { method: 'tolerance', limit: 0.01 },
  ])('shades each side of a crease with its own normal under $method', (detail) => {
    const mesh = meshSurface(
      revolved([
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ]),
      detail,
    );
    for (const { ids, normal } of trianglesOf(mesh)) {
      for (const i of ids) expect(mesh.normals[3 * i + 2]).toBeCloseTo(normal[2] / Math.hypot(...normal), 0.7);
    }
  });

  it.each([
    { method: 'constant', u: 1e4, v: 1e4 },
    { method: 'tolerance', limit: 1e-9 },
  ])('is made coarser, and says so, past the limit under $method', (detail) => {
    const mesh = meshSurface(torus(), detail);
    expect([mesh.limited, triangleCount(mesh) > 2 ** 16, triangleCount(mesh) <= 2 ** 19]).toEqual([true, true, true]);
  });
});
