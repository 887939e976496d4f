import { describe, expect, it } from 'vitest';
import { coneSurface, sewSurfaces, Shell, splitSurface, Surface, tessellateShell, torusSurface } from 'qd3d/nurbs';
import { drawnShell } from '../../../src/tessellate/shell/drawn-shell.js';
import { runSteps } from '../../../src/tessellate/steps.js';
import { canFaces, lid, plateFaces, ring, seamlessCan, shellOfRings, slab } from '../../nurbs/shell/fixtures.js';
import { corpusJSON, hasCorpus } from '../../support/corpus.js';
import { errorOf } from '../../support/recorder.js';
import { point, seeded } from '../../support/shapes.js';
import { circleLoop, cylinder, randomSolid, revolved, trimmed, waves } from '../fixtures.js';
import { flippedCount, hasUnitNormals, longestEdge, triangleCount, tripleAt, volumeOf } from '../measure.js';
import { deviationRatios, edgeFaults, faceMesh } from './measure.js';

const CLOSED = { open: 0, nonManifold: 0 };
const freeSegments = ({ freeEdges }, { edgeStarts }) =>
  freeEdges.reduce((sum, edge) => sum + edgeStarts[edge + 1] - edgeStarts[edge] - 1, 0);

describe('tessellateShell', () => {
  it('gives faces the same positions along an edge, and their own normals', () => {
    const mesh = tessellateShell(sewSurfaces(canFaces()), { tolerance: 0.01 });
    expect([edgeFaults(mesh), hasUnitNormals(mesh)]).toEqual([CLOSED, true]);
    const normalHeights = (face) => [
      ...new Set(Array.from(faceMesh(mesh, face).indices, (i) => Math.round(tripleAt(mesh.normals, i)[2]) + 0)),
    ];
    expect([0, 1, 2].map(normalHeights)).toEqual([[0], [-1], [1]]);
    const known = new Set(Array.from(mesh.indices, (i) => tripleAt(mesh.positions, i).join()));
    for (let i = 0; i < mesh.edgeStarts.at(-1); i++) expect(known).toContain(tripleAt(mesh.edgePositions, i).join());
  });

  it('stays closed where edges lie farther off their faces than the tolerance', () => {
    const mesh = tessellateShell(seamlessCan(1.01), { tolerance: 0.001 });
    expect([edgeFaults(mesh), flippedCount(mesh)]).toEqual([CLOSED, 0]);
    expect(Math.hypot(...tripleAt(mesh.edgePositions, 5).slice(0, 2))).toBeCloseTo(1.01, 12);
  });

  it('turns no triangle over where an edge lies well inside its narrow face', () => {
    const band = splitSurface(
      splitSurface(torusSurface({ majorRadius: 2, minorRadius: 0.5 }), 'v', 0.1)[0],
      'u',
      0.2,
    )[0];
    const sewn = sewSurfaces([band]);
    const edges = sewn.edges.map(({ curve, start, end }) => {
      const isEquator = curve.controlPoints.every(({ z }) => Math.abs(z) < 1e-9);
      const controlPoints = curve.controlPoints.map((p, i) => (isEquator && i === 1 ? { ...p, z: 0.2 * p.w } : p));
      return { curve: { order: curve.order, knots: curve.knots, controlPoints }, start, end };
    });
    expect(flippedCount(tessellateShell(new Shell({ ...sewn, edges }), { tolerance: 0.01 }))).toBe(0);
  });

  it('divides a circular edge into equal chords within the tolerance, however its spans are cut', () => {
    const part = splitSurface(splitSurface(cylinder(), 'u', 0.13)[1], 'u', 0.8)[0];
    const { edgePositions, edgeStarts } = tessellateShell(sewSurfaces([part]), { tolerance: 0.001 });
    const rim = edgeStarts.findIndex((start, edge) => edgeStarts[edge + 1] - start > 2);
    const chords = Array.from({ length: edgeStarts[rim + 1] - edgeStarts[rim] - 1 }, (_, i) => {
      const [a, b] = [i, i + 1].map((k) => tripleAt(edgePositions, edgeStarts[rim] + k));
      return Math.hypot(...a.map((value, axis) => value - b[axis]));
    });
    expect(chords).toEqual(chords.map(() => expect.closeTo(chords[0], 9)));
    const sagitta = 1 - Math.sqrt(1 - chords[0] ** 2 / 4);
    expect([sagitta < 0.001, sagitta > 0.0005]).toEqual([true, true]);
  });

  it('meshes the tip of a cone as one fan, within the tolerance', () => {
    const cone = coneSurface({ radius: 1, height: 2 });
    const mesh = tessellateShell(sewSurfaces([cone, canFaces()[1]]), { tolerance: 0.005 });
    expect([edgeFaults(mesh), flippedCount(mesh), hasUnitNormals(mesh)]).toEqual([CLOSED, 0, true]);
    // The base is a polygon, which has two triangles fewer than it has sides.
    expect(triangleCount(faceMesh(mesh, 0))).toBe(triangleCount(faceMesh(mesh, 1)) + 2);
    expect(deviationRatios([cone], mesh, 0.005)[0]).toBeLessThanOrEqual(1);
  });

  it('keeps the tolerance on closed surfaces with creases and poles, cut into random parts', () => {
    for (let seed = 0; seed < 4; seed++) {
      const random = seeded(seed);
      const cut = (surface, direction) => {
        const [start, end] = surface[`${direction}Domain`];
        return splitSurface(surface, direction, start + (0.2 + 0.6 * random()) * (end - start));
      };
      const parts = cut(randomSolid(random), 'u').flatMap((half) => cut(half, 'v'));
      const mesh = tessellateShell(sewSurfaces(parts), { tolerance: 0.05 });
      expect(edgeFaults(mesh).open, `seed ${seed}`).toBe(0);
      expect(Math.max(...deviationRatios(parts, mesh, 0.05, 6)), `seed ${seed}`).toBeLessThanOrEqual(1);
    }
  });

  it('closes a creased surface onto a lid that knows nothing of the creases', () => {
    const prism = Surface.fromPoints(
      [0, 1].map((z) =>
        [
          [1, 0],
          [0, 1],
          [-1, 0],
          [0, -1],
          [1, 0],
        ].map(([x, y]) => point(x, y, z)),
      ),
      { uDegree: 1 },
    );
    const faces = [
      prism,
      ...[0, 1].map((z) =>
        Surface.fromPoints([
          [point(1, 0, z), point(0, 1, z)],
          [point(0, -1, z), point(-1, 0, z)],
        ]),
      ),
    ];
    const mesh = tessellateShell(sewSurfaces(faces), { tolerance: 0.01 });
    expect([edgeFaults(mesh), triangleCount(mesh), flippedCount(mesh)]).toEqual([CLOSED, 12, 0]);
  });

  it('refines the edges of a ring that is thinner than the tolerance until they do not cross', () => {
    const washer = trimmed(slab(0), circleLoop(0.5, 0.5, 0.25), circleLoop(0.5005, 0.5003, -0.2485));
    const shell = sewSurfaces([washer, cylinder()]);
    const mesh = tessellateShell(shell, { tolerance: 0.1 });
    expect([flippedCount(mesh), edgeFaults(mesh).open]).toEqual([0, freeSegments(shell, mesh)]);
  });

  it('stays closed even where the loops of a face really cross', () => {
    const { vertices, edges, faces } = shellOfRings(
      [ring(1, 0), ring(0.5, 0)],
      [lid(0, 1, 0, 0, true), lid(1, 0.5, 0, 0, false)],
    );
    const [hole] = trimmed(slab(0), circleLoop(0.65, 0.5, -0.125)).trimLoops[0].trimCurves;
    const top = { surface: slab(0), loops: [...faces[0].loops, [{ trimCurve: hole, edge: 1, reversed: true }]] };
    const mesh = tessellateShell(new Shell({ vertices, edges, faces: [...faces, top] }), { tolerance: 0.01 });
    expect(edgeFaults(mesh).open).toBe(0);
  });

  it('turns no triangle over on a narrow, curved ring', () => {
    const band = revolved(
      [
        [100, 0],
        [104, 0, 0.8],
        [106, 4],
      ],
      3,
      [0, 0, 0, 1, 1, 1],
    );
    const [outer] = splitSurface(band, 'u', 0.9);
    for (const tolerance of [3, 1, 0.3])
      expect(flippedCount(tessellateShell(sewSurfaces([outer]), { tolerance }))).toBe(0);
  });

  it('refuses what is not a shell, and a tolerance that needs too much', () => {
    expect(errorOf(() => tessellateShell(cylinder(), { tolerance: 1 })).message).toMatch(/must be a Shell/);
    expect(errorOf(() => tessellateShell(sewSurfaces([waves(5)]), { tolerance: 1e-9 })).code).toBe('limit-exceeded');
  });
});

