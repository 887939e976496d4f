import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { recordedView, warningsOf } from '../../support/recorder';
import { arcData, distance, point, seeded, sphereData } from '../../support/shapes';

const { Curve, DetailController, NURBCurve, NURBSurface, ScaleTransform, Surface, TranslateTransform } = qd3d;
const style = (method, c1, c2?) => new qd3d.SubdivisionStyle({ method, c1, c2 });
const wave = (count) => Array.from({ length: count }, (_, i) => point((2 * i) / (count - 1) - 1, Math.sin(2 * i) / 2));
const hills = (columns, rows) =>
  Surface.fromPoints(wave(rows).map((row) => wave(columns).map(({ x, y }) => point(x, row.x, y * row.y))));
const longest = (lengths) => lengths.reduce((a, b) => Math.max(a, b), 0);

function drawn(content, options?) {
  const { view, recorder } = recordedView(options);
  view.render(content);
  return Object.assign(recorder, { statistics: view.statistics });
}

/** Returns sequences of transforms that rotate, scale unevenly and translate, but keep a unit-sized shape in view. */
function randomTransforms(count) {
  const random = seeded(11);
  const between = (low, high) => low + (high - low) * random();
  const turn = () => new qd3d.QuaternionTransform({ w: random(), x: random(), y: random(), z: random() });
  return Array.from({ length: count }, (_, i) => [
    new TranslateTransform(point(between(-1.5, 1.5), between(-1, 1), between(-6, 1))),
    turn(),
    new ScaleTransform(point(between(0.2, 2), between(0.2, 2), between(-2, -0.2))),
    ...(i % 2 ? [turn()] : []),
  ]);
}

const shapes = [
  ['curve', () => new NURBCurve(Curve.fromPoints(wave(7)))],
  ['surface', () => new NURBSurface(hills(6, 5))],
];

describe('constant subdivision', () => {
  it('gives exactly c1, and c2, segments in each span', () => {
    expect(drawn([style('constant', 5), new NURBCurve(Curve.fromPoints(wave(7)))]).statistics.segments).toBe(4 * 5);
    expect(drawn([style('constant', 5, 3), new NURBSurface(hills(6, 5))]).statistics.triangles).toBe(2 * 15 * 6);
  });
});

describe.each(shapes)('a %s', (_, make) => {
  it('has no edge longer than a world limit, under any transform, and is not much finer', () => {
    for (const transforms of randomTransforms(10)) {
      const { edges } = drawn([style('world', 0.1), ...transforms, make()]);
      expect(longest(edges.map(([a, b]) => distance(a, b)))).toSatisfy((length) => length <= 0.10001 && length > 0.025);
    }
  });

  it.each([
    ['perspective', () => new qd3d.ViewAngleAspectCamera()],
    ['a wide angle', () => new qd3d.ViewAngleAspectCamera({ fov: 2 }).lookAt(point(0, 0, 5))],
    ['no perspective', () => new qd3d.OrthographicCamera({ left: -4, right: 4, top: 6, bottom: -6 })],
  ])('has no edge longer than a screen limit, with %s', (_, camera) => {
    for (const transforms of randomTransforms(10)) {
      const recorder = drawn([style('screen', 12), ...transforms, make()], { camera: camera() });
      const lengths = recorder.edges.map(([a, b]) => distance(recorder.toPixels(a), recorder.toPixels(b)));
      expect(longest(lengths)).toSatisfy((length) => length <= 12.001 && length > 1.5);
    }
  });

  it.each(['screen', 'screenTolerance'])('stays bounded under %s when it crosses the camera plane', (method) => {
    const camera = new qd3d.ViewAngleAspectCamera({ range: { hither: 1e-6, yon: 100 } });
    camera.lookAt(point(0, 0.01, 0.01), point(1, 0, 0));
    let statistics;
    warningsOf(() => ({ statistics } = drawn([style(method, method === 'screen' ? 20 : 0.5), make()], { camera })));
    expect(statistics.triangles + statistics.segments).toSatisfy((count) => count > 10 && count <= 2 ** 19);
  });
});

