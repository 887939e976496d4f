/** When the view streams a shape and when it caches one. */
import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { errorOf, recordedView, segmentData } from '../../support/recorder';
import { arcData, point, seeded, sheetData } from '../../support/shapes';

const { DisplayGroup, NURBCurve, NURBSurface } = qd3d;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** An arc whose middle control point depends on `shift`. */
function arcAt(shift) {
  const data = arcData();
  data.controlPoints[1].z = shift;
  return data;
}

/** Draws some frames, and returns the number of meshes that each built. */
const meshesBuilt = (view, count, contentOf) =>
  times(count, (frame) => (view.render(contentOf(frame)), view.statistics.meshesBuilt));

const submitAll = (list) => (view) => list.forEach((data) => NURBCurve.submit(data, view));

describe('a changing shape', () => {
  const curve = () => new NURBCurve(arcData());
  it.each([
    ['fresh immediate data', () => (shift) => submitAll([arcAt(shift)])],
    ['a fresh immediate Curve', () => (shift) => submitAll([new qd3d.Curve(arcAt(shift))])],
    [
      'setControlPoint',
      (object = curve()) =>
        (z) =>
          object.setControlPoint(1, { x: 1, y: 1, z, w: 1 }),
    ],
    [
      'setData',
      (object = curve()) =>
        (shift) =>
          object.setData(arcAt(shift)),
    ],
    [
      'set',
      (object = curve()) =>
        (shift) =>
          object.set({ controlPoints: arcAt(shift).controlPoints }),
    ],
    [
      'edits in a group',
      (object = curve(), group = new DisplayGroup([object])) =>
        (shift) => (object.setData(arcAt(shift)), group),
    ],
  ])('is streamed, and is meshed once when it has come to rest: %s', (_, make) => {
    const contentAt = make();
    const built = meshesBuilt(recordedView().view, 12, (frame) => contentAt(Math.min(frame, 3) / 10));
    expect(built).toEqual([1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0]);
  });

  it('is streamed if it is a new object in every frame, or changes only in every other frame', () => {
    const fresh = meshesBuilt(recordedView().view, 8, (frame) => new NURBCurve(arcAt(frame / 10)));
    expect(fresh.slice(2)).toEqual(times(6, () => 0));
    const slow = meshesBuilt(recordedView().view, 8, (frame) => submitAll([arcAt(frame >> 1)]));
    expect(slow.slice(1)).toEqual(times(7, () => 0));
  });

  it('stays streamed, and is hit where it is now, with picks and bounds between frames', () => {
    const { view } = recordedView();
    const object = new NURBSurface(sheetData());
    for (let frame = 0; frame < 5; frame++) {
      const data = { ...sheetData(), controlPoints: sheetData().controlPoints.map((p) => ({ ...p, z: frame })) };
      object.setData(data);
      const content = () => (view.submit(object), NURBCurve.submit(arcAt(-frame), view));
      const pick = new qd3d.WorldRayPick({ ray: { origin: point(0.2, 0.2, 9), direction: point(0, 0, -1) } });
      expect(view.pick(content, pick)[0].point.z).toBeCloseTo(frame);
      expect(view.bounds(content).max.z).toBeCloseTo(frame);
      view.render(content);
      expect(view.statistics.meshesBuilt).toBe(frame === 0 ? 2 : 0);
    }
  });

  it('leaves still shapes in the cache while others come, go and change places', () => {
    const { view, recorder } = recordedView();
    const random = seeded(2);
    const still = times(5, (i) => arcAt(-1 - i));
    view.render(submitAll(still));
    for (let frame = 1; frame < 12; frame++) {
      const moving = times(1 + Math.floor(5 * random()), () => arcAt(random()));
      view.render(submitAll([...still, ...moving].sort(() => random() - 0.5)));
      if (frame < 3) continue;
      expect(view.statistics).toMatchObject({ meshesBuilt: 0, instances: still.length + moving.length });
      expect(recorder.batches.length).toBe(still.length + 1);
    }
  });

  it('is meshed once a frame for all its instances if it has very many', () => {
    const { view, recorder } = recordedView();
    const object = curve();
    const built = meshesBuilt(view, 4, (frame) => (object.setData(arcAt(frame)), times(200, () => object)));
    expect(built).toEqual([1, 0, 1, 1]);
    expect(recorder.batches[0].count).toBe(200);
  });

  it('is meshed if it is trimmed', () => {
    const vertices = [
      [0, 0],
      [1, 0],
      [0, 1],
      [0, 0],
    ].map(([x, y]) => ({ x, y, w: 1 }));
    const trimLoops = [{ trimCurves: [{ order: 2, controlPoints: vertices, knots: [0, 0, 1, 2, 3, 3] }] }];
    const object = new NURBSurface({ ...sheetData(), trimLoops });
    const edit = (z) => object.setControlPoint(0, 0, { x: 0, y: 0, z, w: 1 });
    expect(meshesBuilt(recordedView().view, 3, edit)).toEqual([1, 1, 1]);
  });

  it('keeps the memory of a view level over 1,000 frames in which its knots change too', () => {
    const { view } = recordedView();
    const bytes = times(1000, (frame) => {
      view.render(
        submitAll(times(3, (i) => ({ ...arcAt(i), knots: [0, 0, 0, ...times(3, () => frame + i / 3 + 1)] }))),
      );
      return view.statistics.cacheBytes;
    });
    expect(Math.max(...bytes.slice(100))).toBeLessThanOrEqual(Math.max(...bytes.slice(0, 100)));
  });
});

