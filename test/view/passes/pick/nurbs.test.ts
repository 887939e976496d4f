import {
  BackfacingStyle,
  Box,
  NURBCurve,
  NURBSurface,
  RotateTransform,
  ScaleTransform,
  SubdivisionStyle,
  TranslateTransform,
  View,
  ViewAngleAspectCamera,
  WindowPointPick,
} from 'qd3d';
import { Curve, fullCircle, intersectRaySurface, Surface } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { rectangle, roundHole, trimmedSheet } from '../../../nurbs/fixtures.js';
import {
  arcData,
  distance,
  point,
  randomCurve,
  randomSurface,
  seeded,
  sheetData,
  sphereData,
} from '../../../support/shapes.js';
import { bothModes, clickAt, downAt, dragOver, expectAt, flatView, rayPick } from './scenes.js';

const coarsest = new SubdivisionStyle({ method: 'constant', c1: 1, c2: 1 });
const origin = point(0, 0, 0);
const toward = (from, to) => point(to.x - from.x, to.y - from.y, to.z - from.z);

describe('picking a NURB surface', () => {
  it('lands on a sphere to 1e-9 at the coarsest subdivision, with its parameters and normal', () => {
    const [view, random, sphere] = [flatView(), seeded(1), new Surface(sphereData())];
    const places = Array.from({ length: 100 }, () => [0.9999 * Math.sqrt(random()), 7 * random()]);
    for (const shape of bothModes('NURBSurface', sphereData())) {
      const content = () => [view.submit(coarsest), typeof shape === 'function' ? shape(view) : view.submit(shape)];
      for (const [radius, angle] of [[0, 0], [0.5, 0], [0.99999, 1], ...places]) {
        const expected = point(radius * Math.cos(angle), radius * Math.sin(angle), Math.sqrt(1 - radius ** 2));
        for (const pickAt of [downAt, clickAt]) {
          const [hit, ...others] = view.pick(content, pickAt(expected.x, expected.y));
          expect(others).toEqual([]);
          for (const found of [hit.point, hit.normal, sphere.pointAt(hit.uv.u, hit.uv.v)])
            expectAt(found, expected, 1e-9);
        }
      }
      expect(view.pick(content, downAt(0.70711, 0.70711))).toEqual([]);
    }
  });

  it('is as exact under perspective and transforms', () => {
    const view = flatView();
    view.camera = new ViewAngleAspectCamera().lookAt(point(5, 4, 6), point(1, 2, 0));
    const turn = new RotateTransform({ axis: 'y', radians: 1 });
    const content = [
      coarsest,
      new TranslateTransform(point(1, 2, 0)),
      turn,
      new ScaleTransform(point(2, -2, 2)),
      new NURBSurface(sphereData()),
    ];
    for (let x = 250; x < 560; x += 10) {
      const pick = new WindowPointPick({ point: { x, y: 333 } });
      const [hit] = view.pick(content, pick);
      const { origin: start, direction: d } = pick.getRay(view);
      const along = distance(hit.point, start);
      expect(Math.abs(distance(hit.point, point(1, 2, 0)) - 2)).toBeLessThan(1e-9);
      expectAt(hit.point, point(start.x + along * d.x, start.y + along * d.y, start.z + along * d.z), 1e-9);
      expect(hit.normal.x * d.x + hit.normal.y * d.y + hit.normal.z * d.z).toBeLessThan(0);
    }
  });

  it('never passes a known point of a random surface', () => {
    const [view, random] = [new View(), seeded(3)];
    for (let i = 0; i < 100; i++) {
      const surface = randomSurface(random);
      const target = surface.pointAt(...[surface.uDomain, surface.vDomain].map(([a, b]) => a + (b - a) * random()));
      const from = point(20, 30 * random(), -30 * random());
      const [hit] = view.pick(new NURBSurface(surface), rayPick(from, toward(from, target)));
      expect(hit.distance).toBeLessThan(distance(from, target) + 1e-8);
    }
  });

  it('hits the far side from within, unless back faces are removed', () => {
    const [sphere, pick] = [new NURBSurface(sphereData()), rayPick(origin, point(3, 0, 4))];
    expectAt(new View().pick(sphere, pick)[0].point, point(0.6, 0, 0.8), 1e-9);
    expect(new View().pick([new BackfacingStyle('remove'), sphere], pick)).toEqual([]);
  });

  it('hits a surface that a transform has flattened', () => {
    const [hit] = new View().pick(
      [new ScaleTransform(point(1, 1, 0)), new NURBSurface(sphereData())],
      downAt(0.3, 0.4),
    );
    expectAt(hit.point, point(0.3, 0.4, 0), 1e-9);
  });

  it('misses holes right up to their boundaries, and hits islands', () => {
    const view = flatView();
    const holed = [
      coarsest,
      new NURBSurface(trimmedSheet(roundHole(0.25, 0.5, 0.5), rectangle(0.45, 0.45, 0.55, 0.55))),
    ];
    for (const pickAt of [downAt, clickAt]) {
      const hits = (radius) => view.pick(holed, pickAt(0.5 + 0.6 * radius, 0.5 + 0.8 * radius)).length;
      expect([0, 0.1, 0.25 - 1e-7, 0.25 + 1e-7].map(hits)).toEqual([1, 0, 0, 1]);
    }
    const drags = [
      [0.56, 0.56, 0.676, 0.676],
      [0.56, 0.56, 0.678, 0.678],
      [0.54, 0.54, 0.6, 0.6],
    ];
    expect(drags.map((corners) => view.pick(holed, dragOver(...corners)).length)).toEqual([0, 1, 1]);
  });

  it('goes through a hole to the far side of the same surface', () => {
    const bowl = new NURBSurface({ ...sphereData(), trimLoops: [rectangle(0, 0, 1, 0.5)] });
    expectAt(new View().pick(bowl, downAt(0.36, 0.48))[0].point, point(0.36, 0.48, -0.8), 1e-9);
  });

  it('tells a rectangle that just overlaps the silhouette from one that just does not', () => {
    const content = [coarsest, new NURBSurface(sphereData())];
    const hits = (radius) => flatView().pick(content, dragOver(0.6 * radius, 0.8 * radius, 3, 3));
    expect(distance(hits(0.9999)[0].point, origin)).toBeCloseTo(1, 9);
    expect(hits(1.0001)).toEqual([]);
  });

  it('is found by a drag with no height', () => {
    const content = [new ScaleTransform(point(3, 3, 1)), new NURBSurface(sheetData())];
    for (const y of [0.1, 1, 2.345]) expect(flatView().pick(content, dragOver(-1, y, 4, y))).toHaveLength(1);
  });

  it('follows an edit', () => {
    const [view, sheet] = [new View(), new NURBSurface(sheetData())];
    expect(view.pick(sheet, downAt(0.5, 0.5))[0].point.z).toBe(0);
    sheet.setControlPoint(1, 1, { x: 1, y: 1, z: 4, w: 1 });
    expect(view.pick(sheet, downAt(0.5, 0.5))[0].point.z).toBeCloseTo(1, 12);
  });
});

