/** Measures what each subdivision method promises on the vertices that a renderer gets for streamed shapes. */
import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { fullCircle } from 'qd3d/nurbs';
import { transformPoint } from '../../../src/math/matrix';
import { recordedView } from '../../support/recorder';
import { across, distance, point, randomCurve, randomSurface, seeded, sphereData } from '../../support/shapes';

const { NURBCurve, NURBSurface, Surface } = qd3d;
const texture = new qd3d.TextureShader({
  texture: new qd3d.PixmapTexture({ width: 1, height: 1, image: new Uint8Array(4).fill(255) }),
});

/** Streams a shape, and returns the recorder and a function from the shape's space to view space. */
function streamed(shape, method, c1, random, c2?) {
  const { view, recorder } = recordedView();
  const rotation = new qd3d.QuaternionTransform({ w: random(), x: random(), y: random(), z: random() });
  const transforms = [rotation, new qd3d.ScaleTransform(point(0.3, 0.1 + random() / 4, -0.2))];
  const object = shape instanceof Surface ? new NURBSurface(shape) : new NURBCurve(shape);
  const scene = [new qd3d.SubdivisionStyle({ method, c1, c2 }), texture, ...transforms, object];
  // The first frame is out of sight, so that nothing is meshed.
  view.render([new qd3d.TranslateTransform(point(0, 0, 1e3)), object]);
  object.setData(shape);
  view.render(scene);
  expect(view.statistics).toMatchObject({ meshesBuilt: 0, instances: 1 });
  const matrices = [...transforms.map((each) => each.getMatrix()).reverse(), view.camera.getWorldToView()];
  const toView = (p) => matrices.reduce((q, matrix) => transformPoint(q, matrix), p);
  return { recorder, toView, statistics: view.statistics };
}

const blend = (points, weights) =>
  point(...['x', 'y', 'z'].map((axis) => points.reduce((sum, p, i) => sum + p[axis] * weights[i], 0)));

function distanceToSegment(p, a, b) {
  const along = (p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y) + (p.z - a.z) * (b.z - a.z);
  const t = Math.min(Math.max(along / distance(a, b) ** 2 || 0, 0), 1);
  return distance(p, blend([a, b], [1 - t, t]));
}

/** The greatest distance from points of a curve to its polyline, in the space that `measured` leads to. */
function curveDeviation(curve, { recorder, toView }, measured) {
  const edges = recorder.edges.map((ends) => ends.map(measured));
  return Array.from(across(curve.domain, 300), (t) => measured(toView(curve.pointAt(t)))).reduce(
    (worst, p) => Math.max(worst, Math.min(...edges.map(([a, b]) => distanceToSegment(p, a, b)))),
    0,
  );
}

/**
 * An upper bound on the same for samples of a surface's triangles. The texture coordinates give each vertex's
 * parameters, and a point is compared with the point of the triangle that the vertices' weights map it to.
 */
function surfaceDeviation(surface, { recorder, toView }, measured, random) {
  const [{ batch, vertices }] = recorder.instances;
  const { indices, uvs, count } = batch.primitive;
  const weights = new Surface({
    ...surface.toJSON(),
    controlPoints: surface.controlPoints.map(({ w }) => ({ x: w, y: 0, z: 0, w: 1 })),
  });
  const clamp = (t, [start, end]) => Math.min(Math.max(t, start), end);
  const at = (shape, u, v) => shape.pointAt(clamp(u, surface.uDomain), clamp(v, surface.vDomain));
  let worst = 0;
  for (let sample = 0; sample < 300; sample++) {
    const first = 3 * Math.floor(random() * count);
    const corners = [...indices.subarray(first, first + 3)];
    const fractions = [
      [0.5, 0.5, 0],
      [0, 0.5, 0.5],
      [0.5, 0, 0.5],
      [1 / 3, 1 / 3, 1 / 3],
    ][sample % 4];
    const { x: u, y: v } = blend(
      corners.map((i) => point(uvs[2 * i], uvs[2 * i + 1])),
      fractions,
    );
    const weighted = corners.map((i, k) => fractions[k] * at(weights, uvs[2 * i], uvs[2 * i + 1]).x);
    const total = weighted[0] + weighted[1] + weighted[2];
    const onMesh = blend(
      corners.map((i) => vertices[i]),
      weighted.map((weight) => weight / total),
    );
    worst = Math.max(worst, distance(measured(onMesh), measured(toView(at(surface, u, v)))));
  }
  return worst;
}

/** The greatest deviation or edge length of a streamed shape, over the limit of its style. */
function fractionOfLimit(shape, result, method, limit, random) {
  const measured = method.startsWith('screen') ? (p) => result.recorder.toPixels(p) : (p) => p;
  if (method.endsWith('Tolerance')) {
    return (shape instanceof Surface ? surfaceDeviation : curveDeviation)(shape, result, measured, random) / limit;
  }
  return (
    result.recorder.edges.reduce((worst, [a, b]) => Math.max(worst, distance(measured(a), measured(b))), 0) / limit
  );
}

