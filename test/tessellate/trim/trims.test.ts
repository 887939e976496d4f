import { describe, expect, it } from 'vitest';
import { area, Surface, tessellateSurface } from 'qd3d/nurbs';
import { meshSurface } from '../../../src/tessellate/mesh-surface.js';
import { seeded, sphereData } from '../../support/shapes.js';
import { circleLoop, polygonLoop, randomLoops, sheet, trimmed, waves } from '../fixtures.js';
import {
  areaOf,
  flippedCount,
  longestEdge,
  openEdges,
  pointsToMesh,
  triangleCount,
  deviationRatio,
} from '../measure.js';

const box = (u0, v0, u1, v1, gap) =>
  polygonLoop(
    [
      [u0, v0],
      [u1, v0],
      [u1, v1],
      [u0, v1],
    ],
    gap,
  );
const hole = (u0, v0, u1, v1) => box(u1, v0, u0, v1);
const disc = (radius) => Math.PI * radius ** 2;

describe.each([
  { method: 'constant', u: 16, v: 16 },
  { method: 'length', limit: 0.04 },
  { method: 'tolerance', limit: 2e-4 },
])('trims under $method', (detail) => {
  it.each([
    ['a hole in an outer loop', [box(0, 0, 1, 1), hole(0.2, 0.2, 0.6, 0.7)], 0.8],
    ['a hole alone', [hole(0.25, 0.25, 0.5, 0.75)], 0.875],
    ['a rational outer loop', [circleLoop(0.5, 0.5, 0.5)], disc(0.5)],
    [
      'an island in a hole',
      [circleLoop(0.5, 0.5, 0.45), circleLoop(0.5, 0.5, -0.3), box(0.4, 0.4, 0.6, 0.6)],
      disc(0.45) - disc(0.3) + 0.04,
    ],
    ['two outer loops', [box(0, 0, 0.3, 1), box(0.5, 0.25, 0.9, 0.5)], 0.4],
    ['gaps', [box(0.1, 0.1, 0.9, 0.6, 1e-3)], 0.4],
    ['overshooting corners', [box(0.1, 0.1, 0.9, 0.6, -1e-4)], 0.4],
    ['a loop that leaves the domain', [box(-0.2, -1e-5, 0.5, 1.3)], 0.5],
    ['a hole that bites a corner', [circleLoop(1, 1, -0.5)], 1 - disc(0.5) / 4],
    ['holes that overlap', [hole(0.1, 0.1, 0.5, 0.5), hole(0.3, 0.3, 0.7, 0.7)], 0.72],
    ['holes that touch', [hole(0.25, 0.25, 0.5, 0.5), hole(0.5, 0.3, 0.75, 0.7)], 0.8375],
    ['a thin ring', [circleLoop(0.5, 0.5, 0.4), circleLoop(0.5, 0.5, -0.3999)], disc(0.4) - disc(0.3999)],
    ['a hole beside the outer loop', [box(0, 0, 0.5, 1), hole(0.6, 0.2, 0.9, 0.7)], 0.5],
    ['a loop outside the domain', [box(2, 2, 3, 3)], 0],
    ['a hole that takes everything', [hole(-1, -1, 2, 2)], 0],
  ])('keep the right area with %s', (_, loops, expected) => {
    const mesh = meshSurface(sheet(...loops), detail);
    expect(Math.abs(areaOf(mesh) - expected)).toBeLessThanOrEqual(expected * (expected < 0.01 ? 0.3 : 0.004));
    expect(flippedCount(mesh)).toBe(0);
  });

  it('keep the area that integration finds, for random loops on a curved surface', () => {
    const random = seeded(6);
    for (let i = 0; i < 10; i++) {
      const surface = trimmed(waves(5), ...randomLoops(random));
      const mesh = meshSurface(surface, detail);
      expect(areaOf(mesh), `surface ${i}`).toBeCloseTo(area(surface), 2.4);
      expect(flippedCount(mesh)).toBe(0);
      if (detail.method === 'length') expect(longestEdge(mesh)).toBeLessThanOrEqual(detail.limit);
    }
  });

  it('leave no crack inside what is kept', () => {
    const open = openEdges([meshSurface(sheet(circleLoop(0.5, 0.5, 0.4), circleLoop(0.5, 0.5, -0.2)), detail)]);
    const offBoundary = ([x, y]) => Math.abs(Math.abs(Math.hypot(x - 0.5, y - 0.5) - 0.3) - 0.1);
    expect(open.length).toBeGreaterThan(16);
    expect(Math.max(...open.flat().map(offBoundary))).toBeLessThan(1e-4);
  });

  it('keep a hole that is far smaller than the limit', () => {
    const open = openEdges([meshSurface(sheet(circleLoop(0.3, 0.6, -2e-5)), detail)]);
    expect(open.filter(([[x, y]]) => Math.hypot(x - 0.3, y - 0.6) < 3e-5).length).toBeGreaterThan(5);
  });
});

