import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { errorOf } from '../../support/recorder';

describe('a texture', () => {
  it.each([
    ['RGB32', [9, 255, 0, 255]],
    ['ARGB32', [255, 255, 0, 255]],
    ['RGBA32', [255, 0, 255, 255]],
    ['RGB24', [255, 0, 255]],
    ['RGB16', [0b0_11111_00, 0b000_11111]],
    ['ARGB16', [0b1_11111_00, 0b000_11111]],
    ['RGB16_565', [0b11111_000, 0b000_11111]],
  ])('reads magenta over nothing from %s, in both byte orders and with padded rows', (pixelType, big) => {
    for (const [byteOrder, bytes] of Object.entries({ big, little: big.toReversed() })) {
      const image = Uint8Array.of(...bytes, 77, ...bytes.map(() => 0));
      const texture = new qd3d.PixmapTexture({
        width: 1,
        height: 2,
        rowBytes: big.length + 1,
        image,
        pixelType,
        byteOrder,
      });
      expect([...texture.images.levels[0].rgba]).toEqual([
        255,
        0,
        255,
        255,
        0,
        0,
        0,
        pixelType.includes('A') ? 0 : 255,
      ]);
    }
  });

  it('refuses an image that is too short for its size', () => {
    expect(errorOf(() => new qd3d.PixmapTexture({ width: 2, height: 2, image: new Uint8Array(15) })).code).toBe(
      'invalid-count',
    );
  });
});
