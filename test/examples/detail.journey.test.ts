import { describe, expect, it } from 'vitest';
import { coverage, drag, overflow, picture, pointIn, readout, useSite } from '../support/site.js';

const site = useSite();

describe('the level-of-detail page', () => {
  it('holds its triangle budget through an orbit, and is finer without one', async () => {
    const page = await site.open('detail.html');
    expect(await coverage(page)).toBeGreaterThan(0.25);
    expect(await readout(page, 'triangles')).toBeLessThanOrEqual(80_000);
    await page.getByLabel('Triangle budget').press('Home');
    expect(await readout(page, 'triangles')).toBeLessThanOrEqual(20_000);
    expect(await readout(page, 'tolerance')).toBeGreaterThan(1);

    const before = await picture(page);
    await drag(page, await pointIn(page, 'canvas'), await pointIn(page, 'canvas', 0.7, 0.45));
    expect(await picture(page)).not.toBe(before);
    expect(await readout(page, 'triangles')).toBeLessThanOrEqual(20_000);

    await page.getByLabel('Nothing').check();
    expect(await readout(page, 'tolerance')).toBe(0.5);
    expect(await readout(page, 'triangles')).toBeGreaterThan(60_000);
    expect(await readout(page, 'drawCalls')).toBeLessThan(40);
  });

  it('flies in to 1,000 times, with few triangles', async () => {
    const page = await site.open('detail.html', { webgl: false });
    await page.getByLabel('Nothing').check();
    // Each animation frame is two seconds after the last, whatever the machine's speed.
    await page.evaluate(() => {
      const [now, request] = [performance.now.bind(performance), requestAnimationFrame];
      let skipped = 0;
      performance.now = () => now() + skipped;
      window.requestAnimationFrame = (callback) => request((time) => ((skipped += 2000), callback(time)));
    });
    await page.getByRole('button', { name: 'Fly in' }).click();
    await page.waitForFunction(() => document.querySelector('[data-readout=zoom]').textContent === '1,000×');
    expect(await readout(page, 'triangles')).toSatisfy((count) => count > 100 && count < 200_000);
  });

  it('fits a phone, and coarsens when frames come slowly', async () => {
    const page = await site.open('detail.html', { phone: true, dark: true });
    expect(await overflow(page)).toBe(0);
    // Each reading of the clock is 100 ms after the last, whatever the machine's speed.
    await page.evaluate(() => {
      let time = 0;
      performance.now = () => (time += 100);
    });
    await page.getByLabel('Frame time').check();
    await page.waitForFunction(() => parseFloat(document.querySelector('[data-readout=tolerance]').textContent) > 0.5);
    await page.getByLabel('Turn', { exact: true }).uncheck();
    expect(await readout(page, 'tolerance')).toBeGreaterThan(0.5);
  });
});
