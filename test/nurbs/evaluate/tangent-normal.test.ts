import { revolve, reverseSurface, Surface, transposeSurface } from 'qd3d/nurbs';
import { describe, it } from 'vitest';
import { distance, point, seeded } from '../../support/shapes.js';
import { expectNear, plus, pointIn, spline, times } from '../fixtures.js';

const unit = (vector) => times(vector, 1 / distance(vector, point(0, 0)));
const apex = point(0.3, -0.7, 1.1);
const grid = (rows, columns, make) =>
  Array.from({ length: rows }, (_, j) => Array.from({ length: columns }, (_, i) => make(i, j)));
/** Degrees up to the highest, with every number of rows that may meet in one span, and with more. */
const cases = [2, 3, 5, 8, 11, 15].flatMap((degree) => Array.from({ length: degree + 5 }, (_, i) => [degree, i + 1]));

function expectNormal(surface, u, v, expected, tolerance = 1e-9) {
  expectNear(surface.normalAt(u, v), expected, tolerance);
  expectNear(pointIn(surface.sampleGrid([u], [v]).normals, 0), expected, 1e-6);
}

// prettier-ignore
describe('the normal where rows of control points meet', () => {
  it('is that of the ruling, at the tip of a cone and on the way to it', () => {
    for (const [degree, rows] of cases) {
      const profile = spline([...Array(rows).fill([0, 0, 1]), ...Array.from({ length: degree }, (_, i) => [i + 1, 0, 2 * i + 3])], { degree });
      const cone = revolve(profile, { axis: point(0, 0, 1) });
      for (const v of [0, 1e-30, 1e-9, 1e-3, 0.05, 0.2]) {
        const { x, y } = unit({ ...cone.pointAt(0.1, 1), z: 0 });
        const expected = unit(point(2 * x, 2 * y, -1));
        expectNormal(cone, 0.1, v, expected, 1e-7);
        expectNormal(transposeSurface(cone), v, 0.1, times(expected, -1), 1e-7);
        expectNormal(reverseSurface(cone, 'v'), 0.1, 1 - v, times(expected, -1), 1e-7);
      }
    }
  });

  it('is set by the first row that leaves the point, whatever the weights and the rows after it', () => {
    const random = seeded(3);
    for (const [degree, rows] of cases) {
      const points = grid(rows + degree, 2, (i, j) =>
        j < rows ? apex : plus(apex, j === rows ? point(i, 1 - i, 1) : point(random(), random(), random())));
      const weights = grid(rows + degree, 2, () => 0.5 + random());
      const surface = Surface.fromPoints(points, { vDegree: degree, weights });
      for (const u of [0, 0.4, 1]) expectNormal(surface, u, 0, unit(point(-1, -1, 1)));
    }
  });

  it('is found at an edge whose row is repeated', () => {
    for (const [degree, rows] of cases) {
      const points = grid(rows + degree, 2, (i, j) => plus(apex, point(i, Math.max(0, j - rows + 1), Math.max(0, j - rows + 1))));
      const surface = Surface.fromPoints(points, { vDegree: degree });
      for (const v of [0, 1e-6, 0.05]) expectNormal(surface, 0.3, v, unit(point(0, -1, 1)), 1e-7);
    }
  });

  it('is found at a corner where rows and columns both meet', () => {
    const points = grid(16, 16, (i, j) => (i < 15 || j < 15 ? apex : plus(apex, point(1, 1, 1))));
    points[14][15] = plus(apex, point(1, 0, 0));
    points[15][14] = plus(apex, point(0, 1, 1));
    expectNormal(Surface.fromPoints(points, { uDegree: 15, vDegree: 15 }), 0, 0, unit(point(0, -1, 1)));
  });

  it('is found where the two edges of a corner run in one line', () => {
    // S = (u − v, u² + v², 3uv), so du × dv along the diagonal tends to (0, −6, 4).
    const points = grid(3, 3, (i, j) => point((i - j) / 2, (i >> 1) + (j >> 1), (3 * i * j) / 4));
    expectNormal(Surface.fromPoints(points), 0, 0, unit(point(0, -6, 4)), 1e-11);
  });
});
