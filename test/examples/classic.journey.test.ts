import { describe, expect, it } from 'vitest';
import { drag, overflow, picture, pointIn, useSite } from '../support/site.js';

const site = useSite();

const output = (page) => expect.poll(() => page.getByRole('log').textContent());

/** With reduced motion the model starts still, and always at the same angle. */
async function openStill(options) {
  const page = await site.open('classic.html', { reducedMotion: 'reduce', ...options });
  await output(page).toContain('Opened engine.3dmf');
  await page.getByRole('option', { name: 'Spin', exact: true }).waitFor({ state: 'attached' });
  return page;
}

async function clickMiddle(page) {
  const { x, y } = await pointIn(page, 'canvas');
  await page.mouse.click(x, y);
}

const choose = (page, menu, item) => page.getByLabel(menu, { exact: true }).selectOption({ label: item });

async function open(page, name, text) {
  // The browser opens its picker only just after the user has acted.
  await page.getByRole('log').click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), choose(page, 'File', 'Open...')]);
  await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
}

describe('the C program of the Classic page', () => {
  it('runs beside its source, follows the mouse and its menus, and quits with no leak', async () => {
    const page = await openStill();
    expect(await page.locator('#source').textContent()).toContain('WaitNextEvent(everyEvent');
    await clickMiddle(page);
    await output(page).toContain('Picked Boiler');

    for (const act of [
      async () => drag(page, await pointIn(page, 'canvas', 0.1), await pointIn(page, 'canvas', 0.3)),
      () => choose(page, 'View', 'Wireframe'),
      () => choose(page, 'View', 'Spin'),
    ]) {
      const before = await picture(page);
      await act();
      await expect.poll(() => picture(page)).not.toBe(before);
    }

    await choose(page, 'File', 'Quit');
    await output(page).toContain('Quit with no leak');
    await page.getByRole('button', { name: 'Run again' }).click();
    await output(page).toMatch(/no leak\nOpened engine.3dmf/);
  });

  it("fits a phone, opens the user's model, and keeps it when a file is no metafile", async () => {
    const page = await openStill({ phone: true });
    expect(await overflow(page)).toBe(0);
    await open(page, 'far.3dmf', '3DMetafile ( 1 6 Normal toc> ) Translate ( 900 0 0 ) Scale ( 0.1 0.1 0.1 ) Box ( )');
    await output(page).toContain('Opened far.3dmf');
    await open(page, 'notes', 'Dear Sir');
    await output(page).toContain('notes has no shapes');
    await clickMiddle(page);
    await output(page).toContain('Picked Box');
  });

  it('says so where there is no WebGL', async () => {
    await output(await site.open('classic.html', { webgl: false })).toMatch(/WebGL/);
  });
});
