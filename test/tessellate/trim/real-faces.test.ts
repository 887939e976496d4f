/** The faults and habits that trimmed faces have in CAD files. */
import { describe, expect, it } from 'vitest';
import { area, Curve, sewSurfaces, sphereSurface, Surface, tessellateShell, tessellateSurface } from 'qd3d/nurbs';
import { straightenedRegion } from '../../../src/tessellate/trim/straighten.js';
import { parallelogram } from '../../nurbs/shell/fixtures.js';
import { corpusJSON, hasCorpus } from '../../support/corpus.js';
import { errorOf } from '../../support/recorder.js';
import { point, seeded } from '../../support/shapes.js';
import { circleLoop, cylinder, polygonLoop, sheet, trimmed, waves } from '../fixtures.js';
import { areaOf, deviationRatio, flippedCount, triangleCount } from '../measure.js';
import { deviationRatios } from '../shell/measure.js';

const { PI } = Math;
const polyline = (...corners) =>
  Curve.fromPoints(
    corners.map(([u, v]) => point(u, v)),
    { degree: 1 },
  );
const open = (...corners) => ({ trimCurves: [polyline(...corners)] });

/** Meshes surfaces alone and as a shell, checks the tolerance, and returns the two areas and triangle counts. */
function meshBothWays(surfaces, tolerance) {
  const loose = surfaces.map((surface) => tessellateSurface(surface, { tolerance }));
  const sewn = tessellateShell(sewSurfaces(surfaces), { tolerance });
  const ratios = loose.map((mesh, i) => deviationRatio(surfaces[i], mesh, tolerance, { steps: 2, count: 8 }));
  expect(Math.max(...ratios, ...deviationRatios(surfaces, sewn, tolerance, 8))).toBeLessThanOrEqual(1);
  expect([...loose, sewn].map(flippedCount)).toEqual([...loose, sewn].map(() => 0));
  const totals = (measure) => [loose.reduce((sum, mesh) => sum + measure(mesh), 0), measure(sewn)];
  return { areas: totals(areaOf), triangles: totals(triangleCount) };
}

describe('a trimmed face', () => {
  it.each([
    [
      'a gap that is small only in space',
      () => trimmed(parallelogram([0, 0, 0], [9, 0, 0], [0, 1, 0]), open([1, 0.05], [1, 1], [0, 1], [0, 0], [1, 0])),
      9,
    ],
    ['a gap along a pole', () => trimmed(sphereSurface(), open([0.25, 1], [0.25, 0.5], [0.5, 0.5], [0.5, 1])), PI / 2],
    [
      'a loop across the seam',
      () =>
        trimmed(
          cylinder(),
          polygonLoop([
            [-0.25, 0.2],
            [0.25, 0.2],
            [0.25, 0.8],
            [-0.25, 0.8],
          ]),
        ),
      3 * PI,
    ],
    [
      'a hole across the seam',
      () =>
        trimmed(
          cylinder(),
          polygonLoop([
            [0.75, 0.2],
            [0.75, 0.8],
            [1.25, 0.8],
            [1.25, 0.2],
          ]),
        ),
      7 * PI,
    ],
    ['rings with no seam', () => trimmed(cylinder(), open([0.3, 0.2], [1.3, 0.2]), open([1, 0.8], [0, 0.8])), 6 * PI],
    ['one ring around a pole', () => trimmed(sphereSurface(), open([0, 0.5], [1, 0.5])), 2 * PI],
    [
      'a band that winds twice',
      () =>
        trimmed(
          cylinder(),
          polygonLoop([
            [0, 0],
            [2, 0.8],
            [2, 1],
            [0, 0.2],
          ]),
        ),
      4 * PI,
    ],
    [
      'a loop wider than the period',
      () =>
        trimmed(
          cylinder(),
          polygonLoop([
            [-0.1, 0.2],
            [1.1, 0.2],
            [1.1, 0.8],
            [-0.1, 0.8],
          ]),
        ),
      6 * PI,
    ],
    [
      'a hairline beside a border',
      () =>
        sheet(
          polygonLoop([
            [0, 1],
            [0, 0],
            [1e-6, 0.5],
            [1, 0.5],
            [1, 1],
          ]),
        ),
      0.5,
    ],
  ])('is measured and meshed with %s', (_, make, rightArea) => {
    const surface = make();
    expect(area(surface)).toBeCloseTo(rightArea, 5);
    expect(area(new Surface(surface.toJSON()))).toBeCloseTo(rightArea, 5);
    for (const found of meshBothWays([surface], 0.01).areas) expect(found / rightArea).toBeCloseTo(1, 1);
  });

  it('is refused if a loop is open in space, or two rings disagree', () => {
    expect(errorOf(() => trimmed(cylinder(), open([0, 0.2], [0.9, 0.2]))).message).toMatch(/trimLoops\[0\] is open/);
    expect(errorOf(() => sheet(open([0, 0.2], [1, 0.2]))).message).toMatch(/trimLoops\[0\] is open/);
    const parallel = [0.2, 0.8].map((v) => open([0, v], [1, v]));
    expect(errorOf(() => trimmed(cylinder(), ...parallel)).message).toMatch(/runs around the surface/);
  });

  it('gets no vertices for jitter below the tolerance, but keeps it above', () => {
    const zigzag = Array.from({ length: 41 }, (_, i) => [1 - i / 40, 0.5 + 0.002 * (i % 2)]);
    const surface = sheet(open([0, 0], [1, 0], ...zigzag, [0, 0]));
    expect(meshBothWays([surface], 0.05).triangles).toEqual([2, 2]);
    for (const count of meshBothWays([surface], 0.001).triangles) expect(count).toBeGreaterThan(38);
  });

  it('takes a dense, noisy trim for the line that it is, unless the tolerance is finer than the noise', () => {
    const random = seeded(1);
    const noisy = Curve.fromPoints(
      Array.from({ length: 200 }, (_, i) => point(1 - i / 199, 1 + 2e-6 * (random() - 0.5))),
    );
    const surface = trimmed(
      waves(5),
      { trimCurves: [polyline([0, 1], [0, 0], [1, 0], [1, 1]), noisy] },
      circleLoop(0.5, 0.5, -0.1),
    );
    const arcCount = (tolerance) => straightenedRegion(surface, tolerance).loops[0].arcs.length;
    expect(arcCount(0.01)).toBeLessThan(8);
    expect(arcCount(1e-6)).toBeGreaterThan(200);
    meshBothWays([surface], 0.01);
  });
});

describe.skipIf(!hasCorpus)('the corpus of faces', () => {
  it.each([
    'crack-between-faces',
    'gap-along-pole',
    'gap-in-narrow-face',
    'hairline-spike-dropped',
    'jitter-below-tolerance',
    'loop-across-seam',
    'rings-without-seam',
    'slow-dense-trim-on-border',
  ])('meshes %s within its tolerance', (name) => {
    const { surfaces, tolerance, rightArea } = corpusJSON(`nurbs/faces/${name}.json`);
    const { areas } = meshBothWays(
      surfaces.map((data) => new Surface(data)),
      tolerance,
    );
    if (rightArea) for (const found of areas) expect(found / rightArea).toBeCloseTo(1, 2);
  });
});