describe('tolerances', () => {
  const sag = ({ edges }, centre, radius) =>
    longest(edges.map(([a, b]) => radius - distance(point((a.x + b.x) / 2, (a.y + b.y) / 2, (a.z + b.z) / 2), centre)));

  it.each([
    ['an arc', () => new NURBCurve(arcData())],
    ['a sphere', () => new NURBSurface(sphereData())],
  ])('keeps %s within a world or a screen tolerance after scaling', (_, make) => {
    const content = [new ScaleTransform(point(3, 3, 3)), make()];
    const centre = point(0, 0, -10);
    expect(sag(drawn([style('worldTolerance', 0.01), ...content]), centre, 3)).toSatisfy((d) => d <= 0.01 && d > 0.002);
    const pixelsPerUnit = 300 / Math.tan(Math.PI / 8) / 10;
    const pixels = sag(drawn([style('screenTolerance', 0.5), ...content]), centre, 3) * pixelsPerUnit;
    expect(pixels).toSatisfy((d) => d <= 0.5 && d > 0.05);
  });
});

describe('neighbouring patches in perspective', () => {
  it.each([
    ['screen', 20],
    ['screenTolerance', 0.5],
  ])('share their vertices along a border under %s, however their distances differ', (method, c1) => {
    const strip = (near, far, lift) =>
      new NURBSurface(
        Surface.fromPoints(
          [near, (near + far) / 2, far].map((z, row) =>
            wave(5).map(({ x, y }) => point(x, y + (row === 1 ? lift : 0), z)),
          ),
        ),
      );
    const verticesOf = (patch) => drawn([style(method, c1), patch]).instances.flatMap(({ vertices }) => vertices);
    const [ours, theirs] = [strip(7, 0, 0.5), strip(0, -30, -2)]
      .map(verticesOf)
      .map((vertices) => [
        ...new Set(vertices.filter(({ z }) => Math.abs(z + 10) < 1e-4).map(({ x }) => (x + 5).toFixed(3))),
      ]);
    expect(ours.length).toBeGreaterThan(4);
    expect(ours.sort()).toEqual(theirs.sort());
  });
});

describe('the detail controller', () => {
  const scene = () => [style('screenTolerance', 0.05), new NURBSurface(sphereData(3))];
  const changes = (values) => values.filter((value, i) => i > 0 && value !== values[i - 1]).length;

  it('meets a triangle budget in every frame, and restores the detail when there is headroom', () => {
    const { view } = recordedView();
    const content = scene();
    const frames = (count) => Array.from({ length: count }, () => (view.render(content), view.statistics.triangles));
    const [full] = frames(1);
    view.detailController = new DetailController({ triangleBudget: full / 5 });
    const held = frames(40);
    expect(Math.max(...held)).toSatisfy((count) => count <= full / 5 && count > full / 15);
    expect(changes(held)).toBe(0);
    view.camera.lookAt(point(0, 0, 200));
    frames(20);
    expect(view.detailController.scale).toBe(1);
  });

  it('settles under a frame time, and does not oscillate', () => {
    const { view } = recordedView();
    const content = scene();
    view.render(content);
    const cost = 100 / view.statistics.triangles;
    const controller = (view.detailController = new DetailController({ frameTime: 16 }));
    const times = Array.from({ length: 400 }, () => {
      controller.reportFrameTime(cost * view.statistics.triangles);
      view.render(content);
      return cost * view.statistics.triangles;
    });
    expect(changes(times.slice(100))).toBe(0);
    expect(times.at(-1)).toSatisfy((time) => time <= 16 && time > 6);
  });

  it('draws a scene that cannot meet the budget, in one pass once it knows', () => {
    const { view } = recordedView();
    view.detailController = new DetailController({ triangleBudget: 10 });
    const content = [style('constant', 8), new NURBSurface(sphereData())];
    expect([view.render(content), view.render(content), view.statistics.passes]).toEqual(['done', 'done', 1]);
  });

  it('needs a target', () => {
    expect(() => new DetailController({})).toThrow(/triangleBudget or a frameTime/);
    expect(() => new DetailController({ frameTime: -1 })).toThrow(/frameTime/);
  });
});
