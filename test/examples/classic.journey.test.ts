import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { coverage, picture, pointIn, settle, useSite } from '../support/site.js';

const site = useSite();

const readout = (page, key) => page.locator(`[data-readout="${key}"]`).textContent();
const message = (page) => page.locator('.notice').textContent();

/** With reduced motion the model starts still, and always at the same angle. */
const openStill = (options) => site.open('classic.html', { reducedMotion: 'reduce', ...options });

async function click(page, across, down) {
  const { x, y } = await pointIn(page, 'canvas', across, down);
  await page.mouse.click(x, y);
}

async function choose(page, name, text) {
  await page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  await settle(page);
}

describe('the classic program', () => {
  it('imports nothing but qd3d/q3', () => {
    const source = readFileSync(new URL('../../examples/classic/spinner.ts', import.meta.url), 'utf8');
    expect(source.match(/from '.*'/g)).toEqual(["from 'qd3d/q3'"]);
  });

  it('frames and spins its model, highlights a part, and exits with no leak', async () => {
    const page = await openStill();
    expect(await coverage(page)).toSatisfy((share) => share > 0.08 && share < 0.5);
    const plain = await picture(page);

    await click(page, 0.5, 0.5);
    expect(await readout(page, 'part')).toBe('Boiler');
    expect(await picture(page)).not.toBe(plain);
    await click(page, 0.02, 0.3);
    expect([await readout(page, 'part'), await picture(page)]).toEqual(['–', plain]);

    await page.getByLabel('Spin').dispatchEvent('click');
    await settle(page);
    await page.getByLabel('Spin').dispatchEvent('click');
    expect(await picture(page)).not.toBe(plain);

    await click(page, 0.5, 0.5);
    await page.getByRole('button', { name: 'Quit' }).click();
    expect(await message(page)).toMatch(/no leak/);
    await page.getByRole('button', { name: 'Start again' }).click();
    expect(await coverage(page)).toBeGreaterThan(0.08);
  });

  it('frames a small, distant model of the user, and keeps it when a file is no metafile', async () => {
    const page = await openStill({ phone: true });
    await choose(
      page,
      'far.3dmf',
      '3DMetafile ( 1 6 Normal toc> ) Translate ( 900 0 0 ) Scale ( 0.1 0.1 0.1 ) Box ( )',
    );
    expect(await coverage(page)).toBeGreaterThan(0.15);
    await click(page, 0.5, 0.5);
    expect(await readout(page, 'part')).toBe('Box');
    await choose(page, 'notes.txt', 'Dear Sir');
    expect([await message(page), await readout(page, 'model')]).toEqual([
      expect.stringMatching(/^notes.txt: /),
      'far.3dmf',
    ]);
    await page.getByRole('button', { name: 'Quit' }).click();
    expect(await message(page)).toMatch(/no leak/);
  });

  it('says so where there is no WebGL', async () => {
    expect(await message(await site.open('classic.html', { webgl: false }))).toMatch(/WebGL/);
  });
});