describe('a drawn shell', () => {
  const shell = sewSurfaces(plateFaces(2));

  it.each([
    { method: 'constant', u: 1, v: 1 },
    { method: 'constant', u: 5, v: 3 },
    { method: 'length', limit: 0.3 },
    { method: 'tolerance', limit: 10 },
  ])('is closed under $method subdivision', (detail) => {
    const mesh = runSteps(drawnShell(shell, detail));
    expect([edgeFaults(mesh), flippedCount(mesh)]).toEqual([CLOSED, 0]);
    expect(volumeOf(mesh) / shell.volume).toBeCloseTo(1, 1);
    if (detail.method === 'length') expect(longestEdge(mesh)).toBeLessThanOrEqual(detail.limit);
  });
});

describe.skipIf(!hasCorpus)('the corpus, sewn', () => {
  it.each([
    ['screw', true],
    ['linkrods', true],
    ['hammer', true],
    ['bearing', false],
  ])('meshes the %s without cracks, in fewer triangles than Open CASCADE', (name, isClosed) => {
    const { surfaces: faces, bounds, totalArea, volume, occtMesh } = corpusJSON(`nurbs/models/${name}.json`);
    const surfaces = faces.map((data) => new Surface({ ...data, area: undefined }));
    const shell = sewSurfaces(surfaces);
    expect(shell.isClosed).toBe(isClosed);
    expect(shell.area / totalArea).toBeCloseTo(1, 5);
    if (volume) expect(shell.volume / volume).toBeCloseTo(1, 5);
    for (const fraction of [1e-2, 1e-3, 1e-4]) {
      const tolerance = fraction * bounds.diagonal;
      const mesh = tessellateShell(shell, { tolerance });
      expect([edgeFaults(mesh), flippedCount(mesh)]).toEqual([{ open: freeSegments(shell, mesh), nonManifold: 0 }, 0]);
      if (isClosed) expect(Math.abs(volumeOf(mesh) - shell.volume)).toBeLessThan(tolerance * totalArea);
      if (fraction !== 1e-3) continue;
      expect(triangleCount(mesh)).toBeLessThan(occtMesh.triangles);
      expect(Math.max(...deviationRatios(surfaces, mesh, tolerance, 6))).toBeLessThanOrEqual(1);
    }
  });
});
