import { describe, expect, it } from 'vitest';
import { PointSet } from 'qd3d';
import { simdBounds } from '../../../../src/scene/geometry/parts/simd-bounds';
import { errorOf } from '../../../support/recorder';

const LENGTH = 3 * 12_001;
/** Every lane at both ends of the array, and on both sides of the end of a chunk. */
const OFFSETS = [0, LENGTH - 16_320 - 12, LENGTH - 24].flatMap((start) =>
  Array.from({ length: 24 }, (_, i) => start + i),
);

const cloudWith = (offset, value) => Object.assign(new Float32Array(LENGTH).fill(2), { [offset]: value });

describe('the bounds of many single-precision points', () => {
  it('reach an outlier wherever it is', () => {
    for (const offset of OFFSETS) {
      const corner = (value) => ({ x: 2, y: 2, z: 2, ['xyz'[offset % 3]]: value });
      expect(simdBounds(cloudWith(offset, 5))).toEqual({ min: corner(2), max: corner(5) });
      expect(simdBounds(cloudWith(offset, -5))).toEqual({ min: corner(-5), max: corner(2) });
    }
  });

  it.each([NaN, Infinity, -Infinity])('are refused for %f wherever it is', (value) => {
    for (const offset of OFFSETS) {
      expect(errorOf(() => new PointSet({ points: cloudWith(offset, value) })).message).toContain(`points[${offset}]`);
    }
  });
});
