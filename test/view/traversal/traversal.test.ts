import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { errorOf, recordedView, segmentData, warningsOf } from '../../support/recorder';
import { point, seeded, sheetData, sphereData } from '../../support/shapes';
import { coarse, drawn, rgb, right, segment } from '../scenes';

const { AttributeSet, DisplayGroup, NURBCurve, NURBSurface, ScaleTransform } = qd3d;
const starts = (content) => drawn(content).map(({ vertices }) => vertices[0].x);
const colors = (content) => drawn(content).map(({ color }) => color);

describe('transforms', () => {
  it('applies the last one submitted first', () => {
    const double = new ScaleTransform(point(2, 2, 2));
    expect(starts([double, right(1), segment()])).toEqual([2]);
    expect(starts([right(1), double, segment()])).toEqual([1]);
  });

  it('ends with a group, unless that is inline', () => {
    expect(starts([new DisplayGroup([right(1), segment()]), segment()])).toEqual([1, 0]);
    expect(starts([new DisplayGroup([right(1), segment()], { isInline: true }), segment()])).toEqual([1, 1]);
  });

  it('outlasts an inline group that is nested in another, as its attributes do', () => {
    const nested = (isInline) => {
      const inner = new DisplayGroup([right(1), new AttributeSet({ diffuseColor: rgb(1, 0, 0) })], { isInline });
      return new DisplayGroup([new AttributeSet({ diffuseColor: rgb(0, 0, 1) }), inner, segment()]);
    };
    expect([starts(nested(true)), colors(nested(true))]).toEqual([[1], [[1, 0, 0, 1]]]);
    expect([starts(nested(false)), colors(nested(false))]).toEqual([[0], [[0, 0, 1, 1]]]);
  });

  it('moves an earlier geometry in an ordered group alone', () => {
    expect(starts(new DisplayGroup([segment(), right(1)]))).toEqual([0]);
    expect(starts(new qd3d.OrderedDisplayGroup([segment(), right(1)]))).toEqual([1]);
  });

  it('is saved by a push, and dropped by a reset', () => {
    const [push, pop, reset] = [new qd3d.Push(), new qd3d.Pop(), new qd3d.ResetTransform()];
    expect(starts([right(1), push, right(1), segment(), reset, segment(), pop, segment()])).toEqual([2, 0, 1]);
    expect(starts([new DisplayGroup([right(1), push, right(1)]), segment()])).toEqual([0]);
  });

  it('transforms each shape by the product of a random run of translations, scales, groups and resets', () => {
    const random = seeded(5);
    const expected = [];
    // Along x, the current transform takes t to factor · t + offset.
    const build = (depth, factor, offset) =>
      Array.from({ length: 6 }, () => {
        const [kind, amount] = [Math.floor(7 * random()), random() - 0.5];
        if (kind < 2 && depth < 4) return new DisplayGroup(build(depth + 1, factor, offset));
        if (kind === 2) return ((offset += factor * amount), right(amount));
        if (kind === 3) return ((factor *= 1 + amount), new ScaleTransform(point(1 + amount, 1, 1)));
        if (kind === 4 && amount > 0.3) return (([factor, offset] = [1, 0]), new qd3d.ResetTransform());
        expected.push([offset, offset + factor]);
        return segment();
      });
    const scene = new DisplayGroup([coarse(), ...Array.from({ length: 8 }, () => new DisplayGroup(build(0, 1, 0)))]);
    const ends = drawn(scene).map(({ vertices }) => [vertices[0].x, vertices.at(-1).x]);
    expect(ends.length).toBeGreaterThan(100);
    expect(ends).toEqual(expected.map((pair) => pair.map((x) => expect.closeTo(x, 5))));
  });

  it('is restored when a group throws, so that the loop can go on', () => {
    const broken = new DisplayGroup([right(1), new DisplayGroup([right(1), new qd3d.Pop()])]);
    const content = (view) => {
      view.submit(right(1));
      expect(errorOf(() => view.submit(broken)).code).toBe('stack-underflow');
      view.submit(segment());
    };
    expect(starts(content)).toEqual([1]);
  });

  it('keeps single precision from blurring a model far from the origin', () => {
    const far = 1e9;
    const data = segmentData();
    data.controlPoints.forEach((control) => (control.x += far + 0.123));
    const camera = new qd3d.ViewAngleAspectCamera().lookAt(point(far, 0, 10), point(far, 0, 0));
    expect(drawn(new NURBCurve(data), { camera })[0].vertices[0].x).toBeCloseTo(0.123, 6);
  });

  it('reverses faces and normals under a mirror or a clockwise style', () => {
    const mirror = new ScaleTransform(point(-1, 1, 1));
    const clockwise = new qd3d.OrientationStyle('clockwise');
    const batchOf = (...before) => drawn([...before, new NURBSurface(sheetData())])[0].batch;
    expect(batchOf()).toMatchObject({ isClockwise: false, normalSign: 1 });
    expect(batchOf(mirror)).toMatchObject({ isClockwise: true, normalSign: -1 });
    expect(batchOf(mirror, clockwise)).toMatchObject({ isClockwise: false, normalSign: -1 });
  });

  it('divides by w under a projective matrix', () => {
    const matrix = [1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    const [{ vertices }] = drawn([coarse(), new qd3d.MatrixTransform(matrix), segment()]);
    [0, 0.5 / 1.5, 1 / 2].forEach((x, i) => expect(vertices[i].x).toBeCloseTo(x, 6));
  });
});

describe('attributes', () => {
  it("takes each from the nearest set that has it, and a geometry's do not outlast it", () => {
    const outer = new AttributeSet({ diffuseColor: rgb(1, 0, 0), transparencyColor: rgb(0.5, 0.5, 0.5) });
    expect(colors([outer, segment({ diffuseColor: rgb(0, 1, 0) }), segment()])).toEqual([
      [0, 1, 0, 0.5],
      [1, 0, 0, 0.5],
    ]);
  });

  it("starts from the view's default set", () => {
    const { view, recorder } = recordedView();
    view.defaultAttributes.set({ diffuseColor: rgb(0, 0, 1) });
    view.render(segment());
    expect(recorder.instances[0].color).toEqual([0, 0, 1, 1]);
  });

  it("lets a highlight override a geometry's own, while its state is on", () => {
    const style = new qd3d.HighlightStyle({ diffuseColor: rgb(1, 1, 0) });
    const own = { diffuseColor: rgb(0, 0, 1) };
    expect(colors([style, segment(own)])).toEqual([[0, 0, 1, 1]]);
    expect(colors([style, segment({ ...own, highlightState: true })])).toEqual([[1, 1, 0, 1]]);
  });

  it('reports the current state', () => {
    const { view } = recordedView();
    view.render(() => {
      qd3d.FillStyle.submit('edges', view);
      qd3d.PickIDStyle.submit(7, view);
      AttributeSet.submit({ specularControl: 9 }, view);
      view.submit(right(2));
      const state = view.getState();
      expect(state).toMatchObject({ fill: 'edges', pickID: 7, attributes: { specularControl: 9 } });
      expect(state.localToWorld[12]).toBe(2);
      expect(view.isBoxVisible({ min: point(0, 0), max: point(1, 1) })).toBe(true);
      expect(view.isBoxVisible({ min: point(9, 0), max: point(10, 1) })).toBe(false);
    });
  });
});

describe('groups', () => {
  it('skips one that is not drawn, and all but the first of a proxy', () => {
    expect(starts(new DisplayGroup([segment()], { isDrawn: false }))).toEqual([]);
    expect(starts(new qd3d.IOProxyDisplayGroup([segment(), segment()]))).toEqual([0]);
  });

  it('walks groups nested 100,000 deep', () => {
    const step = right(1e-5);
    let group = new DisplayGroup([segment()]);
    for (let i = 0; i < 100_000; i++) group = new DisplayGroup([step, group]);
    const { view, recorder } = recordedView();
    for (const x of [0, 0.1]) {
      view.camera.lookAt(point(x, 0, 10), point(x, 0, 0));
      view.render(group);
      expect(recorder.instances[0].vertices[0].x).toBeCloseTo(1 - x, 6);
    }
  });

  it('refuses a group that contains itself', () => {
    const [outer, inner] = [new DisplayGroup(), new DisplayGroup()];
    outer.add(inner);
    expect(errorOf(() => (inner.add(outer), recordedView().view.render(outer))).code).toBe('cycle');
  });

  it('refuses a graph that doubles at each of 60 levels', () => {
    let group = new DisplayGroup([segment()]);
    for (let i = 0; i < 60; i++) group = new DisplayGroup([group, group]);
    expect(errorOf(() => recordedView().view.render(group)).code).toBe('limit-exceeded');
  });

  it('draws repeats of a shape in one call, whatever their colours', () => {
    const { view } = recordedView();
    const copies = Array.from({ length: 50 }, (_, i) => {
      const attributes = { diffuseColor: rgb(i / 50, 0, 0) };
      return new DisplayGroup([right(i / 50), new NURBSurface({ ...sphereData(), attributes })]);
    });
    view.render([coarse(), ...copies]);
    expect(view.statistics).toMatchObject({ instances: 50, drawCalls: 1, meshesBuilt: 1 });
  });
});

it('takes arrays for transforms, and warns of an unknown field in immediate mode', () => {
  const quarterTurn = new qd3d.QuaternionTransform(Float32Array.of(0, 0, 1, 1));
  const { view, recorder } = recordedView();
  view.render(
    () => (qd3d.TranslateTransform.submit([1, 0, 0], view), view.submit(quarterTurn), view.submit(segment())),
  );
  expect(recorder.instances[0].vertices.at(-1)).toMatchObject({ x: expect.closeTo(1), y: expect.closeTo(1) });
  const withPivot = () => qd3d.RotateTransform.submit({ axis: 'x', radians: 1, about: point(1, 1) }, view);
  expect(warningsOf(() => view.render(withPivot))).toMatchObject([{ code: 'unknown-field' }]);
});
