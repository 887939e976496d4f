import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { triangulatePolygon, withCrossings } from '../../../src/tessellate/polygon/polygon.js';

const flat = (...contours) => contours.flat().flatMap(([x, y]) => [x, y, 0]);
const square = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
];
const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

function fill(...contours) {
  const sizes = contours.map((contour) => contour.length);
  const mesh = triangulatePolygon(flat(...contours), sizes);
  const positions = withCrossings(flat(...contours), 3, mesh.crossings);
  const corner = (i) => [positions[3 * mesh.indices[i]], positions[3 * mesh.indices[i] + 1]];
  const triangles = Array.from({ length: mesh.indices.length / 3 }, (_, t) => [0, 1, 2].map((k) => corner(3 * t + k)));
  return { ...mesh, triangles, area: triangles.reduce((sum, corners) => sum + turn(...corners) / 2, 0) };
}

function isInsideByEvenOdd(contours, [x, y]) {
  let isInside = false;
  for (const contour of contours) {
    contour.forEach(([x0, y0], i) => {
      const [x1, y1] = contour[(i + 1) % contour.length];
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) isInside = !isInside;
    });
  }
  return isInside;
}

describe('triangulatePolygon', () => {
  it('faces the side from which the outline runs counter-clockwise', () => {
    expect(fill(square(0, 0, 2))).toMatchObject({ area: 4, normal: { z: 1 } });
    expect(fill(square(0, 0, 2).reverse())).toMatchObject({ area: -4, normal: { z: -1 } });
  });

  it('cuts holes whatever their winding and order, and fills islands in them', () => {
    expect(fill(square(1, 1, 4).reverse(), square(0, 0, 6), square(2, 2, 1)).area).toBe(36 - 16 + 1);
    expect(fill(square(0, 0, 6), square(1, 1, 4)).area).toBe(20);
  });

  it('fills both lobes of a figure eight, whose signed area is zero', () => {
    const [a, b, c, d] = square(0, 0, 2);
    const { area, crossings, normal } = fill([a, c, b, d]);
    expect(area * normal.z).toBeCloseTo(2, 12);
    expect(crossings).toHaveLength(1);
  });

  it('leaves out the middle of a pentagram, though it turns left at every vertex', () => {
    const star = [0, 2, 4, 1, 3].map((i) => [Math.cos(0.4 * Math.PI * i), Math.sin(0.4 * Math.PI * i)]);
    const inner = (3 - Math.sqrt(5)) / 2;
    const pentagon = 2.5 * inner ** 2 * Math.sin(0.4 * Math.PI);
    expect(fill(star).area).toBeCloseTo(5 * inner * Math.sin(0.2 * Math.PI) - pentagon, 12);
  });

  it('gives nothing for vertices in a line, or for contours that cancel', () => {
    expect(triangulatePolygon([0, 0, 0, 0.1, 0.2, 0.3, 0.3, 0.6, 0.9]).indices).toHaveLength(0);
    expect(fill(square(0, 0, 1), square(0, 0, 1)).indices).toHaveLength(0);
    expect(triangulatePolygon([]).indices).toHaveLength(0);
  });

  it.each([1e-200, 1e200])('works at a size of %d', (size) => {
    const { indices, normal } = fill(square(0, 0, 3 * size), square(size, size, size));
    expect([indices.length / 3, normal.z]).toEqual([8, 1]);
  });

  it('covers exactly what the even-odd rule says, for tangles with shared points and overlapping sides', () => {
    const coordinate = fc.integer({ min: 0, max: 6 });
    const contour = fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 9 });
    const coversRightly = (contours) => {
      const { triangles, normal } = fill(...contours);
      for (let i = 1; i <= 60; i++) {
        const point = [6 * ((i * Math.SQRT2) % 1), 6 * ((i * Math.PI) % 1)];
        const covers = (corners) => corners.every((a, k) => turn(a, corners[(k + 1) % 3], point) * normal.z > 0);
        expect(triangles.filter(covers).length).toBe(Number(isInsideByEvenOdd(contours, point)));
      }
    };
    fc.assert(fc.property(fc.array(contour, { minLength: 1, maxLength: 3 }), coversRightly), { seed: 5, numRuns: 400 });
  });

  it('refuses a polygon that crosses itself past the limit', () => {
    // The star {371/185} crosses itself 371 × 184 = 68,264 times. Its points are shifted so that no crossings coincide.
    const angles = Array.from({ length: 371 }, (_, i) => (2 * Math.PI * 185 * i) / 371 + 0.002 * Math.sin(i * i));
    const tangle = angles.map((angle) => [Math.cos(angle), Math.sin(angle)]);
    expect(() => fill(tangle)).toThrow(/crosses itself more than 65536 times/);
  });
});