describe('a patch with still neighbours', () => {
  /** Returns a view that has long been drawing a row of connected patches, and a function that bends the first. */
  function stillRow(count) {
    const patchAt = (x) => qd3d.Surface.fromPoints(times(3, (j) => times(3, (i) => point((x + i / 2) / count, j / 2))));
    const patches = times(count, (x) => new NURBSurface(patchAt(x)));
    const row = new DisplayGroup(patches);
    const { view, recorder } = recordedView();
    meshesBuilt(view, 8, () => row);
    const bend = (z) => (patches[0].setControlPoint(1, 1, { x: 0, y: 0.5, z, w: 1 }), row);
    return { view, recorder, bend };
  }

  it('is meshed alone after a single edit', () => {
    const { view, bend } = stillRow(3);
    expect(meshesBuilt(view, 8, () => bend(1))).toEqual([1, 0, 0, 0, 0, 0, 0, 0]);
  });

  it('is streamed with them while it keeps changing, and they all return to the cache in one frame', () => {
    const { view, recorder, bend } = stillRow(3);
    expect(meshesBuilt(view, 4, (frame) => bend(frame + 1))).toEqual([1, 1, 0, 0]);
    expect([recorder.batches.length, view.statistics.instances]).toEqual([1, 3]);
    expect(meshesBuilt(view, 6, () => bend(4))).toEqual([0, 0, 0, 0, 3, 0]);
  });

  it('is meshed if they are so many that streaming them all would take longer', () => {
    const { view, bend } = stillRow(120);
    expect(meshesBuilt(view, 4, (frame) => bend(frame + 1))).toEqual([1, 1, 1, 1]);
  });
});

describe('bad data in a stream', () => {
  const withPoint = (p) => ({ controlPoints: [{ x: 0, y: 0, z: 0, w: 1 }, p] });
  it.each([
    withPoint({ x: NaN, y: 0, z: 0, w: 1 }),
    withPoint({ x: '1', y: 0, z: 0, w: 1 }),
    withPoint({ x: 1, y: 0, z: 0 }),
    withPoint({ x: 1, y: 0, z: 0, w: 0 }),
    withPoint({ x: 1, y: 0, z: 0, w: Infinity }),
    withPoint({ x: 1e300, y: 0, z: 0, w: 1e-300 }),
    withPoint(null),
    { controlPoints: Float32Array.of(0, 0, 0, 1, 1, 0, 0, -1) },
    { controlPoints: Float32Array.of(0, 0, 0, 1, 1, 0, 0) },
    { controlPoints: undefined },
    { knots: [0, 1, 0, 1] },
    { knots: [0, 0, 1] },
    { knots: [0, 0, '1', 1] },
    { knots: null },
    { order: 1, knots: [0, 1] },
    { order: '2' },
    { weights: [1, 2] },
  ])('gets the error that a constructor gives: %o', (change) => {
    const { view } = recordedView();
    const bad = { ...segmentData(), ...change };
    const { code, message } = errorOf(() => new NURBCurve(bad));
    for (const x of [1, 2, 3]) view.render(submitAll([{ ...segmentData(), ...withPoint({ x, y: 0, z: 0, w: 1 }) }]));
    expect(errorOf(() => view.render(submitAll([bad])))).toMatchObject({ code, message });

    const object = new NURBCurve(segmentData());
    expect(errorOf(() => object.setData(bad))).toMatchObject({ code, message });
    expect(object.getData()).toMatchObject(segmentData());
  });
});

describe('an edited geometry', () => {
  it('leaves a shape that was read earlier as it was, and keeps its edits through a change of knots', () => {
    const object = new NURBCurve(segmentData());
    const shapes = [2, 3].map((x) => object.setControlPoint(1, { x, y: 0, z: 0, w: 1 }).shape);
    object.setWeight(1, 2).setKnot(3, 2);
    expect(shapes.map((shape) => shape.pointAt(1).x)).toEqual([2, 3]);
    expect(object.duplicate().getData()).toMatchObject({
      controlPoints: [{ x: 0 }, { x: 6, w: 2 }],
      knots: [0, 0, 1, 2],
    });
  });

  it('takes the spread fields of a surface', () => {
    const surface = qd3d.Surface.fromPoints([0, 1].map((y) => [0, 1].map((x) => point(x, y, x * y))));
    expect(new NURBSurface(sheetData()).set({ ...surface }).shape.pointAt(1, 1).z).toBe(1);
  });
});
