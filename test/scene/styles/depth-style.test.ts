import { DepthStyle } from 'qd3d';
import { read3DMF, write3DMF } from 'qd3d/io';
import { expect, it } from 'vitest';

it.each([
  [{ bias: -1 }, 'bias'],
  [{ test: 'no' }, 'test'],
  [{ tset: false }, 'tset'],
])('refuses %o', (data, field) => {
  expect(() => new DepthStyle(data)).toThrow(field);
});

it.each(['binary', 'text'])('comes back from %s 3DMF', (format) => {
  const data = { bias: 2.5, test: false };
  expect(read3DMF(write3DMF([new DepthStyle(data)], { format })).objects[0].getData()).toEqual(data);
});
