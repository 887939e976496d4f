import { describe, expect, it } from 'vitest';
import { area, coneSurface, Curve, sewSurfaces, Shell, sphereSurface, tessellateShell, torusSurface } from 'qd3d/nurbs';
import { errorOf } from '../../support/recorder.js';
import { point } from '../../support/shapes.js';
import { cylinder, sheet, circleLoop } from '../../tessellate/fixtures.js';
import { flippedCount, volumeOf } from '../../tessellate/measure.js';
import { edgeFaults } from '../../tessellate/shell/measure.js';
import { boxFaces, lid, line, parallelogram, ring, seamlessCan, shellOfRings } from './fixtures.js';

const { PI, SQRT2 } = Math;
const whole = (surface) => new Shell({ vertices: [], edges: [], faces: [{ surface, loops: [] }] });

function canWithSeamEdge(u) {
  const quarters = 4 * u;
  const [bottom, top] = [ring(1, 0, quarters), ring(1, 5, quarters)];
  const vertices = [bottom.pointAt(0), top.pointAt(0)];
  const loop = [
    { trimCurve: line(u, 0, u + 1, 0), edge: 0 },
    { trimCurve: line(u + 1, 0, u + 1, 1), edge: 2 },
    { trimCurve: line(u + 1, 1, u, 1), edge: 1, reversed: true },
    { trimCurve: line(u, 1, u, 0), edge: 2, reversed: true },
  ];
  return new Shell({
    vertices,
    edges: [
      { curve: bottom, start: 0, end: 0 },
      { curve: top, start: 1, end: 1 },
      { curve: Curve.fromPoints(vertices), start: 0, end: 1 },
    ],
    faces: [{ surface: cylinder(), loops: [loop] }, lid(0, 1, 0, quarters, true), lid(1, 1, 5, quarters, false)],
  });
}

const cap = (surface, v) =>
  shellOfRings(
    [ring(1, 0, 1)],
    [{ surface, loops: [[{ trimCurve: line(0.25, v, 1.25, v), edge: 0 }]] }, lid(0, 1, 0, 1, true)],
  );

/** Half of the unit ball, cut along a meridian. The loop jumps along both poles, and the face lies across the seam. */
function halfBall() {
  const surface = sphereSurface();
  const vertices = [point(0, 0, -1), point(0, 0, 1)];
  const arc = (side, map) =>
    Curve.fromPoints(
      [
        [0, -1],
        [side, -1],
        [side, 0],
        [side, 1],
        [0, 1],
      ].map(([y, z]) => map(y, z)),
      { degree: 2 },
    ).toJSON();
  const exact = (data) =>
    new Curve({
      ...data,
      knots: [0, 0, 0, 1, 1, 2, 2, 2],
      controlPoints: data.controlPoints.map(({ x, y, z }, i) =>
        i % 2 ? { x: x / SQRT2, y: y / SQRT2, z: z / SQRT2, w: 1 / SQRT2 } : { x, y, z, w: 1 },
      ),
    });
  const edges = [1, -1].map((side) => ({ curve: exact(arc(side, (y, z) => point(0, y, z))), start: 0, end: 1 }));
  const flat = [1, -1].map((side) => exact(arc(side, (y, z) => point(0.5 + y / 4, 0.5 + (side * z) / 4))));
  return new Shell({
    vertices,
    edges,
    faces: [
      {
        surface,
        loops: [
          [
            { trimCurve: line(0.25, 0, 0.25, 1), edge: 0 },
            { trimCurve: line(0.75, 1, 0.75, 0), edge: 1, reversed: true },
          ],
        ],
      },
      {
        surface: parallelogram([0, -2, -2], [0, 4, 0], [0, 0, 4]),
        loops: [
          [
            { trimCurve: flat[0], edge: 0 },
            { trimCurve: flat[1], edge: 1, reversed: true },
          ],
        ],
        reversed: true,
      },
    ],
  });
}

