import { expect, test } from 'vitest';
import { mutate, outcomeOf } from './mutations.js';

test('a damaged file is refused with a QD3DError, or gives shapes that can be meshed', () => {
  const outcomes = new Set(Array.from({ length: 300 }, (_, seed) => outcomeOf(mutate(seed))));
  expect([...outcomes].sort()).toEqual(['read', 'refused', 'warned']);
}, 60_000);
