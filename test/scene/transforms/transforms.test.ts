import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { corpusJSON, hasCorpus } from '../../support/corpus';
import { errorOf, recordedView } from '../../support/recorder';
import { point } from '../../support/shapes';
import { apply, expectNear, SINGLE_PRECISION } from '../matrices';

/** The current matrix after `submit` has run in a loop. */
function matrixAfter(submit) {
  const { view } = recordedView();
  let matrix;
  view.render(() => (submit(view), (matrix = view.getState().localToWorld)));
  return matrix;
}

describe('transforms', () => {
  const quarter = Math.PI / 2;
  it.each([
    ['Translate', point(1, 2, 3), [2, 4, 6]],
    ['Scale', point(2, -1, 0.5), [2, -2, 1.5]],
    ['Rotate', { axis: 'z', radians: quarter }, [-2, 1, 3]],
    ['RotateAboutPoint', { axis: 'x', radians: quarter, about: point(0, 2, 2) }, [1, 1, 2]],
    ['RotateAboutAxis', { origin: point(1, 1, 1), orientation: point(2, 2, 2), radians: (2 * Math.PI) / 3 }, [3, 1, 2]],
    ['Quaternion', { w: 1, x: 0, y: 1, z: 0 }, [3, 2, -1]],
    ['Matrix', [0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1], [7, 1, 3]],
  ])('moves (1, 2, 3) correctly with %s, retained or immediate', (type, data, expected) => {
    const Kind = qd3d[`${type}Transform`];
    const matrices = [
      new Kind(data).getMatrix(),
      matrixAfter((view) => view.submit(new Kind(data))),
      matrixAfter((view) => Kind.submit(data, view)),
    ];
    for (const matrix of matrices) expectNear(apply(point(1, 2, 3), matrix), expected);
  });

  it('refuses a bad edit, and stays as it was', () => {
    const spin = new qd3d.RotateTransform({ axis: 'y', radians: 1 });
    expect(errorOf(() => spin.set({ radians: NaN })).code).toBe('not-finite');
    expect(errorOf(() => spin.set({ axis: 'w' })).code).toBe('invalid-value');
    expect([spin.getData(), spin.editIndex]).toEqual([{ axis: 'y', radians: 1 }, 1]);
  });
});

describe.skipIf(!hasCorpus)('the corpus of matrices', () => {
  const transformOf = ({ type, data }) =>
    new qd3d[`${type}Transform`](data.value?.flat() ?? ('axis' in data ? { ...data, axis: 'xyz'[data.axis] } : data));

  it('matches every transform, and every sequence of them', () => {
    const { transforms, sequences } = corpusJSON('math/transforms.json');
    for (const entry of transforms)
      expectNear(transformOf(entry).getMatrix(), entry.matrix.value.flat(), SINGLE_PRECISION);
    for (const { submitted, localToWorld } of sequences) {
      const matrix = matrixAfter((view) => submitted.forEach((entry) => view.submit(transformOf(entry))));
      expectNear(matrix, localToWorld.value.flat(), SINGLE_PRECISION);
    }
  });
});

describe('a transform that is edited in place', () => {
  const shift = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];

  it.each([
    [qd3d.TranslateTransform, (x) => ({ x, y: 0, z: 0 }), { x: 7, y: 7, z: NaN }],
    [qd3d.MatrixTransform, shift, shift(7).with(15, NaN)],
  ])('shares nothing with its copies, and is unchanged by a failed edit', (Kind, dataFor, broken) => {
    const transform = new Kind(dataFor(1));
    const [copy, data, matrix] = [transform.duplicate(), transform.getData(), transform.getMatrix()];
    transform.setData(dataFor(2));
    expect(() => transform.setData(broken)).toThrow(/NaN/);
    expect([...transform.getMatrix()]).toEqual(shift(2));
    for (const earlier of [copy.getMatrix(), new Kind(data).getMatrix(), matrix])
      expect([...earlier]).toEqual(shift(1));
  });
});
