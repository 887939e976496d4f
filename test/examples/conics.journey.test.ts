import { describe, expect, it } from 'vitest';
import { coverage, drag, overflow, picture, pointIn, readout, settle, touch, useSite } from '../support/site.js';
import { by, choose, enter, handle, press } from './editing.js';

const site = useSite();
const kind = (page) => page.locator('[data-readout="kind"]').textContent();
const code = (page) => page.locator('pre').textContent();

describe('the conics page', () => {
  it('goes through ellipse, parabola and hyperbola as the weight grows, in both pictures', async () => {
    const page = await site.open('conics.html');
    expect(await coverage(page)).toBeGreaterThan(0.05);
    const [start, corner, end] = await Promise.all(['Start', 'Corner', 'End'].map((name) => handle(page, name)));
    const chord = (start.y + end.y) / 2;
    const seen = [];
    for (const [name, weight] of Object.entries({ Ellipse: 0.25, Parabola: 1, Hyperbola: 4 })) {
      await press(page, name);
      expect(await kind(page)).toBe(name.toLowerCase());
      expect(((await handle(page, 'Weight')).y - chord) / (corner.y - chord)).toBeCloseTo(weight / (1 + weight), 2);
      seen.push(await picture(page));
    }
    expect(new Set(seen).size).toBe(3);

    const third = { x: (corner.x + start.x + end.x) / 3, y: (corner.y + start.y + end.y) / 3 };
    await drag(page, await handle(page, 'Weight'), third);
    expect(await code(page)).toMatch(/weights 1 0\.(49|5|51) 1/);
    const before = await picture(page);
    await drag(page, corner, by(corner, 50, 20));
    await page.keyboard.press('Shift+ArrowLeft');
    expect(await picture(page)).not.toBe(before);
    expect((await handle(page, 'Corner')).x).toBeCloseTo(corner.x + 26, 0);
  });

  it('sweeps the weight from end to end by itself', async () => {
    const page = await site.open('conics.html', { webgl: false });
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(600_000);
    await page.getByRole('button', { name: 'Sweep' }).click();
    for (const name of ['ellipse', 'parabola', 'hyperbola']) {
      expect(await kind(page)).toBe(name);
      await page.clock.fastForward(2750);
    }
    expect(await page.getByRole('button', { name: 'Sweep' }).getAttribute('aria-pressed')).toBe('false');
    expect(await code(page)).toContain('weights 1 5 1');
  });

  it('makes exact arcs, and circles of three and of four', async () => {
    const page = await site.open('conics.html');
    await choose(page, 'Arc');
    for (const degrees of [10, 120, 250, 360]) {
      await enter(page, 'Angle', degrees);
      expect(await readout(page, 'length')).toBeCloseTo((degrees * Math.PI) / 180, 5);
      expect(await readout(page, 'error')).toBeLessThan(1e-14);
    }
    await enter(page, 'Angle', 180);
    const [left, right] = [await handle(page, 'Start'), await handle(page, 'End')];
    const radius = (right.x - left.x) / 2;
    await drag(page, right, by(right, -radius / 2, -radius / 2));
    expect(await code(page)).toContain('weights 1 0.707 1');

    for (const [arcs, knots] of [
      [3, '0.333 0.333 0.667 0.667'],
      [4, '0.25 0.25 0.5 0.5 0.75 0.75'],
    ]) {
      await choose(page, `Circle of ${arcs}`);
      expect(await code(page)).toContain(`knots 0 0 0 ${knots} 1 1 1`);
      expect(await readout(page, 'length')).toBeCloseTo(2 * Math.PI, 5);
      expect(await readout(page, 'error')).toBeLessThan(1e-14);
    }
  });

  it('fits a phone, where a finger drags a point and orbits', async () => {
    const page = await site.open('conics.html', { phone: true, dark: true });
    expect(await overflow(page)).toBe(0);
    const end = await handle(page, 'End');
    await touch(page, [end, by(end, -12, -30)]);
    await settle(page);
    expect((await handle(page, 'End')).y).toBeCloseTo(end.y - 30, 0);
    const [before, middle] = [await picture(page), await pointIn(page, 'canvas')];
    await touch(page, [middle, by(middle, 60, 0)]);
    expect(await picture(page)).not.toBe(before);
  });
});