describe('a trimmed surface at a tolerance', () => {
  it('has no inner vertex if it is flat', () => {
    const mesh = tessellateSurface(sheet(circleLoop(0.5, 0.5, 0.4)), { tolerance: 1e-4 });
    expect(triangleCount(mesh)).toBe(openEdges([mesh]).length - 2);
  });

  it('makes no sliver of a line that overshoots its corner', () => {
    const corners = Array.from({ length: 7 }, (_, i) => [0.5 + 0.4 * Math.cos(0.9 * i), 0.5 + 0.3 * Math.sin(0.9 * i)]);
    for (let i = 1; i <= 40; i++) {
      const mesh = tessellateSurface(sheet(polygonLoop(corners, -1e-6 * i)), { tolerance: 0.01 });
      expect([flippedCount(mesh), triangleCount(mesh) < 20]).toEqual([0, true]);
    }
  });

  it.each([1e-3, 1e-4])('keeps the area of a ring %d wide, whose first chords cross', (width) => {
    // The hole is rotated, so that its vertices fall between those of the outer loop.
    const inner = circleLoop(0, 0, width - 0.4);
    const [cos, sin] = [Math.cos(0.3), Math.sin(0.3)];
    for (const p of inner.trimCurves[0].controlPoints) {
      [p.x, p.y] = [0.5 * p.w + cos * p.x - sin * p.y, 0.5 * p.w + sin * p.x + cos * p.y];
    }
    const mesh = tessellateSurface(sheet(circleLoop(0.5, 0.5, 0.4), inner), { tolerance: 0.01 });
    expect(areaOf(mesh) / (disc(0.4) - disc(0.4 - width))).toSatisfy((ratio) => Math.abs(ratio - 1) < 0.2);
  });

  it('keeps the tolerance where holes overlap each other and the border', () => {
    const surface = sheet(circleLoop(0.638, 0.032, -0.031, 0.0246), circleLoop(0.762, 0.112, -0.153, 0.124));
    expect(deviationRatio(surface, tessellateSurface(surface, { tolerance: 0.001 }), 0.001)).toBeLessThanOrEqual(1);
  });

  it.each([
    ['two holes', -0.2, 0.15, 1],
    ['a hole and the outer loop', 0.4, 0.25, -1],
  ])('keeps the tolerance where %s barely overlap', (_, first, radius, side) => {
    const random = seeded(9);
    for (let i = 0; i < 60; i++) {
      const tolerance = 10 ** (-2.5 - 1.5 * random());
      const [angle, depth] = [7 * random(), tolerance * 10 ** (1 - 3 * random())];
      const apart = Math.abs(first) + side * (radius - depth);
      const at = (along, aside) => {
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        return [0.5 + (along - 0.05) * cos - aside * sin, 0.5 + (along - 0.05) * sin + aside * cos, 0];
      };
      const loops = [circleLoop(...at(0, 0).slice(0, 2), first), circleLoop(...at(apart, 0).slice(0, 2), -radius)];
      const mesh = tessellateSurface(sheet(...loops), { tolerance });
      // The circles cross on their radical axis, and nothing is kept between the two crossings.
      const axis = (apart ** 2 + first ** 2 - radius ** 2) / (2 * apart);
      const half = Math.sqrt(first ** 2 - axis ** 2);
      expect(pointsToMesh([at(axis, half), at(axis, -half)], mesh, tolerance), `tips ${i}`).toBeLessThanOrEqual(
        tolerance,
      );
      expect(pointsToMesh([at(axis, 0)], mesh), `bridge ${i}`).toBeGreaterThanOrEqual(half - tolerance);
      expect(flippedCount(mesh)).toBe(0);
    }
  });

  it('keeps the tolerance where loops cross a seam or a pole', () => {
    for (const loop of [circleLoop(0, 0.5, -0.2), circleLoop(0.4, 1, -0.2), box(0.1, 0, 0.6, 0.7)]) {
      const surface = trimmed(new Surface(sphereData()), loop);
      const mesh = tessellateSurface(surface, { tolerance: 0.01 });
      expect(deviationRatio(surface, mesh, 0.01, { steps: 2 })).toBeLessThanOrEqual(1);
      expect(flippedCount(mesh)).toBe(0);
    }
  });

  it('refuses a tolerance that its loops alone make too expensive', () => {
    expect(() => tessellateSurface(sheet(circleLoop(0.5, 0.5, 0.4)), { tolerance: 1e-13 })).toThrow(
      /2000000 triangles/,
    );
  });
});
