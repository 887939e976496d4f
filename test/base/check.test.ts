import { describe, expect, it } from 'vitest';
import {
  checkChoice,
  checkColorARGB,
  checkFloats,
  checkIndex,
  checkPoint,
  checkRange,
  show,
} from '../../src/base/check.js';
import { expectFailure } from '../nurbs/fixtures.js';
import { point } from '../support/shapes.js';

describe('checks', () => {
  it('describe any value briefly', () => {
    const values = [1n, Symbol('s'), null, [], Object.create(null), new Int8Array(), () => 1, 'a'.repeat(50)];
    const shown = [
      '1n',
      'Symbol(s)',
      'null',
      'an array',
      'an object',
      'an Int8Array',
      'a function',
      `"${'a'.repeat(40)}..."`,
    ];
    expect(values.map(show)).toEqual(shown);
  });

  it('return copies', () => {
    const source = point(1, 2, 3);
    expect(checkPoint('A', 'p', source)).not.toBe(source);
    expect(checkColorARGB('A', 'c', { r: 1, g: 0, b: 0 })).toEqual({ a: 1, r: 1, g: 0, b: 0 });
  });

  it('name the subject, the field, the value and the rule', () => {
    expectFailure(() => checkRange('A', 'x', 2, 0, 1), 'out-of-range', 'A: x = 2; it must be from 0 to 1');
    expectFailure(() => checkIndex('A', 'i', 3, 3), 'out-of-range', 'A: i = 3; it must be a whole number, from 0 to 2');
    expectFailure(
      () => checkChoice('A', 'm', 'c', ['a', 'b']),
      'invalid-value',
      'A: m = "c"; it must be one of "a", "b"',
    );
    expectFailure(() => checkFloats('A', 'k', [0, '1']), 'not-finite', 'A: k[1] = "1"; it must be a finite number');
  });
});
