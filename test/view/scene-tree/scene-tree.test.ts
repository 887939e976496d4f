import { describe, expect, it, vi } from 'vitest';
import * as qd3d from 'qd3d';
import { errorOf, recordedView } from '../../support/recorder';
import { point } from '../../support/shapes';
import { rgb, right, segment } from '../scenes';

const { Box, DisplayGroup, Pop, Push, TranslateTransform } = qd3d;

const smallBox = () => new Box({ orientation: point(0, 0.1), majorAxis: point(0, 0, 0.1), minorAxis: point(0.1, 0) });

/** A row of boxes, each with a transform of its own. `wrap` turns the members for one box into those of the row. */
function row(count, wrap = (members) => [new DisplayGroup(members)]) {
  const box = smallBox();
  const moves = Array.from({ length: count }, (_, i) => right(i / count));
  return { moves, group: new DisplayGroup(moves.flatMap((move) => wrap([move, box]))) };
}

/** Returns a view that has drawn `content` often enough to have cached it. */
function warmedUp(content, options?) {
  const recorded = recordedView(options);
  for (let frame = 0; frame < 3; frame++) recorded.view.render(content);
  return recorded;
}

const countSubmissions = () => vi.spyOn(TranslateTransform.prototype, 'submitTo').mock.calls;

describe('an edit', () => {
  it.each([
    ['a group for each object', undefined, 1],
    ['inline groups', (members) => [new DisplayGroup([new Push(), ...members, new Pop()], { isInline: true })], 1],
    ['one long list', (members) => [new Push(), ...members, new Pop()], 16],
  ])('costs only what is near it, in %s', (_, wrap, most) => {
    const { moves, group } = row(200, wrap);
    const content = [segment(), group];
    const { view, recorder } = warmedUp(content);
    const submissions = countSubmissions();
    moves[100].setData(point(0, 1));
    view.render(content);
    expect(submissions.length).toBeLessThanOrEqual(most);
    expect(recorder.batches[0].changed).toMatchObject({ start: 100, end: 101 });
    expect(recorder.instances[100].vertices[0]).toEqual(point(0, 1, -10));
  });

  it('of a transform moves what depends on it, and submits nothing else', () => {
    const turn = new qd3d.RotateTransform({ axis: 'z', radians: 0 });
    const scene = new DisplayGroup([new DisplayGroup([turn, row(10).group]), row(10).group]);
    const { view, recorder } = warmedUp(scene);
    const submissions = countSubmissions();
    turn.set({ radians: Math.PI / 2 });
    view.render(scene);
    expect(submissions).toHaveLength(0);
    expect(recorder.batches[0].changed).toMatchObject({ start: 0, end: 10 });
    expect(recorder.instances[5].vertices[0].y).toBeCloseTo(0.5);
  });

  it('of a colour rewrites one instance, and visits no other shape', () => {
    const paint = new qd3d.AttributeSet({ diffuseColor: rgb(1, 0, 0) });
    const { group } = row(1100);
    group.first.next.object.insert(paint, { before: group.first.next.object.last });
    const { view, recorder } = warmedUp(group);
    view.onIdle = vi.fn();
    paint.set({ diffuseColor: rgb(0, 0, 1) });
    view.render(group);
    const [{ changed, instances }] = recorder.batches;
    expect([changed.start, changed.end, ...instances.subarray(28, 32)]).toEqual([1, 2, 0, 0, 1, 1]);
    expect(view.onIdle).not.toHaveBeenCalled();
  });

  it("of a highlight's attributes shows", () => {
    const highlight = new qd3d.AttributeSet({ diffuseColor: rgb(1, 0, 0) });
    const isOn = new qd3d.AttributeSet({ highlightState: true });
    const scene = new DisplayGroup([new qd3d.HighlightStyle(highlight), isOn, row(10).group]);
    const { view, recorder } = warmedUp(scene);
    highlight.set({ diffuseColor: rgb(0, 1, 0) });
    view.render(scene);
    expect(recorder.instances[9].color).toEqual([0, 1, 0, 1]);
  });

  it('is noticed behind more edits than the journal holds', () => {
    const { moves, group } = row(10);
    const { view } = warmedUp(group);
    const other = right(0);
    moves[3].setData(point(-2, 0));
    for (let i = 0; i < 40_000; i++) other.edited();
    const submissions = countSubmissions();
    expect(view.bounds(group).min.x).toBe(-2);
    expect(submissions).toHaveLength(1);
  });

  it('of a NURB shows at once, while it is streamed and after it has come to rest', () => {
    const curve = segment();
    const scene = new DisplayGroup([row(10).group, new DisplayGroup([right(50), ...Array(4).fill(curve)])]);
    const { view } = warmedUp(scene);
    for (let frame = 0; frame < 10; frame++) {
      if (frame < 3) curve.setControlPoint(0, { x: -50, y: frame, z: 0, w: 1 });
      view.render(scene);
      expect(view.statistics.instances).toBe(14);
    }
    expect(view.bounds(scene).max.y).toBe(2);
  });

  it('between two submissions of a group shows in the second only', () => {
    const { moves, group } = row(10);
    const content = (view) => [1, 2].forEach((y) => (moves[0].setData(point(0, y)), view.submit(group)));
    const { recorder } = warmedUp(content);
    expect([0, 10].map((i) => recorder.instances[i].vertices[0].y)).toEqual([1, 2]);
  });

  it.each([
    ['stack-underflow', () => new Pop()],
    ['limit-exceeded', () => Array.from({ length: 60 }).reduce((inner) => new DisplayGroup([inner, inner]), segment())],
  ])('that makes a scene fail with %s is reported, and can be undone', (code, make) => {
    const { group } = row(10);
    const { view } = warmedUp(group);
    const position = group.insert(make());
    expect(errorOf(() => view.render(group)).code).toBe(code);
    group.remove(position);
    view.render(group);
    expect(view.statistics.instances).toBe(10);
  });
});

