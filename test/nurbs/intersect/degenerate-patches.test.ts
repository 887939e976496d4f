import { intersectCurveSurface, intersectRaySurface, Surface } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { point, seeded } from '../../support/shapes.js';
import { expectAllNear, expectFailure, expectNear, plus, polyline, rectangle, times } from '../fixtures.js';

const grid = (count, make) =>
  Array.from({ length: count }, (_, j) => Array.from({ length: count }, (_, i) => make(i, j)));
/** A unit vector along no axis, and one at right angles to it. */
const [along, aside] = [point(2 / 7, 3 / 7, 6 / 7), point(6 / 7, 2 / 7, -3 / 7)];
const at = (x, y = 0) => plus(times(along, x), times(aside, y));
const cast = (surface, origin, direction) => intersectRaySurface({ origin, direction }, surface);
const distances = (hits) =>
  hits.flatMap((hit) => (hit.overlapEnd ? [hit, hit.overlapEnd] : hit)).map((hit) => hit.distance);

// prettier-ignore
describe('intersecting a surface that has no area', () => {
  it.each([[4, 3], [7, 3], [16, 15]])('intersects %i² points of degree %i on a line as that line', (count, degree) => {
    const random = seeded(count);
    const points = grid(count, (i, j) => at(i + j === 0 ? 0 : i + j === 2 * count - 2 ? 1 : random()));
    const line = Surface.fromPoints(points, { uDegree: degree, vDegree: degree, weights: grid(count, () => 0.5 + random()) });
    for (const x of [0.02, 0.45, 0.97]) {
      const hits = cast(line, at(x, -2), aside);
      expectAllNear(distances(hits), [2], 1e-9);
      expectNear(hits[0].point, at(x), 1e-9);
    }
    expectAllNear(distances(cast(line, at(-1), along)), [1, 2], 1e-8);
    expect(cast(line, at(-1, 1e-6), along)).toEqual([]);
    expect(cast(line, at(1.001, -2), aside)).toEqual([]);
  });

  it('intersects a parabola as that parabola', () => {
    // x = (u + v) / 2 and y = x².
    const parabola = Surface.fromPoints(grid(3, (i, j) => at((i + j) / 4, ((i >> 1) + (j >> 1) + (i * j) / 2) / 4)));
    expectAllNear(distances(cast(parabola, at(-1, 0.36), along)), [1.6], 1e-9);
    const chord = polyline(...[at(0, -0.14), at(1, 0.76)].map(({ x, y, z }) => [x, y, z]));
    expectAllNear(intersectCurveSurface(chord, parabola).map((hit) => hit.t), [0.2, 0.7], 1e-9);
  });

  it('intersects a point once', () => {
    const random = seeded(1);
    const dot = Surface.fromPoints(grid(16, () => at(0.3)), { uDegree: 15, weights: grid(16, () => 0.5 + random()) });
    expectAllNear(distances(cast(dot, at(0.3, -2), aside)), [2], 1e-9);
    expect(cast(dot, at(0.300001, -2), aside)).toEqual([]);
  });

  it('honours trims', () => {
    const line = Surface.fromPoints(grid(4, (i, j) => at((i + j) / 6)));
    const part = new Surface({ ...line.toJSON(), trimLoops: [rectangle(0.2, 0.2, 0.6, 0.6)] });
    expectAllNear(distances(cast(part, at(-1), along)), [1.2, 1.6], 1e-8);
    expectAllNear(distances(cast(part, at(0.5, -2), aside)), [2], 1e-9);
    expect(cast(part, at(0.7, -2), aside)).toEqual([]);
  });

  it('refuses a sliver that it cannot resolve', () => {
    const sliver = Surface.fromPoints(grid(5, (i, j) => at((i + j) / 8, 1e-7 * (i - j))));
    expectFailure(() => cast(sliver, at(0.4, -2), aside), 'limit-exceeded', 'nearly collapsed');
  });
});
