import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { errorOf, recordedView, warningsOf } from '../../support/recorder';

describe('a style', () => {
  it.each([
    ['constant', 0, 1],
    ['world', -1, 1],
    ['screen', NaN, 20],
  ])('replaces a c1 that is unreasonable for %s, with a warning', (method, c1, used) => {
    let style;
    expect(warningsOf(() => (style = new qd3d.SubdivisionStyle({ method, c1 })))).toMatchObject([
      { code: 'value-replaced' },
    ]);
    expect(style.getData().c1).toBe(used);
  });

  it.each([
    ['Backfacing', 'remove', 'backfacing'],
    ['Interpolation', 'flat', 'interpolation'],
    ['Fill', 'points', 'fill'],
    ['Orientation', 'clockwise', 'orientation'],
    ['Fog', { isOn: true, end: 9 }, 'fog'],
    ['AntiAlias', { isOn: true }, 'antiAlias'],
    ['PickParts', { edge: true }, 'pickParts'],
    ['LineWidth', 3, 'lineWidth'],
    ['ReceiveShadows', false, 'receiveShadows'],
    ['PickID', 12, 'pickID'],
  ])('puts a %s style in force, retained or immediate, and refuses nonsense', (name, value, field) => {
    const Style = qd3d[`${name}Style`];
    const { view } = recordedView();
    for (const submit of [() => view.submit(new Style(value)), () => Style.submit(value, view)]) {
      view.render(() => (submit(), expect(view.getState()).toMatchObject({ [field]: value })));
    }
    expect(errorOf(() => new Style('nonsense')).message).toMatch(`${name}Style`);
  });
});
