import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { errorOf, Recorder, recordedView, segmentData, warningsOf } from '../support/recorder';
import { point } from '../support/shapes';

const { DisplayGroup, NURBCurve, Pop, Push, SubdivisionStyle, TranslateTransform, View } = qd3d;

describe('the submit loop', () => {
  it('takes one pass for an ordinary frame', () => {
    const { view, recorder } = recordedView();
    view.startRendering();
    expect(view.loop).toBe('rendering');
    view.submit(new NURBCurve(segmentData()));
    expect(view.endRendering()).toBe('done');
    expect(view.loop).toBe(null);
    expect(recorder.instances).toHaveLength(1);
  });

  it('asks for as many passes as the renderer wants, each from a fresh state', () => {
    const { view, recorder } = recordedView();
    recorder.passesWanted = 3;
    const statuses = [];
    view.startRendering();
    do {
      Push.submit(view);
      TranslateTransform.submit(point(1, 0), view);
      NURBCurve.submit(segmentData(), view);
      statuses.push(view.endRendering());
    } while (statuses.at(-1) === 'retraverse');
    expect(recorder.instances.map(({ vertices }) => vertices[0].x)).toEqual([1]);
    expect(statuses).toEqual(['retraverse', 'retraverse', 'done']);
    expect(view.statistics).toMatchObject({ passes: 3, meshesBuilt: 1 });
  });

  it('draws nothing once it is cancelled, and says so at the end', () => {
    const { view, recorder } = recordedView();
    view.startRendering();
    view.cancel();
    NURBCurve.submit(segmentData(), view);
    expect(view.endRendering()).toBe('cancelled');
    expect(recorder.list).toBe(null);
    expect(view.render(new NURBCurve(segmentData()))).toBe('done');
    expect(recorder.instances).toHaveLength(1);
  });

  it('lets the idle callback cancel a long group', () => {
    const { view } = recordedView();
    let calls = 0;
    view.onIdle = () => (calls++, view.cancel());
    expect(view.render(new DisplayGroup(Array(5000).fill(new NURBCurve(segmentData()))))).toBe('cancelled');
    expect(calls).toBe(1);
  });

  it.each([
    ['an object', (view) => view.submit(new NURBCurve(segmentData()))],
    ['geometry data', (view) => NURBCurve.submit(segmentData(), view)],
    ['a style', (view) => SubdivisionStyle.submit({ method: 'constant', c1: 2 }, view)],
    ['an end', (view) => view.endRendering()],
    ['a cancel', (view) => view.cancel()],
    ['a question about the state', (view) => view.getState()],
  ])('refuses %s outside a loop', (_, act) => {
    expect(errorOf(() => act(recordedView().view))).toMatchObject({ code: 'not-started' });
  });

  it('names what a bare view lacks', () => {
    const view = new View({ bare: true });
    expect(errorOf(() => view.startRendering()).code).toBe('no-draw-context');
    view.drawContext = new Recorder();
    expect(errorOf(() => view.startRendering()).code).toBe('no-camera');
    expect(view.loop).toBe(null);
  });

  it('refuses what cannot be drawn', () => {
    const { view } = recordedView();
    for (const content of [undefined, segmentData(), new qd3d.AmbientLight()]) {
      expect(errorOf(() => view.render(content)).code).toBe('invalid-object');
    }
  });

  it('refuses a loop inside a loop', () => {
    const { view } = recordedView();
    expect(errorOf(() => view.render(() => view.render([]))).code).toBe('already-started');
    expect(view.render([])).toBe('done');
  });

  it('stays usable after a throw in a loop that was written by hand', () => {
    const { view, recorder } = recordedView();
    view.startRendering();
    TranslateTransform.submit(point(3, 0), view);
    NURBCurve.submit(segmentData(), view);
    expect(errorOf(() => NURBCurve.submit({ ...segmentData(), order: 1 }, view)).code).toBe('invalid-order');
    const warnings = warningsOf(() => view.render(new NURBCurve(segmentData())));
    expect(warnings.map(({ code }) => code)).toEqual(['loop-abandoned']);
    expect(recorder.instances.map(({ vertices }) => vertices[0].x)).toEqual([0]);
  });

  it('unwinds a group that throws, and goes on with the same loop', () => {
    const { view, recorder } = recordedView();
    view.render(() => {
      const broken = new DisplayGroup([new TranslateTransform(point(2, 0)), new DisplayGroup([new Pop()])]);
      expect(errorOf(() => view.submit(broken)).code).toBe('stack-underflow');
      NURBCurve.submit(segmentData(), view);
    });
    expect(recorder.instances[0].vertices[0].x).toBe(0);
  });

  it('refuses a transform that overflows', () => {
    const huge = new qd3d.ScaleTransform(point(1e200, 1e200, 1e200));
    expect(errorOf(() => recordedView().view.render([huge, huge, new NURBCurve(segmentData())])).code).toBe(
      'not-finite',
    );
  });

  it('frees everything, and refuses to start, once it is disposed of', () => {
    const { view, recorder } = recordedView();
    view.render(new NURBCurve(segmentData()));
    expect(view.statistics.cacheBytes).toBeGreaterThan(0);
    view.dispose();
    expect([view.statistics.cacheBytes, recorder.held.size]).toEqual([0, 0]);
    expect(errorOf(() => view.render([])).code).toBe('disposed');
  });
});
