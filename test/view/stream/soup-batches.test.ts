/** When the view merges small immediate-mode shapes, and what it then still reports. */
import { describe, expect, it } from 'vitest';
import { RotateTransform, Triangle } from 'qd3d';
import { errorOf, recordedView, warningsOf } from '../../support/recorder';
import { point } from '../../support/shapes';

const triangles = (count) =>
  Array.from({ length: count }, (_, i) => ({ vertices: [point(0, 0), point(1, 0), point(0, 1, i / count)] }));

function spinning(count) {
  const { view, recorder } = recordedView();
  const list = triangles(count);
  const render = (radians) => {
    view.render(() => {
      RotateTransform.submit({ axis: 'y', radians }, view);
      for (const data of list) Triangle.submit(data, view);
    });
    return recorder.list.opaque.length;
  };
  return { view, list, render };
}

describe('immediate-mode triangles', () => {
  it.each([
    [
      'are merged from the fourth frame of a motion, and stay so at rest',
      300,
      [0, 1, 2, 3, 3, 3],
      [300, 300, 300, 1, 1, 1],
    ],
    ['keep their own meshes after a single jump', 300, [0, 1, 1, 1], [300, 300, 300, 300]],
    ['keep their own meshes if they are few', 100, [0, 1, 2, 3], [100, 100, 100, 100]],
  ])('%s', (_, count, angles, batches) => {
    expect(angles.map(spinning(count).render)).toEqual(batches);
  });

  it.each([
    ['a coordinate that is NaN', (data) => (data.vertices[1].y = NaN), /vertices\[1\]\.y/],
    ['a missing vertex', (data) => data.vertices.pop(), /has 2 items/],
    ['a misspelt field', (data) => (data.atributes = {}), /atributes/],
    ['a misspelt attribute', (data) => data.vertices.forEach((v) => (v.attributes = { normals: v })), /normals/],
  ])('are refused for %s while they are merged', (_, spoil, message) => {
    const { list, render } = spinning(300);
    expect([0, 1, 2, 3].map(render).at(-1)).toBe(1);
    spoil(list[10]);
    expect(errorOf(() => render(4)).message).toMatch(message);
  });

  it('draw a warning for having no area while they are merged', () => {
    const { view, list, render } = spinning(300);
    [0, 1, 2, 3].forEach(render);
    list[10].vertices[2] = point(2, 0);
    expect(warningsOf(() => render(4))).toMatchObject([{ code: 'degenerate' }]);
    expect(view.statistics.triangles).toBe(299);
  });
});
