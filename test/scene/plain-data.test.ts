import { expect, it } from 'vitest';
import { cloneData } from '../../src/scene/plain-data.js';

it("copies the bytes of one of Node's Buffers", () => {
  const given = Buffer.from([1, 2, 3]);
  const { bytes } = cloneData({ bytes: given });
  given.fill(0);
  expect([...bytes]).toEqual([1, 2, 3]);
});
