import { describe, expect, it } from 'vitest';
import { coverage, picture, readout, useSite } from '../support/site.js';

const site = useSite();

describe('the page of live frames', () => {
  it('streams its cloth and hair in a few draw calls, and shows the frame time', async () => {
    const page = await site.open('live.html', { reducedMotion: 'reduce' });
    expect(await coverage(page)).toBeGreaterThan(0.1);
    const before = await picture(page);

    // The pause comes from inside the page, because a software GPU that is playing leaves no time for input.
    await page.getByLabel('Play').evaluate(async (box) => {
      box.click();
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
      box.click();
    });
    expect(await picture(page)).not.toBe(before);
    expect(await readout(page, 'frameTime')).toBeGreaterThan(0);
    expect(await readout(page, 'drawCalls')).toBeLessThan(20);
    expect(await readout(page, 'segments')).toBeGreaterThan(2000);
  });
});