const polynomial = (shape) =>
  new shape.constructor({
    ...shape.toJSON(),
    controlPoints: shape.controlPoints.map(({ x, y, z, w }) => ({ x: x / w, y: y / w, z: z / w, w: 1 })),
  });

describe.each([
  ['a rational curve', 6, (random) => randomCurve(random)],
  ['a polynomial curve', 6, (random) => polynomial(randomCurve(random))],
  ['a rational surface', 2, (random) => randomSurface(random, 3, 2)],
  ['a polynomial surface', 3, (random) => polynomial(randomSurface(random))],
  ['a sphere', 1, () => new Surface(sphereData(5))],
])('%s that is streamed', (_, count, make) => {
  it.each([
    ['world', 2],
    ['screen', 160],
    ['worldTolerance', 0.05],
    ['screenTolerance', 4],
  ])('keeps the promise of %s, and is not far finer', (method, limit) => {
    const random = seeded(7);
    const fractions = Array.from({ length: count }, () => {
      const shape = make(random);
      return fractionOfLimit(shape, streamed(shape, method, limit, random), method, limit, random);
    });
    expect(Math.max(...fractions)).toSatisfy((fraction) => fraction <= 1 && fraction > 0.05);
  });
});

describe('a rational surface with tens of thousands of cells', () => {
  it.each([
    ['world', 0.12],
    ['screen', 8],
    ['worldTolerance', 2e-4],
    ['screenTolerance', 0.02],
  ])('keeps the promise of %s, and on a sphere uses about a third of its limit', (method, limit) => {
    const random = seeded(3);
    const [ofSphere, ofRandom] = [new Surface(sphereData(5)), randomSurface(random, 3, 2)].map((shape) =>
      fractionOfLimit(shape, streamed(shape, method, limit, random), method, limit, random),
    );
    expect(Math.max(ofSphere, ofRandom)).toBeLessThanOrEqual(1);
    expect(ofSphere).toBeGreaterThan(0.3);
  });
});

describe('a streamed shape', () => {
  it('has exactly c1 and c2 segments in each span that is not empty', () => {
    const { statistics } = streamed(new Surface(sphereData()), 'constant', 5, seeded(1), 3);
    expect(statistics.triangles).toBe(2 * (4 * 5) * (2 * 3));
  });

  it.each([
    ['setWeight', (object) => object.setWeight(1, 3)],
    [
      'setData',
      (object, data) =>
        object.setData({ ...data, controlPoints: data.controlPoints.with(1, { x: 3, y: 3, z: 0, w: 3 }) }),
    ],
  ])('takes a weight from %s while it is streamed, and keeps its own points under a transform', (_, weigh) => {
    const points = [point(0, 0), point(1, 1), point(2, 0)].map((p) => ({ ...p, w: 1 }));
    const data = { order: 3, knots: [0, 0, 0, 1, 1, 1], controlPoints: points };
    const { view, recorder } = recordedView();
    const object = new NURBCurve(data);
    const halves = new qd3d.SubdivisionStyle({ method: 'constant', c1: 2, c2: 2 });
    const heightOfMiddle = () => {
      view.render([halves, new qd3d.ScaleTransform(point(0.5, 0.5, 0.5)), object]);
      const [[start, middle]] = recorder.edges;
      return middle.y - start.y;
    };
    heightOfMiddle();
    object.setData(data).setControlPoint(2, { x: 2.1, y: 0, z: 0, w: 1 });
    expect([heightOfMiddle(), heightOfMiddle()]).toEqual([expect.closeTo(1 / 4, 5), expect.closeTo(1 / 4, 5)]);
    weigh(object, data);
    // The middle of a quadratic arc is at w / (1 + w) of the height of its second point.
    expect(heightOfMiddle()).toBeCloseTo(3 / 8, 5);
    expect(view.statistics.meshesBuilt).toBe(0);
  });

  it('keeps a small circle round under a large limit', () => {
    const { statistics } = streamed(fullCircle({ radius: 1 }), 'world', 1e3, seeded(1));
    expect(statistics.segments).toBeGreaterThanOrEqual(16);
  });

  it('spends its triangles on the visible part of a surface that is far larger than the screen', () => {
    const steps = Array.from({ length: 40 }, (_, i) => 10 * (i - 20));
    const waves = Surface.fromPoints(steps.map((y) => steps.map((x) => point(x, y, Math.sin(x + y)))));
    const { view } = recordedView();
    const sea = new NURBSurface(waves);
    view.render([new qd3d.TranslateTransform(point(0, 0, 1e4)), sea]);
    view.render([new qd3d.SubdivisionStyle({ method: 'screenTolerance', c1: 2 }), sea.setData(waves)]);
    expect(view.statistics.meshesBuilt).toBe(0);
    expect(view.statistics.triangles).toBeLessThan(40_000);
  });
});