it.each([
  ['approaches', TranslateTransform, (frame) => point(0, 0, -40 + frame)],
  ['grows in place', qd3d.ScaleTransform, (frame) => point(1.06 ** frame, 1.06 ** frame, 1.06 ** frame)],
])('gives a shape that %s the detail that a new view would', (_, Type, dataAt) => {
  const motion = new Type(dataAt(0));
  const radii = { orientation: point(0, 0.2), majorRadius: point(0, 0, 0.2), minorRadius: point(0.2, 0) };
  const scene = new DisplayGroup([row(10).group, motion, new qd3d.Ellipsoid(radii)]);
  const style = new qd3d.SubdivisionStyle({ method: 'screen', c1: 6 });
  const { view } = warmedUp([style, scene]);
  const counts = new Set();
  for (let frame = 1; frame < 40; frame++) {
    motion.setData(dataAt(frame));
    const fresh = recordedView().view;
    for (const each of [view, fresh]) each.render([style, scene]);
    expect(view.statistics.triangles).toBe(fresh.statistics.triangles);
    counts.add(view.statistics.triangles);
  }
  expect(counts.size).toBeGreaterThan(2);
});

describe('a camera move', () => {
  it('changes no instance', () => {
    const { group } = row(100);
    const { view, recorder } = warmedUp(group);
    const { revision } = recorder.batches[0];
    for (const angle of [0.5, 2, 4]) {
      view.camera.lookAt(point(10 * Math.sin(angle), 1, 10 * Math.cos(angle)));
      view.render(group);
      expect(recorder.batches).toMatchObject([{ revision, count: 100 }]);
    }
  });

  it('to a model far from the world origin keeps its precision', () => {
    const far = 1e9 + 0.123;
    const scene = new DisplayGroup([right(far), row(10).group]);
    const { view, recorder } = warmedUp(scene);
    for (const x of [0, 0.001, 0.002]) {
      view.camera.lookAt(point(far + x, 0, 10), point(far + x, 0, 0));
      view.render(scene);
      expect(recorder.instances[1].vertices[0].x).toBeCloseTo(0.1 - x, 3.5);
    }
  });
});

