import { describe, expect, it } from 'vitest';
import {
  Curve,
  reverseSurface,
  revolve,
  sewSurfaces,
  sphereSurface,
  splitSurface,
  tessellateShell,
  torusSurface,
} from 'qd3d/nurbs';
import { errorOf } from '../../support/recorder.js';
import { seeded } from '../../support/shapes.js';
import { circleLoop, cylinder, polygonLoop, sheet, trimmed } from '../../tessellate/fixtures.js';
import { areaOf, volumeOf } from '../../tessellate/measure.js';
import { edgeFaults } from '../../tessellate/shell/measure.js';
import { boxFaces, canFaces, moved, parallelogram, plateFaces } from '../shell/fixtures.js';

const { PI } = Math;

function expectSolid(shell, volume, digits = 5) {
  expect([shell.isClosed, shell.freeEdges]).toEqual([true, []]);
  expect(shell.volume).toBeCloseTo(volume, digits);
  const mesh = tessellateShell(shell, { tolerance: 0.002 });
  expect(edgeFaults(mesh)).toEqual({ open: 0, nonManifold: 0 });
  expect(volumeOf(mesh) / volume).toBeCloseTo(1, 1);
}

describe('sewSurfaces', () => {
  it('finds the edges and vertices of a box, and turns its faces outward', () => {
    const shell = sewSurfaces(boxFaces());
    expect([shell.vertices.length, shell.edges.length, shell.area]).toEqual([8, 12, expect.closeTo(22, 9)]);
    expect(shell.faces.map(({ reversed }) => reversed)).toEqual([true, false, false, true, true, false]);
    expectSolid(shell, 6);
  });

  it('sews one edge to several, whatever their parameters', () => {
    const [bottom, top, front, ...rest] = boxFaces();
    const strips = splitSurface(top, 'u', 0.3).flatMap((half, i) => splitSurface(half, 'v', 0.4 + 0.3 * i));
    expectSolid(sewSurfaces([bottom, ...strips, ...splitSurface(front, 'u', 0.55), ...rest]), 6);
  });

  it('sews circles that start at different points', () => {
    const [tube, ...lids] = canFaces();
    expectSolid(sewSurfaces([...splitSurface(tube, 'u', 0.3), ...lids]), 5 * PI);
    expectSolid(sewSurfaces([tube, lids[0], reverseSurface(lids[1], 'u')]), 5 * PI);
  });

  it('tells which way two closed sides run', () => {
    const rings = splitSurface(torusSurface({ majorRadius: 2, minorRadius: 0.5 }), 'v', 0.4);
    for (const direction of ['u', 'v'])
      expectSolid(sewSurfaces([rings[0], reverseSurface(rings[1], direction)]), PI * PI);
  });

  it('sews the seams and closes the poles of a single surface', () => {
    expectSolid(sewSurfaces([reverseSurface(sphereSurface(), 'u')]), (4 * PI) / 3);
    expectSolid(sewSurfaces([torusSurface({ majorRadius: 2, minorRadius: 0.5 })]), PI * PI);
  });

  it('sews a patch into the hole that it was cut from, across a seam', () => {
    const ball = sphereSurface();
    const parts = [0.1, -0.1].map((radius) => trimmed(ball, circleLoop(0.03, 0.6, radius)));
    expectSolid(sewSurfaces(parts), (4 * PI) / 3);
  });

  it('turns a void inward, and a solid within the void outward', () => {
    const cubes = [5, 3, 1].flatMap((size) => boxFaces([-size / 2, -size / 2, -size / 2], [size, size, size]));
    expectSolid(sewSurfaces(cubes), 125 - 27 + 1);
    expectSolid(sewSurfaces([...boxFaces(), ...boxFaces([0.5, 0.5, 0.5])]), 12);
  });

  it('finds a void behind a thin curved wall, and takes a part in a hollow for no void', () => {
    const walls = [1, 0.995].map((radius) => reverseSurface(sphereSurface({ radius }), 'u'));
    expect(sewSurfaces(walls).volume).toBeCloseTo(((4 * PI) / 3) * (1 - 0.995 ** 3), 5);
    const inHole = boxFaces([-0.2, -0.2, -0.2], [0.4, 0.4, 0.4]);
    expectSolid(sewSurfaces([torusSurface({ majorRadius: 2, minorRadius: 0.5 }), ...inHole]), PI * PI + 0.064);
  });

  it('turns a thin curved wall outward, whichever way its first face points', () => {
    for (const thickness of [0.3, 0.02, 0.002]) {
      const corners = [
        [1, 0],
        [1 + thickness, 0],
        [1 + thickness, 3],
        [1, 3],
      ].map(([x, z]) => [x, 0, z]);
      const faces = corners.map((corner, i) => revolve(Curve.fromPoints([corner, corners[(i + 1) % 4]])));
      for (const first of [faces[0], reverseSurface(faces[0], 'u')]) {
        const { volume } = sewSurfaces([first, ...faces.slice(1)], { tolerance: 1e-5 });
        expect(volume).toBeCloseTo(3 * PI * ((1 + thickness) ** 2 - 1), 5);
      }
    }
  });

  it('closes gaps up to the tolerance, and reports wider ones as free edges', () => {
    const random = seeded(3);
    const shaken = (size) =>
      canFaces()
        .concat(boxFaces([3, 0, 0]))
        .map((face) => moved(face, ...[0, 1, 2].map(() => size * (random() - 0.5))));
    expectSolid(sewSurfaces(shaken(1e-3)), 5 * PI + 6, 1);
    const rough = shaken(0.03);
    expect(sewSurfaces(rough).freeEdges.length).toBeGreaterThan(12);
    expectSolid(sewSurfaces(rough, { tolerance: 0.06 }), 5 * PI + 6, 0);
  });

  it('keeps faces that are narrower than the tolerance', () => {
    const shell = sewSurfaces(boxFaces([0, 0, 0], [1, 2, 1e-3]), { tolerance: 0.01 });
    expect(shell.edges).toHaveLength(12);
    expectSolid(shell, 2e-3, 9);
    const strip = sewSurfaces([parallelogram([0, 0, 0], [1, 0, 0], [0, 1e-4, 0])]);
    expect([strip.isClosed, strip.freeEdges.length]).toEqual([false, 4]);
  });

  it('leaves an open shell facing the way that most of its faces do', () => {
    const [tube, base] = canFaces();
    const shell = sewSurfaces([base, ...splitSurface(tube, 'v', 0.5)]);
    expect(shell.faces.map(({ reversed }) => reversed)).toEqual([true, false, false]);
    const [rim] = shell.freeEdges.map((edge) => shell.edges[edge].curve);
    expect([shell.isClosed, shell.freeEdges.length, rim.pointAt(0.3).z]).toEqual([false, 1, expect.closeTo(5, 9)]);
  });

  it('sews a plate with many holes', () => {
    expectSolid(sewSurfaces(plateFaces(5)), 25 * (1 - PI / 16));
  });

  it.each([
    ['overlap', [circleLoop(0.4, 0.5, -0.2), circleLoop(0.6, 0.5, -0.2)], 1 - 0.04 * ((4 * PI) / 3 + Math.sqrt(3) / 2)],
    ['cut the border', [circleLoop(1, 0.5, -0.2), circleLoop(0, 0, -0.2)], 1 - 0.03 * PI],
    [
      'overshoot the domain',
      [
        polygonLoop([
          [-1, -1],
          [2, -1],
          [-1, 2],
        ]),
      ],
      0.5,
    ],
  ])('takes the true boundary of loops that %s', (_, loops, rightArea) => {
    const shell = sewSurfaces([sheet(...loops)]);
    expect(shell.area).toBeCloseTo(rightArea, 6);
    expect(areaOf(tessellateShell(shell, { tolerance: 1e-4 }))).toBeCloseTo(rightArea, 3);
  });

  it('refuses bad input, and names it', () => {
    expect(errorOf(() => sewSurfaces([])).message).toMatch(/surfaces has 0 items/);
    expect(errorOf(() => sewSurfaces([cylinder(), {}])).message).toMatch(/surfaces\[1\].*must be a Surface/);
    expect(errorOf(() => sewSurfaces(boxFaces(), { tolerance: 0 })).message).toMatch(/tolerance = 0/);
    expect(errorOf(() => sewSurfaces([sheet(circleLoop(5, 5, 1))])).message).toMatch(/surfaces\[0\] keep no part/);
  });
});
