import { readIGES } from 'qd3d/io';
import { expect, test } from 'vitest';
import { outcomeOf } from '../cad/fuzz.js';
import { mutate } from './mutations.js';

test('a damaged file is refused with a QD3DError, or gives shapes that can be meshed', () => {
  const outcomes = new Set(Array.from({ length: 200 }, (_, seed) => outcomeOf(readIGES, mutate(seed))));
  expect([...outcomes].sort()).toEqual(['read', 'refused', 'warned']);
}, 60_000);