describe('picking a NURB curve', () => {
  it('gives the closest point of the curve itself, and its parameter', () => {
    const content = [coarsest, new NURBCurve(arcData())];
    for (const t of [0.01, 0.3, 0.5, 0.99]) {
      const [x, y] = [(1 - t * t) / (1 + t * t), (2 * t) / (1 + t * t)];
      for (const pick of [
        downAt(x, y),
        downAt(1.1 * x, 1.1 * y, { edgeTolerance: 0.2 }),
        clickAt(0.98 * x, 0.98 * y),
      ]) {
        const [hit] = flatView().pick(content, pick);
        expectAt(hit.point, point(x, y), 1e-9);
        expect(hit.uv.u).toBeCloseTo(t, 9);
      }
    }
  });

  it('is hit by a ray through any point of it', () => {
    const [view, random] = [new View(), seeded(5)];
    for (let i = 0; i < 100; i++) {
      const curve = randomCurve(random);
      const target = curve.pointAt(curve.domain[0] + (curve.domain[1] - curve.domain[0]) * random());
      const from = point(20, 30 * random(), -30 * random());
      expectAt(view.pick(new NURBCurve(curve), rayPick(from, toward(from, target)))[0].point, target, 1e-8);
    }
  });

  it('takes the nearer of two passes, and copes with being seen end on or from its centre', () => {
    const [view, ring] = [new View(), new NURBCurve(fullCircle())];
    expectAt(
      view.pick(ring, rayPick(point(0.6, -5), point(0, 1), { edgeTolerance: 0.1 }))[0].point,
      point(0.6, -0.8),
      1e-9,
    );
    expect(view.pick(ring, downAt(0, 0, { edgeTolerance: 1.01 }))).toHaveLength(1);
    expect(view.pick(ring, downAt(0, 0, { edgeTolerance: 0.99 }))).toEqual([]);
    const post = new NURBCurve(Curve.fromPoints([0, 1, 2, 3].map((z) => point(0, 0, z))));
    for (const pick of [downAt(0, 0), downAt(0.05, 0, { edgeTolerance: 0.1 })])
      expectAt(view.pick(post, pick)[0].point, point(0, 0, 3));
  });

  it('is hit where it passes behind the camera', () => {
    const view = flatView();
    view.camera = new ViewAngleAspectCamera({ fov: Math.PI / 2 });
    const rail = new NURBCurve(Curve.fromPoints([50, 20, -100, -2000].map((z) => point(1, 0, z))));
    expectAt(view.pick(rail, new WindowPointPick({ point: { x: 700, y: 302 } }))[0].point, point(1, 0, 9), 1e-9);
    expect(view.pick(rail, new WindowPointPick({ point: { x: 100, y: 300 } }))).toEqual([]);
  });
});

it('picks a sliver that the exact search refuses by its mesh', () => {
  const steps = [0, 1, 2, 3, 4];
  const sliver = Surface.fromPoints(steps.map((j) => steps.map((i) => point((i + j) / 8, 1e-7 * (i - j), 0))));
  const ray = { origin: point(0.5, -2, 0), direction: point(0, 1, 0) };
  expect(() => intersectRaySurface(ray, sliver)).toThrow(/nearly collapsed/);
  const behind = new Box({ origin: point(0, 1, -0.5) });
  const hits = new View().pick([new NURBSurface(sliver), behind], rayPick(ray.origin, ray.direction));
  expect(hits.at(-1).object).toBe(behind);
});
