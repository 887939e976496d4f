import { readSTEP } from 'qd3d/io';
import { expect, test } from 'vitest';
import { outcomeOf } from '../cad/fuzz.js';
import { mutate } from './mutations.js';

test('a damaged file is refused with a QD3DError, or gives shapes that can be meshed', () => {
  const outcomes = new Set(Array.from({ length: 160 }, (_, seed) => outcomeOf(readSTEP, mutate(seed))));
  expect([...outcomes].sort()).toEqual(['read', 'refused', 'warned']);
}, 60_000);