describe('a group that is out of sight', () => {
  it('is skipped whole by drawing and picking while something else moves', () => {
    const moving = row(10);
    const scene = new DisplayGroup([moving.group, new DisplayGroup([right(50), row(1100).group])]);
    const { view } = warmedUp(scene);
    const onIdle = (view.onIdle = vi.fn());
    const submissions = countSubmissions();
    for (const y of [1, 2, 3]) {
      moving.moves[0].setData(point(0, y));
      view.camera.lookAt(point(0.1 * y, 0, 10));
      view.render(scene);
      expect(view.statistics).toMatchObject({ culled: 1, instances: 10 });
      const ray = { origin: point(0.05, y + 0.05, 5), direction: point(0, 0, -1) };
      expect(view.pick(scene, new qd3d.WorldRayPick({ ray }))).toHaveLength(1);
    }
    // The idle callback would run if a pass came by a thousand shapes.
    expect([submissions.length, onIdle.mock.calls.length]).toEqual([3, 0]);
  });

  it('is still drawn if its wide lines extend into the pane', () => {
    // One unit is one pixel. The lines run 90 pixels left of the pane and are 200 wide.
    const camera = new qd3d.OrthographicCamera({ left: 0, right: 800, bottom: 0, top: 600 });
    const line = new qd3d.Line({ vertices: [point(-90, 0), point(-90, 200)] });
    const group = new DisplayGroup([new qd3d.LineWidthStyle(200), ...Array(10).fill(line)]);
    expect(warmedUp(group, { camera }).view.statistics.instances).toBe(10);
    group.boundingBox = { min: point(-90, 0), max: point(-90, 200) };
    expect(warmedUp(group, { camera }).view.statistics.instances).toBe(10);
  });
});

it('follows a large scene in which nearly everything changes colour, and caches it again when it calms down', () => {
  const { moves, group } = row(1100);
  const paint = new qd3d.AttributeSet();
  group.insert(paint, { before: group.first });
  const scene = new DisplayGroup([group, new DisplayGroup([right(50), row(20).group])]);
  const { view, recorder } = warmedUp(scene);
  const lastY = () => recorder.batches[0].instances[16 * 1099 + 7];
  for (let frame = 1; frame <= 8; frame++) {
    paint.set({ diffuseColor: rgb(frame / 8, 0, 0) });
    moves.forEach((move) => move.setData(point(0, frame / 8)));
    view.render(scene);
    expect(lastY()).toBe(frame / 8);
  }
  expect(view.statistics).toMatchObject({ culled: 1, instances: 1100 });
  view.render(scene);
  const submissions = countSubmissions();
  moves[1099].setData(point(0, 2));
  view.render(scene);
  expect([lastY(), submissions.length]).toEqual([2, 1]);
});

it('leaves the state of a cached inline group in force', () => {
  const paint = new qd3d.AttributeSet({ diffuseColor: rgb(0, 0, 1) });
  const content = [new DisplayGroup([row(10).group, right(2), paint], { isInline: true }), segment()];
  const { vertices, color } = warmedUp(content).recorder.instances.at(-1);
  expect([vertices[0].x, color]).toEqual([2, [0, 0, 1, 1]]);
});

it('lets go of groups that are no longer drawn, though their geometry lives on', async () => {
  const [{ setFlagsFromString }, { runInNewContext }] = await Promise.all([import('node:v8'), import('node:vm')]);
  setFlagsFromString('--expose-gc');
  const { view } = recordedView();
  const box = smallBox();
  const scene = new DisplayGroup([row(10).group]);
  const drawAndDiscard = (isMember) => {
    const group = new DisplayGroup(Array(10).fill(box));
    if (isMember) scene.add(group);
    for (let frame = 0; frame < 3; frame++) view.render(isMember ? scene : group);
    if (isMember) scene.remove(group);
    return new WeakRef(group);
  };
  const discarded = [drawAndDiscard(true), drawAndDiscard(false)];
  for (let frame = 0; frame < 20; frame++) view.render([scene, box]);
  await new Promise((resolve) => setImmediate(resolve));
  runInNewContext('gc')();
  expect(discarded.map((reference) => reference.deref() === undefined)).toEqual([true, true]);
});