describe('a shell as a B-rep file gives it', () => {
  it.each([
    ['rings with no seam edge', seamlessCan, 12 * PI, 5 * PI],
    ["a seam edge on the surface's seam", () => canWithSeamEdge(0), 12 * PI, 5 * PI],
    ['a seam edge elsewhere', () => canWithSeamEdge(0.25), 12 * PI, 5 * PI],
    [
      'one ring around the apex of a cone',
      () => cap(coneSurface({ radius: 1, height: 1 }), 0),
      (1 + SQRT2) * PI,
      PI / 3,
    ],
    ['one ring around the pole of a sphere', () => cap(sphereSurface(), 0.5), 3 * PI, (2 * PI) / 3],
    ['a loop through both poles', halfBall, 3 * PI, (2 * PI) / 3],
    ['a sphere with no loops', () => whole(sphereSurface()), 4 * PI, (4 * PI) / 3],
    ['a torus with no loops', () => whole(torusSurface({ majorRadius: 2, minorRadius: 0.5 })), 4 * PI * PI, PI * PI],
  ])('is measured and meshed closed, with %s', (_, make, rightArea, rightVolume) => {
    const shell = make();
    expect([shell.isClosed, shell.freeEdges]).toEqual([true, []]);
    expect(shell.area).toBeCloseTo(rightArea, 5);
    expect(shell.volume).toBeCloseTo(rightVolume, 5);
    expect(shell.faces.reduce((sum, _, i) => sum + area(shell.faceSurface(i)), 0)).toBeCloseTo(rightArea, 5);
    for (const tolerance of [0.3, 0.003]) {
      const mesh = tessellateShell(shell, { tolerance });
      expect([edgeFaults(mesh), flippedCount(mesh)]).toEqual([{ open: 0, nonManifold: 0 }, 0]);
      expect(Math.abs(volumeOf(mesh) - rightVolume)).toBeLessThan(tolerance * rightArea);
    }
  });

  it('gives the tight box of its faces, not of their surfaces', () => {
    const { min, max } = halfBall().boundingBox;
    [min.x, min.y, min.z, max.x, max.y, max.z].forEach((value, i) =>
      expect(value).toBeCloseTo([0, -1, -1, 1, 1, 1][i], 9),
    );
  });

  it('gives each face as a surface with the outward normal', () => {
    const shell = seamlessCan();
    expect([1, 2].map((face) => shell.faceSurface(face).normalAt(0.5, 0.5).z)).toEqual([-1, 1]);
  });

  it('is open if a face is missing or turned over, or ends at a border', () => {
    const { vertices, edges, faces } = seamlessCan();
    const lidless = new Shell({ vertices, edges, faces: faces.slice(0, 2) });
    const turned = new Shell({ vertices, edges, faces: faces.with(2, { ...faces[2], reversed: true }) });
    expect([lidless.isClosed, lidless.freeEdges, turned.isClosed, turned.freeEdges]).toEqual([false, [1], false, []]);
    expect(whole(cylinder()).isClosed).toBe(false);
  });

  it('lets three faces share an edge, and gives all three its vertices', () => {
    const { vertices, edges, faces } = seamlessCan();
    const dome = { surface: sphereSurface(), loops: [[{ trimCurve: line(0.25, 0.5, 1.25, 0.5), edge: 0 }]] };
    const mesh = tessellateShell(new Shell({ vertices, edges, faces: [...faces, dome] }), { tolerance: 0.01 });
    const segments = mesh.edgeStarts[1] - 1;
    expect(edgeFaults(mesh)).toEqual({ open: segments, nonManifold: segments });
  });
});

describe('the data of a shell', () => {
  it('survives JSON and a structured clone', () => {
    const shell = sewSurfaces(boxFaces());
    for (const data of [JSON.parse(JSON.stringify(shell)), structuredClone(shell)])
      expect(new Shell(data).volume).toBeCloseTo(6, 9);
  });

  it('is refused with the name of the field at fault', () => {
    const { vertices, edges, faces } = sewSurfaces(boxFaces());
    const withFace = (changes) =>
      errorOf(() => new Shell({ vertices, edges, faces: [{ ...faces[0], ...changes }] })).message;
    const [loop] = faces[0].loops;
    expect(withFace({ loops: [loop.slice(1)] })).toMatch(/faces\[0\]\.loops\[0\] is open/);
    expect(withFace({ loops: [[{ ...loop[0], edge: 12 }]] })).toMatch(/loops\[0\]\[0\]\.edge = 12/);
    expect(withFace({ surface: sheet(circleLoop(0.5, 0.5, 0.2)) })).toMatch(/surface has trim loops/);
    expect(withFace({ reverse: true })).toMatch(/"reverse"/);
    expect(errorOf(() => new Shell({ vertices: [], edges, faces })).message).toMatch(/edges\[0\]\.start/);
  });
});
