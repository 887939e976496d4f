import { describe, expect, it } from 'vitest';
import { coverage, drag, overflow, picture, pointIn, readout, touch, useSite } from '../support/site.js';

const site = useSite();

/** The area is worked out a moment after the last edit. */
async function areaOf(page) {
  await expect.poll(() => readout(page, 'area')).not.toBeNaN();
  return readout(page, 'area');
}

const alphaAt = (page, { x, y }) =>
  page.locator('canvas').evaluate(
    (canvas, [x, y]) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(canvas, -Math.round(x), -Math.round(y - canvas.getBoundingClientRect().top));
      return context.getImageData(0, 0, 1, 1).data[3];
    },
    [x, y],
  );

describe('the trimming page', () => {
  it('cuts a hole where the leaf is clicked, and moves it by drag and by key', async () => {
    const page = await site.open('trimmed.html');
    const blade = await pointIn(page, 'canvas', 0.52, 0.7);
    expect(await alphaAt(page, blade)).toBe(255);
    await page.mouse.click(blade.x, blade.y);
    const seen = [await picture(page)];
    expect(await alphaAt(page, blade)).toBe(0);

    await drag(page, await pointIn(page, '#handle rect'), await pointIn(page, '.domain', 0.2, 0.4));
    seen.push(await picture(page));
    expect(await alphaAt(page, blade)).toBe(255);
    await page.keyboard.press('ArrowDown');
    seen.push(await picture(page));
    expect(new Set(seen).size).toBe(3);
  });

  it('keeps a leaf and an offcut that add up to the sheet, also with the hole beside the leaf', async () => {
    const page = await site.open('trimmed.html');
    const corner = await pointIn(page, '.domain', 0.08, 0.92);
    await page.mouse.click(corner.x, corner.y);
    const [areas, covers] = [[], []];
    for (const name of ['The leaf', 'The offcut', 'All']) {
      await page.getByRole('radio', { name }).check();
      areas.push(await areaOf(page));
      covers.push(await coverage(page));
    }
    expect(Math.min(...areas)).toBeGreaterThan(2);
    expect(areas[0] + areas[1]).toBeCloseTo(areas[2], 1);
    expect(covers[0] + covers[1]).toBeCloseTo(covers[2], 1);
  });

  it('fits a phone, where a finger drags the hole', async () => {
    const page = await site.open('trimmed.html', { phone: true, dark: true });
    expect(await overflow(page)).toBe(0);
    await page.locator('#plane').scrollIntoViewIfNeeded();
    const before = await picture(page);
    await touch(page, [await pointIn(page, '#handle rect'), await pointIn(page, '.domain', 0.5, 0.6)]);
    expect(await picture(page)).not.toBe(before);
  });
});
