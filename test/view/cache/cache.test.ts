import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { errorOf, recordedView, segmentData } from '../../support/recorder';
import { distance, point, seeded, sheetData, sphereData } from '../../support/shapes';

const { AttributeSet, DisplayGroup, NURBCurve, NURBSurface, SubdivisionStyle, TranslateTransform } = qd3d;
const constant = (c1) => new SubdivisionStyle({ method: 'constant', c1 });
const end = (recorder) => recorder.instances[0].vertices.at(-1);

describe('the mesh cache', () => {
  it.each([
    ['a retained surface', () => new NURBSurface(sphereData())],
    [
      'the same immediate data',
      (data = sphereData()) =>
        (view) =>
          NURBSurface.submit(data, view),
    ],
    ['equal immediate data', () => (view) => NURBSurface.submit(sphereData(), view)],
    [
      'an immediate Surface',
      (data = new qd3d.Surface(sphereData())) =>
        (view) =>
          NURBSurface.submit(data, view),
    ],
    ['an equal immediate Surface', () => (view) => NURBSurface.submit(new qd3d.Surface(sphereData()), view)],
  ])('tessellates and uploads nothing in a second frame of %s', (_, make) => {
    const { view } = recordedView();
    const content = make();
    view.render(content);
    expect(view.statistics.meshesBuilt).toBe(1);
    for (let frame = 0; frame < 20; frame++) {
      view.render(content);
      expect(view.statistics).toMatchObject({ meshesBuilt: 0, uploadedBytes: 0, instances: 1 });
    }
  });

  it('follows an edit of a retained shape', () => {
    const { view, recorder } = recordedView();
    const curve = new NURBCurve(segmentData());
    const scene = new DisplayGroup([curve]);
    view.render(scene);
    curve.setControlPoint(1, { x: 2, y: 0, z: 0, w: 1 });
    view.render(scene);
    expect(end(recorder).x).toBe(2);
  });

  it('keeps the shape of a duplicate when the other is edited', () => {
    const { view, recorder } = recordedView();
    const duplicates = [new NURBSurface(sheetData()), new NURBSurface(sheetData())];
    view.render([constant(3), ...duplicates]);
    const before = recorder.instances[1].vertices;
    duplicates[0].setControlPoint(0, 0, { x: -1, y: -1, z: 1, w: 1 });
    view.render([constant(3), ...duplicates]);
    const [still, edited] = recorder.instances;
    expect(edited.vertices[0]).toEqual(point(-1, -1, -9));
    still.vertices.forEach(({ z }, i) => expect(z).toBeCloseTo(before[i].z, 5));
  });

  it.each(['retained', 'immediate'])('keeps the mesh of a duplicate when the other is edited in %s mode', (mode) => {
    const { view } = recordedView();
    const cones = [new qd3d.Cone(), new qd3d.Cone()];
    const submitData = () => cones.forEach((cone) => qd3d.Cone.submit(cone.getData(), view));
    const render = () => view.render(mode === 'retained' ? cones : submitData);
    render();
    cones[0].set({ origin: point(0.01, 0, 0) });
    render();
    expect(view.statistics.meshesBuilt).toBe(1);
  });

  it('notices a change made in place, even between two submissions in one pass', () => {
    const { view, recorder } = recordedView();
    const data = segmentData();
    for (const first of [1, 1, 2]) {
      view.render(() => {
        for (const x of [first, 3]) {
          data.controlPoints[1].x = x;
          NURBCurve.submit(data, view);
        }
      });
      expect(recorder.instances.map(({ vertices }) => vertices.at(-1).x).sort()).toEqual([first, 3]);
    }
  });

  it('notices a change of any one number', () => {
    const { view } = recordedView();
    const data = { ...sheetData() };
    data.uKnots = Float64Array.from(data.uKnots);
    const changes = [
      ...['x', 'y', 'z', 'w'].map((axis) => () => (data.controlPoints[2][axis] += 1e-9)),
      () => (data.uKnots[data.uKnots.length - 1] += 1),
      () => (data.vKnots[0] -= 1),
    ];
    view.render(() => NURBSurface.submit(data, view));
    for (const change of changes) {
      change();
      let built = 0;
      for (let frame = 0; frame < 8; frame++) {
        view.render(() => NURBSurface.submit(data, view));
        built += view.statistics.meshesBuilt;
      }
      expect(built).toBe(1);
    }
    data.controlPoints[0].x = NaN;
    expect(errorOf(() => view.render(() => NURBSurface.submit(data, view))).code).toBe('not-finite');
  });

  it('notices a change that a class hides behind a getter', () => {
    const { view, recorder } = recordedView();
    let hidden = 1;
    class Control {
      y = 0;
      z = 0;
      w = 1;
      get x() {
        return hidden;
      }
    }
    const data = segmentData();
    data.controlPoints[1] = new Control();
    for (hidden of [1, 2]) {
      view.render(() => NURBCurve.submit(data, view));
      expect(end(recorder).x).toBe(hidden);
    }
  });

  it('accepts data that contains itself', () => {
    const { view } = recordedView();
    const data = segmentData();
    data.owner = { curves: [data, data, data, data, data, data, data, data] };
    view.render(() => NURBCurve.submit(data, view));
    expect(view.statistics.instances).toBe(1);
  });

  it('tessellates only a few times during an orbit', () => {
    const { view } = recordedView();
    const sheet = new NURBSurface(sphereData(1, point(2, 0, 0)));
    let built = 0;
    for (let degrees = 0; degrees < 360; degrees++) {
      const angle = (degrees * Math.PI) / 180;
      view.camera.lookAt(point(8 * Math.sin(angle), 1, 8 * Math.cos(angle)));
      view.render(sheet);
      built += view.statistics.meshesBuilt;
    }
    expect(built).toBeLessThan(10);
  });

  it.each(['editing', 'fresh immediate data', 'fresh styles'])('stops growing over 1,000 frames of %s', (work) => {
    const { view, recorder } = recordedView();
    const surface = new NURBSurface(sheetData());
    const peaks = [0, 0].map(() => ({ bytes: 0, held: 0 }));
    for (let frame = 0; frame < 1000; frame++) {
      const data = sheetData();
      data.controlPoints[0].z = frame / 1000;
      if (work === 'editing') surface.setControlPoint(0, 0, data.controlPoints[0]);
      view.render(() => {
        view.submit(constant(3));
        if (work === 'fresh styles') SubdivisionStyle.submit({ method: 'world', c1: 50 + frame }, view);
        if (work === 'fresh immediate data') NURBSurface.submit(data, view);
        else view.submit(surface);
      });
      const peak = peaks[frame < 100 ? 0 : 1];
      peak.bytes = Math.max(peak.bytes, view.statistics.cacheBytes);
      peak.held = Math.max(peak.held, recorder.held.size);
    }
    expect(peaks[1].bytes).toBeLessThanOrEqual(peaks[0].bytes);
    expect(peaks[1].held).toBeLessThanOrEqual(peaks[0].held);
  });

  it('keeps only the last frame when it has no budget', () => {
    const { view, recorder } = recordedView({ cacheBudget: 0 });
    const surface = new NURBSurface(sheetData());
    for (const count of [2, 3, 4]) view.render([constant(count), surface]);
    expect(recorder.held.size).toBe(1);
    view.render([constant(4), surface]);
    expect(view.statistics.meshesBuilt).toBe(0);
  });
});

