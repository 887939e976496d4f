import { describe, expect, it } from 'vitest';
import { coverage, drag, overflow, picture, pointIn, readout, touch, useSite } from '../support/site.js';

const site = useSite();

describe('the first page', () => {
  it('orbits, pans and zooms by mouse and keyboard, and goes back', async () => {
    const page = await site.open('');
    const seen = [await picture(page)];
    const covered = await coverage(page);
    expect(covered).toBeGreaterThan(0.15);
    const [from, to] = [await pointIn(page, 'canvas'), await pointIn(page, 'canvas', 0.6, 0.55)];
    await drag(page, from, to, { steps: 1 });
    seen.push(await picture(page));
    await drag(page, from, to, { button: 'right', steps: 1 });
    seen.push(await picture(page));
    await page.keyboard.press('ArrowUp');
    seen.push(await picture(page));
    expect(new Set(seen).size).toBe(4);

    await page.getByRole('button', { name: 'Reset view' }).click();
    expect(await coverage(page)).toBeCloseTo(covered, 2);
    await page.mouse.move(from.x, from.y);
    await page.mouse.wheel(0, 300);
    await expect.poll(() => coverage(page)).toBeLessThan(covered / 2);
    expect(await page.evaluate(() => scrollY)).toBe(0);
  });

  it('draws the same pixels in both modes, and meshes by each method', async () => {
    const page = await site.open('index.html');
    const [withNet, draws] = [await picture(page), await readout(page, 'drawCalls')];
    await page.getByLabel('Control net').uncheck();
    expect(await picture(page)).not.toBe(withNet);
    expect(await readout(page, 'drawCalls')).toBeLessThan(draws);

    const counts = [await readout(page, 'triangles')];
    for (const name of ['World tolerance', 'Screen', 'World', 'Constant']) {
      await page.getByRole('radio', { name, exact: true }).check();
      counts.push(await readout(page, 'triangles'));
    }
    expect(new Set(counts).size).toBe(5);
    // From 3 segments a span to 2, both ways.
    await page.getByRole('slider').press('ArrowLeft');
    expect((await readout(page, 'triangles')) / counts[4]).toBeCloseTo(4 / 9, 2);

    const retained = await picture(page);
    await page.getByLabel('Immediate').check();
    expect(await picture(page)).toBe(retained);
    expect(await page.locator('pre').textContent()).toContain('NURBSurface.submit');
    await page.getByLabel('Wireframe').check();
    expect(await picture(page)).not.toBe(retained);
  });

  it('fits a phone, where a finger orbits and two pinch', async () => {
    const page = await site.open('', { phone: true, dark: true });
    expect(await overflow(page)).toBe(0);
    const at = (across) => pointIn(page, 'canvas', across);
    const covered = await coverage(page);
    await touch(page, [await at(0.1), await at(0.3)], [await at(0.9), await at(0.7)]);
    expect((await coverage(page)) / covered).toBeCloseTo(1 / 4, 1);
    const before = await picture(page);
    await touch(page, [await at(0.3), await at(0.6)]);
    expect(await picture(page)).not.toBe(before);
    expect(await page.evaluate(() => [scrollY, visualViewport.scale])).toEqual([0, 1]);
  });

  it('says that it needs WebGL, and still leads to the other pages under the sub-path', async () => {
    const page = await site.open('', { webgl: false });
    expect(await page.getByRole('alert').textContent()).toContain('needs WebGL');
    const names = ['curves', 'conics', 'surfaces', 'trimmed', 'detail', 'live', 'gallery', 'classic', 'viewer'];
    const expected = [...names.map((name) => `${name}.html`), 'docs/'].map(site.url);
    for (const list of ['nav a', '#pages a']) {
      expect(await page.locator(list).evaluateAll((links) => links.map((link) => link.href))).toEqual(expected);
    }
  });
});
