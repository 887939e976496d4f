/** What both renderers must make of a class of geometry that a user has defined. */
import { describe, expect, it } from 'vitest';
import { Coin, Flag, flagParts } from '../../support/custom-geometry.js';
import { SIDE } from './shading-rules.js';

export function describeCustomGeometry(open) {
  describe('a custom geometry', () => {
    it('looks like its parts, in both modes', () => {
      const { view, draw } = open(SIDE, SIDE);
      const data = { tip: { x: 25, y: 10, z: 0 } };
      const expected = draw(flagParts(data));
      expect(expected.where((r, g) => r > 0 && g === 0).length).toBeGreaterThan(200);
      expect(draw(new Flag(data)).differing(expected)).toBe(0);
      expect(draw(() => Flag.submit(data, view)).differing(expected)).toBe(0);
    });

    it('covers the area of its exact shape', () => {
      const covered = open(SIDE, SIDE)
        .draw(new Coin({ radius: 25 }))
        .where((r) => r > 0).length;
      expect(Math.sqrt(covered / Math.PI)).toBeGreaterThan(24.5);
      expect(Math.sqrt(covered / Math.PI)).toBeLessThan(25.5);
    });
  });
}
