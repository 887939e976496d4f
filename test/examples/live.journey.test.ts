import { describe, expect, it } from 'vitest';
import { coverage, overflow, picture, readout, useSite } from '../support/site.js';

const site = useSite();

describe('the page of live frames', () => {
  it('streams its cloth and hair in a few draw calls, and shows the frame time', async () => {
    const page = await site.open('live.html', { reducedMotion: 'reduce', phone: true });
    expect(await overflow(page)).toBe(0);
    expect(await coverage(page)).toBeGreaterThan(0.1);
    const before = await picture(page);
    const firstTime = await page.locator('[data-readout=frameTime]').textContent();

    await page.getByLabel('Play').check();
    await page.waitForFunction(
      (first) => document.querySelector('[data-readout=frameTime]').textContent !== first,
      firstTime,
    );
    await page.getByLabel('Play').uncheck();
    expect(await picture(page)).not.toBe(before);
    expect(await readout(page, 'frameTime')).toBeGreaterThan(0);
    expect(await readout(page, 'drawCalls')).toBeLessThan(20);
    expect(await readout(page, 'segments')).toBeGreaterThan(2000);
  });
});
