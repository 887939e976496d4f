/** What both renderers must make of textures that are shown at their own size, smaller, or at a slant. */
import { NullIllumination, PixmapTexture, TextureShader } from 'qd3d';
import { describe, expect, it } from 'vitest';
import { card } from '../../../examples/gallery/models.js';
import { paint, rgb, times, turn } from '../../../examples/gallery/scene.js';
import { pixelAt, SIDE } from './shading-rules.js';

/** A shader whose texel in each column and row has the given RGBA bytes. */
function shaderOf(width, height, texelAt) {
  const image = Uint8Array.from(times(width * height, (i) => texelAt(i % width, Math.floor(i / width))).flat());
  return new TextureShader({ texture: new PixmapTexture({ width, height, image }) });
}

const gray = (level) => [level, level, level, 255];

export function describeTextures(open) {
  const draw = (...content) => open(SIDE, SIDE).draw([new NullIllumination(), ...content]);
  const white = paint(rgb(1));

  describe('texture filtering', () => {
    it.each([
      [301, 201],
      [65, 33],
    ])('shows every texel of a %d × %d image exactly at 1:1', (width, height) => {
      const level = (column, row) => (column % 2) * 200 + (row % 2) * 55;
      const picture = draw(
        shaderOf(width, height, (x, y) => gray(level(x, y))),
        card(width, height, white),
      );
      const errors = times(31 * 31, (i) => {
        const [x, y] = [(i % 31) - 15, Math.floor(i / 31) - 15];
        return Math.abs(pixelAt(picture, x, y)[0] - level((width - 1) / 2 + x, (height - 1) / 2 - y));
      });
      expect(Math.max(...errors)).toBeLessThanOrEqual(1);
    });

    it.each([256, 300])('averages the stripes of an image %d wide that is shown small', (side) => {
      const picture = draw(
        shaderOf(side, side, (x) => gray(255 * (x % 2))),
        card(40, 40, white),
      );
      const errors = times(31, (i) => Math.abs(pixelAt(picture, i - 15, 0)[0] - 127.5));
      expect(Math.max(...errors)).toBeLessThan(12);
    });

    it.each([
      [256, 8, 0.25],
      [240, 8, 0.25],
      [256, 4, 0.75],
      [256, 32, 0.25],
    ])('keeps the coverage of a distant fence %d wide, with bars every %d', (side, period, fraction) => {
      const fence = shaderOf(side, side, (x) => (x % period < fraction * period ? gray(255) : [0, 0, 0, 0]));
      const picture = draw(fence, card(31, 31, white));
      expect(Math.abs(picture.where((r) => r > 127).length / 31 ** 2 - fraction)).toBeLessThan(0.03);
    });

    it('keeps the edge of a large hole clean when the image is shown at a quarter of its size', () => {
      const plate = shaderOf(256, 256, (x, y) => (Math.hypot(x - 127.5, y - 127.5) > 96 ? gray(255) : [0, 0, 0, 0]));
      const picture = draw(plate, card(64, 64, white));
      const radii = (test) => picture.where(test).map(([x, y]) => Math.hypot(x - 32, y - 32));
      expect(Math.min(...radii((r) => r > 0))).toBeGreaterThan(24 - 0.2);
      expect(radii((r) => r === 0).filter((radius) => radius > 24 + 0.2 && radius < 30)).toEqual([]);
    });

    it.each([128, 144])('keeps the contrast of stripes in an image %d wide that is tilted along them', (side) => {
      const stripes = shaderOf(side, side, (x) => gray(255 * ((x >> 3) % 2)));
      const picture = draw(stripes, turn('x', (86 * Math.PI) / 180), card(side, side, white));
      const levels = times(33, (i) => pixelAt(picture, i - 16, 0)[0]);
      expect(Math.max(...levels) - Math.min(...levels)).toBeGreaterThan(230);
    });
  });
}