describe('a view that has drawn before', () => {
  it('leaves the instances of an unchanged group as they are', () => {
    const { view, recorder } = recordedView();
    const scene = new DisplayGroup([new NURBCurve(segmentData())]);
    const revisions = [0, 1, 2].map(() => (view.render(scene), recorder.batches[0].revision));
    expect(new Set(revisions).size).toBe(1);
  });

  it.each([
    ['diffuseColor', [0, 0, 0.5, 1]],
    ['transparencyColor', [1, 1, 1, 0.1667]],
  ])('gives an unchanged group the %s that it now inherits', (name, expected) => {
    const { view, recorder } = recordedView();
    view.defaultAttributes.set({ diffuseColor: { r: 1, g: 1, b: 1 } });
    const group = new DisplayGroup([new NURBCurve(segmentData())]);
    const renderWith = (color) => view.render(() => (AttributeSet.submit({ [name]: color }, view), view.submit(group)));
    for (let frame = 0; frame < 3; frame++) renderWith({ r: 1, g: 1, b: 1 });
    renderWith({ r: 0, g: 0, b: 0.5 });
    expect(recorder.instances.map(({ color }) => color)).toEqual([expected]);
  });

  it('keeps the screen limit for an unchanged group when the window grows', () => {
    const { view, recorder } = recordedView();
    const group = new DisplayGroup([new SubdivisionStyle({ method: 'screen', c1: 10 }), new NURBCurve(segmentData())]);
    // The aspect ratio stays the same, so the camera's matrices do too.
    for (const width of [200, 200, 200, 1600]) {
      Object.assign(recorder, { width, height: width });
      view.render(group);
      const lengths = recorder.edges.map(([a, b]) => distance(recorder.toPixels(a), recorder.toPixels(b)));
      expect(Math.max(...lengths)).toSatisfy((length) => length > 0 && length <= 10.001);
    }
  });

  it('draws both versions of a surface that is edited between two submissions of one frame', () => {
    const { view, recorder } = recordedView();
    // The net is so large that an edit of one point updates the cached mesh in place.
    const rows = Array.from({ length: 12 }, (_, y) => Array.from({ length: 12 }, (_, x) => point(x / 6, y / 6)));
    const surface = new NURBSurface(qd3d.Surface.fromPoints(rows));
    const submitWithCornerAt = (z) => {
      surface.setControlPoint(0, 0, { x: -1, y: -1, z, w: 1 });
      view.submit(surface);
    };
    for (const heights of [[0], [1, 2], [3, 4, 5]]) {
      view.render(() => (view.submit(constant(3)), heights.forEach(submitWithCornerAt)));
      const corners = recorder.instances.map(({ vertices }) => vertices[0].z + 10);
      expect(corners).toEqual(heights.map((z) => expect.closeTo(z, 5)));
    }
  });

  it('draws what a new view would, after any run of edits', () => {
    const random = seeded(5);
    const choose = (list) => list[Math.floor(random() * list.length)];
    const move = new TranslateTransform(point(0, 0));
    const attributes = new AttributeSet({ diffuseColor: { r: 1, g: 0, b: 0 } });
    const surface = new NURBSurface(sheetData());
    const line = new qd3d.Line({ vertices: [{ point: point(0, 0) }, { point: point(1, 0) }] });
    const inner = new DisplayGroup([move, attributes, surface, line]);
    const scene = new DisplayGroup([constant(2), inner, new NURBSurface(sheetData())]);
    const { view, recorder } = recordedView();
    let [before, after] = [[], []];
    const edits = [
      () => move.setData(point(random() < 0.3 ? 40 : random(), 0)),
      () => attributes.set({ specularControl: 50 * random(), diffuseColor: { r: random(), g: 0, b: 0 } }),
      () => line.set({ vertices: [{ point: point(0, 0) }, { point: point(1, random()) }] }),
      () => inner.setState({ isDrawn: random() < 0.7, isInline: random() < 0.5 }),
      () => view.camera.lookAt(point(random(), 0, 10)),
      () => view.defaultAttributes.set({ diffuseColor: { r: 0, g: random(), b: 0 } }),
      () => (view.rendererType = choose(['interactive', 'wireframe'])),
      () => (before = choose([[], [move], [surface], [attributes]])),
      () => (after = choose([[], [constant(2), surface], [scene]])),
      () => view.render(choose([[], surface])),
      () => view.render(() => (view.submit(scene), view.cancel())),
      ...Array(8).fill(() => {}),
    ];
    const rounded = ({ vertices, color, batch }) =>
      [
        color,
        batch.material.specularControl,
        vertices.map(({ x, y, z }) => Math.round(997.13 * (x + 2 * y + 3 * z))),
      ].join();
    for (let frame = 0; frame < 400; frame++) {
      choose(edits)();
      const fresh = recordedView({ camera: view.camera, rendererType: view.rendererType });
      fresh.view.defaultAttributes = view.defaultAttributes;
      for (const each of [view, fresh.view]) each.render([...before, scene, ...after]);
      expect(recorder.instances.map(rounded).sort()).toEqual(fresh.recorder.instances.map(rounded).sort());
    }
  });
});
